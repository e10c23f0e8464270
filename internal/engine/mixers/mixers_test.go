package mixers

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
	"github.com/exnash/exnash/internal/system"
)

var seededGames = flag.Uint64("mixer-games", 16, "number of seeded games")

// byCount returns the game in which the first strategy gains so much when 0, 1, … others play it.
func byCount(gains ...int64) *game.Game {
	return gametest.Build(slices.Repeat([]int{2}, len(gains)), func(player int, profile []int) *big.Rat {
		if profile[player] == 1 {
			return new(big.Rat)
		}
		others := len(gains) - 1
		for _, s := range profile {
			others -= s
		}
		return big.NewRat(gains[others], 1)
	})
}

// turnout returns the game in which the first so many players are one party, and a vote costs 3/10 of a win.
func turnout(players, party int) *game.Game {
	side := func(player int) int { return min(player/party, 1)*2 - 1 }
	return gametest.Build(slices.Repeat([]int{2}, players), func(player int, profile []int) *big.Rat {
		lead := 0
		for i, votes := range profile {
			lead += votes * side(i) * side(player)
		}
		return big.NewRat(int64(5*max(min(lead, 1), -1)-3*profile[player]), 1)
	})
}

func deciderOf(t *testing.T, g *game.Game) *Decider {
	t.Helper()
	roles, err := symmetry.FindRoles(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return New(g, roles)
}

func decided(t *testing.T, g *game.Game, support game.Support) *degenerate.Outcome {
	t.Helper()
	d := deciderOf(t, g)
	o, err := d.Outcome(t.Context(), support, 16)
	if err != nil || d.Decides(t.Context(), support) && o == nil {
		t.Fatalf("got %v, %v", o, err)
	}
	return o
}

func describe(points []*solution.Point) []string {
	decimal := func(x qbar.Real) string {
		text, _ := x.Decimal(context.Background(), 20)
		return text
	}
	return slices.Sorted(slices.Values(solution.Map(points, func(p *solution.Point) string {
		return fmt.Sprintln(p.Index, p.Degree, solution.MapRows(p.Probabilities, decimal), solution.Map(p.Payoffs, decimal))
	})))
}

func TestBlocksAgreeWithTheGeneralMethod(t *testing.T) {
	games := []*game.Game{byCount(-2, -2, 3, -2, -2), byCount(-1, 3, -3, 2, -1), gametest.Disguised(byCount(-2, 1, 3, 0, -5)), turnout(5, 3)}
	for seed := range *seededGames {
		g, err := gametest.RandomCounted(seed, []int64{99, 2}[seed%2], gametest.RoleShape{Players: 5 + int(seed/2%2), Strategies: 2}).Expand()
		if err != nil {
			t.Fatal(err)
		}
		games = append(games, g)
	}
	points := 0
	for k, g := range games {
		support := g.FullSupport()
		if len(support) > minMixers {
			support[2] = []int{k % 2}
		}
		got := decided(t, g, support)
		want, err := degenerate.DecideUpTo(t.Context(), g, support, 16)
		if err != nil {
			t.Fatal(err)
		}
		if (got == nil) != (len(want.Families) > 0) || got != nil && !slices.Equal(describe(got.Points), describe(want.Points)) {
			t.Errorf("game %d: got %+v, want %s and %d families", k, got, describe(want.Points), len(want.Families))
		}
		points += len(want.Points)
	}
	if points < 20 {
		t.Errorf("only %d equilibria were compared", points)
	}
}

func TestAContinuumIsLeftToTheGeneralMethod(t *testing.T) {
	// With four at 1/2, the fifth may do anything.
	for _, g := range []*game.Game{byCount(1, -1, 1, -1, 1), byCount(0, 0, 0, 0, 0)} {
		if o := decided(t, g, g.FullSupport()); o != nil {
			t.Errorf("got %s", describe(o.Points))
		}
	}
}

func TestChangesOfSignBoundTheBlocks(t *testing.T) {
	for k, c := range []struct {
		game  *game.Game
		roles [][]int
		want  []int
	}{
		{byCount(1, 0, 2, 0, 0), [][]int{{0, 1, 2, 3, 4}}, []int{0}},
		{byCount(1, 1, 0, -1, -1), [][]int{{0, 1, 2, 3, 4}}, []int{1}},
		{byCount(0, 0, 0, 0, 0), [][]int{{0, 1, 2, 3, 4}}, []int{5}},
		{turnout(7, 4), [][]int{{0, 1, 2, 3}, {4, 5, 6}}, []int{2, 2}},
	} {
		if got := solution.Map(findClasses(c.game, c.roles, c.game.FullSupport()), func(c class) int { return c.maxBlocks }); !slices.Equal(got, c.want) {
			t.Errorf("game %d: got %v, want %v", k, got, c.want)
		}
	}
}

func TestSubdivisionAgreesWithExactAlgebra(t *testing.T) {
	points := 0
	for _, g := range []*game.Game{byCount(-2, -2, 3, -2, -2), byCount(-1, -1, -1, 9, -1, -1, -1), byCount(-1, -1, -1, 2, -1, -1, -1)} {
		sys, m := system.New(g, g.FullSupport()), budget.Unlimited(t.Context())
		classes := findClasses(g, [][]int{perm.Identity(len(sys.Vars))}, sys.Support)
		for sizes := range blockSizes(classes) {
			set, _, _ := blockSet(m, sys, classes, sizes)
			want, _, _ := semialg.Points(m, set)
			got, ok, err := isolate(m, set)
			if !ok && len(want) > 0 || err != nil || len(got) != len(want) {
				t.Errorf("%v: got %d points, %v, %v, want %d", sizes, len(got), ok, err, len(want))
			}
			for _, x := range got {
				if ok, _ := x.Meets(t.Context(), set.Constraints); !ok {
					t.Errorf("%v: %v is not in the set", sizes, x)
				}
			}
			points += len(got)
		}
	}
	if points < 6 {
		t.Errorf("only %d points were compared", points)
	}
}

func TestAnOutcomeIsRestored(t *testing.T) {
	g := byCount(-2, -2, 3, -2, -2)
	want := decided(t, g, g.FullSupport())
	text := degenerate.Store(want, nil)
	got, err := degenerate.Restore(t.Context(), g, g.FullSupport(), 16, text)
	if err != nil || len(got.Points) != 20 || !slices.Equal(describe(got.Points), describe(want.Points)) {
		t.Errorf("got %+v, %v", got, err)
	}
	g = turnout(6, 3)
	text = degenerate.Store(decided(t, g, g.FullSupport()), nil)
	if _, err := degenerate.Restore(t.Context(), g, g.FullSupport(), 16, strings.Replace(text, "2],[3", "3],[2", 1)); !errors.Is(err, degenerate.ErrNotStored) {
		t.Errorf("exchanges between the parties give %v", err)
	}
}

func TestACancelledTryIsMadeAgain(t *testing.T) {
	g := byCount(-2, -2, 3, -2, -2)
	d := deciderOf(t, g)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := d.Outcome(ctx, g.FullSupport(), 16); !errors.Is(err, context.Canceled) || !d.Decides(t.Context(), g.FullSupport()) {
		t.Errorf("got %v, or no decision after it", err)
	}
}
