package bimatrix

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

// solve runs a plan's tasks at once, with the given number of levels.
func solve(t testing.TB, g *game.Game, levels int) []Pair {
	plan := NewPlan(g)
	plan.levels = levels
	found := make([][]Pair, plan.Tasks())
	var group sync.WaitGroup
	for task := range found {
		group.Go(func() {
			if err := plan.Run(t.Context(), task, func(p Pair) { found[task] = append(found[task], p) }); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	return slices.Concat(found...)
}

func describe(pairs ...Pair) []string {
	var lines []string
	for _, p := range pairs {
		lines = append(lines, fmt.Sprint(p.X, p.Y))
	}
	slices.Sort(lines)
	return lines
}

func symmetric(n int, payoff func(own, other int) int) *game.Game {
	return gametest.Build([]int{n, n}, func(i int, s []int) *big.Rat {
		return big.NewRat(int64(payoff(s[i], s[1-i])), 1)
	})
}

// awkwardGame returns a seeded game with up to most strategies a side, which
// has ties, repeated strategies, a constant sum or long rationals.
func awkwardGame(seed uint64, most int) *game.Game {
	r := rand.New(rand.NewPCG(seed, 1))
	shape := []int{1 + r.IntN(most), 1 + r.IntN(most)}
	g := gametest.Random(seed, []int64{0, 1, 1, 2, 2, 3, 9, 1 << 40}[r.IntN(8)], shape...)
	noise := gametest.Random(seed+1, 1, shape...)
	tiny := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1+2*r.Int64N(2)), r.UintN(300)))
	kind := r.IntN(6)
	return gametest.Build(shape, func(i int, s []int) *big.Rat {
		u := g.Payoff(i, g.Index(s))
		switch {
		case kind == 0:
			return g.Payoff(i, g.Index([]int{s[0] / 2, s[1] / 2}))
		case kind == 1 && i == 1:
			return u.Neg(g.Payoff(0, g.Index(s)))
		case kind == 2 && noise.Payoff(i, g.Index(s)).Sign() > 0:
			return u.Sub(u, tiny)
		}
		return u
	})
}

func TestAgreesWithReferee(t *testing.T) {
	for seed := range uint64(300) {
		g := awkwardGame(seed, 4)
		want := describe(referee(g)...)
		for _, levels := range []int{0, 3} {
			if diff := cmp.Diff(want, describe(solve(t, g, levels)...)); diff != "" {
				t.Fatalf("seed %d, %d levels (-want +got):\n%s", seed, levels, diff)
			}
		}
	}
}

func TestFirstIsExtreme(t *testing.T) {
	for seed := range uint64(300) {
		g := awkwardGame(seed, 7)
		first, err := First(t.Context(), g)
		if err != nil || !slices.Contains(describe(solve(t, g, 0)...), describe(first)[0]) {
			t.Fatalf("seed %d: First = %v, %v, which is no extreme equilibrium", seed, first, err)
		}
	}
}

func TestFirstInLargeGames(t *testing.T) {
	for _, most := range []int64{1, 999} {
		g := gametest.Random(1, most, 100, 100)
		p, err := First(t.Context(), g)
		if err != nil || !g.IsEquilibrium([][]*big.Rat{p.X, p.Y}) {
			t.Errorf("payoffs up to %d: First = %v, %v", most, p, err)
		}
	}
}

func TestKnownCounts(t *testing.T) {
	for name, c := range map[string]struct {
		game *game.Game
		want int
	}{
		"all zero":     {gametest.Random(0, 0, 30, 30), 900},
		"one row":      {gametest.Random(0, 0, 1, 200), 200},
		"one column":   {gametest.Random(0, 0, 200, 1), 200},
		"coordination": {symmetric(9, func(a, b int) int { return 1 - min(1, max(a-b, b-a)) }), 1<<9 - 1},
		"traveller's dilemma": {symmetric(60, func(a, b int) int {
			return min(a, b) + 2*max(-1, min(1, b-a))
		}), 1},
		"rock, paper, scissors and 38 more": {symmetric(41, func(a, b int) int {
			return (a-b+41)%41%2 - (b-a+41)%41%2
		}), 1},
	} {
		if got := len(solve(t, c.game, 2)); got != c.want {
			t.Errorf("%s: %d extreme equilibria, want %d", name, got, c.want)
		}
	}
}

func TestCancellation(t *testing.T) {
	g := gametest.Random(0, 0, 20, 20)
	plan := NewPlan(g)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := plan.Run(ctx, 0, func(Pair) { t.Error("found a pair after cancellation") }); !errors.Is(err, context.Canceled) {
		t.Errorf("Run: %v", err)
	}
	// Callers may still hand thousands of tasks to a plan that was cancelled.
	if n := testing.AllocsPerRun(5, func() { _ = plan.Run(ctx, 0, nil) }); n > 0 {
		t.Errorf("a cancelled run still works: %g allocations", n)
	}
	count := 0
	if err := plan.Run(t.Context(), 0, func(Pair) { count++ }); err != nil || count != 400 {
		t.Errorf("a cancelled run spoilt the plan: %d pairs, %v", count, err)
	}
	if _, err := First(ctx, g); !errors.Is(err, context.Canceled) {
		t.Errorf("First: %v", err)
	}
	if _, err := Components(ctx, collect(t, g)); !errors.Is(err, context.Canceled) {
		t.Errorf("Components: %v", err)
	}
}

func TestTheExampleInThePackageComment(t *testing.T) {
	g := gametest.Table([]int{2, 2}, 3, 2, 1, 1, 1, 1, 2, 3)
	for _, c := range []struct {
		side  int
		zeros []int
		want  string
	}{
		{0, nil, "[0,0 0,1/3 1/2,0 2/5,1/5]"},
		{1, nil, "[0,0 0,1/2 1/3,0 1/5,2/5]"},
		{0, []int{0}, "[0,0 0,1/3]"},
		{1, []int{2}, "[0,0 0,1/2]"},
		{1, []int{0}, "[1/3,0 1/5,2/5]"},
		{0, []int{2}, "[1/2,0 2/5,1/5]"},
		{0, []int{3}, "[0,1/3 2/5,1/5]"},
		{1, []int{1}, "[0,1/2 1/5,2/5]"},
	} {
		n, _ := newRoot(t.Context(), g, false)
		face := &n[c.side]
		for _, label := range c.zeros {
			face.Restrict(t.Context(), label)
		}
		var got []string
		face.VisitVertices(t.Context(), func() {
			x, d := face.Vertex()
			got = append(got, new(big.Rat).SetFrac(x[0], d).RatString()+","+new(big.Rat).SetFrac(x[1], d).RatString())
		})
		if slices.Sort(got); fmt.Sprint(got) != c.want {
			t.Errorf("side %d with %v zero has the vertices %v, want %s", c.side, c.zeros, got, c.want)
		}
	}
	want := []string{"[0/1 1/1] [0/1 1/1]", "[1/1 0/1] [1/1 0/1]", "[2/3 1/3] [1/3 2/3]"}
	if got := describe(solve(t, g, 0)...); !slices.Equal(got, want) {
		t.Errorf("the equilibria are %v", got)
	}
}

func BenchmarkFirst(b *testing.B) {
	var games []*game.Game
	for seed := range uint64(8) {
		games = append(games, gametest.Random(seed, 999, 100, 100))
	}
	for b.Loop() {
		for _, g := range games {
			if _, err := First(b.Context(), g); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func BenchmarkRandom18x18(b *testing.B) {
	g := gametest.Random(1, 999, 18, 18)
	for b.Loop() {
		solve(b, g, NewPlan(g).levels)
	}
}
