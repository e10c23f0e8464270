package solution

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// FromRats describes the equilibrium in which player i plays strategy s with
// probability mixed[i][s]. It does not check that it is one.
func FromRats(g *game.Game, mixed [][]*big.Rat) *Point {
	p := &Point{Support: game.SupportOf(mixed), Degree: 1}
	strict := true
	for i, own := range mixed {
		probabilities := make([]qbar.Real, len(own))
		for _, s := range p.Support[i] {
			probabilities[s] = qbar.FromRat(own[s])
		}
		values := g.StrategyValues(i, mixed)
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
func negatedJacobian(g *game.Game, support game.Support, mixed [][]*big.Rat) [][]*big.Int {
	var rows [][]*big.Int
	for i, own := range support {
		if len(own) == 1 {
			continue
		}
		block := make([][]*big.Rat, len(own)-1)
		for j, other := range support {
			if len(other) == 1 {
				continue
			}
			base := advantages(g, mixed, i, own, j, other[len(other)-1])
			for _, t := range other[:len(other)-1] {
				for k, a := range advantages(g, mixed, i, own, j, t) {
					block[k] = append(block[k], a.Sub(base[k], a))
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

// advantages returns how much more than the last of own each other one pays
// player i, when player j switches to the pure strategy t. For j = i, on whose
// probabilities they do not depend, it returns zeros.
func advantages(g *game.Game, mixed [][]*big.Rat, i int, own []int, j, t int) []*big.Rat {
	gains := make([]*big.Rat, len(own)-1)
	for k := range gains {
		gains[k] = new(big.Rat)
	}
	if i == j {
		return gains
	}
	mixed = slices.Clone(mixed)
	mixed[j] = slices.Repeat([]*big.Rat{new(big.Rat)}, len(mixed[j]))
	mixed[j][t] = big.NewRat(1, 1)
	values := g.StrategyValues(i, mixed)
	for k, gain := range gains {
		gain.Sub(values[own[k]], values[own[len(own)-1]])
	}
	return gains
}
