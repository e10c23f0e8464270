package solve

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/engine/minpoly"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// identify returns the equilibrium at each root of one support, even if there is an error.
// They have minimal polynomials where those are asked for and ctx leaves time.
func identify(ctx context.Context, g *game.Game, roots []*newton.Root, maxDegree int) (points []*solution.Point, err error) {
	points = make([]*solution.Point, len(roots))
	if slices.ContainsFunc(roots, func(root *newton.Root) bool { return root.Settle() == newton.Tied }) {
		maxDegree = max(maxDegree, degenerate.CheapDegree)
	}
	if maxDegree > 0 {
		err = parallel.Protect(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			isolated := solution.Map(roots, func(root *newton.Root) minpoly.Root { return root })
			identified, err := minpoly.Identify(ctx, system.New(g, roots[0].Support), isolated, maxDegree)
			copy(points, identified)
			return err
		})
	}
	for k, p := range points {
		if p == nil {
			points[k] = lazyPoint(g, roots[k])
		}
		points[k].Isolates = roots[k].Isolates
	}
	return points, err
}

// lazyPoint returns the equilibrium at a root, as numbers that are known by their
// enclosures.
func lazyPoint(g *game.Game, root *newton.Root) *solution.Point {
	var known atomic.Pointer[solution.Point]
	lazy := func(enclose func(uint) interval.Real, pick func(*solution.Point) qbar.Real) qbar.Real {
		return qbar.Lazy(enclose, func(ctx context.Context) (qbar.Real, error) {
			if known.Load() == nil {
				points, err := minpoly.Identify(ctx, system.New(g, root.Support), []minpoly.Root{root}, math.MaxInt)
				if err != nil {
					return qbar.Real{}, err
				}
				known.Store(points[0])
			}
			return pick(known.Load()), nil
		})
	}
	p := &solution.Point{Support: root.Support, Index: root.Index()}
	for i, own := range root.Support {
		mixed := make([]qbar.Real, g.NumStrategies(i))
		for place, s := range own {
			mixed[s] = qbar.FromInt(1)
			if len(own) > 1 {
				mixed[s] = lazy(func(bits uint) interval.Real { return root.Probability(i, place, bits) },
					func(q *solution.Point) qbar.Real { return q.Probabilities[i][s] })
			}
		}
		p.Probabilities = append(p.Probabilities, mixed)
		p.Payoffs = append(p.Payoffs, lazy(func(bits uint) interval.Real { return root.Payoff(i, bits) },
			func(q *solution.Point) qbar.Real { return q.Payoffs[i] }))
	}
	return p
}

// sortPoints orders distinct points on one support by their rounded probabilities,
// with more digits while all agree. Unlike an exact comparison, that needs no
// minimal polynomial where two points share a probability.
func sortPoints(ctx context.Context, points []*solution.Point) []*solution.Point {
	return slices.SortedFunc(slices.Values(points), func(a, b *solution.Point) int {
		xs, ys := slices.Concat(a.Probabilities...), slices.Concat(b.Probabilities...)
		for digits := 6; digits < 1<<20; digits *= 4 {
			for k := range xs {
				x, errX := xs[k].Decimal(ctx, digits)
				y, errY := ys[k].Decimal(ctx, digits)
				if errX != nil || errY != nil {
					return 0 // a stopped run's order is not promised
				}
				if x != y {
					return cmp.Compare(x, y)
				}
			}
		}
		return 0
	})
}
