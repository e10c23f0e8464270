package paths

import "github.com/exnash/exnash/internal/stem"

// mayTie reports whether the actions of a set may be Tied. That is so if each later set is blind
// to them, or all its nodes follow the same one. If the goal is Nash, the second is only good for
// the player's own sets.
func (w *walk) mayTie(set int) bool {
	if may, ok := w.tieable[set]; ok {
		return may
	}
	s := &w.Sets[set]
	// A route stands for a node of the set and the moves of players after the next. A later set is
	// blind if each of its routes comes after every action.
	type step struct{ route, action int }
	type place struct {
		route, set int
		zeros      int32
	}
	routes, routeOf := map[step]int{}, map[int]int{}
	actions, followers := map[place]int{}, map[step]int{}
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
				if routeOf[k] = route; node.Set != stem.None {
					followers[step{node.Set, a}]++
					at := place{route, node.Set, w.zeros[k]}
					if count := actions[at]; count == a {
						actions[at]++
					} else {
						actions[at] = count
					}
				}
			}
		}
	}
	same := map[int]bool{}
	for f, count := range followers {
		if later := &w.Sets[f.route]; count == len(later.Nodes) && (w.goal == Sequential || later.Player == s.Player) {
			same[f.route] = true
		}
	}
	may := true
	for at, count := range actions {
		may = may && (count == s.Size || same[at.set])
	}
	w.tieable[set] = may
	return may
}
