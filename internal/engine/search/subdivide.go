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
	// newtonThreshold is where Newton's method begins. By then few empty cells are
	// left. BenchmarkRandomGames measures it, and is about as fast over a wide range.
	newtonThreshold = 0x1p-5
	// finestCell is where a root counts as singular. It is a limit, sized for the
	// precision of float64.
	finestCell = 0x1p-44
)

// maxCells and maxDepth bound the search of one support, which is [Hard] beyond them.
// They are limits on work, sized to be far above what supports of random games take.
// internal/cmd/soak shows whether games of other kinds stay within them.
func (s *space) maxCells() int64 { return 2000 + 200*int64(s.block.Points) }
func (s *space) maxDepth() int   { return 100 + 64*s.block.Dim }

// exactAlgebraThreshold is the bound on a support's roots up to which a failed
// [subdivision] leaves it to exact algebra, without trying an [exactSubdivision]. It is
// a guess at where the two are equally fast; internal/cmd/soak shows its effect.
const exactAlgebraThreshold = 40

func (s *space) isLarge() bool {
	return system.RootBound(s.block.Support.Sizes()).Cmp(big.NewInt(exactAlgebraThreshold)) > 0
}

// maxCellTableau is a limit on the numbers in a cell's tableau. A support beyond
// it would take years.
const maxCellTableau = 1 << 21

// A subdivision is the search of one support, by a worker and the goroutines that it
// starts in place of idle workers.
type subdivision struct {
	space *space
	cells atomic.Int64
	// hard says that the subdivision has given up.
	hard    atomic.Bool
	running sync.WaitGroup
	// failure is a panic in any of the goroutines.
	failure atomic.Pointer[error]
}

// searchSupport searches one support or, given the halves to take at its first
// longest edges, one cell of it. A panic costs that support alone.
func (w *worker) searchSupport(support game.Support, halves []bool) {
	if err := parallel.Protect(func() error { return w.examine(support, halves) }); err != nil {
		w.cells, w.exact = nil, exactSubdivision{}
		w.pool.found(Finding{Kind: Hard, Support: support.Clone(), Failure: err})
	}
}

// examine is searchSupport without the protection against panics.
func (w *worker) examine(support game.Support, halves []bool) error {
	if w.dominance.excludes(support) {
		return nil
	}
	if support.Size() == len(support) {
		w.pool.found(Finding{Kind: Pure, Support: support.Clone()})
		return nil
	}
	if w.pool.search.tableauSize(support) > maxCellTableau {
		w.pool.found(Finding{Kind: TooLarge, Support: support.Clone()})
		return nil
	}
	settled, err := w.settle(support, halves)
	// A search that was merely stopped says nothing about the support.
	if !settled && err == nil && !w.pool.stopped.Load() {
		w.pool.found(Finding{Kind: Hard, Support: support.Clone()})
	}
	return err
}

// settle reports whether every equilibrium of a mixed support, or of its part, is now a
// finding. It tries the cheaper means first.
func (w *worker) settle(support game.Support, halves []bool) (settled bool, err error) {
	s, search := &w.space, w.pool.search
	if search.IsDecided != nil && search.IsDecided(w.pool.ctx, support) {
		return false, nil
	}
	s.block.Load(search.table, support)
	// A large support is subdivided even so, for the roots that are found before that fails. They
	// are all that is known if exact algebra fails too.
	if search.flat && w.hasSingularCorner(&s.block) && !s.isLarge() {
		return w.supportHasWeakVector(support), nil
	}
	s.load(search.undominated)
	if search.badlyScaled && s.isBadlyScaled() {
		return w.subdivideExactly(s, halves) || w.supportHasWeakVector(support), nil
	}
	if settled, err := w.subdivide(s, halves); settled || err != nil {
		return settled, err
	}
	if w.supportHasWeakVector(support) {
		return true, nil
	}
	if !s.isLarge() || hasDependentEquations(&s.block) {
		return false, nil
	}
	if !w.hasSingularCorner(&s.block) && w.subdivideExactly(s, halves) {
		return true, nil
	}
	if !search.flat {
		return false, nil
	}
	s.block.Load(search.table, support) // out of the exact subdivision's frame
	return w.subdivideByWedges(s)
}

// subdivide reports whether every equilibrium of a space, or of its part, is now a
// finding.
func (w *worker) subdivide(s *space, halves []bool) (settled bool, err error) {
	w.start(s, halves)
	return w.subdivideFirstCell(s, s.maxCells())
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
	stackEntry(&w.cells, 0).whole(s)
	for _, second := range halves {
		cut, _ := w.bestCut(s, w.cells[0])
		if second {
			cut = cut.reversed()
		}
		stackEntry(&w.cells, 1).halve(s, w.cells[0], cut)
		w.cells[0], w.cells[1], cuts = w.cells[1], w.cells[0], append(cuts, cut)
	}
	return cuts
}

// explore searches the cell at a level of the worker's stack. The second half of
// a cell takes its place, so the stack stays short and in the cache. The limits that
// [worker.needsHalving] checks end the loop.
func (w *worker) explore(d *subdivision, level int) {
	for w.needsHalving(d, w.cells[level]) {
		c := w.cells[level]
		c.waiting = true
		if w.pool.idle.Load() > 0 {
			w.handOver(d)
		}
		stackEntry(&w.cells, level+1).halve(d.space, c, c.cut)
		w.explore(d, level+1)
		if !c.waiting {
			return
		}
		c.waiting = false
		w.cells[level+1].halve(d.space, c, c.cut.reversed())
		w.cells[level], w.cells[level+1] = w.cells[level+1], c
	}
}

// needsHalving reports whether a cell must be halved, and if so sets its cut.
func (w *worker) needsHalving(d *subdivision, c *cell) bool {
	s := d.space
	if d.hard.Load() || w.pool.stopped.Load() {
		return false
	}
	covered, close := c.nearBalls(s)
	if covered || w.cellIsEmpty(s, c) {
		return false
	}
	var size float64
	c.cut, size = w.bestCut(s, c)
	hard := size < finestCell || c.depth > s.maxDepth() || d.cells.Add(1) > s.maxCells()
	if !hard && size <= c.nextNewton && !close {
		c.nextNewton = size / 4
		hard = w.tryNewton(s, c, math.Sqrt(size))
		covered, close = c.nearBalls(s)
		// With no root near, rounding errors in the tableau may be why the cell seems
		// feasible, so its halves get a cold start.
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
// an equilibrium. It says whether a tie ends the subdivision.
func (w *worker) tryNewton(s *space, c *cell, diameter float64) (tie bool) {
	ball := w.proveRoot(s, c, 2*diameter)
	if ball == nil || slices.ContainsFunc(c.balls, ball.SameRoot) {
		return false
	}
	c.balls = append(slices.Clip(c.balls), ball)
	// A tie can take far longer to prove than a weak Farkas vector, which [worker.settle] will find.
	if ball.Status == newton.Undecided && w.supportHasWeakVector(s.block.Support) {
		return true
	}
	return w.report(s, ball)
}

// proveRoot runs Newton's method from a cell's centre, with steps below maxStep, and
// returns the proof of the root that it finds, or nil.
func (w *worker) proveRoot(s *space, c *cell, maxStep float64) *newton.Ball {
	if w.point = c.centre(s, w.point); !w.prover.Approach(&s.block, w.point, maxStep) {
		return nil
	}
	return w.prover.Prove(&s.block, w.point)
}

// report passes on the root in a ball if it is an equilibrium, and says whether its support
// must go to exact algebra. A small one with a tied root does: that root is often the end of a
// family, where only an exact point is recognised.
func (w *worker) report(s *space, ball *newton.Ball) (tie bool) {
	root := newton.NewRoot(&s.block, ball)
	status := root.Settle()
	if status.Equilibrium() {
		w.pool.found(Finding{Kind: Isolated, Support: root.Support, Root: root})
	}
	return status == newton.Undecided || status == newton.Tied && !s.isLarge()
}

// bestCut returns the edge to halve, and the cell's size. The half that holds less of
// the relaxation's solution comes first, as it is the sooner done with.
func (w *worker) bestCut(s *space, c *cell) (cut edge, size float64) {
	w.lengths = w.lengths[:0]
	for _, e := range s.edges {
		length := c.squaredLength(&s.axes[e.player], e.a, e.b)
		w.lengths, size = append(w.lengths, length), max(size, length)
	}
	mass := w.marginals(&c.tableau, c.warm, s.block.Support)
	cut = s.bestEdge(w.lengths, mass)
	if own := mass[s.axes[cut.player].firstVertex:]; own[cut.b] < own[cut.a] {
		cut = cut.reversed()
	}
	return cut, size
}

// bestEdge chooses an edge, given their squared lengths and the vertices' probabilities
// in the relaxation's solution. It prefers long edges over which that solution is
// spread, since halving one of those is likely to cut the solution off.
func (s *space) bestEdge(squaredLengths, mass []float64) (cut edge) {
	// Length counts even without any spread, which keeps cells from growing thin.
	// BenchmarkRandomGames measures it, and is about as fast over a wide range.
	const minSpread = 0.02
	best := -1.0
	for k, e := range s.edges {
		own := mass[s.axes[e.player].firstVertex:]
		spread := own[e.a] * own[e.b] / (own[e.a] + own[e.b] + 1e-9)
		if !(spread < 1) { // NaN too
			spread = 0
		}
		if score := squaredLengths[k] * (minSpread + spread); score > best {
			cut, best = e, score
		}
	}
	return cut
}

// handOver gives the largest waiting half to a new goroutine, in place of an idle worker.
func (w *worker) handOver(d *subdivision) {
	// A guess at the size of tableau from which a half outlasts the start of a goroutine.
	// The workers mode of internal/cmd/bench shows its effect.
	const handOverThreshold = 4000
	pool, s := w.pool, d.space
	if lp.Size(s.block.Points, s.constraints) < handOverThreshold {
		return
	}
	if pool.idle.Add(-1) < 0 {
		pool.idle.Add(1)
		return
	}
	other, ok := pool.spare.Get().(*worker)
	if !ok {
		other = pool.newWorker()
	}
	c := w.cells[slices.IndexFunc(w.cells, func(c *cell) bool { return c.waiting })]
	c.waiting = false
	stackEntry(&other.cells, 0).halve(s, c, c.cut.reversed())
	d.running.Go(func() {
		other.exploreSafely(d)
		pool.spare.Put(other)
		pool.idle.Add(1)
	})
}
