package qbar

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// Polynomials for sums, products and powers of roots come from power sums, by
// Newton's identities. Each root is first multiplied by its polynomial's
// leading coefficient, which makes all power sums integers.

// sumPoly returns a polynomial whose roots are the sums of a root of p and one of q.
func sumPoly(p, q poly.Poly) poly.Poly {
	n := p.Degree() * q.Degree()
	a, b := powerSums(p, q.Lead(), n), powerSums(q, p.Lead(), n)
	sums := bigint.Zeros(n + 1)
	for k := range sums {
		binomial := big.NewInt(1)
		for i := 0; i <= k; i++ {
			sums[k].Add(sums[k], bigint.Mul(bigint.Mul(a[i], binomial), b[k-i]))
			binomial.Quo(binomial.Mul(binomial, big.NewInt(int64(k-i))), big.NewInt(int64(i+1)))
		}
	}
	return fromPowerSums(sums, bigint.Mul(p.Lead(), q.Lead()))
}

// productPoly returns a polynomial whose roots are the products of a root of p
// and one of q.
func productPoly(p, q poly.Poly) poly.Poly {
	n := p.Degree() * q.Degree()
	sums := powerSums(p, big.NewInt(1), n)
	for k, b := range powerSums(q, big.NewInt(1), n) {
		sums[k].Mul(sums[k], b)
	}
	return fromPowerSums(sums, bigint.Mul(p.Lead(), q.Lead()))
}

// powerPoly returns a polynomial whose roots are the n-th powers of p's.
func powerPoly(p poly.Poly, n int) poly.Poly {
	if n == 1 {
		return p
	}
	all := powerSums(p, big.NewInt(1), n*p.Degree())
	sums := make([]*big.Int, len(p))
	for k := range sums {
		sums[k] = all[k*n]
	}
	return fromPowerSums(sums, bigint.Pow(p.Lead(), n))
}

// powerSums returns the sums of the powers 0 to n of scale·lead·α, over the
// roots α of p.
func powerSums(p poly.Poly, scale *big.Int, n int) []*big.Int {
	d := p.Degree()
	// monic[i] is the coefficient of x^(d−i) in the monic polynomial of those numbers.
	monic, power := make([]*big.Int, d+1), scale
	for i := 1; i <= d; i++ {
		monic[i] = bigint.Mul(p[d-i], power)
		power = bigint.Mul(power, bigint.Mul(scale, p.Lead()))
	}
	sums := []*big.Int{big.NewInt(int64(d))}
	for k := 1; k <= n; k++ {
		s := new(big.Int)
		if k <= d {
			s.Mul(monic[k], big.NewInt(int64(-k)))
		}
		for i := 1; i <= min(k-1, d); i++ {
			s.Sub(s, bigint.Mul(monic[i], sums[k-i]))
		}
		sums = append(sums, s)
	}
	return sums
}

// fromPowerSums returns the polynomial of degree len(sums)−1 whose roots,
// times scale, have the given power sums.
func fromPowerSums(sums []*big.Int, scale *big.Int) poly.Poly {
	n := len(sums) - 1
	monic := make(poly.Poly, n+1)
	monic[n] = big.NewInt(1)
	for k := 1; k <= n; k++ {
		c := new(big.Int)
		for i := 1; i <= k; i++ {
			c.Sub(c, bigint.Mul(sums[i], monic[n-k+i]))
		}
		monic[n-k] = c.Quo(c, big.NewInt(int64(k)))
	}
	return monic.Compose(poly.New(new(big.Int), scale)).Primitive()
}
