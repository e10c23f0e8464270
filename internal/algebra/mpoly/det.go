package mpoly

import (
	"context"
	"maps"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// Determinant returns the determinant of a square matrix, of 1 to 64 rows. It
// expands by minors, of which a dense matrix of n rows has 2^n.
func Determinant(rows [][]Poly) Poly {
	det, _ := DeterminantWithin(budget.Unlimited(context.Background()), rows)
	return det
}

// DeterminantWithin is [Determinant] for a matrix that may be too large. It
// fails when the meter does.
func DeterminantWithin(meter *budget.Meter, rows [][]Poly) (Poly, error) {
	vars := rows[0][0].vars
	minors := map[uint64]Poly{0: Int(vars, 1)} // of the rows so far, by set of columns
	for _, row := range rows {
		next := map[uint64]Poly{}
		for _, columns := range slices.Sorted(maps.Keys(minors)) {
			for j, entry := range row {
				if columns>>j&1 == 1 || entry.IsZero() {
					continue
				}
				if err := meter.Spend(int64(len(entry.terms)+vars) * int64(len(minors[columns].terms))); err != nil {
					return Poly{}, err
				}
				if bits.OnesCount64(columns>>j)%2 == 1 {
					entry = entry.Neg()
				}
				next[columns|1<<j] = next[columns|1<<j].Add(entry.Mul(minors[columns]))
			}
		}
		minors = next
	}
	return Zero(vars).Add(minors[1<<len(rows)-1]), nil
}
