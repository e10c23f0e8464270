package exnash_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

// appendixGame has the equilibrium in Q(√19) that the paper's appendix prints.
func appendixGame() *game.Game {
	return gametest.Build([]int{2, 2, 2}, func(player int, profile []int) *big.Rat {
		x, y, z := int64(1-profile[0]), int64(1-profile[1]), int64(1-profile[2])
		gains := []int64{y - 5*z + 2, 2*x*z + x - 3*z, 3*x + 3*y - x*y - 3}
		return big.NewRat(gains[player]*int64(1-profile[player]), 1)
	})
}

// byPaper solves with the paper's method, and returns the steps as one text.
func byPaper(t *testing.T, g *game.Game, workers int) (*exnash.Result, string) {
	t.Helper()
	r, err := exnash.Solve(t.Context(), g, exnash.Options{Method: exnash.Paper, Explain: true, Workers: workers})
	if err != nil || !r.Complete || r.Finite != exnash.Proved {
		t.Fatalf("the paper's method gives %+v and error %v", r, err)
	}
	return r, fmt.Sprint(r.Steps)
}

func TestPaperShowsTheAppendix(t *testing.T) {
	_, steps := byPaper(t, appendixGame(), 0)
	for _, want := range []string{
		"x ≈ 0.7282202113, y ≈ 0.3588989435", "5*x^2 - 16*x + 9 = 0", "y^2 + 8*y - 3 = 0", "5*z^2 + 4*z - 3 = 0",
		"x = (8 + sqrt(19))/5, y = -4 - sqrt(19), z = (-2 - sqrt(19))/5", "-x + 1, is negative", "which is the root bound",
	} {
		if !strings.Contains(steps, want) {
			t.Errorf("the steps lack %q:\n%s", want, steps)
		}
	}
}

func TestPaperFindsASecondOrbit(t *testing.T) {
	nau := gametest.Nau()
	twice := gametest.Build([]int{2, 2, 2, 2, 2, 2}, func(player int, profile []int) *big.Rat {
		return nau.Payoff(player%3, nau.Index(profile[player/3*3:][:3]))
	})
	r, steps := byPaper(t, twice, 0)
	if len(r.Equilibria) != 1 || !strings.Contains(steps, "Orbit 2: 2 conjugate") || !strings.Contains(steps, "all 4 distinct") {
		t.Errorf("%d equilibria, with the steps\n%s", len(r.Equilibria), steps)
	}
}

func TestPaperAgreesWithTheSearch(t *testing.T) {
	for _, shape := range [][]int{{2, 2, 2}, {2, 2, 2, 2}, {3, 3, 3}} {
		g := gametest.Cycle(1, 40, 9, shape...)
		want, err := exnash.Solve(t.Context(), g, exnash.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got, steps := byPaper(t, g, 1)
		if _, again := byPaper(t, g, 3); again != steps || len(got.Equilibria) != len(want.Equilibria) {
			t.Fatalf("%v: the steps depend on the workers, or there are %d equilibria for %d", shape, len(got.Equilibria), len(want.Equilibria))
		}
		for k, e := range got.Equilibria {
			for i, own := range e.Probabilities {
				a, _ := own[0].MinPoly()
				b, _ := want.Equilibria[k].Probabilities[i][0].MinPoly()
				if !reflect.DeepEqual(a, b) || own[0].Cmp(want.Equilibria[k].Probabilities[i][0]) != 0 {
					t.Errorf("%v: player %d differs in equilibrium %d", shape, i, k)
				}
			}
		}
	}
}

func TestPaperRefusesOtherGames(t *testing.T) {
	nau := gametest.Nau()
	for want, g := range map[string]*game.Game{
		"one or two players":   gametest.Random(1, 9, 2, 2),
		"rational probability": gametest.Build(nau.Shape(), func(int, []int) *big.Rat { return new(big.Rat) }),
		"3/2 is not an integer": gametest.Build(nau.Shape(), func(player int, profile []int) *big.Rat {
			return new(big.Rat).Mul(nau.Payoff(player, nau.Index(profile)), big.NewRat(1, 2))
		}),
	} {
		_, err := exnash.Solve(t.Context(), g, exnash.Options{Method: exnash.Paper})
		if !errors.Is(err, exnash.ErrNotIPIE) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one that says %q", err, want)
		}
	}
}

func TestStoppedPaperIsNotComplete(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := exnash.Solve(ctx, gametest.Nau(), exnash.Options{Method: exnash.Paper, Explain: true, Progress: func(p exnash.Progress) {
		if p.Stage == exnash.Identifying && p.Total == 2 {
			cancel()
		}
	}})
	if err != nil || r.Complete || r.Ending != exnash.Interrupted {
		t.Errorf("result %+v and error %v, want an interrupted result", r, err)
	}
}
