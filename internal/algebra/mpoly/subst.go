package mpoly

import (
	"math/big"
	"slices"
)

// Coeffs returns the polynomials c, free of variable v, for which p is the sum
// of c[k]·v^k. The last is not zero.
func (p Poly) Coeffs(v int) []Poly {
	coeffs := make([]Poly, p.Degree(v)+1)
	for k := range coeffs {
		coeffs[k] = Zero(p.vars)
	}
	for _, t := range p.terms {
		c := &coeffs[t.Exp[v]]
		c.terms = append(c.terms, Term{t.Coeff, withExp(t.Exp, v, 0)})
	}
	return coeffs
}

func withExp(exp []int, v, e int) []int {
	if exp[v] != e {
		exp = slices.Clone(exp)
		exp[v] = e
	}
	return exp
}

// Derivative returns the partial derivative by variable v.
func (p Poly) Derivative(v int) Poly {
	d := Zero(p.vars)
	for _, t := range p.terms {
		if e := t.Exp[v]; e > 0 {
			c := t.Coeff
			if e > 1 {
				c = new(big.Int).Mul(c, big.NewInt(int64(e)))
			}
			d.terms = append(d.terms, Term{c, withExp(t.Exp, v, e-1)})
		}
	}
	return d
}

// Derivatives returns the partial derivative by each of the variables.
func (p Poly) Derivatives(vars []int) (derivatives []Poly) {
	for _, v := range vars {
		derivatives = append(derivatives, p.Derivative(v))
	}
	return derivatives
}

// Substitute returns p with num/den in place of variable v, times den
// to the power p.Degree(v). It multiplies with mul, which is [Poly.Mul] unless the
// caller counts the work.
func (p Poly) Substitute(v int, num, den Poly, mul func(a, b Poly) Poly) Poly {
	if p.Degree(v) <= 0 {
		return p
	}
	coeffs := p.Coeffs(v)
	sum, power := coeffs[len(coeffs)-1], Int(p.vars, 1)
	for _, c := range slices.Backward(coeffs[:len(coeffs)-1]) {
		power = mul(power, den)
		sum = mul(sum, num).Add(mul(c, power))
	}
	return sum
}

// Rename returns p as a polynomial in n variables, with variable to[v] in place
// of each variable v. Where v does not occur, to[v] is not read. A nil to keeps
// the numbers.
func (p Poly) Rename(n int, to []int) Poly {
	terms := make([]Term, len(p.terms))
	for k, t := range p.terms {
		terms[k] = Term{t.Coeff, make([]int, n)}
		for v, e := range t.Exp {
			if e > 0 && to == nil {
				terms[k].Exp[v] = e
			} else if e > 0 {
				terms[k].Exp[to[v]] += e
			}
		}
	}
	return FromTerms(n, terms)
}

// Jacobian returns the derivative of each polynomial by each variable.
func Jacobian(ps []Poly) [][]Poly {
	rows := make([][]Poly, len(ps))
	for k, p := range ps {
		for v := range p.vars {
			rows[k] = append(rows[k], p.Derivative(v))
		}
	}
	return rows
}
