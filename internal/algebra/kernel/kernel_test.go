package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func fill[T Float](r *rand.Rand, n int) []T {
	out := Resize[T](nil, n+Lanes)[:n]
	for k := range out {
		out[k] = T(r.NormFloat64())
	}
	return out
}

func widen(xs []float32) (out []float64) {
	for _, x := range xs {
		out = append(out, float64(x))
	}
	return out
}

// exercise runs every kernel on seeded input and returns all that they wrote.
func exercise(seed uint64) (out []float64) {
	r := rand.New(rand.NewPCG(seed, 0))
	rows, stride := 2+r.IntN(20), Lanes*(1+r.IntN(11))
	t, open := fill[float32](r, rows*stride), make([]float32, stride)
	offset, mask := r.IntN(stride)-stride/2, Mask(nil).Reset(stride)
	for c := range open {
		open[c] = float32(r.IntN(2))
		if r.IntN(2) == 0 && c+offset >= 0 && c+offset < stride {
			mask.Set(c)
		}
	}
	out = append(out, float64(Price(t, fill[float32](r, rows-1), open)))
	out = append(out, float64(Pivot(t, r.IntN(rows-1), fill[float32](r, rows), open)))
	narrow, packed := fill[float32](r, len(t)), fill[float32](r, stride)
	Average(narrow, t, rows, stride, mask, offset, 0.4)
	Compress(packed, t, mask)
	wide, sum := fill[float64](r, len(t)), fill[float64](r, stride)
	Average(wide, fill[float64](r, len(t)), rows, stride, mask, offset, 0.4)
	out = append(out, float64(Pivot(wide, r.IntN(rows-1), fill[float64](r, rows), widen(open))))
	Accumulate(sum, wide, fill[float64](r, rows), mask)
	return slices.Concat(out, widen(t), widen(narrow), widen(packed), wide, sum)
}

func TestEveryLevelGivesThePortableBits(t *testing.T) {
	if len(levels) == 1 {
		t.Skip("this processor has no vector kernels")
	}
	defer Use(Portable)()
	for seed := range uint64(300) {
		Use(Portable)
		want := exercise(seed)
		for l := AVX2; int(l) < len(levels); l++ {
			Use(l)
			if !slices.Equal(exercise(seed), want) {
				t.Fatalf("seed %d: level %d differs from the portable kernels", seed, l)
			}
		}
	}
}

func TestPivotEliminatesAndChoosesTheSteepestOpenColumn(t *testing.T) {
	m, open := make([]float32, 3*Lanes), make([]float32, Lanes)
	copy(m, []float32{2, 4, 2, 0})
	copy(m[Lanes:], []float32{1, 9, 1, 0})
	copy(m[2*Lanes:], []float32{3, 9, 5, 8})
	copy(open, []float32{1, 1, 1, 0})
	if got := Pivot(m, 0, []float32{2, 1, 3}, open); got != 2 {
		t.Errorf("chose column %d, want 2", got)
	}
	for r, want := range [][]float32{{1, 2, 1, 0}, {0, 7, 0, 0}, {0, 3, 2, 8}} {
		if got := m[r*Lanes:][:4]; !slices.Equal(got, want) {
			t.Errorf("row %d is %v, want %v", r, got, want)
		}
	}
	if got := Price(m, []float32{-1, 0}, open); got != -1 {
		t.Errorf("chose column %d though none gains", got)
	}
}
