//go:build !amd64

package kernel

func detect() Level { return Portable }

func pivot(t, row []float32, inverse float32, column, open []float32, mask int32) int32 {
	return pivotPortable(t, row, inverse, column, open, mask)
}

func pivot64(t, row []float64, inverse float64, column, open []float64, mask int32) int32 {
	return pivotPortable(t, row, inverse, column, open, mask)
}

func price(t, cost, open []float32, mask int32) int32 { return pricePortable(t, cost, open, mask) }

func average32(dst, src []float32, rows, stride int, mask Mask, offset int, share float32) {
	averagePortable(dst, src, rows, stride, mask, offset, share)
}

func average64(dst, src []float64, rows, stride int, mask Mask, offset int, share float64) {
	averagePortable(dst, src, rows, stride, mask, offset, share)
}

func accumulate(sum, src, weights []float64, mask Mask) { accumulatePortable(sum, src, weights, mask) }

func compress(dst, src []float32, keep Mask) int { return compressPortable(dst, src, keep) }
