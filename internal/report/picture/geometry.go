package picture

import (
	"cmp"
	"math"
	"slices"
)

// A vec is a position or a step on the canvas, with y downwards.
//
// Products are converted to float64 before they are added, which forbids fusing
// the two: a picture must be the same on every processor.
type vec struct{ x, y float64 }

func (v vec) plus(w vec) vec      { return vec{v.x + w.x, v.y + w.y} }
func (v vec) minus(w vec) vec     { return vec{v.x - w.x, v.y - w.y} }
func (v vec) times(t float64) vec { return vec{float64(v.x * t), float64(v.y * t)} }
func (v vec) cross(w vec) float64 { return float64(v.x*w.y) - float64(v.y*w.x) }
func (v vec) length() float64     { return math.Sqrt(float64(v.x*v.x) + float64(v.y*v.y)) }

// towards returns the point the share t of the way from v to w.
func (v vec) towards(w vec, t float64) vec { return v.plus(w.minus(v).times(t)) }

func mean(points []vec) vec {
	var sum vec
	for _, v := range points {
		sum = sum.plus(v)
	}
	return sum.times(1 / float64(len(points)))
}

// area is that of a polygon, with the sign of its turning.
func area(polygon []vec) float64 {
	twice := 0.0
	for k, v := range polygon {
		twice += v.cross(polygon[(k+1)%len(polygon)])
	}
	return twice / 2
}

// hull returns the corners of the convex hull, by Andrew's monotone chain.
func hull(points []vec) []vec {
	points = slices.Clone(points)
	slices.SortFunc(points, func(v, w vec) int { return cmp.Or(cmp.Compare(v.x, w.x), cmp.Compare(v.y, w.y)) })
	if points = slices.Compact(points); len(points) < 3 {
		return points
	}
	var corners []vec
	for range 2 {
		base := len(corners)
		for _, v := range points {
			for n := len(corners); n >= base+2 && corners[n-1].minus(corners[n-2]).cross(v.minus(corners[n-2])) <= 0; n-- {
				corners = corners[:n-1]
			}
			corners = append(corners, v)
		}
		corners = corners[:len(corners)-1]
		slices.Reverse(points)
	}
	return corners
}

// clip returns the part of a convex polygon that is inside a region, given a
// way to find where an edge from inside to outside leaves it.
func clip[T any](polygon []T, inside func(T) bool, exit func(in, out T) T) []T {
	var kept []T
	for k, v := range polygon {
		w := polygon[(k+1)%len(polygon)]
		switch here, next := inside(v), inside(w); {
		case here && next:
			kept = append(kept, v)
		case here:
			kept = append(kept, v, exit(v, w))
		case next:
			kept = append(kept, exit(w, v))
		}
	}
	return kept
}

// straighten drops the points of a line at which it does not visibly bend.
func straighten(line []vec) []vec {
	const invisible = 0.15
	if len(line) < 3 {
		return line
	}
	from, to := line[0], line[len(line)-1]
	chord := to.minus(from)
	worst, furthest := 0, invisible
	for k, v := range line {
		// Outside the chord's ends, the way round by v is longer than the chord.
		off := v.minus(from).length() + v.minus(to).length() - chord.length()
		if chord.length() > invisible {
			off = max(off, math.Abs(chord.cross(v.minus(from)))/chord.length())
		}
		if off > furthest {
			worst, furthest = k, off
		}
	}
	if worst == 0 {
		return []vec{from, to}
	}
	first := straighten(line[:worst+1])
	return slices.Concat(first[:len(first)-1], straighten(line[worst:]))
}

// A box is an upright rectangle.
type box struct{ centre, half vec }

func textBox(centre vec, words string) box {
	return box{centre, vec{textWidth(words)/2 + 1, fontSize/2 + 1}}
}

func (b box) meets(other box) bool {
	return math.Abs(b.centre.x-other.centre.x) < b.half.x+other.half.x &&
		math.Abs(b.centre.y-other.centre.y) < b.half.y+other.half.y
}

func (b box) corners() []vec {
	lo, hi := b.centre.minus(b.half), b.centre.plus(b.half)
	return []vec{lo, {hi.x, lo.y}, hi, {lo.x, hi.y}}
}
