package exactlp

import (
	"cmp"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// Positive returns a solution of rows·z = 0 whose n entries are all positive.
// If there is none, it returns instead some entries, at least one, that are zero
// in every solution without negative entries. A nil in a row stands for zero.
//
// By Stiemke's lemma, either there is such a solution, or some combination of the
// rows is nonzero and has no negative entry. The first phase of the simplex method,
// applied to rows·(1 + w) = 0 with w ≥ 0, finds the one or the other: it minimises
// the sum of the slacks, and if that stays positive, its row is such a combination.
func Positive(m *budget.Meter, rows [][]*big.Int, n int) (z []*big.Int, forced []int, err error) {
	ctx, goal := m.Context(), len(rows)
	d, err := New(ctx, firstPhase(rows, n), len(rows))
	if err != nil {
		return nil, nil, err
	}
	rule := func(d *Dictionary, goal, stalls int) int {
		// The steepest column is faster than Bland's rule until it stalls for long.
		s := d.firstPhaseColumn(goal, stalls > len(rows))
		if bits := d.det.bitLen(); s != 0 {
			if err = m.Spend(int64(len(rows)) * int64(n) * budget.Product(bits, bits)); err != nil {
				return 0
			}
		}
		return s
	}
	d.minimize(ctx, goal, true, rule)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, nil, err
	}
	if d.at(goal, 0).sign() != 0 {
		for j := range n {
			if c, ok := d.place[d.first+j].column(); ok && d.at(goal, c).sign() < 0 {
				forced = append(forced, j)
			}
		}
		return nil, forced, nil
	}
	z, one := d.Vertex()
	for _, w := range z {
		w.Add(w, one)
	}
	return z, nil, nil
}

// firstPhase returns the equations rows·w = −rows·1 as [New] takes them, and then their
// sum. They are reversed, so that of tied slacks the last leaves first.
func firstPhase(rows [][]*big.Int, n int) [][]*big.Int {
	system, sum := make([][]*big.Int, len(rows)), make([]*big.Int, n+1)
	for c := range sum {
		sum[c] = new(big.Int)
	}
	for i, given := range rows {
		row := make([]*big.Int, n+1)
		row[0] = new(big.Int)
		for j, a := range given {
			if row[j+1] = a; a != nil {
				row[0].Sub(row[0], a)
			}
		}
		flip := row[0].Sign() < 0
		for c, a := range row {
			if a == nil || a.Sign() == 0 {
				continue
			}
			if flip {
				row[c] = new(big.Int).Neg(a)
			}
			sum[c].Add(sum[c], row[c])
		}
		system[len(rows)-1-i] = row
	}
	return append(system, sum)
}

// firstPhaseColumn drops a slack that has left the basis, and returns the column with
// the largest coefficient in row goal or, under Bland's rule, any positive one. Ties go
// to the least variable. It returns 0 if goal's variable is zero or cannot fall.
func (d *Dictionary) firstPhaseColumn(goal int, bland bool) (best int) {
	for c := d.Columns(); c > 0; c-- {
		if d.IsSlack(d.nonbasic[c]) {
			d.dropColumn(c)
		}
	}
	for v := d.first; v < d.end && d.at(goal, 0).sign() != 0; v++ {
		c, ok := d.place[v].column()
		if ok && d.at(goal, c).sign() > 0 && (best == 0 || !bland && d.at(goal, c).greater(d.at(goal, best))) {
			best = c
		}
	}
	return best
}
