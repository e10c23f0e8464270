package interval

// DetSign returns the sign that the determinants of all matrices in a square
// matrix of intervals share, if elimination shows that they do and that it is
// not zero. It overwrites the rows.
func DetSign(rows [][]Real, prec uint) (sign int, known bool) {
	sign = 1
	for k := range rows {
		best := -1
		for i := k; i < len(rows); i++ {
			if x := rows[i][k]; !x.ContainsZero() && (best < 0 || x.Magnitude() > rows[best][k].Magnitude()) {
				best = i
			}
		}
		if best < 0 {
			return 0, false
		}
		if best != k {
			rows[k], rows[best], sign = rows[best], rows[k], -sign
		}
		pivotSign, _ := rows[k][k].Sign()
		sign *= pivotSign
		for _, row := range rows[k+1:] {
			if row[k].IsZero() {
				continue
			}
			factor, _ := row[k].Quo(rows[k][k], prec)
			for j := k + 1; j < len(row); j++ {
				row[j] = row[j].Sub(factor.Mul(rows[k][j], prec), prec)
			}
		}
	}
	return sign, true
}
