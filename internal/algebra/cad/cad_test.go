package cad

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
)

// patterns returns the distinct signs of the polynomials at the region's samples.
func patterns(t *testing.T, r Region, polys []mpoly.Poly) map[string]bool {
	t.Helper()
	seen := map[string]bool{}
	err := Samples(budget.New(t.Context(), math.MaxInt64), r, func(at []*big.Rat) (bool, error) {
		if !inside(r, at) {
			t.Errorf("%v is outside %v", at, r)
		}
		seen[pattern(polys, at)] = true
		return false, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return seen
}

func inside(r Region, at []*big.Rat) bool {
	return !slices.ContainsFunc(r.NonZero, func(f mpoly.Poly) bool { return mfactor.SignAt(f, at) == 0 }) &&
		!slices.ContainsFunc(append(r.Domain.Walls(r.NumVars), r.Positive...), func(f mpoly.Poly) bool {
			return mfactor.SignAt(f, at) <= 0
		})
}

func pattern(polys []mpoly.Poly, at []*big.Rat) (signs string) {
	for _, f := range polys {
		signs += fmt.Sprint(mfactor.SignAt(f, at))
	}
	return signs
}

func TestComponentsOfCurvedSets(t *testing.T) {
	for _, c := range []struct {
		name       string
		positive   []string
		components int // each lies in a quadrant of its own
	}{
		{"a hyperbola's branches", []string{"x0*x1 - 1"}, 2},
		{"four ovals", []string{"-x0^4 + 4*x0^2 - x1^4 + 4*x1^2 - 7"}, 4},
		{"disks that touch", []string{"-x0^2 - x1^2 + 2", "-x0^2 + 4*x0 - x1^2 + 4*x1 - 6"}, 0},
		{"a tiny lens", []string{"-1000000000000*x0^2 - 1000000000000*x1^2 + 2000000000001", "x0 + x1 - 2"}, 1},
		{"a negative sum of squares", []string{"-x0^2 + 2*x0*x1 - x1^2"}, 0},
	} {
		r := Region{NumVars: 2, Vars: []int{0, 1}, Positive: mpolytest.Parse(2, c.positive...)}
		if got := patterns(t, r, mpolytest.Parse(2, "x0", "x1")); len(got) != c.components {
			t.Errorf("%s: samples in the quadrants %v, want %d", c.name, got, c.components)
		}
	}
}

func TestSamplesShowEverySignPatternOfRandomPoints(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		r := Region{NumVars: 3, Vars: []int{0, 1, 2}, Domain: []bernstein.Domain{nil, {{0, 1}, {2}}, {{1}}}[seed%3]}
		polys := []mpoly.Poly{mpolytest.Random(random, 3, 4, 2), mpolytest.Random(random, 3, 4, 2), mpolytest.Random(random, 3, 4, 2)}
		if slices.ContainsFunc(polys, mpoly.Poly.IsZero) {
			continue
		}
		r.Positive, r.NonZero = polys[:seed%4], polys[seed%4:]
		seen := patterns(t, r, polys)
		for range 300 {
			at := make([]*big.Rat, 3)
			for v := range at {
				at[v] = big.NewRat(random.Int64N(200)-50, 97)
			}
			if inside(r, at) && !seen[pattern(polys, at)] {
				t.Fatalf("seed %d: no sample of %v has the signs of %v", seed, r, at)
			}
		}
	}
}

func TestSimplest(t *testing.T) {
	for _, c := range [][3]string{{"0", "1", "1/2"}, {"0", "1/4", "1/5"}, {"1/3", "1/2", "2/5"}, {"-1/2", "3", "0"}, {"3/4", "1", "4/5"}} {
		lo, _ := new(big.Rat).SetString(c[0])
		hi, _ := new(big.Rat).SetString(c[1])
		if got := simplest(lo, hi).RatString(); got != c[2] {
			t.Errorf("between %s and %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}
