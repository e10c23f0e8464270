package exactlp

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func integers(values ...int64) (row []*big.Int) {
	for _, v := range values {
		row = append(row, big.NewInt(v))
	}
	return row
}

func polyhedron(t testing.TB, rows ...[]*big.Int) *Dictionary {
	d, err := New(t.Context(), rows, 0)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func vertex(d *Dictionary) (x []*big.Rat) {
	numerators, denominator := d.Vertex()
	for _, n := range numerators {
		x = append(x, new(big.Rat).SetFrac(n, denominator))
	}
	return x
}

func vertices(t *testing.T, d *Dictionary) (all []string) {
	d.VisitVertices(t.Context(), func() { all = append(all, fmt.Sprint(vertex(d))) })
	slices.Sort(all)
	return all
}

func dot(a []*big.Int, x []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for j := range a {
		sum.Add(sum, new(big.Rat).Mul(new(big.Rat).SetInt(a[j]), x[j]))
	}
	return sum
}

// draw returns a number from least to 2, or one of many words for some seeds.
func draw(r *rand.Rand, seed uint64, least int64) *big.Int {
	n := big.NewInt(least + r.Int64N(3-least))
	if n.Lsh(n, []uint{0, 0, 40, 62, 500, 9000}[seed%6]); n.BitLen() > 2 {
		n.Add(n, big.NewInt(r.Int64N(1000)))
	}
	return n
}

// An optimum x and multipliers y are planted by complementary slackness. Zeros on both
// sides make many of the problems degenerate.
func TestMaximizeFindsAPlantedOptimum(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN(6)
		x, objective := make([]*big.Rat, n), make([]*big.Int, n)
		for j := range x {
			if x[j], objective[j] = big.NewRat(r.Int64N(3), 1), new(big.Int); x[j].Sign() == 0 {
				objective[j].Neg(draw(r, seed, 0))
			}
		}
		rows := make([][]*big.Int, 1+r.IntN(6))
		for i := range rows {
			a, y := make([]*big.Int, n), big.NewInt(r.Int64N(3))
			for j := range a {
				a[j] = draw(r, seed, -2)
			}
			b := dot(a, x).Num()
			if b.Sign() < 0 {
				b.SetInt64(0)
				y.SetInt64(0)
			}
			for j := range a {
				objective[j].Add(objective[j], new(big.Int).Mul(y, a[j]))
			}
			rows[i] = append([]*big.Int{b}, a...)
		}
		d, want := polyhedron(t, rows...), dot(objective, x)
		got, err := d.Maximize(t.Context(), new(big.Int), objective)
		if err != nil || got.Cmp(want) != 0 || dot(objective, vertex(d)).Cmp(want) != 0 {
			t.Fatalf("seed %d: the maximum is %v at %v (%v), want %v", seed, got, vertex(d), err, want)
		}
		for _, row := range rows {
			if dot(row[1:], vertex(d)).Cmp(new(big.Rat).SetInt(row[0])) > 0 {
				t.Fatalf("seed %d: %v breaks %v", seed, vertex(d), row)
			}
		}
	}
}

// The dual of max c·x with A·x ≤ b is min b·y with Aᵀ·y − s = c. It takes Restrict to
// make that feasible, and so has its objective added at a later basis.
func TestTheDualHasTheSameOptimum(t *testing.T) {
	bounded := 0
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 1))
		m, n := 1+r.IntN(6), 1+r.IntN(6)
		primal, dual := make([][]*big.Int, m), make([][]*big.Int, n)
		c, minusB := make([]*big.Int, n), integers(make([]int64, m+n)...)
		for j := range dual {
			c[j], dual[j] = draw(r, seed, 0), make([]*big.Int, 1+m+n)
			dual[j][0], dual[j][1+m+j] = c[j], big.NewInt(-1)
		}
		for i := range primal {
			primal[i] = []*big.Int{draw(r, seed, 0)}
			minusB[i].Neg(primal[i][0])
			for j := range dual {
				dual[j][1+i] = draw(r, seed, -1)
				primal[i] = append(primal[i], dual[j][1+i])
			}
		}
		d, feasible := polyhedron(t, dual...), true
		for j := range n {
			feasible = feasible && d.Restrict(t.Context(), m+n+j)
		}
		most, err := polyhedron(t, primal...).Maximize(t.Context(), new(big.Int), c)
		if errors.Is(err, ErrUnbounded) == feasible {
			t.Fatalf("seed %d: the error is %v, and the dual is feasible: %t", seed, err, feasible)
		}
		if feasible {
			bounded++
			if least, err := d.Maximize(t.Context(), new(big.Int), minusB); err != nil || least.Neg(least).Cmp(most) != 0 {
				t.Fatalf("seed %d: the optima are %v and %v (%v)", seed, most, least, err)
			}
		}
	}
	if bounded < 100 || bounded > 450 {
		t.Errorf("%d of the problems were bounded", bounded)
	}
}

// In the example of Chvátal, whose first rows are doubled here, most pivots stall.
func TestMaximizeEndsOnADegenerateProblem(t *testing.T) {
	d := polyhedron(t, integers(0, 1, -11, -5, 18), integers(0, 1, -3, -1, 2), integers(1, 1, 0, 0, 0))
	if got, err := d.Maximize(t.Context(), big.NewInt(5), integers(10, -57, -9, -24)); err != nil || got.RatString() != "6" {
		t.Errorf("the maximum is %v (%v), want 6", got, err)
	}
}

func TestMaximizeLeavesTheOptimalFace(t *testing.T) {
	d := polyhedron(t, integers(1, 1, 0, 0), integers(1, 0, 1, 0), integers(3, 0, 0, 2), integers(1, 1, 1, 0))
	for _, step := range []struct {
		objective []*big.Int
		vertices  []string
	}{
		{integers(1, 1, 0), []string{"[0/1 1/1 0/1]", "[0/1 1/1 3/2]", "[1/1 0/1 0/1]", "[1/1 0/1 3/2]"}},
		{integers(-1, -1, 1), []string{"[0/1 1/1 3/2]", "[1/1 0/1 3/2]"}},
		{integers(-1, 0, -9), []string{"[0/1 1/1 3/2]"}},
	} {
		if _, err := d.Maximize(t.Context(), new(big.Int), step.objective); err != nil || !slices.Equal(vertices(t, d), step.vertices) {
			t.Fatalf("after %v the vertices are %v (%v)", step.objective, vertices(t, d), err)
		}
	}
}

func TestMaximizeFailsCleanly(t *testing.T) {
	d := polyhedron(t, integers(1, 1, -1))
	if _, err := d.Maximize(t.Context(), new(big.Int), integers(1, 0)); !errors.Is(err, ErrUnbounded) {
		t.Errorf("an unbounded objective gives %v", err)
	}
	if got, err := d.Maximize(t.Context(), new(big.Int), integers(-1, -1)); err != nil || got.Sign() != 0 || d.Variables() != 3 {
		t.Errorf("afterwards the maximum is %v (%v), with %d variables", got, err, d.Variables())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := d.Maximize(ctx, new(big.Int), integers(1, 0)); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gives %v", err)
	}
}

// TestPivotAgreesWithBigIntegers takes entries through every width, with
// determinants that high powers of two divide.
func TestPivotAgreesWithBigIntegers(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 2))
		size, shift := 1+r.UintN(62), r.UintN(2)*r.UintN(100)<<(seed%2*6)
		rows := make([][]*big.Int, 4)
		for k := range 4 * 5 {
			n := big.NewInt(r.Int64N(1 << size))
			rows[k/5] = append(rows[k/5], n.Sub(n.Lsh(n, shift), big.NewInt(r.Int64N(2))))
		}
		d := polyhedron(t, rows...)
		for range 12 {
			row, s := r.IntN(4), 1+r.IntN(4)
			if d.at(row, s).sign() <= 0 {
				continue
			}
			var old Dictionary
			old.Set(d)
			d.pivot(t.Context(), row, s)
			for k := range 4 * 5 {
				i, c := k/5, k%5
				if got := d.at(i, c).big(); i != row && c != s {
					want := new(big.Int).Mul(old.at(i, c).big(), old.at(row, s).big())
					want.Sub(want, new(big.Int).Mul(old.at(i, s).big(), old.at(row, c).big()))
					if want.Quo(want, old.det.big()); got.Cmp(want) != 0 {
						t.Fatalf("seed %d: entry (%d, %d) is %v, want %v", seed, i, c, got, want)
					}
				}
			}
		}
	}
}

// BenchmarkPivot pivots on dense entries of several widths, in machine words and, with
// bigThreshold lowered, by math/big.
func BenchmarkPivot(b *testing.B) {
	defer func(old int) { bigThreshold = old }(bigThreshold)
	for _, words := range []int{0, 1, 2, 3, 4, 32, 64, 128, 256} {
		r, rows := rand.New(rand.NewPCG(0, 0)), make([][]*big.Int, 12)
		for k := range 12 * 13 {
			n := big.NewInt(1 + r.Int64N(1<<6))
			for range 8 * words {
				n.Add(n.Lsh(n, 1), big.NewInt(r.Int64N(2)))
			}
			rows[k/13] = append(rows[k/13], n)
		}
		// Some pivots make the entries minors, as they are in use. A negated row is as good.
		start, d := polyhedron(b, rows...), new(Dictionary)
		for k := range 7 {
			if k > 0 {
				start.pivot(b.Context(), k-1, k)
			}
			if start.at(k, k+1).sign() < 0 {
				for c := range start.nonbasic {
					start.at(k, c).negate()
				}
			}
		}
		for _, way := range []struct {
			name      string
			threshold int
		}{{"words", 1 << 30}, {"big", 4}} {
			b.Run(fmt.Sprintf("%d/%s", words, way.name), func(b *testing.B) {
				bigThreshold = way.threshold
				for b.Loop() {
					d.Set(start)
					d.pivot(b.Context(), 6, 7)
				}
				b.ReportMetric(float64(d.width), "words")
			})
		}
	}
}
