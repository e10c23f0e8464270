package zerodim

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A sampler gives some polynomials modulo the k-th prime of [zp.Nth], or nil if
// that prime is of no use. It may be called concurrently.
type sampler struct {
	sample func(k int) ([]zp.Poly, error)
	cost   int64 // of one call
	next   int   // the first prime that is not yet used
}

type sample struct {
	field zp.Field
	polys []zp.Poly
}

// take returns the samples of the next count usable primes. It gives up after maxMisses
// useless primes in a row. If maxMisses is zero, only finitely many may be useless.
func (s *sampler) take(meter *budget.Meter, count, maxMisses int) ([]sample, error) {
	var samples []sample
	for misses := 0; len(samples) < count; {
		first, n := s.next, count-len(samples)
		if err := meter.Spend(budget.Words(int64(n) * s.cost)); err != nil {
			return nil, err
		}
		batch, err := parallel.Map(meter.Context(), n, s.cost, func(k int) ([]zp.Poly, error) { return s.sample(first + k) })
		if err != nil {
			return nil, err
		}
		s.next += n
		for k, polys := range batch {
			if misses++; polys != nil {
				samples, misses = append(samples, sample{zp.Nth(first + k), polys}), 0
			} else if misses == maxMisses {
				return nil, groebner.ErrUnlucky
			}
		}
	}
	return samples, nil
}

// remainders combines samples, with one list for each of their polynomials.
type remainders []zp.CRT

func (r *remainders) add(ctx context.Context, samples []sample) error {
	if *r == nil {
		*r = make(remainders, len(samples[0].polys))
	}
	words := len((*r)[0].Modulus().Bits()) + len(samples)
	cost := int64(words) * int64(len(samples)) * int64(len(samples[0].polys[0]))
	_, err := parallel.Map(ctx, len(*r), cost, func(j int) (struct{}, error) {
		for _, s := range samples {
			if err := ctx.Err(); err != nil {
				return struct{}{}, err
			}
			(*r)[j].Add(s.field, s.polys[j])
		}
		return struct{}{}, nil
	})
	return err
}

// marginBits is by how much a guessed fraction must be shorter than the modulus. A random
// residue passes with a chance of about 2^−marginBits.
const marginBits = 20

// lift guesses the rational polynomials whose images the sampler gives. It
// takes more primes until a guess predicts the next image.
func (s *sampler) lift(meter *budget.Meter, maxMisses int) ([]poly.Rat, error) {
	var crt remainders
	var guess []poly.Rat
	// The guess is right once the modulus is twice as long as the true coefficients. A sampler
	// whose images belong to no polynomial reports that as an error.
	for used := 0; ; {
		count := max(1, used/5)
		if guess != nil {
			count = 1
		}
		samples, err := s.take(meter, count, maxMisses)
		if err != nil {
			return nil, err
		}
		if guess != nil && predicts(guess, samples[0]) {
			return guess, nil
		}
		used += count
		size := int64(len(samples[0].polys)) * int64(len(samples[0].polys[0])+1)
		if err := meter.Spend(budget.Words(4 * size * int64(used) * int64(count))); err != nil {
			return nil, err
		}
		if err := crt.add(meter.Context(), samples); err != nil {
			return nil, err
		}
		guess = crt.guess()
	}
}

// predicts reports whether the guess has the sample as its image.
func predicts(guess []poly.Rat, s sample) bool {
	return slices.EqualFunc(guess, s.polys, func(r poly.Rat, want zp.Poly) bool {
		got, ok := r.Reduce(s.field)
		return ok && slices.Equal(got, want)
	})
}

// guess returns short rational polynomials with these remainders, or nil.
func (r remainders) guess() []poly.Rat {
	var polys []poly.Rat
	hint := big.NewInt(1)
	for j := range r {
		p, ok := guessPoly(r[j].Values(), r[j].Modulus(), hint)
		if !ok {
			return nil
		}
		polys = append(polys, p)
		hint = polys[0].Den
	}
	return polys
}

// guessPoly guesses coefficients from the leading one down, with a growing
// common denominator. A numerator of a parametrisation has the denominator of
// its leading coefficient, which is a trace, times that of the minimal
// polynomial, which is hint. Knowing both halves the primes that are needed.
func guessPoly(values []*big.Int, modulus, hint *big.Int) (poly.Rat, bool) {
	room := modulus.BitLen() - marginBits
	den := big.NewInt(1)
	for k, v := range slices.Backward(values) {
		scaled := new(big.Int).Mul(v, den)
		if bigint.Symmetric(v, scaled, modulus).BitLen() <= room {
			continue
		}
		factor := big.NewInt(1)
		r, ok := zp.ReconstructWithin(v, modulus, room/2, room/2)
		if !ok {
			factor = hint
			r, ok = zp.ReconstructWithin(scaled.Mul(v, hint), modulus, room-room/8, room/8)
		}
		if !ok {
			return poly.Rat{}, false
		}
		factor = new(big.Int).Mul(factor, r.Denom())
		for _, done := range values[k+1:] {
			done.Mul(done, factor)
		}
		v.Set(r.Num())
		den.Mul(den, factor)
	}
	return poly.Rat{Num: poly.New(values...), Den: den}, true
}
