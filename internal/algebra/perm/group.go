package perm

import (
	"maps"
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
	byOrder := map[int][]Perm{}
	for _, p := range slices.SortedFunc(slices.Values(g), slices.Compare) {
		order := p.Type().Order()
		byOrder[order] = append(byOrder[order], p)
	}
	var candidates []Perm // the largest order first
	for _, order := range slices.Backward(slices.Sorted(maps.Keys(byOrder))) {
		candidates = append(candidates, byOrder[order]...)
	}
	generators, _ := generateFrom(g.Degree(), candidates)
	return generators
}

// generateFrom returns the group on n points that the candidates generate, and those of
// them that the earlier ones do not.
func generateFrom(n int, candidates []Perm) (generators []Perm, g Group) {
	g = Group{Identity(n)}
	reached := map[string]bool{g[0].key(): true}
	for _, c := range candidates {
		if !reached[c.key()] {
			generators = append(generators, c)
			g = Generate(n, generators)
			for _, p := range g {
				reached[p.key()] = true
			}
		}
	}
	return generators, g
}

// derived returns the commutator subgroup. The commutators of all elements with
// the generators generate it.
func (g Group) derived() Group {
	var commutators []Perm
	for _, s := range g.Generators() {
		for _, p := range g {
			commutators = append(commutators, p.Inverse().Then(s.Inverse()).Then(p).Then(s))
		}
	}
	_, d := generateFrom(g.Degree(), commutators)
	return d
}

// Solvable reports whether g is solvable. If so, it returns the last term of the
// derived series before the trivial group, which is abelian and normal in g.
func (g Group) Solvable() (last Group, ok bool) {
	// Each round that goes on has a smaller group.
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
