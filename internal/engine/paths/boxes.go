package paths

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// require narrows the probabilities to where a, which is a best action, does not lose to b.
func (w *walk) require(groups [][]history, a, b int) bool {
	g := &w.gain
	if w.write(groups, a, b, !w.isBest(b)); g.fails(w.known) {
		return false
	}
	if len(g.slots) > maxShaved {
		return true
	}
	for _, v := range w.influential() {
		if to := w.shave(v); to != w.known[v] && !w.narrow(v, to) {
			return false
		}
	}
	return true
}

// influential lists the variables that are known to hold, and that could bring the bound of the
// gain, as it was just found, down to 0. It only steers.
func (w *walk) influential() []int {
	g := &w.gain
	g.variables, g.slots[0].weight = g.variables[:0], 1
	for _, t := range g.terms {
		slots, weight := g.slots[t.first:t.end], g.slots[t.parent].weight
		values := span{slots[0].bound.value, slots[0].bound.value}
		for _, s := range slots[1:] {
			values = span{min(values.lo, s.bound.value), max(values.hi, s.bound.value)}
		}
		for k, s := range slots {
			if slots[k].weight = weight; t.kind != mixture {
				continue
			}
			if slots[k].weight *= w.known[s.variable].hi; len(slots) <= maxLevels {
				g.variables = append(g.variables, s.variable)
				g.influence[s.variable] += float64(weight * (values.hi - values.lo))
			}
		}
	}
	g.variables = slices.DeleteFunc(g.variables, func(v int) bool {
		influence := g.influence[v]
		g.influence[v] = 0
		return influence == 0 || influence < g.slots[0].bound.value || v-v%len(w.SetOf) != w.offset(w.setOf(v))
	})
	return g.variables
}

// shave returns a variable without the slices at its ends in which the gain fails.
// With two actions, the upper end of one is the lower end of the other.
func (w *walk) shave(v int) variable {
	x := w.known[v]
	if x.lo == x.hi {
		return x
	}
	excludes := func(slice variable) bool {
		w.known[v], slice = slice, w.known[v]
		fails := w.gain.fails(w.known)
		w.known[v] = slice
		return fails
	}
	if !x.isPositive() {
		if excludes(variable{x.span, stem.Played}) {
			return variable{span{x.lo, 0}, x.status}
		}
		if excludes(variable{}) {
			x.status = stem.Played
		}
	}
	x.lo += cut(x.hi-x.lo, func(width float64) bool { return excludes(variable{span{x.lo, x.lo + width}, x.status}) })
	if w.Sets[w.setOf(v)].Size > 2 {
		x.hi -= cut(x.hi-x.lo, func(width float64) bool { return excludes(variable{span{x.hi - width, x.hi}, x.status}) })
	}
	return x
}

// cut returns nearly the largest part of a width that can be excluded, or 0 if that is small.
func cut(width float64, excludes func(float64) bool) float64 {
	const parts, fewest = 64, 4
	part := func(k int) float64 { return math.Floor(width/grain/parts*float64(k)) * grain }
	if part(fewest) == 0 || !excludes(part(fewest)) {
		return 0
	}
	lo, hi := fewest, parts
	for hi-lo > 1 {
		if middle := (lo + hi) / 2; excludes(part(middle)) {
			lo = middle
		} else {
			hi = middle
		}
	}
	return part(lo)
}

// refutes reports whether some cuts prove that the present pattern holds no equilibrium.
func (w *walk) refutes() bool {
	boxes := maxBoxes
	return w.bisect(&boxes)
}

// bisect cuts the box in two, and reports whether both halves are empty. Each call takes a box.
func (w *walk) bisect(boxes *int) bool {
	v := w.widest()
	if v == stem.None {
		return false
	}
	x, trail := w.known[v], len(w.trail)
	middle := math.Floor((x.lo+x.hi)/2/grain) * grain
	for _, half := range [...]span{{x.lo, middle}, {middle, x.hi}} {
		*boxes--
		empty := *boxes >= 0 && (!w.narrow(v, variable{half, x.status}) || !w.propagate() || w.bisect(boxes))
		if w.undo(trail); !empty {
			return false
		}
	}
	return true
}

// widest returns the variable to cut, or None if all are narrow.
func (w *walk) widest() int {
	found, width := stem.None, minBox
	for a, set := range w.SetOf {
		if x := w.known[a]; w.isBinding(set) && w.isBest(a) && x.hi-x.lo > width {
			found, width = a, x.hi-x.lo
		}
	}
	return found
}
