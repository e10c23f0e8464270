package semialg

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

// regularLimit bounds the work of one call of [solver.guessRegular].
const regularLimit = 200_000_000

// guessRegular returns a patch whose dimension is the number of variables less that of the
// equations, if it proves without elimination that p has one and, unless any patch will do,
// none larger. Otherwise it returns nil.
func (s *solver) guessRegular(p problem, g goal) (*patch, error) {
	x, err := s.propose(p.strict())
	if x == nil || err != nil {
		return nil, err
	}
	dependent := p.dependentAt(x)
	if dependent == nil || len(dependent) == len(p.vars) {
		return nil, nil
	}
	if !g.first {
		if small, err := s.hasDimensionUpTo(p, len(p.vars)-len(dependent)); !small {
			return nil, err
		}
	}
	return s.regularNear(p, dependent, x)
}

// leastPivot is the size below which [problem.dependentAt] takes an entry for zero.
const leastPivot = 1e-6

// dependentAt returns a variable for each equation, such that the equations seem regular in
// these at x, or nil.
func (p problem) dependentAt(x []float64) (dependent []int) {
	var rows [][]float64
	for _, k := range p.equations() {
		rows = append(rows, make([]float64, len(x)))
		p.conds[k].distance(x, rows[len(rows)-1])
	}
	for i, row := range rows {
		v := slices.MaxFunc(p.vars, func(v, w int) int { return cmp.Compare(math.Abs(row[v]), math.Abs(row[w])) })
		if !(math.Abs(row[v]) > leastPivot) {
			return nil
		}
		clearColumn(rows, i, v)
		dependent = append(dependent, v)
	}
	slices.Sort(dependent)
	return dependent
}

// regularNear gives the other variables simple values near x, and looks there for a solution
// that is regular in the dependent ones. By the implicit function theorem the others are free
// around it.
func (s *solver) regularNear(p problem, dependent []int, x []float64) (*patch, error) {
	conds, err := s.withWalls(p.strict())
	if err != nil {
		return nil, err
	}
	pa := s.newPatch()
	pa.dependent = dependent
	pa.free = slices.DeleteFunc(slices.Clone(p.vars), func(v int) bool { return slices.Contains(dependent, v) })
	pa.equations, pa.conditions = split(conds)
	for k, v := range pa.free {
		if pa.at[v], err = s.snap(conds, slices.Concat(pa.free[k+1:], dependent), x, v); pa.at[v] == nil {
			return nil, err
		}
	}
	points, err := fiber(s.meter, pa.equations, pa.conditions, dependent, pa.at)
	if err != nil && !errors.Is(err, zerodim.ErrInfinite) {
		return nil, err
	}
	for _, point := range points {
		if sign, err := point.root.DetSign(s.meter.Context(), mpoly.Jacobian(restrictAll(pa.equations, dependent, pa.at))); err != nil {
			return nil, err
		} else if sign != 0 {
			return pa.through(point), nil
		}
	}
	return nil, nil
}

// snap moves x[v] to a fraction with a small denominator, and returns that or nil. The other
// given variables follow, so that x still seems to meet the conditions.
func (s *solver) snap(conds []condition, others []int, x []float64, v int) (*big.Rat, error) {
	for den := 2.0; den < 4/leastMargin; den += math.Ceil(den / 4) {
		y, num := slices.Clone(x), math.Round(x[v]*den)
		y[v] = num / den
		if ok, err := s.descend(conds, others, y, leastMargin); err != nil {
			return nil, err
		} else if exact := new(big.Rat).SetFloat64(num); ok && exact != nil {
			copy(x, y)
			return exact.Quo(exact, big.NewRat(int64(den), 1)), nil
		}
	}
	return nil, nil
}

func restrictAll(polys []mpoly.Poly, vars []int, at []*big.Rat) (restricted []mpoly.Poly) {
	for _, f := range polys {
		restricted = append(restricted, restrict(f, vars, at))
	}
	return restricted
}

// hasDimensionUpTo reports whether the complex solutions of the equations off the domain's walls
// are proved to have at most the given dimension. The leading monomials of any polynomials that
// the equations generate bound it. Ties often put a larger component within a wall, so such
// walls are given inverses.
func (s *solver) hasDimensionUpTo(p problem, dimension int) (bool, error) {
	vars := p.equationVars()
	p, dimension = p.within(vars), dimension-(len(p.vars)-len(vars))
	isSmall := func(polys []mpoly.Poly) (bool, error) {
		draft, err := groebner.NewDraft(s.meter, polys[0].NumVars(), polys, groebner.Grevlex)
		return err == nil && draft.Dimension() <= dimension, err
	}
	sys := s.inOdds(p)
	if small, err := isSmall(sys.equations); small || err != nil {
		return small, err
	}
	var units []mpoly.Poly
	for _, wall := range sys.units {
		if small, err := isSmall(append(slices.Clip(sys.equations), wall)); err != nil {
			return false, err
		} else if !small {
			units = append(units, wall)
		}
	}
	if len(units) == 0 {
		return false, nil
	}
	return isSmall(groebner.WithInverses(sys.equations, units...))
}
