package exactlp

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
)

// bigThreshold is the width, in words, from which entries are multiplied by math/big.
// BenchmarkPivot measures the crossover where all are long; math/big also gains on
// those that are short or zero.
var bigThreshold = 128

// pivot exchanges the basic variable of row r with the nonbasic one of column
// s. Their entry p must be positive. If ctx ends, it may report false and spoil d.
//
// An entry a outside row r and column s becomes (a·p − b·c)/det, where b is in
// a's row and column s, and c is in row r and a's column. The division is exact
// (Edmonds, Bareiss), so with det = odd·2^shift it is a multiplication by odd's
// inverse modulo the word size, and a shift. The inverse is folded into p and b
// beforehand, which leaves two truncated products for each entry.
func (d *Dictionary) pivot(ctx context.Context, r, s int) bool {
	if d.isStopped(ctx) {
		return false
	}
	shift := d.det.trailingZeros()
	// |a·p − b·c| ≤ 2^(2·bits+1) and det ≥ 2^(bitLen−1). One more bit keeps the
	// bound strict, and the rounding up of the width leaves one for the sign.
	d.setWidth((2*d.bits+3-d.det.bitLen()+shift)/64 + 1)

	w := d.width
	d.scratch = slices.Grow(d.scratch[:0], 5*w)[:5*w]
	inverse, p, b, t, magnitude := d.scratch[:w], d.scratch[w:2*w], d.scratch[2*w:3*w], d.scratch[3*w:4*w], d.scratch[4*w:]
	if w < bigThreshold {
		t.shiftDown(d.det, shift)
		inverse.invert(t, p)
		p.mul(d.at(r, s), inverse)
	}

	// With det in place of p in row r and zeros elsewhere in column s, the
	// same formula gives that column's new entries, −b.
	for k, word := range d.at(r, s) {
		d.at(r, s)[k], d.det[k] = d.det[k], word
	}
	copy(magnitude, d.det)
	pivotRow := d.row(r)
	for k := 0; k < len(pivotRow); k += w {
		magnitude.include(pivotRow[k : k+w])
	}
	for i := range d.basic {
		if i == r {
			continue
		}
		row := d.row(i)
		switch {
		case w == 1:
			magnitude[0] |= combine1(row, pivotRow, s, p[0], inverse[0], uint(shift))
		case w == 2 && shift < 64:
			combine2(row, pivotRow, s, p, inverse, uint(shift), magnitude)
		case w >= bigThreshold:
			if !combineBig(ctx, row, pivotRow, s, d.det, magnitude) {
				return false
			}
		case d.isStopped(ctx):
			return false
		default:
			b.mul(d.at(i, s), inverse)
			b.negate()
			clear(d.at(i, s))
			if w == 3 && shift < 64 {
				combine3(row, pivotRow, p, b, uint(shift), magnitude)
			} else {
				combine(row, pivotRow, p, b, shift, magnitude, t)
			}
		}
	}
	d.bits = magnitude.bitLen()

	d.basic[r], d.nonbasic[s] = d.nonbasic[s], d.basic[r]
	d.place[d.basic[r]], d.place[d.nonbasic[s]] = inRow(r), inColumn(s)
	return true
}

// include raises x ≥ 0 so that its bitLen is at least y's. A pivot includes all
// new entries in one number, magnitude, and so learns their greatest bitLen.
func (x wide) include(y wide) {
	fill := y.fill()
	for k, word := range y {
		x[k] |= word ^ fill
	}
}

// combine replaces each entry a of row by (a·p + c·b)/2^shift, where c is the
// matching entry of pivotRow, and includes the results in magnitude. It overwrites t.
func combine(row, pivotRow, p, b wide, shift int, magnitude, t wide) {
	w := len(p)
	for k := 0; k < len(row); k += w {
		a := row[k : k+w]
		t.mul(a, p)
		t.addMul(pivotRow[k:k+w], b)
		a.shiftDown(t, shift)
		magnitude.include(a)
	}
}

// combineBig computes (a·p − b·c)/det as it stands, with b and det from column s of
// the two rows. It reports false if ctx ended.
func combineBig(ctx context.Context, row, pivotRow wide, s int, pivot, magnitude wide) bool {
	w := len(pivot)
	p, b, det := pivot.big(), row[s*w:][:w].big(), pivotRow[s*w:][:w].big()
	clear(row[s*w:][:w])
	var x, y, quotient big.Int
	for k := 0; k < len(row) && ctx.Err() == nil; k += w {
		if a, c := row[k:k+w], pivotRow[k:k+w]; a.sign() != 0 || c.sign() != 0 {
			quotient.QuoRem(x.Sub(x.Mul(a.big(), p), y.Mul(b, c.big())), det, &y)
			a.setBig(&quotient)
			magnitude.include(a)
		}
	}
	return ctx.Err() == nil
}

// combine1 is combine for one word. BenchmarkPivot shows what it, combine2 and
// combine3 save. It takes b from column s itself, and returns what is to be
// included in magnitude.
func combine1(row, pivotRow wide, s int, p, inverse uint64, shift uint) (magnitude uint64) {
	b := -row[s] * inverse
	row[s] = 0
	for k, c := range pivotRow[:len(row)] {
		a := int64(row[k]*p+c*b) >> (shift % 64)
		row[k] = uint64(a)
		magnitude |= uint64(a ^ a>>63)
	}
	return magnitude
}

// combine2 is combine for two words. It takes b from column s itself.
func combine2(row, pivotRow wide, s int, p, inverse wide, shift uint, magnitude wide) {
	b0, b1 := mul2(row[2*s], row[2*s+1], inverse[0], inverse[1])
	b0, borrow := bits.Sub64(0, b0, 0)
	b1 = -b1 - borrow
	row[2*s], row[2*s+1] = 0, 0
	p0, p1, m0, m1 := p[0], p[1], magnitude[0], magnitude[1]
	shift %= 64
	pivotRow = pivotRow[:len(row)]
	for k := 1; k < len(row); k += 2 {
		u0, u1 := mul2(row[k-1], row[k], p0, p1)
		v0, v1 := mul2(pivotRow[k-1], pivotRow[k], b0, b1)
		u0, carry := bits.Add64(u0, v0, 0)
		u1, _ = bits.Add64(u1, v1, carry)
		fill := uint64(int64(u1) >> 63)
		u0, u1 = u0>>shift|u1<<1<<(63-shift), uint64(int64(u1)>>shift)
		row[k-1], row[k] = u0, u1
		m0, m1 = m0|(u0^fill), m1|(u1^fill)
	}
	magnitude[0], magnitude[1] = m0, m1
}

// combine3 is combine for three words.
func combine3(row, pivotRow, p, b wide, shift uint, magnitude wide) {
	shift %= 64
	pivotRow, p, b, magnitude = pivotRow[:len(row)], p[:3], b[:3], magnitude[:3]
	for k := 2; k < len(row); k += 3 {
		u0, u1, u2 := mul3(row[k-2], row[k-1], row[k], p[0], p[1], p[2])
		v0, v1, v2 := mul3(pivotRow[k-2], pivotRow[k-1], pivotRow[k], b[0], b[1], b[2])
		u0, carry := bits.Add64(u0, v0, 0)
		u1, carry = bits.Add64(u1, v1, carry)
		u2, _ = bits.Add64(u2, v2, carry)
		fill := uint64(int64(u2) >> 63)
		u0, u1, u2 = u0>>shift|u1<<1<<(63-shift), u1>>shift|u2<<1<<(63-shift), uint64(int64(u2)>>shift)
		row[k-2], row[k-1], row[k] = u0, u1, u2
		magnitude[0], magnitude[1], magnitude[2] = magnitude[0]|(u0^fill), magnitude[1]|(u1^fill), magnitude[2]|(u2^fill)
	}
}

func mul2(a0, a1, b0, b1 uint64) (c0, c1 uint64) {
	c1, c0 = bits.Mul64(a0, b0)
	return c0, c1 + a0*b1 + a1*b0
}

func mul3(a0, a1, a2, b0, b1, b2 uint64) (c0, c1, c2 uint64) {
	c1, c0 = bits.Mul64(a0, b0)
	hi, lo := bits.Mul64(a0, b1)
	c1, carry := bits.Add64(c1, lo, 0)
	c2, _ = bits.Add64(hi, a0*b2+a1*b1+a2*b0, carry)
	hi, lo = bits.Mul64(a1, b0)
	c1, carry = bits.Add64(c1, lo, 0)
	c2, _ = bits.Add64(c2, hi, carry)
	return c0, c1, c2
}
