package picture

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// A Symbol is the shape of a number's mark in the complex plane.
type Symbol int

// The symbols, in the order of a legend.
const (
	Bullseye Symbol = iota
	Disc
	Square
	Cross
	Ring
)

// A Root is a marked complex number.
type Root struct {
	Re, Im float64
	Symbol Symbol
}

// A Plane is some complex numbers, which are labelled 1, 2 and so on.
type Plane struct {
	Name, Title, Caption string
	// Quantity says what the numbers are values of.
	Quantity string
	Roots    []Root
	// Meanings holds the legend's words for each symbol.
	Meanings [Ring + 1]string
	// Probabilities marks the real numbers from 0 to 1.
	Probabilities bool
}

// maxRootLabels is the most roots that can be numbered without a muddle.
const maxRootLabels = 16

// Draw returns the picture, with one scale for both axes.
func (p Plane) Draw() Picture {
	frame := box{vec{width/2 + 20, 190}, vec{width/2 - 38, 152}}
	centre, scale := p.window(frame.half.minus(vec{24, 24}))
	at := func(re, im float64) vec { return frame.centre.plus(vec{re - centre, -im}.times(scale)) }
	c := &canvas{height: 406}
	c.bold(vec{margin, 20}, start, ink, shorten(p.Quantity, 350))
	c.planeAxes(frame, centre, scale)
	if p.Probabilities {
		unit := pen{colour(2), 9, ""}
		c.line(unit, at(0, 0), at(1, 0))
		c.legend("Real numbers from 0 to 1", func(at vec) { c.sample(unit, at) })
	}
	var shown []int
	for k, r := range p.Roots {
		if frame.meets(box{centre: at(r.Re, r.Im)}) {
			shown = append(shown, k)
		}
	}
	// The symbols that matter most go on top.
	slices.SortStableFunc(shown, func(j, k int) int { return int(p.Roots[k].Symbol - p.Roots[j].Symbol) })
	for _, k := range shown {
		c.symbol(p.Roots[k].Symbol, at(p.Roots[k].Re, p.Roots[k].Im))
	}
	slices.Reverse(shown)
	for _, k := range shown {
		if r := p.Roots[k]; len(p.Roots) <= maxRootLabels || r.Symbol <= Disc {
			c.label([]vec{at(r.Re, r.Im)}, ink, strconv.Itoa(k+1))
		}
	}
	for symbol, meaning := range p.Meanings {
		if slices.ContainsFunc(p.Roots, func(r Root) bool { return r.Symbol == Symbol(symbol) }) {
			c.legend(meaning, func(at vec) { c.symbol(Symbol(symbol), at) })
		}
	}
	if len(shown) < len(p.Roots) {
		c.note(fmt.Sprintf("Too far out to be drawn: %d of %d.", len(p.Roots)-len(shown), len(p.Roots)))
	}
	return c.finish(p.Name, p.Title, p.Caption)
}

// window returns the real number at the centre, and the size of a unit, at
// which the roots fit within reach of the centre. It gives up the few whose
// distance would squeeze the others together.
func (p Plane) window(reach vec) (centre, scale float64) {
	// Past these sizes the arithmetic below would overflow.
	const tiny, huge = 1e-150, 1e150
	size := func(r Root) float64 { return max(math.Abs(r.Re), math.Abs(r.Im)) }
	sizes := []float64{0}
	for _, r := range p.Roots {
		sizes = append(sizes, min(size(r), huge))
	}
	slices.Sort(sizes)
	limit := 5 * sizes[len(sizes)*3/4]
	if len(p.Roots) > maxRootLabels {
		limit = 4 * sizes[len(sizes)/2]
	}
	var lo, hi, top float64
	if p.Probabilities {
		hi, limit = 1, min(max(limit, 3), 60)
	}
	for _, r := range p.Roots {
		if size(r) <= limit {
			lo, hi, top = min(lo, r.Re), max(hi, r.Re), max(top, math.Abs(r.Im))
		}
	}
	if max(hi-lo, top) < tiny {
		lo, hi = -1, 1
	}
	return (lo + hi) / 2, min(2*reach.x/(hi-lo), reach.y/top)
}

// planeAxes draws a frame with a grid at round numbers.
func (c *canvas) planeAxes(frame box, centre, scale float64) {
	const leastGap = 42
	step := math.Pow10(int(math.Floor(math.Log10(leastGap/scale) + 1e-9)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step*scale < leastGap {
			step *= factor
		}
	}
	lo, hi := frame.centre.minus(frame.half), frame.centre.plus(frame.half)
	zero := frame.centre.minus(vec{centre, 0}.times(scale))
	for k := -10.0; k <= 10; k++ {
		v := zero.plus(vec{k, -k}.times(step * scale))
		if lo.x < v.x && v.x < hi.x {
			c.lines(pen{faint, 1, ""}, []vec{{v.x, lo.y}, {v.x, hi.y}})
			c.text(vec{v.x, hi.y + 14}, middle, muted, short(k*step))
		}
		if lo.y < v.y && v.y < hi.y {
			c.lines(pen{faint, 1, ""}, []vec{{lo.x, v.y}, {hi.x, v.y}})
			c.text(vec{lo.x - 5, v.y}, end, muted, short(k*step))
		}
	}
	c.line(pen{muted, 1, ""}, vec{lo.x, zero.y}, vec{hi.x, zero.y})
	c.line(pen{muted, 1, ""}, vec{zero.x, lo.y}, vec{zero.x, hi.y})
	c.line(pen{rule, 1, ""}, append(frame.corners(), lo)...)
	c.along(vec{frame.centre.x, hi.y + 36}, vec{1, 0}, ink, "Real part")
	c.along(vec{margin, frame.centre.y}, vec{0, -1}, ink, "Imaginary part")
}

func (c *canvas) symbol(s Symbol, at vec) {
	b := box{at, vec{4.5, 4.5}}
	switch corners := b.corners(); s {
	case Bullseye:
		c.circle(at, 8.5, "none", pen{ink, 1.5, ""})
		c.dot(at)
	case Disc:
		c.dot(at)
	case Square:
		c.fill(colour(3), 100, corners)
	case Cross:
		c.lines(pen{colour(1), 2.2, ""}, []vec{corners[0], corners[2]}, []vec{corners[1], corners[3]})
	case Ring:
		c.circle(at, 4.2, "none", pen{colour(0), 1.8, ""})
	}
	c.taken = append(c.taken, b)
}
