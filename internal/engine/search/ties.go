package search

import (
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/symmetry"
	"github.com/exnash/exnash/internal/tensor"
)

// isFlat reports whether a sixth or more of the gains between neighbouring strategies are
// zero, or stay the same when another player moves to a neighbouring strategy. Below that
// share, weak Farkas vectors cost more at the nodes than they save. BenchmarkTiedGames
// measures it.
func isFlat(t *tensor.Table) bool {
	// A prime step spreads the samples over a large table, and visits all of a small one.
	const part, samples, step = 6, 4096, 65537
	equal, all, profiles := 0, 0, len(t.Approx[0])
	for sample := range min(profiles, samples) {
		k := sample * step % profiles
		for i, own := range t.Approx {
			if k/t.Strides[i]%t.Shape[i] == 0 {
				continue
			}
			gain := func(k int) float64 { return own[k] - own[k-t.Strides[i]] }
			for j, stride := range t.Strides {
				if k/stride%t.Shape[j] == 0 {
					continue
				}
				if all++; j == i && gain(k) == 0 || j != i && gain(k) == gain(k-stride) {
					equal++
				}
			}
		}
	}
	return equal*part >= all
}

// A tieScratch is a worker's memory for weak Farkas vectors.
type tieScratch struct {
	// lacks holds, for each point of a node, its one strategy that is not marked as played.
	lacks []symmetry.Strategy
	// sure lists the points that lack none.
	sure    []int
	drops   []symmetry.Strategy
	tableau lp.Tableau[float32]
	vector  weakVector
	leaf    node
}

// Marks in tieScratch.lacks.
var (
	lacksNone    = symmetry.Strategy{Player: -1}
	lacksSeveral = symmetry.Strategy{Player: -2}
)

// loadPoints lists a node's profiles, and finds out what each lacks.
func (w *worker) loadPoints(n *node) {
	t := &w.ties
	w.profiles = w.pool.search.table.Profiles(w.profiles, n.allowed, -1)
	t.lacks, t.sure = append(t.lacks[:0], lacksNone), t.sure[:0]
	for i, own := range n.allowed {
		step := len(t.lacks)
		for range own[1:] {
			t.lacks = append(t.lacks, t.lacks[:step]...)
		}
		for place, played := range n.played[i] {
			for c := place * step; c < (place+1)*step && !played; c++ {
				if t.lacks[c] == lacksNone {
					t.lacks[c] = symmetry.Strategy{Player: i, Strategy: own[place]}
				} else {
					t.lacks[c] = lacksSeveral
				}
			}
		}
	}
	for c, lack := range t.lacks {
		if lack == lacksNone {
			t.sure = append(t.sure, c)
		}
	}
}

// dropDominated removes from the node at a depth the strategies that weak dominance rules
// out, and reports whether any support is left. Each round but the last removes one at least.
func (w *worker) dropDominated(depth int) bool {
	for w.listDrops(w.nodes[depth]); len(w.ties.drops) > 0; w.listDrops(w.nodes[depth]) {
		if w.pool.stopped.Load() || slices.Contains(w.ties.drops, lacksNone) {
			return false
		}
		for _, s := range w.ties.drops {
			n := w.nodes[depth]
			place, _, last := n.state(s.Player, s.Strategy)
			if last { // only the drops before it can have made it played
				return false
			}
			w.narrow(stackEntry(&w.nodes, depth+1), n, choice{s.Player, place}, false)
			w.nodes[depth], w.nodes[depth+1] = w.nodes[depth+1], n
		}
	}
	return true
}

// listDrops finds the switches that lose at no point of a node. No equilibrium in the node
// reaches a point at which one of them gains, so it lists what such points lack.
func (w *worker) listDrops(n *node) {
	w.loadPoints(n)
	w.ties.drops = w.ties.drops[:0]
	for i, own := range n.allowed {
		w.dominance.against(n.allowed, i)
		for place := 0; place < len(own) && !w.pool.stopped.Load(); place++ {
			for _, to := range w.pool.search.undominated[i] {
				if w.dominance.dominates(to, own[place], true) {
					w.addDrops(n, strategySwitch{i, own[place], to}, place)
				}
			}
		}
	}
}

// addDrops is [worker.listDrops] for one switch, from the strategy at place.
func (w *worker) addDrops(n *node, s strategySwitch, place int) {
	t, table := &w.ties, w.pool.search.table
	step, offset := n.step(s.player), (s.to-s.from)*table.Strides[s.player]
	for start := place * step; start < len(w.profiles); start += len(n.allowed[s.player]) * step {
		for c := start; c < start+step; c++ {
			k, lack := w.profiles[c], t.lacks[c]
			if lack != lacksSeveral && table.Compare(s.player, k+offset, k) > 0 && !slices.Contains(t.drops, lack) {
				t.drops = append(t.drops, lack)
			}
		}
	}
}

// hasWeakVector reports whether a weak Farkas vector proves a node empty. Its tableau must
// hold a solution.
func (w *worker) hasWeakVector(n *node) bool {
	t := &w.ties
	if w.loadPoints(n); len(t.sure) == 0 {
		return false
	}
	if t.tableau.Inward(&n.tableau, t.sure); t.tableau.Solve() != lp.Infeasible {
		return false
	}
	t.vector.load(w.pool.search.table, n, w.profiles, w.multipliers(n, &t.tableau))
	return t.vector.excludes(t.sure)
}

// supportHasWeakVector is [worker.hasWeakVector] for one support, from a cold start.
func (w *worker) supportHasWeakVector(support game.Support) bool {
	n := &w.ties.leaf
	n.assign(support, nil)
	for _, own := range n.played {
		for place := range own {
			own[place] = true
		}
	}
	w.coldStart(n)
	if n.tableau.Solve() == lp.Infeasible {
		return w.nodeExcludedBy(n, w.multipliers(n, &n.tableau))
	}
	return w.hasWeakVector(n)
}
