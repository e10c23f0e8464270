package gametest

import (
	"math/big"
	"strconv"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/tree"
)

// A Node is the root of a shallow tree that can be changed. Nodes with one Set are an information set.
type Node struct {
	Set      *tree.InfoSet
	Payoffs  []game.Value
	Children []*Node
}

// Leaf returns a node that ends the game.
func Leaf(payoffs ...int64) *Node {
	n := &Node{}
	for _, u := range payoffs {
		n.Payoffs = append(n.Payoffs, game.Fraction(u, 1))
	}
	return n
}

// Move returns a node of a set.
func Move(set *tree.InfoSet, children ...*Node) *Node { return &Node{Set: set, Children: children} }

// Choice returns a new information set of a player.
func Choice(player, actions int) *tree.InfoSet {
	s := &tree.InfoSet{Player: player}
	for k := range actions {
		s.Actions = append(s.Actions, string(rune('a'+k)))
	}
	return s
}

// Lottery returns a move of chance with odds in the given proportion.
func Lottery(weights ...int64) *tree.InfoSet {
	s, total := Choice(tree.Chance, len(weights)), int64(0)
	for _, w := range weights {
		total += w
	}
	for _, w := range weights {
		s.Odds = append(s.Odds, big.NewRat(w, total))
	}
	return s
}

// Unfold returns the root of a game.
func Unfold(g *tree.Game) *Node {
	sets, nodes := make([]tree.InfoSet, g.NumSets()), make([]Node, g.NumNodes())
	for k := range nodes {
		if set := g.SetAt(k); set != tree.None {
			sets[set], nodes[k].Set = g.Set(set), &sets[set]
		}
		nodes[k].Payoffs = g.Outcome(k).Payoffs
		for _, child := range g.Children(k) {
			nodes[k].Children = append(nodes[k].Children, &nodes[child])
		}
	}
	return &nodes[0]
}

// All returns n and the nodes after it, in the order of a game.
func (n *Node) All() []*Node {
	all := []*Node{n}
	for _, child := range n.Children {
		all = append(all, child.All()...)
	}
	return all
}

// Game returns the game that begins at n. It panics if there is none.
func (n *Node) Game(players int) *tree.Game {
	names := make([]string, players)
	for i := range names {
		names[i] = strconv.Itoa(i + 1)
	}
	b, sets := must(tree.NewBuilder(names)), map[*tree.InfoSet]int{nil: tree.None}
	for _, node := range n.All() {
		if _, known := sets[node.Set]; !known {
			sets[node.Set] = must(b.AddSet(*node.Set))
		}
		must(0, b.AddNode("", sets[node.Set], tree.Outcome{Payoffs: node.Payoffs}))
	}
	return must(b.Game(""))
}

// Simultaneous returns the moves of some sets, none of which sees the others. The function after
// gives what follows their actions.
func Simultaneous(sets []*tree.InfoSet, after func(actions []int) *Node) *Node {
	actions := make([]int, len(sets))
	var grow func(k int) *Node
	grow = func(k int) *Node {
		if k == len(sets) {
			return after(actions)
		}
		n := Move(sets[k])
		for actions[k] = range len(sets[k].Actions) {
			n.Children = append(n.Children, grow(k+1))
		}
		return n
	}
	return grow(0)
}

// TableAsTree returns a table as moves that nobody sees.
func TableAsTree(g *game.Game) *Node {
	var sets []*tree.InfoSet
	for i, size := range g.Shape() {
		sets = append(sets, Choice(i, size))
	}
	return Simultaneous(sets, func(profile []int) *Node {
		leaf := &Node{}
		for i := range profile {
			leaf.Payoffs = append(leaf.Payoffs, g.Value(i, g.Index(profile)))
		}
		return leaf
	})
}
