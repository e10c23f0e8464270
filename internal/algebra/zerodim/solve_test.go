package zerodim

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

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
	"github.com/exnash/exnash/internal/algebra/zp"
	"github.com/exnash/exnash/internal/peertest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func degrees(orbits []*Orbit) []int {
	list := []int{}
	for _, o := range orbits {
		list = append(list, o.Degree())
	}
	return list
}

// outcome returns the orbits' degrees, or "infinite".
func outcome(t *testing.T, eqs, nonzero []mpoly.Poly) string {
	t.Helper()
	orbits, err := Solve(t.Context(), eqs, nonzero)
	if errors.Is(err, ErrInfinite) {
		return "infinite"
	} else if err != nil {
		t.Fatalf("%v: %v", eqs, err)
	}
	return fmt.Sprint(degrees(orbits))
}

func TestSolve(t *testing.T) {
	p := fmt.Sprint(zp.Nth(0).P)
	pq := new(big.Int).Mul(new(big.Int).SetUint64(zp.Nth(0).P), new(big.Int).SetUint64(zp.Nth(1).P)).String()
	for _, c := range []struct {
		name         string
		eqs, nonzero []string
		want         string
	}{
		{"no solution", []string{"x0*x1 - 1", "x0"}, nil, "[]"},
		{"one point", []string{"2*x0 - 1", "x1"}, nil, "[1]"},
		{"independent square roots", []string{"x0^2 - 2", "x1^2 - 3"}, nil, "[4]"},
		{"equal square roots", []string{"x0^2 - 2", "x1^2 - 2"}, nil, "[2 2]"},
		{"double root", []string{"x0^2 - x1", "x1"}, nil, "[1]"},
		{"fat point", []string{"x0^2", "x0*x1", "x1^2"}, nil, "[1]"},
		{"conjugate double roots", []string{"x0^4 - 4*x0^2 + 4", "x1^2 - 2*x0*x1 + x0^2"}, nil, "[2]"},
		{"curve", []string{"x0*x1 - 1"}, []string{"x0"}, "infinite"},
		{"no equation", nil, []string{"x0"}, "infinite"},
		{"point beside a line", []string{"x0*x1 - x0", "x0^3 - 2*x0"}, []string{"x1 - 5", "x0"}, "[2]"},
		{"excluded point", []string{"x0^3 - 2*x0", "x1 - x0"}, []string{"x1"}, "[2]"},
		{"all excluded", []string{"x0"}, []string{"0"}, "[]"},
		{"root at infinity modulo the prime", []string{p + "*x0^2 + x0 - 1", "x1 - x0"}, nil, "[2]"},
		{"roots meet modulo two primes", []string{"x0^2 - " + pq, "x1 - 1"}, nil, "[2]"},
		{"roots agree in one coordinate modulo the prime", []string{"x0^2 - x0", "x1 - " + p + "*x0"}, nil, "[1 1]"},
		{"empty modulo the prime", []string{"x0*x1 - 1", "x0*x1 + " + p + "*x0 - 2"}, nil, "[1]"},
		{"a curve modulo the prime", []string{"x0^2 + x1^2 - 1", "x0^2 + x1^2 + " + pq + "*x0 - 1"}, nil, "[1 1]"},
	} {
		if got := outcome(t, mpolytest.Parse(2, c.eqs...), mpolytest.Parse(2, c.nonzero...)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestOrbitsAgreeWithSingular(t *testing.T) {
	script := `LIB "primdec.lib";
proc outcome(ideal i, poly unit) {
  i = std(sat(i, ideal(unit))[1]);
  if (dim(i) > 0) { return("infinite"); }
  if (dim(i) < 0) { return("[]"); }
  list primes = minAssGTZ(i); intvec d;
  for (int k = 1; k <= size(primes); k++) { d[k] = vdim(std(primes[k])); }
  d = sort(d)[1];
  return("[" + string(d) + "]");
}
`
	var want []string
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 3 + int(seed%5/4)
		eqs := mpolytest.Multilinear(r, n, 1)
		if seed%5 == 0 {
			eqs[0] = eqs[0].Pow(2)
		}
		unit, nonzero := mpoly.Int(n, 1), []mpoly.Poly{}
		for v := range r.IntN(n + 1) {
			unit, nonzero = unit.Mul(mpoly.Var(n, v)), append(nonzero, mpoly.Var(n, v))
		}
		script += fmt.Sprintf("ring r = 0, (%s), dp; outcome(ideal(%s), %v); kill r;\n",
			strings.Join(mpoly.Names(n), ","), mpolytest.Join(eqs), unit)
		want = append(want, strings.ReplaceAll(outcome(t, eqs, nonzero), " ", ","))
	}
	if got := peertest.Singular(t, script); !slices.Equal(got, want) {
		t.Errorf("Singular printed\n%v\nwant\n%v", got, want)
	}
}

func TestCyclic5(t *testing.T) {
	if got := countPoints(must(Solve(t.Context(), mpolytest.Cyclic(5), nil))); got != 70 {
		t.Errorf("got %d solutions, want 70", got)
	}
}

func TestBothProofsAgree(t *testing.T) {
	meter := budget.Unlimited(t.Context())
	eqs := mpolytest.Multilinear(rand.New(rand.NewPCG(1, 0)), 5, 9)
	generic, byBasis := must(solveGeneric(meter, eqs)), must(solveByBasis(meter, 5, eqs, nil))
	if RootBound(eqs) != 44 || !slices.Equal(degrees(generic), []int{44}) || !generic[0].MinPoly().Equal(byBasis[0].MinPoly()) {
		t.Errorf("bound %d, orbits %v and %v, want 44 throughout", RootBound(eqs), degrees(generic), degrees(byBasis))
	}
}

// Modulo the first prime this system loses a leading term and with it some
// solutions, and the next primes do not follow that one's trace.
func TestFindRecoversFromAnUnluckyTrace(t *testing.T) {
	for seed := range uint64(20) {
		eqs := mpolytest.Multilinear(rand.New(rand.NewPCG(seed, 0)), 3, 9)
		eqs[2] = eqs[1].Add(eqs[2].Scale(new(big.Int).SetUint64(zp.Nth(0).P))).Add(mpoly.Var(3, 0))
		want := degrees(must(Solve(t.Context(), eqs, nil)))
		got := degrees(orbitsOf(must(Find(budget.Unlimited(t.Context()), eqs, eqs, math.MaxInt, 0))))
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestTheNextPrimeFindsWhatAMultipleRootHides(t *testing.T) {
	// The last variable is 0 at the double root and at the two simple ones.
	eqs := mpolytest.Parse(2, "x0^4 - 2*x0^2", "x0^2*x1 - 2*x1 - x0^3 + 2*x0", "x0*x1")
	got := degrees(orbitsOf(must(Find(budget.Unlimited(t.Context()), eqs, eqs, math.MaxInt, 1))))
	if slices.Sort(got); !slices.Equal(got, []int{1, 2}) {
		t.Errorf("got orbits of the degrees %v", got)
	}
}

func TestSolveIsLimited(t *testing.T) {
	eqs := mpolytest.Multilinear(rand.New(rand.NewPCG(1, 0)), 6, 9)
	if _, err := SolveWithin(budget.New(t.Context(), 10_000), eqs, nil); !errors.Is(err, budget.ErrSpent) {
		t.Errorf("got %v, want budget.ErrSpent", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, eqs, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want Canceled", err)
	}
}

func TestTheExampleOfThePackageComment(t *testing.T) {
	meter, eqs := budget.Unlimited(t.Context()), mpolytest.Parse(2, "x0*x1 - 1", "x1^2 + 2*x0 - x1 - 2")
	draft := must(groebner.NewDraft(meter, 2, eqs, groebner.Grevlex))
	if got := fmt.Sprint(draft.Polys[2], draft.Size(), RootBound(eqs)); got != "2*x0^2 - 2*x0 + x1 - 1 3 3" {
		t.Errorf("the new polynomial and the two bounds are %s", got)
	}
	lifted := must(must(newModel(meter, eqs, 0, 0)).sampler(t.Context()).lift(meter, maxMisses))
	if got := fmt.Sprint(lifted); got != "[{x^3 - x^2 - 2*x + 2 1} {x^2 + 2*x - 4 1} {x^2 + 4*x - 6 1}]" {
		t.Errorf("the lifted polynomials are %s", got)
	}
	orbits := must(Solve(t.Context(), eqs, nil))
	if got := fmt.Sprint(orbits[0].rational, orbits[1].minPoly, orbits[1].coords, orbits[1].den); got != "[1/1 1/1] x^2 - 2 [{2 1} {4 1}] 2*x" {
		t.Errorf("the orbits are %s", got)
	}
}

func BenchmarkCompleteness(b *testing.B) {
	meter := budget.Unlimited(b.Context())
	for n := 3; n <= 5; n++ {
		eqs := mpolytest.Multilinear(rand.New(rand.NewPCG(1, 0)), n, 99)
		bound := RootBound(eqs)
		b.Run(fmt.Sprint(bound, "/rootBound"), func(b *testing.B) {
			for b.Loop() {
				must(findIfCountIs(meter, bound, eqs, eqs, 0))
			}
		})
		b.Run(fmt.Sprint(bound, "/staircase"), func(b *testing.B) {
			for b.Loop() {
				must(solveByBasis(meter, n, eqs, nil))
			}
		})
	}
}
