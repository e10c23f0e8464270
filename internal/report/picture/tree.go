package picture

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/tree"
)

// Labels of a tree are cut at these widths.
const maxNameWidth, maxPayoffsWidth = 320, 640

// minLevels is the fewest levels to which a tree is cut.
const minLevels = 4

// A Tree is a game tree with the words to be written on it. Its functions are asked only about
// the part that is drawn.
type Tree struct {
	Game                 *tree.Game
	Name, Title, Caption string
	// Leaves is the most ends that are drawn, on a quarter as many levels. The rest is folded.
	Leaves int

	// Node returns who moves at a node, the belief in it and the outcome there, or the payoffs at a leaf.
	Node func(n int) (player, belief, payoffs string)
	// Edge returns the name of an action, its probability if that is to be shown, and whether it is chosen.
	Edge func(tree.Move) (action, probability string, chosen bool)
	// Marked says that the chosen actions are those of an equilibrium.
	Marked bool
	// Notes go below the tree, and Formulas below them.
	Notes, Formulas []string
}

// Draw returns the picture.
func (t *Tree) Draw() Picture {
	knots := t.unfold()
	d := &Drawing{Height: placeRows(knots)}
	p := t.placeColumns(knots)
	top := margin + bridgeStep*float64(len(p.bridges))
	for _, k := range knots {
		k.at.y += top
		d.Width = max(d.Width, k.at.x+k.after()+margin)
	}
	for _, set := range slices.Sorted(maps.Keys(p.links)) {
		d.addLinks(p.links[set], top, t.colourAt(p.links[set][0].knots[0]))
	}
	for _, k := range knots {
		if k.parent != nil {
			t.addEdge(d, k)
		}
		t.addNode(d, k)
	}
	d.Height += top + lineHeight
	t.addLegend(d, knots)
	return d.picture(t.Name, t.Title, t.Caption)
}

// unfold returns the knots to be drawn, in the order of the game's nodes. It opens what fits of
// the path of play, and then the rest for as long as whole levels fit.
func (t *Tree) unfold() []*knot {
	knots, ends := []*knot{t.newKnot(0, nil)}, 1
	// open opens all of some knots, or none. Each has at most one child more than there are leaves.
	open := func(folded ...*knot) bool {
		children, after := make([][]*knot, len(folded)), ends
		for n, k := range folded {
			children[n] = t.children(k)
			if after += len(children[n]) - 1; after > t.Leaves {
				return false
			}
		}
		for n, k := range folded {
			k.children, knots, ends = children[n], append(knots, children[n]...), after
		}
		return true
	}
	levels := max(t.Leaves/4, minLevels)
	for queue := knots[:1:1]; t.Marked && len(queue) > 0; queue = queue[1:] {
		if k := queue[0]; k.isFolded() && k.reached && k.depth < levels && open(k) {
			queue = append(queue, k.children...)
		}
	}
	for depth := range levels {
		if !open(slices.DeleteFunc(slices.Clone(knots), func(k *knot) bool { return !k.isFolded() || k.depth != depth })...) {
			break
		}
	}
	ordered := make([]*knot, 0, len(knots))
	for stack := knots[:1]; len(stack) > 0; {
		k := stack[len(stack)-1]
		stack, ordered = stack[:len(stack)-1], append(ordered, k)
		for _, child := range slices.Backward(k.children) {
			stack = append(stack, child)
		}
	}
	return ordered
}

// newKnot returns a node, folded.
func (t *Tree) newKnot(n int, parent *knot) *knot {
	player, belief, payoffs := t.Node(n)
	k := &knot{node: n, parent: parent, reached: true, tail: shorten(payoffs, maxPayoffsWidth)}
	if t.Game.SetAt(n) != tree.None {
		k.player, k.belief, k.outcome, k.tail = shorten(player, maxNameWidth), belief, k.tail, ""
	}
	if parent != nil {
		_, a := t.Game.Parent(n)
		k.action, k.probability, k.chosen = t.Edge(tree.Move{Set: t.Game.SetAt(parent.node), Action: a})
		k.action, k.depth, k.reached = shorten(k.action, maxNameWidth), parent.depth+1, parent.reached && k.chosen
	}
	return k
}

// children returns a knot for each action. Where they alone are more than the tree has room
// for, it keeps a few, the chosen ones first, and adds a knot for the others.
func (t *Tree) children(k *knot) (children []*knot) {
	set := t.Game.SetAt(k.node)
	count := len(t.Game.Set(set).Actions)
	room := count
	if count > t.Leaves {
		room = max(t.Leaves/4, 1)
	}
	for _, wanted := range []bool{true, false} {
		for a, child := range t.Game.Children(k.node) {
			if len(children) == room {
				break
			}
			if _, _, chosen := t.Edge(tree.Move{Set: set, Action: a}); chosen == wanted {
				children = append(children, t.newKnot(child, k))
			}
		}
	}
	slices.SortFunc(children, func(a, b *knot) int { return cmp.Compare(a.node, b.node) })
	if room < count {
		children = append(children, &knot{node: tree.None, parent: k, action: "…", tail: label.Count(count-room, "more action", "more actions")})
	}
	return children
}

func (t *Tree) colourAt(k *knot) string {
	if set := t.setOf(k); set != tree.None {
		return colour(t.Game.Set(set).Player)
	}
	return ink
}

// addLinks draws an information set, with the tree moved down by top.
func (d *Drawing) addLinks(links []link, top float64, colour string) {
	dashes := func(points ...XY) {
		d.Lines = append(d.Lines, Line{Points: points, Colour: colour, Width: 1.4, Dashed: true})
	}
	for n, l := range links {
		x, from := l.knots[0].at.x, l.top+top
		if to := l.knots[len(l.knots)-1].at.y; len(l.knots) > 1 || len(links) > 1 {
			dashes(XY{x, from}, XY{x, to})
		}
		if n > 0 {
			dashes(XY{links[n-1].knots[0].at.x, from}, XY{x, from})
		}
	}
}

// addArrow draws an edge that ends level: thick if it is reached, and with any head from x on.
func (d *Drawing) addArrow(points []XY, x float64, colour string, reached, hasHead bool) {
	line, y := Line{Points: points, Colour: colour, Width: 1.1}, points[len(points)-1].Y
	head := Line{Points: []XY{{x, y - 3.5}, {x + arrowLength - 1, y}, {x, y + 3.5}}, Colour: colour, Fill: paper, Width: 1.1}
	if reached {
		line.Width = 3.2
	}
	if d.Lines = append(d.Lines, line); hasHead {
		d.Lines = append(d.Lines, head)
	}
}

func (d *Drawing) addText(x, y float64, style Style, colour, words string) {
	if words != "" {
		d.Texts = append(d.Texts, Text{At: XY{x, y}, Words: words, Style: style, Colour: colour})
	}
}

func (t *Tree) addEdge(d *Drawing, k *knot) {
	from, y := k.parent, k.at.y
	lineColour, textColour := ink, ink
	switch {
	case t.Marked && k.chosen:
		lineColour = t.colourAt(from)
	case t.Marked:
		lineColour, textColour = rule, muted
	}
	points := []XY{{from.at.x + from.halfWidth(), from.at.y}, {k.bend, y}, {k.at.x - k.halfWidth(), y}}
	d.addArrow(points, k.arrow, lineColour, t.Marked && k.reached, t.isChoiceOffPath(k))
	d.addText(k.bend+3, y-textRise, Plain, textColour, k.action)
	d.addText(k.bend+3, y+textRise, Math, textColour, k.probability)
}

func (t *Tree) isChoiceOffPath(k *knot) bool {
	return t.Marked && k.chosen && !k.reached && t.setOf(k.parent) != tree.None
}

func (t *Tree) addNode(d *Drawing, k *knot) {
	x, y, half := k.at.x, k.at.y, k.halfWidth()
	if k.player == "" {
		style := Math
		if k.node == tree.None {
			style = Plain
		} else if t.Marked && k.reached {
			style = BoldMath
		}
		d.addText(x+gap, y, style, ink, k.tail)
		return
	}
	outline := Box{XY{x - half, y - nodeRadius}, XY{x + half, y + nodeRadius}, nodeRadius, t.colourAt(k)}
	if t.setOf(k) == tree.None {
		outline.Radius = 0
	}
	d.Boxes = append(d.Boxes, outline)
	d.Texts = append(d.Texts, Text{XY{x, y}, true, k.player, Bold, outline.Colour})
	d.addText(x-k.before()+3, y-textRise, Math, outline.Colour, k.belief)
	d.addText(x-k.before()+3, y+textRise, Math, ink, k.outcome)
	if x += half; k.children == nil {
		d.Lines = append(d.Lines, Line{Points: []XY{{x, y}, {x + foldWidth, y - 8}, {x + foldWidth, y + 8}}, Colour: muted, Fill: faint, Width: 1.1})
	}
}

// addLegend explains the signs that the tree has, and adds the notes.
func (t *Tree) addLegend(d *Drawing, knots []*knot) {
	has := func(is func(k *knot) bool) bool { return slices.ContainsFunc(knots, is) }
	write := func(x float64, style Style, words string) {
		d.addText(x, d.Height, style, muted, words)
		d.Width, d.Height = max(d.Width, x+roomFor(words, style)+margin), d.Height+lineHeight
	}
	edge := func(meaning string, reached bool) {
		d.addArrow([]XY{{margin, d.Height}, {margin + 32, d.Height}}, margin+12, ink, reached, !reached)
		write(margin+40, Plain, meaning)
	}
	if t.Marked {
		edge("The path of play", true)
	}
	if has(t.isChoiceOffPath) {
		edge("A choice off the path", false)
	}
	var notes []string
	isChosen := func(k *knot) bool { return k.chosen }
	if t.Marked && has(func(k *knot) bool { return k.children != nil && !slices.ContainsFunc(k.children, isChosen) }) {
		notes = append(notes, "Where no action is marked, anything may be played.")
	}
	if has(func(k *knot) bool { return k.belief != "" }) {
		notes = append(notes, "Beliefs are in square brackets.")
	}
	if has(func(k *knot) bool { return k.outcome != "" }) {
		notes = append(notes, "The payoffs at the ends include those gained (+) on the way.")
	}
	if has((*knot).isFolded) {
		notes = append(notes, "Triangles are folded subtrees, into which no links are drawn.")
	}
	room := max(d.Width, width) - 2*margin
	for _, note := range append(notes, t.Notes...) {
		for _, line := range wrap(note, room) {
			write(margin, Plain, line)
		}
	}
	for _, formula := range t.Formulas {
		write(margin+lineHeight, Math, formula)
	}
}

// wrap breaks words into lines that fit a width.
func wrap(words string, room float64) (lines []string) {
	for word := range strings.FieldsSeq(words) {
		if n := len(lines) - 1; n >= 0 && textWidth(lines[n]+" "+word) <= room {
			lines[n] += " " + word
		} else {
			lines = append(lines, shorten(word, room))
		}
	}
	return lines
}
