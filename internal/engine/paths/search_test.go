package paths

import (
	"flag"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/stem"
)

var seeds = flag.Uint64("seeds", 600, "how many random trees to search")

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

func patterns(t *testing.T, tree *stem.Tree, goal Goal) (found []stem.Pattern) {
	t.Helper()
	err := Search{Tree: tree, Goal: goal}.Run(t.Context(), func(f Finding) bool {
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
		found := patterns(t, p.Tree, p.goal)
		if !slices.ContainsFunc(found, p.fits) {
			t.Fatalf("seed %d: %v fits none of %v", seed, p.probabilities, found)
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
