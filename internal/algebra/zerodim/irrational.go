package zerodim

import (
	"errors"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// irrationalPrimes is how many primes [AllIrrational] tries. Each settles a
// generic value with a chance of about 1/e.
const irrationalPrimes = 48

// AllIrrational tries to prove that no value is rational at any complex solution
// of as many equations as variables. It computes nothing over the rationals, and
// so reaches far beyond [Solve]. False proves nothing.
//
// Suppose that modulo p the equations have [RootBound] distinct, regular
// solutions. By Hensel's lemma these lift to as many regular p-adic ones, which
// are then all solutions, as the package comment shows, and have no p in a denominator. A
// rational value would reduce to a root in F_p of the characteristic polynomial.
func AllIrrational(meter *budget.Meter, eqs, values []mpoly.Poly) (bool, error) {
	bound := RootBound(eqs)
	if bound == 0 || bound == Unbounded {
		return false, nil
	}
	m, err := newModel(meter, eqs, 0, 0)
	if errors.Is(err, ErrInfinite) || errors.Is(err, groebner.ErrUnlucky) {
		return false, nil
	}
	if err != nil || m.distinct() != bound {
		return false, err
	}
	values = slices.Clone(values)
	for k := 0; k < irrationalPrimes && len(values) > 0; k++ {
		if err := meter.Spend(budget.Words(m.cost() + int64(len(values))*charPolyCost(bound))); err != nil {
			return false, err
		}
		im, err := m.image(meter.Context(), k)
		if err != nil {
			return false, err
		}
		if im == nil || im.degree() != bound {
			continue
		}
		open := slices.DeleteFunc(slices.Clone(values), func(value mpoly.Poly) bool {
			return meter.Context().Err() == nil && im.outsidePrimeField(value)
		})
		if len(open) < len(values) && im.solves(m.system) && im.regular(eqs) {
			values = open
		}
	}
	return len(values) == 0, meter.Context().Err()
}

// outsidePrimeField reports whether a polynomial's values at the image's points
// are distinct, so that the points are, and none lies in the prime field.
func (m *image) outsidePrimeField(value mpoly.Poly) bool {
	f, x := m.field, zp.Poly{0, 1}
	chi := m.charPoly(m.run(compile(value))[0])
	return f.GCD(chi, f.SubPoly(f.NewRing(chi).Pow(x, f.P), x)).Degree() == 0 && f.IsSquareFree(chi)
}
