// Package zerosum finds one equilibrium of a large tree in which two players' payoffs have a
// constant sum.
//
// It solves the linear program of the sequence form (Romanovskii 1962; von Stengel 1996). The
// first player gives each own action a weight x, the product of the own probabilities up to it.
// For each set of the second player, q bounds what the leaves after it pay the first, whatever
// the second does from there on. The first player maximises that bound at the root, and the
// multipliers of the bounds are the second player's weights.
//
// The answer does not rest on that: it is given only if exact best replies on the tree gain nothing.
package zerosum

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/stem"
)

// maxWork is only a limit, of some minutes.
const maxWork = 1 << 33

// Solve returns the probability of each action in one Nash equilibrium, the same on every processor.
// It is not ok unless the stem is exact, two players move in it, their payoffs have a constant
// sum, and the proof stays within the limits on work and memory. The only error is that of ctx.
func Solve(ctx context.Context, t *stem.Tree) (probabilities []*big.Rat, ok bool, err error) {
	g, ok := newDuel(t)
	if !ok {
		return nil, false, nil
	}
	m := budget.New(ctx, maxWork)
	if probabilities, err = g.optimalPlay(m); err == nil {
		ok, err = g.isEquilibrium(m, probabilities)
	}
	if errors.Is(err, budget.ErrSpent) {
		return nil, false, ctx.Err()
	}
	if err != nil || !ok {
		return nil, false, err
	}
	return probabilities, true, nil
}

// A duel is a stem in which two players move, and their payoffs add up to sum.
type duel struct {
	*stem.Tree
	players []int
	sum     *big.Rat
	leaves  []leaf
}

func newDuel(t *stem.Tree) (g *duel, ok bool) {
	g = &duel{Tree: t}
	for _, s := range t.Sets {
		if !slices.Contains(g.players, s.Player) {
			g.players = append(g.players, s.Player)
		}
	}
	if len(g.players) != 2 || !t.IsExact() {
		return g, false
	}
	for _, n := range t.Nodes {
		if len(n.Children) > 0 {
			continue
		}
		sum := new(big.Rat).Add(n.Low[g.players[0]], n.Low[g.players[1]])
		if g.sum != nil && sum.Cmp(g.sum) != 0 {
			return g, false
		}
		g.sum = sum
	}
	return g, true
}

// side returns 0 for a set of the first player, and 1 for one of the second.
func (g *duel) side(set int) int { return slices.Index(g.players, g.Sets[set].Player) }

// A leaf has the last action of each side on the way there, or [stem.None], and the product of
// the odds of chance.
type leaf struct {
	last    [2]int
	odds    *big.Rat
	payoffs []*big.Rat
}

// listLeaves lists those that chance allows.
func (g *duel) listLeaves(m *budget.Meter) error {
	// This limits the memory of the odds, which can grow as the square of the depth.
	bitsLeft := 1 << 30
	nodes := make([]leaf, len(g.Nodes))
	nodes[0] = leaf{last: [2]int{stem.None, stem.None}, odds: big.NewRat(1, 1)}
	for k := 1; k < len(nodes); k++ {
		n := g.Nodes[k]
		here := nodes[n.Parent]
		if n.Action != stem.None {
			here.last[g.side(g.SetOf[n.Action])] = n.Action
		} else if err := spend(m, here.odds, n.Odds); err != nil {
			return err
		} else {
			here.odds = new(big.Rat).Mul(here.odds, n.Odds)
			if bitsLeft -= bitLen(here.odds); bitsLeft < 0 {
				return budget.ErrSpent
			}
		}
		if nodes[k], here.payoffs = here, n.Low; len(n.Children) == 0 && here.odds.Sign() > 0 {
			g.leaves = append(g.leaves, here)
		}
	}
	return nil
}
