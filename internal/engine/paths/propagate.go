package paths

import (
	"iter"
	"math"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// Limits on the effort. They cannot lose an equilibrium.
const (
	// grain is the least width that is cut from a probability's span.
	grain = 0x1p-16
	// maxRivals limits the actions of a set that are compared in all pairs.
	maxRivals = 12
	// maxShaved limits the slots of a gain that narrows its probabilities.
	maxShaved = 1024
)

var (
	// maxIdleRounds limits the rounds in a row that narrow spans but change no status.
	maxIdleRounds = 6
	// maxBoxes limits the boxes into which a pattern is cut, and so the depth of the cuts.
	maxBoxes = 64
)

// propagate narrows what is known by the conditions of all sets, from the leaves up.
func (w *walk) propagate() bool {
	// A round that is not idle has given a variable its status, which happens once.
	for idle := 0; idle < maxIdleRounds; idle++ {
		if !w.survey() {
			return false
		}
		before := len(w.trail)
		w.findStale()
		for set := len(w.Sets) - 1; set >= 0; set-- {
			if w.stale[set] && (w.ctx.Err() != nil || !w.examine(set)) {
				return false
			}
		}
		if len(w.trail) == before {
			break
		}
		if slices.ContainsFunc(w.trail[before:], func(c change) bool { return c.old.status != w.known[c.index].status }) {
			idle = -1
		}
	}
	return !w.clashes()
}

// findStale finds the sets that come before or after one that has changed since the last call.
func (w *walk) findStale() {
	for set := range w.stale {
		w.stale[set] = w.examined < 0
	}
	for _, c := range w.trail[max(w.examined, 0):] {
		w.stale[w.setOf(c.index)] = true
	}
	w.examined = len(w.trail)
	const before, after = 1, 2
	for k := range w.Nodes {
		n := &w.Nodes[k]
		if w.near[k] = 0; n.Set != stem.None && w.stale[n.Set] {
			w.near[k] = before | after
		} else if k > 0 {
			w.near[k] = w.near[n.Parent] & after
		}
	}
	for k := len(w.Nodes) - 1; k >= 0; k-- {
		n := &w.Nodes[k]
		if k > 0 {
			w.near[n.Parent] |= w.near[k] & before
		}
		if n.Set != stem.None && w.near[k] != 0 {
			w.stale[n.Set] = true
		}
	}
}

// examine applies the conditions of one set.
func (w *walk) examine(set int) bool {
	if w.Sets[set].Size == 1 || !w.isBinding(set) && w.sole(set, 0) != stem.None {
		return w.tidy(set, 0)
	}
	groups := w.believe(set)
	if len(groups) == 0 {
		return true
	}
	best := w.best(set)
	if best == stem.None {
		if !w.dropDominated(set, groups) {
			return false
		}
		if best = w.best(set); best == stem.None {
			return true
		}
	}
	for a, b := range w.comparisons(set, best) {
		if !w.require(groups, a, b) {
			return false
		}
	}
	for a := range w.actions(set) {
		if w.known[a].status != stem.Free || w.ctx.Err() != nil {
			continue
		}
		if (w.loses(groups, a, best, true) || w.goal == Nash && w.loses(groups, best, a, false)) && !w.decide(a, stem.Unplayed) {
			return false
		}
	}
	return true
}

// comparisons yields the pairs of actions of a set in which the first may not lose to the second,
// given a best one.
func (w *walk) comparisons(set, best int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for a := range w.actions(set) {
			if a != best && (w.ctx.Err() != nil || !yield(best, a) || w.isBest(a) && !yield(a, best)) {
				return
			}
		}
	}
}

// loses reports whether a is proved to be worth less than b, in the terms of [walk.write].
func (w *walk) loses(groups [][]history, a, b int, deviation bool) bool {
	w.write(groups, a, b, deviation)
	return w.gain.fails(w.known)
}

// dropDominated makes the actions of a set Unplayed that lose to another. It spares the last, so
// that a set that must not be reached is found out only when it is.
func (w *walk) dropDominated(set int, groups [][]history) bool {
	s, left := &w.Sets[set], 0
	for a := range w.actions(set) {
		if w.known[a].hi > 0 {
			left++
		}
	}
	for a := range w.actions(set) {
		first, end := s.First, s.First+s.Size
		if s.Size > maxRivals {
			first, end = w.plan[set], w.plan[set]+1
		}
		for b := first; b < end && left > 1 && w.known[a].hi > 0 && w.ctx.Err() == nil; b++ {
			if b != a && w.loses(groups, a, b, true) {
				w.change(a, variable{span{w.known[a].lo, 0}, stem.Unplayed})
				left--
			}
		}
	}
	return w.tidy(set, 0)
}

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
			if slots[k].weight = weight; t.kind == mixture {
				slots[k].weight *= w.known[s.variable].hi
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

// shave returns a variable without the slices at its ends in which the gain is negative.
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
	found, width := stem.None, 1.0/64
	for a, set := range w.SetOf {
		if x := w.known[a]; w.isBinding(set) && w.isBest(a) && x.hi-x.lo > width {
			found, width = a, x.hi-x.lo
		}
	}
	return found
}
