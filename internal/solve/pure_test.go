package solve

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
)

func mustSolvePure(t *testing.T, g form.Game, opts Options) *Answer {
	t.Helper()
	opts.Only = OnlyPure
	a, err := Solve(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func asRats(p *solution.Point) [][]*big.Rat {
	return solution.MapRows(p.Probabilities, func(x qbar.Real) *big.Rat { r, _ := x.Rat(); return r })
}

func spellPoints(points []*solution.Point) []string {
	return solution.Map(points, func(p *solution.Point) string {
		payoffs := solution.Map(p.Payoffs, func(x qbar.Real) *big.Rat { r, _ := x.Rat(); return r })
		return fmt.Sprint(p.Support, asRats(p), payoffs, p.Degree, p.Index)
	})
}

// pureByBruteForce tests each profile on its own.
func pureByBruteForce(g *game.Game) (points []*solution.Point) {
	for k := range g.NumProfiles() {
		var mixed [][]*big.Rat
		for i, s := range g.Profile(k) {
			mixed = append(mixed, slices.Repeat([]*big.Rat{new(big.Rat)}, g.NumStrategies(i)))
			mixed[i][s] = big.NewRat(1, 1)
		}
		if g.IsEquilibrium(mixed) {
			points = append(points, solution.FromRats(g, mixed))
		}
	}
	slices.SortFunc(points, func(p, q *solution.Point) int { return p.Support.Compare(q.Support) })
	return points
}

// tiedPayoff draws from a few numbers, of which some differ by less than a float shows.
func tiedPayoff(r *rand.Rand) *big.Rat {
	texts := []string{"0", "-1/2", "1/3", "0.333333333333333333", "0.3333333333333333333333", "2"}
	u, _ := new(big.Rat).SetString(texts[r.IntN(len(texts))])
	return u
}

func TestPureAgreesWithBruteForce(t *testing.T) {
	empty := 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		shape := make([]int, 1+r.IntN(4))
		for i := range shape {
			shape[i] = 1 + r.IntN(4)
		}
		g := gametest.Build(shape, func(int, []int) *big.Rat { return tiedPayoff(r) })
		a, want := mustSolvePure(t, g, Options{}), spellPoints(pureByBruteForce(g))
		if got := spellPoints(a.Equilibria); !slices.Equal(got, want) || !a.Complete || a.Finite != solution.Proved || a.Only != OnlyPure || a.Searched != 1 {
			t.Fatalf("seed %d: got %v in %+v, want %v", seed, got, a, want)
		}
		if len(want) == 0 {
			empty++
		}
		a = mustSolvePure(t, g, Options{StopAfter: 2})
		if !slices.Equal(spellPoints(a.Equilibria), want[:min(2, len(want))]) || a.Complete != (len(want) <= 2) || a.Complete == (a.Ending == EnoughFound) {
			t.Fatalf("seed %d: stopping after 2 of %d gives %+v", seed, len(want), a)
		}
	}
	if empty == 0 {
		t.Error("every game had a pure equilibrium")
	}
}

// pureOrbit returns the profiles to which the generators move that of p.
func pureOrbit(p *solution.Point, generators []symmetry.Map) (spelled []string) {
	for orbit := []game.Support{p.Support}; len(orbit) > 0; orbit = orbit[1:] {
		if text := fmt.Sprint(orbit[0]); !slices.Contains(spelled, text) {
			spelled = append(spelled, text)
			for _, m := range generators {
				image := make(game.Support, len(m.Players))
				for i, j := range m.Players {
					image[j] = []int{m.Strategies[i][orbit[0][i][0]]}
				}
				orbit = append(orbit, image)
			}
		}
	}
	return spelled
}

func TestPureHeadCountsAgreeWithTheirTable(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		roles, order := make([]headcount.Role, 1+r.IntN(3)), int64(1)
		for k := range roles {
			roles[k] = headcount.Role{Name: fmt.Sprint(k), Players: 1 + r.IntN(5-len(roles)), Strategies: []string{"a", "b", "c"}[:1+r.IntN(3)]}
			order *= []int64{1, 1, 2, 6, 24}[roles[k].Players]
		}
		g, _ := headcount.New("", roles, func(int, int, headcount.Counts) *big.Rat { return tiedPayoff(r) })
		all, reduced := mustSolvePure(t, g, Options{}), mustSolvePure(t, g, Options{UpToSymmetry: true})
		table, err := form.Table(all.Game)
		if err != nil {
			t.Fatal(err)
		}
		want := spellPoints(mustSolvePure(t, table, Options{}).Equilibria)
		if got := spellPoints(all.Equilibria); !slices.Equal(got, want) || !all.Complete || all.Symmetry != nil {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		var images []string
		for k, p := range reduced.Equilibria {
			orbit := pureOrbit(p, reduced.Symmetry.Generators)
			if images = append(images, orbit...); p.Copies.Int().Int64() != int64(len(orbit)) || !slices.Contains(want, spellPoints(reduced.Equilibria)[k]) {
				t.Fatalf("seed %d: %v has %v copies, and the images %v", seed, p.Support, p.Copies.Int(), orbit)
			}
		}
		slices.Sort(images)
		if !slices.Equal(images, solution.Map(all.Equilibria, func(p *solution.Point) string { return fmt.Sprint(p.Support) })) || reduced.Symmetry.Order.Int().Int64() != order {
			t.Fatalf("seed %d: a group of order %v gives %v, want %v", seed, reduced.Symmetry.Order.Int(), images, want)
		}
		mixed := solution.Map(table.Shape(), func(size int) []*big.Rat {
			return solution.Map(make([]int, size), func(int) *big.Rat { return big.NewRat(r.Int64N(3), 5) })
		})
		if i := r.IntN(len(mixed)); fmt.Sprint(form.StrategyValues(all.Game, i, mixed), all.Game.Players()) != fmt.Sprint(table.StrategyValues(i, mixed), table.Players()) {
			t.Fatalf("seed %d: player %d expects %v, but in the table %v", seed, i, form.StrategyValues(all.Game, i, mixed), table.StrategyValues(i, mixed))
		}
	}
}

// In a market with room for half of 200 firms, any 100 of them may enter.
func TestPureProfilesOfACrowdAreCountedButNotListed(t *testing.T) {
	g, _ := headcount.New("", []headcount.Role{{Name: "firm", Players: 200, Strategies: []string{"enter", "stay out"}}},
		func(_, s int, counts headcount.Counts) *big.Rat {
			return big.NewRat(int64((1-s)*(201-2*counts[0][0])), 2)
		})
	ways := new(big.Int).Binomial(200, 100)
	if _, err := Solve(t.Context(), g, Options{Only: OnlyPure}); err == nil || !strings.Contains(err.Error(), ways.String()) || !strings.Contains(err.Error(), "--up-to-symmetry") {
		t.Errorf("listing all gives %v", err)
	}
	if a := mustSolvePure(t, g, Options{UpToSymmetry: true}); len(a.Equilibria) != 1 || a.Equilibria[0].Copies.Int().Cmp(ways) != 0 || a.Equilibria[0].Index != 1 {
		t.Errorf("up to symmetry: %+v", a)
	}
	if a := mustSolvePure(t, g, Options{StopAfter: 3}); len(a.Equilibria) != 3 || a.Ending != EnoughFound || a.Complete {
		t.Errorf("stopping after 3: %+v", a)
	}
}

func TestAnInterruptedPureSearchKeepsWhatItHasFound(t *testing.T) {
	flat, _ := headcount.New("", []headcount.Role{{Players: 2, Strategies: make([]string, 70)}}, func(int, int, headcount.Counts) *big.Rat { return new(big.Rat) })
	table, _ := flat.Expand()
	for _, g := range []form.Game{flat, table} {
		ctx, cancel := context.WithCancel(t.Context())
		a, err := Solve(ctx, g, Options{Only: OnlyPure, Progress: func(p Progress) {
			if p.Found > 0 {
				cancel()
			}
		}})
		if cancel(); err != nil || a.Complete || a.Ending != Interrupted || a.Finite != solution.Unknown || len(a.Equilibria) == 0 {
			t.Errorf("got %+v and %v", a, err)
		}
	}
}
