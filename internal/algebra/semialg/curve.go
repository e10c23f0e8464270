package semialg

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

const (
	// curveLimit bounds the work of one call of [solver.guessCurve].
	curveLimit = 100_000_000
	// sliceGuesses is the number of hyperplanes that it tries.
	sliceGuesses = 32
)

// guessCurve returns a patch of dimension 1 if it proves, without elimination, that p has
// one and none larger. Otherwise it returns nil. p has one more variable than equations.
func (s *solver) guessCurve(p problem) (*patch, error) {
	equations, strict, err := s.strictConstraints(p)
	if err != nil {
		return nil, err
	}
	pa, err := s.regularOnSlice(p, equations, strict)
	if pa == nil {
		return nil, err
	}
	if small, err := s.isAtMostCurve(p, equations); !small {
		return nil, err
	}
	return pa, nil
}

// regularOnSlice looks for a regular solution at which one variable has a simple value. By
// the implicit function theorem that variable is free around it.
func (s *solver) regularOnSlice(p problem, equations []mpoly.Poly, strict []Constraint) (*patch, error) {
	guesses := s.guesser(p)
	for try := range sliceGuesses {
		free, at := p.vars[try%len(p.vars)], zeros(s.n)
		at[free] = guesses.next()[free]
		dependent := remove(p.vars, free)
		points, err := fiber(s.meter, equations, strict, dependent, at)
		if err != nil && !errors.Is(err, zerodim.ErrInfinite) {
			return nil, err
		}
		for _, x := range points {
			if sign, err := x.root.DetSign(s.meter.Context(), mpoly.Jacobian(restrictAll(equations, dependent, at))); err != nil {
				return nil, err
			} else if sign != 0 {
				return &patch{at: at, free: []int{free}, dependent: dependent, equations: equations, conditions: strict, chosen: []fiberPoint{x}}, nil
			}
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

// isAtMostCurve reports whether the complex solutions off the domain's walls are proved to
// have a dimension of at most 1. The leading monomials of any polynomials that the equations
// generate bound it. Ties often put a larger component within a wall, so such walls are
// given inverses.
func (s *solver) isAtMostCurve(p problem, equations []mpoly.Poly) (bool, error) {
	isSmall := func(polys []mpoly.Poly) (bool, error) {
		draft, err := groebner.NewDraft(s.meter, polys[0].NumVars(), polys, groebner.Grevlex)
		return err == nil && draft.Dimension() <= 1, err
	}
	polys := restrictAll(equations, p.vars, nil)
	if small, err := isSmall(polys); small || err != nil {
		return small, err
	}
	var units []mpoly.Poly
	for _, wall := range restrictAll(p.domain.Walls(s.n), p.vars, nil) {
		if small, err := isSmall(append(slices.Clip(polys), wall)); err != nil {
			return false, err
		} else if !small {
			units = append(units, wall)
		}
	}
	if len(units) == 0 {
		return false, nil
	}
	return isSmall(groebner.WithInverses(polys, units...))
}
