package interval

import (
	"fmt"
	"math/bits"
)

// A Complex is the box Re + i·Im. The zero value is the point 0.
type Complex struct {
	Re, Im Real
}

// FromComplex128 returns the point c, which must be finite.
func FromComplex128(c complex128) Complex { return Complex{FromFloat(real(c)), FromFloat(imag(c))} }

// Complex128 returns a complex128 near the centre.
func (z Complex) Complex128() complex128 { return complex(z.Re.Float64(), z.Im.Float64()) }

// IsReal reports whether the imaginary part is exactly zero.
func (z Complex) IsReal() bool { return z.Im.IsZero() }

// Center returns the centre as a point.
func (z Complex) Center() Complex { return Complex{z.Re.Center(), z.Im.Center()} }

// Accuracy returns the largest k such that neither side is longer than 2^−k.
func (z Complex) Accuracy() int { return min(z.Re.Accuracy(), z.Im.Accuracy()) }

// Narrow reports whether neither side is longer than 2^−bits.
func (z Complex) Narrow(bits uint) bool { return z.Accuracy() >= int(bits) }

// Magnitude returns the least k such that both parts are below 2^k in size.
func (z Complex) Magnitude() int { return max(z.Re.Magnitude(), z.Im.Magnitude()) }

// ContainsZero reports whether 0 lies in z.
func (z Complex) ContainsZero() bool { return z.Re.ContainsZero() && z.Im.ContainsZero() }

// Overlaps reports whether z and w share a point.
func (z Complex) Overlaps(w Complex) bool { return z.Re.Overlaps(w.Re) && z.Im.Overlaps(w.Im) }

// Encloses reports whether w lies within z.
func (z Complex) Encloses(w Complex) bool { return z.Re.Encloses(w.Re) && z.Im.Encloses(w.Im) }

// Coarsen returns z with its sides moved out to multiples of 2^−bits.
func (z Complex) Coarsen(bits int) Complex { return Complex{z.Re.Coarsen(bits), z.Im.Coarsen(bits)} }

// Neg returns −z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// Conj returns the complex conjugate.
func (z Complex) Conj() Complex { return Complex{z.Re, z.Im.Neg()} }

// Shift returns z·2ⁿ.
func (z Complex) Shift(n int) Complex { return Complex{z.Re.Shift(n), z.Im.Shift(n)} }

// Add returns z + w.
func (z Complex) Add(w Complex, prec uint) Complex {
	return Complex{z.Re.Add(w.Re, prec), z.Im.Add(w.Im, prec)}
}

// Sub returns z − w.
func (z Complex) Sub(w Complex, prec uint) Complex { return z.Add(w.Neg(), prec) }

// Mul returns z·w.
func (z Complex) Mul(w Complex, prec uint) Complex {
	return Complex{
		z.Re.Mul(w.Re, prec).Sub(z.Im.Mul(w.Im, prec), prec),
		z.Re.Mul(w.Im, prec).Add(z.Im.Mul(w.Re, prec), prec),
	}
}

// Scale returns z·x.
func (z Complex) Scale(x Real, prec uint) Complex {
	return Complex{z.Re.Mul(x, prec), z.Im.Mul(x, prec)}
}

// Pow returns zⁿ for n ≥ 0.
func (z Complex) Pow(n int, prec uint) Complex {
	r := Complex{Re: FromInt(1)}
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		if r = r.Mul(r, prec); n>>i&1 == 1 {
			r = r.Mul(z, prec)
		}
	}
	return r
}

// Norm returns |z|².
func (z Complex) Norm(prec uint) Real { return z.Re.Sqr(prec).Add(z.Im.Sqr(prec), prec) }

// Quo returns z/w, unless w contains zero or comes too close to it to tell.
func (z Complex) Quo(w Complex, prec uint) (q Complex, ok bool) {
	inverse, ok := FromInt(1).Quo(w.Norm(prec), prec)
	return z.Mul(w.Conj(), prec).Scale(inverse, prec), ok
}

// String writes the exact sides.
func (z Complex) String() string { return fmt.Sprintf("%v + %v*I", z.Re, z.Im) }
