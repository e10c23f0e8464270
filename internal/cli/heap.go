package cli

import (
	"os"
	"runtime"
	"runtime/debug"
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
