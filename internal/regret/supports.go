package regret

import (
	"iter"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/system"
)

// Supports yields, the smallest first, supports that include that of every
// equilibrium within radius of the centre in each probability.
func Supports(g form.Game, centre [][]*big.Rat, radius *big.Rat) iter.Seq[game.Support] {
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
// most drift = ∏(‖c‖ + size·radius) − ∏‖c‖ in all, with a factor for each other player.
// So the difference of two strategies' payoffs changes by at most drift times their largest
// difference.
func mayBeBest(g form.Game, player int, centre [][]*big.Rat, radius *big.Rat) []bool {
	const prec = 1 << 12 // any would do, and a radius that this cannot resolve is rare
	outer, inner := interval.FromInt(1), interval.FromInt(1)
	for j, players := range others(g, player) {
		norm := new(big.Rat)
		for _, p := range centre[j] {
			norm.Add(norm, new(big.Rat).Abs(p))
		}
		inner = inner.Mul(interval.FromRat(norm, prec).Pow(players, prec), prec)
		norm.Add(norm, new(big.Rat).Mul(radius, big.NewRat(int64(len(centre[j])), 1)))
		outer = outer.Mul(interval.FromRat(norm, prec).Pow(players, prec), prec)
	}
	drift := outer.Sub(inner, prec).Hi()
	values := form.StrategyValues(g, player, centre)
	best := slices.Index(values, slices.MaxFunc(values, (*big.Rat).Cmp))
	may := make([]bool, len(values))
	for s, reach := range spreads(g, player, best) {
		may[s] = reach.Add(reach.Mul(reach, drift), values[s]).Cmp(values[best]) >= 0
	}
	return may
}

// others returns how many play each row of a profile, besides one who plays the given row.
func others(g form.Game, player int) []int {
	if counted, ok := g.(*headcount.Game); ok {
		return system.OthersGrid(counted, g.Shape(), player).Degrees
	}
	players := slices.Repeat([]int{1}, len(g.Shape()))
	players[player] = 0
	return players
}

// spreads returns, for each of a player's strategies, the most by which its payoff differs from
// that of the strategy base.
func spreads(g form.Game, player, base int) []*big.Rat {
	widest := make([]*big.Rat, g.NumStrategies(player))
	switch g := g.(type) {
	case *game.Game:
		payoffs, scale := g.ScaledPayoffs(player)
		scaled, gap := bigint.Zeros(len(widest)), new(big.Int)
		for index, u := range payoffs {
			s := index / g.Stride(player) % len(widest)
			if gap.Sub(payoffs[index+(base-s)*g.Stride(player)], u).CmpAbs(scaled[s]) > 0 {
				scaled[s].Abs(gap)
			}
		}
		for s, spread := range scaled {
			widest[s] = new(big.Rat).SetFrac(spread, scale)
		}
	case *headcount.Game:
		for k := range g.Others(player) {
			u := g.PayoffAgainst(player, base, k)
			for s := range widest {
				gap := g.PayoffAgainst(player, s, k)
				if gap.Abs(gap.Sub(gap, u)); k == 0 || gap.Cmp(widest[s]) > 0 {
					widest[s] = gap
				}
			}
		}
	}
	return widest
}
