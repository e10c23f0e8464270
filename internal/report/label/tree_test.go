package label

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/tree"
)

func TestSetsAreNamedByWhatTheirNodesShare(t *testing.T) {
	const file = `EFG 2 R "" { "Ann" "Bob" "Cy" } ""
c "" 1 "" { "J" 1/4 "Q" 1/4 "K" 1/4 "A" 1/4 } 0
p "" 1 1 "(1,1)" { "bet" "bet" } 0  p "" 2 1 "" { "x" } 0  p "" 3 1 "" { "" } 0 t "" 0  p "" 2 2 "low\tcard" { "x" } 0 t "" 0
p "" 1 1 0  p "" 2 1 0 p "" 3 1 0 t "" 0  p "" 2 3 "after all" { "x" } 0 t "" 0
p "" 1 2 "Infoset 2" { "go" } 0  p "" 3 1 0 t "" 0
p "" 1 2 0 t "" 0`
	reading, err := gamefile.Inspect(strings.NewReader(strings.ReplaceAll(file, `\t`, "\t")), gamefile.Options{Trees: true})
	if err != nil {
		t.Fatal(err)
	}
	g := form.NewTree(reading.Tree)
	names := NewTreeNames(g)
	var got []string
	for _, set := range slices.Concat(g.SetsOf(0), g.SetsOf(1), g.SetsOf(2)) {
		got = append(got, names.Mover(set)+": "+strings.Join(names.Nodes(set), " | "))
	}
	want := []string{
		"Ann after J or Q: J | Q", "Ann after K or A: K | A", "Bob after bet #1: J | Q", `Bob at "low\tcard": J, bet #2`,
		"Bob after all: Q, bet #2", "Cy: J, bet #1, x | Q, bet #1, x | K, go",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestNamesTellSetsAndNodesApart(t *testing.T) {
	distinct := func(names []string) bool {
		return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
	}
	chain := tree.Leaf(0)
	for range 40 {
		chain = tree.Decide("", tree.On("take", tree.Leaf(0)), tree.On("pass", chain))
	}
	deep, err := tree.New("", []string{""}, chain)
	if err != nil {
		t.Fatal(err)
	}
	games := []*form.Tree{form.NewTree(deep), form.NewTree(gametest.NamedTree("leduc-poker", 2))}
	for seed := range uint64(50) {
		games = append(games, form.NewTree(gametest.RandomTree(rand.New(rand.NewPCG(seed, 0)), gametest.TreeShape{Players: 3, Depth: 5, Actions: 3, Payoffs: 2, Hidden: 0.5, Chance: 0.2, Leaf: 0.2})))
	}
	for k, g := range games {
		names := NewTreeNames(g)
		for i := range g.NumPlayers() {
			var sets []string
			for _, set := range g.SetsOf(i) {
				if sets = append(sets, names.Set(set)); !distinct(names.Nodes(set)) {
					t.Errorf("game %d has the nodes %q", k, names.Nodes(set))
				}
			}
			if !distinct(sets) {
				t.Errorf("game %d has the sets %q", k, sets)
			}
		}
	}
	if got := NewTreeNames(games[0]).Set(games[0].SetsOf(0)[39]); got != "at move 40" {
		t.Errorf("the chain ends %s", got)
	}
}
