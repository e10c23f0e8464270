package qbar

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// An operation with a rational number is cheap. One with two irrational numbers
// factors a polynomial whose degree is the product of theirs. If an operand
// hides its minimal polynomial, so does the result.

// Errors for operations that have no real result.
var (
	ErrDivisionByZero = errors.New("division by zero")
	ErrNegativeRoot   = errors.New("a root of a negative number is not real")
)

// Neg returns −x.
func (x Real) Neg() Real { return x.Affine(big.NewRat(-1, 1), ratZero) }

// Affine returns a·x + b.
func (x Real) Affine(a, b *big.Rat) Real {
	if x.src == nil || a.Sign() == 0 {
		r := new(big.Rat).Mul(a, x.value())
		return Real{rat: r.Add(r, b), hidesMinPoly: x.hidesMinPoly}
	}
	scale, shift := FromRat(a), FromRat(b)
	enclose := interval.Refined(func(prec uint) (interval.Real, bool) {
		return x.Enclose(prec).Mul(scale.Enclose(prec), prec).Add(shift.Enclose(prec), prec), true
	})
	if x.lazy() {
		return Lazy(enclose, func(ctx context.Context) (Real, error) {
			y, err := x.Resolve(ctx)
			return y.Affine(scale.rat, shift.rat), err
		})
	}
	inverse := new(big.Rat).Inv(a)
	num, den := poly.FromRats([]*big.Rat{new(big.Rat).Mul(new(big.Rat).Neg(b), inverse), inverse})
	y := RootIn(x.src.minpoly.ComposeFrac(num, poly.New(den)), enclose)
	y.hidesMinPoly = x.hidesMinPoly
	return y
}

// Add returns x + y.
func (x Real) Add(ctx context.Context, y Real) (Real, error) {
	if r, ok := x.Rat(); ok {
		return y.Affine(big.NewRat(1, 1), r), nil
	}
	if r, ok := y.Rat(); ok {
		return x.Affine(big.NewRat(1, 1), r), nil
	}
	return combine(ctx, x, y, interval.Real.Add, Real.Add, sumPoly)
}

// Sub returns x − y.
func (x Real) Sub(ctx context.Context, y Real) (Real, error) { return x.Add(ctx, y.Neg()) }

// Mul returns x·y.
func (x Real) Mul(ctx context.Context, y Real) (Real, error) {
	if r, ok := x.Rat(); ok {
		return y.Affine(r, ratZero), nil
	}
	if r, ok := y.Rat(); ok {
		return x.Affine(r, ratZero), nil
	}
	return combine(ctx, x, y, interval.Real.Mul, Real.Mul, productPoly)
}

// combine applies one operation, given in its forms for intervals, for numbers
// and for the roots of polynomials.
func combine(ctx context.Context, x, y Real,
	onIntervals func(a, b interval.Real, prec uint) interval.Real,
	onNumbers func(Real, context.Context, Real) (Real, error),
	onRoots func(p, q poly.Poly) poly.Poly,
) (Real, error) {
	enclose := interval.Refined(func(prec uint) (interval.Real, bool) {
		return onIntervals(x.Enclose(prec), y.Enclose(prec), prec), true
	})
	if !x.hidesMinPoly && !y.hidesMinPoly {
		return RootOf(ctx, onRoots(x.src.minpoly, y.src.minpoly), enclose)
	}
	return Lazy(enclose, func(ctx context.Context) (Real, error) { return afterResolving(ctx, x, y, onNumbers) }), nil
}

// Quo returns x/y, or [ErrDivisionByZero].
func (x Real) Quo(ctx context.Context, y Real) (Real, error) {
	inverse, err := y.Pow(ctx, -1)
	if err != nil {
		return Real{}, err
	}
	return x.Mul(ctx, inverse)
}

// Pow returns xⁿ, or [ErrDivisionByZero].
func (x Real) Pow(ctx context.Context, n int) (Real, error) {
	if n < 0 {
		if sign, err := x.Sign(ctx); err != nil || sign == 0 {
			return Real{}, cmp.Or(err, ErrDivisionByZero)
		}
	}
	size := max(n, -n)
	if r, ok := x.Rat(); ok {
		if r.SetFrac(bigint.Pow(r.Num(), size), bigint.Pow(r.Denom(), size)); n < 0 {
			r.Inv(r)
		}
		return Real{rat: r}, nil
	}
	return x.transform(ctx, func(p poly.Poly) poly.Poly {
		if n < 0 {
			p = p.Reverse()
		}
		return powerPoly(p, size)
	}, func(box interval.Real, prec uint) (interval.Real, bool) {
		if n < 0 {
			return interval.FromInt(1).Quo(box.Pow(size, prec), prec)
		}
		return box.Pow(n, prec), true
	})
}

// Root returns the n-th root of x ≥ 0 that is not negative, or [ErrNegativeRoot].
func (x Real) Root(ctx context.Context, n int) (Real, error) {
	if sign, err := x.Sign(ctx); err != nil || sign < 0 {
		return Real{}, cmp.Or(err, ErrNegativeRoot)
	}
	return x.transform(ctx, func(p poly.Poly) poly.Poly {
		return p.Compose(poly.FromInts(0, 1).Pow(n))
	}, func(box interval.Real, prec uint) (interval.Real, bool) {
		return box.Root(n, prec), true
	})
}

// transform applies a function, given in its forms for the roots of a
// polynomial and for intervals.
func (x Real) transform(ctx context.Context, onRoots func(poly.Poly) poly.Poly,
	onIntervals func(box interval.Real, prec uint) (interval.Real, bool),
) (Real, error) {
	enclose := interval.Refined(func(prec uint) (interval.Real, bool) { return onIntervals(x.Enclose(prec), prec) })
	exact := func(ctx context.Context) (Real, error) {
		y, err := x.Resolve(ctx)
		if err != nil {
			return Real{}, err
		}
		p, _ := y.MinPoly()
		return RootOf(ctx, onRoots(p), enclose)
	}
	if x.hidesMinPoly {
		return Lazy(enclose, exact), nil
	}
	return exact(ctx)
}
