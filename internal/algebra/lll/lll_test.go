package lll

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/polytest"
	"github.com/exnash/exnash/internal/algebra/roots"
	"github.com/exnash/exnash/internal/peertest"
)

func (b Basis) gp() string {
	var rows []string
	for _, row := range b {
		rows = append(rows, strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", ","))
	}
	return "[" + strings.Join(rows, ";") + "]~"
}

func TestReduceAgreesWithPARI(t *testing.T) {
	// PARI checks the two defining properties in exact arithmetic.
	script := "reduced(B) = my(Q = qfgaussred(B~*B)); for(k = 2, #B, " +
		"if(Q[k,k] < (0.89 - Q[k-1,k]^2)*Q[k-1,k-1] || vecmax(abs(Q[1..k-1,k])) > 0.52, return(0))); 1;\n"
	const seeds = 40
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 0))
		b := Identity(2+r.IntN(12), 1)
		for i := range b {
			b[i] = append(b[i], polytest.Int(r, 10+3*int(seed)), polytest.Int(r, 20))
		}
		before := b.gp()
		if err := Reduce(t.Context(), b); err != nil {
			t.Fatal(err)
		}
		script += fmt.Sprintf("A = %s; B = %s; print(mathnf(A) == mathnf(B) && reduced(B))\n", before, b.gp())
	}
	if got := peertest.GP(t, script); !slices.Equal(got, slices.Repeat([]string{"1"}, seeds)) {
		t.Errorf("by seed, whether the basis is reduced and spans the same lattice: %v", got)
	}
}

func TestReduceRefusesDependentVectors(t *testing.T) {
	if err := Reduce(t.Context(), Basis{poly.FromInts(2, 4), poly.FromInts(3, 6)}); !errors.Is(err, ErrDependent) {
		t.Errorf("error %v, want %v", err, ErrDependent)
	}
}

func TestTrimKeepsVectorsAtTheBound(t *testing.T) {
	b := Identity(3, 1)
	b[1][1].SetInt64(5)
	b[2][2].SetInt64(6)
	b[1][0].SetInt64(100)
	for bound, want := range map[int64]int{24: 1, 25: 2, 35: 2, 36: 3} {
		if kept, err := Trim(t.Context(), b, big.NewInt(bound)); err != nil || len(kept) != want {
			t.Errorf("bound %d keeps %d vectors (error %v), want %d", bound, len(kept), err, want)
		}
	}
}

// guess looks for a polynomial from its last root, which is complex if any is.
func guess(t testing.TB, p poly.Poly, degree, maxBits int) poly.Poly {
	t.Helper()
	set, err := roots.Isolate(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	got, err := GuessMinPoly(t.Context(), func(bits uint) (interval.Complex, error) {
		all, err := set.Enclose(t.Context(), bits)
		return all[len(all)-1], err
	}, degree, maxBits, p.Primitive().Divides)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func TestGuessMinPoly(t *testing.T) {
	huge := bigint.Pow(big.NewInt(10), 300)
	cases := []poly.Poly{
		poly.FromInts(24, -53, 23), poly.FromInts(-3, 7), polytest.SwinnertonDyer(2, 3, 5, 7),
		poly.FromInts(-1, 2).Pow(3).Scale(huge).Add(poly.FromInts(1, 2)), // a root very near 1/2
		poly.New(big.NewInt(-3), big.NewInt(1), huge), poly.New(huge, big.NewInt(1), big.NewInt(-3)),
	}
	for seed := range uint64(12) {
		cases = append(cases, polytest.Random(rand.New(rand.NewPCG(seed, 0)), 2+int(seed), 60))
	}
	for _, p := range cases {
		if got := guess(t, p, p.Degree(), 1<<14); !got.Equal(p.Primitive()) {
			t.Errorf("guessed %v, want %v", got, p)
		}
		if got := guess(t, p, p.Degree()+2, 1<<14); got.IsZero() {
			t.Errorf("found no multiple of %v", p)
		}
	}
	if got := guess(t, poly.FromInts(-2, 0, 0, 0, 0, 1), 4, 1000); !got.IsZero() {
		t.Errorf("a fifth root of 2 satisfies %v", got)
	}
}

func BenchmarkGuessMinPoly(b *testing.B) {
	for _, degree := range []int{10, 44} {
		p := polytest.Random(rand.New(rand.NewPCG(1, 0)), degree, 10*degree)
		b.Run(fmt.Sprint(degree), func(b *testing.B) {
			for b.Loop() {
				guess(b, p, degree, 1<<20)
			}
		})
	}
}
