package bimatrix

import (
	"context"
	"math/bits"
	"slices"
)

// pivot exchanges the basic variable of row r with the nonbasic one of column
// s. Their entry p must be positive. If ctx ends, it may report false and spoil f.
//
// An entry a outside row r and column s becomes (a·p − b·c)/det, where b is in
// a's row and column s, and c is in row r and a's column. The division is exact
// (Edmonds, Bareiss), so with det = odd·2^shift it is a multiplication by odd's
// inverse modulo the word size, and a shift. The inverse is folded into p and b
// beforehand, which leaves two truncated products for each entry.
func (f *face) pivot(ctx context.Context, r, s int) bool {
	if f.isStopped(ctx) {
		return false
	}
	shift := f.det.trailingZeros()
	// |a·p − b·c| ≤ 2^(2·bits+1) and det ≥ 2^(bitLen−1). One more bit keeps the
	// bound strict, and the rounding up of the width leaves one for the sign.
	f.setWidth((2*f.bits+3-f.det.bitLen()+shift)/64 + 1)

	w := f.width
	f.scratch = slices.Grow(f.scratch[:0], 5*w)[:5*w]
	inverse, p, b, t, seen := f.scratch[:w], f.scratch[w:2*w], f.scratch[2*w:3*w], f.scratch[3*w:4*w], f.scratch[4*w:]
	t.shiftDown(f.det, shift)
	inverse.invert(t, p)
	p.mul(f.at(r, s), inverse)

	// With det in place of p in row r and zeros elsewhere in column s, the
	// same formula gives that column's new entries, −b.
	for k, word := range f.at(r, s) {
		f.at(r, s)[k], f.det[k] = f.det[k], word
	}
	copy(seen, f.det)
	pivotRow := f.row(r)
	for k := 0; k < len(pivotRow); k += w {
		seen.include(pivotRow[k : k+w])
	}
	for i := range f.basic {
		if i == r {
			continue
		}
		row := f.row(i)
		switch {
		case w == 1:
			seen[0] |= combine1(row, pivotRow, s, p[0], inverse[0], uint(shift))
		case w == 2 && shift < 64:
			combine2(row, pivotRow, s, p, inverse, uint(shift), seen)
		default:
			b.mul(f.at(i, s), inverse)
			b.negate()
			clear(f.at(i, s))
			if w == 3 && shift < 64 {
				combine3(row, pivotRow, p, b, uint(shift), seen)
			} else if !f.combine(ctx, row, pivotRow, p, b, shift, seen, t) {
				return false
			}
		}
	}
	f.bits = seen.bitLen()

	f.basic[r], f.nonbasic[s] = f.nonbasic[s], f.basic[r]
	f.place[f.basic[r]], f.place[f.nonbasic[s]] = inRow(r), inColumn(s)
	return true
}

// include raises x ≥ 0 so that its bitLen is at least y's.
func (x wide) include(y wide) {
	fill := y.fill()
	for k, word := range y {
		x[k] |= word ^ fill
	}
}

// combine replaces each entry a of row by (a·p + c·b)/2^shift, where c is the
// matching entry of pivotRow, and includes the results in seen. It overwrites t.
// It reports false if it was stopped.
func (f *face) combine(ctx context.Context, row, pivotRow, p, b wide, shift int, seen, t wide) bool {
	w := len(p)
	for k := 0; k < len(row); k += w {
		if f.isStopped(ctx) {
			return false
		}
		a := row[k : k+w]
		t.mul(a, p)
		t.addMul(pivotRow[k:k+w], b)
		a.shiftDown(t, shift)
		seen.include(a)
	}
	return true
}

// combine1 is combine for one word. It takes b from column s itself, and
// returns what is to be included in seen.
func combine1(row, pivotRow wide, s int, p, inverse uint64, shift uint) (seen uint64) {
	b := -row[s] * inverse
	row[s] = 0
	for k, c := range pivotRow[:len(row)] {
		a := int64(row[k]*p+c*b) >> (shift % 64)
		row[k] = uint64(a)
		seen |= uint64(a ^ a>>63)
	}
	return seen
}

// combine2 is combine for two words. It takes b from column s itself.
func combine2(row, pivotRow wide, s int, p, inverse wide, shift uint, seen wide) {
	b0, b1 := mul2(row[2*s], row[2*s+1], inverse[0], inverse[1])
	b0, borrow := bits.Sub64(0, b0, 0)
	b1 = -b1 - borrow
	row[2*s], row[2*s+1] = 0, 0
	p0, p1, seen0, seen1 := p[0], p[1], seen[0], seen[1]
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
		seen0, seen1 = seen0|(u0^fill), seen1|(u1^fill)
	}
	seen[0], seen[1] = seen0, seen1
}

// combine3 is combine for three words.
func combine3(row, pivotRow, p, b wide, shift uint, seen wide) {
	shift %= 64
	pivotRow, p, b, seen = pivotRow[:len(row)], p[:3], b[:3], seen[:3]
	for k := 2; k < len(row); k += 3 {
		u0, u1, u2 := mul3(row[k-2], row[k-1], row[k], p[0], p[1], p[2])
		v0, v1, v2 := mul3(pivotRow[k-2], pivotRow[k-1], pivotRow[k], b[0], b[1], b[2])
		u0, carry := bits.Add64(u0, v0, 0)
		u1, carry = bits.Add64(u1, v1, carry)
		u2, _ = bits.Add64(u2, v2, carry)
		fill := uint64(int64(u2) >> 63)
		u0, u1, u2 = u0>>shift|u1<<1<<(63-shift), u1>>shift|u2<<1<<(63-shift), uint64(int64(u2)>>shift)
		row[k-2], row[k-1], row[k] = u0, u1, u2
		seen[0], seen[1], seen[2] = seen[0]|(u0^fill), seen[1]|(u1^fill), seen[2]|(u2^fill)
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
