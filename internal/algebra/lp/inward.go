package lp

// Inward makes t the problem of finding a solution of parent that gives weight to each of
// the listed points. The parent must have been solved, and found [Feasible].
//
// If t is [Infeasible], its multipliers make Σ μ_k·A_k about zero or more at every point,
// and positive at one of those listed. That is the best that rounding allows, so the
// caller must make the zeros exact.
//
// The unknowns of t are a direction from the parent's solution, less a unit on each
// listed point. Variables that are positive there may move either way, so their rows go.
func (t *Tableau[T]) Inward(parent *Tableau[T], points []int) {
	t.shape(len(parent.basis), parent.points, parent.slack0, len(parent.slacks))
	t.age, t.directions = parent.age, true
	t.slacks = append(t.slacks, parent.slacks...)
	copy(t.open, parent.open)
	negligible, _, _ := tolerances[T]()
	rhs := t.rhs()
	for r, basic := range parent.basis {
		if parent.row(r)[rhs] > negligible {
			continue
		}
		row := t.row(len(t.basis))
		copy(row, parent.row(r))
		row[rhs] = 0
		for _, c := range points {
			row[rhs] -= row[c]
		}
		if row[rhs] /= T(len(points)); row[rhs] < -negligible {
			basic = artificial
			for c := range row {
				row[c] = -row[c]
			}
		}
		t.basis = append(t.basis, basic)
	}
}
