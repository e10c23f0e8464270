package groebner

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/effort"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// modular is the reducer over a prime field. Its pivots must be monic.
type modular struct {
	field  zp.Field
	coeffs [][]uint64
	dense  []zp.Wide // all zero between rows
	spent  int64     // word products so far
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

func (r *modular) eliminate(meter *effort.Meter, m *matrix) (results []sparse[uint64], useful []int, err error) {
	if len(r.dense) < len(m.monos) {
		r.dense = make([]zp.Wide, len(m.monos))
	}
	var buffer sparse[uint64]
	return eliminate(m, r.coeffs, func(row sparse[uint64], keep int, pivots []sparse[uint64]) (sparse[uint64], error) {
		cost := r.reduceRow(&buffer, row, keep, pivots)
		result := sparse[uint64]{slices.Clone(buffer.cols), slices.Clone(buffer.coeffs)}
		if m.goal != normalForms {
			r.makeMonic(result.coeffs)
		}
		r.spent += cost
		return result, meter.Spend(effort.Words(cost))
	})
}

// reduceRow leaves the reduced row in result, and returns its cost.
func (r *modular) reduceRow(result *sparse[uint64], row sparse[uint64], keep int, pivots []sparse[uint64]) int64 {
	f, dense := r.field, r.dense[:len(pivots)]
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
