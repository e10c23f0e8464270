package semialg

import (
	"errors"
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
	"github.com/exnash/exnash/internal/peertest"
)

// gridPoints returns the points whose coordinates are −1, −1/2, …, 1.
func gridPoints(n int) []Point {
	points := []Point{{}}
	for range n {
		var longer []Point
		for _, x := range points {
			for k := range int64(5) {
				longer = append(longer, Point{Rats: append(slices.Clone(x.Rats), big.NewRat(k-2, 2))})
			}
		}
		points = longer
	}
	return points
}

// randomSet returns a set whose polynomials mostly vanish at one grid point, which
// makes tangencies and singular points common. They share factors, some squared.
func randomSet(seed uint64) Set {
	r := rand.New(rand.NewPCG(seed, 0))
	set := Set{Vars: 2 + r.IntN(2)}
	grid := gridPoints(set.Vars)
	planted := grid[r.IntN(len(grid))]
	if r.IntN(2) == 0 {
		for v := range 1 + r.IntN(set.Vars) {
			set.Domain, planted.Rats[v] = append(set.Domain, []int{v}), big.NewRat(1, 2)
		}
	}
	through := func(f mpoly.Poly) mpoly.Poly { return through(f, planted.Rats) }
	if set.Vars == 3 && r.IntN(3) == 0 {
		// Two equations of degree 2 in every variable leave only Euclid's algorithm.
		for range 2 {
			f := mpolytest.Random(r, set.Vars, 2, 2)
			for v := range set.Vars {
				f = f.Add(mpoly.Var(set.Vars, v).Pow(2).Mul(mpolytest.Random(r, set.Vars, 1, r.IntN(8)/7)))
			}
			set.Constraints = append(set.Constraints, Constraint{through(f), Zero})
		}
		return set
	}
	var shared [3]mpoly.Poly
	for k := range shared {
		shared[k] = through(mpolytest.Random(r, set.Vars, 2+k/2, 1+k/2))
	}
	for range 1 + r.IntN(4) {
		f := mpolytest.Random(r, set.Vars, 4, 2)
		switch r.IntN(6) {
		case 0:
			f = through(f.Mul(mpolytest.Random(r, set.Vars, 2, 1)))
		case 1, 2:
			f = shared[r.IntN(3)].Mul(shared[r.IntN(2)].Pow(1 + r.IntN(2))).Scale(big.NewInt(2*r.Int64N(2) - 1))
		case 3:
		default:
			f = through(f)
		}
		set.Constraints = append(set.Constraints, Constraint{f, []Signs{Zero, Zero, Zero, NonNegative, NonNegative, Positive, NonZero}[r.IntN(7)]})
	}
	return set
}

func withWalls(set Set) []Constraint {
	return append(each(Positive, set.Domain.Walls(set.Vars)...), set.Constraints...)
}

func checkOnGrid(t *testing.T, set Set, found Solution) {
	t.Helper()
	var described [][]Constraint
	for _, piece := range found.Pieces {
		described = append(described, piece.Constraints())
	}
	for _, x := range gridPoints(set.Vars) {
		meets := func(constraints []Constraint) bool { ok, _ := x.Meets(t.Context(), constraints); return ok }
		same := func(y Point) bool {
			return slices.EqualFunc(x.Rats, y.Rats, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
		}
		if got := slices.ContainsFunc(described, meets) || slices.ContainsFunc(found.Points, same); got != meets(withWalls(set)) {
			t.Fatalf("%v is in the solution of %v: %v", x.Rats, set, got)
		}
	}
}

// FuzzSolve checks that a random set is decided, and that its solution holds exactly
// its grid points.
func FuzzSolve(f *testing.F) {
	for seed := range uint64(300) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		set := randomSet(seed)
		checkOnGrid(t, set, mustSolve(t, set))
	})
}

// A recursion that goes in circles ends only at maxDepth, in an error or in a worse description.
func TestTheRecursionMakesProgress(t *testing.T) {
	const cubic = "8*x0*x1^2 - 8*x0*x1 + 2*x0 - 4*x1^2 + 4*x1 - 1 >=" // (2x − 1)·(2y − 1)² ≥ 0
	for _, c := range []struct {
		name, want string
		set        Set
		domain     bernstein.Domain
	}{
		{"a tight inequality with a square", "dimensions [1 1]", parseSet(2, cubic, "4*x0*x1 - 2*x0 - 2*x1 + 1 ="), bernstein.Domain{{0}, {1}}},
		{"a combination that undoes a division", "dimensions [1]",
			parseSet(3, "24*x0^2 + 8*x0*x1^2 + 8*x0*x2 - 24*x2^2 + 21 =", "4*x1^2 - 16*x2^2 + 15 ="), bernstein.Domain{{0}}},
	} {
		c.set.Domain = c.domain
		if got := summary(mustSolve(t, c.set)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestTheDepthIsBounded(t *testing.T) {
	s, p, err := newSolver(budget.New(t.Context(), testLimit), parseSet(2, "x0*x1 - 1 =", "x0 - x1 ="))
	if err != nil {
		t.Fatal(err)
	}
	*s.depth = maxDepth - 1
	if _, err := s.search(p, goal{}); !errors.Is(err, budget.ErrSpent) || *s.depth != maxDepth-1 {
		t.Errorf("got %v at depth %d", err, *s.depth)
	}
}

// smt writes a conjunction of constraints in SMT-LIB.
func smt(constraints []Constraint) string {
	text := "(and true"
	for _, c := range constraints {
		sum := "(+ 0"
		for _, term := range c.Poly.Terms() {
			sum += fmt.Sprintf(" (* 1 (- %v %v)", max0(term.Coeff), max0(new(big.Int).Neg(term.Coeff)))
			for v, e := range term.Exp {
				sum += strings.Repeat(fmt.Sprint(" x", v), e)
			}
			sum += ")"
		}
		relations := map[Signs]string{Zero: "=", Positive: ">", Negative: "<", NonNegative: ">=", Negative | Zero: "<=", NonZero: "distinct"}
		text += fmt.Sprintf(" (%s %s) 0)", relations[c.Signs], sum)
	}
	return text + ")"
}

func max0(n *big.Int) *big.Int {
	if n.Sign() < 0 {
		return new(big.Int)
	}
	return n
}

// tinyBox returns constraints that hold at a point and nowhere far from it.
func tinyBox(x Point, n int) (box []Constraint) {
	for v := range n {
		var lo, hi *big.Rat
		if x.Root == nil {
			lo, hi = x.Rats[v], x.Rats[v]
		} else {
			side := x.Root.Enclose(30)[v]
			lo, hi = side.Lo(), side.Hi()
		}
		above := func(end *big.Rat) mpoly.Poly {
			return mpoly.Var(n, v).Scale(end.Denom()).Sub(mpoly.Const(n, end.Num()))
		}
		box = append(box, each(NonNegative, above(lo), above(hi).Neg())...)
	}
	return box
}

// z3 is asked for a point that is in the set but not in its solution, or in a piece but
// not in the set.
func TestSolutionsAgreeWithZ3(t *testing.T) {
	peertest.Need(t, "z3")
	const sets = 100
	var script strings.Builder
	for seed := range uint64(sets) {
		set := randomSet(seed)
		found, pieces, boxes := mustSolve(t, set), "(or false", "(or false"
		for _, piece := range found.Pieces {
			pieces += smt(piece.Constraints())
		}
		for _, x := range found.Points {
			boxes += smt(tinyBox(x, set.Vars))
		}
		script.WriteString("(reset)(set-option :timeout 200)(set-logic QF_NRA)")
		for v := range set.Vars {
			fmt.Fprintf(&script, "(declare-const x%d Real)", v)
		}
		fmt.Fprintf(&script, "(assert (and (xor %s %s)) (not %s))))(check-sat)\n", smt(withWalls(set)), pieces, boxes)
	}
	proved := 0
	for seed, answer := range strings.Fields(peertest.Run(t, script.String(), "z3", "-in")) {
		if answer == "unsat" {
			proved++
		} else if answer != "unknown" {
			t.Errorf("seed %d: z3 says %s", seed, answer)
		}
	}
	if proved < sets/2 {
		t.Errorf("z3 confirmed only %d of %d solutions", proved, sets)
	}
}
