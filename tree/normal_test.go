package tree_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/tree"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// forgetful returns a tree whose nodes fall into two sets for each player at random, so that
// players forget and are absent-minded. Inner nodes have outcomes too.
func forgetful(r *rand.Rand) *tree.Game {
	players := 1 + r.IntN(3)
	b := must(tree.NewBuilder([]string{"A", "B", "C"}[:players]))
	must(b.AddSet(tree.InfoSet{Player: tree.Chance, Actions: []string{"x", "y", "z"}, Odds: []*big.Rat{big.NewRat(1, 3), new(big.Rat), big.NewRat(2, 3)}}))
	for k := range 2 * players {
		must(b.AddSet(tree.InfoSet{Player: k / 2, Actions: []string{"a", "b", "c"}[:1+r.IntN(3)]}))
	}
	for n := 0; !b.IsComplete(); n++ {
		set, outcome := tree.None, tree.Outcome{}
		if n < 20 && r.IntN(n+3) < 4 {
			set = r.IntN(2*players + 1)
		}
		for i := r.IntN(3) / 2 * players; i < players; i++ {
			outcome.Payoffs = append(outcome.Payoffs, game.Fraction(r.Int64N(9)-4, 2))
		}
		must(0, b.AddNode("", set, outcome))
	}
	return must(b.Game(""))
}

// expected adds up a player's outcomes from a node on.
func expected(g *tree.Game, n, player int, choice map[int]int) *big.Rat {
	sum := new(big.Rat)
	if payoffs := g.Outcome(n).Payoffs; payoffs != nil {
		sum = payoffs[player].Rat()
	}
	for action, child := range g.Children(n) {
		if s := g.Set(g.SetAt(n)); s.Player == tree.Chance {
			sum.Add(sum, new(big.Rat).Mul(s.Odds[action], expected(g, child, player, choice)))
		} else if choice[g.SetAt(n)] == action {
			sum.Add(sum, expected(g, child, player, choice))
		}
	}
	return sum
}

// leavesAllowed lists the leaves that a player's choices do not rule out.
func leavesAllowed(g *tree.Game, n, player int, choice map[int]int) (leaves []int) {
	if g.SetAt(n) == tree.None {
		return []int{n}
	}
	for action, child := range g.Children(n) {
		if g.Set(g.SetAt(n)).Player != player || choice[g.SetAt(n)] == action {
			leaves = append(leaves, leavesAllowed(g, child, player, choice)...)
		}
	}
	return leaves
}

func choose(choice map[int]int, plan []tree.Move) map[int]int {
	for _, m := range plan {
		choice[m.Set] = m.Action
	}
	return choice
}

func TestNormalFormHasEachClassOfPlansOnceWithItsPayoffs(t *testing.T) {
	for seed := range uint64(200) {
		g := forgetful(rand.New(rand.NewPCG(seed, 0)))
		table, plans := must(g.NormalForm(t.Context())), [][][]tree.Move{}
		for i := range g.NumPlayers() {
			var got, want []string
			for k := range 9 {
				choice := map[int]int{}
				for j, s := range g.SetsOf(i) {
					choice[s] = []int{k, k / 3}[j] % 3 % len(g.Set(s).Actions)
				}
				want = append(want, fmt.Sprint(leavesAllowed(g, 0, i, choice)))
			}
			plans = append(plans, must(g.Strategies(t.Context(), i)))
			for _, plan := range plans[i] {
				got = append(got, fmt.Sprint(leavesAllowed(g, 0, i, choose(map[int]int{}, plan))))
			}
			slices.Sort(got)
			if slices.Sort(want); !slices.Equal(got, slices.Compact(want)) || len(got) != table.NumStrategies(i) {
				t.Fatalf("seed %d: player %d's strategies allow %v, want %v", seed, i, got, want)
			}
		}
		for k := range table.NumProfiles() {
			choice := map[int]int{}
			for i, s := range table.Profile(k) {
				choose(choice, plans[i][s])
			}
			for i := range g.NumPlayers() {
				if got, want := table.Payoff(i, k), expected(g, 0, i, choice); got.Cmp(want) != 0 {
					t.Fatalf("seed %d: player %d gets %v at %v, want %v", seed, i, got, table.Profile(k), want)
				}
			}
		}
	}
}

// observed returns a game in which each player sees the first move, among some actions, of
// chance, and then chooses between two.
func observed(players, signals int, name string) *tree.Game {
	b := must(tree.NewBuilder(make([]string, players)))
	root := tree.InfoSet{Player: tree.Chance, Actions: make([]string, signals), Odds: slices.Repeat([]*big.Rat{big.NewRat(1, int64(signals))}, signals)}
	must(0, b.AddNode("", must(b.AddSet(root)), tree.Outcome{}))
	for range signals {
		for i := range players {
			must(0, b.AddNode("", must(b.AddSet(tree.InfoSet{Player: i, Name: name, Actions: []string{"stop", "go"}})), tree.Outcome{}))
			must(0, b.AddNode("", tree.None, tree.Outcome{}))
		}
		must(0, b.AddNode("", tree.None, tree.Outcome{}))
	}
	return must(b.Game(""))
}

func TestNormalFormIsBounded(t *testing.T) {
	for _, g := range []*tree.Game{observed(3, 8, ""), observed(1, 20, strings.Repeat("long", 1000))} {
		if _, err := g.NormalForm(t.Context()); !errors.Is(err, tree.ErrTooLarge) {
			t.Errorf("got %v", err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := observed(2, 2, "").NormalForm(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
