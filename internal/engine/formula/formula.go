// Package formula writes the formulas and conditions of families as a textbook would.
package formula

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/solution"
)

// A Writer writes those of one family.
type Writer struct {
	// Names holds the name of each variable that is a parameter.
	Names []string
	// Sign returns that of a polynomial at a member. It only steers the look of formulas.
	Sign func(mpoly.Poly) int
}

// At returns the writer for a family with the given sample.
func At(ctx context.Context, sample semialg.Point, names []string) Writer {
	return Writer{names, func(f mpoly.Poly) int {
		sign, _ := sample.Sign(ctx, f)
		return sign
	}}
}

// Ranges converts those of a region's parameter.
func Ranges(ranges []semialg.Range) []solution.Range[qbar.Real] {
	return solution.Map(ranges, func(r semialg.Range) solution.Range[qbar.Real] {
		return solution.Range[qbar.Real]{Lower: (*solution.Bound[qbar.Real])(r.Lower), Upper: (*solution.Bound[qbar.Real])(r.Upper)}
	})
}

// Polynomial writes f by rising degree, as in 1 - p, or by falling degree if only
// that avoids a leading minus, as in 3*p - 1.
func (w Writer) Polynomial(f mpoly.Poly) *expr.Expr {
	terms := slices.Clone(f.Terms())
	slices.SortStableFunc(terms, func(s, t mpoly.Term) int { return s.Degree() - t.Degree() })
	if len(terms) > 0 && terms[0].Coeff.Sign() < 0 {
		slices.SortStableFunc(terms, func(s, t mpoly.Term) int { return t.Degree() - s.Degree() })
	}
	if k := slices.IndexFunc(terms, func(t mpoly.Term) bool { return t.Coeff.Sign() > 0 }); k > 0 {
		terms = slices.Concat(terms[k:k+1], terms[:k], terms[k+1:])
	}
	return mpoly.Expr(terms, w.Names)
}

// orient returns the factors with the signs that make them positive at the
// sample, and whether that changed the sign of their product.
func (w Writer) orient(factors []mpoly.Poly) (oriented []mpoly.Poly, flipped bool) {
	for _, f := range factors {
		if w.Sign(f) < 0 {
			f, flipped = f.Neg(), !flipped
		}
		oriented = append(oriented, f)
	}
	slices.SortStableFunc(oriented, func(f, g mpoly.Poly) int { return len(f.Terms()) - len(g.Terms()) })
	return oriented, flipped
}

// product writes c times the polynomials, with powers for those that repeat.
func (w Writer) product(c *big.Int, factors []mpoly.Poly) *expr.Expr {
	var powers []*expr.Expr
	for rest := slices.Clone(factors); len(rest) > 0; {
		f, before := rest[0], len(rest)
		rest = slices.DeleteFunc(rest, f.Equal)
		powers = append(powers, expr.Pow(w.Polynomial(f), before-len(rest)))
	}
	return expr.Product(c, powers...)
}

// Fraction writes a rational function, as in (1 - p)/(2 - p).
func (w Writer) Fraction(f semialg.Fraction) *expr.Expr {
	num, flippedNum := w.orient(f.Num)
	den, flippedDen := w.orient(f.Den)
	scale := new(big.Int).Set(f.Scale.Num())
	if flippedNum != flippedDen {
		scale.Neg(scale)
	}
	top := w.product(scale, num)
	if len(num) == 1 && len(num[0].Terms()) > 1 {
		top = w.Polynomial(num[0].Scale(scale))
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

// Condition writes a relation with no minus signs, as in p + q < 1, or as the
// sign of a product.
func (w Writer) Condition(r semialg.Relation) solution.Condition {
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
	return solution.Condition{Left: w.Polynomial(right.Sub(f)), Relation: relations[signs], Right: w.Polynomial(right)}
}
