package solve

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
)

// fold fills in the boundaries of the families, whose order must be final. Larger supports
// go first, so that a family on another's boundary is known as such before it could take in
// anything itself.
func (a *Answer) fold(ctx context.Context) error {
	points, families := a.Equilibria, a.Families
	folded := map[*degenerate.Family]bool{}
	largerFirst := func(f, g *degenerate.Family) int { return cmp.Compare(g.Support.Size(), f.Support.Size()) }
	for _, f := range slices.SortedStableFunc(slices.Values(families), largerFirst) {
		if folded[f] {
			continue
		}
		boundary, err := parallel.Await(ctx, func() (solution.Boundary, error) { return boundaryOf(ctx, f, points, families) })
		if _, panicked := errors.AsType[*parallel.PanicError](err); panicked {
			a.LeaveOpen(f.Support, err.Error())
		} else if err != nil {
			return err
		}
		f.Boundary = boundary
		for _, k := range boundary.Families {
			folded[families[k]] = true
		}
	}
	return nil
}

// boundaryOf returns the points and families that are proved to lie on the edge of f.
func boundaryOf(ctx context.Context, f *degenerate.Family, points []*solution.Point, families []*degenerate.Family) (b solution.Boundary, err error) {
	for k, p := range points {
		if onEdge, err := f.HasOnEdge(ctx, p); err != nil {
			return b, err
		} else if onEdge {
			b.Equilibria = append(b.Equilibria, k)
		}
	}
	for k, other := range families {
		if onEdge, err := f.HasFamilyOnEdge(ctx, other); err != nil {
			return b, err
		} else if onEdge {
			b.Families = append(b.Families, k)
		}
	}
	return b, ctx.Err()
}
