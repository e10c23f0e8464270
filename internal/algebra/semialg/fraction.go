package semialg

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A Fraction is a rational function in lowest terms: a number times some
// irreducible polynomials, divided by others.
type Fraction struct {
	Scale    *big.Rat
	Num, Den []mpoly.Poly
}

// expand multiplies out a fraction in n variables.
func (f Fraction) expand(n int) (num, den mpoly.Poly) {
	num, den = mpoly.Const(n, f.Scale.Num()), mpoly.Const(n, f.Scale.Denom())
	for _, g := range f.Num {
		num = num.Mul(g)
	}
	for _, g := range f.Den {
		den = den.Mul(g)
	}
	return num, den
}

// express returns f after the steps.
func (s *solver) express(f mpoly.Poly, steps []step) (Fraction, error) {
	value := Fraction{Scale: big.NewRat(1, 1)}
	if err := s.accumulate(&value, f, 1); err != nil {
		return value, err
	}
	for _, st := range steps {
		before, excess := value, 0
		value = Fraction{Scale: value.Scale}
		for k, g := range slices.Concat(before.Num, before.Den) {
			power := 1
			if k >= len(before.Num) {
				power = -1
			}
			image, err := mfactor.Substitute(s.meter, g, st.v, st.num, st.den)
			if err == nil {
				err = s.accumulate(&value, image, power)
			}
			if err != nil {
				return value, err
			}
			excess += power * g.Degree(st.v)
		}
		if err := s.accumulate(&value, st.den, -excess); err != nil {
			return value, err
		}
	}
	return value, nil
}

// accumulate multiplies the value by a power of f, which is not zero if the
// power is negative.
func (s *solver) accumulate(value *Fraction, f mpoly.Poly, power int) error {
	if power == 0 || value.Scale.Sign() == 0 {
		return nil
	}
	if f.IsZero() {
		*value = Fraction{Scale: new(big.Rat)}
		return nil
	}
	factors, err := s.factor(f)
	if err != nil {
		return err
	}
	content := new(big.Rat).SetInt(f.Content())
	content.Mul(content, big.NewRat(int64(factors.sign), 1))
	side, opposite := &value.Num, &value.Den
	if power < 0 {
		side, opposite, power = opposite, side, -power
		content.Inv(content)
	}
	for range power {
		value.Scale = new(big.Rat).Mul(value.Scale, content)
		for _, a := range factors.atoms {
			if k := slices.IndexFunc(*opposite, a.poly.Equal); k >= 0 {
				*opposite = slices.Delete(*opposite, k, k+1)
			} else {
				*side = append(*side, a.poly)
			}
		}
	}
	return nil
}
