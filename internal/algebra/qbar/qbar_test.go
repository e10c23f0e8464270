package qbar_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/polytest"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/peertest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// lazy hides x behind enclosures that never end at x, and counts the calls for
// its exact form.
func lazy(x qbar.Real, calls *int) qbar.Real {
	return qbar.Lazy(func(bits uint) interval.Real {
		return x.Enclose(bits+2).Widen(interval.FromInt(1).Shift(-int(bits)-2), bits+2000)
	}, func(context.Context) (qbar.Real, error) {
		*calls++
		return x, nil
	})
}

func TestRootsAgreeWithPARI(t *testing.T) {
	script, count := "default(realprecision, 150);\n", 0
	for seed := range uint64(80) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := polytest.Random(r, 2, 12).Mul(polytest.Random(r, 1+r.IntN(7), 30))
		if seed%2 == 0 { // a·(bx + c)ⁿ + d
			p = p.Mul(polytest.Random(r, 1, 9).Pow(3 + r.IntN(4)).Scale(big.NewInt(96)).Add(polytest.Random(r, 0, 12)))
		}
		script += fmt.Sprintf("R = polrootsreal(%v);\n", p.SquareFree())
		for i, x := range must(qbar.Roots(t.Context(), p)) {
			minpoly, _ := x.MinPoly()
			lo, hi, _ := x.Isolate()
			script += fmt.Sprintf("m = %v; r = R[%d]; print(polisirreducible(m) && polsturm(m, [%v, %v]) == 1 && "+
				"%[3]v - 1e-140 < r && r < %[4]v + 1e-140 && abs(%s - r) <= 5e-41",
				minpoly, i+1, lo, hi, must(x.Decimal(t.Context(), 40)))
			if text := x.ClosedForm().String(); text != "" {
				script += fmt.Sprintf(" && abs(%s - r) < 1e-130", text)
			}
			script += ")\n"
			count++
		}
	}
	if got := peertest.GP(t, script); !slices.Equal(got, slices.Repeat([]string{"1"}, count)) {
		t.Errorf("by root, whether PARI agrees: %v", got)
	}
}

func TestClosedForms(t *testing.T) {
	for want, p := range map[string]poly.Poly{
		"(53 - sqrt(601))/46, (53 + sqrt(601))/46": poly.FromInts(24, -53, 23),
		"-4 - sqrt(19), -4 + sqrt(19)":             poly.FromInts(-3, 8, 1),
		"-2*sqrt(3)/3, 0, 2*sqrt(3)/3":             poly.FromInts(0, -4, 0, 3),
		"(1/2)^(1/5)":                              poly.FromInts(-1, 0, 0, 0, 0, 2),
		"1 - 2*3^(1/3)":                            poly.FromInts(-1, 1).Pow(3).Add(poly.FromInts(24)),
		"-2^(1/4), 2^(1/4)":                        poly.FromInts(-2, 0, 0, 0, 1),
		"":                                         poly.FromInts(-1, -1, 0, 1),
	} {
		var forms []string
		for _, x := range must(qbar.Roots(t.Context(), p)) {
			text := x.ClosedForm().String()
			forms = append(forms, text)
		}
		if got := strings.Join(forms, ", "); got != want {
			t.Errorf("roots of %v: %q, want %q", p, got, want)
		}
	}
}

func TestFieldIdentities(t *testing.T) {
	ctx := t.Context()
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 0))
		x := must(qbar.Roots(ctx, polytest.Random(r, 3, 8)))[0]
		y := must(qbar.FromInt(2+r.Int64N(20)).Root(ctx, 2+r.IntN(2)))
		if seed%4 == 0 {
			x = lazy(x, new(int))
		}
		sum, product := must(x.Add(ctx, y)), must(x.Mul(ctx, y))
		for name, same := range map[string]qbar.Real{
			"x + y - y": must(sum.Sub(ctx, y)), "x*y/y": must(product.Quo(ctx, y)),
			"x^3/x^2": must(must(x.Pow(ctx, 3)).Mul(ctx, must(x.Pow(ctx, -2)))),
		} {
			if must(same.Cmp(ctx, x)) != 0 {
				t.Errorf("seed %d: %s is not x", seed, name)
			}
		}
		if math.Abs(sum.Float64()-x.Float64()-y.Float64()) > 1e-12 {
			t.Errorf("seed %d: %v + %v = %v", seed, x.Float64(), y.Float64(), sum.Float64())
		}
	}
}

func TestCloseRootsAreToldApart(t *testing.T) {
	// (x − 1/2)³ = 3e-600·(x − 1/2) + 1e-900 has three roots within 2e-300 of 1/2.
	scale := bigint.Pow(big.NewInt(10), 300)
	p := poly.FromInts(-1, -3, 0, 1).ComposeFrac(poly.FromInts(-1, 2).Scale(scale), poly.FromInts(2))
	roots, again := must(qbar.Roots(t.Context(), p)), must(qbar.Roots(t.Context(), p))
	for i, x := range roots {
		for j, y := range again {
			if got := must(x.Cmp(t.Context(), qbar.RootIn(p, y.Enclose))); got != max(-1, min(1, i-j)) {
				t.Errorf("roots %d and %d compare as %d", i, j, got)
			}
		}
	}
	if len(roots) != 3 || must(roots[0].Decimal(t.Context(), 0)) != "0" || must(roots[2].Decimal(t.Context(), 0)) != "1" {
		t.Errorf("%d roots, or they round to the wrong side", len(roots))
	}
}

func TestIntervalsDoNotDependOnHistory(t *testing.T) {
	p := poly.FromInts(-1, -1, 0, 1)
	fresh, used := must(qbar.Roots(t.Context(), p))[0], must(qbar.Roots(t.Context(), p))[0]
	used.Enclose(3000)
	if a, b := fmt.Sprint(fresh.Isolate())+fresh.Enclose(20).String(), fmt.Sprint(used.Isolate())+used.Enclose(20).String(); a != b {
		t.Errorf("%s before refining, %s after", a, b)
	}
}

func TestLazyNumbersResolveOnlyOnTies(t *testing.T) {
	calls := 0
	x := lazy(qbar.FromRat(big.NewRat(-1, 8)), &calls)
	if got := must(x.Decimal(t.Context(), 0)) + " " + must(x.Decimal(t.Context(), 3)); got != "0 -0.125" || calls != 0 {
		t.Errorf("decimals %s after %d calls for the exact form", got, calls)
	}
	got, order := must(x.Decimal(t.Context(), 2)), must(x.Cmp(t.Context(), qbar.FromRat(big.NewRat(-1, 8))))
	if _, shown := x.MinPoly(); got != "-0.13" || order != 0 || calls != 1 || shown {
		t.Errorf("tie rounds to %s and compares as %d after %d calls; polynomial shown: %v", got, order, calls, shown)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := lazy(qbar.Real{}, &calls).Sign(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v, want the context's", err)
	}
}

func TestShareRadicands(t *testing.T) {
	// The product of two primes is too long to be factored.
	root := must(qbar.FromInt(1000000007*998244353).Root(t.Context(), 2))
	prime := new(big.Rat).SetUint64(1<<61 - 1)
	numbers := []qbar.Real{root.Affine(prime, prime), must(qbar.FromInt(8).Root(t.Context(), 2)), root.Neg()}
	qbar.ShareRadicands(numbers[:1], numbers[1:])
	for k, want := range []string{
		"2305843009213693951 + 2305843009213693951*sqrt(998244359987710471)", "2*sqrt(2)", "-sqrt(998244359987710471)",
	} {
		if got := numbers[k].ClosedForm().String(); got != want {
			t.Errorf("closed form %s, want %s", got, want)
		}
	}
}
