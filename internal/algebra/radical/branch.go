package radical

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
)

// roughBits is the relative accuracy at which branches are chosen. They lie at
// least π/n apart.
const roughBits = 64

// branches returns forms for the numbers v, given forms for their n-th powers.
func (s solver) branches(ctx context.Context, v *galois.Values, powers []form, n int) ([]form, error) {
	before, after := make([]*big.Rat, len(powers)), make([]*big.Rat, len(powers))
	err := v.Until(ctx, 2*roughBits, func(z []interval.Complex, _ uint) bool {
		for k, power := range powers {
			if len(power) > 0 && after[k] == nil {
				if before[k], after[k] = phases(z[k], power, n); after[k] == nil {
					return false
				}
			}
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	forms := make([]form, len(powers))
	for k, power := range powers {
		if forms[k] = power; len(power) > 0 {
			forms[k] = power.turned(new(big.Rat).Neg(before[k])).root(n, s.hints...).turned(after[k])
		}
	}
	return forms, nil
}

// phases returns a and b such that z is (−1)^b times the principal n-th root of
// (−1)^−a·power, and this radicand suits [form.root]. It returns nil if z is too
// wide.
func phases(z interval.Complex, power form, n int) (a, b *big.Rat) {
	const prec = 2 * roughBits
	if z.ContainsZero() || z.Accuracy()+z.Magnitude() < roughBits {
		return nil, nil
	}
	a = new(big.Rat)
	negative := power[0].coef.Sign() < 0
	if len(power) == 1 {
		a.Set(power[0].phase)
	} else {
		w := z.Pow(n, prec)
		sign, known := w.Re.Sign()
		// On the imaginary axis the radicand is taken above zero, so that opposite
		// numbers share it.
		if !known || sign == 0 {
			sign, _ = w.Im.Sign()
		}
		negative = sign < 0
	}
	if negative {
		a.Add(a, ratio(1, 1))
	}
	// b = (a + 2j)/n for some j, which floating point proposes.
	offset, _ := a.Float64()
	j := math.Round((cmplx.Phase(mantissa(z))/math.Pi*float64(n) - offset) / 2)
	b = new(big.Rat).Add(a, ratio(2*int(j), 1))
	b.Quo(b, ratio(n, 1))
	if !isPrincipal(z.Mul(unity(b, prec).Conj(), prec), n) {
		return nil, nil
	}
	return a, b
}

// isPrincipal reports whether |Im z| < (3/n)·Re z, so that |arg z| < π/n. That
// holds for the principal n-th roots of the right half plane, with room to spare.
func isPrincipal(z interval.Complex, n int) bool {
	return z.Im.Abs().MulInt(big.NewInt(int64(n)), roughBits).Less(z.Re.MulInt(big.NewInt(3), roughBits))
}

// mantissa returns about z/2^z.Magnitude(), for z ≠ 0.
func mantissa(z interval.Complex) complex128 { return z.Shift(-z.Magnitude()).Complex128() }

// unity encloses the root of unity (−1)^phase.
func unity(phase *big.Rat, prec uint) interval.Complex {
	num, den := 2*int(phase.Num().Int64()), int(phase.Denom().Int64())
	// (−1)^(num/2den) is a power of the den-th root of i.
	base := interval.Complex{Im: interval.FromInt(1)}
	if den <= 2 {
		num, den = num/den, 1
	} else {
		prec += roughBits
		base, _ = principalRoot(base, den, prec) // i is a point, far from the cut
	}
	return base.Pow((num%(4*den)+4*den)%(4*den), prec)
}

// principalRoot encloses the principal n-th root of z. It fails if z is too wide,
// or far into the left half plane.
//
// Newton's method proposes w. If wⁿ/z = 1 + δ with |δ| ≤ 1/2, then w(1 + δ)^(−1/n)
// is an n-th root of z within 2|δ||w| of w.
func principalRoot(z interval.Complex, n int, prec uint) (root interval.Complex, ok bool) {
	if z.ContainsZero() {
		return root, false
	}
	whole, rest := z.Magnitude()/n, z.Magnitude()%n
	guess := cmplx.Pow(mantissa(z), complex(1/float64(n), 0)) * complex(math.Exp2(float64(rest)/float64(n)), 0)
	w, one := interval.FromComplex128(guess).Shift(whole), interval.Complex{Re: interval.FromInt(1)}
	excess := func(z interval.Complex, prec uint) (interval.Complex, bool) {
		q, ok := w.Pow(n, prec).Quo(z, prec)
		return q.Sub(one, prec), ok
	}
	for good := uint(32); good < prec; {
		good = min(2*good-16, prec)
		work := good + roughBits
		delta, _ := excess(z.Center(), work)
		w = w.Sub(w.Mul(delta, work).Scale(interval.FromRat(ratio(1, n), work), work), work).Center()
	}
	delta, ok := excess(z, prec)
	if !ok || delta.Magnitude() > -2 {
		return root, false
	}
	// Each of |δ| and |w| is below √2 times 2 to its magnitude.
	radius := interval.FromInt(1).Shift(max(delta.Magnitude(), -int(prec)) + w.Magnitude() + 2)
	root = interval.Complex{Re: w.Re.Widen(radius, prec), Im: w.Im.Widen(radius, prec)}
	return root, isPrincipal(root, n)
}
