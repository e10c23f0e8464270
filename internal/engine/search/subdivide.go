package search

import (
	"math"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/system"
)

// Sizes of cells, as the squared length of the longest edge. They steer the
// search and decide nothing.
const (
	// firstTrial is where Newton's method begins. By then few empty cells are left.
	firstTrial = 0x1p-5
	// finestCell is where a root counts as singular.
	finestCell = 0x1p-44
)

// mostCells and mostDepth bound the search of one support, which is [Hard] beyond them.
// They are what makes it end: cells need not shrink, since the edge that is cut need
// not be the longest. Supports of random games take under a twentieth of these cells.
func (s *space) mostCells() int64 { return 2000 + 200*int64(s.block.Points) }
func (s *space) mostDepth() int   { return 100 + 64*s.block.Dim }

// cheapRoots is the root bound up to which exact algebra is about as fast as a [zoom].
const cheapRoots = 40

// largestCellTableau limits the numbers in a cell's tableau. A support beyond it
// would take years.
const largestCellTableau = 1 << 21

// A subdivision is the search of one support, by a worker and its helpers.
type subdivision struct {
	space *space
	cells atomic.Int64
	// hard says that the subdivision has given up.
	hard    atomic.Bool
	helpers sync.WaitGroup
	// failure is a helper's panic.
	failure atomic.Pointer[error]
}

// searchSupport searches one support or, given the halves to take at its first
// longest edges, one cell of it. A panic costs that support alone.
func (w *worker) searchSupport(support game.Support, halves []bool) {
	if err := parallel.Protect(func() error { return w.examine(support, halves) }); err != nil {
		w.cells, w.zoom = nil, zoom{}
		w.crew.found(Finding{Kind: Hard, Support: support.Clone(), Failure: err})
	}
}

func (w *worker) examine(support game.Support, halves []bool) error {
	if w.dominance.excludes(support) {
		return nil
	}
	if support.Size() == len(support) {
		w.crew.found(Finding{Kind: Pure, Support: support.Clone()})
		return nil
	}
	points, constraints := 1, 0
	for i, own := range support {
		points, constraints = points*len(own), constraints+len(own)*(len(w.crew.search.alive[i])-1)
	}
	if lp.Size(points, constraints) > largestCellTableau {
		w.crew.found(Finding{Kind: TooLarge, Support: support.Clone()})
		return nil
	}
	s, search := &w.space, w.crew.search
	s.block.Load(search.table, support)
	s.load(search.alive)
	if !search.badlyScaled || !s.isBadlyScaled() {
		if settled, err := w.subdivide(s, halves); settled || err != nil {
			return err
		}
		if system.RootBound(support.Sizes()).Cmp(big.NewInt(cheapRoots)) <= 0 {
			w.giveUp(support)
			return nil
		}
	}
	if !w.zoomSettles(s, halves) {
		w.giveUp(support)
	}
	return nil
}

// giveUp reports a support as [Hard], unless the search was merely stopped.
func (w *worker) giveUp(support game.Support) {
	if !w.crew.stopped.Load() {
		w.crew.found(Finding{Kind: Hard, Support: support.Clone()})
	}
}

// subdivide reports whether every equilibrium of a space, or of its part, is now a
// finding.
func (w *worker) subdivide(s *space, halves []bool) (settled bool, err error) {
	w.start(s, halves)
	d := &subdivision{space: s}
	w.exploreSafely(d)
	w.crew.idle.Add(1)
	d.helpers.Wait()
	w.crew.idle.Add(-1)
	if failure := d.failure.Load(); failure != nil {
		return false, *failure
	}
	return !d.hard.Load(), nil
}

// exploreSafely explores the first cell of the stack, and ends the subdivision at a panic.
func (w *worker) exploreSafely(d *subdivision) {
	if err := parallel.Protect(func() error { w.explore(d, 0); return nil }); err != nil {
		w.cells = nil
		d.failure.Store(&err)
		d.hard.Store(true)
	}
}

// start puts on the stack the whole of a space, or the part that halves lead to,
// and returns the cuts that lead there. Stored tasks stand for these parts, so the
// cuts must not change: with no relaxation solved yet, each is the first longest edge.
func (w *worker) start(s *space, halves []bool) (cuts []edge) {
	at(&w.cells, 0).whole(s)
	for _, second := range halves {
		cut, _ := w.bestCut(s, w.cells[0])
		if second {
			cut = cut.reversed()
		}
		at(&w.cells, 1).halve(s, w.cells[0], cut)
		w.cells[0], w.cells[1], cuts = w.cells[1], w.cells[0], append(cuts, cut)
	}
	return cuts
}

// explore searches the cell at a level of the worker's stack. The second half of
// a cell takes its place, so the stack stays short and in the cache.
func (w *worker) explore(d *subdivision, level int) {
	for w.survives(d, w.cells[level]) {
		c := w.cells[level]
		c.waiting = true
		if w.crew.idle.Load() > 0 {
			w.handOver(d)
		}
		at(&w.cells, level+1).halve(d.space, c, c.cut)
		w.explore(d, level+1)
		if !c.waiting {
			return
		}
		c.waiting = false
		w.cells[level+1].halve(d.space, c, c.cut.reversed())
		w.cells[level], w.cells[level+1] = w.cells[level+1], c
	}
}

// survives examines a cell. If it must be halved, survives sets its cut.
func (w *worker) survives(d *subdivision, c *cell) bool {
	s := d.space
	if d.hard.Load() || w.crew.stopped.Load() {
		return false
	}
	covered, close := c.nearBalls(s)
	if covered || w.cellIsEmpty(s, c) {
		return false
	}
	var size float64
	c.cut, size = w.bestCut(s, c)
	hard := size < finestCell || c.depth > s.mostDepth() || d.cells.Add(1) > s.mostCells()
	if !hard && size <= c.trial && !close {
		c.trial = size / 4
		hard = w.tryNewton(s, c, math.Sqrt(size))
		covered, close = c.nearBalls(s)
		// With no root near, a spoilt tableau may be what keeps the cell alive.
		c.warm = c.warm && close
	}
	if hard {
		d.hard.Store(true)
	}
	return !hard && !covered
}

// nearBalls reports whether the cell lies in a ball whose only root is known, and
// whether such a root is so close that Newton's method would just find it again.
func (c *cell) nearBalls(s *space) (covered, close bool) {
	for _, b := range c.balls {
		near, far := c.distances(s, b.Centre)
		covered, close = covered || far <= b.Outer, close || near < far/4
	}
	return covered, close
}

// tryNewton looks for a root from the cell's centre, and reports it if it is
// an equilibrium. It says whether the root seems to tie with the
// boundary or an unplayed strategy, which only exact algebra can settle.
func (w *worker) tryNewton(s *space, c *cell, diameter float64) (tie bool) {
	w.point = c.centre(s, w.point)
	if !w.prover.Approach(&s.block, w.point, 2*diameter) {
		return false
	}
	ball := w.prover.Prove(&s.block, w.point)
	if ball == nil || slices.ContainsFunc(c.balls, ball.SameRoot) {
		return false
	}
	c.balls = append(slices.Clip(c.balls), ball)
	return w.report(s, ball) == newton.Doubtful
}

// report passes on the root in a ball if it is an equilibrium, and returns its standing.
func (w *worker) report(s *space, ball *newton.Ball) newton.Standing {
	root := newton.NewRoot(&s.block, ball)
	standing := root.Settle()
	if standing.Equilibrium() {
		w.crew.found(Finding{Kind: Isolated, Support: root.Support, Root: root})
	}
	return standing
}

// bestCut returns the edge to halve, and the cell's size. It prefers long edges
// over which the relaxation's solution is spread, since halving one of those
// is likely to cut that solution off. The half that holds less of it comes first,
// as it is the sooner done with.
func (w *worker) bestCut(s *space, c *cell) (cut edge, size float64) {
	mass, best := w.marginals(&c.tableau, c.warm, s.block.Support), -1.0
	for i := range s.axes {
		x := &s.axes[i]
		for a := range x.size {
			for b := range a {
				length := c.squaredLength(x, a, b)
				if score := cutScore(length, mass[a], mass[b]); score > best {
					cut, best = edge{i, a, b}, score
				}
				size = max(size, length)
			}
		}
		if cut.player == i && mass[cut.b] < mass[cut.a] {
			cut = cut.reversed()
		}
		mass = mass[x.size:]
	}
	return cut, size
}

// cutScore rates an edge by its squared length and the probabilities of its ends.
func cutScore(length, a, b float64) float64 {
	const floor = 0.02 // keeps cells from growing thin
	spread := a * b / (a + b + 1e-9)
	if !(spread < 1) { // NaN too
		spread = 0
	}
	return length * (floor + spread)
}

// handOver gives the largest waiting half to a helper, in place of an idle worker.
func (w *worker) handOver(d *subdivision) {
	const worthWaking = 4000 // numbers in a tableau
	crew, s := w.crew, d.space
	if lp.Size(s.block.Points, s.constraints) < worthWaking {
		return
	}
	if crew.idle.Add(-1) < 0 {
		crew.idle.Add(1)
		return
	}
	helper, ok := crew.helpers.Get().(*worker)
	if !ok {
		helper = crew.newWorker()
	}
	c := w.cells[slices.IndexFunc(w.cells, func(c *cell) bool { return c.waiting })]
	c.waiting = false
	at(&helper.cells, 0).halve(s, c, c.cut.reversed())
	d.helpers.Go(func() {
		helper.exploreSafely(d)
		crew.helpers.Put(helper)
		crew.idle.Add(1)
	})
}
