// Package exactlp decides systems of linear equations in positive unknowns,
// with integer arithmetic.
//
// By Stiemke's lemma, either M·z = 0 has a solution with every entry positive,
// or some combination of the rows of M is nonzero and has no negative entry.
// The first phase of the simplex method, applied to M·(1 + w) = 0 with w ≥ 0,
// finds the one or the other. Pivots are fraction-free: every entry of the
// tableau is a minor of the first one.
package exactlp

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// Positive returns a solution of rows·z = 0 whose n entries are all positive.
// If there is none, it returns instead some entries, at least one, that are zero
// in every solution without negative entries. A nil in a row stands for zero.
func Positive(m *budget.Meter, rows [][]*big.Int, n int) (z []*big.Int, forced []int, err error) {
	t := newTableau(rows, n)
	for stalled := 0; t.goal[n].Sign() != 0; {
		// Bland's rule cannot cycle; the steepest column is faster until it stalls.
		column := t.entering(stalled > len(rows))
		if column < 0 {
			return nil, t.forced(), nil
		}
		row := t.leaving(column)
		if stalled++; t.rows[row][n].Sign() != 0 {
			stalled = 0
		}
		bits := t.scale.BitLen()
		if err := m.Spend(int64(len(rows)) * int64(n) * budget.Product(bits, bits)); err != nil {
			return nil, nil, err
		}
		t.pivot(row, column)
	}
	return t.solution(), nil, nil
}

// A tableau holds the equations for w, with the right-hand side last, times
// scale. The columns of the artificial variables are not kept.
type tableau struct {
	rows [][]big.Int
	// goal is the sum of the rows whose basic variable is still artificial.
	goal []big.Int
	// basic holds each row's basic variable; the artificial ones are negative.
	basic []int
	scale big.Int
}

func newTableau(rows [][]*big.Int, n int) *tableau {
	t := &tableau{goal: make([]big.Int, n+1)}
	t.scale.SetInt64(1)
	for i, given := range rows {
		row := make([]big.Int, n+1)
		for j, a := range given {
			if a != nil {
				row[j].Set(a)
				row[n].Sub(&row[n], a)
			}
		}
		flip := row[n].Sign() < 0
		for j := range row {
			if flip {
				row[j].Neg(&row[j])
			}
			t.goal[j].Add(&t.goal[j], &row[j])
		}
		t.rows, t.basic = append(t.rows, row), append(t.basic, -1-i)
	}
	return t
}

// entering returns a column that lowers the goal, or −1 if there is none.
func (t *tableau) entering(first bool) int {
	best := -1
	for j := range len(t.goal) - 1 {
		if t.goal[j].Sign() > 0 && (best < 0 || !first && t.goal[j].Cmp(&t.goal[best]) > 0) {
			best = j
		}
	}
	return best
}

// leaving returns the row that first limits the column's variable.
func (t *tableau) leaving(column int) int {
	best, last := -1, len(t.goal)-1
	var a, b big.Int
	for i, row := range t.rows {
		if row[column].Sign() <= 0 {
			continue
		}
		if best >= 0 {
			c := a.Mul(&row[last], &t.rows[best][column]).Cmp(b.Mul(&t.rows[best][last], &row[column]))
			if c > 0 || c == 0 && t.basic[i] > t.basic[best] {
				continue
			}
		}
		best = i
	}
	return best
}

func (t *tableau) pivot(row, column int) {
	chosen := t.rows[row]
	var multiple, a, b, rest big.Int
	eliminate := func(other []big.Int) {
		multiple.Set(&other[column])
		for j := range other {
			if other[j].Sign() != 0 || chosen[j].Sign() != 0 {
				a.Sub(a.Mul(&other[j], &chosen[column]), b.Mul(&multiple, &chosen[j]))
				other[j].QuoRem(&a, &t.scale, &rest)
			}
		}
	}
	for i, other := range t.rows {
		if i != row {
			eliminate(other)
		}
	}
	eliminate(t.goal)
	t.scale.Set(&chosen[column])
	t.basic[row] = column
}

// solution returns scale·(1 + w).
func (t *tableau) solution() []*big.Int {
	z := make([]*big.Int, len(t.goal)-1)
	for j := range z {
		z[j] = new(big.Int).Set(&t.scale)
	}
	for i, j := range t.basic {
		if j >= 0 {
			z[j].Add(z[j], &t.rows[i][len(z)])
		}
	}
	return z
}

// forced returns the nonzero entries of the goal, which at the end is a
// combination of the given rows without a positive entry.
func (t *tableau) forced() []int {
	var columns []int
	for j := range len(t.goal) - 1 {
		if t.goal[j].Sign() < 0 {
			columns = append(columns, j)
		}
	}
	return columns
}
