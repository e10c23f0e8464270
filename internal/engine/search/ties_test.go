package search

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/tensor"
)

// minimumEffort returns the game of three in which each earns twice the least effort, less
// the own one, in the given unit.
func minimumEffort(levels int, unit *big.Int) *game.Game {
	return gametest.Build([]int{levels, levels, levels}, func(i int, s []int) *big.Rat {
		return new(big.Rat).SetInt(new(big.Int).Mul(big.NewInt(int64(2*slices.Min(s)-s[i])), unit))
	})
}

// bySupport returns the supports that are hard, and the distinct findings on the others.
func bySupport(s *Search) (hard map[string]bool, found map[string][]*newton.Root) {
	hard, found = map[string]bool{}, map[string][]*newton.Root{}
	runAll(s.Plan(1), 1, func(f Finding) {
		if key := fmt.Sprint(f.Support); f.Kind == Hard {
			hard[key] = true
		} else if f.Root == nil || !slices.ContainsFunc(found[key], f.Root.Same) {
			found[key] = append(found[key], f.Root)
		}
	})
	return hard, found
}

func TestTiedGamesAgreeWithExactAlgebraOnEverySupport(t *testing.T) {
	for seed := range uint64(24) {
		shape := [][]int{{3, 3, 2}, {2, 2, 2, 2}, {4, 2, 2}}[seed%3]
		g := gametest.Random(seed, int64(1+seed%2), shape...)
		s := newSearch(g)
		s.flat = seed%8 > 0
		hard, found := bySupport(s)
		for _, support := range gametest.Supports(shape) {
			key := fmt.Sprint(support)
			if hard[key] {
				continue
			}
			want, err := degenerate.Decide(context.Background(), g, support)
			if err != nil || len(want.Families) > 0 || len(want.Points) != len(found[key]) {
				t.Fatalf("seed %d: %d findings on %v, where exact algebra has %+v (%v)", seed, len(found[key]), support, want, err)
			}
		}
	}
}

// The equilibria have one or two levels, the same for all. Nearly every other support has
// one of them on its boundary.
func TestMinimumEffortLeavesNoEmptySupportHard(t *testing.T) {
	for _, unit := range []*big.Int{big.NewInt(1), bigint.Pow(big.NewInt(3), 50)} {
		s := newSearch(minimumEffort(5, unit))
		left, found := bySupport(s)
		for key := range found {
			left[key] = true
		}
		if !s.flat || len(left) != 5+10 {
			t.Errorf("unit %v: flat %t, and the supports left are %v", unit, s.flat, left)
		}
	}
	if newSearch(gametest.Random(1, 99, 5, 5, 5)).flat {
		t.Error("a random game is flat")
	}
}

// A fifth strategy pays the mean of two played ones, and so ties at the totally mixed roots.
func TestATiedRootOfALargeSupportIsSettled(t *testing.T) {
	cycle := gametest.Cycle(1, 100, 10, 4, 4, 4)
	g := gametest.Build([]int{5, 4, 4}, func(i int, s []int) *big.Rat {
		at := func(first int) *big.Rat { return cycle.Payoff(i, cycle.Index([]int{first, s[1], s[2]})) }
		if s[0] < 4 {
			return at(s[0])
		}
		sum := new(big.Rat).Add(at(0), at(1))
		return sum.Quo(sum, big.NewRat(2, 1))
	})
	w, roots := testWorker(g), 0
	w.pool.found = func(f Finding) {
		if roots++; f.Kind != Isolated || f.Root.Settle() != newton.Tied {
			t.Fatalf("found %+v", f)
		}
		if _, err := w.pool.search.Recheck(f.Kind, f.Support, f.Root.Frame, f.Root.Ball.Centre); err != nil {
			t.Error(err)
		}
	}
	if w.searchSupport(cycle.FullSupport(), nil); roots == 0 {
		t.Error("no root")
	}
}

func TestNoProposalExcludesASupportWithAnEquilibrium(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	w := testWorker(minimumEffort(4, big.NewInt(1)))
	if w.supportHasWeakVector(game.Support{{0, 2}, {0, 2}, {0, 2}}) {
		t.Fatal("the support is excluded")
	}
	n := &w.ties.leaf
	for range 2000 {
		mu := make([]float64, len(n.switches))
		for range 1 + r.IntN(6) {
			mu[r.IntN(len(mu))] = float64(r.IntN(5)-2) + 1e-5*r.NormFloat64()
		}
		if w.ties.vector.load(w.pool.search.table, n, w.profiles, mu); w.ties.vector.excludes(w.ties.sure) {
			t.Fatalf("accepted the multipliers %v", mu)
		}
	}
}

// The first player's middle strategy is weakly dominated by the mean of the other two, until
// it pays a little more than that mean at one profile. No float can see the difference.
func TestAWeakVectorNeedsExactZeros(t *testing.T) {
	for _, extra := range []string{"0", "1e-30"} {
		g := gametest.Build([]int{3, 3}, func(i int, s []int) *big.Rat {
			u := big.NewRat([3][3]int64{{2, 0, 1}, {1, 1, 0}, {0, 2, 1}}[s[0]][s[1]]*int64(1-i), 1)
			if more, _ := new(big.Rat).SetString(extra); i == 0 && s[0] == 1 && s[1] == 0 {
				u.Add(u, more)
			}
			return u
		})
		if got := testWorker(g).supportHasWeakVector(g.FullSupport()); got != (extra == "0") {
			t.Errorf("with %s more, excluded is %t", extra, got)
		}
	}
}

func TestSingularSupportsAreRecognised(t *testing.T) {
	random := gametest.Random(1, 99, 4, 4, 4)
	for name, c := range map[string]struct {
		payoff            func(i int, s []int) *big.Rat
		corner, dependent bool
	}{
		"random": {payoff: func(i int, s []int) *big.Rat { return random.Payoff(i, random.Index(s)) }},
		"a copy for its owner": {dependent: true, payoff: func(i int, s []int) *big.Rat {
			if i == 0 {
				s = []int{max(s[0], 1), s[1], s[2]}
			}
			return random.Payoff(i, random.Index(s))
		}},
		"consensus": {corner: true, payoff: func(_ int, s []int) *big.Rat {
			return big.NewRat(int64(max(1+slices.Min(s)-slices.Max(s), 0)), 1)
		}},
	} {
		g := gametest.Build(random.Shape(), c.payoff)
		w := testWorker(g)
		var b tensor.Block
		b.Load(w.pool.search.table, g.FullSupport())
		if corner, dependent := w.hasSingularCorner(&b), hasDependentEquations(&b); corner != c.corner || dependent != c.dependent {
			t.Errorf("%s: singular corner %t, dependent equations %t", name, corner, dependent)
		}
	}
}
