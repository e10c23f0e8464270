package paths

import (
	"iter"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// Limits on the effort. They are guesses, and cannot lose an equilibrium.
const (
	// grain is the least width that is cut from a probability's span.
	grain = 0x1p-16
	// maxRivals limits the actions of a set that are compared in all pairs.
	maxRivals = 12
	// maxShaved limits the slots of a gain that narrows its probabilities.
	maxShaved = 1024
	// maxIdleRounds limits the rounds in a row that narrow spans but change no status.
	maxIdleRounds = 4
	// maxBoxes limits the boxes into which a pattern is cut, and so the depth of the cuts.
	maxBoxes = 48
	// minBox is the width below which a box is not cut. It probably holds an equilibrium.
	minBox = 1.0 / 64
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
	if !w.mixes[w.Sets[set].Nodes[0]] {
		for a := range w.actions(set) {
			if x := w.known[a]; x.status == stem.Free {
				w.change(a, variable{span{x.lo, 0}, stem.Unplayed})
			}
		}
		if !w.tidy(set, 0) {
			return false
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
