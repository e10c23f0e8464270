package cli

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/exnash/exnash/internal/memory"
)

const (
	// relaxedGC lets the heap grow to five times its live size between collections.
	relaxedGC = 400
	// smallHeap is the live size up to which that costs no memory worth saving.
	smallHeap = 16 << 20
)

// relaxCollector spaces garbage collections out for as long as the heap is
// small. Exact arithmetic makes much garbage and keeps little, so by default the
// collector would run every few megabytes. A user's GOGC is respected.
func relaxCollector() {
	if os.Getenv("GOGC") == "" {
		restoreOnceLarge(debug.SetGCPercent(relaxedGC))
	}
}

// restoreOnceLarge looks at the heap after each collection, by way of an object
// that the next one frees.
func restoreOnceLarge(usualGC int) {
	runtime.AddCleanup(new(*byte), func(usualGC int) {
		var heap runtime.MemStats // runtime/metrics would slow every start
		if runtime.ReadMemStats(&heap); heap.NextGC > smallHeap*(1+relaxedGC/100) {
			debug.SetGCPercent(usualGC)
		} else {
			restoreOnceLarge(usualGC)
		}
	}, usualGC)
}

// limitCollector makes the collector work harder as the process nears a memory limit, or
// [memory.Default] if that is zero, until the returned function is called. A user's
// GOMEMLIMIT is respected.
func limitCollector(limit int64) (restore func()) {
	if os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	// The rest is for the program's own code, and for what the collector is late with.
	usual := debug.SetMemoryLimit(cmp.Or(limit, memory.Default()) / 10 * 8)
	return func() { debug.SetMemoryLimit(usual) }
}
