package solve_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/generate"
	"github.com/exnash/exnash/internal/referee"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

func solveTree(t *testing.T, g *tree.Game, only solve.Only) *solve.Answer {
	t.Helper()
	a, err := solve.Solve(t.Context(), form.NewTree(g), solve.Options{Only: only, Workers: 1})
	if err != nil || !a.Complete {
		t.Fatalf("--only %q: got %+v, %v", only, a, err)
	}
	return a
}

func solveEachKind(t *testing.T, g *tree.Game) []*solve.Answer {
	t.Helper()
	return solution.Map(referee.Kinds, func(only solve.Only) *solve.Answer { return solveTree(t, g, only) })
}

// The soak runs the same with more seeds, and prints a game by its kind and seed.
func TestTheRefereePassesSeededTrees(t *testing.T) {
	for _, kind := range gametest.TreeKinds {
		t.Run(kind.Name, func(t *testing.T) {
			for seed := uint64(1); seed <= 8; seed++ {
				g := kind.Game(seed)
				if err := referee.Check(t.Context(), g, solveEachKind(t, g), seed, 4); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
			}
		})
	}
}

// horse is the game of Selten (1975), figure 1.
func horse() *tree.Game {
	third, leaf, move := gametest.Choice(2, 2), gametest.Leaf, gametest.Move
	return move(gametest.Choice(0, 2),
		move(gametest.Choice(1, 2), leaf(1, 1, 1), move(third, leaf(4, 4, 0), leaf(0, 0, 1))),
		move(third, leaf(3, 2, 2), leaf(0, 0, 0))).Game(3)
}

// beerQuiche is the game of Cho and Kreps (1987). The first type is the wimp, the first message
// beer, and the first reply a duel.
func beerQuiche() *tree.Game {
	beer, quiche, leaf, move := gametest.Choice(1, 2), gametest.Choice(1, 2), gametest.Leaf, gametest.Move
	return move(gametest.Lottery(1, 9),
		move(gametest.Choice(0, 2), move(beer, leaf(0, 1), leaf(2, 0)), move(quiche, leaf(1, 1), leaf(3, 0))),
		move(gametest.Choice(0, 2), move(beer, leaf(1, 0), leaf(3, 1)), move(quiche, leaf(0, 0), leaf(2, 1)))).Game(2)
}

// paid lists what each outcome pays, in order.
func paid(a *solve.Answer) []string {
	return slices.Sorted(slices.Values(solution.Map(a.Outcomes, func(o solution.Outcome) string {
		if len(o.Families) > 0 {
			return strings.Join(solution.Map(a.TreeFamilies[o.Families[0]].Payoffs, (*expr.Expr).String), ",")
		}
		return strings.Join(solution.Map(a.Equilibria[o.Equilibria[0]].Payoffs, func(u qbar.Real) string { return u.ClosedForm().String() }), ",")
	})))
}

func TestPublishedPayoffsOfTrees(t *testing.T) {
	poker, _ := generate.TreeNamed("kuhn-poker")
	kuhn, err := poker.Game(generate.TreeSettings{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		game *tree.Game
		only solve.Only
		want []string
	}{
		{horse(), "", []string{"1,1,1", "3,2,2"}},
		{horse(), solve.OnlySequential, []string{"1,1,1"}},
		{beerQuiche(), solve.OnlySequential, []string{"21/10,9/10", "29/10,9/10"}},
		{kuhn, "", []string{"-1/18,1/18"}},
	} {
		if got := slices.Compact(paid(solveTree(t, c.game, c.only))); !slices.Equal(got, c.want) {
			t.Errorf("--only %q: got %v, want %v", c.only, got, c.want)
		}
	}
}

// Whoever has the other breakfast meets a duel at least half of the time. That is mixed only under
// even beliefs, and certain under any that give the wimp at least one half.
func TestBeerAndQuicheHasItsBeliefs(t *testing.T) {
	a, half := solveTree(t, beerQuiche(), solve.OnlySequential), 0.5
	if len(a.Equilibria) != 2 || len(a.TreeFamilies) != 2 {
		t.Fatalf("got %+v", a)
	}
	for _, p := range a.Equilibria {
		c := p.BeliefRanges[0].Cases[0]
		if r := c.Parameters[0].Ranges[0]; c.Beliefs[0][0].Op != expr.OpVar || r.Lower.Value.Float64() != half || r.Upper.Value.Float64() != 1 {
			t.Errorf("got %+v", c)
		}
	}
	for _, f := range a.TreeFamilies {
		if got := f.BeliefRanges[0].Cases[0].Beliefs[0][0].String(); got != "1/2" || f.Parameters[0].Ranges[0].Lower.Value.Float64() != half {
			t.Errorf("got %+v, with the belief %s", f, got)
		}
	}
}

func TestTheRefereeNoticesEachFault(t *testing.T) {
	const nash, pure, perfect, sequential = 0, 1, 2, 3
	lower := func(p solution.Parameter[qbar.Real], tenths int64) {
		p.Ranges[0].Lower = &solution.Bound[qbar.Real]{Value: qbar.FromRat(big.NewRat(tenths, 10)), Included: true}
	}
	belief := func(a []*solve.Answer) solution.Parameter[qbar.Real] {
		return a[sequential].Equilibria[0].BeliefRanges[0].Cases[0].Parameters[0]
	}
	for _, c := range []struct {
		game  *tree.Game
		want  string
		spoil func(a []*solve.Answer)
	}{
		{horse(), "pure: the equilibrium", func(a []*solve.Answer) { a[pure].Equilibria = nil }},
		{horse(), "empty", func(a []*solve.Answer) { a[perfect].Equilibria, a[perfect].TreeFamilies = nil, nil }},
		{horse(), "nash: the equilibrium", func(a []*solve.Answer) { a[nash].TreeFamilies = a[nash].TreeFamilies[:1] }},
		{horse(), "player 1 gets", func(a []*solve.Answer) { a[nash].TreeFamilies[0].Payoffs[0] = expr.Small(7) }},
		{horse(), "outcomes list it", func(a []*solve.Answer) { a[nash].Outcomes = nil }},
		{beerQuiche(), "components", func(a []*solve.Answer) { a[nash].Components = a[nash].Components[:1] }},
		{beerQuiche(), "a player gains", func(a []*solve.Answer) { lower(a[perfect].TreeFamilies[0].Parameters[0], 0) }},
		{beerQuiche(), "no trembles", func(a []*solve.Answer) { lower(belief(a), 0) }},
		{beerQuiche(), "no trembles", func(a []*solve.Answer) {
			a[sequential].Equilibria[0].Beliefs[1] = slices.Repeat([]qbar.Real{qbar.FromRat(big.NewRat(1, 2))}, 4)
		}},
		{beerQuiche(), "lacks the beliefs", func(a []*solve.Answer) { a[sequential].Equilibria = nil }},
	} {
		answers := solveEachKind(t, c.game)
		if err := referee.Check(t.Context(), c.game, answers, 1, 10); err != nil {
			t.Fatal(err)
		}
		c.spoil(answers)
		if err := referee.Check(t.Context(), c.game, answers, 1, 10); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
