// Package mpoly holds sparse polynomials over the integers in a fixed number of
// variables, which are counted from 0.
//
// A polynomial never changes, and polynomials share monomials and coefficients
// freely, so callers must not change what they pass in or get back. The two
// operands of an operation must have the same number of variables.
package mpoly

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A Term is Coeff times the product of each variable v to the power Exp[v].
type Term struct {
	Coeff *big.Int
	Exp   []int
}

// Degree returns the sum of the exponents.
func (t Term) Degree() int {
	degree := 0
	for _, e := range t.Exp {
		degree += e
	}
	return degree
}

// A Poly is a sum of terms with nonzero coefficients and distinct exponents,
// kept in falling lexicographic order, where variable 0 weighs most.
type Poly struct {
	vars  int
	terms []Term
}

// Zero returns the zero polynomial in n variables.
func Zero(n int) Poly { return Poly{vars: n} }

// Const returns the constant c as a polynomial in n variables.
func Const(n int, c *big.Int) Poly {
	if c.Sign() == 0 {
		return Zero(n)
	}
	return Poly{n, []Term{{c, make([]int, n)}}}
}

// Int is [Const] for a machine integer.
func Int(n int, c int64) Poly { return Const(n, big.NewInt(c)) }

// Var returns variable v of n.
func Var(n, v int) Poly {
	p := Int(n, 1)
	p.terms[0].Exp[v] = 1
	return p
}

// Vars returns all n variables.
func Vars(n int) (vars []Poly) {
	for v := range n {
		vars = append(vars, Var(n, v))
	}
	return vars
}

// FromTerms returns the sum of the terms, which may come in any order, repeat
// or be zero.
func FromTerms(n int, terms []Term) Poly {
	sorted := slices.Clone(terms)
	slices.SortFunc(sorted, func(a, b Term) int { return slices.Compare(b.Exp, a.Exp) })
	merged := sorted[:0]
	for _, t := range sorted {
		if last := len(merged) - 1; last >= 0 && slices.Equal(merged[last].Exp, t.Exp) {
			merged[last].Coeff = new(big.Int).Add(merged[last].Coeff, t.Coeff)
		} else {
			merged = append(merged, t)
		}
	}
	return Poly{n, slices.DeleteFunc(merged, func(t Term) bool { return t.Coeff.Sign() == 0 })}
}

// NumVars returns the number of variables, whether they occur or not.
func (p Poly) NumVars() int { return p.vars }

// Terms returns the terms in falling lexicographic order.
func (p Poly) Terms() []Term { return p.terms }

// IsZero reports whether p is the zero polynomial.
func (p Poly) IsZero() bool { return len(p.terms) == 0 }

// Constant returns the value of p if no variable occurs in it.
func (p Poly) Constant() (c *big.Int, ok bool) {
	if p.IsZero() {
		return new(big.Int), true
	}
	if p.terms[0].Degree() > 0 {
		return nil, false
	}
	return p.terms[0].Coeff, true
}

// Degree returns the highest power of variable v, or −1 if p is zero.
func (p Poly) Degree(v int) int {
	degree := -1
	for _, t := range p.terms {
		degree = max(degree, t.Exp[v])
	}
	return degree
}

// DegreeIn returns the largest degree of a term in the given variables together, or 0 if
// p is zero.
func (p Poly) DegreeIn(vars []int) int {
	degree := 0
	for _, t := range p.terms {
		sum := 0
		for _, v := range vars {
			sum += t.Exp[v]
		}
		degree = max(degree, sum)
	}
	return degree
}

// TotalDegree returns the largest degree of a term, or −1 if p is zero.
func (p Poly) TotalDegree() int {
	degree := -1
	for _, t := range p.terms {
		degree = max(degree, t.Degree())
	}
	return degree
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	return slices.EqualFunc(p.terms, q.terms, func(a, b Term) bool {
		return a.Coeff.Cmp(b.Coeff) == 0 && slices.Equal(a.Exp, b.Exp)
	})
}

// Format writes p as, for example, 3*x^2*y - z + 1, which computer algebra systems read.
// Unlike [Expr], it needs no tree as deep as p is long.
func (p Poly) Format(names []string) string {
	var b strings.Builder
	for k := range p.terms {
		text, negative := strings.CutPrefix(Expr(p.terms[k:k+1], names).String(), "-")
		switch {
		case k == 0 && negative:
			b.WriteString("-")
		case negative:
			b.WriteString(" - ")
		case k > 0:
			b.WriteString(" + ")
		}
		b.WriteString(text)
	}
	return cmp.Or(b.String(), "0")
}

// Expr returns the sum of the terms, in their order.
func Expr(terms []Term, names []string) (sum *expr.Expr) {
	for _, t := range terms {
		var powers []*expr.Expr
		for v, e := range t.Exp {
			if e > 0 {
				powers = append(powers, expr.Pow(expr.Var(names[v]), int(e)))
			}
		}
		sum = expr.AddProduct(sum, t.Coeff, powers...)
	}
	return cmp.Or(sum, expr.Small(0))
}

// Names returns the variable names x0, x1, … that [Poly.String] uses.
func Names(n int) []string {
	names := make([]string, n)
	for v := range names {
		names[v] = "x" + strconv.Itoa(v)
	}
	return names
}

// String writes p in the variables x0, x1, ….
func (p Poly) String() string { return p.Format(Names(p.vars)) }

// Univariate returns p as a polynomial in variable v, if no other occurs in it.
func (p Poly) Univariate(v int) (u poly.Poly, ok bool) {
	for _, c := range p.Coeffs(v) {
		value, ok := c.Constant()
		if !ok {
			return nil, false
		}
		u = append(u, value)
	}
	return u, true
}

// FromUnivariate returns u with variable v of n as its variable.
func FromUnivariate(n, v int, u poly.Poly) Poly {
	terms := make([]Term, len(u))
	for e, c := range u {
		terms[e] = Term{c, make([]int, n)}
		terms[e].Exp[v] = e
	}
	return FromTerms(n, terms)
}
