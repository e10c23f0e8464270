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
	groups := blocks(eqs)
	strides := []int{1}
	for b, group := range groups {
		if strides = append(strides, strides[b]*(len(group)+1)); strides[b+1] > maxBezoutStates {
			return Unbounded, nil
		}
	}
	states := strides[len(strides)-1]
	counts, heightTerms := make([]int64, states), make([]int64, states) // without and with ε
	counts[0] = 1
	for _, eq := range eqs {
		degrees, height := make([]int64, len(groups)), int64(min(eq.NormBits(), Unbounded))
		for b, group := range groups {
			degrees[b] = int64(eq.DegreeIn(group))
		}
		for state := states - 1; state >= 0; state-- {
			counts[state], heightTerms[state] = 0, min(counts[state]*height, Unbounded)
			for b, degree := range degrees {
				if state%strides[b+1] >= strides[b] {
					counts[state] = min(counts[state]+degree*counts[state-strides[b]], Unbounded)
					heightTerms[state] = min(heightTerms[state]+degree*heightTerms[state-strides[b]], Unbounded)
				}
			}
		}
	}
	count = int(counts[states-1])
	for b, group := range groups {
		height := heightTerms[states-1-strides[b]] + int64(count)
		if height >= Unbounded {
			return count, nil
		}
		heights = append(heights, slices.Repeat([]int{int(height)}, len(group))...)
	}
	return count, heights
}

// blocks divides the variables into runs, within which no monomial multiplies two.
func blocks(eqs []mpoly.Poly) (groups [][]int) {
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
	for v, u := range partner {
		if v == 0 || u >= groups[len(groups)-1][0] {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], v)
	}
	return groups
}
