package game

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
)

// A Support lists, for each player and in rising order, the strategies that
// are played with positive probability.
type Support [][]int

// FullSupport returns the support in which every strategy is played.
func (g *Game) FullSupport() Support {
	support := make(Support, len(g.players))
	for i := range support {
		for s := range g.NumStrategies(i) {
			support[i] = append(support[i], s)
		}
	}
	return support
}

// CheckSupport reports why s is not a support of g, or nil if it is one.
func (g *Game) CheckSupport(s Support) error {
	if len(s) != len(g.players) {
		return fmt.Errorf("the support is for %d players, but the game has %d", len(s), len(g.players))
	}
	for i, own := range s {
		if len(own) == 0 {
			return fmt.Errorf("the support gives player %d no strategy", i+1)
		}
		for k, t := range own {
			if t < 0 || t >= g.NumStrategies(i) {
				return fmt.Errorf("player %d has no strategy with index %d", i+1, t)
			}
			if k > 0 && t <= own[k-1] {
				return fmt.Errorf("player %d's strategies are not in rising order", i+1)
			}
		}
	}
	return nil
}

// Clone returns a copy that shares no memory with s.
func (s Support) Clone() Support {
	clone := make(Support, len(s))
	for i, own := range s {
		clone[i] = slices.Clone(own)
	}
	return clone
}

// Size returns the number of strategies played, over all players.
func (s Support) Size() int {
	size := 0
	for _, own := range s {
		size += len(own)
	}
	return size
}

// Sizes returns the number of strategies that each player plays.
func (s Support) Sizes() []int {
	sizes := make([]int, len(s))
	for i, own := range s {
		sizes[i] = len(own)
	}
	return sizes
}

// Has reports whether the player plays the strategy.
func (s Support) Has(player, strategy int) bool {
	_, found := slices.BinarySearch(s[player], strategy)
	return found
}

// Compare orders supports by size and then player by player, as in a
// dictionary. Results list their equilibria in this order.
func (s Support) Compare(t Support) int {
	if c := cmp.Compare(s.Size(), t.Size()); c != 0 {
		return c
	}
	return slices.CompareFunc(s, t, slices.Compare)
}

// SupportOf returns the support of a mixed profile.
func SupportOf(mixed [][]*big.Rat) Support {
	support := make(Support, len(mixed))
	for i, own := range mixed {
		for s, p := range own {
			if p.Sign() > 0 {
				support[i] = append(support[i], s)
			}
		}
	}
	return support
}
