package mfactor

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// lift returns the factor of p whose image at the given point is g0, and its
// cofactor, if there is one.
//
// Let a be the leading coefficient of p in v. If p = f·r, then a·p = G·H for
// integer polynomials G and H, multiples of f and r, that both have the leading
// coefficient a. With the point moved to the origin, the terms of G and H of
// each degree in the other variables follow uniquely from the lower ones. So a
// fraction among them, or too high a degree, proves that there is no such f.
func (c *calculator) lift(p mpoly.Poly, v int, at []*big.Rat, g0 poly.Poly) (f, rest mpoly.Poly, ok bool) {
	n := p.NumVars()
	h0, _ := Restrict(p, v, at).DivExact(g0)
	moved := c.translate(p, v, at, 1)
	if c.err != nil {
		return f, rest, false
	}
	lead, lead0 := Lead(moved, v), new(big.Int).Mul(g0.Lead(), h0.Lead())
	g0, h0 = g0.Scale(h0.Lead()), h0.Scale(g0.Lead())
	excess, x := lead.Sub(mpoly.Const(n, lead0)), mpoly.Var(n, v)
	g := mpoly.FromUnivariate(n, v, g0).Add(excess.Mul(x.Pow(g0.Degree())))
	h := mpoly.FromUnivariate(n, v, h0).Add(excess.Mul(x.Pow(h0.Degree())))
	target := c.mul(moved, lead)
	b := newBezout(g0, h0)
	for residual := target.Sub(c.mul(g, h)); !residual.IsZero(); {
		dg, dh, ok := c.correct(b, residual, v, target.TotalDegree())
		if !ok {
			return f, rest, false
		}
		g = g.Add(dg)
		residual = residual.Sub(c.mul(dg, h)).Sub(c.mul(g, dh))
		h = h.Add(dh)
	}
	if g = c.translate(g, v, at, -1); c.err != nil {
		return f, rest, false
	}
	_, f = c.divideOut(g.Normal(), c.factors(Lead(p, v)))
	rest, ok = c.quo(p, f)
	return f, rest, ok
}

// translate returns p with w + sign·at[w] in place of each variable w but v.
func (c *calculator) translate(p mpoly.Poly, v int, at []*big.Rat, sign int64) mpoly.Poly {
	n := p.NumVars()
	for _, w := range Variables(p) {
		if w != v && at[w].Sign() != 0 {
			offset := mpoly.Const(n, at[w].Num()).Scale(big.NewInt(sign))
			p = p.Substitute(w, mpoly.Var(n, w).Add(offset), mpoly.Int(n, 1), c.mul)
		}
	}
	return p
}

// correct returns the changes to G and H that cancel the terms of the residual whose degree
// in the variables other than v is lowest.
func (c *calculator) correct(b bezout, residual mpoly.Poly, v, maxDegree int) (dg, dh mpoly.Poly, ok bool) {
	degree := func(t mpoly.Term) int { return t.Degree() - t.Exp[v] }
	lowest := degree(slices.MinFunc(residual.Terms(), func(s, t mpoly.Term) int { return degree(s) - degree(t) }))
	n := residual.NumVars()
	left := mpoly.FromTerms(n, slices.DeleteFunc(slices.Clone(residual.Terms()), func(t mpoly.Term) bool {
		return degree(t) > lowest
	})).Terms()
	dg, dh = mpoly.Zero(n), mpoly.Zero(n)
	size := int64(len(b.g) + len(b.h))
	for len(left) > 0 {
		if lowest > maxDegree || !c.spend(size*size*budget.Product(b.den.BitLen(), left[0].Coeff.BitLen())) {
			return dg, dh, false
		}
		var monomial mpoly.Poly
		var coeff poly.Poly
		monomial, coeff, left = takeMonomial(left, v)
		s, t, ok := b.solve(coeff)
		if !ok {
			return dg, dh, false
		}
		dg, dh = dg.Add(mpoly.FromUnivariate(n, v, s).Mul(monomial)), dh.Add(mpoly.FromUnivariate(n, v, t).Mul(monomial))
	}
	return dg, dh, true
}

// takeMonomial removes the terms that differ from the first only in v, and
// returns them as a monomial free of v times a polynomial in v.
func takeMonomial(terms []mpoly.Term, v int) (monomial mpoly.Poly, coeff poly.Poly, rest []mpoly.Term) {
	exp := slices.Clone(terms[0].Exp)
	coeffs := bigint.Zeros(exp[v] + 1) // the first term has the highest power
	exp[v] = 0
	for _, t := range terms {
		if slices.Equal(t.Exp[:v], exp[:v]) && slices.Equal(t.Exp[v+1:], exp[v+1:]) {
			coeffs[t.Exp[v]] = t.Coeff
		} else {
			rest = append(rest, t)
		}
	}
	return mpoly.FromTerms(len(exp), []mpoly.Term{{Coeff: big.NewInt(1), Exp: exp}}), poly.New(coeffs...), rest
}

// A bezout holds coprime g and h with inverse·h ≡ den modulo g.
type bezout struct {
	g, h, inverse poly.Poly
	den           *big.Int
}

// newBezout runs Euclid's algorithm, keeping r ≡ s·h modulo g for each
// remainder r and dividing out the content that r and s share.
func newBezout(g, h poly.Poly) bezout {
	r0, s0, r1, s1 := g, poly.Poly(nil), h, poly.FromInts(1)
	for r1.Degree() > 0 {
		q, r := r0.PseudoDivRem(r1)
		s := s0.Scale(bigint.Pow(r1.Lead(), max(r0.Degree()-r1.Degree()+1, 0))).Sub(q.Mul(s1))
		common := new(big.Int).GCD(nil, nil, r.Content(), s.Content())
		r0, s0, r1, s1 = r1, s1, r.QuoInt(common), s.QuoInt(common)
	}
	return bezout{g, h, s1, r1.Lead()}
}

// solve returns the s and t with s·h + t·g = c and deg s < deg g, if their
// coefficients are integers.
func (b bezout) solve(c poly.Poly) (s, t poly.Poly, ok bool) {
	product := c.Mul(b.inverse)
	den := bigint.Pow(b.g.Lead(), max(product.Degree()-b.g.Degree()+1, 0))
	if s, ok = product.PseudoRem(b.g).DivExact(poly.New(den.Mul(den, b.den))); !ok {
		return nil, nil, false
	}
	t, ok = c.Sub(s.Mul(b.h)).DivExact(b.g)
	return s, t, ok
}
