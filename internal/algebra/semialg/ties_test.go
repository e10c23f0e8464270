package semialg

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/peertest"
)

// randomMultilinear returns conditions with few different values at the vertices of a product
// of a triangle and two intervals. Most involve only two of the three.
func randomMultilinear(r *rand.Rand) Set {
	set := Set{Vars: 4, Domain: bernstein.Domain{{0, 1}, {2}, {3}}}
	for range 3 + r.IntN(2) {
		products, skip := []mpoly.Poly{mpoly.Int(4, 1)}, r.IntN(4)
		for i, group := range set.Domain {
			if i == skip {
				continue
			}
			var longer []mpoly.Poly
			for _, wall := range (bernstein.Domain{group}).Walls(4) {
				for _, f := range products {
					longer = append(longer, f.Mul(wall))
				}
			}
			products = longer
		}
		sum := mpoly.Zero(4)
		for _, f := range products {
			sum = sum.Add(f.Scale(big.NewInt(r.Int64N(5) - 2)))
		}
		set.Constraints = append(set.Constraints, Constraint{sum, []Signs{Zero, Zero, NonNegative, Positive}[r.IntN(4)]})
	}
	return set
}

// emptyByWedges reports whether wedges prove a set empty, and whether that took a cut.
func emptyByWedges(t *testing.T, set Set) (empty, cut bool) {
	s, p, err := newSolver(budget.New(t.Context(), testLimit), set)
	if err != nil {
		t.Fatal(err)
	}
	p, ok := p.simplify()
	if !ok || len(p.conds) == 0 {
		return false, false
	}
	w := s.wholeWedge(p)
	return must(w.isEmpty(s.meter, 0)), !must(w.isEmpty(s.meter, maxCuts))
}

// The planted points have small denominators, so that they often lie on a cut.
func TestWedgesKeepPlantedPoints(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		set, total := randomMultilinear(r), 5+r.Int64N(2)
		planted := []*big.Rat{big.NewRat(1+r.Int64N(2), total), big.NewRat(2, total), big.NewRat(1+r.Int64N(3), 4), big.NewRat(1+r.Int64N(2), 3)}
		for k, c := range set.Constraints {
			set.Constraints[k] = Constraint{through(c.Poly, planted), c.Signs | Zero}
		}
		if empty, _ := emptyByWedges(t, set); empty {
			t.Errorf("seed %d: %v is lost", seed, planted)
		}
	}
}

// confirmEmpty asks z3 about each set, and wants a proof for most.
func confirmEmpty(t *testing.T, vars int, sets [][]Constraint) {
	t.Helper()
	var script strings.Builder
	for _, constraints := range sets {
		script.WriteString("(reset)(set-option :timeout 200)(set-logic QF_NRA)")
		for v := range vars {
			fmt.Fprintf(&script, "(declare-const x%d Real)", v)
		}
		fmt.Fprintf(&script, "(assert %s)(check-sat)\n", smt(constraints))
	}
	answers := strings.Fields(peertest.Run(t, script.String(), "z3", "-in"))
	if k := slices.Index(answers, "sat"); k >= 0 {
		t.Errorf("z3 finds a point in %v", sets[k])
	}
	if proved := len(slices.DeleteFunc(answers, func(a string) bool { return a != "unsat" })); proved <= len(sets)/2 {
		t.Errorf("z3 confirmed only %d of %d sets", proved, len(sets))
	}
}

func TestWedgesAgreeWithZ3(t *testing.T) {
	peertest.Need(t, "z3")
	var sets [][]Constraint
	for seed := range uint64(120) {
		set := randomMultilinear(rand.New(rand.NewPCG(seed, 0)))
		if empty, cut := emptyByWedges(t, set); empty && cut {
			sets = append(sets, withWalls(set))
		}
	}
	confirmEmpty(t, 4, sets)
}

func TestOddsKeepTheSolutionsOffTheWalls(t *testing.T) {
	// With r = 3 − x0 − 2·x1 and s = 2 − x2 − x3. Where r = s = 0 lie further solutions.
	polys := mpolytest.Parse(4, "3 - x0 - 2*x1", "2 - x2 - x3")
	x, r, s := mpoly.Vars(4), polys[0], polys[1]
	equations := []mpoly.Poly{
		x[0].Mul(x[2]).Sub(r.Mul(s).Scale(big.NewInt(2))), x[1].Mul(x[3]).Sub(r.Mul(s)),
		x[0].Mul(s).Sub(x[2].Mul(r)), x[1].Mul(s).Sub(x[3].Mul(r).Scale(big.NewInt(3))),
	}
	if sys := (complexSystem{equations: equations, units: polys}).shortened(); len(sys.changes) != 2 || countTerms(sys.equations) != 8 {
		t.Fatalf("got %v", sys.equations)
	}
	m := budget.New(t.Context(), testLimit)
	got, want := must(solveOrbits(m, equations, polys)), must(zerodim.SolveWithin(m, equations, polys))
	if len(got) != 1 || len(want) != 1 || got[0].Degree() != want[0].Degree() || !must(got[0].Vanishes(t.Context(), equations...)) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestClosureOfInterior(t *testing.T) {
	for _, c := range []struct {
		name string
		want bool
		set  Set
	}{
		{"a cusp", true, parseSet(2, "x0 >=", "x1 >=", "x0^3 - x1 >=")},
		{"a region and a point", false, parseSet(2, "x1 >=", "x0^3 - x0^2 - x1 >=")},
		{"a region and a segment", false, parseSet(3, "x1 >=", "x0^3 - x0^2 - x1 >=", "x2 >=", "1 - x2 - x1 >=")},
		{"a coefficient that vanishes", false, parseSet(2, "x0 >=", "x0*x1 >=")},
		{"a coefficient that does not", true, parseSet(3, "x1 >=", "x2 >=", "x0^2 - x0^2*x1 - x1 - x2 >=")},
	} {
		s, p, err := newSolver(budget.New(t.Context(), testLimit), c.set)
		if err != nil {
			t.Fatal(err)
		}
		if got := must(s.isClosureOfInterior(p)); got != c.want {
			t.Errorf("%s: got %t", c.name, got)
		}
	}
}

// Where equations are guessed to be regular, elimination must find the same dimension.
func TestRegularPointsAgreeWithElimination(t *testing.T) {
	guessed := 0
	for seed := range uint64(40) {
		s, p, err := newSolver(budget.New(t.Context(), testLimit), randomMultilinear(rand.New(rand.NewPCG(seed, 0))))
		p, ok := p.simplify()
		if err != nil || !ok || len(p.equations()) == 0 {
			continue
		}
		if pa := must(s.guessRegular(p, goal{})); pa != nil {
			guessed++
			equations, others := split(must(s.withWalls(p)))
			if !must(must(pa.point(s.meter)).Meets(t.Context(), append(each(Zero, equations...), others...))) {
				t.Errorf("seed %d: the point is not in the set", seed)
			}
			if want := must(s.search(p, goal{}))[0].dimension(); pa.dimension() != want {
				t.Errorf("seed %d: got dimension %d, want %d", seed, pa.dimension(), want)
			}
		}
	}
	if guessed < 5 {
		t.Errorf("only %d points were guessed", guessed)
	}
}
