package alike

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/gametest"
)

func oneRole(players, strategies int) []gametest.RoleShape {
	return []gametest.RoleShape{{Players: players, Strategies: strategies}}
}

// search returns the numbers of points and of hard supports.
func search(tb testing.TB, g *headcount.Game) (points, hard int) {
	plan, err := NewPlan(tb.Context(), g)
	for task := 0; err == nil && task < plan.Tasks(); task++ {
		err = plan.Run(tb.Context(), task, func(f Finding) {
			if points += len(f.Points); f.Hard {
				hard++
			}
			if f.Failure != nil {
				tb.Error(f.Failure)
			}
		})
	}
	if err != nil {
		tb.Fatal(err)
	}
	return points, hard
}

// withControls returns the game of two strategies whose gain has these controls, by the number
// of others on the first.
func withControls(controls ...int64) *headcount.Game {
	return gametest.Counted(oneRole(len(controls), 2), func(_, s int, counts headcount.Counts) *big.Rat {
		if s == 1 {
			return new(big.Rat)
		}
		return big.NewRat(controls[counts[0][0]-1], 1)
	})
}

func TestWhatNeedsExactAlgebra(t *testing.T) {
	const large = 1 << 30
	minimumEffort := gametest.Counted(oneRole(6, 5), func(_, s int, counts headcount.Counts) *big.Rat {
		least := 0
		for counts[0][least] == 0 {
			least++
		}
		return big.NewRat(int64(2*least-s), 1)
	})
	allAlike := gametest.Counted(oneRole(7, 4), func(_, s int, counts headcount.Counts) *big.Rat {
		return big.NewRat(int64(counts[0][s]/7), 1)
	})
	for name, c := range map[string]struct {
		game         *headcount.Game
		points, hard int
	}{
		"the package's example":         {withControls(3, -1, -1), 1, 0},
		"a root on each wall":           {withControls(0, 0, 1, -1, 0), 3, 0},
		"a tiny probability":            {withControls(1, -large, -large), 1, 0},
		"two close roots":               {withControls(large, -large-1, large), 3, 0},
		"nearly a double root":          {withControls(large, -large+1, large), 1, 0},
		"a double root":                 {withControls(1, -1, 1), 1, 1},
		"no gain at all":                {withControls(0, 0, 0), 2, 1},
		"ties that the equations imply": {minimumEffort, 15, 0},
		"payoffs that are mostly zero":  {allAlike, 15, 0},
		"a root near a wall":            {gametest.LowestUniqueBid(6, 6), 1, 0},
	} {
		if points, hard := search(t, c.game); points != c.points || hard != c.hard {
			t.Errorf("%s: %d points and %d hard supports, want %d and %d", name, points, hard, c.points, c.hard)
		}
	}
}

// By the index theorem, a game without ties has an odd number of symmetric equilibria.
func TestRandomGamesHaveAnOddNumber(t *testing.T) {
	for seed := uint64(2600); seed < 2700; seed++ { // 2674 has two roots in a cell that is nearly injective
		shape := [][]gametest.RoleShape{oneRole(3, 3), oneRole(5, 3), oneRole(3, 4), append(oneRole(2, 2), oneRole(3, 2)...)}[seed%4]
		if points, hard := search(t, gametest.RandomCounted(seed, 1<<40, shape...)); points%2 != 1 || hard > 0 {
			t.Errorf("seed %d: %d points and %d hard supports", seed, points, hard)
		}
	}
}

func TestAFarkasVectorMayVanishOnlyOnAWall(t *testing.T) {
	// Two players on an edge, whose one equation is zero at one end and positive elsewhere.
	gains := []gain{{[]control{{}, {1, 1}}, true}}
	for plays, want := range map[uint64]bool{0b10: true, 0b11: false} { // of that end
		p := piece{newColumns(bernstein.Grid{Sizes: []int{2}, Degrees: []int{2}}), [][]gain{gains, gains}, firstRoundings, []uint64{0b01, plays}, 0b11}
		if got := new(relaxation).excludes(p); got != want {
			t.Errorf("with the strategies %b at the root, got %v", plays, got)
		}
	}
}

func TestCutsKeepWithinTheirErrorBound(t *testing.T) {
	const degree = 12
	lines := bernstein.Grid{Sizes: []int{2}, Degrees: []int{degree}}.Lines(0, 1)
	for seed := range uint64(10) {
		r, roundings := rand.New(rand.NewPCG(seed, 0)), 0
		controls, exact := make([]control, degree+1), make([]*big.Rat, degree+1)
		for k := range controls {
			v := math.Ldexp(float64(r.IntN(5)-2), -r.IntN(20))
			controls[k], exact[k] = control{v, math.Abs(v)}, new(big.Rat).SetFloat64(v)
		}
		for depth := range 6 {
			share, side := shareAt(depth), r.IntN(2)
			controls, roundings = casteljau(t.Context(), controls, lines, share)[side], roundings+2*degree
			for round := 1; round <= degree; round++ {
				for k := range degree + 1 - round {
					low := [2]int{degree - 1 - k, k}[side]
					step := new(big.Rat).Sub(exact[low+1], exact[low])
					exact[low+1-side] = step.Add(exact[low], step.Mul(step, new(big.Rat).SetFloat64(share)))
				}
			}
			for k, c := range controls {
				err, _ := new(big.Rat).Sub(exact[k], new(big.Rat).SetFloat64(c.value)).Float64()
				if math.Abs(err) > c.size*float64(roundings)*unit {
					t.Fatalf("seed %d, depth %d: control %d is %v, and off by %v", seed, depth, k, c, err)
				}
			}
		}
	}
}

func TestAFarkasVectorMustOutweighRounding(t *testing.T) {
	columns := []column{{0, 1}, {1, 1}}
	for name, c := range map[string]struct {
		second   control
		equation bool
		mu       float64
		want     bool
	}{
		"positive":                 {control{1e-9, 1}, false, 1, true},
		"within rounding":          {control{1e-17, 1}, false, 1, false},
		"a negated equation":       {control{1, 1}, true, -1, true},
		"a negated inequality":     {control{1, 1}, false, -1, false},
		"a multiplier that is NaN": {control{1, 1}, true, math.NaN(), false},
	} {
		sign := math.Copysign(1, c.mu)
		g := gain{[]control{{sign, 1}, {sign * c.second.value, c.second.size}}, c.equation}
		r := relaxation{constraints: []constraint{{g, columns}}, place: []int32{0, 1}, mu: []float64{c.mu}}
		if got := r.isFarkas(firstRoundings); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, size := range [][2]int{{2, 24}, {3, 8}, {3, 10}, {6, 6}, {50, 3}} {
		g := gametest.RandomCounted(1, 1000, oneRole(size[0], size[1])...)
		b.Run(fmt.Sprintf("random/%d_players_%d_strategies", size[0], size[1]), func(b *testing.B) {
			for b.Loop() {
				search(b, g)
			}
		})
	}
	b.Run("lowest_unique_bid/7_players", func(b *testing.B) {
		g := gametest.LowestUniqueBid(7, 7)
		for b.Loop() {
			search(b, g)
		}
	})
}
