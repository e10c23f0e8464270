package semialg

import (
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// A Corner is a point of a closed simplex, as weights on its variables and then on their
// remainder. Their sum is at most 2^[maxCuts].
type Corner []int64

// Probabilities returns the weights over their sum, each correctly rounded.
func (c Corner) Probabilities() []float64 {
	var sum int64
	for _, weight := range c {
		sum += weight
	}
	probabilities := make([]float64, len(c))
	for k, weight := range c {
		probabilities[k] = float64(weight) / float64(sum)
	}
	return probabilities
}

func (c Corner) squaredDistance(d Corner) float64 {
	difference := c.Probabilities()
	for k, p := range d.Probabilities() {
		difference[k] -= p
	}
	return dot(difference, difference)
}

// sparseTerms is the mean number of terms, in odds, up to which a Gröbner basis is taken to be
// faster than wedges. It is a judgement, and no measured crossover.
const sparseTerms = 3

// CoverByWedges reports whether it cut the domain into wedges each of which holds no point of
// the set, or is accepted. accept gets the corners of each simplex, and answers for their
// convex hulls. It is not asked about a wedge with a vertex on a wall that meets the weak form of
// all conditions: those are what wedges are for. The error is [budget.ErrSpent], that of the
// context or that of accept. It does not try if the equations are many and sparse, or if the set
// seems to have a singular point.
func CoverByWedges(m *budget.Meter, set Set, accept func([][]Corner) (bool, error)) (bool, error) {
	s, p, err := newSolver(m, set)
	if err != nil {
		return false, err
	}
	p, ok := p.simplify()
	if !ok {
		return true, nil
	}
	w := s.wholeWedge(p)
	if len(w.forms) == 0 {
		return false, nil
	}
	if equations := s.inOdds(p).equations; len(equations) >= manyEquations && countTerms(equations) <= sparseTerms*len(equations) {
		return false, nil
	}
	if x, err := s.proposeSingular(p); x != nil || err != nil {
		return false, err
	}
	return w.isCovered(m, 0, func(w wedge) (bool, error) {
		if w.touchesWall() {
			return false, nil
		}
		return accept(w.corners)
	})
}

// touchesWall reports whether a vertex on a wall meets the weak form of all conditions.
func (w wedge) touchesWall() bool {
	for vertex := range w.stride(len(w.sizes)) {
		if slices.ContainsFunc(w.forms, func(f multilinear) bool {
			sign := f.values[vertex].Sign()
			return sign < 0 || sign > 0 && f.isEquation()
		}) {
			continue
		}
		for i, corners := range w.corners {
			if slices.Contains(corners[w.corner(vertex, i)], 0) {
				return true
			}
		}
	}
	return false
}
