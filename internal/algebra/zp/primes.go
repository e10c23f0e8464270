package zp

import (
	"iter"
	"math/bits"
	"sync"
)

// Primes yields the fields of the primes below 2⁶², the largest first.
func Primes() iter.Seq[Field] { return PrimesBelow(1 << 62) }

// PrimesBelow yields the fields of the primes below limit ≤ 2⁶², the largest
// first.
func PrimesBelow(limit uint64) iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for n := limit; n > 2; {
			if n--; IsPrime(n) && !yield(NewField(n)) {
				return
			}
		}
	}
}

// PrimesFrom yields the fields of the primes from start upward.
func PrimesFrom(start uint64) iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for n := start; n < 1<<62; n++ {
			if IsPrime(n) && !yield(NewField(n)) {
				return
			}
		}
	}
}

// IsPrime reports whether n < 2⁶² is prime. The Miller–Rabin test to the first
// twelve prime bases makes no mistake in that range.
func IsPrime(n uint64) bool {
	bases := [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	for _, b := range bases {
		if n%b == 0 {
			return n == b
		}
	}
	if n < 41*41 {
		return n > 1
	}
	f, twos := NewField(n), bits.TrailingZeros64(n-1)
	for _, b := range bases {
		x := f.Pow(b, (n-1)>>twos)
		passed := x == 1
		for k := 0; k < twos && !passed; k++ {
			passed, x = x == n-1, f.Mul(x, x)
		}
		if !passed {
			return false
		}
	}
	return true
}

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
