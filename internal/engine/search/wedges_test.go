package search

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/tensor"
)

// workerOn returns a worker whose space is that of a support, and the distinct roots it reports.
func workerOn(t *testing.T, g *game.Game, support game.Support) (*worker, *[]*newton.Root) {
	w, roots := testWorker(g), new([]*newton.Root)
	w.pool.ctx, w.pool.found = t.Context(), func(f Finding) {
		if !slices.ContainsFunc(*roots, f.Root.Same) {
			*roots = append(*roots, f.Root)
		}
	}
	w.space.block.Load(w.pool.search.table, support)
	w.space.load(w.pool.search.undominated)
	return w, roots
}

func TestWedgesAgreeWithExactAlgebra(t *testing.T) {
	points := 0
	for seed := range uint64(150) {
		g := gametest.Random(seed, 2, [][]int{{3, 2, 2}, {2, 2, 2, 2}, {2, 1, 2, 2}}[seed%3]...)
		w, roots := workerOn(t, g, g.FullSupport())
		settled, err := w.subdivideByWedges(&w.space)
		if err != nil {
			t.Fatal(err)
		} else if !settled {
			continue
		}
		want, err := degenerate.Decide(t.Context(), g, g.FullSupport())
		if err != nil || len(want.Families) > 0 || len(want.Points) != len(*roots) {
			t.Fatalf("seed %d: %d roots, where exact algebra has %+v (%v)", seed, len(*roots), want, err)
		}
		points += len(want.Points)
	}
	if points < 5 {
		t.Errorf("only %d points were compared", points)
	}
}

// Five players each demand 1, 2 or 3, and get it if the sum is at most 10. Where three of them
// demand 3, nobody else can get anything, so whole faces of the support are roots.
func TestWedgesFindARootBesideSingularFaces(t *testing.T) {
	g := gametest.Build([]int{3, 3, 3, 3, 3}, func(i int, s []int) *big.Rat {
		if s[0]+s[1]+s[2]+s[3]+s[4] > 5 {
			return new(big.Rat)
		}
		return big.NewRat(int64(s[i]+1), 1)
	})
	all := []int{0, 1, 2}
	w, roots := workerOn(t, g, game.Support{all, all, all, all, {1}})
	if settled, err := w.settle(w.space.block.Support, nil); !settled || err != nil || len(*roots) == 0 {
		t.Errorf("settled %t with %d roots: %v", settled, len(*roots), err)
	}
	if settled, err := w.subdivide(&w.space, nil); settled || err != nil {
		t.Errorf("plain subdivision: settled %t, %v", settled, err)
	}
}

func TestASpannedCellIsWithinItsErrorBound(t *testing.T) {
	g := gametest.Random(1, 1000, 3, 1, 2)
	w, _ := workerOn(t, g, g.FullSupport())
	s, b, c := &w.space, &w.space.block, new(cell)
	corners := [][]semialg.Corner{{{1, 2, 4}, {0, 1<<49 + 1, 7}}, {{2, 1}, {3, 10}}}
	c.span(s, corners)
	share := func(corner semialg.Corner, k int) *big.Rat {
		var sum int64
		for _, weight := range corner {
			sum += weight
		}
		return big.NewRat(corner[k], sum)
	}
	for row, gain := range s.gains {
		for point := range b.Points {
			off := rat(-c.values[row*b.Width+point])
			for k, value := range b.Row(gain)[:b.Points] {
				term := new(big.Rat).Mul(share(corners[0][min(point%3, 1)], k%3), share(corners[1][point/3], k/3))
				off.Add(off, term.Mul(term, rat(value)))
			}
			if size, _ := off.Float64(); math.Abs(size) > float64(c.depth)*tensor.Unit {
				t.Errorf("gain %d at point %d is off by %g", gain, point, size)
			}
		}
	}
	if got := c.vertex(&s.axes[2], 1); got[0] != 3.0/13 {
		t.Errorf("the last vertex is %v", got)
	}
}
