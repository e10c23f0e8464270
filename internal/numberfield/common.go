package numberfield

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

// commonField returns the point that has the given coordinates, which show their minimal
// polynomials. It adds one at a time to the field of those before. Its error is [budget.ErrSpent]
// if that takes too much work, or the degree passes a limit.
func commonField(ctx context.Context, coordinates []qbar.Real, maxDegree int) (zerodim.RealPoint, error) {
	point := zerodim.RationalOrbit([]*big.Rat{new(big.Rat)}).At(qbar.Real{})
	for known, x := range coordinates {
		pair, err := adjoin(ctx, point, x)
		if err != nil {
			return point, err
		}
		if pair.Orbit.Degree() > maxDegree {
			return point, budget.ErrSpent
		}
		var nums, dens []mpoly.Poly
		for v := range known {
			num, den := point.Orbit.Coordinate(v)
			nums, dens = append(nums, mpoly.FromUnivariate(2, 0, num)), append(dens, mpoly.FromUnivariate(2, 0, den))
		}
		if point, err = pair.Map(ctx, append(nums, mpoly.Var(2, 1)), append(dens, mpoly.Int(2, 1))); err != nil {
			return point, err
		}
	}
	return point, nil
}

// adjoin returns the point whose two coordinates are the parameter of p, and x. It is a common root
// of their minimal polynomials, and narrow enough boxes tell it from the others.
func adjoin(ctx context.Context, p zerodim.RealPoint, x qbar.Real) (zerodim.RealPoint, error) {
	f, _ := x.MinPoly()
	orbits, err := zerodim.Solve(ctx, []mpoly.Poly{mpoly.FromUnivariate(2, 0, p.Orbit.MinPoly()), mpoly.FromUnivariate(2, 1, f)}, nil)
	var candidates []zerodim.RealPoint
	for k := 0; err == nil && k < len(orbits); k++ {
		var points []zerodim.RealPoint
		points, err = orbits[k].RealPoints(ctx)
		candidates = append(candidates, points...)
	}
	for bits := uint(16); err == nil && len(candidates) > 1; bits, err = 2*bits, ctx.Err() {
		candidates = slices.DeleteFunc(candidates, func(c zerodim.RealPoint) bool {
			box := c.Enclose(bits)
			return !box[0].Overlaps(p.Root.Enclose(bits)) || !box[1].Overlaps(x.Enclose(bits))
		})
	}
	if err == nil && len(candidates) == 0 {
		err = errors.New("internal error: two numbers are no roots of their minimal polynomials")
	}
	if err != nil {
		return p, err
	}
	return candidates[0], nil
}
