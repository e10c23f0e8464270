package mpoly

import (
	"context"
	"maps"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	a, b := p.terms, q.terms
	sum := make([]Term, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch c := slices.Compare(a[0].Exp, b[0].Exp); {
		case c > 0:
			sum, a = append(sum, a[0]), a[1:]
		case c < 0:
			sum, b = append(sum, b[0]), b[1:]
		default:
			if s := new(big.Int).Add(a[0].Coeff, b[0].Coeff); s.Sign() != 0 {
				sum = append(sum, Term{s, a[0].Exp})
			}
			a, b = a[1:], b[1:]
		}
	}
	return Poly{max(p.vars, q.vars), append(append(sum, a...), b...)}
}

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Neg returns −p.
func (p Poly) Neg() Poly {
	return p.mapCoeffs(func(z, c *big.Int) { z.Neg(c) })
}

// Scale returns c·p.
func (p Poly) Scale(c *big.Int) Poly {
	if c.Sign() == 0 {
		return Zero(p.vars)
	}
	if c.IsInt64() && c.Int64() == 1 {
		return p
	}
	return p.mapCoeffs(func(z, a *big.Int) { z.Mul(a, c) })
}

// mapCoeffs replaces each coefficient c by the nonzero z that set computes.
func (p Poly) mapCoeffs(set func(z, c *big.Int)) Poly {
	terms := make([]Term, len(p.terms))
	coeffs := make([]big.Int, len(p.terms))
	for k, t := range p.terms {
		set(&coeffs[k], t.Coeff)
		terms[k] = Term{&coeffs[k], t.Exp}
	}
	return Poly{p.vars, terms}
}

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	if len(p.terms) > len(q.terms) {
		p, q = q, p
	}
	if p.IsZero() {
		return Zero(max(p.vars, q.vars))
	}
	if len(p.terms) == 1 {
		return q.mulTerm(p.terms[0])
	}
	if radix, ok := packing(p, q); ok {
		return mulPacked(p, q, radix)
	}
	half := len(p.terms) / 2
	return Poly{p.vars, p.terms[:half]}.Mul(q).Add(Poly{p.vars, p.terms[half:]}.Mul(q))
}

func (p Poly) mulTerm(t Term) Poly {
	if t.Degree() == 0 {
		return p.Scale(t.Coeff)
	}
	product, exps := Poly{p.vars, make([]Term, len(p.terms))}, make([]int, len(p.terms)*p.vars)
	for k, s := range p.Scale(t.Coeff).terms {
		exp := exps[k*p.vars : (k+1)*p.vars : (k+1)*p.vars]
		for v := range exp {
			exp[v] = s.Exp[v] + t.Exp[v]
		}
		product.terms[k] = Term{s.Coeff, exp}
	}
	return product
}

// packing returns a mixed radix in which each exponent vector of p·q is one
// machine integer, if there is one.
func packing(p, q Poly) (radix []int64, ok bool) {
	radix = make([]int64, p.vars)
	room := int64(1) << 62
	for v := range radix {
		radix[v] = int64(p.Degree(v) + q.Degree(v) + 1)
		room /= radix[v]
	}
	return radix, room > 0
}

func (p Poly) packedExps(radix []int64) []int64 {
	keys := make([]int64, len(p.terms))
	for k, t := range p.terms {
		for v, e := range t.Exp {
			keys[k] = keys[k]*radix[v] + int64(e)
		}
	}
	return keys
}

func mulPacked(p, q Poly, radix []int64) Poly {
	sums := make(map[int64]*big.Int, len(p.terms)+len(q.terms))
	var keys []int64
	var product big.Int
	right := q.packedExps(radix)
	for i, a := range p.packedExps(radix) {
		for j, b := range right {
			if sum, ok := sums[a+b]; ok {
				sum.Add(sum, product.Mul(p.terms[i].Coeff, q.terms[j].Coeff))
			} else {
				sums[a+b] = new(big.Int).Mul(p.terms[i].Coeff, q.terms[j].Coeff)
				keys = append(keys, a+b)
			}
		}
	}
	slices.Sort(keys)
	terms := make([]Term, 0, len(keys))
	exps := make([]int, len(keys)*p.vars)
	for _, key := range slices.Backward(keys) {
		if t := (Term{sums[key], exps[:p.vars:p.vars]}); t.Coeff.Sign() != 0 {
			for v := p.vars - 1; v >= 0; v-- {
				t.Exp[v], key = int(key%radix[v]), key/radix[v]
			}
			terms, exps = append(terms, t), exps[p.vars:]
		}
	}
	return Poly{p.vars, terms}
}

// Pow returns p to the power e ≥ 0.
func (p Poly) Pow(e int) Poly {
	power := Int(p.vars, 1)
	for range e {
		power = power.Mul(p)
	}
	return power
}

// DivExact returns p/q if that is a polynomial over the integers.
func (p Poly) DivExact(q Poly) (quotient Poly, ok bool) {
	if q.IsZero() {
		return Poly{}, false
	}
	room := make([]int, q.vars) // the quotient's degree in each variable
	for v := range room {
		room[v] = p.Degree(v) - q.Degree(v)
	}
	quotient = Zero(q.vars)
	tail := Poly{q.vars, q.terms[1:]}.Neg()
	for !p.IsZero() {
		t, ok := p.terms[0].quo(q.terms[0], room)
		if !ok {
			return Poly{}, false
		}
		quotient.terms = append(quotient.terms, t)
		if p.terms = p.terms[1:]; !tail.IsZero() {
			p = p.Add(tail.mulTerm(t))
		}
	}
	return quotient, true
}

// quo returns t/d if that is a term with no exponent above room.
func (t Term) quo(d Term, room []int) (Term, bool) {
	exp := make([]int, len(t.Exp))
	for v := range exp {
		if exp[v] = t.Exp[v] - d.Exp[v]; exp[v] < 0 || exp[v] > room[v] {
			return Term{}, false
		}
	}
	c, rest := new(big.Int).QuoRem(t.Coeff, d.Coeff, new(big.Int))
	return Term{c, exp}, rest.Sign() == 0
}

// Content returns the greatest common divisor of the coefficients, which is
// positive unless p is zero.
func (p Poly) Content() *big.Int {
	content := new(big.Int)
	for _, t := range p.terms {
		if content.GCD(nil, nil, content, t.Coeff).BitLen() == 1 {
			break
		}
	}
	return content
}

// Primitive returns p divided by its content. It keeps the sign of p.
func (p Poly) Primitive() Poly {
	content := p.Content()
	if content.BitLen() <= 1 {
		return p
	}
	return p.mapCoeffs(func(z, c *big.Int) { z.Quo(c, content) })
}

// Normal returns the primitive multiple of p whose first term is positive.
func (p Poly) Normal() Poly {
	if !p.IsZero() && p.terms[0].Coeff.Sign() < 0 {
		p = p.Neg()
	}
	return p.Primitive()
}

// Determinant returns the determinant of a square matrix, of 1 to 64 rows. It
// expands by minors, of which a dense matrix of n rows has 2^n.
func Determinant(rows [][]Poly) Poly {
	det, _ := DeterminantWithin(budget.Unlimited(context.Background()), rows)
	return det
}

// DeterminantWithin is [Determinant] for a matrix that may be too large. It
// fails when the meter does.
func DeterminantWithin(meter *budget.Meter, rows [][]Poly) (Poly, error) {
	vars := rows[0][0].vars
	isZero := func(row []Poly) bool { return !slices.ContainsFunc(row, func(p Poly) bool { return !p.IsZero() }) }
	if slices.ContainsFunc(rows, isZero) {
		return Zero(vars), nil
	}
	minors := map[uint64]Poly{0: Int(vars, 1)} // of the rows so far, by set of columns
	for _, row := range rows {
		next := map[uint64]Poly{}
		for _, columns := range slices.Sorted(maps.Keys(minors)) {
			for j, entry := range row {
				if columns>>j&1 == 1 || entry.IsZero() {
					continue
				}
				if err := meter.Spend(int64(len(entry.terms)+vars) * int64(len(minors[columns].terms))); err != nil {
					return Poly{}, err
				}
				if bits.OnesCount64(columns>>j)%2 == 1 {
					entry = entry.Neg()
				}
				next[columns|1<<j] = next[columns|1<<j].Add(entry.Mul(minors[columns]))
			}
		}
		minors = next
	}
	return Zero(vars).Add(minors[1<<len(rows)-1]), nil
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
