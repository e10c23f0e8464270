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
// proves, or nil. It doubles the precision wherever that is what stands in its way.
func proveRoot(ctx context.Context, sys *system.System, x []interval.Real) *root {
	// Near a regular root the steps shrink quadratically, so this limit is generous.
	const steps = 64
	// The step in the region must give a box that is so many bits narrower.
	const margin = 16
	prec, limit, before := uint(192), maxPrecision(sys), interval.Unbounded
	for k := 0; k < steps && prec <= limit && ctx.Err() == nil; k++ {
		next, ok := newtonStep(sys, x, prec)
		length := -interval.Unbounded // of the step, as a power of two
		for v := range next {
			length = max(length, next[v].Sub(x[v], prec).Magnitude())
		}
		switch radius := int(prec / 2); {
		case ok && length < -radius-2*margin:
			x = centres(next)
			region, inner := around(x, radius, prec), around(x, radius+margin, prec)
			if box, ok := newtonStep(sys, region, prec); ok && slices.EqualFunc(inner, box, interval.Real.Encloses) {
				return &root{sys: sys, region: region, box: box, guard: uint(radius)}
			}
			prec *= 2
		case !ok || interval.LeastAccuracy(next) < 8-length:
			prec *= 2
		case length > 0 || length >= before:
			return nil
		default:
			x, before = centres(next), length
			if k == 0 {
				before++ // the first step may overshoot
			}
		}
	}
	return nil
}

// maxPrecision is a guess at the most bits that a regular root needs. It allows for the length of
// the payoffs, and for monomials that cancel by a few bits for each degree.
func maxPrecision(sys *system.System) uint {
	bits := 0
	for _, f := range sys.Equations {
		bits = max(bits, f.NormBits()+3*f.TotalDegree())
	}
	return uint(1024 + 8*bits)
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
// if one is zero, or smaller than [maxPrecision] would explain.
func (r *root) standing(values func(box []interval.Real, prec uint) []interval.Real) standing {
	for bits, limit := uint(64), maxPrecision(r.sys); bits <= limit; bits *= 2 {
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

// incentives tells whether no unplayed strategy pays more at the root. It leaves out those whose
// slack is a combination of the equations, since they pay the same at every root.
func (r *root) incentives() standing {
	equations := sync.OnceValue(func() span { return newSpan(r.sys.Equations) })
	all := allPositive
	for _, d := range r.sys.Deviations() {
		switch r.standing(func(box []interval.Real, prec uint) []interval.Real {
			return []interval.Real{d.Slack.EvalInterval(box, prec)}
		}) {
		case someNegative:
			return someNegative
		case unsettled:
			if !equations().reduce(d.Slack).IsZero() {
				all = unsettled
			}
		}
	}
	return all
}
