package poly

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"
)

// random returns a polynomial of the given degree whose coefficients have so many bits.
func random(seed int64, degree, bits int) Poly {
	r, p := rand.New(rand.NewSource(seed)), make(Poly, degree+1)
	for i := range p {
		p[i] = new(big.Int).Rand(r, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
		p[i].SetBit(p[i], bits-1, 1)
	}
	return p
}

func BenchmarkMul(b *testing.B) {
	for _, terms := range []int{kroneckerThreshold / 4, kroneckerThreshold / 2, kroneckerThreshold, 2 * kroneckerThreshold} {
		for _, bits := range []int{60, 1000} {
			p, q := random(1, terms-1, bits), random(2, terms-1, bits)
			b.Run(fmt.Sprintf("%dx%d/schoolbook", terms, bits), func(b *testing.B) {
				for b.Loop() {
					p.mulSchoolbook(q)
				}
			})
			b.Run(fmt.Sprintf("%dx%d/kronecker", terms, bits), func(b *testing.B) {
				for b.Loop() {
					p.mulKronecker(q)
				}
			})
		}
	}
}

// BenchmarkGCD has a common factor of degree 1.
func BenchmarkGCD(b *testing.B) {
	for _, degree := range []int{euclidDegree, 2 * euclidDegree} {
		for _, bits := range []int{euclidBits / 8, euclidBits, 8 * euclidBits} {
			common := random(3, 1, bits/2)
			p, q := random(1, degree-1, bits/2).Mul(common).Primitive(), random(2, degree-2, bits/2).Mul(common).Primitive()
			b.Run(fmt.Sprintf("%dx%d/euclid", degree, bits), func(b *testing.B) {
				for b.Loop() {
					for p, q := p, q; !q.IsZero(); {
						p, q = q, p.PseudoRem(q).Primitive()
					}
				}
			})
			b.Run(fmt.Sprintf("%dx%d/modular", degree, bits), func(b *testing.B) {
				for b.Loop() {
					modularGCD(p, q)
				}
			})
		}
	}
}

func BenchmarkDiscriminant(b *testing.B) {
	for _, degree := range []int{modularThreshold / 2, modularThreshold, 2 * modularThreshold, 4 * modularThreshold} {
		for _, bits := range []int{30, 500} {
			p := random(1, degree, bits)
			b.Run(fmt.Sprintf("%dx%d/subresultants", degree, bits), func(b *testing.B) {
				for b.Loop() {
					p.Discriminant()
				}
			})
			b.Run(fmt.Sprintf("%dx%d/modular", degree, bits), func(b *testing.B) {
				for b.Loop() {
					if _, err := p.modularDiscriminant(b.Context()); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
