package game

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
)

// A Value is an exact payoff that never changes. It allocates nothing if it is small,
// which is to say that its numerator and denominator have at most 63 bits. The zero value is 0.
type Value struct {
	num, den int64    // in lowest terms; a den of 0 stands for 1
	long     *big.Rat // the value, unless it is small
}

// Fraction returns num/den. Like [big.NewRat], it panics if den is 0.
func Fraction(num, den int64) Value {
	switch {
	case den <= 0 || num == math.MinInt64:
		return ValueOf(big.NewRat(num, den))
	case den == 1:
		return Value{num: num, den: 1}
	}
	divisor := int64(gcd(uint64(max(num, -num)), uint64(den)))
	return Value{num: num / divisor, den: den / divisor}
}

// gcd returns the greatest common divisor of a and a positive b. It subtracts and halves,
// which is several times faster than dividing.
func gcd(a, b uint64) uint64 {
	twos := bits.TrailingZeros64(a | b)
	for b >>= bits.TrailingZeros64(b); a != 0; {
		a >>= bits.TrailingZeros64(a)
		a, b = max(a, b)-min(a, b), min(a, b)
	}
	return b << twos
}

// ValueOf returns the value that r has now.
func ValueOf(r *big.Rat) Value {
	switch small := r.Num().BitLen() < 64; {
	case small && r.IsInt():
		return Value{num: r.Num().Int64(), den: 1}
	case small && r.Denom().IsInt64():
		return Value{num: r.Num().Int64(), den: r.Denom().Int64()}
	}
	return Value{long: new(big.Rat).Set(r)}
}

// Small returns v in lowest terms, with a positive denominator, if it is small.
func (v Value) Small() (num, den int64, ok bool) { return v.num, max(v.den, 1), v.long == nil }

// Rat returns v as a new number.
func (v Value) Rat() *big.Rat {
	if v.long != nil {
		return new(big.Rat).Set(v.long)
	}
	r := new(big.Rat).SetInt64(v.num)
	if v.den > 1 {
		r.Denom().SetInt64(v.den) // which spares reducing it again
	}
	return r
}

// Cmp returns −1, 0 or +1 as v is less than, equal to or greater than w.
func (v Value) Cmp(w Value) int {
	if v.long != nil || w.long != nil {
		return v.sharedRat().Cmp(w.sharedRat())
	}
	if v.den == w.den || (v.num < 0) != (w.num < 0) {
		return cmp.Compare(v.num, w.num)
	}
	if v.num < 0 {
		v, w = Value{num: -w.num, den: w.den}, Value{num: -v.num, den: v.den}
	}
	vHigh, vLow := bits.Mul64(uint64(v.num), uint64(max(w.den, 1)))
	wHigh, wLow := bits.Mul64(uint64(w.num), uint64(max(v.den, 1)))
	return cmp.Or(cmp.Compare(vHigh, wHigh), cmp.Compare(vLow, wLow))
}

// sharedRat returns v as a number that must not be changed.
func (v Value) sharedRat() *big.Rat {
	if v.long != nil {
		return v.long
	}
	return v.Rat()
}

// isInt reports whether v is a whole number.
func (v Value) isInt() bool { return v.den <= 1 && (v.long == nil || v.long.IsInt()) }

// commonDenominator returns the least common multiple of v's denominator and another.
// That may be the other itself.
func (v Value) commonDenominator(other *big.Int) *big.Int {
	switch {
	case v.isInt(), v.long == nil && other.IsInt64() && other.Int64()%v.den == 0, v.long != nil && v.long.Denom().Cmp(other) == 0:
		return other
	case v.long == nil:
		return bigint.LCM(other, big.NewInt(v.den))
	}
	return bigint.LCM(other, v.long.Denom())
}

// numerator sets z to the numerator of v over a multiple of its denominator, and returns z.
func (v Value) numerator(z, denominator *big.Int) *big.Int {
	num, den, small := v.Small()
	switch {
	case !small:
		return bigint.Numerator(z, v.long, denominator)
	case denominator.BitLen() < 32 && num == int64(int32(num)):
		return z.SetInt64(num * (denominator.Int64() / den))
	}
	return z.Mul(z.Quo(denominator, big.NewInt(den)), big.NewInt(num))
}

// Values is a list of payoffs that only grows. One whose numerator and denominator fit in
// 32 bits takes 8 bytes, and any other small one 24, whatever else the list holds. The
// zero value is an empty list. As with a slice, append to only one of its copies.
type Values struct {
	entries []entry
	wide    [][2]int64 // numerators and denominators
	long    []*big.Rat
}

// An entry is a fraction in lowest terms if den is positive. Otherwise den names another
// list, and num is a position in that.
type entry struct{ num, den int32 }

const inWide, inLong = 0, -1

// manyWide wide values show their share of a list. It is a guess.
const manyWide = 1 << 12

// Len returns the number of values.
func (l *Values) Len() int { return len(l.entries) }

// Grow makes room for n more values.
func (l *Values) Grow(n int) { l.entries = slices.Grow(l.entries, n) }

// Append adds a value at the end. It panics if 2^31 values do not fit in 32 bits.
func (l *Values) Append(v Value) {
	num, den, small := v.Small()
	e := entry{int32(num), int32(den)}
	switch {
	case !small:
		e, l.long = entry{position(len(l.long)), inLong}, append(l.long, v.long)
	case int64(e.num) != num || int64(e.den) != den:
		if n := len(l.wide); n == cap(l.wide) && n > manyWide {
			// Expect the same share in the room that is left, and so spare most copies.
			l.wide = slices.Grow(l.wide, int(int64(n)*int64(cap(l.entries)-len(l.entries))/int64(len(l.entries))))
		}
		e, l.wide = entry{position(len(l.wide)), inWide}, append(l.wide, [2]int64{num, den})
	}
	l.entries = append(l.entries, e)
}

func position(k int) int32 {
	if k >= math.MaxInt32 {
		panic("game: too many values in one list")
	}
	return int32(k)
}

// At returns the value at position k.
func (l *Values) At(k int) Value {
	switch e := l.entries[k]; e.den {
	case inWide:
		return Value{num: l.wide[e.num][0], den: l.wide[e.num][1]}
	case inLong:
		return Value{long: l.long[e.num]}
	default:
		return Value{num: int64(e.num), den: int64(e.den)}
	}
}
