package solve

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/relabel"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
)

// This file makes the full answer from what is found on one support of each orbit.

// overtime is how long after its context has ended an answer is still copied or reduced.
const overtime = 500 * time.Millisecond

// copyAll returns the settlements with those of all images of their supports, in order. Once it
// has enough equilibria and families, unless that is zero, it makes no more. If it is cut
// short, the error is that of ctx.
func copyAll(ctx context.Context, g form.Game, group *symmetry.Group, settled []settlement, enough int) ([]settlement, error) {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	all, size := slices.Clone(settled), 0
	for _, t := range settled {
		size += t.size()
	}
	keeping, err := group.KeepingPayoffs(extended)
	for k := 0; k < len(settled) && err == nil && (enough == 0 || size < enough); k++ {
		if t := settled[k]; t.size() > 0 || t.undecided != "" {
			var copies []settlement
			copies, err = t.copies(extended, g, group, keeping)
			all, size = append(all, copies...), size+len(copies)*t.size()
		}
	}
	slices.SortFunc(all, func(s, t settlement) int { return s.support.Compare(t.support) })
	if extended.Err() != nil {
		err = ctx.Err()
	}
	return all, err
}

// copies returns the settlements of the other images of t's support. Payoffs are worked out once for
// each orbit of the subgroup that keeps them.
func (t settlement) copies(ctx context.Context, g form.Game, group, keeping *symmetry.Group) (all []settlement, err error) {
	firsts := []symmetry.Map{{}} // the first stands for the identity
	if keeping != group {
		if firsts, err = group.Images(ctx, group.PatternOf(t.support), nil); err != nil {
			return nil, err
		}
	}
	seen := map[string]bool{}
	for k, m := range firsts {
		first := t
		if k > 0 {
			if seen[symmetry.Pattern(symmetry.Pull(m, group.PatternOf(t.support))).Key()] {
				continue
			}
			first = t.copy(ctx, relabel.New(g, g, m, false))
			all = append(all, first)
		}
		images, err := keeping.Images(ctx, group.PatternOf(first.support), nil)
		if err != nil {
			return all, err
		}
		copies, err := parallel.Map(ctx, len(images)-1, copyCost, func(k int) (settlement, error) {
			return first.copy(ctx, relabel.New(g, g, images[k+1], true)), nil
		})
		if err != nil {
			return all, err
		}
		for _, c := range copies {
			all, seen[group.PatternOf(c.support).Key()] = append(all, c), true
		}
	}
	return all, nil
}

// copyCost is a guess at the word products that a copy takes.
const copyCost = 2000

// copy returns what a view makes of a settlement without roots.
func (t settlement) copy(ctx context.Context, view *relabel.View) settlement {
	c := settlement{support: view.Support(t.support), undecided: t.undecided, err: t.err}
	for _, p := range t.points {
		copied, err := view.Point(ctx, p)
		c.points, c.err = append(c.points, copied), cmp.Or(c.err, err)
	}
	for _, f := range t.families {
		if copied, err := f.Copy(ctx, view); err != nil {
			c.undecided = "the run was stopped before it was decided"
			c.fail(ctx, err)
		} else {
			c.families = append(c.families, copied)
		}
	}
	return c
}

// copiedBoundaries returns the [boundaryFinder] that maps the boundary of a copy's original. The
// answer must be complete.
func (a *Answer) copiedBoundaries() boundaryFinder {
	points, families, direct := a.Equilibria, a.Families, a.boundaries()
	pointRuns := runs(solution.Map(points, func(p *solution.Point) game.Support { return p.Support }))
	familyRuns := runs(solution.Map(families, func(f *degenerate.Family) game.Support { return f.Support }))
	var known sync.Map // of functions that give an original's boundary
	return func(ctx context.Context, f *degenerate.Family) (solution.Boundary, error) {
		original, view := f.Original()
		once, _ := known.LoadOrStore(original, sync.OnceValues(func() (solution.Boundary, error) { return direct(ctx, original) }))
		b, err := once.(func() (solution.Boundary, error))()
		if view == nil || err != nil {
			return b, err
		}
		if b.Equilibria, err = pointRuns.copy(b.Equilibria, view, func(k int) (bool, error) { return f.HasOnEdge(ctx, points[k]) }); err == nil {
			b.Families, err = familyRuns.copy(b.Families, view, func(k int) (bool, error) { return f.HasFamilyOnEdge(ctx, families[k]) })
		}
		return b, err
	}
}

// runs are the supports of a list's entries, in order.
type runs []game.Support

// of returns the positions from and to which the entries have a support.
func (r runs) of(support game.Support) (from, to int) {
	from, _ = slices.BinarySearchFunc(r, support, game.Support.Compare)
	for to = from; to < len(r) && r[to].Compare(support) == 0; to++ {
	}
	return from, to
}

// copy returns the entries that pass a test, given the rising positions of those that pass its
// original. A symmetry maps all the entries of a support together, but not each to one. So
// those of a support on which only some passed are tested anew.
func (r runs) copy(passed []int, view *relabel.View, test func(k int) (bool, error)) (copies []int, err error) {
	for len(passed) > 0 {
		from, to := r.of(r[passed[0]])
		count, _ := slices.BinarySearch(passed, to)
		all := count == to-from
		from, to = r.of(view.Support(r[passed[0]]))
		for k := from; k < to; k++ {
			ok := all
			if !all {
				if ok, err = test(k); err != nil {
					return nil, err
				}
			}
			if ok {
				copies = append(copies, k)
			}
		}
		passed = passed[count:]
	}
	slices.Sort(copies)
	return copies, nil
}
