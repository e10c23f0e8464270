package subgame

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/engine/behaviour"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

// A stemSolver collects the ways of a stem, given a group in each subgame below it.
type stemSolver func(ctx context.Context, below []*group) error

// newMove returns the solver of a stem that is a single move, and the roots of the subgames
// below it; or nil for another stem.
func (s *solver) newMove(c *collector) (solve stemSolver, ends []int) {
	g, set := s.game, s.game.SetAt(c.root)
	if set == tree.None {
		return nil, nil
	}
	for _, child := range g.Children(c.root) {
		if s.roots[child] {
			ends = append(ends, child)
		} else if g.SetAt(child) != tree.None {
			return nil, nil
		}
	}
	var general stemSolver
	return func(ctx context.Context, below []*group) error {
		if c.solveMove(set, below) {
			return ctx.Err()
		}
		if general == nil {
			general, _ = s.newStem(c)
		}
		return general(ctx, below)
	}, ends
}

// solveMove collects the way of a single move, if comparing payoffs settles it.
func (c *collector) solveMove(set int, below []*group) bool {
	s := c.game.Set(set)
	after, rest := make([]group, 0, len(s.Actions)), below
	for _, child := range c.game.Children(c.root) {
		if c.roots[child] {
			after, rest = append(after, *rest[0]), rest[1:]
			continue
		}
		payoffs := make([]game.Value, c.game.NumPlayers())
		for i := range payoffs {
			payoffs[i] = c.game.Payoff(child, i)
		}
		after = append(after, group{payoffs: payoffs})
	}
	if s.Player == tree.Chance {
		if slices.ContainsFunc(after, varies) {
			return false
		}
		c.add(group{payoffs: mean(s.Odds, after)}, way{below: below})
		return true
	}
	best := contenders(after, s.Player)
	if c.breaksTies {
		best = best[:1]
	}
	for _, a := range best[1:] {
		if varies(after[best[0]]) || !slices.EqualFunc(after[a].payoffs, after[best[0]].payoffs, func(u, v game.Value) bool { return u.Cmp(v) == 0 }) {
			return false
		}
	}
	paid := after[best[0]]
	if len(best) == 1 {
		if len(c.places) < len(s.Actions) {
			c.places = perm.Identity(2 * len(s.Actions))
		}
		best = c.places[best[0] : best[0]+1]
	}
	if choice := (behaviour.Choice{Set: set, Actions: best}); c.box.Allows(choice) {
		c.add(paid, way{choices: []behaviour.Choice{choice}, below: below})
	}
	return true
}

func varies(g group) bool { return g.payoffs == nil }

// contenders returns the actions that are not plainly worse for the mover than another.
func contenders(after []group, player int) (best []int) {
	if !slices.ContainsFunc(after, varies) {
		top := slices.MaxFunc(after, func(g, h group) int { return g.payoffs[player].Cmp(h.payoffs[player]) }).payoffs[player]
		for a, g := range after {
			if g.payoffs[player].Cmp(top) == 0 {
				best = append(best, a)
			}
		}
		return best
	}
	floor := slices.MaxFunc(solution.Map(after, func(g group) *big.Rat { low, _ := g.bounds(player); return low }), (*big.Rat).Cmp)
	for a, g := range after {
		if _, high := g.bounds(player); high.Cmp(floor) >= 0 {
			best = append(best, a)
		}
	}
	return best
}

// mean returns the expected payoffs of a move of chance.
func mean(odds []*big.Rat, after []group) []game.Value {
	payoffs := make([]game.Value, len(after[0].payoffs))
	for i := range payoffs {
		sum := new(big.Rat)
		for a, p := range odds {
			u := after[a].payoffs[i].Rat()
			sum.Add(sum, u.Mul(u, p))
		}
		payoffs[i] = game.ValueOf(sum)
	}
	return payoffs
}
