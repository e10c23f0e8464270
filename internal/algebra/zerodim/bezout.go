package zerodim

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// Unbounded is what [RootBound] returns when it knows no bound.
const Unbounded = math.MaxInt32

// maxBezoutStates limits the table from which the bounds are read. It allows
// 16 blocks of one variable.
const maxBezoutStates = 1 << 16

// RootBound returns a bound on the isolated solutions of as many equations as
// variables: their multihomogeneous Bézout number, for blocks of consecutive
// variables that no monomial multiplies together.
func RootBound(eqs []mpoly.Poly) int {
	count, _ := bezout(eqs)
	return count
}

// bezout returns [RootBound], and for each variable a k such that the
// characteristic polynomial of that coordinate has a Mahler measure of at most
// 2^k on any orbit of isolated solutions without a zero coordinate. If it knows
// no bounds, heights is nil.
//
// Let equation i have degree d_ib in block b, of n_b variables, and
// coefficients whose sizes sum to 2^h_i. In the product of all h_i·ε + Σ d_ib·z_b
// the root bound is the coefficient of Z = ∏ z_b^n_b. The coefficient of ε·Z/z_b
// bounds the height of a coordinate in block b, by the arithmetic
// Bernštein–Kušnirenko inequality of Martínez and Sombra (arXiv:1609.00509),
// since mixed volumes grow with the polytopes. One more bit for each root allows
// for the length of the coordinate itself.
func bezout(eqs []mpoly.Poly) (count int, heights []int) {
	if len(eqs) == 0 || len(eqs) != eqs[0].NumVars() {
		return Unbounded, nil
	}
	starts := blocks(eqs)
	strides := []int{1}
	for b := range starts[1:] {
		if strides = append(strides, strides[b]*(starts[b+1]-starts[b]+1)); strides[b+1] > maxBezoutStates {
			return Unbounded, nil
		}
	}
	states := strides[len(strides)-1]
	plain, marked := make([]int64, states), make([]int64, states) // without and with ε
	plain[0] = 1
	for _, eq := range eqs {
		degrees, height := blockDegrees(eq, starts), int64(min(eq.NormBits(), Unbounded))
		for state := states - 1; state >= 0; state-- {
			plain[state], marked[state] = 0, min(plain[state]*height, Unbounded)
			for b, degree := range degrees {
				if state%strides[b+1] >= strides[b] {
					plain[state] = min(plain[state]+degree*plain[state-strides[b]], Unbounded)
					marked[state] = min(marked[state]+degree*marked[state-strides[b]], Unbounded)
				}
			}
		}
	}
	count = int(plain[states-1])
	for b := range starts[1:] {
		height := marked[states-1-strides[b]] + int64(count)
		if height >= Unbounded {
			return count, nil
		}
		heights = append(heights, slices.Repeat([]int{int(height)}, starts[b+1]-starts[b])...)
	}
	return count, heights
}

// blocks returns the first variable of each block, and then their number.
func blocks(eqs []mpoly.Poly) []int {
	n := eqs[0].NumVars()
	partner := slices.Repeat([]int{-1}, n) // the last earlier variable in a common monomial
	for _, eq := range eqs {
		for _, t := range eq.Terms() {
			previous := -1
			for v, e := range t.Exp {
				if e > 0 {
					partner[v], previous = max(partner[v], previous), v
				}
			}
		}
	}
	starts := []int{0}
	for v, u := range partner {
		if u >= starts[len(starts)-1] {
			starts = append(starts, v)
		}
	}
	return append(starts, n)
}

func blockDegrees(eq mpoly.Poly, starts []int) []int64 {
	degrees := make([]int64, len(starts)-1)
	for _, t := range eq.Terms() {
		for b := range degrees {
			degrees[b] = max(degrees[b], int64(mpoly.Term{Exp: t.Exp[starts[b]:starts[b+1]]}.Degree()))
		}
	}
	return degrees
}
