package picture

import (
	"cmp"
	"slices"

	"github.com/exnash/exnash/tree"
)

// A tree grows from left to right. Each end has a row of its own, and a node lies midway
// between its first and last child, so all that belongs to a subtree stays within its rows. An
// edge slants to its child's height and then runs level, with its labels on the level part.
//
// Columns are placed from left to right, each beyond all links before it. The nodes of an
// information set wait for one another, so that one upright link joins them, and they slide to
// the right together until the link is clear of all else. It thus crosses nothing but edges.

// Lengths in a tree.
const (
	// nodeRadius is half the height of a node, and textRise how far a label's middle is from its edge.
	nodeRadius, textRise = 10.0, 10.0
	// gap is the room between neighbours, and arrowLength that of an arrow's head.
	gap, arrowLength = 6.0, 9.0
	// foldWidth is that of the triangle which stands for a folded subtree.
	foldWidth = 22.0
	// bridgeStep is the distance between two bridges.
	bridgeStep = 9.0
)

// A knot is a node as it is drawn.
type knot struct {
	// node is [tree.None] in a knot that stands for the actions that are left out.
	node     int
	parent   *knot
	children []*knot
	depth    int
	// chosen says that the edge here is marked, and reached that all edges on the way are.
	chosen, reached bool

	// The edge here has its action above it and its probability below. A node has its player
	// in it, and its belief and outcome before it. The tail follows a leaf.
	action, probability, player, belief, outcome, tail string

	// at is the middle of a node, or the end of an edge. The edge's level part begins at bend,
	// and has its labels from there to arrow.
	at          vec
	bend, arrow float64
}

func (k *knot) isFolded() bool { return k.player != "" && k.children == nil }

// halfWidth is that of the node itself.
func (k *knot) halfWidth() float64 {
	if k.player == "" {
		return 0
	}
	return max(nodeRadius, roomFor(k.player, Bold)/2+gap-1)
}

// before and after return the room that the knot needs on each side.
func (k *knot) before() float64 {
	if k.belief+k.outcome == "" {
		return k.halfWidth()
	}
	return k.halfWidth() + max(roomFor(k.belief, Math), roomFor(k.outcome, Math)) + gap
}

func (k *knot) after() float64 {
	switch {
	case k.player == "":
		return gap + roomFor(k.tail, BoldMath)
	case k.isFolded():
		return k.halfWidth() + foldWidth
	}
	return k.halfWidth()
}

// A link joins nodes of one information set, which are listed from the top down. If the set
// cannot stand in one column, each of its links rises to a bridge above the tree.
type link struct {
	knots []*knot
	top   float64
}

// A placement is the state of [Tree.place].
type placement struct {
	taken []box
	// links and bridges go by information set. A bridge is a height.
	links   map[int][]link
	bridges map[int]float64
}

// setOf returns the information set of a player's node, or else [tree.None].
func (t *Tree) setOf(k *knot) int {
	if k.player == "" || t.Game.Set(t.Game.SetAt(k.node)).Player == tree.Chance {
		return tree.None
	}
	return t.Game.SetAt(k.node)
}

// placeRows sets the heights of knots that are listed as the game's nodes are, from 0 on.
func placeRows(knots []*knot) (height float64) {
	const pitch = 2*nodeRadius + gap + 1
	below := 0.0 // for a label under an edge that leads to a single end
	for _, k := range knots {
		if len(k.children) > 1 {
			below = 0
		} else if k.probability+k.outcome != "" {
			below = fontSize + 2
		}
		if k.children == nil {
			k.at.y, height, below = height+pitch/2, height+pitch+below, 0
		}
	}
	for _, k := range slices.Backward(knots) {
		if k.children != nil {
			k.at.y = (k.children[0].at.y + k.children[len(k.children)-1].at.y) / 2
		}
	}
	return height
}

// placeColumns sets the other lengths. It ends, since each column takes at least one knot.
func (t *Tree) placeColumns(knots []*knot) *placement {
	p := &placement{links: map[int][]link{}, bridges: map[int]float64{}}
	unplaced := map[int]int{}
	for _, k := range knots {
		unplaced[t.setOf(k)]++
	}
	for x, waiting := margin, knots[:1:1]; len(waiting) > 0; {
		var groups [][]*knot
		groups, waiting = t.nextColumn(waiting, unplaced)
		right, born := x, []*knot{}
		for _, group := range groups {
			set, l := t.setOf(group[0]), link{group, group[0].at.y}
			if unplaced[set] -= len(group); set != tree.None && (unplaced[set] > 0 || p.links[set] != nil) {
				p.bridges[set] = cmp.Or(p.bridges[set], -bridgeStep*float64(len(p.bridges)+1))
				l.top = p.bridges[set]
			}
			if p.slide(l, x); set != tree.None {
				p.links[set] = append(p.links[set], l)
			}
			for _, k := range group {
				right, born = max(right, k.at.x+k.halfWidth()), append(born, k.children...)
			}
		}
		x, waiting = placeEdges(born, right), append(waiting, born...)
		slices.SortFunc(waiting, func(a, b *knot) int { return cmp.Compare(a.at.y, b.at.y) })
	}
	return p
}

// nextColumn takes from the knots whose parents are placed all that stand alone, and then the
// information sets that are all there. If there are none, it takes what there is of one set.
func (t *Tree) nextColumn(waiting []*knot, unplaced map[int]int) (groups [][]*knot, rest []*knot) {
	members := map[int][]*knot{}
	for _, k := range waiting {
		members[t.setOf(k)] = append(members[t.setOf(k)], k)
	}
	for _, k := range waiting {
		switch set := t.setOf(k); {
		case set == tree.None:
			groups = append(groups, []*knot{k})
		case len(members[set]) < unplaced[set]:
			rest = append(rest, k)
		case k == members[set][0]:
			groups = append(groups, members[set])
		}
	}
	if groups == nil {
		set := t.setOf(rest[0])
		return [][]*knot{members[set]}, slices.DeleteFunc(rest, func(k *knot) bool { return t.setOf(k) == set })
	}
	slices.SortStableFunc(groups, func(a, b []*knot) int { return cmp.Compare(min(len(a), 2), min(len(b), 2)) })
	return groups, rest
}

// slide puts a link with its knots at the first free place from x on. Beyond all that is
// taken, there is one.
func (p *placement) slide(l link, x float64) {
	span := func(left, right, top, bottom float64) box {
		return box{vec{left + right, top + bottom}.times(0.5), vec{right - left + gap, bottom - top}.times(0.5)}
	}
	var boxes []box
	before := 0.0
	if bottom := l.knots[len(l.knots)-1].at.y; l.top < bottom {
		boxes = append(boxes, span(-gap/2, gap/2, l.top, bottom))
	}
	for _, k := range l.knots {
		boxes, before = append(boxes, span(-k.before(), k.after(), k.at.y-nodeRadius, k.at.y+nodeRadius)), max(before, k.before())
	}
	moved := func(b box) box { return box{b.centre.plus(vec{x, 0}), b.half} }
	for x += before; slices.ContainsFunc(boxes, func(b box) bool { return slices.ContainsFunc(p.taken, moved(b).meets) }); {
		x += gap
	}
	for _, b := range boxes {
		p.taken = append(p.taken, moved(b))
	}
	for _, k := range l.knots {
		k.at.x = x
	}
}

// placeEdges makes room, from x on, for the edges to some knots, and returns where that ends.
func placeEdges(knots []*knot, x float64) float64 {
	slant, labels := 0.0, 0.0
	for _, k := range knots {
		slant = max(slant, min(18+(k.at.y-k.parent.at.y)/4, 70))
		labels = max(labels, roomFor(k.action, Plain), roomFor(k.probability, Math))
	}
	for _, k := range knots {
		k.bend, k.arrow = x+slant, x+slant+labels+gap/2
	}
	return x + slant + labels + gap/2 + arrowLength + 2
}
