package search

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
)

// startCellTableau starts a tableau on a cell's relaxation. It returns its scratch space.
func startCellTableau(tableau *lp.Tableau[float32], s *space, c *cell, scales []float64) []float64 {
	b := &s.block
	scales = scales[:0]
	for row := range slices.Chunk(c.values, b.Width) {
		scales = append(scales, 1/max(lp.Largest(row[:b.Points]), 0x1p-60))
	}
	tableau.Reset(b.Points, s.constraints)
	for i := range s.axes {
		x, step := &s.axes[i], b.Steps[i]
		for a := range x.size {
			for t, scale := range scales[x.firstGain:][:x.gains] {
				gain := c.values[(x.firstGain+t)*b.Width:]
				row := tableau.Constrain(x.firstConstraint+a*x.gains+t, t < x.size-1, scale)
				for start := a * step; start < b.Points; start += x.size * step {
					for p := start; p < start+step; p++ {
						row[p] = float32(gain[p] * scale)
					}
				}
			}
		}
	}
	tableau.Start()
	return scales
}

// excludedBy reports whether the multipliers mu prove that the cell holds no
// equilibrium. It first raises those of inequalities to zero. The scratch space
// sum is as long as a row of values.
func (c *cell) excludedBy(s *space, mu, sum []float64) bool {
	clear(sum)
	total := 0.0
	for i := range s.axes {
		x := &s.axes[i]
		for a := range x.size {
			own := mu[x.firstConstraint+a*x.gains:][:x.gains]
			for t, m := range own {
				if t >= x.size-1 && m < 0 {
					own[t] = 0
				}
				total += math.Abs(own[t])
			}
			kernel.Accumulate(sum, c.values[x.firstGain*len(sum):], own, x.points[a])
		}
	}
	return allProvedPositive(sum[:s.block.Points], total, c.depth+2+len(s.gains))
}

// cellIsEmpty reports whether the cell is proved to hold no equilibrium.
func (w *worker) cellIsEmpty(s *space, c *cell) bool {
	return provesEmpty(&c.tableau, &c.warm, func() { w.scales, c.warm = startCellTableau(&c.tableau, s, c, w.scales), true }, func() bool {
		w.mu, w.sum = kernel.Resize(w.mu, s.constraints), kernel.Resize(w.sum, s.block.Width)
		c.tableau.Multipliers(w.mu)
		return c.excludedBy(s, w.mu, w.sum)
	})
}
