package semialg

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// Limits on the work that only makes a description easier to read.
const (
	// describeLimit bounds the solving of one set's equations, and again the
	// tidying of the result. What is left unsolved stays in the description.
	describeLimit = 30_000_000
	// questionLimit bounds one question, such as whether an inequality is
	// redundant. Without an answer, the description stays as it is.
	questionLimit = 1_500_000
	// quickQuestion is the work after which a question is first put to floating point.
	quickQuestion = 10_000
	// Where [problem.isTangled], long tries seldom succeed. There tangledLimit bounds a
	// whole task, such as pruning.
	tangledLimit = 150_000
	// looseLimit replaces questionLimit where [solver.isLoose].
	looseLimit = 60_000
)

// Solve decides a set. The pieces of an infinite one give formulas for the
// outputs, which are polynomials in the set's variables. The solution depends on
// the arguments alone. The error is [budget.ErrSpent] or that of the context.
func Solve(m *budget.Meter, set Set, outputs []mpoly.Poly) (Solution, error) {
	s, p, err := newSolver(m, set)
	if err != nil {
		return Solution{}, err
	}
	patches, err := s.search(p, goal{})
	if err != nil {
		return Solution{}, err
	}
	if len(patches) > 0 && patches[0].dimension() > 0 {
		pieces, err := s.pieces(p, patches[0], outputs)
		return Solution{Pieces: pieces}, err
	}
	points, err := pointsOf(m, patches)
	return Solution{Points: points}, err
}

// Points is [Solve] for a caller who has no use for pieces. It reports whether the set is proved finite.
func Points(m *budget.Meter, set Set) (points []Point, finite bool, err error) {
	s, p, err := newSolver(m, set)
	if err != nil {
		return nil, false, err
	}
	patches, err := s.search(p, goal{})
	if err != nil || len(patches) > 0 && patches[0].dimension() > 0 {
		return nil, false, err
	}
	points, err = pointsOf(m, patches)
	return points, err == nil, err
}

func pointsOf(m *budget.Meter, patches []*patch) (points []Point, err error) {
	points = make([]Point, len(patches))
	for k, pa := range patches {
		if points[k], err = pa.point(m); err != nil {
			return nil, err
		}
	}
	return points, nil
}

// A chart is a part of a set: what is left of it after some variables were
// replaced, in this order.
type chart struct {
	problem
	steps []step
	// patch has the largest dimension in the problem.
	patch *patch
}

// pieces describes the infinite set p, in which a largest patch is given.
func (s *solver) pieces(p problem, largest *patch, outputs []mpoly.Poly) ([]*Piece, error) {
	charts, err := s.limited(min(describeLimit, s.meter.Left()/3)).charts(chart{problem: p})
	var pieces []*Piece
	if err == nil {
		pieces, err = s.limited(min(describeLimit, s.meter.Left()/2)).describeAll(charts, outputs)
	}
	if !errors.Is(err, budget.ErrSpent) {
		return pieces, err
	}
	p, _ = p.simplify()
	return s.describeAll([]chart{{problem: p, patch: largest}}, outputs)
}

// describeAll describes the charts, the largest first, leaving out those that are
// proved to lie in another.
func (s *solver) describeAll(charts []chart, outputs []mpoly.Poly) ([]*Piece, error) {
	slices.SortStableFunc(charts, func(a, b chart) int { return b.patch.dimension() - a.patch.dimension() })
	pieces := make([]*Piece, len(charts))
	for k, c := range charts {
		var err error
		if pieces[k], err = s.describe(c, outputs); err != nil {
			return nil, err
		}
	}
	for k := len(pieces) - 1; k >= 0; k-- {
		for j, other := range pieces {
			if j == k || other.Dimension < pieces[k].Dimension {
				continue
			}
			if inside, err := pieces[k].Within(s.meter, other.Constraints()); err != nil {
				return nil, err
			} else if inside {
				pieces = slices.Delete(pieces, k, k+1)
				break
			}
		}
	}
	return pieces, nil
}

// charts covers c by charts in which the equations are solved as far as that
// takes only rational functions.
func (s *solver) charts(c chart) ([]chart, error) {
	defer s.leave()
	if err := s.enter(c.problem); err != nil {
		return nil, err
	}
	var ok bool
	if c.problem, ok = c.simplify(); !ok {
		return nil, nil
	}
	if st, k, ok := c.linearStep(); ok {
		return s.chartsAfter(c, k, st)
	}
	patches, err := s.search(c.problem, goal{})
	if len(patches) == 0 || err != nil {
		return nil, err
	}
	c.patch = patches[0]
	if len(c.equations()) == 0 && c.patch.dimension() == len(c.vars) {
		return []chart{c}, nil
	}
	charts, err := s.refine(c, patches)
	if err != nil {
		return []chart{c}, ignoreSpent(err)
	}
	return charts, nil
}

// refine is [solver.charts] for a chart that is not empty and has equations or no interior.
// The patches are the result of searching it.
func (s *solver) refine(c chart, patches []*patch) ([]chart, error) {
	cases, err := s.rationalCases(c.problem, patches)
	if cases == nil && err == nil {
		cases, err = s.simplerCases(c)
	}
	if err != nil {
		return nil, err
	} else if cases != nil {
		return s.chartsOfAll(c, cases...)
	}
	return s.pivotCharts(c)
}

// chartsAfter goes on with c when the step has solved its condition number k.
func (s *solver) chartsAfter(c chart, k int, st step) ([]chart, error) {
	p, err := s.substitute(c.without(k), st)
	if err != nil {
		return nil, err
	}
	return s.charts(chart{problem: p, steps: append(slices.Clone(c.steps), st)})
}

// chartsOfAll goes on with cases that cover c.
func (s *solver) chartsOfAll(c chart, cases ...problem) (all []chart, err error) {
	for k := 0; k < len(cases) && err == nil; k++ {
		var charts []chart
		charts, err = s.charts(chart{problem: cases[k], steps: c.steps})
		all = append(all, charts...)
	}
	return all, err
}

// rationalCases returns a case for each point, if the patches are rational points.
func (s *solver) rationalCases(p problem, patches []*patch) ([]problem, error) {
	var cases []problem
	for _, pa := range patches {
		if pa.dimension() > 0 || len(pa.chosen) > 0 {
			return nil, nil
		}
		x, err := pa.point(s.meter)
		if err != nil {
			return nil, err
		}
		values := make([]*big.Rat, len(p.vars))
		for k, v := range p.vars {
			values[k] = x.Rats[v]
		}
		fixed, err := s.fixed(p, p.vars, values...)
		if err != nil {
			return nil, err
		}
		cases = append(cases, fixed)
	}
	return cases, nil
}

// simplerCases returns cases with more or simpler equations that cover c, or nil.
// Unlike those of a search they may overlap, which saves their descriptions from
// excluding each other.
func (s *solver) simplerCases(c chart) (cases []problem, err error) {
	if k := c.reducible(); k >= 0 {
		for _, a := range c.conds[k].atoms {
			cases = append(cases, c.without(k).with(a.is(Zero)))
		}
		return cases, nil
	}
	if q, changed, err := s.combine(c.problem); changed || err != nil {
		return []problem{q}, err
	}
	for _, cond := range c.conds {
		if !cond.isWeak() {
			continue
		}
		tight := c.with(cond.is(Zero))
		if always, err := s.isEmpty(c.with(cond.is(NonZero)), questionLimit); always || err != nil {
			return []problem{tight}, err
		}
		cases = append(cases, tight)
	}
	if len(c.equations()) > 0 {
		return s.onlySymmetricCase(c.problem)
	}
	return cases, nil // c has no interior, so one inequality or another is tight
}

// onlySymmetricCase returns the case of [solver.symmetricCases] that holds all of p, if
// one does.
func (s *solver) onlySymmetricCase(p problem) ([]problem, error) {
	cases, err := s.symmetricCases(p)
	for k, other := range cases {
		if empty, err := s.isEmpty(other, questionLimit); empty || err != nil {
			return cases[1-k : 2-k], err
		}
	}
	return nil, err
}
