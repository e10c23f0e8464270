package generate_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/generate"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// The sizes of Kuhn's and Leduc poker are those that OpenSpiel gives.
func TestSizesOfTrees(t *testing.T) {
	for _, c := range []struct {
		name              string
		size, nodes, sets int
	}{
		{"centipede", 100, 201, 100}, {"stackelberg", 10, 111, 11}, {"kuhn-poker", 0, 58, 12}, {"kuhn-poker", 5, 186, 20},
		{"leduc-poker", 0, 9457, 936}, {"nash-shapley-poker", 0, 207, 24},
	} {
		g := gametest.NamedTree(c.name, c.size)
		if sets := len(stem.Whole(g).Sets); g.NumNodes() != c.nodes || sets != c.sets || g.CheckRecall() != nil {
			t.Errorf("%s: %d nodes and %d sets, want %d and %d; recall: %v", c.name, g.NumNodes(), sets, c.nodes, c.sets, g.CheckRecall())
		}
	}
}

// follow returns the node after some actions.
func follow(t *testing.T, g *tree.Game, path string) (node int) {
	t.Helper()
	for name := range strings.FieldsSeq(path) {
		action := slices.Index(g.Set(g.SetAt(node)).Actions, name)
		if action < 0 {
			t.Fatalf("%s: there is no action %s in %q", g.Title(), name, path)
		}
		for node++; action > 0; action-- {
			node = g.End(node)
		}
	}
	return node
}

func TestPayoffsOfTrees(t *testing.T) {
	for name, plays := range map[string]map[string]string{
		"centipede":   {"take": "[2 0]", "pass take": "[1 3]", strings.Repeat("pass ", 10): "[12 10]"},
		"stackelberg": {"4 2": "[8 4]", "1 3": "[4 12]"},
		"kuhn-poker":  {"J K bet fold": "[1 -1]", "Q K check bet call": "[-2 2]", "K Q check check": "[1 -1]"},
		"leduc-poker": {
			"Jh Ks bet raise call Js check bet raise call": "[13 -13]", "Jh Ks check check Qs bet call": "[-5 5]",
			"Qh Qs bet call Kh check check": "[0 0]", "Kh Js bet raise fold": "[-3 3]",
		},
		"nash-shapley-poker": {
			"high low low check check check": "[0 0 0]", "high high low bet call call": "[2 2 -4]",
			"high low low check bet call fold": "[-2 1 1]", "high high low check check bet fold fold": "[-2 -2 4]",
		},
	} {
		g := gametest.NamedTree(name, 0)
		for path, want := range plays {
			var got []string
			for i := range g.NumPlayers() {
				got = append(got, g.Payoff(follow(t, g, path), i).Rat().RatString())
			}
			if fmt.Sprint(got) != want {
				t.Errorf("%s pays %v after %s, want %s", name, got, path, want)
			}
		}
	}
}

func TestPerfectTreesHaveTheirSizeAndDistinctPayoffs(t *testing.T) {
	for size := 3; size < 60; size++ {
		g := gametest.NamedTree("perfect-tree", size)
		seen := map[string]bool{}
		for _, n := range stem.Whole(g).Nodes {
			for i, u := range n.Low {
				seen[fmt.Sprint(i, u)] = true
			}
		}
		if leaves := g.NumNodes() - g.NumSets(); g.NumNodes() != size || len(seen) != 2*leaves {
			t.Errorf("size %d: %d nodes, and %d distinct payoffs at %d leaves", size, g.NumNodes(), len(seen), leaves)
		}
	}
}

// A seed gives the same tree in every release. What uniform play pays stands for the whole tree.
func TestRandomTreesKeepTheirSeeds(t *testing.T) {
	for name, want := range map[string]string{"perfect-tree": "15 7 [17/4 67/16]", "hidden-tree": "14 6 [2395/6 15377/24]"} {
		whole := stem.Whole(gametest.NamedTree(name, 0))
		var uniform []*big.Rat
		for _, set := range whole.SetOf {
			uniform = append(uniform, big.NewRat(1, int64(whole.Sets[set].Size)))
		}
		if got := fmt.Sprint(len(whole.Nodes), len(whole.Sets), whole.Payoffs(uniform)); got != want {
			t.Errorf("%s has nodes, sets and payoffs %s, want %s", name, got, want)
		}
	}
}

func TestTreesRefuseBadSettings(t *testing.T) {
	for _, c := range []struct {
		name     string
		settings generate.TreeSettings
		want     string
	}{
		{"kuhn-poker", generate.TreeSettings{Size: 1}, "2 to 500 cards"},
		{"perfect-tree", generate.TreeSettings{Players: 13}, "at most 12 players"},
		{"hidden-tree", generate.TreeSettings{Max: -1}, "highest payoff"},
	} {
		kind, _ := generate.TreeNamed(c.name)
		if _, err := kind.Game(c.settings); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %+v: error %v, want %q", c.name, c.settings, err, c.want)
		}
	}
}
