// Package relabel copies equilibria along a map of players and strategies: a symmetry of one
// game, or the map from a table's players to their roles.
package relabel

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
	"github.com/exnash/exnash/internal/system"
)

// A View makes each equilibrium of one game, the original, into one of another, its copy.
type View struct {
	Original, Copy form.Game
	// Map sends each strategy of the copy to the one whose probability it has. Back sends each
	// strategy of the original to the first that has its probability.
	Map, Back symmetry.Map
	// keepsPayoffs says that the payoffs go with the players. Otherwise only the incentives do.
	keepsPayoffs bool
}

// New returns the view for a map that reaches every player of the original.
func New(original, copied form.Game, m symmetry.Map, keepsPayoffs bool) *View {
	v := &View{Original: original, Copy: copied, Map: m, keepsPayoffs: keepsPayoffs}
	for j := range slices.Max(m.Players) + 1 {
		i := slices.Index(m.Players, j)
		v.Back.Players, v.Back.Strategies = append(v.Back.Players, i), append(v.Back.Strategies, perm.Perm(m.Strategies[i]).Inverse())
	}
	return v
}

// Support returns the copy of a support.
func (v *View) Support(original game.Support) game.Support {
	support := make(game.Support, len(v.Map.Players))
	for i, j := range v.Map.Players {
		for s, t := range v.Map.Strategies[i] {
			if original.Has(j, t) {
				support[i] = append(support[i], s)
			}
		}
	}
	return support
}

// Probability returns a probability of the copy in the variables of the original.
func (v *View) Probability(original system.Variables, player, strategy int) mpoly.Poly {
	return original.Probability(v.Map.Players[player], v.Map.Strategies[player][strategy])
}

// coordinates returns the variables of the copy in those of the original.
func (v *View) coordinates(original system.Variables, copied system.Variables) []mpoly.Poly {
	return solution.Map(copied.Vars, func(x system.Var) mpoly.Poly { return v.Probability(original, x.Player, x.Strategy) })
}

// Payoffs returns the payoffs of a copy, given those of the original. If they are not just
// passed on, evaluate gets each as num/den in the variables of the original support, of which
// there must be some.
func Payoffs[T any](v *View, support game.Support, payoffs []T, evaluate func(num mpoly.Poly, den *big.Int) (T, error)) (copied []T, err error) {
	if v.keepsPayoffs {
		return solution.Map(v.Map.Players, func(j int) T { return payoffs[j] }), nil
	}
	sys := system.New(v.Copy, v.Support(support))
	coordinates := v.coordinates(system.NewVariables(support), sys.Variables)
	copied = make([]T, len(sys.Support))
	for i := 0; i < len(copied) && err == nil; i++ {
		num, den := sys.Payoff(i)
		copied[i], err = evaluate(num.Compose(coordinates), den)
	}
	return copied, err
}

// Point returns the copy of an equilibrium. The only error is that of ctx. Where it ends the
// work on a payoff's minimal polynomial, the point is good without it.
func (v *View) Point(ctx context.Context, p *solution.Point) (_ *solution.Point, err error) {
	c := *p
	c.Isolates = nil
	c.Support, c.Probabilities = v.Support(p.Support), symmetry.Pull(v.Map, p.Probabilities)
	if p.Exact != nil {
		c.Exact = new(p.Exact.Affine(v.coordinates(system.NewVariables(p.Support), system.NewVariables(c.Support))))
	}
	if p.Degree == 1 && !v.keepsPayoffs {
		c.Payoffs = solution.FromRats(v.Copy, solution.MapRows(c.Probabilities, func(x qbar.Real) *big.Rat {
			fraction, _ := x.Rat()
			return fraction
		})).Payoffs
		return &c, nil
	}
	c.Payoffs, _ = Payoffs(v, p.Support, p.Payoffs, func(num mpoly.Poly, den *big.Int) (qbar.Real, error) {
		if p.Exact != nil && err == nil {
			var value qbar.Real
			if value, err = p.Exact.Value(ctx, num, den); err == nil {
				return value, nil
			}
		}
		return regret.Evaluator(v.Original, p.Support, p.Probabilities)(num, den), nil
	})
	return &c, err
}
