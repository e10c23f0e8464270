package degenerate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// withGains returns the game in which each player has two strategies, and the
// first gains a multilinear polynomial over the second. In it, xj is the
// probability of player j's first strategy.
func withGains(gains ...string) *game.Game {
	polys := mpolytest.Parse(len(gains), gains...)
	return gametest.Build(slices.Repeat([]int{2}, len(gains)), func(i int, profile []int) *big.Rat {
		x := make([]*big.Rat, len(profile))
		for j, s := range profile {
			x[j] = big.NewRat(int64(1-s), 1)
		}
		return new(big.Rat).Mul(x[i], polys[i].EvalRat(x))
	})
}

func closedForm(x qbar.Real) string { return x.ClosedForm().String() }

// describe writes each point's and family's probabilities of first strategies.
func describe(o *Outcome) string {
	var parts []string
	for _, p := range o.Points {
		var firsts []string
		for _, row := range p.Probabilities {
			firsts = append(firsts, closedForm(row[0]))
		}
		parts = append(parts, strings.Join(firsts, ", "))
	}
	for _, f := range o.Families {
		var firsts []string
		for _, row := range f.Probabilities {
			firsts = append(firsts, row[0].String())
		}
		parts = append(parts, fmt.Sprintf("%d: %s%s", f.Dimension, strings.Join(firsts, ", "), describeRegion(f)))
	}
	return strings.Join(parts, " | ")
}

func describeRegion(f *Family) (text string) {
	for _, p := range f.Parameters {
		for _, r := range p.Ranges {
			text += "; " + p.Name
			for side, b := range []*solution.Bound[qbar.Real]{r.Lower, r.Upper} {
				if b != nil {
					text += " " + "><"[side:side+1] + map[bool]string{true: "="}[b.Included] + closedForm(b.Value)
				}
			}
		}
	}
	for _, c := range f.Conditions {
		text += fmt.Sprintf("; %v %s %v", c.Left, c.Relation, c.Right)
	}
	return text
}

func TestSupportsOfEveryKind(t *testing.T) {
	mixed := []int{0, 1}
	for _, c := range []struct {
		name    string
		game    *game.Game
		support game.Support // nil for the full one
		want    string
	}{
		{"a regular root", withGains("2*x1 - 1", "3*x2 - 1", "4*x0 - 1"), nil, "1/4, 1/2, 1/3"},
		{"a root on the boundary", withGains("2*x1 - 1", "3*x2 - 1", "x0 - 1"), nil, ""},
		{"a continuum on a face", withGains("x1*x2 - x2", "0", "0"), nil, ""},
		{"a double root", withGains("x1 + x2 - 1", "x0 - x2", "4*x0*x1 - 1"), nil, "1/2, 1/2, 1/2"},
		{"complex roots", withGains("x1 + x2 - 1", "x0 - x2", "1000001*x0*x1 - 250001"), nil, ""},
		{"a curve", withGains("0", "4*x2 - 1", "x0*x1 - x0 - 2*x1 + 1"), nil, "1: p, (1 - p)/(2 - p), 1/4; p >0 <1"},
		{"a cross", withGains("0", "0", "4*x0*x1 - 2*x0 - 2*x1 + 1"), nil,
			"2: p, 1/2, q; p >0 <1; q >0 <1 | 2: 1/2, p, q; p >0 <1; q >0 <1"},
		{"a curved region", withGains("0", "0", "4*x0*x1 - 1"), game.Support{mixed, mixed, {0}},
			"2: p, q, 1; p >0 <1; q <1; 1 <= 4*p*q"},
		{"an irrational end", withGains("0", "0", "x0 - x1", "2*x0*x1 - 1"), game.Support{mixed, mixed, mixed, {0}},
			"2: p, p, q, 1; p >=sqrt(2)/2 <1; q >0 <1"},
		{"a region that shrinks to a point", withGains("0", "0", "4*x0*x1 - 1", "-x0 - x1 + 1"), game.Support{mixed, mixed, {0}, {0}},
			"1/2, 1/2, 1, 1"},
		{"a tie at an irrational point", withGains("x1 - x2", "x0 - x2", "2*x0*x1 - 1", "2*x1*x2 - 1"), game.Support{mixed, mixed, mixed, {1}},
			"sqrt(2)/2, sqrt(2)/2, sqrt(2)/2, 0"},
		{"a curve that crosses a line", withGains("6*x1*x2 - 3*x2 - 2*x1 + 1", "6*x0*x2 - 3*x2 - 2*x0 + 1", "4*x0*x1 - x0 - 3*x1 + 1"), nil,
			"1: p, (1 - p)/(3 - 4*p), 1/3; p >0 <2/3 | 1: 1/2, 1/2, p; p >0 <1"},
	} {
		if c.support == nil {
			c.support = c.game.FullSupport()
		}
		outcome, err := Decide(t.Context(), c.game, c.support)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		if got := describe(outcome); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

// lowestUniqueBid returns the game that the lowest bid made only once wins.
func lowestUniqueBid(players, bids int) *game.Game {
	return gametest.Build(slices.Repeat([]int{bids}, players), func(i int, profile []int) *big.Rat {
		counts := make([]int, bids)
		for _, bid := range profile {
			counts[bid]++
		}
		if slices.Index(counts, 1) == profile[i] {
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	})
}

func TestTwinPlayersKeepASymmetricGameCheap(t *testing.T) {
	// The probability of the lowest bid in the symmetric equilibrium, where
	// (1 − a)² = (1 − b)² − 2ac = a² + b² for three players, and
	// (1 − a)³ = (1 − b)³ − 3ac² = a³ + b³ for four.
	for players, want := range map[int]float64{3: 0.4641, 4: 0.4485} {
		g := lowestUniqueBid(players, 3)
		outcome, err := decide(budget.New(t.Context(), 4_000_000), system.New(g, g.FullSupport()), CheapDegree)
		if err != nil || len(outcome.Points) != 1 {
			t.Fatalf("%d players: got %+v, %v", players, outcome, err)
		}
		if got := outcome.Points[0].Probabilities[0][0].Float64(); got < want || got > want+1e-4 {
			t.Errorf("%d players: got %v, want %v", players, got, want)
		}
	}
}

func TestConsensusOnOneOfSixOptions(t *testing.T) {
	// All get k if all choose option k. So each plays it in proportion to 1/√k.
	g := gametest.Build([]int{6, 6, 6}, func(_ int, profile []int) *big.Rat {
		if slices.Min(profile) < slices.Max(profile) {
			return new(big.Rat)
		}
		return big.NewRat(int64(profile[0]+1), 1)
	})
	outcome, err := decide(budget.New(t.Context(), 20_000_000), system.New(g, g.FullSupport()), CheapDegree)
	if err != nil || len(outcome.Points) != 1 {
		t.Fatalf("got %+v, %v", outcome, err)
	}
	for _, row := range outcome.Points[0].Probabilities {
		for k, x := range row {
			if ratio := row[0].Float64() / x.Float64(); math.Abs(ratio*ratio-float64(k+1)) > 1e-12 {
				t.Errorf("option %d has the probability %v", k+1, x)
			}
		}
	}
}

func TestACurveOfLowestUniqueBidsNeedsNoElimination(t *testing.T) {
	// From the highest bids down, square roots give all odds from one of them.
	sys := system.New(lowestUniqueBid(3, 5), game.Support{{0, 1, 2, 3}, {0, 1, 2, 3, 4}, {0, 1, 2, 4}})
	outcome, err := decide(budget.New(t.Context(), 50_000_000), sys, CheapDegree)
	if err != nil || len(outcome.Families) != 1 || outcome.Families[0].Dimension != 1 {
		t.Fatalf("got %+v, %v", outcome, err)
	}
	sample := outcome.Families[0].piece.Sample
	if ok, err := sample.Meets(t.Context(), equilibriumConstraints(sys)); !ok {
		t.Errorf("the sample is no equilibrium (%v)", err)
	}
	// Classification needs a rational probability, also without minimal polynomials.
	lazy, err := newPointUpTo(t.Context(), sys, sample, 1)
	if err != nil {
		t.Fatal(err)
	}
	w := solution.FirstWitness([]*solution.Point{{Probabilities: [][]qbar.Real{lazy.Probabilities[0][:4], lazy.Probabilities[1], lazy.Probabilities[2][:3]}}})
	if w == nil || lazy.Degree != 0 || w.Probabilities[w.Player][w.Strategy].Float64() != outcome.Families[0].Sample[w.Player][w.Strategy].Float64() {
		t.Errorf("got the witness %+v", w)
	}
}

func TestManyVolunteersMixAlike(t *testing.T) {
	// A volunteer gets 511, and the others 512 if there is one. So all nine others stay away
	// with the probability 1/2⁹.
	g := gametest.Build(slices.Repeat([]int{2}, 10), func(i int, profile []int) *big.Rat {
		return big.NewRat(int64((1-slices.Min(profile))*(511+profile[i])), 1)
	})
	outcome, err := decide(budget.New(t.Context(), 5_000_000), system.New(g, g.FullSupport()), CheapDegree)
	if err != nil {
		t.Fatal(err)
	}
	if got := describe(outcome); got != strings.Repeat("1/2, ", 9)+"1/2" {
		t.Errorf("got %s", got)
	}
}

func TestAnUnfinishedDecisionSaysWhy(t *testing.T) {
	g := gametest.Nau()
	_, err := decide(budget.New(t.Context(), 100), system.New(g, g.FullSupport()), CheapDegree)
	if _, ok := errors.AsType[*UndecidedError](err); !ok {
		t.Errorf("at the work limit: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Decide(ctx, g, g.FullSupport()); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: got %v", err)
	}
}

func TestEveryWorkLimitGivesTheSameDimensionOrUndecided(t *testing.T) {
	sys := system.New(lowestUniqueBid(3, 3), game.Support{{0, 1, 2}, {0, 1}, {0, 2}})
	for limit := int64(1); limit < workLimit; limit += 1 + limit/3 {
		outcome, err := decide(budget.New(t.Context(), limit), sys, CheapDegree)
		if _, undecided := errors.AsType[*UndecidedError](err); !undecided && (err != nil || outcome.Families[0].Dimension != 1) {
			t.Fatalf("limit %d: got %+v, %v", limit, outcome, err)
		}
	}
}

func TestAPointAboveTheDegreeHasTheSameValuesWithoutPolynomials(t *testing.T) {
	g := gametest.Nau()
	var points [2]*solution.Point
	for k := range points {
		outcome, err := decide(budget.New(t.Context(), workLimit), system.New(g, g.FullSupport()), 1+k)
		if err != nil {
			t.Fatal(err)
		}
		points[k] = outcome.Points[0]
	}
	numbers := func(p *solution.Point) []qbar.Real { return append(slices.Concat(p.Probabilities...), p.Payoffs...) }
	same := slices.EqualFunc(numbers(points[0]), numbers(points[1]), func(lazy, exact qbar.Real) bool {
		order, err := lazy.Cmp(t.Context(), exact)
		return err == nil && order == 0 && lazy.Degree() == 0
	})
	if !same || points[0].Degree != 0 || points[1].Degree != 2 || points[0].Index != points[1].Index {
		t.Errorf("got %+v and %+v", points[0], points[1])
	}
}

// A pivot that is tried for this family's description leads to a contradiction.
func TestAnEmptyTrialOfPivotsIsHarmless(t *testing.T) {
	g := gametest.Symmetric(13, 2, 5, 2)
	if o, err := Decide(t.Context(), g, g.FullSupport()); err != nil || len(o.Families) != 1 || o.Families[0].Dimension != 1 {
		t.Errorf("got %+v, %v", o, err)
	}
}
