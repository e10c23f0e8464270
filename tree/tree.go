// Package tree holds finite games in extensive form, with exact rational payoffs. [New] makes
// one from nested calls, and package gamefile reads one.
//
// Players, nodes, information sets and actions are counted from 0. Nodes are numbered as a
// file lists them: the root first, and after each node its subtrees, action by action.
// Information sets, those of chance too, are numbered as they first appear in that order.
//
// A behaviour profile has one row for each player. The row lists the probabilities of the
// player's actions, set by set; [InfoSet.First] says where a set's begin.
package tree

import (
	"iter"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
)

// Chance is the player of a chance move. None stands where there is no node, set or action.
const Chance, None = -1, -1

// An InfoSet is some nodes that the player who moves there cannot tell apart.
type InfoSet struct {
	Player  int
	Name    string
	Actions []string
	// Odds holds the probability of each action of chance, and is nil for a player.
	Odds []*big.Rat

	// A game fills in the other fields. Nodes rise.
	Nodes []int
	// Index is the set's place among those of its player.
	Index int
	// First is the place of its first action in the player's row of a profile.
	First int
	// After is the player's own last move on the way to the first node.
	After Move
}

// A Move is an action at an information set. Its Set is [None] if there is no move.
type Move struct {
	Set, Action int
}

// An Outcome is what the players get on reaching a node. It adds to those on the way there.
// The zero value is no outcome.
type Outcome struct {
	Name    string
	Payoffs []game.Value
}

// A Game is a finite tree. It never changes, so any number of goroutines may use it.
type Game struct {
	title, comment string
	players        []string
	nodes          []node
	sets           []*InfoSet
	setsOf         [][]int
	rowLengths     []int
	// values holds payoff vectors, one after another.
	values                  game.Values
	nodeNames, outcomeNames names
	// forgotten is the first node at which its player's last move is not that of its set, or None.
	forgotten int
}

// names holds a name for each node, up to the last that has one.
type names []string

func (l names) at(n int) string {
	if n < len(l) {
		return l[n]
	}
	return ""
}

// add names a node after all those so far. The list is to have room for some nodes.
func (l *names) add(n int, name string, room int) {
	if name != "" {
		*l = slices.Grow(*l, room-len(*l))[:n+1]
		(*l)[n] = name
	}
}

type node struct {
	parent, action, end, set int32
	// outcome and total are places in values, or None. The total includes the outcomes before.
	outcome, total int32
}

// Title returns the game's title, which may be empty.
func (g *Game) Title() string { return g.title }

// Comment returns the free text that came with the game.
func (g *Game) Comment() string { return g.comment }

// WithComment returns the same game with another comment.
func (g *Game) WithComment(comment string) *Game {
	h := *g
	h.comment = comment
	return &h
}

// NumPlayers returns the number of players, without chance.
func (g *Game) NumPlayers() int { return len(g.players) }

// PlayerNames returns a copy of the players' names.
func (g *Game) PlayerNames() []string { return slices.Clone(g.players) }

// NumActions returns the length of a player's row in a profile.
func (g *Game) NumActions(player int) int { return g.rowLengths[player] }

// NumSets returns the number of information sets, with those of chance.
func (g *Game) NumSets() int { return len(g.sets) }

// Set returns an information set. Its lists must not be changed.
func (g *Game) Set(set int) InfoSet { return *g.sets[set] }

// SetsOf returns a player's information sets, in a list that must not be changed.
func (g *Game) SetsOf(player int) []int { return g.setsOf[player] }

// NumNodes returns the number of nodes, with the leaves.
func (g *Game) NumNodes() int { return len(g.nodes) }

// NodeName returns the name of a node, which may be empty.
func (g *Game) NodeName(n int) string { return g.nodeNames.at(n) }

// SetAt returns the information set of a node, or [None] at a leaf.
func (g *Game) SetAt(n int) int { return int(g.nodes[n].set) }

// Parent returns the node before n and the action that leads from there to n, or [None] twice.
func (g *Game) Parent(n int) (parent, action int) {
	return int(g.nodes[n].parent), int(g.nodes[n].action)
}

// End returns the number after the last node of the subtree that begins at n.
func (g *Game) End(n int) int { return int(g.nodes[n].end) }

// Children yields each action at a node, with the node to which it leads.
func (g *Game) Children(n int) iter.Seq2[int, int] {
	return func(yield func(action, child int) bool) {
		for action, child := 0, n+1; child < g.End(n) && yield(action, child); action++ {
			child = g.End(child)
		}
	}
}

// Outcome returns the outcome of the node itself.
func (g *Game) Outcome(n int) Outcome {
	o := Outcome{Name: g.outcomeNames.at(n)}
	for i := 0; i < len(g.players) && g.nodes[n].outcome != None; i++ {
		o.Payoffs = append(o.Payoffs, g.values.At(int(g.nodes[n].outcome)+i))
	}
	return o
}

// Payoff returns what a player gets from all outcomes on the way to a node, and from its own.
func (g *Game) Payoff(n, player int) game.Value {
	if g.nodes[n].total == None {
		return game.Value{}
	}
	return g.values.At(int(g.nodes[n].total) + player)
}

// SubgameRoots reports for each node whether a subgame begins there: it is no leaf, and no
// player's information set lies partly in its subtree. Those of chance do not count.
func (g *Game) SubgameRoots() []bool {
	roots := make([]bool, len(g.nodes))
	// The sets that meet the subtree at n have their nodes from first[n] to last[n].
	first, last := make([]int32, len(g.nodes)), make([]int32, len(g.nodes))
	for n, at := range slices.Backward(g.nodes) {
		first[n], last[n] = int32(n), int32(n)
		if at.set == None {
			continue
		}
		if s := g.sets[at.set]; s.Player != Chance {
			first[n], last[n] = int32(s.Nodes[0]), int32(s.Nodes[len(s.Nodes)-1])
		}
		for _, child := range g.Children(n) {
			first[n], last[n] = min(first[n], first[child]), max(last[n], last[child])
		}
		roots[n] = first[n] == int32(n) && last[n] < at.end
	}
	return roots
}
