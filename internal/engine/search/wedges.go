package search

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/system"
)

// Limits on the work for one support's wedges, in the units of a [budget.Meter]. A [subdivision]
// that fails is charged a fixed amount, since how far it gets depends on the number of workers.
const (
	wedgesLimit     = 4_000_000_000
	failedWedgeCost = wedgesLimit / 1024
)

// maxWedgeCells bounds the subdivision of one wedge. One that fails is wasted, so it is better
// to cut the wedge again than to try for long. It is a limit, and no measured crossover.
const maxWedgeCells = 256

// subdivideByWedges searches a whole support whose roots on the boundary stop a [subdivision],
// and reports whether every equilibrium in it is now a finding. The tasks that hold parts of
// the support wait for the first of them to do that.
func (w *worker) subdivideByWedges(s *space) (settled bool, err error) {
	once, _ := w.pool.wedged.LoadOrStore(fmt.Sprint(s.block.Support), sync.OnceValues(func() (bool, error) { return w.coverByWedges(s) }))
	return once.(func() (bool, error))()
}

// coverByWedges cuts a support into wedges, each of which is proved empty or is settled by a
// subdivision.
func (w *worker) coverByWedges(s *space) (settled bool, err error) {
	set := system.New(w.pool.search.table.Game, s.block.Support).Equilibria()
	m := budget.New(w.pool.ctx, wedgesLimit)
	settled, err = semialg.CoverByWedges(m, set, func(corners [][]semialg.Corner) (bool, error) {
		stackEntry(&w.cells, 0).span(s, corners)
		if settled, err := w.subdivideFirstCell(s, maxWedgeCells); settled || err != nil {
			return settled, err
		}
		return false, m.Spend(failedWedgeCost)
	})
	if errors.Is(err, budget.ErrSpent) || errors.Is(err, w.pool.ctx.Err()) {
		err = nil
	}
	return settled, err
}

// subdivideFirstCell reports whether every equilibrium in the first cell of the stack is now
// a finding, after cutting at most so many cells.
func (w *worker) subdivideFirstCell(s *space, cells int64) (settled bool, err error) {
	d := &subdivision{space: s}
	d.cells.Store(s.maxCells() - cells)
	w.exploreSafely(d)
	w.pool.idle.Add(1)
	d.running.Wait()
	w.pool.idle.Add(-1)
	if failure := d.failure.Load(); failure != nil {
		return false, *failure
	}
	return !d.hard.Load(), nil
}

// span makes c the cell with the given corners, which are listed for the players who mix. A
// simplex with too few repeats its last.
//
// Each probability is within a relative error of half a Unit. So a mean of k values, each at most
// 1 in size, adds an error of about k+1 half Units, and the depth allows for twice that.
func (c *cell) span(s *space, corners [][]semialg.Corner) {
	c.whole(s)
	b := &s.block
	for i := range s.axes {
		x, step := &s.axes[i], b.Steps[i]
		if x.size == 1 {
			continue
		}
		before := slices.Clone(c.values)
		for a := range x.size {
			probabilities := corners[0][min(a, len(corners[0])-1)].Probabilities()
			copy(c.vertex(x, a), probabilities)
			for row := range s.gains {
				for p := row * b.Width; p < row*b.Width+b.Points; p += x.size * step {
					for at := p; at < p+step; at++ {
						mean := 0.0
						for k, q := range probabilities {
							mean += float64(q * before[at+k*step])
						}
						c.values[at+a*step] = mean
					}
				}
			}
		}
		c.depth, corners = c.depth+x.size+1, corners[1:]
	}
}
