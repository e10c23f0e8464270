package parallel

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"strings"
	"testing"
)

func TestAPanicOnAnyGoroutineBecomesAnError(t *testing.T) {
	fail := func(k int) (int, error) { return []int{}[k], nil }
	_, mapped := Map(t.Context(), 4, parallelThreshold, fail)
	_, awaited := Await(t.Context(), func() (int, error) { return fail(0) })
	shared := Each(t.Context(), 2, 4, func(jobs iter.Seq[int]) {
		for k := range jobs {
			_, _ = fail(k)
		}
	})
	for _, err := range []error{mapped, awaited, shared} {
		if p, ok := errors.AsType[*PanicError](err); !ok || !strings.Contains(p.Cause, "out of range") || !strings.HasPrefix(p.Place, "parallel.TestAPanic") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAwaitLeavesBehindWhatIgnoresItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	value, err := Await(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 1, nil
	})
	if value != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d, %v", value, err)
	}
}

// BenchmarkMap shows the fixed cost of goroutines beside the work of a batch.
func BenchmarkMap(b *testing.B) {
	const jobs = 8
	for products := parallelThreshold / 100; products <= 10*parallelThreshold; products *= 10 {
		job := func(k int) (int, error) {
			for range products / jobs {
				k *= k + 1
			}
			return k, nil
		}
		b.Run(fmt.Sprint(products, "/serial"), func(b *testing.B) {
			for b.Loop() {
				_, _ = Map(b.Context(), jobs, 0, job)
			}
		})
		b.Run(fmt.Sprint(products, "/parallel"), func(b *testing.B) {
			for b.Loop() {
				_, _ = Map(b.Context(), jobs, math.MaxInt64, job)
			}
		})
	}
}
