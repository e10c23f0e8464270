// Package relabel copies equilibria along a map of players and strategies: a symmetry of one
// game, or the map from a table's players to their roles.
package relabel

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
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
	// KeepsPayoffs says that the payoffs go with the players. Otherwise only the incentives do.
	KeepsPayoffs bool
}

// New returns the view for a map that reaches every player of the original.
func New(original, copied form.Game, m symmetry.Map, keepsPayoffs bool) *View {
	v := &View{Original: original, Copy: copied, Map: m, KeepsPayoffs: keepsPayoffs}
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

// After returns the view whose copy is that of v, when v's original is the copy of first.
func (v *View) After(first *View) *View {
	return New(first.Original, v.Copy, v.Map.Then(first.Map), v.KeepsPayoffs && first.KeepsPayoffs)
}

// Coordinates returns the variables of the copy of a support in those of the support.
func (v *View) Coordinates(original, copied system.Variables) []mpoly.Poly {
	return solution.Map(copied.Vars, func(x system.Var) mpoly.Poly { return v.Probability(original, x.Player, x.Strategy) })
}

// Point returns the copy of an equilibrium. The only error is that of ctx. Where it ends the
// work on a payoff's minimal polynomial, the point is good without it.
func (v *View) Point(ctx context.Context, p *solution.Point) (_ *solution.Point, err error) {
	c := *p
	c.Support, c.Probabilities, c.Isolates = v.Support(p.Support), symmetry.Pull(v.Map, p.Probabilities), nil
	if p.Exact != nil {
		c.Exact = new(p.Exact.Affine(v.Coordinates(system.NewVariables(p.Support), system.NewVariables(c.Support))))
	}
	c.Payoffs = make([]qbar.Real, len(c.Support))
	for i, j := range v.Map.Players {
		if c.Payoffs[i] = p.Payoffs[j]; !v.KeepsPayoffs {
			c.Payoffs[i], err = payoff(ctx, v.Copy, &c, i)
		}
	}
	return &c, err
}

// payoff works out a player's payoff at an equilibrium.
func payoff(ctx context.Context, g form.Game, p *solution.Point, player int) (u qbar.Real, err error) {
	if p.Degree == 1 {
		mixed := solution.MapRows(p.Probabilities, func(x qbar.Real) *big.Rat {
			fraction, _ := x.Fraction()
			return fraction
		})
		return qbar.FromRat(form.StrategyValues(g, player, mixed)[p.Support[player][0]]), nil
	}
	variables := system.NewVariables(p.Support)
	num, den := variables.PayoffIn(g, player)
	if p.Exact != nil {
		if u, err = p.Exact.Value(ctx, num, den); err == nil {
			return u, nil
		}
	}
	box := func(bits uint) []interval.Real {
		return solution.Map(variables.Vars, func(x system.Var) interval.Real { return p.Probabilities[x.Player][x.Strategy].Enclose(bits) })
	}
	return qbar.Lazy(zerodim.LazyValue(box, nil, num, den).Enclose, func(ctx context.Context) (qbar.Real, error) {
		return regret.Evaluator(g, p.Support, p.Probabilities)(num, den).Resolve(ctx)
	}), err
}
