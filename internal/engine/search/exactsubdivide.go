package search

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/tensor"
)

// An exactSubdivision searches a support on which a [subdivision] runs out of precision:
// one with payoffs of very different sizes, whose roots lie in thin layers along the
// faces, or one with roots that are very near each other.
//
// It keeps each cell as a [tensor.Frame] with exact gains, and so as a small game
// of its own. It weighs the vertices so that this game is well scaled, and only then
// rounds to floating point. A cell is done with if its relaxation is empty, or if a
// Newton ball in its own coordinates covers it. Otherwise an edge is cut near its
// middle, which the weights have moved to where large and small payoffs balance.
type exactSubdivision struct {
	worker *worker
	// space is the support's, with the block in the frame of the present cell.
	space *space
	cells []*exactCell
	// cellsLeft is the number of cells that may still be examined.
	cellsLeft int64

	// unit is the present cell in its own coordinates.
	unit    cell
	balance balance
	spare   exactCell
}

// Sizes of exact cells, as the length that [balance.measure] gives the longest edge.
// They steer the search and decide nothing.
const (
	// exactNewtonThreshold is where Newton's method begins: there the gains vary by
	// less than their own size. BenchmarkBadlyScaledGames shows its effect.
	exactNewtonThreshold = 1
	// finestExactCell is where a root counts as singular. It is a limit, sized for the
	// precision of float64.
	finestExactCell = 1e-12
)

// subdivideExactly searches a support or its part, and reports whether every equilibrium
// in it is now a finding.
func (w *worker) subdivideExactly(s *space, halves []bool) bool {
	d := &w.exact
	d.worker, d.space, d.cellsLeft = w, s, s.maxCells()
	d.unit.whole(s)
	c := stackEntry(&d.cells, 0)
	c.whole(&s.block)
	for _, cut := range w.start(s, halves) {
		d.spare.halve(&s.block, c, cut)
		*c, d.spare = d.spare, *c
	}
	return d.settles(0)
}

// settles searches the cell at a level of the stack, and reports whether that
// succeeded within the limits on cells and depth.
func (d *exactSubdivision) settles(level int) bool {
	w, s, c := d.worker, d.space, d.cells[level]
	if d.cellsLeft--; d.cellsLeft < 0 || level > s.maxDepth() || w.pool.stopped.Load() {
		return false
	}
	d.reweigh(c)
	s.block.Reframe(c.frame, c.gains)
	if w.scaled.loadCell(s); w.scaled.isEmpty() {
		return true
	}
	lengths := d.balance.measure(s, c)
	size := slices.Max(lengths)
	if size < exactNewtonThreshold {
		if covered, tie := d.tryNewton(); covered || tie {
			return !tie
		}
	}
	if !(size > finestExactCell) { // NaN too
		return false
	}
	cut := d.bestCut(lengths)
	for _, e := range [...]edge{cut, cut.reversed()} {
		if stackEntry(&d.cells, level+1).halve(&s.block, c, e); !d.settles(level + 1) {
			return false
		}
	}
	return true
}

// reweigh multiplies the vertices by the powers of two that balance the cell.
func (d *exactSubdivision) reweigh(c *exactCell) {
	for i, exponents := range d.balance.exponents(d.space, c) {
		if exponents != nil {
			d.spare.transform(&d.space.block, c, i, tensor.PowersOfTwo(exponents))
			*c, d.spare = d.spare, *c
		}
	}
}

// tryNewton reports whether a ball covers the present cell, and if so passes on its root
// if that is an equilibrium in the cell. A root beside the cell is left to the cell that
// holds it. A tie is a root that is left to exact algebra.
func (d *exactSubdivision) tryNewton() (covered, tie bool) {
	const maxStep = 4 // in the cell's coordinates, as far as a ball in a frame can reach
	w, s := d.worker, d.space
	ball := w.proveRoot(s, &d.unit, maxStep)
	if ball == nil {
		return false, false
	}
	_, far := d.unit.distances(s, ball.Centre)
	if covered = far <= ball.Outer; !covered || ball.Status == newton.Rejected {
		return covered, false
	}
	return true, w.report(s, ball)
}

// bestCut is [worker.bestCut] for edges of the given lengths, which it overwrites.
func (d *exactSubdivision) bestCut(lengths []float64) edge {
	for k, length := range lengths {
		lengths[k] = length * length
	}
	return d.space.bestEdge(lengths, d.worker.scaledMarginals(d.space.block.Support))
}

// An exactCell is a frame of a support, with the values of its gains at the tuples
// of the frame's vertices.
type exactCell struct {
	frame tensor.Frame
	// gains has what [tensor.Table.ExactGain] gives for each gain of the block. sizes
	// has the same for the absolute values of the payoff differences, and so is what
	// a gain would be if none of its terms cancelled.
	gains, sizes [][]*big.Int
}

// whole makes c the product of the full simplices.
func (c *exactCell) whole(b *tensor.Block) {
	c.frame, c.gains, c.sizes = nil, nil, nil
	for _, own := range b.Support {
		c.frame = append(c.frame, tensor.Identity(len(own)))
	}
	for _, gain := range b.Gains {
		values := b.Table.ExactGain(b.Support, nil, gain)
		sizes := tensor.Copy(nil, values)
		for _, v := range sizes {
			v.Abs(v)
		}
		c.gains, c.sizes = append(c.gains, values), append(c.sizes, sizes)
	}
}

// stepIn returns the distance between neighbours along a player's axis, in the exact
// values of another player's gain.
func stepIn(b *tensor.Block, gain tensor.Gain, player int) int {
	if player > gain.Player {
		return b.Steps[player] / len(b.Support[gain.Player])
	}
	return b.Steps[player]
}

// transform makes c the cell in which the rows of m combine one player's vertices in from.
func (c *exactCell) transform(b *tensor.Block, from *exactCell, player int, m tensor.Matrix) {
	size := len(b.Support[player])
	c.frame = slices.Grow(c.frame[:0], len(from.frame))[:len(from.frame)]
	for i, vertices := range from.frame {
		if i == player {
			c.frame[i] = tensor.Transform(c.frame[i], vertices, size, size, m)
		} else {
			c.frame[i] = tensor.Copy(c.frame[i], vertices)
		}
	}
	rows := func(out, in [][]*big.Int) [][]*big.Int {
		out = slices.Grow(out[:0], len(in))[:len(in)]
		for g, gain := range b.Gains {
			if gain.Player == player {
				out[g] = tensor.Copy(out[g], in[g])
			} else {
				out[g] = tensor.Transform(out[g], in[g], stepIn(b, gain, player), size, m)
			}
		}
		return out
	}
	c.gains, c.sizes = rows(c.gains, from.gains), rows(c.sizes, from.sizes)
}

// halve is [cell.halve]. To stay integers, all of the player's weights grow by the
// denominator of the fraction.
func (c *exactCell) halve(b *tensor.Block, parent *exactCell, e edge) {
	size, fraction := len(b.Support[e.player]), int64(e.fraction()*(1<<fractionBits))
	m := tensor.PowersOfTwo(slices.Repeat([]int{fractionBits}, size))
	m[e.b*size+e.a], m[e.b*size+e.b] = big.NewInt(fraction), big.NewInt(1<<fractionBits-fraction)
	c.transform(b, parent, e.player, m)
}
