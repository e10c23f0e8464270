package semialg

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// diagonalLimit bounds the work of [solver.guessDiagonal]. It is a limit, and no measured crossover.
const diagonalLimit = 20_000_000

// guessDiagonal returns a patch of positive dimension that the goal asks for, or nil. It is for
// equations that seem dependent at a solution, which has no regular point near it. The cause is
// often a symmetry that keeps a whole curve in place, so it searches the diagonal: the part of p
// on which those probabilities are equal that seem so at that solution.
//
// Whatever the guess, a patch of the diagonal is one of p. Unless any patch will do, it is
// returned only if p is proved to have no larger dimension.
func (s *solver) guessDiagonal(p problem, g goal) (*patch, error) {
	x, err := s.proposeSingular(p)
	if x == nil || err != nil {
		return nil, err
	}
	equalities := s.equalWalls(p, x)
	if len(equalities) == 0 {
		return nil, nil
	}
	diagonal, err := s.constrained(p, each(Zero, equalities...)...)
	if err != nil {
		return nil, err
	}
	patches, err := s.limited(questionLimit).search(diagonal, goal{least: 1})
	if len(patches) == 0 || err != nil || patches[0].dimension() == 0 {
		return nil, err
	}
	if !g.first {
		if small, err := s.hasDimensionUpTo(p, patches[0].dimension()); !small {
			return nil, err
		}
	}
	return patches[0], nil
}

// proposeSingular returns a point that seems to be in p and to make its equations dependent, or
// nil. It does not start at the center, where all probabilities are equal for no good reason.
func (s *solver) proposeSingular(p problem) ([]float64, error) {
	guesses := s.guesser(p)
	guesses.count = guessStride
	x, err := s.descendFrom(p.strict(), guesses)
	if x == nil || err != nil || p.dependentAt(x) != nil {
		return nil, err
	}
	return x, nil
}

// equalWalls returns the differences of walls that seem to be zero at x.
func (s *solver) equalWalls(p problem, x []float64) (differences []mpoly.Poly) {
	walls, values := p.domain.Walls(s.n), []float64{}
	for _, wall := range walls {
		value := 0.0
		for _, t := range wall.Terms() { // a wall is linear, with coefficients ±1
			term := float64(t.Coeff.Sign())
			if v := slices.Index(t.Exp, 1); v >= 0 {
				term = float64(term * x[v])
			}
			value += term
		}
		if k := slices.IndexFunc(values, func(v float64) bool { return math.Abs(v-value) < leastPivot }); k >= 0 {
			differences = append(differences, wall.Sub(walls[k]))
		}
		values = append(values, value)
	}
	return differences
}
