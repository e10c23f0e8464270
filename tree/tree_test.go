package tree_test

import (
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

var (
	two  = []string{"A", "B"}
	leaf = tree.Leaf(0, 0)
	half = big.NewRat(1, 2)
)

// fork is a move between l and r.
func fork(player string, l, r tree.Node) tree.Node {
	return tree.Decide(player, tree.On("l", l), tree.On("r", r))
}

func coin(p, q *big.Rat, h, t tree.Node) tree.Node {
	return tree.Lottery(tree.WithOdds("h", p, h), tree.WithOdds("t", q, t))
}

func TestNodesAndSetsAreNumberedAsTheyAppear(t *testing.T) {
	blind := fork("B", tree.Leaf(1, 2), tree.Node{}).In("blind")
	g := must(tree.New("T", two, coin(half, half,
		fork("A", blind, blind.Paying(game.Fraction(1, 2), game.Value{})).Named("x"),
		fork("A", leaf, fork("A", leaf, leaf)))))
	var sets, roots []int
	for n, isRoot := range g.SubgameRoots() {
		if sets = append(sets, g.SetAt(n)); isRoot {
			roots = append(roots, n)
		}
	}
	for got, want := range map[string]string{
		fmt.Sprint(sets):                                   "[0 1 2 -1 -1 2 -1 -1 3 -1 4 -1 -1]",
		fmt.Sprint(roots):                                  "[0 1 8 10]",
		fmt.Sprint(g.Set(2), g.Set(4)):                     "{1 blind [l r] [] [2 5] 0 0 {-1 -1}} {0  [l r] [] [10] 2 4 {3 1}}",
		fmt.Sprint(g.Parent(5)):                            "1 1",
		fmt.Sprint(g.Title(), g.NodeName(1)):               "Tx",
		fmt.Sprint(g.SetsOf(0), g.NumActions(0), g.End(1)): "[1 3 4] 6 8",
		fmt.Sprint(g.Payoff(3, 0).Rat(), g.Payoff(6, 0).Rat(), g.Payoff(7, 0).Rat()): "1/1 3/2 1/2",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNewNamesThePlaceOfAFault(t *testing.T) {
	swapped := tree.Decide("B", tree.On("r", leaf), tree.On("l", leaf)).In("s")
	for want, root := range map[string]tree.Node{
		`at the start: "C" is not one of the players ["A" "B"]`:                                      fork("C", leaf, leaf),
		`after "r, l": an outcome has 1 payoffs for 2 players`:                                       fork("A", leaf, fork("B", tree.Leaf(1), leaf)),
		`after "l": a move needs at least one action`:                                                fork("A", tree.Decide("B"), leaf),
		`after "l": a leaf cannot be in an information set`:                                          fork("A", leaf.In("s"), leaf),
		`at the start: the probabilities of chance sum to 5/6, not to 1`:                             coin(half, big.NewRat(1, 3), leaf, leaf),
		`at the start: chance has the negative probability -1`:                                       coin(big.NewRat(2, 1), big.NewRat(-1, 1), leaf, leaf),
		`at the start: each action of chance needs a probability`:                                    coin(big.NewRat(1, 1), nil, leaf, leaf),
		`at the start: only the actions of chance have probabilities`:                                tree.Decide("A", tree.WithOdds("l", half, leaf)),
		`after "r": the information set "s" has the actions ["r" "l"] here, but ["l" "r"] after "l"`: fork("A", fork("B", leaf, leaf).In("s"), swapped),
		`after "r": the information set "s" has other probabilities here than after "l"`: fork("A",
			coin(half, half, leaf, leaf).In("s"), coin(big.NewRat(1, 1), new(big.Rat), leaf, leaf).In("s")),
	} {
		if _, err := tree.New("", two, root); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for _, players := range [][]string{nil, {"A", "A"}} {
		if _, err := tree.New("", players, tree.Node{}); err == nil {
			t.Errorf("the players %q are accepted", players)
		}
	}
}

func TestBuilderRefusesTooFewOrTooManyNodes(t *testing.T) {
	b := must(tree.NewBuilder(two))
	if _, err := b.Game(""); err == nil {
		t.Error("a tree without a root is accepted")
	}
	if b.AddNode("", 0, tree.Outcome{}) == nil || b.AddNode("", tree.None, tree.Outcome{Name: "no payoffs"}) == nil {
		t.Error("a faulty node is accepted")
	}
	b = must(tree.NewBuilder(two))
	if must(0, b.AddNode("", tree.None, tree.Outcome{})); b.AddNode("", tree.None, tree.Outcome{}) == nil {
		t.Error("a second root is accepted")
	}
}

func TestCheckRecallSaysWhatIsForgotten(t *testing.T) {
	last := fork("A", leaf, leaf).In("s")
	deep := last
	for range 20_000 {
		deep = fork("B", leaf, deep)
	}
	for want, root := range map[string]tree.Node{
		`"A" forgets having played "l" or "r": the nodes after "l" and after "r" are in the information set "s"`: fork("A", last, last),
		`"A" forgets having played "r": the nodes after "h" and after "t, r"`:                                    coin(half, half, last, fork("A", leaf, last)),
		`"A" forgets having played "r": the nodes after "h, r" and after "t"`:                                    coin(half, half, fork("A", leaf, last), last),
		`"A" forgets what was known at an earlier move`:                                                          coin(half, half, fork("A", last, leaf), fork("A", last, leaf)),
		`absent-minded, and forgets having been there before: the nodes after "t" and after "t, l"`:              coin(half, half, last, fork("A", last, leaf).In("s")),
		`after "r, r, r, r, r, … 19991 more …, r, r, r, r, r"`:                                                   fork("A", last, deep),
	} {
		if err := must(tree.New("", two, root)).CheckRecall(); !errors.Is(err, tree.ErrImperfectRecall) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestRecallAndSubgamesFitTheirDefinitions(t *testing.T) {
	for seed := range uint64(500) {
		g := forgetful(rand.New(rand.NewPCG(seed, 1)))
		perfect, roots, histories := true, make([]bool, g.NumNodes()), map[int][]tree.Move{}
		for n := range roots {
			set := g.SetAt(n)
			roots[n] = set != tree.None
			for m := n; m < g.End(n); m++ {
				if k := g.SetAt(m); k != tree.None && g.Set(k).Player != tree.Chance {
					roots[n] = roots[n] && slices.Min(g.Set(k).Nodes) >= n && slices.Max(g.Set(k).Nodes) < g.End(n)
				}
			}
			if set == tree.None || g.Set(set).Player == tree.Chance {
				continue
			}
			for p, a := g.Parent(n); p != tree.None; p, a = g.Parent(p) {
				if g.Set(g.SetAt(p)).Player == g.Set(set).Player {
					histories[n] = append(histories[n], tree.Move{Set: g.SetAt(p), Action: a})
				}
			}
			perfect = perfect && slices.Equal(histories[n], histories[g.Set(set).Nodes[0]])
		}
		if err := g.CheckRecall(); (err == nil) != perfect || !slices.Equal(g.SubgameRoots(), roots) {
			t.Fatalf("seed %d: got %v and %v, want perfect recall: %v and %v", seed, err, g.SubgameRoots(), perfect, roots)
		}
	}
}

func TestATableIsTheNormalFormOfItsTree(t *testing.T) {
	for seed := range uint64(30) {
		table := must(forgetful(rand.New(rand.NewPCG(seed, 2))).NormalForm(t.Context()))
		back := must(must(tree.FromTable(table)).NormalForm(t.Context()))
		if fmt.Sprint(back.Players()) != fmt.Sprint(table.Players()) {
			t.Fatalf("seed %d: got %v, want %v", seed, back.Players(), table.Players())
		}
		for k := range table.NumProfiles() * table.NumPlayers() {
			if i, at := k%table.NumPlayers(), k/table.NumPlayers(); back.Value(i, at).Cmp(table.Value(i, at)) != 0 {
				t.Fatalf("seed %d: player %d's payoff at %v has changed", seed, i, table.Profile(at))
			}
		}
	}
}
