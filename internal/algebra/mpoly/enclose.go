package mpoly

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

type reals uint

func (reals) FromInt(c *big.Int) interval.Real          { return interval.FromBig(c) }
func (prec reals) Add(a, b interval.Real) interval.Real { return a.Add(b, uint(prec)) }
func (prec reals) Mul(a, b interval.Real) interval.Real { return a.Mul(b, uint(prec)) }

// EvalInterval returns an interval that holds the value of p at every point of
// the box.
func (p Poly) EvalInterval(box []interval.Real, prec uint) interval.Real {
	return Eval(p, reals(prec), box)
}

type complexes uint

func (complexes) FromInt(c *big.Int) interval.Complex {
	return interval.Complex{Re: interval.FromBig(c)}
}
func (prec complexes) Add(a, b interval.Complex) interval.Complex { return a.Add(b, uint(prec)) }
func (prec complexes) Mul(a, b interval.Complex) interval.Complex { return a.Mul(b, uint(prec)) }

// EvalComplex is [Poly.EvalInterval] for a complex box.
func (p Poly) EvalComplex(box []interval.Complex, prec uint) interval.Complex {
	return Eval(p, complexes(prec), box)
}

// Univariate returns p as a polynomial in variable v, if no other occurs in it.
func (p Poly) Univariate(v int) (u poly.Poly, ok bool) {
	for _, c := range p.Coeffs(v) {
		value, ok := c.Constant()
		if !ok {
			return nil, false
		}
		u = append(u, value)
	}
	return u, true
}

// FromUnivariate returns u with variable v of n as its variable.
func FromUnivariate(n, v int, u poly.Poly) Poly {
	terms := make([]Term, len(u))
	for e, c := range u {
		terms[e] = Term{c, make([]int, n)}
		terms[e].Exp[v] = e
	}
	return FromTerms(n, terms)
}

// NormBits returns a k such that the absolute values of the coefficients sum
// to less than 2^k.
func (p Poly) NormBits() int {
	var sum, size big.Int
	for _, t := range p.terms {
		sum.Add(&sum, size.Abs(t.Coeff))
	}
	return sum.BitLen()
}
