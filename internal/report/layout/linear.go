package layout

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/expr"
)

// A linearForm holds the coefficient of each parameter, and under "" the constant.
type linearForm map[string]*big.Rat

// linearDifference returns left − right, or nil unless that is plainly linear with rational coefficients.
func linearDifference(left, right *expr.Expr) linearForm {
	f := linearForm{}
	if f.add(left, big.NewRat(1, 1)) && f.add(right, big.NewRat(-1, 1)) {
		return f
	}
	return nil
}

func (f linearForm) coefficient(name string) *big.Rat {
	if c := f[name]; c != nil {
		return c
	}
	return new(big.Rat)
}

// at returns the value where the named parameter is 1 and the others are 0, or for "" where all are 0.
func (f linearForm) at(name string) *big.Rat {
	if name == "" {
		return f.coefficient("")
	}
	return new(big.Rat).Add(f.coefficient(""), f.coefficient(name))
}

// add adds a multiple of a formula, and reports whether that is linear. It recurses as deep as
// writing the formula does.
func (f linearForm) add(e *expr.Expr, scale *big.Rat) bool {
	times := func(c *big.Rat) *big.Rat { return new(big.Rat).Mul(scale, c) }
	switch e.Op {
	case expr.OpInt:
		f[""] = new(big.Rat).Add(f.coefficient(""), times(new(big.Rat).SetInt(e.Value)))
		return true
	case expr.OpVar:
		f[e.Name] = new(big.Rat).Add(f.coefficient(e.Name), scale)
		return true
	case expr.OpNeg:
		return f.add(e.X, new(big.Rat).Neg(scale))
	case expr.OpAdd:
		return f.add(e.X, scale) && f.add(e.Y, scale)
	case expr.OpSub:
		return f.add(e.X, scale) && f.add(e.Y, new(big.Rat).Neg(scale))
	case expr.OpMul:
		if c := constantOf(e.Y); c != nil {
			return f.add(e.X, times(c))
		}
		c := constantOf(e.X)
		return c != nil && f.add(e.Y, times(c))
	case expr.OpDiv:
		c := constantOf(e.Y)
		return c != nil && c.Sign() != 0 && f.add(e.X, new(big.Rat).Quo(scale, c))
	default:
		return false
	}
}

// constantOf returns the value of a formula that is a rational number, and else nil.
func constantOf(e *expr.Expr) *big.Rat {
	if f := (linearForm{}); !hasParameter(e) && f.add(e, big.NewRat(1, 1)) {
		return f.at("")
	}
	return nil
}

func hasParameter(e *expr.Expr) bool {
	return e.Contains(func(x *expr.Expr) bool { return x.Op == expr.OpVar })
}

func isZero(e *expr.Expr) bool { return e.Op == expr.OpInt && e.Value.Sign() == 0 }

// eachParameter visits the names in some formulas, from left to right.
func eachParameter(visit func(name string), formulas ...*expr.Expr) {
	for _, e := range formulas {
		e.Contains(func(x *expr.Expr) bool {
			if x.Op == expr.OpVar {
				visit(x.Name)
			}
			return false
		})
	}
}
