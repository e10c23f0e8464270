package galois

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/perm"
)

// A family is all the structures of one kind on a set of roots.
type family struct {
	// noun names the structures, in the plural.
	noun    string
	members []invariant
	// leastOrder is the least order of a group that the family can cut down, after
	// the earlier families have.
	leastOrder int
}

// families returns the structures on n ≤ 7 roots whose orbits, with the parity,
// determine a transitive group.
func families(n int) []family {
	all := func(noun string, f invariant, leastOrder int) family {
		return family{noun, f.images(n, perm.SymmetricGenerators(n)), leastOrder}
	}
	const pairs = "ordered pairs of roots"
	switch n {
	case 4:
		return []family{all(pairs, tupleOf(0, 1), 0)}
	case 5:
		pentagon := symmetrize(perm.TransitiveGroups(5)[1], 0, 1)
		return []family{all("pentagons on the roots", pentagon, 0), all(pairs, tupleOf(0, 1), 10)}
	case 6:
		line := symmetrize(perm.TransitiveGroups(6)[13], 0, 0, 1, 1, 2, 4)
		return []family{all(pairs, tupleOf(0, 1), 0), all("ways to see the roots as a projective line", line, 48)}
	case 7:
		return []family{all("sets of three roots", sumOf(0, 1, 2), 0)}
	}
	return nil
}

// symmetrize returns the sum of the images of a product of roots under a group.
func symmetrize(t perm.Transitive, roots ...int) invariant {
	return slices.Concat(invariant{{1, roots}}.images(t.Degree, t.Generators())...)
}

// keeping returns the elements of h that keep each member in its orbit.
func (fam family) keeping(h perm.Group, orbit []int) perm.Group {
	if slices.Min(orbit) == slices.Max(orbit) {
		return h
	}
	position := map[string]int{}
	for k, f := range fam.members {
		position[f.key()] = k
	}
	return h.Subgroup(func(p perm.Perm) bool {
		for k, f := range fam.members {
			if orbit[position[f.rename(p).key()]] != orbit[k] {
				return false
			}
		}
		return true
	})
}

// closures returns, for each block of at most 7 roots, the permutations of its
// positions that keep the Galois group's orbits on the block's families. The even
// or all of them are the permutations that the Galois group induces there.
func (f *Field) closures(ctx context.Context, blocks [][]int) (groups []perm.Group, evidence []string, err error) {
	m := len(blocks[0])
	groups = slices.Repeat([]perm.Group{perm.Generate(m, perm.SymmetricGenerators(m))}, len(blocks))
	for _, fam := range families(m) {
		if len(groups[0]) < fam.leastOrder {
			break
		}
		var list []invariant
		for _, block := range blocks {
			for _, member := range fam.members {
				list = append(list, member.rename(block))
			}
		}
		orbit, err := f.orbits(ctx, list)
		if err != nil {
			return nil, nil, err
		}
		for k, size := 0, len(fam.members); k < len(blocks); k++ {
			groups[k] = fam.keeping(groups[k], orbit[k*size:(k+1)*size])
		}
		evidence = append(evidence, orbitEvidence(fam.noun, orbit))
	}
	return groups, evidence, nil
}

func orbitEvidence(noun string, orbit []int) string {
	var sizes []int
	for _, members := range classes(orbit) {
		sizes = append(sizes, len(members))
	}
	slices.Sort(sizes)
	if len(sizes) == 1 {
		return fmt.Sprintf("The resolvent for the %d %s is irreducible, so the group moves each of these to every other.",
			len(orbit), noun)
	}
	return fmt.Sprintf("The resolvent for the %d %s has factors of degrees %s, which are the group's orbits on them.",
		len(orbit), noun, listInts(sizes))
}

// smallGroup returns the group of a field of degree 2 to 7.
func (f *Field) smallGroup(ctx context.Context) (*Group, error) {
	groups, evidence, err := f.closures(ctx, [][]int{perm.Identity(f.Degree())})
	if err != nil {
		return nil, err
	}
	even, parity, err := f.parity(ctx)
	if err != nil {
		return nil, err
	}
	elements := groups[0]
	if even {
		elements = elements.Subgroup(perm.Perm.IsEven)
	}
	t, ok := perm.Identify(elements)
	if !ok {
		return nil, fmt.Errorf("internal error: no transitive group of degree %d has order %d", f.Degree(), len(elements))
	}
	g := &Group{Name: t.Name, Label: t.Label(), Evidence: append(evidence, parity)}
	g.notef("Of all transitive groups of degree %d, only %s fits these facts.", t.Degree, t.Label())
	g.list(elements)
	return g, nil
}

// list records all elements of the group, and what follows from them.
func (g *Group) list(elements perm.Group) {
	g.elements, g.Generators, g.Order = elements, elements.Generators(), big.NewInt(int64(len(elements)))
	if g.Solvability != Unknown {
		return
	}
	if isSolvable(elements) {
		g.conclude(Solvable, "Taking commutators repeatedly leads to the trivial group, so the group is solvable.")
	} else {
		g.conclude(NotSolvable, "Taking commutators repeatedly never leads to the trivial group, so the group is not solvable.")
	}
}
