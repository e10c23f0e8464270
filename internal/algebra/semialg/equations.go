package semialg

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// solveFor returns the step that solves f = 0 for a variable of degree 1.
func solveFor(f mpoly.Poly, v int) step {
	coeffs := f.Coeffs(v)
	return step{v, coeffs[0].Neg(), coeffs[1]}
}

// linearStep solves the shortest linear equation, condition number k, for its
// last variable.
func (p problem) linearStep() (st step, k int, ok bool) {
	var best *atom
	for j, c := range p.conds {
		if c.isEquation() && c.isLinear() && (best == nil || len(c.atoms[0].vars) < len(best.vars)) {
			best, k = c.atoms[0], j
		}
	}
	if best == nil {
		return step{}, 0, false
	}
	return solveFor(best.poly, best.vars[len(best.vars)-1]), k, true
}

// reducible returns the position of an equation with several factors, or −1.
func (p problem) reducible() int {
	return slices.IndexFunc(p.conds, func(c condition) bool { return c.isEquation() && len(c.atoms) > 1 })
}

// searchEquations searches a block that has equations, none of them linear.
func (s *solver) searchEquations(p problem, g goal) ([]*patch, error) {
	if implied, err := s.relax(p); err != nil {
		return nil, err
	} else if len(implied) > 0 {
		return s.search(p.with(implied...), g)
	}
	if k := p.reducible(); k >= 0 {
		var branches []branch
		rest := p.without(k)
		for _, a := range p.conds[k].atoms {
			branches = append(branches, s.branch(rest.with(a.is(Zero))))
			rest = rest.with(a.is(NonZero))
		}
		return union(g, branches...)
	}
	if q, changed, err := s.combine(p); err != nil {
		return nil, err
	} else if changed {
		return s.search(q, g)
	}
	if empty, err := s.isEmptyByWedges(p); empty || err != nil {
		return nil, err
	}
	if cases, err := s.symmetricCases(p); err != nil {
		return nil, err
	} else if cases != nil {
		return union(g, s.branch(cases[0]), s.branch(cases[1]))
	}
	return s.searchIrreducible(p, g)
}

// searchIrreducible eliminates from equations that do not split.
func (s *solver) searchIrreducible(p problem, g goal) ([]*patch, error) {
	if empty, err := s.isEmptyBySubdivision(p); empty || err != nil {
		return nil, err
	}
	if len(p.equations()) >= manyEquations {
		if pa, err := s.limited(min(diagonalLimit, s.meter.Left()/4)).guessDiagonal(p, g); ignoreSpent(err) != nil {
			return nil, err
		} else if pa != nil {
			return []*patch{pa}, nil
		}
	}
	pivots, err := s.pivots(p)
	if err != nil {
		return nil, err
	}
	if p.suitsZerodim(len(pivots) > 0) {
		if patches, done, err := s.searchCylinder(p, g); done || err != nil {
			return patches, err
		}
		p.zerodimTried = true
	}
	if p.isTangled() && !p.regularTried {
		if patches, err := s.limited(shortElimination).eliminate(p, pivots, g); !errors.Is(err, budget.ErrSpent) {
			return patches, err
		}
		left := s.meter.Left()
		if pa, err := s.limited(min(regularLimit, left/2)).guessRegular(p, g); ignoreSpent(err) != nil {
			return nil, err
		} else if pa != nil {
			return []*patch{pa}, nil
		}
		p.regularTried = left-s.meter.Left() > 10*shortElimination
	}
	return s.eliminate(p, pivots, g)
}

// Elimination gives the simplest samples, but its polynomials may grow beyond reach. From
// regularThreshold equations on, [solver.guessRegular] is tried once it has taken shortElimination.
const (
	regularThreshold = 3
	shortElimination = 100_000
)

// manyEquations is the number of equations from which algebra can take so long that wedges and
// the diagonal are tried before it. It is a judgement, and no measured crossover.
const manyEquations = 6

// eliminate searches p, whose pivots are given, by taking variables out of its equations.
func (s *solver) eliminate(p problem, pivots []pivot, g goal) ([]*patch, error) {
	switch {
	case len(pivots) > 0:
		return s.searchPivot(p, pivots[0], g)
	case len(p.equations()) == 1:
		return s.searchSurface(p, g)
	case len(p.equations()) == 2 && len(p.euclid) == 0:
		if patches, err := s.guessIntersection(p); patches != nil || err != nil {
			return patches, err
		}
	}
	return s.searchEuclid(p, g)
}

// A pivot is an equation, condition number k, solved for a variable that occurs
// in it to the first power.
type pivot struct {
	k int
	step
	// safe says that the denominator is known not to vanish.
	safe bool
	// growth estimates how much the step lengthens the other equations.
	growth int
}

// pivots returns all pivots of p, whose equations must be irreducible. Safe ones
// come first, then short ones, then those for late variables.
func (s *solver) pivots(p problem) ([]pivot, error) {
	var pivots []pivot
	known, equations := p.knownSigns(), p.equations()
	for _, k := range equations {
		f := p.conds[k].atoms[0]
		for _, v := range f.vars {
			if f.poly.Degree(v) > 1 {
				continue
			}
			pv := pivot{k: k, step: solveFor(f.poly, v)}
			den, err := s.factor(pv.den)
			if err != nil {
				return nil, err
			}
			pv.safe = p.isNonzero(den, known)
			for _, j := range equations {
				pv.growth += (f.degree - 1) * p.conds[j].atoms[0].poly.Degree(v)
			}
			pivots = append(pivots, pv)
		}
	}
	rank := func(pv pivot) []int {
		if pv.safe {
			return []int{pv.growth, 0, -pv.v}
		}
		return []int{pv.growth + 1, 1, -pv.v}
	}
	slices.SortStableFunc(pivots, func(a, b pivot) int { return slices.Compare(rank(a), rank(b)) })
	return pivots, nil
}

// vanishing returns the case of p in which the pivot's denominator is zero.
func (s *solver) vanishing(p problem, pv pivot) (problem, error) {
	return s.constrained(p.without(pv.k), each(Zero, pv.den, pv.num)...)
}

func (s *solver) searchPivot(p problem, pv pivot, g goal) ([]*patch, error) {
	solved := func(g goal) ([]*patch, error) { return s.searchAfter(p.without(pv.k), pv.step, g) }
	if pv.safe {
		return solved(g)
	}
	special, err := s.vanishing(p, pv)
	if err != nil {
		return nil, err
	}
	return union(g, solved, s.branch(special))
}

// searchEuclid works on two or more irreducible equations without a pivot. It takes one
// variable at a time, and divides until that occurs in one equation only. When no two
// equations are left to divide, they are triangular, and a shear makes the last variable a
// function of the others.
func (s *solver) searchEuclid(p problem, g goal) ([]*patch, error) {
	if len(p.euclid) > 0 {
		last := len(p.euclid) - 1
		if holding := p.equationsIn(p.euclid[last], p.euclid[:last]); len(holding) > 1 {
			return s.searchDivision(p, holding, g)
		}
	}
	best, bestDegree := -1, 0
	for _, v := range p.vars {
		if holding := p.equationsIn(v, p.euclid); len(holding) > 1 {
			if d := p.degree(holding[0], v) * p.degree(holding[1], v); best < 0 || d < bestDegree {
				best, bestDegree = v, d
			}
		}
	}
	if best < 0 {
		return s.searchSheared(p, g)
	}
	holding := p.equationsIn(best, p.euclid)
	p.euclid = append(slices.Clone(p.euclid), best)
	return s.searchDivision(p, holding, g)
}

// degree returns the degree in v of the irreducible equation number k.
func (p problem) degree(k, v int) int { return p.conds[k].atoms[0].poly.Degree(v) }

// equationsIn returns the positions of the equations in which v occurs and none of the
// finished variables does, by rising degree in v.
func (p problem) equationsIn(v int, finished []int) []int {
	holding := slices.DeleteFunc(p.equations(), func(k int) bool {
		return p.degree(k, v) == 0 || slices.ContainsFunc(finished, func(w int) bool { return p.degree(k, w) > 0 })
	})
	slices.SortStableFunc(holding, func(j, k int) int { return p.degree(j, v) - p.degree(k, v) })
	return holding
}

// searchDivision takes one step of Euclid's algorithm with the first two equations in
// holding. Where the leading coefficient of the first is not zero, the second is replaced by
// its remainder. Where it is zero, the first loses its leading term.
func (s *solver) searchDivision(p problem, holding []int, g goal) ([]*patch, error) {
	v := p.euclid[len(p.euclid)-1]
	f := p.conds[holding[0]].atoms[0].poly
	r, err := mfactor.PseudoRem(s.meter, p.conds[holding[1]].atoms[0].poly, f, v)
	if err != nil {
		return nil, err
	}
	lead := mfactor.Lead(f, v)
	tail := f.Sub(lead.Mul(mpoly.Var(s.n, v).Pow(f.Degree(v))))
	conds, err := s.conditions(Constraint{r, Zero}, Constraint{lead, NonZero}, Constraint{lead, Zero}, Constraint{tail, Zero})
	if err != nil {
		return nil, err
	}
	general := p.without(holding[1]).with(conds[:2]...)
	general.zerodimTried = p.zerodimTried
	return union(g, s.branch(general), s.branch(p.without(holding[0]).with(conds[2:]...)))
}

// searchSheared replaces w by w + k·v, where one equation alone holds v and
// another holds w. For all but finitely many k the new w tells apart the
// solutions in v and w, so Euclid's algorithm in v ends at degree 1.
func (s *solver) searchSheared(p problem, g goal) ([]*patch, error) {
	top := slices.IndexFunc(p.vars, func(v int) bool { return len(p.equationsIn(v, nil)) == 1 })
	if top < 0 { // an equation found on the way holds a finished variable
		p.euclid = nil
		return s.searchEuclid(p, g)
	}
	v, equations := p.vars[top], p.equations()
	other := equations[slices.IndexFunc(equations, func(k int) bool { return p.degree(k, v) == 0 })]
	w := p.conds[other].atoms[0].vars[0]
	p.shears++
	p.euclid = []int{v}
	sheared := mpoly.Var(s.n, w).Add(mpoly.Var(s.n, v).Scale(big.NewInt(int64(p.shears))))
	return s.searchAfter(p, step{w, sheared, mpoly.Int(s.n, 1)}, g)
}
