package radical

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/galois/galoistest"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/peertest"
)

func solve(t *testing.T, p poly.Poly) []*expr.Expr {
	t.Helper()
	written, err := Roots(t.Context(), galois.NewField(p))
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	return written
}

func TestFormsAreShort(t *testing.T) {
	for _, c := range []struct {
		text string
		root int
		want string
	}{
		{"5x - 2", 0, "2/5"},
		{"23x^2 - 53x + 24", 0, "(53 - sqrt(601))/46"},
		{"x^2 - 2*100003^2", 1, "100003*sqrt(2)"},
		{"x^2 + x + 1", 0, "(-1 + I*sqrt(3))/2"},
		{"2x^3 - 1", 0, "2^(-1/3)"},
		{"2(1-x)^5 - 1", 0, "1 - 2^(-1/5)"},
		{"3x^5 - 2", 0, "(2/3)^(1/5)"},
		{"(1-x)^5 - 2x^5", 0, "1/(1 + 2^(1/5))"},
		{"x^3 - 6x - 6", 0, "2^(1/3) + 2^(2/3)"},
		{"x^3 + 3x - 2", 0, "(1 + sqrt(2))^(1/3) - (-1 + sqrt(2))^(1/3)"},
		{"x^4 - 4x^2 + 2", 3, "sqrt(2 + sqrt(2))"},
		{"x^4 - 10x^2 + 1", 3, "sqrt(2) + sqrt(3)"},
		{"x^4 + 1", 2, "(-1)^(1/4)"},
		{"x^6+x^5+x^4+x^3+x^2+x+1", 4, "(-1)^(2/7)"},
		{"x^8 - 40x^6 + 352x^4 - 960x^2 + 576", 7, "sqrt(2) + sqrt(3) + sqrt(5)"},
		{"x^30 - 2", 1, "2^(1/30)"},
	} {
		if got := solve(t, galoistest.Parse(t, c.text))[c.root].String(); got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestRealRootsOfQuarticsStayReal(t *testing.T) {
	if got := solve(t, galoistest.Parse(t, "x^4 - x - 1"))[0].String(); strings.Contains(got, "I") || strings.Contains(got, "(-1)") {
		t.Errorf("got %s", got)
	}
}

// productCheck is a line of PARI/GP that prints 1 if the formulas are p's roots.
func productCheck(p poly.Poly, written []*expr.Expr) string {
	factors := make([]string, len(written))
	for k, e := range written {
		factors[k] = "(x - (" + e.String() + "))"
	}
	return fmt.Sprintf("f = %v; print(normlp(%s - f/pollead(f)) < 1e-100);\n", p, strings.Join(factors, "*"))
}

func TestEverySolvableGroup(t *testing.T) {
	unsolvable := []string{"5T4", "5T5", "6T12", "6T14", "6T15", "6T16", "7T5", "7T6", "7T7"}
	var solvable []poly.Poly
	for seed, s := range galoistest.Samples {
		p := galoistest.Parse(t, s.Text)
		if !slices.Contains(unsolvable, s.Label) {
			solvable = append(solvable, p, galoistest.Transform(t, p, uint64(seed), []int{0, 0, 0, 50}[seed%4]))
		} else if written := solve(t, p); written != nil {
			t.Errorf("%v, with the group %s, has the roots %v", p, s.Label, written)
		}
	}
	for _, tower := range []string{
		"x^8 - x^2 - 1", "(x^4 - x)^2 - 3", "(x^3 - x)^3 - (x^3 - x) - 1", "(x^5 - 5x^3 + 5x)^2 - 7",
		"(x^3 + x)^4 + (x^3 + x) + 1", "(x^7 - 1)^2 - 3",
		"x^9 - 3x^8 + 6x^7 - 18x^6 + 45x^5 - 63x^4 + 72x^3 - 72x^2 + 54x - 18", // primitive
	} {
		solvable = append(solvable, galoistest.Parse(t, tower))
	}
	script := "default(realprecision, 1500);\n"
	for _, p := range solvable {
		written := solve(t, p)
		if len(written) != p.Degree() {
			t.Fatalf("%v: %d formulas", p, len(written))
		}
		script += productCheck(p, written)
	}
	for k, line := range peertest.GP(t, script) {
		if line != "1" {
			t.Errorf("PARI/GP finds other roots for %v", solvable[k])
		}
	}
}

func TestSymPyReadsTheSameBranches(t *testing.T) {
	script := "try:\n from sympy import sympify\nexcept ImportError:\n print('absent'); raise SystemExit\n"
	for _, text := range []string{"x^3 - 3x - 1", "x^4 + x + 1", "x^5 - 5x + 12", "x^6 + 3"} {
		field := galois.NewField(galoistest.Parse(t, text))
		z, err := field.Roots.Enclose(t.Context(), 64)
		if err != nil {
			t.Fatal(err)
		}
		for k, e := range solve(t, field.Poly) {
			script += fmt.Sprintf("print(abs(complex(sympify('%v', evaluate=False).n()) - complex(%v, %v)) < 1e-9)\n",
				e, z[k].Re.Float64(), z[k].Im.Float64())
		}
	}
	got := peertest.Run(t, script, "python3", "-")
	if got == "absent" {
		t.Skip("python3 has no SymPy")
	}
	if strings.Count(got, "True") != 3+4+5+6 {
		t.Errorf("SymPy says\n%s\nto\n%s", got, script)
	}
}

func TestCosines(t *testing.T) {
	if got := fmt.Sprint(Cosines(galoistest.Parse(t, "x^3 - 3x - 1"))); got != "[2*cos(7*pi/9) 2*cos(5*pi/9) 2*cos(pi/9)]" {
		t.Errorf("got %s", got)
	}
	if got := Cosines(galoistest.Parse(t, "x^3 - 2")); got != nil {
		t.Errorf("a cubic with one real root has the cosine forms %v", got)
	}
	script := "pi = Pi;\n"
	for _, text := range []string{"x^3 - 3x + 1", "x^3 - 6x - 3", "x^3 - 9x + 9", "x^3 - 9x - 9", "5x^3 - 7x^2 - 11x + 2", "x^3 - 21x + 7"} {
		p := galoistest.Parse(t, text)
		c := Cosines(p)
		script += fmt.Sprintf("print(normlp(polrootsreal(%v)~ - [%v, %v, %v]) < 1e-30);\n", p, c[0], c[1], c[2])
	}
	if got := peertest.GP(t, script); slices.Contains(got, "0") {
		t.Errorf("PARI/GP says %v to\n%s", got, script)
	}
}

func TestVerifyRefuses(t *testing.T) {
	for _, c := range []struct{ why, first, second string }{
		{"the roots are swapped", "sqrt(2)", "-sqrt(2)"},
		{"a value is only close", "-sqrt(2)", "sqrt(2) + 1/10^30"},
		{"a radicand lies on the cut", "I*sqrt(-2)", "sqrt(2)"},
	} {
		first, _ := expr.Parse(c.first)
		second, _ := expr.Parse(c.second)
		err := verify(t.Context(), []*expr.Expr{first, second}, galois.NewField(poly.FromInts(-2, 0, 1)).Roots)
		if !errors.Is(err, errWrongForm) {
			t.Errorf("%s, but the error is %v", c.why, err)
		}
	}
}
