// Package perm holds permutations and the small groups that they generate.
//
// A [Group] lists all its elements. That is the plainest representation, and it
// is enough here: the largest group that is ever listed is S7.
package perm

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// A Perm sends each point i, counted from 0, to p[i].
type Perm []int

// Identity returns the permutation that fixes all n points.
func Identity(n int) Perm {
	p := make(Perm, n)
	for i := range p {
		p[i] = i
	}
	return p
}

// FromCycles returns the permutation of n points with the given disjoint cycles.
func FromCycles(n int, cycles ...[]int) Perm {
	p := Identity(n)
	for _, c := range cycles {
		for k, i := range c {
			p[i] = c[(k+1)%len(c)]
		}
	}
	return p
}

// Then returns the permutation that applies p and then q.
func (p Perm) Then(q Perm) Perm {
	r := make(Perm, len(p))
	for i, j := range p {
		r[i] = q[j]
	}
	return r
}

// Inverse returns the permutation that undoes p.
func (p Perm) Inverse() Perm {
	r := make(Perm, len(p))
	for i, j := range p {
		r[j] = i
	}
	return r
}

// Cycles returns the cycles of p, fixed points included, each starting at its
// least point.
func (p Perm) Cycles() [][]int {
	var cycles [][]int
	seen := make([]bool, len(p))
	for start := range p {
		var c []int
		for i := start; !seen[i]; i = p[i] {
			seen[i] = true
			c = append(c, i)
		}
		if c != nil {
			cycles = append(cycles, c)
		}
	}
	return cycles
}

// Type returns the cycle type of p.
func (p Perm) Type() CycleType {
	var t CycleType
	for _, c := range p.Cycles() {
		t = append(t, len(c))
	}
	slices.Sort(t)
	return t
}

// IsEven reports whether p is a product of an even number of transpositions.
func (p Perm) IsEven() bool { return p.Type().IsEven() }

// String writes p in cycle notation, with points counted from 1.
func (p Perm) String() string {
	var b strings.Builder
	for _, c := range p.Cycles() {
		if len(c) == 1 {
			continue
		}
		points := make([]string, len(c))
		for k, i := range c {
			points[k] = strconv.Itoa(i + 1)
		}
		b.WriteString("(" + strings.Join(points, " ") + ")")
	}
	return cmp.Or(b.String(), "()")
}

// key identifies a permutation of at most 256 points.
func (p Perm) key() string {
	b := make([]byte, len(p))
	for i, j := range p {
		b[i] = byte(j)
	}
	return string(b)
}

// A CycleType lists the lengths of a permutation's cycles in rising order, fixed
// points included.
type CycleType []int

// IsEven reports whether permutations of this type are even.
func (t CycleType) IsEven() bool {
	swaps := 0
	for _, length := range t {
		swaps += length - 1
	}
	return swaps%2 == 0
}

// Order returns the order of permutations of this type, which must fit an int.
func (t CycleType) Order() int {
	order := 1
	for _, length := range t {
		step := order
		for order%length != 0 {
			order += step
		}
	}
	return order
}

// Fixed returns the number of points that the k-th power of a permutation of
// this type fixes.
func (t CycleType) Fixed(k int) int {
	fixed := 0
	for _, length := range t {
		if k%length == 0 {
			fixed += length
		}
	}
	return fixed
}

// SymmetricGenerators returns permutations that generate S_n.
func SymmetricGenerators(n int) []Perm {
	if n < 2 {
		return nil
	}
	long := FromCycles(n, Identity(n))
	if n == 2 {
		return []Perm{long}
	}
	return []Perm{long, FromCycles(n, []int{0, 1})}
}

// AlternatingGenerators returns permutations that generate A_n, for n ≥ 4.
func AlternatingGenerators(n int) []Perm {
	return []Perm{FromCycles(n, Identity(n)[1-n%2:]), FromCycles(n, []int{0, 1, 2})}
}

// Subsets yields the subsets of the given size of 0, …, n−1, each rising, in dictionary
// order. It reuses the slice.
func Subsets(n, size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for chosen := Identity(size); size <= n && yield(chosen); {
			k := size - 1 // the last member that can move up
			for k >= 0 && chosen[k] == n-size+k {
				k--
			}
			if k < 0 {
				return
			}
			for next := chosen[k] + 1; k < size; k, next = k+1, next+1 {
				chosen[k] = next
			}
		}
	}
}

// IsIdentity reports whether p fixes every point.
func (p Perm) IsIdentity() bool { return slices.IsSorted(p) }
