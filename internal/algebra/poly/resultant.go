package poly

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// Resultant returns the determinant of the Sylvester matrix of p and q, or 0
// if either is zero. It follows the subresultant remainder sequence.
func Resultant(p, q Poly) *big.Int {
	if p.IsZero() || q.IsZero() {
		return new(big.Int)
	}
	negate := false
	if len(p) < len(q) {
		p, q, negate = q, p, p.Degree()&q.Degree()&1 == 1
	}
	g, h := big.NewInt(1), big.NewInt(1)
	for q.Degree() > 0 {
		negate = negate != (p.Degree()&q.Degree()&1 == 1)
		gap := p.Degree() - q.Degree()
		p, q = q, p.PseudoRem(q).QuoInt(bigint.Mul(g, bigint.Pow(h, gap)))
		g = p.Lead()
		h = nextPrincipal(g, h, gap)
	}
	if q.IsZero() {
		return new(big.Int)
	}
	h = nextPrincipal(q.Lead(), h, p.Degree())
	if negate {
		h.Neg(h)
	}
	return h
}

// nextPrincipal returns g^gap / h^(gap−1).
func nextPrincipal(g, h *big.Int, gap int) *big.Int {
	if gap == 0 {
		return h
	}
	z := bigint.Pow(g, gap)
	return z.Quo(z, bigint.Pow(h, gap-1))
}

// Discriminant returns the discriminant of a polynomial of degree at least 1.
func (p Poly) Discriminant() *big.Int {
	if p.Degree() == 2 {
		d, t := new(big.Int).Mul(p[1], p[1]), new(big.Int).Mul(p[0], p[2])
		return d.Sub(d, t.Lsh(t, 2))
	}
	d := Resultant(p, p.Derivative())
	if p.Degree()&2 != 0 {
		d.Neg(d)
	}
	return d.Quo(d, p.Lead())
}

// modularThreshold is the degree from which DiscriminantContext works modulo primes. It lies
// somewhat below the crossover in BenchmarkDiscriminant, and only that way can be cancelled.
const modularThreshold = 12

// DiscriminantContext is [Poly.Discriminant] for high degrees, and can be
// cancelled.
func (p Poly) DiscriminantContext(ctx context.Context) (*big.Int, error) {
	if p.Degree() < modularThreshold {
		return p.Discriminant(), nil
	}
	return p.modularDiscriminant(ctx)
}

// modularDiscriminant joins the images modulo enough primes to pass Hadamard's bound.
func (p Poly) modularDiscriminant(ctx context.Context) (*big.Int, error) {
	n := p.Degree()
	// Each of the 2n−1 rows of the Sylvester matrix is shorter than (n+1)²·max|pᵢ|.
	need := (2*n-1)*(p.BitLen()+2*bits.Len(uint(n+1))) + 2
	var crt zp.CRT
	for f := range zp.Primes() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a := f.Reduce(p)
		if a.Degree() < n {
			continue
		}
		d := f.Mul(resultantMod(f, a, f.Derivative(a)), f.Inv(a[n]))
		if n*(n-1)/2%2 == 1 {
			d = f.Neg(d)
		}
		if crt.Add(f, []uint64{d}); crt.Modulus().BitLen() > need {
			break
		}
	}
	return crt.Values()[0], nil
}

// resultantMod returns the resultant of a and b, by Euclid's algorithm.
func resultantMod(f zp.Field, a, b zp.Poly) uint64 {
	result := uint64(1)
	for b.Degree() > 0 {
		r := f.Rem(a, b)
		result = f.Mul(result, f.Pow(b[b.Degree()], uint64(a.Degree()-r.Degree())))
		if a.Degree()*b.Degree()%2 == 1 {
			result = f.Neg(result)
		}
		a, b = b, r
	}
	if b.Degree() < 0 {
		return 0
	}
	return f.Mul(result, f.Pow(b[0], uint64(a.Degree())))
}
