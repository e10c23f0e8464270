package galois

import (
	"context"
	"fmt"
	"slices"

	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// towerGroup proves what it can about a group of degree 8 to [MaxSubfieldDegree]
// that is not known to contain A_n.
func (f *Field) towerGroup(ctx context.Context, subfields []Subfield) (*Group, error) {
	g := &Group{}
	samples := slices.Collect(f.witnesses(ctx, manySamples))
	if len(subfields) == 0 {
		g.notef("There is no subfield, so the group is primitive.")
		g.refutePrimitive(f.Degree(), samples)
	} else if err := f.solvabilityBySubfield(ctx, g, subfields[len(subfields)-1]); err != nil {
		return nil, err
	}
	if err := f.solvabilityByDeflation(ctx, g); err != nil {
		return nil, err
	}
	if err := f.findOrder(ctx, g, subfields, samples); err != nil {
		return nil, err
	}
	if g.Order == nil {
		g.notef("Neither the subfields nor %d Frobenius elements settle the order.", len(samples))
	}
	return g, ctx.Err()
}

// refutePrimitive looks for a proof that a primitive group is not solvable.
//
// By a theorem of Galois a solvable one consists of affine maps of a vector space
// with n = p^d points, so each element fixes no point or an affine subspace. For
// n = 8 it lies in AΓL(1,8), which has no element of order 4.
func (g *Group) refutePrimitive(n int, samples []witness) {
	p := leastFactor(n)
	if !isPowerOf(p, n) {
		g.conclude(NotSolvable, fmt.Sprintf("The degree of a solvable primitive group is a power of a prime. "+
			"As %d is not, the group is not solvable.", n))
		return
	}
	for _, w := range samples {
		affine := n != 8 || w.cycles.Order()%4 != 0
		for k := 1; k <= n; k++ {
			fixed := w.cycles.Fixed(k)
			affine = affine && (fixed == 0 || isPowerOf(p, fixed))
		}
		if !affine {
			g.conclude(NotSolvable, fmt.Sprintf("%v. No solvable primitive group of degree %d has an element "+
				"with these cycle lengths, so the group is not solvable.", w, n))
			return
		}
	}
}

// solvabilityBySubfield decides solvability from a largest subfield. The group is solvable if
// and only if the subfield's is, and so is the group induced on one block, which
// is primitive.
func (f *Field) solvabilityBySubfield(ctx context.Context, g *Group, s Subfield) error {
	base, err := s.Field.Group(ctx)
	if err != nil {
		return err
	}
	k, m := len(s.Blocks), len(s.Blocks[0])
	g.notef("A largest subfield has degree %d, and its group%s is %v.", k, base.spacedName(), base.Solvability)
	local := Unknown
	switch {
	case base.Solvability == NotSolvable:
		g.conclude(NotSolvable, "That group is a quotient of the whole group, which is therefore not solvable.")
		return nil
	case m <= 4:
		local = Solvable
	case !isPowerOf(leastFactor(m), m):
		local = NotSolvable
	case m <= perm.MaxTabulated:
		groups, evidence, err := f.closures(ctx, s.Blocks)
		if err != nil {
			return err
		}
		g.notef("Within the %d blocks of %d roots: %s", k, m, evidence[0])
		if local = NotSolvable; isSolvable(groups[0]) {
			local = Solvable
		}
	}
	if local == NotSolvable || local == Solvable && base.Solvability == Solvable {
		g.conclude(local, fmt.Sprintf("The step of degree %d above that subfield has a primitive group that is %v, "+
			"so the whole group is %v.", m, local, local))
	}
	return nil
}

func isSolvable(g perm.Group) bool {
	_, ok := g.Solvable()
	return ok
}

// spacedName returns the group's name after a space, if it has one.
func (g *Group) spacedName() string {
	if g.Name == "" {
		return ""
	}
	return " " + g.Name
}

// An Affine identifies each block of a partition of the roots with a vector space
// over the field of P elements, so that the Galois group acts by affine maps.
type Affine struct {
	P int
	// Blocks[b][v] is the root at the vector whose coordinates are the digits of v
	// in base P.
	Blocks [][]int
}

// Affine returns an affine structure on the blocks of a subfield, or on all roots
// as one block, if it finds one. It does for blocks of 2, 3 or 4 roots; of 5 or 7
// if the group is solvable on them; and for a solvable primitive group whose
// elements were listed.
func (f *Field) Affine(ctx context.Context, blocks [][]int) (a Affine, ok bool, err error) {
	m := len(blocks[0])
	a = Affine{leastFactor(m), slices.Clone(blocks)}
	if m <= 4 {
		return a, true, nil // every permutation is affine
	}
	groups, err := f.primitiveGroups(ctx, blocks)
	for k, g := range groups {
		translations, solvable := g.Solvable()
		if !solvable {
			return Affine{}, false, nil
		}
		a.Blocks[k] = coordinatize(blocks[k], a.P, translations)
	}
	return a, groups != nil, err
}

// primitiveGroups returns primitive groups that contain those induced on the
// blocks and that the Galois group permutes, or nil if it knows none.
func (f *Field) primitiveGroups(ctx context.Context, blocks [][]int) ([]perm.Group, error) {
	m := len(blocks[0])
	if len(blocks) == 1 && isPowerOf(leastFactor(m), m) {
		g, err := f.Group(ctx)
		if err != nil || g.elements == nil || len(g.Subfields) > 0 {
			return nil, err
		}
		return []perm.Group{g.elements}, nil
	}
	if m > perm.MaxTabulated || !zp.IsPrime(uint64(m)) {
		return nil, nil
	}
	groups, _, err := f.closures(ctx, blocks)
	return groups, err
}

// coordinatize orders a block by the coordinates that a regular group of
// exponent p on its positions gives them.
func coordinatize(block []int, p int, translations perm.Group) []int {
	positions := []int{0}
	for _, t := range translations.Generators() {
		for k, span := 0, len(positions); k < span*(p-1); k++ {
			positions = append(positions, t[positions[k]])
		}
	}
	ordered := make([]int, len(block))
	for v, position := range positions {
		ordered[v] = block[position]
	}
	return ordered
}
