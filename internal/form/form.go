// Package form says what games of all forms have in common.
package form

import (
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
)

// A Game is a table, which is a *game.Game, a *headcount.Game or a [*Tree]. A mixed profile of it has
// one row of probabilities for each of its Players. With head counts those are the roles,
// and all members of a role play its row. An answer's game may also be an [*Individuals].
type Game interface {
	Title() string
	Comment() string
	Players() []game.Player
	PlayerName(player int) string
	StrategyName(player, strategy int) string
	// Shape returns the length of each row, and NumStrategies that of one.
	Shape() []int
	NumStrategies(player int) int
}

// A simultaneous game is any but a tree.
type simultaneous interface {
	StrategyValues(player int, mixed [][]*big.Rat) []*big.Rat
}

// StrategyValues returns what each strategy pays one who alone leaves a row for it. The game
// must be no tree.
func StrategyValues(g Game, player int, mixed [][]*big.Rat) []*big.Rat {
	return g.(simultaneous).StrategyValues(player, mixed)
}

// IsNil reports whether g is nil or a nil pointer.
func IsNil(g Game) bool { return g == nil || g == (*game.Game)(nil) || g == (*headcount.Game)(nil) }

// RowNoun says what a row of a profile belongs to: a "player" or a "role".
func RowNoun(g Game) string {
	if _, ok := g.(*headcount.Game); ok {
		return "role"
	}
	return "player"
}

// Table returns g as a table. The error wraps [headcount.ErrTooLarge], or is [ErrTree].
func Table(g Game) (*game.Game, error) {
	switch g := g.(type) {
	case *Tree:
		return nil, ErrTree
	case *headcount.Game:
		return g.Expand()
	case *Individuals:
		return g.HeadCounts().Expand()
	}
	return g.(*game.Game), nil
}
