package document

import (
	"context"
	"slices"
	"time"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// overtime is how long after its context has ended a document still works out numbers
// in full. That is enough for all but the largest partial answers.
const overtime = 500 * time.Millisecond

// A timedWriter writes out the numbers of an answer in full while there is time, and
// briefly after that.
type timedWriter struct {
	// ctx ends some overtime after the caller's.
	ctx context.Context
	Precision
	// answer gains an undecided support where an internal error leaves the numbers brief.
	answer *solve.Answer
	// late says that the time is up.
	late bool
}

// inFull returns what build makes of the full numbers on a support, if that is done in time.
func inFull[T any](t *timedWriter, support game.Support, build func(write func(qbar.Real) Number) T) (written T, ok bool) {
	if t.late {
		return written, false
	}
	written, err := parallel.Await(t.ctx, func() (T, error) {
		w := &numberWriter{ctx: t.ctx, Precision: t.Precision}
		built := build(w.number)
		return built, w.err
	})
	if t.late = err != nil && t.ctx.Err() != nil; err != nil && !t.late {
		t.answer.LeaveOpen(support, err.Error())
	}
	return written, err == nil
}

// quickDigits is the most digits that a fraction gets about as fast as they are written.
const quickDigits = 10_000

// briefly writes a short fraction in full, unless too many digits are wanted. Of any other
// number it gives only a decimal, with about [DefaultDigits] digits: more where those are
// not quickly rounded.
func (t *timedWriter) briefly(x qbar.Real) Number {
	if isShortFraction(x) {
		w := numberWriter{ctx: context.Background(), Precision: t.Precision}
		if w.Digits > quickDigits {
			w.Digits = DefaultDigits
		}
		return w.number(x)
	}
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	// A number lies halfway between two decimals for at most one number of digits.
	for digits := min(t.Digits, DefaultDigits); ; digits++ {
		if decimal, err := x.Decimal(ended, digits); err == nil {
			return Number{Decimal: decimal, Value: x}
		}
	}
}

// shortFractionBits is about what a line of text holds.
const shortFractionBits = 360

// isShortFraction reports whether x is written out at once.
func isShortFraction(x qbar.Real) bool {
	f, ok := x.Fraction()
	return ok && fractionBits(f) <= shortFractionBits
}

// isQuick reports whether all numbers of a point are written in full at once.
func (t *timedWriter) isQuick(p *solution.Point) bool {
	for i, own := range p.Support {
		if slices.ContainsFunc(own, func(s int) bool { return !isShortFraction(p.Probabilities[i][s]) }) {
			return false
		}
	}
	all := t.Digits <= quickDigits
	note := func(x qbar.Real) bool { all = all && isShortFraction(x); return all }
	solution.Map(p.Payoffs, note)
	solution.MapRows(p.Beliefs, note)
	solution.ConvertBeliefRanges(p.BeliefRanges, note)
	return all
}

// manyDigits is where one step of refining a number may outlast the overtime.
const manyDigits = 1000

// refineRoughly refines the irrational numbers to the precision of a float64, if many digits
// are wanted. Brief numbers then need not wait for a refinement that is under way.
func (t *timedWriter) refineRoughly() {
	if t.Digits < manyDigits {
		return
	}
	refine := func(x qbar.Real) Number {
		if !isShortFraction(x) {
			x.Float64()
		}
		return Number{}
	}
	for _, p := range t.answer.Equilibria {
		newEquilibrium(p, refine)
	}
	for _, f := range familiesOf(t.answer) {
		solution.ConvertFamily(f, refine)
	}
}

// equilibria writes those whose numbers can take time now, if there is time. The others wait
// until they are read.
func (t *timedWriter) equilibria() List[Equilibrium] {
	all, ready := t.answer.Equilibria, map[int]Equilibrium{}
	if t.DecimalsOnly {
		all = solution.Map(all, func(p *solution.Point) *solution.Point {
			return &solution.Point{Probabilities: p.Probabilities, Support: p.Support, Index: p.Index, Copies: p.Copies}
		})
	}
	full := new(recentNumbers)
	for k, p := range all {
		if !t.late && !t.isQuick(p) {
			known := full
			if written, ok := inFull(t, p.Support, func(write func(qbar.Real) Number) Equilibrium { return known.equilibrium(p, write) }); ok {
				ready[k] = written
			} else {
				full = new(recentNumbers) // the other holds what was written after the error
			}
		}
	}
	brief := new(recentNumbers)
	return List[Equilibrium]{len(all), func(k int) Equilibrium {
		if written, ok := ready[k]; ok {
			return written
		}
		return brief.equilibrium(all[k], t.briefly)
	}}
}

func (t *timedWriter) families() []Family {
	if t.DecimalsOnly && len(t.answer.TreeFamilies) == 0 { // a tree's may be shown by their samples
		return nil
	}
	full, brief := new(recentNumbers), new(recentNumbers)
	return solution.Map(familiesOf(t.answer), func(f solution.Family[qbar.Real]) Family {
		known := full
		written, ok := inFull(t, f.Support, func(write func(qbar.Real) Number) Family { return known.family(f, write) })
		if !ok {
			written, full = brief.family(f, t.briefly), new(recentNumbers)
		}
		written.Support, written.Probabilities = noNilRows(f.Support), noNilRows(f.Probabilities)
		return written
	})
}

// familiesOf returns the families of a table or of a tree.
func familiesOf(a *solve.Answer) []solution.Family[qbar.Real] {
	return append(solution.Map(a.Families, func(f *degenerate.Family) solution.Family[qbar.Real] { return f.Family }), a.TreeFamilies...)
}
