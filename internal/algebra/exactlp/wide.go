package exactlp

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

// A wide is an integer in two's complement, lowest word first. Arithmetic on
// wides is modulo 2^(64·len); callers choose a length that holds the result.
type wide []uint64

// fill returns the word that continues x upwards: all ones if x is negative.
func (x wide) fill() uint64 { return uint64(int64(x[len(x)-1]) >> 63) }

func (x wide) sign() int {
	if x.fill() != 0 {
		return -1
	}
	for _, word := range x {
		if word != 0 {
			return 1
		}
	}
	return 0
}

// bitLen returns the least n with −2ⁿ ≤ x < 2ⁿ.
func (x wide) bitLen() int {
	fill := x.fill()
	for k := len(x) - 1; k >= 0; k-- {
		if x[k] != fill {
			return 64*k + bits.Len64(x[k]^fill)
		}
	}
	return 0
}

// trailingZeros returns the exponent of 2 in x, which must not be zero.
func (x wide) trailingZeros() int {
	k := 0
	for x[k] == 0 {
		k++
	}
	return 64*k + bits.TrailingZeros64(x[k])
}

// greater reports whether x > y, for numbers of one length and one sign.
func (x wide) greater(y wide) bool {
	k := len(x) - 1
	for k > 0 && x[k] == y[k] {
		k--
	}
	return x[k] > y[k]
}

// set copies y, which may have another length, to x.
func (x wide) set(y wide) {
	fill := y.fill()
	for k := copy(x, y); k < len(x); k++ {
		x[k] = fill
	}
}

func (x wide) negate() {
	var borrow uint64
	for k := range x {
		x[k], borrow = bits.Sub64(0, x[k], borrow)
	}
}

// addMul adds a·b to x. All three have one length, and x overlaps neither.
func (x wide) addMul(a, b wide) {
	for i, factor := range a {
		rest := x[i:]
		var carry uint64
		for j, word := range b[:len(rest)] {
			hi, lo := bits.Mul64(factor, word)
			lo, c := bits.Add64(lo, rest[j], 0)
			hi, _ = bits.Add64(hi, 0, c)
			rest[j], c = bits.Add64(lo, carry, 0)
			carry, _ = bits.Add64(hi, 0, c)
		}
	}
}

// mul sets x to a·b, on the terms of addMul.
func (x wide) mul(a, b wide) {
	clear(x)
	x.addMul(a, b)
}

// shiftDown sets x to y/2ⁿ, rounded down. Both have one length.
func (x wide) shiftDown(y wide, n int) {
	words, rest, fill := n/64, uint(n%64), y.fill()
	for k := range x {
		lo, hi := fill, fill
		if k+words < len(y) {
			lo = y[k+words]
		}
		if k+words+1 < len(y) {
			hi = y[k+words+1]
		}
		x[k] = lo>>rest | hi<<(64-rest)
	}
}

// invert sets x to the inverse of an odd number, one word at a time. It
// overwrites rest, which has the same length.
func (x wide) invert(odd, rest wide) {
	// An odd number is its own inverse modulo 8, and each of Newton's steps
	// doubles the number of right bits.
	low := odd[0]
	for range 5 {
		low *= 2 - odd[0]*low
	}
	// rest is odd·x − 1 for the words of x found so far.
	for k := range rest {
		rest[k] = ^uint64(0)
	}
	for k := range x {
		x[k] = -rest[k] * low
		rest[k:].addMul(x[k:k+1], odd)
	}
}

// floatWords is the most words for which a product of two wides fits a float64.
// It follows from the range of exponents, and is not tuned.
const floatWords = 7

// float returns x with a relative error below 2⁻⁴⁸ if it has at most floatWords
// words. Of a longer x it reads that many top words, as a rough guide.
func (x wide) float() float64 {
	fill := x.fill()
	var f float64
	for k := len(x) - 1; k >= max(0, len(x)-floatWords); k-- {
		// The two halves sum to float64(word), without its unpredictable branch.
		word := x[k] ^ fill
		f = float64(f*0x1p64) + (float64(float64(uint32(word>>32))*0x1p32) + float64(uint32(word)))
	}
	if fill != 0 {
		return -f - 1
	}
	return f
}

// setBig sets x to n, which must fit.
func (x wide) setBig(n *big.Int) {
	words := (n.BitLen() + 63) / 64
	bytes := n.FillBytes(make([]byte, 8*words))
	for k := range words {
		x[k] = binary.BigEndian.Uint64(bytes[8*(words-1-k):])
	}
	clear(x[words:])
	if n.Sign() < 0 {
		x.negate()
	}
}

func (x wide) big() *big.Int {
	x = x[:x.bitLen()/64+1]
	bytes, fill := make([]byte, 8*len(x)), x.fill()
	for k, word := range x {
		binary.BigEndian.PutUint64(bytes[8*(len(x)-1-k):], word^fill)
	}
	n := new(big.Int).SetBytes(bytes)
	if fill != 0 {
		n.Not(n)
	}
	return n
}
