package kernel

import (
	"math"
	"math/bits"
)

var portable = loops{
	pivot32: pivotPortable[float32], pivot64: pivotPortable[float64], price: pricePortable[float32],
	average32: averagePortable[float32], average64: averagePortable[float64],
	accumulate: accumulatePortable, compress: compressPortable[float32],
}

// The conversions around products below forbid the compiler to fuse them with
// the sums that follow.

func score[T Float](d, open, norm T, column int, mask int32) int32 {
	return int32(math.Float32bits(float32(d*T(math.Abs(float64(d)))*open/norm)))&^mask | int32(column)
}

func pivotPortable[T Float](t, row []T, inverse T, column, open []T, mask int32) (best int32) {
	stride := len(open)
	for c := 0; c < stride; c += Lanes {
		var scaled, norm [Lanes]T
		for k := range scaled {
			scaled[k], row[c+k], norm[k] = row[c+k]*inverse, 0, 1
		}
		for r, f := range column {
			z := (*[Lanes]T)(t[r*stride+c:])
			for k := range z {
				z[k] -= T(f * scaled[k])
				norm[k] += T(z[k] * z[k])
			}
		}
		for k, d := range t[len(t)-stride+c:][:Lanes] {
			best = max(best, score(d, open[c+k], norm[k], c+k, mask))
		}
	}
	return best
}

func pricePortable[T Float](t, cost, open []T, mask int32) (best int32) {
	stride := len(open)
	for c := range stride {
		d, norm := T(0), T(1)
		for r, f := range cost {
			z := t[r*stride+c]
			d += T(f * z)
			norm += T(z * z)
		}
		t[len(cost)*stride+c] = d
		best = max(best, score(d, open[c], norm, c, mask))
	}
	return best
}

// averagePortable takes 1 − share as rest.
func averagePortable[T Float](dst, src []T, rows, stride int, mask Mask, offset int, share, rest T) {
	for r := range rows {
		start := r * stride
		copy(dst[start:], src[start:start+len(mask)*Lanes])
		for k, word := range mask {
			for ; word != 0; word &= word - 1 {
				c := start + k*Lanes + bits.TrailingZeros16(word)
				dst[c] = T(src[c]*rest) + T(src[c+offset]*share)
			}
		}
	}
}

func accumulatePortable(sum, src, weights []float64, mask Mask) {
	for k, word := range mask {
		for ; word != 0; word &= word - 1 {
			c := k*Lanes + bits.TrailingZeros16(word)
			total := sum[c]
			for r, w := range weights {
				total += float64(w * src[r*len(sum)+c])
			}
			sum[c] = total
		}
	}
}

func compressPortable[T Float](dst, src []T, keep Mask) (n int) {
	for k, word := range keep {
		for ; word != 0; word &= word - 1 {
			dst[n] = src[k*Lanes+bits.TrailingZeros16(word)]
			n++
		}
	}
	return n
}
