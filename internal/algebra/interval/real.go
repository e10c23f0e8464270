// Package interval computes with real intervals and complex boxes of any
// precision.
//
// One promise covers the package: the result holds the true result for every
// choice of points from the arguments. Ends are dyadic and rounded outward. The
// argument prec is the number of significant bits kept of the larger end, so
// rounding widens a result by about 2^(2−prec) times its size. Only integer
// arithmetic is used, and results are the same on every processor.
package interval

import (
	"fmt"
	"math"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
)

// A Real is a closed interval. It never changes; the zero value is [0, 0].
type Real struct {
	// The interval is [lo, lo+width]·2^exp. With the width kept instead of the
	// upper end, a product takes one long multiplication. nil stands for 0.
	lo, width *big.Int
	exp       int
}

var zero, one = new(big.Int), big.NewInt(1)

func (x Real) parts() (lo, width *big.Int) {
	if x.lo == nil {
		return zero, zero
	}
	return x.lo, x.width
}

// FromInt returns the point n.
func FromInt(n int64) Real { return FromBig(big.NewInt(n)) }

// FromBig returns the point n. The caller must not change n afterwards.
func FromBig(n *big.Int) Real { return Real{n, zero, 0} }

// FromDyadic returns [lo, hi]·2^exp, where lo ≤ hi.
func FromDyadic(lo, hi *big.Int, exp int) Real {
	return Real{new(big.Int).Set(lo), new(big.Int).Sub(hi, lo), exp}
}

// FromFloat returns the point f, which must be finite.
func FromFloat(f float64) Real {
	const mantissaBits = 53
	frac, exp := math.Frexp(f)
	return Real{big.NewInt(int64(frac * (1 << mantissaBits))), zero, exp - mantissaBits}
}

// FromRat returns an interval around r.
func FromRat(r *big.Rat, prec uint) Real {
	return Fixed(r, int(prec)+r.Denom().BitLen()-r.Num().BitLen())
}

// Fixed returns the narrowest interval around r whose ends are multiples of
// 2^−bits. Its width is 0 or 2^−bits.
func Fixed(r *big.Rat, bits int) Real {
	if r.IsInt() && bits >= 0 {
		return FromBig(new(big.Int).Set(r.Num()))
	}
	lo, exact := divide(r.Num(), r.Denom(), bits)
	if exact {
		return Real{lo, zero, -bits}
	}
	return Real{lo, one, -bits}
}

// divide returns ⌊2^shift·num/den⌋ for den > 0, and whether nothing was lost.
func divide(num, den *big.Int, shift int) (q *big.Int, exact bool) {
	if shift >= 0 {
		num = new(big.Int).Lsh(num, uint(shift))
	} else {
		den = new(big.Int).Lsh(den, uint(-shift))
	}
	q, r := new(big.Int).DivMod(num, den, new(big.Int))
	return q, r.Sign() == 0
}

// Dyadic returns fresh integers such that x = [lo, hi]·2^exp.
func (x Real) Dyadic() (lo, hi *big.Int, exp int) {
	l, w := x.parts()
	return new(big.Int).Set(l), new(big.Int).Add(l, w), x.exp
}

// Scaled returns ⌊2^bits·Lo⌋ and ⌈2^bits·Hi⌉.
func (x Real) Scaled(bits int) (lo, hi *big.Int) {
	lo, hi, exp := x.Dyadic()
	return bigint.Shift(lo, lo, exp+bits), bigint.ShiftUp(hi, hi, exp+bits)
}

// Lo returns the lower end.
func (x Real) Lo() *big.Rat {
	lo, _ := x.parts()
	return bigint.Dyadic(lo, x.exp)
}

// Hi returns the upper end.
func (x Real) Hi() *big.Rat { return x.Upper().Lo() }

// Mid returns the midpoint.
func (x Real) Mid() *big.Rat { return x.Center().Lo() }

// Lower returns the lower end as a point.
func (x Real) Lower() Real { return Real{x.lo, zero, x.exp} }

// Upper returns the upper end as a point.
func (x Real) Upper() Real {
	lo, w := x.parts()
	return Real{new(big.Int).Add(lo, w), zero, x.exp}
}

// Center returns the midpoint as a point.
func (x Real) Center() Real {
	lo, w := x.parts()
	if w.Sign() == 0 {
		return x
	}
	mid := new(big.Int).Lsh(lo, 1)
	return Real{mid.Add(mid, w), zero, x.exp - 1}
}

// Float64 returns a float64 near the midpoint.
func (x Real) Float64() float64 {
	c := x.Center()
	mid, _ := c.parts()
	f := new(big.Float).SetInt(mid)
	v, _ := f.SetMantExp(f, c.exp).Float64()
	return v
}

// Unbounded is what [Real.Accuracy] returns for a point, and the negative of
// what [Real.Magnitude] returns for zero. Sums of a few of them do not overflow.
const Unbounded = math.MaxInt / 8

// Accuracy returns the largest k such that the width is at most 2^−k.
func (x Real) Accuracy() int {
	_, w := x.parts()
	if w.Sign() == 0 {
		return Unbounded
	}
	n := w.BitLen()
	if w.TrailingZeroBits() == uint(n-1) {
		n--
	}
	return -n - x.exp
}

// Narrow reports whether the width is at most 2^−bits.
func (x Real) Narrow(bits uint) bool { return x.Accuracy() >= int(bits) }

// Magnitude returns the least k such that |t| < 2^k for all t in x.
func (x Real) Magnitude() int {
	lo, w := x.parts()
	n := lo.BitLen()
	if w.Sign() != 0 {
		n = max(n, new(big.Int).Add(lo, w).BitLen())
	}
	if n == 0 {
		return -Unbounded
	}
	return n + x.exp
}

// IsPoint reports whether x holds one number only.
func (x Real) IsPoint() bool { return x.lo == nil || x.width.Sign() == 0 }

// IsZero reports whether x is [0, 0].
func (x Real) IsZero() bool { return x.lo == nil || x.lo.Sign() == 0 && x.width.Sign() == 0 }

// Sign returns the sign that all points of x share, if they do.
func (x Real) Sign() (sign int, known bool) {
	lo, w := x.parts()
	switch {
	case lo.Sign() > 0 || w.Sign() == 0:
		return lo.Sign(), true
	case lo.CmpAbs(w) > 0:
		return -1, true
	}
	return 0, false
}

// ContainsZero reports whether 0 lies in x.
func (x Real) ContainsZero() bool {
	sign, _ := x.Sign()
	return sign == 0
}

// Contains reports whether r lies in x.
func (x Real) Contains(r *big.Rat) bool { return x.Lo().Cmp(r) <= 0 && r.Cmp(x.Hi()) <= 0 }

// align returns the ends of x and y as multiples of one power of two.
func align(x, y Real) (xlo, xhi, ylo, yhi *big.Int, exp int) {
	exp = min(x.exp, y.exp)
	xlo, xhi = x.Scaled(-exp)
	ylo, yhi = y.Scaled(-exp)
	return xlo, xhi, ylo, yhi, exp
}

// Less reports whether every point of x is below every point of y.
func (x Real) Less(y Real) bool {
	_, xhi, ylo, _, _ := align(x, y)
	return xhi.Cmp(ylo) < 0
}

// Overlaps reports whether x and y share a point.
func (x Real) Overlaps(y Real) bool {
	xlo, xhi, ylo, yhi, _ := align(x, y)
	return xlo.Cmp(yhi) <= 0 && ylo.Cmp(xhi) <= 0
}

// Encloses reports whether y lies within x.
func (x Real) Encloses(y Real) bool {
	xlo, xhi, ylo, yhi, _ := align(x, y)
	return xlo.Cmp(ylo) <= 0 && yhi.Cmp(xhi) <= 0
}

// Hull returns the least interval that holds x and y.
func (x Real) Hull(y Real) Real {
	xlo, xhi, ylo, yhi, exp := align(x, y)
	return FromDyadic(least(xlo, ylo), greatest(xhi, yhi), exp)
}

// Integer returns the integer in x, if there is exactly one.
func (x Real) Integer() (n *big.Int, ok bool) {
	lo, hi, exp := x.Dyadic()
	return lo, bigint.ShiftUp(lo, lo, exp).Cmp(bigint.Shift(hi, hi, exp)) == 0
}

func least(a, b *big.Int) *big.Int {
	if a.Cmp(b) <= 0 {
		return a
	}
	return b
}

func greatest(a, b *big.Int) *big.Int {
	if a.Cmp(b) >= 0 {
		return a
	}
	return b
}

// String writes the exact ends.
func (x Real) String() string { return fmt.Sprintf("[%s, %s]", x.Lo().RatString(), x.Hi().RatString()) }

// LeastAccuracy returns the largest k such that no side of any of the boxes is
// longer than 2^−k.
func LeastAccuracy[T interface{ Accuracy() int }](boxes []T) int {
	least := Unbounded
	for _, box := range boxes {
		least = min(least, box.Accuracy())
	}
	return least
}
