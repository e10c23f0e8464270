package poly_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/polytest"
	"github.com/exnash/exnash/internal/algebra/zp"
	"github.com/exnash/exnash/internal/peertest"
)

func TestArithmeticCommutesWithEvaluation(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		p, q := polytest.Random(r, r.IntN(50), 1+r.IntN(200)), polytest.Random(r, r.IntN(30), 1+r.IntN(200))
		x := big.NewRat(r.Int64N(200)-100, 1+r.Int64N(48))
		a, b := p.EvalRat(x), q.EvalRat(x)
		quotient, exact := p.Mul(q).DivExact(q)
		for name, agrees := range map[string]bool{
			"Mul":          p.Mul(q).EvalRat(x).Cmp(new(big.Rat).Mul(a, b)) == 0,
			"Sub":          p.Sub(q).EvalRat(x).Cmp(new(big.Rat).Sub(a, b)) == 0,
			"Compose":      p.Compose(poly.FromInts(0, -1)).EvalRat(new(big.Rat).Neg(x)).Cmp(a) == 0,
			"DivExact":     exact && quotient.Equal(p),
			"Divides":      q.Degree() == 0 || !q.Divides(p.Mul(q).Add(poly.FromInts(0, 1).Pow(q.Degree()-1))),
			"EvalInterval": p.EvalInterval(interval.FromRat(x, 8), 8).Contains(a),
		} {
			if !agrees {
				t.Fatalf("seed %d: %s is wrong", seed, name)
			}
		}
	}
}

func TestAgreesWithPARI(t *testing.T) {
	var script strings.Builder
	const seeds = 120
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 0))
		bits := 1 + r.IntN(1+int(seed))
		common := polytest.Random(r, r.IntN(2)*r.IntN(4), bits)
		p := polytest.Random(r, 1+r.IntN(7), bits).Mul(common.Pow(2))
		q := polytest.Random(r, r.IntN(7), bits).Mul(common)
		quo, rem := p.PseudoDivRem(q)
		fmt.Fprintf(&script, "p = Pol(%v); q = Pol(%v); ", p, q)
		fmt.Fprintf(&script, "print([polresultant(p, q) == %v, poldisc(p) == %v, ", poly.Resultant(p, q), p.Discriminant())
		fmt.Fprintf(&script, "poldegree(gcd(p, q)) == poldegree(%v), %[1]v == 0 || p %% Pol(%[1]v) == 0, ", poly.GCD(p, q))
		fmt.Fprintf(&script, "poldegree(p/gcd(p, p')) == %d, ", p.SquareFree().Degree())
		fmt.Fprintf(&script, "pollead(q)^max(#p - #q + 1, 0)*p == (%v)*q + (%v)] == vector(6, k, 1))\n", quo, rem)
	}
	if got := peertest.GP(t, script.String()); !slices.Equal(got, slices.Repeat([]string{"1"}, seeds)) {
		t.Errorf("by seed, whether PARI agrees: %v", got)
	}
}

func TestGCDSurvivesUnluckyPrimes(t *testing.T) {
	// The cofactors are equal modulo the first, second and fourth primes tried.
	gap, k := big.NewInt(1<<61-1), 0
	for f := range zp.Primes() {
		if k++; k > 4 {
			break
		} else if k != 3 {
			gap.Mul(gap, new(big.Int).SetUint64(f.P))
		}
	}
	want, cofactor := poly.FromInts(5, -1, 0, 3), poly.FromInts(1, 1, 1)
	if got := poly.GCD(want.Mul(cofactor), want.Mul(cofactor.Add(poly.New(gap)))); !got.Equal(want) {
		t.Errorf("gcd %v, want %v", got, want)
	}
}

func TestSquareFreeParts(t *testing.T) {
	a, b := poly.FromInts(1, 0, 2), poly.FromInts(-1, 3)
	if got := fmt.Sprint(a.Mul(b.Pow(3)).Scale(big.NewInt(-6)).SquareFreeParts()); got != "[2*x^2 + 1 1 3*x - 1]" {
		t.Errorf("parts %s", got)
	}
}
