package semialg

import "github.com/exnash/exnash/internal/algebra/budget"

// IsWithin decides whether all points of the piece meet the constraints. The error is
// [budget.ErrSpent] or that of the context.
func (p *Piece) IsWithin(m *budget.Meter, constraints []Constraint) (bool, error) {
	if ok, err := p.Sample.Meets(m.Context(), constraints); !ok || err != nil {
		return false, err
	}
	s, inside, err := newSolver(m, Set{len(p.Values), p.domain, p.Constraints()})
	if err != nil {
		return false, err
	}
	conds, err := s.conditions(constraints...)
	if err != nil {
		return false, err
	}
	for _, c := range conds {
		if outside, err := s.search(inside.with(c.is(anySign&^c.signs)), goal{first: true}); len(outside) > 0 || err != nil {
			return false, err
		}
	}
	return true, nil
}
