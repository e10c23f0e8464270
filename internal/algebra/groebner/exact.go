package groebner

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
)

// exact is the reducer over the integers. Its results are primitive, with a
// positive leading coefficient.
type exact struct {
	coeffs [][]*big.Int
	dense  []big.Int // all zero between rows

	// guide, if not nil, picks the rows of large matrices that are worth reducing.
	guide          *modular
	guideThreshold int  // the size from which a matrix is large, in rows times columns
	skipped        bool // whether the guide has dropped a row
}

func (r *exact) reduce(meter *budget.Meter, m *matrix) ([][]int32, error) {
	if r.guide != nil && m.goal == echelon && len(m.rows)*len(m.monos) >= r.guideThreshold && r.updateGuide() {
		_, useful, err := r.guide.eliminate(meter, m)
		if err != nil {
			return nil, err
		}
		r.skipped = r.skipped || len(useful) < len(m.rows)
		m = m.only(useful)
	}
	r.dense = zeroed(r.dense, len(m.monos))
	results, _, err := eliminate(m.goal, fill(m.rows, r.coeffs), fill(m.pivots, r.coeffs), func(row sparse[*big.Int], keep int, pivots []sparse[*big.Int]) (sparse[*big.Int], error) {
		return r.reduceRow(meter, row, keep, pivots)
	})
	return store(&r.coeffs, results), err
}

// updateGuide reduces the new polynomials modulo the guide's prime. If that divides a
// leading coefficient, it drops the guide and returns false.
func (r *exact) updateGuide() bool {
	for _, coeffs := range r.coeffs[len(r.guide.coeffs):] {
		if !r.guide.load(coeffs) {
			r.guide = nil
			return false
		}
	}
	return true
}

// reduceRow cancels each term that has a pivot by scaling the row just enough
// to subtract a whole multiple of the pivot.
func (r *exact) reduceRow(meter *budget.Meter, row sparse[*big.Int], keep int, pivots []sparse[*big.Int]) (sparse[*big.Int], error) {
	dense := r.dense
	for k, c := range row.cols {
		dense[c].Set(row.coeffs[k])
	}
	first := int(row.cols[0])
	var gcd, scale, factor, product big.Int
	for c := first + keep; c < len(dense); c++ {
		pivot := pivots[c]
		if pivot.cols == nil || dense[c].Sign() == 0 {
			continue
		}
		lead := pivot.coeffs[0]
		cost := budget.Product(dense[c].BitLen(), lead.BitLen()) * int64(len(pivot.cols)+gcdCost)
		if factor.QuoRem(&dense[c], lead, &product); product.Sign() != 0 {
			gcd.GCD(nil, nil, lead, &product)
			factor.Quo(&dense[c], &gcd)
			cost += scaleAll(dense[first:], scale.Quo(lead, &gcd), &product)
		}
		dense[c].SetInt64(0)
		for k, col := range pivot.cols[1:] {
			dense[col].Sub(&dense[col], product.Mul(&factor, pivot.coeffs[k+1]))
		}
		if err := meter.Spend(cost); err != nil {
			return sparse[*big.Int]{}, err
		}
	}
	return takePrimitive(meter, dense, first)
}

// gcdCost is how many products cost as much as a greatest common divisor.
const gcdCost = 16

// scaleAll multiplies the entries by scale and returns the cost.
func scaleAll(dense []big.Int, scale, scratch *big.Int) int64 {
	cost := budget.Words(int64(len(dense)))
	for c := range dense {
		if x := &dense[c]; x.Sign() != 0 {
			cost += budget.Product(x.BitLen(), scale.BitLen())
			x.Set(scratch.Mul(x, scale))
		}
	}
	return cost
}

// takePrimitive returns the dense row without its content, and clears it.
func takePrimitive(meter *budget.Meter, dense []big.Int, first int) (sparse[*big.Int], error) {
	var result sparse[*big.Int]
	var content, rest big.Int
	cost := budget.Words(int64(len(dense)))
	for c := first; c < len(dense); c++ {
		if x := &dense[c]; x.Sign() != 0 {
			result.cols = append(result.cols, int32(c))
			if content.BitLen() != 1 {
				content.GCD(nil, nil, &content, x)
			}
			cost += 4 * budget.Product(x.BitLen(), content.BitLen())
		}
	}
	if len(result.cols) > 0 && dense[result.cols[0]].Sign() < 0 {
		content.Neg(&content)
	}
	result.coeffs = bigint.Zeros(len(result.cols))
	for k, c := range result.cols {
		result.coeffs[k].QuoRem(&dense[c], &content, &rest)
		dense[c].SetInt64(0)
	}
	return result, meter.Spend(cost)
}
