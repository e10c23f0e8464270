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
			basic = dead
		}
		t.basis = append(t.basis, basic)
	}
}

// A Fate is what becomes of a constraint in a subproblem.
type Fate uint8

// The fates of a constraint.
const (
	Kept      Fate = iota
	Tightened      // it becomes an equation
	Dropped        // it concerns dropped points only
)

// Restrict makes t the subproblem of parent without the points in drop, and in
// which the constraint id has the fate fates[id]. The other points keep their
// order.
func (t *Tableau[T]) Restrict(parent *Tableau[T], drop kernel.Mask, fates []Fate) {
	points, slacks := t.renumber(parent, drop, fates)
	t.shape(len(parent.basis), points, points, slacks)
	t.age = parent.age
	kernel.Compress(t.open, parent.open, t.mask)
	for _, s := range parent.slacks {
		if fates[s.id] == Tightened {
			t.open[t.rhs()] = 0
		}
		if fates[s.id] != Dropped {
			t.slacks = append(t.slacks, s)
		}
	}
	for r, basic := range parent.basis {
		if int(basic) >= parent.slack0 && t.moved[basic] == dead {
			continue // an inequality whose slack is basic goes with its row
		}
		row := t.row(len(t.basis))
		kernel.Compress(row, parent.row(r), t.mask)
		if basic == dead && isNoise(row[:points]) {
			continue
		}
		if basic >= 0 {
			basic = t.moved[basic]
		}
		if basic < 0 || t.open[basic] == 0 {
			basic = dead
		}
		t.basis = append(t.basis, basic)
	}
}

// renumber sets t.mask to the columns of parent that remain, and t.moved to
// their new places, with dead for the others.
func (t *Tableau[T]) renumber(parent *Tableau[T], drop kernel.Mask, fates []Fate) (points, slacks int) {
	t.mask = t.mask.Reset(parent.stride)
	t.moved = append(t.moved[:0], make([]int32, parent.stride)...)
	for c := range parent.points {
		t.moved[c] = dead
		if !drop.Has(c) {
			t.mask.Set(c)
			t.moved[c] = int32(points)
			points++
		}
	}
	for k, s := range parent.slacks {
		c := parent.slack0 + k
		t.moved[c] = dead
		if fates[s.id] != Dropped {
			t.mask.Set(c)
			t.moved[c] = int32(points + slacks)
			slacks++
		}
	}
	t.mask.Set(parent.rhs())
	return points, slacks
}

// isNoise reports whether a row is left over from dropped constraints.
// Discarding a row only relaxes the problem.
func isNoise[T kernel.Float](row []T) bool {
	const noise = 2e-3
	for _, a := range row {
		if a > noise || a < -noise {
			return false
		}
	}
	return true
}
