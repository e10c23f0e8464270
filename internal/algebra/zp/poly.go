package zp

import (
	"math/big"
	"math/bits"
	"slices"
)

// A Poly lists its coefficients, the constant term first and without trailing
// zeros. Functions leave their arguments unchanged, and may return them.
type Poly []uint64

// Trim returns a without trailing zeros.
func (a Poly) Trim() Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Degree returns the degree, which is −1 for the zero polynomial.
func (a Poly) Degree() int { return len(a) - 1 }

// Ints returns the coefficients as integers from 0 to P−1.
func (a Poly) Ints() []*big.Int {
	ints := make([]*big.Int, len(a))
	for i, c := range a {
		ints[i] = new(big.Int).SetUint64(c)
	}
	return ints
}

// Reduce returns the polynomial with the given coefficients modulo P.
func (f Field) Reduce(coeffs []*big.Int) Poly {
	a := make(Poly, len(coeffs))
	for i, c := range coeffs {
		a[i] = f.FromBig(c)
	}
	return a.Trim()
}

// AddPoly returns a + b.
func (f Field) AddPoly(a, b Poly) Poly { return f.combine(a, b, 1) }

// SubPoly returns a − b.
func (f Field) SubPoly(a, b Poly) Poly { return f.combine(a, b, f.P-1) }

// ScalePoly returns c·a.
func (f Field) ScalePoly(a Poly, c uint64) Poly { return f.combine(nil, a, c) }

// combine returns a + c·b.
func (f Field) combine(a, b Poly, c uint64) Poly {
	r := make(Poly, max(len(a), len(b)))
	copy(r, a)
	f.AddMul(r, b, c)
	return r.Trim()
}

// Monic returns a divided by its leading coefficient.
func (f Field) Monic(a Poly) Poly {
	if len(a) == 0 || a[len(a)-1] == 1 {
		return a
	}
	return f.ScalePoly(a, f.Inv(a[len(a)-1]))
}

// Derivative returns a′.
func (f Field) Derivative(a Poly) Poly {
	r := make(Poly, max(len(a)-1, 0))
	for i := range r {
		r[i] = f.Mul(a[i+1], f.FromInt(int64(i+1)))
	}
	return r.Trim()
}

// packingThreshold is the number of terms from which a product modulo a small prime is done
// as one integer product. BenchmarkMulPoly measures it; the two ways are close there.
const packingThreshold = 32

// MulPoly returns a·b.
func (f Field) MulPoly(a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	terms := min(len(a), len(b))
	if slot := 2*bits.Len64(f.P) + bits.Len(uint(terms)); terms >= packingThreshold && slot <= bits.UintSize {
		return f.mulPacked(a, b, slot)
	}
	return f.mulSchoolbook(a, b)
}

func (f Field) mulSchoolbook(a, b Poly) Poly { return f.mulRange(a, b, 0, len(a)+len(b)-1) }

// mulRange returns the coefficients of a·b from number first up to end.
func (f Field) mulRange(a, b Poly, first, end int) Poly {
	r, back := make(Poly, max(min(end, len(a)+len(b)-1)-first, 0)), reversed(b)
	for i := range r {
		k := first + i
		from, to := max(0, k-len(b)+1), min(k+1, len(a))
		r[i] = f.Dot(a[from:to], back[len(b)-1-k+from:])
	}
	return r.Trim()
}

// mulPacked gives each coefficient slot bits of a long integer.
func (f Field) mulPacked(a, b Poly, slot int) Poly {
	const w = bits.UintSize
	pack := func(p Poly) *big.Int {
		words := make([]big.Word, len(p)*slot/w+2)
		for i, c := range p {
			at, bit := i*slot/w, i*slot%w
			words[at] |= big.Word(c) << bit
			words[at+1] |= big.Word(c) >> (w - bit)
		}
		return new(big.Int).SetBits(words)
	}
	r := make(Poly, len(a)+len(b)-1)
	words := make([]big.Word, len(r)*slot/w+2)
	copy(words, new(big.Int).Mul(pack(a), pack(b)).Bits())
	for i := range r {
		at, bit := i*slot/w, i*slot%w
		r[i] = f.reduce(0, uint64((words[at]>>bit|words[at+1]<<(w-bit))&(1<<slot-1)))
	}
	return r.Trim()
}

func reversed(a Poly) Poly {
	r := slices.Clone(a)
	slices.Reverse(r)
	return r
}

// DivRem returns the quotient and the remainder of a by b ≠ 0.
func (f Field) DivRem(a, b Poly) (q, r Poly) {
	n := b.Degree()
	if a.Degree() < n {
		return nil, a
	}
	r = slices.Clone(a)
	inverse := f.Inv(b[n])
	for i := a.Degree(); i >= n; i-- {
		if r[i] = f.Mul(r[i], inverse); r[i] != 0 {
			f.AddMul(r[i-n:], b[:n], f.P-r[i])
		}
	}
	return r[n:], r[:n:n].Trim()
}

// Rem returns the remainder of a by b ≠ 0.
func (f Field) Rem(a, b Poly) Poly {
	_, r := f.DivRem(a, b)
	return r
}

// GCD returns the monic greatest common divisor.
func (f Field) GCD(a, b Poly) Poly {
	for len(b) > 0 {
		a, b = b, f.Rem(a, b)
	}
	return f.Monic(a)
}

// InvMod returns the inverse of a modulo m, if the two are coprime.
func (f Field) InvMod(a, m Poly) (inverse Poly, ok bool) {
	r0, r1, t0, t1 := m, f.Rem(a, m), Poly(nil), Poly{1}
	for len(r1) > 0 {
		q, r := f.DivRem(r0, r1)
		r0, r1, t0, t1 = r1, r, t1, f.SubPoly(t0, f.MulPoly(q, t1))
	}
	if r0.Degree() != 0 {
		return nil, false
	}
	return f.ScalePoly(t0, f.Inv(r0[0])), true
}

// IsSquareFree reports whether a has no repeated factor.
func (f Field) IsSquareFree(a Poly) bool { return f.GCD(a, f.Derivative(a)).Degree() == 0 }

// A Ring is the polynomials modulo one of degree n ≥ 1. Its elements have
// degree below n.
type Ring struct {
	field      Field
	modulus    Poly
	reciprocal Poly // ⌊x²ⁿ/modulus⌋, which turns a division into two products
}

// NewRing returns the polynomials modulo m.
func (f Field) NewRing(m Poly) *Ring {
	power := make(Poly, 2*m.Degree()+1)
	power[len(power)-1] = 1
	reciprocal, _ := f.DivRem(power, m)
	return &Ring{f, m, reciprocal}
}

// Mul returns a·b.
func (r *Ring) Mul(a, b Poly) Poly {
	f, n := r.field, r.modulus.Degree()
	product := f.MulPoly(a, b)
	if len(product) <= n+packingThreshold {
		return f.Rem(product, r.modulus)
	}
	if 2*bits.Len64(f.P) > bits.UintSize {
		// No product is packed, so only the half that is needed is computed.
		quotient := f.mulRange(product[n:], r.reciprocal, n, 2*n)
		return f.SubPoly(product[:n], f.mulRange(quotient, r.modulus, 0, n))
	}
	multiple := f.MulPoly(f.MulPoly(product[n:], r.reciprocal)[n:], r.modulus)
	return f.SubPoly(product[:n], multiple[:n])
}

// Pow returns aⁿ.
func (r *Ring) Pow(a Poly, n uint64) Poly {
	power := Poly{1}
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		if power = r.Mul(power, power); n>>i&1 == 1 {
			power = r.Mul(power, a)
		}
	}
	return power
}
