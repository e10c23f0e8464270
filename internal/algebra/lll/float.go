package lll

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Products in this file are converted to float64 explicitly. That keeps Go from
// fusing them with additions, so every processor takes the same steps.

const (
	// maxSpread is how many bits shorter than the longest vector a Gram–Schmidt
	// vector may be, and still be known well enough.
	maxSpread = 44
	// exactLimit bounds the whole numbers that are kept in a float64.
	exactLimit = 1 << 52
)

type matrix [][]float64

func newMatrix(rows, columns int) matrix {
	return slices.AppendSeq(make(matrix, 0, rows), slices.Chunk(make([]float64, rows*columns), columns))
}

func identity(n int) matrix {
	m := newMatrix(n, n)
	for i := range m {
		m[i][i] = 1
	}
	return m
}

// times returns m·other, with extra columns of zeros.
func (m matrix) times(other matrix, extra int) matrix {
	product := newMatrix(len(m), len(other[0])+extra)
	for i, row := range m {
		for k, c := range row {
			if c != 0 {
				addMul(product[i], other[k], c)
			}
		}
	}
	return product
}

func (m matrix) largest() (size float64) {
	for _, row := range m {
		size = max(size, largest(row))
	}
	return size
}

func largest(row []float64) (size float64) {
	for _, x := range row {
		if x = math.Abs(x); x > size {
			size = x
		}
	}
	return size
}

func addMul(dst, src []float64, c float64) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] += float64(c * x)
	}
}

func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, x := range a {
		sum += float64(x * b[i])
	}
	return sum
}

// scaled returns about x/2^shift.
func scaled(x *big.Int, shift int) float64 {
	words := x.Bits()
	from := max(len(words)-128/bits.UintSize, 0)
	var f float64
	for i := len(words) - 1; i >= from; i-- {
		f = float64(f*(1<<bits.UintSize)) + float64(words[i])
	}
	return math.Ldexp(f*float64(x.Sign()), from*bits.UintSize-shift)
}

// floats returns about b/2^shift.
func (b Basis) floats(shift int) matrix {
	m := newMatrix(len(b), len(b[0]))
	for i, row := range b {
		for j, x := range row {
			m[i][j] = scaled(x, shift)
		}
	}
	return m
}

// A reducer runs LLL on the coordinates of a basis in an orthonormal frame.
type reducer struct {
	l       matrix    // lower triangular; the diagonal holds the Gram–Schmidt lengths
	u       matrix    // the unimodular transformation so far
	bound   []float64 // on the entries of each row of u
	changed bool
}

// newReducer orthogonalises the rows, using them up. It fails if they are too
// near to dependent.
func newReducer(rows matrix) (r *reducer, ok bool) {
	n := len(rows)
	r = &reducer{l: newMatrix(n, n), u: identity(n), bound: make([]float64, n)}
	for i, row := range rows {
		for j, unit := range rows[:i] {
			r.l[i][j] = dot(row, unit)
			addMul(row, unit, -r.l[i][j])
		}
		length := math.Sqrt(dot(row, row))
		if length == 0 {
			return nil, false
		}
		for k := range row {
			row[k] /= length
		}
		r.l[i][i], r.bound[i] = length, 1
	}
	return r, r.spread() <= maxSpread
}

// spread returns how many bits the shortest Gram–Schmidt vector is below the
// largest coordinate.
func (r *reducer) spread() int {
	shortest := math.Inf(1)
	for i, row := range r.l {
		shortest = min(shortest, math.Abs(row[i]))
	}
	return math.Ilogb(r.l.largest() / shortest)
}

// reduce runs to the end, unless u would leave the whole numbers that are exact.
func (r *reducer) reduce() (ok bool) {
	// Each swap lowers a product of the diagonal entries by a fixed factor, far more than rounding
	// can raise it, and floats have a least positive value.
	for k := 1; k < len(r.l); {
		if !r.sizeReduce(k, k-1) {
			return false
		}
		above, a, b := r.l[k-1][k-1], r.l[k][k-1], r.l[k][k]
		if float64(a*a)+float64(b*b) < above*above*deltaNum/deltaDen {
			r.swap(k)
			k = max(k-1, 1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			if !r.sizeReduce(k, j) {
				return false
			}
		}
		k++
	}
	return true
}

// sizeReduce subtracts the nearest multiple of row j from row k.
func (r *reducer) sizeReduce(k, j int) (ok bool) {
	const eta = 0.51
	if math.Abs(r.l[k][j]) <= eta*math.Abs(r.l[j][j]) {
		return true
	}
	q := math.RoundToEven(r.l[k][j] / r.l[j][j])
	if r.bound[k]+float64(math.Abs(q)*r.bound[j]) >= exactLimit {
		r.bound[k], r.bound[j] = largest(r.u[k]), largest(r.u[j])
	}
	if r.bound[k] += float64(math.Abs(q) * r.bound[j]); r.bound[k] >= exactLimit {
		return false
	}
	addMul(r.l[k], r.l[j][:j+1], -q)
	addMul(r.u[k], r.u[j], -q)
	r.changed = true
	return true
}

// swap exchanges rows k−1 and k, and turns the frame to keep l triangular.
func (r *reducer) swap(k int) {
	r.l[k-1], r.l[k] = r.l[k], r.l[k-1]
	r.u[k-1], r.u[k] = r.u[k], r.u[k-1]
	r.bound[k-1], r.bound[k] = r.bound[k], r.bound[k-1]
	a, b := r.l[k-1][k-1], r.l[k-1][k]
	length := math.Sqrt(float64(a*a) + float64(b*b))
	cos, sin := a/length, b/length
	for _, row := range r.l[k-1:] {
		x, y := row[k-1], row[k]
		row[k-1], row[k] = float64(cos*x)+float64(sin*y), float64(cos*y)-float64(sin*x)
	}
	r.l[k-1][k], r.changed = 0, true
}
