package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
)

// Solve finds the equilibria of g. If ctx ends first, or memory runs short, it soon returns
// what it had proved and no error. All equilibria of a game given by head counts need its
// table, and the error may wrap [headcount.ErrTooLarge].
func Solve(ctx context.Context, g form.Game, opts Options) (*Answer, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	if form.IsNil(g) {
		return nil, errors.New("there is no game to solve")
	}
	ctx, release := opts.Limit(ctx)
	defer release()
	progress := &progressTracker{report: opts.Progress}
	defer progress.close()
	if t, isTree := g.(*form.Tree); isTree {
		return opts.limitDegree(solveTree(ctx, t, opts, progress))
	}
	switch opts.Only {
	case OnlyPure:
		return solvePure(ctx, g, opts, progress)
	case OnlySymmetric:
		return opts.limitDegree(solveSymmetric(ctx, g, opts, progress))
	}
	table, err := form.Table(g)
	if err != nil {
		return nil, err
	}
	a, err := opts.limitDegree(solveTable(ctx, table, opts, progress))
	if err == nil {
		a.Only = opts.Only
	}
	return a, err
}

// solveTable finds all equilibria of a table, which are also subgame-perfect and sequential.
// Under those names, two players have families too.
func solveTable(ctx context.Context, g *game.Game, opts Options, progress *progressTracker) (*Answer, error) {
	if opts.Only != "" && g.NumPlayers() == 2 {
		return solveApart(ctx, g, opts, progress)
	}
	r := newRun(g, opts)
	if r.progress = progress; opts.Method == Paper {
		return r.solveByPaper(ctx)
	}
	return r.solve(ctx)
}

// Merge joins the parts of a search, which must be of one game and one number of shards.
// Of the options it uses UpToSymmetry, MaxDegree, Workers, MaxMemory and Progress.
func Merge(ctx context.Context, parts []*checkpoint.Part, opts Options) (*Answer, error) {
	if len(parts) == 0 {
		return nil, errors.New("there are no shards to merge")
	}
	opts.StopAfter, opts.Shard = 0, Shard{1, parts[0].Count}
	ctx, release := opts.Limit(ctx)
	defer release()
	r := newRun(parts[0].Game, opts)
	defer r.progress.close()
	if err := r.outcome.Ending.noteStop(ctx, r.join(ctx, parts)); err != nil {
		return nil, err
	}
	return opts.limitDegree(r.answer(ctx))
}

// join restores the parts, and notes which shards are missing.
func (r *run) join(ctx context.Context, parts []*checkpoint.Part) error {
	if err := r.prepare(ctx); err != nil {
		return err
	}
	first := parts[0]
	given := make([]bool, first.Count+1)
	for _, p := range parts {
		if err := parallel.AwaitDone(ctx, func() error { return r.restore(ctx, p.Record) }); err != nil {
			return fmt.Errorf("shard %d/%d cannot join shard %d/%d: %w", p.Index, p.Count, first.Index, first.Count, err)
		}
		given[p.Index] = true
	}
	done, all := 0, 0
	for shard := 1; shard <= first.Count; shard++ {
		left, total := r.tasksLeft(shard)
		if done, all = done+total-len(left), all+total; len(left) > 0 || !given[shard] {
			r.outcome.Ending, r.outcome.MissingShards = ShardsMissing, append(r.outcome.MissingShards, shard)
		}
	}
	r.outcome.Searched = share(done, all)
	return nil
}

// limitDegree passes an answer on, with no minimal polynomial beyond [Options.MaxDegree].
func (o Options) limitDegree(a *Answer, err error) (*Answer, error) {
	if err != nil {
		return nil, err
	}
	a.Equilibria = solution.LimitDegree(a.Equilibria, o.maxDegree())
	return a, nil
}

// Hopeless is [Engine.Hopeless] for a game that is not being solved.
func Hopeless(ctx context.Context, g *game.Game) bool {
	r := newRun(g, Options{})
	return r.prepare(ctx) == nil && r.engine.Hopeless(ctx)
}
