package regret

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/system"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// surd returns (a + b·√n)/c.
func surd(a, b, n, c int64) qbar.Real {
	root := must(qbar.Roots(context.Background(), poly.FromInts(-n, 0, 1)))[1]
	return root.Affine(big.NewRat(b, c), big.NewRat(a, c))
}

// twoWays returns the profile in which each player has two strategies, and plays the first
// with the given probability.
func twoWays(firsts ...qbar.Real) (mixed [][]qbar.Real) {
	for _, x := range firsts {
		mixed = append(mixed, []qbar.Real{x, x.Affine(big.NewRat(-1, 1), big.NewRat(1, 1))})
	}
	return mixed
}

func nauEquilibrium() []qbar.Real {
	return []qbar.Real{surd(53, -1, 601, 46), surd(-13, 1, 601, 24), surd(-23, 1, 601, 4)}
}

func fraction(a, b int64) qbar.Real { return qbar.FromRat(big.NewRat(a, b)) }

// show writes the payoffs and then the deviations.
func show(r *Report) string {
	var texts []string
	for _, x := range r.Payoffs {
		texts = append(texts, x.ClosedForm().String())
	}
	for _, d := range r.Deviations {
		texts = append(texts, fmt.Sprintf("%d to %d gains %v", d.Player, d.Strategy, d.Gain.ClosedForm()))
	}
	return strings.Join(texts, "; ")
}

func TestReports(t *testing.T) {
	sexes := gametest.Table([]int{2, 2}, 2, 1, 0, 0, 0, 0, 1, 2)
	copies := gametest.Table([]int{3, 2}, 0, 0, 1, 0, 1, 0, 0, 0, 3, 0, 3, 0) // the first player's last two are alike
	half := surd(0, 1, 2, 2)
	for _, c := range []struct {
		name  string
		game  *game.Game
		mixed [][]qbar.Real
		want  string
	}{
		{"an equilibrium", sexes, twoWays(fraction(2, 3), fraction(1, 3)), "2/3; 2/3"},
		{"equal gains", sexes, twoWays(fraction(0, 1), fraction(1, 1)), "0; 0; 0 to 0 gains 2; 1 to 1 gains 2"},
		{"unequal gains", sexes, twoWays(fraction(1, 4), fraction(1, 2)), "5/8; 7/8; 1 to 1 gains 5/8; 0 to 0 gains 3/8"},
		{"an irrational tie", sexes, twoWays(half, fraction(1, 3)), "2/3; (8 - 3*sqrt(2))/6; 1 to 0 gains (-4 + 3*sqrt(2))/3"},
		{"the first of equal strategies", copies, append([][]qbar.Real{{fraction(1, 1), {}, {}}}, twoWays(half)...),
			"0; 0; 0 to 1 gains 3 - sqrt(2)"},
		{"Nau's game", gametest.Nau(), twoWays(nauEquilibrium()...), "(437 - 17*sqrt(601))/24; (-201 + 9*sqrt(601))/23; (-215 + 11*sqrt(601))/92"},
	} {
		if got := show(must(Of(t.Context(), c.game, c.mixed))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// The gain is so small that the players first seem indifferent, and intervals give up.
func TestATinyGainIsNoTie(t *testing.T) {
	tiny := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 6400))
	mixed := twoWays(fraction(1, 2), surd(0, 1, 2, 1).Affine(tiny, big.NewRat(1, 2)))
	r := must(Of(t.Context(), gametest.Coordination(2), mixed))
	if len(r.Deviations) != 1 || r.Deviations[0].Player != 0 || r.Deviations[0].Strategy != 0 ||
		must(r.Deviations[0].Gain.Cmp(t.Context(), surd(0, 1, 2, 1).Affine(tiny, new(big.Rat)))) != 0 {
		t.Errorf("got %d deviations, want one that gains √2/2^6400", len(r.Deviations))
	}
}

// Hidden minimal polynomials send a rational profile the way of irrational ones.
func TestBothWaysAgree(t *testing.T) {
	for seed := range uint64(12) {
		g, rats := gametest.Planted(seed, 3, 2, 3)
		planted := seed%2 == 0
		if !planted {
			g = gametest.Random(seed, 2, 3, 2, 3)
		}
		mixed, hidden := make([][]qbar.Real, len(rats)), make([][]qbar.Real, len(rats))
		for i, own := range rats {
			for _, x := range own {
				mixed[i], hidden[i] = append(mixed[i], qbar.FromRat(x)), append(hidden[i], qbar.FromRat(x).WithoutMinPoly())
			}
		}
		want, got := must(Of(t.Context(), g, mixed)), must(Of(t.Context(), g, hidden))
		if err := got.resolve(t.Context(), nil); err != nil || show(got) != show(want) {
			t.Errorf("seed %d: got %s (%v), want %s", seed, show(got), err, show(want))
		}
		if (len(want.Deviations) == 0) != g.IsEquilibrium(rats) || planted && len(want.Deviations) > 0 {
			t.Errorf("seed %d: got %s", seed, show(want))
		}
	}
}

func TestWhatIsNoProfileIsRefused(t *testing.T) {
	g, half, good := gametest.Coordination(2), surd(0, 1, 2, 2), twoWays(fraction(1, 2))[0]
	almost := twoWays(half)[0]
	almost[1] = almost[1].Affine(big.NewRat(1, 1), new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 700)))
	for want, mixed := range map[string][][]qbar.Real{
		"for 1 players":             {good},
		"gives probabilities for 1": {good, good[:1]},
		"strategy 2 is negative":    {good, twoWays(fraction(3, 2))[0]},
		"sum to 0,":                 {good, {{}, {}}},
		"sum to 5/6,":               {good, {fraction(1, 2), fraction(1, 3)}},
		"sum to about 1.41421356":   {good, {half, half}},
		"sum to about 1.00000000":   {good, almost},
	} {
		if _, err := Of(t.Context(), g, mixed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Of(ctx, gametest.Nau(), twoWays(nauEquilibrium()...)); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: got %v", err)
	}
}

func TestEvaluator(t *testing.T) {
	g := gametest.Random(1, 9, 2, 2, 2)
	irrational := twoWays(surd(0, 1, 2, 2), surd(0, 1, 3, 2), surd(0, 1, 2, 2))
	for _, c := range []struct {
		mixed      [][]qbar.Real
		text, want string
	}{
		{twoWays(fraction(1, 2), fraction(1, 3), fraction(1, 5)), "x0*x1 - x2", "-1/30"},
		{irrational, "x0*x1", "sqrt(6)/4"},
		{irrational, "x0*x2 + x1^2", "5/4"},
		{irrational, "x0 - x2", "0"},
	} {
		value := Evaluator(g, g.FullSupport(), c.mixed)(mpolytest.Parse(3, c.text)[0], big.NewInt(1))
		if got := must(value.Resolve(t.Context())).ClosedForm().String(); got != c.want {
			t.Errorf("%s is %s, want %s", c.text, got, c.want)
		}
	}
}

func TestSupportsIncludeThatOfANearbyEquilibrium(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 0))
		g, planted := gametest.Planted(seed, 3, 4, 3)
		radius := big.NewRat(1, 5<<r.IntN(8))
		centre := make([][]*big.Rat, len(planted))
		for i, own := range planted {
			for _, x := range own {
				shift := new(big.Rat).Mul(radius, big.NewRat(r.Int64N(3)-1, 1))
				centre[i] = append(centre[i], shift.Add(shift, x))
			}
		}
		seen, last := map[string]bool{}, 0
		for support := range Supports(g, centre, radius) {
			size := len(slices.Concat(support...))
			if seen[fmt.Sprint(support)] || size < last || slices.Contains(support.Sizes(), 0) {
				t.Fatalf("seed %d: %v is repeated, out of order or leaves a player out", seed, support)
			}
			seen[fmt.Sprint(support)], last = true, size
		}
		if !seen[fmt.Sprint(game.SupportOf(planted))] {
			t.Errorf("seed %d: the planted support is missing", seed)
		}
	}
}

func TestSupportsLeaveOutWhatCannotBeAnEquilibrium(t *testing.T) {
	one, zero, half := big.NewRat(1, 1), new(big.Rat), big.NewRat(1, 2)
	for _, c := range []struct {
		centre [][]*big.Rat
		radius *big.Rat
		want   int
	}{
		{[][]*big.Rat{{one, zero}, {one, zero}}, big.NewRat(1, 10), 1},
		{[][]*big.Rat{{one, zero}, {zero, one}}, big.NewRat(1, 10), 0},
		{[][]*big.Rat{{half, half}, {half, half}}, big.NewRat(1, 10), 1},
		{[][]*big.Rat{{half, half}, {half, half}}, half, 9},
	} {
		if got := slices.Collect(Supports(gametest.Coordination(2), c.centre, c.radius)); len(got) != c.want {
			t.Errorf("within %v of %v: got %v", c.radius, c.centre, got)
		}
	}
}

// BenchmarkCommonField solves a support's equations with and without the minimal
// polynomials of a solution's coordinates.
func BenchmarkCommonField(b *testing.B) {
	for _, shape := range [][]int{{2, 2, 2}, {2, 2, 2, 2}, {2, 2, 2, 2, 2}} {
		g := gametest.Random(1, 100, shape...)
		ties := system.New(g, g.FullSupport()).Equations
		orbit, all := must(zerodim.Solve(b.Context(), ties, nil))[0], slices.Clone(ties)
		for v, x := range mpoly.Vars(len(ties)) {
			all = append(all, mpoly.FromUnivariate(len(ties), v, must(orbit.MinPolyOf(b.Context(), x, big.NewInt(1)))))
		}
		for name, equations := range map[string][]mpoly.Poly{"without": ties, "with": all} {
			b.Run(fmt.Sprintf("degree%d/%s", orbit.Degree(), name), func(b *testing.B) {
				for b.Loop() {
					if _, err := zerodim.SolveWithin(budget.New(b.Context(), 1e7), equations, nil); err != nil {
						b.Skip(err)
					}
				}
			})
		}
	}
}
