package picture

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/tree"
)

// labelledAtRandom gives a tree labels of many lengths, and marks some actions. A node's label
// begins with the number of its set.
func labelledAtRandom(g *tree.Game, seed uint64, leaves int) *Tree {
	words := func(a, b, most int) string {
		return strings.Repeat("w", rand.New(rand.NewPCG(seed+uint64(a), uint64(b))).IntN(2*most)/2*(b%3)/2)
	}
	return &Tree{
		Game: g, Leaves: leaves, Marked: seed%3 > 0, Notes: []string{strings.Repeat("note ", 40)}, Formulas: []string{"0 ≤ p"},
		Node: func(n int) (player, belief, payoffs string) {
			if g.SetAt(n) == tree.None {
				return "", "", "1" + words(n, 2, 20)
			}
			return fmt.Sprint(g.SetAt(n), " ", words(n, 1, 6)), words(n, 4, 4), words(n, 7, 3)
		},
		Edge: func(m tree.Move) (action, probability string, chosen bool) {
			return "a" + words(m.Set, m.Action+1, 9), words(m.Set, m.Action+9, 5), (m.Set+m.Action)%2 == 0
		},
	}
}

// grown builds a tree from the set of each node, given its number and depth. Set k has actions[k] actions.
func grown(t *testing.T, actions []int, setOf func(n, depth int) int) *tree.Game {
	b, err := tree.NewBuilder([]string{"A", "B"})
	for k, count := range actions {
		_, _ = b.AddSet(tree.InfoSet{Player: k % 2, Actions: make([]string, count)})
	}
	for n, depths := 0, []int{0}; err == nil && len(depths) > 0; n++ {
		depth := depths[len(depths)-1]
		set := setOf(n, depth)
		if depths, err = depths[:len(depths)-1], b.AddNode("", set, tree.Outcome{}); set != tree.None {
			depths = append(depths, slices.Repeat([]int{depth + 1}, actions[set])...)
		}
	}
	g, err := b.Game("")
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func boxOf(from, to XY) box {
	return box{vec{from.X + to.X, from.Y + to.Y}.times(0.5), vec{math.Abs(to.X - from.X), math.Abs(to.Y - from.Y)}.times(0.5)}
}

// cuts reports whether a segment runs through the inside of a box.
func cuts(from, to XY, b box) bool {
	b.half = b.half.minus(vec{0.01, 0.01})
	p, step := vec{from.X, from.Y}, vec{to.X - from.X, to.Y - from.Y}
	isOnSide := func(sign float64) bool {
		return slices.ContainsFunc(b.corners(), func(c vec) bool { return sign*step.cross(c.minus(p)) > 0 })
	}
	return b.meets(boxOf(from, to)) && isOnSide(1) && isOnSide(-1)
}

// checkClear fails unless labels and nodes are within the picture and clear of each other and of
// all lines, and the dashed lines join exactly the nodes of each set.
func checkClear(g *tree.Game, d *Drawing) error {
	var boxes []box
	var names []string
	for _, b := range d.Boxes {
		boxes = append(boxes, boxOf(b.From, b.To))
	}
	for _, text := range d.Texts {
		if text.Centred {
			names = append(names, strings.Fields(text.Words)[0])
		} else {
			boxes = append(boxes, boxOf(XY{text.At.X, text.At.Y - fontSize/2}, XY{text.At.X + text.Room(), text.At.Y + fontSize/2}))
		}
	}
	for k, b := range boxes {
		if lo, hi := b.centre.minus(b.half), b.centre.plus(b.half); min(lo.x, lo.y) < 0 || hi.x > d.Width || hi.y > d.Height || slices.ContainsFunc(boxes[:k], b.meets) {
			return fmt.Errorf("%v is cut off or covered", b)
		}
	}
	linked := map[string]int{}
	for _, l := range d.Lines {
		var joined []string
		for n := 1; n < len(l.Points); n++ {
			for k, b := range boxes {
				switch {
				case !cuts(l.Points[n-1], l.Points[n], b):
				case l.Dashed && k < len(names) && math.Abs(b.centre.x-l.Points[0].X) < 0.01:
					joined, linked[names[k]] = append(joined, names[k]), linked[names[k]]+1
				default:
					return fmt.Errorf("the line %v runs through %v", l.Points, b)
				}
			}
		}
		if len(slices.Compact(joined)) > 1 {
			return fmt.Errorf("a link joins the sets %v", joined)
		}
	}
	for set := range g.NumSets() {
		name := fmt.Sprint(set)
		drawn := len(slices.DeleteFunc(slices.Clone(names), func(n string) bool { return n != name }))
		if drawn > 1 && g.Set(set).Player != tree.Chance && linked[name] != drawn {
			return fmt.Errorf("of the %d nodes of set %d, %d are linked", drawn, set, linked[name])
		}
	}
	return nil
}

func TestNothingInATreeOverlaps(t *testing.T) {
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := gametest.RandomTree(r, gametest.TreeShape{Players: 3, Depth: 4, Actions: 3, Payoffs: 2, Hidden: 0.6, Chance: 0.2, Leaf: 0.2})
		if seed%2 == 1 { // sets that cross, and that play meets twice
			g = grown(t, []int{2, 2, 3, 1, 2}, func(_, depth int) int {
				if r.IntN(5) < depth {
					return tree.None
				}
				return r.IntN(5)
			})
		}
		if err := checkClear(g, labelledAtRandom(g, seed, 8+r.IntN(60)).Draw().Drawing); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestLargeTreesAreFolded(t *testing.T) {
	upTo := func(levels int) func(n, depth int) int {
		return func(_, depth int) int { return min(levels-depth, 1) - 1 }
	}
	for k, c := range []struct {
		game  *tree.Game
		seed  uint64 // 1 marks the first action everywhere, and 3 marks nothing
		nodes int
		want  string
	}{
		{grown(t, []int{1}, upTo(50_000)), 3, 13, "folded"},
		{grown(t, []int{50_000}, upTo(1)), 3, 1, ">49988 more actions<"},
		{grown(t, []int{2}, upTo(10)), 3, 63, "folded"},
		{grown(t, []int{2}, upTo(10)), 1, 63 + 2*4, `bold">1`}, // the path is drawn to its leaf
	} {
		p := labelledAtRandom(c.game, c.seed, 48).Draw()
		if err := checkClear(c.game, p.Drawing); err != nil || !strings.Contains(string(p.SVG), c.want) || len(p.Drawing.Boxes) != c.nodes {
			t.Errorf("tree %d: %v, %d nodes", k, err, len(p.Drawing.Boxes))
		}
	}
}
