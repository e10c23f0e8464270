package regret

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// An amount is a fraction times a polynomial. A nil fraction is 0, and a nil polynomial is 1.
type amount struct {
	scale *big.Rat
	poly  *mpoly.Poly
}

func constant(r *big.Rat) amount {
	if r.Sign() == 0 {
		return amount{}
	}
	return amount{scale: r}
}

func polynomial(scale *big.Rat, p mpoly.Poly) amount {
	if c, ok := p.Constant(); ok {
		return constant(new(big.Rat).Mul(scale, new(big.Rat).SetInt(c)))
	}
	return amount{scale, &p}
}

func (a amount) isOne() bool {
	return a.poly == nil && a.scale != nil && a.scale.IsInt() && a.scale.Num().IsInt64() && a.scale.Num().Int64() == 1
}

// numerator returns the amount times its fraction's denominator, in n variables.
func (a amount) numerator(n int) mpoly.Poly {
	switch {
	case a.scale == nil:
		return mpoly.Zero(n)
	case a.poly == nil:
		return mpoly.Const(n, a.scale.Num())
	}
	return a.poly.Scale(a.scale.Num())
}

// A ring computes with some algebraic numbers, as polynomials in a few of them. After its first
// error its results mean nothing.
type ring struct {
	tuple
	meter *budget.Meter
	err   error
	// known holds the numbers that are no fractions.
	known map[qbar.Real]affine
}

// An affine is slope times a variable, plus offset.
type affine struct {
	variable      int
	slope, offset *big.Rat
}

// newRing gives a variable to each of the numbers that is no fraction, and no affine function of an
// earlier one. So all numbers of a quadratic field share one.
func newRing(m *budget.Meter, numbers []qbar.Real) *ring {
	r := &ring{meter: m}
	r.ties = func() []mpoly.Poly { return nil }
	for _, x := range numbers {
		if _, ok := x.Fraction(); ok || r.known[x].slope != nil {
			continue
		}
		if r.known == nil {
			r.known = map[qbar.Real]affine{}
		}
		if r.known[x] = r.relate(x); r.known[x].variable == len(r.coords) {
			r.coords = append(r.coords, x)
		}
	}
	return r
}

// relate returns y as an affine function of a variable, which is a new one if it finds no other.
// Such a function maps the conjugates too, so their means and variances propose it.
func (r *ring) relate(y qbar.Real) affine {
	const cost = 50
	for v, x := range r.coords {
		if y.Degree() == 0 || !r.spend(cost) {
			break
		}
		if x.Degree() != y.Degree() {
			continue
		}
		meanX, varianceX := moments(x)
		meanY, varianceY := moments(y)
		size := big.NewRat(1, 1)
		if varianceX.Sign()*varianceY.Sign() > 0 {
			square := varianceY.Quo(varianceY, varianceX)
			size.SetFrac(new(big.Int).Sqrt(square.Num()), new(big.Int).Sqrt(square.Denom()))
			if square.Cmp(new(big.Rat).Mul(size, size)) != 0 {
				continue
			}
		}
		for _, slope := range []*big.Rat{size, new(big.Rat).Neg(size)} {
			offset := new(big.Rat).Sub(meanY, new(big.Rat).Mul(slope, meanX))
			if order, err := x.Affine(slope, offset).Cmp(r.meter.Context(), y); order == 0 && err == nil {
				return affine{v, slope, offset}
			}
		}
	}
	return affine{len(r.coords), big.NewRat(1, 1), new(big.Rat)}
}

// moments returns the mean and the variance of the conjugates of an irrational number.
func moments(x qbar.Real) (mean, variance *big.Rat) {
	p, _ := x.MinPoly()
	d := p.Degree()
	n := big.NewRat(int64(d), 1)
	sum, pairs := new(big.Rat).SetFrac(new(big.Int).Neg(p.Coeff(d-1)), p.Lead()), new(big.Rat).SetFrac(p.Coeff(d-2), p.Lead())
	mean, variance = new(big.Rat).Quo(sum, n), new(big.Rat).Mul(sum, sum)
	variance.Sub(variance, pairs.Add(pairs, pairs)).Quo(variance, n)
	return mean, variance.Sub(variance, new(big.Rat).Mul(mean, mean))
}

// spend reports whether the ring may go on.
func (r *ring) spend(n int) bool {
	if r.err == nil {
		r.err = r.meter.Spend(int64(n))
	}
	return r.err == nil
}

// of returns a fraction, or one of the ring's numbers.
func (r *ring) of(x qbar.Real) amount {
	if fraction, ok := x.Fraction(); ok {
		return constant(fraction)
	}
	f := r.known[x]
	return r.add(polynomial(f.slope, mpoly.Var(len(r.coords), f.variable)), constant(f.offset))
}

func (r *ring) add(a, b amount) amount {
	switch {
	case a.scale == nil:
		return b
	case b.scale == nil || !r.spend(0):
		return a
	case a.poly == nil && b.poly == nil:
		return constant(new(big.Rat).Add(a.scale, b.scale))
	}
	n, ratio := cmp.Or(a.poly, b.poly).NumVars(), new(big.Rat).Quo(a.scale, b.scale)
	sum := amount{new(big.Rat).SetInt(ratio.Num()), a.poly}.numerator(n).Add(amount{new(big.Rat).SetInt(ratio.Denom()), b.poly}.numerator(n))
	r.spend(len(sum.Terms()))
	return polynomial(new(big.Rat).Quo(b.scale, new(big.Rat).SetInt(ratio.Denom())), sum)
}

func (r *ring) sub(a, b amount) amount {
	if a == b {
		return amount{}
	}
	if b.scale != nil {
		b.scale = new(big.Rat).Neg(b.scale)
	}
	return r.add(a, b)
}

func (r *ring) mul(a, b amount) amount {
	switch {
	case a.scale == nil || b.isOne():
		return a
	case b.scale == nil || a.isOne() || !r.spend(0):
		return b
	}
	product := amount{new(big.Rat).Mul(a.scale, b.scale), cmp.Or(a.poly, b.poly)}
	if a.poly != nil && b.poly != nil && r.spend(len(a.poly.Terms())*len(b.poly.Terms())*(8+a.poly.NumVars())) {
		product.poly = new(a.poly.Mul(*b.poly))
	}
	return product
}

// real returns the value of an amount. It is lazy unless that is a constant or affine in one variable.
func (r *ring) real(a amount) qbar.Real {
	switch {
	case a.scale == nil || r.err != nil:
		return qbar.Real{}
	case a.poly == nil:
		return qbar.SharingRat(a.scale)
	}
	num := a.numerator(len(r.coords))
	if v := slices.Index(num.Terms()[0].Exp, 1); v >= 0 {
		if u, ok := num.Univariate(v); ok && u.Degree() == 1 {
			if u.Coeff(0).Sign() == 0 && u.Coeff(1).Cmp(a.scale.Denom()) == 0 {
				return r.coords[v]
			}
			return r.coords[v].Affine(new(big.Rat).SetFrac(u.Coeff(1), a.scale.Denom()), new(big.Rat).SetFrac(u.Coeff(0), a.scale.Denom()))
		}
	}
	return r.value(num, a.scale.Denom())
}

// result is real, with the minimal polynomial if the ring's degree is known to be at most the given one.
func (r *ring) result(a amount, degree int) qbar.Real {
	x := r.real(a)
	if a.poly != nil && r.err == nil && r.degreeBound() <= degree {
		x, r.err = x.Resolve(r.meter.Context())
	}
	return x
}

func (r *ring) sign(a amount) (sign int) {
	if a.scale != nil && a.poly == nil {
		return a.scale.Sign()
	}
	if a.scale != nil && r.err == nil {
		sign, r.err = r.real(a).Sign(r.meter.Context())
	}
	return sign
}
