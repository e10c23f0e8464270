package solution

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/system"
)

func TestIndicesOfTwoByTwoGames(t *testing.T) {
	coordination := gametest.Table([]int{2, 2}, 2, 1, 0, 0, 0, 0, 1, 2)
	pennies := gametest.Table([]int{2, 2}, 1, 0, 0, 1, 0, 1, 1, 0)
	tied := gametest.Table([]int{2, 2}, 1, 1, 1, 0, 0, 0, 0, 0)
	mix := func(a, b int64) []*big.Rat { return []*big.Rat{big.NewRat(a, b), big.NewRat(b-a, b)} }
	for name, c := range map[string]struct {
		point  *Point
		index  int
		payoff string
	}{
		"strict":       {FromRats(coordination, [][]*big.Rat{mix(1, 1), mix(1, 1)}), 1, "2"},
		"between two":  {FromRats(coordination, [][]*big.Rat{mix(2, 3), mix(1, 3)}), -1, "2/3"},
		"the only one": {FromRats(pennies, [][]*big.Rat{mix(1, 2), mix(1, 2)}), 1, "1/2"},
		"tie":          {FromRats(tied, [][]*big.Rat{mix(1, 1), mix(1, 1)}), 0, "1"},
		"continuum":    {FromRats(tied, [][]*big.Rat{mix(1, 2), mix(1, 1)}), 0, "1"},
	} {
		if payoff, _ := c.point.Payoffs[0].Rat(); c.point.Index != c.index || payoff.RatString() != c.payoff {
			t.Errorf("%s: index %d and payoff %v, want %d and %s", name, c.point.Index, payoff, c.index, c.payoff)
		}
	}
}

// The Jacobian matrix from the payoffs and the one from the system must agree.
func TestBothIndicesAgree(t *testing.T) {
	for seed := range uint64(30) {
		g := gametest.Random(seed, 9, 2, 3, 2+int(seed%2))
		r, sys := rand.New(rand.NewPCG(seed, 1)), system.New(g, g.FullSupport())
		point := make([]*big.Rat, len(sys.Vars))
		for v := range point {
			point[v] = big.NewRat(1+r.Int64N(9), 20)
		}
		points, err := zerodim.RationalOrbit(point).RealPoints(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		want, err := index(t.Context(), sys, points[0])
		if got := FromRats(g, sys.Profile(point)).Index; got != want || err != nil {
			t.Errorf("seed %d: got %d, want %d (%v)", seed, got, want, err)
		}
	}
}
