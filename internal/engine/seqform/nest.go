package seqform

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/formula"
	"github.com/exnash/exnash/internal/solution"
)

// A summand is an integer times some parts, which are parameters and brackets.
type summand struct {
	scale *big.Int
	parts []*expr.Expr
}

// An outline is the outermost level of a formula, with a variable in place of each part.
type outline struct {
	formula.Writer
	polynomials []mpoly.Poly
	parts       map[string]*expr.Expr
}

// newOutline has a polynomial for each list of summands. All count as positive.
func newOutline(sums ...[]summand) outline {
	var parts []*expr.Expr
	for _, s := range slices.Concat(sums...) {
		parts = append(parts, s.parts...)
	}
	o := outline{Writer: formula.Writer{Names: mpoly.Names(len(parts)), Sign: func(mpoly.Poly) int { return 1 }}, parts: map[string]*expr.Expr{}}
	for _, sum := range sums {
		o.polynomials = append(o.polynomials, mpoly.FromTerms(len(parts), solution.Map(sum, func(s summand) mpoly.Term {
			exponents := make([]int, len(parts))
			for _, part := range s.parts {
				v := len(o.parts)
				exponents[v], o.parts[o.Names[v]] = 1, part
			}
			return mpoly.Term{Coeff: s.scale, Exp: exponents}
		})))
	}
	return o
}

// fill returns e with the parts in place of their variables.
func (o outline) fill(e *expr.Expr) *expr.Expr {
	if e == nil {
		return nil
	}
	if e.Op == expr.OpVar {
		return o.parts[e.Name]
	}
	filled := *e
	filled.X, filled.Y = o.fill(e.X), o.fill(e.Y)
	return &filled
}

func bracket(sum []summand) *expr.Expr {
	o := newOutline(sum)
	return o.fill(o.Polynomial(o.polynomials[0]))
}

// summands returns those of a factor that is no parameter.
func (w *writer) summands(n int) []summand {
	terms := slices.Clone(w.factors[n].terms)
	slices.SortFunc(terms, func(s, t product) int { return slices.Compare(s.factors, t.factors) })
	return w.nest(terms, 0)
}

// nest adds up sorted terms without their first few factors, which they share. It brackets those
// that share more, as in p + (1 - p)*(q + 2*(1 - q)*r), so that the formula grows as the tree does.
func (w *writer) nest(terms []product, shared int) (sum []summand) {
	for len(terms) > 0 {
		first, n := terms[0].factors, 1
		for len(first) > shared && n < len(terms) && terms[n].factors[shared] == first[shared] {
			n++
		}
		end := shared
		for last := terms[n-1].factors; end < len(first) && first[end] == last[end]; {
			end++
		}
		s := summand{terms[0].scale.Num(), solution.Map(first[shared:end], w.part)}
		if n > 1 {
			inner := w.nest(terms[:n], end)
			s.scale = big.NewInt(1)
			if !slices.ContainsFunc(inner, func(t summand) bool { return t.scale.Sign() > 0 }) {
				s.scale.Neg(s.scale)
				inner = solution.Map(inner, func(t summand) summand { return summand{new(big.Int).Neg(t.scale), t.parts} })
			}
			s.parts = append(s.parts, bracket(inner))
		}
		sum, terms = append(sum, s), terms[n:]
	}
	return sum
}

// part writes a factor.
func (w *writer) part(n int) *expr.Expr {
	if w.written[n] == nil {
		if s := w.factors[n].parameter; s != 0 {
			w.written[n] = expr.Var(w.names[s])
		} else {
			w.written[n] = bracket(w.summands(n))
		}
	}
	return w.written[n]
}

// quotient writes one product over another, without the factors that they share.
func (w *writer) quotient(top, bottom product) *expr.Expr {
	above, below := without(top.factors, bottom.factors), without(bottom.factors, top.factors)
	sums := solution.Map(slices.Concat(above, below), func(n int) []summand { return []summand{{big.NewInt(1), []*expr.Expr{w.part(n)}}} })
	if len(above) == 1 && w.factors[above[0]].parameter == 0 {
		sums[0] = w.summands(above[0]) // so that the scale is multiplied in
	}
	o, scale := newOutline(sums...), new(big.Rat).Quo(top.scale, bottom.scale)
	return o.fill(o.Fraction(semialg.Fraction{Scale: scale, Num: o.polynomials[:len(above)], Den: o.polynomials[len(above):]}))
}

// condition says that a factor is not negative.
func (w *writer) condition(n int) solution.Condition {
	o := newOutline(w.summands(n))
	c := o.Condition(semialg.Relation{Factors: o.polynomials, Signs: semialg.NonNegative})
	return solution.Condition{Left: o.fill(c.Left), Relation: c.Relation, Right: o.fill(c.Right)}
}
