// Package regret computes exactly what each player can gain by leaving a mixed
// profile of real algebraic numbers. It shares nothing with the search but, in a tree, the
// formulas for consistent beliefs, so it can check the search's answers.
// With head counts, a gain is that of one member of a role who
// alone leaves the role's strategy.
//
// Payoffs and gains are polynomials in the probabilities. Intervals show the sign
// of one that is not zero. To show that one is zero, the probabilities, which come
// one by one, are put into a common field: the profile is looked up among the
// finitely many solutions of their minimal polynomials and of the indifference
// conditions that seem to hold. If it is not there, one of those does not hold,
// and narrower intervals show which.
//
// A tree is checked stem by stem, from the leaves up, and a subgame passes on what it pays and what
// each player can gain in it. A plan gains the sum, over the own sets that it reaches, of what its
// action there adds if all later play is the profile's, weighted by the odds that chance and the
// others give each node. With perfect recall the best plan is therefore found set by set, backwards.
// Under consistent beliefs no plan gains unless a single action does (Hendon, Jacobsen and Sloth
// 1996), so a profile is sequential if some system of package beliefs has a point at which none does.
package regret

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
)

// A Deviation is a pure strategy that pays its player Gain more than the profile.
type Deviation struct {
	Player, Strategy int
	Gain             qbar.Real
	// Plan is nil but in a tree. It lists the actions that the player then takes for sure instead
	// of what the profile says, and Strategy is the first.
	Plan []int
}

// A Report holds each player's payoff, and the best deviation of each player who
// has one that gains. The largest gain comes first, and the first player or
// strategy among equals.
type Report struct {
	Payoffs    []qbar.Real
	Deviations []Deviation
	// Kinds is nil but in a tree.
	Kinds *Kinds
}

// Of reports on a profile, or says why it is none.
func Of(ctx context.Context, g form.Game, mixed [][]qbar.Real) (*Report, error) {
	if g, ok := g.(*form.Tree); ok {
		return ofTree(ctx, g, mixed)
	}
	support, err := supportOf(ctx, g, mixed)
	if err != nil {
		return nil, err
	}
	if rats, ok := rational(mixed); ok {
		return ofRationals(ctx, g, rats)
	}
	return newPoint(g, support, mixed).report(ctx)
}

// CheckShape says why a table does not have one entry for each strategy of g.
func CheckShape[T any](g form.Game, table [][]T) error {
	if rows := len(g.Shape()); len(table) != rows {
		return fmt.Errorf("the profile is for %d %ss, but the game has %d", len(table), form.RowNoun(g), rows)
	}
	for i, own := range table {
		if len(own) != g.NumStrategies(i) {
			return fmt.Errorf("%s %d has %d %s, but the profile gives probabilities for %d", form.RowNoun(g), i+1, g.NumStrategies(i), Columns(g), len(own))
		}
	}
	return nil
}

// Columns says what a row of a profile has probabilities for.
func Columns(g form.Game) string {
	if _, ok := g.(*form.Tree); ok {
		return "actions"
	}
	return "strategies"
}

func supportOf(ctx context.Context, g form.Game, mixed [][]qbar.Real) (game.Support, error) {
	if err := CheckShape(g, mixed); err != nil {
		return nil, err
	}
	support := make(game.Support, len(mixed))
	for i, own := range mixed {
		for s, p := range own {
			switch sign, err := p.Sign(ctx); {
			case err != nil:
				return nil, err
			case sign < 0:
				return nil, fmt.Errorf("the probability of %s %d's strategy %d is negative", form.RowNoun(g), i+1, s+1)
			case sign > 0:
				support[i] = append(support[i], s)
			}
		}
		if support[i] == nil {
			return nil, sumError(g, i, "0")
		}
	}
	return support, nil
}

func sumError(g form.Game, player int, sum string) error {
	return fmt.Errorf("%s %d's probabilities sum to %s, not to 1", form.RowNoun(g), player+1, sum)
}

func rational(mixed [][]qbar.Real) (rats [][]*big.Rat, ok bool) {
	rats = make([][]*big.Rat, len(mixed))
	for i, own := range mixed {
		for _, p := range own {
			r, ok := p.Rat()
			if !ok {
				return nil, false
			}
			rats[i] = append(rats[i], r)
		}
	}
	return rats, true
}

func ofRationals(ctx context.Context, g form.Game, mixed [][]*big.Rat) (*Report, error) {
	r := new(Report)
	for i, own := range mixed {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		values := form.StrategyValues(g, i, mixed)
		sum, payoff, best := new(big.Rat), new(big.Rat), 0
		for s, p := range own {
			sum.Add(sum, p)
			payoff.Add(payoff, new(big.Rat).Mul(p, values[s]))
			if values[s].Cmp(values[best]) > 0 {
				best = s
			}
		}
		if sum.Cmp(big.NewRat(1, 1)) != 0 {
			return nil, sumError(g, i, fmt.Sprintf("%.60s", sum.RatString()))
		}
		r.Payoffs = append(r.Payoffs, qbar.FromRat(payoff))
		if gain := new(big.Rat).Sub(values[best], payoff); gain.Sign() > 0 {
			r.Deviations = append(r.Deviations, Deviation{Player: i, Strategy: best, Gain: qbar.FromRat(gain)})
		}
	}
	return r, r.sort(ctx)
}

func (r *Report) sort(ctx context.Context) error {
	return qbar.SortBy(r.Deviations, func(a, b Deviation) (int, error) { return b.Gain.Cmp(ctx, a.Gain) })
}
