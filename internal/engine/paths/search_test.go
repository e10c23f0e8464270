package paths

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/generate"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

var seeds = flag.Uint64("seeds", 300, "how many random trees to search")

// randomStem returns a stem of at most 16 actions. Some have payoffs of very different sizes, and
// moves of chance with probability 0.
func randomStem(r *rand.Rand) *stem.Tree {
	for {
		t := stem.Whole(gametest.RandomTree(r, gametest.TreeShape{
			Players: 2 + r.IntN(3), Depth: 2 + r.IntN(4), Actions: 2 + r.IntN(4)/3, Payoffs: []int{2, 3, 20}[r.IntN(3)],
			Hidden: r.Float64() * 1.2, Chance: 0.2, Leaf: r.Float64() / 3,
		}))
		if len(t.SetOf) > 16 {
			continue
		}
		scales := []string{"1", "1", "1", "-1/3", "1e19", "1e-400", "1e400"}[:1+r.IntN(4)/3*(3+r.IntN(4))]
		for _, n := range t.Nodes {
			for i, u := range n.Low {
				scale, _ := new(big.Rat).SetString(scales[r.IntN(len(scales))])
				n.Low[i] = product(u, scale)
			}
			if n.Set == stem.None && n.Low == nil && r.IntN(4) == 0 {
				for a, odds := range randomOdds(r, len(n.Children)) {
					t.Nodes[n.Children[a]].Odds = odds
				}
			}
		}
		return t
	}
}

// widen puts intervals around some payoffs.
func widen(r *rand.Rand, t *stem.Tree) {
	for k, n := range t.Nodes {
		if n.Low != nil && r.IntN(4) == 0 {
			t.Nodes[k].High = slices.Clone(n.Low)
			for i, u := range n.Low {
				n.Low[i], t.Nodes[k].High[i] = sum(u, big.NewRat(-r.Int64N(3), 2)), sum(u, big.NewRat(r.Int64N(3), 2))
			}
		}
	}
}

func patterns(t *testing.T, searched *stem.Tree, goal Goal) (found []stem.Pattern) {
	t.Helper()
	err := Search{Tree: searched, Goal: goal}.Run(t.Context(), func(f Finding) bool {
		found = append(found, f.Pattern)
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestPlantedEquilibriaAreKept(t *testing.T) {
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 0))
		p := plant(r, randomStem(r), Goal(seed%2))
		if r.IntN(4) == 0 {
			widen(r, p.Tree)
		}
		var found []stem.Pattern
		err := Search{Tree: p.Tree, Goal: p.goal}.Run(t.Context(), func(f Finding) bool {
			found = append(found, f.Pattern)
			return !p.fits(f.Pattern)
		})
		if err != nil || !slices.ContainsFunc(found, p.fits) {
			t.Fatalf("seed %d: %v fits none of %v; error %v", seed, p.probabilities, found, err)
		}
		for _, pattern := range found {
			_, reached := p.Path(pattern)
			for k, s := range p.Sets {
				has := func(status stem.Status) bool { return slices.Contains(pattern.At(s), status) }
				decided, free := !has(stem.Free) && has(stem.Played) != has(stem.Tied), slices.Max(pattern.At(s)) == stem.Free
				if wanted := p.goal == Sequential || reached[k]; wanted && !decided || !wanted && !free {
					t.Fatalf("seed %d: set %d is wrong in %v", seed, k, pattern)
				}
			}
		}
	}
}

func generated(t testing.TB, name string, size int) *stem.Tree {
	t.Helper()
	kind, _ := generate.TreeNamed(name)
	g, err := kind.Game(generate.TreeSettings{Size: size})
	if err != nil {
		t.Fatal(err)
	}
	return stem.Whole(g)
}

func TestCentipedeNeedsNoBranch(t *testing.T) {
	for _, goal := range []Goal{Nash, Sequential} {
		var shares []float64
		s := Search{Tree: generated(t, "centipede", 300), Goal: goal, Progress: func(done float64) { shares = append(shares, done) }}
		found := 0
		err := s.Run(t.Context(), func(Finding) bool { found++; return true })
		if err != nil || found != 1 || !slices.Equal(shares, []float64{1}) {
			t.Errorf("goal %d: %d patterns, progress %v, error %v", goal, found, shares, err)
		}
	}
}

// With distinct payoffs nobody mixes on the path, and all that is passed on is one path.
func TestPerfectInformationGivesPurePaths(t *testing.T) {
	perfect := generated(t, "perfect-tree", 150)
	found := patterns(t, perfect, Nash)
	for _, p := range found {
		onPath, _ := perfect.Path(p)
		leaves := 0
		for k, n := range perfect.Nodes {
			if onPath[k] && n.Low != nil {
				leaves++
			}
		}
		if leaves != 1 {
			t.Fatalf("%v has %d leaves", p, leaves)
		}
	}
	if len(found) < 2 {
		t.Errorf("only %d patterns", len(found))
	}
}

func TestThreePlayerPokerHasOnePattern(t *testing.T) {
	if found := patterns(t, generated(t, "nash-shapley-poker", 0), Nash); len(found) != 1 {
		t.Errorf("got %v", found)
	}
}

// A move is a player's choice among some actions, at the set with the given name.
type move struct {
	player, size int
	name         string
}

// layered returns a game of two players in which each path has the same number of moves.
func layered(t *testing.T, depth int, next func(path []int) move, pay func(path []int) [2]int64) *stem.Tree {
	t.Helper()
	b, err := tree.NewBuilder([]string{"1", "2"})
	sets := map[move]int{}
	var grow func(path []int)
	grow = func(path []int) {
		if len(path) == depth {
			u := pay(path)
			err = errors.Join(err, b.AddNode("", tree.None, tree.Outcome{Payoffs: []game.Value{game.Fraction(u[0], 1), game.Fraction(u[1], 1)}}))
			return
		}
		m := next(path)
		if _, ok := sets[m]; !ok {
			s := tree.InfoSet{Player: m.player, Actions: []string{"a", "b", "c", "d"}[:m.size]}
			if m.player == tree.Chance {
				s.Odds = slices.Repeat([]*big.Rat{big.NewRat(1, int64(m.size))}, m.size)
			}
			set, failed := b.AddSet(s)
			sets[m], err = set, errors.Join(err, failed)
		}
		err = errors.Join(err, b.AddNode("", sets[m], tree.Outcome{}))
		for a := range m.size {
			grow(append(path, a))
		}
	}
	grow(nil)
	g, failed := b.Game("")
	if err = errors.Join(err, failed); err != nil {
		t.Fatal(err)
	}
	return stem.Whole(g)
}

// In matching pennies with private signals that say nothing, only each player's average is fixed.
func TestIdleSignalsGiveOnePattern(t *testing.T) {
	pennies := layered(t, 4, func(path []int) move {
		if len(path) < 2 {
			return move{tree.Chance, 3, ""}
		}
		return move{len(path) - 2, 2, fmt.Sprint(path[len(path)-2])}
	}, func(path []int) [2]int64 {
		return [2]int64{int64(path[2] ^ path[3]), -int64(path[2] ^ path[3])}
	})
	for _, goal := range []Goal{Nash, Sequential} {
		if found := patterns(t, pennies, goal); len(found) != 1 || slices.Min(found[0]) != stem.Tied {
			t.Errorf("goal %d: got %v", goal, found)
		}
	}
}

// Both types send the first message. The third reply to the other is beaten by a mixture, and by
// neither of the two alone.
func TestReplyOffThePathNeedsOneBelief(t *testing.T) {
	signalling := layered(t, 3, func(path []int) move {
		if len(path) == 0 {
			return move{tree.Chance, 2, ""}
		}
		return move{len(path) - 1, 1 + len(path), fmt.Sprint(path[len(path)-1])}
	}, func(path []int) [2]int64 {
		if path[1] == 0 {
			return [2]int64{1, int64(path[2])}
		}
		return [2]int64{0, [2][3]int64{{3, 0, 1}, {0, 3, 1}}[path[0]][path[2]]}
	})
	found := patterns(t, signalling, Sequential)
	third := signalling.Sets[2].First + 2
	if len(found) != 3 || slices.ContainsFunc(found, func(p stem.Pattern) bool { return p.IsBest(third) }) {
		t.Errorf("got %v", found)
	}
}

// A refuser rules out the patterns in which an action is Unplayed, and remembers its own.
type refuser struct {
	action  int
	pattern stem.Pattern
}

func (f refuser) Narrow(_ context.Context, p stem.Pattern) (Filter, error) {
	if p[f.action] == stem.Unplayed {
		return nil, nil
	}
	return refuser{f.action, p}, nil
}

func TestFilterAndVisitorAreHeeded(t *testing.T) {
	leader := generated(t, "stackelberg", 4)
	all := patterns(t, leader, Nash)
	action := slices.Index(all[len(all)-1], stem.Played)
	want := slices.DeleteFunc(slices.Clone(all), func(p stem.Pattern) bool { return p[action] == stem.Unplayed })
	var got []stem.Pattern
	err := Search{Tree: leader, Filter: refuser{action: action}}.Run(t.Context(), func(f Finding) bool {
		got = append(got, f.Filter.(refuser).pattern)
		return true
	})
	if err != nil || len(want) == len(all) || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v; error %v", got, want, err)
	}

	for _, want := range []error{nil, context.Canceled} {
		ctx, cancel := context.WithCancel(t.Context())
		visits := 0
		err := Search{Tree: leader}.Run(ctx, func(Finding) bool {
			if visits++; want != nil {
				cancel()
			}
			return want != nil
		})
		if cancel(); visits != 1 || !errors.Is(err, want) {
			t.Errorf("%d visits and error %v, want 1 and %v", visits, err, want)
		}
	}
}

func TestRoundingIsUpAndOnlyWhereNeeded(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	draw := func() float64 { return math.Ldexp(float64(r.Int64()>>r.IntN(64)-8), -r.IntN(2)*r.IntN(700)) }
	for range 2000 {
		a, b := draw(), draw()
		for got, want := range map[float64]*big.Rat{addUp(a, b): sum(exact(a), exact(b)), mulUp(a, b): product(exact(a), exact(b))} {
			if exact(got).Cmp(want) < 0 || math.Abs(got) > 2*tiny && exact(-up(-got)).Cmp(want) >= 0 {
				t.Fatalf("%x and %x give %x", a, b, got)
			}
		}
	}
	if x := enclose(exact(0x1p-1000), exact(0x1p-1000)); x.hi <= 0 {
		t.Errorf("an underflow gives %v", x)
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, c := range []struct {
		name string
		size int
	}{{"centipede", 2}, {"centipede", 10_000}, {"stackelberg", 30}, {"nash-shapley-poker", 0}} {
		b.Run(fmt.Sprint(c.name, c.size), func(b *testing.B) {
			s := Search{Tree: generated(b, c.name, c.size)}
			for b.Loop() {
				if err := s.Run(b.Context(), func(Finding) bool { return true }); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
