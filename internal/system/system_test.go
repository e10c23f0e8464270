package system

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/gametest"
)

func TestPolynomialsAgreeWithPayoffs(t *testing.T) {
	for seed := range uint64(50) {
		r := rand.New(rand.NewPCG(seed, 0))
		fraction := func(int, []int) *big.Rat { return big.NewRat(r.Int64N(19)-9, 1+r.Int64N(4)) }
		g := gametest.Build([]int{3, 2, 4}, fraction)
		sys := New(g, [3]game.Support{g.FullSupport(), {{0, 2}, {1}, {0, 1, 3}}, {{1}, {0}, {2}}}[seed%3])
		point := make([]*big.Rat, len(sys.Vars))
		for v := range point {
			point[v] = fraction(0, nil)
		}
		mixed := sys.Profile(point)
		// gain is what a strategy pays more than the reference, in scaled payoffs.
		gain := func(i, s int) *big.Rat {
			values := g.StrategyValues(i, mixed)
			num, den := sys.Payoff(i)
			scale := new(big.Rat).SetInt(den)
			if want := new(big.Rat).Mul(values[sys.reference(i)], scale); num.EvalRat(point).Cmp(want) != 0 {
				t.Fatalf("seed %d: player %d's payoff %v is not %v at %v", seed, i, num, want, point)
			}
			return scale.Mul(scale, new(big.Rat).Sub(values[s], values[sys.reference(i)]))
		}
		for v, x := range sys.Vars {
			if sys.Equations[v].EvalRat(point).Cmp(gain(x.Player, x.Strategy)) != 0 {
				t.Fatalf("seed %d: equation %d is wrong", seed, v)
			}
		}
		for _, d := range sys.Deviations() {
			if d.Slack.Neg().EvalRat(point).Cmp(gain(d.Player, d.Strategy)) != 0 {
				t.Fatalf("seed %d: the slack of %d, %d is wrong", seed, d.Player, d.Strategy)
			}
		}
		if got, want := len(sys.Deviations()), 9-sys.Support.Size(); got != want {
			t.Fatalf("seed %d: %d deviations, want %d", seed, got, want)
		}
	}
}

// The values are the derangement numbers and the Franel numbers.
func TestRootBound(t *testing.T) {
	for _, c := range []struct {
		sizes []int
		want  int64
	}{
		{[]int{1}, 1}, {[]int{2}, 0}, {[]int{5, 5}, 1}, {[]int{5, 4}, 0}, {[]int{4, 2, 2}, 0},
		{[]int{2, 2, 2}, 2}, {[]int{2, 2, 1, 2, 2}, 9}, {[]int{2, 2, 2, 2, 2, 2}, 265},
		{[]int{3, 3, 3}, 10}, {[]int{4, 4, 4}, 56}, {[]int{5, 5, 5}, 346}, {[]int{3, 3, 3, 3}, 297},
	} {
		if got := RootBound(c.sizes); got.Int64() != c.want {
			t.Errorf("%v: got %v, want %d", c.sizes, got, c.want)
		}
	}
}

func TestPolynomialsAgreeWithHeadCounts(t *testing.T) {
	shape := []gametest.RoleShape{{Players: 4, Strategies: 3}, {Players: 1, Strategies: 2}, {Players: 2, Strategies: 4}}
	for seed := range uint64(6) {
		r := rand.New(rand.NewPCG(seed, 0))
		fraction := func(int, int, headcount.Counts) *big.Rat { return big.NewRat(r.Int64N(19)-9, 1+r.Int64N(4)) }
		g := gametest.Counted(shape, fraction)
		sys := New(g, [3]game.Support{{{0, 1, 2}, {0, 1}, {0, 1, 2, 3}}, {{0, 2}, {1}, {0, 1, 3}}, {{1}, {0}, {2}}}[seed%3])
		point := make([]*big.Rat, len(sys.Vars))
		for v := range point {
			point[v] = fraction(0, 0, nil)
		}
		check := func(role, strategy int, advantage *big.Rat) {
			payoff, scale := sys.Payoff(role)
			got := advantage.Quo(advantage.Add(advantage, payoff.EvalRat(point)), new(big.Rat).SetInt(scale))
			if want := g.StrategyValues(role, sys.Profile(point))[strategy]; got.Cmp(want) != 0 {
				t.Fatalf("seed %d: strategy %d of role %d pays %v, want %v", seed, strategy, role, got, want)
			}
		}
		for k, v := range sys.Vars {
			check(v.Player, v.Strategy, sys.Equations[k].EvalRat(point))
		}
		for _, d := range sys.Deviations() {
			check(d.Player, d.Strategy, d.Slack.Neg().EvalRat(point))
		}
	}
}

func TestTheRootBoundOfHeadCountsAllowsForTheDegree(t *testing.T) {
	g := gametest.RandomCounted(1, 1000, gametest.RoleShape{Players: 5, Strategies: 3})
	sys := New(g, game.Support{{0, 1, 2}})
	orbits, err := zerodim.Solve(t.Context(), sys.Equations, nil)
	count := 0
	for _, o := range orbits {
		count += o.Degree()
	}
	if bound := sys.SparseRootBound(); err != nil || count != 16 || bound != 16 {
		t.Errorf("two quartics have %d roots and the bound %d, %v; want 16", count, bound, err)
	}
}
