package newton

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/tensor"
)

func load(g *game.Game, support game.Support) *tensor.Block {
	var b tensor.Block
	table, _ := tensor.NewTable(context.Background(), g) // which does not end
	b.Load(table, support)
	return &b
}

func prove(t testing.TB, b *tensor.Block, x ...float64) *Root {
	t.Helper()
	var p Prover
	if !p.Approach(b, x, 10) {
		t.Fatalf("no convergence at %v", x)
	}
	ball := p.Prove(b, x)
	if ball == nil {
		t.Fatalf("no proof at %v", x)
	}
	return NewRoot(b, ball)
}

func TestBothRootsOfNausGame(t *testing.T) {
	g, s := gametest.Nau(), math.Sqrt(601)
	b := load(g, g.FullSupport())
	root, conjugate := prove(t, b, .6, .5, .4), prove(t, b, (53+s)/46, (-s-13)/24, (-s-23)/4)
	if root.Settle() != Strict || root.Index() != 1 || conjugate.Settle() != Rejected {
		t.Errorf("statuses %d and %d, index %d", root.Settle(), conjugate.Settle(), root.Index())
	}
	if root.Ball.SameRoot(conjugate.Ball) || !root.Ball.SameRoot(prove(t, b, .65, .45, .35).Ball) {
		t.Error("roots are told apart wrongly")
	}
	if !root.Isolates(root.Enclose(50)) || root.Isolates(conjugate.Enclose(50)) {
		t.Error("Isolates is wrong")
	}
	for _, bits := range []uint{2, 40, 200, 20000} {
		prec := bits + 100
		want, _ := interval.FromInt(53).Sub(interval.FromInt(601).Sqrt(prec), prec).Quo(interval.FromInt(46), prec)
		if got := root.Enclose(bits)[0]; !got.Overlaps(want) || !got.Narrow(bits) {
			t.Errorf("at %d bits x is %v", bits, got)
		}
	}
	for _, junk := range [][]float64{{.6, .5, .4}, {math.NaN(), .5, .5}, {1e300, 1e300, 1e300}} {
		if new(Prover).Prove(b, junk) != nil {
			t.Errorf("proved a root at %v", junk)
		}
	}
}

func TestEnclosuresHoldPlantedRoots(t *testing.T) {
	for seed := range uint64(60) {
		g, mixed := gametest.Planted(seed, 3, 3, 2, 4)
		support := game.SupportOf(mixed)
		var x []float64
		var free []*big.Rat
		for i, own := range support {
			for _, s := range own[:len(own)-1] {
				p, _ := mixed[i][s].Float64()
				x, free = append(x, p+1e-6), append(free, mixed[i][s])
			}
		}
		root := prove(t, load(g, support), x...)
		if root.Settle() != Strict {
			t.Fatalf("seed %d: status %d", seed, root.Settle())
		}
		for _, bits := range []uint{1, 30, 100, 700} {
			for v, got := range root.Enclose(bits) {
				if !got.Contains(free[v]) || !got.Narrow(bits) {
					t.Fatalf("seed %d: %v for %v at %d bits", seed, got, free[v], bits)
				}
			}
			for i, own := range support {
				last := len(own) - 1
				p, u := root.Probability(i, last, bits), root.Payoff(i, bits)
				if !p.Contains(mixed[i][own[last]]) || !u.Contains(g.StrategyValues(i, mixed)[own[0]]) || !p.Narrow(bits) || !u.Narrow(bits) {
					t.Fatalf("seed %d: player %d has %v and gets %v at %d bits", seed, i, p, u, bits)
				}
			}
		}
	}
}

// With gains y−z, z−x and (x−1/2)(y−1/2)−d², the roots are x = y = z = 1/2 ± d.
func TestOuterRadiusStopsShortOfTheNextRoot(t *testing.T) {
	for _, inverse := range []int64{3, 10, 1000, 50000} {
		g := gametest.Build([]int{2, 2, 2}, func(i int, p []int) *big.Rat {
			x, y, z := int64(1-p[0]), int64(1-p[1]), int64(1-p[2])
			gain := []int64{y - z, z - x, (2*x-1)*(2*y-1)*inverse*inverse - 4}[i]
			return big.NewRat(gain*int64(1-p[i]), 1)
		})
		d := 1 / float64(inverse)
		if outer := prove(t, load(g, g.FullSupport()), .5+d, .5+d, .5+d).Ball.Outer; outer >= 2*d || outer < d/2 {
			t.Errorf("roots %g apart get the radius %g", 2*d, outer)
		}
	}
}

func TestARootOnTheBoundaryIsRejected(t *testing.T) {
	g := gametest.Table([]int{2, 2}, 1, 1, 0, 0, 0, 0, 1, 0) // Column is indifferent only where Row's first has probability 0
	b := load(g, g.FullSupport())
	if got := prove(t, b, .1, .4).Settle(); got != Rejected {
		t.Errorf("status %d", got)
	}
	b.LoadFrame(b.Table, b.Support, tensor.Frame{tensor.Identity(2), tensor.Identity(2)})
	if got := prove(t, b, .1, .4).Settle(); got != Undecided {
		t.Errorf("status %d in a frame", got)
	}
}

func TestEnclosuresOfADyadicRootAreNarrow(t *testing.T) {
	g := gametest.Coordination(2)
	root := prove(t, load(g, g.FullSupport()), .5, .5)
	for bits := uint(50); bits < 2000; bits += 50 {
		if got := root.Enclose(bits)[0]; !got.Narrow(bits) || !got.Contains(big.NewRat(1, 2)) {
			t.Fatalf("at %d bits x is %v", bits, got)
		}
	}
}

// Each probability is the product of the two before it over 2^20, so the last is 2^-400.
func TestATinyProbabilityIsNotTakenForZero(t *testing.T) {
	const players = 6
	g := gametest.Build(slices.Repeat([]int{2}, players), func(i int, s []int) *big.Rat {
		v, product := (i+players-1)%players, 1
		for _, earlier := range s[max(v-2, 0):v] {
			product *= 1 - earlier
		}
		return big.NewRat(int64((1-s[i])*((1-s[v])<<20-product)), 1)
	})
	root := prove(t, load(g, g.FullSupport()), make([]float64, players)...)
	if _, known := root.Probability(players-1, 0, 300).Sign(); known || root.Settle() != Strict {
		t.Errorf("status %d, with the sign known at 300 bits: %t", root.Settle(), known)
	}
}

// The third strategy pays the mean of the other two, so it ties at the irrational root.
func TestAnExactTieIsProved(t *testing.T) {
	nau := gametest.Nau()
	g := gametest.Build([]int{3, 2, 2}, func(i int, p []int) *big.Rat {
		u := new(big.Rat).Add(nau.Payoff(i, nau.Index([]int{p[0] % 2, p[1], p[2]})), nau.Payoff(i, nau.Index([]int{min(p[0], 1), p[1], p[2]})))
		return u.Quo(u, big.NewRat(2, 1))
	})
	if root := prove(t, load(g, nau.FullSupport()), .6, .5, .4); root.Settle() != Tied || root.Index() != 0 {
		t.Errorf("status %d, index %d", root.Settle(), root.Index())
	}
}

func TestHigherPrecisionSettlesTinyMargins(t *testing.T) {
	for margin, want := range map[string]Status{"-1e-40": Strict, "1e-40": Rejected, "0": StrictButForCopies} {
		nau := gametest.Nau()
		g := gametest.Build([]int{3, 2, 2}, func(i int, p []int) *big.Rat {
			u := nau.Payoff(i, nau.Index([]int{p[0] % 2, p[1], p[2]}))
			if extra, _ := new(big.Rat).SetString(margin); i == 0 && p[0] == 2 {
				u.Add(u, extra)
			}
			return u
		})
		root := prove(t, load(g, nau.FullSupport()), .6, .5, .4)
		if root.Ball.Status != Undecided || root.Settle() != want {
			t.Errorf("margin %s: status %d, then %d, want %d", margin, root.Ball.Status, root.Settle(), want)
		}
	}
}

// BenchmarkRefine refines a root to several accuracies, with the ball's inverse and with
// an improved one. schulzThreshold belongs where the second becomes the faster.
func BenchmarkRefine(b *testing.B) {
	defer func(old int) { schulzThreshold = old }(schulzThreshold)
	g, profile := gametest.Planted(1, 3, 3, 3)
	var x []float64
	for _, own := range profile {
		for _, p := range own[:len(own)-1] {
			v, _ := p.Float64()
			x = append(x, v)
		}
	}
	root := prove(b, load(g, g.FullSupport()), x...)
	for _, bits := range []int{128, 256, 512, 1024, 4096} {
		for k, name := range []string{"improved", "plain"} {
			b.Run(fmt.Sprintf("%d/%s", bits, name), func(b *testing.B) {
				schulzThreshold = k * bits
				for b.Loop() {
					newRefiner(root).refineTo(bits)
				}
			})
		}
	}
}
