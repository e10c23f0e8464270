package mfactor

import (
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// PseudoRem returns the remainder in v of aᵏ·p by d, where a is the leading
// coefficient of d and k = deg p − deg d + 1 must be positive.
func PseudoRem(m *budget.Meter, p, d mpoly.Poly, v int) (mpoly.Poly, error) {
	c := calculator{meter: m}
	r := c.pseudoRem(p, d, v)
	return r, c.err
}

func (c *calculator) pseudoRem(p, d mpoly.Poly, v int) mpoly.Poly {
	r, divisor := p.Coeffs(v), d.Coeffs(v)
	n := len(divisor) - 1
	for top := len(r) - 1; top >= n; top-- {
		for k := range top {
			if r[k] = c.mul(r[k], divisor[n]); k >= top-n {
				r[k] = r[k].Sub(c.mul(r[top], divisor[k-top+n]))
			}
		}
	}
	sum, x := mpoly.Zero(p.NumVars()), mpoly.Var(p.NumVars(), v)
	for k := n - 1; k >= 0; k-- {
		sum = sum.Mul(x).Add(r[k])
	}
	return sum
}

// Resultant returns, up to sign, the resultant in v of two polynomials in which
// v occurs. It follows the subresultant remainder sequence, whose divisions
// are exact.
func Resultant(m *budget.Meter, p, q mpoly.Poly, v int) (mpoly.Poly, error) {
	c := calculator{meter: m}
	if p.Degree(v) < q.Degree(v) {
		p, q = q, p
	}
	g := mpoly.Int(p.NumVars(), 1)
	h := g
	for q.Degree(v) > 0 && c.err == nil {
		drop := p.Degree(v) - q.Degree(v)
		r, _ := c.quo(c.pseudoRem(p, q, v), c.mul(g, c.pow(h, drop)))
		p, q, g = q, r, Lead(q, v)
		if drop > 0 {
			h, _ = c.quo(c.pow(g, drop), c.pow(h, drop-1))
		}
	}
	if q.IsZero() || c.err != nil {
		return mpoly.Zero(p.NumVars()), c.err
	}
	result, _ := c.quo(c.pow(q, p.Degree(v)), c.pow(h, p.Degree(v)-1))
	return result, c.err
}

// Discriminant returns, up to sign, the discriminant in v of a polynomial whose
// degree in v is at least 2.
func Discriminant(m *budget.Meter, p mpoly.Poly, v int) (mpoly.Poly, error) {
	r, err := Resultant(m, p, p.Derivative(v), v)
	c := calculator{m, err}
	d, _ := c.quo(r, Lead(p, v))
	return d, c.err
}
