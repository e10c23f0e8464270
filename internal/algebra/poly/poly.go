// Package poly does exact arithmetic with polynomials in one variable over the
// integers.
package poly

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/interval"
)

// A Poly lists its coefficients, the constant term first and without trailing
// zeros; nil is the zero polynomial. Neither the slice nor the integers are
// ever changed, so results may share them with arguments.
type Poly []*big.Int

// New returns the polynomial with the given coefficients, the constant term
// first. It keeps the integers, so the caller must not change them.
func New(coeffs ...*big.Int) Poly {
	n := len(coeffs)
	for n > 0 && coeffs[n-1].Sign() == 0 {
		n--
	}
	if n == 0 {
		return nil
	}
	return coeffs[:n:n]
}

// FromInts returns the polynomial with the given coefficients, the constant
// term first.
func FromInts(coeffs ...int64) Poly {
	p := bigint.Zeros(len(coeffs))
	for i, c := range coeffs {
		p[i].SetInt64(c)
	}
	return New(p...)
}

// FromRats returns p and the least den > 0 such that p/den has the given
// coefficients, the constant term first.
func FromRats(coeffs []*big.Rat) (p Poly, den *big.Int) {
	p, den = bigint.OverCommonDenominator(coeffs)
	return New(p...), den
}

// Linear returns the primitive polynomial of degree 1 whose root is r.
func Linear(r *big.Rat) Poly {
	return Poly{new(big.Int).Neg(r.Num()), new(big.Int).Set(r.Denom())}
}

// LinearRoot returns the root of a polynomial of degree 1.
func (p Poly) LinearRoot() *big.Rat { return new(big.Rat).SetFrac(new(big.Int).Neg(p[0]), p[1]) }

// Coefficients returns a copy of p's coefficients that the caller may change.
func (p Poly) Coefficients() []*big.Int {
	q := bigint.Zeros(len(p))
	for i, c := range p {
		q[i].Set(c)
	}
	return q
}

// Degree returns the degree, which is −1 for the zero polynomial.
func (p Poly) Degree() int { return len(p) - 1 }

// IsZero reports whether p is the zero polynomial.
func (p Poly) IsZero() bool { return len(p) == 0 }

// Coeff returns the coefficient of xⁱ.
func (p Poly) Coeff(i int) *big.Int {
	if i < 0 || i >= len(p) {
		return new(big.Int)
	}
	return p[i]
}

// Lead returns the leading coefficient, which is 0 for the zero polynomial.
func (p Poly) Lead() *big.Int { return p.Coeff(len(p) - 1) }

// BitLen returns the length in bits of the longest coefficient.
func (p Poly) BitLen() int {
	bits := 0
	for _, c := range p {
		bits = max(bits, c.BitLen())
	}
	return bits
}

// Equal reports whether p and q have the same coefficients.
func (p Poly) Equal(q Poly) bool { return p.Compare(q) == 0 }

// Compare orders polynomials by degree and then by coefficients, the leading
// one first.
func (p Poly) Compare(q Poly) int {
	if len(p) != len(q) {
		return cmp.Compare(len(p), len(q))
	}
	for i := len(p) - 1; i >= 0; i-- {
		if c := p[i].Cmp(q[i]); c != 0 {
			return c
		}
	}
	return 0
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return p.zip(q, (*big.Int).Add) }

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.zip(q, (*big.Int).Sub) }

func (p Poly) zip(q Poly, op func(z, x, y *big.Int) *big.Int) Poly {
	r := bigint.Zeros(max(len(p), len(q)))
	for i, z := range r {
		switch {
		case i >= len(q):
			r[i] = p[i]
		case i >= len(p):
			op(z, z, q[i])
		default:
			op(z, p[i], q[i])
		}
	}
	return New(r...)
}

// Neg returns −p.
func (p Poly) Neg() Poly { return Poly(nil).Sub(p) }

// Scale returns c·p.
func (p Poly) Scale(c *big.Int) Poly {
	r := bigint.Zeros(len(p))
	for i, a := range p {
		r[i].Mul(a, c)
	}
	return New(r...)
}

// QuoInt returns p/c, where c must divide every coefficient.
func (p Poly) QuoInt(c *big.Int) Poly {
	r := bigint.Zeros(len(p))
	for i, a := range p {
		r[i].Quo(a, c)
	}
	return New(r...)
}

// Derivative returns p′.
func (p Poly) Derivative() Poly {
	r := bigint.Zeros(max(len(p)-1, 0))
	for i, z := range r {
		z.Mul(p[i+1], z.SetInt64(int64(i+1)))
	}
	return New(r...)
}

// Compose returns p(q(x)).
func (p Poly) Compose(q Poly) Poly { return p.ComposeFrac(q, FromInts(1)) }

// ComposeFrac returns denⁿ·p(num/den), where n is the degree of p.
func (p Poly) ComposeFrac(num, den Poly) Poly {
	var r Poly
	power := FromInts(1)
	for i := len(p) - 1; i >= 0; i-- {
		r = r.Mul(num).Add(power.Scale(p[i]))
		if i > 0 {
			power = power.Mul(den)
		}
	}
	return r
}

// Reverse returns xⁿ·p(1/x), whose roots are the inverses of p's nonzero roots.
func (p Poly) Reverse() Poly {
	r := slices.Clone(p)
	slices.Reverse(r)
	return New(r...)
}

// Content returns the greatest common divisor of the coefficients, which is
// positive unless p is zero.
func (p Poly) Content() *big.Int {
	g := new(big.Int)
	for i := len(p) - 1; i >= 0 && g.BitLen() != 1; i-- {
		g.GCD(nil, nil, g, p[i])
	}
	return g
}

// Primitive returns p divided by its content, with the sign that makes the
// leading coefficient positive.
func (p Poly) Primitive() Poly {
	if p.IsZero() {
		return nil
	}
	c := p.Content()
	if p.Lead().Sign() < 0 {
		c.Neg(c)
	} else if c.BitLen() == 1 {
		return p
	}
	return p.QuoInt(c)
}

// EvalFrac returns denⁿ·p(num/den), where n is the degree of p.
func (p Poly) EvalFrac(num, den *big.Int) *big.Int {
	v, power, t := new(big.Int), big.NewInt(1), new(big.Int)
	shift := den.TrailingZeroBits()
	odd := new(big.Int).Rsh(den, shift)
	for k := range p {
		v.Set(t.Mul(v, num))
		v.Add(v, t.Lsh(t.Mul(p[len(p)-1-k], power), shift*uint(k)))
		power.Set(t.Mul(power, odd))
	}
	return v
}

// EvalRat returns p(x).
func (p Poly) EvalRat(x *big.Rat) *big.Rat {
	return new(big.Rat).SetFrac(p.EvalFrac(x.Num(), x.Denom()), bigint.Pow(x.Denom(), max(p.Degree(), 0)))
}

// SignAt returns the sign of p(x).
func (p Poly) SignAt(x *big.Rat) int { return p.EvalFrac(x.Num(), x.Denom()).Sign() }

// String writes p in the variable x.
func (p Poly) String() string { return p.Expr("x").String() }

// Expr returns p in the named variable, as in 23*x^2 - 53*x + 24.
func (p Poly) Expr(name string) (sum *expr.Expr) {
	for i := len(p) - 1; i > 0; i-- {
		if p[i].Sign() != 0 {
			sum = expr.AddProduct(sum, p[i], expr.Pow(expr.Var(name), i))
		}
	}
	if len(p) > 0 && p[0].Sign() != 0 {
		sum = expr.AddProduct(sum, p[0])
	}
	return cmp.Or(sum, expr.Small(0))
}

// EvalInterval returns an interval that holds p(t) for every t in x.
func (p Poly) EvalInterval(x interval.Real, prec uint) interval.Real {
	var v interval.Real
	for i := len(p) - 1; i >= 0; i-- {
		v = v.Mul(x, prec).Add(interval.FromBig(p[i]), prec)
	}
	return v
}

// EvalComplex returns a box that holds p(t) for every t in z. Each step can
// widen the box by √2 beyond what the true values need, so allow half a bit of
// precision for each degree.
func (p Poly) EvalComplex(z interval.Complex, prec uint) interval.Complex {
	var v interval.Complex
	for i := len(p) - 1; i >= 0; i-- {
		v = v.Mul(z, prec)
		v.Re = v.Re.Add(interval.FromBig(p[i]), prec)
	}
	return v
}
