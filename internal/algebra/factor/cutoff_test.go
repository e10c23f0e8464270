package factor

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/polytest"
)

func BenchmarkDivRem(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 0))
	for n := divisionThreshold; n <= 16*divisionThreshold; n *= 4 {
		for _, bits := range []uint{100, 10000} {
			m := modulus{new(big.Int).Lsh(big.NewInt(1), bits)}
			p := m.reduce(polytest.Random(r, 2*n-1, int(bits)))
			d := m.reduce(polytest.Random(r, n-1, int(bits))).Add(poly.FromInts(0, 1).Pow(n))
			b.Run(fmt.Sprintf("%dx%d/schoolbook", n, bits), func(b *testing.B) {
				for b.Loop() {
					m.divRemSchoolbook(p, d)
				}
			})
			b.Run(fmt.Sprintf("%dx%d/halves", n, bits), func(b *testing.B) {
				for b.Loop() {
					m.reduce(poly.New(p[:n]...).Sub(low(m.quo(p, d).Mul(d), n)))
				}
			})
		}
	}
}

// BenchmarkRecombine has irreducible polynomials with many modular factors, which are the
// worst case for subsets.
func BenchmarkRecombine(b *testing.B) {
	for _, primes := range [][]int64{{2, 3, 5, 7}, {2, 3, 5, 7, 11}} {
		p := polytest.SwinnertonDyer(primes...)
		field, degrees, _ := choosePrime(b.Context(), p)
		m, pieces, _ := lift(b.Context(), p, field, field.Factor(field.Reduce(p)), p.BitLen()+2*len(p)+4*digitBits)
		fresh := func() *search { return &search{modulus: m, degrees: degrees, rest: p, pieces: slices.Clone(pieces)} }
		b.Run(fmt.Sprint(len(pieces), "/subsets"), func(b *testing.B) {
			for b.Loop() {
				_, _ = fresh().subsets(b.Context())
			}
		})
		b.Run(fmt.Sprint(len(pieces), "/lattice"), func(b *testing.B) {
			for b.Loop() {
				_, _, _ = fresh().lattice(b.Context())
			}
		})
	}
}

func TestLongDivisionAgreesWithSchoolbook(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), modulus{big.NewInt(1_000_003)}
	for _, extra := range []int{0, 1, divisionThreshold + 7} {
		n := divisionThreshold + extra/2
		p := m.reduce(polytest.Random(r, 2*n+extra, 30))
		d := m.reduce(polytest.Random(r, n-1, 30)).Add(poly.FromInts(0, 1).Pow(n))
		q, rest := m.divRem(p, d)
		if wantQ, wantRest := m.divRemSchoolbook(p, d); !q.Equal(wantQ) || !rest.Equal(wantRest) {
			t.Errorf("degree %d by %d is wrong", p.Degree(), n)
		}
	}
}
