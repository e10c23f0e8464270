package zerodim

import (
	"context"
	"errors"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// MinPolyOf returns the minimal polynomial of the value of num/den on the
// orbit, for den ≠ 0.
func (o *Orbit) MinPolyOf(ctx context.Context, num mpoly.Poly, den *big.Int) (poly.Poly, error) {
	chi, err := o.charPoly(ctx, num)
	if err != nil {
		return nil, err
	}
	chi = chi.SquareFree() // the characteristic polynomial is a power of the minimal one
	if den.IsInt64() && den.Int64() == 1 {
		return chi, nil
	}
	return chi.Compose(poly.New(new(big.Int), den)).Primitive(), nil
}

// charPoly returns the primitive polynomial whose roots are the values of p at
// the points of the orbit.
func (o *Orbit) charPoly(ctx context.Context, p mpoly.Poly) (poly.Poly, error) {
	if o.rational != nil {
		return poly.Linear(p.EvalRat(o.rational)), nil
	}
	if v, a, b, ok := affine(p); ok {
		chi, err := o.coordPoly(ctx, v)
		if err != nil {
			return nil, err
		}
		return chi.ComposeFrac(poly.New(new(big.Int).Neg(b), big.NewInt(1)), poly.New(a)).Primitive(), nil
	}
	// At each prime, |p(x)| ≤ ∏ max(1, |x_v|)^d_v, where d_v is the degree in
	// x_v. By Gauss's lemma the same product of the leading coefficients of the
	// coordinates' polynomials therefore clears all denominators. Likewise the
	// Mahler measures multiply, and 2^degree times a measure bounds the coefficients.
	lead, size := big.NewInt(1), o.Degree()*(p.NormBits()+1)
	for v := range o.coords {
		if degree := p.Degree(v); degree > 0 {
			chi, err := o.coordPoly(ctx, v)
			if err != nil {
				return nil, err
			}
			lead.Mul(lead, bigint.Pow(chi.Lead(), degree))
			size += degree * normBits(chi)
		}
	}
	crt, err := o.charPolyImages(ctx, p, lead, size+1)
	if err != nil {
		return nil, err
	}
	return poly.New(crt.Values()...).Primitive(), nil
}

// affine returns v, a and b if p is a·x_v + b with a ≠ 0.
func affine(p mpoly.Poly) (v int, a, b *big.Int, ok bool) {
	if p.TotalDegree() != 1 {
		return 0, nil, nil, false
	}
	for p.Degree(v) == 0 {
		v++
	}
	u, ok := p.Univariate(v)
	if !ok {
		return 0, nil, nil, false
	}
	return v, u[1], u[0], true
}

// charPolyImages returns lead times the monic characteristic polynomial of p,
// modulo more than 2^bits.
func (o *Orbit) charPolyImages(ctx context.Context, p mpoly.Poly, lead *big.Int, bits int) (*zp.CRT, error) {
	prog := compile(p)
	s := o.sampler(prog.cost(o.Degree())+charPolyCost(o.Degree()), func(m *image) []zp.Poly {
		return []zp.Poly{m.field.ScalePoly(m.charPoly(m.run(prog)[0]), m.field.FromBig(lead))}
	})
	samples, err := s.take(budget.Unlimited(ctx), primesFor(bits), 0)
	if err != nil {
		return nil, err
	}
	var crt remainders
	if err := crt.add(ctx, samples); err != nil {
		return nil, err
	}
	return &crt[0], nil
}

// coordPoly returns the characteristic polynomial of coordinate v.
func (o *Orbit) coordPoly(ctx context.Context, v int) (poly.Poly, error) {
	return o.coordPolys.get(v, func() (poly.Poly, error) {
		size := o.heightBound(v) + o.Degree()
		crt, err := o.charPolyImages(ctx, mpoly.Var(o.NumVars(), v), big.NewInt(1), 2*size+4)
		if err != nil {
			return nil, err
		}
		// Two fractions of at most size bits above and below the line cannot
		// agree modulo so large a number, so the one that is found is the true one.
		nums, den, ok := zp.ReconstructAll(crt.Values(), crt.Modulus())
		chi := poly.New(nums...)
		if !ok || max(chi.BitLen(), den.BitLen()) > size {
			return nil, errors.New("internal error: a characteristic polynomial exceeds its height bound")
		}
		return chi.Primitive(), nil
	})
}

// heightBound returns a k such that the characteristic polynomial of
// coordinate v has a Mahler measure of at most 2^k. For the coordinate N/(c·W)
// that polynomial divides the resultant of f(t) and c·W(t)·y − N(t).
func (o *Orbit) heightBound(v int) int {
	c := o.coords[v]
	norm := max(normBits(c.Num), c.Den.BitLen()+normBits(o.den)) + 1
	bound := o.Degree()*norm + max(c.Num.Degree(), o.den.Degree())*normBits(o.minPoly)
	if o.heights != nil {
		return min(bound, o.heights[v])
	}
	return bound
}
