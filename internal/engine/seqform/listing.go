package seqform

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
)

// A subset is a maximal cell, with as much as has been worked out of it.
type subset struct {
	*cell
	sides [2]*polytope
	// family is nil if the cell is a point, or is not described.
	family *solution.Family[qbar.Real]
	// points are those to be listed: the centre until there is a family, and then its corners or none.
	points []pair
}

// A lister turns cells into an answer.
type lister struct {
	*filter
	subsets   []subset
	undecided []solution.Undecided
	// connected is nil until it tells which subsets lie in one component.
	connected perm.Partition
}

func newLister(f *filter, cells []*cell) *lister {
	l := &lister{filter: f, subsets: solution.Map(cells, func(c *cell) subset { return subset{cell: c, points: []pair{f.pairAt(c.centre)}} })}
	slices.SortFunc(l.subsets, func(s, t subset) int { return s.points[0].compare(t.points[0]) })
	return l
}

// describe finds the families, and if asked their corners and components. The only error is that of ctx.
func (l *lister) describe(ctx context.Context, corners bool) error {
	for k := range l.subsets {
		s := &l.subsets[k]
		if err := s.describe(ctx, l.sequenceForm); errors.Is(err, errTooManyPlans) && ctx.Err() == nil {
			l.undecided = append(l.undecided, solution.Undecided{Support: l.point(s.points[0]).Support, Reason: err.Error()})
		} else if err != nil {
			return ctx.Err()
		}
	}
	if !corners || l.undecided != nil {
		return nil
	}
	connected := perm.Singletons(len(l.subsets))
	if listCorners(ctx, l.subsets, l.sequences()) {
		l.joinAtCorners(connected)
	} else {
		l.joinByPrograms(ctx, connected)
	}
	if ctx.Err() == nil {
		l.connected = connected
	}
	return ctx.Err()
}

func (s *subset) describe(ctx context.Context, f *sequenceForm) (err error) {
	for i := range s.sides {
		if s.sides[i], err = newPolytope(ctx, f, s.cell, i); err != nil {
			return err
		}
	}
	if len(s.sides[0].free)+len(s.sides[1].free) == 0 {
		return nil
	}
	family, err := newFamily(ctx, s.cell, s.sides)
	if err == nil {
		s.family, s.points = &family, nil
	}
	return err
}

// joinAtCorners joins the subsets that meet, which they do in a face of both.
func (l *lister) joinAtCorners(connected perm.Partition) {
	owners := map[pair]int{}
	for k, s := range l.subsets {
		for _, p := range s.points {
			if owner, known := owners[p]; known {
				connected.Join(owner, k)
			}
			owners[p] = k
		}
	}
}

// joinByPrograms does so without the corners. A subset that is a point meets no other.
func (l *lister) joinByPrograms(ctx context.Context, connected perm.Partition) {
	for k, s := range l.subsets {
		for j := 0; j < k && s.family != nil && ctx.Err() == nil; j++ {
			if t := l.subsets[j]; t.family != nil && connected.Leader(j) != connected.Leader(k) && l.meet(ctx, s.cell, t.cell) {
				connected.Join(j, k)
			}
		}
	}
}

func (l *lister) listing(finished bool) solution.Listing {
	var pairs []pair
	place := map[pair]int{}
	for _, s := range l.subsets {
		for _, p := range s.points {
			if _, known := place[p]; !known {
				place[p], pairs = 0, append(pairs, p)
			}
		}
	}
	slices.SortFunc(pairs, pair.compare)
	for k, p := range pairs {
		place[p] = k
	}
	listing := solution.Listing{Points: solution.Map(pairs, l.point), Undecided: l.undecided, Finished: finished}
	parts := make([]solution.Component, len(l.subsets))
	for k, s := range l.subsets {
		part := solution.NashSubset{Equilibria: solution.Map(s.points, func(p pair) int { return place[p] })}
		slices.Sort(part.Equilibria)
		if s.family != nil {
			part.Dimension, s.family.Boundary.Equilibria = s.family.Dimension, part.Equilibria
			parts[k].Families, listing.Families = []int{len(listing.Families)}, append(listing.Families, *s.family)
		}
		if len(s.points) > 0 {
			parts[k].Equilibria, parts[k].Subsets = part.Equilibria, []solution.NashSubset{part}
		}
	}
	if l.connected != nil {
		listing.Components = components(parts, l.connected)
	}
	return listing
}

// components joins the parts that are connected. They come in the order of their first
// equilibrium, after those that list none.
func components(parts []solution.Component, connected perm.Partition) []solution.Component {
	list := solution.Map(connected.Classes(), func(class []int) solution.Component {
		c := solution.Component{Equilibria: []int{}, Subsets: []solution.NashSubset{}}
		for _, k := range class {
			c.Equilibria, c.Subsets = append(c.Equilibria, parts[k].Equilibria...), append(c.Subsets, parts[k].Subsets...)
			c.Families = append(c.Families, parts[k].Families...)
		}
		slices.Sort(c.Equilibria)
		c.Equilibria = slices.Compact(c.Equilibria)
		slices.SortFunc(c.Subsets, func(s, t solution.NashSubset) int { return slices.Compare(s.Equilibria, t.Equilibria) })
		return c
	})
	slices.SortFunc(list, func(c, d solution.Component) int {
		return cmp.Or(slices.Compare(c.Equilibria, d.Equilibria), slices.Compare(c.Families, d.Families))
	})
	return list
}
