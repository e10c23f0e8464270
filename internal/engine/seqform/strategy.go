package seqform

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
)

// A strategy is a plan of one side as a row of a profile. The equilibria that use it share it.
type strategy struct {
	probabilities []*big.Rat
	row           []qbar.Real
	support       []int
	// replyPayoff is what the other side's best replies pay.
	replyPayoff *big.Rat
}

// strategy returns the one with the given weights. It is uniform at the sets that they rule out.
func (f *sequenceForm) strategy(side int, weight func(s int) *big.Rat, replyPayoff *big.Rat) *strategy {
	var row []*big.Rat
	for _, h := range f.sets[side] {
		before := weight(h.after)
		for s := h.first; s < h.end; s++ {
			if before.Sign() == 0 {
				row = append(row, big.NewRat(1, int64(h.end-h.first)))
			} else {
				row = append(row, new(big.Rat).Quo(weight(s), before))
			}
		}
	}
	return &strategy{row, solution.Map(row, qbar.SharingRat), game.SupportOf([][]*big.Rat{row})[0], replyPayoff}
}

// A pair is an equilibrium, by side.
type pair [2]*strategy

// pairAt returns the equilibrium with the given weights.
func (f *sequenceForm) pairAt(weights []*big.Rat) (p pair) {
	for i := range p {
		p[i] = f.strategy(i, func(s int) *big.Rat { return weights[s] }, f.values(1-i, weights)[0])
	}
	return p
}

// compare orders by support, and then by probabilities.
func (p pair) compare(q pair) int {
	order := game.Support{p[0].support, p[1].support}.Compare(game.Support{q[0].support, q[1].support})
	for i := 0; i < 2 && order == 0; i++ {
		if p[i] != q[i] {
			order = slices.CompareFunc(p[i].probabilities, q[i].probabilities, (*big.Rat).Cmp)
		}
	}
	return order
}

func (f *sequenceForm) point(p pair) *solution.Point {
	point := &solution.Point{Degree: 1}
	for i, s := range p[:f.tree.Players] {
		point.Support, point.Probabilities = append(point.Support, s.support), append(point.Probabilities, s.row)
		point.Payoffs = append(point.Payoffs, qbar.SharingRat(p[1-i].replyPayoff))
	}
	return point
}
