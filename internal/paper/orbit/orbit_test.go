package orbit

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/system"
)

func solve(t testing.TB, g *game.Game) *Outcome {
	t.Helper()
	o, err := Solve(t.Context(), system.New(g, g.FullSupport()), func(int, int) {})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// binary returns the game with two strategies each in which gain gives what the
// first is worth. Its argument holds 1 for each player who plays the first.
func binary(players int, gain func(player int, x []int64) *big.Int) *game.Game {
	return gametest.Build(slices.Repeat([]int{2}, players), func(player int, profile []int) *big.Rat {
		if profile[player] == 1 {
			return new(big.Rat)
		}
		x := make([]int64, players)
		for j, s := range profile {
			x[j] = int64(1 - s)
		}
		return new(big.Rat).SetInt(gain(player, x))
	})
}

// agree checks that the samples find the orbits that elimination does, leaving
// aside those with a zero probability.
func agree(t *testing.T, name string, g *game.Game) *Outcome {
	t.Helper()
	o := solve(t, g)
	orbits, err := zerodim.Solve(t.Context(), o.System.Equations, o.System.Probabilities())
	if errors.Is(err, zerodim.ErrInfinite) && o.Undecided != "" {
		return o
	}
	var want, got []int
	for _, orbit := range orbits {
		want = append(want, orbit.Degree())
	}
	for _, orbit := range o.Orbits {
		zero := false
		for _, p := range o.System.Probabilities() {
			vanishes, _ := orbit.Exact.Vanishes(t.Context(), p)
			zero = zero || vanishes
		}
		if !zero {
			got = append(got, orbit.Exact.Degree())
		}
	}
	if slices.Sort(got); err != nil || o.Undecided != "" || !slices.Equal(got, want) {
		t.Errorf("%s: orbits of degrees %v (undecided: %q), want %v (error %v)", name, got, o.Undecided, want, err)
	}
	return o
}

func TestAgreesWithElimination(t *testing.T) {
	for seed := range uint64(31) {
		agree(t, fmt.Sprint("ties, seed ", seed), gametest.Random(seed, 3, 2, 2, 2))
		if seed%5 == 0 {
			agree(t, fmt.Sprint("four players, seed ", seed), gametest.Random(seed, 2+int64(seed%20), 2, 2, 2, 2))
		}
		if seed%15 == 0 {
			agree(t, fmt.Sprint("three strategies, seed ", seed), gametest.Random(seed, 1+int64(seed%30), 3, 3, 3))
		}
	}
}

func TestPayoffsOfVeryDifferentSizes(t *testing.T) {
	for _, digits := range []int{25, 300} {
		huge := bigint.Pow(big.NewInt(10), digits)
		for seed := range uint64(3) {
			small := gametest.Random(seed, 9, 2, 2, 2)
			agree(t, fmt.Sprintf("1e%d, seed %d", digits, seed), gametest.Build(small.Shape(), func(i int, profile []int) *big.Rat {
				u := small.Payoff(i, small.Index(profile))
				if (uint64(small.Index(profile)+i)+seed)%(2+seed%3) == 0 {
					u.Add(u.Mul(u, new(big.Rat).SetInt(huge)), big.NewRat(1, 1))
				}
				return u
			}))
		}
	}
}

// half is solved by x = y = z = ±√(1/2).
func half(player int, x []int64) int64 { return 2*x[(player+1)%3]*x[(player+2)%3] - 1 }

func TestSecondOrbit(t *testing.T) {
	o := agree(t, "two copies", binary(6, func(i int, x []int64) *big.Int { return big.NewInt(half(i%3, x[i/3*3:])) }))
	if len(o.Orbits) != 2 || len(o.Equilibria()) != 1 || o.count.basis == nil {
		t.Errorf("%d orbits with %d equilibria, want 2 with 1, counted by a basis", len(o.Orbits), len(o.Equilibria()))
	}
}

func TestDoubleRoots(t *testing.T) {
	// With w = x₀ = ±√(1/2), the last three equations say that x₃ + x₄ = 2w,
	// x₃·x₄ = 1/2 and x₅ = x₄, so that x₃ = x₄ = w twice.
	o := agree(t, "double roots", binary(6, func(i int, x []int64) *big.Int {
		return big.NewInt([]int64{half(0, x), half(1, x), half(2, x), x[5] - x[4], x[3] + x[5] - 2*x[0], 2*x[3]*x[4] - 1}[i])
	}))
	if points := o.Equilibria(); len(points) != 1 || points[0].Index != 0 {
		t.Errorf("%d equilibria, want one that is not regular", len(points))
	}
}

func TestNoFalseCompleteness(t *testing.T) {
	curve := binary(3, func(i int, x []int64) *big.Int { return big.NewInt(x[(i+1)%3] - x[(i+2)%3]) })
	if o := solve(t, curve); !strings.Contains(o.Undecided, "infinitely many") {
		t.Errorf("a line of solutions gives %q", o.Undecided)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := gametest.Nau()
	if o, err := Solve(ctx, system.New(g, g.FullSupport()), func(int, int) {}); !errors.Is(err, context.Canceled) || o.Undecided == "" {
		t.Errorf("a cancelled run gives error %v and %q", err, o.Undecided)
	}
}

func TestWrongOrbitIsRefused(t *testing.T) {
	o := solve(t, gametest.Nau()).Orbits[0]
	other := gametest.Random(1, 9, 2, 2, 2)
	s := &solver{sys: system.New(other, other.FullSupport())}
	if _, err := s.confirm(t.Context(), o.Exact, o.Form); !errors.Is(err, errNoOrbit) {
		t.Errorf("another game's orbit gives error %v", err)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, shape := range [][]int{{3, 3, 3}, {2, 2, 2, 2, 2}} {
		g := gametest.Cycle(1, 40, 9, shape...)
		b.Run(fmt.Sprint(shape), func(b *testing.B) {
			for b.Loop() {
				solve(b, g)
			}
		})
	}
}
