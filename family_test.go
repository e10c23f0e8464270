package exnash_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

// tiedGames returns small seeded games that are full of ties. Some are symmetric in their
// incentives alone, so that copies of families have other payoffs.
func tiedGames() []*game.Game {
	var games []*game.Game
	for seed := range uint64(10) {
		for _, shape := range [][]int{{2, 2, 2}, {3, 2, 2}, {2, 2, 2, 2}, {3}} {
			games = append(games, gametest.Random(seed, 1+int64(seed%2), shape...))
		}
		games = append(games, gametest.Disguised(gametest.Symmetric(seed, 2, 3, 2)))
	}
	return games
}

// gridProfiles returns all profiles whose probabilities are multiples of 1/steps.
func gridProfiles(shape []int, steps int64) [][][]*big.Rat {
	var mixtures func(n int, left int64) [][]*big.Rat
	mixtures = func(n int, left int64) (all [][]*big.Rat) {
		if n == 1 {
			return [][]*big.Rat{{big.NewRat(left, steps)}}
		}
		for k := range left + 1 {
			for _, rest := range mixtures(n-1, left-k) {
				all = append(all, append([]*big.Rat{big.NewRat(k, steps)}, rest...))
			}
		}
		return all
	}
	profiles := [][][]*big.Rat{nil}
	for _, n := range shape {
		var longer [][][]*big.Rat
		for _, x := range mixtures(n, steps) {
			for _, profile := range profiles {
				longer = append(longer, append(slices.Clone(profile), x))
			}
		}
		profiles = longer
	}
	return profiles
}

func exactProfile(mixed [][]*big.Rat) [][]algebraic.Number {
	profile := make([][]algebraic.Number, len(mixed))
	for i, row := range mixed {
		for _, x := range row {
			profile[i] = append(profile[i], algebraic.FromRat(x))
		}
	}
	return profile
}

// fits reports whether a description, read as a user would, admits a profile
// whose parameters have closed forms.
func fits(t *testing.T, d exnash.Description, profile [][]algebraic.Number) bool {
	t.Helper()
	for _, p := range d.Parameters {
		x := profile[p.Player][p.Strategy]
		within := func(b *exnash.Bound, side int) bool {
			return b == nil || x.Cmp(b.Value) == side || b.Included && x.Cmp(b.Value) == 0
		}
		if len(p.Ranges) > 0 && !slices.ContainsFunc(p.Ranges, func(r exnash.Range) bool { return within(r.Lower, +1) && within(r.Upper, -1) }) {
			return false
		}
	}
	for _, c := range d.Conditions {
		order := valueAt(t, d, c.Left, profile).Cmp(valueAt(t, d, c.Right, profile))
		if !map[exnash.Relation]bool{exnash.Equal: order == 0, exnash.NotEqual: order != 0, exnash.Less: order < 0, exnash.LessOrEqual: order <= 0}[c.Relation] {
			return false
		}
	}
	for i, row := range d.Probabilities {
		for s, formula := range row {
			if valueAt(t, d, formula, profile).Cmp(profile[i][s]) != 0 {
				return false
			}
		}
	}
	return true
}

func valueAt(t *testing.T, d exnash.Description, formula string, profile [][]algebraic.Number) algebraic.Number {
	t.Helper()
	var pairs []string
	for _, p := range d.Parameters {
		pairs = append(pairs, p.Name, "("+profile[p.Player][p.Strategy].String()+")")
	}
	x, err := algebraic.Parse(strings.NewReplacer(pairs...).Replace(formula))
	if err != nil {
		t.Fatalf("%s at %v: %v", formula, profile, err)
	}
	return x
}

func TestEveryGridEquilibriumIsDescribedAndNothingElse(t *testing.T) {
	for n, g := range tiedGames() {
		r := mustSolve(t, g, exnash.Options{})
		if !r.Complete {
			t.Fatalf("game %d is undecided on %v", n, r.Undecided)
		}
		for _, mixed := range gridProfiles(g.Shape(), int64(3+n%3%2)) {
			profile, want := exactProfile(mixed), g.IsEquilibrium(mixed)
			got := slices.ContainsFunc(r.Equilibria, func(e exnash.Equilibrium) bool {
				return fmt.Sprint(e.Probabilities) == fmt.Sprint(profile)
			})
			for _, f := range r.Families {
				member, err := f.Contains(t.Context(), profile)
				if err != nil || member != fits(t, f.Description, profile) {
					t.Fatalf("game %d, %v: Contains gives %v, %v, unlike %+v", n, mixed, member, err, f.Description)
				}
				if got = got || member; !want && f.Closed != nil && fits(t, *f.Closed, profile) {
					t.Fatalf("game %d: %v is no equilibrium, but fits %+v", n, mixed, *f.Closed)
				}
			}
			if got != want {
				t.Fatalf("game %d: %v is described: %v; is an equilibrium: %v", n, mixed, got, want)
			}
		}
	}
}

// checkMember fails unless a drawn point is an equilibrium, a member, and paid as
// the formulas say.
func checkMember(t *testing.T, g *game.Game, f exnash.Family, e exnash.Equilibrium) {
	t.Helper()
	if member, err := f.Contains(t.Context(), e.Probabilities); !member {
		t.Fatalf("%v is no member of %+v (%v)", e.Probabilities, f.Description, err)
	}
	if v, err := exnash.Verify(t.Context(), g, e.Probabilities); err != nil || !v.IsEquilibrium() {
		t.Fatalf("%v is no equilibrium (%v)", e.Probabilities, err)
	}
	for i, formula := range f.Payoffs {
		if e.Degree <= 2 && valueAt(t, f.Description, formula, e.Probabilities).Cmp(e.Payoffs[i]) != 0 {
			t.Fatalf("%s is not %v at %v", formula, e.Payoffs[i], e.Probabilities)
		}
	}
}

func TestDrawnPointsAreEquilibriaAndBoundariesFitTheClosedDescription(t *testing.T) {
	for n, g := range tiedGames() {
		r := mustSolve(t, g, exnash.Options{})
		drawn := make([]exnash.Equilibrium, len(r.Families))
		for k, f := range r.Families {
			var err error
			if drawn[k], err = f.Draw(t.Context(), uint64(n)); err != nil {
				t.Fatal(err)
			}
			checkMember(t, g, f, drawn[k])
		}
		for _, f := range r.Families {
			var edge []exnash.Equilibrium
			for _, k := range f.Boundary.Equilibria {
				edge = append(edge, r.Equilibria[k])
			}
			for _, k := range f.Boundary.Families {
				edge = append(edge, drawn[k])
			}
			for _, e := range edge {
				if e.Degree <= 2 && !fits(t, *f.Closed, e.Probabilities) {
					t.Errorf("game %d: %v is folded into %+v", n, e.Probabilities, *f.Closed)
				}
			}
		}
	}
}

// incentiveGame returns the game of two strategies each, in which a player's first
// gains what the function says over the second. x[j] is 1 if j plays the first.
func incentiveGame(players int, gain func(i int, x []int64) int64) *game.Game {
	return gametest.Build(slices.Repeat([]int{2}, players), func(i int, profile []int) *big.Rat {
		x := make([]int64, players)
		for j, s := range profile {
			x[j] = int64(1 - s)
		}
		return big.NewRat(x[i]*gain(i, x), 1)
	})
}

func totallyMixed(r *exnash.Result) []exnash.Family {
	return slices.DeleteFunc(slices.Clone(r.Families), func(f exnash.Family) bool {
		return f.Support.Compare(r.Game.FullSupport()) != 0
	})
}

func TestAFamilyWithoutRationalPoints(t *testing.T) {
	// x0 = x1, x0·x1 = 1/2, and the others are free.
	g := incentiveGame(4, func(i int, x []int64) int64 { return []int64{0, 0, x[0] - x[1], 2*x[0]*x[1] - 1}[i] })
	families := totallyMixed(mustSolve(t, g, exnash.Options{}))
	if len(families) != 1 || families[0].Dimension != 2 || families[0].Sample[0][0].String() != "sqrt(2)/2" {
		t.Fatalf("got %+v", families)
	}
	e, err := families[0].Draw(t.Context(), 7)
	if err != nil {
		t.Fatal(err)
	}
	checkMember(t, g, families[0], e)
	e.Probabilities[0] = []algebraic.Number{e.Probabilities[0][1], e.Probabilities[0][0]}
	if member, err := families[0].Contains(t.Context(), e.Probabilities); member || err != nil {
		t.Errorf("Contains(%v) = %v, %v", e.Probabilities, member, err)
	}
}

func TestACopiedStrategyStretchesAnIrrationalPointToASegment(t *testing.T) {
	plain := gametest.Random(0, 99, 3, 3, 3)
	want := slices.DeleteFunc(mustSolve(t, plain, exnash.Options{}).Equilibria, func(e exnash.Equilibrium) bool {
		return e.Support.Size() < 9
	})
	for _, original := range [][]int{{0, 0, 1, 2}, {0, 1, 2, 2}} {
		g := gametest.Build([]int{3, 4, 3}, func(i int, profile []int) *big.Rat {
			return plain.Payoff(i, plain.Index([]int{profile[0], original[profile[1]], profile[2]}))
		})
		families := totallyMixed(mustSolve(t, g, exnash.Options{}))
		if len(want) != 1 || len(families) != 1 || families[0].Dimension != 1 ||
			families[0].Sample[0][0].Cmp(want[0].Probabilities[0][0]) != 0 {
			t.Fatalf("got %+v, want a segment through %+v", families, want)
		}
		e, err := families[0].Draw(t.Context(), 1)
		if err != nil {
			t.Fatal(err)
		}
		checkMember(t, g, families[0], e)
	}
}

func TestTheAllZeroGameFoldsIntoOneFamily(t *testing.T) {
	r := mustSolve(t, gametest.Random(0, 0, 2, 2, 2), exnash.Options{})
	cube := totallyMixed(r)[0]
	if len(r.Equilibria) != 8 || len(r.Families) != 19 || cube.Dimension != 3 ||
		len(cube.Boundary.Equilibria) != 8 || len(cube.Boundary.Families) != 18 {
		t.Errorf("got %d equilibria, %d families and the cube %+v", len(r.Equilibria), len(r.Families), cube)
	}
}

func TestContainsRefusesWhatIsNoProfile(t *testing.T) {
	cube := totallyMixed(mustSolve(t, gametest.Random(0, 0, 2, 2, 2), exnash.Options{}))[0]
	half := cube.Sample[0][0]
	for _, profile := range [][][]algebraic.Number{nil, {{half, half}, {half, half}, {half}}} {
		if _, err := cube.Contains(t.Context(), profile); err == nil {
			t.Errorf("%v was accepted", profile)
		}
	}
	short := [][]algebraic.Number{{half, half}, {half, half}, {half, algebraic.FromRat(big.NewRat(1, 3))}}
	if member, err := cube.Contains(t.Context(), short); member || err != nil {
		t.Errorf("Contains(%v) = %v, %v", short, member, err)
	}
	if _, err := (exnash.Family{}).Draw(t.Context(), 0); err == nil {
		t.Error("the zero Family gave a point")
	}
}

func ExampleFamily() {
	// The first two players are paid nothing, so only the third has to be content.
	g, _ := game.FromInts("", game.Numbered(2, 2, 2), [][]int64{
		{0, 0, 0, 0, 0, 0, 0, 0},
		{0, 0, 0, 0, 0, 0, 0, 0},
		{2, 1, 0, 0, 0, 0, 0, 1},
	})
	ctx := context.Background()
	result, _ := exnash.Solve(ctx, g, exnash.Options{})
	family := result.Families[len(result.Families)-1]
	fmt.Println("dimension", family.Dimension)
	for _, formulas := range family.Probabilities {
		fmt.Println(strings.Join(formulas, ", "))
	}
	member, _ := family.Draw(ctx, 1)
	fmt.Println(family.Contains(ctx, member.Probabilities))
	// Output:
	// dimension 2
	// p, 1 - p
	// (1 - p)/2, (1 + p)/2
	// q, 1 - q
	// true <nil>
}
