package alike

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
)

// isInjective reports whether it can prove that the equations take no value twice in a cell.
//
// The variables are the weights of each role's vertices but the last. The control values of a
// derivative are the differences of neighbours on the grid's lines, times the degree. With Y the
// inverse of their means, that bounds each entry of Y·F′ throughout the cell.
func (s *subdivision) isInjective(c *cell) bool {
	var equations [][]gain // by role
	for _, gains := range c.gains {
		equations = append(equations, slices.DeleteFunc(slices.Clone(gains), func(g gain) bool { return !g.equation }))
	}
	var slopes [][][]control // by variable and equation
	for vertex, role := range s.roleOf {
		if last := s.first[role+1] - 1; vertex < last {
			var column [][]control
			for owner, gains := range equations {
				for _, g := range gains {
					column = append(column, slope(g, s.grids[owner], role, s.lines(owner, vertex, last)))
				}
			}
			slopes = append(slopes, column)
		}
	}
	inverse := invertMeans(slopes)
	// The differences take two more roundings, each product one, and each sum one for each equation.
	err := float64(c.roundings+len(slopes)+4) * unit
	bounds := make([][]float64, len(slopes))
	for e, y := range inverse {
		for v, column := range slopes {
			var low, high float64
			done := 0
			for _, gains := range equations {
				least, most := combinationRange(y[done:][:len(gains)], column[done:], err)
				low, high, done = low+least, high+most, done+len(gains)
			}
			if bounds[e] = append(bounds[e], max(-low, high)); v == e {
				bounds[e][e] = low
			}
		}
		if !(bounds[e][e] > 0) { // NaN too
			return false
		}
	}
	return isDominant(bounds)
}

// slope returns the controls of a gain's derivative along some lines in a role's simplex.
func slope(g gain, grid bernstein.Grid, role int, lines [][]int32) []control {
	degree := float64(grid.Degrees[role])
	if degree == 0 {
		return []control{{}}
	}
	controls := make([]control, 0, len(g.controls)-len(lines))
	for _, line := range lines {
		for k, point := range line[1:] {
			x, y := g.controls[line[k]], g.controls[point]
			controls = append(controls, control{degree * (y.value - x.value), degree * (y.size + x.size)})
		}
	}
	return controls
}

// combinationRange bounds the sum of weights[k] times polynomial k, which share a grid.
func combinationRange(weights []float64, polynomials [][]control, err float64) (least, most float64) {
	if len(weights) == 0 {
		return 0, 0
	}
	least, most = math.Inf(1), math.Inf(-1)
	for point := range polynomials[0] {
		var value, size float64
		for k, weight := range weights {
			c := polynomials[k][point]
			value, size = value+float64(weight*c.value), size+float64(math.Abs(weight)*c.size)
		}
		margin := float64(size*err) + underflow
		least, most = min(least, value-margin), max(most, value+margin)
	}
	// This covers the caller's sum over the roles.
	margin := float64(max(-least, most) * 0x1p-30)
	return least - margin, most + margin
}

// invertMeans returns about the inverse of the matrix of mean slopes, or infinities and NaNs.
func invertMeans(slopes [][][]control) [][]float64 {
	n := len(slopes)
	rows := make([][]float64, n)
	for e := range rows {
		rows[e] = make([]float64, 2*n)
		rows[e][n+e] = 1
		for v, column := range slopes {
			for _, c := range column[e] {
				rows[e][v] += c.value
			}
			rows[e][v] /= float64(len(column[e]))
		}
	}
	for k := range rows {
		for e := k + 1; e < n; e++ {
			if math.Abs(rows[e][k]) > math.Abs(rows[k][k]) {
				rows[e], rows[k] = rows[k], rows[e]
			}
		}
		pivot := rows[k][k]
		for j := range rows[k] {
			rows[k][j] /= pivot
		}
		for e, row := range rows {
			for j, factor := 0, row[k]; e != k && j < len(row); j++ {
				row[j] -= float64(factor * rows[k][j])
			}
		}
	}
	for e := range rows {
		rows[e] = rows[e][n:]
	}
	return rows
}

// isDominant reports whether it finds positive weights for the columns of a matrix without
// negative entries, under which each diagonal entry outweighs the rest of its row.
func isDominant(matrix [][]float64) bool {
	weights := slices.Repeat([]float64{1}, len(matrix))
	for range 8 { // rounds of the power method, which is a guess
		next, dominant := make([]float64, len(weights)), true
		for e, row := range matrix {
			rest := underflow
			for v, entry := range row {
				if v != e {
					rest += float64(entry * weights[v])
				}
			}
			dominant = dominant && rest*(1+0x1p-30) < row[e]*weights[e] // not for a NaN
			next[e] = weights[e] + rest/row[e]
		}
		if weights = next; dominant {
			return true
		}
	}
	return false
}
