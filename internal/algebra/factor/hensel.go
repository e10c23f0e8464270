package factor

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A modulus does arithmetic with polynomials modulo a prime power.
type modulus struct{ m *big.Int }

// reduce returns the coefficients' residues from 0 to m−1.
func (m modulus) reduce(p poly.Poly) poly.Poly {
	r := make([]*big.Int, len(p))
	for i, c := range p {
		r[i] = new(big.Int).Mod(c, m.m)
	}
	return poly.New(r...)
}

// center returns the coefficients' residues of least size.
func (m modulus) center(p poly.Poly) poly.Poly {
	r := make([]*big.Int, len(p))
	for i, c := range p {
		r[i] = bigint.Symmetric(new(big.Int), c, m.m)
	}
	return poly.New(r...)
}

func (m modulus) mul(p, q poly.Poly) poly.Poly { return m.reduce(p.Mul(q)) }

// product multiplies the factors pairwise, so that long products are few.
func (m modulus) product(factors []poly.Poly) poly.Poly {
	if len(factors) == 1 {
		return factors[0]
	}
	half := len(factors) / 2
	return m.mul(m.product(factors[:half]), m.product(factors[half:]))
}

// divisionThreshold is the length of quotient and divisor from which a division is cut in
// halves, so that most of its work is in fast products. It suits the longest divisions, of
// hundreds of terms with thousands of bits. BenchmarkDivRem shows that shorter ones lose by
// it.
const divisionThreshold = 32

// divRem divides by a monic polynomial.
func (m modulus) divRem(p, d poly.Poly) (q, r poly.Poly) {
	n := d.Degree()
	terms := len(p) - n
	if terms <= 0 {
		return nil, p
	}
	if min(terms, n) < divisionThreshold {
		return m.divRemSchoolbook(p, d)
	}
	q = m.quo(p, d)
	return q, m.reduce(poly.New(p[:n]...).Sub(low(q.Mul(d), n)))
}

func (m modulus) divRemSchoolbook(p, d poly.Poly) (q, r poly.Poly) {
	n, rest := d.Degree(), p.Coefficients()
	var t big.Int
	for i := p.Degree() - n; i >= 0; i-- {
		top := rest[i+n].Mod(rest[i+n], m.m)
		for j, c := range d[:n] {
			rest[i+j].Sub(rest[i+j], t.Mul(top, c))
		}
	}
	return poly.New(rest[n:]...), m.reduce(rest[:n])
}

// quo finds the upper half of the quotient and then the lower. A quotient with
// k terms depends on the k leading terms of the divisor only.
func (m modulus) quo(p, d poly.Poly) poly.Poly {
	terms := len(p) - d.Degree()
	if skip := len(d) - terms; skip > 0 {
		p, d = p[skip:], d[skip:]
	}
	half := terms / 2
	upper, rest := m.divRem(p[half:], d)
	lower, _ := m.divRem(join(p[:half], half, rest), d)
	return join(lower, half, upper)
}

// low returns p modulo xⁿ.
func low(p poly.Poly, n int) poly.Poly { return poly.New(p[:min(n, len(p))]...) }

// join returns lower + xⁿ·upper, where lower has at most n terms.
func join(lower poly.Poly, n int, upper poly.Poly) poly.Poly {
	r := make([]*big.Int, n, n+len(upper))
	for i := range r {
		r[i] = lower.Coeff(i)
	}
	return poly.New(append(r, upper...)...)
}

// lift returns a power of the field's prime with more than the given number of
// bits, and the monic factors of p modulo that power which reduce to the given ones.
func lift(ctx context.Context, p poly.Poly, field zp.Field, factors []zp.Poly, bits int) (modulus, []poly.Poly, error) {
	prime := new(big.Int).SetUint64(field.P)
	// The sixteenth power measures the prime to a sixteenth of a bit.
	exponent := 16*bits/(bigint.Pow(prime, 16).BitLen()-1) + 1
	moduli := moduliUpTo(prime, exponent)
	top := moduli[len(moduli)-1]
	monic := top.reduce(p.Scale(new(big.Int).ModInverse(p.Lead(), top.m)))
	lifted, err := liftTree(ctx, monic, field, factors, moduli)
	return top, lifted, err
}

// moduliUpTo returns powers of the prime from the first to the given one, each
// dividing the square of the one before.
func moduliUpTo(prime *big.Int, exponent int) []modulus {
	if exponent == 1 {
		return []modulus{{prime}}
	}
	return append(moduliUpTo(prime, (exponent+1)/2), modulus{bigint.Pow(prime, exponent)})
}

// liftTree splits the monic f in two, and each part again.
func liftTree(ctx context.Context, f poly.Poly, field zp.Field, factors []zp.Poly, moduli []modulus) ([]poly.Poly, error) {
	if len(factors) == 1 {
		return []poly.Poly{f}, nil
	}
	cut, g := 1, factors[0]
	for ; cut < len(factors)-1 && 2*g.Degree()+factors[cut].Degree() <= f.Degree(); cut++ {
		g = field.MulPoly(g, factors[cut])
	}
	pair := newSplitting(field, field.Reduce(f), g)
	for k := 1; k < len(moduli); k++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pair.step(f, moduli[k-1], moduli[k], k == len(moduli)-1)
	}
	left, err := liftTree(ctx, pair.g, field, factors[:cut], moduli)
	if err != nil {
		return nil, err
	}
	right, err := liftTree(ctx, pair.h, field, factors[cut:], moduli)
	return append(left, right...), err
}

// A splitting has monic g and h with f = g·h and s·g + t·h = 1 modulo the
// current prime power.
type splitting struct{ g, h, s, t poly.Poly }

func newSplitting(field zp.Field, f, g zp.Poly) splitting {
	h, _ := field.DivRem(f, g)
	s, _ := field.InvMod(g, h)
	t, _ := field.InvMod(h, g)
	return splitting{g.Ints(), h.Ints(), s.Ints(), t.Ints()}
}

// step is Hensel's lemma, from one modulus to a divisor of its square. The last step does
// not update s and t, which are no longer needed.
func (x *splitting) step(f poly.Poly, from, to modulus, last bool) {
	gap := modulus{new(big.Int).Quo(to.m, from.m)}
	g, h := x.g, x.h
	// share returns the multiples of from.m with a·g + b·h = defect modulo to.m.
	share := func(defect poly.Poly) (a, b poly.Poly) {
		e := gap.reduce(defect.QuoInt(from.m))
		_, a = gap.divRem(gap.mul(x.s, e), h)
		_, b = gap.divRem(gap.mul(x.t, e), g)
		return a.Scale(from.m), b.Scale(from.m)
	}
	a, b := share(to.reduce(f).Sub(g.Mul(h)))
	x.g, x.h = g.Add(b), h.Add(a)
	if !last {
		a, b = share(poly.FromInts(1).Sub(x.s.Mul(x.g)).Sub(x.t.Mul(x.h)))
		x.s, x.t = x.s.Add(a), x.t.Add(b)
	}
}
