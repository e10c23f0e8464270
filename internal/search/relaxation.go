package search

import (
	"math"

	"github.com/exnash/exnash/internal/algebra/kernel"
)

// coldStart writes the cell's relaxation into its tableau.
func (c *cell) coldStart(s *space) {
	b := &s.block
	c.tableau.Reset(b.Points, s.constraints)
	for i := range s.axes {
		x, step := &s.axes[i], b.Steps[i]
		var scales [16]float32
		scale := scales[:0]
		for t := range x.gains {
			largest := math.Float64bits(0x1p-40)
			for _, v := range c.values[(x.firstGain+t)*b.Width:][:b.Points] {
				largest = max(largest, math.Float64bits(math.Abs(v)))
			}
			scale = append(scale, float32(1/math.Float64frombits(largest)))
		}
		for a := range x.size {
			for t, factor := range scale {
				values := c.values[(x.firstGain+t)*b.Width:]
				row := c.tableau.Constrain(x.firstConstraint+a*x.gains+t, t < x.size-1, factor)
				for start := a * step; start < b.Points; start += x.size * step {
					for k := start; k < start+step; k++ {
						row[k] = float32(values[k]) * factor
					}
				}
			}
		}
	}
	c.tableau.Start()
	c.warm = true
}

// excludedBy reports whether the multipliers mu prove that the cell holds no
// equilibrium. It first raises those of inequalities to zero. The scratch space
// sum is as long as a row of values.
//
// An equilibrium in the cell has barycentric weights λ, and the multilinear
// function Σ μ(i,a,t)·λ(i,a)·gain(i,t) is not positive there. But its value is a
// mean of those at the points, which this finds to be positive.
func (c *cell) excludedBy(s *space, mu, sum []float64) bool {
	clear(sum)
	total := 0.0
	for i := range s.axes {
		x := &s.axes[i]
		rows := c.values[x.firstGain*len(sum):]
		for a := range x.size {
			own := mu[x.firstConstraint+a*x.gains:][:x.gains]
			for t, m := range own {
				if t >= x.size-1 && m < 0 {
					own[t] = 0
				}
				total += math.Abs(own[t])
			}
			kernel.Accumulate(sum, rows, own, x.points[a])
		}
	}
	return exceeds(sum[:s.block.Points], total, c.depth+2+len(s.gains))
}

// cellIsEmpty reports whether the cell is proved to hold no equilibrium.
func (w *worker) cellIsEmpty(s *space, c *cell) bool {
	return refute(&c.tableau, &c.warm, func() { c.coldStart(s) }, func() bool {
		w.mu, w.sum = kernel.Resize(w.mu, s.constraints), kernel.Resize(w.sum, s.block.Width)
		c.tableau.Multipliers(w.mu)
		return c.excludedBy(s, w.mu, w.sum)
	})
}
