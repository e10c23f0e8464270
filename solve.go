package exnash

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/ledger"
	"github.com/exnash/exnash/internal/memory"
)

// Solve finds the Nash equilibria of g. If [Result.Complete] is set, it has
// proved that there are no others.
//
// If ctx ends first, or memory runs short, Solve soon returns what it had proved and no error;
// [Result.Ending] says so. The work grows exponentially with the number of
// strategies: see [Hopeless].
func Solve(ctx context.Context, g *game.Game, opts Options) (*Result, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	if g == nil {
		return nil, errors.New("there is no game to solve")
	}
	ctx, release := opts.limit(ctx)
	defer release()
	if opts.Method == Paper {
		return solvePaper(ctx, g, opts)
	}
	shard := cmp.Or(opts.Shard, Shard{1, 1})
	s := newSolver(g, opts, ledger.New(g, shard.Count))
	defer s.close()
	result := &Result{Game: g}
	if err := s.run(ctx, shard, result); endedBy(ctx, err) {
		result.Ending = EndingOf(ctx)
	} else if err != nil {
		return nil, err
	}
	if opts.Shard != (Shard{}) {
		result.Part = &Part{record: s.ledger.Record(shard.Index, true), game: g}
	}
	return s.describe(ctx, result)
}

// run prepares and searches a shard, and says in r how far it came.
func (s *solver) run(ctx context.Context, shard Shard, r *Result) (err error) {
	if err := s.ledger.Prepare(ctx); err != nil {
		return err
	}
	finish := func() error { return nil }
	if s.opts.Checkpoint != "" {
		if finish, err = s.ledger.Checkpoint(ctx, s.opts.Checkpoint, shard.Index); err != nil {
			return err
		}
	}
	err = parallel.AwaitDone(ctx, func() error { return s.search(ctx, shard) })
	left, total := s.ledger.Left(shard.Index)
	if err := finish(); err != nil && len(left) > 0 {
		return err
	}
	r.Searched = share(total-len(left), total)
	switch {
	case err != nil && !endedBy(ctx, err):
		return err
	case len(left) > 0 && s.enough():
		r.Ending = EnoughFound
	case len(left) > 0:
		r.Ending = EndingOf(ctx)
	case s.opts.Shard != Shard{}:
		r.Ending = ShardFinished
	}
	return nil
}

// Hopeless reports whether a full search of g is likely to take many hours or
// more. [Options.StopAfter] can still find some equilibria of such a game.
func Hopeless(ctx context.Context, g *game.Game) bool { return ledger.Hopeless(ctx, g) }

func share(done, total int) float64 {
	if total == 0 {
		return 1
	}
	return float64(done) / float64(total)
}

// endedBy reports whether err only says that ctx has ended.
func endedBy(ctx context.Context, err error) bool {
	return ctx.Err() != nil && errors.Is(err, ctx.Err())
}

// limit returns a context that holds a computation to the options' workers and memory.
func (o Options) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	return memory.Watch(parallel.WithWorkers(ctx, o.workers()), o.MaxMemory)
}

func (o Options) check() error {
	switch {
	case o.Method != Auto && o.Method != Paper:
		return fmt.Errorf("there is no method %d", o.Method)
	case o.Workers < 0 || o.StopAfter < 0:
		return errors.New("the numbers of workers and of equilibria to stop after cannot be negative")
	case o.MaxMemory < 0:
		return errors.New("the memory limit cannot be negative")
	case o.Shard != Shard{} && (o.Shard.Index < 1 || o.Shard.Index > o.Shard.Count || o.Shard.Count > ledger.MostShards):
		return fmt.Errorf("there is no shard %d/%d: shards count from 1, and there are at most %d", o.Shard.Index, o.Shard.Count, ledger.MostShards)
	case o.Method == Paper && (o.Shard != Shard{} || o.Checkpoint != ""):
		return errors.New("the paper's method has no shards or checkpoints")
	}
	return nil
}

func (o Options) workers() int {
	if o.Workers > 0 {
		return o.Workers
	}
	return runtime.GOMAXPROCS(0)
}
