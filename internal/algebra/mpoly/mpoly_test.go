package mpoly_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
)

// termwise is the obvious evaluation, as a referee.
func termwise(p mpoly.Poly, point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, t := range p.Terms() {
		product := new(big.Rat).SetInt(t.Coeff)
		for v, e := range t.Exp {
			for range e {
				product.Mul(product, point[v])
			}
		}
		sum.Add(sum, product)
	}
	return sum
}

func TestArithmeticCommutesWithEvaluation(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		vars := 1 + r.IntN(4)
		if seed%20 == 0 {
			vars = 80 // too many to pack
		}
		p, q := mpolytest.Random(r, vars, r.IntN(9), 4+vars/2), mpolytest.Random(r, vars, r.IntN(9), 3+vars/2)
		point, box := make([]*big.Rat, vars), make([]interval.Real, vars)
		for v := range point {
			point[v] = big.NewRat(r.Int64N(19)-9, 1+r.Int64N(9))
			box[v] = interval.FromRat(point[v], 4)
		}
		a, b := termwise(p, point), termwise(q, point)
		check := func(name string, got mpoly.Poly, want *big.Rat) {
			if got.EvalRat(point).Cmp(want) != 0 || !got.EvalInterval(box, 6).Contains(want) {
				t.Fatalf("seed %d: %s of %v and %v is not %v", seed, name, p, q, got)
			}
			if !mpolytest.Parse(vars, got.String())[0].Equal(got) {
				t.Fatalf("seed %d: %v does not read back", seed, got)
			}
		}
		check("difference", p.Sub(q), new(big.Rat).Sub(a, b))
		check("product", p.Mul(q), new(big.Rat).Mul(a, b))
		check("substitution", p.Substitute(0, q, mpoly.Int(q.NumVars(), 1), mpoly.Poly.Mul), termwise(p, append([]*big.Rat{b}, point[1:]...)))
		check("Leibniz's rule", p.Mul(q).Derivative(0), termwise(p.Derivative(0).Mul(q).Add(p.Mul(q.Derivative(0))), point))
		if quotient, ok := p.Mul(q).DivExact(q); ok == q.IsZero() || ok && !quotient.Equal(p) {
			t.Fatalf("seed %d: (%v)(%v) divided by the second is %v, %v", seed, p, q, quotient, ok)
		}
		if _, ok := p.Mul(q).Add(mpoly.Int(vars, 1)).DivExact(q); ok && q.TotalDegree() > 0 {
			t.Fatalf("seed %d: %v divides 1", seed, q)
		}
	}
}

func TestVandermondeDeterminant(t *testing.T) {
	const n = 4
	rows, want := make([][]mpoly.Poly, n), mpoly.Int(n, 1)
	for i := range rows {
		for j := range n {
			if rows[i] = append(rows[i], mpoly.Var(n, i).Pow(j)); j < i {
				want = want.Mul(mpoly.Var(n, i).Sub(mpoly.Var(n, j)))
			}
		}
	}
	if got := mpoly.Determinant(rows); !got.Equal(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFormat(t *testing.T) {
	p := mpolytest.Parse(3, "1 - x2 + 6*x1*x0^2 - 3*x0*x0*x1")[0]
	if got, want := p.Neg().Format([]string{"x", "y", "z"}), "-3*x^2*y + z - 1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
