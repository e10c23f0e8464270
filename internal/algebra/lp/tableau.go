// Package lp looks for proofs that a set of linear constraints excludes every
// probability distribution. It only proposes: it works in floating point, and callers
// check its multipliers with a rigorous error bound.
//
// The problem is to find p ≥ 0 with Σp = 1 and A_k·p + w_k = 0 for each
// constraint k, where the slack w_k is nonnegative for an inequality and zero
// for an equation. By Farkas' lemma there is none exactly when some multipliers
// μ, nonnegative on the inequalities, make Σ μ_k·A_k positive at every point.
//
// Every row of the tableau is a combination of the original rows, and its
// entries under the slacks are the coefficients of that combination. A basic
// variable that must become zero is artificial. The simplex method, with
// steepest-edge pricing, lowers the sum of the artificial variables; if that stays
// positive, its row holds μ. A subproblem that drops points, closes slacks or
// moves points towards others keeps its parent's tableau, in which the basic
// variables that it lost become artificial.
package lp

import "github.com/exnash/exnash/internal/algebra/kernel"

// Marks in Tableau.basis for basic variables that have no column.
const (
	artificial = -1
	centroid   = -2 // the uniform distribution, at which a cold start stands
)

// A Tableau is a problem and the state of the simplex method on it. Its columns
// are the points, padding, the slacks, the right-hand side and more padding.
// The zero value is ready for [Tableau.Reset], [Tableau.Bisect] or
// [Tableau.Restrict], which reuse its memory.
type Tableau[T kernel.Float] struct {
	data           []T // one row for each basic variable, then the objective
	stride         int
	points, slack0 int     // slack0 is the column of the first slack
	slacks         []slack // in column order
	open           []T     // 1 for a column that may enter, else 0
	basis          []int32 // by row, a column or a mark
	age            int
	// directions says that the problem was made by [Tableau.Inward], and so is unbounded.
	directions bool

	// Scratch space.
	column    []T
	mask      kernel.Mask
	newColumn []int32
}

type slack struct {
	id    int32   // the caller's name for the constraint
	scale float64 // the factor that the caller applied to it
}

func (t *Tableau[T]) row(r int) []T { return t.data[r*t.stride:][:t.stride] }
func (t *Tableau[T]) rhs() int      { return t.slack0 + len(t.slacks) }

// Age returns the number of pivots since the last cold start. Rounding errors
// grow with it.
func (t *Tableau[T]) Age() int { return t.age }

// Rows returns the number of basic variables.
func (t *Tableau[T]) Rows() int { return len(t.basis) }

// Size returns about how many numbers the tableau of a problem holds.
func Size(points, constraints int) int { return (constraints + 2) * (points + constraints) }

func (t *Tableau[T]) shape(rows, points, slack0, slacks int) {
	t.points, t.slack0, t.stride = points, slack0, kernel.Pad(slack0+slacks+1)
	t.data = kernel.Resize(t.data, (rows+1)*t.stride)
	t.open = kernel.Resize(t.open, t.stride+kernel.Lanes)[:t.stride]
	t.column = kernel.Resize(t.column, rows+1)
	t.basis, t.slacks, t.directions = t.basis[:0], t.slacks[:0], false
}

// Reset begins a problem. Exactly so many calls of [Tableau.Constrain] must
// follow, and then [Tableau.Start].
func (t *Tableau[T]) Reset(points, constraints int) {
	t.shape(constraints+1, points, kernel.Pad(points), constraints)
	t.age = 0
	clear(t.data)
	clear(t.open)
}

// Constrain adds the constraint A·p ≤ 0, or = 0, under the name id. The caller
// writes scale·A into the returned row of zeros, and should choose scale to make
// its largest entries near 1.
func (t *Tableau[T]) Constrain(id int, equation bool, scale float64) []T {
	k := len(t.slacks)
	t.slacks = append(t.slacks, slack{int32(id), scale})
	if !equation {
		t.open[t.slack0+k] = 1
	}
	return t.row(k)[:t.points]
}

// Start takes the uniform distribution as the first basis.
func (t *Tableau[T]) Start() {
	rhs := t.rhs()
	for k := range t.slacks {
		row := t.row(k)
		var mean T
		for _, a := range row[:t.points] {
			mean += a
		}
		mean /= T(t.points)
		sign, basic := T(1), int32(t.slack0+k)
		if mean > 0 {
			sign = -1
		}
		if mean > 0 || t.open[basic] == 0 {
			basic = artificial
		}
		for c, a := range row[:t.points] {
			row[c] = sign * (a - mean)
		}
		row[t.slack0+k], row[rhs] = sign, -sign*mean
		t.basis = append(t.basis, basic)
	}
	total := t.row(len(t.slacks))
	for c := range t.points {
		total[c], t.open[c] = 1, 1
	}
	total[rhs] = 1
	t.basis = append(t.basis, centroid)
}

// Multipliers writes the proposed μ_k to mu[id], after [Tableau.Solve] has
// returned [Infeasible]. It leaves the other elements alone.
func (t *Tableau[T]) Multipliers(mu []float64) {
	objective := t.row(len(t.basis))[t.slack0:]
	for k, s := range t.slacks {
		mu[s.id] = float64(-objective[k]) * s.scale
	}
}

// Basic returns the point that is basic in row r and its probability, or a
// negative point if another variable is.
func (t *Tableau[T]) Basic(r int) (point int, value T) {
	if c := int(t.basis[r]); c < t.points {
		return c, positive(t.data[r*t.stride+t.rhs()])
	}
	return -1, 0
}
