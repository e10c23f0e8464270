// Package gametest makes the games that tests in several packages share.
package gametest

import (
	"math/big"
	"math/rand/v2"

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
