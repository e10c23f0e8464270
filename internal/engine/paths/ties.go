package paths

import (
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// mayTie reports whether the actions of a set may be [stem.Tied].
func (w *walk) mayTie(set int) bool {
	may, ok := w.tieable[set]
	if !ok {
		may = w.isHidden(&w.Sets[set])
		w.tieable[set] = may
	}
	return may
}

// isHidden reports whether each later set is blind to the move at a set, or may follow one
// action with all its nodes and does. For Nash equilibria the two kinds are not mixed: replies to
// the move could keep an action at 0, and its later sets would then not be seen to be ruled out.
func (w *walk) isHidden(s *stem.Set) bool {
	// A route is a node of the set with the later moves of players. It has the number of the first
	// node to which it leads. A set is blind if each of its places comes after every action.
	type step struct{ route, action int }
	type place struct{ route, set, zeros int }
	type follower struct{ set, action int }
	routes, routeOf := map[step]int{}, map[int]int{}
	actions, nodes, follows := map[place]int{}, map[follower]int{}, map[int]bool{}
	for a := range s.Size {
		for _, n := range s.Nodes {
			child := w.Nodes[n].Children[a]
			for k := child; k == child || k < len(w.Nodes) && w.Nodes[k].Parent >= child; k++ {
				node := &w.Nodes[k]
				if node.Children == nil {
					continue
				}
				route := routeOf[node.Parent]
				if next := (step{route, node.Action}); k == child {
					route = n
				} else if node.Action != stem.None {
					if routes[next] == 0 {
						routes[next] = k
					}
					route = routes[next]
				}
				if routeOf[k] = route; node.Set == stem.None {
					continue
				}
				later := &w.Sets[node.Set]
				mayFollow := w.goal == Sequential || later.Player == s.Player
				if !mayFollow && len(later.Nodes) < s.Size || w.ctx.Err() != nil {
					return false
				}
				if nodes[follower{node.Set, a}]++; mayFollow && nodes[follower{node.Set, a}] == len(later.Nodes) {
					follows[node.Set] = true
				}
				// This counts the actions, from the first on, after which the place has come.
				at := place{route, node.Set, int(w.zeros[k])}
				count := actions[at]
				if count == a {
					count++
				}
				actions[at] = count
			}
		}
	}
	for at, count := range actions {
		if !follows[at.set] && (count < s.Size || w.goal == Nash && len(follows) > 0) {
			return false
		}
	}
	return true
}

// mayMix returns for each node whether play on the path may be random from there on. If not, a
// last player to mix would have to get the same at two leaves whose paths part at that move.
func (w *walk) mayMix() []bool {
	may := make([]bool, len(w.Nodes))
	for player, payoffs := range w.payoffs {
		// path leads to the present node, and last holds the last leaf with each payoff.
		path, last := []int{0}, map[float64]int{}
		for k := 1; k < len(payoffs) && w.ctx.Err() == nil; k++ {
			at, _ := slices.BinarySearch(path, w.Nodes[k].Parent)
			if path = append(path[:at+1], k); w.Nodes[k].Low == nil {
				continue
			}
			if other, ok := last[payoffs[k].lo]; ok {
				at, _ = slices.BinarySearch(path, other)
				if fork := path[at-1]; w.Nodes[fork].Set != stem.None && w.Sets[w.Nodes[fork].Set].Player == player {
					may[fork] = true
				}
			}
			last[payoffs[k].lo], may[k] = k, may[k] || payoffs[k].lo != payoffs[k].hi
		}
	}
	for k, n := range slices.Backward(w.Nodes) {
		may[k] = may[k] || n.Children != nil && (n.Set == stem.None || len(w.Sets[n.Set].Nodes) > 1)
		if k > 0 && may[k] {
			may[n.Parent] = true
		}
	}
	return may
}
