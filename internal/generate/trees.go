package generate

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/tree"
)

// TreeSettings are the parameters of a [Tree]. A Size or Players of zero gets the usual value.
type TreeSettings struct {
	Size, Players int
	Seed          uint64
	// Max is the highest payoff.
	Max int64
}

// A Tree is a kind of game in extensive form.
type Tree struct {
	Name string
	// Unit says what its size counts, and Size is the usual one.
	Unit string
	Size int
	// Parameters names the settings that it has, in lower case.
	Parameters []string

	// Sizes up to most stay within the limit on nodes.
	least, most int
	build       func(TreeSettings) (*tree.Game, error)
}

// Trees lists the named trees.
func Trees() []Tree {
	sized := []string{"size"}
	return []Tree{
		{"centipede", "moves", 10, sized, 1, 1_000_000, centipede},
		{"stackelberg", "quantities", 4, sized, 1, 2000, stackelberg},
		{"kuhn-poker", "cards", 3, sized, 2, 500, kuhnPoker},
		{"leduc-poker", "ranks", 3, sized, 2, 13, leducPoker},
		{"nash-shapley-poker", "", 0, nil, 0, 0, nashShapleyPoker},
		{"perfect-tree", "nodes", 15, []string{"size", "players", "seed"}, 3, tree.MaxNodes, perfectTree},
		{"hidden-tree", "moves on the longest path", 3, []string{"size", "players", "seed", "max"}, 1, 12, hiddenTree},
	}
}

// TreeNamed returns the kind of [Trees] that has a name, in any case.
func TreeNamed(name string) (t Tree, found bool) {
	trees := Trees()
	if k := slices.IndexFunc(trees, func(t Tree) bool { return strings.EqualFold(t.Name, name) }); k >= 0 {
		return trees[k], true
	}
	return Tree{}, false
}

// Game returns the game with some settings. It ignores those that are not among its Parameters.
func (t Tree) Game(s TreeSettings) (*tree.Game, error) {
	const mostPlayers = 12 // a limit: each has a payoff at each leaf
	s.Size, s.Players = cmp.Or(s.Size, t.Size), cmp.Or(s.Players, 2)
	switch {
	case s.Size < t.least || s.Size > t.most:
		return nil, fmt.Errorf("%s has %d to %d %s, not %d", t.Name, t.least, t.most, t.Unit, s.Size)
	case s.Players > mostPlayers:
		return nil, fmt.Errorf("%s has at most %d players, not %d", t.Name, mostPlayers, s.Players)
	}
	return t.build(s)
}

// A grower is a [tree.Builder] that keeps its first error, and then does nothing more.
type grower struct {
	builder *tree.Builder
	// sets holds those that may have several nodes.
	sets map[setKey]int
	err  error
}

type setKey struct {
	player int
	seen   string
}

func newGrower(players ...string) *grower {
	b, err := tree.NewBuilder(players)
	return &grower{b, map[setKey]int{}, err}
}

// numbers returns "1", "2" and so on.
func numbers(n int) []string {
	names := make([]string, n)
	for k := range names {
		names[k] = strconv.Itoa(k + 1)
	}
	return names
}

// move adds a node that is alone in its set, and returns the set.
func (g *grower) move(s tree.InfoSet) (set int) {
	if g.err == nil {
		set, g.err = g.builder.AddSet(s)
	}
	g.node(set, nil)
	return set
}

// moveAfter adds a node to the set of all at which its player has seen the same.
func (g *grower) moveAfter(seen string, s tree.InfoSet) {
	key := setKey{s.Player, seen}
	if set, ok := g.sets[key]; ok {
		g.node(set, nil)
	} else {
		g.sets[key] = g.move(s)
	}
}

// draw adds a move of chance with even odds.
func (g *grower) draw(actions []string) {
	odds := slices.Repeat([]*big.Rat{big.NewRat(1, int64(len(actions)))}, len(actions))
	g.move(tree.InfoSet{Player: tree.Chance, Actions: actions, Odds: odds})
}

func (g *grower) leaf(payoffs ...int64) {
	values := make([]game.Value, len(payoffs))
	for i, u := range payoffs {
		values[i] = game.Fraction(u, 1)
	}
	g.node(tree.None, values)
}

func (g *grower) node(set int, payoffs []game.Value) {
	if g.err == nil {
		g.err = g.builder.AddNode("", set, tree.Outcome{Payoffs: payoffs})
	}
}

func (g *grower) game(title string) (*tree.Game, error) {
	if g.err != nil {
		return nil, g.err
	}
	return g.builder.Game(title)
}

// centipede pays k+1 to the one who takes at move k, and k−1 to the other. After the last pass
// it pays as if the next player took.
func centipede(s TreeSettings) (*tree.Game, error) {
	g := newGrower("1", "2")
	for k := range s.Size + 1 {
		if k < s.Size {
			g.move(tree.InfoSet{Player: k % 2, Name: "move " + strconv.Itoa(k+1), Actions: []string{"take", "pass"}})
		}
		g.leaf(int64(k+2-2*(k%2)), int64(k+2*(k%2)))
	}
	return g.game(fmt.Sprintf("Centipede, %d moves", s.Size))
}

// stackelberg has two firms choose quantities from 1 to n in turn. They sell without cost at the
// price 2n less their sum.
func stackelberg(s TreeSettings) (*tree.Game, error) {
	g, quantities, n := newGrower("Leader", "Follower"), numbers(s.Size), int64(s.Size)
	g.move(tree.InfoSet{Player: 0, Name: "start", Actions: quantities})
	for first := int64(1); first <= n; first++ {
		g.move(tree.InfoSet{Player: 1, Name: "after " + quantities[first-1], Actions: quantities})
		for second := int64(1); second <= n; second++ {
			price := 2*n - first - second
			g.leaf(price*first, price*second)
		}
	}
	return g.game(fmt.Sprintf("Stackelberg duopoly, %d quantities", n))
}

func hiddenTree(s TreeSettings) (*tree.Game, error) {
	if s.Max < 0 || s.Max >= math.MaxInt32 {
		return nil, fmt.Errorf("the highest payoff of hidden-tree is 0 to %d, not %d", math.MaxInt32-1, s.Max)
	}
	shape := TreeShape{Players: s.Players, Depth: s.Size, Actions: 3, Payoffs: int(s.Max) + 1, Hidden: 0.5, Chance: 0.15, Leaf: 0.1}
	title := fmt.Sprintf("Random tree with hidden moves, %d players, depth %d, payoffs 0 to %d, seed %d", s.Players, s.Size, s.Max, s.Seed)
	return shape.Random(title, rand.New(rand.NewPCG(s.Seed, 0)))
}
