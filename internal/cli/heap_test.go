package cli

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func gcPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestCollectorIsRelaxedOnlyWhileTheHeapIsSmall(t *testing.T) {
	t.Setenv("GOGC", "")
	usual := gcPercent()
	relaxCollector()
	runtime.GC()
	if got := gcPercent(); got != relaxedGC {
		t.Errorf("with a small heap the percentage is %d, want %d", got, relaxedGC)
	}
	large := make([]byte, 2*smallHeap)
	for patience := time.Now().Add(time.Minute); gcPercent() != usual; runtime.GC() {
		if time.Now().After(patience) {
			t.Fatal("the collector stayed relaxed with a large heap")
		}
	}
	runtime.KeepAlive(large)
}
