package symmetry

import "github.com/exnash/exnash/internal/algebra/perm"

// A Map sends strategy s of player i to strategy Strategies[i][s] of player Players[i]. A
// symmetry is one to one. The map from a table's players to their roles is not.
type Map struct {
	Players    []int   `json:"players"`
	Strategies [][]int `json:"strategies"`
}

// Pull returns the profile that has, for each strategy, what rows has where m sends it.
func Pull[T any](m Map, rows [][]T) [][]T {
	pulled := make([][]T, len(m.Players))
	for i, j := range m.Players {
		if pulled[i] = rows[j]; !perm.Perm(m.Strategies[i]).IsIdentity() {
			pulled[i] = make([]T, len(rows[j]))
			for s, t := range m.Strategies[i] {
				pulled[i][s] = rows[j][t]
			}
		}
	}
	return pulled
}

// Image returns the profile into which a symmetry turns rows.
func Image[T any](m Map, rows [][]T) [][]T { return Pull(m.Inverse(), rows) }

// Inverse returns the symmetry that undoes m.
func (m Map) Inverse() Map {
	inverse := Map{perm.Perm(m.Players).Inverse(), make([][]int, len(m.Players))}
	for i, j := range m.Players {
		inverse.Strategies[j] = perm.Perm(m.Strategies[i]).Inverse()
	}
	return inverse
}

// Then returns the map that applies m and then next.
func (m Map) Then(next Map) Map {
	both := Map{make([]int, len(m.Players)), make([][]int, len(m.Players))}
	for i, j := range m.Players {
		both.Players[i], both.Strategies[i] = next.Players[j], perm.Perm(m.Strategies[i]).Then(next.Strategies[j])
	}
	return both
}
