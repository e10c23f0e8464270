package bimatrix

import (
	"context"
	"math"
	"slices"
)

// restrict passes to the face on which the label's variable is zero, by
// minimising it with the simplex method. If that face is empty it reports
// false, and f is the old face at another vertex. It also reports false once
// ctx is done.
func (f *face) restrict(ctx context.Context, label int) bool {
	if c, ok := f.place[label].column(); ok {
		f.dropColumn(c)
	}
	target, ok := f.place[label].row()
	if !ok {
		return f.place[label] == alwaysZero
	}
	for stalled := false; ctx.Err() == nil; {
		s := f.entering(target, stalled)
		if s == 0 {
			if f.at(target, 0).sign() > 0 {
				return false
			}
			f.collapse(target)
			return true
		}
		r := f.leaving(ctx, s, target)
		stalled = f.at(r, 0).sign() == 0
		if f.pivot(ctx, r, s) && r == target {
			f.dropColumn(s)
			return true
		}
	}
	return false
}

// entering returns a column whose variable lowers that of row r, or 0 if there
// is none. It takes the steepest, but the least label after a pivot that made
// no progress: this is Bland's rule, under which the method cannot cycle.
func (f *face) entering(r int, stalled bool) int {
	best, steepest := 0, -1.0
	for c := 1; c < len(f.nonbasic); c++ {
		a := f.at(r, c)
		if a.sign() <= 0 {
			continue
		}
		slope := a.float()
		if stalled {
			slope = float64(len(f.place) - f.nonbasic[c])
		}
		if slope > steepest {
			best, steepest = c, slope
		}
	}
	return best
}

// leaving returns a row whose variable is the first to reach zero as column s's
// grows. Ties go to the target row, which must fall as it grows, and then to
// the least label.
func (f *face) leaving(ctx context.Context, s, target int) int {
	best := target
	for r := range f.basic {
		if r == target || f.at(r, s).sign() <= 0 || f.isStopped(ctx) {
			continue
		}
		order := f.compareRatios(r, best, 0, s)
		if order < 0 || order == 0 && best != target && f.basic[r] < f.basic[best] {
			best = r
		}
	}
	return best
}

// leavingLexically is the ratio test on the simple polytope that results if the
// k-th variable of start, an earlier basis, may fall to −εᵏ. There are no ties,
// and a row exists because the polytope is bounded.
func (f *face) leavingLexically(ctx context.Context, s int, start []int) int {
	best := -1
	for r := range f.basic {
		if f.at(r, s).sign() > 0 && (best < 0 || !f.isStopped(ctx) && f.leavesBefore(r, best, s, start)) {
			best = r
		}
	}
	return best
}

func (f *face) leavesBefore(i, j, s int, start []int) bool {
	order := f.compareRatios(i, j, 0, s)
	for k := 0; order == 0; k++ {
		switch p := f.place[start[k]]; p {
		case inRow(i):
			order = 1
		case inRow(j):
			order = -1
		default:
			if c, ok := p.column(); ok {
				order = f.compareRatios(i, j, c, s)
			}
		}
	}
	return order < 0
}

// compareRatios returns the sign of at(i, c)/at(i, s) − at(j, c)/at(j, s), for
// positive denominators.
func (f *face) compareRatios(i, j, c, s int) int {
	if f.width <= floatWords {
		// Each product is within a factor 1 ± 2⁻⁴⁶ of the truth, and is zero
		// only if that is.
		left := float64(f.at(i, c).float() * f.at(j, s).float())
		right := float64(f.at(j, c).float() * f.at(i, s).float())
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
	w := 2*f.width + 1
	f.scratch = slices.Grow(f.scratch[:0], 3*w)[:3*w]
	sum, a, b := f.scratch[:w], f.scratch[w:2*w], f.scratch[2*w:]
	a.set(f.at(j, c))
	b.set(f.at(i, s))
	sum.mul(a, b)
	sum.negate()
	a.set(f.at(i, c))
	b.set(f.at(j, s))
	sum.addMul(a, b)
	return sum.sign()
}

// has reports whether row r has a coefficient of the given sign.
func (f *face) has(r, sign int) bool {
	for c := 1; c < len(f.nonbasic); c++ {
		if f.at(r, c).sign() == sign {
			return true
		}
	}
	return false
}

// collapse removes a row whose coefficients have one sign, and passes to the
// face on which its variable keeps its value: there all others in it are zero.
func (f *face) collapse(r int) {
	for c := len(f.nonbasic) - 1; c > 0; c-- {
		if f.at(r, c).sign() != 0 {
			f.dropColumn(c)
		}
	}
	f.dropRow(r, alwaysZero)
}

// simplify removes the variables that a single row shows to be zero on the
// whole face, and the opponent's that it shows to be positive there.
func (f *face) simplify() {
	for r := len(f.basic) - 1; r >= 0; r-- {
		if f.at(r, 0).sign() == 0 {
			if !f.has(r, -1) {
				f.collapse(r)
				r = len(f.basic)
			}
		} else if !f.owns(f.basic[r]) && !f.has(r, 1) {
			f.dropRow(r, alwaysPositive)
		}
	}
}

// staysPositive reports whether the dictionary shows at a glance that the
// label's variable is positive on the whole face.
func (f *face) staysPositive(label int) bool {
	if r, ok := f.place[label].row(); ok {
		return f.owns(label) && !f.has(r, 1) && f.isPositive(label)
	}
	return f.place[label] == alwaysPositive
}
