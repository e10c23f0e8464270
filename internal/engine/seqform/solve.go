package seqform

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/engine/paths"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// Solve lists the Nash equilibria of a game with at most two players and perfect recall: a
// family for each maximal Nash subset of positive dimension, and a point for each other.
//
// With corners it also gives the components, and lists the families' corners among the points
// unless they are too many. If it stops early, it gives one point for each cell that it has found
// and not described.
func Solve(ctx context.Context, g *tree.Game, r solution.TreeRequest, corners bool) (solution.Listing, error) {
	if g.NumPlayers() > 2 {
		return solution.Listing{}, errors.New("the sequence form is for at most two players")
	}
	if err := g.CheckRecall(); err != nil {
		return solution.Listing{}, err
	}
	f, err := newFilter(ctx, stem.Whole(g))
	if err != nil {
		return solution.Listing{}, err
	}
	if f == nil {
		return tooLarge(g), nil
	}
	cells, finished, err := f.search(ctx, r)
	l := newLister(f, cells)
	if finished {
		err = l.describe(ctx, corners)
	}
	return l.listing(finished && err == nil), err
}

func tooLarge(g *tree.Game) solution.Listing {
	all := make(game.Support, g.NumPlayers())
	for i := range all {
		all[i] = perm.Identity(g.NumActions(i))
	}
	reason := fmt.Sprintf("the tree is too large for a list of all Nash equilibria: its sequence form has more than %d sequences or %d entries", maxActions, maxEntries)
	return solution.Listing{Undecided: []solution.Undecided{{Support: all, Reason: reason}}, Finished: true}
}

// search returns the maximal ones among the cells that it found, and whether it ran to its end.
// The filter is that of the whole game.
func (f *filter) search(ctx context.Context, r solution.TreeRequest) (cells []*cell, finished bool, err error) {
	finished = true
	add := func(narrowed *filter) bool {
		c := narrowed.cell(ctx)
		if err = ctx.Err(); err == nil && !isSubset(&c.support, &c.best) {
			err = errors.New("internal error: the sequence form gave a profile that is no equilibrium")
		}
		if err == nil {
			cells = addMaximal(cells, c)
		}
		finished = err == nil && (r.StopAfter <= 0 || len(cells) < r.StopAfter)
		return finished
	}
	if f.isConstantSum {
		add(f.clone()) // any two optimal plans are an equilibrium
		return cells, finished, err
	}
	search := paths.Search{Tree: f.tree, Goal: paths.Nash, Filter: f}
	if r.Progress != nil {
		search.Progress = func(done float64) { r.Progress(done, len(cells)) }
	}
	stopped := search.Run(ctx, func(found paths.Finding) bool {
		narrowed := found.Filter.(*filter).narrow(ctx, found.Pattern)
		return narrowed == nil || add(narrowed)
	})
	return cells, finished && stopped == nil, cmp.Or(err, stopped)
}
