// Package polytest makes the polynomials that tests in several packages share.
package polytest

import (
	"math/big"
	"math/rand/v2"

	"github.com/exnash/exnash/internal/algebra/poly"
)

// Int returns an integer of either sign and at most the given length.
func Int(r *rand.Rand, bits int) *big.Int {
	bytes := make([]byte, bits/8+1)
	for i := range bytes {
		bytes[i] = byte(r.Uint32())
	}
	n := new(big.Int).SetBytes(bytes)
	if n.Rsh(n, uint(8*len(bytes)-bits)); r.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

// Random returns a polynomial of exactly the given degree with coefficients of
// at most the given length.
func Random(r *rand.Rand, degree, bits int) poly.Poly {
	p := make(poly.Poly, degree+1)
	for i := range p {
		p[i] = Int(r, bits)
	}
	if p[degree].Sign() == 0 {
		p[degree].SetInt64(1)
	}
	return p
}

// SwinnertonDyer returns the minimal polynomial of the sum of the square roots
// of distinct primes. Modulo any prime its factors have degree 1 or 2.
func SwinnertonDyer(primes ...int64) poly.Poly {
	p, x := poly.FromInts(0, 1), poly.FromInts(0, 1)
	for _, prime := range primes {
		// p(x + √prime) = a + b·√prime
		var a, b poly.Poly
		q := big.NewInt(prime)
		for i := p.Degree(); i >= 0; i-- {
			a, b = a.Mul(x).Add(b.Scale(q)).Add(poly.New(p[i])), b.Mul(x).Add(a)
		}
		p = a.Mul(a).Sub(b.Mul(b).Scale(q))
	}
	return p
}

// Clustered returns a polynomial like those of large games: its coefficients
// are long, and its roots crowd around the unit interval.
func Clustered(r *rand.Rand, degree, bits int) poly.Poly {
	p := poly.FromInts(1)
	for p.Degree() < degree {
		den := Int(r, 30)
		den.SetBit(den.Abs(den), 30, 1)
		f := poly.New(new(big.Int).Sub(Int(r, 30), new(big.Int).Rsh(den, 1)), den)
		if p.Degree()+2 <= degree && r.IntN(4) > 0 {
			im := Int(r, 28)
			f = f.Mul(f).Add(poly.New(im.Mul(im, im)))
		}
		p = p.Mul(f)
	}
	return p.Scale(new(big.Int).Lsh(big.NewInt(1), uint(max(bits-p.BitLen(), 64)))).Add(Random(r, degree, 16))
}
