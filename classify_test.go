package exnash_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

func ExampleClassify() {
	// Nau, Gomez Canovas and Hansen (2004).
	g, err := game.FromInts("", game.Numbered(2, 2, 2), [][]int64{
		{3, 0, 0, 1, 1, 0, 0, 2},
		{0, 1, 2, 0, 0, 3, 1, 0},
		{2, 0, 0, 0, 0, 0, 0, 3},
	})
	if err != nil {
		panic(err)
	}
	c, err := exnash.Classify(context.Background(), g, exnash.Options{})
	if err != nil {
		panic(err)
	}
	minPoly, _ := c.Equilibria[0].Probabilities[0][0].MinPoly()
	fmt.Println(c.IPIE == exnash.Proved, minPoly)
	// Output: true [23 -53 24]
}

// mustClassify also checks that the evidence fits the verdict.
func mustClassify(t *testing.T, g *game.Game, opts exnash.Options) *exnash.Classification {
	t.Helper()
	c, err := exnash.Classify(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	if (c.Witness != nil) != (c.Irrational == exnash.Refuted) || (len(c.Equilibria) > 0) != (c.Irrational == exnash.Proved) {
		t.Fatalf("the evidence does not fit: %+v", c)
	}
	if c.Witness == nil {
		return c
	}
	if _, ok := c.Witness.Probabilities[c.Witness.Player][c.Witness.Strategy].Rat(); !ok {
		t.Fatalf("the witness is not rational: %+v", c.Witness)
	}
	mixed := make([][]*big.Rat, g.NumPlayers())
	for i, own := range c.Witness.Probabilities {
		for _, x := range own {
			r, ok := x.Rat()
			if !ok {
				return c
			}
			mixed[i] = append(mixed[i], r)
		}
	}
	if !g.IsEquilibrium(mixed) {
		t.Fatalf("the witness %v is no equilibrium", mixed)
	}
	return c
}

func TestClassifyMethodsAgree(t *testing.T) {
	var verdicts [3]int
	for seed := range uint64(24) {
		for _, g := range []*game.Game{
			gametest.Cycle(seed, 3, 2+int64(seed%3), 2, 2, 2),
			gametest.Cycle(seed, 4, 2, 2, 2, 2, 2),
			gametest.Cycle(seed, 2, 3, 3, 2+int(seed%2)),
			gametest.Cycle(seed, 1, 2, 3, 2, 2),
		} {
			auto, paper := mustClassify(t, g, exnash.Options{}), mustClassify(t, g, exnash.Options{Method: exnash.Paper})
			if auto.IPIE != paper.IPIE || fmt.Sprint(profiles(auto)) != fmt.Sprint(profiles(paper)) {
				t.Fatalf("seed %d, shape %v: %q, but by the paper %q", seed, g.Shape(), auto.Reason, paper.Reason)
			}
			verdicts[auto.IPIE]++
		}
	}
	if verdicts[exnash.Unknown] > 0 || verdicts[exnash.Proved] < 10 || verdicts[exnash.Refuted] < 10 {
		t.Errorf("unknown, proved and refuted: %v", verdicts)
	}
}

func profiles(c *exnash.Classification) (decimals []string) {
	for _, e := range c.Equilibria {
		for _, x := range slices.Concat(e.Probabilities...) {
			decimals = append(decimals, x.Decimal(20))
		}
	}
	return decimals
}

func TestClassifyFractions(t *testing.T) {
	halved := func(g *game.Game) *game.Game {
		return gametest.Build(g.Shape(), func(i int, profile []int) *big.Rat {
			return new(big.Rat).Quo(g.Payoff(i, g.Index(profile)), big.NewRat(2, 1))
		})
	}
	for _, method := range []exnash.Method{exnash.Auto, exnash.Paper} {
		c := mustClassify(t, halved(gametest.Nau()), exnash.Options{Method: method})
		if c.IPIE != exnash.Refuted || c.Irrational != exnash.Proved || c.Fraction.Value.RatString() != "3/2" || !strings.Contains(c.Reason, "would make") {
			t.Errorf("method %d: got %+v", method, c)
		}
		c = mustClassify(t, halved(gametest.Cycle(0, 1, 1, 2, 2)), exnash.Options{Method: method})
		if c.IPIE != exnash.Refuted || c.Irrational != exnash.Refuted || !strings.Contains(c.Reason, "would not help") {
			t.Errorf("method %d: got %+v", method, c)
		}
	}
}

func TestClassifyWithoutPolynomials(t *testing.T) {
	opts := exnash.Options{MaxDegree: exnash.NoPolynomials}
	c := mustClassify(t, gametest.Cycle(1, 40, 10, 2, 2, 2, 2, 2), opts)
	if c.IPIE != exnash.Proved || c.Equilibria[0].Degree != 0 || !strings.Contains(c.Reason, "modulo") {
		t.Errorf("degree 44: got %q", c.Reason)
	}
	// Primes cannot settle these: a solution has a rational probability, and it
	// is the equilibrium in the first game only.
	for seed, want := range map[uint64]exnash.Verdict{10: exnash.Refuted, 17: exnash.Proved} {
		if c := mustClassify(t, gametest.Cycle(seed, 4, 2, 2, 2, 2, 2), opts); c.IPIE != want {
			t.Errorf("seed %d: got %q", seed, c.Reason)
		}
	}
}

func TestClassifyWitnessIsTheSameForAnyWorkers(t *testing.T) {
	for seed := range uint64(10) {
		g := gametest.Random(seed, 99, 3, 3, 3)
		one, many := mustClassify(t, g, exnash.Options{Workers: 1}), mustClassify(t, g, exnash.Options{Workers: 5})
		if fmt.Sprint(one.Witness) != fmt.Sprint(many.Witness) {
			t.Errorf("seed %d: %v, but %v", seed, one.Witness, many.Witness)
		}
	}
}

func TestClassifyCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range []exnash.Method{exnash.Auto, exnash.Paper} {
		c, err := exnash.Classify(ctx, gametest.Nau(), exnash.Options{Method: method})
		if err != nil || c.IPIE != exnash.Unknown || c.Ending != exnash.Interrupted {
			t.Errorf("method %d: got %+v, %v", method, c, err)
		}
	}
}
