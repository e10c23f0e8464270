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
	"github.com/exnash/exnash/internal/algebra/exactlp"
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
	return must(w.isCovered(s.meter, maxCuts-12, acceptNone)), !must(w.isCovered(s.meter, maxCuts, acceptNone))
}

// The planted points have small denominators, so that they often lie on a cut.
func TestWedgesKeepPlantedPoints(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		set, den := randomMultilinear(r), 5+r.Int64N(2)
		planted := []*big.Rat{big.NewRat(1+r.Int64N(2), den), big.NewRat(2, den), big.NewRat(1+r.Int64N(3), 4), big.NewRat(1+r.Int64N(2), 3)}
		for k, c := range set.Constraints {
			set.Constraints[k] = Constraint{through(c.Poly, planted), c.Signs | Zero}
		}
		if empty, _ := emptyByWedges(t, set); empty {
			t.Errorf("seed %d: %v is lost", seed, planted)
		}
	}
}

// All wedges but the first few are accepted, and the planted point must be in one of them.
func TestAcceptedWedgesHoldPlantedPoints(t *testing.T) {
	covers := 0
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 1))
		set, planted := randomMultilinear(r), []Corner{{1 + r.Int64N(3), 2, 1}, {1 + r.Int64N(3), 2}, {1, 1 + r.Int64N(3)}}
		var at []*big.Rat
		for _, weights := range planted {
			for _, weight := range weights[:len(weights)-1] {
				at = append(at, big.NewRat(weight, total(weights)))
			}
		}
		for k, c := range set.Constraints {
			set.Constraints[k] = Constraint{through(c.Poly, at), c.Signs | Zero}
		}
		held, refusals := false, 1+seed%3
		covered := must(CoverByWedges(budget.New(t.Context(), testLimit), set, func(corners [][]Corner) (bool, error) {
			if refusals > 0 {
				refusals--
				return false, nil
			}
			holds := true
			for i, own := range corners {
				holds = holds && spans(t, own, planted[i])
			}
			held = held || holds
			return true, nil
		}))
		if covered {
			covers++
		}
		if covered && !held {
			t.Errorf("seed %d: %v is lost", seed, planted)
		}
	}
	if covers < 20 {
		t.Errorf("only %d sets were covered", covers)
	}
}

func total(weights []int64) (sum int64) {
	for _, weight := range weights {
		sum += weight
	}
	return sum
}

// spans reports whether x is a positive combination of the corners.
func spans(t *testing.T, corners []Corner, x Corner) bool {
	rows := make([][]*big.Int, len(x))
	for k := range rows {
		for _, c := range corners {
			rows[k] = append(rows[k], big.NewInt(c[k]))
		}
		rows[k] = append(rows[k], big.NewInt(-x[k]))
	}
	z, _, err := exactlp.Positive(budget.New(t.Context(), testLimit), rows, len(corners)+1)
	return must(z, err) != nil
}

func TestTheDiagonalIsTakenOnlyIfNothingLargerLiesBesideIt(t *testing.T) {
	// The equations hold on the line x0 = x1 = x2, and where their common factor is zero.
	for factor, want := range map[string]bool{"1": true, "50*x0 - 1": false} {
		set := inCube(parseSet(3, "x0^2 - x1*x2 =", "x1^2 - x0*x2 =", "x2^2 - x0*x1 ="))
		for k, c := range set.Constraints {
			set.Constraints[k].Poly = c.Poly.Mul(mpolytest.Parse(3, factor)[0])
		}
		s, p, err := newSolver(budget.New(t.Context(), testLimit), set)
		if err != nil {
			t.Fatal(err)
		}
		if pa := must(s.guessDiagonal(p, goal{first: true})); pa == nil || pa.dimension() != 1 || !must(must(pa.point(s.meter)).Meets(t.Context(), set.Constraints)) {
			t.Errorf("with the factor %s: the first patch is %+v", factor, pa)
		}
		if pa := must(s.guessDiagonal(p, goal{})); pa != nil != want {
			t.Errorf("with the factor %s: the largest patch is %+v", factor, pa)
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
