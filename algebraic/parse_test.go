package algebraic_test

import (
	"strings"
	"testing"

	"github.com/exnash/exnash/algebraic"
)

var values = map[string]string{
	"0.1":                            "1/10",
	"-2^2":                           "-4",
	"1e-3 + 1/1000":                  "1/500",
	"sqrt(8)/4":                      "sqrt(2)/2",
	"sqrt(2)*sqrt(8)":                "4",
	"sqrt(3 + 2*sqrt(2))":            "1 + sqrt(2)",
	"1/(sqrt(19) + 4)":               "(-4 + sqrt(19))/3",
	"2^(-1/5)":                       "(1/2)^(1/5)",
	"8^(2/3)":                        "4",
	"sqrt(sqrt(2) - sqrt(2))":        "0",
	"sqrt(2)^0":                      "1",
	"sqrt(2) + sqrt(3)":              "3.146264369942…",
	"(7 + sqrt(50))^(1/3) - 2^(1/2)": "1",
}

var refusals = map[string]string{
	"":                                     "character 1",
	"1/(sqrt(2)^2 - 2)":                    "division by zero",
	"sqrt(1 - sqrt(2))":                    "not real",
	"(-8)^(1/3)":                           "not real",
	"1 + x":                                `"x" is not a number`,
	"2*I":                                  "not a real number",
	"pi":                                   "not supported",
	"2^(1/100)":                            "degree 100",
	"((9^9999)^9999)^9999":                 "too large",
	"1" + strings.Repeat("+sqrt(2)", 5000): "too deeply nested",
}

func TestParse(t *testing.T) {
	for text, want := range values {
		if x, err := algebraic.Parse(text); err != nil || x.String() != want {
			t.Errorf("%s is %v (error %v), want %s", text, x, err, want)
		}
	}
	for text, want := range refusals {
		if _, err := algebraic.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s gives error %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range values {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := algebraic.Parse(text)
		if err != nil {
			return
		}
		exact, ok := x.Exact()
		if !ok || len(exact) > 1000 || strings.Contains(exact, "^") && len(exact) > 40 {
			return // the closed form may exceed the limits
		}
		if y, err := algebraic.Parse(exact); err != nil || x.Cmp(y) != 0 {
			t.Errorf("%q is written %q, which reads back as %v (error %v)", text, exact, y, err)
		}
	})
}
