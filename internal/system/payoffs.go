package system

import (
	"context"
	"iter"
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// expectations gives one player's expected payoffs on a support, as polynomials. They are
// multiplied by scale, which makes their coefficients integers.
type expectations struct {
	scale *big.Int
	value func(strategy int) mpoly.Poly
	// advantage is the value of strategy a minus that of strategy b.
	advantage func(a, b int) mpoly.Poly
}

func (s Variables) tableExpectations(g *game.Game, player int) expectations {
	scale, _ := g.CommonDenominator(context.Background(), player) // which does not end
	scaled := func(index, strategy int) *big.Int {
		return bigint.Numerator(new(big.Int), g.Payoff(player, index+strategy*g.Stride(player)), scale)
	}
	return expectations{
		scale: scale,
		value: func(strategy int) mpoly.Poly {
			return s.mean(g, player, func(index int) *big.Int { return scaled(index, strategy) })
		},
		advantage: func(a, b int) mpoly.Poly {
			return s.mean(g, player, func(index int) *big.Int {
				u := scaled(index, a)
				return u.Sub(u, scaled(index, b))
			})
		},
	}
}

// mean returns the mean of value over the other players' strategies.
// value gets the number of a profile in which the player plays strategy 0.
func (s Variables) mean(g *game.Game, player int, value func(index int) *big.Int) mpoly.Poly {
	n := len(s.Vars)
	var mean func(j, index int) mpoly.Poly
	mean = func(j, index int) mpoly.Poly {
		switch j {
		case len(s.Support):
			return mpoly.Const(n, value(index))
		case player:
			return mean(j+1, index)
		}
		own, stride := s.Support[j], g.Stride(j)
		base := mean(j+1, index+s.reference(j)*stride)
		sum := base
		for k, t := range own[:len(own)-1] {
			sum = sum.Add(mean(j+1, index+t*stride).Sub(base).Mul(mpoly.Var(n, s.first[j]+k)))
		}
		return sum
	}
	return mean(0, 0)
}

func (s Variables) roleExpectations(g *headcount.Game, role int) expectations {
	var payoffs []*big.Rat
	for row := range RolePayoffs(g, s.Support, role) {
		payoffs = append(payoffs, row...)
	}
	scaled, scale := bigint.OverCommonDenominator(payoffs)
	lists := make([][]*big.Int, g.NumStrategies(role))
	for k, u := range scaled {
		lists[k%len(lists)] = append(lists[k%len(lists)], u)
	}
	values := OthersGrid(g, s.Support.Sizes(), role).Polynomials(lists)
	return expectations{
		scale:     scale,
		value:     func(strategy int) mpoly.Poly { return values[strategy] },
		advantage: func(a, b int) mpoly.Poly { return values[a].Sub(values[b]) },
	}
}

// OthersGrid returns the head counts of all but one player of a role, when each role r has
// sizes[r] strategies.
func OthersGrid(g *headcount.Game, sizes []int, role int) bernstein.Grid {
	grid := bernstein.Grid{Sizes: sizes}
	for _, r := range g.Roles() {
		grid.Degrees = append(grid.Degrees, r.Players)
	}
	grid.Degrees[role]--
	return grid
}

// RolePayoffs yields what each of a role's strategies pays, at each point of a support's
// [OthersGrid] in turn. These are the control values of the expected payoffs.
func RolePayoffs(g *headcount.Game, support game.Support, role int) iter.Seq[[]*big.Rat] {
	return func(yield func([]*big.Rat) bool) {
		counts := make(headcount.Counts, len(support))
		for r := range counts {
			counts[r] = make([]int, g.NumStrategies(r))
		}
		for _, others := range OthersGrid(g, support.Sizes(), role).All() {
			for r, own := range support {
				for _, s := range own {
					counts[r][s], others = others[0], others[1:]
				}
			}
			row := make([]*big.Rat, g.NumStrategies(role))
			for s := range row {
				counts[role][s]++
				row[s] = g.Payoff(role, s, counts)
				counts[role][s]--
			}
			if !yield(row) {
				return
			}
		}
	}
}
