package zp

import "math/bits"

// A Wide is a sum of products that is not yet reduced. The zero value is 0.
type Wide struct {
	lo, hi uint64 // hi < P
}

// Scatter adds c·src[i] to dst[at[i]] for each i.
func (f Field) Scatter(dst []Wide, at []int32, src []uint64, c uint64) {
	p := f.P
	src = src[:len(at)]
	for i, j := range at {
		w := &dst[j]
		hi, lo := bits.Mul64(src[i], c)
		lo, carry := bits.Add64(w.lo, lo, 0)
		hi, _ = bits.Add64(w.hi, hi, carry)
		w.lo, w.hi = lo, min(hi, hi-p)
	}
}

// Narrow returns w modulo P.
func (f Field) Narrow(w Wide) uint64 { return f.reduce(w.hi, w.lo) }
