package degenerate

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A formulaWriter writes the formulas of one family as a textbook would.
type formulaWriter struct {
	ctx   context.Context
	sys   *system.System
	piece *semialg.Piece
	// names holds the name of each variable that is a parameter.
	names         []string
	probabilities [][]*expr.Expr
	payoffs       []*expr.Expr
}

// newFormulaWriter writes the probabilities and payoffs, which are the piece's [outputs].
func newFormulaWriter(ctx context.Context, sys *system.System, piece *semialg.Piece) *formulaWriter {
	w := &formulaWriter{ctx: ctx, sys: sys, piece: piece, names: make([]string, len(sys.Vars))}
	for k, v := range piece.Parameters {
		w.names[v] = solution.ParameterName(k, len(piece.Parameters))
	}
	values := piece.Outputs
	for i, own := range sys.Support {
		row := slices.Repeat([]*expr.Expr{expr.Small(0)}, sys.Game.NumStrategies(i))
		for _, s := range own {
			row[s], values = w.fraction(values[0]), values[1:]
		}
		payoff := values[0]
		_, den := sys.Payoff(i)
		payoff.Scale = new(big.Rat).Quo(payoff.Scale, new(big.Rat).SetInt(den))
		w.probabilities, w.payoffs, values = append(w.probabilities, row), append(w.payoffs, w.fraction(payoff)), values[1:]
	}
	return w
}

// describe returns the formulas, with the parameters held to a region.
func (w *formulaWriter) describe(region semialg.Region) solution.Description[qbar.Real] {
	d := solution.Description[qbar.Real]{Probabilities: w.probabilities, Payoffs: w.payoffs, Conditions: solution.Map(region.Relations, w.condition)}
	for k, v := range w.piece.Parameters {
		ranges := solution.Map(region.Ranges[k], func(r semialg.Range) solution.Range[qbar.Real] {
			return solution.Range[qbar.Real]{Lower: (*solution.Bound[qbar.Real])(r.Lower), Upper: (*solution.Bound[qbar.Real])(r.Upper)}
		})
		x := w.sys.Vars[v]
		d.Parameters = append(d.Parameters, solution.Parameter[qbar.Real]{Name: w.names[v], Player: x.Player, Strategy: x.Strategy, Ranges: ranges})
	}
	return d
}

// polynomial writes f by rising degree, as in 1 - p, or by falling degree if only
// that avoids a leading minus, as in 3*p - 1.
func (w *formulaWriter) polynomial(f mpoly.Poly) *expr.Expr {
	terms := slices.Clone(f.Terms())
	slices.SortStableFunc(terms, func(s, t mpoly.Term) int { return s.Degree() - t.Degree() })
	if len(terms) > 0 && terms[0].Coeff.Sign() < 0 {
		slices.SortStableFunc(terms, func(s, t mpoly.Term) int { return t.Degree() - s.Degree() })
	}
	if k := slices.IndexFunc(terms, func(t mpoly.Term) bool { return t.Coeff.Sign() > 0 }); k > 0 {
		terms = slices.Concat(terms[k:k+1], terms[:k], terms[k+1:])
	}
	return mpoly.Expr(terms, w.names)
}

// orient returns the factors with the signs that make them positive at the
// sample, and whether that changed the sign of their product.
func (w *formulaWriter) orient(factors []mpoly.Poly) (oriented []mpoly.Poly, flipped bool) {
	for _, f := range factors {
		// The sign fails only if the context ends, which the caller checks.
		if sign, _ := w.piece.Sample.Sign(w.ctx, f); sign < 0 {
			f, flipped = f.Neg(), !flipped
		}
		oriented = append(oriented, f)
	}
	slices.SortStableFunc(oriented, func(f, g mpoly.Poly) int { return len(f.Terms()) - len(g.Terms()) })
	return oriented, flipped
}

// product writes c times the polynomials, with powers for those that repeat.
func (w *formulaWriter) product(c *big.Int, factors []mpoly.Poly) *expr.Expr {
	var powers []*expr.Expr
	for rest := slices.Clone(factors); len(rest) > 0; {
		f, before := rest[0], len(rest)
		rest = slices.DeleteFunc(rest, f.Equal)
		powers = append(powers, expr.Pow(w.polynomial(f), before-len(rest)))
	}
	return expr.Product(c, powers...)
}

// fraction writes a rational function, as in (1 - p)/(2 - p).
func (w *formulaWriter) fraction(f semialg.Fraction) *expr.Expr {
	num, flippedNum := w.orient(f.Num)
	den, flippedDen := w.orient(f.Den)
	scale := new(big.Int).Set(f.Scale.Num())
	if flippedNum != flippedDen {
		scale.Neg(scale)
	}
	top := w.product(scale, num)
	if len(num) == 1 && len(num[0].Terms()) > 1 {
		top = w.polynomial(num[0].Scale(scale))
	}
	if len(den) == 0 && f.Scale.IsInt() {
		return top
	}
	return expr.Div(top, w.product(f.Scale.Denom(), den))
}

// relations gives, by the signs of a condition's right side minus its left, how they compare.
var relations = [...]solution.Relation{
	semialg.Zero: solution.Equal, semialg.NonZero: solution.NotEqual, semialg.Positive: solution.Less, semialg.NonNegative: solution.LessOrEqual,
}

// condition writes a relation with no minus signs, as in p + q < 1, or as the
// sign of a product.
func (w *formulaWriter) condition(r semialg.Relation) solution.Condition {
	signs := r.Signs
	negate := signs.Has(-1) && !signs.Has(+1)
	if negate {
		signs ^= semialg.NonZero
	}
	if len(r.Factors) > 1 {
		oriented, flipped := w.orient(r.Factors)
		sign := big.NewInt(1)
		if flipped != negate {
			sign.Neg(sign)
		}
		return solution.Condition{Left: expr.Small(0), Relation: relations[signs], Right: w.product(sign, oriented)}
	}
	f := r.Factors[0]
	// An equation has its leading term on the left.
	if negate || signs == semialg.Zero || signs == semialg.NonZero {
		f = f.Neg()
	}
	right := mpoly.FromTerms(f.NumVars(), slices.DeleteFunc(slices.Clone(f.Terms()), func(t mpoly.Term) bool {
		return t.Coeff.Sign() < 0
	}))
	return solution.Condition{Left: w.polynomial(right.Sub(f)), Relation: relations[signs], Right: w.polynomial(right)}
}
