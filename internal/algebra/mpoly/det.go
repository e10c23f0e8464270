package mpoly

import (
	"maps"
	"math/bits"
	"slices"
)

// Determinant returns the determinant of a square matrix, of 1 to 64 rows. It
// expands by minors, of which a dense matrix of n rows has 2^n.
func Determinant(rows [][]Poly) Poly {
	vars := rows[0][0].vars
	minors := map[uint64]Poly{0: Int(vars, 1)} // of the rows so far, by set of columns
	for _, row := range rows {
		next := map[uint64]Poly{}
		for _, columns := range slices.Sorted(maps.Keys(minors)) {
			for j, entry := range row {
				if columns>>j&1 == 1 || entry.IsZero() {
					continue
				}
				if bits.OnesCount64(columns>>j)%2 == 1 {
					entry = entry.Neg()
				}
				next[columns|1<<j] = next[columns|1<<j].Add(entry.Mul(minors[columns]))
			}
		}
		minors = next
	}
	return Zero(vars).Add(minors[1<<len(rows)-1])
}
