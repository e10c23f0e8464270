package lp

import (
	"math"

	"github.com/exnash/exnash/internal/algebra/kernel"
)

// An Outcome is what the simplex method believes. None of them is proved.
type Outcome int

const (
	// Feasible means that the dead variables came down to about zero.
	Feasible Outcome = iota
	// Infeasible means that [Tableau.Multipliers] are worth checking.
	Infeasible
	// Stalled means that rounding or cycling stopped the method.
	Stalled
)

// These thresholds steer the proposals and decide nothing.
const (
	negligible    = 2e-5 // a sum of dead variables that counts as zero
	smallestPivot = 1e-4
	leeway        = 1e-6 // added to each value in the ratio test, to favour large pivots in a tie
	usableShare   = 0.9  // of the objective, that the remaining columns may still be able to remove
)

// Solve runs the simplex method from the present basis.
func (t *Tableau) Solve() Outcome {
	rows := len(t.basis)
	for r, c := range t.basis {
		t.column[r] = 0
		if c == dead {
			t.column[r] = 1
		}
	}
	entering := kernel.Price(t.data, t.column[:rows], t.open)
	objective, rhs := t.row(rows), t.rhs()
	for range 8*rows + 20 {
		sum := objective[rhs]
		if sum < negligible {
			return Feasible
		}
		if limit := usableShare * sum; entering < 0 || objective[entering] < limit && t.gainsLessThan(limit) {
			return Infeasible
		}
		leaving := t.ratioTest(entering)
		if leaving < 0 {
			break
		}
		t.basis[leaving] = int32(entering)
		t.age++
		entering = kernel.Pivot(t.data, leaving, t.column[:rows+1], t.open)
	}
	return Stalled
}

// gainsLessThan reports whether all columns together can lower the objective by
// less than limit. Points and slacks are at most about 1, and the points sum to
// 1, so this often ends the method well before its optimum.
func (t *Tableau) gainsLessThan(limit float32) bool {
	objective := t.row(len(t.basis))
	for c := t.slack0; c < t.rhs(); c++ {
		limit -= positive(objective[c] * t.open[c])
	}
	for _, d := range objective[:t.points] {
		if d >= limit {
			return false
		}
	}
	return true
}

// positive is max(x, 0) without a branch or care for NaN.
func positive(x float32) float32 {
	return math.Float32frombits(uint32(max(int32(math.Float32bits(x)), 0)))
}

// ratioTest copies the entering column and returns the row that leaves, or −1.
func (t *Tableau) ratioTest(entering int) int {
	rows := len(t.basis)
	column := t.column[:rows+1]
	entries, values := t.data[entering:], t.data[t.rhs():]
	var best int64
	at := 0
	for r := range column[:rows] {
		a := entries[at]
		column[r] = a
		// Positive floats order as their bits do, so this loop needs no branch.
		speed := (a - smallestPivot) / (positive(values[at]) + leeway)
		best = max(best, int64(int32(math.Float32bits(speed)))<<32|int64(r))
		at += t.stride
	}
	column[rows] = entries[at]
	if best>>32 == 0 {
		return -1
	}
	return int(int32(best))
}
