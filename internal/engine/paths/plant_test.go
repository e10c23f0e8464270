package paths

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// A planted is a profile that was made an equilibrium by shifting payoffs.
type planted struct {
	*stem.Tree
	goal          Goal
	probabilities []*big.Rat
	// best says which actions are.
	best []bool
}

func sum(x, y *big.Rat) *big.Rat     { return new(big.Rat).Add(x, y) }
func product(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }

// randomOdds returns a distribution that often has zeros.
func randomOdds(r *rand.Rand, size int) []*big.Rat {
	weights, total := make([]int64, size), int64(0)
	for range 1 + r.IntN(2)*r.IntN(4) {
		weight := []int64{1, 1, 1, 2, 5, 1e6}[r.IntN(6)]
		weights[r.IntN(size)] += weight
		total += weight
	}
	var odds []*big.Rat
	for _, weight := range weights {
		odds = append(odds, big.NewRat(weight, total))
	}
	return odds
}

// plant draws a profile, and shifts the payoffs after some actions until it is an equilibrium.
func plant(r *rand.Rand, t *stem.Tree, goal Goal) planted {
	p := planted{Tree: t, goal: goal, best: make([]bool, len(t.SetOf))}
	for _, s := range t.Sets {
		p.probabilities = append(p.probabilities, randomOdds(r, s.Size)...)
	}
	weights, orders := p.tremble(r)
	// plan holds a best action of each set.
	plan := make([]int, len(t.Sets))
	for k, s := range slices.Backward(t.Sets) {
		// own is the order of the player's own moves, which all nodes share.
		order, own := orders[slices.MinFunc(s.Nodes, func(m, n int) int { return orders[m][0] - orders[n][0] })][0], orders[s.Nodes[0]][1+s.Player]
		values, total := slices.Repeat([]*big.Rat{new(big.Rat)}, s.Size), new(big.Rat)
		for _, n := range s.Nodes {
			if orders[n][0] == order && (goal == Sequential || order == own) {
				total = sum(total, weights[n])
				for a, child := range t.Nodes[n].Children {
					values[a] = sum(values[a], product(weights[n], p.value(child, s.Player, plan)))
				}
			}
		}
		top := slices.MaxFunc(values, (*big.Rat).Cmp)
		for a, value := range values {
			if (goal == Sequential || order == 0) && (p.probabilities[s.First+a].Sign() > 0 || r.IntN(8) == 0) {
				shift := new(big.Rat).Sub(top, value)
				for _, n := range s.Nodes {
					p.shift(t.Nodes[n].Children[a], s.Player, shift.Quo(new(big.Rat).Sub(top, value), total))
				}
				value = top
			}
			if p.best[s.First+a] = value.Cmp(top) == 0; p.best[s.First+a] {
				plan[k] = s.First + a
			}
		}
	}
	return p
}

// tremble gives each unplayed action a probability c·εᵏ. It returns the factors of the nodes, and
// their powers of ε: in all, and then from each player's moves.
func (p planted) tremble(r *rand.Rand) (weights []*big.Rat, orders [][]int) {
	factors, powers := slices.Clone(p.probabilities), make([]int, len(p.SetOf))
	for a, x := range factors {
		if x.Sign() == 0 {
			factors[a], powers[a] = big.NewRat(1+r.Int64N(3), 1), 1+r.IntN(2)
		}
	}
	weights, orders = []*big.Rat{big.NewRat(1, 1)}, [][]int{make([]int, 1+p.Players)}
	for _, n := range p.Nodes[1:] {
		weight, order := weights[n.Parent], slices.Clone(orders[n.Parent])
		switch {
		case n.Action != stem.None:
			weight = product(weight, factors[n.Action])
			order[0] += powers[n.Action]
			order[1+p.Sets[p.SetOf[n.Action]].Player] += powers[n.Action]
		case n.Odds.Sign() == 0:
			order[0] += 1000
		default:
			weight = product(weight, n.Odds)
		}
		weights, orders = append(weights, weight), append(orders, order)
	}
	return weights, orders
}

// value returns what a node is worth to a player who follows a plan.
func (p planted) value(node, player int, plan []int) *big.Rat {
	n := p.Nodes[node]
	if n.Low != nil {
		return n.Low[player]
	}
	if n.Set != stem.None && p.Sets[n.Set].Player == player {
		return p.value(n.Children[plan[n.Set]-p.Sets[n.Set].First], player, plan)
	}
	value := new(big.Rat)
	for _, child := range n.Children {
		odds := p.Nodes[child].Odds
		if odds == nil {
			odds = p.probabilities[p.Nodes[child].Action]
		}
		if odds.Sign() > 0 {
			value = sum(value, product(odds, p.value(child, player, plan)))
		}
	}
	return value
}

func (p planted) shift(node, player int, by *big.Rat) {
	if n := p.Nodes[node]; n.Low != nil {
		n.Low[player] = sum(n.Low[player], by)
	}
	for _, child := range p.Nodes[node].Children {
		p.shift(child, player, by)
	}
}

// fits reports whether the profile fits a pattern, as [Search.Run] promises for one.
func (p planted) fits(pattern stem.Pattern) bool {
	support := make(stem.Pattern, len(pattern))
	for a, x := range p.probabilities {
		if x.Sign() == 0 {
			support[a] = stem.Unplayed
		}
	}
	ruledOut := p.RuledOut(support)
	for a, status := range pattern {
		switch {
		case status == stem.Free || p.goal == Nash && ruledOut[p.SetOf[a]]:
		case status == stem.Tied && p.best[a]:
		case status == stem.Tied || (status == stem.Unplayed) != (support[a] == stem.Unplayed):
			return false
		}
	}
	return true
}
