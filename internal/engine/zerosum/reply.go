package zerosum

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/stem"
)

// isEquilibrium reports whether there is a distribution at each set, and what the two players can
// get by best replies adds up to no more than they do get.
func (g *duel) isEquilibrium(m *budget.Meter, probabilities []*big.Rat) (bool, error) {
	for _, s := range g.Sets {
		total := sums{}
		for _, p := range probabilities[s.First : s.First+s.Size] {
			if err := total.add(m, 0, p); err != nil || p.Sign() < 0 {
				return false, err
			}
		}
		if total[0].Cmp(big.NewRat(1, 1)) != 0 {
			return false, nil
		}
	}
	total := new(big.Rat)
	for side := range 2 {
		_, payoff, err := g.bestReply(m, side, probabilities)
		if err != nil {
			return false, err
		}
		total.Add(total, payoff)
	}
	return total.Cmp(g.sum) == 0, nil
}

// bestReply returns a best action at each set of a side against the other's probabilities, and
// what these pay.
func (g *duel) bestReply(m *budget.Meter, side int, probabilities []*big.Rat) (actions []int, payoff *big.Rat, err error) {
	weights := sums{stem.None: big.NewRat(1, 1)}
	for a, set := range g.SetOf {
		if g.side(set) != side {
			if err := weights.add(m, a, new(big.Rat).Mul(weights[g.Sets[set].After], probabilities[a])); err != nil {
				return nil, nil, err
			}
		}
	}
	// Whole weights spare each leaf a long greatest common divisor.
	scale, _, err := weights.makeWhole(m)
	if err != nil {
		return nil, nil, err
	}
	// worths holds the most that the leaves after each action can pay.
	worths := sums{}
	for _, l := range g.leaves {
		if weight := weights[l.last[1-side]]; weight.Sign() != 0 {
			u := new(big.Rat).Mul(l.odds, l.payoffs[g.players[side]])
			if err := worths.add(m, l.last[side], u.Mul(u, weight)); err != nil {
				return nil, nil, err
			}
		}
	}
	for k := len(g.Sets) - 1; k >= 0; k-- {
		s := g.Sets[k]
		if g.side(k) != side {
			continue
		}
		best := s.First
		for a := s.First + 1; a < s.First+s.Size; a++ {
			if worths.at(a).Cmp(worths.at(best)) > 0 {
				best = a
			}
		}
		if err := worths.add(m, s.After, worths.at(best)); err != nil {
			return nil, nil, err
		}
		actions = append(actions, best)
	}
	return actions, new(big.Rat).Quo(worths[stem.None], new(big.Rat).SetInt(scale)), nil
}
