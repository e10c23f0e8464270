package zerodim

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A model parametrises a system's solutions modulo primes, by one linear form t
// that tells them apart. It proves nothing about the rationals.
type model struct {
	system    program
	vars      int
	auxiliary int // so many first variables are left out of t and of what is lifted
	plan      *groebner.Plan
	form      []int64 // the coefficient of each variable in t
	prime     int     // the number of the prime that it was learnt on
	first     *image  // modulo that prime; nil if there are no solutions
	size      int     // the number of solutions with their multiplicities
}

// newModel computes a model modulo the prime with the given number.
func newModel(meter *budget.Meter, system []mpoly.Poly, auxiliary, prime int) (*model, error) {
	vars := system[0].NumVars()
	trace, err := groebner.Learn(meter, vars, system, zp.Nth(prime))
	if err != nil {
		return nil, err
	}
	if !trace.Finite() {
		return nil, ErrInfinite
	}
	m := &model{system: compile(system...), vars: vars, auxiliary: auxiliary, prime: prime, size: trace.Size()}
	for trial := 0; m.first == nil && m.size > 0; trial++ {
		if trial == formTrials {
			return nil, groebner.ErrUnlucky
		}
		var multipliers []int
		m.form, multipliers = linearForm(vars, auxiliary, prime+trial)
		if m.plan, err = trace.Plan(multipliers); err != nil {
			return nil, err
		}
		if err := meter.Spend(budget.Words(m.cost())); err != nil {
			return nil, err
		}
		im, err := m.image(meter.Context(), prime)
		if err != nil {
			return nil, err
		}
		// Where t takes one value at two solutions, the image has a mean of them, which fails the
		// equations. But if one has the higher multiplicity, the image has that one alone. So each
		// prime starts from another form, and a caller who misses a solution tries the next.
		if im != nil && (im.degree() == m.size || im.solves(m.system)) {
			m.first = im
		}
	}
	return m, nil
}

// formTrials is how many linear forms are tried. The last have coefficients of
// 30 bits, and fail only if the prime is unlucky.
const formTrials = 32

// linearForm returns the last variable at first, because one variable has
// shorter polynomials than a sum, and then ever longer pseudo-random sums. It
// also lists the variables that occur.
func linearForm(vars, auxiliary, trial int) (form []int64, occurring []int) {
	form = make([]int64, vars)
	if trial == 0 {
		form[vars-1] = 1
		return form, []int{vars - 1}
	}
	random := rand.New(rand.NewPCG(uint64(trial), 0))
	for v := auxiliary; v < vars; v++ {
		form[v] = 1 + random.Int64N(int64(vars)<<min(trial, 30))
		occurring = append(occurring, v)
	}
	return form, occurring
}

// distinct returns the number of distinct solutions.
func (m *model) distinct() int {
	if m.first == nil {
		return 0
	}
	return m.first.degree()
}

// cost estimates the word products of [model.image].
func (m *model) cost() int64 {
	n := int64(m.size + 8)
	return m.plan.Cost() + n*n*(n/2+8*int64(m.vars))
}

// image returns the parametrisation modulo the k-th prime, or nil if that prime
// is unlucky.
//
// For a random linear form λ on the quotient ring, the sequence λ(t^i) has the
// minimal polynomial P of t as its recurrence, and each λ(x·t^i) is the
// expansion at infinity of a fraction N_x/P. At a root of P, the coordinate x is
// N_x/N_1 (Bostan, Salvy and Schost).
func (m *model) image(ctx context.Context, k int) (*image, error) {
	if k == m.prime && m.first != nil {
		return m.first, nil
	}
	f := zp.Nth(k)
	q, err := m.plan.Run(ctx, f)
	if errors.Is(err, groebner.ErrUnlucky) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	ones, coords, err := m.sequences(ctx, f, q)
	if err != nil {
		return nil, err
	}
	p := recurrence(f, ones)
	if p.Degree() < 1 {
		return nil, nil
	}
	nums := make([]zp.Poly, len(coords))
	for v, sequence := range coords {
		nums[v] = numerator(f, p, sequence)
	}
	simple, _ := f.DivRem(p, f.GCD(p, f.Derivative(p)))
	im, _ := newImage(f, simple, nums, numerator(f, p, ones))
	return im, nil
}

// sequences returns λ(t^i) for i below twice the size, and λ(x·t^i) for each
// variable x and i below the size.
func (m *model) sequences(ctx context.Context, f zp.Field, q *groebner.Quotient) (ones []uint64, coords [][]uint64, err error) {
	random := rand.New(rand.NewPCG(f.P, 0))
	form, next := make([]uint64, m.size), make([]uint64, m.size)
	for b := range form {
		form[b] = random.Uint64N(f.P)
	}
	coords = make([][]uint64, m.vars)
	for i := range 2 * m.size {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		ones = append(ones, form[0])
		clear(next)
		for v, weight := range m.form {
			if i < m.size {
				coords[v] = append(coords[v], q.At(form, v, 0))
			}
			for b := 0; b < m.size && weight != 0; b++ {
				next[b] = f.Add(next[b], f.Mul(uint64(weight), q.At(form, v, b)))
			}
		}
		form, next = next, form
	}
	return ones, coords, nil
}

// recurrence returns the monic polynomial of least degree whose coefficients
// annihilate every window of the sequence (Berlekamp and Massey).
func recurrence(f zp.Field, sequence []uint64) zp.Poly {
	n := len(sequence)
	backward := slices.Clone(sequence)
	slices.Reverse(backward)
	// Both are written with the leading coefficient first.
	current, previous := append(make([]uint64, 0, n+1), 1), []uint64{1}
	gap, scale := 1, uint64(1) // the steps since previous was current, and the inverse of its error
	for i := range n {
		degree := len(current) - 1
		miss := f.Dot(current, backward[n-1-i:])
		switch factor := f.Neg(f.Mul(miss, scale)); {
		case miss == 0:
		case 2*degree > i:
			f.AddMul(current[gap:], previous, factor)
		default:
			old := slices.Clone(current)
			current = current[:i+2-degree]
			f.AddMul(current[gap:], previous, factor)
			previous, gap, scale = old, 0, f.Inv(miss)
		}
		gap++
	}
	slices.Reverse(current)
	return current
}

// numerator returns the polynomial part of p(t)·Σ sequence[i]/t^(i+1).
func numerator(f zp.Field, p zp.Poly, sequence []uint64) zp.Poly {
	num := make(zp.Poly, p.Degree())
	for k := range num {
		num[k] = f.Dot(p[k+1:], sequence)
	}
	return num.Trim()
}

// maxMisses is how many primes in a row may disagree with the model before its own prime is
// taken to be the unlucky one.
const maxMisses = 3

// sampler returns a sampler of the polynomial and the numerators of the
// parametrisation.
func (m *model) sampler(ctx context.Context) *sampler {
	return &sampler{cost: m.cost(), next: m.prime, sample: func(k int) ([]zp.Poly, error) {
		im, err := m.image(ctx, k)
		if im == nil || im.degree() != m.distinct() {
			return nil, err
		}
		// A model from an unlucky prime can give images that belong to no rational
		// polynomials. Checking the 2nd, 17th, 33rd, … against the equations stops that.
		if age := k - m.prime; (age == 1 || age > 0 && age%16 == 0) && !im.solves(m.system) {
			return nil, groebner.ErrUnlucky
		}
		return im.samples(m.auxiliary), nil
	}}
}

// smallOrbitPrimes is how many primes may try to show that no orbit is small. Each
// rules out a given degree with a chance of a third or more, if it can be.
const smallOrbitPrimes = 24

// hasSmallOrbit reports whether the degrees of the factors modulo some primes
// leave room for an orbit of at most maxDegree points.
func (m *model) hasSmallOrbit(meter *budget.Meter, maxDegree int) (bool, error) {
	if m.distinct() <= maxDegree {
		return true, nil
	}
	s, possible := m.sampler(meter.Context()), zp.AllDegrees(m.distinct())
	for range smallOrbitPrimes {
		samples, err := s.take(meter, 1, maxMisses)
		if err != nil {
			return false, err
		}
		degrees, _ := samples[0].field.DegreePattern(samples[0].polys[0].Ints())
		if possible.Restrict(degrees); !possible.AllowsUpTo(maxDegree) {
			return false, nil
		}
	}
	return true, nil
}
