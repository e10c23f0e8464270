package behaviour

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
)

// isWithin reports whether it proved that x lies in y, apart from the sets that x leaves open. With
// beliefs, those of x must also be plainly among those of y.
func (x *indexed) isWithin(ctx context.Context, y *indexed, withBeliefs bool) bool {
	for k, bits := range &x.support {
		if x.dimension > y.dimension || bits&^y.support[k] != 0 {
			return false
		}
	}
	for set, own := range x.sets {
		if theirs := y.sets[set].actions; slices.ContainsFunc(own.actions, func(a int) bool { return !slices.Contains(theirs, a) }) {
			return false
		}
	}
	for k, q := range y.Parts {
		var twin *Part
		if slices.Contains(x.Parts, q) {
			continue
		} else if withBeliefs && len(q.setsOffPath()) > 0 {
			if len(x.Parts) != len(y.Parts) || !x.Parts[k].hasBeliefsLike(q) {
				return false
			}
			twin = x.Parts[k]
		}
		if !x.isWithinPart(ctx, q, twin) {
			return false
		}
	}
	return !withBeliefs || !slices.ContainsFunc(x.Parts, func(p *Part) bool {
		return len(p.setsOffPath()) > 0 && !slices.ContainsFunc(y.Parts, func(q *Part) bool { return p == q || p.hasBeliefsLike(q) })
	})
}

// hasBeliefsLike reports whether p has one case of beliefs, in which the same nodes off the path
// have weights in the same number of coordinates as in q.
func (p *Part) hasBeliefsLike(q *Part) bool {
	sameNodes := slices.EqualFunc(p.beliefs, q.beliefs, func(s, t beliefSet) bool {
		return s.set == t.set && s.offPath == t.offPath &&
			(!s.offPath || slices.EqualFunc(s.weights, t.weights, func(v, w ratio) bool { return v.num.IsZero() == w.num.IsZero() }))
	})
	return len(p.others) == 0 && sameNodes && slices.EqualFunc(p.beliefSimplices(), q.beliefSimplices(), func(k, j int) bool {
		return len(p.simplices[k].members) == len(q.simplices[j].members)
	})
}

func (p *Part) beliefSimplices() (places []int) {
	for k, s := range p.simplices {
		if s.set == stem.None {
			places = append(places, k)
		}
	}
	return places
}

// A source is where an entry has the value of a variable: a constant, or a member of a simplex of a part.
type source struct {
	constant qbar.Real
	part     *Part
	at, k    int
}

func sourceIn(p *Part, at, k int) source {
	if q := p.coordinates[at][k]; p.isConstant(q.formula) {
		if _, rational := q.sample.Rat(); rational {
			return source{constant: q.sample}
		}
	}
	return source{p.coordinates[at][k].sample, p, at, k}
}

// sources returns x's value of each variable of q. Where x leaves a set open, it takes that of q's
// sample. The coordinates of the beliefs are those of the twin, if there is one.
func (x *indexed) sources(q, twin *Part) (sources []source, ok bool) {
	beliefs := 0
	for at, s := range q.simplices {
		own := x.sets[s.set]
		for k, a := range s.members[:len(s.members)-1] {
			var from source
			switch {
			case s.set == stem.None && twin != nil:
				from = sourceIn(twin, twin.beliefSimplices()[beliefs], k)
			case s.set == stem.None:
			case own.actions == nil:
				from.constant = q.coordinates[at][k].sample
			case !slices.Contains(own.actions, a):
			case own.part != nil:
				from = sourceIn(own.part, own.at, slices.Index(own.part.simplices[own.at].members, a))
			case len(own.actions) > 1:
				return nil, false
			default:
				from.constant = qbar.FromInt(1)
			}
			sources = append(sources, from)
		}
		if s.set == stem.None {
			beliefs++
		}
	}
	return sources, true
}

// isWithinPart reports whether it proved that x's moves at the sets of q lie in q, and its beliefs
// too if they come from a twin.
func (x *indexed) isWithinPart(ctx context.Context, q, twin *Part) bool {
	sources, ok := x.sources(q, twin)
	if !ok || twin == nil && !q.separable {
		return false
	}
	counts := func(v int) bool { return twin != nil || !q.isBelief(v) }
	if q.piece == nil || twin == nil && q.dimension == 0 {
		for v, from := range sources {
			if counts(v) && !from.equals(ctx, q, v) {
				return false
			}
		}
		return true
	}
	var host *Part
	for _, from := range sources {
		if _, rational := from.constant.Rat(); from.part == nil && !rational || from.part != nil && host != nil && from.part != host {
			return false
		} else if from.part != nil {
			host = from.part
		}
	}
	var constraints []semialg.Constraint
	for _, c := range q.defining {
		if vars := variablesOf(c.Poly); !slices.ContainsFunc(vars, func(v int) bool { return !counts(v) }) {
			constraints = append(constraints, c)
		} else if !slices.ContainsFunc(vars, q.isFreeBelief) && slices.ContainsFunc(vars, counts) {
			return false // it may bound the moves by a belief that is irrational
		}
	}
	within, err := meets(budget.New(ctx, edgeLimit), host, sources, constraints)
	return within && err == nil
}

// equals reports whether the source is proved to be constant, with the value that a variable has at q's sample.
func (s source) equals(ctx context.Context, q *Part, v int) bool {
	if s.part != nil && !s.part.isConstant(s.part.coordinates[s.at][s.k].formula) {
		return false
	}
	at := q.simplexOf(v)
	order, err := s.constant.Cmp(ctx, q.coordinates[at][v-q.simplices[at].first].sample)
	return order == 0 && err == nil
}

// meets reports whether it proved that the sources meet some constraints. Those that are not
// rational constants come from the host.
func meets(m *budget.Meter, host *Part, sources []source, constraints []semialg.Constraint) (bool, error) {
	if host == nil {
		at := solution.Map(sources, func(s source) *big.Rat { r, _ := s.constant.Rat(); return r })
		return semialg.Point{Rats: at}.Meets(m.Context(), constraints)
	}
	r := &ring{meter: m, n: host.n}
	values := solution.Map(sources, func(s source) ratio {
		if s.part != nil {
			return whole(host.simplices[s.at].coordinates(host.n)[s.k])
		}
		x, _ := s.constant.Rat()
		return r.constant(x)
	})
	restated := solution.Map(constraints, func(c semialg.Constraint) semialg.Constraint {
		return semialg.Constraint{Poly: mpoly.Eval(c.Poly, r, values).num, Signs: c.Signs}
	})
	switch {
	case r.err != nil:
		return false, r.err
	case host.piece == nil:
		return host.sample.Meets(m.Context(), restated)
	}
	return host.piece.Within(m, restated)
}
