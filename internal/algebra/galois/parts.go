package galois

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// Parts returns the real and the imaginary part of a root of an irreducible
// polynomial, given boxes around it with sides of at most 2^−bits. Their minimal
// polynomials are computed only if a question cannot be settled without them.
func Parts(irreducible poly.Poly, enclose func(bits uint) interval.Complex) (re, im qbar.Real) {
	part := func(enclose func(bits uint) interval.Real, imaginary bool) qbar.Real {
		return qbar.Lazy(enclose, func(ctx context.Context) (qbar.Real, error) {
			p, err := partPolynomial(ctx, irreducible, imaginary)
			if err != nil {
				return qbar.Real{}, err
			}
			return qbar.RootOf(ctx, p, enclose)
		})
	}
	return part(func(bits uint) interval.Real { return enclose(bits).Re }, false),
		part(func(bits uint) interval.Real { return enclose(bits).Im }, true)
}

// partPolynomial returns a polynomial that vanishes at the real parts of all roots
// of p, or at their imaginary parts. With c the leading coefficient, these are
// among the algebraic integers c(z + w), or ic(z − w), over 2c.
func partPolynomial(ctx context.Context, p poly.Poly, imaginary bool) (poly.Poly, error) {
	lead := interval.FromBig(p.Lead())
	doubled, err := NewField(p).Roots.Derive(func(z []interval.Complex, prec uint) (values []interval.Complex) {
		for i := range z {
			for _, w := range z[:i+1] {
				if !imaginary {
					values = append(values, z[i].Add(w, prec).Scale(lead, prec))
					continue
				}
				d := z[i].Sub(w, prec).Mul(interval.Complex{Im: lead}, prec)
				values = append(values, d, d.Neg())
			}
		}
		return values
	}).resolvent(ctx)
	return doubled.Compose(poly.New(new(big.Int), new(big.Int).Lsh(p.Lead(), 1))), err
}
