// Package work bounds and shares out the work of long exact computations.
package work

import (
	"context"
	"errors"
	"math"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// ErrExhausted says that a computation needed more than its [Budget].
var ErrExhausted = errors.New("the algebra needs more work than is allowed")

// A Budget counts operations, so that whether a computation finishes depends
// on its input alone. One operation is about one product of machine words. A
// Budget belongs to one goroutine.
type Budget struct {
	left int64
}

// NewBudget returns a budget of so many operations.
func NewBudget(operations int64) *Budget { return &Budget{operations} }

// Unlimited returns a budget that never runs out.
func Unlimited() *Budget { return NewBudget(math.MaxInt64) }

// Left returns the operations not yet spent.
func (b *Budget) Left() int64 { return max(b.left, 0) }

// Spend takes operations from the budget. It returns [ErrExhausted] if there
// were too few, or the context's error if that is done.
func (b *Budget) Spend(ctx context.Context, operations int64) error {
	if b.left -= operations; b.left < 0 {
		return ErrExhausted
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	default:
		return nil
	}
}

type workersKey struct{}

// WithWorkers returns a context under which [Map] uses at most n goroutines,
// or one for each core if n is zero.
func WithWorkers(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, workersKey{}, n)
}

// parallelCost is the number of operations from which a batch of jobs repays
// starting goroutines, which takes some microseconds.
const parallelCost = 200_000

// Map returns job(0), …, job(n−1), or an error of one of them. The jobs, of
// about cost operations each, run at once if that pays.
func Map[T any](ctx context.Context, n int, cost int64, job func(k int) (T, error)) ([]T, error) {
	results := make([]T, n)
	run := func(ctx context.Context, k int) (err error) {
		if err = ctx.Err(); err == nil {
			results[k], err = job(k)
		}
		return err
	}
	if n < 2 || cost < parallelCost/int64(n) {
		for k := range n {
			if err := run(ctx, k); err != nil {
				return nil, err
			}
		}
		return results, nil
	}
	workers, _ := ctx.Value(workersKey{}).(int)
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for k := range n {
		group.Go(func() error { return run(ctx, k) })
	}
	return results, group.Wait()
}
