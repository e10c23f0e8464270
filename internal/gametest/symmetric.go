package gametest

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/symmetry"
)

// Symmetric returns a seeded game with payoffs from 0 to most, which one or two seeded symmetries
// keep. Those move players, strategies or both.
func Symmetric(seed uint64, most int64, players, strategies int) *game.Game {
	random := rand.New(rand.NewPCG(seed, 1))
	generators := make([]symmetry.Map, 1+random.IntN(2))
	for k := range generators {
		m, renaming := &generators[k], random.IntN(4)
		m.Players = random.Perm(players)
		for i := range players {
			own := random.Perm(strategies)
			if renaming < 2 {
				slices.Sort(own)
			} else if renaming == 2 && i > 0 {
				own = m.Strategies[0]
			}
			m.Strategies = append(m.Strategies, own)
		}
	}
	return KeptBy(Random(seed, most, slices.Repeat([]int{strategies}, players)...), generators...)
}

// KeptBy returns a game that the maps keep. Each payoff is that of g at the first of its images.
func KeptBy(g *game.Game, generators ...symmetry.Map) *game.Game {
	payoffs := map[[2]int]*big.Rat{}
	var spread func(player int, profile []int, u *big.Rat)
	spread = func(player int, profile []int, u *big.Rat) {
		if place := [2]int{player, g.Index(profile)}; payoffs[place] == nil {
			payoffs[place] = u
			for _, m := range generators {
				image := make([]int, len(profile))
				for i, s := range profile {
					image[m.Players[i]] = m.Strategies[i][s]
				}
				spread(m.Players[player], image, u)
			}
		}
	}
	return Build(g.Shape(), func(player int, profile []int) *big.Rat {
		spread(player, profile, g.Payoff(player, g.Index(profile)))
		return payoffs[[2]int{player, g.Index(profile)}]
	})
}

// Disguised returns a game with the incentives of g and other payoffs. Each player's are scaled,
// and moved by amounts that depend on what the others play.
func Disguised(g *game.Game) *game.Game {
	return Build(g.Shape(), func(player int, profile []int) *big.Rat {
		index := g.Index(profile)
		u := g.Payoff(player, index)
		others := int64(index - profile[player]*g.Stride(player))
		return u.Add(u.Mul(u, big.NewRat(int64(player+2), 3)), big.NewRat(others*others%7, 2))
	})
}
