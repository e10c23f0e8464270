package lp

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/internal/algebra/kernel"
)

// start loads the constraints a, of which the first are equations.
func start(a [][]float32, equations int) *Tableau[float32] {
	var t Tableau[float32]
	t.Reset(len(a[0]), len(a))
	for k, row := range a {
		copy(t.Constrain(k, k < equations, 1), row)
	}
	t.Start()
	return &t
}

// audit solves a tableau, and checks the answer against its definition.
func audit(t *testing.T, tableau *Tableau[float32], a [][]float32, equations int) Outcome {
	t.Helper()
	outcome := tableau.Solve()
	mu, p := make([]float64, len(a)), make([]float32, len(a[0]))
	tableau.Multipliers(mu)
	for r := range tableau.Rows() {
		if point, value := tableau.Basic(r); point >= 0 {
			p[point] += value
		} else if tableau.basis[r] == centroid {
			for c := range p {
				p[c] += tableau.row(r)[tableau.rhs()] / float32(len(p))
			}
		}
	}
	for c := range p {
		sum := 0.0
		for k, row := range a {
			if k < equations || mu[k] > 0 {
				sum += mu[k] * float64(row[c])
			}
		}
		if outcome == Infeasible && sum <= 0 {
			t.Fatalf("the multipliers give %g at point %d", sum, c)
		}
	}
	for k, row := range a {
		var sum float32
		for c, x := range p {
			sum += x * row[c]
		}
		if outcome == Feasible && (sum > 1e-2 || k < equations && sum < -1e-2) {
			t.Fatalf("the solution gives %g in constraint %d", sum, k)
		}
	}
	return outcome
}

func TestAnswersHoldAfterColdAndWarmStarts(t *testing.T) {
	const points, constraints, equations = 12, 6, 3
	seen := map[Outcome]int{}
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		a, halved, fewer := make([][]float32, constraints), make([][]float32, constraints), make([][]float32, constraints)
		for k := range a {
			for range points {
				a[k] = append(a[k], float32(r.IntN(201)-100)/100)
			}
			halved[k], fewer[k] = append(halved[k], a[k]...), a[k][2:]
			halved[k][0], halved[k][1] = (a[k][0]+a[k][6])/2, (a[k][1]+a[k][7])/2
		}
		parent, first := start(a, equations), kernel.Mask{0b11}
		if audit(t, parent, a, equations) != Feasible {
			continue
		}
		var child Tableau[float32]
		child.Bisect(parent, Move{first, 6}, Move{kernel.Mask{0}, 0}, 0.5)
		if got, want := audit(t, &child, halved, equations), start(halved, equations).Solve(); got != want {
			t.Fatalf("seed %d: bisecting gave %d, and a cold start %d", seed, got, want)
		}
		child.Restrict(parent, first, []Change{3: Tightened, 5: Kept})
		got, want := audit(t, &child, fewer, equations+1), start(fewer, equations+1).Solve()
		if seen[got]++; got != want {
			t.Fatalf("seed %d: restricting gave %d, and a cold start %d", seed, got, want)
		}
	}
	if seen[Feasible] < 20 || seen[Infeasible] < 20 || seen[Stalled] > 0 {
		t.Errorf("the outcomes were %v", seen)
	}
}

func TestInwardTellsWhichPointsCanHaveWeight(t *testing.T) {
	// p₀ = p₁ and p₁ + p₂ ≤ p₀ leave nothing for p₂, and p₃ is free.
	a := [][]float32{{1, -1, 0, 0}, {-1, 1, 1, 0}}
	parent := start(a, 1)
	if parent.Solve() != Feasible {
		t.Fatal("no solution")
	}
	var inward Tableau[float32]
	if inward.Inward(parent, []int{0, 1, 3}); inward.Solve() != Feasible {
		t.Error("the points 0, 1 and 3 get no weight")
	}
	inward.Inward(parent, []int{0, 2})
	outcome, mu := inward.Solve(), make([]float64, len(a))
	if inward.Multipliers(mu); outcome != Infeasible || !(mu[1] > 0 && math.Abs(mu[0]/mu[1]-1) < 1e-5) {
		t.Errorf("with point 2 the outcome is %d, and the multipliers are %v", outcome, mu)
	}
}
