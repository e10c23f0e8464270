package bernstein

import (
	"iter"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A Grid indexes the control values of polynomials on a product of simplices. Simplex j has
// Sizes[j] vertices, and a point of the grid places Degrees[j] tokens on them. The vertices are
// numbered through all simplices.
//
// The polynomial with given control values is their mean when each token falls on a vertex
// by itself, with the barycentric coordinates as chances.
type Grid struct {
	Sizes, Degrees []int
}

// Len returns the number of points, or some number above limit, which must be below 2^31.
func (g Grid) Len(limit int) int {
	total := int64(1)
	for j, size := range g.Sizes {
		for k := 1; k < size && total <= int64(limit); k++ {
			total = total * int64(g.Degrees[j]+k) / int64(k)
		}
	}
	return int(min(total, int64(limit)+1))
}

// First returns the number of the first vertex of simplex j. For j = len(Sizes) that is the
// number of vertices.
func (g Grid) First(j int) int { return sum(g.Sizes[:j]) }

// All yields the number of each point and its tokens on each vertex, in one slice that it reuses.
//
// The order is lexicographic. So the points with no token on a vertex come in the order of the
// grid without that vertex, and the others in that of the grid with one token less.
func (g Grid) All() iter.Seq2[int, []int] {
	return func(yield func(int, []int) bool) {
		tokens := make([]int, g.First(len(g.Sizes)))
		var simplices [][]int // the last first
		for j, size := range slices.Backward(g.Sizes) {
			own := tokens[g.First(j):][:size]
			own[size-1], simplices = g.Degrees[j], append(simplices, own)
		}
		for k := 0; yield(k, tokens) && slices.ContainsFunc(simplices, nextPlacement); k++ {
		}
	}
}

// nextPlacement moves to the next tokens of one simplex. After the last it starts again, and
// reports false.
func nextPlacement(own []int) bool {
	v := len(own) - 1
	for v > 0 && own[v] == 0 {
		v--
	}
	rest := own[v]
	if own[v] = 0; v > 0 {
		own[v-1]++
		rest--
	}
	own[len(own)-1] = rest
	return v > 0
}

// Lines divides the points into runs along which one token at a time moves to vertex a from
// vertex b of the same simplex. Each begins with no token on a, and ends with none on b.
func (g Grid) Lines(a, b int) (lines [][]int32) {
	// Without the token that moves, the k-th point of onB and the k-th of onA are the same.
	var starts, onA, onB, next []int32
	for k, tokens := range g.All() {
		if next = append(next, -1); tokens[a] == 0 {
			starts = append(starts, int32(k))
		} else {
			onA = append(onA, int32(k))
		}
		if tokens[b] > 0 {
			onB = append(onB, int32(k))
		}
	}
	for k, point := range onB {
		next[point] = onA[k]
	}
	all := make([]int32, 0, len(next))
	for _, point := range starts {
		begin := len(all)
		for ; point >= 0; point = next[point] {
			all = append(all, point)
		}
		lines = append(lines, all[begin:])
	}
	return lines
}

// Polynomials returns the polynomial of each list of control values, which it overwrites.
// The variables are the coordinates of all vertices but each simplex's last.
//
// A monomial's coefficient is a forward difference of the values, times the number of ways to
// choose the tokens for its exponents.
func (g Grid) Polynomials(lists [][]*big.Int) []mpoly.Poly {
	var free []int
	for j, size := range g.Sizes {
		last := g.First(j) + size - 1
		for a := g.First(j); a < last; a++ {
			free = append(free, a)
			for _, line := range g.Lines(a, last) {
				for _, values := range lists {
					difference(values, line)
				}
			}
		}
	}
	terms, binomials := make([][]mpoly.Term, len(lists)), binomialRows{}
	for k, tokens := range g.All() {
		exp, ways := make([]int, len(free)), big.NewInt(1)
		for v, a := range free {
			exp[v] = tokens[a]
		}
		for j, left := range g.Degrees {
			for _, placed := range tokens[g.First(j):][:g.Sizes[j]-1] {
				if placed > 0 {
					ways.Mul(ways, binomials.row(left)[placed])
					left -= placed
				}
			}
		}
		for l, values := range lists {
			if c := values[k]; c.Sign() != 0 {
				terms[l] = append(terms[l], mpoly.Term{Coeff: c.Mul(c, ways), Exp: exp})
			}
		}
	}
	polys := make([]mpoly.Poly, len(lists))
	for l := range polys {
		polys[l] = mpoly.FromTerms(len(free), terms[l])
	}
	return polys
}

// difference replaces the k-th value on a line by the k-th forward difference at its start.
func difference(values []*big.Int, line []int32) {
	for order := 1; order < len(line); order++ {
		for k := len(line) - 1; k >= order; k-- {
			values[line[k]].Sub(values[line[k]], values[line[k-1]])
		}
	}
}

// binomialRows holds the rows of Pascal's triangle that were asked for.
type binomialRows map[int][]*big.Int

func (rows binomialRows) row(n int) []*big.Int {
	if rows[n] == nil {
		row := []*big.Int{big.NewInt(1)}
		for k := range n {
			next := new(big.Int).Mul(row[k], big.NewInt(int64(n-k)))
			row = append(row, next.Quo(next, big.NewInt(int64(k+1))))
		}
		rows[n] = row
	}
	return rows[n]
}
