// Package work shares the work of long exact computations among goroutines.
package work

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"
)

type workersKey struct{}

// WithWorkers returns a context under which [Map] uses at most n goroutines,
// or one for each core if n is zero.
func WithWorkers(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, workersKey{}, n)
}

// parallelCost is the number of word products from which a batch of jobs repays
// starting goroutines, which takes some microseconds.
const parallelCost = 200_000

// Map returns job(0), …, job(n−1), or an error of one of them. The jobs, of
// about cost word products each, run at once if that pays.
func Map[T any](ctx context.Context, n int, cost int64, job func(k int) (T, error)) ([]T, error) {
	results := make([]T, n)
	run := func(ctx context.Context, k int) (err error) {
		if err = ctx.Err(); err == nil {
			err = Protect(func() (err error) {
				results[k], err = job(k)
				return err
			})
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
