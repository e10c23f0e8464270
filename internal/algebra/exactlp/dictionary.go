// Package exactlp is the simplex method in exact integer arithmetic.
//
// A [Dictionary] stands at a vertex of a polyhedron {x ≥ 0 : A·x ≤ b} with b ≥ 0.
// It can maximise an objective, pass to the face on which a variable is zero, add and
// drop constraints, and list the vertices. Other constraints reduce to these: for an
// equation, restrict its slack to zero, and write a·x ≥ b > 0 as an equation with one
// more unknown.
//
// Pivots are fraction-free: each entry is a minor of the first dictionary, and
// takes as many machine words as a bound computed before the pivot demands.
// Floating point chooses columns, and settles a ratio test only where its proved
// error bound allows. No product is added to anything unrounded, so the pivots are
// the same on every processor.
package exactlp

import (
	"context"
	"math"
	"math/big"
	"slices"
)

// A Dictionary is a nonempty face of a polyhedron together with one of its
// vertices. Its variables, all nonnegative, are the unknowns x and the slacks
// b − A·x. Row r states
//
//	det·basic[r] + Σ at(r, c)·nonbasic[c] = at(r, 0),  summed over c ≥ 1,
//
// with det > 0 and at(r, 0) ≥ 0. At the vertex the nonbasic variables are zero.
// Once a method's context has ended, the dictionary is good only for [Dictionary.Set].
type Dictionary struct {
	basic    []int   // the variable of each row
	nonbasic []int   // the variable of each column; column 0 has none
	place    []place // by variable

	// The unknowns are the variables from first up to end.
	first, end int
	// unknownSize is the reciprocal of the largest given entry, to a factor of two.
	unknownSize float64

	det     wide
	entries wide
	width   int // words in an entry
	stride  int // words from one row to the next
	bits    int // no entry, nor det, has a larger bitLen

	scratch, spare wide
}

// A place says where a variable is in a dictionary.
type place int32

// The places of variables that have left the dictionary.
const (
	alwaysZero     place = -1 << 31
	alwaysPositive place = alwaysZero + 1
)

func inRow(r int) place    { return place(r) }
func inColumn(c int) place { return place(-c) }

func (p place) row() (int, bool)    { return int(p), p >= 0 }
func (p place) column() (int, bool) { return int(-p), p < 0 && p > alwaysPositive }

// New returns the whole polyhedron at its vertex 0. Each row holds an entry of b and
// then a row of A. There must be a row, and nil stands for zero. The only error is
// that of ctx.
//
// The unknowns are numbered from first on, and the slacks take the other numbers
// from 0 on. Ties in pivoting go to the lower number.
func New(ctx context.Context, rows [][]*big.Int, first int) (*Dictionary, error) {
	n := len(rows[0]) - 1
	d := &Dictionary{nonbasic: []int{-1}, place: make([]place, len(rows)+n), first: first, end: first + n, bits: 1}
	for v := range d.place {
		if d.IsSlack(v) {
			d.place[v], d.basic = inRow(len(d.basic)), append(d.basic, v)
		} else {
			d.place[v], d.nonbasic = inColumn(len(d.nonbasic)), append(d.nonbasic, v)
		}
	}
	for _, row := range rows {
		d.bits = max(d.bits, maxBitLen(row))
	}
	d.unknownSize = math.Ldexp(1, 1-d.bits)
	d.width = d.bits/64 + 1
	d.stride = d.width * len(d.nonbasic)
	d.det, d.entries = make(wide, d.width), make(wide, d.stride*len(rows))
	d.det[0] = 1
	for r := 0; r < len(rows) && ctx.Err() == nil; r++ {
		d.setRow(r, rows[r])
	}
	return d, ctx.Err()
}

func maxBitLen(row []*big.Int) (bits int) {
	for _, a := range row {
		if a != nil {
			bits = max(bits, a.BitLen())
		}
	}
	return bits
}

// setRow fills row r, which is zero, with numbers that fit its width.
func (d *Dictionary) setRow(r int, row []*big.Int) {
	for c, a := range row {
		if a != nil {
			d.at(r, c).setBig(a)
		}
	}
}

// isStopped reports whether ctx has ended, if the entries are so long that one pivot or
// ratio test can take seconds.
func (d *Dictionary) isStopped(ctx context.Context) bool {
	return d.width > floatWords && ctx.Err() != nil
}

// Variables returns the number of unknowns and slacks.
func (d *Dictionary) Variables() int { return len(d.place) }

// Columns returns the number of nonbasic variables, which bounds the face's dimension.
func (d *Dictionary) Columns() int { return len(d.nonbasic) - 1 }

// Words returns the number of machine words that the entries take.
func (d *Dictionary) Words() int { return len(d.basic) * len(d.nonbasic) * d.width }

// IsSlack reports whether variable v is a slack and not an unknown.
func (d *Dictionary) IsSlack(v int) bool { return v < d.first || d.end <= v }

func (d *Dictionary) at(r, c int) wide {
	k := r*d.stride + c*d.width
	return d.entries[k : k+d.width]
}

func (d *Dictionary) row(r int) wide {
	return d.entries[r*d.stride:][:len(d.nonbasic)*d.width]
}

// Set makes d a copy of g, in d's own memory. d may be the zero value.
func (d *Dictionary) Set(g *Dictionary) {
	d.basic = append(d.basic[:0], g.basic...)
	d.nonbasic = append(d.nonbasic[:0], g.nonbasic...)
	d.place = append(d.place[:0], g.place...)
	d.det = append(d.det[:0], g.det...)
	d.first, d.end, d.unknownSize = g.first, g.end, g.unknownSize
	d.width, d.bits = g.width, g.bits
	d.stride = d.width * len(d.nonbasic)
	d.entries = slices.Grow(d.entries[:0], d.stride*len(d.basic))
	for r := range g.basic {
		d.entries = append(d.entries, g.row(r)...)
	}
}

// setWidth rewrites all entries with w words, which must hold them.
func (d *Dictionary) setWidth(w int) {
	if w == d.width {
		return
	}
	size := len(d.basic) * len(d.nonbasic) * w
	next := slices.Grow(d.spare[:0], size)[:size]
	k := 0
	for r := range d.basic {
		for c := range d.nonbasic {
			next[k : k+w].set(d.at(r, c))
			k += w
		}
	}
	for len(d.det) < w {
		d.det = append(d.det, 0)
	}
	d.det, d.entries, d.spare = d.det[:w], next, d.entries
	d.width, d.stride = w, w*len(d.nonbasic)
}

// dropColumn passes to the face on which column c's variable is zero.
func (d *Dictionary) dropColumn(c int) {
	last := len(d.nonbasic) - 1
	for r := range d.basic {
		to := d.at(r, c)
		for k, word := range d.at(r, last) {
			to[k] = word
		}
	}
	d.place[d.nonbasic[last]] = inColumn(c)
	d.place[d.nonbasic[c]] = alwaysZero
	d.nonbasic[c] = d.nonbasic[last]
	d.nonbasic = d.nonbasic[:last]
}

// dropRow forgets a row that constrains nothing, and records why.
func (d *Dictionary) dropRow(r int, why place) {
	last := len(d.basic) - 1
	copy(d.row(r), d.row(last))
	d.place[d.basic[last]] = inRow(r)
	d.place[d.basic[r]] = why
	d.basic[r] = d.basic[last]
	d.basic = d.basic[:last]
}

// IsPositive reports whether variable v is positive at the vertex.
func (d *Dictionary) IsPositive(v int) bool {
	if r, ok := d.place[v].row(); ok {
		return d.at(r, 0).sign() > 0
	}
	return d.place[v] == alwaysPositive
}

// Vertex returns the unknowns at the vertex, as fractions over one denominator.
func (d *Dictionary) Vertex() (numerators []*big.Int, denominator *big.Int) {
	numerators = make([]*big.Int, d.end-d.first)
	for j := range numerators {
		if r, ok := d.place[d.first+j].row(); ok {
			numerators[j] = d.at(r, 0).big()
		} else {
			numerators[j] = new(big.Int)
		}
	}
	return numerators, d.det.big()
}
