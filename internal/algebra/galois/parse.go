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
	return q.Num, err
}

// An expander multiplies out an expression.
type expander struct {
	variable string
	work     int
}

func (x *expander) expand(e *expr.Expr) (poly.Rat, error) {
	switch e.Op {
	case expr.OpInt:
		return x.checkLimits(poly.New(e.Value).Rat(), 1)
	case expr.OpVar:
		if x.variable != "" && x.variable != e.Name {
			return poly.Rat{}, fmt.Errorf("there must be one variable, not both %.20s and %.20s", x.variable, e.Name)
		}
		x.variable = e.Name
		return poly.FromInts(0, 1).Rat(), nil
	case expr.OpNeg, expr.OpPow:
		a, err := x.expand(e.X)
		if err != nil || e.Op == expr.OpNeg {
			return poly.Rat{Num: a.Num.Neg(), Den: a.Den}, err
		}
		return x.power(a, e.N)
	case expr.OpAdd, expr.OpSub, expr.OpMul, expr.OpDiv:
		return x.binary(e)
	}
	return poly.Rat{}, errors.New("coefficients must be rational and exponents whole: roots, I, pi and cosines are not allowed")
}

func (x *expander) binary(e *expr.Expr) (poly.Rat, error) {
	a, err := x.expand(e.X)
	if err != nil {
		return poly.Rat{}, err
	}
	b, err := x.expand(e.Y)
	if err == nil && e.Op == expr.OpDiv {
		b, err = reciprocal(b)
	}
	if err != nil {
		return poly.Rat{}, err
	}
	if e.Op == expr.OpMul || e.Op == expr.OpDiv {
		return x.product(a, b)
	}
	if e.Op == expr.OpSub {
		b.Num = b.Num.Neg()
	}
	sum, cost := a.Add(b), 1
	if a.Den.Cmp(b.Den) != 0 {
		cost += sum.Den.BitLen() / productCost
	}
	return x.checkLimits(sum, cost)
}

func reciprocal(q poly.Rat) (poly.Rat, error) {
	switch {
	case q.Num.IsZero():
		return poly.Rat{}, errors.New("it divides by zero")
	case q.Num.Degree() > 0:
		return poly.Rat{}, errors.New("it divides by the variable, so it is not a polynomial")
	}
	c := q.Num.Lead()
	return poly.Rat{Num: poly.New(bigint.Mul(q.Den, big.NewInt(int64(c.Sign())))), Den: new(big.Int).Abs(c)}, nil
}

func (x *expander) product(a, b poly.Rat) (poly.Rat, error) {
	if a.Num.Degree()+b.Num.Degree() > MaxDegree {
		return poly.Rat{}, fmt.Errorf("the degree may be at most %d", MaxDegree)
	}
	return x.checkLimits(poly.Rat{Num: a.Num.Mul(b.Num), Den: bigint.Mul(a.Den, b.Den)}, productCost)
}

func (x *expander) power(base poly.Rat, n int) (result poly.Rat, err error) {
	if n < 0 {
		n = -n
		base, err = reciprocal(base)
	}
	for result = poly.FromInts(1).Rat(); n > 0 && err == nil; n /= 2 {
		if n%2 == 1 {
			result, err = x.product(result, base)
		}
		if n > 1 && err == nil {
			base, err = x.product(base, base)
		}
	}
	return result, err
}

// checkLimits checks a new intermediate result against the limits.
func (x *expander) checkLimits(q poly.Rat, cost int) (poly.Rat, error) {
	if max(q.Num.BitLen(), q.Den.BitLen()) > maxBits {
		return poly.Rat{}, fmt.Errorf("a coefficient may have at most %d digits", MaxDigits)
	}
	x.work += cost * (1 + q.Den.BitLen()/64)
	for _, c := range q.Num {
		x.work += cost * (1 + c.BitLen()/64)
	}
	if x.work > maxWork {
		return poly.Rat{}, errors.New("it is too large to multiply out")
	}
	return q, nil
}
