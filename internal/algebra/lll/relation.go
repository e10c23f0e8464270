package lll

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

const (
	// firstPrecision is the number of bits asked for first; it then doubles.
	firstPrecision = 256
	// checkBits is how many bits, never fed to the lattice, a relation must also satisfy
	// before it is proposed.
	checkBits = 96
	// A round in floating point feeds feedBits less the spread of the basis. If that is
	// below leastFeed, a round in integers feeds exactFeed. These follow from the precision
	// of a float64, and are no measured crossover.
	feedBits, leastFeed, exactFeed = 36, 6, 64
)

// Relation looks for small integers, not all zero, that combine the numbers to
// zero. numbers(bits) encloses them all to a width of 2^−bits. The precision
// doubles until a relation shows, which takes about as many bits as all its
// coefficients have together. The result is nil if none shows within maxBits.
//
// Not proved: the combination may only be very small, so confirm it exactly. Nor
// does nil rule a relation out. A relation that accept refuses is passed over.
func Relation(ctx context.Context, numbers func(bits uint) ([]interval.Complex, error), maxBits int,
	accept func(relation []*big.Int) bool,
) ([]*big.Int, error) {
	var s search
	var proposed poly.Poly
	for precision := firstPrecision; s.fed < maxBits; precision *= 2 {
		// The integers multiply the numbers' errors.
		values, err := numbers(uint(precision + s.coeffs.bitLen()))
		if err != nil {
			return nil, err
		}
		s.load(values, precision+s.coeffs.bitLen())
		for s.fed < maxBits && s.room() > 0 {
			if err := s.feed(ctx); err != nil {
				return nil, err
			}
			if first := poly.Poly(s.coeffs[0]); s.holds() && !first.Equal(proposed) {
				if proposed = first.Coefficients(); accept(proposed) {
					return proposed, nil
				}
			}
		}
	}
	return nil, nil
}

// GuessMinPoly is the algorithm of Kannan, Lenstra and Lovász: it looks, as
// [Relation] does, for a polynomial of at most the given degree that vanishes at
// a number. If the degree is more than needed, the result may be a multiple of the
// minimal polynomial. It is nil if none is found.
func GuessMinPoly(ctx context.Context, number func(bits uint) (interval.Complex, error), degree, maxBits int,
	accept func(poly.Poly) bool,
) (poly.Poly, error) {
	relation, err := Relation(ctx, func(bits uint) ([]interval.Complex, error) {
		return Powers(number, degree, bits)
	}, maxBits, func(relation []*big.Int) bool { return accept(poly.New(relation...).Primitive()) })
	return poly.New(relation...).Primitive(), err
}

// Powers encloses the powers from 0 to degree of a number, to a width of 2^−bits.
func Powers(number func(bits uint) (interval.Complex, error), degree int, bits uint) ([]interval.Complex, error) {
	rough, err := number(1)
	if err != nil {
		return nil, err
	}
	prec := bits + uint((degree+1)*(max(rough.Magnitude(), 0)+2)) + 32
	z, err := number(prec)
	powers := []interval.Complex{{Re: interval.FromInt(1)}}
	for k := range degree {
		powers = append(powers, powers[k].Mul(z, prec))
	}
	return powers, err
}

// A search keeps a reduced basis of the vectors (c, 2^fed·Σ cᵢxᵢ), for integers c.
type search struct {
	coeffs Basis
	// sums holds, for each row of coeffs, the real and the imaginary part of
	// 2^precision·Σ cᵢxᵢ, each xᵢ being off by two units at most.
	sums           Basis
	precision, fed int
	spread         int
}

// load takes in the numbers at a higher precision.
func (s *search) load(values []interval.Complex, precision int) {
	re, im := make([]*big.Int, len(values)), make([]*big.Int, len(values))
	magnitude := 0
	for i, z := range values {
		re[i], _ = z.Re.Scaled(precision)
		im[i], _ = z.Im.Scaled(precision)
		magnitude = max(magnitude, z.Magnitude())
	}
	if s.coeffs == nil {
		s.coeffs, s.fed = Identity(len(values), 1), -magnitude
	}
	s.sums, s.precision = nil, precision
	for _, c := range s.coeffs {
		s.sums = append(s.sums, []*big.Int{Dot(c, re), Dot(c, im)})
	}
}

// room returns how many more bits can be fed while keeping checkBits back.
func (s *search) room() int { return s.precision - checkBits - s.fed }

// holds reports whether the first row's sum is zero to within its error.
func (s *search) holds() bool {
	return s.sums[:1].bitLen() <= s.coeffs[:1].bitLen()+bits.Len(uint(len(s.coeffs)))+1
}

// feed gives the lattice more bits and reduces it. Rounds in floating point work on a window
// of the leading bits of the sums, and multiply their transformations into pending. That is
// applied to the exact basis when the window is used up, or before its entries grow too long
// for floats.
func (s *search) feed(ctx context.Context) error {
	n, scale := len(s.coeffs), s.coeffs.bitLen()
	start, pending := s.coeffs.floats(scale), identity(n)
	const maxPending, windowBits, spareBits = 1 << 24, 1024, 192
	known := min(s.fed+windowBits, s.precision)
	window, last := s.sums.shifted(s.precision-known), s.fed+windowBits-spareBits
	for rounds := 0; s.room() > 0 && s.fed < last && pending.largest() < maxPending; rounds++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		step := min(feedBits-s.spread, s.room())
		rows := pending.times(start, 2)
		for i, sum := range window.floats(scale + known - s.fed - step) {
			copy(rows[i][n:], sum)
		}
		r, ok := newReducer(rows)
		if !ok || feedBits-s.spread < leastFeed || !r.reduce() || r.u.largest()*pending.largest()*float64(n) >= exactLimit {
			if rounds == 0 {
				return s.feedExactly(ctx)
			}
			break
		}
		window.transform(r.u)
		pending, s.fed, s.spread = r.u.times(pending, 0), s.fed+step, r.spread()
	}
	s.coeffs.transform(pending)
	s.sums.transform(pending)
	return nil
}

// feedExactly serves where some vectors are far shorter than others, as happens
// for numbers that nearly satisfy a relation.
func (s *search) feedExactly(ctx context.Context) error {
	s.fed += min(exactFeed, s.room())
	n := len(s.coeffs)
	rows := make(Basis, n)
	for i, leading := range s.sums.shifted(s.precision - s.fed) {
		rows[i] = slices.Concat(s.coeffs[i], leading, s.sums[i])
	}
	if err := reduceExactly(ctx, rows, n+2); err != nil {
		return err
	}
	for i, row := range rows {
		s.coeffs[i], s.sums[i], rows[i] = row[:n], row[n+2:], row[:n+2]
	}
	s.spread = maxSpread
	if r, ok := newReducer(rows.floats(rows.bitLen())); ok {
		s.spread = r.spread()
	}
	return nil
}

// shifted returns a copy of b without the lowest bits.
func (b Basis) shifted(bits int) Basis {
	leading := make(Basis, len(b))
	for i, row := range b {
		leading[i] = bigint.Zeros(len(row))
		for j, x := range row {
			leading[i][j].Rsh(x, uint(bits))
		}
	}
	return leading
}
