package solve

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/engine/search"
	"github.com/exnash/exnash/internal/solution"
)

// A settlement is what is proved on one support.
type settlement struct {
	support  game.Support
	points   []*solution.Point
	roots    []*newton.Root // equilibria that are not yet points
	families []*degenerate.Family
	// undecided, unless empty, says why there may be more.
	undecided string
	// err is the context's.
	err error
}

func (t settlement) size() int { return len(t.points) + len(t.roots) + len(t.families) }

// fail notes an error, which is that of ctx or else leaves the support undecided.
func (t *settlement) fail(ctx context.Context, err error) {
	if endedBy(ctx, err) {
		t.err = err
	} else if err != nil {
		t.undecided = err.Error()
	}
}

// Describe decides the supports that the search left open, finds minimal polynomials, and
// folds the families.
func (e *supportEngine) Describe(ctx context.Context, a *Answer) error {
	settled, err := e.settleAll(ctx, a.Ending == EnoughFound)
	if err == nil {
		err = e.identifyAll(ctx, settled)
	}
	if err != nil {
		return err
	}
	enough := 0
	if a.Ending == EnoughFound {
		enough = e.opts.StopAfter
	}
	if e.opts.UpToSymmetry {
		return cmp.Or(a.collect(ctx, settled), a.reduce(ctx, e.group, enough))
	}
	if e.usesSymmetry() {
		settled, err = copyAll(ctx, e.game, e.group, settled, enough)
		a.Complete = a.Complete && err == nil
	}
	err = cmp.Or(err, a.collect(ctx, settled))
	if a.truncate(enough); err != nil {
		return err
	}
	if a.Complete && e.usesSymmetry() {
		return a.fold(ctx, a.copiedBoundaries())
	}
	return a.fold(ctx, a.boundaries())
}

// collect fills in the lists of an answer from settlements without roots, in the order of their supports.
func (a *Answer) collect(ctx context.Context, settled []settlement) (err error) {
	for _, t := range settled {
		err = cmp.Or(err, t.err)
		a.Equilibria, a.Families = append(a.Equilibria, sortPoints(ctx, t.points)...), append(a.Families, t.families...)
		if t.undecided != "" {
			a.LeaveOpen(t.support, t.undecided)
		}
	}
	if len(a.Families) > 0 {
		a.Finite = solution.Refuted
	} else if a.Complete {
		a.Finite = solution.Proved
	}
	return err
}

// settleAll settles every support or, if enough is found, just those that hold the first
// [Options.StopAfter] equilibria and families that were counted.
func (e *supportEngine) settleAll(ctx context.Context, enough bool) (settled []settlement, err error) {
	all := e.sorted()
	if !enough {
		return runStage(ctx, e.opts, e.progress, Deciding, len(all), func(k int) settlement {
			t := e.settle(ctx, all[k])
			e.count(ctx, all[k], t.size())
			return t
		})
	}
	room := e.opts.StopAfter
	ctx, cancel := context.WithCancel(ctx)
	cancel() // what was counted is decided already
	for _, f := range all {
		if room == 0 || !e.isCounted(f) {
			continue
		}
		t := e.settle(ctx, f)
		t.undecided, t.err = "", nil // nothing is claimed about the rest
		if e.opts.UpToSymmetry && e.usesSymmetry() {
			room-- // the reduction needs all that is on a support
		} else {
			t.points, t.roots, t.families = take(t.points, &room), take(t.roots, &room), take(t.families, &room)
		}
		settled = append(settled, t)
	}
	return settled, nil
}

// take returns as much of list as there is room for.
func take[T any](list []T, room *int) []T {
	n := min(len(list), *room)
	*room -= n
	return list[:n:n]
}

// identifyAll turns the roots of the settlements into points.
func (e *supportEngine) identifyAll(ctx context.Context, settled []settlement) error {
	var withRoots []int
	for k, t := range slices.Backward(settled) { // the largest first, for balance
		if len(t.roots) > 0 {
			withRoots = append(withRoots, k)
		}
	}
	before := slices.Clone(settled) // a call that is left behind may still read these
	identified, err := runStage(ctx, e.opts, e.progress, Identifying, len(withRoots), func(k int) settlement {
		t := before[withRoots[k]]
		points, err := identify(ctx, e.game, t.roots, e.opts.maxDegree())
		t.points, t.roots = slices.Concat(t.points, points), nil
		t.fail(ctx, err)
		return t
	})
	for k, t := range identified {
		settled[withRoots[k]] = t
	}
	return err
}

// runStage returns do(0), …, do(n−1), which it runs on all workers as one stage. Once
// ctx has ended do must be quick. Each call that is not finished soon after is then made
// again, so that a long step delays nothing.
func runStage(ctx context.Context, opts Options, progress *progressTracker, stage Stage, n int, do func(k int) settlement) ([]settlement, error) {
	if n == 0 {
		return nil, nil
	}
	progress.begin(stage, 0, n)
	finished := make([]atomic.Pointer[settlement], n)
	err := parallel.AwaitDone(ctx, func() error {
		return parallel.Each(ctx, opts.workers(), n, func(jobs iter.Seq[int]) {
			for k := range jobs {
				finished[k].Store(new(do(k)))
				progress.advance()
			}
		})
	})
	if err != nil && !endedBy(ctx, err) {
		return nil, err
	}
	settled := make([]settlement, n)
	for k := range settled {
		if t := finished[k].Load(); t != nil {
			settled[k] = *t
		} else {
			settled[k] = do(k)
		}
	}
	return settled, nil
}

// settle turns the findings on a support into equilibria. Once ctx has ended, it takes
// no time.
func (e *supportEngine) settle(ctx context.Context, f findings) settlement {
	t := settlement{support: f.support, roots: f.roots}
	switch {
	case f.failure != nil:
		t.undecided = f.failure.Error()
	case f.kind == search.TooLarge:
		t.undecided = "it has too many profiles to be searched"
	case f.kind != search.Isolated:
		if outcome, err := e.decide(ctx, f); err == nil {
			t.roots, t.points, t.families = nil, outcome.Points, outcome.Families
		} else {
			t.undecided = "the run was stopped before it was decided"
			t.fail(ctx, err)
		}
	}
	return t
}
