package exactlp

import (
	"context"
	"math/big"
)

// Raise reports whether variable v is positive somewhere on the face, and moves to a vertex at
// which it is, or from which it grows without limit. Otherwise it records that v is always zero.
// Once ctx has ended, the answer means nothing.
func (d *Dictionary) Raise(ctx context.Context, v int) bool {
	if s, ok := d.place[v].column(); ok {
		r := d.leaving(ctx, s, -1, true)
		if r < 0 || !d.pivot(ctx, r, s) {
			return true
		}
	}
	r, ok := d.place[v].row()
	if !ok {
		return d.IsPositive(v)
	}
	if d.minimize(ctx, r, true, risingTo(1)) != optimal || d.IsPositive(v) {
		return true
	}
	d.collapse(r)
	return false
}

// risingTo returns the pivot rule that raises the target instead, until it has at least the given sign.
func risingTo(sign int) pivotRule {
	return func(d *Dictionary, target, stalls int) int {
		if d.at(target, 0).sign() >= sign {
			return 0
		}
		return d.steepestOfSign(-1, target, stalls)
	}
}

// Cut adds the constraint that a constant plus coefficients·x is not negative, and returns its
// slack, which is a new variable. The face must be bounded, and some of it must remain.
func (d *Dictionary) Cut(ctx context.Context, constant *big.Int, coefficients []*big.Int) (slack int) {
	r := d.addObjective(constant, coefficients)
	for c := range d.nonbasic {
		d.at(r, c).negate()
	}
	d.minimize(ctx, r, true, risingTo(0))
	return d.basic[r]
}

// Exceeds reports whether a constant plus coefficients·x is positive somewhere on the face,
// which must be bounded. Once ctx has ended, the answer means nothing.
func (d *Dictionary) Exceeds(ctx context.Context, constant *big.Int, coefficients []*big.Int) bool {
	r := d.addObjective(constant, coefficients)
	exceeds := d.fallsBelowZero(ctx, r)
	d.dropRow(r, alwaysZero)
	d.place = d.place[:len(d.place)-1]
	return exceeds
}

// fallsBelowZero lowers the variable of row r, whatever its sign, until it is negative or cannot fall.
func (d *Dictionary) fallsBelowZero(ctx context.Context, r int) bool {
	end := d.minimize(ctx, r, true, func(d *Dictionary, target, stalls int) int {
		if d.at(target, 0).sign() < 0 {
			return 0
		}
		return d.steepestColumn(target, stalls)
	})
	return end != optimal || d.at(r, 0).sign() < 0
}

// DropIfImplied forgets the constraint of a slack if the others imply it, and reports whether
// they do. The slack then counts as always positive. The face must be bounded, and the slack
// must be positive somewhere on it.
func (d *Dictionary) DropIfImplied(ctx context.Context, slack int) bool {
	d.Raise(ctx, slack)
	r, ok := d.place[slack].row()
	if !ok {
		return d.IsPositive(slack)
	}
	if d.fallsBelowZero(ctx, r) {
		d.minimize(ctx, r, true, risingTo(0))
		return false
	}
	d.dropRow(r, alwaysPositive)
	return true
}
