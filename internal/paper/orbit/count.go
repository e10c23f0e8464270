package orbit

import (
	"context"
	"errors"
	"math"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zp"
	"github.com/exnash/exnash/internal/system"
)

// basisEffort is the work allowed for a Gröbner basis, in the units of [budget.Meter].
const basisEffort = 1 << 30

// A count is a proved limit on the solutions.
type count struct {
	most int
	// basis is nil for the root bound, which only regular solutions count toward.
	// Otherwise it has exactly most solutions: those of the equations at which none
	// of units is zero.
	basis *groebner.Basis
	units []mpoly.Poly
	// simple, if some solutions are multiple, has each as a regular root.
	simple *squareSystem
}

func rootBound(sys *system.System) count {
	if bound := sys.RootBound(); bound.BitLen() < 31 {
		return count{most: int(bound.Int64())}
	}
	return count{most: math.MaxInt32}
}

var errInfinite = errors.New("the equations have infinitely many complex solutions without a zero probability, so no count can end the sampling")

// seemsAttained reports whether the equations have as many solutions modulo a
// prime as the root bound allows. That proves nothing, but says that a basis
// would not lower the count.
func (s *solver) seemsAttained(ctx context.Context) (bool, error) {
	trace, err := groebner.Learn(budget.New(ctx, basisEffort), len(s.sys.Vars), s.sys.Equations, zp.Nth(0))
	if errors.Is(err, groebner.ErrUnlucky) {
		return false, nil
	}
	return err == nil && trace.Finite() && trace.Size() == s.count.most, err
}

// exactCount counts the distinct solutions. If they are infinitely many it leaves
// out those with a zero probability, which are not totally mixed.
func exactCount(ctx context.Context, sys *system.System) (c count, err error) {
	meter := budget.New(ctx, basisEffort)
	basis, err := groebner.Compute(meter, len(sys.Vars), sys.Equations, groebner.Grevlex)
	for _, p := range sys.Probabilities() {
		if err == nil && !basis.Finite() {
			c.units = append(c.units, p)
			basis, err = groebner.Saturate(meter, basis.Polys, p)
		}
	}
	if err != nil {
		return c, err
	}
	if !basis.Finite() {
		return c, errInfinite
	}
	if c.basis, err = basis.Radical(meter); err != nil {
		return c, err
	}
	// Saturation can leave a solution simple that is singular in the equations.
	if c.most = c.basis.Size(); c.most > 0 && (c.most < basis.Size() || len(c.units) > 0) {
		c.simple, err = eliminants(meter, c.basis, len(sys.Vars))
	}
	return c, err
}

// eliminants returns one polynomial in each variable. Those of a radical ideal
// are square-free, so each of its solutions is a regular root of theirs.
func eliminants(meter *budget.Meter, radical *groebner.Basis, n int) (*squareSystem, error) {
	equations := make([]mpoly.Poly, n)
	for v := range equations {
		u, err := radical.Eliminant(meter, mpoly.Var(n, v))
		if err != nil {
			return nil, err
		}
		equations[v] = mpoly.FromUnivariate(n, v, u)
	}
	return newSquareSystem(equations), nil
}

// reached returns how many of the solutions that c limits lie in the orbits.
func (c count) reached(ctx context.Context, orbits []*Orbit) (int, error) {
	total := 0
	for _, o := range orbits {
		counts := o.regular
		if c.basis != nil {
			var err error
			if counts, err = o.Exact.Vanishes(ctx, c.basis.Polys...); err != nil {
				return 0, err
			}
		}
		if counts {
			total += o.Exact.Degree()
		}
	}
	return total, nil
}
