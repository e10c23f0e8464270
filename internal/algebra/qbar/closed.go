package qbar

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// ClosedForm writes x with integers and one root: 2/5, (53 - sqrt(601))/46 or
// 1 - 3*(1/2)^(1/5). It does so for degrees 1 and 2 and for numbers a + b·c^(1/n). It
// returns nil for others, and if x shows no minimal polynomial.
func (x Real) ClosedForm() *expr.Expr {
	switch x.Degree() {
	case 0:
		return nil
	case 1:
		return expr.Rat(x.value())
	case 2:
		return x.quadraticForm()
	}
	return x.src.binomialForm()
}

// ShareRadicands replaces the numbers by equal ones whose closed forms have the
// same square root wherever they lie in the same quadratic field. That removes
// square factors which are too large to be found by factoring.
func ShareRadicands(lists ...[]Real) {
	var radicands []*big.Int
	for _, list := range lists {
		for k, x := range list {
			if x.Degree() != 2 {
				continue
			}
			d := x.src.minpoly.Discriminant()
			field := slices.IndexFunc(radicands, func(r *big.Int) bool {
				_, square := bigint.ExactRoot(bigint.Mul(r, d), 2)
				return square
			})
			if field < 0 {
				field, radicands = len(radicands), append(radicands, d)
			}
			// The gcd is taken in place, so earlier numbers of the field get it too.
			list[k].radicand = radicands[field].GCD(nil, nil, radicands[field], d)
		}
	}
}

func (x Real) quadraticForm() *expr.Expr {
	p := x.src.minpoly
	d := p.Discriminant()
	outside, inside := splitPower(cmp.Or(x.radicand, d), 2)
	outside.Sqrt(d.Quo(d, inside))
	outside.Mul(outside, big.NewInt(int64(signAt(p.Derivative(), x.src.narrow))))
	den := new(big.Int).Lsh(p[2], 1)
	a, b := new(big.Rat).SetFrac(new(big.Int).Neg(p[1]), den), new(big.Rat).SetFrac(outside, den)
	return linearForm(a, b, expr.Root(expr.Int(inside), 2))
}

// binomialForm returns nil unless the minimal polynomial is a multiple of (x − a)ⁿ − c.
func (s *source) binomialForm() *expr.Expr {
	p, n := s.minpoly, s.minpoly.Degree()
	// The roots' mean is a, and the derivative must be a multiple of (x − a)ⁿ⁻¹:
	// (x − a)·p″ = (n − 1)·p′, which is checked term by term.
	den := new(big.Int).Mul(p[n], big.NewInt(int64(-n)))
	for k := n - 2; k >= 1; k-- {
		left := bigint.Mul(p[k], new(big.Int).Mul(den, big.NewInt(int64(k-n))))
		right := bigint.Mul(p[k+1], new(big.Int).Mul(p[n-1], big.NewInt(int64(k+1))))
		if left.Cmp(right) != 0 {
			return nil
		}
	}
	a := new(big.Rat).SetFrac(p[n-1], den)
	c := p.EvalRat(a)
	c.Abs(c.Quo(c, new(big.Rat).SetInt(p[n])))
	outNum, inNum := splitPower(c.Num(), n)
	outDen, inDen := splitPower(c.Denom(), n)
	b := new(big.Rat).SetFrac(outNum, outDen)
	if signAt(poly.Linear(a), s.narrow) < 0 {
		b.Neg(b)
	}
	return linearForm(a, b, expr.Root(expr.Rat(new(big.Rat).SetFrac(inNum, inDen)), n))
}

// linearForm writes a + b·root over one denominator, for b ≠ 0.
func linearForm(a, b *big.Rat, root *expr.Expr) (form *expr.Expr) {
	nums, den := poly.FromRats([]*big.Rat{a, b})
	if a.Sign() != 0 {
		form = expr.Int(nums[0])
	}
	if form = expr.AddProduct(form, nums[1], root); den.BitLen() == 1 {
		return form
	}
	return expr.Div(form, expr.Int(den))
}

// splitPower returns fresh integers with x = outsideⁿ·inside, for x > 0, and
// makes inside as small as bounded effort can.
func splitPower(x *big.Int, n int) (outside, inside *big.Int) {
	outside, inside = big.NewInt(1), big.NewInt(1)
	for _, p := range bigint.Split(x) {
		outside.Mul(outside, bigint.Pow(p.Base, p.Exp/n))
		inside.Mul(inside, bigint.Pow(p.Base, p.Exp%n))
	}
	return outside, inside
}
