package report

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/algebraic"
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
	// Exact is a closed form, if there is one.
	Exact string `json:"exact,omitempty"`

	Value algebraic.Number `json:"-"`
}

// NewNumber writes out x with so many digits after the decimal point.
func NewNumber(ctx context.Context, x algebraic.Number, digits int) (Number, error) {
	decimal, err := x.DecimalContext(ctx, digits)
	if err != nil {
		return Number{}, err
	}
	n := Number{Decimal: decimal, Value: x}
	if coefficients, ok := x.MinPoly(); ok {
		n.MinPoly = integerStrings(coefficients)
	}
	if lo, hi, ok := x.Interval(); ok {
		n.Interval = []string{lo.RatString(), hi.RatString()}
	}
	n.Exact, _ = x.Exact()
	return n, nil
}

// NewNumbers is [NewNumber] for a list.
func NewNumbers(ctx context.Context, xs []algebraic.Number, digits int) ([]Number, error) {
	return convertAll(xs, func(x algebraic.Number) (Number, error) { return NewNumber(ctx, x, digits) })
}

// NewProfile is [NewNumber] for a mixed profile.
func NewProfile(ctx context.Context, mixed [][]algebraic.Number, digits int) ([][]Number, error) {
	return numberWriter(func(x algebraic.Number) (Number, error) { return NewNumber(ctx, x, digits) }).profile(mixed)
}

func (write numberWriter) profile(mixed [][]algebraic.Number) ([][]Number, error) {
	return convertAll(mixed, func(xs []algebraic.Number) ([]Number, error) { return convertAll(xs, write) })
}

// convertAll converts each item. Its list is never nil, so never null in JSON.
func convertAll[From, To any](items []From, convert func(From) (To, error)) ([]To, error) {
	converted := make([]To, len(items))
	for k, item := range items {
		var err error
		if converted[k], err = convert(item); err != nil {
			return nil, err
		}
	}
	return converted, nil
}

func integerStrings(integers []*big.Int) []string {
	texts := make([]string, len(integers))
	for k, n := range integers {
		texts[k] = n.String()
	}
	return texts
}

// Polynomial returns the minimal polynomial as in "23*x^2 - 53*x + 24", or ""
// if it was not computed.
func (n Number) Polynomial() string {
	var b strings.Builder
	for k, c := range n.MinPoly {
		size, negative := strings.CutPrefix(c, "-")
		switch {
		case c == "0":
			continue
		case negative:
			b.WriteString(" - ")
		case k > 0:
			b.WriteString(" + ")
		}
		b.WriteString(monomial(size, len(n.MinPoly)-1-k))
	}
	return b.String()
}

func monomial(coefficient string, power int) string {
	x := "x"
	switch {
	case power == 0:
		return coefficient
	case power > 1:
		x += "^" + strconv.Itoa(power)
	}
	if coefficient == "1" {
		return x
	}
	return coefficient + "*" + x
}

// Limits on the exact values that text shows. Longer ones bury the decimals.
const (
	maxPolynomialText = 100
	maxExactText      = 120
)

// Description says in one short line which number this is: its closed form, its
// minimal polynomial, or only the degree and size of one that is too long. It
// is "" if just the digits were computed.
func (n Number) Description() string {
	text, _ := n.describe()
	return text
}

// describe also reports whether the description leaves the exact value out.
func (n Number) describe() (text string, shortened bool) {
	if n.Exact != "" && len(n.Exact) <= maxExactText {
		return n.Exact, false
	}
	if n.MinPoly == nil {
		return "", false
	}
	if p := n.Polynomial(); len(p) <= maxPolynomialText {
		return "root of " + p, false
	}
	size := func(c string) int { return len(strings.TrimPrefix(c, "-")) }
	digits := size(slices.MaxFunc(n.MinPoly, func(a, b string) int { return size(a) - size(b) }))
	if len(n.MinPoly) == 2 {
		return "a fraction with " + strconv.Itoa(digits) + " digits", true
	}
	return "root of a polynomial of degree " + strconv.Itoa(len(n.MinPoly)-1) +
		" (" + strconv.Itoa(digits) + "-digit coefficients)", true
}
