package seqform

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/solution"
)

// A summand is an integer times some expressions.
type summand struct {
	scale   *big.Int
	factors []*expr.Expr
}

func (s summand) isPositive() bool { return s.scale.Sign() > 0 }

// times returns the summands multiplied by c.
func times(c *big.Int, summands []summand) []summand {
	return solution.Map(summands, func(s summand) summand { return summand{new(big.Int).Mul(c, s.scale), s.factors} })
}

// sum writes summands, with a positive one first if there is any, as in 1 - p and 3*p - 1.
func sum(summands []summand) (e *expr.Expr) {
	if len(summands) == 0 {
		return expr.Small(0)
	}
	if first := summands[0]; len(first.factors) == 0 && !first.isPositive() {
		summands = slices.Concat(summands[1:], summands[:1])
	}
	k := max(0, slices.IndexFunc(summands, summand.isPositive))
	for _, s := range slices.Concat(summands[k:k+1], summands[:k], summands[k+1:]) {
		e = expr.AddProduct(e, s.scale, s.factors...)
	}
	return e
}

// summands returns those of a factor that is no parameter.
func (w *writer) summands(n int) []summand {
	terms := slices.Clone(w.factors[n].terms)
	slices.SortFunc(terms, func(s, t product) int { return slices.Compare(s.factors, t.factors) })
	return w.nest(terms, 0)
}

// nest adds up sorted terms without their first few factors, which they share. It brackets those
// that share more, as in p + (1 - p)*(q + 2*(1 - q)*r), so that the formula grows as the tree does.
func (w *writer) nest(terms []product, shared int) (summands []summand) {
	for len(terms) > 0 {
		first, n := terms[0].factors, 1
		for len(first) > shared && n < len(terms) && terms[n].factors[shared] == first[shared] {
			n++
		}
		end := shared
		for last := terms[n-1].factors; end < len(first) && first[end] == last[end]; {
			end++
		}
		s := summand{terms[0].scale.Num(), solution.Map(first[shared:end], w.factor)}
		if n > 1 {
			inner := w.nest(terms[:n], end)
			if s.scale = big.NewInt(1); !slices.ContainsFunc(inner, summand.isPositive) {
				s.scale.Neg(s.scale)
			}
			s.factors = append(s.factors, sum(times(s.scale, inner)))
		}
		summands, terms = append(summands, s), terms[n:]
	}
	return summands
}

func (w *writer) factor(n int) *expr.Expr {
	if w.written[n] == nil {
		if s := w.factors[n].parameter; s != 0 {
			w.written[n] = expr.Var(w.names[s])
		} else {
			w.written[n] = sum(w.summands(n))
		}
	}
	return w.written[n]
}

// quotient writes one product over another, without the factors that they share.
func (w *writer) quotient(top, bottom product) *expr.Expr {
	scale := new(big.Rat).Quo(top.scale, bottom.scale)
	above, below := without(top.factors, bottom.factors), without(bottom.factors, top.factors)
	e := expr.Product(scale.Num(), solution.Map(above, w.factor)...)
	if len(above) == 1 && w.factors[above[0]].parameter == 0 {
		e = sum(times(scale.Num(), w.summands(above[0])))
	}
	if len(below) == 0 && scale.IsInt() {
		return e
	}
	return expr.Div(e, expr.Product(scale.Denom(), solution.Map(below, w.factor)...))
}

// condition says that a factor is not negative, with no minus sign before a summand, as in p + q <= 1.
func (w *writer) condition(n int) solution.Condition {
	var left, right []summand
	for _, s := range w.summands(n) {
		if s.isPositive() {
			right = append(right, s)
		} else {
			left = append(left, s)
		}
	}
	return solution.Condition{Left: sum(times(big.NewInt(-1), left)), Relation: solution.LessOrEqual, Right: sum(right)}
}
