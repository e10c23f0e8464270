package pure

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// OfTree lists the pure Nash equilibria of a tree with perfect recall, each once. They are in
// reduced strategies: a set that its player's own moves rule out is left open.
//
// It chooses an action at one set after another: first where play goes, and then where one
// player's deviation leads. It turns back as soon as [bounds] prove that somebody gains by another
// plan, whatever is chosen later. Once all those sets have their actions the bounds are exact, so
// the profile is an equilibrium, and it is one with any actions at the sets that remain.
func OfTree(ctx context.Context, g *tree.Game, r solution.TreeRequest) (solution.Listing, error) {
	var l solution.Listing
	if err := g.CheckRecall(); err != nil {
		return l, err
	}
	whole := stem.Whole(g)
	b, err := newBounds(ctx, whole)
	if err != nil {
		return l, err
	}
	s := treeSearch{bounds: b, failures: make([]int, len(whole.Sets)), ruledOut: make([]bool, len(whole.Sets))}
	const reportEvery = 64
	// Each round makes a choice that no round before has made.
	for round := 0; !l.Finished && (r.StopAfter <= 0 || len(l.Points) < r.StopAfter); round++ {
		if err := ctx.Err(); err != nil {
			return l, err
		}
		if r.Progress != nil && round%reportEvery == 0 {
			r.Progress(s.done(), len(l.Points))
		}
		if s.isFree() || s.allowEquilibrium() {
			if s.descend(len(l.Points)) {
				continue
			}
			l.Points = append(l.Points, solution.FromBehaviour(g, whole, s.probabilities()))
		}
		l.Finished = !s.advance(len(l.Points))
	}
	if l.Finished {
		slices.SortFunc(l.Points, func(p, q *solution.Point) int { return p.Support.Compare(q.Support) })
	}
	return l, nil
}

// A treeSearch goes through the choices of actions, depth first.
type treeSearch struct {
	*bounds
	stack []branching
	// failures counts how often no action at a set led to an equilibrium.
	failures []int
	// ruledOut holds for the sets up to that of the last branching, if it is free.
	ruledOut []bool
}

// A branching is a set at which each action is tried in turn.
type branching struct {
	set int
	// free says that no single player can make play reach the set.
	free bool
	// found is the number of equilibria that came before.
	found int
}

func (s *treeSearch) isFree() bool { return len(s.stack) > 0 && s.stack[len(s.stack)-1].free }

// descend takes the first action at another set, and reports false if none is left.
func (s *treeSearch) descend(found int) bool {
	next := branching{set: stem.None, found: found}
	if !s.isFree() {
		next.set = s.urgentSet()
	}
	if next.set == stem.None {
		next.set, next.free = s.freeSet(), true
	}
	if next.set == stem.None {
		return false
	}
	s.stack, s.choice[next.set] = append(s.stack, next), 0
	return true
}

// urgentSet returns an open set that play reaches, or else one that a deviation does. It prefers
// those that failed most, so that a dead end is not met anew after each choice that is no cause of it.
func (s *treeSearch) urgentSet() int {
	best, onPath := stem.None, false
	for k, n := range s.Nodes {
		at := s.access[k]
		if n.Set == stem.None || s.choice[n.Set] != open || !at.sure || at.deviator == several || at.deviator == s.Sets[n.Set].Player {
			continue
		}
		here := at.deviator == nobody
		if best == stem.None || here && !onPath || here == onPath && s.failures[n.Set] > s.failures[best] {
			best, onPath = n.Set, here
		}
	}
	return best
}

// freeSet returns the first open set that its player's moves do not rule out.
func (s *treeSearch) freeSet() int {
	from := 0
	if s.isFree() {
		from = s.stack[len(s.stack)-1].set + 1
	}
	for k := from; k < len(s.Sets); k++ {
		after := s.Sets[k].After
		s.ruledOut[k] = after != stem.None && (s.ruledOut[s.SetOf[after]] || !s.isChosen(after))
		if !s.ruledOut[k] && s.choice[k] == open {
			return k
		}
	}
	return stem.None
}

// advance takes the next action at the last set that has one, and reports false if none has.
func (s *treeSearch) advance(found int) bool {
	for ; len(s.stack) > 0; s.stack = s.stack[:len(s.stack)-1] {
		last := s.stack[len(s.stack)-1]
		if s.choice[last.set]++; s.choice[last.set] < s.Sets[last.set].Size {
			return true
		}
		if s.choice[last.set] = open; last.found == found {
			s.failures[last.set]++
		}
	}
	return false
}

// done returns the share of the choices that lie behind.
func (s *treeSearch) done() (share float64) {
	for _, b := range slices.Backward(s.stack) {
		share = (float64(s.choice[b.set]) + share) / float64(s.Sets[b.set].Size)
	}
	return share
}

func (s *treeSearch) probabilities() []*big.Rat {
	p, one := slices.Repeat([]*big.Rat{new(big.Rat)}, len(s.SetOf)), big.NewRat(1, 1)
	for k, set := range s.Sets {
		p[set.First+max(s.choice[k], 0)] = one
	}
	return p
}
