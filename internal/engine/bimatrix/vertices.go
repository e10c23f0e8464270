package bimatrix

import (
	"context"
	"slices"
)

// visitVertices moves f to each of its vertices and calls visit there once,
// until ctx is done.
//
// It walks, depth first, the edges of the perturbed face of leavingLexically.
// These connect all its vertices, and each true vertex is the limit of one.
func (f *face) visitVertices(ctx context.Context, visit func()) {
	if ctx.Err() != nil {
		return
	}
	visit()
	if len(f.nonbasic) == 1 {
		return
	}
	start := slices.Clone(f.basic)
	basis := make(labelSet, len(f.place)/8+1)
	for _, label := range start {
		basis.flip(label)
	}
	bases := map[string]bool{string(basis): true}
	vertices := map[string]bool{string(f.positiveLabels()): true}

	type step struct{ r, s int }
	var path []step
	exchange := func(r, s int) {
		basis.flip(f.basic[r])
		basis.flip(f.nonbasic[s])
	}
	for s := 1; ctx.Err() == nil; s++ {
		if s == len(f.nonbasic) {
			if len(path) == 0 {
				return
			}
			back := path[len(path)-1]
			path, s = path[:len(path)-1], back.s
			exchange(back.r, s)
			f.pivot(ctx, back.r, s)
			continue
		}
		r := f.leavingLexically(ctx, s, start)
		exchange(r, s)
		if bases[string(basis)] {
			exchange(r, s)
			continue
		}
		bases[string(basis)] = true
		if !f.pivot(ctx, r, s) {
			return
		}
		path, s = append(path, step{r, s}), 0
		if vertex := string(f.positiveLabels()); !vertices[vertex] {
			vertices[vertex] = true
			visit()
		}
	}
}

// A labelSet has one bit for each label.
type labelSet []byte

func (s labelSet) flip(label int) { s[label/8] ^= 1 << (label % 8) }

// positiveLabels returns the basic variables that are positive at the vertex,
// which tell it from the face's other vertices.
func (f *face) positiveLabels() labelSet {
	set := make(labelSet, len(f.place)/8+1)
	for _, label := range f.basic {
		if f.isPositive(label) {
			set.flip(label)
		}
	}
	return set
}
