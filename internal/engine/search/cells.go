package search

import (
	"math"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/tensor"
)

// A space is what all cells of one support share. It does not change while they
// are searched.
type space struct {
	block tensor.Block
	axes  []axis
	edges []edge // each once, with b < a
	// gains lists the block's rows that are worth a constraint: those that must
	// be zero, and those of undominated strategies that can be positive.
	gains       []int
	constraints int
	coordinates int // numbers in a cell's vertices
}

// An axis is one player's part of a space. The relaxation has one constraint for
// each vertex a and gain t, with the number firstConstraint + a·gains + t.
type axis struct {
	size             int // of the support, and so the number of vertices
	firstGain, gains int
	firstConstraint  int
	firstCoordinate  int
	firstVertex      int
	points, slacks   []kernel.Mask // by vertex, the points and constraints that have it
}

// load prepares the space of the support that is in s.block.
func (s *space) load(undominated game.Support) {
	b := &s.block
	s.axes = slices.Grow(s.axes[:0], len(b.Support))[:len(b.Support)]
	s.edges, s.gains, s.constraints, s.coordinates = s.edges[:0], s.gains[:0], 0, 0
	g, vertices := 0, 0
	for i, own := range b.Support {
		x := &s.axes[i]
		x.size, x.firstGain, x.firstConstraint, x.firstCoordinate = len(own), len(s.gains), s.constraints, s.coordinates
		for ; g < len(b.Gains) && b.Gains[g].Player == i; g++ {
			if gain := b.Gains[g]; gain.Played || undominated.Has(i, gain.Strategy) && slices.ContainsFunc(b.Row(g), func(v float64) bool { return v > 0 }) {
				s.gains = append(s.gains, g)
			}
		}
		x.gains = len(s.gains) - x.firstGain
		s.constraints += x.size * x.gains
		s.coordinates += x.size * (x.size - 1)
		x.firstVertex, vertices = vertices, vertices+x.size
	}
	for i := range s.axes {
		x := &s.axes[i]
		x.points = slices.Grow(x.points[:0], x.size)[:x.size]
		x.slacks = slices.Grow(x.slacks[:0], x.size)[:x.size]
		for a := range x.size {
			x.points[a] = pointsAtPlace(x.points[a], b.Points, b.Steps[i], x.size, a)
			x.slacks[a] = x.slacks[a].Reset(s.constraints + 1)
			for t := range x.gains {
				x.slacks[a].Set(x.firstConstraint + a*x.gains + t)
			}
			for b := range a {
				s.edges = append(s.edges, edge{i, a, b})
			}
		}
	}
}

// pointsAtPlace returns, in m, the points that have the given place on an axis.
func pointsAtPlace(m kernel.Mask, points, step, size, place int) kernel.Mask {
	m = m.Reset(points)
	for start := place * step; start < points; start += size * step {
		for c := start; c < start+step; c++ {
			m.Set(c)
		}
	}
	return m
}

// A cell is a product of simplices, one within each player's distributions on
// the support. Its points are the tuples of their vertices.
type cell struct {
	depth int
	// vertices holds the free probabilities of each vertex. They are within
	// depth·Unit of the truth.
	vertices []float64
	// values holds the space's gains at the points, each at most 1 in size and
	// within (depth+1)·Unit of the truth.
	values  []float64
	tableau lp.Tableau[float32]
	warm    bool // whether the tableau belongs to this cell
	// balls are the roots found from this cell and those that contain it.
	balls []*newton.Ball
	// nextNewton is the size of cell at which Newton's method is next tried.
	nextNewton float64
	// cut is where the cell is halved, and waiting says that nobody has taken
	// the second half yet.
	cut     edge
	waiting bool
}

// An edge joins two vertices of one player's simplex.
type edge struct{ player, a, b int }

func (e edge) reversed() edge { return edge{e.player, e.b, e.a} }

// fraction says how far from b towards a the edge is cut. That is a little off its
// middle, or the simple fractions that are equilibria of symmetric games would
// be corners of very many cells.
func (e edge) fraction() float64 {
	if e.a < e.b {
		return 15.0 / (1 << fractionBits)
	}
	return 17.0 / (1 << fractionBits)
}

// fractionBits is the length of a fraction's denominator.
const fractionBits = 5

func (c *cell) vertex(x *axis, a int) []float64 {
	return c.vertices[x.firstCoordinate+a*(x.size-1):][:x.size-1]
}

// whole makes c the product of the full simplices.
func (c *cell) whole(s *space) {
	width := s.block.Width
	c.depth, c.warm, c.balls, c.nextNewton = 0, false, nil, newtonThreshold
	c.values = kernel.Resize(c.values, len(s.gains)*width)
	for r, g := range s.gains {
		copy(c.values[r*width:], s.block.Row(g))
	}
	c.vertices = append(c.vertices[:0], make([]float64, s.coordinates)...)
	for i := range s.axes {
		for a := range s.axes[i].size - 1 {
			c.vertex(&s.axes[i], a)[a] = 1
		}
	}
}

// halve makes c the half of parent in which vertex e.b has moved to the cut.
func (c *cell) halve(s *space, parent *cell, e edge) {
	x, width, fraction := &s.axes[e.player], s.block.Width, e.fraction()
	c.depth, c.warm, c.balls, c.nextNewton = parent.depth+1, parent.warm, parent.balls, parent.nextNewton
	c.vertices = append(c.vertices[:0], parent.vertices...)
	moved := c.vertex(x, e.b)
	for k, v := range c.vertex(x, e.a) {
		moved[k] = float64(moved[k]*(1-fraction)) + float64(v*fraction)
	}
	points := lp.Move{Columns: x.points[e.b], Offset: (e.a - e.b) * s.block.Steps[e.player]}
	c.values = kernel.Resize(c.values, len(parent.values))
	kernel.Average(c.values, parent.values, len(s.gains), width, points.Columns, points.Offset, fraction)
	if c.warm {
		c.tableau.Bisect(&parent.tableau, points, lp.Move{Columns: x.slacks[e.b], Offset: (e.a - e.b) * x.gains}, float32(fraction))
	}
}

// squaredLength is that of an edge, over all of the player's probabilities.
func (c *cell) squaredLength(x *axis, a, b int) (length float64) {
	other, last := c.vertex(x, b), 0.0
	for k, v := range c.vertex(x, a) {
		d := v - other[k]
		length, last = length+float64(d*d), last+d
	}
	return length + float64(last*last)
}

// centre returns, in out, the free probabilities of the mean of the vertices.
func (c *cell) centre(s *space, out []float64) []float64 {
	out = out[:0]
	for i := range s.axes {
		x := &s.axes[i]
		for k := range x.size - 1 {
			sum := 0.0
			for a := range x.size {
				sum += c.vertex(x, a)[k]
			}
			out = append(out, sum/float64(x.size))
		}
	}
	return out
}

// distances bounds how near to a point, and how far from it, the cell comes in
// the maximum norm. The first is a lower bound up to rounding; the second is an
// upper bound.
func (c *cell) distances(s *space, point []float64) (near, far float64) {
	for i := range s.axes {
		x := &s.axes[i]
		for k, p := range point[:x.size-1] {
			low, high := math.Inf(1), math.Inf(-1)
			for a := range x.size {
				d := c.vertex(x, a)[k] - p
				low, high = min(low, d), max(high, d)
			}
			near, far = max(near, low, -high), max(far, -low, high)
		}
		point = point[x.size-1:]
	}
	return near, far + float64(float64(c.depth+4)*tensor.Unit)
}
