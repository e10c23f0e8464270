// Package gametest makes the games that tests in several packages share.
package gametest

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/game"
)

// Build returns the game of the given shape in which payoff gives each
// player's payoff at each pure profile. It panics on an impossible shape.
func Build(shape []int, payoff func(player int, profile []int) *big.Rat) *game.Game {
	payoffs := make([][]*big.Rat, len(shape))
	for i := range shape {
		profile := make([]int, len(shape))
		for more := true; more; {
			payoffs[i] = append(payoffs[i], payoff(i, profile))
			more = false
			for j := 0; j < len(shape) && !more; j++ {
				profile[j] = (profile[j] + 1) % shape[j]
				more = profile[j] != 0
			}
		}
	}
	g, err := game.New("", game.Numbered(shape...), payoffs)
	if err != nil {
		panic(err)
	}
	return g
}

// Table returns the game whose payoffs are listed profile by profile, as in an
// .nfg file.
func Table(shape []int, payoffs ...int64) *game.Game {
	return Build(shape, func(player int, profile []int) *big.Rat {
		index := 0
		for j := len(shape) - 1; j >= 0; j-- {
			index = index*shape[j] + profile[j]
		}
		return big.NewRat(payoffs[index*len(shape)+player], 1)
	})
}

// Random returns a seeded game with payoffs drawn evenly from 0 to most.
func Random(seed uint64, most int64, shape ...int) *game.Game {
	r := rand.New(rand.NewPCG(seed, 0))
	return Build(shape, func(int, []int) *big.Rat { return big.NewRat(r.Int64N(most+1), 1) })
}

// Nau returns the 2x2x2 game of Nau, Gomez Canovas and Hansen (2004). In its
// only equilibrium the first strategies have the probabilities (53−√601)/46,
// (√601−13)/24 and (√601−23)/4.
func Nau() *game.Game {
	return Table([]int{2, 2, 2},
		3, 0, 2, 0, 1, 0, 0, 2, 0, 1, 0, 0,
		1, 0, 0, 0, 3, 0, 0, 1, 0, 2, 0, 3)
}

// Planted returns a seeded game with large payoffs, and a rational equilibrium of
// it on a random support, at which every unplayed strategy pays less.
func Planted(seed uint64, shape ...int) (*game.Game, [][]*big.Rat) {
	r := rand.New(rand.NewPCG(seed, 1))
	base := Random(seed, 1e6, shape...)
	mixed := make([][]*big.Rat, len(shape))
	for i, size := range shape {
		weights, total := make([]int64, size), int64(0)
		played := 2 + r.IntN(2)
		if len(shape) == 2 {
			played = 3 // unequal supports would plant a continuum
		}
		for _, s := range r.Perm(size)[:min(size, played)] {
			weights[s] = 1 + r.Int64N(20)
			total += weights[s]
		}
		for _, w := range weights {
			mixed[i] = append(mixed[i], big.NewRat(w, total))
		}
	}
	values := make([][]*big.Rat, len(shape))
	for i := range shape {
		values[i] = base.StrategyValues(i, mixed)
		for s, p := range mixed[i] {
			if p.Sign() == 0 {
				values[i][s].Add(values[i][s], big.NewRat(1+r.Int64N(1e5), 1))
			}
		}
	}
	return Build(shape, func(i int, profile []int) *big.Rat {
		u := base.Payoff(i, base.Index(profile))
		return u.Sub(u, values[i][profile[i]])
	}), mixed
}

// Coordination returns the game in which both players get 1 if they choose alike. It has
// an equilibrium for every set of strategies.
func Coordination(size int) *game.Game {
	return Build([]int{size, size}, func(_ int, profile []int) *big.Rat {
		if profile[0] == profile[1] {
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	})
}

// ClosePair returns a seeded game of two strategies each with two totally mixed equilibria
// that are about gap apart, and the probabilities of the first strategies in them.
func ClosePair(seed uint64, players int, gap *big.Rat) (*game.Game, [2][]*big.Rat) {
	r, shape := rand.New(rand.NewPCG(seed, 4)), slices.Repeat([]int{2}, players)
	var points [2][]*big.Rat
	var mixed [2][][]*big.Rat
	for range players {
		x := big.NewRat(20+r.Int64N(61), 100)
		for k := range points {
			points[k], mixed[k] = append(points[k], x), append(mixed[k], []*big.Rat{x, new(big.Rat).Sub(big.NewRat(1, 1), x)})
			x = new(big.Rat).Add(x, new(big.Rat).Mul(gap, big.NewRat(1+r.Int64N(9), 9)))
		}
	}
	// Each player's gain in a random game is lowered by the affine function of the next
	// player's probability that agrees with it at both points.
	base := Random(seed, 100, shape...)
	return Build(shape, func(i int, profile []int) *big.Rat {
		u, next := base.Payoff(i, base.Index(profile)), (i+1)%players
		if profile[i] == 1 {
			return u
		}
		var gains [2]*big.Rat
		for k := range gains {
			values := base.StrategyValues(i, mixed[k])
			gains[k] = values[0].Sub(values[0], values[1])
		}
		slope := new(big.Rat).Quo(new(big.Rat).Sub(gains[1], gains[0]), new(big.Rat).Sub(points[1][next], points[0][next]))
		step := new(big.Rat).Sub(big.NewRat(int64(1-profile[next]), 1), points[0][next])
		return u.Sub(u.Sub(u, gains[0]), step.Mul(step, slope))
	}), points
}

// Supports lists those of a shape, in the order of an answer.
func Supports(shape []int) []game.Support {
	supports := []game.Support{nil}
	for _, size := range shape {
		var longer []game.Support
		for set := 1; set < 1<<size; set++ {
			var own []int
			for s := range size {
				if set>>s&1 == 1 {
					own = append(own, s)
				}
			}
			for _, start := range supports {
				longer = append(longer, append(slices.Clip(start), own))
			}
		}
		supports = longer
	}
	return slices.SortedFunc(slices.Values(supports), game.Support.Compare)
}
