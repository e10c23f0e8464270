package behaviour

import (
	"errors"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/semialg"
)

const (
	// closedLimit is the work allowed for a cell with closed simplices before one is split. It is a guess.
	closedLimit = 4_000_000
	// maxSplit is the most members of a simplex whose faces are gone through.
	maxSplit = 6
)

// solveFaces solves a cell as it is, if that is quick. Otherwise it goes through the open faces of a
// closed simplex, since semialg has its best rules only for variables in open ones. Each level of the
// recursion opens one more simplex, and draws on the meter.
func (p *problem) solveFaces(m *budget.Meter, c cell, closed []simplex) ([]*Part, error) {
	closed = slices.DeleteFunc(slices.Clone(closed), func(s simplex) bool { return len(s.members) > maxSplit || c.curvature(s) == 0 })
	if len(closed) == 0 {
		return p.solveCell(m, c, true)
	}
	parts, err := p.solveCell(m.Share(closedLimit), c, true)
	if !errors.Is(err, budget.ErrSpent) {
		return parts, err
	}
	s := slices.MaxFunc(closed, func(s, t simplex) int { return c.curvature(s) - c.curvature(t) })
	closed, parts = slices.DeleteFunc(closed, func(t simplex) bool { return t.first == s.first }), nil
	for face := 1<<len(s.members) - 1; face > 0; face-- {
		more, err := p.solveFaces(m, c.onFace(s, face), closed)
		if parts = append(parts, more...); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// curvature counts the terms of a higher degree than 1 that have a variable of a simplex.
func (c cell) curvature(s simplex) (count int) {
	for _, f := range c.Constraints {
		for _, t := range f.Poly.Terms() {
			if t.Degree() > 1 && slices.Max(t.Exp[s.first:s.first+len(s.members)-1]) > 0 {
				count++
			}
		}
	}
	return count
}

// onFace returns the part of a cell in which just those members of a simplex are positive whose bits are set.
func (c cell) onFace(s simplex, face int) cell {
	c.Constraints = slices.Clone(c.Constraints)
	var positive []int
	for k, f := range s.coordinates(c.Vars) {
		signs := semialg.Zero
		if face>>k&1 == 1 {
			signs, positive = semialg.Positive, append(positive, s.first+k)
		}
		c.Constraints = append(c.Constraints, semialg.Constraint{Poly: f, Signs: signs})
	}
	if len(positive) > 1 { // the last is what the others leave
		c.Domain = append(slices.Clip(c.Domain), positive[:len(positive)-1])
	}
	return c
}
