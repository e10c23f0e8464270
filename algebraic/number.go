// Package algebraic holds the real algebraic numbers that equilibria are made of.
//
// A [Number] is exact. Its sign, its comparisons and its decimals of any length
// are proved, whether or not its minimal polynomial was computed.
package algebraic

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/qbar"
)

// A Number is a real algebraic number. It never changes, so any number of
// goroutines may use it. The zero value is 0. Compare Numbers with [Number.Cmp],
// not with ==.
//
// A Number beyond the degree that was asked for has no minimal polynomial.
// Showing that it equals another number, or lies exactly between two decimals,
// then takes the algebra that was skipped. The methods that end in Context can
// be stopped meanwhile, and return an error if that algebra is out of reach; the
// others panic in that case.
type Number qbar.Real

// FromRat returns the number r.
func FromRat(r *big.Rat) Number { return Number(qbar.FromRat(r)) }

// Decimal returns x with the given number of digits after the point, correctly
// rounded, ties away from zero. A result of zero has no minus sign.
func (x Number) Decimal(digits int) string {
	return must(x.DecimalContext(context.Background(), digits))
}

// DecimalContext is [Number.Decimal] that gives up when ctx ends.
func (x Number) DecimalContext(ctx context.Context, digits int) (string, error) {
	return qbar.Real(x).Decimal(ctx, digits)
}

// Sign returns −1, 0 or +1.
func (x Number) Sign() int { return x.Cmp(Number{}) }

// Cmp returns −1, 0 or +1 as x is below, equal to or above y.
func (x Number) Cmp(y Number) int { return must(x.CmpContext(context.Background(), y)) }

// CmpContext is [Number.Cmp] that gives up when ctx ends.
func (x Number) CmpContext(ctx context.Context, y Number) (int, error) {
	return qbar.Real(x).Cmp(ctx, qbar.Real(y))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic("algebraic: " + err.Error())
	}
	return value
}

// Rat returns x as a fraction, if it has a minimal polynomial of degree 1.
func (x Number) Rat() (r *big.Rat, ok bool) { return qbar.Real(x).Rat() }

// MinPoly returns the coefficients of the minimal polynomial, if it was
// computed. It is irreducible and primitive, and its leading coefficient comes
// first and is positive: 2/5 gives 5, −2.
func (x Number) MinPoly() (coefficients []*big.Int, ok bool) {
	p, ok := qbar.Real(x).MinPoly()
	if !ok {
		return nil, false
	}
	coefficients = p.Coefficients()
	slices.Reverse(coefficients)
	return coefficients, true
}

// Interval returns a closed interval that holds x and no other root of its
// minimal polynomial, if that was computed. The interval depends on the value of
// x alone; for a rational number it is a point.
func (x Number) Interval() (lo, hi *big.Rat, ok bool) { return qbar.Real(x).Isolate() }

// Exact returns a closed form that [Parse], PARI/GP and SymPy read, such as
// "(53 - sqrt(601))/46". There is one if the minimal polynomial has degree 1 or
// 2, or shows x to be a + b·c^(1/n) with rational a, b and c.
func (x Number) Exact() (text string, ok bool) {
	form := qbar.Real(x).ClosedForm()
	return form.String(), form != nil
}

// Float64 returns the float64 nearest to x.
func (x Number) Float64() float64 { return qbar.Real(x).Float64() }

// String returns the closed form if there is one, and otherwise twelve decimals
// followed by "…".
func (x Number) String() string {
	if text, ok := x.Exact(); ok {
		return text
	}
	const digits, bits = 12, 128
	return qbar.Real(x).Enclose(bits).Mid().FloatString(digits) + "…"
}
