package form

import (
	"errors"
	"sort"
	"strconv"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/tree"
)

// ErrTree says that a question needs a table, and the game is a tree.
var ErrTree = errors.New("this needs a table, and the game is a tree")

// A Tree is a game in extensive form. A player's row lists the actions, set by set, and they
// stand where the strategies of a table do.
type Tree struct {
	*tree.Game
	names  []string
	depths func() []int32
}

// NewTree returns g as a [Game].
func NewTree(g *tree.Game) *Tree {
	return &Tree{g, g.PlayerNames(), sync.OnceValue(func() []int32 {
		depths := make([]int32, g.NumNodes())
		for n := 1; n < len(depths); n++ {
			parent, _ := g.Parent(n)
			depths[n] = depths[parent] + 1
		}
		return depths
	})}
}

// Depth returns the number of moves before a node, with those of chance.
func (g *Tree) Depth(node int) int { return int(g.depths()[node]) }

// Players implements [Game].
func (g *Tree) Players() []game.Player {
	players := make([]game.Player, len(g.names))
	for i, name := range g.names {
		players[i] = game.Player{Name: name, Strategies: make([]string, 0, g.NumActions(i))}
		for _, set := range g.SetsOf(i) {
			players[i].Strategies = append(players[i].Strategies, g.Set(set).Actions...)
		}
	}
	return players
}

// PlayerName implements [Game].
func (g *Tree) PlayerName(player int) string {
	if g.names[player] == "" {
		return strconv.Itoa(player + 1)
	}
	return g.names[player]
}

// StrategyName implements [Game]. It is the name of the action alone.
func (g *Tree) StrategyName(player, place int) string {
	move := g.MoveAt(player, place)
	return g.Set(move.Set).Actions[move.Action]
}

// MoveAt returns the action at a place in a player's row.
func (g *Tree) MoveAt(player, place int) tree.Move {
	sets := g.SetsOf(player)
	set := sets[sort.Search(len(sets), func(k int) bool { return g.Set(sets[k]).First > place })-1]
	return tree.Move{Set: set, Action: place - g.Set(set).First}
}

// Shape implements [Game]. A player who never moves has an empty row.
func (g *Tree) Shape() []int {
	shape := make([]int, len(g.names))
	for i := range shape {
		shape[i] = g.NumActions(i)
	}
	return shape
}

// NumStrategies implements [Game].
func (g *Tree) NumStrategies(player int) int { return g.NumActions(player) }
