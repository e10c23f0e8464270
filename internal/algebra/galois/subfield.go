package galois

import (
	"cmp"
	"context"
	"slices"

	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// MaxSubfieldDegree is the largest degree in which subfields are computed. Their
// resolvent has degree n(n−1)/2.
const MaxSubfieldDegree = 16

// A Subfield lies strictly between the rationals and the field of one root.
type Subfield struct {
	// Field is centered. Its k-th root is fixed by just the elements of the Galois
	// group that keep Blocks[k].
	Field *Field
	// Blocks is a partition of the roots that the Galois group keeps.
	Blocks [][]int
}

// Subfields returns all subfields by rising degree, for a field of degree up to
// [MaxSubfieldDegree].
//
// They correspond to the partitions that the group keeps. Such a partition,
// taken as a set of pairs, is a union of the group's orbits on pairs; and the
// connected components of any union of orbits are such a partition.
func (f *Field) Subfields(ctx context.Context) ([]Subfield, error) {
	n := f.Degree()
	if n == 1 || zp.IsPrime(uint64(n)) {
		return nil, nil
	}
	if f = f.Center().Field; f.subfields != nil {
		return f.subfields, nil
	}
	pairs := sumOf(0, 1).images(n, perm.SymmetricGenerators(n))
	orbit, err := f.orbits(ctx, pairs)
	if err != nil {
		return nil, err
	}
	subfields := []Subfield{}
	for _, labels := range partitions(n, pairs, classes(orbit)) {
		s, err := f.subfield(ctx, classes(labels))
		if err != nil {
			return nil, err
		}
		subfields = append(subfields, s)
	}
	slices.SortFunc(subfields, func(a, b Subfield) int {
		return cmp.Or(a.Field.Poly.Compare(b.Field.Poly), slices.Compare(a.Blocks[0], b.Blocks[0]))
	})
	f.subfields = subfields
	return subfields, nil
}

// partitions returns, as labels of the n points, the components of all unions of
// orbits of pairs, except the finest and the coarsest partition.
func partitions(n int, pairs []invariant, orbits [][]int) [][]int {
	found := [][]int{perm.Identity(n)}
	for k := 0; k < len(found); k++ {
		for _, orbit := range orbits {
			labels := slices.Clone(found[k])
			for _, j := range orbit {
				keep, drop := labels[pairs[j][0].roots[0]], labels[pairs[j][1].roots[0]]
				for i, label := range labels {
					if label == drop {
						labels[i] = keep
					}
				}
			}
			labels = renumber(labels)
			known := slices.ContainsFunc(found, func(l []int) bool { return slices.Equal(l, labels) })
			if !known && slices.Max(labels) > 0 {
				found = append(found, labels)
			}
		}
	}
	return found[1:]
}

// subfield returns the field of the sums over the blocks. The group permutes
// these distinct numbers transitively, so their resolvent is irreducible.
func (f *Field) subfield(ctx context.Context, blocks [][]int) (Subfield, error) {
	sums := make([]invariant, len(blocks))
	for k, block := range blocks {
		sums[k] = sumOf(block...)
	}
	v, err := f.separate(ctx, sums)
	if err != nil {
		return Subfield{}, err
	}
	p, err := v.resolvent(ctx)
	if err != nil {
		return Subfield{}, err
	}
	return Subfield{(&Field{Poly: p, Roots: v}).Center().Field, blocks}, nil
}

// blockOf returns the number of each root's block.
func (s Subfield) blockOf() []int {
	labels := make([]int, len(s.Blocks)*len(s.Blocks[0]))
	for k, block := range s.Blocks {
		for _, i := range block {
			labels[i] = k
		}
	}
	return labels
}

func leastFactor(n int) int {
	p := 2
	for n%p != 0 {
		p++
	}
	return p
}

// isPowerOf reports whether n > 0 is a power of p, 1 included.
func isPowerOf(p, n int) bool {
	for n%p == 0 {
		n /= p
	}
	return n == 1
}
