package radical

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/expr"
)

// longFactorBits is the length from which a factor that all terms share is
// written once.
const longFactorBits = 10

// expr writes f over one denominator.
func (f form) expr() *expr.Expr {
	if len(f) <= 1 {
		return f.sum(term.expr)
	}
	c := f.content()
	if c.Num().BitLen() < longFactorBits {
		c.SetFrac(big.NewInt(1), new(big.Int).Set(c.Denom()))
	}
	return scaled(c, f.times(new(big.Rat).Inv(c)).sum(term.expr))
}

// termwise writes each term of f in its own shortest way.
func (f form) termwise() *expr.Expr { return f.sum(term.shortest) }

// sum adds and subtracts the terms, which write writes without their signs.
func (f form) sum(write func(term) *expr.Expr) *expr.Expr {
	e := expr.Small(0)
	for k, t := range f {
		size := write(term{new(big.Rat).Abs(t.coef), t.phase, t.surd})
		switch negative := t.coef.Sign() < 0; {
		case k == 0 && negative:
			e = expr.Neg(size)
		case k == 0:
			e = size
		case negative:
			e = expr.Sub(e, size)
		default:
			e = expr.Add(e, size)
		}
	}
	return e
}

// scaled writes c > 0 times the factors that are not nil.
func scaled(c *big.Rat, factors ...*expr.Expr) *expr.Expr {
	e := expr.Product(c.Num(), slices.DeleteFunc(factors, func(x *expr.Expr) bool { return x == nil })...)
	if c.IsInt() {
		return e
	}
	return expr.Div(e, expr.Int(c.Denom()))
}

// unit writes (−1)^phase, or returns nil for 1.
func (t term) unit() *expr.Expr {
	switch num, den := int(t.phase.Num().Int64()), int(t.phase.Denom().Int64()); den {
	case 1:
		return nil
	case 2:
		return &expr.Expr{Op: expr.OpImag}
	default:
		return expr.Pow(expr.Root(expr.Small(-1), den), num)
	}
}

// expr writes a term with a positive coefficient.
func (t term) expr() *expr.Expr {
	switch {
	case t.surd == nil:
		return scaled(t.coef, t.unit())
	case t.surd.inverse:
		num, den := new(big.Rat).SetInt(t.coef.Num()), new(big.Rat).SetInt(t.coef.Denom())
		return expr.Div(scaled(num, t.unit()), scaled(den, t.surd.root))
	}
	return scaled(t.coef, t.unit(), t.surd.root)
}

// shortest is expr, but also tries 2^(-1/5) for 2^(4/5)/2, and (2/3)^(1/5) for
// 162^(1/5)/3. Square roots keep their rational denominators, as is usual.
func (t term) shortest() *expr.Expr {
	s := t.surd
	if s == nil || s.powers == nil || s.inverse || s.index == 2 {
		return t.expr()
	}
	coef := new(big.Rat).Set(t.coef)
	complement, mixed := make([]bigint.Power, len(s.powers)), make([]bigint.Power, len(s.powers))
	mixedCoef := new(big.Rat).Set(t.coef)
	for k, p := range s.powers {
		complement[k], mixed[k] = bigint.Power{Base: p.Base, Exp: s.index - p.Exp}, p
		base := new(big.Rat).SetInt(p.Base)
		coef.Mul(coef, base)
		if new(big.Int).Mod(t.coef.Denom(), p.Base).Sign() == 0 {
			mixed[k].Exp -= s.index
			mixedCoef.Mul(mixedCoef, base)
		}
	}
	return shortest(scaled(mixedCoef, t.unit(), integerRoot(mixed, s.index, 1)), t.expr(),
		scaled(coef, t.unit(), integerRoot(complement, s.index, -1)))
}

// writeAll writes the forms, each term by itself if that is allowed and shorter.
func writeAll(forms []form, termwise bool) []*expr.Expr {
	written := make([]*expr.Expr, len(forms))
	for k, f := range forms {
		switch {
		case !termwise:
			written[k] = f.expr()
		case len(f) == 1:
			written[k] = f.termwise()
		default:
			written[k] = shortest(f.expr(), f.termwise())
		}
	}
	return written
}

// shortest returns the first of the shortest expressions.
func shortest(choices ...*expr.Expr) *expr.Expr {
	return slices.MinFunc(choices, func(a, b *expr.Expr) int { return len(a.String()) - len(b.String()) })
}

func length(exprs []*expr.Expr) (n int) {
	for _, e := range exprs {
		n += len(e.String())
	}
	return n
}
