package zp

import (
	"math/bits"
)

// Some processors multiply eight pairs of 52-bit numbers at once, and add the
// low and the high 52 bits of the products to two sums. The functions here use
// that where they can. Their results are the same either way.
const (
	// limbBits is the width of those numbers.
	limbBits = 52
	// vectorLimit bounds the primes, so that twice a residue still fits a limb.
	vectorLimit = 1 << (limbBits - 1)
	// MaxSummands is how many limbs a word can sum.
	MaxSummands = 1 << (64 - limbBits)
	// vectorThreshold is a length from which vectors clearly beat words. BenchmarkDot
	// measures it.
	vectorThreshold = 16
)

// useVectors is a variable so that tests can compare both ways.
var useVectors = hasVectors()

// vectors reports whether so many elements are best handled by vector instructions.
func (f Field) vectors(length int) bool {
	return length >= vectorThreshold && f.P < vectorLimit && useVectors
}

// joinLimbs returns lo + hi·2^limbBits modulo P, for the sums of the limbs of
// at most [MaxSummands] products.
func (f Field) joinLimbs(lo, hi uint64) uint64 {
	lo, carry := bits.Add64(lo, hi<<limbBits, 0)
	return f.reduce(hi>>(64-limbBits)+carry, lo)
}

// dotByVectors is [Field.Dot], where [Field.vectors] allows.
func (f Field) dotByVectors(a, b []uint64) uint64 {
	if len(a) > MaxSummands {
		return f.Add(f.dotByVectors(a[:MaxSummands], b), f.dotByVectors(a[MaxSummands:], b[MaxSummands:]))
	}
	return f.joinLimbs(dotLimbs(a, b[:len(a)]))
}

// addMulByVectors is [Field.AddMul], where [Field.vectors] allows.
func (f Field) addMulByVectors(dst, src []uint64, c uint64) {
	ratio, _ := bits.Div64(c>>(64-limbBits), c<<limbBits, f.P)
	addMulLimbs(dst[:len(src)], src, c, ratio, f.P)
}

// Lanes is the number of rows in a [Block].
const Lanes = 8

// A Block holds one column of several rows, as sums of fewer than [MaxSummands]
// products that are not yet reduced. The zero value is all zero.
type Block struct {
	lo, hi [Lanes]uint64
}

// HasBlocks reports whether the prime is small enough for a [Block].
func (f Field) HasBlocks() bool { return f.P < vectorLimit }

// Set makes one lane of a block that was zero hold x.
func (b *Block) Set(lane int, x uint64) { b.lo[lane] = x }

// Take returns a block's lanes modulo P, and clears it.
func (f Field) Take(b *Block) (lanes [Lanes]uint64) {
	for k := range lanes {
		if b.lo[k]|b.hi[k] != 0 {
			lanes[k] = f.joinLimbs(b.lo[k], b.hi[k])
		}
	}
	*b = Block{}
	return lanes
}

// ScatterBlocks adds c[k]·src[i] to lane k of dst[at[i]], for each k and i. The
// positions must rise.
func ScatterBlocks(dst []Block, at []int32, src []uint64, c *[Lanes]uint64) {
	if len(at) == 0 {
		return
	}
	_, _, src = &dst[at[0]], &dst[at[len(at)-1]], src[:len(at)]
	if useVectors {
		scatterLimbs(dst, at, src, c)
		return
	}
	for k, factor := range c {
		for i := 0; i < len(at) && factor != 0; i++ {
			hi, lo := bits.Mul64(src[i], factor<<(64-limbBits))
			b := &dst[at[i]]
			b.lo[k] += lo >> (64 - limbBits)
			b.hi[k] += hi
		}
	}
}

// A Wide is a sum of products that is not yet reduced. The zero value is 0.
type Wide struct {
	lo, hi uint64 // hi < P
}

// Scatter adds c·src[i] to dst[at[i]] for each i.
func (f Field) Scatter(dst []Wide, at []int32, src []uint64, c uint64) {
	p := f.P
	src = src[:len(at)]
	for i, j := range at {
		w := &dst[j]
		hi, lo := bits.Mul64(src[i], c)
		lo, carry := bits.Add64(w.lo, lo, 0)
		hi, _ = bits.Add64(w.hi, hi, carry)
		w.lo, w.hi = lo, min(hi, hi-p)
	}
}

// Narrow returns w modulo P.
func (f Field) Narrow(w Wide) uint64 { return f.reduce(w.hi, w.lo) }
