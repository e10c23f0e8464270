package search

import (
	"context"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/symmetry"
)

// This file lets the search visit one support of each orbit under the game's symmetries: its
// leader, which is the greatest when the strategies are read in the order of a [Plan].
//
// Follow an orbit down the tree. Wherever a strategy is decided, keep only the members that play
// it if there are any, and go the way that they do. That ends at one leaf, and no member of the
// orbit beats it on any node of the way, if the strategies are read in the order in which they
// were decided. So a node all of whose supports are beaten by an image may be dropped (Margot,
// 2002), whichever strategies the relaxations choose to branch on. The leaf that is left stands
// for the leader. Both lie in the same task, since tasks decide in the order of the plan. So a
// task covers the leaders in it, whether or not it was run with symmetry.

// symmetries is what the search needs of a group.
type symmetries struct {
	group *symmetry.Group
	// elements are tried on each node. If they are not all, several leaves of an orbit can be left.
	elements []perm.Perm
}

// maxElements is a limit on the symmetries that are tried on a node, sized so that they take
// about as long as its relaxation.
const maxElements = 5000

// UseSymmetry finds the game's symmetries, and makes later runs search only the leader of each
// orbit of supports. The only error is that of ctx.
func (s *Search) UseSymmetry(ctx context.Context) (*symmetry.Group, error) {
	group, err := symmetry.Find(ctx, s.table.Game, s.order())
	if err == nil && !group.IsTrivial() {
		s.symmetry = &symmetries{group, group.Elements(maxElements)}
	}
	return group, err
}

// isOutranked reports whether some symmetry turns each support of a node into one that beats it.
func (w *worker) isOutranked(n *node) bool {
	s := w.pool.search.symmetry
	if s == nil {
		return false
	}
	w.isPlayed = append(w.isPlayed[:0], make([]bool, s.group.Points())...)
	for i, own := range n.allowed {
		for place, strategy := range own {
			w.isPlayed[s.group.Number(i, strategy)] = n.played[i][place]
		}
	}
	w.decided = w.decided[:0]
	for _, d := range n.path {
		w.decided = append(w.decided, s.group.Number(d.Player, d.Strategy))
	}
	for _, element := range s.elements {
		// An open strategy counts as unplayed, which can only make the image less.
		for _, point := range w.decided {
			if image := w.isPlayed[element[point]]; image != w.isPlayed[point] {
				if image {
					return true
				}
				break
			}
		}
	}
	return false
}

// leader returns the leader of a support's orbit, or nil if the run is stopped.
func (w *worker) leader(support game.Support) symmetry.Pattern {
	group := w.pool.search.symmetry.group
	orbit, _ := group.Orbit(w.pool.ctx, group.PatternOf(support))
	return orbit.Leader
}

// leads reports whether a support is to be searched in its own right.
func (w *worker) leads(support game.Support) bool {
	return w.pool.search.symmetry == nil || !w.dominance.excludes(support) && w.leader(support).Support().Compare(support) == 0
}

// searchOrbit searches the leader of a support's orbit, unless that is done.
func (w *worker) searchOrbit(support game.Support) {
	s := w.pool.search.symmetry
	if s == nil {
		w.searchSupport(support, nil)
		return
	}
	if w.dominance.excludes(support) {
		return
	}
	if leader := w.leader(support); leader != nil {
		if _, done := w.pool.searched.Load(leader.Key()); !done {
			w.searchSupport(leader.Support(), nil)
			w.pool.searched.Store(leader.Key(), nil)
		}
	}
}

// RunOrbits searches the leaders of the supports' orbits until ctx ends. Several goroutines at a
// time call found. The only error is an internal one.
func (s *Search) RunOrbits(ctx context.Context, supports []game.Support, workers int, found func(Finding)) error {
	return s.runJobs(ctx, workers, len(supports), found, func(w *worker, job int) { w.searchOrbit(supports[job]) })
}
