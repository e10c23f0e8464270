package search

import (
	"math"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/tensor"
)

// A node is the set of supports that hold all played strategies and only allowed
// ones.
//
// Its relaxation is a correlated equilibrium p on the allowed profiles: where a
// player is told to play a, switching to t gains nothing, and for a played t it
// loses nothing either. The product of an equilibrium's probabilities is such a
// p, because both a and a played t are best replies.
type node struct {
	allowed game.Support
	played  [][]bool // by player and place in allowed

	tableau lp.Tableau[float32]
	warm    bool
	// scaled says that the worker's [scaledRelaxation] stands in for the tableau.
	scaled bool
	// switches names the tableau's constraints, dropped ones too.
	switches []strategySwitch
}

// A strategySwitch is a player's move from one strategy to another.
type strategySwitch struct{ player, from, to int }

// A choice is a place in a player's allowed strategies.
type choice struct{ player, place int }

// Sizes of a node's tableau, in numbers, beyond which its players' beliefs are
// tested first, and beyond which only they are.
const (
	costlyNodeTableau  = 1 << 17
	largestNodeTableau = 1 << 19
)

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
	n.warm, n.scaled = false, false
}

// decide settles whether an open choice is played.
func (n *node) decide(c choice, played bool) {
	i := c.player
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

// size returns about how many numbers the node's tableau has.
func (n *node) size(alive game.Support) int { return lp.Size(n.points(), n.constraints(alive)) }

func (n *node) constraints(alive game.Support) (count int) {
	for i, own := range n.allowed {
		count += len(own) * (len(alive[i]) - 1)
	}
	return count
}

// addGains adds weight times what a switch gains, at each of the node's
// profiles where it applies, to sum.
func addGains[T kernel.Float](sum []T, t *tensor.Table, n *node, profiles []int, s strategySwitch, place int, weight float64) {
	own, step, offset := t.Approx[s.player], n.step(s.player), (s.to-s.from)*t.Strides[s.player]
	for start := place * step; start < len(profiles); start += len(n.allowed[s.player]) * step {
		for c := start; c < start+step; c++ {
			k := profiles[c]
			sum[c] += T(float64(weight * (own[k+offset] - own[k])))
		}
	}
}

// listSwitches names the constraints of a cold start.
func (n *node) listSwitches(alive game.Support) {
	n.switches = n.switches[:0]
	for i, own := range n.allowed {
		for _, from := range own {
			for _, to := range alive[i] {
				if to != from {
					n.switches = append(n.switches, strategySwitch{i, from, to})
				}
			}
		}
	}
}

func (w *worker) coldStart(n *node) {
	t := w.crew.search.table
	w.profiles = t.Profiles(w.profiles, n.allowed, -1)
	n.listSwitches(w.crew.search.alive)
	n.tableau.Reset(len(w.profiles), len(n.switches))
	for id, s := range n.switches {
		place, _, _ := n.state(s.player, s.from)
		_, _, played := n.state(s.player, s.to)
		addGains(n.tableau.Constrain(id, played, 1), t, n, w.profiles, s, place, 1)
	}
	n.tableau.Start()
	n.warm = true
}

// excluded reports whether the multipliers mu prove that no equilibrium has one
// of the node's supports: the combined gain is positive at every profile, where
// at an equilibrium its mean could not be.
func (w *worker) excluded(n *node, mu []float64) bool {
	t := w.crew.search.table
	w.profiles = t.Profiles(w.profiles, n.allowed, -1)
	w.sum = kernel.Resize(w.sum, len(w.profiles))
	clear(w.sum)
	total := 0.0
	for id, s := range n.switches {
		if mu[id] == 0 {
			continue
		}
		place, allowed, _ := n.state(s.player, s.from)
		if _, _, played := n.state(s.player, s.to); allowed && (played || mu[id] > 0) {
			addGains(w.sum, t, n, w.profiles, s, place, mu[id])
			total += math.Abs(mu[id])
		}
	}
	return exceeds(w.sum, total, 3+len(n.switches))
}

// nodeIsEmpty reports whether the node is proved to hold no equilibrium.
func (w *worker) nodeIsEmpty(n *node) bool {
	if w.beliefsFail(n) {
		return true
	}
	if n.size(w.crew.search.alive) > largestNodeTableau {
		return false
	}
	if s := w.crew.search; s.badlyScaled {
		w.profiles = s.table.Profiles(w.profiles, n.allowed, -1)
		n.listSwitches(s.alive)
		w.scaled.loadNode(s.table, n, w.profiles)
		n.scaled = true
		return w.scaled.isEmpty()
	}
	return refute(&n.tableau, &n.warm, func() { w.coldStart(n) }, func() bool {
		w.mu = kernel.Resize(w.mu, len(n.switches))
		clear(w.mu)
		n.tableau.Multipliers(w.mu)
		return w.excluded(n, w.mu)
	})
}

// heaviestChoice returns the open choice that has the most probability in the
// relaxation's solution, so that dropping it is likely to matter.
func (w *worker) heaviestChoice(n *node) (best choice, ok bool) {
	mass, most := w.marginals(&n.tableau, n.warm, n.allowed), -1.0
	if n.scaled {
		mass = w.marginalsOf(w.scaled.scaler.Solution(), n.allowed)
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
	child.decide(c, played)
	if !n.warm {
		return
	}
	w.fates = append(w.fates[:0], make([]lp.Fate, len(n.switches))...)
	for id, s := range n.switches {
		if s.player != c.player {
			continue
		}
		if _, allowed, _ := child.state(s.player, s.from); !allowed {
			w.fates[id] = lp.Dropped
		} else if _, _, tight := child.state(s.player, s.to); tight {
			w.fates[id] = lp.Tightened
		}
	}
	if played {
		w.drop = w.drop.Reset(n.points())
	} else {
		w.drop = slab(w.drop, n.points(), n.step(c.player), len(n.allowed[c.player]), c.place)
	}
	child.tableau.Restrict(&n.tableau, w.drop, w.fates)
	child.switches, child.warm = append(child.switches[:0], n.switches...), true
}

// branch searches the supports of the node at a depth of the worker's stack. As
// in [worker.explore], the second part takes its parent's place. Each step settles a
// strategy, which bounds the depth.
func (w *worker) branch(depth int) {
	for n := w.nodes[depth]; !w.crew.stopped.Load() && !w.nodeIsEmpty(n); n = w.nodes[depth] {
		c, open := w.heaviestChoice(n)
		if !open {
			w.searchSupport(n.allowed, nil)
			return
		}
		w.narrow(at(&w.nodes, depth+1), n, c, false)
		w.branch(depth + 1)
		w.narrow(w.nodes[depth+1], n, c, true)
		w.nodes[depth], w.nodes[depth+1] = w.nodes[depth+1], n
	}
}
