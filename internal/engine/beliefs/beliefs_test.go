package beliefs

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/stem"
)

// fromWays makes a stem in which a node of each set follows each of its ways. A small letter is an
// Unplayed action, a capital one that is Played beside another, and a digit d has the odds d/10.
// No game need have these ways, but beliefs depend on nothing else.
func fromWays(sets ...string) (*stem.Tree, stem.Pattern) {
	t := &stem.Tree{Nodes: []stem.Node{{Parent: stem.None}}}
	for _, ways := range sets {
		set := stem.Set{First: 'A', Size: 26}
		for way := range strings.FieldsSeq(ways) {
			parent := 0
			for _, step := range way {
				n := stem.Node{Parent: parent, Action: int(step)}
				if step <= '9' {
					n.Action, n.Odds = stem.None, big.NewRat(int64(step-'0'), 10)
				}
				parent, t.Nodes = len(t.Nodes), append(t.Nodes, n)
			}
			set.Nodes = append(set.Nodes, parent)
		}
		t.Sets = append(t.Sets, set)
	}
	t.SetOf = make([]int, 'z'+1)
	return t, append(slices.Repeat(stem.Pattern{stem.Played}, 'a'), slices.Repeat(stem.Pattern{stem.Unplayed}, 26)...)
}

func all(t *testing.T, s *stem.Tree, p stem.Pattern, plausible func(int, []int) bool) (systems []System) {
	t.Helper()
	if err := Each(budget.Unlimited(t.Context()), s, p, plausible, func(s System) bool {
		systems = append(systems, s)
		return true
	}); err != nil {
		t.Fatal(err)
	}
	return systems
}

func describe(t *stem.Tree, systems []System) string {
	var lines []string
	for _, s := range systems {
		line := fmt.Sprint(s.Simplices)
		for _, set := range t.Sets {
			line += " |"
			for _, n := range set.Nodes {
				w := s.Weights[n]
				if line += " "; w.Scale == nil {
					line += "0"
					continue
				}
				line += w.Scale.RatString()
				for _, a := range w.Actions {
					line += string(rune(a))
				}
				for _, x := range w.Coordinates {
					line += string(rune('p' + x))
				}
			}
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestFormulas(t *testing.T) {
	for _, c := range []struct {
		name string
		sets []string
		want string
	}{
		{"Bayes", []string{"1AC 3BC 6a"}, "[] | 1/10A 3/10B 0"},
		{"signalling", []string{"1a 3b 6c"}, "[{3 true}] | 1p 1q 1r"},
		{"two messages", []string{"1a 9b", "1c 9d"}, "[{2 true} {2 true}] | 1p 1q | 1r 1s"},
		{"common beliefs", []string{"1Aa 9Bb", "9Bbc 1Aac"}, "[{2 true}] | 1p 1q | 1q 1p"},
		{"a chain", []string{"a b", "b c"}, "[{2 true} {2 true}] | 1p 1q | 1r 1s"},
		{"independent trembles", []string{"ac ad bc bd"}, "[{2 true} {2 true}] | 1pr 1qr 1ps 1qs"},
		{"impossible moves", []string{"0A a 1b", "02 06 00"}, "[{2 true}] | 0 1p 1q | 1/5 3/5 0"},
		// As in Kreps and Ramey (1987): either of two players may have deviated, but not both.
		{"not structurally consistent", []string{"ab aB Ab"}, "[{2 true}] | 0 1p 1q"},
		{"no signal of what one does not know", []string{"Aa Ba ab"}, "[] | 1A 1B 0"},
	} {
		s, p := fromWays(c.sets...)
		if got := describe(s, all(t, s, p, nil)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestPlausibleSkipsSystems(t *testing.T) {
	s, p := fromWays("a b", "b c", "c a")
	// The ratios have the product 1, and so form a hexagon: its inside, and six closed sides.
	if got := all(t, s, p, nil); len(got) != 7 {
		t.Errorf("got\n%s", describe(s, got))
	}
	first := s.Sets[0].Nodes[0]
	got := all(t, s, p, func(set int, believed []int) bool { return set != 0 || believed[0] == first })
	if len(got) != 5 || slices.ContainsFunc(got, func(s System) bool { return s.Weights[first].Scale == nil }) {
		t.Errorf("got\n%s", describe(s, got))
	}
}

func TestAgainstTrembles(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, sets := range [][]string{
		{"a b c", "a b"},
		{"a b", "b c", "c a"},
		{"a b", "c d", "ac bd"},
		{"a bc", "b ac", "c ab"},
		{"ab c", "1Aa 2Bb", "a 3c"},
		{"ad bc", "ac bd", "a b"},
	} {
		s, p := fromWays(sets...)
		compare(t, r, s, p)
	}
	for range 60 {
		sets := make([]string, 1+r.IntN(3))
		for k := range sets {
			for range 2 + r.IntN(3) {
				sets[k] += " 5"
				for _, step := range r.Perm(8)[:1+r.IntN(3)] {
					sets[k] += "abcdAB30"[step : step+1]
				}
			}
		}
		s, p := fromWays(sets...)
		compare(t, r, s, p)
	}
	for range 60 {
		s := stem.Whole(gametest.RandomTree(r, gametest.TreeShape{Players: 3, Depth: 3, Actions: 3, Payoffs: 2, Hidden: 0.7, Chance: 0.2, Leaf: 0.3}))
		p := make(stem.Pattern, len(s.SetOf))
		for _, set := range s.Sets {
			for k := range set.Size {
				p[set.First+k] = stem.Unplayed
			}
			p[set.First+r.IntN(set.Size)], p[set.First+r.IntN(set.Size)] = stem.Played, stem.Played
		}
		compare(t, r, s, p)
	}
}
