package exnash

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/work"
	"github.com/exnash/exnash/internal/ledger"
)

// Solve finds the Nash equilibria of g. If [Result.Complete] is set, it has
// proved that there are no others.
//
// If ctx ends first, Solve returns what it had proved by then and no error;
// [Result.Ending] says so. The work grows exponentially with the number of
// strategies: see [Hopeless].
func Solve(ctx context.Context, g *game.Game, opts Options) (*Result, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	if g == nil {
		return nil, errors.New("there is no game to solve")
	}
	ctx = work.WithWorkers(ctx, opts.workers())
	if opts.Method == Paper {
		return solvePaper(ctx, g, opts)
	}
	shard := opts.Shard
	if shard == (Shard{}) {
		shard = Shard{1, 1}
	}
	// Stored task numbers depend on the preparation, so that must be whole.
	preparing := ctx
	if opts.Checkpoint != "" || opts.Shard != (Shard{}) {
		preparing = context.WithoutCancel(ctx)
	}
	s := newSolver(g, opts, ledger.New(preparing, g, shard.Count))
	finish := func() error { return nil }
	if opts.Checkpoint != "" {
		var err error
		if finish, err = s.ledger.Checkpoint(opts.Checkpoint, shard.Index); err != nil {
			return nil, err
		}
	}
	s.search(ctx, shard)
	left, total := s.ledger.Left(shard.Index)
	if err := finish(); err != nil && len(left) > 0 {
		return nil, err
	}
	result := &Result{Game: g, Searched: share(total-len(left), total)}
	switch {
	case len(left) > 0 && s.enough():
		result.Ending = EnoughFound
	case len(left) > 0:
		result.Ending = endingOf(ctx)
	case opts.Shard != Shard{}:
		result.Ending = ShardFinished
	}
	if opts.Shard != (Shard{}) {
		result.Part = &Part{record: s.ledger.Record(shard.Index, true), game: g}
	}
	return s.describe(ctx, result)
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

// endingOf says why an ended context did.
func endingOf(ctx context.Context) Ending {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return TimedOut
	}
	return Interrupted
}

func (o Options) check() error {
	switch {
	case o.Method != Auto && o.Method != Paper:
		return fmt.Errorf("there is no method %d", o.Method)
	case o.Workers < 0 || o.StopAfter < 0:
		return errors.New("the numbers of workers and of equilibria to stop after cannot be negative")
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
