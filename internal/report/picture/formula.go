package picture

import (
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/solution"
)

// A formula is a function of a family's parameters. It is NaN where it has no
// value.
type formula func(parameters []float64) float64

func undefined([]float64) float64 { return math.NaN() }

func compile(e *expr.Expr, parameters []solution.Parameter[float64]) formula {
	switch e.Op {
	case expr.OpInt:
		value, _ := new(big.Float).SetInt(e.Value).Float64()
		return func([]float64) float64 { return value }
	case expr.OpVar:
		if k := slices.IndexFunc(parameters, func(p solution.Parameter[float64]) bool { return p.Name == e.Name }); k >= 0 {
			return func(t []float64) float64 { return t[k] }
		}
	case expr.OpNeg:
		x := compile(e.X, parameters)
		return func(t []float64) float64 { return -x(t) }
	case expr.OpPow:
		x := compile(e.X, parameters)
		return func(t []float64) float64 { return math.Pow(x(t), float64(e.N)) }
	case expr.OpAdd, expr.OpSub, expr.OpMul, expr.OpDiv:
		return combine(e.Op, compile(e.X, parameters), compile(e.Y, parameters))
	}
	return undefined
}

func combine(op expr.Op, x, y formula) formula {
	switch op {
	case expr.OpAdd:
		return func(t []float64) float64 { return x(t) + y(t) }
	case expr.OpSub:
		return func(t []float64) float64 { return x(t) - y(t) }
	case expr.OpMul:
		return func(t []float64) float64 { return x(t) * y(t) }
	}
	return func(t []float64) float64 { return x(t) / y(t) }
}

// newtonStep moves the parameters along f's gradient towards f = 0, and returns
// the square of the distance.
func (f formula) newtonStep(t []float64) float64 {
	const h = 1e-7
	value, norm := f(t), 0.0
	if value == 0 {
		return 0
	}
	gradient := make([]float64, len(t))
	for k, old := range t {
		t[k] += h
		gradient[k] = (f(t) - value) / h
		t[k] = old
		norm += float64(gradient[k] * gradient[k])
	}
	for k := range t {
		t[k] -= float64(value / norm * gradient[k])
	}
	return value / norm * value
}
