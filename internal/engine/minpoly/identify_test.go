package minpoly

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/engine/search"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// searchFullSupport returns the regular, totally mixed equilibria that the search proves.
func searchFullSupport(t testing.TB, g *game.Game) (roots []Root) {
	t.Helper()
	s, err := search.New(t.Context(), g)
	if err == nil {
		err = s.RunSizes(t.Context(), g.Shape(), 1, func(f search.Finding) {
			if f.Kind == search.Isolated {
				roots = append(roots, f.Root)
			}
		})
	}
	if err != nil {
		t.Fatal(err)
	}
	return roots
}

func mixedRoots(t testing.TB, g *game.Game) (*system.System, []Root) {
	t.Helper()
	roots := searchFullSupport(t, g)
	if len(roots) == 0 {
		t.Fatal("the game has no totally mixed equilibrium")
	}
	return system.New(g, g.FullSupport()), roots
}

// identify also checks that each point has its root's digits.
func identify(t *testing.T, sys *system.System, roots []Root, maxDegree int) []*solution.Point {
	t.Helper()
	points, err := Identify(t.Context(), sys, roots, maxDegree)
	if err != nil {
		t.Fatal(err)
	}
	for k, p := range points {
		for v := 0; p != nil && v < len(sys.Vars); v++ {
			x := p.Probabilities[sys.Vars[v].Player][sys.Vars[v].Strategy]
			minPoly, _ := x.MinPoly()
			if box := roots[k].Enclose(600)[v]; !x.Enclose(600).Overlaps(box) || !minPoly.EvalInterval(box, 700).ContainsZero() {
				t.Fatalf("root %d, variable %d is no root of %v", k, v, minPoly)
			}
		}
	}
	return points
}

func degree(p *solution.Point) int {
	if p == nil {
		return 0
	}
	return p.Degree
}

func TestNau(t *testing.T) {
	sys, roots := mixedRoots(t, gametest.Nau())
	p := identify(t, sys, roots, 2)[0]
	if got := p.Probabilities[0][0].ClosedForm().String(); got != "(53 - sqrt(601))/46" || p.Degree != 2 || p.Index != 1 {
		t.Errorf("got %s, of degree %d and index %d", got, p.Degree, p.Index)
	}
	if identify(t, sys, roots, 1)[0] != nil {
		t.Error("a point of degree 2 was described below that degree")
	}
}

func TestGenericDegrees(t *testing.T) {
	for want, shape := range map[int][]int{9: {2, 2, 2, 2}, 10: {3, 3, 3}, 44: {2, 2, 2, 2, 2}} {
		sys, roots := mixedRoots(t, gametest.Cycle(1, 40, 10, shape...))
		p := identify(t, sys, roots, want)[0]
		if degree(p) != want || p.Payoffs[0].Degree() != want {
			t.Fatalf("%v: got degree %d, want %d", shape, degree(p), want)
		}
		if identify(t, sys, roots, want-1)[0] != nil {
			t.Errorf("%v: described below its degree", shape)
		}
	}
}

func TestLongFractions(t *testing.T) {
	sys, roots := mixedRoots(t, gametest.Cycle(1, 1<<50, 1<<40, 4, 4))
	p := identify(t, sys, roots, 1)[0]
	if degree(p) != 1 {
		t.Fatal("the rational root was not found")
	}
	if x, _ := p.Probabilities[0][0].Rat(); x.Denom().BitLen() <= denominatorBits {
		t.Errorf("%v is too short to test the way by primes", x)
	}
}

// A knownRoot is an exact point that poses as a root from the search.
type knownRoot struct{ zerodim.RealPoint }

func (r knownRoot) Isolates(box []interval.Real) bool {
	return slices.EqualFunc(r.Enclose(60), box, func(x, y interval.Real) bool {
		return x.Widen(interval.FromFloat(1e-9), 80).Encloses(y)
	})
}

// planted returns the point of an orbit whose coordinates all lie in (0, 1).
func planted(t *testing.T, eqs ...mpoly.Poly) []Root {
	t.Helper()
	orbits, err := zerodim.Solve(t.Context(), eqs, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range orbits {
		points, _ := o.RealPoints(t.Context())
		for _, p := range points {
			if !slices.ContainsFunc(p.Enclose(30), func(x interval.Real) bool { return x.Float64() < 1e-6 || x.Float64() > 1-1e-6 }) {
				return []Root{knownRoot{p}}
			}
		}
	}
	t.Fatal("no point lies inside")
	return nil
}

func TestSmallDegreeOnALargeSupport(t *testing.T) {
	// The volunteer's dilemma: to help pays 1, and to wait pays 3 if another helps.
	const n = 8
	g := gametest.Build(slices.Repeat([]int{2}, n), func(i int, profile []int) *big.Rat {
		if profile[i] == 0 {
			return big.NewRat(1, 1)
		} else if slices.Contains(profile, 0) {
			return big.NewRat(3, 1)
		}
		return new(big.Rat)
	})
	sys := system.New(g, g.FullSupport())
	symmetric := sys.Equations[:1:1]
	for v := 1; v < n; v++ {
		symmetric = append(symmetric, mpoly.Var(n, v).Sub(mpoly.Var(n, 0)))
	}
	if got := degree(identify(t, sys, planted(t, symmetric...), 16)[0]); got != n-1 {
		t.Errorf("got degree %d, want %d", got, n-1)
	}
}

// withCurve returns a game of n players with two strategies whose equations all
// vanish where the others play their first strategies with probability at,
// whatever the first player does.
func withCurve(seed uint64, n int, at int64) *game.Game {
	r := rand.New(rand.NewPCG(seed, 0))
	weights := make([]int64, n*n<<n)
	for k := range weights {
		weights[k] = r.Int64N(19) - 9
	}
	return gametest.Build(slices.Repeat([]int{2}, n), func(i int, profile []int) *big.Rat {
		var u int64
		for j := 1; j < n && profile[i] == 0; j++ {
			others := 0
			for k, s := range profile {
				if k != j {
					others |= s << k
				}
			}
			if j != i {
				u += (int64(1-profile[j]) - at) * weights[(i*n+j)<<n+others]
			}
		}
		return big.NewRat(u, 1)
	})
}

func TestRootBesideACurveOfSolutions(t *testing.T) {
	for _, at := range []int64{0, 2} { // on the boundary, and outside
		tested := 0
		for seed := uint64(0); tested < 2; seed++ {
			g := withCurve(seed, 4, at)
			roots := searchFullSupport(t, g)
			sys := system.New(g, g.FullSupport())
			if _, err := zerodim.Solve(t.Context(), sys.Equations, nil); !errors.Is(err, zerodim.ErrInfinite) {
				t.Fatalf("seed %d: got %v, want a curve", seed, err)
			}
			for _, p := range identify(t, sys, roots, math.MaxInt) {
				if tested++; p == nil {
					t.Fatalf("seed %d: a root was not described", seed)
				}
			}
		}
	}
}

func TestARootOfOtherEquationsIsRefused(t *testing.T) {
	sys, _ := mixedRoots(t, gametest.Nau())
	_, roots := mixedRoots(t, gametest.Cycle(1, 40, 10, 2, 2, 2))
	if points, err := Identify(t.Context(), sys, roots, 2); err == nil {
		t.Errorf("got %v, want an error", points)
	}
}

func TestCancelled(t *testing.T) {
	sys, roots := mixedRoots(t, gametest.Nau())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Identify(ctx, sys, roots, 2); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want Canceled", err)
	}
}

// BenchmarkIdentify sets a search for relations, which a generic root does not have,
// beside solving the whole system.
func BenchmarkIdentify(b *testing.B) {
	for _, shape := range [][]int{{2, 2, 2}, {2, 2, 2, 2}, {3, 3, 3}, {2, 2, 2, 2, 2}} {
		g := gametest.Cycle(1, 40, 10, shape...)
		sys, roots := mixedRoots(b, g)
		fresh := func() *identifier {
			return &identifier{b.Context(), sys, roots[:1], sys.SparseRootBound(), make([]*solution.Point, 1)}
		}
		b.Run(fmt.Sprint(sys.SparseRootBound(), "/relations"), func(b *testing.B) {
			for b.Loop() {
				_ = fresh().byRelations()
			}
		})
		b.Run(fmt.Sprint(sys.SparseRootBound(), "/whole"), func(b *testing.B) {
			for b.Loop() {
				_ = fresh().solve(budget.Unlimited(b.Context()), sys.Equations, 0)
			}
		})
	}
}
