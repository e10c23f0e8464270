package regret

import (
	"iter"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/system"
)

// Supports yields, the smallest first, supports that include that of every
// equilibrium within radius of the centre in each probability.
func Supports(g *game.Game, centre [][]*big.Rat, radius *big.Rat) iter.Seq[game.Support] {
	return func(yield func(game.Support) bool) {
		sure := make(game.Support, len(centre))
		var optional []system.Var
		for i, own := range centre {
			for s, may := range mayBeBest(g, i, centre, radius) {
				switch reaches := own[s].Cmp(new(big.Rat).Neg(radius)); {
				case reaches < 0 || own[s].Cmp(radius) > 0 && !may:
					return
				case own[s].Cmp(radius) > 0:
					sure[i] = append(sure[i], s)
				case may && reaches > 0:
					optional = append(optional, system.Var{Player: i, Strategy: s})
				}
			}
		}
		for size := 0; size <= len(optional) && extend(sure, optional, size, yield); size++ {
			continue
		}
	}
}

// extend yields the supports that add the given number of optional strategies to support,
// and leave no player without one. It reports whether to go on.
func extend(support game.Support, optional []system.Var, more int, yield func(game.Support) bool) bool {
	empty := slices.IndexFunc(support, func(own []int) bool { return len(own) == 0 })
	if more == 0 {
		return empty >= 0 || yield(support)
	}
	for k, v := range optional[:max(len(optional)-more+1, 0)] {
		if empty >= 0 && v.Player > empty {
			break // that player would be left without a strategy
		}
		larger := slices.Clone(support)
		larger[v.Player] = append(slices.Clip(larger[v.Player]), v.Strategy)
		slices.Sort(larger[v.Player])
		if !extend(larger, optional[k+1:], more-1, yield) {
			return false
		}
	}
	return true
}

// mayBeBest reports for each of a player's strategies whether it can be a best
// reply somewhere in the box.
//
// Moving through the box changes the weights of the others' pure profiles by at
// most drift = ∏(‖c‖ + size·radius) − ∏‖c‖ in all. So the difference of two
// strategies' payoffs changes by at most drift times their largest difference.
func mayBeBest(g *game.Game, player int, centre [][]*big.Rat, radius *big.Rat) []bool {
	outer, inner := big.NewRat(1, 1), big.NewRat(1, 1)
	for j, own := range centre {
		if j == player {
			continue
		}
		norm := new(big.Rat)
		for _, p := range own {
			norm.Add(norm, new(big.Rat).Abs(p))
		}
		inner.Mul(inner, norm)
		outer.Mul(outer, norm.Add(norm, new(big.Rat).Mul(radius, big.NewRat(int64(len(own)), 1))))
	}
	drift := outer.Sub(outer, inner)
	values := g.StrategyValues(player, centre)
	best := slices.Index(values, slices.MaxFunc(values, (*big.Rat).Cmp))
	payoffs, scale := g.ScaledPayoffs(player)
	spreads := make([]big.Int, len(values))
	var gap big.Int
	for index, u := range payoffs {
		s := index / g.Stride(player) % len(values)
		if gap.Sub(payoffs[index+(best-s)*g.Stride(player)], u).CmpAbs(&spreads[s]) > 0 {
			spreads[s].Abs(&gap)
		}
	}
	may := make([]bool, len(values))
	for s, value := range values {
		reach := new(big.Rat).SetFrac(&spreads[s], scale)
		may[s] = reach.Add(reach.Mul(reach, drift), value).Cmp(values[best]) >= 0
	}
	return may
}
