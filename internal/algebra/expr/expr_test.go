package expr

import (
	"strings"
	"testing"
)

var readings = map[string]string{
	"(53 - sqrt(601))/46": "(53 - sqrt(601))/46",
	"-x**2+2x":            "-x^2 + 2*x",
	"1-(2-3)":             "1 - (2 - 3)",
	"1--2*3":              "1 - (-2*3)",
	"1/(2*3)":             "1/(2*3)",
	"(-2)^(2/6)":          "(-2)^(1/3)",
	"2^(-1/5)":            "2^(-1/5)",
	"(2^3)^(1/5)":         "(2^3)^(1/5)",
	"x^-2":                "x^(-2)",
	"0.250 + 1e-3 + 2E2":  "1/4 + 1/1000 + 200",
	"2e":                  "2*e",
	"3√2 − I·pi":          "3*sqrt(2) - I*pi",
	"2cos(acos(1/3)/3)":   "2*cos(acos(1/3)/3)",
	"(x-1)(x+1)":          "(x - 1)*(x + 1)",
}

func TestParseThenString(t *testing.T) {
	for text, want := range readings {
		if e, err := Parse(text); err != nil || e.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, e, err, want)
		}
	}
}

func TestErrorsNamePlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "character 1: expected a number",
		"1 +":                    "character 4: expected a number, a name or '(', but the text ends",
		"(1":                     "expected ')'",
		"1 2":                    "character 3: expected an operator, found '2'",
		"x^y":                    "whole number in the exponent",
		"x^2^3":                  "expected an operator",
		"x^(1/0)":                "must not start with 0",
		"x^10001":                "character 3: an exponent may be at most",
		"1e99999999999999999999": "an exponent may be at most",
		"1/2x":                   "two ways",
		".":                      "digits",
		"sqrt 2":                 "expected '('",
		"1\x1b[0m":               `'\x1b'`,
		strings.Repeat("(", 999): "nested",
		strings.Repeat("-", 999): "nested",
		strings.Repeat("√", 999): "nested",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%.20q): error %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range readings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := Parse(text)
		if err != nil || len(text) > maxNesting/2 {
			return // writing adds parentheses, which may pass the nesting limit
		}
		again, err := Parse(e.String())
		if err != nil {
			t.Fatalf("%q is written as %q: %v", text, e, err)
		}
		if _, err := Parse(again.String()); err != nil {
			t.Fatalf("%q is rewritten as %q: %v", text, again, err)
		}
	})
}

func TestAbbreviateNamesWhatRepeats(t *testing.T) {
	u, v := "(100 + 3*sqrt(12345678))^(1/3)", "(100 - 3*sqrt(12345678))^(1/3)"
	var exprs []*Expr
	for _, text := range []string{"sqrt(2) + " + u + " + " + v, "sqrt(2) - " + u} {
		e, _ := Parse(text)
		exprs = append(exprs, e)
	}
	definitions, short := Abbreviate(exprs)
	var got []string
	for _, d := range definitions {
		got = append(got, d.Name+" = "+d.Value.String())
	}
	got = append(got, short[0].String(), short[1].String())
	want := "r1 = sqrt(12345678); r2 = (100 + 3*r1)^(1/3); sqrt(2) + r2 + (100 - 3*r1)^(1/3); sqrt(2) - r2"
	if strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
	if definitions, _ := Abbreviate([]*Expr{exprs[1], exprs[1]}); definitions != nil {
		t.Errorf("short expressions got the definitions %v", definitions)
	}
}
