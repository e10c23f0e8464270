package lp

import "github.com/exnash/exnash/internal/algebra/kernel"

// A Move takes each column in a set towards the column Offset further on.
type Move struct {
	Columns kernel.Mask
	Offset  int
}

// Bisect makes t the subproblem of parent in which some points, and some slacks
// (counted in the order of their constraints), have moved a share of their way.
// The parent must descend from [Tableau.Start] by Bisect alone.
func (t *Tableau[T]) Bisect(parent *Tableau[T], points, slacks Move, share T) {
	rows := len(parent.basis)
	t.shape(rows, parent.points, parent.slack0, len(parent.slacks))
	t.age = parent.age
	t.slacks = append(t.slacks, parent.slacks...)
	copy(t.open, parent.open)
	kernel.Average(t.data, parent.data, rows, t.stride, points.Columns, points.Offset, share)
	kernel.Average(t.data[t.slack0:], parent.data[t.slack0:], rows, t.stride,
		slacks.Columns[:(t.stride-t.slack0)/kernel.Lanes], slacks.Offset, share)
	for _, basic := range parent.basis {
		c := int(basic)
		if c < 0 || c < t.slack0 && points.Columns.Has(c) || c >= t.slack0 && slacks.Columns.Has(c-t.slack0) {
			basic = artificial
		}
		t.basis = append(t.basis, basic)
	}
}

// A Change is what becomes of a constraint in a subproblem.
type Change uint8

// The possible changes.
const (
	Kept      Change = iota
	Tightened        // it becomes an equation
	Dropped          // it concerns dropped points only
)

// Restrict makes t the subproblem of parent without the points in drop, and in
// which the constraint id undergoes changes[id]. The other points keep their
// order.
func (t *Tableau[T]) Restrict(parent *Tableau[T], drop kernel.Mask, changes []Change) {
	points, slacks := t.renumber(parent, drop, changes)
	t.shape(len(parent.basis), points, points, slacks)
	t.age = parent.age
	kernel.Compress(t.open, parent.open, t.mask)
	for _, s := range parent.slacks {
		if changes[s.id] == Tightened {
			t.open[t.rhs()] = 0
		}
		if changes[s.id] != Dropped {
			t.slacks = append(t.slacks, s)
		}
	}
	for r, basic := range parent.basis {
		if int(basic) >= parent.slack0 && t.newColumn[basic] < 0 {
			continue // an inequality whose slack is basic goes with its row
		}
		row := t.row(len(t.basis))
		kernel.Compress(row, parent.row(r), t.mask)
		if basic == artificial && isNegligible(row[:points]) {
			continue
		}
		if basic >= 0 {
			basic = t.newColumn[basic]
		}
		if basic < 0 || t.open[basic] == 0 {
			basic = artificial
		}
		t.basis = append(t.basis, basic)
	}
}

// renumber sets t.mask to the columns of parent that remain, and t.newColumn to
// their new places, with −1 for the others.
func (t *Tableau[T]) renumber(parent *Tableau[T], drop kernel.Mask, changes []Change) (points, slacks int) {
	t.mask = t.mask.Reset(parent.stride)
	t.newColumn = append(t.newColumn[:0], make([]int32, parent.stride)...)
	for c := range parent.points {
		t.newColumn[c] = -1
		if !drop.Has(c) {
			t.mask.Set(c)
			t.newColumn[c] = int32(points)
			points++
		}
	}
	for k, s := range parent.slacks {
		c := parent.slack0 + k
		t.newColumn[c] = -1
		if changes[s.id] != Dropped {
			t.mask.Set(c)
			t.newColumn[c] = int32(points + slacks)
			slacks++
		}
	}
	t.mask.Set(parent.rhs())
	return points, slacks
}

// isNegligible reports whether a row seems to be only the rounding errors that dropped
// constraints left. The limit is a guess, and safe: discarding a row relaxes the problem.
func isNegligible[T kernel.Float](row []T) bool {
	const negligible = 2e-3
	for _, a := range row {
		if a > negligible || a < -negligible {
			return false
		}
	}
	return true
}
