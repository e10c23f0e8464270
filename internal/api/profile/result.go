package profile

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/csvtext"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
)

// mostCoefficients bounds a minimal polynomial, well above any that exnash writes.
const mostCoefficients = 4096

// readResult returns the profiles in a result of exnash.
func readResult(ctx context.Context, g form.Game, listed []document.ListedProfile) (_ []Profile, err error) {
	profiles := make([]Profile, len(listed))
	for k, l := range listed {
		if profiles[k], err = readTable(ctx, g, l.Probabilities); err != nil {
			return nil, fmt.Errorf("%s: %w", l.Label, err)
		}
		profiles[k].Label = l.Label
	}
	return profiles, nil
}

// readCSV lists the equilibria in the CSV of a result, which has their probabilities in order.
func readCSV(g form.Game, text string) (listed []document.ListedProfile, err error) {
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		return nil, err
	}
	decimal, exact := slices.Index(records[0], "probability"), slices.Index(records[0], "exact probability")
	if decimal < 0 || exact < 0 || len(records) == 1 {
		return nil, errors.New("the CSV file lists no probabilities")
	}
	for records = records[1:]; len(records) > 0; {
		label := fmt.Sprintf("%.40s", label.Escape(records[0][0]))
		if !strings.Contains(label, " ") {
			label = "equilibrium " + label
		}
		var numbers []document.Number
		for first := records[0][0]; len(records) > 0 && records[0][0] == first; records = records[1:] {
			numbers = append(numbers, document.Number{Decimal: records[0][decimal], Exact: document.Formula{Text: csvtext.Unescape(records[0][exact])}})
		}
		if err := checkCount(g, label, len(numbers)); err != nil {
			return nil, err
		}
		listed = append(listed, document.ListedProfile{Label: label, Probabilities: regroup(g, numbers, 0)})
	}
	return listed, nil
}

// readTable uses the exact values if all numbers have one, and else the decimals.
func readTable(ctx context.Context, g form.Game, table [][]document.Number) (Profile, error) {
	if err := regret.CheckShape(g, table); err != nil {
		return Profile{}, err
	}
	rounded := slices.ContainsFunc(slices.Concat(table...), func(n document.Number) bool { return n.MinPoly == nil && n.Exact.Text == "" })
	p := Profile{Numbers: make([][]algebraic.Number, len(table))}
	var digits []int
	for i, own := range table {
		for s, n := range own {
			x, err := readNumber(ctx, n, rounded)
			if err != nil {
				return Profile{}, fmt.Errorf("%s %d, strategy %d: %w", form.RowNoun(g), i+1, s+1, err)
			}
			p.Numbers[i], digits = append(p.Numbers[i], x), append(digits, decimals(n.Decimal))
		}
	}
	if rounded {
		p.Rounding = newRounding(p.Numbers, slices.Min(digits), slices.Max(digits))
		p.Rounding.Declared = true
	}
	return p, nil
}

// readNumber returns the decimal or the exact value. All that is said of an exact
// value must agree.
func readNumber(ctx context.Context, n document.Number, rounded bool) (x algebraic.Number, err error) {
	if rounded {
		r, err := fraction(n.Decimal)
		if err != nil {
			return x, err
		}
		return algebraic.FromRat(r), nil
	}
	if n.MinPoly == nil {
		x, err = algebraic.Parse(n.Exact.Text)
	} else if x, err = readRoot(ctx, n); err == nil {
		// A closed form beyond the parser's limits is passed over.
		if closed, unread := algebraic.Parse(n.Exact.Text); unread == nil && closed.Cmp(x) != 0 {
			err = errors.New(`"exact" is not the root of "minpoly"`)
		}
	}
	if err != nil || n.Decimal == "" {
		return x, err
	}
	_, digits, _ := strings.Cut(n.Decimal, ".")
	want, err := x.DecimalContext(ctx, len(digits))
	if err == nil && want != n.Decimal {
		err = fmt.Errorf(`"decimal" is %.40q, but the exact value rounds to %.40s`, n.Decimal, want)
	}
	return x, err
}

// readRoot returns the root of the polynomial in the interval. The polynomial is not
// trusted to be irreducible, nor the interval to isolate.
func readRoot(ctx context.Context, n document.Number) (x algebraic.Number, err error) {
	if len(n.MinPoly) > mostCoefficients || len(n.Interval) != 2 {
		return x, fmt.Errorf(`"minpoly" needs at most %d coefficients and an "interval" with two ends`, mostCoefficients)
	}
	rats := make([]*big.Rat, 0, len(n.MinPoly)+2)
	for _, text := range slices.Concat(n.Interval, n.MinPoly) {
		r, err := fraction(text)
		if err != nil {
			return x, err
		}
		rats = append(rats, r)
	}
	slices.Reverse(rats[2:])
	p, _ := poly.FromRats(rats[2:])
	roots, err := qbar.Roots(ctx, p)
	if err != nil {
		return x, err
	}
	roots = slices.DeleteFunc(roots, func(r qbar.Real) bool {
		root := algebraic.Number(r)
		return root.Cmp(algebraic.FromRat(rats[0])) < 0 || root.Cmp(algebraic.FromRat(rats[1])) > 0
	})
	if len(roots) != 1 {
		return x, fmt.Errorf(`"minpoly" has %d roots in "interval", not one`, len(roots))
	}
	return algebraic.Number(roots[0]), nil
}

// fraction reads an integer, a fraction or a decimal without an exponent.
func fraction(text string) (*big.Rat, error) {
	num, den, isFraction := strings.Cut(text, "/")
	if !isFraction {
		whole, digits, _ := strings.Cut(text, ".")
		num, den = whole+digits, "1"+strings.Repeat("0", len(digits))
	}
	a, okA := new(big.Int).SetString(num, 10)
	b, okB := new(big.Int).SetString(den, 10)
	if !okA || !okB || b.Sign() == 0 {
		return nil, fmt.Errorf("%.40q is not a rational number", text)
	}
	return new(big.Rat).SetFrac(a, b), nil
}
