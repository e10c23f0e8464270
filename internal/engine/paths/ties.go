package paths

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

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

// hasOpposites reports whether a gain that must be positive is a negative multiple of one that
// must not be negative. No box shows that. It happens where two sets differ only in something
// that does not matter, such as a signal that says nothing.
func (w *walk) hasOpposites() bool {
	if !slices.ContainsFunc(w.known, func(x variable) bool { return x.status == worse }) {
		return false
	}
	// positive holds by its key whether a gain must be so.
	positive := map[string]bool{}
	clashes := func(groups [][]history, a, b int) bool {
		w.write(groups, a, b, !w.isBest(b))
		key := w.gain.key(1)
		if key == "" {
			return false
		}
		positive[key] = positive[key] || w.gain.positive
		other, ok := positive[w.gain.key(-1)]
		return ok && (other || w.gain.positive)
	}
	for set := range w.Sets {
		best := w.best(set)
		if best == stem.None || !w.tieable[set] {
			continue
		}
		groups := w.believe(set)
		for a := range w.actions(set) {
			if a != best && w.ctx.Err() == nil && (clashes(groups, best, a) || w.isBest(a) && clashes(groups, a, best)) {
				return true
			}
		}
	}
	return false
}

// key returns the same for polynomials that differ by a positive factor, after a change of sign.
// It is empty for a gain that is no polynomial, or is constant.
func (g *gain) key(sign float64) string {
	if g.terms[0].end != 2 || len(g.terms) == 1 || len(g.slots) > maxShaved {
		return ""
	}
	var key []byte
	for _, t := range g.terms {
		if t.kind == least {
			return ""
		}
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.parent)), uint64(t.end))
	}
	// Euclid's algorithm is exact in floating point, and so are the quotients unless they overflow.
	divisor := 0.0
	for _, s := range g.slots {
		for rest := math.Abs(s.constant); rest != 0; {
			divisor, rest = rest, math.Mod(divisor, rest)
		}
	}
	if divisor < 0x1p-200 {
		return ""
	}
	key = append(key, 0, 0)
	for _, s := range g.slots {
		key = binary.AppendUvarint(key, uint64(s.variable))
		key = binary.BigEndian.AppendUint64(key, math.Float64bits(sign*s.constant/divisor+0))
	}
	return string(key)
}
