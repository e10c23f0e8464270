package report

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/gametest"
)

func TestTheAllZeroGameReadsAsOneFamily(t *testing.T) {
	r, err := exnash.Solve(t.Context(), gametest.Random(0, 0, 2, 2, 2), exnash.Options{})
	if err != nil {
		t.Fatal(err)
	}
	doc := NewDocument(t.Context(), r, DefaultDigits)
	var text strings.Builder
	if err := WriteText(&text, doc); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(text.String()), " ")
	for _, want := range []string{
		"Family 1 of 1 (dimension 3)",
		"for any p, q, r with 0 ≤ p ≤ 1 0 ≤ q ≤ 1 0 ≤ r ≤ 1",
		"This includes 8 equilibria and 18 families",
		"Infinitely many equilibria: 1 family.",
	} {
		if !strings.Contains(got, want) || strings.Contains(got, "Equilibrium 1") {
			t.Errorf("got %q, want %q and no single equilibrium", got, want)
		}
	}
}

func TestConstraintsInText(t *testing.T) {
	bound := func(text string, included bool) *exnash.Bound {
		x, err := algebraic.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		return &exnash.Bound{Value: x, Included: included}
	}
	half := &exnash.Bound{Value: algebraic.FromRat(big.NewRat(1, 2)), Included: true}
	formulas, err := newFormulas(func(x algebraic.Number) (Number, error) { return NewNumber(t.Context(), x, 3) }, exnash.Description{
		Parameters: []exnash.Parameter{
			{Name: "p", Ranges: []exnash.Range{{Lower: bound("0", false), Upper: bound("sqrt(2)/4", true)}, {Lower: half, Upper: half}}},
			{Name: "q", Ranges: []exnash.Range{{Upper: bound("4^(1/3) - 2^(1/3)", false)}}},
			{Name: "r"},
		},
		Conditions: []exnash.Condition{{Left: "p", Relation: exnash.NotEqual, Right: "r"}, {Left: "q + r", Relation: exnash.LessOrEqual, Right: "1"}},
	})
	want := []string{"0 < p ≤ sqrt(2)/4 or p = 1/2", "q < 0.327… (root of x^3 + 6*x - 2)", "p ≠ r", "q + r ≤ 1"}
	if got := formulas.Constraints(); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v, want %q", got, err, want)
	}
}
