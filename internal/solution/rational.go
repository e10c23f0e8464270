package solution

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
)

// FromRats describes the equilibrium in which player i plays strategy s with
// probability mixed[i][s]. It does not check that it is one.
func FromRats(g form.Game, mixed [][]*big.Rat) *Point {
	p := &Point{Support: game.SupportOf(mixed), Degree: 1}
	strict := hasIndices(g)
	for i, own := range mixed {
		probabilities := make([]qbar.Real, len(own))
		for _, s := range p.Support[i] {
			probabilities[s] = qbar.FromRat(own[s])
		}
		values := form.StrategyValues(g, i, mixed)
		payoff := values[p.Support[i][0]]
		for s, v := range values {
			strict = strict && (own[s].Sign() != 0 || v.Cmp(payoff) < 0)
		}
		p.Probabilities, p.Payoffs = append(p.Probabilities, probabilities), append(p.Payoffs, qbar.FromRat(payoff))
	}
	if strict {
		p.Index = bigint.Determinant(negatedJacobian(g, p.Support, mixed)).Sign()
	}
	return p
}

// negatedJacobian returns −J with each row scaled to integers. It works from
// the payoffs, which is cheaper than building the support's system.
func negatedJacobian(g form.Game, support game.Support, mixed [][]*big.Rat) (rows [][]*big.Int) {
	for i, own := range support {
		block := make([][]*big.Rat, len(own)-1)
		for j := 0; j < len(support) && len(block) > 0; j++ {
			last := len(support[j]) - 1
			for _, t := range support[j][:last] {
				slopes := valueSlopes(g, mixed, i, j, t, support[j][last])
				for k := range block {
					block[k] = append(block[k], new(big.Rat).Sub(slopes[own[len(block)]], slopes[own[k]]))
				}
			}
		}
		for _, entries := range block {
			row, _ := bigint.OverCommonDenominator(entries)
			rows = append(rows, row)
		}
	}
	return rows
}

// valueSlopes returns the rate at which the payoff of each strategy of player i changes
// as player j moves probability from one strategy to another. Payoffs are linear in j's
// probabilities, so these are the payoffs against the weights +1 and −1.
func valueSlopes(g form.Game, mixed [][]*big.Rat, i, j, to, from int) []*big.Rat {
	direction := slices.Repeat([]*big.Rat{new(big.Rat)}, len(mixed[j]))
	if i == j {
		return direction // all zero: the payoffs do not depend on i's own probabilities
	}
	direction[to], direction[from] = big.NewRat(1, 1), big.NewRat(-1, 1)
	mixed = slices.Clone(mixed)
	mixed[j] = direction
	return form.StrategyValues(g, i, mixed)
}
