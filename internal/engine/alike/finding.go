package alike

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/engine/minpoly"
	"github.com/exnash/exnash/internal/solution"
)

// A Finding holds what the search has proved on one support.
type Finding struct {
	Support game.Support
	// Points are distinct equilibria with exactly that support. They may lack minimal polynomials.
	Points []*solution.Point
	// Hard says that there may be others, which is for exact algebra to decide.
	Hard bool
	// Failure is an internal error that the search met. The support is then Hard.
	Failure error

	// roots is empty, or has that of each point.
	roots []*root
}

func rootsFinding(support game.Support, roots []*root, hard bool) Finding {
	return Finding{Support: support, Points: solution.Map(roots, (*root).point), Hard: hard, roots: roots}
}

// Part returns the finding with only the points from one number up to another.
func (f Finding) Part(from, to int) Finding {
	if f.Points = f.Points[from:to]; len(f.roots) > 0 {
		f.roots = f.roots[from:to]
	}
	return f
}

// IsLazy reports whether the points lack their minimal polynomials.
func (f Finding) IsLazy() bool { return len(f.roots) > 0 }

// Identify returns all the points, even if there is an error. They have minimal polynomials
// where [minpoly.Identify] finds them, and ctx leaves time.
func (f Finding) Identify(ctx context.Context, maxDegree int) ([]*solution.Point, error) {
	if !f.IsLazy() || maxDegree < 1 {
		return f.Points, nil
	}
	points := slices.Clone(f.Points)
	err := parallel.Protect(func() error {
		exact, err := minpoly.Identify(ctx, f.roots[0].sys, solution.Map(f.roots, func(r *root) minpoly.Root { return r }), maxDegree)
		for k, p := range exact {
			if p != nil {
				points[k] = p
			}
		}
		return err
	})
	return points, err
}

// point returns the equilibrium at a root, as numbers that are known by their enclosures.
func (r *root) point() *solution.Point {
	var known atomic.Pointer[zerodim.RealPoint]
	return solution.Lazy(r.sys, r.Enclose, func(ctx context.Context) (zerodim.RealPoint, error) {
		if known.Load() == nil {
			x, err := r.locate(ctx)
			if err != nil {
				return zerodim.RealPoint{}, err
			}
			known.Store(x)
		}
		return *known.Load(), nil
	})
}

// locate returns the root exactly, whatever its degree.
func (r *root) locate(ctx context.Context) (*zerodim.RealPoint, error) {
	points, err := minpoly.Identify(ctx, r.sys, []minpoly.Root{r}, math.MaxInt)
	if err != nil {
		return nil, err
	}
	if points[0].Exact != nil {
		return points[0].Exact, nil
	}
	rats := make([]*big.Rat, len(r.sys.Vars))
	for v, x := range r.sys.Vars {
		rats[v], _ = points[0].Probabilities[x.Player][x.Strategy].Rat()
	}
	only, err := zerodim.RationalOrbit(rats).RealPoints(ctx)
	if err != nil {
		return nil, err
	}
	return &only[0], nil
}
