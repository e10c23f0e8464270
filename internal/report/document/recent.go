package document

import (
	"math/big"
	"sync"

	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
)

// recentNumbers remembers what it has lately written. An answer is large because of ties,
// and then it repeats the same fractions and the same mixed strategies.
type recentNumbers struct {
	write func(qbar.Real) Number

	mu        sync.Mutex
	fractions map[fractionKey]Number
	rows      map[rowKey][]Number
	// size is about the bytes that the two maps hold.
	size int
}

type fractionKey struct {
	num, den int64
	// degree is 0 for a fraction that shows no minimal polynomial.
	degree int
}

// A rowKey identifies a slice.
type rowKey struct {
	first  *qbar.Real
	length int
}

const (
	recentBytes = 8 << 20
	numberBytes = 150 // without its decimal
)

func (r *recentNumbers) equilibrium(e *solution.Point) Equilibrium {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.rows == nil || r.size > recentBytes {
		r.fractions, r.rows, r.size = map[fractionKey]Number{}, map[rowKey][]Number{}, 0
	}
	written := Equilibrium{Payoffs: r.numbers(e.Payoffs), Support: e.Support, Degree: e.Degree, Index: e.Index, Copies: e.Copies}
	for _, own := range e.Probabilities {
		key := rowKey{&own[0], len(own)}
		if r.rows[key] == nil {
			r.rows[key], r.size = r.numbers(own), r.size+len(own)*numberBytes
		}
		written.Probabilities = append(written.Probabilities, r.rows[key])
	}
	return written
}

func (r *recentNumbers) numbers(xs []qbar.Real) []Number {
	written := make([]Number, len(xs))
	for k, x := range xs {
		key, short := keyOf(x)
		n, known := r.fractions[key]
		if !known {
			n = r.write(x)
			if r.size += numberBytes + len(n.Decimal); short {
				r.fractions[key] = n
			}
		}
		written[k] = n
	}
	return written
}

// keyOf returns the zero key unless x is a fraction of two words.
func keyOf(x qbar.Real) (key fractionKey, ok bool) {
	f, ok := x.Fraction()
	if !ok || fractionBits(f) > 62 {
		return fractionKey{}, false
	}
	key = fractionKey{f.Num().Int64(), 1, x.Degree()}
	if !f.IsInt() {
		key.den = f.Denom().Int64()
	}
	return key, true
}

// fractionBits returns the length of the numerator and denominator together.
func fractionBits(f *big.Rat) int {
	if f.IsInt() {
		return f.Num().BitLen()
	}
	return f.Num().BitLen() + f.Denom().BitLen()
}
