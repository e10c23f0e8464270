package degenerate

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/semialg"
)

// parameterName names parameter k of so many.
func parameterName(k, count int) string {
	const letters = "pqrstuvw"
	if count > len(letters) {
		return "p" + strconv.Itoa(k+1)
	}
	return letters[k : k+1]
}

// A writer writes the formulas of one family as a textbook would.
type writer struct {
	ctx    context.Context
	names  []string
	sample semialg.Point
}

// polynomial writes f by rising degree, as in 1 - p, or by falling degree if only
// that avoids a leading minus, as in 3*p - 1.
func (w writer) polynomial(f mpoly.Poly) string {
	if f.IsZero() {
		return "0"
	}
	terms := slices.Clone(f.Terms())
	slices.SortStableFunc(terms, func(s, t mpoly.Term) int { return s.Degree() - t.Degree() })
	if terms[0].Coeff.Sign() < 0 {
		slices.SortStableFunc(terms, func(s, t mpoly.Term) int { return t.Degree() - s.Degree() })
	}
	if k := slices.IndexFunc(terms, func(t mpoly.Term) bool { return t.Coeff.Sign() > 0 }); k > 0 {
		terms = slices.Concat(terms[k:k+1], terms[:k], terms[k+1:])
	}
	var b strings.Builder
	for k, t := range terms {
		text := mpoly.FromTerms(f.NumVars(), terms[k:k+1]).Format(w.names)
		switch {
		case k == 0:
		case t.Coeff.Sign() < 0:
			text = " - " + text[1:]
		default:
			text = " + " + text
		}
		b.WriteString(text)
	}
	return b.String()
}

// orient returns the factors with the signs that make them positive at the
// sample, and whether that changed the sign of their product.
func (w writer) orient(factors []mpoly.Poly) (oriented []mpoly.Poly, flipped bool) {
	for _, f := range factors {
		// The sign fails only if the context ends, which the caller checks.
		if sign, _ := w.sample.Sign(w.ctx, f); sign < 0 {
			f, flipped = f.Neg(), !flipped
		}
		oriented = append(oriented, f)
	}
	slices.SortStableFunc(oriented, func(f, g mpoly.Poly) int { return len(f.Terms()) - len(g.Terms()) })
	return oriented, flipped
}

// product returns the written factors of c times the polynomials.
func (w writer) product(c *big.Int, factors []mpoly.Poly) []string {
	var parts []string
	if len(factors) == 0 || c.CmpAbs(big.NewInt(1)) != 0 {
		parts = append(parts, new(big.Int).Abs(c).String())
	}
	for k, f := range factors {
		if slices.ContainsFunc(factors[:k], f.Equal) {
			continue
		}
		text := w.polynomial(f)
		if len(f.Terms()) > 1 || strings.HasPrefix(text, "-") {
			text = "(" + text + ")"
		}
		if power := len(factors) - len(slices.DeleteFunc(slices.Clone(factors), f.Equal)); power > 1 {
			text += "^" + strconv.Itoa(power)
		}
		parts = append(parts, text)
	}
	if c.Sign() < 0 {
		parts[0] = "-" + parts[0]
	}
	return parts
}

// fraction writes a rational function, as in (1 - p)/(2 - p).
func (w writer) fraction(f semialg.Fraction) string {
	num, flippedNum := w.orient(f.Num)
	den, flippedDen := w.orient(f.Den)
	scale := new(big.Int).Set(f.Scale.Num())
	if flippedNum != flippedDen {
		scale.Neg(scale)
	}
	whole := len(den) == 0 && f.Scale.IsInt()
	top := strings.Join(w.product(scale, num), "*")
	if len(num) == 1 && len(num[0].Terms()) > 1 {
		if top = w.polynomial(num[0].Scale(scale)); !whole {
			top = "(" + top + ")"
		}
	}
	if whole {
		return top
	}
	parts := w.product(f.Scale.Denom(), den)
	if len(parts) > 1 {
		return top + "/(" + strings.Join(parts, "*") + ")"
	}
	return top + "/" + parts[0]
}

func (w writer) region(r semialg.Region) Region {
	written := Region{Ranges: r.Ranges}
	for _, relation := range r.Relations {
		written.Conditions = append(written.Conditions, w.condition(relation))
	}
	return written
}

// condition writes a relation with no minus signs, as in p + q < 1, or as the
// sign of a product.
func (w writer) condition(r semialg.Relation) Condition {
	factors, signs := slices.Clone(r.Factors), r.Signs
	negate := signs.Has(-1) && !signs.Has(+1)
	if negate {
		signs ^= semialg.NonZero
	}
	if len(factors) > 1 {
		oriented, flipped := w.orient(factors)
		sign := big.NewInt(1)
		if flipped != negate {
			sign.Neg(sign)
		}
		return Condition{"0", strings.Join(w.product(sign, oriented), "*"), signs}
	}
	f := factors[0]
	// An equation has its leading term on the left.
	if negate || signs == semialg.Zero || signs == semialg.NonZero {
		f = f.Neg()
	}
	right := mpoly.FromTerms(f.NumVars(), slices.DeleteFunc(slices.Clone(f.Terms()), func(t mpoly.Term) bool {
		return t.Coeff.Sign() < 0
	}))
	return Condition{w.polynomial(right.Sub(f)), w.polynomial(right), signs}
}
