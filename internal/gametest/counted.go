package gametest

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/headcount"
)

// A RoleShape is the number of players and of strategies of a role.
type RoleShape struct{ Players, Strategies int }

// Counted returns the game given by head counts that has these payoffs. It panics on an
// impossible shape.
func Counted(shape []RoleShape, payoff func(role, strategy int, counts headcount.Counts) *big.Rat) *headcount.Game {
	roles := make([]headcount.Role, len(shape))
	for r, size := range shape {
		roles[r] = headcount.Role{Name: fmt.Sprint("role ", r+1), Players: size.Players}
		for s := range size.Strategies {
			roles[r].Strategies = append(roles[r].Strategies, fmt.Sprint(s+1))
		}
	}
	g, err := headcount.New("", roles, payoff)
	if err != nil {
		panic(err)
	}
	return g
}

// RandomCounted returns a seeded game given by head counts, with payoffs drawn evenly from 0 to most.
func RandomCounted(seed uint64, most int64, shape ...RoleShape) *headcount.Game {
	r := rand.New(rand.NewPCG(seed, 0))
	return Counted(shape, func(int, int, headcount.Counts) *big.Rat { return big.NewRat(r.Int64N(most+1), 1) })
}

// Volunteers returns the volunteer's dilemma in which help is worth 10 to all and costs 3.
func Volunteers(players int) *headcount.Game {
	return Counted([]RoleShape{{players, 2}}, func(_, strategy int, counts headcount.Counts) *big.Rat {
		return big.NewRat(int64(10*min(counts[0][0], 1)-3*(1-strategy)), 1)
	})
}

// LowestUniqueBid returns the game in which 1 goes to the lowest bid that only one player makes.
func LowestUniqueBid(players, bids int) *headcount.Game {
	return Counted([]RoleShape{{players, bids}}, func(_, bid int, counts headcount.Counts) *big.Rat {
		if slices.Index(counts[0], 1) == bid {
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	})
}
