// Package zp computes modulo primes that fit a machine word: with numbers, with
// polynomials and their factors, and back to the integers and the rationals by
// Chinese remainders and rational reconstruction.
package zp

import (
	"math/big"
	"math/bits"
)

// A Field is the integers modulo a prime P < 2⁶². Its elements are the numbers
// from 0 to P−1.
type Field struct {
	P uint64
	// Reduction divides by P<<shift, whose top bit is set, by multiplying with
	// its reciprocal (Möller and Granlund).
	shift      uint
	reciprocal uint64
}

// NewField returns the field with p elements, for a prime p < 2⁶².
func NewField(p uint64) Field {
	shift := uint(bits.LeadingZeros64(p))
	reciprocal, _ := bits.Div64(^(p << shift), ^uint64(0), p<<shift)
	return Field{p, shift, reciprocal}
}

// reduce returns hi·2⁶⁴ + lo modulo P, where hi < P.
func (f Field) reduce(hi, lo uint64) uint64 {
	s := f.shift & 63
	d := f.P << s
	hi, lo = hi<<s|lo>>((64-s)&63), lo<<s
	q, low := bits.Mul64(f.reciprocal, hi)
	low, carry := bits.Add64(low, lo, 0)
	r := lo - (q+hi+carry+1)*d
	if r > low {
		r += d
	}
	if r >= d {
		r -= d
	}
	return r >> s
}

// Add returns a + b.
func (f Field) Add(a, b uint64) uint64 { return min(a+b, a+b-f.P) }

// Sub returns a − b.
func (f Field) Sub(a, b uint64) uint64 { return min(a-b, a-b+f.P) }

// Neg returns −a.
func (f Field) Neg(a uint64) uint64 { return f.Sub(0, a) }

// Mul returns a·b.
func (f Field) Mul(a, b uint64) uint64 { return f.reduce(bits.Mul64(a, b)) }

// Pow returns aⁿ.
func (f Field) Pow(a, n uint64) uint64 {
	r := uint64(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			r = f.Mul(r, a)
		}
		a = f.Mul(a, a)
	}
	return r
}

// Inv returns 1/a for a ≠ 0.
func (f Field) Inv(a uint64) uint64 {
	r0, r1, t0, t1 := f.P, a, int64(0), int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-int64(q)*t1
	}
	return f.FromInt(t0)
}

// FromInt returns n modulo P.
func (f Field) FromInt(n int64) uint64 {
	if n < 0 {
		return f.Neg(f.reduce(0, -uint64(n)))
	}
	return f.reduce(0, uint64(n))
}

// FromBig returns n modulo P.
func (f Field) FromBig(n *big.Int) uint64 {
	var r uint64
	words := n.Bits()
	if len(words) >= blockThreshold {
		odd := len(words) % blockWords
		r, words = f.fromBlocks(words[odd:]), words[:odd]
	}
	for i := len(words) - 1; i >= 0; i-- {
		r = f.shiftIn(r, words[i])
	}
	if n.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}

// shiftIn returns r times the word base, plus w.
func (f Field) shiftIn(r uint64, w big.Word) uint64 {
	return f.reduce(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(w))
}

// blockWords is the number of words of a long integer that share one reduction.
const blockWords = 32

// blockThreshold is the length in words from which blocks repay their table of powers.
// BenchmarkFromBig measures it.
const blockThreshold = 3 * blockWords

// fromBlocks reduces a whole number of blocks, each as a dot product with the
// powers of the word base.
func (f Field) fromBlocks(words []big.Word) (r uint64) {
	var powers [blockWords + 1]uint64
	powers[0] = 1
	for i := range blockWords {
		powers[i+1] = f.shiftIn(powers[i], 0)
	}
	for end := len(words); end > 0; end -= blockWords {
		var top uint64
		hi, lo := bits.Mul64(r, powers[blockWords])
		for i, w := range (*[blockWords]big.Word)(words[end-blockWords:]) {
			h, l := bits.Mul64(uint64(w), powers[i])
			var carry uint64
			lo, carry = bits.Add64(lo, l, 0)
			hi, carry = bits.Add64(hi, h, carry)
			top, _ = bits.Add64(top, 0, carry)
		}
		r = f.reduce(f.reduce(top, hi), lo)
	}
	return r
}

// Dot returns the sum of a[i]·b[i] over the length of a. It reduces only once.
func (f Field) Dot(a, b []uint64) uint64 {
	if f.vectors(len(a)) {
		return f.dotByVectors(a, b)
	}
	b = b[:len(a)]
	var top, hi, lo uint64
	if 2*(64-int(f.shift))+bits.Len(uint(len(a))) <= 64 {
		for i, x := range a {
			lo += x * b[i]
		}
		return f.reduce(0, lo)
	}
	for i, x := range a {
		h, l := bits.Mul64(x, b[i])
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi, carry = bits.Add64(hi, h, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	return f.reduce(f.reduce(top, hi), lo)
}

// AddMul adds c·src[i] to dst[i] over the length of src.
func (f Field) AddMul(dst, src []uint64, c uint64) {
	if f.vectors(len(src)) {
		f.addMulByVectors(dst, src, c)
		return
	}
	// With ⌊2⁶⁴c/P⌋ known, each quotient takes one multiplication (Shoup).
	ratio, _ := bits.Div64(c, 0, f.P)
	p := f.P
	dst = dst[:len(src)]
	for i, x := range src {
		q, _ := bits.Mul64(x, ratio)
		r := x*c - q*p
		r = min(r, r-p) + dst[i]
		dst[i] = min(r, r-p)
	}
}
