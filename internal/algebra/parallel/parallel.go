// Package parallel shares long computations among goroutines, and keeps their callers safe
// from their panics and their delays.
package parallel

import (
	"context"
	"iter"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

type workersKey struct{}

// WithWorkers returns a context under which [Map] uses at most n goroutines,
// or one for each core if n is zero.
func WithWorkers(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, workersKey{}, n)
}

// parallelThreshold is the number of word products from which a batch of jobs runs on
// several goroutines. BenchmarkMap shows that starting them is then a small part of the
// work.
const parallelThreshold = 200_000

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
	if n < 2 || cost < parallelThreshold/int64(n) {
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

// Each shares the numbers below n among at most so many goroutines, each of which runs
// worker on those that it draws. They are drawn in order, until ctx ends or a worker
// panics. The error is that panic.
func Each(ctx context.Context, workers, n int, worker func(jobs iter.Seq[int])) error {
	var next atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	jobs := func(yield func(int) bool) {
		for ctx.Err() == nil {
			if k := int(next.Add(1) - 1); k >= n || !yield(k) {
				return
			}
		}
	}
	for range min(workers, n) {
		group.Go(func() error { return Protect(func() error { worker(jobs); return nil }) })
	}
	return group.Wait()
}
