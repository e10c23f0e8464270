package semialg

import (
	"context"
	"errors"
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

const testLimit = 200_000_000

// parseSet reads constraints such as "x0^2 - 2 >=", each a comparison with zero.
func parseSet(n int, texts ...string) Set {
	set := Set{Vars: n}
	for _, text := range texts {
		k := strings.LastIndex(text, " ")
		signs := map[string]Signs{"=": Zero, ">": Positive, ">=": NonNegative, "!=": NonZero}[text[k+1:]]
		set.Constraints = append(set.Constraints, Constraint{mpolytest.Parse(n, text[:k])[0], signs})
	}
	return set
}

// mustSolve solves a set, and checks that its points, samples and draws lie in it.
func mustSolve(t *testing.T, set Set) Solution {
	t.Helper()
	m := budget.New(t.Context(), testLimit)
	found, err := Solve(m, set, nil)
	if err != nil {
		t.Fatalf("%v: %v", set, err)
	}
	all := withWalls(set)
	check := func(x Point, constraints []Constraint) {
		if ok, err := x.Meets(t.Context(), constraints); !ok {
			t.Fatalf("%v: the point %v fails %v (%v)", set, x, constraints, err)
		}
	}
	for _, x := range found.Points {
		check(x, all)
	}
	for _, piece := range found.Pieces {
		drawn, err := piece.Draw(m, rand.New(rand.NewPCG(1, 0)))
		if err != nil {
			t.Fatalf("%v: %v", set, err)
		}
		check(drawn, slices.Concat(all, piece.Constraints()))
		check(piece.Sample, slices.Concat(all, piece.Constraints()))
		if piece.Dimension > 0 && !hasRationalCoordinate(t, piece.Sample) {
			t.Errorf("%v: the sample has no rational coordinate", set)
		}
	}
	return found
}

func hasRationalCoordinate(t *testing.T, x Point) bool {
	for v := 0; x.Root != nil && v < x.Root.Orbit.NumVars(); v++ {
		if value, err := x.Root.Value(t.Context(), mpoly.Var(x.Root.Orbit.NumVars(), v), big.NewInt(1)); err == nil && value.Degree() == 1 {
			return true
		}
	}
	return x.Root == nil
}

func summary(found Solution) string {
	if len(found.Pieces) == 0 {
		return fmt.Sprint(len(found.Points), " points")
	}
	var dimensions []int
	for _, piece := range found.Pieces {
		dimensions = append(dimensions, piece.Dimension)
	}
	return fmt.Sprint("dimensions ", dimensions)
}

func TestKnownSets(t *testing.T) {
	const sphere = "x0^2 + x1^2 + x2^2 - 3 ="
	for _, c := range []struct {
		name, want string
		set        Set
	}{
		{"a circle without rational points", "dimensions [1]", parseSet(2, "x0^2 + x1^2 - 3 =")},
		{"a circle without real points", "0 points", parseSet(2, "x0^2 + x1^2 + 1 =")},
		{"a circle of radius zero", "1 points", parseSet(2, "x0^2 + x1^2 =")},
		{"a curve whose real points are (±√2, ±√3)", "4 points", parseSet(2, "x0^4 - 4*x0^2 + x1^4 - 6*x1^2 + 13 =")},
		{"the isolated point of a cubic", "1 points", parseSet(2, "x1^2 - x0^3 + x0^2 =", "-2*x0 + 1 >")},
		{"the handle of Whitney's umbrella", "dimensions [1]", parseSet(3, "x0^2 - x1^2*x2 =", "-x2 >")},
		{"a line beside a point", "dimensions [1 0]", parseSet(2, "x0^3 + x0*x1^2 - x0^2 - x1^2 =")},
		{"disks that touch", "1 points", parseSet(2, "-x0^2 - x1^2 + 2 >=", "-x0^2 + 4*x0 - x1^2 + 4*x1 - 6 >=")},
		{"a disk that touches a curve at ±(√2, √2)", "2 points", parseSet(2, "-x0^2 - x1^2 + 4 >=", "x0*x1 - 2 >=")},
		{"a sphere", "dimensions [2]", parseSet(3, sphere)},
		{"a sphere and a tangent half-space", "1 points", parseSet(3, sphere, "x0 + x1 + x2 - 3 >=")},
		{"a sphere and an open half-space", "0 points", parseSet(3, sphere, "x0 + x1 + x2 - 3 >")},
		{"two quadrics", "dimensions [1]", parseSet(3, sphere, "x0^2 + 2*x1^2 - 3*x2^2 + x0*x1 - 1 =")},
		{"two quadrics that miss", "0 points", parseSet(3, sphere, "2*x0^2 + 3*x1^2 + 5*x2^2 + x0*x1 - 1 =")},
		{"a tower", "dimensions [1]", parseSet(3, "x0^2 + x1^2 - 3 =", "x2^2 + x0^2 - 2 =")},
		{"a tower far from the guesses", "dimensions [1]", parseSet(3, "x0^2 + x1^2 - 300 =", "x2^2 + x0^2 - 200 =", "x0 - 3 >", "x1 - 3 >", "x2 - 3 >")},
		{"a tower with only singular points", "4 points", parseSet(3, "x0^2 + x1^2 - 2 =", "x2^4 - 6*x2^2 + x0^2 + 9 =")},
		{"a segment over a field", "dimensions [1]", parseSet(3, "x0^2 - 2 =", "x1^2 - 3 =", "x2 - x0 >", "x1 - x2 >")},
		{"an empty one", "0 points", parseSet(3, "x0^2 - 2 =", "x1^2 - 3 =", "x2 - x1 >", "x0 - x2 >", "x1 >")},
		{"independent roots in one field", "4 points", parseSet(2, "x0^2 - 2 =", "x1^2 - 8 =")},
		{"a root in a block that Euclid's algorithm splits off", "2 points", parseSet(3, "x0^2 - 2 + x1^3*x2 + x1*x2^3 =", "x1^2 + x2^2 =")},
		{"a flat polytope", "dimensions [1]", parseSet(3, "x0 - x1 >=", "x1 - x2 >=", "x2 - x0 >=", "x0 >")},
		{"a triangle less a line", "dimensions [2]", parseSet(2, "x0 - 5 >", "x1 - 5 >", "-x0 - x1 + 11 >", "x0 - x1 !=")},
		{"a cross", "dimensions [1 1]", parseSet(2, "-x0^2*x1^2 >=")},
	} {
		if got := summary(mustSolve(t, c.set)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestRangesAreMergedAndRedundantConditionsDropped(t *testing.T) {
	// x·(x − 1)·(x − 2)²·(x² − 9) ≥ 0 and x > −2 and x > −5 and x ≠ 4
	set := parseSet(1, "x0 + 2 >", "x0 + 5 >", "x0 - 4 !=")
	f := mpolytest.Parse(1, "x0^2 - x0", "x0 - 2", "x0^2 - 9")
	set.Constraints = append(set.Constraints, Constraint{f[0].Mul(f[1]).Mul(f[1]).Mul(f[2]), NonNegative})
	region := mustSolve(t, set).Pieces[0].Region
	var got []string
	for _, r := range region.Ranges[0] {
		for _, b := range []*Bound{r.Lower, r.Upper} {
			if b != nil {
				got = append(got, fmt.Sprint(b.Value.Float64(), b.Included))
			}
		}
	}
	want := []string{"0 true", "1 true", "2 true", "2 true", "3 true", "4 false", "4 false"}
	if !slices.Equal(got, want) || len(region.constraints) != 2 {
		t.Errorf("got the ends %q from %v, want %q from two constraints", got, region.constraints, want)
	}
}

func TestEveryLimitGivesARightAnswerOrAnError(t *testing.T) {
	set := parseSet(3, "x0*x1 - x2^2 + x0 =", "-x0^2 - x1^2 + 1 >=", "x0*x2 - x1 >=")
	for limit := int64(0); limit < testLimit; limit += 1 + limit/4 {
		found, err := Solve(budget.New(t.Context(), limit), set, nil)
		if err == nil && found.Pieces[0].Dimension != 2 || err != nil && !errors.Is(err, budget.ErrSpent) {
			t.Fatalf("limit %d: got %s, %v", limit, summary(found), err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(budget.New(ctx, testLimit), set, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: got %v", err)
	}
}

func TestACurveIsProvedOnlyIfNothingLargerLiesBesideIt(t *testing.T) {
	// Both equations hold on a parabola, and on a plane where their common factor is zero.
	for factor, want := range map[string]bool{"1": true, "x0": true, "4*x0 - 1": false} {
		set := inCube(parseSet(3, "x1 - x0^2 =", "x2 - x0*x1 ="))
		for k, c := range set.Constraints {
			set.Constraints[k].Poly = c.Poly.Mul(mpolytest.Parse(3, factor)[0])
		}
		s, p, err := newSolver(budget.New(t.Context(), testLimit), set)
		if err != nil {
			t.Fatal(err)
		}
		got, err := s.hasDimensionUpTo(p, 1)
		if got != want || err != nil {
			t.Errorf("with the factor %s: got %t, %v", factor, got, err)
		}
	}
	// The second set's real points are all singular.
	for want, set := range map[bool]Set{
		true:  parseSet(3, "x1^2 - x0^3 =", "x2^2 - x0*x1 ="),
		false: parseSet(3, "4*x0^2 - 4*x0 + 4*x1^2 - 4*x1 + 2 =", "x2^2 - x0*x1 ="),
	} {
		s, p, err := newSolver(budget.New(t.Context(), testLimit), set)
		if err != nil {
			t.Fatal(err)
		}
		pa, err := s.guessRegular(p, goal{})
		if (pa != nil) != want || err != nil {
			t.Fatalf("%v: got %v, %v", set, pa, err)
		}
		if want {
			x, err := pa.point(s.meter)
			if ok, _ := x.Meets(t.Context(), set.Constraints); !ok || err != nil {
				t.Errorf("the point %v is not on the curve (%v)", x, err)
			}
		}
	}
}
