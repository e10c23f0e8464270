package bimatrix

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/game"
)

func isConstantSum(g *game.Game) bool {
	sum := func(k int) *big.Rat {
		u := g.Payoff(0, k)
		return u.Add(u, g.Payoff(1, k))
	}
	first := sum(0)
	for k := range g.NumProfiles() {
		if sum(k).Cmp(first) != 0 {
			return false
		}
	}
	return true
}

// restrictToOptimal passes from the whole polytopes of a constant-sum game to
// the faces of optimal strategies, whose product is the set of equilibria.
//
// A vertex's weights sum to the reciprocal of the opponent's best payoff, so an
// optimal strategy is one that maximises that sum.
func (n *node) restrictToOptimal(ctx context.Context) {
	for side := range n {
		// Payoffs are at least 1, so a new variable, 2 less the sum, is
		// positive. Trying to make it zero leaves it at its minimum.
		f := &n[side]
		label, r := len(f.place), len(f.basic)
		f.place, f.basic = append(f.place, inRow(r)), append(f.basic, label)
		f.entries = append(f.entries, make(wide, f.stride)...)
		for c := range f.nonbasic {
			f.at(r, c)[0] = 1
		}
		f.at(r, 0)[0], f.bits = 2, max(f.bits, 2)
		if f.restrict(ctx, label); ctx.Err() != nil {
			return
		}
		f.collapse(r)
		f.place = f.place[:label]
	}
}
