package paths

import (
	"cmp"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// Limits on writing one gain: on the nesting of its terms, which is that of the calls, and on the
// steps. What lies beyond counts as unknown, which is more than any sum of payoffs.
const (
	maxDepth = 128
	maxWork  = 1 << 20
	unknown  = 0x1p100
)

// A gain is a formula for what one action earns beyond another, in Horner's form. Each slot is a
// constant plus some terms, and each term combines later slots. The first slot is the whole.
type gain struct {
	slots []slot
	terms []term
	// positive says that it is a gain over an action that is worse.
	positive bool
	// variables and influence are for [walk.influential], which leaves the second all zeros.
	variables []int
	influence []float64

	// The rest serves while it is written.
	player, work   int
	items, pending []item
	// met says which sets are reached whenever the present slot counts. metList names them.
	met     []bool
	metList []int
}

type slot struct {
	constant float64
	// variable is the probability that multiplies the slot, in a mixture.
	variable int
	bound    bound
	// weight is the most that multiplies the slot in all.
	weight float64
}

type term struct {
	kind               kind
	parent, first, end int
}

// A kind says how a term combines its slots.
type kind uint8

const (
	mixture kind = iota // by the probabilities of a set
	least               // as a deviator chooses
	most                // by unknown beliefs
)

// An item is a subtree whose payoffs are yet to be added to a slot, or taken from it.
type item struct {
	node int
	// before holds actions on the way to the node that are yet to multiply it.
	before []int
	set    int
	// The player's moves in a deviation are those of a plan, and not of the equilibrium.
	negative, deviation bool
}

// write sets the gain to that of action a over b, given the groups of their set. If a is a best
// one, the gain is not negative. If the goal is Nash, it assumes that a is on the path, and b too
// unless it is a deviation. Constants are rounded up.
func (w *walk) write(groups [][]history, a, b int, deviation bool) {
	g, s := &w.gain, &w.Sets[w.SetOf[a]]
	g.slots, g.terms = append(g.slots[:0], slot{}), append(g.terms[:0], term{most, 0, 1, 1 + len(groups)})
	g.slots = append(g.slots, make([]slot, len(groups))...)
	g.player, g.work, g.positive = s.Player, 0, w.known[b].status == worse
	for k, group := range groups {
		for _, h := range group {
			children := w.Nodes[h.node].Children
			g.items = append(g.items,
				item{node: children[a-s.First], before: h.actions},
				item{node: children[b-s.First], before: h.actions, negative: true, deviation: deviation})
		}
		w.expand(1+k, 0, 0)
	}
}

// expand takes the items from an index on, and adds them to a slot. Those that depend on the
// same set next share a term, so that what they have in common cancels.
func (w *walk) expand(into, from, depth int) {
	g := &w.gain
	waiting, met := len(g.items), len(g.metList)
	if depth > maxDepth || g.work > maxWork {
		g.slots[into].constant, g.items = unknown, g.items[:from]
		return
	}
	for _, deviation := range [...]bool{false, true} {
		for k := from; k < waiting; k++ {
			if g.items[k].deviation == deviation {
				w.advance(g.items[k], &g.slots[into])
			}
		}
	}
	end := len(g.items)
	slices.SortStableFunc(g.items[waiting:], func(x, y item) int { return cmp.Compare(x.set, y.set) })
	for first := waiting; first < end; {
		next := first + 1
		for next < end && g.items[next].set == g.items[first].set {
			next++
		}
		w.addTerm(into, first, next, depth)
		first = next
	}
	for _, set := range g.metList[met:] {
		g.met[set] = false
	}
	g.items, g.metList = g.items[:from], g.metList[:met]
}

// offsetHere is [walk.offset] where the present slot counts.
func (w *walk) offsetHere(set int) int {
	if w.gain.met[set] {
		return 0
	}
	return w.offset(set)
}

// advance follows an item through chance and through the moves that are known. It adds leaves to
// the slot, and what waits at a set to the items. Each round goes down the tree.
func (w *walk) advance(it item, into *slot) {
	g := &w.gain
	for g.pending = append(g.pending, it); len(g.pending) > 0; g.work++ {
		it, g.pending = g.pending[len(g.pending)-1], g.pending[:len(g.pending)-1]
		n := &w.Nodes[it.node]
		if it.set = n.Set; len(it.before) > 0 {
			it.set = w.SetOf[it.before[0]]
		}
		switch {
		case g.work > maxWork:
			into.constant = unknown
		case it.set != stem.None:
			g.work += w.Sets[it.set].Size / 8
			if !it.deviation && !g.met[it.set] {
				g.met[it.set], g.metList = true, append(g.metList, it.set)
			}
			if a := w.move(it); a == stem.None {
				g.items = append(g.items, it)
			} else {
				g.pending = w.follow(g.pending, it, a)
			}
		case len(n.Children) > 0:
			for _, child := range n.Children {
				if w.zeros[child] == w.zeros[it.node] {
					g.pending = append(g.pending, item{node: child, negative: it.negative, deviation: it.deviation})
				}
			}
		case it.negative:
			into.constant = addUp(into.constant, -w.payoffs[g.player][it.node].lo)
		default:
			into.constant = addUp(into.constant, w.payoffs[g.player][it.node].hi)
		}
	}
}

// move returns the one action to follow at an item's set, or None. At the player's own sets, any
// best action is worth what the equilibrium is.
func (w *walk) move(it item) int {
	s := &w.Sets[it.set]
	if s.Player != w.gain.player || len(it.before) > 0 {
		return w.sole(it.set, w.offsetHere(it.set))
	}
	if it.deviation && w.goal == Nash {
		if len(s.Nodes) == 1 {
			return stem.None
		}
		return w.plan[it.set]
	}
	if a := w.best(it.set); a != stem.None {
		return a
	}
	if it.deviation && len(s.Nodes) > 1 {
		return w.plan[it.set]
	}
	return w.sole(it.set, 0)
}

// follow appends what an action of its set leaves of an item.
func (w *walk) follow(items []item, it item, a int) []item {
	switch {
	case len(it.before) == 0:
		it.node = w.Nodes[it.node].Children[a-w.Sets[it.set].First]
	case it.before[0] == a:
		it.before = it.before[1:]
	default:
		return items
	}
	return append(items, it)
}

// addTerm adds to a slot the items between two indices, which wait at one set.
func (w *walk) addTerm(into, first, end, depth int) {
	g := &w.gain
	it := g.items[first]
	t, offset := term{kind: mixture, parent: into, first: len(g.slots)}, w.offsetHere(it.set)
	if it.deviation && len(it.before) == 0 && w.Sets[it.set].Player == g.player {
		t.kind = least
	}
	for a := range w.actions(it.set) {
		if t.kind == least || w.known[a+offset].hi > 0 {
			g.slots = append(g.slots, slot{variable: a + offset})
		}
	}
	t.end = len(g.slots)
	g.terms = append(g.terms, t)
	for k := t.first; k < t.end; k++ {
		from := len(g.items)
		for i := first; i < end && g.work <= maxWork; i++ {
			g.items = w.follow(g.items, g.items[i], g.slots[k].variable-offset)
			g.work++
		}
		w.expand(k, from, depth+1)
	}
}
