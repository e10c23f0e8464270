package regret

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/system"
)

const (
	// firstBits is the precision at which intervals first decide which ties seem to hold.
	firstBits = 512
	// A minimal polynomial above maxEagerDegree joins the equations only if they have
	// infinitely many solutions without it. BenchmarkCommonField shows how little one of low
	// degree slows their solution, and how much one of high degree does.
	maxEagerDegree = 16
)

// ErrTooHard says that an exact tie could not be settled.
var ErrTooHard = errors.New("two payoffs agree to hundreds of digits, and proving them equal or unequal needs too much work")

// A tuple is some numbers, which are the values of variables.
type tuple struct {
	coords []qbar.Real
	// ties returns, in a new list, polynomials that are likely to be zero at them.
	ties func() []mpoly.Poly
	// located is the point in a common field, once that was needed.
	located atomic.Pointer[zerodim.RealPoint]
}

// A point is a profile in the variables of its support's system.
type point struct {
	tuple
	sys   *system.System
	mixed [][]qbar.Real
}

func newPoint(g form.Game, support game.Support, mixed [][]qbar.Real) *point {
	p := &point{sys: system.New(g, support), mixed: mixed}
	for _, v := range p.sys.Vars {
		p.coords = append(p.coords, mixed[v.Player][v.Strategy])
	}
	p.ties = func() []mpoly.Poly {
		ties := slices.Clone(p.sys.Equations)
		for _, d := range p.sys.Deviations() {
			ties = append(ties, d.Slack)
		}
		return ties
	}
	return p
}

func (p *tuple) box(bits uint) []interval.Real {
	box := make([]interval.Real, len(p.coords))
	for v, x := range p.coords {
		box[v] = x.Enclose(bits)
	}
	return box
}

// value returns num/den at the point.
func (p *tuple) value(num mpoly.Poly, den *big.Int) qbar.Real {
	return zerodim.LazyValue(p.box, p.locate, num, den)
}

// degreeBound bounds the degree of the coordinates' field. Any result above
// maxResolvedDegree says only that no small bound is known.
func (p *tuple) degreeBound() int {
	if x := p.located.Load(); x != nil {
		return x.Orbit.Degree()
	}
	bound := 1
	for _, x := range p.coords {
		if bound *= x.Degree(); bound == 0 || bound > maxResolvedDegree {
			return maxResolvedDegree + 1
		}
	}
	return bound
}

// locate returns the point as a real point of an orbit. The loop ends because narrow enough
// intervals leave only the ties that do hold, and the point solves those.
func (p *tuple) locate(ctx context.Context) (zerodim.RealPoint, error) {
	for bits := uint(firstBits); p.located.Load() == nil; bits *= 4 {
		orbits, err := p.candidates(ctx, bits)
		if errors.Is(err, budget.ErrSpent) {
			err = ErrTooHard
		}
		if err == nil {
			err = p.pick(ctx, orbits)
		}
		if err != nil {
			return zerodim.RealPoint{}, err
		}
	}
	return *p.located.Load(), nil
}

// candidates solves the ties that hold to so many bits, together with what is
// known of the coordinates.
func (p *tuple) candidates(ctx context.Context, bits uint) ([]*zerodim.Orbit, error) {
	box := p.box(bits)
	ties := slices.DeleteFunc(p.ties(), func(f mpoly.Poly) bool { return f.IsZero() || !f.EvalInterval(box, bits).ContainsZero() })
	low, high, err := p.definitions(ctx)
	if err != nil {
		return nil, err
	}
	// With all definitions the solutions are finitely many.
	for equations := append(ties, low...); ; equations, high = append(equations, high[0]), high[1:] {
		if len(equations) < len(p.coords) {
			continue
		}
		if orbits, err := zerodim.Solve(ctx, equations, nil); !errors.Is(err, zerodim.ErrInfinite) {
			return orbits, err
		}
	}
}

// definitions returns one polynomial for each coordinate, of low or of high
// degree. Together they have finitely many solutions, the point among them.
func (p *tuple) definitions(ctx context.Context) (low, high []mpoly.Poly, err error) {
	n := len(p.coords)
	exact := make([]qbar.Real, n)
	for v, x := range p.coords {
		if exact[v], err = x.Resolve(ctx); err != nil {
			return nil, nil, err
		}
		equal := slices.IndexFunc(exact[:v], func(y qbar.Real) bool {
			order, err := exact[v].Cmp(ctx, y)
			return err == nil && order == 0
		})
		switch f, _ := exact[v].MinPoly(); {
		case equal >= 0:
			low = append(low, mpoly.Var(n, v).Sub(mpoly.Var(n, equal)))
		case f.Degree() <= maxEagerDegree:
			low = append(low, mpoly.FromUnivariate(n, v, f))
		default:
			high = append(high, mpoly.FromUnivariate(n, v, f))
		}
	}
	return low, high, nil
}

// pick stores in p.located the real point of the orbits that has exactly p's coordinates, if
// there is one.
func (p *tuple) pick(ctx context.Context, orbits []*zerodim.Orbit) error {
	const bits = 64
	for _, o := range orbits {
		points, err := o.RealPoints(ctx)
		if err != nil {
			return err
		}
		for _, x := range points {
			if !slices.EqualFunc(x.Enclose(bits), p.box(bits), interval.Real.Overlaps) {
				continue
			}
			if same, err := p.equals(ctx, x); err != nil {
				return err
			} else if same {
				p.located.Store(&x)
				return nil
			}
		}
	}
	return ctx.Err()
}

func (p *tuple) equals(ctx context.Context, x zerodim.RealPoint) (bool, error) {
	for v, given := range p.coords {
		found, err := x.Value(ctx, mpoly.Var(len(p.coords), v), big.NewInt(1))
		if err != nil {
			return false, err
		}
		if order, err := found.Cmp(ctx, given); order != 0 || err != nil {
			return false, err
		}
	}
	return true, nil
}

// Evaluator returns a function that gives the value at a profile of a polynomial
// in the variables of the support's system, divided by den. Unless the profile is
// rational, the values are lazy, and share the work of finding a common field.
func Evaluator(g form.Game, support game.Support, mixed [][]qbar.Real) func(num mpoly.Poly, den *big.Int) qbar.Real {
	p := newPoint(g, support, mixed)
	if rats, ok := rational([][]qbar.Real{p.coords}); ok {
		return func(num mpoly.Poly, den *big.Int) qbar.Real {
			return qbar.FromRat(new(big.Rat).Quo(num.EvalRat(rats[0]), new(big.Rat).SetInt(den)))
		}
	}
	return p.value
}
