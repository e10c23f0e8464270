package semialg

import "github.com/exnash/exnash/internal/algebra/budget"

// Sample returns one point of a set, unless it proves the set empty. The error is
// [budget.ErrSpent] or that of the context.
func Sample(m *budget.Meter, set Set) (x Point, found bool, err error) {
	s, p, err := newSolver(m, set)
	if err != nil {
		return x, false, err
	}
	patches, err := s.search(p, goal{first: true})
	if err != nil || len(patches) == 0 {
		return x, false, err
	}
	x, err = patches[0].point(m)
	return x, err == nil, err
}
