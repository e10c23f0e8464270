package galois

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// Limits on a polynomial that is read from text, and on every part of it.
const (
	MaxDegree = 1000
	MaxDigits = 20000

	maxBits = MaxDigits * 3322 / 1000
	// maxWork bounds the machine words in all intermediate results, where one in a
	// product counts as productCost. It keeps a short text from taking minutes.
	maxWork     = 1 << 28
	productCost = 64
)

// Parse reads a polynomial in one variable with rational coefficients, in the
// syntax of [expr.Parse], and returns a multiple with integer coefficients.
func Parse(text string) (poly.Poly, error) {
	e, err := expr.Parse(text)
	if err != nil {
		return nil, err
	}
	var x expander
	q, err := x.expand(e)
	return q.num, err
}

// A quotient is a polynomial over a nonzero integer.
type quotient struct {
	num poly.Poly
	den *big.Int
}

func constant(n *big.Int) quotient { return quotient{poly.New(n), big.NewInt(1)} }

// An expander multiplies out an expression.
type expander struct {
	variable string
	work     int
}

func (x *expander) expand(e *expr.Expr) (quotient, error) {
	switch e.Op {
	case expr.OpInt:
		return x.admit(constant(e.Value), 1)
	case expr.OpVar:
		if x.variable != "" && x.variable != e.Name {
			return quotient{}, fmt.Errorf("there must be one variable, not both %.20s and %.20s", x.variable, e.Name)
		}
		x.variable = e.Name
		return quotient{poly.FromInts(0, 1), big.NewInt(1)}, nil
	case expr.OpNeg, expr.OpPow:
		a, err := x.expand(e.X)
		if err != nil || e.Op == expr.OpNeg {
			return quotient{a.num.Neg(), a.den}, err
		}
		return x.power(a, e.N)
	case expr.OpAdd, expr.OpSub, expr.OpMul, expr.OpDiv:
		return x.binary(e)
	}
	return quotient{}, errors.New("coefficients must be rational and exponents whole: roots, I, pi and cosines are not allowed")
}

func (x *expander) binary(e *expr.Expr) (quotient, error) {
	a, err := x.expand(e.X)
	if err != nil {
		return quotient{}, err
	}
	b, err := x.expand(e.Y)
	if err == nil && e.Op == expr.OpDiv {
		b, err = b.inverse()
	}
	if err != nil {
		return quotient{}, err
	}
	if e.Op == expr.OpMul || e.Op == expr.OpDiv {
		return x.product(a, b)
	}
	if e.Op == expr.OpSub {
		b.num = b.num.Neg()
	}
	if a.den.Cmp(b.den) == 0 {
		return x.admit(quotient{a.num.Add(b.num), a.den}, 1)
	}
	den := bigint.LCM(a.den, b.den)
	over := func(q quotient) poly.Poly { return q.num.Scale(new(big.Int).Quo(den, q.den)) }
	return x.admit(quotient{over(a).Add(over(b)), den}, 1+den.BitLen()/productCost)
}

func (q quotient) inverse() (quotient, error) {
	switch {
	case q.num.IsZero():
		return quotient{}, errors.New("it divides by zero")
	case q.num.Degree() > 0:
		return quotient{}, errors.New("it divides by the variable, so it is not a polynomial")
	}
	c := q.num.Lead()
	return quotient{poly.New(bigint.Mul(q.den, big.NewInt(int64(c.Sign())))), new(big.Int).Abs(c)}, nil
}

func (x *expander) product(a, b quotient) (quotient, error) {
	if a.num.Degree()+b.num.Degree() > MaxDegree {
		return quotient{}, fmt.Errorf("the degree may be at most %d", MaxDegree)
	}
	return x.admit(quotient{a.num.Mul(b.num), bigint.Mul(a.den, b.den)}, productCost)
}

func (x *expander) power(base quotient, n int) (result quotient, err error) {
	if n < 0 {
		n = -n
		base, err = base.inverse()
	}
	for result = constant(big.NewInt(1)); n > 0 && err == nil; n /= 2 {
		if n%2 == 1 {
			result, err = x.product(result, base)
		}
		if n > 1 && err == nil {
			base, err = x.product(base, base)
		}
	}
	return result, err
}

// admit checks a new intermediate result against the limits.
func (x *expander) admit(q quotient, cost int) (quotient, error) {
	if max(q.num.BitLen(), q.den.BitLen()) > maxBits {
		return quotient{}, fmt.Errorf("a coefficient may have at most %d digits", MaxDigits)
	}
	x.work += cost * (1 + q.den.BitLen()/64)
	for _, c := range q.num {
		x.work += cost * (1 + c.BitLen()/64)
	}
	if x.work > maxWork {
		return quotient{}, errors.New("it is too large to multiply out")
	}
	return q, nil
}
