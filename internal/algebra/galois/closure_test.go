package galois

import (
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/perm"
)

// This is the finite check on which the proof for degrees up to 7 rests.
func TestOrbitsAndParityDetermineEveryTransitiveGroup(t *testing.T) {
	for n := 2; n <= perm.MaxTabulated; n++ {
		all := perm.Generate(n, perm.SymmetricGenerators(n))
		for _, want := range perm.TransitiveGroups(n) {
			h, generators := all, want.Generators()
			for _, fam := range families(n) {
				if len(h) >= fam.leastOrder {
					h = fam.keeping(h, orbitsUnder(fam, n, generators))
				}
			}
			if !slices.ContainsFunc(generators, func(p perm.Perm) bool { return !p.IsEven() }) {
				h = h.Subgroup(perm.Perm.IsEven)
			}
			if len(h) != want.Order {
				t.Errorf("%s has order %d, but %d permutations fit it", want.Label(), want.Order, len(h))
			}
		}
	}
}

func orbitsUnder(fam family, n int, generators []perm.Perm) []int {
	label := map[string]int{}
	orbit := make([]int, len(fam.members))
	for k, f := range fam.members {
		if _, ok := label[f.key()]; !ok {
			for _, image := range f.images(n, generators) {
				label[image.key()] = k
			}
		}
		orbit[k] = label[f.key()]
	}
	return orbit
}

func TestFamiliesHaveTheirSizes(t *testing.T) {
	for n, want := range map[int][]int{4: {12}, 5: {12, 20}, 6: {30, 6}, 7: {35}} {
		for k, fam := range families(n) {
			if len(fam.members) != want[k] {
				t.Errorf("there are %d %s in degree %d, want %d", len(fam.members), fam.noun, n, want[k])
			}
		}
	}
}
