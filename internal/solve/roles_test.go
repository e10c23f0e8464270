package solve

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/solution"
)

// roles returns a shape from the players and the strategies of each role in turn.
func roles(sizes ...int) (shape []gametest.RoleShape) {
	for pair := range slices.Chunk(sizes, 2) {
		shape = append(shape, gametest.RoleShape{Players: pair[0], Strategies: pair[1]})
	}
	return shape
}

// countedGame returns a small seeded game: by turns random, tied, mostly zero, and badly scaled.
func countedGame(seed uint64, shapes ...[]int) *headcount.Game {
	r, shape := rand.New(rand.NewPCG(seed, 0)), roles(shapes[int(seed/5)%len(shapes)]...)
	return gametest.Counted(shape, func(int, int, headcount.Counts) *big.Rat {
		return big.NewRat([]int64{r.Int64N(1000), r.Int64N(2), r.Int64N(3), r.Int64N(4) / 3, r.Int64N(9) << (20 * (r.IntN(5) / 4))}[seed%5], 1)
	})
}

func solvedAlike(t *testing.T, g *headcount.Game, opts Options) *Answer {
	t.Helper()
	opts.Only = OnlySymmetric
	return solved(t, g, opts)
}

// hasProfile reports whether a profile is listed, or lies in a family.
func hasProfile(t *testing.T, a *Answer, mixed [][]qbar.Real) bool {
	listed := func(p *solution.Point) bool { return profileName(p.Probabilities) == profileName(mixed) }
	return slices.ContainsFunc(a.Equilibria, listed) || holds(t, a.Families, mixed)
}

// members returns an answer's points, and the sample of each family.
func members(a *Answer) []*solution.Point {
	return append(solution.Map(a.Families, func(f *degenerate.Family) *solution.Point { return f.SamplePoint }), a.Equilibria...)
}

func TestHeadCountsAgreeWithTheirTable(t *testing.T) {
	for seed := range uint64(35) {
		g := countedGame(seed, []int{3, 2}, []int{4, 2}, []int{2, 2, 1, 2}, []int{2, 3}, []int{1, 2, 1, 3}, []int{1, 2, 1, 2, 1, 2}, []int{2, 2, 1, 3})
		table, _ := g.Expand()
		_, roleOf := g.Individuals()
		alike, full := solvedAlike(t, g, Options{}), solved(t, table, Options{})
		for _, p := range members(alike) {
			mixed := solution.Map(roleOf, func(role int) []qbar.Real { return p.Probabilities[role] })
			report, err := regret.Of(t.Context(), table, mixed)
			if err != nil || len(report.Deviations) > 0 || len(full.Components) == 0 && !hasProfile(t, full, mixed) {
				t.Fatalf("seed %d: %v is not in the full answer: %v", seed, profileName(mixed), err)
			}
			if want := solution.Map(roleOf, func(role int) qbar.Real { return p.Payoffs[role] }); !slices.Equal(decimals(report.Payoffs)[0], decimals(want)[0]) {
				t.Fatalf("seed %d: the payoffs are %v, not %v", seed, decimals(report.Payoffs), decimals(want))
			}
		}
		for _, p := range members(full) {
			byRole := make([][]qbar.Real, len(g.Shape()))
			for i, role := range roleOf {
				byRole[role] = p.Probabilities[i]
			}
			isAlike := profileName(p.Probabilities) == profileName(solution.Map(roleOf, func(role int) []qbar.Real { return byRole[role] }))
			if isAlike && !hasProfile(t, alike, byRole) {
				t.Fatalf("seed %d: %v is missing", seed, profileName(byRole))
			}
		}
		if alike.Game != g || alike.Only != OnlySymmetric || slices.ContainsFunc(alike.Equilibria, func(p *solution.Point) bool { return p.Index != 0 }) {
			t.Fatalf("seed %d: the answer is not that of the head counts", seed)
		}
	}
}

// roleListing shows an answer's entries in order, with their degrees and boundaries.
func roleListing(a *Answer) string {
	var text strings.Builder
	for _, p := range a.Equilibria {
		fmt.Fprintln(&text, p.Support, profileName(p.Probabilities), decimals(p.Payoffs), p.Degree)
	}
	for _, f := range a.Families {
		fmt.Fprintln(&text, f.Support, f.Dimension, f.Boundary)
	}
	return text.String()
}

func TestTheSearchOfHeadCountsAgreesWithExactAlgebraOnEverySupport(t *testing.T) {
	// In these two the cells multiply beside a singular point on a wall, long before they are deep.
	seeds := []uint64{2111, 2576}
	for seed := range uint64(50) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		g := countedGame(seed, []int{3, 3}, []int{4, 3}, []int{3, 4}, []int{9, 2}, []int{2, 2, 2, 2}, []int{2, 3, 1, 2}, []int{2, 5}, []int{1, 3, 1, 4}, []int{1, 4, 1, 2}, []int{3, 2, 2, 1})
		var settled []settlement
		for _, support := range gametest.Supports(g.Shape()) {
			outcome, err := degenerate.Decide(t.Context(), g, support)
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			settled = append(settled, settlement{support: support, points: outcome.Points, families: outcome.Families})
		}
		want := new(Answer)
		if err := cmp.Or(want.collect(t.Context(), settled), want.fold(t.Context(), want.boundaries())); err != nil {
			t.Fatal(err)
		}
		if got := solvedAlike(t, g, Options{MaxDegree: 1000, Workers: 1 + int(seed%3)}); roleListing(got) != roleListing(want) {
			t.Fatalf("seed %d: got\n%vwant\n%v", seed, roleListing(got), roleListing(want))
		}
	}
}

func TestAConstantSumGameHasOnlyItsOptimalStrategies(t *testing.T) {
	// In rock, paper, scissors with two kinds of scissors, these share a third in any way.
	g := gametest.Counted(roles(2, 4), func(_, s int, counts headcount.Counts) *big.Rat {
		u := 0
		for other, count := range counts[0] {
			u += count * ((min(s, 2)-min(other, 2)+4)%3 - 1)
		}
		return big.NewRat(int64(u), 1)
	})
	a := solvedAlike(t, g, Options{})
	if len(a.Equilibria) != 2 || len(a.Families) != 1 || a.Families[0].Dimension != 1 || len(a.Families[0].Boundary.Equilibria) != 2 {
		t.Fatalf("got\n%vwant a segment with two ends", roleListing(a))
	}
}

// Diekmann (1985): each waits with probability (cost/worth)^(1/(n−1)), and expects worth − cost.
func TestTheVolunteersDilemmaHasItsClosedForm(t *testing.T) {
	for _, players := range []int{2, 3, 12, 200} {
		a := solvedAlike(t, gametest.Volunteers(players), Options{})
		wait, _ := qbar.FromRat(big.NewRat(3, 10)).Root(t.Context(), players-1)
		want := decimals([]qbar.Real{wait.Affine(big.NewRat(-1, 1), big.NewRat(1, 1)), wait}, []qbar.Real{qbar.FromInt(7)})
		if len(a.Equilibria) != 1 || a.Finite != solution.Proved {
			t.Fatalf("%d players: got\n%v", players, roleListing(a))
		}
		p := a.Equilibria[0]
		if got := decimals(p.Probabilities[0], p.Payoffs); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%d players: got %v, want %v", players, got, want)
		}
		if shown := players <= DefaultMaxDegree; shown && p.Degree != players-1 || !shown && p.Degree != 0 {
			t.Errorf("%d players: the degree is %d", players, p.Degree)
		}
	}
}

// Baek and Bernhardsson (2010): with three players the lowest bid has the probability 2√3 − 3.
func TestALazyPointGivesItsPolynomialOnDemand(t *testing.T) {
	a := solvedAlike(t, gametest.LowestUniqueBid(3, 3), Options{MaxDegree: NoPolynomials})
	x := a.Equilibria[0].Probabilities[0][0]
	exact, err := x.Resolve(t.Context())
	if f, _ := exact.MinPoly(); err != nil || x.Degree() != 0 || !f.Equal(poly.FromInts(-3, 6, 1)) {
		t.Errorf("got %v, %v; want x^2 + 6x - 3", f, err)
	}
	// The digits of 1/2 hang on a tie, which only the exact point settles.
	half := solvedAlike(t, matching(5, 2), Options{MaxDegree: NoPolynomials}).Equilibria[2].Probabilities[0][0]
	if text, err := half.Decimal(t.Context(), 0); text != "1" || err != nil {
		t.Errorf("1/2 rounds to %q, %v", text, err)
	}
}

// matching pays 1 if all choose alike. It has one symmetric equilibrium for each set of strategies.
func matching(players, strategies int) *headcount.Game {
	return gametest.Counted(roles(players, strategies), func(_, s int, counts headcount.Counts) *big.Rat {
		return big.NewRat(int64(counts[0][s]/players), 1)
	})
}

func TestASearchOfHeadCountsStops(t *testing.T) {
	for _, g := range []*headcount.Game{matching(2, 6), matching(4, 5)} {
		a, err := Solve(t.Context(), g, Options{Only: OnlySymmetric, StopAfter: 3, Workers: 1})
		if err != nil || len(a.Equilibria) != 3 || a.Ending != EnoughFound || a.Complete {
			t.Errorf("after 3: got %+v, %v", a, err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		a, err = Solve(ctx, g, Options{Only: OnlySymmetric, Workers: 1, Progress: func(p Progress) {
			if p.Found >= 5 {
				cancel()
			}
		}})
		if err != nil || len(a.Equilibria) != 5 || a.Ending != Interrupted || a.Complete || a.Finite != solution.Unknown {
			t.Errorf("cancelled: got %+v, %v", a, err)
		}
		if a, err = Solve(ctx, g, Options{Only: OnlySymmetric}); err != nil || a.Ending != Interrupted || a.Complete || a.Searched != 0 {
			t.Errorf("cancelled at once: got %+v, %v", a, err)
		}
	}
}

func TestAHopelessSearchOfHeadCountsSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if a, err := Solve(ctx, gametest.RandomCounted(1, 1000, roles(3, 30)...), Options{Only: OnlySymmetric, OnHopeless: cancel}); err != nil || a.Ending != Interrupted {
		t.Errorf("got %+v, %v", a, err)
	}
	solvedAlike(t, gametest.Volunteers(100), Options{OnHopeless: func() { t.Error("two strategies are not hopeless") }})
}

func TestSymmetricEquilibriaAreVerifiedExactlyAndFromDecimals(t *testing.T) {
	games := []*headcount.Game{gametest.Volunteers(12)}
	for seed := range uint64(15) {
		games = append(games, countedGame(seed, []int{4, 3}, []int{2, 2, 3, 2}, []int{2, 4}))
	}
	radius := big.NewRat(1, 2_000_000)
	for k, g := range games {
		for _, p := range members(solvedAlike(t, g, Options{})) {
			report, err := Verify(t.Context(), g, solution.MapRows(p.Probabilities, func(x qbar.Real) algebraic.Number { return algebraic.Number(x) }))
			if err != nil || len(report.Deviations) > 0 || !slices.Equal(decimals(report.Payoffs)[0], decimals(p.Payoffs)[0]) {
				t.Fatalf("game %d: %v gives %+v, %v", k, profileName(p.Probabilities), report, err)
			}
			centre := solution.MapRows(p.Probabilities, func(x qbar.Real) *big.Rat {
				text, _ := x.Decimal(t.Context(), 6)
				rounded, _ := new(big.Rat).SetString(text)
				return rounded
			})
			if near, err := Near(t.Context(), g, centre, radius, Options{}); near == nil || err != nil {
				t.Fatalf("game %d: nothing is near %v: %v", k, centre, err)
			}
		}
	}
}

func TestOtherProfilesOfHeadCountsAreRefused(t *testing.T) {
	g, half := gametest.Volunteers(3), algebraic.Number(qbar.FromRat(big.NewRat(1, 2)))
	// Helping pays 7 and waiting 15/2, so one who always waits gains 1/4.
	report, err := Verify(t.Context(), g, [][]algebraic.Number{{half, half}})
	if err != nil || len(report.Deviations) != 1 || report.Deviations[0].Strategy != 1 || report.Deviations[0].Gain.Float64() != 0.25 {
		t.Errorf("got %+v, %v", report, err)
	}
	if _, err := Verify(t.Context(), g, slices.Repeat([][]algebraic.Number{{half, half}}, 3)); err == nil || !strings.Contains(err.Error(), "3 roles") {
		t.Errorf("a row for each player gives %v", err)
	}
	// The equilibrium waits with probability √0.3 = 0.54772….
	for wait, want := range map[int64]bool{5476: false, 5477: true, 5478: false} {
		near, err := Near(t.Context(), g, [][]*big.Rat{{big.NewRat(10000-wait, 10000), big.NewRat(wait, 10000)}}, big.NewRat(1, 20000), Options{})
		if (near != nil) != want || err != nil {
			t.Errorf("near 0.%d: got %v, %v", wait, near, err)
		}
	}
}
