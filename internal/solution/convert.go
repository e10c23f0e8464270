package solution

import "github.com/exnash/exnash/internal/algebra/qbar"

// Map converts each item. Its list is never nil, so never null in JSON.
func Map[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for k, item := range items {
		converted[k] = convert(item)
	}
	return converted
}

// MapRows is [Map] for a list of lists, such as a mixed profile.
func MapRows[From, To any](rows [][]From, convert func(From) To) [][]To {
	return Map(rows, func(row []From) []To { return Map(row, convert) })
}

// MapShared returns a function like [MapRows] that converts a mixed strategy only the first
// time that it meets its slice. Ties between two players can pair thousands of strategies
// with thousands, and the equilibria then share those slices.
func MapShared[To any](convert func(qbar.Real) To) func(mixed [][]qbar.Real) [][]To {
	known := map[*qbar.Real][]To{}
	return func(mixed [][]qbar.Real) [][]To {
		return Map(mixed, func(own []qbar.Real) []To {
			if len(own) == 0 {
				return []To{}
			}
			if known[&own[0]] == nil {
				known[&own[0]] = Map(own, convert)
			}
			return known[&own[0]]
		})
	}
}
