package kernel

import (
	"math"
	"math/bits"
)

// The conversions around products below forbid the compiler to fuse them with
// the sums that follow.

func score(d, open, norm float32, column int, mask int32) int32 {
	size := math.Float32frombits(math.Float32bits(d) &^ (1 << 31))
	return int32(math.Float32bits(d*size*open/norm))&^mask | int32(column)
}

func pivotPortable(t, row []float32, inverse float32, column, open []float32, mask int32) (best int32) {
	stride := len(open)
	for c := 0; c < stride; c += Lanes {
		var scaled, norm [Lanes]float32
		for k := range scaled {
			scaled[k], row[c+k], norm[k] = row[c+k]*inverse, 0, 1
		}
		for r, f := range column {
			z := (*[Lanes]float32)(t[r*stride+c:])
			for k := range z {
				z[k] -= float32(f * scaled[k])
				norm[k] += float32(z[k] * z[k])
			}
		}
		for k, d := range t[len(t)-stride+c:][:Lanes] {
			best = max(best, score(d, open[c+k], norm[k], c+k, mask))
		}
	}
	return best
}

func pricePortable(t, cost, open []float32, mask int32) (best int32) {
	stride := len(open)
	for c := range stride {
		d, norm := float32(0), float32(1)
		for r, f := range cost {
			z := t[r*stride+c]
			d += float32(f * z)
			norm += float32(z * z)
		}
		t[len(cost)*stride+c] = d
		best = max(best, score(d, open[c], norm, c, mask))
	}
	return best
}

func averagePortable[T Float](dst, src []T, rows, stride int, mask Mask, offset int) {
	for r := range rows {
		start := r * stride
		copy(dst[start:], src[start:start+len(mask)*Lanes])
		for k, word := range mask {
			for ; word != 0; word &= word - 1 {
				c := start + k*Lanes + bits.TrailingZeros16(word)
				dst[c] = (src[c] + src[c+offset]) * 0.5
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

func compressPortable(dst, src []float32, keep Mask) (n int) {
	for k, word := range keep {
		for ; word != 0; word &= word - 1 {
			dst[n] = src[k*Lanes+bits.TrailingZeros16(word)]
			n++
		}
	}
	return n
}
