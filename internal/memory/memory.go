// Package memory ends a computation before the process has used too much memory.
package memory

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"time"
)

// ErrLimit is the cause of a context that [Watch] has ended.
var ErrLimit = errors.New("the memory limit was reached")

// Default returns the limit that fits the machine and the process's control group:
// three quarters of the smaller.
var Default = sync.OnceValue(func() int64 {
	const ifUnknown = 4 << 30
	if size := installed(); size > 0 {
		return size / 4 * 3
	}
	return ifUnknown
})

const (
	// period is the time between two looks at the heap, each of which pauses the process
	// for some microseconds.
	period = 10 * time.Millisecond
	// Of the room between the heap at the start and the limit, live data may take so many
	// tenths. The rest is for garbage, and for putting the partial answer together.
	liveTenths = 5
	// collectTenths is where a collection shows how much is live.
	collectTenths = 7
)

type watchedKey struct{}

// Watch returns a context that ends when the heap of the whole process comes near limit
// bytes, or near [Default] if that is zero. Under a context that is watched already, a
// zero limit adds nothing.
func Watch(ctx context.Context, limit int64) (context.Context, context.CancelFunc) {
	if limit == 0 && ctx.Value(watchedKey{}) != nil {
		return ctx, func() {}
	}
	ctx, cancel := context.WithCancelCause(context.WithValue(ctx, watchedKey{}, true))
	go func() {
		if watch(ctx, limit) {
			cancel(ErrLimit)
		}
	}()
	return ctx, func() { cancel(nil) }
}

// watch reports whether the heap came near the limit before ctx ended.
func watch(ctx context.Context, limit int64) bool {
	var start int64
	for ticks := time.Tick(period); ; {
		select {
		case <-ctx.Done():
			return false
		case <-ticks:
		}
		if limit == 0 {
			limit = Default()
		}
		used := heap()
		if start == 0 {
			start = min(used, limit)
		}
		if used > start+(limit-start)/10*collectTenths {
			runtime.GC()
			used = heap()
			if start = min(start, used); used > start+(limit-start)/10*liveTenths {
				return true
			}
		}
	}
}

func heap() int64 {
	var stats runtime.MemStats // runtime/metrics would slow every start
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
