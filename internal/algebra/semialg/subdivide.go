package semialg

import (
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

const (
	// maxSubdivisionVars is the most variables in which subdivision is tried.
	maxSubdivisionVars = 5
	// subdivisionLimit bounds one try.
	subdivisionLimit = 600_000
	// subdivisionThreshold is the length of a problem below which algebra is faster.
	subdivisionThreshold = 60
)

// isEmptyBySubdivision reports whether subdivision proves p empty. It succeeds where the
// conditions contradict each other by a margin, however high their degree.
func (s *solver) isEmptyBySubdivision(p problem) (bool, error) {
	conds := slices.DeleteFunc(slices.Clone(p.conds), func(c condition) bool { return c.signs == NonZero })
	atoms := distinctAtoms(conds)
	polys, terms := make([]mpoly.Poly, len(atoms)), 0
	for k, a := range atoms {
		polys[k], terms = a.poly, terms+len(a.poly.Terms())
	}
	if len(p.vars) > maxSubdivisionVars || terms < subdivisionThreshold || !p.confines(p.vars) {
		return false, nil
	}
	covered, err := p.domain.Cover(s.meter.Share(min(subdivisionLimit, s.meter.Left()/4)), polys, func(values []bernstein.Values) bool {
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
