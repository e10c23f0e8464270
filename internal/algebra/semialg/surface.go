package semialg

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/cad"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

const (
	// fiberGuesses is the number of simple fibers that are tried first.
	fiberGuesses = 16
	// intersectionLimit bounds those tries for two equations.
	intersectionLimit = 10_000_000
)

// A regularSearch looks for a point of a problem at which the equations are regular in
// some dependent variables and all inequalities strict. By the implicit function
// theorem the other variables are free around it.
type regularSearch struct {
	solver *solver
	// base is what the problem's inequalities say of the free variables.
	base  problem
	shape patch
	// found holds the best patches so far: a rational one, or else those above the first
	// values that had any.
	found []*patch
}

// newRegularSearch needs as many dependent variables as p has equations.
func (s *solver) newRegularSearch(p problem, dependent ...int) (*regularSearch, error) {
	equations, strict, err := s.strictConstraints(p)
	if err != nil {
		return nil, err
	}
	jacobian := make([][]mpoly.Poly, len(equations))
	for k, f := range equations {
		jacobian[k] = f.Derivatives(dependent)
	}
	strict = append(strict, Constraint{mpoly.Determinant(jacobian), NonZero})
	free := slices.DeleteFunc(slices.Clone(p.vars), func(v int) bool { return slices.Contains(dependent, v) })
	return &regularSearch{
		solver: s,
		base:   p.within(free),
		shape:  patch{free: free, dependent: dependent, equations: equations, conditions: strict},
	}, nil
}

// visit looks above the given values of the free variables, and reports whether
// it found a rational point.
func (g *regularSearch) visit(at []*big.Rat) (rational bool, err error) {
	points, err := fiber(g.solver.meter, g.shape.equations, g.shape.conditions, g.shape.dependent, at)
	var found []*patch
	for _, x := range points {
		pa := g.shape
		pa.at = at
		if pa = *pa.through(x); len(pa.chosen) == 0 {
			g.found = []*patch{&pa}
			return true, nil
		}
		// One patch stands for an infinite set, but without a free variable each point counts.
		// The equation is then irreducible and not linear, so no root is rational.
		if found == nil || len(pa.free) == 0 {
			found = append(found, &pa)
		}
	}
	if g.found == nil {
		g.found = found
	}
	return false, err
}

// guess visits a few simple values.
func (g *regularSearch) guess() error {
	guesses := g.solver.guesser(g.base)
	for range fiberGuesses {
		if rational, err := g.visit(guesses.nextRats()); rational || err != nil {
			return err
		}
	}
	return nil
}

// guessIntersection returns a patch of the largest dimension that two different
// irreducible equations allow, or nil if a few tries find none.
func (s *solver) guessIntersection(p problem) ([]*patch, error) {
	equations := p.equations()
	y := p.conds[equations[0]].atoms[0].simplestVar(-1)
	z := p.conds[equations[1]].atoms[0].simplestVar(y)
	if z < 0 || len(p.vars) == 2 {
		return nil, nil
	}
	g, err := s.limited(min(intersectionLimit, s.meter.Left()/4)).newRegularSearch(p, y, z)
	if err != nil {
		return nil, ignoreSpent(err)
	}
	if err = g.guess(); errors.Is(err, zerodim.ErrInfinite) {
		err = nil
	}
	return g.found, ignoreSpent(err)
}

// simplestVar returns a variable of least degree other than the given one, or −1.
func (a *atom) simplestVar(other int) int {
	vars := remove(a.vars, other)
	if len(vars) == 0 {
		return -1
	}
	return slices.MinFunc(vars, func(v, w int) int { return a.poly.Degree(v) - a.poly.Degree(w) })
}

// searchSurface searches a block whose only equation, f = 0, is irreducible.
func (s *solver) searchSurface(p problem, g goal) ([]*patch, error) {
	f := p.conds[p.equations()[0]].atoms[0]
	if patches, err := s.regularPatches(p, f.simplestVar(-1)); patches != nil || err != nil {
		return patches, err
	}
	gradient := f.poly.Derivatives(f.vars)
	singular, err := s.constrained(p.strict(), each(Zero, gradient...)...)
	if err != nil {
		return nil, err
	}
	return union(g, append(s.tightCases(p), s.branch(singular))...)
}

// regularPatches returns a patch of p on which its one equation gives y as a function of the
// other variables, or all points of p if there are no others. It returns nil only if the
// equation has no regular point at which the inequalities are strict.
func (s *solver) regularPatches(p problem, y int) ([]*patch, error) {
	g, err := s.newRegularSearch(p, y)
	if err != nil {
		return nil, err
	}
	if err := g.guess(); g.found != nil || err != nil {
		return g.found, err
	}
	inequalities, err := s.withWalls(p.without(p.equations()[0]))
	if err != nil {
		return nil, err
	}
	r := s.region(g.base)
	if r.NonZero, err = s.rootBorders(g.shape.equations[0], y, inequalities); err != nil {
		return nil, err
	}
	err = cad.Samples(s.meter, r, func(at []*big.Rat) (bool, error) {
		_, err := g.visit(at)
		return g.found != nil, err
	})
	return g.found, err
}

// rootBorders returns nonzero polynomials free of y, off whose zeros the real
// roots in y of the irreducible f are simple, continuous, and no zeros of the
// conditions' atoms.
func (s *solver) rootBorders(f mpoly.Poly, y int, conds []condition) ([]mpoly.Poly, error) {
	discriminant, err := mfactor.Discriminant(s.meter, f, y)
	borders := []mpoly.Poly{mfactor.Lead(f, y), discriminant}
	for _, a := range distinctAtoms(conds) {
		border := a.poly
		if err == nil && a.poly.Degree(y) > 0 {
			border, err = mfactor.Resultant(s.meter, f, a.poly, y)
		}
		borders = append(borders, border)
	}
	return borders, err
}
