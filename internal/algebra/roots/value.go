// Package roots isolates and refines the real and complex roots of square-free
// integer polynomials.
//
// Real roots are isolated by Descartes' rule of signs and refined by secant
// steps that keep a sign change. Complex roots are proposed in floating point
// and proved by n disjoint boxes, each of which must hold a root. Long
// coefficients are cut to the precision that a question needs, with an error
// bound carried along.
package roots

import (
	"math/big"
	"math/bits"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A point is (re + i·im)·2^exp. Its integers never change.
type point struct {
	re, im *big.Int
	exp    int
}

var zero, one = new(big.Int), big.NewInt(1)

// centerOf returns the centre of a box, rounded to a multiple of 2^−bits.
func centerOf(z interval.Complex, bits int) point {
	round := func(x interval.Real) *big.Int {
		n, _ := x.Center().Scaled(bits + 1)
		return n.Rsh(n.Add(n, one), 1)
	}
	return point{round(z.Re), round(z.Im), -bits}
}

func (z point) box() interval.Complex {
	return interval.Complex{Re: interval.FromBig(z.re), Im: interval.FromBig(z.im)}.Shift(z.exp)
}

// An evaluator computes values of one polynomial, and remembers how many bits
// cancellation took the last time.
type evaluator struct {
	p    poly.Poly
	lost int
}

// value returns a box around p(z) that is a point, or is narrower than its
// distance from zero by the factor 2^accuracy.
func (e *evaluator) value(z point, accuracy int) interval.Complex {
	const margin = 32
	length := max(z.re.BitLen(), z.im.BitLen()) // so many bits cancel near a root
	// The precision doubles, and at some finite one the value is exact.
	for {
		v := horner(e.p, z, length+accuracy+e.lost+margin)
		spare := v.Accuracy() + v.Magnitude() - accuracy - 3
		switch {
		case v.Accuracy() == interval.Unbounded:
			return v
		case spare >= 0:
			e.lost -= max(spare-margin, 0) / 2
			e.lost = max(e.lost, 0)
			return v
		}
		e.lost = 2*e.lost + margin
	}
}

// horner returns a box around p(z), computed in fixed point with prec bits
// below the largest term.
//
// It writes z = 2^scale·u with |u| ≤ 1. Multiplying by u does not enlarge an
// error, and each step adds less than 3 units to it.
func horner(p poly.Poly, z point, prec int) interval.Complex {
	var a, b, c, d, re, im big.Int
	length := (a.Add(a.Mul(z.re, z.re), b.Mul(z.im, z.im)).BitLen() + 1) / 2
	if length == 0 {
		return interval.Complex{Re: interval.FromBig(p.Coeff(0))}
	}
	scale, top := length+z.exp, -interval.Unbounded
	for k, coeff := range p {
		if coeff.Sign() != 0 {
			top = max(top, coeff.BitLen()+k*scale)
		}
	}
	unit, exact := top-prec, true
	shift := func(z, x *big.Int, n int) *big.Int {
		exact = exact && (x.Sign() == 0 || int(x.TrailingZeroBits()) >= -n)
		return bigint.Shift(z, x, n)
	}
	for k := len(p) - 1; k >= 0; k-- {
		a.Sub(mul(&a, &re, z.re), mul(&b, &im, z.im))
		c.Add(mul(&c, &re, z.im), mul(&d, &im, z.re))
		re.Add(shift(&re, &a, -length), shift(&b, p[k], k*scale-unit))
		shift(&im, &c, -length)
	}
	radius := zero
	if !exact {
		radius = big.NewInt(3 * int64(len(p)))
	}
	v := interval.Complex{Re: interval.FromDyadic(a.Sub(&re, radius), b.Add(&re, radius), unit)}
	if z.im.Sign() != 0 {
		v.Im = interval.FromDyadic(a.Sub(&im, radius), b.Add(&im, radius), unit)
	}
	return v
}

// mul returns x·y, in scratch unless the numbers are long enough for an FFT.
func mul(scratch, x, y *big.Int) *big.Int {
	// This only spares shorter products an allocation: bigint.Mul has its own, higher
	// threshold for the FFT.
	const fftThreshold = 1024
	if len(y.Bits()) < fftThreshold {
		return scratch.Mul(x, y)
	}
	return bigint.Mul(x, y)
}

// boundBits returns a k such that every root of p is below 2^k in size
// (Fujiwara's bound).
func boundBits(p poly.Poly) int {
	n, k := p.Degree(), -p.Lead().BitLen()
	for i, c := range p[:n] {
		if c.Sign() != 0 {
			k = max(k, (c.BitLen()-p[n].BitLen()+1)/(n-i)+2)
		}
	}
	return k
}

// lengthOf returns the number of bits of n.
func lengthOf(n int) int { return bits.Len(uint(n)) }
