package semialg

import (
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
)

// fixSigns returns the same set with each factor of an inequality that is
// proved to keep its sign made a condition of its own.
func (s *solver) fixSigns(p problem) (problem, error) {
	unsigned := slices.DeleteFunc(slices.Clone(p.conds), func(c condition) bool {
		return c.isEquation() || len(c.atoms) == 1 && c.signs != NonZero
	})
	for _, a := range distinctAtoms(unsigned) {
		for _, signs := range []Signs{Positive, Negative} {
			if kept, err := s.isEmpty(p.with(a.is(anySign&^signs)), questionLimit); err != nil {
				return p, err
			} else if kept {
				p, _ = p.with(a.is(signs)).simplify()
				break
			}
		}
	}
	return p, nil
}

// unconfined returns the set that the conditions alone define in the variables.
// It uses as much of the solver's domain as they spell out.
func (s *solver) unconfined(vars []int, conds []condition) problem {
	spelt := func(wall Constraint) bool {
		return slices.ContainsFunc(conds, func(c condition) bool {
			return c.isLinear() && !c.signs.Has(0) && c.signs != NonZero && c.positive().Equal(wall.Poly)
		})
	}
	p := problem{vars: vars, conds: conds}
	for _, group := range s.domain.Within(func(v int) bool { return slices.Contains(vars, v) }) {
		walls := each(Positive, bernstein.Domain{group}.Walls(s.n)...)
		if !slices.ContainsFunc(walls, func(wall Constraint) bool { return !spelt(wall) }) {
			p.domain = append(p.domain, group)
		}
	}
	return p
}

// prune drops, one by one and the most involved first, the conditions that are
// proved to follow from the others.
func (s *solver) prune(vars []int, conds []condition) ([]condition, error) {
	conds = slices.Clone(conds)
	slices.SortStableFunc(conds, func(c, d condition) int { return slices.Compare(c.complexity(), d.complexity()) })
	for k := len(conds) - 1; k >= 0; k-- {
		others := slices.Concat(conds[:k], conds[k+1:])
		violated := s.unconfined(vars, others).with(conds[k].is(anySign &^ conds[k].signs))
		if redundant, err := s.isEmpty(violated, questionLimit); err != nil {
			return nil, err
		} else if redundant {
			conds = others
		}
	}
	return conds, nil
}

// complexity orders conditions as a reader would like them: equations, then by
// degree and length.
func (c condition) complexity() []int {
	f, kind := c.constraint().Poly, 1
	switch c.signs {
	case Zero:
		kind = 0
	case NonZero:
		kind = 2
	}
	return []int{kind, f.TotalDegree(), len(c.variables()), len(f.Terms())}
}
