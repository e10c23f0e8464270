package semialg

import "slices"

// pivotCharts solves an equation of c for a variable, if possible one whose coefficient does
// not vanish in c. If the charts after that still have an equation in several variables, it
// tries the other pivots. If all leave one, it takes the charts with the fewest terms, which
// may be c itself.
func (s *solver) pivotCharts(c chart) ([]chart, error) {
	pivots, err := s.pivots(c.problem)
	if len(pivots) == 0 || err != nil {
		return []chart{c}, err
	}
	promising := c.patch.degree() <= maxSolvedDegree
	count := len(c.equations())
	if dependent := count+c.patch.dimension() > len(c.vars); c.isTangled() && (c.patch.degree() > 1 || dependent && count >= manyEquations) {
		// The degree says little here, since the sample may not have come from elimination.
		bare := c.problem
		bare.conds = slices.DeleteFunc(slices.Clone(c.conds), func(d condition) bool { return !d.isEquation() })
		if promising, err = s.limited(tangledLimit).isSolvedByPivots(bare); ignoreSpent(err) != nil {
			return nil, err
		}
	}
	if !promising {
		return []chart{c}, nil
	}
	var best []chart
	trial, prover := s, s.limited(2*questionLimit)
	for _, pv := range pivots {
		var charts []chart
		safe, err := prover.isProvedSafe(c.problem, pv)
		if safe {
			charts, err = trial.chartsAfter(c, pv.k, pv.step)
		}
		switch {
		case ignoreSpent(err) != nil:
			return nil, err
		case !safe || err != nil:
		case !slices.ContainsFunc(charts, chart.isImplicit):
			return charts, nil
		case best == nil:
			best, trial = charts, s.on(s.retries.Share(s.meter.Left()))
			prover = trial
		case length(charts...) < length(best...):
			best = charts
		}
	}
	if best == nil {
		if best, err = s.splitCharts(c, pivots[0]); err != nil {
			return nil, err
		}
	}
	if slices.ContainsFunc(best, chart.isImplicit) && length(best...) > length(c)+termsPerParameter {
		return []chart{c}, nil
	}
	return best, nil
}

// isSolvedByPivots reports whether some sequence of pivots and choices of a factor leaves at
// most one short equation in several variables. It only tells whether charts are worth their work.
func (s *solver) isSolvedByPivots(p problem) (bool, error) {
	defer s.leave()
	if err := s.enter(p); err != nil {
		return false, err
	}
	p, ok := p.simplify()
	if !ok {
		return false, nil
	}
	if equations, _ := split(p.conds); !p.isImplicit() || len(equations) == 1 && countTerms(equations) <= shortEquation {
		return true, nil
	}
	if k := p.reducible(); k >= 0 {
		for _, a := range p.conds[k].atoms {
			if solved, err := s.isSolvedByPivots(p.without(k).with(a.is(Zero))); solved || err != nil {
				return solved, err
			}
		}
		return false, nil
	}
	pivots, err := s.pivots(p)
	for k := 0; k < len(pivots) && err == nil; k++ {
		var q problem
		if q, err = s.substitute(p.without(pivots[k].k), pivots[k].step); err == nil {
			if ok, err = s.isSolvedByPivots(q); ok {
				return true, nil
			}
		}
	}
	return false, err
}

// shortEquation is the most terms of an equation that reads well. It is a judgement.
const shortEquation = 8

// maxSolvedDegree is the degree of a sample beyond which no pivot is tried, since
// elimination would only end in a long equation. It is a judgement of readability.
const maxSolvedDegree = 6

// termsPerParameter is by how many terms a description may grow if it loses a parameter but
// keeps an equation. It is a judgement of readability.
const termsPerParameter = 12

// length returns the number of terms in the charts' conditions and steps.
func length(charts ...chart) (terms int) {
	for _, c := range charts {
		for _, cond := range c.conds {
			for _, a := range cond.atoms {
				terms += len(a.poly.Terms())
			}
		}
		for _, st := range c.steps {
			terms += len(st.num.Terms()) + len(st.den.Terms())
		}
	}
	return terms
}

// splitCharts returns the charts after a pivot, and those where its coefficient
// vanishes.
func (s *solver) splitCharts(c chart, pv pivot) ([]chart, error) {
	solved, err := s.chartsAfter(c, pv.k, pv.step)
	if err != nil {
		return nil, err
	}
	special, err := s.vanishing(c.problem, pv)
	if err != nil {
		return nil, err
	}
	rest, err := s.chartsOfAll(c, special)
	return append(solved, rest...), err
}

// isProvedSafe reports whether the pivot's coefficient was proved not to vanish in p.
func (s *solver) isProvedSafe(p problem, pv pivot) (bool, error) {
	if pv.safe {
		return true, nil
	}
	special, err := s.vanishing(p, pv)
	if err != nil {
		return false, ignoreSpent(err)
	}
	return s.isEmpty(special, questionLimit)
}

// isImplicit reports whether an equation ties several variables of p together.
func (p problem) isImplicit() bool {
	return slices.ContainsFunc(p.conds, func(d condition) bool { return d.isEquation() && len(d.variables()) > 1 })
}
