package qbar

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/roots"
)

// Roots returns the distinct real roots of p in rising order; a constant has
// none. It fails only if ctx ends.
func Roots(ctx context.Context, p poly.Poly) ([]Real, error) {
	factors, err := factor.Over(ctx, p)
	if err != nil {
		return nil, err
	}
	var all []Real
	for _, f := range factors {
		own, err := RootsOfIrreducible(ctx, f.Poly)
		if err != nil {
			return nil, err
		}
		all = append(all, own...)
	}
	if len(factors) > 1 {
		err = SortBy(all, func(x, y Real) (int, error) { return x.Cmp(ctx, y) })
	}
	return all, err
}

// SortBy sorts items stably by a comparison that can fail, such as [Real.Cmp], and
// returns its first error.
func SortBy[T any](items []T, compare func(a, b T) (int, error)) (err error) {
	slices.SortStableFunc(items, func(a, b T) (order int) {
		if err == nil {
			order, err = compare(a, b)
		}
		return order
	})
	return err
}

// RootsOfIrreducible is [Roots] for a polynomial known to be irreducible.
func RootsOfIrreducible(ctx context.Context, p poly.Poly) ([]Real, error) {
	p = p.Primitive()
	switch {
	case p.Degree() == 1:
		return []Real{RootIn(p, nil)}, nil
	case p.Degree() == 2 && p.Discriminant().Sign() < 0:
		return nil, nil
	case p.Degree() == 2:
		return []Real{quadraticRoot(p, -1), quadraticRoot(p, 1)}, nil
	}
	isolated, err := roots.Real(ctx, p)
	numbers := make([]Real, len(isolated))
	for i, r := range isolated {
		numbers[i] = Real{src: &source{minpoly: p, enclose: r.Enclose}}
	}
	return numbers, err
}

// RootOf is [RootIn] for any nonzero polynomial that vanishes at the number.
func RootOf(ctx context.Context, p poly.Poly, enclose func(bits uint) interval.Real) (Real, error) {
	factors, err := factor.Over(ctx, p)
	for bits := uint(2 * firstBits); err == nil && len(factors) > 1; bits *= 2 {
		x := enclose(bits)
		prec := 2*bits + uint(max(x.Magnitude(), 0))
		factors = slices.DeleteFunc(factors, func(f factor.Factor) bool {
			return !f.Poly.EvalInterval(x, prec).ContainsZero()
		})
		err = ctx.Err()
	}
	if err != nil {
		return Real{}, err
	}
	if len(factors) == 0 {
		return Real{}, errors.New("internal error: a number is no root of its polynomial")
	}
	return RootIn(factors[0].Poly, enclose), nil
}

// quadraticRoot returns (−b + sign·√(b² − 4ac))/2a, a root of the irreducible
// ax² + bx + c with a > 0.
func quadraticRoot(p poly.Poly, sign int) Real {
	return Real{src: &source{minpoly: p, enclose: func(bits uint) interval.Real {
		// n is the floor of the numerator times 2^bits, so that the floor of
		// n/2a is that of the root times 2^bits.
		n := p.Discriminant()
		n.Sqrt(n.Lsh(n, 2*bits))
		if sign < 0 {
			n.Not(n)
		}
		t := new(big.Int).Lsh(p[1], bits)
		n.Div(n.Sub(n, t), t.Lsh(p[2], 1))
		return interval.FromDyadic(n, t.Add(n, big.NewInt(1)), -int(bits))
	}}}
}

// signAt returns the sign of p at the number that enclose converges to. The loop ends
// because that number must be no root of p.
func signAt(p poly.Poly, enclose func(bits uint) interval.Real) int {
	for bits := uint(firstBits); ; bits *= 2 {
		if sign, known := p.EvalInterval(enclose(bits), bits+uint(p.BitLen())).Sign(); known {
			return sign
		}
	}
}
