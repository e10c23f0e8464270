package exactlp

import (
	"context"
	"math"
	"slices"
)

// Basis returns the basic variables.
func (d *Dictionary) Basis() []int { return slices.Clone(d.basic) }

// Enter follows the edge on which the nonbasic variable v grows, and returns the
// variable that leaves the basis. The face must be bounded. Ties are broken by the
// lexicographic rule for start, an earlier [Dictionary.Basis].
func (d *Dictionary) Enter(ctx context.Context, v int, start []int) (left int) {
	s, _ := d.place[v].column()
	r := d.leavingLexicographically(ctx, s, start)
	left = d.basic[r]
	d.pivot(ctx, r, s)
	return left
}

// leavingLexicographically is the ratio test on the simple polytope that results if the
// k-th variable of start, an earlier basis, may fall to −εᵏ. There are no ties,
// and a row exists because the polytope is bounded.
func (d *Dictionary) leavingLexicographically(ctx context.Context, s int, start []int) int {
	best := -1
	for r := range d.basic {
		if d.at(r, s).sign() > 0 && (best < 0 || !d.isStopped(ctx) && d.leavesBefore(r, best, s, start)) {
			best = r
		}
	}
	return best
}

// leavesBefore compares the perturbed ratios of rows i and j. Different rows differ
// under some variable of start, so the loop ends within it.
func (d *Dictionary) leavesBefore(i, j, s int, start []int) bool {
	order := d.compareRatios(i, j, 0, s)
	for k := 0; order == 0; k++ {
		switch p := d.place[start[k]]; p {
		case inRow(i):
			order = 1
		case inRow(j):
			order = -1
		default:
			if c, ok := p.column(); ok {
				order = d.compareRatios(i, j, c, s)
			}
		}
	}
	return order < 0
}

// VisitVertices moves d to each vertex of its face, which must be bounded, and calls
// visit there once, until ctx ends.
func (d *Dictionary) VisitVertices(ctx context.Context, visit func()) {
	d.VisitVerticesWithin(ctx, math.MaxInt, func() bool { visit(); return true })
}

// VisitVerticesWithin also gives up when visit returns false, or when it needs more than maxBases
// bases, of which a vertex has at least one. It reports whether it saw all vertices.
//
// It walks, depth first, the edges of the perturbed face of leavingLexicographically,
// and enters no basis twice. These edges connect all its vertices, and each true
// vertex is the limit of one.
func (d *Dictionary) VisitVerticesWithin(ctx context.Context, maxBases int, visit func() bool) bool {
	if ctx.Err() != nil || !visit() {
		return false
	}
	if len(d.nonbasic) == 1 {
		return true
	}
	start := d.Basis()
	basis := make(variableSet, len(d.place)/8+1)
	for _, v := range start {
		basis.flip(v)
	}
	bases := map[string]bool{string(basis): true}
	vertices := map[string]bool{string(d.positiveVariables()): true}

	type step struct{ r, s int }
	var path []step
	exchange := func(r, s int) {
		basis.flip(d.basic[r])
		basis.flip(d.nonbasic[s])
	}
	for s := 1; ctx.Err() == nil; s++ {
		if s == len(d.nonbasic) {
			if len(path) == 0 {
				return true
			}
			back := path[len(path)-1]
			path, s = path[:len(path)-1], back.s
			exchange(back.r, s)
			d.pivot(ctx, back.r, s)
			continue
		}
		r := d.leavingLexicographically(ctx, s, start)
		exchange(r, s)
		if bases[string(basis)] {
			exchange(r, s)
			continue
		}
		bases[string(basis)] = true
		if len(bases) > maxBases || !d.pivot(ctx, r, s) {
			return false
		}
		path, s = append(path, step{r, s}), 0
		if vertex := string(d.positiveVariables()); !vertices[vertex] {
			vertices[vertex] = true
			if !visit() {
				return false
			}
		}
	}
	return false
}

// A variableSet has one bit for each variable.
type variableSet []byte

func (s variableSet) flip(v int) { s[v/8] ^= 1 << (v % 8) }

// positiveVariables returns the basic variables that are positive at the vertex,
// which tell it from the face's other vertices.
func (d *Dictionary) positiveVariables() variableSet {
	set := make(variableSet, len(d.place)/8+1)
	for _, v := range d.basic {
		if d.IsPositive(v) {
			set.flip(v)
		}
	}
	return set
}
