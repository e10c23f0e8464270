package bimatrix

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
)

func collect(t *testing.T, g *game.Game) []Equilibrium {
	c := NewCollection(g)
	for _, p := range slices.Repeat(solve(t, g, 0), 2) {
		c.Add(p)
	}
	return c.Sorted()
}

func TestCollectedIndicesAndPayoffsAreThoseOfTheDefinition(t *testing.T) {
	for seed := range uint64(150) {
		g := gametest.Random(seed, []int64{2, 9, 1000}[seed%3], 4+int(seed%2), 5)
		for _, e := range collect(t, g) {
			want := solution.FromRats(g, [][]*big.Rat{e[0].Probabilities, e[1].Probabilities})
			payoff, _ := want.Payoffs[0].Rat()
			if e.Index() != want.Index || e[1].ReplyPayoff.Cmp(payoff) != 0 || e.Support().Compare(want.Support) != 0 {
				t.Fatalf("seed %d, %v: index %d and payoff %v, want %d and %v", seed, e.Support(), e.Index(), e[1].ReplyPayoff, want.Index, payoff)
			}
		}
	}
}

func TestComponentsOfKnownGames(t *testing.T) {
	for name, c := range map[string]struct {
		game *game.Game
		want []string // each component's subsets, as vertices:dimension
	}{
		"battle of the sexes": {gametest.Table([]int{2, 2}, 2, 1, 0, 0, 0, 0, 1, 2), []string{"[1:0]", "[1:0]", "[1:0]"}},
		"entry deterrence":    {gametest.Table([]int{2, 2}, 0, 2, -1, -1, 0, 2, 1, 1), []string{"[1:0]", "[2:1]"}},
		"two joined edges":    {gametest.Table([]int{2, 2}, 0, 0, 0, 0, 0, 0, -1, -1), []string{"[2:1 2:1]"}},
		"all zero":            {gametest.Random(0, 0, 3, 4), []string{"[12:5]"}},
		// Column's second strategy is best against a quadrilateral of Row's.
		"quadrilateral": {gametest.Table([]int{3, 2}, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1), []string{"[3:2 4:2 4:2]"}},
	} {
		components, err := Components(t.Context(), collect(t, c.game))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, component := range components {
			var subsets []string
			for _, s := range component.Subsets {
				subsets = append(subsets, fmt.Sprintf("%d:%d", len(s.Equilibria), s.Dimension))
			}
			slices.Sort(subsets)
			got = append(got, fmt.Sprint(subsets))
		}
		slices.Sort(got)
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

// TestSubsetsAreTheMaximalInterchangeableSets checks the definition on every
// set of extreme equilibria.
func TestSubsetsAreTheMaximalInterchangeableSets(t *testing.T) {
	for seed := range uint64(150) {
		g := gametest.Random(seed, 1, 3, 4)
		pairs := collect(t, g)
		if len(pairs) > 12 {
			continue
		}
		fits := make([]int, len(pairs))
		for i, p := range pairs {
			for j, q := range pairs {
				if g.IsEquilibrium([][]*big.Rat{p[0].Probabilities, q[1].Probabilities}) && g.IsEquilibrium([][]*big.Rat{q[0].Probabilities, p[1].Probabilities}) {
					fits[i] |= 1 << j
				}
			}
		}
		var want, got [][]int
		for set := 1; set < 1<<len(pairs); set++ {
			members, common := []int{}, -1
			for i := range pairs {
				if set>>i&1 == 1 {
					members, common = append(members, i), common&fits[i]
				}
			}
			if common == set {
				want = append(want, members)
			}
		}
		components, err := Components(t.Context(), pairs)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range components {
			for _, s := range c.Subsets {
				got = append(got, s.Equilibria)
			}
		}
		slices.SortFunc(want, slices.Compare)
		slices.SortFunc(got, slices.Compare)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("seed %d (-want +got):\n%s", seed, diff)
		}
	}
}
