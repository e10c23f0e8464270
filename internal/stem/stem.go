// Package stem holds a tree as the engines see it.
//
// A stem is the part of a game with perfect recall that lies between one node and the subgames
// below it, which become its leaves. It may be the whole game. Its nodes are in the game's
// order, and the actions of all its players are numbered in one list, set by set.
package stem

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/tree"
)

// None stands where there is no node, set or action.
const None = tree.None

// A Tree is a stem.
type Tree struct {
	Players int
	Nodes   []Node
	// Sets holds those of the players, as they first appear.
	Sets []Set
	// SetOf holds the set of each action.
	SetOf []int
}

// A Node is a move of a player or of chance, or a leaf.
type Node struct {
	// Origin is its number in the game.
	Origin   int
	Parent   int
	Children []int
	// Set is None at a leaf, and where chance moves.
	Set int
	// Action leads here if a player moves at the parent, and is otherwise None. Odds is the
	// probability of the step here if chance does, which may be 0, and is otherwise nil.
	Action int
	Odds   *big.Rat
	// Low and High bound each player's payoff at a leaf. They differ only where it stands for
	// a subgame, and what that pays varies or is irrational.
	Low, High []*big.Rat
}

// A Set is an information set, with the actions from First to First+Size−1.
type Set struct {
	// Origin is its number in the game.
	Origin      int
	Player      int
	First, Size int
	Nodes       []int
	// After is the player's own last action on the way here from the stem's root, or None.
	After int
}

// Whole returns all of a game as one stem.
func Whole(g *tree.Game) *Tree { return Cut(g, 0, func(int) bool { return false }) }

// Cut returns the stem from the root of a subgame down to the subgames that isEnd names. Their
// leaves are yet without payoffs.
func Cut(g *tree.Game, root int, isEnd func(node int) bool) *Tree {
	t := &Tree{Players: g.NumPlayers()}
	sets := map[int]int{}
	for n, parent := root, None; n < g.End(root); {
		for parent != None && g.End(t.Nodes[parent].Origin) <= n {
			parent = t.Nodes[parent].Parent
		}
		k := t.addNode(g, n, parent)
		switch set := g.SetAt(n); {
		case set == None:
			for i := range t.Players {
				t.Nodes[k].Low = append(t.Nodes[k].Low, g.Payoff(n, i).Rat())
			}
			t.Nodes[k].High, n = t.Nodes[k].Low, n+1
		case n != root && isEnd(n):
			n = g.End(n)
		default:
			if g.Set(set).Player != tree.Chance {
				t.join(g, k, set, sets)
			}
			parent, n = k, n+1
		}
	}
	return t
}

func (t *Tree) addNode(g *tree.Game, origin, parent int) int {
	added := Node{Origin: origin, Parent: parent, Set: None, Action: None}
	if parent != None {
		before := &t.Nodes[parent]
		if action := len(before.Children); before.Set == None {
			added.Odds = g.Set(g.SetAt(before.Origin)).Odds[action]
		} else {
			added.Action = t.Sets[before.Set].First + action
		}
		before.Children = append(before.Children, len(t.Nodes))
	}
	t.Nodes = append(t.Nodes, added)
	return len(t.Nodes) - 1
}

// join puts a node into the set with the given origin. known holds the sets so far, by origin.
func (t *Tree) join(g *tree.Game, node, origin int, known map[int]int) {
	set, ok := known[origin]
	if !ok {
		s := g.Set(origin)
		added := Set{Origin: origin, Player: s.Player, First: len(t.SetOf), Size: len(s.Actions), After: None}
		if before, ok := known[s.After.Set]; ok {
			added.After = t.Sets[before].First + s.After.Action
		}
		set, known[origin], t.Sets = len(t.Sets), len(t.Sets), append(t.Sets, added)
		for range added.Size {
			t.SetOf = append(t.SetOf, set)
		}
	}
	t.Nodes[node].Set, t.Sets[set].Nodes = set, append(t.Sets[set].Nodes, node)
}

// IsExact reports whether all payoffs are known rational numbers.
func (t *Tree) IsExact() bool {
	for _, n := range t.Nodes {
		for i, low := range n.Low {
			if low != n.High[i] && low.Cmp(n.High[i]) != 0 {
				return false
			}
		}
	}
	return true
}

// RootsBySet returns, for each information set of a player, the root of the smallest subgame around it.
func RootsBySet(g *tree.Game) []int {
	byNode, bySet := make([]int, g.NumNodes()), make([]int, g.NumSets())
	for n, isRoot := range g.SubgameRoots() {
		if parent, _ := g.Parent(n); isRoot || parent == None {
			byNode[n] = n
		} else {
			byNode[n] = byNode[parent]
		}
		if set := g.SetAt(n); set != None {
			bySet[set] = byNode[n]
		}
	}
	return bySet
}

// HasSubgames reports whether a game has one besides itself.
func HasSubgames(g *tree.Game) bool { return slices.Contains(g.SubgameRoots()[1:], true) }
