package zerodim

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// ErrNotPrimitive says that different roots of a parametrisation's polynomial
// were not shown to give different points.
var ErrNotPrimitive = errors.New("the coordinates do not determine the parameter")

// A parametrisation has the points coords(t)/den(t) at the roots t of minPoly.
type parametrisation struct {
	minPoly poly.Poly // primitive, with a positive leading coefficient
	coords  []poly.Rat
	den     poly.Poly
}

// reduce returns the parametrisation modulo a prime, or nil if the prime
// divides a denominator.
func (p parametrisation) reduce(f zp.Field) *image {
	if f.FromBig(p.minPoly.Lead()) == 0 {
		return nil
	}
	nums := make([]zp.Poly, len(p.coords))
	for v, c := range p.coords {
		var ok bool
		if nums[v], ok = c.Reduce(f); !ok {
			return nil
		}
	}
	m, _ := newImage(f, f.Monic(f.Reduce(p.minPoly)), nums, f.Reduce(p.den))
	return m
}

// An Orbit is a point with algebraic coordinates together with all of its
// Galois conjugates. Its polynomial is irreducible, its denominator is not zero
// at the roots, and different roots give different points. Any number of
// goroutines may use it.
type Orbit struct {
	parametrisation
	rational []*big.Rat // the point, if the degree is 1
	heights  []int      // if known, bounds as from [Orbit.heightBound]

	images     memo[int, *image]
	coordPolys memo[int, poly.Poly]
}

// A memo keeps results. Two goroutines may compute the same one.
type memo[K comparable, V any] struct{ known sync.Map }

func (m *memo[K, V]) get(key K, compute func() (V, error)) (V, error) {
	if v, ok := m.known.Load(key); ok {
		return v.(V), nil
	}
	v, err := compute()
	if err == nil {
		m.known.Store(key, v)
	}
	return v, err
}

func newOrbit(p parametrisation) *Orbit {
	o := &Orbit{parametrisation: p}
	if o.Degree() == 1 {
		t := p.minPoly.LinearRoot()
		den := p.den.EvalRat(t)
		o.rational = make([]*big.Rat, len(p.coords))
		for v, c := range p.coords {
			x := new(big.Rat).SetInt(c.Den)
			o.rational[v] = x.Quo(c.Num.EvalRat(t), x.Mul(x, den))
		}
	}
	return o
}

// NewOrbit returns the points nums(t)/den(t) at the roots t of minPoly, which
// the caller has proved irreducible. It proves that the points exist and are
// distinct; [Orbit.Vanishes] tells whether they solve a system.
func NewOrbit(minPoly poly.Poly, nums []poly.Poly, den poly.Poly) (*Orbit, error) {
	p := parametrisation{minPoly: minPoly.Primitive(), den: den}
	if p.minPoly.Degree() < 1 || p.minPoly.Divides(den) {
		return nil, errors.New("the parametrisation has no points")
	}
	for _, num := range nums {
		p.coords = append(p.coords, num.Rat())
	}
	return newOrbit(p).ifPrimitive()
}

// RationalOrbit returns the orbit of a rational point.
func RationalOrbit(point []*big.Rat) *Orbit {
	o := &Orbit{rational: append([]*big.Rat{}, point...)}
	o.minPoly, o.den = poly.FromInts(0, 1), poly.FromInts(1)
	for _, x := range point {
		o.coords = append(o.coords, poly.Rat{Num: poly.New(x.Num()), Den: x.Denom()})
	}
	return o
}

// primitiveTrials is how many primes are asked to show that points are
// distinct. If they are, one prime fails with a chance of about degree²/p.
const primitiveTrials = 4

// ifPrimitive returns o if it proves the points distinct, by a linear form that takes
// distinct values at them modulo a prime.
func (o *Orbit) ifPrimitive() (*Orbit, error) {
	if o.rational != nil {
		return o, nil
	}
	random := rand.New(rand.NewPCG(1, 1))
	for k, trials := 0, 0; trials < primitiveTrials; k++ {
		m := o.image(k)
		if m == nil {
			continue
		}
		form := make(zp.Poly, o.Degree())
		for _, x := range m.coords {
			m.field.AddMul(form, x, random.Uint64N(m.field.P))
		}
		if trials++; m.field.IsSquareFree(m.charPoly(form)) {
			return o, nil
		}
	}
	return nil, ErrNotPrimitive
}

// Degree returns the number of points, which is the degree of the field that
// the coordinates of any one of them generate.
func (o *Orbit) Degree() int { return o.minPoly.Degree() }

// NumVars returns the number of coordinates.
func (o *Orbit) NumVars() int { return len(o.coords) }

// MinPoly returns the minimal polynomial of the parameter t.
func (o *Orbit) MinPoly() poly.Poly { return o.minPoly }

// Coordinate returns polynomials whose quotient at t is coordinate v.
func (o *Orbit) Coordinate(v int) (num, den poly.Poly) {
	return o.coords[v].Num, o.den.Scale(o.coords[v].Den)
}

// Rational returns the only point of an orbit of degree 1.
func (o *Orbit) Rational() (point []*big.Rat, ok bool) { return o.rational, o.rational != nil }

// image returns the orbit modulo the k-th prime, or nil for the finitely many
// primes that divide a denominator.
func (o *Orbit) image(k int) *image {
	m, _ := o.images.get(k, func() (*image, error) { return o.reduce(zp.Nth(k)), nil })
	return m
}

// sampler returns a sampler that applies a function to the orbit's images.
func (o *Orbit) sampler(cost int64, of func(*image) []zp.Poly) *sampler {
	return &sampler{cost: cost, sample: func(k int) ([]zp.Poly, error) {
		if m := o.image(k); m != nil {
			return of(m), nil
		}
		return nil, nil
	}}
}

// primesFor returns a number of primes whose product exceeds 2^bits.
func primesFor(bits int) int { return bits/zp.NthBits + 1 }

// normBits returns a k such that the absolute values of the coefficients sum
// to less than 2^k.
func normBits(p poly.Poly) int { return p.BitLen() + bits.Len(uint(len(p))) }

// Vanishes decides whether all the polynomials are zero on the orbit. One that
// is zero at one of its points is zero at all of them.
func (o *Orbit) Vanishes(ctx context.Context, ps ...mpoly.Poly) (bool, error) {
	if o.rational != nil {
		return !slices.ContainsFunc(ps, func(p mpoly.Poly) bool { return p.EvalRat(o.rational).Sign() != 0 }), nil
	}
	prog := compile(ps...)
	s := o.sampler(prog.cost(o.Degree()), func(m *image) []zp.Poly { return m.run(prog) })
	// One prime nearly always shows a value that is not zero.
	for _, count := range []int{1, o.vanishingPrimes(ps) - 1} {
		samples, err := s.take(budget.Unlimited(ctx), count, 0)
		if err != nil {
			return false, err
		}
		for _, sample := range samples {
			if slices.ContainsFunc(sample.polys, func(a zp.Poly) bool { return len(a) > 0 }) {
				return false, nil
			}
		}
	}
	return true, nil
}

func (o *Orbit) vanishingPrimes(ps []mpoly.Poly) int {
	needed := 0
	for _, p := range ps {
		needed = max(needed, o.vanishingBits(p))
	}
	return primesFor(needed)
}

// vanishesCost estimates the word products with which [Orbit.Vanishes] says yes.
func (o *Orbit) vanishesCost(ps []mpoly.Poly) int64 {
	return int64(o.vanishingPrimes(ps)) * compile(ps...).cost(o.Degree())
}

// vanishingBits returns a k such that p is zero on the orbit if it is zero
// modulo primes whose product exceeds 2^k.
//
// Let p have total degree d, and degree d_v in the coordinate N_v/(c_v·W). Then
// H = p·W^d·∏ c_v^d_v is an integer polynomial in t, of degree at most d·e if
// the N_v and W have degree at most e. Its resultant with f is at most
// ‖H‖^(deg f)·‖f‖^(d·e) in size, and k bounds the (deg f)-th root of that.
func (o *Orbit) vanishingBits(p mpoly.Poly) int {
	d, e := max(p.TotalDegree(), 0), o.den.Degree()
	scales, factor := 0, normBits(o.den)
	for v, c := range o.coords {
		if degree := p.Degree(v); degree > 0 {
			scales += degree * c.Den.BitLen()
			factor = max(factor, normBits(c.Num)-c.Den.BitLen()+1)
			e = max(e, c.Num.Degree())
		}
	}
	return p.NormBits() + scales + d*factor + d*e*normBits(o.minPoly)/o.Degree() + 1
}

// Map returns the image of the orbit under the map whose coordinates are the
// quotients nums[k]/dens[k]. No denominator may
// vanish on the orbit, and the map must keep its points distinct. The image has
// the same parameter.
func (o *Orbit) Map(ctx context.Context, nums, dens []mpoly.Poly) (*Orbit, error) {
	p := parametrisation{minPoly: o.minPoly, den: o.den}
	for k, num := range nums {
		c, err := o.quotient(ctx, num, dens[k])
		if err != nil {
			return nil, err
		}
		p.coords = append(p.coords, c)
	}
	return newOrbit(p).ifPrimitive()
}

// quotient returns the numerator of num/den as a further coordinate.
func (o *Orbit) quotient(ctx context.Context, num, den mpoly.Poly) (poly.Rat, error) {
	n := o.NumVars()
	if v, ok := variable(num); ok && den.Equal(mpoly.Int(n, 1)) {
		return o.coords[v], nil
	}
	if zero, err := o.Vanishes(ctx, den); err != nil {
		return poly.Rat{}, err
	} else if zero {
		return poly.Rat{}, errors.New("a denominator vanishes on the orbit")
	}
	if o.rational != nil {
		x := new(big.Rat).Quo(num.EvalRat(o.rational), den.EvalRat(o.rational))
		return poly.Rat{Num: o.den.Scale(x.Num()), Den: x.Denom()}, nil
	}
	prog := compile(num, den)
	s := o.sampler(prog.cost(o.Degree()), func(m *image) []zp.Poly {
		values := m.run(prog)
		inverse, ok := m.field.InvMod(values[1], m.modulus)
		if !ok {
			return nil
		}
		w := m.field.Rem(m.field.Reduce(o.den), m.modulus)
		return []zp.Poly{m.ring.Mul(m.ring.Mul(values[0], inverse), w)}
	})
	definition := mpoly.Var(n+1, n).Mul(den.Rename(n+1, nil)).Sub(num.Rename(n+1, nil))
	// A wrong guess is rare, and the next one rests on other primes.
	for {
		guess, err := s.lift(budget.Unlimited(ctx), 0)
		if err != nil {
			return poly.Rat{}, err
		}
		extended := newOrbit(parametrisation{o.minPoly, slices.Concat(o.coords, guess), o.den})
		if ok, err := extended.Vanishes(ctx, definition); ok || err != nil {
			return guess[0], err
		}
	}
}

// variable returns v if p is variable v.
func variable(p mpoly.Poly) (v int, ok bool) {
	if p.TotalDegree() != 1 {
		return 0, false
	}
	v = slices.Index(p.Terms()[0].Exp, 1)
	return v, p.Equal(mpoly.Var(p.NumVars(), v))
}
