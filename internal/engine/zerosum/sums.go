package zerosum

import (
	"maps"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
)

func bitLen(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }

// spend books a sum or product of fractions, whose cost is that of a greatest common divisor.
func spend(m *budget.Meter, x, y *big.Rat) error {
	return m.Spend(8 * budget.Product(bitLen(x)+bitLen(y), x.Denom().BitLen()+y.Denom().BitLen()))
}

// A sums holds sums by number. One that is absent is zero.
type sums map[int]*big.Rat

func (s sums) at(k int) *big.Rat {
	if s[k] == nil {
		s[k] = new(big.Rat)
	}
	return s[k]
}

func (s sums) add(m *budget.Meter, k int, x *big.Rat) error {
	sum := s.at(k)
	return spend(m, sum.Add(sum, x), x)
}

// makeWhole multiplies the sums by their least common denominator, and returns that and their numbers, rising.
func (s sums) makeWhole(m *budget.Meter) (scale *big.Int, keys []int, err error) {
	scale, keys = big.NewInt(1), slices.Sorted(maps.Keys(s))
	for _, k := range keys {
		if err := m.Spend(8 * budget.Product(scale.BitLen(), bitLen(s[k]))); err != nil {
			return nil, nil, err
		}
		scale = bigint.LCM(scale, s[k].Denom())
	}
	for _, k := range keys {
		s[k].SetInt(bigint.Numerator(new(big.Int), s[k], scale))
	}
	return scale, keys, nil
}
