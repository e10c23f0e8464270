package mixers

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
)

// A class holds all players of one role who mix the same two strategies.
type class struct {
	players []int // rising
	// maxBlocks bounds the number of different probabilities that they have at an equilibrium.
	maxBlocks int
}

// findClasses divides all who mix on a support into classes, given the members of each role. It
// returns nil if one mixes more than two strategies, or if the classes are more than [maxClasses].
func findClasses(g *game.Game, roles [][]int, support game.Support) (classes []class) {
	for _, members := range roles {
		own := len(classes)
		for _, i := range members {
			if len(support[i]) > 2 {
				return nil
			} else if len(support[i]) == 1 {
				continue
			}
			if k := slices.IndexFunc(classes[own:], func(c class) bool { return slices.Equal(support[c.players[0]], support[i]) }); k >= 0 {
				classes[own+k].players = append(classes[own+k].players, i)
			} else {
				classes = append(classes, class{players: []int{i}})
			}
		}
	}
	if len(classes) > maxClasses {
		return nil
	}
	for k, c := range classes {
		classes[k].maxBlocks = len(c.players)
		for against := range 1 << len(classes) {
			if against>>k&1 == 0 {
				classes[k].maxBlocks = min(classes[k].maxBlocks, signChanges(gainsByCount(g, support, classes, c.players[0], against), len(c.players)))
			}
		}
	}
	return classes
}

// gainsByCount returns what a player gains by the second of two strategies when 0, 1, … of the
// other mixers count, or nil unless that number decides it. A mixer counts by playing the second
// strategy or, if the bit of its class is set in against, the first.
func gainsByCount(g *game.Game, support game.Support, classes []class, player, against int) []*big.Rat {
	type profile struct{ index, count int }
	profiles, others := []profile{{}}, 0
	for i, own := range support {
		profiles[0].index += own[0] * g.Stride(i)
	}
	step := func(i int) int { return (support[i][1] - support[i][0]) * g.Stride(i) }
	for k, c := range classes {
		members := slices.DeleteFunc(slices.Clone(c.players), func(i int) bool { return i == player })
		others += len(members)
		var longer []profile
		for _, p := range profiles {
			p.count += against >> k & 1 * len(members)
			longer = append(longer, p)
			for _, i := range members {
				p = profile{p.index + step(i), p.count + 1 - 2*(against>>k&1)}
				longer = append(longer, p)
			}
		}
		profiles = longer
	}
	gains := make([]*big.Rat, others+1)
	for _, p := range profiles {
		gain := new(big.Rat).Sub(g.Payoff(player, p.index+step(player)), g.Payoff(player, p.index))
		if gains[p.count] != nil && gains[p.count].Cmp(gain) != 0 {
			return nil
		}
		gains[p.count] = gain
	}
	return gains
}

// signChanges counts the changes of sign among the values that are not zero, if there are any.
func signChanges(values []*big.Rat, otherwise int) int {
	var signs []int
	for _, x := range values {
		if x.Sign() != 0 {
			signs = append(signs, x.Sign())
		}
	}
	if len(signs) == 0 {
		return otherwise
	}
	return len(slices.Compact(signs)) - 1
}
