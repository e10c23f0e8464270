package generate_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/generate"
)

// The published first outputs of SplitMix64 for this seed pin the games for good.
func TestRandomFollowsSplitMix64(t *testing.T) {
	outputs := []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431}
	small, err := generate.Random([]int{2, 1}, 1234567, -5, 94)
	if err != nil {
		t.Fatal(err)
	}
	wide, err := generate.Random([]int{2, 1}, 1234567, math.MinInt64, math.MaxInt64)
	if err != nil {
		t.Fatal(err)
	}
	for k, z := range outputs {
		if got := small.Payoff(k%2, k/2).Num().Int64(); got != int64(z%100)-5 {
			t.Errorf("payoff %d is %d, want %d", k, got, int64(z%100)-5)
		}
		if got := wide.Payoff(k%2, k/2).Num().Int64(); got != int64(z) {
			t.Errorf("over the whole range, payoff %d is %d, want %d", k, got, int64(z))
		}
	}
}

func TestClassicsHaveTheirKnownEquilibria(t *testing.T) {
	// The first player's probability of the first strategy, in each equilibrium.
	want := map[string]string{
		"prisoners-dilemma": "[0]", "stag-hunt": "[1 0 3/4]", "chicken": "[1 0 9/10]", "battle-of-the-sexes": "[1 0 3/5]",
		"rock-paper-scissors": "[1/3]", "shapley": "[1/3]", "matching-pennies": "[1/2]", "volunteers-dilemma": "[1 0 1/2]",
	}
	for _, c := range generate.Classics() {
		players := 2
		if want[c.Name] == "" || c.Name == "matching-pennies" {
			players = 3
		}
		g, err := c.Game(players)
		if err != nil {
			t.Fatal(err)
		}
		result, err := exnash.Solve(t.Context(), g, exnash.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, e := range result.Equilibria {
			p, _ := e.Probabilities[0][0].Exact()
			got = append(got, p)
		}
		// In the minority game and the vote, a player can be indifferent throughout.
		if hasFamilies := len(result.Families) > 0; hasFamilies != (want[c.Name] == "") || !hasFamilies && fmt.Sprint(got) != want[c.Name] {
			t.Errorf("%s: %v and %d families, want %s", c.Name, got, len(result.Families), want[c.Name])
		}
	}
}

func classify(ctx context.Context, g *game.Game) (bool, error) {
	c, err := exnash.Classify(ctx, g, exnash.Options{})
	return err == nil && c.IPIE == exnash.Proved, err
}

func TestIPIEGamesHaveOnlyIrrationalProbabilities(t *testing.T) {
	for seed, shape := range [][]int{{2, 2, 2}, {2, 3, 2}, {3, 3, 2}, {2, 3, 4}, {2, 2, 2, 2}} {
		g, err := generate.IPIE(t.Context(), shape, uint64(seed), classify)
		if err != nil {
			t.Fatal(err)
		}
		result, err := exnash.Solve(t.Context(), g, exnash.Options{})
		if err != nil || !result.Complete || len(result.Families) > 0 {
			t.Fatalf("%v: %+v, %v", shape, result, err)
		}
		for _, e := range result.Equilibria {
			for _, own := range e.Probabilities {
				for _, p := range own {
					if minimal, ok := p.MinPoly(); !ok || len(minimal) < 3 {
						t.Errorf("%v: the probability %v is not known to be irrational", shape, p)
					}
				}
			}
		}
	}
}

func TestIPIEGivesReasons(t *testing.T) {
	never := func(context.Context, *game.Game) (bool, error) { return false, nil }
	for want, shape := range map[string][]int{
		"one-player": {3}, "two-player": {3, 3}, "one strategy": {2, 1, 2, 2}, "player 2": {2, 4, 2}, "could be proved": {2, 2, 2},
	} {
		if _, err := generate.IPIE(t.Context(), shape, 1, never); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", shape, err, want)
		}
	}
}
