package tensor

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
)

// A Frame gives each player new strategies in place of those of a support. They
// are called vertices, and each is a combination of the old ones with nonnegative
// integer weights, which need not sum to 1.
//
// Gains are multilinear, and multiplying one by a positive number changes nothing.
// So a mixture of the vertices, once divided by its sum, is an equilibrium exactly
// if it is one of the game whose gains are the values at the tuples of vertices.
// That game can be well scaled where the first is not.
//
// The nil Frame keeps the support's own strategies.
type Frame []Matrix

// A Matrix is square, and listed by rows. In a [Frame], row a holds the weights
// of vertex a.
type Matrix []*big.Int

// PowersOfTwo returns the diagonal matrix with the given exponents.
func PowersOfTwo(exponents []int) Matrix {
	size := len(exponents)
	m, entries := make(Matrix, size*size), make([]big.Int, size*size)
	for k := range m {
		if m[k] = &entries[k]; k%(size+1) == 0 {
			m[k].SetBit(m[k], exponents[k/size], 1)
		}
	}
	return m
}

// Identity returns the identity matrix of a size.
func Identity(size int) Matrix { return PowersOfTwo(make([]int, size)) }

// Clone returns a copy that shares no memory with f.
func (f Frame) Clone() (clone Frame) {
	for _, m := range f {
		clone = append(clone, Copy(nil, m))
	}
	return clone
}

// Check reports why f is no frame of the support. A frame's determinants must be
// positive, so that it changes no equilibrium's index.
func (f Frame) Check(support game.Support) error {
	if f != nil && len(f) != len(support) {
		return errors.New("the frame is for another number of players")
	}
	for i, m := range f {
		size := len(support[i])
		if len(m) != size*size || slices.ContainsFunc(m, func(w *big.Int) bool { return w.Sign() < 0 }) ||
			bigint.Determinant(slices.Collect(slices.Chunk(Copy(nil, m), size))).Sign() <= 0 {
			return errors.New("the frame's vertices are no basis of mixed strategies")
		}
	}
	return nil
}
