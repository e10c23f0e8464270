package factor

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// recombine returns the irreducible factors of a primitive, square-free p with
// p(0) ≠ 0, from those modulo a prime that is lucky for it.
func recombine(ctx context.Context, p poly.Poly, field zp.Field, degrees zp.DegreeSet) ([]poly.Poly, error) {
	// A factor, scaled to p's leading coefficient, has no coefficient above
	// 2ⁿ·‖p‖ (Mignotte).
	precision := p.BitLen() + len(p) + bits.Len(uint(len(p))) + 1
	local := field.Factor(field.Reduce(p))
	if len(local) > subsetThreshold {
		precision += 4 * digitBits
	}
	// At a precision that depends on p alone the lattice tells the true factors (Belabas, van
	// Hoeij, Klüners and Steel).
	for ; ; precision *= 2 {
		m, pieces, err := lift(ctx, p, field, local, precision)
		if err != nil {
			return nil, err
		}
		s := &search{modulus: m, degrees: degrees, rest: p, pieces: pieces}
		if len(pieces) <= subsetThreshold {
			return s.subsets(ctx)
		}
		if factors, ok, err := s.lattice(ctx); ok || err != nil {
			return factors, err
		}
	}
}

// A search takes true factors out of a polynomial.
type search struct {
	modulus
	degrees zp.DegreeSet
	// rest is what remains. Up to a constant it is the product of the monic
	// pieces, each of which divides one irreducible factor modulo m.
	rest   poly.Poly
	pieces []poly.Poly
	found  []poly.Poly
}

// subsets tries the subsets of the pieces, the small ones first, so that each
// factor found is irreducible.
func (s *search) subsets(ctx context.Context) ([]poly.Poly, error) {
	for size := 1; 2*size <= len(s.pieces); {
		took := false
		for chosen := range perm.Subsets(len(s.pieces), size) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if took = s.take(chosen); took {
				break
			}
		}
		if !took {
			size++
		}
	}
	return append(s.found, s.rest), nil
}

// take takes out the product of the chosen pieces if it is a true factor.
func (s *search) take(chosen []int) bool {
	parts, degree := s.pick(chosen), 0
	for _, part := range parts {
		degree += part.Degree()
	}
	if !s.degrees[degree] || !s.constantFits(parts) {
		return false
	}
	f := s.center(s.product(parts).Scale(s.rest.Lead())).Primitive()
	rest, ok := s.rest.DivExact(f)
	if !ok {
		return false
	}
	s.found, s.rest = append(s.found, f), rest
	for _, i := range slices.Backward(chosen) {
		s.pieces = slices.Delete(s.pieces, i, i+1)
	}
	return true
}

func (s *search) pick(chosen []int) (parts []poly.Poly) {
	for _, i := range chosen {
		parts = append(parts, s.pieces[i])
	}
	return parts
}

// constantFits is a quick test that the constant term of a true factor passes.
func (s *search) constantFits(parts []poly.Poly) bool {
	c := new(big.Int).Set(s.rest.Lead())
	for _, part := range parts {
		bigint.Symmetric(c, c.Mul(c, part[0]), s.m)
	}
	whole := new(big.Int).Mul(s.rest.Lead(), s.rest[0])
	return c.Sign() != 0 && whole.Rem(whole, c).Sign() == 0
}
