package bernstein

import (
	"math/rand/v2"
	"testing"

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
