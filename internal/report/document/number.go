package document

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
)

// A Number is a real algebraic number, written out.
type Number struct {
	// Decimal is correctly rounded.
	Decimal string `json:"decimal"`
	// MinPoly holds the coefficients of the minimal polynomial, the leading one
	// first, if it was computed.
	MinPoly []string `json:"minpoly,omitempty"`
	// Interval holds two rational ends between which MinPoly has no other root.
	Interval []string `json:"interval,omitempty"`
	// Exact is a closed form, if there is one, and Cosine another that galois may add.
	Exact  Formula `json:"exact,omitzero"`
	Cosine Formula `json:"cosine,omitzero"`

	Value qbar.Real `json:"-"`
}

// A Formula is an expression with its plain text, which is what JSON holds. The zero value
// is no formula.
type Formula struct {
	Tree *expr.Expr
	Text string
}

// NewFormula accepts nil.
func NewFormula(e *expr.Expr) Formula { return Formula{e, e.String()} }

// MarshalText implements [encoding.TextMarshaler].
func (f Formula) MarshalText() ([]byte, error) { return []byte(f.Text), nil }

// UnmarshalText keeps the text alone.
func (f *Formula) UnmarshalText(text []byte) error {
	*f = Formula{Text: string(text)}
	return nil
}

// A numberWriter writes numbers out. After its first error, which is that of its context or an
// internal one, it writes zeros.
type numberWriter struct {
	ctx context.Context
	Precision
	err error
}

// Precision says how much of each number a document holds.
type Precision struct {
	// Digits counts those after the decimal point.
	Digits int
	// DecimalsOnly leaves out exact values, payoffs and families, for a format that shows none.
	DecimalsOnly bool
}

func (w *numberWriter) decimal(x qbar.Real) (text string) {
	if w.err = cmp.Or(w.err, w.ctx.Err()); w.err == nil {
		text, w.err = x.Decimal(w.ctx, w.Digits)
	}
	return text
}

func (w *numberWriter) number(x qbar.Real) Number {
	n := Number{Decimal: w.decimal(x), Value: x}
	if p, ok := x.MinPoly(); ok && w.err == nil && !w.DecimalsOnly {
		n.MinPoly, n.Interval, n.Exact = coefficients(p), isolatingInterval(x), NewFormula(x.ClosedForm())
	}
	return n
}

// coefficients lists the leading one first.
func coefficients(p poly.Poly) []string {
	texts := solution.Map(p, (*big.Int).String)
	slices.Reverse(texts)
	return texts
}

func isolatingInterval(x qbar.Real) []string {
	if lo, hi, ok := x.Isolate(); ok {
		return []string{lo.RatString(), hi.RatString()}
	}
	return nil
}
