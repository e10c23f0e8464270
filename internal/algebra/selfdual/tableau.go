package selfdual

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// cellBytes is the memory of a residue, and of a pair or else a float and its copy in [headStart].
const cellBytes = 24

// A dictionary has m basic and n nonbasic variables. The unknowns are the variables below n, and
// the slack of row i is variable n+i. Row r states, modulo a prime, that
//
//	basic[r] + Σ residues[r][c]·nonbasic[c] = residues[r][n],  summed over c < n.
//
// Row m states the same of the objective. Column n+1 and row m+1 hold the multiples of μ.
type dictionary struct {
	m, n            int
	basic, nonbasic []int
	field           zp.Field
	residues        [][]uint64
}

// A tableau is a dictionary and its entries in floating point. These are zero where the residues
// are. Their slacks and objective are scaled by powers of two, which changes no sign. They
// are not kept up in the rows of free unknowns, nor in the columns of equations.
type tableau[T any] struct {
	dictionary
	arithmetic[T]
	floats [][]T
	// stays marks the variables that are never exchanged: free ones, and the slacks of equations.
	stays []bool
	meter *budget.Meter
	// filled counts the floats that have memory of their own, if T has such.
	filled int64
}

func newTableau[T any](meter *budget.Meter, p *Problem, f zp.Field, a arithmetic[T]) (*tableau[T], error) {
	m, n := len(p.Rows), len(p.Free)
	t := &tableau[T]{dictionary: dictionary{m: m, n: n, field: f}, arithmetic: a, meter: meter}
	cost := Row{Bound: new(big.Int)}
	for j, c := range p.Objective {
		t.nonbasic, t.stays = append(t.nonbasic, j), append(t.stays, p.Free[j])
		cost.Terms = append(cost.Terms, Term{j, new(big.Int).Neg(c)})
	}
	for i, row := range p.Rows {
		t.basic, t.stays = append(t.basic, n+i), append(t.stays, row.Equation)
	}
	for _, row := range append(p.Rows[:m:m], cost, Row{Bound: new(big.Int)}) {
		if err := t.addRow(row); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *tableau[T]) addRow(row Row) error {
	residues, floats, bits := make([]uint64, t.n+2), make([]T, t.n+2), 0
	for _, term := range row.Terms {
		bits = max(bits, term.Coefficient.BitLen())
	}
	for _, term := range append([]Term{{t.n, row.Bound}}, row.Terms...) {
		if residues[term.Unknown] = t.field.FromBig(term.Coefficient); residues[term.Unknown] != 0 {
			floats[term.Unknown] = t.scaled(term.Coefficient, -bits)
			t.filled++
		}
	}
	t.residues, t.floats = append(t.residues, residues), append(t.floats, floats)
	return t.spend(len(row.Terms))
}

// spend books the work on so many entries, and checks the memory.
func (t *tableau[T]) spend(entries int) error {
	if int64(t.m+2)*int64(t.n+2)*cellBytes+t.bytes(t.filled) > maxBytes {
		return budget.ErrSpent
	}
	return t.meter.Spend(t.cost(int64(entries)))
}

func (t *tableau[T]) abs(x T) T {
	if t.sign(x) < 0 {
		return t.neg(x)
	}
	return x
}

// pivot exchanges the variables of row r and column c, whose float must not be zero.
func (t *tableau[T]) pivot(r, c int) error {
	f, one := t.field, t.scaled(big.NewInt(1), 0)
	inverse, reciprocal := f.Inv(t.residues[r][c]), t.quo(one, t.floats[r][c])
	t.residues[r][c], t.floats[r][c] = 1, one
	t.basic[r], t.nonbasic[c] = t.nonbasic[c], t.basic[r]
	at, first, end := make([]int32, 0, t.n+2), t.n, 0
	for j, x := range t.residues[r] {
		if x == 0 {
			continue
		}
		t.residues[r][j], first, end = f.Mul(x, inverse), min(first, j), j+1
		if j >= t.n || t.nonbasic[j] < t.n || !t.stays[t.nonbasic[j]] {
			t.floats[r][j], at = t.mul(t.floats[r][j], reciprocal), append(at, int32(j))
		}
	}
	var zero T
	for i, row := range t.residues {
		if i == r || row[c] == 0 {
			continue
		}
		residue, float := f.Neg(row[c]), t.neg(t.floats[i][c])
		row[c], t.floats[i][c] = 0, zero
		f.AddMul(row[first:], t.residues[r][first:end], residue)
		if i >= t.m || t.basic[i] >= t.n || !t.stays[t.basic[i]] {
			t.filled += t.addMul(t.floats[i], t.floats[r], float, at, row) - 1
		}
		if err := t.spend(len(at)); err != nil {
			return err
		}
	}
	return t.spend(t.m + t.n)
}

// moveTo goes towards another basis, by the largest pivot in each column. If that basis is singular
// it stops short, which is an error only for the variables that stay.
func (t *tableau[T]) moveTo(b Basis) error {
	isBasic := slices.Clone(b.Unknowns)
	for _, tight := range b.Rows {
		isBasic = append(isBasic, !tight)
	}
	var columns []int
	lengths := make([]int, t.n)
	for c, v := range t.nonbasic {
		if isBasic[v] {
			columns = append(columns, c)
		}
	}
	for _, row := range t.residues {
		for _, c := range columns {
			lengths[c] += int(min(row[c], 1))
		}
	}
	// Short columns come first, which keeps the tableau sparse for longer.
	slices.SortStableFunc(columns, func(c, d int) int { return lengths[c] - lengths[d] })
	for _, c := range columns {
		var largest T
		best := -1
		for r, leaves := range t.basic {
			if !isBasic[leaves] && t.residues[r][c] != 0 {
				if size := t.abs(t.floats[r][c]); t.cmp(size, largest) > 0 {
					best, largest = r, size
				}
			}
		}
		if best < 0 {
			continue
		}
		if err := t.pivot(best, c); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(t.nonbasic, func(v int) bool { return t.stays[v] && isBasic[v] }) ||
		slices.ContainsFunc(t.basic, func(v int) bool { return t.stays[v] && !isBasic[v] }) {
		return errMisled
	}
	return nil
}

func (d *dictionary) basis() Basis {
	marks := make([]bool, d.n+d.m)
	for _, v := range d.basic {
		marks[v] = v < d.n
	}
	for _, v := range d.nonbasic {
		marks[v] = v >= d.n
	}
	return Basis{marks[:d.n], marks[d.n:]}
}
