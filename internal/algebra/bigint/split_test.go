package bigint

import (
	"fmt"
	"math/big"
	"testing"
)

func TestSplit(t *testing.T) {
	// Two Mersenne primes, too large to be found by search.
	p, q := big.NewInt(1<<61-1), new(big.Int).Sub(Pow(big.NewInt(2), 89), big.NewInt(1))
	for _, c := range []struct {
		powers []Power
		hints  []*big.Int
	}{
		{},
		{powers: []Power{{big.NewInt(2), 5}, {big.NewInt(601), 1}}},
		{powers: []Power{{big.NewInt(100003), 2}, {p, 1}}},
		{powers: []Power{{big.NewInt(3), 1}, {Mul(p, q), 6}}},
		{powers: []Power{{p, 3}, {q, 2}}, hints: []*big.Int{p}},
	} {
		n := big.NewInt(1)
		for _, f := range c.powers {
			n = Mul(n, Pow(f.Base, f.Exp))
		}
		if got := Split(n, c.hints...); fmt.Sprint(got) != fmt.Sprint(c.powers) {
			t.Errorf("Split(%v) = %v, want %v", n, got, c.powers)
		}
	}
}
