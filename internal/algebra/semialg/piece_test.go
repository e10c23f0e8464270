package semialg

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
)

// showRegion writes the ranges of each parameter, and then the relations.
func showRegion(r Region) string {
	end := func(b *Bound, open, closed, format string) string {
		switch {
		case b == nil:
			return fmt.Sprintf(format, open, "∞")
		case b.Included:
			open = closed
		}
		return fmt.Sprintf(format, open, b.Value.ClosedForm())
	}
	var texts []string
	for _, x := range slices.Concat(r.Ranges...) {
		texts = append(texts, end(x.Lower, "(", "[", "%v%v, ")+end(x.Upper, ")", "]", "%[2]v%[1]v"))
	}
	for _, relation := range r.Relations {
		texts = append(texts, fmt.Sprint(relation.Factors, " ", relations[relation.Signs]))
	}
	return strings.Join(texts, "; ")
}

func TestTheExampleOfThePackageComment(t *testing.T) {
	const inequality = "-x0 - x1 + 1 >="
	set := inCube(parseSet(2, "8*x0^2*x1^2 - 4*x0*x1^2 - 2*x0*x1 + x1 =", inequality))
	found := mustSolve(t, set)
	if got := summary(found); got != "dimensions [1]" {
		t.Fatal(got)
	}
	piece := found.Pieces[0]
	if got := fmt.Sprint(piece.Parameters, piece.Values[0], showRegion(piece.Region), piece.Sample.Rats); got != "[1] {1/2 [] []}(0, 1/2][1/2 1/3]" {
		t.Errorf("got %s", got)
	}
	s, p := pose(t, inCube(parseSet(2, "4*x0*x1 - 1 =", inequality)))
	pv := must(s.pivots(p))[0]
	q, _ := must(s.substitute(p.without(pv.k), pv.step)).simplify()
	if got := show(q.conds); pv.v != 1 || !pv.safe || got != "2*x0 - 1 =, 4*x0 - 1 >" {
		t.Errorf("the hyperbola, solved for x%d, leaves %s", pv.v, got)
	}
	if got := fmt.Sprint(mustSolve(t, inCube(parseSet(2, "4*x0*x1 - 1 =", inequality))).Points); got != "[{[1/2 1/2] <nil>}]" {
		t.Errorf("the hyperbola has the points %s", got)
	}
}

func TestRegions(t *testing.T) {
	for want, set := range map[string]Set{
		"(1/4, 1)":                             inCube(parseSet(2, "4*x0*x1 - 1 =")),
		"[sqrt(2)/2, 1)":                       inCube(parseSet(1, "2*x0^2 - 1 >=")),
		"(∞, -1]; [1, ∞)":                      parseSet(1, "x0^2 - 1 >="),
		"(∞, 1); (0, ∞); [x0 - x1] >=":         inCube(parseSet(2, "x0 - x1 >=", "2*x0 - x1 >=")),
		"[x0^2 + x1^2 - 3] =":                  parseSet(2, "x0^2 + x1^2 - 3 =", "-x0 + 2 >"),
		"(0, ∞); (0, ∞); [x0^2 + x1^2 - 1] <=": inCube(parseSet(2, "-x0^2 - x1^2 + 1 >=")),
	} {
		if got := showRegion(mustSolve(t, set).Pieces[0].Region); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// On a planted surface, the formulas must give the variables and outputs at drawn points.
func TestFormulasHoldAtDrawnPoints(t *testing.T) {
	for seed := range uint64(20) {
		r, m := rand.New(rand.NewPCG(seed, 0)), budget.New(t.Context(), testLimit)
		set, planted := inCube(Set{Vars: 4}), insideCube(r, 4)
		for _, f := range mpolytest.Multilinear(r, 4, 5)[:1+seed%2] {
			set.Constraints = append(set.Constraints, Constraint{through(f, planted), Zero})
		}
		outputs := []mpoly.Poly{mpolytest.Random(r, 4, 3, 2), set.Constraints[0].Poly}
		pieces := must(Solve(m, set, outputs)).Pieces
		if pieces[0].Dimension != 4-len(set.Constraints) || !slices.ContainsFunc(pieces, func(p *Piece) bool {
			return must(Point{Rats: planted}.Meets(t.Context(), p.Constraints()))
		}) {
			t.Fatalf("seed %d: the dimension is wrong, or no piece holds %v", seed, planted)
		}
		piece, seen := pieces[0], map[string]bool{}
		for range 3 {
			x := must(piece.Draw(m, r))
			seen[fmt.Sprint(x)] = true
			for k, f := range append(mpoly.Vars(4), outputs...) {
				num, den := slices.Concat(piece.Values, piece.Outputs)[k].expand(4)
				if must(x.Sign(t.Context(), f.Mul(den).Sub(num))) != 0 || must(x.Sign(t.Context(), den)) == 0 {
					t.Fatalf("seed %d: %v is not (%v)/(%v)", seed, f, num, den)
				}
			}
		}
		if len(seen) < 2 {
			t.Errorf("seed %d: every draw is the same", seed)
		}
	}
}

func TestWithin(t *testing.T) {
	arc := mustSolve(t, inCube(parseSet(2, "4*x0*x1 - 1 ="))).Pieces[0]
	for text, want := range map[string]bool{
		"x0 + x1 - 1 >=":     true,
		"16*x0^2*x1^2 - 1 =": true,
		"-4*x0 - 4*x1 + 5 >": true,
		"x0 + x1 - 1 >":      false, // only at (1/2, 1/2)
		"-100*x0 + 99 >":     false, // only far from the sample
		"100*x0*x1 - 26 >=":  false,
	} {
		if got := must(arc.Within(budget.New(t.Context(), testLimit), parseSet(2, text).Constraints)); got != want {
			t.Errorf("%s: got %t", text, got)
		}
	}
	if must(arc.Within(budget.New(t.Context(), 0), parseSet(2, "x0 + x1 - 1 >=").Constraints)) {
		t.Error("a proof was claimed without any work")
	}
}

func TestWeakened(t *testing.T) {
	for _, c := range []struct {
		name, want string
		set        Set
	}{
		{"a segment", "[0, 1/2]", parseSet(2, "2*x0 - x1 =")},
		{"an arc", "[1/4, 1]", parseSet(2, "4*x0*x1 - 1 =")},
		{"a quarter of a disk", "[0, ∞); [0, ∞); [x0^2 + x1^2 - 1] <=", parseSet(2, "-x0^2 - x1^2 + 1 >=")},
		{"a pole at a corner", "refused", parseSet(3, "x0*x2 + x1*x2 - x0 =")},
	} {
		set := inCube(c.set)
		required := append(each(NonNegative, set.Domain.Walls(set.Vars)...), set.Constraints...)
		piece := mustSolve(t, set).Pieces[0]
		r, ok, err := piece.Weakened(budget.New(t.Context(), testLimit), required)
		got := "refused"
		if ok {
			got = showRegion(r)
		}
		if got != c.want || err != nil {
			t.Errorf("%s: got %s (%v), want %s", c.name, got, err, c.want)
		}
		for _, x := range gridPoints(set.Vars) {
			if ok && must(x.Meets(t.Context(), piece.Over(r))) != must(x.Meets(t.Context(), required)) {
				t.Errorf("%s: the closure is wrong at %v", c.name, x.Rats)
			}
		}
	}
}

// Weakening y² < x²·(2x − 1) adds the isolated point (0, 0), which is not in the closure.
func TestWeakenedRefusesPointsThatBreakARequirement(t *testing.T) {
	piece := mustSolve(t, parseSet(2, "2*x0^3 - x0^2 - x1^2 >", "-x0 + 1 >", "x1 >")).Pieces[0]
	for text, want := range map[string]bool{"x0 >=": true, "2*x0 - 1 >=": false} {
		if _, ok, err := piece.Weakened(budget.New(t.Context(), testLimit), parseSet(2, text).Constraints); ok != want || err != nil {
			t.Errorf("requiring %s: got %t, %v", text, ok, err)
		}
	}
}

func TestSignsAtAnIrrationalPoint(t *testing.T) {
	x := mustSolve(t, parseSet(2, "x0^2 - 2 =", "x1^2 - 3 =", "x0 >", "-x1 >")).Points[0]
	near := new(big.Int).Sqrt(new(big.Int).Lsh(big.NewInt(2), 400)) // ⌊2²⁰⁰·√2⌋
	for text, want := range map[string]int{
		"x0 + x1": -1, "x0^2*x1^2 - 6": 0, fmt.Sprintf("%v*x0 - %v", new(big.Int).Lsh(big.NewInt(1), 200), near): 1,
	} {
		if got := must(x.Sign(t.Context(), mpolytest.Parse(2, text)[0])); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

// A patch that is free only in a sheared variable may have no rational coordinate.
func TestASampleIsMovedToARationalCoordinate(t *testing.T) {
	s, p := pose(t, parseSet(2, "x0^2 - 2 ="))
	pa := must(s.search(p, goal{}))[0]
	pa.steps = []step{{1, mpolytest.Parse(2, "x0 + x1")[0], mpoly.Int(2, 1)}}
	if hasRationalCoordinate(t, must(pa.point(s.meter))) {
		t.Fatal("the patch's own point would do")
	}
	x := must(s.sample(chart{problem: p, patch: pa}, nil))
	if !hasRationalCoordinate(t, x) || must(x.Sign(t.Context(), mpolytest.Parse(2, "x0^2 - 2")[0])) != 0 {
		t.Errorf("got %v", x)
	}
}

func TestACurveIsFoundWithoutElimination(t *testing.T) {
	set := inCube(parseSet(3, "x0^2 + x1^2 + x2^2 - 1 =", "x0^2 + 2*x1^2 - 3*x2^2 + x0*x1 ="))
	s, p := pose(t, set)
	pa := must(s.guessRegular(p, goal{}))
	if pa.dimension() != 1 || len(pa.steps) > 0 || !must(must(pa.point(s.meter)).Meets(t.Context(), withWalls(set))) {
		t.Errorf("got a patch of dimension %d after %d steps", pa.dimension(), len(pa.steps))
	}
}
