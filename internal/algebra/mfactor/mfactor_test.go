package mfactor

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/peertest"
)

func mustFactor(t *testing.T, p mpoly.Poly) []mpoly.Poly {
	t.Helper()
	factors, err := Factors(budget.New(t.Context(), math.MaxInt64), p)
	if err != nil {
		t.Fatal(err)
	}
	product := mpoly.Int(p.NumVars(), 1)
	for _, f := range factors {
		product = product.Mul(f)
	}
	if !product.Equal(p.Normal()) {
		t.Fatalf("the factors %v of %v multiply to %v", factors, p, product)
	}
	return factors
}

// randomParts returns a few nonzero polynomials, at times with a repeat, and
// their product.
func randomParts(seed uint64) (parts []mpoly.Poly, product mpoly.Poly) {
	r := rand.New(rand.NewPCG(seed, 0))
	n := 2 + r.IntN(3)
	product = mpoly.Int(n, 1)
	for count := 2 + r.IntN(2); len(parts) < count; {
		f := mpolytest.Random(r, n, 2+r.IntN(5), 3)
		if len(parts) > 0 && r.IntN(5) == 0 {
			f = parts[0]
		}
		if !f.IsZero() {
			parts, product = append(parts, f), product.Mul(f)
		}
	}
	return parts, product
}

func TestAProductHasTheFactorsOfItsParts(t *testing.T) {
	for seed := range uint64(150) {
		parts, product := randomParts(seed)
		want := 0
		for _, f := range parts {
			want += len(mustFactor(t, f))
		}
		if got := mustFactor(t, product); len(got) != want {
			t.Errorf("seed %d: %v has the factors %v, want %d", seed, parts, got, want)
		}
	}
}

func TestFactorCountsAgreeWithSingular(t *testing.T) {
	script := "ring r = 0, (x0, x1, x2, x3), dp;\n"
	var got []string
	for seed := range uint64(40) {
		_, product := randomParts(1000 + seed)
		script += "intvec m = factorize(" + product.String() + ")[2]; int s = -1;" +
			"for (int i = 1; i <= size(m); i++) { s = s + m[i]; } s; kill m, s, i;\n"
		got = append(got, strconv.Itoa(len(mustFactor(t, product))))
	}
	if want := peertest.Singular(t, script); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnIrreduciblePolynomialWhoseImagesSplit(t *testing.T) {
	// x1·(x1² − 1)·…·(x1² − 64) vanishes at every small integer.
	vanishing := mpoly.Var(2, 1)
	for k := range int64(8) {
		vanishing = vanishing.Mul(mpoly.Var(2, 1).Pow(2).Sub(mpoly.Int(2, (k+1)*(k+1))))
	}
	p := mpolytest.Parse(2, "x0^4 - 5*x0^2 + 4")[0].Add(vanishing)
	if got := mustFactor(t, p); len(got) != 1 {
		t.Errorf("got %v", got)
	}
}

func TestResultantsCommuteWithEvaluation(t *testing.T) {
	m := budget.New(t.Context(), math.MaxInt64)
	at := []*big.Rat{new(big.Rat), big.NewRat(101, 1), big.NewRat(-37, 1)}
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		p, q := mpolytest.Random(r, 3, 6, 6), mpolytest.Random(r, 3, 6, 5)
		if p.Degree(0) < 2 || q.Degree(0) < 1 {
			continue
		}
		res, err := Resultant(m, p, q, 0)
		if want := poly.Resultant(Restrict(p, 0, at), Restrict(q, 0, at)); err != nil || res.EvalRat(at).Num().CmpAbs(want) != 0 {
			t.Fatalf("seed %d: Res(%v, %v) = %v, %v", seed, p, q, res, err)
		}
		disc, err := Discriminant(m, p, 0)
		if want := Restrict(p, 0, at).Discriminant(); err != nil || disc.EvalRat(at).Num().CmpAbs(want) != 0 {
			t.Fatalf("seed %d: Disc(%v) = %v, %v", seed, p, disc, err)
		}
	}
}

func TestEveryLimitGivesTheAnswerOrAnError(t *testing.T) {
	parts := mpolytest.Parse(3, "x0^2*x1^2 + x2^2 - 3", "2*x0^2 - x1^2*x2^2 + x0")
	p := parts[0].Mul(parts[1]).Mul(parts[1])
	for limit := int64(0); ; limit += 1 + limit/20 {
		factors, err := Factors(budget.New(t.Context(), limit), p)
		if err == nil && len(factors) == 3 {
			return
		} else if !errors.Is(err, budget.ErrSpent) {
			t.Fatalf("limit %d: got %v, %v", limit, factors, err)
		}
	}
}
