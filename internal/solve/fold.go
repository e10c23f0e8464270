package solve

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
)

// A boundaryFinder returns the entries of an answer that are proved to lie on the edge of one of
// its families. Several goroutines at a time call it.
type boundaryFinder func(ctx context.Context, f *degenerate.Family) (solution.Boundary, error)

// fold fills in the boundaries of the families, whose order must be final. Larger supports
// go first, so that a family on another's boundary is known as such before it could take in
// anything itself.
func (a *Answer) fold(ctx context.Context, boundaryOf boundaryFinder) error {
	bySize, folded := map[int][]*degenerate.Family{}, map[*degenerate.Family]bool{}
	for _, f := range a.Families {
		bySize[f.Support.Size()] = append(bySize[f.Support.Size()], f)
	}
	type result struct {
		boundary solution.Boundary
		panicked *parallel.PanicError
	}
	for _, size := range slices.Backward(slices.Sorted(maps.Keys(bySize))) {
		open := slices.DeleteFunc(bySize[size], func(f *degenerate.Family) bool { return folded[f] || f.Closed == nil })
		results, err := parallel.Await(ctx, func() ([]result, error) {
			return parallel.Map(ctx, len(open), math.MaxInt32, func(k int) (r result, err error) {
				err = parallel.Protect(func() (err error) {
					r.boundary, err = boundaryOf(ctx, open[k])
					return err
				})
				if errors.As(err, &r.panicked) {
					err = nil
				}
				return r, err
			})
		})
		if err != nil {
			return err
		}
		for k, r := range results {
			if open[k].Boundary = r.boundary; r.panicked != nil {
				a.LeaveOpen(open[k].Support, r.panicked.Error())
			}
			for _, k := range r.boundary.Families {
				folded[a.Families[k]] = true
			}
		}
	}
	return nil
}

// boundaries returns the [boundaryFinder] that asks about each entry in turn.
func (a *Answer) boundaries() boundaryFinder {
	points, families := a.Equilibria, a.Families
	return func(ctx context.Context, f *degenerate.Family) (b solution.Boundary, err error) {
		if b.Equilibria, err = positions(len(points), func(k int) (bool, error) { return f.HasOnEdge(ctx, points[k]) }); err == nil {
			b.Families, err = positions(len(families), func(k int) (bool, error) { return f.HasFamilyOnEdge(ctx, families[k]) })
		}
		return b, cmp.Or(err, ctx.Err())
	}
}

// positions returns the numbers below n that pass a test.
func positions(n int, test func(k int) (bool, error)) (passed []int, err error) {
	for k := range n {
		if ok, err := test(k); err != nil {
			return nil, err
		} else if ok {
			passed = append(passed, k)
		}
	}
	return passed, nil
}
