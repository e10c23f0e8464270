package report

import (
	"strings"
	"testing"
)

func TestNumberDescription(t *testing.T) {
	huge := strings.Repeat("7", 200)
	for _, c := range []struct {
		n    Number
		want string
	}{
		{Number{}, ""},
		{Number{MinPoly: []string{"5", "-2"}, Exact: "2/5"}, "2/5"},
		{Number{MinPoly: []string{"1", "0", "-1", "-1"}}, "root of x^3 - x - 1"},
		{Number{MinPoly: []string{"4", "11", "0", "1"}}, "root of 4*x^3 + 11*x^2 + 1"},
		{Number{MinPoly: []string{"1", "0", "-" + huge, "1"}}, "root of a polynomial of degree 3 (200-digit coefficients)"},
		{Number{MinPoly: []string{huge, "-1"}, Exact: "1/" + huge}, "a fraction with 200 digits"},
	} {
		if got := c.n.Description(); got != c.want {
			t.Errorf("%v: got %q, want %q", c.n.MinPoly, got, c.want)
		}
	}
}
