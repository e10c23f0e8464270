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
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// inCube confines every variable of a set to the open unit interval.
func inCube(set Set) Set {
	for v := range set.Vars {
		set.Domain = append(set.Domain, []int{v})
	}
	return set
}

// pose returns a solver and the simplified problem of a set that is not plainly empty.
func pose(t testing.TB, set Set) (*solver, problem) {
	t.Helper()
	s, p, err := newSolver(budget.New(t.Context(), testLimit), set)
	p, ok := p.simplify()
	if err != nil || !ok {
		t.Fatalf("%v: plainly empty, or %v", set, err)
	}
	return s, p
}

var relations = map[Signs]string{Zero: "=", Positive: ">", Negative: "<", NonNegative: ">=", Negative | Zero: "<=", NonZero: "!="}

// show writes conditions as sorted comparisons with zero.
func show(conds []condition) string {
	var texts []string
	for _, c := range conds {
		if len(c.atoms) == 0 {
			return "false"
		}
		texts = append(texts, fmt.Sprint(c.constraint().Poly, " ", relations[c.signs]))
	}
	slices.Sort(texts)
	return strings.Join(texts, ", ")
}

// contains decides by evaluation alone whether a rational point is in a problem.
func (p problem) contains(at []*big.Rat) bool {
	outside := func(wall mpoly.Poly) bool { return wall.EvalRat(at).Sign() <= 0 }
	return !slices.ContainsFunc(p.domain.Walls(len(at)), outside) && !slices.ContainsFunc(p.conds, func(c condition) bool {
		sign := 1
		for _, a := range c.atoms {
			sign *= a.poly.EvalRat(at).Sign()
		}
		return !c.signs.Has(sign)
	})
}

// through returns f less its value at a point, scaled to integers.
func through(f mpoly.Poly, at []*big.Rat) mpoly.Poly {
	value := f.EvalRat(at)
	return f.Scale(value.Denom()).Sub(mpoly.Const(len(at), value.Num()))
}

// insideCube returns a random point of the open unit cube.
func insideCube(r *rand.Rand, n int) (at []*big.Rat) {
	for range n {
		at = append(at, big.NewRat(1+r.Int64N(10), 11))
	}
	return at
}

func TestSimplify(t *testing.T) {
	for _, c := range []struct {
		name, want string
		set        Set
	}{
		{"the domain settles a factor", "2*x1 - 1 =", inCube(parseSet(2, "2*x0*x1 - x0 ="))},
		{"a negative factor turns the sign", "2*x1 - 1 <", inCube(parseSet(2, "2*x0*x1 - x0 - 2*x1 + 1 >"))},
		{"another condition settles a factor", "x0 >, x1 >=", parseSet(2, "x0*x1 >=", "x0 >")},
		{"two inequalities make an equation", "x0 - x1 =", parseSet(2, "x0 - x1 >=", "x1 - x0 >=")},
		{"a square in a strict inequality", "x0 !=, x1 >", parseSet(2, "x0^2*x1 >")},
		{"a square in a weak one stays", "x0^2*x1 >=", parseSet(2, "x0^4*x1^3 >=")},
		{"an equation makes an inequality tight", "x0*x1 =", parseSet(3, "x0*x1*x2 >=", "x0*x1 =")},
		{"a negative square", "empty", parseSet(1, "-x0^2 >")},
	} {
		_, p, err := newSolver(budget.New(t.Context(), testLimit), c.set)
		got := "empty"
		if q, ok := p.simplify(); ok {
			got = show(q.conds)
		}
		if got != c.want || err != nil {
			t.Errorf("%s: got %s (%v), want %s", c.name, got, err, c.want)
		}
	}
}

// Simplifying, relaxing and combining keep the set, and the tight cases and the strict
// problem divide it.
func TestRewritingKeepsTheSet(t *testing.T) {
	for seed := range uint64(60) {
		set := randomSet(seed)
		s, p, err := newSolver(budget.New(t.Context(), testLimit), set)
		if err != nil {
			t.Fatal(err)
		}
		q, ok := p.simplify()
		same := map[string]problem{"simplify": q}
		if !ok {
			same["simplify"] = p.with(condition{})
		} else if same["relax"] = q.with(must(s.relax(q))...); q.reducible() < 0 {
			same["combine"], _, err = s.combine(q)
		}
		for _, x := range gridPoints(set.Vars) {
			want := must(x.Meets(t.Context(), withWalls(set)))
			for name, q := range same {
				if q.contains(x.Rats) != want || err != nil {
					t.Fatalf("seed %d: %s is wrong at %v (%v)", seed, name, x.Rats, err)
				}
			}
		}
	}
}

func TestBlocksAreJoinedByConditionsAndByTheDomain(t *testing.T) {
	set := parseSet(6, "x0*x4 - 1 >", "x4^2 - x1 >")
	set.Domain = bernstein.Domain{{2, 5}}
	_, p := pose(t, set)
	var got [][]int
	for _, block := range p.blocks() {
		got = append(got, block.vars)
	}
	if fmt.Sprint(got) != "[[0 1 4] [2 5] [3]]" {
		t.Errorf("got the blocks %v", got)
	}
}

func TestSubstitutionKeepsSignsOnBothSidesOfAPole(t *testing.T) {
	s, p := pose(t, parseSet(2, "x1^3 - x0 >", "x1^2 - 2*x0 >="))
	st := solveFor(mpolytest.Parse(2, "x0*x1 - x1 - 2")[0], 1) // x1 = 2/(x0 − 1)
	for _, p := range []problem{p, p.without(0), p.without(1)} {
		q := must(s.substitute(p, st))
		for k := range int64(40) {
			x := Point{Rats: []*big.Rat{big.NewRat(k-28, 3), new(big.Rat)}}
			want := k != 31 && p.contains(must(x.undo(t.Context(), []step{st})).Rats)
			if q.contains(x.Rats) != want {
				t.Errorf("%s is wrong at %v", show(q.conds), x.Rats[0])
			}
		}
	}
}

func TestRelaxation(t *testing.T) {
	for want, set := range map[string]Set{
		"":      parseSet(2, "4*x0*x1 - 1 >=", "x0 - x1 >="),
		"false": parseSet(2, "4*x0*x1 - 3 >=", "-2*x0 + 1 >="),
		// The three sum to zero, so all are tight.
		"x0*x1 - x0 + x1*x2 =, x0*x1 - x2 =, x0 - x1*x2 - x2 =": parseSet(3, "x0*x1 - x2 >=", "x2 - x0 + x1*x2 >=", "x0 - x0*x1 - x1*x2 >="),
	} {
		s, p := pose(t, inCube(set))
		got := strings.Split(show(must(s.relax(p))), ", ")
		if !subset(got, strings.Split(want, ", ")) {
			t.Errorf("got %q, want some of %q", got, want)
		}
	}
}

// apart returns the part of the unit cube where f ≥ 0 and f + margin·(2 + x₀ − x₁) ≤ 0, for a
// long f that is zero at the center. It is empty just if the margin is positive.
func apart(seed uint64, vars, degree int, margin int64) Set {
	r := rand.New(rand.NewPCG(seed, 0))
	scale := big.NewInt(1 << degree) // which makes the value at the center an integer
	f := through(mpolytest.Random(r, vars, 150, degree).Scale(scale), slices.Repeat([]*big.Rat{big.NewRat(1, 2)}, vars))
	gap := mpolytest.Parse(vars, "x0 - x1 + 2")[0].Scale(big.NewInt(margin << degree))
	return inCube(Set{Vars: vars, Constraints: each(NonNegative, f, f.Add(gap).Neg())})
}

func TestSubdivisionProvesEmptinessOnlyWithAMargin(t *testing.T) {
	for seed := range uint64(4) {
		for margin, want := range map[int64]bool{1: true, -1: false} {
			s, p := pose(t, apart(seed, 3, 5, margin))
			if got := must(s.isEmptyBySubdivision(p)); got != want {
				t.Errorf("seed %d, margin %d: got %t", seed, margin, got)
			}
		}
	}
}

func TestCombiningMirrorImagesFactors(t *testing.T) {
	// The difference is (x − y)·(x + y − 3).
	s, p := pose(t, parseSet(2, "x0^2 + 3*x1 - 1 =", "x1^2 + 3*x0 - 1 ="))
	q, changed, err := s.combine(p)
	if !changed || err != nil || q.reducible() < 0 || q.degreeSum() != 3 {
		t.Errorf("got %s (%v)", show(q.conds), err)
	}
}

func TestSymmetricCases(t *testing.T) {
	// x0 and x1 both solve (2·x2 − 1)·z = 2·x3 − 1.
	set := inCube(parseSet(4, "2*x0*x2 - x0 - 2*x3 + 1 =", "2*x1*x2 - x1 - 2*x3 + 1 ="))
	s, p := pose(t, set)
	cases := must(s.symmetricCases(p))
	if len(cases) != 2 {
		t.Fatalf("got %d cases", len(cases))
	}
	for k, want := range []string{"2*x2 - 1 !=, x0 - x1 =", "2*x2 - 1 =, 2*x3 - 1 ="} {
		if got := show(cases[k].conds[len(p.conds):]); got != want {
			t.Errorf("case %d adds %s, want %s", k, got, want)
		}
		if !slices.Contains(cases[k].splitPairs, [2]int{0, 1}) {
			t.Errorf("case %d may be split on the same pair again", k)
		}
	}
	s, p = pose(t, inCube(parseSet(4, "2*x0*x2 - x0 - 2*x3 + 1 =", "2*x1*x2 - x1 - 3*x3 + 1 =")))
	if must(s.symmetricCases(p)) != nil {
		t.Error("different systems were taken for one")
	}
}

func TestAPivotsCoefficientMayVanish(t *testing.T) {
	// x0·x2 = x1² has x2 = x1²/x0, which misses the line x0 = x1 = 0. Only that line is left.
	set := parseSet(3, "x0*x2 - x1^2 =", "-x0*x2 - x0^2 >=", "x2 - 1 >")
	s, p := pose(t, set)
	pivots := must(s.pivots(p))
	if len(pivots) != 2 {
		t.Fatalf("got %d pivots", len(pivots))
	}
	for _, pv := range pivots {
		patches := must(s.searchPivot(p, pv, goal{}))
		if len(patches) != 1 || patches[0].dimension() != 1 || !p.contains(must(patches[0].point(s.meter)).Rats) {
			t.Errorf("solving for x%d loses the line", pv.v)
		}
	}
}

func TestSafePivotsComeFirst(t *testing.T) {
	s, p := pose(t, inCube(parseSet(3, "2*x0*x1 - x1 + 2*x0*x2 - x2 + x0 =")))
	var got []string
	for _, pv := range must(s.pivots(p)) {
		got = append(got, fmt.Sprint(pv.v, pv.safe))
	}
	if want := []string{"0 true", "2 false", "1 false"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Euclid's algorithm and shears must find as many points as zerodim does.
func TestEliminationAgreesWithZerodim(t *testing.T) {
	for _, set := range []Set{
		parseSet(2, "x0^2 + x1^2 - 5 =", "x0^2*x1^2 + x0^2 - x1^2 - 7 ="),
		parseSet(2, "x0^2 + x1^2 - 3 =", "x1^3 + x1^2 - 3 ="),
		parseSet(2, "x0^2 - x1^3 =", "x1^2 - 2 ="),
		parseSet(2, "x0^2*x1^2 + x0^2 - 3 + x0*x1 =", "x0^2 + 2*x1^2 + x0*x1 - 4 ="),
	} {
		s, p := pose(t, set)
		want, done, err := s.searchFinite(p, goal{})
		s, p = pose(t, set)
		p.zerodimTried = true
		got := must(s.searchEuclid(p, goal{}))
		if !done || err != nil || len(got) != len(want) || len(want) == 0 {
			t.Errorf("%v: Euclid finds %d points and zerodim %d (%v)", set, len(got), len(want), err)
		}
		for _, pa := range got {
			if !must(must(pa.point(s.meter)).Meets(t.Context(), set.Constraints)) {
				t.Errorf("%v: a point is no solution", set)
			}
		}
	}
}

func TestPlantedPointsAreFound(t *testing.T) {
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := groebnerThreshold - int(seed%2)
		set, planted := inCube(Set{Vars: n}), insideCube(r, n)
		for _, f := range mpolytest.Multilinear(r, n, 50) {
			set.Constraints = append(set.Constraints, Constraint{through(f, planted), Zero})
		}
		tight := through(mpolytest.Parse(n, "x0*x1 + x2")[0], planted)
		for signs, want := range map[Signs]bool{NonNegative: true, Positive: false} {
			found := mustSolve(t, Set{n, set.Domain, append(slices.Clip(set.Constraints), Constraint{tight, signs})})
			if got := slices.ContainsFunc(found.Points, func(x Point) bool { return fmt.Sprint(x.Rats) == fmt.Sprint(planted) }); got != want {
				t.Errorf("seed %d, %s: found %v: %t", seed, relations[signs], planted, got)
			}
		}
	}
}

func TestCylinders(t *testing.T) {
	// The equations see x0 and x1 only through u = x0 + x1: u² = 2 and x2² = u.
	equations := []string{"x0^2 + 2*x0*x1 + x1^2 - 2 =", "x2^2 - x0 - x1 ="}
	for bound, want := range map[string]int{"-x1 + 1 >": 1, "-3*x1 + 1 >": 0} { // with x0 < 1
		set := parseSet(3, append(equations, "-x0 + 1 >", bound)...)
		s, p := pose(t, set)
		patches, done, err := s.searchCylinder(p, goal{})
		if !done || err != nil || len(patches) != want {
			t.Fatalf("%s: got %d patches, %t, %v", bound, len(patches), done, err)
		}
		for _, pa := range patches {
			if pa.dimension() != 1 || !must(must(pa.point(s.meter)).Meets(t.Context(), set.Constraints)) {
				t.Errorf("%s: the patch is no segment of the set", bound)
			}
		}
	}
}

func TestRegularPointsFarFromEveryGuess(t *testing.T) {
	set := parseSet(2, "x0^2 - 200*x0 + x1^2 + 9997 =") // a circle around (100, 0)
	s, p := pose(t, set)
	patches := must(s.regularPatches(p, 1))
	if len(patches) != 1 || !must(must(patches[0].point(s.meter)).Meets(t.Context(), set.Constraints)) {
		t.Error("the decomposition missed the circle")
	}
	s, p = pose(t, parseSet(2, "x0^2 - 200*x0 + x1^2 + 10000 ="))
	if must(s.regularPatches(p, 1)) != nil {
		t.Error("a singular point was taken for a curve")
	}
}

func TestOpenSetsFarFromEveryGuess(t *testing.T) {
	for name, set := range map[string]Set{
		"a thin triangle":      parseSet(2, "x0 - 1000 >", "x1 - x0 >", "-1000*x1 + 1000001 >"),
		"a disk":               parseSet(2, "-x0^2 + 200*x0 - x1^2 - 9999 >"),
		"a disk less its axes": parseSet(2, "-x0^2 + 200*x0 - x1^2 - 9999 >", "x0*x1 - 100*x1 !="),
	} {
		if got := summary(mustSolve(t, set)); got != "dimensions [2]" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestAMemoServesOnlyWeakerGoals(t *testing.T) {
	s, p := pose(t, parseSet(2, "x0^2 + x1^2 - 5 =", "x0*x1 - 2 ="))
	for _, c := range []struct {
		goal        goal
		least, most int
	}{{goal{least: 1}, 0, 0}, {goal{first: true}, 1, 1}, {goal{}, 4, 4}, {goal{first: true}, 1, 4}} {
		if got := len(must(s.searchBlock(p, c.goal))); got < c.least || got > c.most {
			t.Errorf("%+v: got %d patches", c.goal, got)
		}
	}
}
