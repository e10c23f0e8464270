package layout

import (
	"testing"

	"github.com/exnash/exnash/internal/algebra/expr"
)

func TestFormulasOnATreeHaveOneReading(t *testing.T) {
	for formula, want := range map[string]string{
		"(21 - 3*sqrt(321))/12": "(21 − 3√321)/12",
		"1 - 2*p^12*q":          "1 − 2p¹²q",
		"2/3*p":                 "2/3·p",
		"2/(3*p)":               "2/(3p)",
		"sqrt(2)*p":             "√2·p",
		"sqrt(1 + sqrt(2))":     "",
		"2^(1/3)":               "",
	} {
		e, err := expr.Parse(formula)
		if got := drawnFormula(e, maxDrawnFormula); err != nil || got != want {
			t.Errorf("%s is drawn as %q, want %q (%v)", formula, got, want, err)
		}
	}
}
