package solve

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/engine/search"
	"github.com/exnash/exnash/internal/solution"
)

// A pendingDecision is what exact arithmetic makes of a support, once done is closed.
type pendingDecision struct {
	maxDegree int
	done      chan struct{}
	outcome   *degenerate.Outcome
	err       error
}

// decide decides a pure or hard support. It does so once for each limit on the degree,
// unless that is cut short. A panic is that support's error.
func (e *supportEngine) decide(ctx context.Context, f findings) (*degenerate.Outcome, error) {
	d := &pendingDecision{maxDegree: e.opts.maxDegree(), done: make(chan struct{})}
	e.mu.Lock()
	if earlier := f.state.decision; earlier != nil && earlier.maxDegree == d.maxDegree {
		e.mu.Unlock()
		return earlier.await(ctx)
	}
	f.state.decision = d
	e.mu.Unlock()
	defer close(d.done)
	d.err = parallel.Protect(func() (err error) {
		if f.kind == search.Pure {
			d.outcome = &degenerate.Outcome{Points: []*solution.Point{purePoint(e.game, f.support)}}
		} else if err = ctx.Err(); err == nil {
			d.outcome, err = e.restoreOrDecide(ctx, f, d.maxDegree)
		}
		return err
	})
	if endedBy(ctx, d.err) {
		e.mu.Lock()
		defer e.mu.Unlock()
		f.state.decision = nil
	}
	return d.outcome, d.err
}

// restoreOrDecide does exact algebra on a support, unless its result is stored.
func (e *supportEngine) restoreOrDecide(ctx context.Context, f findings, maxDegree int) (*degenerate.Outcome, error) {
	if text := e.storedDecision(f); text != "" {
		if outcome, err := degenerate.Restore(ctx, e.game, f.support, maxDegree, text); !errors.Is(err, degenerate.ErrNotStored) {
			return outcome, err
		}
	}
	outcome, err := e.mixers.Outcome(ctx, f.support, maxDegree)
	if outcome == nil && err == nil {
		outcome, err = degenerate.DecideUpTo(ctx, e.game, f.support, maxDegree)
	}
	e.keepDecision(f, sync.OnceValue(func() string { return degenerate.Store(outcome, err) }))
	return outcome, err
}

func (e *supportEngine) keepDecision(f findings, stored func() string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	f.state.stored = stored
}

// storedDecision is empty if the support is not decided yet.
func (e *supportEngine) storedDecision(f findings) string {
	e.mu.Lock()
	stored := f.state.stored
	e.mu.Unlock()
	if stored == nil {
		return ""
	}
	return stored()
}

// await returns the decision, or the error of ctx if that ends first.
func (d *pendingDecision) await(ctx context.Context) (*degenerate.Outcome, error) {
	select {
	case <-d.done:
	case <-ctx.Done():
	}
	select {
	case <-d.done:
		return d.outcome, d.err
	default:
		return nil, ctx.Err()
	}
}

func purePoint(g *game.Game, support game.Support) *solution.Point {
	mixed := make([][]*big.Rat, len(support))
	for i, own := range support {
		mixed[i] = slices.Repeat([]*big.Rat{new(big.Rat)}, g.NumStrategies(i))
		mixed[i][own[0]] = big.NewRat(1, 1)
	}
	return solution.FromRats(g, mixed)
}
