package kernel

import "golang.org/x/sys/cpu"

func detect() Level {
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasPOPCNT:
		return AVX512
	case cpu.X86.HasAVX2:
		return AVX2
	}
	return Portable
}

func pivot(t, row []float32, inverse float32, column, open []float32, mask int32) int32 {
	switch level {
	case AVX512:
		return pivotAVX512(t, row, inverse, column, open, mask)
	case AVX2:
		return pivotAVX2(t, row, inverse, column, open, mask)
	default:
		return pivotPortable(t, row, inverse, column, open, mask)
	}
}

// pivot64 serves badly scaled games alone, so AVX2 is enough for it.
func pivot64(t, row []float64, inverse float64, column, open []float64, mask int32) int32 {
	if level >= AVX2 {
		return pivot64AVX2(t, row, inverse, column, open, mask)
	}
	return pivotPortable(t, row, inverse, column, open, mask)
}

func price(t, cost, open []float32, mask int32) int32 {
	switch level {
	case AVX512:
		return priceAVX512(t, cost, open, mask)
	case AVX2:
		return priceAVX2(t, cost, open, mask)
	default:
		return pricePortable(t, cost, open, mask)
	}
}

func average32(dst, src []float32, rows, stride int, mask Mask, offset int, share float32) {
	switch level {
	case AVX512:
		average32AVX512(dst, src, rows, stride, mask, offset, share)
	case AVX2:
		average32AVX2(dst, src, rows, stride, mask, offset, share)
	default:
		averagePortable(dst, src, rows, stride, mask, offset, share)
	}
}

func average64(dst, src []float64, rows, stride int, mask Mask, offset int, share float64) {
	switch level {
	case AVX512:
		average64AVX512(dst, src, rows, stride, mask, offset, share)
	case AVX2:
		average64AVX2(dst, src, rows, stride, mask, offset, share)
	default:
		averagePortable(dst, src, rows, stride, mask, offset, share)
	}
}

func accumulate(sum, src, weights []float64, mask Mask) {
	switch level {
	case AVX512:
		accumulateAVX512(sum, src, weights, mask)
	case AVX2:
		accumulateAVX2(sum, src, weights, mask)
	default:
		accumulatePortable(sum, src, weights, mask)
	}
}

// AVX2 has no instruction that compresses.
func compress(dst, src []float32, keep Mask) int {
	if level == AVX512 {
		return compressAVX512(dst, src, keep)
	}
	return compressPortable(dst, src, keep)
}

//go:noescape
func compressAVX512(dst, src []float32, keep Mask) int

//go:noescape
func pivotAVX512(t, row []float32, inverse float32, column, open []float32, mask int32) int32

//go:noescape
func priceAVX512(t, cost, open []float32, mask int32) int32

//go:noescape
func average32AVX512(dst, src []float32, rows, stride int, mask Mask, offset int, share float32)

//go:noescape
func average64AVX512(dst, src []float64, rows, stride int, mask Mask, offset int, share float64)

//go:noescape
func accumulateAVX512(sum, src, weights []float64, mask Mask)

//go:noescape
func pivotAVX2(t, row []float32, inverse float32, column, open []float32, mask int32) int32

//go:noescape
func pivot64AVX2(t, row []float64, inverse float64, column, open []float64, mask int32) int32

//go:noescape
func priceAVX2(t, cost, open []float32, mask int32) int32

//go:noescape
func average32AVX2(dst, src []float32, rows, stride int, mask Mask, offset int, share float32)

//go:noescape
func average64AVX2(dst, src []float64, rows, stride int, mask Mask, offset int, share float64)

//go:noescape
func accumulateAVX2(sum, src, weights []float64, mask Mask)
