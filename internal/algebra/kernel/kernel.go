// Package kernel holds the inner loops of the search, on row-major matrices.
//
// Each loop has a portable form, which defines it, and on amd64 forms for AVX2
// and AVX-512, chosen at run time. All forms give the same bits: no operation
// combines two columns in floating point, rows are taken in order, and multiply
// and add are never fused.
package kernel

import (
	"math/bits"
	"unsafe"
)

// Lanes is the number of columns that the widest vector holds. Strides and
// widths are multiples of it.
const Lanes = 16

// A Level is a family of vector instructions.
type Level int

// The levels, from narrowest to widest.
const (
	Portable Level = iota
	AVX2
	AVX512
)

// loops holds the form of each loop for one level.
type loops struct {
	pivot32    func(t, row []float32, inverse float32, column, open []float32, mask int32) int32
	pivot64    func(t, row []float64, inverse float64, column, open []float64, mask int32) int32
	price      func(t, cost, open []float32, mask int32) int32
	average32  func(dst, src []float32, rows, stride int, mask Mask, offset int, share, rest float32)
	average64  func(dst, src []float64, rows, stride int, mask Mask, offset int, share, rest float64)
	accumulate func(sum, src, weights []float64, mask Mask)
	compress   func(dst, src []float32, keep Mask) int
}

var (
	levels = supported()
	active = levels[len(levels)-1]
)

// Use makes later calls run at level l, or at the highest one below it that the
// processor has, until restore is called. It is for tests, and must not run beside
// other calls.
func Use(l Level) (restore func()) {
	old := active
	active = levels[min(int(l), len(levels)-1)]
	return func() { active = old }
}

// Float is an element of a matrix.
type Float interface{ float32 | float64 }

// Single reports whether T is float32. The compiler folds it to a constant.
func Single[T Float]() bool { return unsafe.Sizeof(T(0)) == 4 }

// as tells the compiler that T is U, which the caller has checked.
func as[U, T Float](s []T) []U { return *(*[]U)(unsafe.Pointer(&s)) }

// Pad rounds n up to a multiple of [Lanes].
func Pad(n int) int { return (n + Lanes - 1) &^ (Lanes - 1) }

// Resize returns a slice of n elements that starts on a cache line. It reuses
// buf if that is large enough, and does not keep its contents.
func Resize[T Float](buf []T, n int) []T {
	if n <= cap(buf) {
		return buf[:n]
	}
	const line = 64
	buf = make([]T, 3*n+Lanes) // memory costs nothing until it is touched
	skip := -uintptr(unsafe.Pointer(&buf[0])) % line / unsafe.Sizeof(buf[0])
	return buf[skip:][:n]
}

// A Mask is a set of columns, one bit for each.
type Mask []uint16

// Reset returns an empty mask for n columns, reusing m.
func (m Mask) Reset(n int) Mask {
	return append(m[:0], make(Mask, Pad(n)/Lanes)...)
}

// Set adds column c.
func (m Mask) Set(c int) { m[uint(c)/Lanes] |= 1 << (uint(c) % Lanes) }

// Has reports whether column c is in the set.
func (m Mask) Has(c int) bool { return m[uint(c)/Lanes]>>(uint(c)%Lanes)&1 != 0 }

// Pivot performs one exchange step on the matrix t of len(column) rows and
// len(open) columns. The pivot is in the given row, and column is a copy of the
// pivot column, which Pivot overwrites. It returns what [Price] would for the
// new last row.
func Pivot[T Float](t []T, row int, column, open []T) int {
	inverse := 1 / column[row]
	column[row] = -1
	stride := len(open)
	t = t[:len(column)*stride]
	own, mask := t[row*stride:][:stride], indexMask(stride)
	if !Single[T]() {
		return bestColumn(active.pivot64(as[float64](t), as[float64](own), float64(inverse), as[float64](column), as[float64](open), mask), mask)
	}
	return bestColumn(active.pivot32(as[float32](t), as[float32](own), float32(inverse), as[float32](column), as[float32](open), mask), mask)
}

// Price sets the row of t that follows the first len(cost) to their sum,
// weighted by cost. It returns the steepest column: the one for which open·d·|d|,
// with d the entry in that row, is about largest against the column's squared
// length. It returns −1 if no such value is positive.
func Price[T Float](t, cost, open []T) int {
	t, mask := t[:(len(cost)+1)*len(open)], indexMask(len(open))
	if !Single[T]() {
		return bestColumn(pricePortable(t, cost, open, mask), mask)
	}
	return bestColumn(active.price(as[float32](t), as[float32](cost), as[float32](open), mask), mask)
}

// indexMask covers the low bits of a score, in which its column is kept, so
// that one integer maximum finds both.
func indexMask(stride int) int32 { return 1<<bits.Len(uint(stride-1)) - 1 }

// bestColumn returns the column in the best score, or −1 if that is not positive.
func bestColumn(best, mask int32) int {
	if best <= mask {
		return -1
	}
	return int(best & mask)
}

// Average copies the columns that mask spans, in the given number of rows, from
// src to dst. Each column c in mask moves the given share of the way to column
// c+offset, which must lie in the same row.
func Average[T Float](dst, src []T, rows, stride int, mask Mask, offset int, share T) {
	n := (rows-1)*stride + len(mask)*Lanes
	if Single[T]() {
		active.average32(as[float32](dst[:n]), as[float32](src[:n]), rows, stride, mask, offset, float32(share), float32(1-share))
	} else {
		active.average64(as[float64](dst[:n]), as[float64](src[:n]), rows, stride, mask, offset, float64(share), float64(1-share))
	}
}

// Accumulate adds weights[r] times row r of src to sum, for each r in turn, in
// the columns of mask. The rows are as long as sum.
func Accumulate(sum, src, weights []float64, mask Mask) {
	if len(weights) > 0 {
		active.accumulate(sum, src[:len(weights)*len(sum)], weights, mask[:len(sum)/Lanes])
	}
}

// Compress writes the entries of the row src that are in keep to the start of
// dst, and zeros after them. Past its length, dst needs room for [Lanes] more
// elements, which may be overwritten.
func Compress[T Float](dst, src []T, keep Mask) {
	if !Single[T]() {
		clear(dst[compressPortable(dst, src, keep):])
		return
	}
	clear(dst[active.compress(as[float32](dst[:len(dst)+Lanes]), as[float32](src[:len(keep)*Lanes]), keep):])
}
