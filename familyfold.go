package exnash

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
)

// newFamily returns the public form of a family, with an empty boundary.
func newFamily(f *degenerate.Family) Family {
	family := Family{
		Support:     f.Support,
		Dimension:   f.Dimension,
		Sample:      newEquilibrium(f.Sample).Probabilities,
		Description: newDescription(f, f.Region),
		family:      f,
	}
	if f.Closed != nil {
		family.Closed = new(newDescription(f, *f.Closed))
	}
	return family
}

func newDescription(f *degenerate.Family, region degenerate.Region) Description {
	d := Description{Probabilities: f.Probabilities, Payoffs: f.Payoffs}
	for k, p := range f.Parameters {
		parameter := Parameter{Name: p.Name, Player: p.Player, Strategy: p.Strategy}
		for _, r := range region.Ranges[k] {
			parameter.Ranges = append(parameter.Ranges, Range{newBound(r.Lower), newBound(r.Upper)})
		}
		d.Parameters = append(d.Parameters, parameter)
	}
	for _, c := range region.Conditions {
		d.Conditions = append(d.Conditions, Condition{c.Left, newRelation(c.Signs), c.Right})
	}
	return d
}

func newBound(b *semialg.Bound) *Bound {
	if b == nil {
		return nil
	}
	return &Bound{algebraic.Number(b.Value), b.Included}
}

// newRelation returns the relation that gives right minus left these signs.
func newRelation(signs semialg.Signs) Relation {
	switch signs {
	case semialg.Zero:
		return Equal
	case semialg.NonZero:
		return NotEqual
	case semialg.Positive:
		return Less
	}
	return LessOrEqual
}

// fold fills in the boundaries of r's families, whose order must be final. Larger
// supports go first, so that a family on another's boundary is known as such
// before it could take in anything itself.
func fold(ctx context.Context, r *Result) error {
	order, families := make([]int, len(r.Families)), make([]*degenerate.Family, len(r.Families))
	for k, f := range r.Families {
		order[k], families[k] = k, f.family
	}
	points := make([]*solution.Point, len(r.Equilibria))
	for k, e := range r.Equilibria {
		points[k] = e.point
	}
	slices.SortStableFunc(order, func(j, k int) int {
		return cmp.Compare(r.Families[k].Support.Size(), r.Families[j].Support.Size())
	})
	folded := make([]bool, len(r.Families))
	for _, k := range order {
		if folded[k] {
			continue
		}
		boundary, err := parallel.Await(ctx, func() (Boundary, error) { return boundaryOf(ctx, families[k], points, families) })
		if _, panicked := errors.AsType[*parallel.PanicError](err); panicked {
			r.Undecided, r.Complete = append(r.Undecided, Undecided{families[k].Support, err.Error()}), false
		} else if err != nil {
			return err
		}
		r.Families[k].Boundary = boundary
		for _, j := range boundary.Families {
			folded[j] = true
		}
	}
	return nil
}

// boundaryOf returns the points and families that are proved to lie on the edge of f.
func boundaryOf(ctx context.Context, f *degenerate.Family, points []*solution.Point, families []*degenerate.Family) (Boundary, error) {
	var b Boundary
	for k, p := range points {
		if onEdge, err := f.HasOnEdge(ctx, p); err != nil {
			return Boundary{}, err
		} else if onEdge {
			b.Equilibria = append(b.Equilibria, k)
		}
	}
	for k, other := range families {
		if onEdge, err := f.HasFamilyOnEdge(ctx, other); err != nil {
			return Boundary{}, err
		} else if onEdge {
			b.Families = append(b.Families, k)
		}
	}
	return b, ctx.Err()
}
