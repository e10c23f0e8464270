package paths

import "github.com/exnash/exnash/internal/stem"

// survey finds the path, and plays the actions that are left alone on it.
func (w *walk) survey() bool {
	clear(w.reached)
	for k := range w.Nodes {
		switch n := &w.Nodes[k]; {
		case k == 0:
			w.open[k], w.sure[k] = true, true
		case n.Action == stem.None:
			w.open[k], w.sure[k] = w.open[n.Parent] && w.zeros[k] == 0, w.sure[n.Parent] && w.zeros[k] == 0
		default:
			w.open[k], w.sure[k] = w.open[n.Parent] && (w.known[n.Action].hi > 0 || w.isBest(n.Action)), w.sure[n.Parent] && w.isBest(n.Action)
		}
		if set := w.Nodes[k].Set; set != stem.None && w.sure[k] && !w.reached[set] {
			if w.reached[set] = true; !w.tidy(set, 0) {
				return false
			}
		}
	}
	for player, payoffs := range w.payoffs {
		if payoffs != nil && w.ctx.Err() == nil {
			w.guess(player)
		}
	}
	return w.ctx.Err() == nil
}

// tremble is the weight that a guess adds to each action, so that it plans for every set.
const tremble = 0x1p-20

// guess plans a player's best reply to the middle of what is known.
func (w *walk) guess(player int) {
	for a, set := range w.SetOf {
		if w.Sets[set].Player == player {
			w.worth[a] = 0
		}
	}
	// The weight of a node first is the chance that the others lead there, and then its value.
	w.weight[0] = 1
	for k := 1; k < len(w.Nodes); k++ {
		n := &w.Nodes[k]
		w.weight[k] = w.weight[n.Parent]
		if set := w.Nodes[n.Parent].Set; set != stem.None && w.Sets[set].Player != player {
			x := w.known[n.Action+w.offset(set)]
			w.weight[k] *= float64((x.lo+x.hi)/2) + tremble
		} else if w.zeros[k] > w.zeros[n.Parent] {
			w.weight[k] *= tremble * tremble
		}
	}
	for k := range w.Nodes {
		w.weight[k] *= w.payoffs[player][k].hi
	}
	for k := len(w.Nodes) - 1; k > 0; k-- {
		if n := &w.Nodes[k]; n.Action != stem.None && w.Sets[w.SetOf[n.Action]].Player == player {
			w.worth[n.Action] += w.weight[k]
		} else {
			w.weight[n.Parent] += w.weight[k]
		}
	}
	for set := len(w.Sets) - 1; set >= 0; set-- {
		if s := &w.Sets[set]; s.Player == player {
			w.plan[set] = s.First
			for a := range w.actions(set) {
				if w.worth[a] > w.worth[w.plan[set]] {
					w.plan[set] = a
				}
			}
			if s.After != stem.None {
				w.worth[s.After] += w.worth[w.plan[set]]
			}
		}
	}
}

// findStale finds the sets that come before or after one that has changed since the last call.
func (w *walk) findStale() {
	for set := range w.stale {
		w.stale[set] = w.examined < 0
	}
	for _, c := range w.trail[max(w.examined, 0):] {
		w.stale[w.setOf(c.index)] = true
	}
	w.examined = len(w.trail)
	const before, after = 1, 2
	for k := range w.Nodes {
		n := &w.Nodes[k]
		if w.near[k] = 0; n.Set != stem.None && w.stale[n.Set] {
			w.near[k] = before | after
		} else if k > 0 {
			w.near[k] = w.near[n.Parent] & after
		}
	}
	for k := len(w.Nodes) - 1; k >= 0; k-- {
		n := &w.Nodes[k]
		if k > 0 {
			w.near[n.Parent] |= w.near[k] & before
		}
		if n.Set != stem.None && w.near[k] != 0 {
			w.stale[n.Set] = true
		}
	}
}
