package zerosum

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/exactlp"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// value returns what the equilibrium that Solve finds pays the first player.
func value(t *testing.T, g *tree.Game) *big.Rat {
	t.Helper()
	whole := stem.Whole(g)
	probabilities, ok, err := Solve(t.Context(), whole)
	if !ok || err != nil {
		t.Fatalf("%s: ok %v, error %v", g.Title(), ok, err)
	}
	return whole.Payoffs(probabilities)[0]
}

func TestKuhnPoker(t *testing.T) {
	if got := value(t, gametest.NamedTree("kuhn-poker", 3)); got.Cmp(big.NewRat(-1, 18)) != 0 {
		t.Errorf("the value is %v, want -1/18", got)
	}
}

// The value is that of Lanctot and others (2017), "A unified game-theoretic approach to multiagent
// reinforcement learning", appendix E.2.
func TestLeducPoker(t *testing.T) {
	if got := value(t, gametest.NamedTree("leduc-poker", 3)).FloatString(12); got != "-0.085606424078" {
		t.Errorf("the value is %s", got)
	}
}

// withSum changes each payoff of the first player, and gives the second the rest of a sum.
func withSum(g *tree.Game, sum int64, change func(*big.Rat) *big.Rat) *tree.Game {
	root := gametest.Unfold(g)
	for _, n := range root.All() {
		if n.Payoffs != nil {
			u := change(n.Payoffs[0].Rat())
			n.Payoffs[0], n.Payoffs[1] = game.ValueOf(u), game.ValueOf(new(big.Rat).Sub(big.NewRat(sum, 1), u))
		}
	}
	return root.Game(g.NumPlayers())
}

// valueByTable solves the reduced normal form by exact pivots. No payoff may be negative.
func valueByTable(t *testing.T, g *tree.Game) *big.Rat {
	t.Helper()
	table, err := g.NormalForm(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	// With 1 added to each payoff, the most that Σy can be under A·y ≤ 1 is 1/(value + 1).
	one := big.NewRat(1, 1)
	rows, ones := make([][]*big.Int, table.NumStrategies(0)), make([]*big.Int, table.NumStrategies(1))
	for i := range rows {
		row := []*big.Rat{one}
		for j := range ones {
			row, ones[j] = append(row, new(big.Rat).Add(one, table.Payoff(0, i+j*len(rows)))), one.Num()
		}
		rows[i], _ = bigint.OverCommonDenominator(row)
	}
	d, _ := exactlp.New(t.Context(), rows, 0)
	most, err := d.Maximize(t.Context(), new(big.Int), ones)
	if err != nil {
		t.Fatal(err)
	}
	return most.Sub(most.Inv(most), one)
}

func TestValuesAgreeWithTheNormalForm(t *testing.T) {
	var r *rand.Rand
	power := func(n int) *big.Rat { return bigint.Dyadic(big.NewInt(1), n) }
	for name, change := range map[string]func(u *big.Rat) *big.Rat{
		"ties":       func(u *big.Rat) *big.Rat { return u },
		"noise":      func(u *big.Rat) *big.Rat { return u.Add(u, power(-60*r.IntN(4))) },
		"magnitudes": func(u *big.Rat) *big.Rat { return u.Mul(u, power(r.IntN(1200))) },
	} {
		for seed := range uint64(30) {
			r = rand.New(rand.NewPCG(seed, 0))
			g := gametest.RandomTree(r, gametest.TreeShape{Players: 2, Depth: 4, Actions: 2 + int(seed%2), Payoffs: 3, Hidden: 0.8, Chance: 0.2, Leaf: 0.15})
			if g = withSum(g, int64(seed%3), change); g.NumActions(0) == 0 || g.NumActions(1) == 0 || g.NumActions(0)+g.NumActions(1) > 30 {
				continue
			}
			if got, want := value(t, g), valueByTable(t, g); got.Cmp(want) != 0 {
				t.Errorf("%s, seed %d: the value is %v, want %v", name, seed, got, want)
			}
		}
	}
}

func pennies(players, first, second int) *gametest.Node {
	return gametest.Simultaneous([]*tree.InfoSet{gametest.Choice(first, 2), gametest.Choice(second, 2)}, func(actions []int) *gametest.Node {
		payoffs := make([]int64, players)
		payoffs[0] = int64(7 * actions[0]) // which counts only if this player moves
		payoffs[first] = int64(actions[0] ^ actions[1])
		payoffs[second] = 5 - payoffs[first]
		return gametest.Leaf(payoffs...)
	})
}

func TestWhichGamesAreSolved(t *testing.T) {
	wide := func(player int, first *gametest.Node) *gametest.Node {
		others := slices.Repeat([]*gametest.Node{gametest.Leaf(0, 0)}, 5000)
		return gametest.Move(gametest.Choice(player, len(others)+1), append(others, first)...)
	}
	vague := stem.Whole(pennies(2, 0, 1).Game(2))
	vague.Nodes[2].High = []*big.Rat{big.NewRat(9, 1), big.NewRat(9, 1)}
	for name, c := range map[string]struct {
		tree *stem.Tree
		want bool
	}{
		"the second moves first": {stem.Whole(pennies(2, 1, 0).Game(2)), true},
		"an onlooker":            {stem.Whole(pennies(3, 2, 1).Game(3)), true},
		"no constant sum":        {stem.Whole(gametest.NamedTree("centipede", 4)), false},
		"three who move":         {stem.Whole(gametest.NamedTree("nash-shapley-poker", 0)), false},
		"one who moves":          {stem.Whole(gametest.Move(gametest.Choice(0, 1), gametest.Leaf(0, 0)).Game(2)), false},
		"payoffs not known":      {vague, false},
		"too large":              {stem.Whole(wide(0, wide(1, gametest.Leaf(0, 0))).Game(2)), false},
	} {
		probabilities, ok, err := Solve(t.Context(), c.tree)
		if ok != c.want || err != nil || ok && probabilities[0].Cmp(big.NewRat(1, 2)) != 0 {
			t.Errorf("%s: probabilities %v, ok %v, error %v", name, probabilities, ok, err)
		}
	}
}

func TestTheProofRefusesOtherProfiles(t *testing.T) {
	g, _ := newDuel(stem.Whole(pennies(2, 0, 1).Game(2)))
	m := budget.Unlimited(t.Context())
	if err := g.listLeaves(m); err != nil {
		t.Fatal(err)
	}
	for sixths, want := range map[[4]int64]bool{{3, 3, 3, 3}: true, {2, 4, 3, 3}: false, {3, 3, 6, 0}: false, {3, 3, 2, 2}: false, {3, 3, 7, -1}: false} {
		var probabilities []*big.Rat
		for _, n := range sixths {
			probabilities = append(probabilities, big.NewRat(n, 6))
		}
		if got, err := g.isEquilibrium(m, probabilities); got != want || err != nil {
			t.Errorf("%v: %v, error %v", probabilities, got, err)
		}
	}
}

func TestSolveCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, ok, err := Solve(ctx, stem.Whole(gametest.NamedTree("kuhn-poker", 3))); ok || !errors.Is(err, context.Canceled) {
		t.Errorf("ok %v, error %v", ok, err)
	}
}
