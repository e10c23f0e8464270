package semialg

import (
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

const (
	// maxSubdivisionVars is the most variables in which subdivision is tried. It is a guess:
	// the boxes grow exponentially in number.
	maxSubdivisionVars = 5
	// subdivisionLimit bounds the work of one try.
	subdivisionLimit = 600_000
	// subdivisionThreshold is the number of terms from which subdivision is tried. It is no
	// crossover, since a try is wasted on a set that is not empty. BenchmarkProveEmpty shows
	// that on shorter problems success saves little, and on longer ones a great deal.
	subdivisionThreshold = 60
)

// isEmptyBySubdivision reports whether subdivision proves p empty. It succeeds where the
// conditions contradict each other by a margin, however high their degree.
func (s *solver) isEmptyBySubdivision(p problem) (bool, error) {
	conds := slices.DeleteFunc(slices.Clone(p.conds), func(c condition) bool { return c.signs == NonZero })
	terms := 0
	for _, a := range distinctAtoms(conds) {
		terms += len(a.poly.Terms())
	}
	if len(p.vars) > maxSubdivisionVars || terms < subdivisionThreshold || !p.confines(p.vars) {
		return false, nil
	}
	return s.subdivide(p.domain, conds)
}

// subdivide reports whether it cut the domain into boxes on each of which a condition fails.
func (s *solver) subdivide(domain bernstein.Domain, conds []condition) (bool, error) {
	atoms := distinctAtoms(conds)
	polys := make([]mpoly.Poly, len(atoms))
	for k, a := range atoms {
		polys[k] = a.poly
	}
	covered, err := domain.Cover(s.meter.Share(min(subdivisionLimit, s.meter.Left()/4)), polys, func(values []bernstein.Values) bool {
		return slices.ContainsFunc(conds, func(c condition) bool {
			signs := Positive
			for _, a := range c.atoms {
				signs = signs.times(values[slices.Index(atoms, a)])
			}
			return signs&c.signs == 0
		})
	})
	return covered, ignoreSpent(err)
}

// times returns the signs of the products of a number with a sign in s and one
// with the given values.
func (s Signs) times(values bernstein.Values) (product Signs) {
	if values.Positive {
		product |= s
	}
	if values.Negative {
		product |= s.flip()
	}
	if values.Zero {
		product |= Zero
	}
	return product
}
