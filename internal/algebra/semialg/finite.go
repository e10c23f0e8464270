package semialg

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

// groebnerThreshold is the number of variables and equations from which a Gröbner basis is
// faster than replacing one variable after another. BenchmarkSquareSystem measures it.
const groebnerThreshold = 4

// equationVars returns the variables that occur in equations.
func (p problem) equationVars() []int {
	var all condition
	for _, k := range p.equations() {
		all.atoms = append(all.atoms, p.conds[k].atoms...)
	}
	return all.variables()
}

// suitsZerodim reports whether the equations, if they have finitely many
// solutions, are best solved all at once.
func (p problem) suitsZerodim(hasPivot bool) bool {
	vars := p.equationVars()
	return !p.zerodimTried && (!hasPivot || min(len(vars), len(p.equations())) >= groebnerThreshold)
}

// searchFinite searches p by solving its equations, if they have finitely many complex
// solutions in the variables that occur in them. If not, done is false. It is also false if
// p has further variables and [solver.patchOver] finds no values for them at an irrational
// solution.
func (s *solver) searchFinite(p problem, g goal) (patches []*patch, done bool, err error) {
	vars := p.equationVars()
	conds, err := s.withWalls(p.within(vars))
	if err != nil {
		return nil, false, err
	}
	implied, err := s.impliedBounds(p, vars)
	if err != nil {
		return nil, false, err
	}
	equations, others := split(conds)
	points, err := fiber(s.meter.Share(s.meter.Left()/2), equations, slices.Concat(others, implied), vars, zeros(s.n))
	if errors.Is(err, zerodim.ErrInfinite) || errors.Is(err, budget.ErrSpent) {
		return nil, false, nil
	} else if err != nil {
		return nil, false, err
	}
	var branches []branch
	for _, x := range points {
		if values, ok := x.root.Orbit.Rational(); ok {
			fixed, err := s.fixed(p, vars, values...)
			if err != nil {
				return nil, false, err
			}
			branches = append(branches, s.branch(fixed))
			continue
		}
		if len(vars) < len(p.vars) {
			pa, err := s.patchOver(p, x)
			if pa == nil {
				return nil, false, err
			}
			return []*patch{pa}, true, nil // no patch can be larger
		}
		pa := s.newPatch()
		pa.chosen = []fiberPoint{x}
		pa.dependent, pa.equations, pa.conditions = vars, equations, others
		branches = append(branches, func(goal) ([]*patch, error) { return []*patch{pa}, nil })
	}
	patches, err = union(g, branches...)
	return patches, true, err
}

// fiber returns the real values of vars that solve the equations and meet the
// other constraints, when all other variables have the values at.
func fiber(m *budget.Meter, equations []mpoly.Poly, others []Constraint, vars []int, at []*big.Rat) ([]fiberPoint, error) {
	var nonzero []mpoly.Poly
	constraints := make([]Constraint, len(others))
	for k, c := range others {
		f := restrict(c.Poly, vars, at)
		if value, ok := f.Constant(); ok && !c.Signs.Has(value.Sign()) {
			return nil, nil
		} else if !ok && !c.Signs.Has(0) {
			nonzero = append(nonzero, f)
		}
		constraints[k] = Constraint{f, c.Signs}
	}
	solutions, err := realSolutions(m, restrictAll(equations, vars, at), nonzero)
	if err != nil {
		return nil, err
	}
	var points []fiberPoint
	for _, root := range solutions {
		if err := m.Spend(int64(signCost * len(constraints) * root.Orbit.Degree())); err != nil {
			return nil, err
		}
		if ok, err := (Point{Root: &root}).Meets(m.Context(), constraints); err != nil {
			return nil, err
		} else if ok {
			points = append(points, fiberPoint{vars, root})
		}
	}
	return points, nil
}

// signCost is the charge for a sign at an algebraic point, for each degree.
const signCost = 100

// restrict returns a positive multiple of f as a polynomial in vars alone, when
// every other variable v has the value at[v].
func restrict(f mpoly.Poly, vars []int, at []*big.Rat) mpoly.Poly {
	n := f.NumVars()
	to := make([]int, n)
	for v := range n {
		if to[v] = slices.Index(vars, v); to[v] < 0 && f.Degree(v) > 0 {
			f = f.Substitute(v, mpoly.Const(n, at[v].Num()), mpoly.Const(n, at[v].Denom()), mpoly.Poly.Mul)
		}
	}
	return f.Rename(len(vars), to)
}

// realSolutions returns real solutions of the equations, among them all at which
// no polynomial in nonzero vanishes.
func realSolutions(m *budget.Meter, equations, nonzero []mpoly.Poly) ([]zerodim.RealPoint, error) {
	orbits, err := solveOrbits(m, equations, nonzero)
	if err != nil {
		return nil, err
	}
	var points []zerodim.RealPoint
	for _, o := range orbits {
		found, err := o.RealPoints(m.Context())
		if err != nil {
			return nil, err
		}
		points = append(points, found...)
	}
	return points, nil
}

// solveOrbits is [zerodim.SolveWithin], but in odds if those are shorter, and solves one
// equation in one variable by factoring it.
func solveOrbits(m *budget.Meter, equations, nonzero []mpoly.Poly) ([]*zerodim.Orbit, error) {
	if len(equations) > 1 || equations[0].NumVars() > 1 || equations[0].IsZero() {
		sys := complexSystem{equations: equations, units: nonzero}.shortened()
		orbits, err := zerodim.SolveWithin(m, sys.equations, sys.units)
		for k := 0; k < len(orbits) && err == nil; k++ {
			orbits[k], err = sys.undo(m.Context(), orbits[k])
		}
		return orbits, err
	}
	factors, err := mfactor.Factors(m, equations[0])
	if err != nil {
		return nil, err
	}
	var orbits []*zerodim.Orbit
	for k, f := range factors {
		if slices.ContainsFunc(factors[:k], f.Equal) {
			continue
		}
		o, err := zerodim.NewOrbit(mfactor.Restrict(f, 0, nil), []poly.Poly{poly.FromInts(0, 1)}, poly.FromInts(1))
		if err != nil {
			return nil, err
		}
		orbits = append(orbits, o)
	}
	return orbits, nil
}
