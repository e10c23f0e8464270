package exnash

import (
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/internal/symmetry"
)

// A Symmetry sends strategy s of player i to strategy Strategies[i][s] of player Players[i].
// It keeps each player's differences of payoffs up to a positive factor. So the image of an
// equilibrium is an equilibrium, called a copy, though it may have other payoffs.
type Symmetry struct {
	Players    []int
	Strategies [][]int
}

// Image returns the profile into which s turns one that is laid out as
// [Equilibrium.Probabilities]. The two may share slices.
func (s Symmetry) Image(profile [][]algebraic.Number) [][]algebraic.Number {
	return symmetry.Image(symmetry.Map(s), profile)
}

// A SymmetryGroup holds all products of its generators, each of which was checked exactly.
type SymmetryGroup struct {
	Order      *big.Int
	Generators []Symmetry
	// Partial says that the search for symmetries reached its work limit, so the game may have more.
	Partial bool
}

func newSymmetry(m symmetry.Map) Symmetry { return Symmetry(m) }

func newSymmetryGroup(s *solve.Symmetry) *SymmetryGroup {
	if s == nil {
		return nil
	}
	return &SymmetryGroup{s.Order.Int(), convert(s.Generators, newSymmetry), s.Partial}
}
