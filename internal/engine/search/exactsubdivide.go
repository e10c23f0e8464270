package search

import (
	"slices"

	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/tensor"
)

// A zoom searches a support on which a [subdivision] runs out of precision: one with
// payoffs of very different sizes, whose roots lie in thin layers along the faces, or
// one with roots that are very near each other.
//
// It keeps each cell as a [tensor.Frame] with exact gains, and so as a small game
// of its own. It weighs the vertices so that this game is well scaled, and only then
// rounds to floating point. A cell is done with if its relaxation is empty, or if a
// Newton ball in its own coordinates covers it. Otherwise an edge is cut near its
// middle, which the weights have moved to where large and small payoffs balance.
type zoom struct {
	worker *worker
	// space is the support's, with the block in the frame of the present cell.
	space *space
	cells []*exactCell
	// budget is the number of cells that may still be examined.
	budget int64

	// unit is the present cell in its own coordinates.
	unit    cell
	balance balance
	spare   exactCell
}

// Sizes of a zoom's cells, as the length that [balance.measure] gives the longest
// edge. They steer the search and decide nothing.
const (
	// zoomTrial is where Newton's method begins.
	zoomTrial = 1
	// finestZoom is where a root counts as singular.
	finestZoom = 1e-12
)

// zoomSettles searches a support or its part, and reports whether every equilibrium
// in it is now a finding.
func (w *worker) zoomSettles(s *space, halves []bool) bool {
	z := &w.zoom
	z.worker, z.space, z.budget = w, s, s.mostCells()
	z.unit.whole(s)
	c := at(&z.cells, 0)
	c.whole(&s.block)
	for _, cut := range w.start(s, halves) {
		z.spare.halve(&s.block, c, cut)
		*c, z.spare = z.spare, *c
	}
	return z.settles(0)
}

// settles searches the cell at a level of the stack.
func (z *zoom) settles(level int) bool {
	w, s, c := z.worker, z.space, z.cells[level]
	if z.budget--; z.budget < 0 || level > s.mostDepth() || w.crew.stopped.Load() {
		return false
	}
	z.reweigh(c)
	s.block.Reframe(c.frame, c.gains)
	if w.scaled.loadCell(s); w.scaled.isEmpty() {
		return true
	}
	lengths := z.balance.measure(s, c)
	size := slices.Max(lengths)
	if size < zoomTrial {
		if covered, tie := z.tryNewton(); covered || tie {
			return !tie
		}
	}
	if !(size > finestZoom) { // NaN too
		return false
	}
	cut := z.bestCut(lengths)
	for _, e := range [...]edge{cut, cut.reversed()} {
		if at(&z.cells, level+1).halve(&s.block, c, e); !z.settles(level + 1) {
			return false
		}
	}
	return true
}

// reweigh multiplies the vertices by the powers of two that balance the cell.
func (z *zoom) reweigh(c *exactCell) {
	for i, exponents := range z.balance.exponents(z.space, c) {
		if exponents != nil {
			z.spare.transform(&z.space.block, c, i, tensor.PowersOfTwo(exponents))
			*c, z.spare = z.spare, *c
		}
	}
}

// tryNewton reports whether a ball covers the present cell, and if so passes on its root
// if that is an equilibrium in the cell. A root beside the cell is left to the cell that
// holds it. A tie is a root that only exact algebra can settle.
func (z *zoom) tryNewton() (covered, tie bool) {
	const reach = 4
	w, s := z.worker, z.space
	w.point = z.unit.centre(s, w.point)
	if !w.prover.Approach(&s.block, w.point, reach) {
		return false, false
	}
	ball := w.prover.Prove(&s.block, w.point)
	if ball == nil {
		return false, false
	}
	_, far := z.unit.distances(s, ball.Centre)
	if covered = far <= ball.Outer; !covered || ball.Standing == newton.Rejected {
		return covered, false
	}
	return true, w.report(s, ball) == newton.Doubtful
}

// bestCut is [worker.bestCut] for edges of the given lengths.
func (z *zoom) bestCut(lengths []float64) (cut edge) {
	w, best := z.worker, -1.0
	mass := w.marginalsOf(w.scaled.scaler.Solution(), z.space.block.Support)
	for i, x := range z.space.axes {
		for a := range x.size {
			for b := range a {
				if score := cutScore(lengths[0]*lengths[0], mass[a], mass[b]); score > best {
					cut, best = edge{i, a, b}, score
				}
				lengths = lengths[1:]
			}
		}
		mass = mass[x.size:]
	}
	return cut
}
