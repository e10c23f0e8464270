package document

import (
	"math/big"
	"slices"
	"sync"

	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
)

// recentNumbers remembers what it has lately written. An answer is large because of ties or
// symmetry, and then it repeats the same numbers and the same mixed strategies.
type recentNumbers struct {
	mu    sync.Mutex
	known map[numberKey]Number
	rows  map[rowKey][]Number
	// size is about the bytes that the two maps hold.
	size int
}

// A numberKey identifies a short fraction by its value, and any other number by its memory.
type numberKey struct {
	num, den int64
	// degree is 0 for a fraction that shows no minimal polynomial.
	degree int
	other  qbar.Real
}

// A rowKey identifies a slice or, by their two numbers, the pure strategies of one length.
type rowKey struct {
	first     *qbar.Real
	length    int
	one, zero numberKey
}

const (
	recentBytes = 8 << 20
	numberBytes = 150 // without its decimal
)

// lock also forgets all that is known, if that is too much.
func (r *recentNumbers) lock() {
	if r.mu.Lock(); r.rows == nil || r.size > recentBytes {
		r.known, r.rows, r.size = map[numberKey]Number{}, map[rowKey][]Number{}, 0
	}
}

func (r *recentNumbers) equilibrium(e *solution.Point, write func(qbar.Real) Number) Equilibrium {
	r.lock()
	defer r.mu.Unlock()
	written := Equilibrium{Payoffs: r.numbers(e.Payoffs, write), Support: noNilRows(e.Support), Degree: e.Degree, Index: e.Index, Copies: e.Copies}
	if e.Beliefs != nil {
		written.Beliefs = solution.Map(e.Beliefs, func(own []qbar.Real) []Number { return r.numbers(own, write) })
		written.BeliefRanges = solution.ConvertBeliefRanges(e.BeliefRanges, write)
	}
	for i, own := range e.Probabilities {
		written.Probabilities = append(written.Probabilities, r.row(own, e.Support[i], write))
	}
	return written
}

func (r *recentNumbers) family(f solution.Family[qbar.Real], write func(qbar.Real) Number) Family {
	r.lock()
	defer r.mu.Unlock()
	return solution.ConvertFamily(f, func(x qbar.Real) Number { return r.number(x, write) })
}

// row writes a mixed strategy. The pure ones are all windows on one list: a one between zeros.
func (r *recentNumbers) row(own []qbar.Real, played []int, write func(qbar.Real) Number) []Number {
	if len(own) == 0 {
		return []Number{} // a player of a tree who never moves
	}
	size, pure := len(own), len(played) == 1 && len(own) > 1
	key := rowKey{first: &own[0], length: size}
	if pure {
		key = rowKey{length: size, one: keyOf(own[played[0]]), zero: keyOf(own[(played[0]+1)%size])}
	}
	if r.rows[key] == nil {
		if pure {
			zeros := slices.Repeat([]qbar.Real{own[(played[0]+1)%size]}, size-1)
			own = slices.Concat(zeros, []qbar.Real{own[played[0]]}, zeros)
		}
		r.rows[key], r.size = r.numbers(own, write), r.size+len(own)*numberBytes
	}
	if pure {
		return r.rows[key][size-1-played[0]:][:size:size]
	}
	return r.rows[key]
}

func (r *recentNumbers) numbers(xs []qbar.Real, write func(qbar.Real) Number) []Number {
	return solution.Map(xs, func(x qbar.Real) Number { return r.number(x, write) })
}

func (r *recentNumbers) number(x qbar.Real, write func(qbar.Real) Number) Number {
	key := keyOf(x)
	n, known := r.known[key]
	if !known {
		n = write(x)
		r.known[key], r.size = n, r.size+numberBytes+len(n.Decimal)
	}
	return n
}

func keyOf(x qbar.Real) numberKey {
	f, ok := x.Fraction()
	if !ok || fractionBits(f) > 62 {
		return numberKey{other: x}
	}
	key := numberKey{num: f.Num().Int64(), den: 1, degree: x.Degree()}
	if !f.IsInt() {
		key.den = f.Denom().Int64()
	}
	return key
}

// fractionBits returns the length of the numerator and denominator together.
func fractionBits(f *big.Rat) int {
	if f.IsInt() {
		return f.Num().BitLen()
	}
	return f.Num().BitLen() + f.Denom().BitLen()
}
