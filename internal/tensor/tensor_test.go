package tensor

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/gametest"
)

func TestBlockIsWithinItsErrorOfTheExactGains(t *testing.T) {
	support := game.Support{{0, 2}, {1}, {0, 1, 2}}
	for seed := range uint64(30) {
		// Payoffs of up to 2000 bits, some of which differ only in their last ones.
		high, low := gametest.Random(seed, 2, 3, 2, 3), gametest.Random(seed+99, 1000, 3, 2, 3)
		weight := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(seed*seed*2)))
		g := gametest.Build(high.Shape(), func(i int, p []int) *big.Rat {
			u := high.Payoff(i, high.Index(p))
			return u.Add(u.Mul(u, weight), low.Payoff(i, low.Index(p)))
		})
		var b Block
		b.Load(mustTable(t, g), support)
		for r, gain := range b.Gains {
			for c, k := range b.Table.Profiles(nil, support, -1) {
				i, profile := gain.Player, g.Profile(k)
				profile[i] = gain.Strategy
				plus := g.Index(profile)
				profile[i] = support[i][len(support[i])-1]
				want := g.Payoff(i, plus)
				want.Sub(want, g.Payoff(i, g.Index(profile)))
				if got := b.Table.Compare(i, plus, g.Index(profile)); got != want.Sign() {
					t.Fatalf("seed %d: compared %v as %d", seed, want, got)
				}
				want.Quo(want, new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(gain.Exponent))))
				got := b.Row(r)[c]
				if off, _ := want.Sub(want, new(big.Rat).SetFloat64(got)).Float64(); math.Abs(off) > Unit/2 || math.Abs(got) > 1 {
					t.Fatalf("seed %d: gain %v at point %d is %g, off by %g", seed, gain, c, got, off)
				}
			}
		}
	}
}

func mustTable(t *testing.T, g *game.Game) *Table {
	t.Helper()
	table, err := NewTable(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestScaledRoundsToNearest(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		// Few set bits make ties and near ties common.
		n := new(big.Int)
		for range 1 + r.IntN(4) {
			n.SetBit(n, []int{r.IntN(200), 146, 199}[r.IntN(3)], 1)
		}
		if r.IntN(2) == 0 {
			n.Neg(n)
		}
		if want, _ := bigint.Dyadic(n, -200).Float64(); nearestFloat(n, 200) != want {
			t.Fatalf("%v gives %v, want %v", n, nearestFloat(n, 200), want)
		}
	}
}
