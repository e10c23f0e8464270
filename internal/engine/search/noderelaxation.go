package search

import (
	"math"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/tensor"
)

// Sizes of a node's tableau. They are guesses, sized for games in which one player has very
// many strategies. BenchmarkLongGames shows their effect; the first must be the smaller.
const (
	// playerTestThreshold is the size beyond which each player is first tested alone.
	playerTestThreshold = 1 << 17
	// maxNodeTableau is the size beyond which a relaxation is not solved at all.
	maxNodeTableau = 1 << 19
)

// tableauSize returns about how many numbers the relaxation of some strategies takes.
func (s *Search) tableauSize(strategies game.Support) int {
	points, constraints := 1, 0
	for i, own := range strategies {
		points, constraints = points*len(own), constraints+len(own)*(len(s.undominated[i])-1)
	}
	return lp.Size(points, constraints)
}

// addGains adds weight times what a switch gains to sum, at each of the node's
// profiles in which the player has the strategy at place, the one switched from.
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
func (n *node) listSwitches(undominated game.Support) {
	n.switches = n.switches[:0]
	for i, own := range n.allowed {
		for _, from := range own {
			for _, to := range undominated[i] {
				if to != from {
					n.switches = append(n.switches, strategySwitch{i, from, to})
				}
			}
		}
	}
}

// coldStart builds the node's tableau from the payoffs.
func (w *worker) coldStart(n *node) {
	t := w.pool.search.table
	w.profiles = t.Profiles(w.profiles, n.allowed, -1)
	n.listSwitches(w.pool.search.undominated)
	n.tableau.Reset(len(w.profiles), len(n.switches))
	for id, s := range n.switches {
		place, _, _ := n.state(s.player, s.from)
		_, _, played := n.state(s.player, s.to)
		addGains(n.tableau.Constrain(id, played, 1), t, n, w.profiles, s, place, 1)
	}
	n.tableau.Start()
	n.warm = true
}

// nodeExcludedBy reports whether the multipliers mu prove that no equilibrium has one
// of the node's supports: the combined gain is positive at every profile, where
// at an equilibrium its mean could not be.
func (w *worker) nodeExcludedBy(n *node, mu []float64) bool {
	t := w.pool.search.table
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
	return allProvedPositive(w.sum, total, 3+len(n.switches))
}

// nodeIsEmpty reports whether the node is proved to hold no equilibrium.
func (w *worker) nodeIsEmpty(n *node) bool {
	if empty := w.somePlayerExcludes(n); empty || w.pool.search.tableauSize(n.allowed) > maxNodeTableau {
		return empty
	}
	if s := w.pool.search; s.badlyScaled {
		w.profiles = s.table.Profiles(w.profiles, n.allowed, -1)
		n.listSwitches(s.undominated)
		w.scaled.loadNode(s.table, n, w.profiles)
		n.scaled = true
		return w.scaled.isEmpty()
	}
	return provesEmpty(&n.tableau, &n.warm, func() { w.coldStart(n) }, func() bool {
		return w.nodeExcludedBy(n, w.multipliers(n, &n.tableau))
	})
}

// multipliers returns, by switch of a node, what an infeasible tableau of it proposes.
func (w *worker) multipliers(n *node, t *lp.Tableau[float32]) []float64 {
	w.mu = kernel.Resize(w.mu, len(n.switches))
	clear(w.mu)
	t.Multipliers(w.mu)
	return w.mu
}

// somePlayerExcludes reports whether a large node is proved empty by one player alone.
func (w *worker) somePlayerExcludes(n *node) bool {
	if w.pool.search.tableauSize(n.allowed) > playerTestThreshold {
		for i := range n.allowed {
			if w.playerExcludes(n, i) {
				return true
			}
		}
	}
	return false
}

// playerExcludes reports whether it is proved that no distribution on the others'
// allowed profiles makes all of a player's played strategies best replies. That is
// a small part of the node's relaxation.
func (w *worker) playerExcludes(n *node, player int) bool {
	first := slices.Index(n.played[player], true)
	if first < 0 {
		return false
	}
	table, rivals := w.pool.search.table, w.pool.search.undominated[player]
	w.dominance.against(n.allowed, player)
	for place, s := range n.allowed[player] {
		if n.played[player][place] && w.dominance.isDominated(s, false) {
			return true
		}
	}
	profiles := w.dominance.profiles
	if lp.Size(len(profiles), len(rivals)) > maxNodeTableau {
		return false
	}
	own, stride := table.Approx[player], table.Strides[player]
	gain := func(to, k int) float64 { return own[k+to*stride] - own[k+n.allowed[player][first]*stride] }
	w.playerTableau.Reset(len(profiles), len(rivals))
	for id, to := range rivals {
		_, _, played := n.state(player, to)
		row := w.playerTableau.Constrain(id, played, 1)
		for c, k := range profiles {
			row[c] = float32(gain(to, k))
		}
	}
	if w.playerTableau.Start(); w.playerTableau.Solve() != lp.Infeasible {
		return false
	}
	w.mu, w.sum = kernel.Resize(w.mu, len(rivals)), kernel.Resize(w.sum, len(profiles))
	w.playerTableau.Multipliers(w.mu)
	clear(w.sum)
	total := 0.0
	for id, to := range rivals {
		if _, _, played := n.state(player, to); played || w.mu[id] > 0 {
			total += math.Abs(w.mu[id])
			for c, k := range profiles {
				w.sum[c] += float64(w.mu[id] * gain(to, k))
			}
		}
	}
	return allProvedPositive(w.sum, total, 3+len(rivals))
}
