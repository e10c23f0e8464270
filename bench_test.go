package exnash_test

import (
	"fmt"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/gametest"
)

// BenchmarkSearch is for profiling. The command internal/cmd/bench compares with peers.
func BenchmarkSearch(b *testing.B) {
	for _, shape := range [][]int{{4, 4, 4}, {5, 5, 5}, {6, 6, 6}, {3, 3, 3, 3}, {4, 4, 4, 4}, {2, 2, 2, 2, 2, 2, 2, 2}} {
		g := gametest.Random(1, 1e6, shape...)
		b.Run(fmt.Sprint(shape), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				mustSolve(b, g, exnash.Options{MaxDegree: exnash.NoPolynomials, Workers: 1})
			}
		})
	}
}
