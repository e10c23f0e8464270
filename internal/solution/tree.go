package solution

import (
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// A TreeRequest is what a method for trees is told besides the game.
type TreeRequest struct {
	// StopAfter, if positive, is a number of equilibria and families that is enough.
	StopAfter int
	// Progress is told what share of the search is done, and how many entries are proved.
	Progress func(done float64, found int)
}

// A Listing is what such a method proved. If its context ends, the method soon returns what
// it has, with the error of the context.
//
// A family of a tree may hold its edges. Its Support lists the actions that are positive
// somewhere in it. Where the player's own moves leave a set open, a point and a sample have the
// uniform distribution, and a family's formulas say nothing, even if they divide by zero.
// Supports list those actions too.
type Listing struct {
	Points     []*Point
	Families   []Family[qbar.Real]
	Components []Component
	Undecided  []Undecided
	// Finished says that the search ran to its end.
	Finished bool
}

// An Outcome lists, by position in an answer, the entries that share a path of play.
type Outcome struct {
	// Path holds the actions that are played at the information sets that play reaches.
	Path       game.Support `json:"path"`
	Equilibria []int        `json:"equilibria"`
	Families   []int        `json:"families"`
	// Fixed says that all of them are known to play the same numbers on the path.
	Fixed bool `json:"-"`
}

// OfBeliefs is the Player and the Strategy of a [Parameter] that is no probability of an
// action, but a coordinate of the beliefs.
const OfBeliefs = -1

// A BeliefRange holds the beliefs that support an entry at some information sets off the path.
// Those of different ranges can be chosen independently.
type BeliefRange[N any] struct {
	Sets []SetIndex `json:"sets"`
	// Cases are alternatives.
	Cases []BeliefCase[N] `json:"cases"`
}

// A SetIndex names an information set by its place among those of its player.
type SetIndex struct {
	Player int `json:"player"`
	Set    int `json:"set"`
}

// A BeliefCase gives beliefs by formulas, which may use the parameters of the family too.
type BeliefCase[N any] struct {
	Parameters []Parameter[N] `json:"parameters"`
	// Beliefs has a row for each set of the range, with an entry for each node.
	Beliefs    [][]*expr.Expr `json:"beliefs"`
	Conditions []Condition    `json:"conditions"`
}

// ConvertBeliefRanges returns the ranges with each number converted.
func ConvertBeliefRanges[From, To any](ranges []BeliefRange[From], convert func(From) To) []BeliefRange[To] {
	return Map(ranges, func(r BeliefRange[From]) BeliefRange[To] {
		return BeliefRange[To]{r.Sets, Map(r.Cases, func(c BeliefCase[From]) BeliefCase[To] {
			return BeliefCase[To]{convertParameters(c.Parameters, convert), c.Beliefs, append([]Condition{}, c.Conditions...)}
		})}
	})
}

// FromBehaviour describes the Nash equilibrium of a tree in which the actions of its whole stem
// have the given probabilities. It does not check that it is one.
func FromBehaviour(g *tree.Game, whole *stem.Tree, probabilities []*big.Rat) *Point {
	rows := stem.Rows(g, whole, whole.LeftOpen(probabilities))
	return &Point{
		Support: game.SupportOf(rows), Probabilities: MapRows(rows, qbar.SharingRat),
		Payoffs: Map(whole.Payoffs(probabilities), qbar.SharingRat), Degree: 1,
	}
}
