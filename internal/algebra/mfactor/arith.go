package mfactor

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// bitLen returns the length of the longest coefficient of p.
func bitLen(p mpoly.Poly) int {
	bits := 0
	for _, t := range p.Terms() {
		bits = max(bits, t.Coeff.BitLen())
	}
	return bits
}

// Variables returns the variables that occur in p, in rising order.
func Variables(p mpoly.Poly) []int {
	var vars []int
	for v := range p.NumVars() {
		if p.Degree(v) > 0 {
			vars = append(vars, v)
		}
	}
	return vars
}

// Lead returns the coefficient of the highest power of v in p ≠ 0.
func Lead(p mpoly.Poly, v int) mpoly.Poly {
	coeffs := p.Coeffs(v)
	return coeffs[len(coeffs)-1]
}

// A calculator does polynomial arithmetic on a meter. Once an operation fails,
// all return zero, and err says why.
type calculator struct {
	meter *budget.Meter
	err   error
}

// maxStep is the most that one operation may cost. It cannot be interrupted, and
// its result takes memory in proportion.
const maxStep = 10_000_000

func (c *calculator) spend(n int64) bool {
	if c.err == nil && n > maxStep {
		c.err = budget.ErrSpent
	} else if c.err == nil {
		c.err = c.meter.Spend(n)
	}
	return c.err == nil
}

func productCost(p, q mpoly.Poly) int64 {
	return 1 + int64(len(p.Terms()))*int64(len(q.Terms()))*budget.Product(bitLen(p), bitLen(q))
}

func (c *calculator) mul(p, q mpoly.Poly) mpoly.Poly {
	if !c.spend(productCost(p, q)) {
		return mpoly.Zero(p.NumVars())
	}
	return p.Mul(q)
}

func (c *calculator) pow(p mpoly.Poly, e int) mpoly.Poly {
	power := mpoly.Int(p.NumVars(), 1)
	for range e {
		power = c.mul(power, p)
	}
	return power
}

// quo returns p/q if that is a polynomial.
func (c *calculator) quo(p, q mpoly.Poly) (quotient mpoly.Poly, ok bool) {
	// Each term of the quotient also copies what is left of p.
	if size := int64(len(p.Terms())); !c.spend(productCost(p, q) + budget.Words(size*size)) {
		return mpoly.Zero(p.NumVars()), false
	}
	return p.DivExact(q)
}

// Mul returns p·q.
func Mul(m *budget.Meter, p, q mpoly.Poly) (mpoly.Poly, error) {
	c := calculator{meter: m}
	product := c.mul(p, q)
	return product, c.err
}

// Substitute is [mpoly.Poly.Substitute] on a meter.
func Substitute(m *budget.Meter, p mpoly.Poly, v int, num, den mpoly.Poly) (mpoly.Poly, error) {
	c := calculator{meter: m}
	result := p.Substitute(v, num, den, c.mul)
	return result, c.err
}

// Restrict returns a positive multiple of p as a polynomial in v, when every
// other variable w that occurs has the value at[w]. If v is −1, all are replaced.
func Restrict(p mpoly.Poly, v int, at []*big.Rat) poly.Poly {
	powers, terms := make([][]*big.Int, p.NumVars()), 1
	for w := range powers {
		if degree := p.Degree(w); w == v {
			terms = degree + 1
		} else if degree > 0 {
			powers[w] = scaledPowers(at[w], degree)
		}
	}
	coeffs := bigint.Zeros(terms)
	var term big.Int
	for _, t := range p.Terms() {
		sum := coeffs[0]
		term.Set(t.Coeff)
		for w, e := range t.Exp {
			if w == v {
				sum = coeffs[e]
			} else if powers[w] != nil {
				term.Mul(&term, powers[w][e])
			}
		}
		sum.Add(sum, &term)
	}
	return poly.New(coeffs...)
}

// SignAt returns the sign of p when each variable v that occurs is at[v].
func SignAt(p mpoly.Poly, at []*big.Rat) int { return Restrict(p, -1, at).Lead().Sign() }

// scaledPowers returns the numerators of 1, x, …, x^degree over their common denominator,
// for a degree of at least 1.
func scaledPowers(x *big.Rat, degree int) []*big.Int {
	num, den := x.Num(), x.Denom()
	row := append(make([]*big.Int, 0, degree+1), den, num)
	for range degree - 1 {
		top := new(big.Int).Mul(row[len(row)-1], num)
		for e := range row {
			row[e] = new(big.Int).Mul(row[e], den)
		}
		row = append(row, top)
	}
	return row
}
