package minpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/lll"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/system"
)

const (
	// fractionBits is the precision at which coordinates are taken for fractions.
	fractionBits = 128
	// denominatorBits is the longest denominator that is then proposed. An irrational number
	// passes with a chance of 2^(2·denominatorBits − fractionBits).
	denominatorBits = 52
)

// rationalRoot returns the root if its coordinates are fractions with short
// denominators. The result is proved.
func rationalRoot(sys *system.System, root Root) ([]*big.Rat, bool) {
	var point []*big.Rat
	var box []interval.Real
	for _, x := range root.Enclose(fractionBits) {
		r := lastConvergent(x.Mid(), denominatorBits)
		if !x.Contains(r) {
			return nil, false
		}
		point, box = append(point, r), append(box, x)
	}
	fails := func(eq mpoly.Poly) bool { return eq.EvalRat(point).Sign() != 0 }
	return point, !slices.ContainsFunc(sys.Equations, fails) && root.Isolates(box)
}

// lastConvergent returns the last convergent of x's continued fraction whose
// denominator has at most so many bits.
func lastConvergent(x *big.Rat, bits int) *big.Rat {
	a, b := new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom())
	p0, q0, p1, q1 := big.NewInt(0), big.NewInt(1), big.NewInt(1), big.NewInt(0)
	var term, rest, product big.Int
	for b.Sign() != 0 {
		term.DivMod(a, b, &rest)
		if q0.Add(q0, product.Mul(&term, q1)).BitLen() > bits {
			break
		}
		p0.Add(p0, product.Mul(&term, p1))
		a, b, p0, q0, p1, q1 = b, a.Set(&rest), p1, q1, p0, q0
	}
	return new(big.Rat).SetFrac(p1, q1)
}

// linearRelations guesses independent polynomials of degree 1 that vanish at
// the root. The coefficients of each may have about maxBits together.
func linearRelations(ctx context.Context, root Root, vars, maxBits int) ([]mpoly.Poly, error) {
	free := make([]int, vars) // the variables that no relation has yet determined
	for v := range free {
		free[v] = v
	}
	numbers := func(bits uint) ([]interval.Complex, error) {
		box, list := root.Enclose(bits), []interval.Complex{{Re: interval.FromInt(1)}}
		for _, v := range free {
			list = append(list, interval.Complex{Re: box[v]})
		}
		return list, nil
	}
	var relations []mpoly.Poly
	// Each relation takes one variable out of free.
	for len(free) > 0 {
		weights, err := lll.Relation(ctx, numbers, maxBits, func([]*big.Int) bool { return true })
		if weights == nil {
			return relations, err
		}
		relation, last := mpoly.Const(vars, weights[0]), 0
		for k, weight := range weights[1:] {
			if weight.Sign() != 0 {
				relation, last = relation.Add(mpoly.Var(vars, free[k]).Scale(weight)), k
			}
		}
		relations, free = append(relations, relation), slices.Delete(free, last, last+1)
	}
	return relations, nil
}
