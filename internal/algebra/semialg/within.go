package semialg

import (
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// Within reports whether all points of the piece were proved to meet the
// constraints. It gives up on a hard question, so false proves nothing.
func (p *Piece) Within(m *budget.Meter, constraints []Constraint) (bool, error) {
	within, err := p.within(m, constraints, (*solver).follows)
	return within, ignoreSpent(err)
}

// IsWithin decides whether all points of the piece meet the constraints. The error is
// [budget.ErrSpent] or that of the context.
func (p *Piece) IsWithin(m *budget.Meter, constraints []Constraint) (bool, error) {
	return p.within(m, constraints, func(s *solver, inside problem, c condition) (bool, error) {
		outside, err := s.search(inside.with(c.negated()), goal{first: true})
		return err == nil && len(outside) == 0, err
	})
}

// A prover reports whether it proved that a condition holds throughout a problem.
type prover func(*solver, problem, condition) (bool, error)

func (p *Piece) within(m *budget.Meter, constraints []Constraint, follows prover) (bool, error) {
	if ok, err := p.Sample.Meets(m.Context(), constraints); !ok || err != nil {
		return false, err
	}
	s, inside, err := newSolver(m, Set{len(p.Values), p.domain, p.Region.constraints})
	if err != nil {
		return false, err
	}
	return s.implies(inside.within(p.Parameters), p.formulas(), constraints, follows)
}

// implies reports whether the constraints were proved to hold throughout p, once the steps
// are put into them. No denominator may vanish in p.
func (s *solver) implies(p problem, steps []step, constraints []Constraint, follows prover) (bool, error) {
	conds, err := s.conditions(constraints...)
	for k := 0; k < len(steps) && err == nil; k++ {
		conds, _, err = s.images(conds, steps[k])
	}
	if err != nil {
		return false, err
	}
	for k, c := range conds {
		if c.signs == anySign || slices.ContainsFunc(p.conds, c.isImpliedBy) || slices.ContainsFunc(conds[:k], c.isImpliedBy) {
			continue
		}
		if ok, err := follows(s, p, c); !ok || err != nil {
			return false, err
		}
	}
	return true, nil
}

// follows is the [prover] that gives up on a hard question. It first asks the conditions on
// the same variables.
func (s *solver) follows(p problem, c condition) (bool, error) {
	violated := p.with(c.negated())
	if near := violated.within(c.variables()); len(near.vars) < len(p.vars) {
		if empty, err := s.isEmpty(near, quickQuestion); empty || err != nil {
			return empty, err
		}
	}
	return s.isEmpty(violated, questionLimit)
}
