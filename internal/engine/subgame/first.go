package subgame

import (
	"context"

	"github.com/exnash/exnash/internal/engine/behaviour"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

// First returns one Nash equilibrium by backward induction, with the first of tied actions, or nil
// if the game lacks perfect information. The only error is that of ctx.
func First(ctx context.Context, g *tree.Game) ([]*solution.Point, error) {
	for set := range g.NumSets() {
		if s := g.Set(set); s.Player != tree.Chance && len(s.Nodes) > 1 {
			return nil, nil
		}
	}
	s := newSolver(g, behaviour.Perfect, 1, solution.TreeRequest{Progress: func(float64, int) {}})
	s.breaksTies = true
	if err := s.solveStems(ctx); err != nil {
		return nil, err
	}
	var l solution.Listing
	s.eachEntry(func(e behaviour.Entry) bool {
		e.AddTo(ctx, &l, g, behaviour.Nash)
		return false
	})
	return l.Points, nil
}
