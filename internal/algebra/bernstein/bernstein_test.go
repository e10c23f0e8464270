package bernstein

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
)

func TestCoefficientsRebuildThePolynomial(t *testing.T) {
	domain := Domain{{0, 2}, {1}, {3}}
	for seed := range uint64(100) {
		p := mpolytest.Random(rand.New(rand.NewPCG(seed, 0)), 4, 6, 3)
		b, ok := domain.Basis([]mpoly.Poly{p}, 1000)
		if !ok {
			t.Fatalf("seed %d: no basis for %v", seed, p)
		}
		members, sum := b.Multipliers(mpoly.Int(4, 1)), mpoly.Zero(4)
		for k, c := range b.Coefficients(p) {
			if c != nil {
				sum = sum.Add(members[k].Scale(c))
			}
		}
		if !sum.Equal(p) {
			t.Fatalf("seed %d: got %v, want %v", seed, sum, p)
		}
	}
}

func TestSign(t *testing.T) {
	domain := Domain{{0, 1}, {2}}
	for text, want := range map[string]int{
		"-x0 - x1 + 1":      +1, // zero on a wall only
		"x0*x2 - x0":        -1,
		"-x0 - x2 + 1":      0, // different simplices
		"x0^2 - 2*x0 + 1":   +1,
		"x3^2 + 1":          0, // outside the domain
		"4*x0^2 - 4*x0 + 1": 0,
		"-3":                -1,
		"0":                 0,
	} {
		if got := domain.Sign(mpolytest.Parse(4, text)[0]); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

// noCommonZero reports whether Cover proves that the polynomials have none.
func noCommonZero(t *testing.T, d Domain, polys []mpoly.Poly) bool {
	t.Helper()
	ok, err := d.Cover(budget.New(t.Context(), math.MaxInt64), polys, func(values []Values) bool {
		return slices.ContainsFunc(values, func(v Values) bool { return !v.Zero })
	})
	if err != nil {
		t.Fatal(err)
	}
	return ok
}

func TestCover(t *testing.T) {
	square, triangle := Domain{{0}, {1}}, Domain{{0, 1}}
	for _, c := range []struct {
		name   string
		domain Domain
		polys  []string
		want   bool
	}{
		{"a near miss", square, []string{"x0 + x1 - 1", "100*x0*x1 - 28"}, true},
		{"a touch at a corner of the boxes", square, []string{"4*x0^2 - 4*x0 + 4*x1^2 - 4*x1 + 2"}, false},
		{"a touch along a cut", square, []string{"4*x0^2 - 4*x0 + 1"}, false},
		{"a touch on a wall", square, []string{"4*x0^2 - 4*x0 + 1 + x1"}, true},
		{"a crossing in the square", square, []string{"x0 - x1", "3*x0 - 2"}, false},
		{"the same beyond the triangle", triangle, []string{"x0 - x1", "3*x0 - 2"}, true},
	} {
		if got := noCommonZero(t, c.domain, mpolytest.Parse(2, c.polys...)); got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestCoverNeverLosesAPlantedZero(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		at := make([]*big.Rat, 3)
		for v := range at {
			at[v] = big.NewRat(1+r.Int64N(2), 7+r.Int64N(2))
		}
		polys := make([]mpoly.Poly, 4)
		for k := range polys {
			p := mpolytest.Random(r, 3, 5, 3)
			value := p.EvalRat(at)
			polys[k] = p.Scale(value.Denom()).Sub(mpoly.Const(3, value.Num()))
		}
		if noCommonZero(t, []Domain{{{0, 1, 2}}, {{0, 2}, {1}}}[seed%2], polys) {
			t.Fatalf("seed %d: %v vanish at %v", seed, polys, at)
		}
	}
}

func TestTheCubeFillsTheSimplexExactly(t *testing.T) {
	group := []int{0, 1, 2}
	want := Remainder(3, group[:1]).Mul(Remainder(3, group[1:2])).Mul(Remainder(3, group[2:]))
	if got := (Domain{group}).onCube(Remainder(3, group)); !got.Equal(want) {
		t.Errorf("the last wall becomes %v, want %v", got, want)
	}
}

func TestALinearSignIsThatOfTheCoefficients(t *testing.T) {
	domain := Domain{{0, 2}, {1}}
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := mpoly.Int(4, r.Int64N(7)-3)
		for v := range 3 + r.IntN(2) { // the last is outside the domain
			p = p.Add(mpoly.Var(4, v).Scale(big.NewInt(r.Int64N(5) - 2)))
		}
		// Times a variable of its own it has the same coefficients, and is not linear.
		product := p.Rename(5, nil).Mul(mpoly.Var(5, 4))
		if got, want := domain.Sign(p), append(domain, []int{4}).Sign(product); got != want {
			t.Fatalf("the sign of %v is %d, want %d", p, got, want)
		}
	}
}
