package exactlp

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// ErrUnbounded says that an objective has no maximum.
var ErrUnbounded = errors.New("the objective is unbounded")

// Maximize returns the maximum over the face of a constant plus coefficients·x, and
// passes to the face on which it is attained. There is one coefficient for each
// unknown, and nil stands for zero. The error is [ErrUnbounded], with the face unchanged, or that of ctx.
func (d *Dictionary) Maximize(ctx context.Context, constant *big.Int, coefficients []*big.Int) (*big.Rat, error) {
	r := d.addObjective(constant, coefficients)
	defer func() { d.place = d.place[:len(d.place)-1] }()
	switch d.minimize(ctx, r, true, (*Dictionary).steepestColumn) {
	case stopped:
		return nil, ctx.Err()
	case unbounded:
		d.dropRow(r, alwaysZero)
		return nil, ErrUnbounded
	}
	value := new(big.Rat).SetFrac(d.at(r, 0).big(), d.det.big())
	d.collapse(r)
	return value.Neg(value), nil
}

// addObjective adds a last variable, which is minus an objective, and returns its row.
func (d *Dictionary) addObjective(constant *big.Int, coefficients []*big.Int) int {
	// Each new entry is a sum of products of a given number and an old entry.
	length := d.bits + max(constant.BitLen(), maxBitLen(coefficients)) + bits.Len(uint(len(coefficients)+1))
	width := d.width
	d.setWidth(max(width, length/64+1))
	r := len(d.basic)
	d.basic, d.place = append(d.basic, len(d.place)), append(d.place, inRow(r))
	d.entries = append(d.entries[:r*d.stride], make(wide, d.stride)...)
	factor := make(wide, d.width)
	factor.setBig(constant)
	factor.negate()
	d.at(r, 0).addMul(factor, d.det)
	for j, a := range coefficients {
		if a == nil || a.Sign() == 0 {
			continue
		}
		factor.setBig(a)
		if c, ok := d.place[d.first+j].column(); ok {
			d.at(r, c).addMul(factor, d.det)
		} else if from, ok := d.place[d.first+j].row(); ok {
			factor.negate()
			for c := range d.nonbasic {
				d.at(r, c).addMul(factor, d.at(from, c))
			}
		}
	}
	for c := range d.nonbasic {
		d.bits = max(d.bits, d.at(r, c).big().BitLen())
	}
	d.setWidth(max(width, d.bits/64+1))
	return r
}

// An outcome says why the simplex method ended.
type outcome int

const (
	optimal   outcome = iota // the pivot rule gave no column
	leftBasis                // the target reached zero and is now nonbasic
	unbounded                // the target can fall without limit
	stopped                  // the context ended
)

// A pivotRule returns a column whose variable lowers that of row target, or 0 to end
// the method. The last stalls pivots did not move the vertex.
type pivotRule func(d *Dictionary, target, stalls int) (column int)

// minimize is the simplex method. It lowers the variable of row target, which may
// fall below zero only if it is an objective.
//
// It ends because no basis returns after the target has fallen, and each rule, after
// enough stalls, becomes Bland's, under which the method cannot cycle.
func (d *Dictionary) minimize(ctx context.Context, target int, isObjective bool, rule pivotRule) outcome {
	for stalls := 0; ctx.Err() == nil; {
		s := rule(d, target, stalls)
		if s == 0 {
			return optimal
		}
		r := d.leaving(ctx, s, target, isObjective)
		if r < 0 {
			return unbounded
		}
		if stalls++; d.at(r, 0).sign() != 0 {
			stalls = 0
		}
		if d.pivot(ctx, r, s) && r == target {
			return leftBasis
		}
	}
	return stopped
}

// steepestColumn is the pivot rule that takes the largest coefficient as floating
// point sees it, and after a stall the least variable.
func (d *Dictionary) steepestColumn(target, stalls int) int {
	return d.steepestOfSign(1, target, stalls)
}

// steepestOfSign is that rule among the coefficients of the given sign.
func (d *Dictionary) steepestOfSign(sign, target, stalls int) int {
	best, steepest := 0, -1.0
	for c := 1; c < len(d.nonbasic); c++ {
		a := d.at(target, c)
		if a.sign() != sign {
			continue
		}
		slope := math.Abs(a.float())
		if stalls > 0 {
			slope = float64(len(d.place) - d.nonbasic[c])
		}
		if slope > steepest {
			best, steepest = c, slope
		}
	}
	return best
}

// leaving is the ratio test. It returns a row whose variable is the first to reach zero
// as column s's grows, or −1 if none does. Ties go to the target row, unless that is
// an objective, and then to the least variable.
func (d *Dictionary) leaving(ctx context.Context, s, target int, isObjective bool) int {
	best := target
	if isObjective {
		best = -1
	}
	for r := range d.basic {
		if r == target || d.at(r, s).sign() <= 0 || best >= 0 && d.isStopped(ctx) {
			continue
		}
		order := -1
		if best >= 0 {
			order = d.compareRatios(r, best, 0, s)
		}
		if order < 0 || order == 0 && best != target && d.basic[r] < d.basic[best] {
			best = r
		}
	}
	return best
}

// compareRatios returns the sign of at(i, c)/at(i, s) − at(j, c)/at(j, s), for
// positive denominators.
func (d *Dictionary) compareRatios(i, j, c, s int) int {
	if d.width <= floatWords {
		// Each product is within a factor 1 ± 2⁻⁴⁶ of the truth, and is zero
		// only if that is.
		left := float64(d.at(i, c).float() * d.at(j, s).float())
		right := float64(d.at(j, c).float() * d.at(i, s).float())
		margin := float64(0x1p-40 * (math.Abs(left) + math.Abs(right)))
		switch {
		case left-right > margin:
			return 1
		case right-left > margin:
			return -1
		case left == 0 && right == 0:
			return 0
		}
	}
	if d.width >= bigThreshold {
		left := new(big.Int).Mul(d.at(i, c).big(), d.at(j, s).big())
		return left.Cmp(new(big.Int).Mul(d.at(j, c).big(), d.at(i, s).big()))
	}
	w := 2*d.width + 1
	d.scratch = slices.Grow(d.scratch[:0], 3*w)[:3*w]
	sum, a, b := d.scratch[:w], d.scratch[w:2*w], d.scratch[2*w:]
	a.set(d.at(j, c))
	b.set(d.at(i, s))
	sum.mul(a, b)
	sum.negate()
	a.set(d.at(i, c))
	b.set(d.at(j, s))
	sum.addMul(a, b)
	return sum.sign()
}
