package qbar

import (
	"context"
	"math/big"
	"strings"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
)

const (
	// firstBits is the precision at which a comparison starts.
	firstBits = 24
	// tieBits is how closely a lazy number must agree with another before its
	// exact form is asked for. It leaves room for payoffs like 1e300 and 1e-300.
	tieBits = 2048
)

// Sign returns −1, 0 or +1. It fails only if ctx ends or a lazy number's exact
// form cannot be had.
func (x Real) Sign(ctx context.Context) (int, error) { return x.Cmp(ctx, Real{}) }

// Cmp returns −1, 0 or +1 as x is below, equal to or above y. It fails as
// [Real.Sign] does.
func (x Real) Cmp(ctx context.Context, y Real) (int, error) {
	switch {
	case x.src == nil && y.src == nil:
		return x.value().Cmp(y.value()), nil
	case x.src == y.src:
		return 0, nil
	}
	// Different numbers come apart, and equal ones are the same root or are resolved to be.
	for bits := uint(firstBits); ; bits *= 4 {
		a, b := x.rough(bits), y.rough(bits)
		switch {
		case a.Less(b):
			return -1, nil
		case b.Less(a):
			return 1, nil
		case a.IsPoint() && b.IsPoint() || sameRoot(x.src, y.src):
			return 0, nil
		case ctx.Err() != nil:
			return 0, ctx.Err()
		case bits >= tieBits && (x.lazy() || y.lazy()):
			return afterResolving(ctx, x, y, Real.Cmp)
		}
	}
}

// rough is [Real.Enclose] without the work that makes it canonical.
func (x Real) rough(bits uint) interval.Real {
	if x.src == nil {
		return x.Enclose(bits)
	}
	return x.src.narrow(bits)
}

// sameRoot reports whether both are the same root of one minimal polynomial.
func sameRoot(s, t *source) bool {
	if s == nil || t == nil || s.minpoly == nil || !s.minpoly.Equal(t.minpoly) {
		return false
	}
	return s.isolate().Encloses(t.isolate())
}

// afterResolving applies a method to x and y with their minimal polynomials.
func afterResolving[T any](ctx context.Context, x, y Real, method func(Real, context.Context, Real) (T, error)) (result T, err error) {
	if x, err = x.Resolve(ctx); err != nil {
		return result, err
	}
	if y, err = y.Resolve(ctx); err != nil {
		return result, err
	}
	return method(x, ctx, y)
}

// Decimal returns x with the given number of digits after the point, correctly
// rounded, ties away from zero. A result of zero has no sign. It fails as
// [Real.Sign] does.
func (x Real) Decimal(ctx context.Context, digits int) (string, error) {
	digits = max(digits, 0)
	scale := bigint.Pow(big.NewInt(10), digits)
	if x.src == nil {
		return formatScaled(roundScaled(x.value().Num(), x.value().Denom(), scale), digits), nil
	}
	// An irrational number is no tie between two decimals. A lazy one may be, and is then
	// resolved.
	for guard := uint(6); ; guard *= 4 {
		bits := uint(scale.BitLen()) + guard
		low, high := x.rough(bits).Scaled(int(bits + guard))
		unit := new(big.Int).Lsh(big.NewInt(1), bits+guard)
		lo := roundScaled(low, unit, scale)
		switch {
		case lo.Cmp(roundScaled(high, unit, scale)) == 0:
			return formatScaled(lo, digits), nil
		case ctx.Err() != nil:
			return "", ctx.Err()
		case guard >= tieBits && x.lazy():
			y, err := x.Resolve(ctx)
			if err != nil {
				return "", err
			}
			return y.Decimal(ctx, digits)
		}
	}
}

// roundScaled returns the integer nearest to scale·num/den, ties away from zero.
func roundScaled(num, den, scale *big.Int) *big.Int {
	n, rest := new(big.Int).QuoRem(bigint.Mul(num, scale), den, new(big.Int))
	if rest.Lsh(rest, 1).CmpAbs(den) >= 0 {
		n.Add(n, big.NewInt(int64(num.Sign())))
	}
	return n
}

// formatScaled writes n/10^digits.
func formatScaled(n *big.Int, digits int) string {
	text, negative := strings.CutPrefix(n.String(), "-")
	if digits > 0 {
		text = strings.Repeat("0", max(digits+1-len(text), 0)) + text
		text = text[:len(text)-digits] + "." + text[len(text)-digits:]
	}
	if negative {
		return "-" + text
	}
	return text
}

// Float64 returns the float64 nearest to x. For a lazy number within 2^−1100 of
// a tie it may be the other neighbour.
func (x Real) Float64() float64 {
	if x.src == nil {
		f, _ := x.value().Float64()
		return f
	}
	const belowEveryFloat = 1100
	// An irrational number is no tie between two floats.
	for bits := uint(72); ; bits *= 2 {
		box := x.rough(bits)
		lo, _ := box.Lo().Float64()
		hi, _ := box.Hi().Float64()
		if lo == hi || x.lazy() && bits > belowEveryFloat {
			return hi
		}
	}
}
