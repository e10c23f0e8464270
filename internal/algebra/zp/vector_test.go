package zp

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// eachWay runs a test with and without vectors, on random and on the largest
// residues.
func eachWay(t *testing.T, test func(f Field, draw func(n int) []uint64)) {
	t.Helper()
	defer func(was bool) { useVectors = was }(useVectors)
	r := rand.New(rand.NewPCG(1, 0))
	for _, useVectors = range []bool{false, hasVectors()} {
		for _, f := range []Field{NewField(2), NewField(65537), Nth(0), Nth(7)} {
			test(f, func(n int) []uint64 { return slices.Repeat([]uint64{f.P - 1}, n) })
			test(f, func(n int) []uint64 {
				list := make([]uint64, n)
				for i := range list {
					list[i] = r.Uint64N(f.P)
				}
				return list
			})
		}
	}
}

func TestLongSumsAgreeWithSingleProducts(t *testing.T) {
	eachWay(t, func(f Field, draw func(int) []uint64) {
		for _, n := range []int{0, 15, 16, 17, 24, 31, 64, 265, MaxSummands, 2*MaxSummands + 3} {
			a, b, c := draw(n), draw(n+9), draw(1)[0]
			dot, sums := uint64(0), slices.Clone(b)
			for i, x := range a {
				dot, sums[i] = f.Add(dot, f.Mul(x, b[i])), f.Add(b[i], f.Mul(x, c))
			}
			if got := f.Dot(a, b); got != dot {
				t.Fatalf("p = %d, n = %d, vectors %v: Dot gives %d, want %d", f.P, n, useVectors, got, dot)
			}
			if f.AddMul(b, a, c); !slices.Equal(b, sums) {
				t.Fatalf("p = %d, n = %d, vectors %v: AddMul is wrong", f.P, n, useVectors)
			}
		}
	})
}

func TestScatteringAgreesWithSingleProducts(t *testing.T) {
	eachWay(t, func(f Field, draw func(int) []uint64) {
		at := []int32{0, 2}
		blocks, wides := make([]Block, 3), make([]Wide, 3)
		var want [3][Lanes]uint64
		for range MaxSummands - 1 {
			src, c := draw(len(at)), [Lanes]uint64(draw(Lanes))
			ScatterBlocks(blocks, at, src, &c)
			f.Scatter(wides, at, src, c[0])
			for i, j := range at {
				for k := range c {
					want[j][k] = f.Add(want[j][k], f.Mul(src[i], c[k]))
				}
			}
		}
		for j := range blocks {
			if got := f.Take(&blocks[j]); got != want[j] || f.Narrow(wides[j]) != want[j][0] || blocks[j] != (Block{}) {
				t.Fatalf("p = %d, vectors %v: column %d is %v, want %v", f.P, useVectors, j, got, want[j])
			}
		}
	})
}
