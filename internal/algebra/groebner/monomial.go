package groebner

import (
	"cmp"
	"slices"
)

// An Order is a monomial order in which variable 0 is the largest.
type Order int

const (
	// Grevlex is the graded reverse lexicographic order, usually the fastest.
	Grevlex Order = 0
	// Lex is the lexicographic order.
	Lex Order = -1
)

// Eliminating returns the order that compares the first k variables by
// [Grevlex], and the others likewise in a tie.
func Eliminating(k int) Order { return Order(k) }

func (o Order) compare(a, b []int) int {
	if o == Lex {
		return slices.Compare(a, b)
	}
	if c := grevlex(a[:o], b[:o]); c != 0 {
		return c
	}
	return grevlex(a[o:], b[o:])
}

func grevlex(a, b []int) int {
	gap, last := 0, 0
	for v, e := range a {
		if d := e - b[v]; d != 0 {
			gap, last = gap+d, d
		}
	}
	return cmp.Or(gap, -last)
}

func divides(a, b []int) bool {
	for v, e := range a {
		if e > b[v] {
			return false
		}
	}
	return true
}

// A mono is a monomial's number in a table. Number 0 is the monomial 1.
type mono int32

// A table gives each monomial one number, so that equal means same.
type table struct {
	vars    int
	order   Order
	exps    []int // vars of them for each monomial
	entries []entry
	slots   []mono // open addressing; a monomial's number plus one
	scratch []int
}

type entry struct {
	hash   uint64 // linear in the exponents, so that products add
	mask   uint64 // a divisor's bits are a subset
	degree int32
	column int32 // in the matrix being built, plus one
}

func newTable(vars int, order Order) *table {
	t := &table{vars: vars, order: order, slots: make([]mono, 64), scratch: make([]int, vars)}
	t.intern(t.scratch)
	return t
}

func (t *table) exp(m mono) []int { return t.exps[int(m)*t.vars : (int(m)+1)*t.vars] }

func (t *table) degree(m mono) int32 { return t.entries[m].degree }

func (t *table) compare(a, b mono) int {
	if t.order == Grevlex && t.degree(a) != t.degree(b) {
		return int(t.degree(a) - t.degree(b))
	}
	return t.order.compare(t.exp(a), t.exp(b))
}

func (t *table) divides(a, b mono) bool {
	return t.entries[a].mask&^t.entries[b].mask == 0 && divides(t.exp(a), t.exp(b))
}

// hashBase is an odd number without pattern.
const hashBase = 0x9e3779b97f4a7c15

func (t *table) intern(exp []int) mono {
	var hash uint64
	for _, e := range exp {
		hash = (hash + uint64(e)) * hashBase
	}
	return t.find(exp, hash)
}

func (t *table) find(exp []int, hash uint64) mono {
	at := t.slot(hash)
	for ; t.slots[at] != 0; at = (at + 1) & (len(t.slots) - 1) {
		if m := t.slots[at] - 1; t.entries[m].hash == hash && slices.Equal(t.exp(m), exp) {
			return m
		}
	}
	e, width := entry{hash: hash}, max(64/max(t.vars, 1), 1)
	for v, power := range exp {
		e.degree += int32(power)
		e.mask |= (1<<min(power, width) - 1) << (v * width % 64)
	}
	t.exps, t.entries = append(t.exps, exp...), append(t.entries, e)
	t.slots[at] = mono(len(t.entries))
	if 2*len(t.entries) > len(t.slots) {
		t.grow()
	}
	return mono(len(t.entries) - 1)
}

func (t *table) slot(hash uint64) int { return int(hash>>33) & (len(t.slots) - 1) }

func (t *table) grow() {
	t.slots = make([]mono, 4*len(t.slots))
	for m, e := range t.entries {
		at := t.slot(e.hash)
		for t.slots[at] != 0 {
			at = (at + 1) & (len(t.slots) - 1)
		}
		t.slots[at] = mono(m + 1)
	}
}

func (t *table) mul(a, b mono) mono {
	if a == 0 {
		return b
	}
	y := t.exp(b)
	for v, e := range t.exp(a) {
		t.scratch[v] = e + y[v]
	}
	return t.find(t.scratch, t.entries[a].hash+t.entries[b].hash)
}

// quo returns a/b, where b divides a.
func (t *table) quo(a, b mono) mono {
	y := t.exp(b)
	for v, e := range t.exp(a) {
		t.scratch[v] = e - y[v]
	}
	return t.find(t.scratch, t.entries[a].hash-t.entries[b].hash)
}

func (t *table) lcm(a, b mono) mono {
	y := t.exp(b)
	for v, e := range t.exp(a) {
		t.scratch[v] = max(e, y[v])
	}
	return t.intern(t.scratch)
}

func (t *table) variable(v int) mono {
	clear(t.scratch)
	t.scratch[v] = 1
	return t.intern(t.scratch)
}
