package search

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
)

// beliefsFail reports whether a costly node is proved empty by one player alone.
func (w *worker) beliefsFail(n *node) bool {
	if n.size(w.crew.search.alive) > costlyNodeTableau {
		for i := range n.allowed {
			if w.unbelievable(n, i) {
				return true
			}
		}
	}
	return false
}

// unbelievable reports whether it is proved that no distribution on the others'
// allowed profiles makes all of a player's played strategies best replies. That is
// a small part of the node's relaxation.
func (w *worker) unbelievable(n *node, player int) bool {
	first := slices.Index(n.played[player], true)
	if first < 0 {
		return false
	}
	table, rivals := w.crew.search.table, w.crew.search.alive[player]
	w.dominance.against(n.allowed, player)
	for place, s := range n.allowed[player] {
		if n.played[player][place] && w.dominance.beaten(s, false) {
			return true
		}
	}
	profiles := w.dominance.profiles
	if lp.Size(len(profiles), len(rivals)) > largestNodeTableau {
		return false
	}
	own, stride := table.Approx[player], table.Strides[player]
	gain := func(to, k int) float64 { return own[k+to*stride] - own[k+n.allowed[player][first]*stride] }
	w.belief.Reset(len(profiles), len(rivals))
	for id, to := range rivals {
		_, _, played := n.state(player, to)
		row := w.belief.Constrain(id, played, 1)
		for c, k := range profiles {
			row[c] = float32(gain(to, k))
		}
	}
	if w.belief.Start(); w.belief.Solve() != lp.Infeasible {
		return false
	}
	w.mu, w.sum = kernel.Resize(w.mu, len(rivals)), kernel.Resize(w.sum, len(profiles))
	w.belief.Multipliers(w.mu)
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
	return exceeds(w.sum, total, 3+len(rivals))
}
