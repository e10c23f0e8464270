package kernel

import "golang.org/x/sys/cpu"

// supported returns the loops of each level that the processor has.
func supported() []loops {
	avx2 := loops{
		pivot32: pivotAVX2, pivot64: pivot64AVX2, price: priceAVX2,
		average32: average32AVX2, average64: average64AVX2, accumulate: accumulateAVX2,
		compress: portable.compress, // AVX2 has no instruction for it
	}
	avx512 := loops{
		pivot32: pivotAVX512, price: priceAVX512, compress: compressAVX512,
		average32: average32AVX512, average64: average64AVX512, accumulate: accumulateAVX512,
		pivot64: pivot64AVX2, // it serves badly scaled games alone, so AVX2 is enough
	}
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasPOPCNT:
		return []loops{portable, avx2, avx512}
	case cpu.X86.HasAVX2:
		return []loops{portable, avx2}
	}
	return []loops{portable}
}

//nolint:unused // the assembly reads these
var (
	one64         = 1.0
	columnNumbers = [Lanes]int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	// Each lane's bit in a byte of a [Mask].
	laneBits32 = [8]int32{1, 2, 4, 8, 16, 32, 64, 128}
	laneBits64 = [8]int64{1, 2, 4, 8, 16, 32, 64, 128}
)

func compressAVX512(dst, src []float32, keep Mask) int
func pivotAVX512(t, row []float32, inverse float32, column, open []float32, mask int32) int32
func priceAVX512(t, cost, open []float32, mask int32) int32
func average32AVX512(dst, src []float32, rows, stride int, mask Mask, offset int, share, rest float32)
func average64AVX512(dst, src []float64, rows, stride int, mask Mask, offset int, share, rest float64)
func accumulateAVX512(sum, src, weights []float64, mask Mask)

func pivotAVX2(t, row []float32, inverse float32, column, open []float32, mask int32) int32
func pivot64AVX2(t, row []float64, inverse float64, column, open []float64, mask int32) int32
func priceAVX2(t, cost, open []float32, mask int32) int32
func average32AVX2(dst, src []float32, rows, stride int, mask Mask, offset int, share, rest float32)
func average64AVX2(dst, src []float64, rows, stride int, mask Mask, offset int, share, rest float64)
func accumulateAVX2(sum, src, weights []float64, mask Mask)
