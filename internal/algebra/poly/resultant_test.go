package poly

import (
	"math/rand/v2"
	"testing"
)

func TestModularDiscriminantAgreesWithSubresultants(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		c := make([]int64, modularThreshold+1+r.IntN(8))
		for k := range c {
			c[k] = (r.Int64N(2001) - 1000) * r.Int64N(2)
		}
		c[len(c)-1] = -1 - r.Int64N(9)
		p := FromInts(c...)
		if got, err := p.DiscriminantContext(t.Context()); err != nil || got.Cmp(p.Discriminant()) != 0 {
			t.Fatalf("seed %d: discriminant of %v is %v, not %v (%v)", seed, p, p.Discriminant(), got, err)
		}
	}
}
