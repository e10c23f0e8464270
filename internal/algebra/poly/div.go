package poly

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
)

// DivExact returns p/d if that is a polynomial over the integers.
func (p Poly) DivExact(d Poly) (q Poly, ok bool) {
	if p.IsZero() || len(p) < len(d) || d.IsZero() {
		return nil, p.IsZero() && !d.IsZero()
	}
	var t big.Int
	if d[0].Sign() != 0 && t.Rem(p[0], d[0]).Sign() != 0 {
		return nil, false
	}
	// By Mignotte's bound no factor of p has a longer coefficient.
	longest := p.BitLen() + 2*len(p)
	r := p.Coefficients()
	q = bigint.Zeros(len(p) - len(d) + 1)
	for i := len(q) - 1; i >= 0; i-- {
		if q[i].QuoRem(r[i+len(d)-1], d.Lead(), &t); t.Sign() != 0 || q[i].BitLen() > longest {
			return nil, false
		}
		for j, c := range d[:len(d)-1] {
			r[i+j].Sub(r[i+j], t.Mul(q[i], c))
		}
	}
	if !New(r[:len(d)-1]...).IsZero() {
		return nil, false
	}
	return q, true
}

// PseudoDivRem returns q and r with cᵏ·p = q·d + r and deg r < deg d, where c
// is the leading coefficient of d ≠ 0 and k = max(deg p − deg d + 1, 0).
func (p Poly) PseudoDivRem(d Poly) (q, r Poly) {
	tops, r := p.pseudoDivide(d)
	power := big.NewInt(1)
	for _, c := range tops {
		c.Mul(c, power)
		power.Mul(power, d.Lead())
	}
	return New(tops...), r
}

// PseudoRem returns the remainder of [Poly.PseudoDivRem].
func (p Poly) PseudoRem(d Poly) Poly {
	_, r := p.pseudoDivide(d)
	return r
}

// pseudoDivide returns the coefficients that were cancelled, and the remainder.
func (p Poly) pseudoDivide(d Poly) (tops []*big.Int, r Poly) {
	n := d.Degree()
	if p.Degree() < n {
		return nil, p
	}
	r = p.Coefficients()
	power := big.NewInt(1)
	var s, t big.Int
	for i := p.Degree() - n; i >= 0; i-- {
		// A coefficient is scaled only once the divisor reaches it.
		r[i].Mul(r[i], power)
		for j, c := range d[:n] {
			r[i+j].Sub(s.Mul(r[i+j], d[n]), t.Mul(r[i+n], c))
		}
		power.Mul(power, d[n])
	}
	return r[n:], New(r[:n]...)
}
