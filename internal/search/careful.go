package search

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/lp"
)

// A careful search is a second attempt at a hard support whose payoffs are of very
// different sizes. Huge penalties, say, confine roots to thin layers along the
// faces, and hide the other payoffs from float32. So this one solves relaxations
// in float64, and measures an edge by how much the gains change along it.
type careful struct {
	*worker
	space   *space
	tableau lp.Tableau[float64]
	// typical holds a common size of each gain, and largest the greatest multiple
	// of that at each point.
	typical, largest, sorted []float64
	budget                   int
}

const (
	// wideRange is the ratio between two sizes of gain that calls for care.
	wideRange = 1000
	// carefulCells limits the cells for each free probability.
	carefulCells = 2000
	carefulDepth = 1000
	// flat is a relative change along an edge at which a root counts as singular.
	flat = 1e-10
)

// settlesCarefully searches a space or its part again, if that is promising, and reports
// whether every equilibrium in it is now a finding.
func (w *worker) settlesCarefully(s *space, halves []bool) bool {
	w.start(s, halves)
	k := careful{worker: w, space: s, budget: carefulCells * s.block.Dim}
	k.measure(w.cells[0])
	return slices.Max(k.largest) > wideRange && k.settles(0)
}

func (k *careful) settles(level int) bool {
	s, c := k.space, k.cells[level]
	covered, close := c.nearBalls(s)
	if covered {
		return true
	}
	if k.budget--; k.budget < 0 || level > carefulDepth || k.crew.stopped.Load() {
		return false
	}
	k.scales = relax(&k.tableau, s, c, k.scales)
	if k.tableau.Solve() == lp.Infeasible && certifies(k.worker, &k.tableau, s, c) {
		return true
	}
	k.measure(c)
	cut, change := k.steepestCut(c)
	if !(change > flat) {
		return false
	}
	if size := change * change; size <= c.trial && !close {
		c.trial = size / 4
		if tie := k.tryNewton(s, c, 1); tie {
			return false
		}
	}
	for _, e := range [...]edge{cut, cut.reversed()} {
		if at(&k.cells, level+1).halve(s, c, e); !k.settles(level + 1) {
			return false
		}
	}
	return true
}

// measure sets typical and largest for a cell.
func (k *careful) measure(c *cell) {
	b := &k.space.block
	k.typical, k.largest = k.typical[:0], append(k.largest[:0], make([]float64, b.Points)...)
	for row := range slices.Chunk(c.values, b.Width) {
		k.sorted = append(k.sorted[:0], 1)
		for _, v := range row[:b.Points] {
			if v = math.Abs(v); v > underflow {
				k.sorted = append(k.sorted, v)
			}
		}
		slices.Sort(k.sorted)
		typical := k.sorted[(len(k.sorted)-1)/3]
		k.typical = append(k.typical, typical)
		for p, v := range row[:b.Points] {
			k.largest[p] = max(k.largest[p], math.Abs(v)/typical, 1)
		}
	}
}

// steepestCut returns the edge along which the gains change most, at the points of
// the relaxation's solution, and about that relative change.
func (k *careful) steepestCut(c *cell) (cut edge, change float64) {
	s := k.space
	for i, x := range s.axes {
		step := s.block.Steps[i]
		for a := range x.size {
			for b := range a {
				sum := 0.0
				for r := range k.tableau.Rows() {
					p, weight := k.tableau.Basic(r)
					if place := p / step % x.size; p >= 0 && (place == a || place == b) {
						sum += float64(math.Sqrt(min(weight*k.largest[p], 1)+1e-3) * k.distance(c, p+(a-place)*step, p+(b-place)*step))
					}
				}
				if sum > change {
					cut, change = edge{i, a, b}, sum
				}
			}
		}
	}
	return cut, change
}

// distance is the relative difference between the gains at two points.
func (k *careful) distance(c *cell, p, q int) (most float64) {
	for g, typical := range k.typical {
		row := c.values[g*k.space.block.Width:]
		most = max(most, math.Abs(row[p]-row[q])/typical)
	}
	return most / max(k.largest[p], k.largest[q])
}
