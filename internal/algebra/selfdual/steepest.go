package selfdual

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/kernel"
)

// These guesses steer the head start, and so decide only its speed. A step needs an entry and a
// gain above tolerance, and up to twice nudge is added to each bound to part the ties.
const tolerance, nudge = 1e-9, 1e-7

// headStart returns a basis that is likely to be optimal, if that of t is feasible. It takes the
// primal simplex method along steepest edges, on a copy of the floats that can take part. That
// needs far fewer and cheaper pivots than following μ.
func headStart(t *tableau[float64]) (Basis, error) {
	var rows, columns []int
	for r, v := range t.basic {
		if !t.stays[v] {
			rows = append(rows, r)
		}
	}
	for c, v := range t.nonbasic {
		if !t.stays[v] {
			columns = append(columns, c)
		}
	}
	// The bounds follow the columns, and the gains of the objective follow the rows.
	m, n, stride := len(rows), len(columns), kernel.Pad(len(columns)+1)
	cells, open, column := make([]float64, (m+1)*stride), make([]float64, stride), make([]float64, m+1)
	random := rand.New(rand.NewPCG(1, 0))
	for i, r := range rows {
		for j, c := range columns {
			cells[i*stride+j] = t.floats[r][c]
		}
		cells[i*stride+n] = max(t.floats[r][t.n], 0) + float64(nudge*(1+random.Float64()))
	}
	gains, enters := cells[m*stride:], -1
	for j, c := range columns {
		if gains[j], open[j] = -t.floats[t.m][c], 1; gains[j] > tolerance && (enters < 0 || gains[j] > gains[enters]) {
			enters = j
		}
	}
	d := dictionary{m: t.m, n: t.n, basic: slices.Clone(t.basic), nonbasic: slices.Clone(t.nonbasic)}
	if isWild(cells) {
		return d.basis(), nil
	}
	// Rounding may make it cycle, so it ends soon after the objective has ceased to rise.
	const patience = 20
	for idle, record := 0, 0.0; idle < patience && enters >= 0 && gains[enters] > tolerance; idle++ {
		if -gains[n] > record {
			idle, record = 0, -gains[n]
		}
		if err := t.meter.Spend(budget.Words(int64(len(cells)) / 4)); err != nil {
			return Basis{}, err
		}
		leaves, least := -1, 0.0
		for i := range column {
			column[i], cells[i*stride+enters] = cells[i*stride+enters], 0
			if ratio := max(cells[i*stride+n], 0) / column[i]; i < m && column[i] > tolerance && (leaves < 0 || ratio < least) {
				leaves, least = i, ratio
			}
		}
		if leaves < 0 || isWild(column) || isWild(cells[leaves*stride:][:stride]) {
			break
		}
		r, c := rows[leaves], columns[enters]
		d.basic[r], d.nonbasic[c], cells[leaves*stride+enters] = d.nonbasic[c], d.basic[r], 1
		enters = kernel.Pivot(cells, leaves, column, open)
	}
	return d.basis(), nil
}

// isWild reports whether a step on these entries might overflow. Processors differ in the bits of
// the NaN that would follow, and so in the next edge.
func isWild(entries []float64) bool {
	return slices.ContainsFunc(entries, func(x float64) bool { return !(math.Abs(x) < 1e30) })
}
