package document

import (
	"slices"

	"github.com/exnash/exnash/internal/solution"
)

// addTreeLists adds the outcomes, and makes sure that no list of a tree is null in JSON.
func (d *Solution) addTreeLists(outcomes []solution.Outcome) {
	d.Outcomes = solution.Map(outcomes, func(o solution.Outcome) solution.Outcome {
		return solution.Outcome{Path: noNilRows(o.Path), Equilibria: notNil(o.Equilibria), Families: notNil(o.Families)}
	})
	for k, c := range d.Components {
		d.Components[k].Equilibria, d.Components[k].Subsets = notNil(c.Equilibria), notNil(c.Subsets)
	}
	for k, u := range d.Undecided {
		d.Undecided[k].Support = noNilRows(u.Support)
	}
}

func notNil[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

// noNilRows returns the rows with an empty one for each player who has none.
func noNilRows[T any](rows [][]T) [][]T {
	if rows != nil && !slices.ContainsFunc(rows, func(row []T) bool { return row == nil }) {
		return rows
	}
	return solution.Map(rows, notNil)
}
