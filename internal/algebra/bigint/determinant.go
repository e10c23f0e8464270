package bigint

import (
	"math/big"
	"slices"
)

// DeterminantSign returns the sign of a determinant by Bareiss's elimination,
// which overwrites the rows.
func DeterminantSign(rows [][]*big.Int) int {
	sign, previous := 1, big.NewInt(1)
	var a, b, rest big.Int
	for k := range rows {
		best := slices.IndexFunc(rows[k:], func(row []*big.Int) bool { return row[k].Sign() != 0 })
		if best < 0 {
			return 0
		}
		if best > 0 {
			rows[k], rows[k+best], sign = rows[k+best], rows[k], -sign
		}
		pivot := rows[k]
		for _, row := range rows[k+1:] {
			for j := k + 1; j < len(row); j++ {
				row[j].QuoRem(a.Sub(a.Mul(row[j], pivot[k]), b.Mul(row[k], pivot[j])), previous, &rest)
			}
		}
		previous = pivot[k]
	}
	return sign * previous.Sign()
}
