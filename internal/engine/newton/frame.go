package newton

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/tensor"
)

// This file converts between probabilities x and the weights λ of a frame's
// vertices. For a player whose vertices are the rows of V, x is λ·V divided by
// its sum T.

// estimate returns the root's probabilities.
//
// Let the rows of V have sums from m up, and S in all. The root's weights are
// nonnegative and sum to 1, so T ≥ m. If each weight is off by at most ε, then T and
// each entry of λ·V are off by at most ε·S. While that is at most m/2, their quotient
// is off by at most 4·ε·S/m.
func (r *Root) estimate(accuracy int) estimate {
	if r.Frame == nil {
		return r.inFrame(accuracy)
	}
	loss := 0
	for i, m := range r.Frame {
		size := len(r.Support[i])
		var sums []*big.Int
		for vertex := range slices.Chunk(m, size) {
			sums = append(sums, sum(vertex))
		}
		ratio := sum(sums).BitLen() - slices.MinFunc(sums, (*big.Int).Cmp).BitLen() + 1
		loss = max(loss, 2+ratio+bits.Len(uint(size))) // the last weight sums the others' errors
	}
	// Half of the error is for the weights, and half for the division.
	local, e := r.inFrame(accuracy+1+loss), estimate{scale: accuracy + 1, accuracy: accuracy}
	for i, weights := range local.weights(r.Support) {
		x := make([]*big.Int, len(weights))
		for s := range x {
			x[s] = new(big.Int)
			for a, weight := range weights {
				x[s].Add(x[s], new(big.Int).Mul(weight, r.Frame[i][a*len(x)+s]))
			}
		}
		total := sum(x)
		for _, v := range x[:len(x)-1] {
			e.x = append(e.x, v.Quo(v.Lsh(v, uint(e.scale)), total))
		}
	}
	return e
}

func sum(values []*big.Int) *big.Int {
	total := new(big.Int)
	for _, v := range values {
		total.Add(total, v)
	}
	return total
}

// toFrame encloses the weights of the points in a box of probabilities. It fails
// if the box is too wide to show that they are finite.
func (r *Root) toFrame(box []interval.Real) (weights []interval.Real, ok bool) {
	if r.Frame == nil {
		return box, true
	}
	for i, m := range r.Frame {
		size := len(r.Support[i])
		// By Hadamard's inequality, this is more than cancellation can cost.
		prec := uint(128 + (size+1)*sum(m).BitLen())
		x, last := box[:size-1], interval.FromInt(1)
		for _, p := range x {
			last = last.Sub(p, prec)
		}
		x, box = append(slices.Clip(x), last), box[size-1:]
		// By Cramer's rule, weight a is in proportion to det V with x in place of row a.
		own, total := make([]interval.Real, size), interval.Real{}
		for a := range own {
			for s, p := range x {
				own[a] = own[a].Add(p.MulInt(cofactor(m, size, a, s), prec), prec)
			}
			total = total.Add(own[a], prec)
		}
		for _, w := range own[:size-1] {
			if w, ok = w.Quo(total, prec); !ok {
				return nil, false
			}
			weights = append(weights, w)
		}
	}
	return weights, true
}

// cofactor returns the determinant of m with unit vector number column in place of a row.
func cofactor(m tensor.Matrix, size, row, column int) *big.Int {
	rows := slices.Collect(slices.Chunk(tensor.Copy(nil, m), size))
	rows[row] = tensor.Identity(size)[column*size:][:size]
	return bigint.Determinant(rows)
}
