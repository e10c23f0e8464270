package degenerate

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// Within returns an equilibrium with exactly the system's support, whose positive
// probabilities are each within radius of the centre's, or nil if there is none.
// The error is [budget.ErrSpent] or that of the context.
func Within(m *budget.Meter, sys *system.System, centre [][]*big.Rat, radius *big.Rat) (*solution.Point, error) {
	set := sys.Equilibria()
	for i, own := range sys.Support {
		for _, s := range own {
			above := func(bound *big.Rat) mpoly.Poly {
				return sys.Probability(i, s).Scale(bound.Denom()).Sub(mpoly.Const(set.Vars, bound.Num()))
			}
			set.Constraints = append(set.Constraints,
				semialg.Constraint{Poly: above(new(big.Rat).Sub(centre[i][s], radius)), Signs: semialg.NonNegative},
				semialg.Constraint{Poly: above(new(big.Rat).Add(centre[i][s], radius)).Neg(), Signs: semialg.NonNegative})
		}
	}
	switch found, err := semialg.Solve(m, set, nil); {
	case err != nil:
		return nil, err
	case len(found.Points) > 0:
		return newPoint(m.Context(), sys, found.Points[0])
	case len(found.Pieces) > 0:
		return newPoint(m.Context(), sys, found.Pieces[0].Sample)
	}
	return nil, nil
}
