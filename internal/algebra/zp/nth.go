package zp

import "sync"

// NthBits is such that every prime of [Nth] exceeds 2^NthBits. They are the
// largest that vector instructions can handle.
const NthBits = limbBits - 2

var nth struct {
	sync.Mutex
	fields []Field
}

// Nth returns the field of the k-th prime below 2^(NthBits+1), counted
// downward from 0. It remembers the primes that it has found.
func Nth(k int) Field {
	nth.Lock()
	defer nth.Unlock()
	if k >= len(nth.fields) {
		limit := uint64(2) << NthBits
		if len(nth.fields) > 0 {
			limit = nth.fields[len(nth.fields)-1].P
		}
		for f := range PrimesBelow(limit) {
			if nth.fields = append(nth.fields, f); k < len(nth.fields) {
				break
			}
		}
	}
	return nth.fields[k]
}
