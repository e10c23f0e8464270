package interval

import (
	"math/big"
	"math/bits"

	"github.com/exnash/exnash/internal/algebra/bigint"
)

// rounded returns [lo, lo+width]·2^exp cut to prec bits. It keeps lo and width.
func rounded(lo, width *big.Int, exp int, prec uint) Real {
	cut := max(lo.BitLen(), width.BitLen()) - int(prec)
	if cut <= 0 {
		return Real{lo, width, exp}
	}
	hi := width.Add(lo, width)
	lo.Rsh(lo, uint(cut))
	bigint.ShiftUp(hi, hi, -cut)
	return Real{lo, hi.Sub(hi, lo), exp + cut}
}

// Round returns x with its ends cut to prec significant bits.
func (x Real) Round(prec uint) Real {
	lo, w := x.parts()
	return x.Coarsen(int(prec) - max(lo.BitLen(), w.BitLen()) - x.exp)
}

// Coarsen returns x with its ends moved out to multiples of 2^−bits.
func (x Real) Coarsen(bits int) Real {
	if x.exp >= -bits {
		return x
	}
	lo, hi := x.Scaled(bits)
	return Real{lo, hi.Sub(hi, lo), -bits}
}

// Neg returns −x.
func (x Real) Neg() Real {
	lo, w := x.parts()
	hi := new(big.Int).Add(lo, w)
	return Real{hi.Neg(hi), w, x.exp}
}

// Abs returns the absolute values of the points of x.
func (x Real) Abs() Real {
	switch sign, known := x.Sign(); {
	case !known:
		return x.Lower().Neg().Hull(x.Upper()).Hull(Real{})
	case sign < 0:
		return x.Neg()
	}
	return x
}

// Shift returns x·2ⁿ.
func (x Real) Shift(n int) Real { return Real{x.lo, x.width, x.exp + n} }

// Widen returns the points within |r| of x, for the largest |r| in radius.
func (x Real) Widen(radius Real, prec uint) Real { return x.Add(radius.Hull(radius.Neg()), prec) }

// Add returns x + y.
func (x Real) Add(y Real, prec uint) Real {
	switch {
	case x.IsZero():
		return y.Round(prec)
	case y.IsZero():
		return x.Round(prec)
	case x.exp < y.exp:
		x, y = y, x
	}
	shift := uint(x.exp - y.exp)
	lo, w := new(big.Int).Lsh(x.lo, shift), new(big.Int).Lsh(x.width, shift)
	return rounded(lo.Add(lo, y.lo), w.Add(w, y.width), y.exp, prec)
}

// Sub returns x − y.
func (x Real) Sub(y Real, prec uint) Real { return x.Add(y.Neg(), prec) }

// Mul returns x·y.
func (x Real) Mul(y Real, prec uint) Real {
	if x.IsZero() || y.IsZero() {
		return Real{}
	}
	// The four products of ends are corner plus 0, a, b and c.
	corner := bigint.Mul(x.lo, y.lo)
	a, b := new(big.Int).Mul(x.lo, y.width), new(big.Int).Mul(x.width, y.lo)
	c := new(big.Int).Mul(x.width, y.width)
	c.Add(c.Add(c, a), b)
	below := least(least(zero, a), least(b, c))
	above := greatest(greatest(zero, a), greatest(b, c))
	return rounded(corner.Add(corner, below), c.Sub(above, below), x.exp+y.exp, prec)
}

// MulInt returns x·n.
func (x Real) MulInt(n *big.Int, prec uint) Real { return x.Mul(FromBig(n), prec) }

// Sqr returns the squares of the points of x.
func (x Real) Sqr(prec uint) Real {
	x = x.Abs()
	return x.Mul(x, prec)
}

// Pow returns xⁿ for n ≥ 0.
func (x Real) Pow(n int, prec uint) Real {
	r := FromInt(1)
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		if r = r.Sqr(prec); n>>i&1 == 1 {
			r = r.Mul(x, prec)
		}
	}
	return r
}

// Quo returns x/y, unless y contains zero.
func (x Real) Quo(y Real, prec uint) (q Real, ok bool) {
	switch sign, _ := y.Sign(); {
	case sign == 0 || x.IsZero():
		return Real{}, sign != 0
	case sign < 0:
		x, y = x.Neg(), y.Neg()
	}
	xlo, xhi, _ := x.Dyadic()
	ylo, yhi, _ := y.Dyadic()
	shift := int(prec) + ylo.BitLen() - max(xlo.BitLen(), xhi.BitLen())
	// down returns the least quotient with the given numerator, rounded down.
	down := func(num *big.Int) *big.Int {
		den := yhi
		if num.Sign() < 0 {
			den = ylo
		}
		quotient, _ := divide(num, den, shift)
		return quotient
	}
	lo, hi := down(xlo), down(xhi.Neg(xhi))
	return Real{lo, hi.Sub(hi.Neg(hi), lo), x.exp - y.exp - shift}, true
}

// Sqrt returns the square roots of the points of x that are not negative.
func (x Real) Sqrt(prec uint) Real { return x.Root(2, prec) }

// Root returns the n-th roots, n ≥ 1, of the points of x that are not negative.
func (x Real) Root(n int, prec uint) Real {
	if x.IsZero() {
		return x
	}
	exp := x.Magnitude()/n - int(prec)
	lo, hi := x.Scaled(-exp * n)
	lo = bigint.Root(greatest(lo, zero), n)
	hi, exact := bigint.ExactRoot(greatest(hi, zero), n)
	if !exact {
		hi.Add(hi, one)
	}
	return Real{lo, hi.Sub(hi, lo), exp}
}

// Refined turns enclosures that converge as prec rises, and may fail while it is low, into
// enclosures of a width of at most 2^−bits. The result ends only if they do converge.
func Refined(enclose func(prec uint) (Real, bool)) func(bits uint) Real {
	return func(bits uint) Real {
		for guard := uint(16); ; guard *= 2 {
			x, ok := enclose(bits + guard)
			if ok && x.Narrow(bits) {
				return x
			}
			if ok {
				guard += min(uint(int(bits)-x.Accuracy())/2, 4*guard)
			}
		}
	}
}

// DetSign returns the sign that the determinants of all matrices in a square
// matrix of intervals share, if elimination shows that they do and that it is
// not zero. It overwrites the rows, and then leaves them upper triangular.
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
