package algebraic

import (
	"context"
	"errors"
	"fmt"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// The limits keep a short text from asking for unbounded work. They apply to the
// polynomial of each intermediate value, as estimated before it is computed.
const (
	maxDegree = 64
	// maxSize bounds the degree squared times the bits of a coefficient.
	maxSize = 1 << 21
	// maxWork bounds the sum of those sizes.
	maxWork = 16 * maxSize
	// maxDepth bounds the length of a chain of operations.
	maxDepth = 1000
)

var errTooLarge = errors.New("the number is too large or too deeply nested to compute with")

// Parse reads a real number written with integers, decimals, + - * /,
// parentheses, sqrt(x), x^n and x^(p/q). Decimals are exact: "0.1" is 1/10.
// Roots of negative numbers are refused, and so are expressions whose parts
// would have a degree above 64 or some hundred thousand digits.
func Parse(text string) (Number, error) {
	e, err := expr.Parse(text)
	if err != nil {
		return Number{}, err
	}
	x, err := new(evaluator).value(context.Background(), e, 0)
	return Number(x), err
}

// An evaluator counts the work spent on one text.
type evaluator struct{ work int }

func (v *evaluator) value(ctx context.Context, e *expr.Expr, depth int) (x qbar.Real, err error) {
	switch e.Op {
	case expr.OpInt:
		return qbar.FromBig(e.Value), nil
	case expr.OpVar:
		return x, fmt.Errorf("%.20q is not a number", e.Name)
	case expr.OpImag:
		return x, errors.New("the imaginary unit I is not a real number")
	case expr.OpPi, expr.OpCos, expr.OpAcos:
		return x, errors.New("pi, cos and acos are not supported; use fractions and roots")
	}
	if depth > maxDepth {
		return x, errTooLarge
	}
	if x, err = v.value(ctx, e.X, depth+1); err != nil {
		return x, err
	}
	if e.Y == nil {
		return v.unary(ctx, e, x)
	}
	y, err := v.value(ctx, e.Y, depth+1)
	if err != nil {
		return x, err
	}
	return v.binary(ctx, e.Op, x, y)
}

func (v *evaluator) unary(ctx context.Context, e *expr.Expr, x qbar.Real) (qbar.Real, error) {
	degree, bits := x.Degree(), height(x)
	switch e.Op {
	case expr.OpPow:
		if err := v.spend(degree, bits*max(e.N, -e.N)); err != nil {
			return x, err
		}
		return x.Pow(ctx, e.N)
	case expr.OpRoot:
		if err := v.spend(degree*e.N, bits); err != nil {
			return x, err
		}
		return x.Root(ctx, e.N)
	}
	return x.Neg(), v.spend(degree, bits)
}

func (v *evaluator) binary(ctx context.Context, op expr.Op, x, y qbar.Real) (qbar.Real, error) {
	if err := v.spend(x.Degree()*y.Degree(), height(x)*y.Degree()+height(y)*x.Degree()); err != nil {
		return x, err
	}
	switch op {
	case expr.OpAdd:
		return x.Add(ctx, y)
	case expr.OpSub:
		return x.Sub(ctx, y)
	case expr.OpMul:
		return x.Mul(ctx, y)
	}
	return x.Quo(ctx, y)
}

func height(x qbar.Real) int {
	p, _ := x.MinPoly()
	return p.BitLen()
}

// spend accounts for a result with a polynomial of the given degree and
// coefficient length.
func (v *evaluator) spend(degree, bits int) error {
	if degree > maxDegree {
		return fmt.Errorf("the expression needs numbers of degree %d, and the limit is %d", degree, maxDegree)
	}
	size := degree * degree * bits
	if v.work += size; size > maxSize || v.work > maxWork {
		return errTooLarge
	}
	return nil
}
