package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/referee"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

func exactly(rows ...[]qbar.Real) string {
	return fmt.Sprint(solution.MapRows(rows, func(x qbar.Real) string { return x.ClosedForm().String() }))
}

func TestATieInASubgamePassesItsParameterOn(t *testing.T) {
	// The proposer offers 0 or 1 of 10, and the responder does not mind refusing 0.
	leaf, move, choice := gametest.Leaf, gametest.Move, gametest.Choice
	g := move(choice(0, 2), move(choice(1, 2), leaf(10, 0), leaf(0, 0)), move(choice(1, 2), leaf(9, 1), leaf(0, 0))).Game(2)
	a := solveTree(t, g, solve.OnlySubgamePerfect)
	var got []string
	for _, o := range a.Outcomes {
		f := a.TreeFamilies[o.Families[0]]
		r := f.Parameters[0].Ranges[0]
		got = append(got, fmt.Sprint(f.Probabilities, f.Payoffs, exactly([]qbar.Real{r.Lower.Value, r.Upper.Value}), r.Lower.Included && r.Upper.Included))
	}
	want := `[[0 1] [p 1 - p 1 0]] [9 1][[0 9/10]]true
[[1 0] [p 1 - p 1 0]] [10*p 0][[9/10 1]]true
[[p 1 - p] [9/10 1/10 1 0]] [9 1 - p][[0 1]]true`
	if len(a.Equilibria) > 0 || len(a.TreeFamilies) != 3 || strings.Join(got, "\n") != want {
		t.Errorf("got %d points and\n%s", len(a.Equilibria), strings.Join(got, "\n"))
	}
}

func TestASetThatAStemAboveRulesOutIsUniform(t *testing.T) {
	// The second player may mix in the subgame, but the first enters it only if that player does not.
	leaf, move, choice := gametest.Leaf, gametest.Move, gametest.Choice
	first, second := choice(0, 2), choice(1, 2)
	g := move(choice(0, 2), move(choice(1, 2),
		move(first, leaf(1, 0), leaf(1, 0)),
		move(gametest.Lottery(1, 0), move(first, leaf(0, 0), move(second, leaf(0, 0), leaf(1, 0))), move(second, leaf(0, 0), leaf(0, 0)))),
		leaf(1, 0)).Game(2)
	if err := referee.Check(t.Context(), g, solveEachKind(t, g), 1, 4); err != nil {
		t.Error(err)
	}
}

// chain returns a game in which two players in turn may stop, and do best not to.
func chain(t *testing.T, moves int) *tree.Game {
	t.Helper()
	b, err := tree.NewBuilder([]string{"1", "2"})
	leaf := func(u int) error {
		return b.AddNode("", tree.None, tree.Outcome{Payoffs: []game.Value{game.Fraction(int64(u), 1), game.Fraction(int64(u), 2)}})
	}
	for k := 0; k < moves && err == nil; k++ {
		set, _ := b.AddSet(tree.InfoSet{Player: k % 2, Actions: []string{"stop", "go"}})
		err = errors.Join(b.AddNode("", set, tree.Outcome{}), leaf(k))
	}
	if err := errors.Join(err, leaf(moves)); err != nil {
		t.Fatal(err)
	}
	g, err := b.Game("")
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestBackwardInductionGoesThroughADeepTree(t *testing.T) {
	a := solveTree(t, chain(t, 10_000), solve.OnlySequential)
	if len(a.Equilibria) != 1 || exactly(a.Equilibria[0].Payoffs) != "[[10000 5000]]" || a.Outcomes[0].Path.Size() != 10_000 || a.Finite != solution.Proved {
		t.Errorf("got %d equilibria, and the first pays %s", len(a.Equilibria), exactly(a.Equilibria[0].Payoffs))
	}
}

func TestOneNashEquilibriumOfALargeTreeComesByBackwardInduction(t *testing.T) {
	// The last mover is indifferent and stops, so the others all do. Each then rules out their later sets.
	leaf, move, choice := gametest.Leaf, gametest.Move, gametest.Choice
	tied := move(choice(0, 2), leaf(1, 0), move(choice(1, 2), leaf(0, 1), move(choice(0, 2), leaf(2, 0), leaf(2, 2)))).Game(2)
	for g, want := range map[*tree.Game]string{tied: "[[1 0 1/2 1/2] [1 0]]", chain(t, 10_000): "[[0 1 0 1 0 1"} {
		a, err := solve.Solve(t.Context(), form.NewTree(g), solve.Options{StopAfter: 1})
		if err != nil || a.Ending != solve.EnoughFound || a.Complete || !strings.HasPrefix(exactly(a.Equilibria[0].Probabilities...), want) {
			t.Errorf("%d nodes: got %d equilibria, ending %v, %v", g.NumNodes(), len(a.Equilibria), a.Ending, err)
		}
	}
}

// coordinations lets chance pick one of some games with three equilibria each.
func coordinations(count int) *tree.Game {
	leaf, move := gametest.Leaf, gametest.Move
	odds := make([]int64, count)
	var games []*gametest.Node
	for k := range odds {
		second := gametest.Choice(1, 2)
		odds[k], games = 1, append(games, move(gametest.Choice(0, 2), move(second, leaf(2, 1), leaf(0, 0)), move(second, leaf(0, 0), leaf(1, 2))))
	}
	return move(gametest.Lottery(odds...), games...).Game(2)
}

func TestSubgamesMultiplyAndStopAfterCutsThemShort(t *testing.T) {
	if a := solveTree(t, coordinations(3), solve.OnlySubgamePerfect); len(a.Equilibria) != 27 {
		t.Errorf("got %d equilibria, not 27", len(a.Equilibria))
	}
	a, err := solve.Solve(t.Context(), form.NewTree(coordinations(30)), solve.Options{Only: solve.OnlySequential, StopAfter: 5})
	if err != nil || len(a.Equilibria) != 5 || a.Complete || a.Ending != solve.EnoughFound {
		t.Errorf("got %+v, %v", a, err)
	}
}

func TestAStoppedTreeKeepsWhatIsProved(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	a, err := solve.Solve(ctx, form.NewTree(coordinations(30)), solve.Options{Only: solve.OnlySubgamePerfect, Progress: func(p solve.Progress) {
		if p.Done > 0 {
			cancel()
		}
	}})
	if err != nil || len(a.Equilibria) == 0 || a.Complete || a.Ending != solve.Interrupted {
		t.Errorf("got %d equilibria, complete %v, ending %v, %v", len(a.Equilibria), a.Complete, a.Ending, err)
	}
}

func TestNearATreePrefersTheStrongestKind(t *testing.T) {
	// After "out", any chance of 1/2 or more for the first reply makes a Nash equilibrium. The
	// subgame's own has 2/3 for that, and 1/3 for the third player's first action.
	leaf, move, choice := gametest.Leaf, gametest.Move, gametest.Choice
	third := choice(2, 2)
	g := form.NewTree(move(choice(0, 2), leaf(1, 0, 0),
		move(choice(1, 2), move(third, leaf(0, 2, 0), leaf(0, 0, 1)), move(third, leaf(2, 0, 2), leaf(2, 1, 0)))).Game(3))
	for _, test := range []struct {
		second, third int64
		want          string
	}{
		{667, 333, "[[1 0] [2/3 1/3] [1/3 2/3]]"},
		{499, 333, "[[1 0] [1/2 1/2] [1/3 2/3]]"},
		{498, 333, "none"},
	} {
		centre := solution.Map([]int64{1000, test.second, test.third}, func(x int64) []*big.Rat { return []*big.Rat{big.NewRat(x, 1000), big.NewRat(1000-x, 1000)} })
		p, err := solve.Near(t.Context(), g, centre, big.NewRat(1, 1000), solve.Options{})
		got := "none"
		if p != nil {
			got = exactly(p.Probabilities...)
		}
		if err != nil || got != test.want {
			t.Errorf("near %v: got %s, %v", centre, got, err)
		}
	}
}

func TestAllEquilibriaOfATableAreSubgamePerfect(t *testing.T) {
	// Entry deterrence as a table keeps the threats that its tree would lose.
	g, err := game.FromInts("", game.Numbered(2, 2), [][]int64{{0, -1, 0, 1}, {2, -1, 2, 1}})
	if err != nil {
		t.Fatal(err)
	}
	for _, only := range []solve.Only{solve.OnlySubgamePerfect, solve.OnlySequential} {
		a, err := solve.Solve(t.Context(), g, solve.Options{Only: only})
		if err != nil || !a.Complete || a.Only != only || len(a.Equilibria) != 2 || len(a.Families) != 1 || a.Roles != nil {
			t.Errorf("--only %s: got %+v, %v", only, a, err)
		}
	}
}

func TestATreeIsRefusedWhatItCannotHave(t *testing.T) {
	for _, opts := range []solve.Options{{Method: solve.Paper}, {Only: solve.OnlySymmetric}, {UpToSymmetry: true}, {Shard: solve.Shard{Index: 1, Count: 2}}} {
		if _, err := solve.Solve(t.Context(), form.NewTree(chain(t, 2)), opts); !errors.Is(err, form.ErrTree) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
	leaf, again := gametest.Leaf, gametest.Choice(0, 2)
	driver := gametest.Move(again, leaf(0), gametest.Move(again, leaf(4), leaf(1))).Game(1)
	if _, err := solve.Solve(t.Context(), form.NewTree(driver), solve.Options{}); !errors.Is(err, tree.ErrImperfectRecall) {
		t.Errorf("the absent-minded driver: got %v", err)
	}
}
