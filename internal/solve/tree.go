package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/behaviour"
	"github.com/exnash/exnash/internal/engine/pure"
	"github.com/exnash/exnash/internal/engine/seqform"
	"github.com/exnash/exnash/internal/engine/subgame"
	"github.com/exnash/exnash/internal/engine/zerosum"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

const (
	// treeSteps is the number of pieces in which the progress on a tree is told.
	treeSteps = 10_000
	// treeGrace is how long a method for trees has to hand over what it proved, once it is stopped.
	treeGrace = time.Second
)

// solveTree finds the equilibria of a tree, in behaviour strategies.
func solveTree(ctx context.Context, g *form.Tree, opts Options, progress *progressTracker) (*Answer, error) {
	if err := cmp.Or(opts.checkForTree(), g.CheckRecall()); err != nil {
		return nil, err
	}
	progress.begin(Searching, 0, treeSteps)
	r := solution.TreeRequest{StopAfter: opts.StopAfter, Progress: func(done float64, found int) {
		progress.update(func(p *Progress) {
			p.Done, p.Found = max(p.Done, min(int(done*treeSteps), treeSteps)), max(p.Found, found)
		})
	}}
	first, err := parallel.Await(ctx, func() ([]*solution.Point, error) { return firstInTree(ctx, g.Game, opts.Only) })
	if err != nil && !endedBy(ctx, err) {
		return nil, err
	}
	extended, release := parallel.Extend(ctx, treeGrace)
	defer release()
	l, err := parallel.Await(extended, func() (solution.Listing, error) {
		if first != nil && opts.StopAfter == 1 || ctx.Err() != nil {
			return solution.Listing{}, nil
		}
		l, err := listTree(ctx, g.Game, opts, r)
		if endedBy(ctx, err) {
			err = nil
		}
		return l, err
	})
	if err != nil && !endedBy(extended, err) {
		return nil, err
	}
	if len(l.Points)+len(l.Families) == 0 {
		l.Points = first
	}
	a := &Answer{
		Game: g, Only: opts.Only, Complete: l.Finished && len(l.Undecided) == 0, Searched: 1,
		Equilibria: l.Points, TreeFamilies: l.Families, Components: l.Components, Undecided: l.Undecided,
	}
	if !l.Finished {
		if a.Searched = share(progress.done(), treeSteps); opts.StopAfter > 0 && len(l.Points)+len(l.Families) >= opts.StopAfter {
			a.Ending = EnoughFound
		} else if ctx.Err() != nil {
			a.Ending = EndingOf(ctx)
		}
	}
	if len(l.Families) > 0 {
		a.Finite = solution.Refuted
	} else if a.Complete {
		a.Finite = solution.Proved
	}
	a.Outcomes = outcomes(g.Game, l)
	return a, nil
}

func (o Options) checkForTree() error {
	switch {
	case o.Method == Paper:
		return fmt.Errorf("the paper's method: %w", form.ErrTree)
	case o.Only == OnlySymmetric || o.UpToSymmetry:
		return fmt.Errorf("symmetry: %w", form.ErrTree)
	case o.Shard != Shard{} || o.Checkpoint != "":
		return fmt.Errorf("shards and checkpoints: %w", form.ErrTree)
	}
	return nil
}

// firstInTree returns one equilibrium where that takes far less than a list of all: with perfect
// information, or with two players and a constant sum.
func firstInTree(ctx context.Context, g *tree.Game, only Only) ([]*solution.Point, error) {
	if only == "" {
		if first, err := subgame.First(ctx, g); first != nil || err != nil {
			return first, err
		}
	}
	if g.NumPlayers() != 2 || only != "" && (only != OnlySubgamePerfect || stem.HasSubgames(g)) {
		return nil, nil
	}
	whole := stem.Whole(g)
	probabilities, ok, err := zerosum.Solve(ctx, whole)
	if !ok {
		return nil, err
	}
	return []*solution.Point{solution.FromBehaviour(g, whole, probabilities)}, nil
}

// listTree runs the method that suits the game and the kind of equilibrium.
func listTree(ctx context.Context, g *tree.Game, opts Options, r solution.TreeRequest) (solution.Listing, error) {
	switch {
	case opts.Only == OnlyPure:
		return pure.OfTree(ctx, g, r)
	case opts.Only == OnlySequential:
		return subgame.Solve(ctx, g, behaviour.Sequential, opts.maxDegree(), r)
	case opts.Only == OnlySubgamePerfect && stem.HasSubgames(g):
		return subgame.Solve(ctx, g, behaviour.Perfect, opts.maxDegree(), r)
	case g.NumPlayers() == 2:
		return seqform.Solve(ctx, g, r, opts.Only == "")
	}
	return subgame.Solve(ctx, g, behaviour.Nash, opts.maxDegree(), r)
}

// nearInTree is [Near] for a tree.
func nearInTree(ctx context.Context, g *form.Tree, centre [][]*big.Rat, radius *big.Rat, opts Options) (*solution.Point, error) {
	if err := g.CheckRecall(); err != nil {
		return nil, err
	}
	p, err := parallel.Await(ctx, func() (*solution.Point, error) { return subgame.Near(ctx, g.Game, centre, radius, opts.maxDegree()) })
	if errors.Is(err, budget.ErrSpent) {
		err = fmt.Errorf("%w: the search near the profile reached its work limit", ErrUndecided)
	}
	return p, err
}
