// Package generate makes games: random and classic tables, head counts and trees, and tables in
// which every probability of every equilibrium is irrational.
package generate

import (
	"fmt"
	"math"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// A source is the SplitMix64 generator of Steele, Lea and Flood (2014). It is
// written out here because a seed must give the same game in every release.
type source uint64

func (s *source) next() uint64 {
	*s += 0x9e3779b97f4a7c15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// between draws evenly from least to most, both included. It rejects the draws
// past the last whole multiple of the range, which would favour small values.
func (s *source) between(least, most int64) int64 {
	size := uint64(most-least) + 1
	for {
		z := s.next()
		if size == 0 { // all of int64
			return int64(z)
		}
		if z-z%size <= math.MaxUint64-(size-1) {
			return least + int64(z%size)
		}
	}
}

// Random returns a game whose payoffs are independent whole numbers from least
// to most, which must not be less. They are drawn in the order of an .nfg file.
func Random(shape []int, seed uint64, least, most int64) (*game.Game, error) {
	s := source(seed)
	title := fmt.Sprintf("Random %s game, payoffs %d to %d, seed %d", shapes.Name(shape), least, most, seed)
	return tabulate(title, game.Numbered(shape...), func(int, []int) int64 { return s.between(least, most) })
}

// tabulate calls payoff for each player at each profile, in the order of an .nfg
// file.
func tabulate(title string, players []game.Player, payoff func(player int, profile []int) int64) (*game.Game, error) {
	payoffs := make([][]int64, len(players))
	profile := make([]int, len(players))
	for more := true; more; {
		for i := range players {
			payoffs[i] = append(payoffs[i], payoff(i, profile))
		}
		more = false
		for i := 0; i < len(players) && !more; i++ {
			profile[i]++
			if more = profile[i] < len(players[i].Strategies); !more {
				profile[i] = 0
			}
		}
	}
	return game.FromInts(title, players, payoffs)
}
