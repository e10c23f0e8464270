package solve

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/relabel"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
)

// A reduction leaves in an answer one entry for each set of symmetric copies.
type reduction struct {
	*Answer
	group *symmetry.Group
	// patterns and orbits are those of the equilibria before it, and kept gives for each of those
	// the position of the one that stands for it. origins leads back from those.
	patterns      []symmetry.Pattern
	orbits        []symmetry.Orbit
	kept, origins []int
}

// findAndReduce is [Answer.reduce] by all symmetries of the answer's game.
func (a *Answer) findAndReduce(ctx context.Context, enough int) error {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	group, err := parallel.Await(extended, func() (*symmetry.Group, error) { return symmetry.Find(extended, a.Game, nil) })
	if err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	return a.reduce(ctx, group, enough)
}

// reduce keeps the first of each set of copies, at most enough in all unless that is zero, and
// folds the families. If ctx ends, what is not yet reduced stays as it is, without a number of copies.
func (a *Answer) reduce(ctx context.Context, group *symmetry.Group, enough int) error {
	a.Symmetry, a.Roles = &Symmetry{(*solution.Count)(group.Order()), group.Generators(), group.Partial}, group.Roles().Members
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	for _, f := range a.Families {
		f.Boundary = solution.Boundary{} // its positions are about to change
	}
	r := &reduction{Answer: a, group: group}
	for _, step := range []func(context.Context) error{r.reducePoints, r.reduceFamilies, r.reduceUndecided} {
		if err := step(extended); err != nil {
			return cmp.Or(ctx.Err(), err)
		}
	}
	a.truncate(enough)
	return a.fold(ctx, r.boundaries())
}

// truncate keeps the first equilibria and families, enough in all unless that is zero. The
// families must not be folded yet.
func (a *Answer) truncate(enough int) {
	if enough > 0 && len(a.Equilibria)+len(a.Families) > enough {
		a.Equilibria, a.Families, a.Components = take(a.Equilibria, &enough), take(a.Families, &enough), nil
		a.Complete, a.Ending = false, EnoughFound
	}
}

func (r *reduction) reducePoints(ctx context.Context) (err error) {
	if r.group.IsTrivial() && len(r.Components)+len(r.Families) == 0 { // which spares a long list of pure ones
		one := (*solution.Count)(big.NewInt(1))
		for _, p := range r.Equilibria {
			p.Copies = one
		}
		return nil
	}
	if r.patterns, err = valuePatterns(ctx, r.Equilibria); err != nil {
		return err
	}
	var points []*solution.Point
	position := map[string]int{}
	for k, p := range r.Equilibria {
		orbit, err := r.group.Orbit(ctx, r.patterns[k])
		if err != nil {
			return err
		}
		at, seen := position[orbit.Leader.Key()]
		if !seen {
			first := *p
			first.Copies, at = (*solution.Count)(orbit.Size), len(points)
			position[orbit.Leader.Key()], points, r.origins = at, append(points, &first), append(r.origins, k)
		}
		if r.kept = append(r.kept, at); len(r.Components) > 0 {
			r.orbits = append(r.orbits, orbit)
		}
	}
	if len(r.Components) > 0 {
		if err := r.reduceComponents(ctx); err != nil {
			return err
		}
	}
	r.Equilibria = points
	return nil
}

// reduceComponents needs all extreme equilibria, which the symmetries permute.
func (r *reduction) reduceComponents(ctx context.Context) error {
	position := map[string]int{}
	for k, pattern := range r.patterns {
		position[pattern.Key()] = k
	}
	var moves []perm.Perm
	for _, m := range r.group.Generators() {
		if err := ctx.Err(); err != nil {
			return err
		}
		moves = append(moves, solution.Map(r.patterns, func(p symmetry.Pattern) int { return position[symmetry.Pattern(symmetry.Pull(m, p)).Key()] }))
	}
	// copies counts the images of a set of equilibria, unless it is itself an image of an earlier one.
	copies := func(set []int, seen map[string]bool) *solution.Count {
		name := func(set []int) string { return symmetry.Pattern{set}.Key() }
		if seen[name(set)] {
			return nil
		}
		images := perm.OrbitOf(set, moves, func(set []int, move perm.Perm) []int {
			return slices.Sorted(slices.Values(perm.Perm(set).Then(move)))
		}, name)
		for _, image := range images {
			seen[name(image)] = true
		}
		return (*solution.Count)(big.NewInt(int64(len(images))))
	}
	var components []solution.Component
	seenComponents, seenSubsets := map[string]bool{}, map[string]bool{}
	for _, c := range r.Components {
		reduced := solution.Component{Copies: copies(c.Equilibria, seenComponents)}
		if reduced.Copies == nil {
			continue
		}
		reduced.Equilibria = slices.Compact(slices.Sorted(slices.Values(perm.Perm(c.Equilibria).Then(r.kept))))
		for _, s := range c.Subsets {
			if err := ctx.Err(); err != nil {
				return err
			}
			if count := copies(s.Equilibria, seenSubsets); count != nil {
				reduced.Subsets = append(reduced.Subsets, r.subset(s, count))
			}
		}
		components = append(components, reduced)
	}
	r.Components = components
	return nil
}

// subset gives the vertices of a Nash subset as images of the equilibria that are kept.
func (r *reduction) subset(s solution.NashSubset, copies *solution.Count) solution.NashSubset {
	reduced := solution.NashSubset{Dimension: s.Dimension, Copies: copies}
	for _, k := range slices.SortedStableFunc(slices.Values(s.Equilibria), func(k, l int) int { return r.kept[k] - r.kept[l] }) {
		// Both are pulled to one leader.
		first := r.orbits[r.origins[r.kept[k]]]
		reduced.Equilibria = append(reduced.Equilibria, r.kept[k])
		reduced.Symmetries = append(reduced.Symmetries, first.From.Inverse().Then(r.orbits[k].From))
	}
	return reduced
}

// firstOfOrbits returns the number of images of each support, or nil where an earlier one is an image.
func (r *reduction) firstOfOrbits(ctx context.Context, supports []game.Support) ([]*big.Int, error) {
	sizes, seen := make([]*big.Int, len(supports)), map[string]bool{}
	for k, support := range supports {
		orbit, err := r.group.Orbit(ctx, r.group.PatternOf(support))
		if err != nil {
			return nil, err
		}
		if !seen[orbit.Leader.Key()] {
			seen[orbit.Leader.Key()], sizes[k] = true, orbit.Size
		}
	}
	return sizes, nil
}

func (r *reduction) reduceUndecided(ctx context.Context) error {
	sizes, err := r.firstOfOrbits(ctx, solution.Map(r.Undecided, func(u solution.Undecided) game.Support { return u.Support }))
	if err != nil {
		return err
	}
	var undecided []solution.Undecided
	for k, u := range r.Undecided {
		if u.Copies = (*solution.Count)(sizes[k]); u.Copies != nil {
			undecided = append(undecided, u)
		}
	}
	r.Undecided = undecided
	return nil
}

func (r *reduction) reduceFamilies(ctx context.Context) error {
	all := r.Families
	supports := runs(solution.Map(all, func(f *degenerate.Family) game.Support { return f.Support }))
	sizes, err := r.firstOfOrbits(ctx, supports)
	if err != nil {
		return err
	}
	kept, err := parallel.Await(ctx, func() ([][]*degenerate.Family, error) {
		return parallel.Map(ctx, len(all), copyCost, func(k int) ([]*degenerate.Family, error) {
			if sizes[k] == nil {
				return nil, nil
			}
			_, to := supports.of(supports[k])
			return r.distinctFamilies(ctx, all[k:to], sizes[k])
		})
	})
	if err == nil {
		r.Families = slices.Concat(kept...)
	}
	return err
}

// distinctFamilies takes all families of a support that has so many images. It returns those that
// lie in no copy of an earlier one, with their numbers of copies where those can be proved.
func (r *reduction) distinctFamilies(ctx context.Context, families []*degenerate.Family, supports *big.Int) (kept []*degenerate.Family, err error) {
	// A symmetry that keeps the support keeps the union of its families, but perhaps not each.
	var generators []symmetry.Map
	countable := true
	if len(families) > 1 {
		stabiliser, err := r.group.Stabiliser(ctx, r.group.PatternOf(families[0].Support))
		if err != nil {
			return nil, err
		}
		generators, countable = stabiliser.Generators(), !stabiliser.Partial
	}
	var earlier []*degenerate.Family
	for _, f := range families {
		if covered, err := f.IsWithinOneOf(ctx, earlier); err != nil {
			return nil, err
		} else if covered == solution.Proved {
			continue
		}
		images, counted, err := f.Images(ctx, generators)
		if err != nil {
			return nil, err
		}
		first := *f
		if counted && countable {
			first.Copies = (*solution.Count)(new(big.Int).Mul(supports, big.NewInt(int64(len(images)))))
		}
		kept, earlier = append(kept, &first), append(earlier, images...)
	}
	return kept, nil
}

// boundaries returns the [boundaryFinder] that asks about each copy of each entry.
func (r *reduction) boundaries() boundaryFinder {
	points, families := r.Equilibria, r.Families
	return func(ctx context.Context, f *degenerate.Family) (b solution.Boundary, err error) {
		someCopy := func(support game.Support, pattern symmetry.Pattern, onEdge func(*relabel.View) (bool, error)) (ok bool, err error) {
			if support.Size() >= f.Support.Size() {
				return false, nil
			}
			images, err := r.group.Images(ctx, pattern, f.Support)
			for k := 0; k < len(images) && !ok && err == nil; k++ {
				ok, err = onEdge(relabel.New(r.Game, r.Game, images[k], true)) // payoffs do not matter here
			}
			return ok, err
		}
		b.Equilibria, err = positions(len(points), func(k int) (bool, error) {
			if points[k].Index != 0 {
				return false, nil
			}
			return someCopy(points[k].Support, r.patterns[r.origins[k]], func(view *relabel.View) (bool, error) {
				copied, err := view.Point(ctx, points[k])
				if err != nil {
					return false, err
				}
				return f.HasOnEdge(ctx, copied)
			})
		})
		if err != nil {
			return b, err
		}
		b.Families, err = positions(len(families), func(k int) (bool, error) {
			return someCopy(families[k].Support, r.group.PatternOf(families[k].Support), func(view *relabel.View) (bool, error) {
				copied, err := families[k].Copy(ctx, view)
				if err != nil {
					return false, err
				}
				return f.HasFamilyOnEdge(ctx, copied)
			})
		})
		return b, err
	}
}
