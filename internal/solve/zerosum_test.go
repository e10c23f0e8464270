package solve

import (
	"testing"

	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
)

func TestOneEquilibriumOfAZeroSumTree(t *testing.T) {
	for _, only := range []Only{"", OnlySubgamePerfect} {
		a, err := Solve(t.Context(), form.NewTree(gametest.NamedTree("kuhn-poker", 3)), Options{StopAfter: 1, Only: only})
		if err != nil || len(a.Equilibria) != 1 || a.Complete || a.Ending != EnoughFound {
			t.Fatalf("only %q: %+v, error %v", only, a, err)
		}
		if value, _ := a.Equilibria[0].Payoffs[0].Fraction(); value.RatString() != "-1/18" {
			t.Errorf("only %q: the value is %v", only, value)
		}
	}
}

// The second player moves only off the path, where any action gives a Nash equilibrium.
func TestOneSubgamePerfectEquilibriumOfAZeroSumTree(t *testing.T) {
	for best := range 2 {
		leaves := []*gametest.Node{gametest.Leaf(1, -1), gametest.Leaf(1, -1)}
		leaves[best] = gametest.Leaf(0, 0)
		g := gametest.Move(gametest.Choice(0, 2), gametest.Leaf(5, -5), gametest.Move(gametest.Choice(1, 2), leaves...)).Game(2)
		a, err := Solve(t.Context(), form.NewTree(g), Options{StopAfter: 1, Only: OnlySubgamePerfect})
		if err != nil || len(a.Equilibria) != 1 || len(a.Equilibria[0].Support[1]) != 1 || a.Equilibria[0].Support[1][0] != best {
			t.Errorf("best action %d: %+v, error %v", best, a, err)
		}
	}
}
