package paths

import "github.com/exnash/exnash/internal/stem"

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
// action with all its nodes and does.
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
		if count < s.Size && !follows[at.set] {
			return false
		}
	}
	return true
}
