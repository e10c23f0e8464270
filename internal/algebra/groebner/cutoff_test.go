package groebner

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// BenchmarkGuide computes proved bases with a guide for all matrices, for the large ones
// and for none.
func BenchmarkGuide(b *testing.B) {
	meter := budget.Unlimited(b.Context())
	for n := 3; n <= 5; n++ {
		ps := mpolytest.Multilinear(rand.New(rand.NewPCG(1, 0)), n, 9)
		for _, threshold := range []int{0, guideThreshold, math.MaxInt} {
			draft := func() *Draft {
				return must(newDraft(meter, n, ps, Grevlex, &exact{guide: &modular{field: zp.Nth(0)}, guideThreshold: threshold}))
			}
			b.Run(fmt.Sprintf("%dvars/from%d/draft", n, threshold), func(b *testing.B) {
				for b.Loop() {
					draft()
				}
			})
			b.Run(fmt.Sprintf("%dvars/from%d/verified", n, threshold), func(b *testing.B) {
				for b.Loop() {
					must(draft().Verify(meter))
				}
			})
		}
	}
}

func BenchmarkReduceRows(b *testing.B) {
	for columns := minBlockColumns / 4; columns <= 4*minBlockColumns; columns *= 4 {
		r, random := &modular{field: zp.Nth(0), dense: make([]zp.Wide, columns)}, rand.New(rand.NewPCG(1, 0))
		pivots := make([]sparse[uint64], columns)
		for c := range 3 * columns / 4 {
			pivots[c] = sparse[uint64]{[]int32{int32(c)}, []uint64{1}}
			for j := c + 1; j < columns; j += 1 + random.IntN(5) {
				pivots[c].cols, pivots[c].coeffs = append(pivots[c].cols, int32(j)), append(pivots[c].coeffs, 1+random.Uint64N(r.field.P-1))
			}
		}
		for count := minBlockRows - 2; count <= 2*minBlockRows; count += 2 {
			rows := slices.Repeat([]sparse[uint64]{{pivots[0].cols[1:], pivots[0].coeffs[1:]}}, count)
			var result sparse[uint64]
			b.Run(fmt.Sprintf("%dx%d/single", count, columns), func(b *testing.B) {
				for b.Loop() {
					for _, row := range rows {
						r.reduceRow(&result, row, 0, pivots)
					}
				}
			})
			b.Run(fmt.Sprintf("%dx%d/block", count, columns), func(b *testing.B) {
				for b.Loop() {
					r.reduceBlock(slices.Clone(rows), pivots)
				}
			})
		}
	}
}
