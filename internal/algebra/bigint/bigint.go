// Package bigint adds to math/big the few integer operations that the algebra
// packages share. Results are fresh values unless a function takes a receiver z.
package bigint

import (
	"math/big"
	"slices"

	"github.com/remyoudompheng/bigfft"
)

// Zeros returns n distinct integers that are zero.
func Zeros(n int) []*big.Int {
	values, list := make([]big.Int, n), make([]*big.Int, n)
	for i := range list {
		list[i] = &values[i]
	}
	return list
}

// Mul returns x·y, by FFT when both are very long.
func Mul(x, y *big.Int) *big.Int { return bigfft.Mul(x, y) }

// Pow returns xⁿ for n ≥ 0.
func Pow(x *big.Int, n int) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(n)), nil) }

// LCM returns the least common multiple of two positive integers.
func LCM(x, y *big.Int) *big.Int {
	z := new(big.Int).GCD(nil, nil, x, y)
	return z.Mul(z.Quo(x, z), y)
}

// Shift sets z to ⌊x·2ⁿ⌋ and returns z.
func Shift(z, x *big.Int, n int) *big.Int {
	if n >= 0 {
		return z.Lsh(x, uint(n))
	}
	return z.Rsh(x, uint(-n))
}

// ShiftUp sets z to ⌈x·2ⁿ⌉ and returns z.
func ShiftUp(z, x *big.Int, n int) *big.Int {
	return z.Neg(Shift(z, z.Neg(x), n))
}

// Dyadic returns m·2ᵉ. It avoids the gcd that big.Rat would compute.
func Dyadic(m *big.Int, e int) *big.Rat {
	r := new(big.Rat).SetInt(m)
	if m.Sign() == 0 {
		return r
	}
	shift := max(e, -int(m.TrailingZeroBits()))
	Shift(r.Num(), m, shift)
	r.Denom().Lsh(r.Denom(), uint(shift-e))
	return r
}

// Root returns ⌊x^(1/n)⌋ for x ≥ 0 and n ≥ 1.
func Root(x *big.Int, n int) *big.Int {
	switch {
	case n == 1 || x.Sign() == 0:
		return new(big.Int).Set(x)
	case n == 2:
		return new(big.Int).Sqrt(x)
	case x.BitLen() <= n:
		return big.NewInt(1)
	}
	// Newton's iteration falls to the root from any start above it. The root
	// of the leading half of x gives a start that is right to half the bits.
	half := max(x.BitLen()/n/2, 1)
	r := Root(new(big.Int).Rsh(x, uint(half*n)), n)
	r.Lsh(r.Add(r, big.NewInt(1)), uint(half))
	for {
		next := new(big.Int).Quo(x, Pow(r, n-1))
		next.Add(next, new(big.Int).Mul(r, big.NewInt(int64(n-1))))
		if next.Quo(next, big.NewInt(int64(n))).Cmp(r) >= 0 {
			return r
		}
		r = next
	}
}

// ExactRoot returns the integer r ≥ 0 with rⁿ = x, if there is one.
func ExactRoot(x *big.Int, n int) (r *big.Int, ok bool) {
	if x.Sign() < 0 {
		return nil, false
	}
	r = Root(x, n)
	return r, Pow(r, n).Cmp(x) == 0
}

// Symmetric sets z to the residue of x modulo m that lies in (−m/2, m/2] and
// returns z.
func Symmetric(z, x, m *big.Int) *big.Int {
	z.Mod(x, m)
	if other := new(big.Int).Sub(z, m); other.CmpAbs(z) < 0 {
		z.Set(other)
	}
	return z
}

// OverCommonDenominator returns the numerators of xs over their least common
// denominator, and that denominator.
func OverCommonDenominator(xs []*big.Rat) (numerators []*big.Int, denominator *big.Int) {
	denominator = big.NewInt(1)
	for _, x := range xs {
		if !x.IsInt() && x.Denom().Cmp(denominator) != 0 {
			denominator = LCM(denominator, x.Denom())
		}
	}
	numerators = Zeros(len(xs))
	for k, x := range xs {
		Numerator(numerators[k], x, denominator)
	}
	return numerators, denominator
}

// Numerator sets z to the numerator of x over a multiple of its denominator, and returns z.
func Numerator(z *big.Int, x *big.Rat, denominator *big.Int) *big.Int {
	if x.IsInt() {
		return z.Mul(x.Num(), denominator)
	}
	return z.Mul(x.Num(), new(big.Int).Quo(denominator, x.Denom()))
}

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

// SubtractMinima subtracts from each line of size numbers, stride apart, its least,
// and returns the bit length of the largest that remains.
func SubtractMinima(xs []*big.Int, size, stride int) (length int) {
	var least big.Int
	for block := 0; block < len(xs); block += size * stride {
		for base := block; base < block+stride; base++ {
			least.Set(xs[base])
			for k := base; k < block+size*stride; k += stride {
				if xs[k].Cmp(&least) < 0 {
					least.Set(xs[k])
				}
			}
			for k := base; k < block+size*stride; k += stride {
				length = max(length, xs[k].Sub(xs[k], &least).BitLen())
			}
		}
	}
	return length
}
