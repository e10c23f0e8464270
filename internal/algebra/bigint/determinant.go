package bigint

import (
	"math/big"
	"slices"
)

// Determinant uses Bareiss's elimination, which overwrites the rows.
func Determinant(rows [][]*big.Int) *big.Int {
	sign, previous := 1, big.NewInt(1)
	var a, b, rest big.Int
	for k := range rows {
		best := slices.IndexFunc(rows[k:], func(row []*big.Int) bool { return row[k].Sign() != 0 })
		if best < 0 {
			return new(big.Int)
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
	return a.Mul(previous, big.NewInt(int64(sign)))
}
