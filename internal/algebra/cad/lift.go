package cad

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/roots"
)

// lift extends a partial sample through the remaining levels.
func lift(m *budget.Meter, levels []level, at []*big.Rat, visit func([]*big.Rat) (bool, error)) (stop bool, err error) {
	if len(levels) == 0 {
		return visit(slices.Clone(at))
	}
	l := levels[0]
	var borders, positive []poly.Poly
	for _, f := range l.borders {
		borders = append(borders, mfactor.Restrict(f, l.v, at))
	}
	for _, f := range l.positive {
		positive = append(positive, mfactor.Restrict(f, l.v, at))
	}
	if err := m.Spend(restrictCost(l.borders) + restrictCost(l.positive)); err != nil {
		return false, err
	}
	values, err := Gaps(m, borders)
	if err != nil {
		return false, err
	}
	slices.SortStableFunc(values, func(a, b *big.Rat) int { return a.Denom().Cmp(b.Denom()) })
	for _, x := range values {
		if slices.ContainsFunc(positive, func(f poly.Poly) bool { return f.SignAt(x) <= 0 }) {
			continue
		}
		at[l.v] = x
		if stop, err := lift(m, levels[1:], at, visit); stop || err != nil {
			return stop, err
		}
	}
	return false, nil
}

func restrictCost(polys []mpoly.Poly) int64 {
	var cost int64
	for _, f := range polys {
		cost += int64(20 + len(f.Terms())*f.NumVars())
	}
	return cost
}

// Gaps returns, in rising order, a simple fraction from each of the open
// intervals into which the real roots of nonzero polynomials cut the line.
func Gaps(m *budget.Meter, polys []poly.Poly) ([]*big.Rat, error) {
	all, err := isolate(m, polys)
	if err != nil {
		return nil, err
	}
	if len(all) == 0 {
		return []*big.Rat{new(big.Rat)}, nil
	}
	one := big.NewRat(1, 1)
	first, last := all[0].Enclose(0).Lo(), all[len(all)-1].Enclose(0).Hi()
	values := []*big.Rat{simplest(new(big.Rat).Sub(first, one), first)}
	for k := range len(all) - 1 {
		values = append(values, between(all[k], all[k+1]))
	}
	return append(values, simplest(last, new(big.Rat).Add(last, one))), nil
}

// isolate returns the distinct real roots of the polynomials in rising order.
func isolate(m *budget.Meter, polys []poly.Poly) ([]*roots.Root, error) {
	product := poly.FromInts(1)
	for _, f := range polys {
		d := int64(product.Degree() + f.Degree())
		if err := m.Spend(20 + 8*d*int64(f.Degree())*budget.Product(product.BitLen()+f.BitLen(), 1024)); err != nil {
			return nil, err
		}
		if f.Degree() > 0 {
			f = f.Primitive().SquareFree()
			f, _ = f.DivExact(poly.GCD(f, product))
			product = product.Mul(f)
		}
	}
	if product.Degree() == 0 {
		return nil, nil
	}
	d := int64(product.Degree())
	if err := m.Spend(100*d + d*d*d*int64(1+product.BitLen()/1024)); err != nil {
		return nil, err
	}
	return roots.Real(m.Context(), product)
}

// between returns a simple fraction strictly between two roots a < b.
func between(a, b *roots.Root) *big.Rat {
	// The roots differ, so their enclosures come apart.
	for bits := uint(8); ; bits *= 2 {
		if x, y := a.Enclose(bits), b.Enclose(bits); x.Less(y) {
			return simplest(x.Hi(), y.Lo())
		}
	}
}

// simplest returns a fraction of least denominator strictly between lo < hi. It
// follows their continued fractions as far as they agree, which is at most one and a half
// steps for each bit of a denominator.
func simplest(lo, hi *big.Rat) *big.Rat {
	floor := new(big.Rat).SetInt(new(big.Int).Div(lo.Num(), lo.Denom()))
	next := new(big.Rat).Add(floor, big.NewRat(1, 1))
	if next.Cmp(hi) < 0 {
		return next
	}
	a, b := new(big.Rat).Sub(hi, floor), new(big.Rat).Sub(lo, floor)
	if a.Inv(a); b.Sign() == 0 {
		b.Add(a, big.NewRat(2, 1)) // stands for infinity
	} else {
		b.Inv(b)
	}
	tail := simplest(a, b)
	return tail.Add(floor, tail.Inv(tail))
}
