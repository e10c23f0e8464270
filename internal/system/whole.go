package system

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// Shortfalls returns, for each support strategy of the player, how much less it
// pays than the player's mixed strategy, in scaled payoffs.
func (s *System) Shortfalls(player int) []mpoly.Poly {
	n, first := len(s.Vars), s.first[player]
	advantages := s.Equations[first : first+len(s.Support[player])-1]
	mixed := mpoly.Zero(n) // the mixed strategy's advantage over the reference
	for k, advantage := range advantages {
		mixed = mixed.Add(advantage.Mul(mpoly.Var(n, first+k)))
	}
	var shortfalls []mpoly.Poly
	for _, advantage := range advantages {
		shortfalls = append(shortfalls, mixed.Sub(advantage))
	}
	return append(shortfalls, mixed)
}

// TotalRootBound returns the sum of [RootBound] over all supports of a game in
// which player i has shape[i] strategies.
func TotalRootBound(shape []int) *big.Int {
	sizes := make([]int, len(shape))
	var sum func(player int) *big.Int
	sum = func(player int) *big.Int {
		if player == len(shape) {
			return RootBound(sizes)
		}
		total := new(big.Int)
		for sizes[player] = 1; sizes[player] <= shape[player]; sizes[player]++ {
			ways := new(big.Int).Binomial(int64(shape[player]), int64(sizes[player]))
			total.Add(total, ways.Mul(ways, sum(player+1)))
		}
		return total
	}
	return sum(0)
}
