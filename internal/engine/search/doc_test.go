package search

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

func TestTheExampleInThePackageComment(t *testing.T) {
	g := gametest.Build([]int{2, 2, 2}, func(i int, s []int) *big.Rat {
		gain := []int{3*(1-s[1]) - 1, 4*(1-s[2]) - 1, 1 - 2*(1-s[0])}[i]
		return big.NewRat(int64((1-s[i])*gain), 1)
	})
	w, n := testWorker(g), new(node)
	n.assign(game.Support{{0}, {0, 1}, {0, 1}}, nil)
	n.listSwitches(g.FullSupport())
	// The table divides the players' payoffs by 4, 4 and 2.
	mu := []float64{4 * 1, 4 * 3, 0, 2 * 12, 0}
	if sums := fmt.Sprint(nodeSums(w, n, mu)); !w.nodeExcludedBy(n, mu) || sums != "[1/1 13/1 1/1 1/1]" {
		t.Errorf("the node's sums are %s", sums)
	}

	s, lower := &w.space, new(cell)
	s.block.Load(w.pool.search.table, g.FullSupport())
	s.load(g.FullSupport())
	w.start(s, nil)
	lower.halve(s, w.cells[0], edge{0, 1, 0})
	if p := lower.vertex(&s.axes[0], 0)[0]; p != 15.0/32 || !lower.excludedBy(s, []float64{0, 0, 0, 0, 1, 1}, make([]float64, s.block.Width)) {
		t.Errorf("the half below p = %g is not discarded", p)
	}

	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }
	runAll(newSearch(g).Plan(1), 1, func(f Finding) {
		if f.Kind != Isolated || f.Root.Ball.Outer != 0.5 || !slices.EqualFunc(f.Root.Ball.Centre, []float64{1.0 / 2, 1.0 / 3, 1.0 / 4}, near) {
			t.Errorf("found %+v", f)
		}
	})
	if got := findings(g, 1, 1, false); len(got) != 1 {
		t.Errorf("the findings are %v", got)
	}
}
