// Package galoistest makes the polynomials that tests in several packages share.
package galoistest

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A Sample is a polynomial with the label that PARI/GP's polgalois gives it.
type Sample struct{ Label, Text string }

// Samples has one polynomial for each transitive group of degree 2 to 7.
var Samples = []Sample{
	{"2T1", "x^2 - x - 3"},
	{"3T1", "x^3 - x^2 - 4*x - 1"},
	{"3T2", "x^3 + 4*x - 2"},
	{"4T1", "x^4 - x^3 + 2*x^2 + 4*x + 3"},
	{"4T2", "x^4 - 4*x^2 + 1"},
	{"4T3", "x^4 - 6*x^2 - 2"},
	{"4T4", "x^4 - x^3 + 3*x^2 - 8*x + 11"},
	{"4T5", "x^4 - 3*x^2 - 13*x - 10"},
	{"5T1", "x^5 - x^4 - 12*x^3 + 21*x^2 + x - 5"},
	{"5T2", "x^5 - x^3 - 2*x^2 - 2*x - 1"},
	{"5T3", "x^5 - 2*x^4 + x^3 + 2*x^2 - x - 4"},
	{"5T4", "x^5 - 3*x^4 - 3*x^3 - x^2 - 3"},
	{"5T5", "x^5 - 2*x^4 - x^3 + 5*x^2 - x + 2"},
	{"6T1", "x^6 - x^5 - 5*x^4 + 4*x^3 + 6*x^2 - 3*x - 1"},
	{"6T2", "x^6 - 3*x^5 + 5*x^4 - 5*x^3 + 5*x^2 - 3*x + 1"},
	{"6T3", "x^6 - 5*x^3 + 1"},
	{"6T4", "x^6 - x^4 - 4*x^2 - 1"},
	{"6T5", "x^6 - 3*x^3 + 3"},
	{"6T6", "x^6 + x^4 - 4*x^2 + 1"},
	{"6T7", "x^6 - x^4 - 3*x^2 - 4"},
	{"6T8", "x^6 + 5*x^4 + x^2 + 3"},
	{"6T9", "x^6 - 4*x^3 + 5"},
	{"6T10", "x^6 - 6*x^4 - 12*x^3 - 9*x^2 - 12*x + 4"},
	{"6T11", "x^6 - 5*x^4 + 4*x^2 - 3"},
	{"6T12", "x^6 - 2*x^5 - 5*x^4 + 20*x^3 - 30*x^2 + 22*x - 9"},
	{"6T13", "x^6 - 20*x^4 - 50*x^3 - 47*x^2 - 10*x + 22"},
	{"6T14", "x^6 - x^5 + 5*x^2 + 3*x + 2"},
	{"6T15", "x^6 - 2*x^4 + x^2 - 2*x - 1"},
	{"6T16", "x^6 - 3*x^5 + 6*x^2 + 5*x - 3"},
	{"7T1", "x^7 - x^6 - 18*x^5 + 35*x^4 + 38*x^3 - 104*x^2 + 7*x + 49"},
	{"7T2", "x^7 - x^6 - 4*x^5 + x^4 + 4*x^3 + 5*x^2 + 2*x + 1"},
	{"7T3", "x^7 - 8*x^5 - 2*x^4 + 16*x^3 + 6*x^2 - 6*x - 2"},
	{"7T4", "x^7 - 2"},
	{"7T5", "x^7 - 7*x - 3"},
	{"7T6", "x^7 - 14*x^4 + 49*x - 18"},
	{"7T7", "x^7 - 3*x^6 + 3*x^5 + x^4 - 5*x^3 + 9*x^2 - 7*x + 3"},
}

// Parse reads a polynomial that must be well formed.
func Parse(t testing.TB, text string) poly.Poly {
	t.Helper()
	p, err := galois.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

// Transform returns another polynomial with the same field: the minimal
// polynomial of (a·u + b)/(c·u + d), where u is a seeded polynomial in a root of
// the monic p. Its coefficients have at least about so many digits.
func Transform(t testing.TB, p poly.Poly, seed uint64, digits int) poly.Poly {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 0))
	for {
		coefficients := make([]int64, p.Degree())
		for k := range coefficients {
			coefficients[k] = r.Int64N(5) - 2
		}
		places, err := galois.NewField(p).Roots.Derive(func(z []interval.Complex, prec uint) []interval.Complex {
			for k := range z {
				z[k] = poly.FromInts(coefficients...).EvalComplex(z[k], prec)
			}
			return z
		}).Identify(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		linear := func() poly.Poly { return poly.New(number(r, digits/p.Degree()), number(r, digits/p.Degree())) }
		num, den := linear(), linear()
		if u := places[0].Field.Poly; u.Degree() == p.Degree() && poly.Resultant(num, den).Sign() != 0 {
			return u.ComposeFrac(num, den).Primitive()
		}
	}
}

// number returns an integer of either sign with digits+1 digits.
func number(r *rand.Rand, digits int) *big.Int {
	n := big.NewInt(1 + r.Int64N(9))
	for range digits {
		n.Add(n.Mul(n, big.NewInt(10)), big.NewInt(r.Int64N(10)))
	}
	return n.Mul(n, big.NewInt(2*r.Int64N(2)-1))
}
