package orbit

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/lll"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

// MaxDegree is the largest orbit that lattice reduction is asked to recover. Its
// work grows steeply with the degree.
const MaxDegree = 64

// errTooLarge says that a sample's degree seems to exceed MaxDegree.
var errTooLarge = errors.New("the sample's degree is too high")

// A form is a linear form in a sample's coordinates.
type form struct {
	sample *sample
	poly   mpoly.Poly
}

// at encloses the form's value to a width of 2^−bits.
func (t form) at(ctx context.Context) func(bits uint) (interval.Complex, error) {
	return func(bits uint) (interval.Complex, error) {
		bits += uint(t.poly.NormBits()) + 4
		x, err := t.sample.enclose(ctx, bits)
		if err != nil {
			return interval.Complex{}, err
		}
		return t.poly.EvalComplex(x, bits+uint(max(x.magnitude(), 0)+t.poly.NormBits())), nil
	}
}

// recoverOrbit returns the proved orbit that a sample seems to belong to, which has
// at most the given degree. Its primitive element is the first coordinate if that
// will do, which keeps the numbers short, and else a random form.
func (s *solver) recoverOrbit(ctx context.Context, x *sample, degree int) (*Orbit, error) {
	const attempts = 3
	n := len(s.sys.Vars)
	t := form{x, mpoly.Var(n, 0)}
	for attempt := range attempts {
		f, err := s.minPoly(ctx, t, degree)
		if err != nil {
			return nil, err
		}
		// If t has the highest possible degree it is primitive. If not, the search
		// for the coordinates may be in vain, and must end sooner.
		height := s.height(f.Degree())
		if f.Degree() < degree {
			height = min(height, (2*f.BitLen()+2*s.payoffBits+32)<<(2*attempt))
		}
		exact, err := parametrise(ctx, t, f, height)
		if err == nil {
			return s.confirm(ctx, exact, t.poly)
		} else if !errors.Is(err, errNoOrbit) {
			return nil, err
		}
		t.poly = mpoly.Var(n, 0)
		for v := 1; v < n; v++ {
			t.poly = t.poly.Add(mpoly.Var(n, v).Scale(big.NewInt(1 + s.random.Int64N(int64(8*n)<<(4*attempt)))))
		}
	}
	return nil, errNoOrbit
}

// height is a generous guess at the bits of a coefficient in an orbit's
// polynomials. It only limits how long a hopeless search goes on.
func (s *solver) height(degree int) int {
	return (degree + 2) * len(s.sys.Vars) * (s.payoffBits + 16) << s.round
}

// minPoly returns an irreducible polynomial that seems to vanish at t, whose
// degree is at most the given one. Small degrees are given a short try first.
func (s *solver) minPoly(ctx context.Context, t form, degree int) (poly.Poly, error) {
	var f poly.Poly
	var err error
	for d := 2; f == nil && err == nil && 3*d <= degree && d <= MaxDegree/4; d *= 2 {
		height := d*(s.payoffBits+4) + 16
		if degree > MaxDegree {
			height = s.height(d) // no later try will follow
		}
		f, err = lll.GuessMinPoly(ctx, t.at(ctx), d, (d+1)*height, t.confirms(ctx))
	}
	switch {
	case f != nil || err != nil:
	case degree > MaxDegree:
		err = errTooLarge
	default:
		f, err = lll.GuessMinPoly(ctx, t.at(ctx), degree, (degree+1)*s.height(degree), t.confirms(ctx))
	}
	if err != nil {
		return nil, err
	}
	return t.irreducible(ctx, f)
}

// checkBits is the precision at which a guess is tested before exact work is
// spent on it. A near relation, like that of 1/2 + 1e-300 with 1/2, can pass at
// the precision at which it is found.
func (t form) checkBits(f poly.Poly) uint {
	return uint(2*f.BitLen()+f.Degree()) + 2*t.sample.guard
}

// confirms returns a test of whether a polynomial is near zero at t.
func (t form) confirms(ctx context.Context) func(poly.Poly) bool {
	return func(f poly.Poly) bool {
		bits := t.checkBits(f)
		z, err := t.at(ctx)(bits)
		return err == nil && f.EvalComplex(z, bits+uint(max(z.Magnitude(), 0))).ContainsZero()
	}
}

// irreducible returns the factor of f that vanishes at t.
func (t form) irreducible(ctx context.Context, f poly.Poly) (poly.Poly, error) {
	factors, err := factor.Over(ctx, f)
	if err != nil {
		return nil, err
	}
	for _, g := range factors {
		if t.confirms(ctx)(g.Poly) {
			return g.Poly, nil
		}
	}
	return nil, errNoOrbit
}

// parametrise guesses each coordinate as g(t)/(c·f′(t)). With that denominator,
// g is about as short as f.
func parametrise(ctx context.Context, t form, f poly.Poly, height int) (*zerodim.Orbit, error) {
	n, d := t.poly.NumVars(), f.Degree()
	relations, err := parallel.Map(ctx, n, int64(d*d*d*d*f.BitLen()), func(v int) ([]*big.Int, error) {
		if t.poly.Equal(mpoly.Var(n, v)) {
			g := f.Derivative().Mul(poly.FromInts(0, 1)).Sub(f.Scale(big.NewInt(int64(d))))
			return append([]*big.Int{big.NewInt(-1)}, g...), nil
		}
		return coordinate(ctx, t, form{t.sample, mpoly.Var(n, v)}, f, height)
	})
	if err != nil {
		return nil, err
	}
	common := big.NewInt(1)
	for _, r := range relations {
		common = bigint.LCM(common, new(big.Int).Abs(r[0]))
	}
	nums := make([]poly.Poly, n)
	for v, r := range relations {
		scale := new(big.Int).Quo(common, r[0])
		nums[v] = poly.New(r[1:]...).Scale(scale.Neg(scale))
	}
	exact, err := zerodim.NewOrbit(f, nums, f.Derivative().Scale(common))
	if err != nil {
		return nil, errNoOrbit
	}
	return exact, nil
}

// coordinate returns c ≠ 0 and then the coefficients of a g of lower degree than
// f, such that c·f′(t)·x + g(t) seems to be zero.
func coordinate(ctx context.Context, t, x form, f poly.Poly, height int) ([]*big.Int, error) {
	// The first number is scaled down to the size of the others, which makes its
	// coefficient as long as theirs. Lattice reduction is fastest that way.
	rough, err := terms(ctx, t, x, f, 1)
	if err != nil {
		return nil, err
	}
	excess := max(rough[0].Magnitude()-rough[1:].magnitude(), 0)
	numbers := func(bits uint) ([]interval.Complex, error) {
		values, err := terms(ctx, t, x, f, bits)
		if err == nil {
			values[0] = interval.Complex{Re: values[0].Re.Shift(-excess), Im: values[0].Im.Shift(-excess)}
		}
		return values, err
	}
	relation, err := lll.Relation(ctx, numbers, (f.Degree()+1)*height, func(r []*big.Int) bool {
		bits := t.checkBits(r)
		values, err := numbers(bits)
		return err == nil && r[0].Sign() != 0 && combine(r, values, bits).ContainsZero()
	})
	if relation == nil {
		return nil, cmp.Or(err, errNoOrbit)
	}
	for _, c := range relation[1:] {
		c.Lsh(c, uint(excess))
	}
	content := poly.Poly(relation).Content()
	for _, c := range relation {
		c.Quo(c, content)
	}
	return relation, nil
}

// terms encloses f′(t)·x and then the powers of t below f's degree.
func terms(ctx context.Context, t, x form, f poly.Poly, bits uint) (vector, error) {
	rough, err := x.at(ctx)(1)
	if err != nil {
		return nil, err
	}
	bits += uint(f.BitLen()+f.Degree()+max(rough.Magnitude(), 0)) + 8
	powers, err := lll.Powers(t.at(ctx), f.Degree()-1, bits)
	if err != nil {
		return nil, err
	}
	bits += uint(max(vector(powers).magnitude(), 0))
	z, err := x.at(ctx)(bits)
	return slices.Insert(powers, 0, combine(f.Derivative(), powers, bits).Mul(z, bits)), err
}

// combine returns the sum of coeffs[k]·values[k].
func combine(coeffs []*big.Int, values []interval.Complex, prec uint) (sum interval.Complex) {
	prec += uint(poly.Poly(coeffs).BitLen() + max(vector(values).magnitude(), 0))
	for k, c := range coeffs {
		sum = sum.Add(values[k].Scale(interval.FromBig(c), prec), prec)
	}
	return sum
}
