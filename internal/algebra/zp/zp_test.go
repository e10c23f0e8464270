package zp_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/polytest"
	"github.com/exnash/exnash/internal/algebra/zp"
	"github.com/exnash/exnash/internal/peertest"
)

var primes = []uint64{2, 3, 101, 65521, 1<<31 - 1, 1<<61 - 1, 1<<62 - 57}

func TestFieldAgreesWithBigInt(t *testing.T) {
	for seed := range uint64(700) {
		r := rand.New(rand.NewPCG(seed, 0))
		f := zp.NewField(primes[int(seed)%len(primes)])
		x, y := polytest.Int(r, r.IntN(20000)), polytest.Int(r, r.IntN(300))
		mod := func(n *big.Int) uint64 { return n.Mod(n, new(big.Int).SetUint64(f.P)).Uint64() }
		a, b := f.FromBig(x), f.FromBig(y)
		p, q := polytest.Random(r, r.IntN(80), 70), polytest.Random(r, r.IntN(80), 70)
		for name, agrees := range map[string]bool{
			"Add":     f.Add(a, b) == mod(new(big.Int).Add(x, y)),
			"Sub":     f.Sub(a, b) == mod(new(big.Int).Sub(x, y)),
			"Mul":     f.Mul(a, b) == mod(new(big.Int).Mul(x, y)),
			"Inv":     a == 0 || f.Mul(a, f.Inv(a)) == 1,
			"MulPoly": slices.Equal(f.MulPoly(f.Reduce(p), f.Reduce(q)), f.Reduce(p.Mul(q))),
			"SubPoly": slices.Equal(f.SubPoly(f.Reduce(p), f.Reduce(q)), f.Reduce(p.Sub(q))),
		} {
			if !agrees {
				t.Fatalf("seed %d: %s is wrong modulo %d", seed, name, f.P)
			}
		}
	}
}

func TestIsPrime(t *testing.T) {
	// The last three are strong pseudoprimes to the first four, seven and nine bases.
	for _, start := range []uint64{0, 1600, 1<<62 - 400, 3215031751, 341550071728321, 3825123056546413051} {
		for n := start; n < start+400; n++ {
			if got := zp.IsPrime(n); got != new(big.Int).SetUint64(n).ProbablyPrime(0) {
				t.Errorf("IsPrime(%d) = %v", n, got)
			}
		}
	}
}

func TestFactorsAgreeWithPARI(t *testing.T) {
	var script strings.Builder
	var want []string
	for seed := range uint64(70) {
		r := rand.New(rand.NewPCG(seed, 0))
		f := zp.NewField(primes[int(seed)%len(primes)])
		p := polytest.Random(r, 1+r.IntN(45), 70).Mul(polytest.Random(r, 2, 70))
		pattern, ok := f.DegreePattern(p)
		if !ok {
			fmt.Fprintf(&script, "p = %v; print(pollead(p)*poldisc(p) %% %d)\n", p, f.P)
			want = append(want, "0")
			continue
		}
		product := zp.Poly{1}
		for i, g := range f.Factor(f.Reduce(p)) {
			if product = f.MulPoly(product, g); g.Degree() != pattern[i] {
				t.Fatalf("seed %d: factor %d has degree %d, but the pattern is %v", seed, i, g.Degree(), pattern)
			}
		}
		if !slices.Equal(product, f.Monic(f.Reduce(p))) {
			t.Fatalf("seed %d: the factors multiply to %v", seed, poly.Poly(product.Ints()))
		}
		fmt.Fprintf(&script, "print(vecsort(apply(poldegree, factormod(%v, %d)[,1]~)))\n", p, f.P)
		want = append(want, strings.ReplaceAll(fmt.Sprint(pattern), " ", ", "))
	}
	if got := peertest.GP(t, script.String()); !slices.Equal(got, want) {
		t.Errorf("degree patterns:\nPARI %v\nours %v", got, want)
	}
}

func TestFractionsComeBack(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		bits := 4 + r.IntN(1500)
		den := polytest.Int(r, bits)
		den.SetBit(den.Abs(den), 0, 1)
		want := []*big.Rat{new(big.Rat).SetFrac(polytest.Int(r, bits), den), new(big.Rat), big.NewRat(-1, 2)}
		var crt zp.CRT
		for f := range zp.Primes() {
			residues := make([]uint64, len(want))
			for i, x := range want {
				residues[i] = f.Mul(f.FromBig(x.Num()), f.Inv(f.FromBig(x.Denom())))
			}
			if crt.Add(f, residues); crt.Modulus().BitLen() > 2*bits+8 {
				break
			}
		}
		nums, common, ok := zp.ReconstructAll(crt.Values(), crt.Modulus())
		for i, x := range want {
			if !ok || new(big.Rat).SetFrac(nums[i], common).Cmp(x) != 0 {
				t.Fatalf("seed %d: %v did not come back", seed, x)
			}
		}
	}
}
