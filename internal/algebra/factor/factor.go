// Package factor splits integer polynomials into irreducible factors.
//
// Modulo a prime, the degree of a true factor is a sum of degrees of modular
// factors. A few primes usually leave no such degree, which proves the
// polynomial irreducible. Otherwise the modular factors are lifted to a prime
// power above Mignotte's bound and recombined: by trying subsets when they are
// few (Zassenhaus), and by lattice reduction when they are many (van Hoeij).
// Every factor is confirmed by exact division.
package factor

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A Factor is an irreducible, primitive polynomial with a positive leading
// coefficient, and how often it divides.
type Factor struct {
	Poly  poly.Poly
	Power int
}

// Over returns the factors of positive degree of p over the integers, in the
// order of [poly.Poly.Compare]. It fails only if ctx ends.
func Over(ctx context.Context, p poly.Poly) ([]Factor, error) {
	var factors []Factor
	if p.Degree() <= 2 {
		factors = small(p.Primitive())
	} else {
		for k, part := range p.SquareFreeParts() {
			irreducibles, err := squareFree(ctx, part)
			if err != nil {
				return nil, err
			}
			for _, f := range irreducibles {
				factors = append(factors, Factor{f, k + 1})
			}
		}
	}
	slices.SortFunc(factors, func(a, b Factor) int { return a.Poly.Compare(b.Poly) })
	return factors, nil
}

// small factors a primitive polynomial of degree at most 2.
func small(p poly.Poly) []Factor {
	if p.Degree() < 1 {
		return nil
	}
	if p.Degree() == 2 {
		if root, ok := bigint.ExactRoot(p.Discriminant(), 2); ok {
			f := poly.New(new(big.Int).Add(p[1], root), new(big.Int).Lsh(p[2], 1)).Primitive()
			if root.Sign() == 0 {
				return []Factor{{f, 2}}
			}
			g, _ := p.DivExact(f)
			return []Factor{{f, 1}, {g, 1}}
		}
	}
	return []Factor{{p, 1}}
}

// squareFree factors a primitive, square-free polynomial.
func squareFree(ctx context.Context, p poly.Poly) (factors []poly.Poly, err error) {
	if p.Degree() > 0 && p[0].Sign() == 0 {
		factors, p = append(factors, poly.FromInts(0, 1)), p[1:]
	}
	if p.Degree() <= 2 {
		for _, f := range small(p) {
			factors = append(factors, f.Poly)
		}
		return factors, nil
	}
	field, degrees, err := choosePrime(ctx, p)
	if err != nil {
		return nil, err
	}
	if !degrees.AllowsUpTo(p.Degree() - 1) {
		return append(factors, p), nil
	}
	found, err := recombine(ctx, p, field, degrees)
	return append(factors, found...), err
}

// choosePrime factors p modulo several primes. It returns the prime with the fewest
// factors and the degrees that true factors can have.
func choosePrime(ctx context.Context, p poly.Poly) (best zp.Field, degrees zp.DegreeSet, err error) {
	// The search stops after some primes in a row that rule out no degree. Long coefficients
	// make lifting dearer but not a pattern, so they allow more such primes. The numbers are
	// guesses.
	const leastIdle, mostIdle, bitsPerPrime = 3, 12, 256
	maxIdle := min(leastIdle+p.BitLen()/bitsPerPrime, mostIdle)
	degrees = zp.AllDegrees(p.Degree())
	fewest, idle := len(p), 0
	// Primes well above the degree seldom divide the discriminant.
	for field := range zp.PrimesFrom(uint64(4*len(p) + 80)) {
		if err = ctx.Err(); err != nil || idle >= maxIdle || !degrees.AllowsUpTo(p.Degree()-1) {
			break
		}
		pattern, ok := field.DegreePattern(p)
		if !ok {
			continue
		}
		if len(pattern) < fewest {
			best, fewest = field, len(pattern)
		}
		if idle++; degrees.Restrict(pattern) {
			idle = 0
		}
	}
	return best, degrees, err
}
