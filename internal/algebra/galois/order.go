package galois

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A resolvent that serves only to find an order is skipped beyond this degree, or
// if its coefficients would together be longer than this many bits. Factoring it
// would take more than seconds.
const (
	maxResolventDegree = 240
	maxResolventBits   = 1 << 20
)

// findOrder tries to prove the group's order and generators: as a wreath product, from the
// kernel of an action on blocks, or by listing its elements.
func (f *Field) findOrder(ctx context.Context, g *Group, subfields []Subfield, samples []witness) error {
	if err := g.orderByWreath(ctx, subfields, samples); g.Order != nil || err != nil {
		return err
	}
	colours, err := f.pairOrbits(ctx)
	if colours == nil {
		return err
	}
	for _, s := range slices.Backward(subfields) {
		if err := f.orderByKernel(ctx, g, s, colours, samples); err != nil {
			return err
		}
		if g.Order != nil {
			return g.name(ctx, f.Degree(), subfields)
		}
	}
	elements, err := f.listByTuples(ctx, colours)
	if elements == nil {
		return err
	}
	g.notef("Resolvents for longer and longer lists of roots give the images of the list of all roots: there are %d.",
		len(elements))
	g.list(elements)
	return g.name(ctx, f.Degree(), subfields)
}

// orderByWreath proves the order if the group holds a transposition. The conjugates
// of that join the roots into the smallest blocks, and generate all permutations
// within them. So the group is the wreath product S_m wr T, where T is the group
// of the largest subfield.
func (g *Group) orderByWreath(ctx context.Context, subfields []Subfield, samples []witness) error {
	k := slices.IndexFunc(samples, func(w witness) bool { return w.hasCycleAsPower(2) })
	if k < 0 || len(subfields) == 0 {
		return nil
	}
	s := subfields[len(subfields)-1]
	top, err := s.Field.Group(ctx)
	if err != nil || top.Order == nil {
		return err
	}
	m, n := len(s.Blocks[0]), len(s.blockOf())
	g.Order = bigint.Mul(top.Order, bigint.Pow(new(big.Int).MulRange(1, int64(m)), len(s.Blocks)))
	for _, t := range top.Generators {
		lift := make(perm.Perm, n)
		for b, block := range s.Blocks {
			for j, i := range block {
				lift[i] = s.Blocks[t[b]][j]
			}
		}
		g.Generators = append(g.Generators, lift)
	}
	g.Generators = append(g.Generators, perm.FromCycles(n, s.Blocks[0][:2]))
	bottom := "C2"
	if m > 2 {
		bottom, g.Generators = "S"+strconv.Itoa(m), append(g.Generators, perm.FromCycles(n, s.Blocks[0]))
	}
	g.Name = combine(bottom, "wr", top.Name)
	g.notef("%v, so the group swaps two roots and fixes the others. Hence it holds every permutation within "+
		"each of the %d blocks of %d roots, and permutes the blocks as the subfield's group does.", samples[k], len(s.Blocks), m)
	return nil
}

// pairOrbits colours each ordered pair of roots by its orbit. It returns nil if
// that is too much work.
func (f *Field) pairOrbits(ctx context.Context) (perm.Colouring, error) {
	n := f.Degree()
	pairs := tupleOf(0, 1).images(n, perm.SymmetricGenerators(n))
	orbit, err := f.affordableOrbits(ctx, pairs)
	if orbit == nil {
		return nil, err
	}
	colours := make(perm.Colouring, n)
	for i := range colours {
		colours[i] = make([]int, n)
	}
	for k, pair := range pairs {
		colours[pair[0].roots[0]][pair[1].roots[0]] = 1 + orbit[k]
	}
	return colours, nil
}

// affordableOrbits is orbits for linear invariants, or nil beyond the limits.
func (f *Field) affordableOrbits(ctx context.Context, list []invariant) ([]int, error) {
	p, rootBits := f.Center().Field.Poly, 0
	for k := range p.Degree() {
		rootBits = max(rootBits, p[k].BitLen()/(p.Degree()-k))
	}
	if d := len(list); d > maxResolventDegree || d*d*rootBits > maxResolventBits {
		return nil, nil
	}
	return f.orbits(ctx, list)
}

// A blockKernel holds what is known of the kernel K of the group's action on a subfield's
// blocks.
type blockKernel struct {
	Subfield
	top *Group
	// even says that all elements are even, and parityOfBlocks that each has the parity of
	// its action on the blocks. In both cases K is even.
	even, parityOfBlocks bool
}

// orderByKernel proves the order if two bounds on K meet. The upper one is the group
// of the colouring's symmetries that keep each block and have a possible parity.
func (f *Field) orderByKernel(ctx context.Context, g *Group, s Subfield, colours perm.Colouring, samples []witness) error {
	top, err := s.Field.Group(ctx)
	if err != nil || top.Order == nil {
		return err
	}
	q := blockKernel{Subfield: s, top: top}
	lower, block := q.leastKernel(samples), s.blockOf()
	symmetries, upper := colours.Symmetries(block)
	if upper.Cmp(new(big.Int).Lsh(lower, 1)) > 0 {
		return nil
	}
	disc, err := f.Poly.DiscriminantContext(ctx)
	if err != nil {
		return err
	}
	q.even, q.parityOfBlocks = isSquare(disc), isSquare(bigint.Mul(disc, s.Field.Poly.Discriminant()))
	all := perm.Generate(len(block), symmetries)
	kernel := all.Subgroup(func(p perm.Perm) bool { return q.allows(p, true) })
	if int64(len(kernel)) != lower.Int64() {
		return nil
	}
	// The group has a lift of t, and any other allowed one differs from it within K.
	for _, t := range top.Generators {
		lift, _ := colours.Symmetry(func(i, j int) bool { return t[block[i]] == block[j] })
		k := slices.IndexFunc(all, func(p perm.Perm) bool { return q.allows(p.Then(lift), t.IsEven()) })
		g.Generators = append(g.Generators, all[k].Then(lift))
	}
	g.Generators = append(g.Generators, kernel.Generators()...)
	g.Order = bigint.Mul(top.Order, lower)
	g.notef("A subfield of degree %d has a group of order %v. The number of elements that act trivially on it is %v: "+
		"the orbits on pairs of roots and the discriminants allow no more, and Frobenius elements prove so many.",
		len(s.Blocks), top.Order, lower)
	return nil
}

// allows reports whether p has a parity that an element of the group can have.
func (q blockKernel) allows(p perm.Perm, evenOnBlocks bool) bool {
	return (!q.even || p.IsEven()) && (!q.parityOfBlocks || p.IsEven() == evenOnBlocks)
}

// leastKernel returns a divisor of the order of K. An element to the power of its
// order on the blocks lies in K. If that power swaps within just two blocks of two
// roots, and the blocks are permuted primitively, then its conjugates generate
// every even number of such swaps.
func (q blockKernel) leastKernel(samples []witness) *big.Int {
	lower, k := big.NewInt(1), len(q.Blocks)
	pairs := len(q.Blocks[0]) == 2 && len(q.top.Subfields) == 0
	for _, w := range samples {
		onBlocks, ok := zp.NewField(w.prime).DegreePattern(q.Field.Poly)
		if !ok {
			continue
		}
		power := perm.CycleType(onBlocks).Order()
		order := w.cycles.Order() / power
		if pairs && w.cycles.Fixed(power) == 2*(k-2) {
			order = 1 << (k - 1)
		}
		lower = bigint.LCM(lower, big.NewInt(int64(order)))
	}
	return lower
}

// listByTuples lists the group, unless a resolvent on the way is too large. It
// keeps the orbit of the tuple of the first k roots, and finds that of the first
// k+1 among the continuations that keep the orbits of all pairs.
func (f *Field) listByTuples(ctx context.Context, colours perm.Colouring) (perm.Group, error) {
	tuples := perm.Group{{}}
	var choices []int // the positions that earlier ones do not determine
	for k := range colours {
		var longer perm.Group
		for _, t := range tuples {
			for j := range colours {
				if colours.Continues(t, j) {
					longer = append(longer, append(slices.Clone(t), j))
				}
			}
		}
		if len(longer) > len(tuples) {
			choices = append(choices, k)
		}
		if len(longer) > len(tuples) && k >= 2 {
			list := make([]invariant, len(longer))
			for j, t := range longer {
				list[j] = tupleOf(choices...).rename(t)
			}
			orbit, err := f.affordableOrbits(ctx, list)
			if orbit == nil {
				return nil, err
			}
			// The tuples are in dictionary order, so the identity is first.
			members := classes(orbit)[0]
			for j, member := range members {
				longer[j] = longer[member]
			}
			if longer = longer[:len(members)]; len(longer) == len(tuples) {
				choices = choices[:len(choices)-1]
			}
		}
		tuples = longer
	}
	return tuples, nil
}

// name names a group of known order, if it is cyclic, dihedral, affine of prime
// degree, or the product of the groups of two subfields that generate the field.
func (g *Group) name(ctx context.Context, n int, subfields []Subfield) error {
	if g.Order.Cmp(big.NewInt(int64(n*(n-1)))) <= 0 {
		g.Name = familiarName(perm.Generate(n, g.Generators))
	}
	for k, a := range subfields {
		for _, b := range subfields[:k] {
			if g.Name != "" || !a.complements(b) {
				continue
			}
			first, err := b.Field.Group(ctx)
			if err != nil {
				return err
			}
			second, err := a.Field.Group(ctx)
			if err != nil {
				return err
			}
			if first.Order != nil && second.Order != nil && bigint.Mul(first.Order, second.Order).Cmp(g.Order) == 0 {
				g.Name = combine(first.Name, "x", second.Name)
			}
		}
	}
	return nil
}

func familiarName(g perm.Group) string {
	n := g.Degree()
	k := slices.IndexFunc(g, func(p perm.Perm) bool { return len(p.Type()) == 1 })
	switch {
	case k < 0:
		return ""
	case len(g) == n:
		return "C" + strconv.Itoa(n)
	case len(g) == 2*n && slices.ContainsFunc(g, func(p perm.Perm) bool { return slices.Equal(g[k].Then(p).Then(g[k]), p) }):
		return "D" + strconv.Itoa(n)
	case zp.IsPrime(uint64(n)) && isSolvable(g):
		return "F" + strconv.Itoa(len(g))
	}
	return ""
}

// complements reports whether two subfields generate the whole field.
func (s Subfield) complements(t Subfield) bool {
	block := t.blockOf()
	return !slices.ContainsFunc(s.Blocks[0][1:], func(i int) bool { return block[i] == block[s.Blocks[0][0]] })
}

// combine joins two names by an operator. It returns "" if either is unknown.
func combine(left, operator, right string) string {
	if left == "" || right == "" {
		return ""
	}
	enclose := func(name string) string {
		if strings.Contains(name, " ") && (operator != "x" || strings.ContainsAny(name, "w:")) {
			return "(" + name + ")"
		}
		return name
	}
	return enclose(left) + " " + operator + " " + enclose(right)
}
