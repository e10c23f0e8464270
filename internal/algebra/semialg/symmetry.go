package semialg

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// combine looks for two equations of which a sum or difference falls into
// factors of lower degree, as happens where they are images under a symmetry.
// That combination replaces one of them. All equations must be irreducible.
//
// Each change lowers [problem.degreeSum]. A step of Euclid's algorithm may raise that, so
// combine does nothing while the algorithm runs: it could undo the step.
func (s *solver) combine(p problem) (q problem, changed bool, err error) {
	if len(p.euclid) > 0 {
		return p, false, nil
	}
	equations := p.equations()
	for at, k := range equations {
		for _, j := range equations[:at] {
			f, g := p.conds[j].atoms[0], p.conds[k].atoms[0]
			if f.degree != g.degree {
				continue
			}
			for _, h := range combinations(f.poly, g.poly) {
				factors, err := s.factor(h)
				if err != nil {
					return p, false, err
				}
				if slices.ContainsFunc(factors.atoms, func(a *atom) bool { return a.degree >= g.degree && a.sign == 0 }) {
					continue
				}
				if q, ok := p.without(k).with(factors.is(Zero)).simplify(); !ok {
					return p.with(condition{}), true, nil
				} else if q.degreeSum() < p.degreeSum() {
					return q, true, nil
				}
			}
		}
	}
	return p, false, nil
}

// maxCombinedTerms keeps combine from factoring long polynomials that do not look like mirror
// images. Mostly they come from elimination and have lost their symmetry. It is a limit on
// work, like the other constants of this file, and not a measured crossover.
const maxCombinedTerms = 300

// degreeSum returns the sum, over the equations, of the highest degree of a factor.
func (p problem) degreeSum() int {
	degreeSum := 0
	for _, k := range p.equations() {
		degreeSum += slices.MaxFunc(p.conds[k].atoms, func(a, b *atom) int { return a.degree - b.degree }).degree
	}
	return degreeSum
}

// maxRatiosTried is the number of combinations up to which all are tried.
const maxRatiosTried = 4

// combinations returns combinations of f and g in which terms cancel: all if
// they are few, else those that cancel most. If f and g are long, they must be equally
// long and all terms that they share must cancel at once.
func combinations(f, g mpoly.Poly) []mpoly.Poly {
	long := len(f.Terms())+len(g.Terms()) > maxCombinedTerms
	if long && len(f.Terms()) != len(g.Terms()) {
		return nil
	}
	var ratios []*big.Rat
	var scores []int
	for _, t := range f.Terms() {
		j, shared := slices.BinarySearchFunc(g.Terms(), t, func(a, b mpoly.Term) int { return slices.Compare(b.Exp, a.Exp) })
		if !shared {
			continue
		}
		ratio := new(big.Rat).SetFrac(t.Coeff, g.Terms()[j].Coeff)
		k := slices.IndexFunc(ratios, func(r *big.Rat) bool { return r.Cmp(ratio) == 0 })
		if k < 0 {
			k, ratios, scores = len(ratios), append(ratios, ratio), append(scores, 0)
		}
		if scores[k]++; long && k > 0 {
			return nil
		}
	}
	var found []mpoly.Poly
	for k, r := range ratios {
		if len(ratios) <= maxRatiosTried || scores[k] == slices.Max(scores) && scores[k] > 1 {
			found = append(found, f.Scale(r.Denom()).Sub(g.Scale(r.Num())))
		}
	}
	return found
}

// maxSymmetricGroup is the largest group that [solver.symmetricCases] looks at, since it
// expands determinants of that size.
const maxSymmetricGroup = 4

// symmetricCases splits p, if two groups x and y of its domain both solve the same
// square linear system M·z + b = 0, as the strategies of two players who face
// the same choice do. Either det M ≠ 0 and x = y, or every maximal minor of (M b)
// vanishes. It returns nil if there are no such groups.
func (s *solver) symmetricCases(p problem) ([]problem, error) {
	for k, y := range p.domain {
		for _, x := range p.domain[:k] {
			pair := [2]int{x[0], y[0]}
			if len(x) != len(y) || len(y) > maxSymmetricGroup || slices.Contains(p.splitPairs, pair) {
				continue
			}
			rows, err := s.sharedRows(p, x, y)
			if err != nil {
				return nil, err
			}
			if len(rows) >= len(y) {
				p.splitPairs = append(slices.Clone(p.splitPairs), pair)
				if cases, err := s.splitByRank(p, x, y, rows[:len(y)]); cases != nil || err != nil {
					return cases, err
				}
			}
		}
	}
	return nil, nil
}

// sharedRows returns the equations that are linear in y and also hold with x in
// place of y, each as the coefficients of y followed by the rest.
func (s *solver) sharedRows(p problem, x, y []int) (rows [][]mpoly.Poly, err error) {
	known := p.knownSigns()
	for _, k := range p.equations() {
		f := p.conds[k].constraint().Poly
		if len(f.Terms()) > maxCombinedTerms {
			continue
		}
		row := linearForm(f, y)
		if row == nil {
			continue
		}
		image := row[len(y)]
		for j, v := range x {
			image = image.Add(row[j].Mul(mpoly.Var(s.n, v)))
		}
		factors, err := s.factor(image)
		if err != nil {
			return nil, err
		}
		if factors.sign == 0 || slices.ContainsFunc(factors.atoms, func(a *atom) bool { return known.excluded[a] == NonZero }) {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// linearForm returns the coefficients of the variables in f and then the rest of
// f, or nil unless f has degree 1 in them jointly.
func linearForm(f mpoly.Poly, vars []int) []mpoly.Poly {
	var row []mpoly.Poly
	rest := f
	for _, v := range vars {
		c := f.Derivative(v)
		if slices.ContainsFunc(vars, func(w int) bool { return c.Degree(w) > 0 }) {
			return nil
		}
		row, rest = append(row, c), rest.Sub(c.Mul(mpoly.Var(f.NumVars(), v)))
	}
	if rest.Equal(f) {
		return nil
	}
	return append(row, rest)
}

// splitByRank returns the two cases of [solver.symmetricCases], or nil if det M is the zero
// polynomial or too long to expand.
func (s *solver) splitByRank(p problem, x, y []int, rows [][]mpoly.Poly) ([]problem, error) {
	cost, minors := int64(1), make([]mpoly.Poly, len(y)+1)
	for _, row := range rows {
		cost *= int64(len(slices.MaxFunc(row, func(f, g mpoly.Poly) int { return len(f.Terms()) - len(g.Terms()) }).Terms()))
	}
	if cost > maxMinorTerms {
		return nil, nil
	}
	for skip := range minors {
		square := make([][]mpoly.Poly, len(rows))
		for k, row := range rows {
			square[k] = slices.Concat(row[:skip], row[skip+1:])
		}
		minors[skip] = mpoly.Determinant(square)
	}
	if err := s.meter.Spend(cost * int64(len(minors)<<len(y))); err != nil || minors[len(y)].IsZero() {
		return nil, err
	}
	regular := []Constraint{{minors[len(y)], NonZero}}
	for k, v := range y {
		regular = append(regular, Constraint{mpoly.Var(s.n, v).Sub(mpoly.Var(s.n, x[k])), Zero})
	}
	conds, err := s.conditions(slices.Concat(regular, each(Zero, minors...))...)
	if err != nil {
		return nil, err
	}
	return []problem{p.with(conds[:len(regular)]...), p.with(conds[len(regular):]...)}, nil
}

// maxMinorTerms bounds the products in the expansion of a determinant.
const maxMinorTerms = 5000
