package factor_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/polytest"
	"github.com/exnash/exnash/internal/algebra/zp"
	"github.com/exnash/exnash/internal/peertest"
)

// factored checks that the factors multiply back to p, and returns them.
func factored(t testing.TB, p poly.Poly) []factor.Factor {
	t.Helper()
	factors, err := factor.Over(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	product := poly.FromInts(1)
	for _, f := range factors {
		product = product.Mul(f.Poly.Pow(f.Power))
	}
	if !product.Equal(p.Primitive()) {
		t.Fatalf("the factors of %v multiply to %v", p, product)
	}
	return factors
}

func binomial(n int, c int64) poly.Poly { return poly.FromInts(0, 1).Pow(n).Sub(poly.FromInts(c)) }

func linears(n int64) poly.Poly {
	p := poly.FromInts(1)
	for k := range n {
		p = p.Mul(poly.FromInts(k*k-40, 2*k+1))
	}
	return p
}

// unlucky has no square-free image of full degree modulo any prime below 1000.
func unlucky() poly.Poly {
	all := big.NewInt(1)
	for f := range zp.PrimesBelow(1000) {
		all.Mul(all, new(big.Int).SetUint64(f.P))
	}
	p := poly.FromInts(-2, 0, 0, 1)
	return p.Mul(p.Add(poly.New(all))).Mul(poly.New(big.NewInt(1), big.NewInt(0), all))
}

func TestKnownFactorCounts(t *testing.T) {
	sd := polytest.SwinnertonDyer
	for name, c := range map[string]struct {
		p     poly.Poly
		count int
	}{
		"constant":             {poly.FromInts(-7), 0},
		"square":               {poly.FromInts(-9, 12, -4), 1},
		"quadratic":            {poly.FromInts(-6, 2, 4), 2},
		"power of x":           {poly.FromInts(0, 0, 0, 5), 1},
		"Swinnerton-Dyer 8":    {sd(2, 3, 5), 1},
		"Swinnerton-Dyer 64":   {sd(2, 3, 5, 7, 11, 13), 1},
		"two Swinnerton-Dyers": {sd(2, 3, 5, 7, 11).Mul(sd(2, 3, 5, 13).Compose(poly.FromInts(1, 3))), 2},
		"x^120 - 1":            {binomial(120, 1), 16},
		"x^64 + 4":             {binomial(64, -4), 2},
		"linear factors":       {linears(25), 25},
		"unlucky primes":       {unlucky(), 3},
	} {
		if got := len(factored(t, c.p)); got != c.count {
			t.Errorf("%s: %d factors, want %d", name, got, c.count)
		}
	}
}

func TestAgreesWithPARI(t *testing.T) {
	var script strings.Builder
	var want []string
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := poly.FromInts(1)
		for range 1 + r.IntN(2+int(seed%12)) {
			p = p.Mul(polytest.Random(r, 1+r.IntN(6), 1+r.IntN(1+int(seed))).Pow(1 + r.IntN(8)/7))
		}
		if seed%10 == 0 {
			p = p.Mul(polytest.SwinnertonDyer(2, 3, 7, 11).Compose(polytest.Random(r, 1, 20)))
		}
		factors := factored(t, p)
		fmt.Fprintf(&script, "f = factor(%v); print(#f~, \" \", vecsum(f[,2]))\n", p)
		powers := 0
		for _, f := range factors {
			powers += f.Power
		}
		want = append(want, fmt.Sprint(len(factors), powers))
	}
	if got := peertest.GP(t, script.String()); strings.Join(got, ",") != strings.Join(want, ",") {
		t.Errorf("factors counted without and with multiplicity:\nPARI %q\nours %q", got, want)
	}
}

func TestLongFactors(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	f, g := polytest.Random(r, 40, 500).Primitive(), polytest.Random(r, 70, 300).Primitive()
	if got := factored(t, f.Mul(g)); len(got) != 2 || !got[0].Poly.Equal(f) {
		t.Errorf("%d factors, want the two planted", len(got))
	}
}

func TestStopsWithContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := factor.Over(ctx, binomial(12, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v, want the context's", err)
	}
}

func BenchmarkOver(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 0))
	for name, p := range map[string]poly.Poly{
		"quadratic":       poly.FromInts(24, -53, 23),
		"quartic":         polytest.Random(r, 4, 30),
		"irreducible265":  polytest.Random(r, 265, 10000),
		"reducible265":    polytest.Random(r, 130, 2500).Mul(polytest.Random(r, 135, 2500)),
		"SwinnertonDyer7": polytest.SwinnertonDyer(2, 3, 5, 7, 11, 13, 17),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := factor.Over(b.Context(), p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
