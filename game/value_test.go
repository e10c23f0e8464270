package game_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

// edgeInt returns a number near one of the sizes at which storage changes.
func edgeInt(r *rand.Rand) int64 {
	edges := []int64{0, 6, 1 << 31, 1 << 32, 3 << 40, 1 << 62, math.MaxInt64, r.Int64()}
	return (edges[r.IntN(len(edges))] + r.Int64N(3) - 1) * (2*r.Int64N(2) - 1)
}

func edgeRat(r *rand.Rand) *big.Rat {
	x := big.NewRat(edgeInt(r), edgeInt(r)|1)
	return x.Mul(x, []*big.Rat{big.NewRat(1, 1), x, big.NewRat(1, 2)}[r.IntN(3)])
}

func TestValuesAgreeWithRats(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	var list game.Values
	var want []*big.Rat
	for range 10_000 {
		x := edgeRat(r)
		list.Append(game.ValueOf(x))
		want = append(want, x)
		if num, den := edgeInt(r), edgeInt(r); den != 0 {
			list.Append(game.Fraction(num, den))
			want = append(want, big.NewRat(num, den))
		}
	}
	list.Append(game.Value{})
	want = append(want, new(big.Rat))
	for k, x := range want {
		v := list.At(k)
		if _, _, small := v.Small(); v.Rat().String() != x.String() || small != (x.Num().BitLen() < 64 && x.Denom().BitLen() < 64) {
			t.Fatalf("%v is stored as %v, small: %v", x, v.Rat(), small)
		}
		if j := r.IntN(len(want)); v.Cmp(list.At(j)) != x.Cmp(want[j]) || v.Cmp(game.ValueOf(x)) != 0 || v.Cmp(game.Value{}) != x.Sign() {
			t.Fatalf("%v is misjudged against %v, itself or 0", x, want[j])
		}
	}
}

func TestSumsOfPayoffsOfEverySize(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := gametest.Build([]int{1, 2}, func(int, []int) *big.Rat { return edgeRat(r) })
		mean := new(big.Rat).Add(g.Payoff(0, 0), g.Payoff(0, 1))
		half := big.NewRat(1, 2)
		if got := g.StrategyValues(0, [][]*big.Rat{nil, {half, half}})[0]; got.Cmp(mean.Mul(mean, half)) != 0 {
			t.Fatalf("seed %d: the mean is %v, want %v", seed, got, mean)
		}
		scaled, scale := g.ScaledPayoffs(1)
		for k, u := range scaled {
			if new(big.Rat).SetFrac(u, scale).Cmp(g.Payoff(1, k)) != 0 {
				t.Fatalf("seed %d: %v is scaled to %v/%v", seed, g.Payoff(1, k), u, scale)
			}
		}
	}
}

func TestOneLongPayoffLeavesTheOthersCompact(t *testing.T) {
	const n = 100_000
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	var list game.Values
	list.Grow(n + 1)
	list.Append(game.ValueOf(new(big.Rat).SetFloat64(1e-300)))
	for k := range int64(n) {
		list.Append(game.Fraction(k, 3))
	}
	runtime.ReadMemStats(&after)
	if size := after.TotalAlloc - before.TotalAlloc; size > 20*n {
		t.Errorf("%d payoffs took %d bytes", list.Len(), size)
	}
}

func TestAGameDoesNotChangeWithItsInput(t *testing.T) {
	long, lists := new(big.Rat).SetFloat64(1e30), make([]game.Values, 1)
	lists[0].Append(game.ValueOf(long))
	g, err := game.FromValues("", game.Numbered(1), lists)
	if err != nil {
		t.Fatal(err)
	}
	lists[0].Append(game.Value{})
	long.SetInt64(0)
	g.Payoff(0, 0).SetInt64(0)
	if u, _ := g.Payoff(0, 0).Float64(); u != 1e30 || g.NumProfiles() != 1 {
		t.Errorf("got %v and %d profiles", u, g.NumProfiles())
	}
}
