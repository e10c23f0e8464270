package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/checkpoint"
)

// A run is the search of one game. It knows which of its engine's tasks are done, so it
// can be stored, restored and continued.
type run struct {
	setting
	// shard is 1 of 1 for a whole search.
	shard  Shard
	digest func() string
	// engine is nil until the run is prepared.
	engine Engine
	// outcome says how far the search came. Its lists stay empty.
	outcome Answer

	mu   sync.Mutex
	done []bool // by task
}

func newRun(g *game.Game, opts Options) *run {
	return &run{
		setting: setting{g, opts, &progressTracker{report: opts.Progress}},
		shard:   cmp.Or(opts.Shard, Shard{1, 1}),
		digest:  sync.OnceValue(func() string { return checkpoint.Digest(g) }),
		outcome: Answer{Game: g},
	}
}

// prepare makes the engine, unless there is one. The error is that of ctx, or an internal one.
func (r *run) prepare(ctx context.Context) error {
	if r.engine != nil {
		return nil
	}
	engine, err := parallel.Await(ctx, func() (Engine, error) { return newEngine(ctx, &r.setting) })
	if err == nil {
		r.engine, r.done = engine, make([]bool, engine.Tasks())
	}
	return err
}

// solve searches as far as the options ask, and describes what is found, from and to the
// checkpoint. A later call goes on from there.
func (r *run) solve(ctx context.Context) (*Answer, error) {
	lastSave, err := r.open(ctx)
	if err == nil {
		err = r.searchShard(ctx)
	}
	var a *Answer
	if err = r.outcome.Ending.noteStop(ctx, err); err == nil {
		a, err = r.answer(ctx)
	}
	// A finished run has no need of its checkpoint.
	if notSaved := lastSave(); err == nil && (a.Ending.Stopped() || a.Ending == EnoughFound) {
		err = notSaved
	}
	if err != nil {
		return nil, err
	}
	if r.opts.Shard != (Shard{}) {
		a.Part = checkpoint.NewPart(r.record(), r.game)
	}
	return a, nil
}

// open prepares the run, resumes it from its checkpoint, and keeps saving that until lastSave is
// called, which is never nil.
func (r *run) open(ctx context.Context) (lastSave func() error, err error) {
	nothing, path := func() error { return nil }, r.opts.Checkpoint
	if err := r.prepare(ctx); err != nil || path == "" {
		return nothing, err
	}
	// A file that is refused, or not read in time, is left as it is.
	if err := parallel.AwaitDone(ctx, func() error { return r.resume(ctx, path) }); err != nil {
		return nothing, fmt.Errorf("cannot resume from the checkpoint %s: %w", path, err)
	}
	if lastSave, err = checkpoint.KeepSaving(path, r.record); err != nil {
		return nothing, err
	}
	return lastSave, nil
}

// answer describes what the search has found.
func (r *run) answer(ctx context.Context) (*Answer, error) {
	a := r.outcome
	if a.Complete = a.Ending == Finished; r.engine == nil {
		return &a, nil
	}
	if err := r.engine.Describe(ctx, &a); a.Ending.noteStop(ctx, err) != nil {
		return nil, err
	}
	return &a, a.checkIndices()
}

// searchShard runs the shard's tasks, and sets the outcome.
func (r *run) searchShard(ctx context.Context) error {
	err := parallel.AwaitDone(ctx, func() error { return r.runTasks(ctx) })
	left, total := r.tasksLeft(r.shard.Index)
	r.outcome.Searched = share(total-len(left), total)
	switch {
	case err != nil && !endedBy(ctx, err):
		return err
	case len(left) > 0 && r.progress.hasEnough():
		r.outcome.Ending = EnoughFound
	case len(left) > 0:
		r.outcome.Ending = EndingOf(ctx)
	case r.opts.Shard != Shard{}:
		r.outcome.Ending = ShardFinished
	default:
		r.outcome.Ending = Finished
	}
	return nil
}

// runTasks runs the shard's unfinished tasks until ctx ends or enough is found.
func (r *run) runTasks(ctx context.Context) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	left, total := r.tasksLeft(r.shard.Index)
	r.progress.stopAfter(r.opts.StopAfter, stop)
	r.progress.begin(Searching, total-len(left), total)
	r.engine.CountFindings(ctx)
	if r.opts.Shard == (Shard{}) && len(left) > 0 && (r.opts.StopAfter > 0 || r.engine.Hopeless(ctx)) {
		if r.opts.StopAfter == 0 && r.opts.OnHopeless != nil {
			r.opts.OnHopeless()
		}
		if err := r.engine.FindQuickly(ctx); err != nil {
			return err
		}
	}
	return r.engine.Run(ctx, left, func(task int) {
		r.mu.Lock()
		r.done[task] = true
		r.mu.Unlock()
		r.progress.advance()
	})
}

// tasksLeft returns the unfinished tasks of a shard, and the number of all its tasks.
// Tasks are dealt to the shards in turn.
func (r *run) tasksLeft(shard int) (left []int, total int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for task := shard - 1; task < len(r.done); task += r.shard.Count {
		if total++; !r.done[task] {
			left = append(left, task)
		}
	}
	return left, total
}

func share(done, total int) float64 {
	if total == 0 {
		return 1
	}
	return float64(done) / float64(total)
}

// record returns the state of the run's shard.
func (r *run) record() *checkpoint.Record {
	record := checkpoint.NewRecord(r.digest(), r.shard.Index, r.shard.Count)
	if r.engine != nil {
		// A task is done only after its findings are kept, so the tasks are read first.
		left, total := r.tasksLeft(r.shard.Index)
		done := slices.Repeat([]byte{'1'}, total)
		for _, task := range left {
			done[task/r.shard.Count] = '0'
		}
		record.Done = string(done)
		r.engine.Store(record)
	}
	return record.Seal()
}

// resume restores the checkpoint at path, if there is one.
func (r *run) resume(ctx context.Context, path string) error {
	record, err := checkpoint.Load(path)
	if record == nil {
		return err
	}
	if record.Digest == r.digest() && (Shard{record.Index, record.Count}) != r.shard {
		return fmt.Errorf("it belongs to shard %d/%d, not %d/%d", record.Index, record.Count, r.shard.Index, r.shard.Count)
	}
	return r.restore(ctx, record)
}

// restore adds what a record of the same search holds. Each equilibrium in it is proved
// again; that its finished tasks hold no others is taken on trust. If ctx ends, no task is
// marked as finished.
func (r *run) restore(ctx context.Context, record *checkpoint.Record) error {
	if record.Digest != r.digest() {
		return errors.New("it belongs to another game")
	}
	if _, total := r.tasksLeft(record.Index); record.Count != r.shard.Count || len(record.Done) != total && record.Done != checkpoint.NoTasks {
		return errors.New("it divides the search differently")
	}
	if err := r.engine.Restore(ctx, record); err != nil {
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for k, mark := range []byte(record.Done) {
		if mark == '1' {
			r.done[record.Index-1+k*record.Count] = true
		}
	}
	return nil
}

var errOtherEngine = errors.New("it is for another number of players")
