package lp

import (
	"math"

	"github.com/exnash/exnash/internal/algebra/kernel"
)

// An Outcome is how the simplex method ended. None of them is proved.
type Outcome int

const (
	// Feasible means that the artificial variables came down to about zero.
	Feasible Outcome = iota
	// Infeasible means that [Tableau.Multipliers] are worth checking.
	Infeasible
	// Stalled means that rounding or cycling stopped the method.
	Stalled
)

// tolerances steer the proposals and decide nothing. They are sized for the precision
// of T. A sum of artificial variables that is negligible counts as zero, and tieBreak
// is added to each value in the ratio test, to favour large pivots in a tie.
func tolerances[T kernel.Float]() (negligible, smallestPivot, tieBreak T) {
	if kernel.Single[T]() {
		return 2e-5, 1e-4, 1e-6
	}
	return 1e-11, 1e-10, 1e-12
}

// earlyExitShare ends the method once the columns that may enter can remove at most this
// part of the objective. BenchmarkRandomGames in package search measures it.
const earlyExitShare = 0.9

// Solve runs the simplex method from the present basis.
func (t *Tableau[T]) Solve() Outcome {
	rows := len(t.basis)
	for r, c := range t.basis {
		t.column[r] = 0
		if c == artificial {
			t.column[r] = 1
		}
	}
	entering := kernel.Price(t.data, t.column[:rows], t.open)
	objective, rhs := t.row(rows), t.rhs()
	negligible, _, _ := tolerances[T]()
	for range 8*rows + 20 { // a limit against cycling, far above the usual need
		sum := objective[rhs]
		if sum < -100*negligible {
			break // a sum of nonnegative variables is negative only through rounding
		}
		if sum < negligible {
			return Feasible
		}
		limit := earlyExitShare * sum
		if t.directions {
			limit = 5 * negligible
		}
		if entering < 0 || objective[entering] < limit && t.gainsLessThan(limit) {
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
func (t *Tableau[T]) gainsLessThan(limit T) bool {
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

// positive is max(x, 0), for float32 without a branch or care for NaN.
func positive[T kernel.Float](x T) T {
	if kernel.Single[T]() {
		return T(math.Float32frombits(uint32(max(int32(math.Float32bits(float32(x))), 0))))
	}
	return max(x, 0)
}

// ratioTest copies the entering column and returns the row that leaves, or −1.
func (t *Tableau[T]) ratioTest(entering int) int {
	_, smallestPivot, tieBreak := tolerances[T]()
	rows := len(t.basis)
	column := t.column[:rows+1]
	entries, values := t.data[entering:], t.data[t.rhs():]
	best, leaving, at := int64(0), -1, 0
	for r := range column[:rows] {
		a := entries[at]
		column[r] = a
		// Positive floats order as their bits do, and integers compare without a branch.
		speed := int64(math.Float64bits(float64((a - smallestPivot) / (positive(values[at]) + tieBreak))))
		if speed > best {
			best, leaving = speed, r
		}
		at += t.stride
	}
	column[rows] = entries[at]
	return leaving
}
