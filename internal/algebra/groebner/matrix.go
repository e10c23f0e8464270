package groebner

import (
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// A multiple is one of the engine's polynomials times a monomial.
type multiple struct {
	poly   int
	factor mono
}

// A row has the coefficients of a polynomial in the given, rising columns.
type row struct {
	poly int
	cols []int32
}

// A goal says what is wanted of a matrix's rows.
type goal int

const (
	// echelon reduces the rows by the pivots and by each other.
	echelon goal = iota
	// normalForms reduces each row by the pivots alone.
	normalForms
	// tails is like normalForms, but leaves each row's first term alone.
	tails
)

// A matrix has one column for each monomial, the largest first.
type matrix struct {
	goal   goal
	monos  []mono
	pivots []row // by first column; cols is nil where there is none
	rows   []row
}

// termCost is the cost, in word products, of placing one term in a matrix.
const termCost = 64

// build returns the matrix of the given rows. Its pivots are the given ones,
// whose leading monomials differ, and a multiple of a basis element for every
// other monomial that has one.
func (e *engine) build(g goal, rows, pivots []multiple) (*matrix, error) {
	b := builder{engine: e}
	m := &matrix{goal: g}
	for _, p := range pivots {
		b.addPivot(p)
	}
	for _, r := range rows {
		m.rows = append(m.rows, b.place(r))
	}
	var err error
	for k := 0; k < len(b.monos) && err == nil; k++ {
		if b.pivots[k].cols == nil {
			if poly, ok := e.divisor(b.monos[k]); ok {
				b.addPivot(multiple{poly, e.quo(b.monos[k], e.lead(poly))})
			}
		}
		err = e.meter.Spend(budget.Words(termCost*b.terms + int64(len(e.basis))))
		b.terms = 0
	}
	b.sortInto(m)
	return m, err
}

// A builder numbers columns as their monomials turn up.
type builder struct {
	*engine
	monos  []mono
	pivots []row
	terms  int64 // placed and not yet paid for
}

func (b *builder) place(p multiple) row {
	r := row{p.poly, make([]int32, len(b.supports[p.poly]))}
	for k, m := range b.supports[p.poly] {
		product := b.mul(p.factor, m)
		if b.entries[product].column == 0 {
			b.monos, b.pivots = append(b.monos, product), append(b.pivots, row{})
			b.entries[product].column = int32(len(b.monos))
		}
		r.cols[k] = b.entries[product].column - 1
	}
	b.terms += int64(len(r.cols))
	return r
}

func (b *builder) addPivot(p multiple) {
	r := b.place(p)
	b.pivots[r.cols[0]] = r
}

// sortInto renumbers the columns by falling monomial.
func (b *builder) sortInto(m *matrix) {
	m.monos = b.monos
	slices.SortFunc(m.monos, func(x, y mono) int { return b.compare(y, x) })
	m.pivots = make([]row, len(m.monos))
	sorted := make([]int32, len(m.monos))
	for c, monomial := range m.monos {
		old := b.entries[monomial].column - 1
		sorted[old], m.pivots[c] = int32(c), b.pivots[old]
		b.entries[monomial].column = 0
	}
	for _, rows := range [][]row{m.pivots, m.rows} {
		for _, r := range rows {
			for k, c := range r.cols {
				r.cols[k] = sorted[c]
			}
		}
	}
}

// A reducer holds the coefficients of the engine's polynomials.
type reducer interface {
	// reduce works towards the matrix's goal. It keeps the coefficients of the
	// resulting rows as the next polynomials and returns their columns. An
	// echelon form has no zero rows; other goals give one result for each row.
	reduce(meter *budget.Meter, m *matrix) ([][]int32, error)
}

// A sparse is a row with its coefficients.
type sparse[T any] struct {
	cols   []int32
	coeffs []T
}

// fill returns the rows with their coefficients.
func fill[T any](rows []row, coeffs [][]T) []sparse[T] {
	filled := make([]sparse[T], len(rows))
	for k, r := range rows {
		if r.cols != nil {
			filled[k] = sparse[T]{r.cols, coeffs[r.poly]}
		}
	}
	return filled
}

// A rowReducer cancels all that the pivots can in a row that is not zero, from
// its term number keep on.
type rowReducer[T any] func(r sparse[T], keep int, pivots []sparse[T]) (sparse[T], error)

// eliminate is [reducer.reduce] for any arithmetic. It also returns the
// positions of the rows that gave a result.
func eliminate[T any](g goal, rows, pivots []sparse[T], reduceRow rowReducer[T]) (results []sparse[T], useful []int, err error) {
	keep := 0
	if g == tails {
		keep = 1
	}
	for k, result := range rows {
		if len(result.cols) > 0 {
			if result, err = reduceRow(result, keep, pivots); err != nil {
				return nil, nil, err
			}
		}
		if g == echelon && len(result.cols) == 0 {
			continue
		}
		results, useful = append(results, result), append(useful, k)
		if g != normalForms {
			pivots[result.cols[0]] = result
		}
	}
	if g != echelon {
		return results, useful, nil
	}
	slices.SortFunc(results, func(a, b sparse[T]) int { return int(a.cols[0] - b.cols[0]) })
	for k := len(results) - 2; k >= 0; k-- {
		if results[k], err = reduceRow(results[k], 1, pivots); err != nil {
			return nil, nil, err
		}
		pivots[results[k].cols[0]] = results[k]
	}
	return results, useful, nil
}

// store appends the results' coefficients to coeffs and returns their columns.
func store[T any](coeffs *[][]T, results []sparse[T]) [][]int32 {
	cols := make([][]int32, len(results))
	for k, r := range results {
		*coeffs, cols[k] = append(*coeffs, r.coeffs), r.cols
	}
	return cols
}

// only returns the matrix with just the rows at the given positions.
func (m *matrix) only(positions []int) *matrix {
	fewer := *m
	fewer.rows = make([]row, len(positions))
	for k, at := range positions {
		fewer.rows[k] = m.rows[at]
	}
	return &fewer
}

// zeroed returns n zeros, in the memory of a slice that holds only zeros if that
// is large enough.
func zeroed[T any](zeros []T, n int) []T {
	return slices.Grow(zeros[:0], n)[:n]
}
