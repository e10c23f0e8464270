package gametest

import (
	"math/big"
	"math/rand/v2"

	"github.com/exnash/exnash/game"
)

// Cycle returns a game in which each player gains weight by matching the next,
// but the last by being one strategy ahead of the first. Seeded noise below
// noise is added. If that is small, all equilibria are totally mixed.
func Cycle(seed uint64, weight, noise int64, shape ...int) *game.Game {
	r := rand.New(rand.NewPCG(seed, 0))
	return Build(shape, func(i int, profile []int) *big.Rat {
		u, want := r.Int64N(noise), profile[(i+1)%len(shape)]
		if i == len(shape)-1 {
			want++
		}
		if profile[i] == want%shape[i] {
			u += weight
		}
		return big.NewRat(u, 1)
	})
}
