package regret

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// An evaluation is a stem under the profile.
type evaluation struct {
	*checker
	*ring
	stem    *stem.Tree
	pattern stem.Pattern
	// given holds each action's probability, and odds the same in the ring. There, a set's last
	// that is no fraction is what the others leave.
	given []qbar.Real
	odds  []amount
	// For each player and node, values holds the payoff from there on, and reach the odds that
	// chance and the others give it.
	values, reach [][]amount
	// leads holds how much more each action pays than its set's first played one, weighted by reach.
	leads []amount
	// references holds the place of that action in each set.
	references []int
}

// evaluate also returns the deepest nesting among the subgames below.
func (c *checker) evaluate(m *budget.Meter, t *stem.Tree) (e *evaluation, nesting int) {
	e = &evaluation{checker: c, stem: t, odds: make([]amount, len(t.SetOf)), leads: make([]amount, len(t.SetOf))}
	var numbers []qbar.Real
	for _, s := range t.Sets {
		e.given = append(e.given, c.at(s.Origin)...)
		if last := e.remainder(s); last != stem.None {
			numbers = append(numbers, e.given[s.First:last]...)
		}
	}
	for _, n := range t.Nodes {
		below := c.below[n.Origin]
		numbers, nesting = append(numbers, below.payoffs...), max(nesting, below.nesting)
		for _, gain := range below.gains {
			numbers = append(numbers, gain.size)
		}
	}
	e.ring, e.pattern = newRing(m, numbers), slices.Repeat(stem.Pattern{stem.Played}, len(e.given))
	for _, s := range t.Sets {
		last := e.remainder(s)
		for a := s.First; a < s.First+s.Size; a++ {
			if isZero(e.given[a]) {
				e.pattern[a] = stem.Unplayed
			} else if a != last {
				e.odds[a] = e.of(e.given[a])
			}
		}
		if last != stem.None {
			e.odds[last] = e.missing(s)
		}
		e.references = append(e.references, max(slices.Index(e.pattern.At(s), stem.Played), 0))
	}
	for i := range t.Players {
		e.addPlayer(i)
	}
	leads := e.leads
	e.ties = func() (ties []mpoly.Poly) {
		for _, lead := range leads {
			if lead.poly != nil {
				ties = append(ties, *lead.poly)
			}
		}
		return ties
	}
	return e, nesting
}

// remainder returns the last action of a set whose probability is no fraction, or None.
func (e *evaluation) remainder(s stem.Set) int {
	for a := s.First + s.Size - 1; a >= s.First; a-- {
		if _, ok := e.given[a].Fraction(); !ok {
			return a
		}
	}
	return stem.None
}

// missing returns 1 less the odds of a set.
func (e *evaluation) missing(s stem.Set) amount {
	var sum amount
	for _, p := range e.odds[s.First : s.First+s.Size] {
		sum = e.add(sum, p)
	}
	if sum.isOne() {
		return amount{}
	}
	return e.sub(constant(big.NewRat(1, 1)), sum)
}

func (e *evaluation) checkSums() error {
	for _, s := range e.stem.Sets {
		if last := e.remainder(s); last != stem.None {
			left := e.real(e.odds[last])
			if order, err := e.given[last].Cmp(e.meter.Context(), left); e.err == nil && order != 0 {
				return fmt.Errorf("the probabilities %s sum to about %.12g, not to 1", Place(e.game, s.Origin), 1+e.given[last].Float64()-left.Float64())
			} else if e.err == nil {
				e.err = err
			}
		} else if missing := e.missing(s); e.err == nil && missing.scale != nil {
			sum := new(big.Rat).Sub(big.NewRat(1, 1), missing.scale)
			return fmt.Errorf("the probabilities %s sum to %.60s, not to 1", Place(e.game, s.Origin), sum.RatString())
		}
	}
	e.spend(0)
	return e.err
}

// step returns the probability of the step to a node.
func (e *evaluation) step(n int) amount {
	if node := &e.stem.Nodes[n]; node.Action == stem.None {
		return constant(node.Odds)
	}
	return e.odds[e.stem.Nodes[n].Action]
}

// moves reports whether the step to a node is a player's.
func (e *evaluation) moves(player, n int) bool {
	a := e.stem.Nodes[n].Action
	return a != stem.None && e.stem.Sets[e.stem.SetOf[a]].Player == player
}

// addPlayer computes the values, the reach and the leads of the next player.
func (e *evaluation) addPlayer(i int) {
	t := e.stem
	values, reach := make([]amount, len(t.Nodes)), make([]amount, len(t.Nodes))
	e.values, e.reach = append(e.values, values), append(e.reach, reach)
	for k, n := range slices.Backward(t.Nodes) {
		if n.Low != nil {
			values[k] = constant(n.Low[i])
		} else if n.Children == nil {
			values[k] = e.of(e.below[n.Origin].payoffs[i])
		}
		for _, child := range n.Children {
			values[k] = e.add(values[k], e.mul(e.step(child), values[child]))
		}
	}
	reach[0] = constant(big.NewRat(1, 1))
	for k := 1; k < len(reach); k++ {
		if reach[k] = reach[t.Nodes[k].Parent]; !e.moves(i, k) && t.Nodes[k].Low == nil {
			reach[k] = e.mul(reach[k], e.step(k))
		}
	}
	for _, s := range t.Sets {
		for a := s.First; a < s.First+s.Size && s.Player == i; a++ {
			for _, n := range s.Nodes {
				e.leads[a] = e.add(e.leads[a], e.mul(reach[n], e.lead(n, a)))
			}
		}
	}
}

// lead returns how much more an action pays at a node than the first played one.
func (e *evaluation) lead(n, action int) amount {
	node := &e.stem.Nodes[n]
	s := &e.stem.Sets[node.Set]
	values := e.values[s.Player]
	return e.sub(values[node.Children[action-s.First]], values[node.Children[e.references[node.Set]]])
}

// bestPlan records a player's best actions, and returns what they gain in the stem and below it.
// If that is positive, it also reports whether the player's own moves rule the stem out.
func (e *evaluation) bestPlan(i int) (total amount, ruledOut bool) {
	t := e.stem
	// later holds, at 1 + each action and at 0 for the start, the gain between it and the leaves.
	later, after := make([]amount, 1+len(t.SetOf)), make([]int, len(t.Nodes))
	for k := 1; k < len(t.Nodes); k++ {
		n := &t.Nodes[k]
		if after[k] = after[n.Parent]; e.moves(i, k) {
			after[k] = 1 + n.Action
		}
		for _, gain := range e.below[n.Origin].gains {
			if gain.player == i {
				later[after[k]] = e.add(later[after[k]], e.mul(e.reach[i][k], e.of(gain.size)))
				ruledOut = ruledOut || after[k] == 0 && gain.ruledOut
			}
		}
	}
	for k, s := range slices.Backward(t.Sets) {
		if s.Player != i {
			continue
		}
		worth := func(a int) amount { return e.add(e.leads[s.First+a], later[1+s.First+a]) }
		best, mean := e.references[k], amount{}
		for a := range s.Size {
			if mean = e.add(mean, e.mul(e.odds[s.First+a], e.leads[s.First+a])); a != best && e.sign(e.sub(worth(a), worth(best))) > 0 {
				best = a
			}
		}
		e.best[s.Origin] = stem.None
		for a, status := range e.pattern.At(s) {
			if status == stem.Played && a != best && e.sign(e.sub(worth(best), worth(a))) > 0 {
				e.best[s.Origin] = best
			}
		}
		// A gain that is 0 is dropped, which keeps the later ties as simple as they are.
		if gain := e.sub(worth(best), mean); e.sign(gain) > 0 {
			later[1+s.After] = e.add(later[1+s.After], gain)
		}
		ruledOut = ruledOut || s.After == stem.None && e.ruledOut[s.Origin]
	}
	return later[0], ruledOut
}

// deviation follows a player's best plan through a subgame, and lists its changes.
func (c *checker) deviation(root int, found gain) Deviation {
	g, plan := c.game, []int(nil)
	for n := root; n < g.End(root); n++ {
		if set := g.SetAt(n); n != root && !c.follows(found.player, n) {
			n = g.End(n) - 1
		} else if set != tree.None && g.Set(set).Player == found.player && c.best[set] != tree.None {
			plan = append(plan, g.Set(set).First+c.best[set])
		}
	}
	slices.Sort(plan)
	return Deviation{found.player, plan[0], found.size, slices.Compact(plan)}
}

// follows reports whether the step to a node can happen when a player takes the best plan.
func (c *checker) follows(player, n int) bool {
	parent, action := c.game.Parent(n)
	set := c.game.SetAt(parent)
	switch s := c.game.Set(set); {
	case s.Player == tree.Chance:
		return s.Odds[action].Sign() > 0
	case s.Player == player && c.best[set] != tree.None:
		return action == c.best[set]
	}
	return !isZero(c.at(set)[action])
}
