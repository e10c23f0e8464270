package radical

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// byFerrari solves a centered primitive quartic x⁴ + px² + qx + r with just two
// real roots in real radicals, which Euler's formula does not.
//
// Let t be the sum of the two real roots; t² is the real root of the resolvent
// cubic. A root and its partner have the sum ±t and a difference d with
// d² = −2p − t² ∓ 2q/t.
func (s solver) byFerrari(ctx context.Context, f *galois.Field) ([]form, error) {
	if f.Poly.Discriminant().Sign() > 0 {
		return nil, nil
	}
	// Each resolvent is twice the sum of x[0] and its partner: x[2], x[1] or x[3].
	r := resolvents(f, galois.Affine{P: 2, Blocks: [][]int{perm.Identity(4)}}, 1, 4)
	squares, err := s.express(ctx, powersOf(r, 2))
	if err != nil {
		return nil, err
	}
	doubles, err := s.branches(ctx, r, squares, 2)
	if err != nil {
		return nil, err
	}
	k := slices.IndexFunc(doubles, func(t form) bool { return !t.usesComplex() })
	if k < 0 {
		return nil, nil
	}
	p, q := new(big.Rat).SetInt(f.Poly[2]), new(big.Rat).SetInt(f.Poly[1])
	common := rational(p.Mul(p, ratio(-2, 1))).plus(squares[k].times(ratio(-1, 4)))
	sums, radicands, partner := make([]form, 4), make([]form, 4), []int{2, 1, 3}[k]
	for i := range sums {
		sums[i] = doubles[k].times(ratio(1-2*dot(k+1, i, 2), 2))
		radicands[i] = common.plus(sums[i].inverse().times(new(big.Rat).Mul(q, ratio(-2, 1))))
	}
	forms, err := s.branches(ctx, f.Roots.Derive(func(x []interval.Complex, prec uint) (d []interval.Complex) {
		for i := range x {
			d = append(d, x[i].Sub(x[i^partner], prec))
		}
		return d
	}), radicands, 2)
	for i, d := range forms {
		forms[i] = sums[i].plus(d).times(ratio(1, 2))
	}
	return forms, err
}

// byReciprocal writes roots such as 1/(1 + 2^(1/5)), whose odds are a pure
// radical, as fractions.
func (s solver) byReciprocal(ctx context.Context, f *galois.Field) ([]form, error) {
	if f.Degree() <= 2 {
		return nil, nil
	}
	inverse := f.Reciprocal()
	if galois.Period(inverse.Center().Field.Poly) < f.Degree() {
		return nil, nil
	}
	forms, err := solver{[]*big.Int{inverse.Poly.Lead()}}.solve(ctx, inverse)
	for k, x := range forms {
		forms[k] = x.inverse()
	}
	return forms, err
}

// Cosines returns Viète's forms for the rising roots of an irreducible cubic with
// three real roots, and nil for any other polynomial.
//
// With y = a·cos θ and a² = −4p/3, the equation y³ + py + q = 0 becomes
// cos 3θ = 3q/(ap). If 3θ is the principal arccosine of that, then cos θ,
// cos(θ − 2π/3) and cos(θ + 2π/3) fall in this order.
func Cosines(cubic poly.Poly) []*expr.Expr {
	if cubic.Degree() != 3 || cubic.Discriminant().Sign() < 0 {
		return nil
	}
	c, hint := galois.NewField(cubic).Center(), cubic.Lead()
	p, q := new(big.Rat).SetInt(c.Field.Poly[1]), new(big.Rat).SetInt(c.Field.Poly[0])
	aSquared := new(big.Rat).Mul(p, ratio(-4, 3))
	amplitude := rational(aSquared).root(2, hint)
	// 3q/(ap) = a · 3q/(a²p)
	factor := q.Quo(q.Mul(q, ratio(3, 1)), p.Mul(p, aSquared))
	cosine := amplitude.times(factor)
	cosineSquared := aSquared.Mul(aSquared, new(big.Rat).Mul(factor, factor))

	written := make([]*expr.Expr, 3)
	for k, turns := range []int{2, -2, 0} {
		wave := &expr.Expr{Op: expr.OpCos, X: angle(cosine, cosineSquared, turns)}
		t := amplitude.times(c.Scale)[0]
		if t.surd != nil {
			wave = expr.Mul(t.surd.root, wave)
		}
		written[k] = rational(c.Shift).plus(form{{t.coef, t.phase, &surd{root: wave, key: wave.String()}}}).expr()
	}
	return written
}

// angle writes (acos(cosine) + turns·π)/3, up to its sign.
func angle(cosine form, square *big.Rat, turns int) *expr.Expr {
	pi := &expr.Expr{Op: expr.OpPi}
	for quarters, parts := range []int{3, 4, 6} { // cos² of π/3, π/4 and π/6
		if square.Cmp(ratio(quarters+1, 4)) == 0 {
			multiple := 1
			if cosine[0].coef.Sign() < 0 {
				multiple = parts - 1
			}
			r := ratio(multiple+turns*parts, 3*parts)
			return scaled(r.Abs(r), pi)
		}
	}
	e := &expr.Expr{Op: expr.OpAcos, X: cosine.expr()}
	if full := expr.Mul(expr.Small(2), pi); turns > 0 {
		e = expr.Add(e, full)
	} else if turns < 0 {
		e = expr.Sub(e, full)
	}
	return expr.Div(e, expr.Small(3))
}
