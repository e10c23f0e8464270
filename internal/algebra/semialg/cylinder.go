package semialg

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// cylinderShears returns shears after which a variable occurs in no equation, if the
// equations are constant along some direction. They are when one strategy is a
// copy or a mixture of others.
func (s *solver) cylinderShears(p problem) ([]step, error) {
	// Each row is the derivative of all equations along a direction. Two further
	// variables tell the equations apart and hold the direction.
	var pivots []mpoly.Poly
	n := s.n + 2
	for _, v := range p.equationVars() {
		row := mpoly.Zero(n)
		for j, k := range p.equations() {
			row = row.Add(p.conds[k].atoms[0].poly.Derivative(v).Rename(n, nil).Mul(mpoly.Var(n, s.n).Pow(j + 1)))
		}
		row = row.Add(mpoly.Var(n, s.n+1).Pow(v))
		for _, pivot := range pivots {
			if err := s.meter.Spend(int64(len(row.Terms()) + len(pivot.Terms()))); err != nil {
				return nil, err
			}
			row = cancel(row, pivot)
		}
		if row.Degree(s.n) == 0 {
			return s.shearsAlong(row, v), nil
		}
		pivots = append(pivots, row)
	}
	return nil, nil
}

// cancel returns a combination of the row and the pivot that lacks the pivot's
// first term.
func cancel(row, pivot mpoly.Poly) mpoly.Poly {
	first := pivot.Terms()[0]
	k := slices.IndexFunc(row.Terms(), func(t mpoly.Term) bool { return slices.Equal(t.Exp, first.Exp) })
	if k < 0 {
		return row
	}
	return row.Scale(first.Coeff).Sub(pivot.Scale(row.Terms()[k].Coeff)).Primitive()
}

// shearsAlong returns the steps that make v the only variable to change along a
// direction. Each term of that holds a variable's number as its last exponent,
// and v's comes first.
func (s *solver) shearsAlong(direction mpoly.Poly, v int) []step {
	var steps []step
	den := direction.Terms()[0].Coeff
	for _, t := range direction.Terms()[1:] {
		w := t.Exp[s.n+1]
		steps = append(steps, step{w, mpoly.Var(s.n, w).Scale(den).Add(mpoly.Var(s.n, v).Scale(t.Coeff)), mpoly.Const(s.n, den)})
	}
	return steps
}

// searchCylinder is [solver.searchFinite] for equations that have finitely many
// solutions once the directions in which they are constant are left out.
func (s *solver) searchCylinder(p problem, g goal) (patches []*patch, done bool, err error) {
	var back []step
	// Each round takes one variable out of the equations, and draws on the meter.
	for len(p.equations()) < len(p.equationVars()) {
		steps, err := s.cylinderShears(p)
		if len(steps) == 0 || err != nil {
			return nil, false, err
		}
		for _, st := range steps {
			if p, err = s.substitute(p, st); err != nil {
				return nil, false, err
			}
			back = slices.Insert(back, 0, st)
		}
		var ok bool
		if p, ok = p.simplify(); !ok {
			return nil, true, nil
		}
	}
	patches, done, err = s.searchFinite(p, g)
	for _, pa := range patches {
		pa.steps = slices.Concat(pa.steps, back)
	}
	return patches, done, err
}

// maxImpliedBounds limits the inequalities that [solver.impliedBounds] keeps.
const maxImpliedBounds = 200

// impliedBounds returns linear inequalities in vars that follow from those of p, by
// Fourier–Motzkin elimination of the other variables.
func (s *solver) impliedBounds(p problem, vars []int) ([]Constraint, error) {
	conds, err := s.withWalls(p)
	var bounds []Constraint
	for _, c := range conds {
		if c.isLinear() && c.signs != NonZero && !c.isEquation() && !subset(c.variables(), vars) {
			bounds = append(bounds, Constraint{c.positive(), Positive | c.signs&Zero})
		}
	}
	for _, v := range p.vars {
		if slices.Contains(vars, v) {
			continue
		}
		next := slices.DeleteFunc(slices.Clone(bounds), func(c Constraint) bool { return c.Poly.Degree(v) > 0 })
		for _, lower := range bounds {
			for _, upper := range bounds {
				a, _ := lower.Poly.Derivative(v).Constant()
				b, _ := upper.Poly.Derivative(v).Constant()
				if a.Sign() > 0 && b.Sign() < 0 && len(next) < maxImpliedBounds {
					next = append(next, Constraint{upper.Poly.Scale(a).Sub(lower.Poly.Scale(b)), lower.Signs & upper.Signs})
				}
			}
		}
		bounds = next
	}
	return bounds, err
}

// approximationBits is the precision of the rational point that stands in for an
// irrational one while values are sought for the other variables.
const approximationBits = 96

// patchOver returns a patch of p in which the variables of the equations are at
// their solution x and all others are free, or nil if none was found. An
// approximation of x proposes the values, and exact signs confirm them.
func (s *solver) patchOver(p problem, x fiberPoint) (*patch, error) {
	conds, err := s.withWalls(p)
	if err != nil {
		return nil, err
	}
	pa := &patch{dependent: x.vars, chosen: []fiberPoint{x}}
	near := problem{vars: p.vars}
	for k, c := range conds {
		if !subset(c.variables(), x.vars) {
			conds[k].signs &^= Zero
			near.conds = append(near.conds, conds[k])
		}
	}
	pa.equations, pa.conditions = split(conds)
	var center []*big.Rat
	for _, side := range x.root.Enclose(approximationBits) {
		center = append(center, side.Mid())
	}
	if near, err = s.fixed(near, x.vars, center...); err != nil {
		return nil, err
	}
	found, err := s.limited(questionLimit).search(near, goal{first: true})
	if len(found) == 0 || err != nil {
		return nil, ignoreSpent(err)
	}
	pa.free, pa.at = found[0].free, found[0].at
	point, err := embed(s.meter.Context(), x, pa.at)
	if err != nil {
		return nil, err
	}
	if ok, err := point.Meets(s.meter.Context(), pa.conditions); !ok || err != nil {
		return nil, err
	}
	return pa, nil
}
