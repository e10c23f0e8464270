package selfdual

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/exactlp"
	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// kinds draw coefficients that are not negative.
var kinds = map[string]func(r *rand.Rand) *big.Int{
	"plain": func(r *rand.Rand) *big.Int { return big.NewInt(r.Int64N(1000)) },
	"ties":  func(r *rand.Rand) *big.Int { return big.NewInt(r.Int64N(2)) },
	"magnitudes": func(r *rand.Rand) *big.Int {
		return new(big.Int).Lsh(big.NewInt(r.Int64N(9)), r.UintN(1500))
	},
	"noise at 2^-60":  noisy(60),
	"noise at 2^-400": noisy(400),
	"unlucky primes": func(r *rand.Rand) *big.Int {
		return new(big.Int).SetUint64(r.Uint64N(3) * zp.Nth(r.IntN(2)).P)
	},
}

func noisy(bits uint) func(*rand.Rand) *big.Int {
	return func(r *rand.Rand) *big.Int {
		x := new(big.Int).Lsh(big.NewInt(r.Int64N(3)), bits)
		return x.Add(x, big.NewInt(r.Int64N(2)))
	}
}

// randomProblem is bounded by its first row, and feasible at zero. The rows are also given as exactlp takes them.
func randomProblem(r *rand.Rand, m, n int, draw func(*rand.Rand) *big.Int) (p *Problem, dense [][]*big.Int) {
	p = &Problem{Free: make([]bool, n)}
	for range n {
		p.Objective = append(p.Objective, draw(r))
	}
	for i := range m {
		row := Row{Bound: draw(r)}
		dense = append(dense, []*big.Int{row.Bound})
		for j := range n {
			c := draw(r)
			if i == 0 && c.Sign() == 0 {
				c.SetInt64(1)
			} else if i > 0 && r.IntN(3) == 0 {
				c.Neg(c)
			}
			row.Terms, dense[i] = append(row.Terms, Term{j, c}), append(dense[i], c)
		}
		p.Rows = append(p.Rows, row)
	}
	return p, dense
}

func origin(p *Problem) Basis { return Basis{make([]bool, len(p.Free)), make([]bool, len(p.Rows))} }

func dot(a []*big.Int, x Point) *big.Rat {
	sum := new(big.Int)
	for k, c := range a {
		sum.Add(sum, bigint.Mul(c, x.Numerators[k]))
	}
	return new(big.Rat).SetFrac(sum, x.Denominator)
}

func TestOptimaAgreeWithExactPivots(t *testing.T) {
	for name, draw := range kinds {
		for seed := range uint64(30) {
			r := rand.New(rand.NewPCG(seed, 0))
			p, dense := randomProblem(r, 1+r.IntN(7), 1+r.IntN(7), draw)
			d, _ := exactlp.New(t.Context(), dense, 0)
			want, err := d.Maximize(t.Context(), new(big.Int), p.Objective)
			if err != nil {
				t.Fatal(err)
			}
			// This basis is seldom feasible, and may be singular.
			start := origin(p)
			for k := range min(len(p.Rows), len(p.Free), int(seed%3)) {
				start.Unknowns[k], start.Rows[k] = true, true
			}
			best, err := Solve(budget.Unlimited(t.Context()), p, start)
			if err != nil {
				t.Fatalf("%s, seed %d: %v", name, seed, err)
			}
			var bounds []*big.Int
			for i, row := range dense {
				if bounds = append(bounds, row[0]); dot(row[1:], best.Primal).Cmp(new(big.Rat).SetInt(row[0])) > 0 {
					t.Errorf("%s, seed %d: row %d is broken", name, seed, i)
				}
			}
			if primal, dual := dot(p.Objective, best.Primal), dot(bounds, best.Dual); primal.Cmp(want) != 0 || dual.Cmp(want) != 0 {
				t.Errorf("%s, seed %d: the optimum is %v and that of the dual %v, want %v", name, seed, primal, dual, want)
			}
		}
	}
}

func TestEveryProcessorFindsTheSameVertex(t *testing.T) {
	p, _ := randomProblem(rand.New(rand.NewPCG(1, 0)), 40, 50, kinds["ties"])
	for i := range p.Rows {
		p.Rows[i].Bound = big.NewInt(1)
	}
	var answers []string
	for _, level := range []kernel.Level{kernel.Portable, kernel.AVX2, kernel.AVX512} {
		restore := kernel.Use(level)
		best, err := Solve(budget.Unlimited(t.Context()), p, origin(p))
		if restore(); err != nil {
			t.Fatal(err)
		}
		answers = append(answers, fmt.Sprint(best))
	}
	if len(slices.Compact(answers)) != 1 {
		t.Errorf("the levels give %q", answers)
	}
}

func TestEachPrecisionFollowsThePathToItsEnd(t *testing.T) {
	p, _ := randomProblem(rand.New(rand.NewPCG(1, 0)), 20, 20, kinds["plain"])
	m, bases := budget.Unlimited(t.Context()), []Basis{origin(p), origin(p), origin(p)}
	_, shortErr := attempt(m, p, &bases[0], zp.Nth(0), short{}, nil)
	_, doubledErr := attempt(m, p, &bases[1], zp.Nth(0), doubled{}, nil)
	_, longErr := attempt(m, p, &bases[2], zp.Nth(0), long{256}, nil)
	if err := errors.Join(shortErr, doubledErr, longErr); err != nil {
		t.Error(err)
	}
}

func TestPairsHaveAHundredBits(t *testing.T) {
	r, a := rand.New(rand.NewPCG(1, 0)), doubled{}
	draw := func() (*big.Rat, pair) {
		n := bigint.Mul(big.NewInt(r.Int64()), big.NewInt(r.Int64()))
		return new(big.Rat).SetInt(n), a.scaled(n, 0)
	}
	for range 100 {
		x, px := draw()
		y, py := draw()
		got := a.add(a.quo(a.mul(px, px), py), px)
		want := new(big.Rat).Mul(x, x)
		want.Add(want.Quo(want, y), x)
		gap := new(big.Rat).Add(new(big.Rat).SetFloat64(got.high), new(big.Rat).SetFloat64(got.low))
		if gap.Quo(gap.Sub(gap, want), want).Abs(gap).Cmp(bigint.Dyadic(big.NewInt(1), -100)) > 0 {
			t.Fatalf("x²/y + x for x = %v and y = %v is off by the share %s", x, y, gap.FloatString(40))
		}
	}
}

func TestSolveEndsWithoutAnOptimum(t *testing.T) {
	one := big.NewInt(1)
	problem := func(coefficient, bound int64) *Problem {
		return &Problem{[]*big.Int{one}, []bool{false}, []Row{{Terms: []Term{{0, big.NewInt(coefficient)}}, Bound: big.NewInt(bound)}}}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, c := range map[string]struct {
		meter   *budget.Meter
		problem *Problem
		want    error
	}{
		"unbounded":  {budget.Unlimited(t.Context()), problem(-1, 1), budget.ErrSpent},
		"infeasible": {budget.Unlimited(t.Context()), problem(1, -1), budget.ErrSpent},
		"too large":  {budget.Unlimited(t.Context()), &Problem{Free: make([]bool, 5000), Rows: make([]Row, 5000)}, budget.ErrSpent},
		"spent":      {budget.New(t.Context(), 2), problem(1, 1), budget.ErrSpent},
		"cancelled":  {budget.Unlimited(cancelled), problem(1, 1), context.Canceled},
	} {
		if _, err := Solve(c.meter, c.problem, origin(c.problem)); !errors.Is(err, c.want) {
			t.Errorf("%s: error %v, want %v", name, err, c.want)
		}
	}
}

// BenchmarkDense solves the program of a random zero-sum table.
func BenchmarkDense(b *testing.B) {
	for _, n := range []int{100, 300, 1000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r, one := rand.New(rand.NewPCG(1, 0)), big.NewInt(1)
			p := &Problem{Objective: slices.Repeat([]*big.Int{one}, n), Free: make([]bool, n), Rows: slices.Repeat([]Row{{Bound: one}}, n)}
			for k := range n * n {
				p.Rows[k/n].Terms = append(p.Rows[k/n].Terms, Term{k % n, big.NewInt(1 + r.Int64N(1000))})
			}
			for b.Loop() {
				if _, err := Solve(budget.Unlimited(b.Context()), p, origin(p)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
