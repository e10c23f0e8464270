package picture

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// regret returns the most that any player gains by leaving a profile.
func regret(g *game.Game, p Profile) float64 {
	mixed := make([][]*big.Rat, len(p))
	for i, own := range p {
		for _, probability := range own {
			mixed[i] = append(mixed[i], new(big.Rat).SetFloat64(probability))
		}
	}
	most := 0.0
	for i, own := range p {
		values, expected := g.StrategyValues(i, mixed), 0.0
		for s, probability := range own {
			expected += probability * float(values[s])
		}
		most = max(most, float(slices.MaxFunc(values, (*big.Rat).Cmp))-expected)
	}
	return most
}

func TestTracedPointsAreEquilibria(t *testing.T) {
	curves, surfaces := 0, 0
	for seed := range uint64(25) {
		g := gametest.Random(seed, 1+int64(seed%2), 2, 2, 2)
		result, err := solve.Solve(t.Context(), g, solve.Options{Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range result.Families {
			set := Trace(solution.ConvertFamily(f.Family, qbar.Real.Float64))
			switch {
			case f.Dimension == 1 && len(set.Curves) > 0:
				curves++
			case f.Dimension == 2 && len(set.Patches) > 0:
				surfaces++
			case f.Dimension > 0 && len(set.members()) < 20:
				t.Errorf("seed %d: only %d points of %+v", seed, len(set.members()), f.Description)
			}
			members := slices.Concat(append(set.Patches, set.members())...)
			for k := 0; k < len(members); k += 17 {
				if r := regret(g, members[k].Profile); r > 1e-4 {
					t.Fatalf("seed %d: %v has regret %g", seed, members[k].Profile, r)
				}
			}
		}
	}
	if curves == 0 || surfaces == 0 {
		t.Errorf("the games have %d curves and %d surfaces", curves, surfaces)
	}
}

func TestTraceOfAnImplicitFamily(t *testing.T) {
	parse := func(formula string) *expr.Expr {
		e, err := expr.Parse(formula)
		if err != nil {
			t.Fatal(err)
		}
		return e
	}
	family := func(radius string) solution.Family[float64] {
		return solution.Family[float64]{Sample: [][]float64{{0.5, 0.5}, {0.5, 0.5}}, Description: solution.Description[float64]{
			Parameters:    []solution.Parameter[float64]{{Name: "p"}, {Name: "q", Player: 1}},
			Probabilities: solution.MapRows([][]string{{"p", "1 - p"}, {"q", "1 - q"}}, parse),
			Conditions: []solution.Condition{
				{Left: parse("p^2 + q^2"), Relation: solution.Equal, Right: parse(radius)},
				{Left: parse("p"), Relation: solution.LessOrEqual, Right: parse("q")},
			},
		}}
	}
	dots := Trace(family("1/2")).Dots
	if len(dots) < 100 {
		t.Errorf("only %d members", len(dots))
	}
	for _, dot := range dots {
		if p, q := dot.Profile[0][0], dot.Profile[1][0]; math.Abs(p*p+q*q-0.5) > 1e-5 || p > q {
			t.Fatalf("(%g, %g) is not on the arc", p, q)
		}
	}
	// Where floating point finds nothing, the known member stands for all.
	if dots := Trace(family("10^400/(2*10^400)")).Dots; len(dots) != 1 || dots[0].Profile[0][0] != 0.5 {
		t.Errorf("got %v, want the sample", dots)
	}
}

func TestResponseCurves(t *testing.T) {
	place := func(own, other float64) vec { return vec{own, other} }
	for _, c := range []struct {
		first, last int64
		want        []vec
	}{
		{1, 2, []vec{{1, 0}, {1, 1}}},
		{-1, -2, []vec{{0, 0}, {0, 1}}},
		{-1, 3, []vec{{0, 0}, {0, 0.25}, {1, 0.25}, {1, 1}}},
		{3, -1, []vec{{1, 0}, {1, 0.75}, {0, 0.75}, {0, 1}}},
		{0, 1, []vec{{0, 0}, {1, 0}, {1, 1}}},
		{0, -1, []vec{{1, 0}, {0, 0}, {0, 1}}},
		{1, 0, []vec{{1, 0}, {1, 1}, {0, 1}}},
		{-1, 0, []vec{{0, 0}, {0, 1}, {1, 1}}},
	} {
		first, last := big.NewRat(c.first, 1), big.NewRat(c.last, 1)
		if got := responseCurve(first, last, turningPoint(first, last), place); !slices.Equal(got, c.want) {
			t.Errorf("advantages %d and %d give %v, want %v", c.first, c.last, got, c.want)
		}
	}
}

func TestRegionsTileTheTriangle(t *testing.T) {
	for seed := range uint64(50) {
		g := gametest.Random(seed, 3, 5, 3)
		s := &Scene{Game: g, Players: g.Players()}
		total := 0.0
		for _, r := range s.regions(1, func(p []float64) vec { return vec{p[0], p[1]}.times(1000) }) {
			total += area(r.outline)
			centre := mean(r.outline).times(0.001)
			mixed := []*big.Rat{new(big.Rat).SetFloat64(centre.x), new(big.Rat).SetFloat64(centre.y), new(big.Rat).SetFloat64(1 - centre.x - centre.y)}
			values := g.StrategyValues(0, [][]*big.Rat{nil, mixed})
			if best := slices.Index(values, slices.MaxFunc(values, (*big.Rat).Cmp)); r.replies[0] != g.StrategyName(0, best) {
				t.Errorf("seed %d: the region of %v is strategy %d's", seed, r.replies, best+1)
			}
		}
		if math.Abs(total-500_000) > 1e-3 {
			t.Errorf("seed %d: the regions cover %g of 500000", seed, total)
		}
	}
}

func TestARangeThatEndsAtZeroSaysSo(t *testing.T) {
	for _, c := range [][4]float64{{1e-7, 0.75, 0, 0.75}, {-2, -3e-7, -2, 0}, {1e-7, 1e-7, 1e-7, 1e-7}, {0.01, 1, 0.01, 1}} {
		if from, to := roundRange(c[0], c[1]); from != c[2] || to != c[3] {
			t.Errorf("%g to %g is shown as %g to %g", c[0], c[1], from, to)
		}
	}
}
