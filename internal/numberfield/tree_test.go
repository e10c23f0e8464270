package numberfield

import (
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// cyclic has three players, each of whom gains by the first action as much as a function of the
// other two's first probabilities: c + d·(x + y) + e·x·y. A fourth player gets nothing.
func cyclic(c, d, e int64) *gametest.Node {
	sets := []*tree.InfoSet{gametest.Choice(0, 2), gametest.Choice(1, 2), gametest.Choice(2, 2)}
	return gametest.Simultaneous(sets, func(a []int) *gametest.Node {
		payoffs := make([]int64, 4)
		for i := range a {
			x, y := int64(1-a[(i+1)%3]), int64(1-a[(i+2)%3])
			payoffs[i] = int64(1-a[i]) * (c + d*(x+y) + e*x*y)
		}
		return gametest.Leaf(payoffs...)
	})
}

func fatesOf(f *Field) []Fate {
	return slices.Sorted(slices.Values(solution.Map(f.Conjugates, func(c Conjugate) Fate { return c.Fate })))
}

func TestTheFieldsOfTwoSubgamesAreJoined(t *testing.T) {
	// All mix with 1/√2 in one subgame, and with 1/√3 in the other.
	g := form.NewTree(gametest.Move(gametest.Lottery(1, 1), cyclic(-1, 0, 2), cyclic(-1, 0, 3)).Game(4))
	for maxDegree, want := range map[int]int{0: 1, 3: 0} {
		a, fields, err := Solve(t.Context(), g, solve.Options{Only: solve.OnlySequential, MaxDegree: maxDegree})
		if err != nil {
			t.Fatal(err)
		}
		joined := 0
		for k, f := range fields.Of {
			if f == nil || f.Polynomial.Degree() != 4 {
				continue
			}
			if joined++; a.Equilibria[k].Degree != 4 || f.Group.Order.Cmp(big.NewInt(4)) != 0 || len(f.Group.Subfields) != 3 ||
				!slices.Equal(fatesOf(f), []Fate{IsEquilibrium, OutsideSimplex, OutsideSimplex, OutsideSimplex}) || f.Conjugates[f.Self].Equilibrium != k {
				t.Errorf("got %+v", f)
			}
		}
		if joined != want {
			t.Errorf("up to degree %d, %d equilibria have a field of degree 4", maxDegree, joined)
		}
	}
}

// outside lets the fourth player stay out of a game in which all may mix with (2 ± √2)/4. Entering
// pays that player 10 if the first takes the first action, and staying out pays the share.
func outside(share int64, after *gametest.Node) *form.Tree {
	inner := cyclic(1, -4, 8)
	inner.Children[0].Payoffs = gametest.Leaf(0, 0, 0, 10).Payoffs
	after.Payoffs = gametest.Leaf(0, 0, 0, share).Payoffs
	return form.NewTree(gametest.Move(gametest.Choice(3, 2), inner, after).Game(4))
}

func TestTheFatesOfConjugatesInATree(t *testing.T) {
	idle := func() *gametest.Node { return gametest.Move(gametest.Choice(0, 2), &gametest.Node{}, &gametest.Node{}) }
	for name, c := range map[string]struct {
		game  *form.Tree
		paths bool
		want  []Fate
	}{
		"both points":    {outside(0, &gametest.Node{}), false, []Fate{IsEquilibrium, IsEquilibrium}},
		"one point":      {outside(5, &gametest.Node{}), false, []Fate{IsEquilibrium, ProfitableDeviation}},
		"both are paths": {outside(0, idle()), true, []Fate{IsEquilibrium, IsEquilibrium}},
		"one is a path":  {outside(5, idle()), true, []Fate{IsEquilibrium, Unsupported}},
	} {
		_, fields, err := Solve(t.Context(), c.game, solve.Options{Only: solve.OnlySubgamePerfect})
		if err != nil || (fields.Paths != nil) != c.paths {
			t.Fatalf("%s: got %+v, %v", name, fields, err)
		}
		if c.paths {
			fields = fields.Paths.Fields
		}
		found := slices.DeleteFunc(fields.Of, func(f *Field) bool { return f == nil })
		if len(found) == 0 || slices.ContainsFunc(found, func(f *Field) bool { return !slices.Equal(fatesOf(f), c.want) || f.Payoffs[3].Radicals == nil }) {
			t.Errorf("%s: got the fates %v", name, solution.Map(found, fatesOf))
		}
	}
}
