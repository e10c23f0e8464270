package groebner

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// modular is the reducer over a prime field. Its pivots must be monic.
type modular struct {
	field  zp.Field
	coeffs [][]uint64
	dense  []zp.Wide  // all zero between rows
	blocks []zp.Block // likewise
	spent  int64      // word products so far
}

// load adds the next polynomial, made monic. It fails if the prime divides the
// leading coefficient.
func (r *modular) load(coeffs []*big.Int) bool {
	residues := make([]uint64, len(coeffs))
	for k, c := range coeffs {
		residues[k] = r.field.FromBig(c)
	}
	r.coeffs = append(r.coeffs, residues)
	if residues[0] == 0 {
		return false
	}
	r.makeMonic(residues)
	return true
}

func (r *modular) makeMonic(coeffs []uint64) {
	if len(coeffs) > 0 && coeffs[0] != 1 {
		inverse := r.field.Inv(coeffs[0])
		for k, c := range coeffs {
			coeffs[k] = r.field.Mul(c, inverse)
		}
	}
}

// eliminate returns the resulting rows and, for an echelon form, the positions
// of the rows that gave them.
func (r *modular) eliminate(meter *budget.Meter, m *matrix) (results []sparse[uint64], useful []int, err error) {
	r.dense = zeroed(r.dense, len(m.monos))
	rows, pivots := fill(m.rows, r.coeffs), fill(m.pivots, r.coeffs)
	if m.goal != tails && len(rows) >= minBlockRows && len(pivots) >= minBlockColumns && r.field.HasBlocks() {
		for block := range slices.Chunk(rows, zp.Lanes) {
			if err := r.pay(meter, r.reduceBlock(block, pivots)); err != nil {
				return nil, nil, err
			}
		}
		if m.goal == normalForms {
			return rows, nil, nil
		}
	}
	var buffer sparse[uint64]
	return eliminate(m.goal, rows, pivots, func(row sparse[uint64], keep int, pivots []sparse[uint64]) (sparse[uint64], error) {
		cost := r.reduceRow(&buffer, row, keep, pivots)
		result := sparse[uint64]{slices.Clone(buffer.cols), slices.Clone(buffer.coeffs)}
		if m.goal != normalForms {
			r.makeMonic(result.coeffs)
		}
		return result, r.pay(meter, cost)
	})
}

func (r *modular) pay(meter *budget.Meter, cost int64) error {
	r.spent += cost
	return meter.Spend(budget.Words(cost))
}

// From this size on, the pivots that a matrix comes with are applied to [zp.Lanes] rows at a
// time. BenchmarkReduceRows measures it.
const minBlockRows, minBlockColumns = 3, 64

// reduceBlock reduces a few rows by the pivots, in place, and returns the cost.
func (r *modular) reduceBlock(rows, pivots []sparse[uint64]) int64 {
	r.blocks = zeroed(r.blocks, len(pivots))
	f, blocks, first := r.field, r.blocks, len(pivots)
	free := 0
	for c := range pivots {
		if pivots[c].cols == nil {
			free++
		}
	}
	for lane, row := range rows {
		for k, c := range row.cols {
			blocks[c].Set(lane, row.coeffs[k])
		}
		first = min(first, int(row.cols[0]))
		rows[lane] = sparse[uint64]{make([]int32, 0, free), make([]uint64, 0, free)}
	}
	cost, summands := len(blocks), 1
	for c := first; c < len(blocks); c++ {
		if blocks[c] == (zp.Block{}) {
			continue
		}
		lanes, pivot := f.Take(&blocks[c]), &pivots[c]
		switch {
		case lanes == [zp.Lanes]uint64{}:
		case pivot.cols == nil:
			for lane := range rows {
				if row, x := &rows[lane], lanes[lane]; x != 0 {
					row.cols, row.coeffs = append(row.cols, int32(c)), append(row.coeffs, x)
				}
			}
		default:
			if summands++; summands == zp.MaxSummands {
				reduceSums(f, blocks[c:])
				summands = 2
			}
			for lane, x := range lanes {
				lanes[lane] = f.Neg(x)
			}
			zp.ScatterBlocks(blocks, pivot.cols[1:], pivot.coeffs[1:], &lanes)
			cost += len(pivot.cols)
		}
	}
	return zp.Lanes * int64(cost)
}

// reduceSums reduces the blocks' sums, which makes room for more summands.
func reduceSums(f zp.Field, blocks []zp.Block) {
	for c := range blocks {
		for lane, x := range f.Take(&blocks[c]) {
			blocks[c].Set(lane, x)
		}
	}
}

// reduceRow leaves the reduced row in result, and returns its cost.
func (r *modular) reduceRow(result *sparse[uint64], row sparse[uint64], keep int, pivots []sparse[uint64]) int64 {
	f, dense := r.field, r.dense
	result.cols = append(result.cols[:0], row.cols[:keep]...)
	result.coeffs = append(result.coeffs[:0], row.coeffs[:keep]...)
	f.Scatter(dense, row.cols[keep:], row.coeffs[keep:], 1)
	cost := len(dense)
	for c := int(row.cols[0]); c < len(dense); c++ {
		if dense[c] == (zp.Wide{}) {
			continue
		}
		x := f.Narrow(dense[c])
		dense[c] = zp.Wide{}
		if pivot := &pivots[c]; x != 0 && pivot.cols != nil {
			f.Scatter(dense, pivot.cols[1:], pivot.coeffs[1:], f.Neg(x))
			cost += len(pivot.cols)
		} else if x != 0 {
			result.cols, result.coeffs = append(result.cols, int32(c)), append(result.coeffs, x)
		}
	}
	return 2 * int64(cost)
}
