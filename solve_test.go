package exnash_test

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/gametest"
)

func mustSolve(t testing.TB, g *game.Game, opts exnash.Options) *exnash.Result {
	t.Helper()
	r, err := exnash.Solve(context.Background(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// transcript writes down all that a result says about its game.
func transcript(r *exnash.Result) string {
	var out strings.Builder
	fmt.Fprintln(&out, r.Complete, r.Finite, r.Ending, r.Searched, r.Components, r.Undecided)
	for _, e := range r.Equilibria {
		fmt.Fprintln(&out, e.Support, e.Degree, e.Index)
		for _, x := range slices.Concat(slices.Concat(e.Probabilities...), e.Payoffs) {
			minpoly, _ := x.MinPoly()
			fmt.Fprintln(&out, x.Decimal(25), minpoly)
		}
	}
	for _, f := range r.Families {
		fmt.Fprintln(&out, f.Support, f.Dimension, f.Sample)
	}
	return out.String()
}

func TestPlantedEquilibriaAreFoundAndIdentified(t *testing.T) {
	shapes := [][]int{{3, 3}, {2, 2, 2}, {3, 3, 3}, {4, 3, 2}, {2, 2, 2, 2}, {3, 2, 1, 3}}
	for seed := range uint64(30) {
		g, mixed := gametest.Planted(seed, shapes[seed%6]...)
		r := mustSolve(t, g, exnash.Options{MaxDegree: 1})
		planted := func(e exnash.Equilibrium) bool {
			return slices.EqualFunc(slices.Concat(e.Probabilities...), slices.Concat(mixed...), func(x algebraic.Number, p *big.Rat) bool {
				q, ok := x.Rat()
				return ok && q.Cmp(p) == 0
			})
		}
		if !r.Complete || !slices.ContainsFunc(r.Equilibria, planted) {
			t.Errorf("seed %d: %v is not in\n%s", seed, mixed, transcript(r))
		}
	}
}

func TestRelabellingAndRescalingChangeNothingElse(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 2))
		shape := [][]int{{4, 5}, {3, 4, 3}, {2, 3, 2, 2}, {2, 2, 2, 2, 2}}[seed%4]
		g, players := gametest.Random(seed, 1e6, shape...), r.Perm(len(shape))
		strategies, newShape, scales := make([][]int, len(shape)), make([]int, len(shape)), make([]*big.Rat, len(shape))
		for j, i := range players { // the new player j is the old player i
			strategies[j], newShape[j] = r.Perm(shape[i]), shape[i]
			scales[j], _ = new(big.Rat).SetString(fmt.Sprintf("%de%d", 1+r.IntN(99), r.IntN(801)-400))
		}
		h := gametest.Build(newShape, func(j int, profile []int) *big.Rat {
			old := make([]int, len(shape))
			for k, s := range profile {
				old[players[k]] = strategies[k][s]
			}
			u := g.Payoff(players[j], g.Index(old))
			return u.Sub(u.Mul(u, scales[j]), big.NewRat(22, 7))
		})
		list := func(g *game.Game, at func(j, s int) (int, int)) (lines []string) {
			for _, e := range mustSolve(t, g, exnash.Options{MaxDegree: exnash.NoPolynomials}).Equilibria {
				line := fmt.Sprint(e.Index)
				for j := range newShape {
					for s := range newShape[j] {
						player, strategy := at(j, s)
						line += " " + e.Probabilities[player][strategy].Decimal(30)
					}
				}
				lines = append(lines, line)
			}
			return slices.Sorted(slices.Values(lines))
		}
		want := list(g, func(j, s int) (int, int) { return players[j], strategies[j][s] })
		if got := list(h, func(j, s int) (int, int) { return j, s }); !slices.Equal(got, want) || len(got) == 0 {
			t.Errorf("seed %d: got\n%v\nwant\n%v", seed, got, want)
		}
	}
}

// Exact algebra on every support shares no code with the search.
func TestTheSearchLosesNoSupport(t *testing.T) {
	for seed := range uint64(48) {
		shape := [][]int{{3, 2, 2}, {2, 2, 2, 2}, {3, 3, 2}}[seed%3]
		g := gametest.Random(seed, []int64{1, 3, 9, 1000}[seed%4], shape...)
		r := mustSolve(t, g, exnash.Options{MaxDegree: exnash.NoPolynomials})
		got, want := map[string]int{}, map[string]int{}
		for _, e := range r.Equilibria {
			got[fmt.Sprint(e.Support)]++
		}
		for _, f := range r.Families {
			got[fmt.Sprint(f.Support, f.Dimension)]++
		}
		for subset := range 1 << g.FullSupport().Size() {
			support := g.FullSupport()
			for i := range support {
				support[i] = slices.DeleteFunc(support[i], func(s int) bool { return subset>>s&1 == 0 })
				subset >>= shape[i]
			}
			if g.CheckSupport(support) != nil {
				continue
			}
			outcome, err := degenerate.DecideUpTo(t.Context(), g, support, 1)
			if err != nil {
				t.Fatal(err)
			}
			for range outcome.Points {
				want[fmt.Sprint(support)]++
			}
			for _, f := range outcome.Families {
				want[fmt.Sprint(support, f.Dimension)]++
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("seed %d: the search finds\n%v\nand algebra alone\n%v", seed, got, want)
		}
	}
}

// McKelvey and McLennan's game has the most regular equilibria of its shape.
func TestMaximal2x2x2GameHasNineEquilibria(t *testing.T) {
	g := gametest.Table([]int{2, 2, 2}, 9, 8, 12, 0, 0, 0, 0, 0, 0, 9, 8, 2, 0, 0, 0, 3, 4, 6, 3, 4, 6, 0, 0, 0)
	r := mustSolve(t, g, exnash.Options{})
	var mixed []string
	for _, e := range r.Equilibria {
		if e.Support.Size() == 6 {
			mixed = append(mixed, fmt.Sprint(e.Probabilities[0][0], e.Probabilities[1][0], e.Probabilities[2][0]))
		}
	}
	if want := []string{"2/5 1/2 1/3", "1/2 2/5 1/4"}; len(r.Equilibria) != 9 || !slices.Equal(mixed, want) {
		t.Errorf("%d equilibria, of which %q are totally mixed; want 9 and %q", len(r.Equilibria), mixed, want)
	}
}

func TestARoundingTieIsSettledWithoutPolynomials(t *testing.T) {
	gains := [][2]int64{{7, -1}, {-1, 1}, {1, -1}} // against the next player's two strategies
	g := gametest.Build([]int{2, 2, 2}, func(i int, p []int) *big.Rat {
		return big.NewRat(gains[i][p[(i+1)%3]]*int64(1-p[i]), 1)
	})
	y := mustSolve(t, g, exnash.Options{MaxDegree: exnash.NoPolynomials}).Equilibria[0].Probabilities[1][0]
	if _, known := y.MinPoly(); known || y.Decimal(2) != "0.13" {
		t.Errorf("1/8 is shown as %s; has a polynomial: %t", y.Decimal(2), known)
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	for seed, most := range []int64{1e6, 1e6, 3, 3} {
		g := gametest.Random(uint64(seed), most, 3, 3, 3)
		if got, want := transcript(mustSolve(t, g, exnash.Options{Workers: 7})), transcript(mustSolve(t, g, exnash.Options{Workers: 1})); got != want {
			t.Errorf("seed %d: seven workers give\n%s\nand one gives\n%s", seed, got, want)
		}
	}
}

func TestStopAfter(t *testing.T) {
	for _, shape := range [][]int{{10, 10, 10}, {30, 30}, {5, 5, 5, 5, 5}} {
		g := gametest.Random(4, 1e6, shape...)
		r := mustSolve(t, g, exnash.Options{StopAfter: 1})
		if len(r.Equilibria) != 1 || r.Complete || r.Ending != exnash.EnoughFound {
			t.Errorf("%v: %s", shape, transcript(r))
		}
	}
	for _, g := range []*game.Game{gametest.Random(1, 1e6, 3, 3, 3), gametest.Random(1, 2, 3, 2, 2), gametest.Random(1, 9, 4, 4)} {
		if got, want := transcript(mustSolve(t, g, exnash.Options{StopAfter: 999})), transcript(mustSolve(t, g, exnash.Options{})); got != want {
			t.Errorf("a limit that is not reached gives\n%s\nwant\n%s", got, want)
		}
	}
}

func TestAStoppedRunKeepsWhatItProved(t *testing.T) {
	g := gametest.Random(3, 1e6, 7, 7, 7)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	r, err := exnash.Solve(ctx, g, exnash.Options{Progress: func(p exnash.Progress) {
		if p.Found >= 2 {
			cancel()
		}
	}})
	if err != nil || r.Complete || r.Ending != exnash.Interrupted || len(r.Equilibria) < 2 || r.Finite != exnash.Unknown {
		t.Errorf("got %v and %+v", err, r)
	}
	ctx, cancel = context.WithDeadline(context.Background(), time.Time{})
	defer cancel()
	for _, g := range []*game.Game{g, gametest.Random(1, 9, 3, 3)} {
		if r, err := exnash.Solve(ctx, g, exnash.Options{}); err != nil || r.Complete || r.Ending != exnash.TimedOut {
			t.Errorf("got %v and %+v", err, r)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, opts := range []exnash.Options{
		{Workers: -1}, {StopAfter: -1}, {Method: 9},
		{Shard: exnash.Shard{Index: 0, Count: 2}}, {Shard: exnash.Shard{Index: 3, Count: 2}},
		{Method: exnash.Paper, Checkpoint: "x"},
	} {
		if _, err := exnash.Solve(context.Background(), gametest.Nau(), opts); err == nil {
			t.Errorf("accepted %+v", opts)
		}
	}
}

func TestHopelessLooksPastDominatedStrategies(t *testing.T) {
	easy := gametest.Build([]int{12, 12, 12}, func(i int, p []int) *big.Rat { return big.NewRat(int64(p[i]), 1) })
	for g, want := range map[*game.Game]bool{easy: false, gametest.Random(1, 1e6, 12, 12, 12): true, gametest.Random(1, 1e6, 7, 7, 7): false} {
		if exnash.Hopeless(context.Background(), g) != want {
			t.Errorf("%v: want %t", g.Shape(), want)
		}
	}
	if r := mustSolve(t, easy, exnash.Options{}); !r.Complete || len(r.Equilibria) != 1 {
		t.Error(transcript(r))
	}
}
