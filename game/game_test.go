package game_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

func ExampleFromInts() {
	players := []game.Player{
		{Name: "Row", Strategies: []string{"Quiet", "Confess"}},
		{Name: "Column", Strategies: []string{"Quiet", "Confess"}},
	}
	// One list for each player, with Row's strategy moving fastest.
	g, err := game.FromInts("Prisoner's dilemma", players, [][]int64{{3, 5, 0, 1}, {3, 0, 5, 1}})
	if err != nil {
		panic(err)
	}
	k := g.Index([]int{1, 0}) // Row confesses, Column keeps quiet
	fmt.Println(g.Payoff(0, k).RatString(), g.Payoff(1, k).RatString())
	// Output: 5 0
}

func TestNewNamesWhatIsWrong(t *testing.T) {
	one := big.NewRat(1, 1)
	for _, c := range []struct {
		players []game.Player
		payoffs [][]*big.Rat
		want    string
	}{
		{nil, nil, "at least one player"},
		{game.Numbered(1, 1), [][]*big.Rat{{one}}, "payoffs for 1"},
		{game.Numbered(1, 0), [][]*big.Rat{{one}, {one}}, "player 2 has no strategies"},
		{game.Numbered(2), [][]*big.Rat{{one}}, "fewer than there are profiles"},
		{game.Numbered(1, 1), [][]*big.Rat{{one}, {one, one}}, "player 2 has 2 payoffs for 1"},
		{game.Numbered(2), [][]*big.Rat{{one, nil}}, "no payoff at profile 1"},
	} {
		if _, err := game.New("", c.players, c.payoffs); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestProfilesAreNumberedWithTheFirstPlayerFastest(t *testing.T) {
	g := gametest.Random(1, 9, 2, 3, 4)
	if got := g.Profile(1 + 2*2 + 3*6); !slices.Equal(got, []int{1, 2, 3}) {
		t.Errorf("the last profile is %v", got)
	}
	for k := range g.NumProfiles() {
		if got := g.Index(g.Profile(k)); got != k {
			t.Errorf("profile %d comes back as %d", k, got)
		}
	}
}

func TestScaledPayoffsUseTheLeastDenominator(t *testing.T) {
	g := gametest.Build([]int{3}, func(_ int, p []int) *big.Rat { return big.NewRat(-1, []int64{4, 6, 1}[p[0]]) })
	if scaled, scale := g.ScaledPayoffs(0); fmt.Sprint(scaled, scale) != "[-3 -2 -12] 12" {
		t.Errorf("got %v over %v", scaled, scale)
	}
}

func TestIsEquilibrium(t *testing.T) {
	g, mixed := gametest.Planted(1, 3, 3, 2)
	if !g.IsEquilibrium(mixed) {
		t.Error("refused the planted equilibrium")
	}
	mixed[2][0], mixed[2][1] = big.NewRat(1, 101), big.NewRat(100, 101)
	if g.IsEquilibrium(mixed) || g.IsEquilibrium(mixed[:2]) {
		t.Error("accepted a spoilt profile")
	}
	zero := gametest.Random(1, 0, 2)
	for _, own := range [][]*big.Rat{{big.NewRat(2, 1), big.NewRat(-1, 1)}, {big.NewRat(1, 2), big.NewRat(1, 3)}, {big.NewRat(1, 1)}} {
		if zero.IsEquilibrium([][]*big.Rat{own}) {
			t.Errorf("accepted %v as a distribution", own)
		}
	}
}

func TestCheckSupport(t *testing.T) {
	g := gametest.Random(1, 9, 2, 3)
	if err := g.CheckSupport(g.FullSupport()); err != nil {
		t.Error(err)
	}
	for _, s := range []game.Support{{{0}}, {{0}, {}}, {{2}, {0}}, {{0}, {1, 1}}, {{-1}, {0}}} {
		if g.CheckSupport(s) == nil {
			t.Errorf("accepted %v", s)
		}
	}
}
