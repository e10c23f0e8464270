package alike

import (
	"context"
	"slices"
	"sync"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/system"
)

// A root is a regular root of a support's equations, and the only root in a region that has
// it in its interior. Any number of goroutines may use it.
type root struct {
	sys    *system.System
	region []interval.Real

	mu  sync.Mutex
	box []interval.Real // the narrowest so far
	// guard is the precision that a step is given beyond the accuracy that it aims for.
	guard uint
}

// newtonStep returns c − F′(box)⁻¹·F(c), where c is the centre of the box. If it succeeds the box
// holds at most one root, which then lies in the result. If that lies in the box, there is one.
func newtonStep(sys *system.System, box []interval.Real, prec uint) (next []interval.Real, ok bool) {
	centre := centres(box)
	rows := make([][]interval.Real, len(box))
	for e, derivatives := range sys.Jacobian() {
		for _, d := range derivatives {
			rows[e] = append(rows[e], d.EvalInterval(box, prec))
		}
		rows[e] = append(rows[e], sys.Equations[e].EvalInterval(centre, prec))
	}
	next, ok = interval.Solve(rows, prec)
	for v, step := range next {
		next[v] = centre[v].Sub(step, prec)
	}
	return next, ok
}

func centres(box []interval.Real) []interval.Real {
	points := make([]interval.Real, len(box))
	for v, x := range box {
		points[v] = x.Center()
	}
	return points
}

// proveRoot runs Newton's method from x while it seems to converge, and returns the root that it
// proves, or nil. Sums of monomials may cancel so many leading bits.
func proveRoot(ctx context.Context, sys *system.System, x []interval.Real, cancelled int) *root {
	// Near a regular root the steps shrink quadratically, so this limit is generous.
	const steps = 24
	// The region's radius is 2^-radius, and the step in it must be margin bits narrower.
	const margin = 16
	radius := 64 + cancelled
	prec, before := uint(2*radius+64), interval.Unbounded
	for k := 0; k < steps && ctx.Err() == nil; k++ {
		next, ok := newtonStep(sys, x, prec)
		if !ok {
			return nil
		}
		length := -interval.Unbounded // of the step, as a power of two
		for v := range x {
			length = max(length, next[v].Sub(x[v], prec).Magnitude())
		}
		if x = centres(next); length < -radius-2*margin {
			region, inner := around(x, radius, prec), around(x, radius+margin, prec)
			if box, ok := newtonStep(sys, region, prec); ok && slices.EqualFunc(inner, box, interval.Real.Encloses) {
				return &root{sys: sys, region: region, box: box, guard: uint(radius)}
			}
			return nil
		}
		if length > 0 || k > 2 && length >= before {
			return nil
		}
		before = length
	}
	return nil
}

// around returns the box of radius 2^-bits around a point.
func around(x []interval.Real, bits int, prec uint) []interval.Real {
	box := make([]interval.Real, len(x))
	for v := range x {
		box[v] = x[v].Widen(interval.FromInt(1).Shift(-bits), prec)
	}
	return box
}

// Enclose returns a box around the root with sides of at most 2^-bits.
//
// The step that proved the root shrank its region by far, and steps in smaller boxes contract
// no less unless rounding hides it. So the loop ends.
func (r *root) Enclose(bits uint) []interval.Real {
	r.mu.Lock()
	defer r.mu.Unlock()
	for have := interval.LeastAccuracy(r.box); have < int(bits); have = interval.LeastAccuracy(r.box) {
		next, ok := newtonStep(r.sys, r.box, min(2*uint(have), bits)+2*r.guard)
		if ok && interval.LeastAccuracy(next) > have {
			r.box = next
		} else {
			r.guard *= 2
		}
	}
	return slices.Clone(r.box)
}

// Isolates reports whether a box lies where the root is proved to be the only one.
func (r *root) Isolates(box []interval.Real) bool {
	return slices.EqualFunc(r.region, box, interval.Real.Encloses)
}

// A standing says how some numbers compare with zero.
type standing int

const (
	unsettled standing = iota
	allPositive
	someNegative
)

// standing tells whether the values of a function at the root are all positive. It is unsettled
// if one is zero, or smaller than the precision of the root's proof would explain.
func (r *root) standing(values func(box []interval.Real, prec uint) []interval.Real) standing {
	first := uint(interval.LeastAccuracy(r.region))
	for bits := first; bits <= 4*first; bits *= 2 {
		settled := true
		for _, x := range values(r.Enclose(bits), bits+64) {
			sign, known := x.Sign()
			if known && sign < 0 {
				return someNegative
			}
			settled = settled && known && sign > 0
		}
		if settled {
			return allPositive
		}
	}
	return unsettled
}

// slacks encloses those of the deviations in a box, but for those that are zero on the whole support.
func (r *root) slacks(box []interval.Real, prec uint) (slacks []interval.Real) {
	for _, d := range r.sys.Deviations() {
		if !d.Slack.IsZero() {
			slacks = append(slacks, d.Slack.EvalInterval(box, prec))
		}
	}
	return slacks
}
