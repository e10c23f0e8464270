package search

import (
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/symmetry"
)

// A node is the set of supports that hold all played strategies and only allowed ones.
type node struct {
	allowed game.Support
	played  [][]bool // by player and place in allowed
	// path lists the strategies that were settled on the way here from the root.
	path []symmetry.Strategy

	tableau lp.Tableau[float32]
	warm    bool // whether the tableau belongs to this node
	// scaled says that the worker's [scaledRelaxation] stands in for the tableau.
	scaled bool
	// switches names the tableau's constraints, dropped ones too.
	switches []strategySwitch
}

// A strategySwitch is a player's move from one strategy to another.
type strategySwitch struct{ player, from, to int }

// A choice names a strategy by its place among a player's allowed ones. It is open
// until the strategy is marked as played or removed.
type choice struct{ player, place int }

// assign makes n the node in which the given strategies are allowed and those
// marked in played, unless that is nil, are played. A player's only strategy is
// always played.
func (n *node) assign(allowed game.Support, played [][]bool) {
	n.allowed = slices.Grow(n.allowed[:0], len(allowed))[:len(allowed)]
	n.played = slices.Grow(n.played[:0], len(allowed))[:len(allowed)]
	for i, own := range allowed {
		n.allowed[i] = append(n.allowed[i][:0], own...)
		n.played[i] = append(n.played[i][:0], make([]bool, len(own))...)
		if played != nil {
			copy(n.played[i], played[i])
		}
		n.played[i][0] = n.played[i][0] || len(own) == 1
	}
	n.warm, n.scaled, n.path = false, false, n.path[:0]
}

// decide settles whether an open choice is played.
func (n *node) decide(c choice, played bool) {
	i := c.player
	n.path = append(n.path, symmetry.Strategy{Player: i, Strategy: n.allowed[i][c.place]})
	if played {
		n.played[i][c.place] = true
		return
	}
	n.allowed[i] = slices.Delete(n.allowed[i], c.place, c.place+1)
	n.played[i] = slices.Delete(n.played[i], c.place, c.place+1)
	n.played[i][0] = n.played[i][0] || len(n.played[i]) == 1
}

// state says whether a strategy is allowed and played, and gives its place.
func (n *node) state(player, strategy int) (place int, allowed, played bool) {
	place, allowed = slices.BinarySearch(n.allowed[player], strategy)
	return place, allowed, allowed && n.played[player][place]
}

// step returns the distance between neighbouring points along a player's axis;
// after the last player, that is the number of points.
func (n *node) step(player int) int {
	step := 1
	for _, own := range n.allowed[:player] {
		step *= len(own)
	}
	return step
}

func (n *node) points() int { return n.step(len(n.allowed)) }

// heaviestChoice returns the open choice that has the most probability in the
// relaxation's solution, so that dropping it is likely to matter.
func (w *worker) heaviestChoice(n *node) (best choice, ok bool) {
	mass, most := w.marginals(&n.tableau, n.warm, n.allowed), -1.0
	if n.scaled {
		mass = w.scaledMarginals(n.allowed)
	}
	for i, own := range n.played {
		for place, played := range own {
			if !played && (!ok || mass[place] > most) {
				best, most, ok = choice{i, place}, mass[place], true
			}
		}
		mass = mass[len(own):]
	}
	return best, ok
}

// narrow makes child the part of n in which a choice is settled.
func (w *worker) narrow(child, n *node, c choice, played bool) {
	child.assign(n.allowed, n.played)
	child.path = append(child.path, n.path...)
	child.decide(c, played)
	if !n.warm {
		return
	}
	w.changes = append(w.changes[:0], make([]lp.Change, len(n.switches))...)
	for id, s := range n.switches {
		if s.player != c.player {
			continue
		}
		if _, allowed, _ := child.state(s.player, s.from); !allowed {
			w.changes[id] = lp.Dropped
		} else if _, _, tight := child.state(s.player, s.to); tight {
			w.changes[id] = lp.Tightened
		}
	}
	if played {
		w.drop = w.drop.Reset(n.points())
	} else {
		w.drop = pointsAtPlace(w.drop, n.points(), n.step(c.player), len(n.allowed[c.player]), c.place)
	}
	child.tableau.Restrict(&n.tableau, w.drop, w.changes)
	child.switches, child.warm = append(child.switches[:0], n.switches...), true
}

// branch searches the supports of the node at a depth of the worker's stack. As
// in [worker.explore], the second part takes its parent's place. Each step settles a
// strategy, which bounds the depth.
func (w *worker) branch(depth int) {
	for !w.pool.stopped.Load() && !w.prunes(depth) {
		n := w.nodes[depth]
		c, open := w.heaviestChoice(n)
		if !open {
			w.searchOrbit(n.allowed)
			return
		}
		w.narrow(stackEntry(&w.nodes, depth+1), n, c, false)
		w.branch(depth + 1)
		w.narrow(w.nodes[depth+1], n, c, true)
		w.nodes[depth], w.nodes[depth+1] = w.nodes[depth+1], n
	}
}

// prunes reports whether the node at a depth of the worker's stack need not be searched. In a
// flat game it may put a smaller node, with the same equilibria, in its place.
func (w *worker) prunes(depth int) bool {
	flat := w.pool.search.flat
	if flat && !w.dropDominated(depth) {
		return true
	}
	n := w.nodes[depth]
	return w.isOutranked(n) || w.nodeIsEmpty(n) || flat && n.warm && w.hasWeakVector(n)
}
