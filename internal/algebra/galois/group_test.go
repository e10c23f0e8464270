package galois_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/galois/galoistest"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/peertest"
)

func groupOf(t *testing.T, p poly.Poly) *galois.Group {
	t.Helper()
	f := galois.NewField(p)
	g, err := f.Group(t.Context())
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	if g.Order != nil && g.Order.Cmp(big.NewInt(400)) < 0 {
		checkGenerators(t, f, g)
	}
	return g
}

// checkGenerators sums a generic function of the roots over the group. Only if
// that is the Galois group on these very roots is the sum an integer.
func checkGenerators(t *testing.T, f *galois.Field, g *galois.Group) {
	t.Helper()
	n := f.Degree()
	elements := perm.Generate(n, g.Generators)
	if int64(len(elements)) != g.Order.Int64() {
		t.Errorf("%v: the generators give %d elements, not %v", f.Poly, len(elements), g.Order)
	}
	sum, err := f.Center().Field.Roots.Derive(func(z []interval.Complex, prec uint) []interval.Complex {
		var sum interval.Complex
		for _, p := range elements {
			product := interval.Complex{Re: interval.FromInt(1)}
			for i, j := range p {
				product = product.Mul(z[j].Add(interval.Complex{Re: interval.FromInt(int64(i * i))}, prec), prec)
			}
			sum = sum.Add(product, prec)
		}
		return []interval.Complex{sum}
	}).Enclose(t.Context(), 64)
	if _, ok := sum[0].Re.Integer(); err != nil || !ok || !sum[0].Im.ContainsZero() {
		t.Errorf("%v: %v do not generate the Galois group", f.Poly, g.Generators)
	}
}

func TestAllGroupsUpToDegreeSeven(t *testing.T) {
	script := "default(new_galois_format, 1); default(realprecision, 400);\n"
	var got []string
	for seed, s := range galoistest.Samples {
		p := galoistest.Parse(t, s.Text)
		for _, q := range []poly.Poly{galoistest.Transform(t, p, uint64(seed), 0), galoistest.Transform(t, p, uint64(seed), 50)} {
			g := groupOf(t, q)
			solvable := g.Order.Int64()%60 != 0 && g.Order.Int64() != 168
			if g.Label != s.Label || (g.Solvability == galois.Solvable) != solvable || g.Solvability == galois.Unknown {
				t.Errorf("%v: got %s, %v; want %s", q, g.Label, g.Solvability, s.Label)
			}
			got = append(got, fmt.Sprint(g.Label, " ", g.Order, " ", len(g.Subfields)))
			script += fmt.Sprintf("f = %v; g = polgalois(f); print(%d, \"T\", g[3], \" \", g[1], \" \", #nfsubfields(%v) - 2);\n",
				q, q.Degree(), p)
		}
	}
	if len(galoistest.Samples) != 36 {
		t.Errorf("%d groups have a sample", len(galoistest.Samples))
	}
	if want := peertest.GP(t, script); !slices.Equal(got, want) {
		t.Errorf("got  %q\ngp:  %q", got, want)
	}
}

// The orders and the subfields' degrees are those of PARI/GP.
func TestHigherDegrees(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"x^8 - x - 1", "S8 8T50 40320 not solvable []"},
		{"x^8 - 2", "  16 solvable [2 4]"},
		{"x^8 - 3", "  32 solvable [2 4]"},
		{"x^8 - x^2 - 1", "C2 wr S4  384 solvable [4]"},
		{"x^8 - 40x^6 + 352x^4 - 960x^2 + 576", "C2 x C2 x C2  8 solvable [2 2 2 2 2 2 2 4 4 4 4 4 4 4]"},
		{"(x^4 - x)^2 - 3", "S4 wr C2  1152 solvable [2]"},
		{"x^9 - 2", "  54 solvable [3]"},
		{"x^10 - x^2 - 1", "  1920 not solvable [5]"},
		{"x^10 - x^2 - 3", "C2 wr S5  3840 not solvable [5]"},
		{"x^10 - 2", "C2 x F20  40 solvable [2 5]"},
		{"(x^5 - x)^2 - 2", "C2 x S5  240 not solvable [2 5]"},
		{"(x^5 - x - 1)^2 - 2", "S5 wr C2  28800 not solvable [2]"},
		{"x^10+x^9+x^8+x^7+x^6+x^5+x^4+x^3+x^2+x+1", "C10  10 solvable [2 5]"},
		{"x^11 - 2", "  <nil> solvable []"},
		{"x^12 - x^2 - 1", "C2 wr S6  46080 not solvable [6]"},
		{"x^30 - 2", "  <nil> solvable []"},
		{"x^40 - x^2 - 1", "  <nil> not solvable []"},
	} {
		g := groupOf(t, galoistest.Parse(t, c.text))
		degrees := []int{}
		for _, s := range g.Subfields {
			degrees = append(degrees, s.Field.Degree())
		}
		if got := fmt.Sprint(g.Name, " ", g.Label, " ", g.Order, " ", g.Solvability, " ", degrees); got != c.want {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

// Osada proved the group of xⁿ − x − 1, and Schur that of the truncated
// exponential series: A_n if 4 divides n, else S_n.
func TestGiants(t *testing.T) {
	if g := groupOf(t, galoistest.Parse(t, "x^265 - x - 1")); g.Name != "S265" || g.Solvability != galois.NotSolvable {
		t.Errorf("x^265 - x - 1: got %s, %v", g.Name, g.Solvability)
	}
	for n, want := range map[int]string{8: "A8", 9: "S9", 12: "A12", 30: "S30", 44: "A44"} {
		series := make([]*big.Int, n+1)
		for k := range series {
			series[k] = new(big.Int).MulRange(int64(k+1), int64(n))
		}
		if g := groupOf(t, poly.New(series...)); g.Name != want {
			t.Errorf("degree %d: got %s, want %s", n, g.Name, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{"x^5 - 2", "x^12 - 2", "x^50 - x - 1"} {
		if _, err := galois.NewField(galoistest.Parse(t, text)).Group(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: error %v", text, err)
		}
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"x^5-5*x+12":             "x^5 - 5*x + 12",
		"t**2/2 - 0.25t + 2^-2":  "2*x^2 - x + 1",
		"(y-1)(y+1)/(-3)":        "-x^2 + 1",
		"x - x":                  "0",
		"x*y":                    "error: there must be one variable",
		"1/x":                    "error: it divides by the variable",
		"x/(1-1)":                "error: it divides by zero",
		"x^(1/2)":                "error: coefficients must be rational",
		"x^1001":                 "error: the degree may be at most",
		"((9^9999)^9999)^9999*x": "error: a coefficient may have at most",
		"x^2 = 2":                "error: at character 5",
	} {
		p, err := galois.Parse(text)
		got := p.String()
		if err != nil {
			got = "error: " + err.Error()
		}
		if got != want && (err == nil || !strings.HasPrefix(got, want)) {
			t.Errorf("Parse(%q) = %s, want %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"x^5-5*x+12", "(x/2-0.1)^3", "x^-1", "1e9x"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := galois.Parse(text)
		if err != nil || p.Degree() > 20 {
			return
		}
		if again, err := galois.Parse(p.String()); err != nil || !again.Equal(p) {
			t.Errorf("%q is read as %v, and that as %v (%v)", text, p, again, err)
		}
	})
}
