// Package radical writes the roots of a solvable polynomial in radicals.
//
// One step does nearly everything. Suppose the Galois group keeps a partition of
// the roots into k blocks, and acts on each block by affine maps of a vector
// space V with m = p^d points. That holds for blocks of 2, 3 and 4 roots, and for
// every smallest block of a solvable group. With ζ a primitive p-th root of
// unity, take in each block the Lagrange resolvents
//
//	r_χ = Σ_v ζ^(χ·v) x_v,   so that   x_v = (1/m) Σ_χ ζ^(−χ·v) r_χ.
//
// Automorphisms permute the k sums r_0, and also the k(m−1) powers r_χ^p with
// χ ≠ 0. So these are roots of integer polynomials of lower degree than km, and
// are written in the same way. For m = 2 and 3 this gives the quadratic formula
// and Cardano's, and for m = 4 Euler's solution of the quartic.
//
// Several partitions are tried, and a few special shapes, and the shortest answer
// is kept.
//
// Branches are chosen by enclosures. A root is taken only of −1 and of numbers
// whose real part is not negative beyond rounding, never of one near the negative
// real axis, where a reader's rounding error would choose another branch. At the
// end each formula is evaluated as written, in interval arithmetic, and must meet
// the enclosure of its root and of no other.
package radical

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/galois"
)

// Roots returns each root of the field's polynomial in radicals, or nil if it
// finds no formula. It finds one for every solvable group up to degree 7, and up
// to [galois.MaxSubfieldDegree] for every solvable tower of such steps.
//
// The hints are numbers that may share large factors with the radicands, which
// helps to pull out powers.
func Roots(ctx context.Context, f *galois.Field, hints ...*big.Int) ([]*expr.Expr, error) {
	s := solver{append([]*big.Int{f.Poly.Lead()}, hints...)}
	forms, err := s.solve(ctx, f)
	if forms == nil {
		return nil, err
	}
	inverted, err := s.byReciprocal(ctx, f)
	if err != nil {
		return nil, err
	}
	written := writeAll(forms, f.Degree() > 2)
	if inverted != nil {
		if other := writeAll(inverted, true); length(other) < length(written) {
			written = other
		}
	}
	return written, verify(ctx, written, f.Roots)
}

func ratio(a, b int) *big.Rat { return big.NewRat(int64(a), int64(b)) }
