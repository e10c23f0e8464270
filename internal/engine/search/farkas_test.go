package search

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/gametest"
)

func newSearch(g *game.Game) *Search {
	s, _ := New(context.Background(), g) // which does not end
	return s
}

func testWorker(g *game.Game) *worker {
	return (&pool{search: newSearch(g)}).newWorker()
}

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// cellSums returns the exact combined gain at each point of a cell. The payoffs
// must be integers, and the cell is the one that the cuts lead to.
func cellSums(g *game.Game, s *space, cuts []edge, mu []float64) (sums []*big.Rat) {
	support := s.block.Support
	for point := range s.block.Points {
		mixed, places := make([][]*big.Rat, len(support)), make([]int, len(support))
		for i, own := range support {
			places[i] = point / s.block.Steps[i] % len(own)
			for range g.NumStrategies(i) {
				mixed[i] = append(mixed[i], new(big.Rat))
			}
			mixed[i][own[places[i]]].SetInt64(1)
			for _, e := range slices.Backward(cuts) {
				if e.player == i {
					a, b := mixed[i][own[e.a]], mixed[i][own[e.b]]
					moved := new(big.Rat).Mul(b, rat(e.fraction()))
					a.Add(a, moved)
					b.Sub(b, moved)
				}
			}
		}
		sum := new(big.Rat)
		for i, x := range s.axes {
			values := g.StrategyValues(i, mixed)
			for t, row := range s.gains[x.firstGain:][:x.gains] {
				gain, m := s.block.Gains[row], mu[x.firstConstraint+places[i]*x.gains+t]
				if gain.Played || m > 0 {
					term := new(big.Rat).Sub(values[gain.Strategy], values[support[i][x.size-1]])
					sum.Add(sum, term.Mul(term, rat(math.Ldexp(m, -gain.Exponent))))
				}
			}
		}
		sums = append(sums, sum)
	}
	return sums
}

// nodeSums is cellSums for a node, where the table's payoffs are exact.
func nodeSums(w *worker, n *node, mu []float64) (sums []*big.Rat) {
	table := w.pool.search.table
	for _, k := range table.Profiles(nil, n.allowed, -1) {
		sum := new(big.Rat)
		for id, s := range n.switches {
			if _, _, played := n.state(s.player, s.to); table.Game.Profile(k)[s.player] == s.from && (played || mu[id] > 0) {
				own := table.Approx[s.player]
				term := rat(own[k+(s.to-s.from)*table.Strides[s.player]] - own[k])
				sum.Add(sum, term.Mul(term, rat(mu[id])))
			}
		}
		sums = append(sums, sum)
	}
	return sums
}

func allPositive(sums []*big.Rat) bool {
	return !slices.ContainsFunc(sums, func(x *big.Rat) bool { return x.Sign() <= 0 })
}

// auditCheck compares a check with exact arithmetic on a certificate, on
// corruptions of it, and at the last step from it to its negative that the check
// accepts, where rounding matters most.
func auditCheck(t *testing.T, r *rand.Rand, mu []float64, check func([]float64) bool, exact func([]float64) []*big.Rat) {
	t.Helper()
	if !check(slices.Clone(mu)) || !allPositive(exact(mu)) {
		t.Fatal("the proposed certificate does not hold")
	}
	spoilt := make([]float64, len(mu))
	for k, m := range mu {
		spoilt[k] = -m + r.NormFloat64()
	}
	for _, bad := range [][]float64{make([]float64, len(mu)), slices.Repeat([]float64{math.NaN()}, len(mu)), slices.Repeat([]float64{math.Inf(1)}, len(mu))} {
		if check(bad) {
			t.Fatalf("accepted the multipliers %v", bad)
		}
	}
	if got, want := check(slices.Clone(spoilt)), allPositive(exact(spoilt)); got != want {
		t.Fatalf("the check says %t of a corrupted certificate, and exact arithmetic %t", got, want)
	}
	for range 60 {
		middle := make([]float64, len(mu))
		for k := range middle {
			middle[k] = (mu[k] + spoilt[k]) / 2
		}
		if check(slices.Clone(middle)) {
			mu = middle
		} else {
			spoilt = middle
		}
	}
	if !allPositive(exact(mu)) {
		t.Fatal("rounding let a false certificate pass")
	}
}

func TestCellCertificatesAgreeWithExactArithmetic(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := gametest.Random(seed, 1e15, 3, 4, 2)
		w := testWorker(g)
		s, c := &w.space, new(cell)
		s.block.Load(w.pool.search.table, game.Support{{0, 1, 2}, {0, 1, 3}, {0, 1}})
		s.load(g.FullSupport())
		var cuts []edge
		for c.whole(s); !w.cellIsEmpty(s, c); {
			cut, _ := w.bestCut(s, c)
			child := new(cell)
			cut = cut.reversed() // away from roots
			child.halve(s, c, cut)
			c, cuts = child, append(cuts, cut)
		}
		auditCheck(t, r, slices.Clone(w.mu),
			func(mu []float64) bool { return c.excludedBy(s, mu, w.sum) },
			func(mu []float64) []*big.Rat { return cellSums(g, s, cuts, mu) })
	}
}

func TestNodeCertificatesAgreeWithExactArithmetic(t *testing.T) {
	audited := 0
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := gametest.Random(seed, 1e15, 4, 3, 3)
		w, n := testWorker(g), new(node)
		n.assign(w.pool.search.undominated, nil)
		for !w.nodeIsEmpty(n) {
			c, open := w.heaviestChoice(n)
			if !open {
				break
			}
			child := new(node)
			w.narrow(child, n, c, r.IntN(2) == 0)
			n = child
		}
		if n.tableau.Solve() == lp.Infeasible {
			audited++
			auditCheck(t, r, slices.Clone(w.mu),
				func(mu []float64) bool { return w.nodeExcludedBy(n, mu) },
				func(mu []float64) []*big.Rat { return nodeSums(w, n, mu) })
		}
	}
	if audited < 30 {
		t.Errorf("only %d nodes were empty", audited)
	}
}

// exactSums returns the combined gain at each point of a frame's relaxation.
func exactSums(s *space, c *exactCell, mu []float64) (sums []*big.Rat) {
	b := &s.block
	for point := range b.Points {
		sum := new(big.Rat)
		for i, x := range s.axes {
			step := b.Steps[i]
			place, others := point/step%x.size, point%step+point/(step*x.size)*step
			for t, g := range s.gains[x.firstGain:][:x.gains] {
				if m := mu[x.firstConstraint+place*x.gains+t]; b.Gains[g].Played || m > 0 {
					value := new(big.Rat).SetInt(b.Table.ExactGain(b.Support, c.frame, b.Gains[g])[others])
					sum.Add(sum, value.Mul(value, new(big.Rat).Mul(rat(m), bigint.Dyadic(big.NewInt(1), -b.Gains[g].Exponent))))
				}
			}
		}
		sums = append(sums, sum)
	}
	return sums
}

func TestScaledCertificatesAgreeWithExactArithmetic(t *testing.T) {
	magnitudes, _ := gametest.KindNamed("magnitudes")
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := magnitudes.Game(seed, 3, 3, 2)
		w := testWorker(g)
		s, c := &w.space, new(exactCell)
		s.block.Load(w.pool.search.table, game.Support{{0, 1, 2}, {0, 2}, {0, 1}})
		s.load(g.FullSupport())
		d := exactSubdivision{worker: w, space: s}
		for c.whole(&s.block); ; {
			d.reweigh(c)
			s.block.Reframe(c.frame, c.gains)
			if w.scaled.loadCell(s); w.scaled.isEmpty() {
				break
			}
			cut, child := d.bestCut(d.balance.measure(s, c)), new(exactCell)
			if r.IntN(2) == 0 {
				cut = cut.reversed()
			}
			child.halve(&s.block, c, cut)
			c = child
		}
		auditCheck(t, r, slices.Clone(w.scaled.mu), w.scaled.excludedBy, func(mu []float64) []*big.Rat { return exactSums(s, c, mu) })
	}
}
