package seqform

import (
	"errors"
	"slices"
)

// These are only limits, on the search for one polytope's deviations.
var (
	maxDeviations = 2000
	maxBranches   = 1 << 16
)

var errTooManyPlans = errors.New("a family of equilibria has too many conditions to list, since a player has so many ways to deviate")

// A course is a part of a plan of the side that might deviate, with the choices that it leaves open.
type course struct {
	gain linear
	open []*choice
	// bound is at least what the course can gain, however it goes on.
	bound linear
}

// A choice is an information set, with the courses that may be best there.
type choice struct {
	courses []course
	bound   linear
}

// then returns c followed by d.
func (c course) then(d course) course {
	return course{c.gain.add(d.gain), slices.Concat(c.open, d.open), c.bound.add(d.bound)}
}

// deviations cuts a region of plans down to those against which the cell's best sequences are
// without loss, and returns the cuts that are facets. The sets and their sequences' gains are
// those of the other side.
//
// It is enough that no plan gains which leaves the best sequences at one set only. These are
// searched by branch and bound.
func deviations(r *region, c *cell, sets []set, gains []linear) ([]linear, error) {
	courses := make([]course, len(gains))
	for s, gain := range gains {
		courses[s] = course{gain: gain, bound: gain}
	}
	search := deviationSearch{region: r, before: len(r.cuts)}
	for _, h := range slices.Backward(sets) {
		best := c.firstBest(h)
		if best == 0 {
			courses[h.after] = courses[h.after].then(choose(r, courses[h.first:h.end]))
			continue
		}
		forgone := courses[best].gain.negated()
		for s := h.first; s < h.end; s++ {
			if !c.isBest(s) && !search.explore(courses[s].then(course{gain: forgone, bound: forgone})) {
				return nil, errTooManyPlans
			}
		}
		courses[h.after] = courses[h.after].then(courses[best])
	}
	return r.facets(search.before), r.ctx.Err()
}

// choose returns the course that takes the best of some. It leaves out those that another
// is seen to match throughout the region.
func choose(r *region, courses []course) course {
	var kept []course
	for _, c := range courses {
		if !slices.ContainsFunc(kept, func(d course) bool { return c.yields(r, d) }) {
			kept = append(slices.DeleteFunc(kept, func(d course) bool { return d.yields(r, c) }), c)
		}
	}
	if len(kept) == 1 {
		return kept[0]
	}
	bound := kept[0].bound
	for _, c := range kept[1:] {
		bound = bound.atLeast(c.bound)
	}
	return course{open: []*choice{{kept, bound}}, bound: bound}
}

func (c course) yields(r *region, d course) bool {
	return len(d.open) == 0 && !r.exceeds(c.bound.sub(d.gain))
}

type deviationSearch struct {
	*region
	// before is the number of cuts that the region had at first.
	before, branches int
}

// explore cuts off the plans against which a course can gain, and reports whether it kept
// within the limits.
func (d *deviationSearch) explore(c course) bool {
	if d.branches++; d.branches > maxBranches || len(d.cuts)-d.before > maxDeviations {
		return false
	}
	if len(c.open) == 0 {
		d.cut(c.gain.negated())
		return true
	}
	if !d.exceeds(c.bound) {
		return true
	}
	next := c.open[0]
	rest := course{c.gain, c.open[1:], c.bound.sub(next.bound)}
	return !slices.ContainsFunc(next.courses, func(taken course) bool { return !d.explore(rest.then(taken)) })
}
