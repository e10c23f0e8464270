// Package lll reduces lattice bases and finds integer relations.
//
// A basis is kept in exact integers and changes only by unimodular steps, so the
// lattice is always the same. The steps are chosen in floating point, which is
// enough while the basis is within some thirty bits of a reduced one. Long
// entries are therefore fed in gradually, the leading bits first (van Hoeij and
// Novocin). Where floating point is not enough, the fraction-free algorithm of
// de Weger takes over.
package lll

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A Basis lists linearly independent integer vectors of one length. Functions
// change its integers in place.
type Basis [][]*big.Int

// ErrDependent says that the vectors of a basis are linearly dependent.
var ErrDependent = errors.New("the vectors are linearly dependent")

// Lovász's condition is tested with δ = deltaNum/deltaDen.
const deltaNum, deltaDen = 9, 10

// Reduce makes the basis LLL-reduced with δ = 0.9, up to rounding errors. It is
// fast for a basis that a change of thirty bits or fewer would make reduced.
func Reduce(ctx context.Context, b Basis) error {
	const maxPasses = 8
	for range maxPasses {
		if err := ctx.Err(); err != nil || len(b) == 0 {
			return err
		}
		r, ok := newReducer(b.floats(b.bitLen()))
		if !ok || !r.reduce() {
			break
		}
		if !r.changed {
			return nil
		}
		b.transform(r.u)
	}
	return reduceExactly(ctx, b, len(b[0]))
}

// Trim drops from the end of the basis the vectors whose Gram–Schmidt vectors
// have a squared length above bound. It is proved that every lattice vector whose
// squared length is at most bound is a combination of the vectors kept.
func Trim(ctx context.Context, b Basis, bound *big.Int) (Basis, error) {
	scale := b.bitLen()
	if r, ok := newReducer(b.floats(scale)); ok {
		if last := r.l[len(b)-1][len(b)-1]; last*last < scaled(bound, 2*scale) {
			return b, nil // not worth the exact computation
		}
	}
	g, err := newGram(ctx, b, len(b[0]))
	if err != nil {
		return nil, err
	}
	n := len(b)
	for n > 0 && g.det[n].Cmp(new(big.Int).Mul(bound, g.det[n-1])) > 0 {
		n--
	}
	return b[:n], nil
}

// Identity returns the unit vectors of length n, times scale.
func Identity(n int, scale int64) Basis {
	b := make(Basis, n)
	for i := range b {
		b[i] = bigint.Zeros(n)
		b[i][i].SetInt64(scale)
	}
	return b
}

// Dot returns the sum of a[i]·b[i] over the length of b.
func Dot(a, b []*big.Int) *big.Int {
	sum, t := new(big.Int), new(big.Int)
	for i, y := range b {
		sum.Add(sum, t.Mul(a[i], y))
	}
	return sum
}

func (b Basis) bitLen() (bits int) {
	for _, row := range b {
		bits = max(bits, poly.Poly(row).BitLen())
	}
	return bits
}

// transform replaces b by u·b, for a matrix u of whole numbers.
func (b Basis) transform(u matrix) {
	old := slices.Clone(b)
	var c, t big.Int
	for i, coeffs := range u {
		b[i] = bigint.Zeros(len(old[i]))
		for k, f := range coeffs {
			if f == 0 {
				continue
			}
			c.SetInt64(int64(f))
			for j, x := range old[k] {
				b[i][j].Add(b[i][j], t.Mul(x, &c))
			}
		}
	}
}
