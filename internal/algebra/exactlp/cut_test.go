package exactlp

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// cornersOf returns the vertices of a face, and leaves it as it is.
func cornersOf(t *testing.T, d *Dictionary) (corners [][]*big.Rat) {
	var walker Dictionary
	walker.Set(d)
	walker.VisitVertices(t.Context(), func() { corners = append(corners, vertex(&walker)) })
	return corners
}

// signsAt counts the corners at which a constant plus coefficients·x is negative, zero and positive.
func signsAt(corners [][]*big.Rat, form []*big.Int) (counts [3]int) {
	for _, x := range corners {
		counts[1+dot(form, slices.Concat([]*big.Rat{big.NewRat(1, 1)}, x)).Sign()]++
	}
	return counts
}

func TestCutsAgreeWithVertices(t *testing.T) {
	for seed := range uint64(100) {
		r, ctx := rand.New(rand.NewPCG(seed, 3)), t.Context()
		d := polyhedron(t, integers(4, 1, 1, 1))
		var cuts [][]*big.Int
		var slacks []int
		for range 6 {
			size := seed % 5
			form := []*big.Int{draw(r, size, -2), draw(r, size, -2), draw(r, size, -2), draw(r, size, -2)}
			want := signsAt(cornersOf(t, d), form)[2] > 0
			if d.Exceeds(ctx, form[0], form[1:]) != want {
				t.Fatalf("seed %d: that %v is positive somewhere is %v", seed, form, want)
			}
			if want {
				cuts, slacks = append(cuts, form), append(slacks, d.Cut(ctx, form[0], form[1:]))
			}
		}
		before := vertices(t, d)
		for k, slack := range slacks {
			signs := signsAt(cornersOf(t, d), cuts[k])
			// A facet in three dimensions has at least three corners.
			if dropped := d.DropIfImplied(ctx, slack); signs[0] > 0 || !dropped && signs[1] < 3 || !slices.Equal(before, vertices(t, d)) {
				t.Fatalf("seed %d: %v has the signs %v, and dropped is %v", seed, cuts[k], signs, dropped)
			}
		}
	}
}

func TestRaise(t *testing.T) {
	// x ≤ y ≤ x and z ≤ x − y, so that z and the three slacks are zero, and x and y have no limit.
	for v, want := range []bool{true, true, false, false, false, false} {
		d := polyhedron(t, integers(0, 1, -1, 0), integers(0, -1, 1, 0), integers(0, -1, 1, 1))
		if d.Raise(t.Context(), v) != want || d.IsAlwaysZero(v) == want {
			t.Errorf("that variable %d can be positive is %v", v, want)
		}
	}
}
