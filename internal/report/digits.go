package report

import (
	"context"
	"slices"
	"time"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// overtime is how long after its context has ended a document still works out numbers
// in full. That is enough for all but the largest partial answers.
const overtime = 500 * time.Millisecond

// A numberWriter writes a number out. Its error is that of a context, or an internal one.
type numberWriter func(algebraic.Number) (Number, error)

// A timekeeper writes out the numbers of a document in full while there is time, and
// briefly after that.
type timekeeper struct {
	// ctx ends some overtime after the caller's.
	ctx    context.Context
	digits int
	// number is [NewNumber], or less for a format that shows less.
	number func(context.Context, algebraic.Number, int) (Number, error)
	// late says that the time is up.
	late bool
	// faults lists the supports on which an internal error left the numbers brief.
	faults []exnash.Undecided
}

// inFull returns what write makes of the full numbers on a support, if that is done in time.
func inFull[T any](t *timekeeper, support game.Support, write func(numberWriter) (T, error)) (written T, ok bool) {
	if t.late {
		return written, false
	}
	written, err := parallel.Await(t.ctx, func() (T, error) {
		return write(func(x algebraic.Number) (Number, error) {
			if err := t.ctx.Err(); err != nil {
				return Number{}, err
			}
			return t.number(t.ctx, x, t.digits)
		})
	})
	if t.late = err != nil && t.ctx.Err() != nil; err != nil && !t.late {
		t.faults = append(t.faults, exnash.Undecided{Support: support, Reason: err.Error()})
	}
	return written, err == nil
}

// quickDigits is the most digits that a fraction gets about as fast as they are written.
const quickDigits = 10_000

// briefly writes a short fraction in full, unless too many digits are wanted. Of any other
// number it gives only a decimal, with about [DefaultDigits] digits: more where those are
// not quickly rounded.
func (t *timekeeper) briefly(x algebraic.Number) (Number, error) {
	if isShortFraction(x) && t.digits > quickDigits {
		return t.number(context.Background(), x, DefaultDigits)
	} else if isShortFraction(x) {
		return t.number(context.Background(), x, t.digits)
	}
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	// A number lies halfway between two decimals for at most one number of digits.
	for digits := min(t.digits, DefaultDigits); ; digits++ {
		if decimal, err := x.DecimalContext(ended, digits); err == nil {
			return Number{Decimal: decimal, Value: x}, nil
		}
	}
}

// isShortFraction reports whether x is written out at once, and fits a line of text.
func isShortFraction(x algebraic.Number) bool {
	f, ok := qbar.Real(x).Fraction()
	return ok && fractionBits(f) <= 3*maxExactText
}

func hasOnlyShortFractions(e exnash.Equilibrium) bool {
	isLong := func(x algebraic.Number) bool { return !isShortFraction(x) }
	return !slices.ContainsFunc(e.Payoffs, isLong) &&
		!slices.ContainsFunc(e.Probabilities, func(own []algebraic.Number) bool { return slices.ContainsFunc(own, isLong) })
}

// manyDigits is where one step of refining a number may outlast the overtime.
const manyDigits = 1000

// roughOut refines the irrational numbers of a result to the precision of a float64,
// if many digits are wanted. Those digits then need not be waited for.
func (t *timekeeper) roughOut(r *exnash.Result) {
	if t.digits < manyDigits {
		return
	}
	touch := func(x algebraic.Number) (Number, error) {
		if !isShortFraction(x) {
			x.Float64()
		}
		return Number{}, nil
	}
	for _, e := range r.Equilibria {
		_, _ = newEquilibrium(touch, e) // touch does not fail
	}
	for _, f := range r.Families {
		_, _ = newFamily(touch, f)
	}
}

// equilibria returns the list of a document. Those whose numbers can take time are written
// now, if there is time, and returned by position too. The others wait until they are read.
func (t *timekeeper) equilibria(all []exnash.Equilibrium) (list List[Equilibrium], ready map[int]Equilibrium) {
	ready = map[int]Equilibrium{}
	for k, e := range all {
		if !t.late && (t.digits > quickDigits || !hasOnlyShortFractions(e)) {
			if written, ok := inFull(t, e.Support, func(write numberWriter) (Equilibrium, error) { return newEquilibrium(write, e) }); ok {
				ready[k] = written
			}
		}
	}
	recent := &recentNumbers{write: t.briefly}
	return List[Equilibrium]{len(all), func(k int) Equilibrium {
		if written, ok := ready[k]; ok {
			return written
		}
		return recent.equilibrium(all[k])
	}}, ready
}

func (t *timekeeper) families(all []exnash.Family) []Family {
	families := make([]Family, len(all))
	for k, f := range all {
		var ok bool
		if families[k], ok = inFull(t, f.Support, func(write numberWriter) (Family, error) { return newFamily(write, f) }); !ok {
			families[k], _ = newFamily(t.briefly, f) // briefly does not fail
		}
	}
	return families
}
