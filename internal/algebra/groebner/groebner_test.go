package groebner

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
	"github.com/exnash/exnash/internal/algebra/zp"
	"github.com/exnash/exnash/internal/peertest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sameBasis(a, b *Basis) bool { return slices.EqualFunc(a.Polys, b.Polys, mpoly.Poly.Equal) }

// randomIdeal has two to four variables and about as many sparse generators.
func randomIdeal(seed uint64) (vars int, ps []mpoly.Poly) {
	r := rand.New(rand.NewPCG(seed, 0))
	vars = 2 + r.IntN(3)
	for range vars - 1 + r.IntN(2) {
		ps = append(ps, mpolytest.Random(r, vars, 2+r.IntN(3), 6-vars))
	}
	return vars, ps
}

// guided computes a basis with every matrix guided by a small prime.
func guided(meter *budget.Meter, vars int, ps []mpoly.Poly, p uint64) (*Draft, *Basis) {
	draft := must(newDraft(meter, vars, ps, Grevlex, &exact{guide: &modular{field: zp.NewField(p)}}))
	return draft, must(draft.Verify(meter))
}

// singularCheck returns a script that prints 1 if b is the reduced basis of the
// ideal that expression gives, and then its dimension.
func singularCheck(vars int, order, expression string, b *Basis) string {
	return fmt.Sprintf("ring r = 0, (%s), %s; ideal want = std(%s); ideal got = %s;\n"+
		"same(want, got); dim(want); kill r;\n",
		strings.Join(mpoly.Names(vars), ","), order, expression, mpolytest.Join(b.Polys))
}

func TestAgreesWithSingular(t *testing.T) {
	meter := budget.Unlimited(t.Context())
	script := `option(redSB);
proc same(ideal a, ideal b) { return(size(a) == size(b) && size(simplify(simplify(a, 1) + simplify(b, 1), 6)) == size(a)); }
`
	var want []string
	add := func(vars int, order, expression string, b *Basis) {
		script += singularCheck(vars, order, expression, b)
		want = append(want, "1", fmt.Sprint(b.Dimension()))
	}
	for seed := range uint64(60) {
		vars, ps := randomIdeal(seed)
		ideal := "ideal(" + mpolytest.Join(ps) + ")"
		b := must(Compute(meter, vars, ps, Grevlex))
		add(vars, "dp", ideal, b)
		add(vars, fmt.Sprintf("(dp(1), dp(%d))", vars-1), ideal, must(Compute(meter, vars, ps, Eliminating(1))))
		by := mpoly.Var(vars, 0).Mul(mpoly.Var(vars, 1))
		add(vars, "dp", "sat("+ideal+", ideal(x0*x1))[1]", must(Saturate(meter, ps, by)))
		if b.Finite() || vars == 2 {
			add(vars, "lp", ideal, must(b.Convert(meter, Lex)))
		}
		if b.Finite() && !b.Empty() {
			add(vars, "dp", "radical("+ideal+")", must(b.Radical(meter)))
		}
	}
	got := peertest.Singular(t, `LIB "primdec.lib";`+script)
	if !slices.Equal(got, want) {
		t.Errorf("Singular printed\n%v\nwant\n%v", got, want)
	}
}

func TestUnluckyGuidesChangeNothing(t *testing.T) {
	meter, misled := budget.Unlimited(t.Context()), 0
	for seed := range uint64(150) {
		vars, ps := randomIdeal(seed)
		want := must(newDraft(meter, vars, ps, Grevlex, &exact{}))
		for _, p := range []uint64{2, 3, 5} {
			draft, got := guided(meter, vars, ps, p)
			if !slices.EqualFunc(got.Polys, want.Polys, mpoly.Poly.Equal) {
				t.Fatalf("seed %d, prime %d: got %v, want %v", seed, p, got.Polys, want.Polys)
			}
			if slices.ContainsFunc(must(got.Reduce(meter, draft.Polys...)), func(p mpoly.Poly) bool { return !p.IsZero() }) {
				t.Fatalf("seed %d, prime %d: the draft %v is not in the ideal", seed, p, draft.Polys)
			}
			if !slices.EqualFunc(draft.Polys, want.Polys, mpoly.Poly.Equal) {
				misled++
			}
		}
	}
	if misled == 0 {
		t.Error("no prime was unlucky, so verification was not tested")
	}
}

func TestUnitIdealModuloAPrimeProvesNothing(t *testing.T) {
	meter := budget.Unlimited(t.Context())
	// Modulo 7 the lines are parallel.
	ps := mpolytest.Parse(2, "x0 + x1", "x0 + 8*x1 - 1")
	if !must(Learn(meter, 2, ps, zp.NewField(7))).Empty() {
		t.Fatal("7 is not unlucky")
	}
	if _, b := guided(meter, 2, ps, 7); !b.Finite() || b.Size() != 1 {
		t.Errorf("got %v, want one point", b.Polys)
	}
}

func TestConvertMatchesDirectLex(t *testing.T) {
	meter, compared := budget.Unlimited(t.Context()), 0
	for seed := range uint64(100) {
		vars, ps := randomIdeal(seed)
		b := must(Compute(meter, vars, ps, Grevlex))
		if !b.Finite() || b.Empty() || b.Size() > 8 {
			continue
		}
		lex := must(b.Convert(meter, Lex))
		if !sameBasis(lex, must(Compute(meter, vars, ps, Lex))) || !sameBasis(must(lex.Convert(meter, Grevlex)), b) {
			t.Fatalf("seed %d: %v does not survive a change of order", seed, ps)
		}
		if first, _ := lex.Polys[0].Univariate(vars - 1); !first.Equal(must(b.Eliminant(meter, mpoly.Var(vars, vars-1)))) {
			t.Fatalf("seed %d: the eliminant is not %v", seed, first)
		}
		compared++
	}
	if compared < 10 {
		t.Errorf("only %d ideals were compared", compared)
	}
}

// The cyclic 5-roots problem has 70 solutions, and cyclic 4 a curve (Björck and
// Fröberg, 1991).
func TestCyclicRoots(t *testing.T) {
	meter := budget.Unlimited(t.Context())
	if b := must(Compute(meter, 4, mpolytest.Cyclic(4), Grevlex)); b.Dimension() != 1 || b.Finite() {
		t.Errorf("cyclic 4 has dimension %d, want 1", b.Dimension())
	}
	if b := must(Compute(meter, 5, mpolytest.Cyclic(5), Grevlex)); b.Dimension() != 0 || b.Size() != 70 {
		t.Errorf("cyclic 5 has %d solutions, want 70", b.Size())
	}
}

func TestReplayNoticesAnUnluckyPrime(t *testing.T) {
	ps := mpolytest.Parse(2, "x0^2 + x1 - 3", "x0^2 + x0*x1 + 8*x1^2 + 1", "0")
	plan := must(must(Learn(budget.Unlimited(t.Context()), 2, ps, zp.Nth(0))).Plan([]int{1}))
	if _, err := plan.Run(t.Context(), zp.Nth(1)); err != nil {
		t.Errorf("a large prime: %v", err)
	}
	if _, err := plan.Run(t.Context(), zp.NewField(2)); !errors.Is(err, ErrUnlucky) {
		t.Errorf("the prime 2: got %v, want ErrUnlucky", err)
	}
	scaled := []mpoly.Poly{ps[0].Add(mpoly.Var(2, 0).Pow(3).Scale(big.NewInt(7)))}
	if _, err := Learn(budget.Unlimited(t.Context()), 2, scaled, zp.NewField(7)); !errors.Is(err, ErrUnlucky) {
		t.Errorf("a leading coefficient of 7: got %v, want ErrUnlucky", err)
	}
}

func TestWorkIsLimited(t *testing.T) {
	if _, err := Compute(budget.New(t.Context(), 1000), 6, mpolytest.Cyclic(6), Grevlex); !errors.Is(err, budget.ErrSpent) {
		t.Errorf("got %v, want ErrSpent", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compute(budget.Unlimited(ctx), 6, mpolytest.Cyclic(6), Grevlex); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want Canceled", err)
	}
}

// Every pivot adds to the last column, more often than a block can sum.
func TestBlocksAgreeWithSingleRows(t *testing.T) {
	const last = 5 * zp.MaxSummands
	r, random := &modular{field: zp.Nth(0)}, rand.New(rand.NewPCG(1, 0))
	draw := func() uint64 { return 1 + random.Uint64N(r.field.P-1) }
	pivots := make([]sparse[uint64], last+1)
	for c := range int32(last - 1) {
		pivots[c] = sparse[uint64]{[]int32{c, c + 1, last}, []uint64{1, draw(), draw()}}
	}
	var rows, want []sparse[uint64]
	r.dense = zeroed(r.dense, len(pivots))
	for _, c := range []int32{7, 0, last - 1} {
		rows, want = append(rows, sparse[uint64]{[]int32{c}, []uint64{draw()}}), append(want, sparse[uint64]{})
		r.reduceRow(&want[len(want)-1], rows[len(rows)-1], 0, pivots)
	}
	if r.reduceBlock(rows, pivots); fmt.Sprint(rows) != fmt.Sprint(want) {
		t.Errorf("got %v, want %v", rows, want)
	}
}
