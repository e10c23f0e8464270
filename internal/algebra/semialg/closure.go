package semialg

import (
	"cmp"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// Weakened returns the piece's region with its strict inequalities made weak,
// if the formulas are proved to be defined there and to give points that meet
// the required constraints. These must hold on the piece and allow zero, and
// must keep each parameter between 0 and 1. If required is nil, the region must be
// proved to be the closure of the piece's.
func (p *Piece) Weakened(m *budget.Meter, required []Constraint) (r Region, ok bool, err error) {
	n := len(p.Values)
	var weak Region
	for _, c := range p.Region.constraints {
		if c.Signs != NonZero {
			weak.constraints = append(weak.constraints, Constraint{c.Poly, c.Signs | Zero})
		}
	}
	var defined []Constraint
	for _, value := range p.Values {
		defined = append(defined, each(NonZero, value.Den...)...)
	}
	s, q, err := newSolver(m, Set{n, p.domain, weak.constraints})
	q = problem{vars: p.Parameters, conds: q.conds}
	if err == nil {
		ok, err = s.implies(q, nil, defined, (*solver).follows)
	}
	if !ok || err != nil {
		return r, false, ignoreSpent(err)
	}
	// On the closure of the region, continuity does the rest.
	if ok = q.isPolyhedron(); !ok && p.Dimension == len(p.Parameters) {
		ok, err = s.limited(questionLimit).isClosureOfInterior(q)
	}
	if !ok && required != nil && ignoreSpent(err) == nil {
		prover := s
		if q.isTangled() {
			prover = s.limited(2 * tangledLimit)
		}
		ok, err = prover.implies(q, p.formulas(), required, (*solver).follows)
	}
	if !ok || err != nil {
		return r, false, ignoreSpent(err)
	}
	r, err = s.regionOf(p.Parameters, q.conds)
	return r, err == nil, ignoreSpent(err)
}

// Widened returns the piece that the formulas give over a region from [Piece.Weakened].
func (p *Piece) Widened(r Region) *Piece {
	wide := *p
	wide.Region, wide.domain = r, nil
	return &wide
}

// maxClosureBounds limits the inequalities that [solver.isClosureOfInterior] keeps.
const maxClosureBounds = 40

// isClosureOfInterior reports whether each point of p was proved to be a limit of points of
// p.strict(), which must not be empty. All conditions of p must be weak inequalities.
//
// Where they bound a variable by continuous functions of the others, a point is such a limit
// if its projection is one for the inequalities that compare each lower bound with each upper
// one. So variables are taken out until only polyhedra and subsets of lines are left.
func (s *solver) isClosureOfInterior(p problem) (bool, error) {
	var bounds []mpoly.Poly
	for _, c := range p.conds {
		bounds = append(bounds, c.positive())
	}
	// Each round takes a variable out of the bounds.
	for len(bounds) <= maxClosureBounds {
		conds, err := s.conditions(each(NonNegative, bounds...)...)
		if err != nil {
			return false, err
		}
		conds = slices.DeleteFunc(conds, func(c condition) bool { return len(c.atoms) == 0 })
		var open []int
		for _, block := range (problem{vars: p.vars, conds: conds}).blocks() {
			if ok, err := s.isPlainClosure(block); err != nil {
				return false, err
			} else if !ok {
				open = append(open, block.vars...)
			}
		}
		if len(open) == 0 {
			return true, nil
		}
		var ok bool
		for k := len(open) - 1; !ok; k-- {
			if k < 0 {
				return false, nil
			}
			if bounds, ok, err = s.projectBounds(p, bounds, open[k]); err != nil {
				return false, err
			}
		}
	}
	return false, nil
}

// isPlainClosure is [solver.isClosureOfInterior] for a polyhedron, or a subset of a line.
func (s *solver) isPlainClosure(p problem) (bool, error) {
	if p.isPolyhedron() || len(p.vars) > 1 {
		return p.isPolyhedron(), nil
	}
	ranges, err := s.ranges(p.vars[0], p.conds)
	return err == nil && !slices.ContainsFunc(ranges, Range.isNumber), err
}

// projectBounds eliminates v from polynomials that must not be negative, as Fourier and
// Motzkin do. It leaves them as they are, and reports false, unless each is linear in v with
// a coefficient that is proved to keep its sign throughout p.
func (s *solver) projectBounds(p problem, bounds []mpoly.Poly, v int) (projected []mpoly.Poly, ok bool, err error) {
	if slices.ContainsFunc(bounds, func(f mpoly.Poly) bool { return f.Degree(v) > 1 }) {
		return bounds, false, nil
	}
	sides := map[Signs][]mpoly.Poly{}
	for _, f := range bounds {
		side := Zero
		if f.Degree(v) == 1 {
			if side, err = s.provedSign(p, f.Derivative(v)); side == anySign || err != nil {
				return bounds, false, err
			}
		}
		sides[side] = append(sides[side], f)
	}
	projected = sides[Zero]
	for _, lower := range sides[Positive] {
		for _, upper := range sides[Negative] {
			a, errA := mfactor.Mul(s.meter, upper, lower.Derivative(v))
			b, errB := mfactor.Mul(s.meter, lower, upper.Derivative(v))
			if err := cmp.Or(errA, errB); err != nil {
				return bounds, false, err
			}
			if f := a.Sub(b).Primitive(); !slices.ContainsFunc(projected, f.Equal) {
				projected = append(projected, f)
			}
		}
	}
	return projected, len(sides[Zero]) < len(bounds), nil
}

// provedSign returns Positive or Negative if the conditions of p on the variables of f alone
// quickly show that sign, and else anySign.
func (s *solver) provedSign(p problem, f mpoly.Poly) (Signs, error) {
	factors, err := s.factor(f)
	if err != nil {
		return anySign, err
	}
	p = p.within(mfactor.Variables(f))
	for _, sign := range []Signs{Positive, Negative} {
		if kept, err := s.isEmpty(p.with(factors.is(anySign&^sign)), quickQuestion); kept || err != nil {
			return sign, err
		}
	}
	return anySign, nil
}
