package perm

import (
	"cmp"
	"slices"
)

// A Group lists all elements of a permutation group on at most 256 points.
type Group []Perm

// Generate returns the group on n points that the permutations generate.
func Generate(n int, generators []Perm) Group {
	return OrbitOf(Identity(n), generators, Perm.Then, Perm.key)
}

// OrbitOf returns start and then its other images under the group that the permutations
// generate. Two images are the same if their keys are.
func OrbitOf[T any, K comparable](start T, generators []Perm, act func(T, Perm) T, key func(T) K) []T {
	orbit, seen := []T{start}, map[K]bool{key(start): true}
	for k := 0; k < len(orbit); k++ {
		for _, s := range generators {
			if image := act(orbit[k], s); !seen[key(image)] {
				seen[key(image)] = true
				orbit = append(orbit, image)
			}
		}
	}
	return orbit
}

// Degree returns the number of points.
func (g Group) Degree() int { return len(g[0]) }

// Subgroup returns the elements that pass the test, which must form a group.
func (g Group) Subgroup(keep func(Perm) bool) Group {
	return slices.DeleteFunc(slices.Clone(g), func(p Perm) bool { return !keep(p) })
}

// Generators returns a few elements that generate g. The choice depends on the
// set of elements alone.
func (g Group) Generators() []Perm {
	type ranked struct {
		p     Perm
		order int
	}
	candidates := make([]ranked, len(g))
	for k, p := range g {
		candidates[k] = ranked{p, p.Type().Order()}
	}
	slices.SortFunc(candidates, func(a, b ranked) int {
		return cmp.Or(b.order-a.order, slices.Compare(a.p, b.p))
	})
	var generators []Perm
	reached := Group{Identity(g.Degree())}.set()
	for _, c := range candidates {
		if !reached[c.p.key()] {
			generators = append(generators, c.p)
			reached = Generate(g.Degree(), generators).set()
		}
	}
	return generators
}

func (g Group) set() map[string]bool {
	set := make(map[string]bool, len(g))
	for _, p := range g {
		set[p.key()] = true
	}
	return set
}

// derived returns the commutator subgroup. The commutators of all elements with
// the generators generate it.
func (g Group) derived() Group {
	var generators []Perm
	d := Group{Identity(g.Degree())}
	reached := d.set()
	for _, s := range g.Generators() {
		for _, p := range g {
			if c := p.Inverse().Then(s.Inverse()).Then(p).Then(s); !reached[c.key()] {
				generators = append(generators, c)
				d = Generate(g.Degree(), generators)
				reached = d.set()
			}
		}
	}
	return d
}

// Solvable reports whether g is solvable. If so, it returns the last term of the
// derived series before the trivial group, which is abelian and normal in g.
func (g Group) Solvable() (last Group, ok bool) {
	for {
		switch d := g.derived(); len(d) {
		case 1:
			return g, true
		case len(g):
			return nil, false
		default:
			g = d
		}
	}
}
