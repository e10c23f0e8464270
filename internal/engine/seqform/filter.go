package seqform

import (
	"context"

	"github.com/exnash/exnash/internal/engine/paths"
	"github.com/exnash/exnash/internal/stem"
)

// maxKeptWords limits the memory of the dictionaries that a filter and those before it keep.
// Beyond it, patterns are decided from the last that was kept, which only takes longer.
const maxKeptWords = 1 << 24

// A filter holds faces in which all equilibria that fit its pattern lie, with their true losses.
type filter struct {
	*sequenceForm
	polyhedra *[2]polyhedron
	faces     *faces
	keptWords int
}

// NewFilter returns a filter that is exact on patterns whose path is decided. Off the path it
// heeds only what is Unplayed. It is nil unless the stem is exact, at most two players move in
// it, and its dictionaries fit, as they do up to 4000 actions. The only error is that of ctx.
func NewFilter(ctx context.Context, t *stem.Tree) (paths.Filter, error) {
	f, err := newFilter(ctx, t)
	if f == nil {
		return nil, err
	}
	return f, nil
}

func newFilter(ctx context.Context, t *stem.Tree) (*filter, error) {
	form, err := newSequenceForm(ctx, t)
	if form == nil {
		return nil, err
	}
	f := &filter{sequenceForm: form, polyhedra: new([2]polyhedron), faces: new(faces)}
	for i := range f.faces {
		p, face, err := newPolyhedron(ctx, form, i)
		if err != nil {
			return nil, err
		}
		f.polyhedra[i], f.faces[i] = p, *face
	}
	return f, nil
}

// Narrow implements [paths.Filter].
func (f *filter) Narrow(ctx context.Context, p stem.Pattern) (paths.Filter, error) {
	narrowed := f.narrow(ctx, p)
	if narrowed == nil {
		return nil, ctx.Err()
	}
	if narrowed.keptWords > maxKeptWords {
		return f, nil
	}
	return narrowed, nil
}

// narrow returns nil if no equilibrium fits the pattern, or ctx ends.
func (f *filter) narrow(ctx context.Context, p stem.Pattern) *filter {
	g := f.clone()
	_, onPath := f.tree.Path(p)
	for i, sets := range f.sets {
		for _, h := range sets {
			for s := h.first; s < h.end; s++ {
				if p[s-1] == stem.Unplayed && !g.restrict(ctx, i, s) || onPath[h.index] && p.IsBest(s-1) && !g.restrict(ctx, 1-i, s) {
					return nil
				}
			}
		}
	}
	// Each round but the last finds one more variable to be zero.
	for before := -1; before != g.countZeros(); {
		before = g.countZeros()
		for i := range g.faces {
			if !g.propagate(ctx, i) || !g.checkPlayed(ctx, i, p, onPath) || ctx.Err() != nil {
				return nil
			}
		}
	}
	g.keptWords += g.faces[0].Words() + g.faces[1].Words()
	return g
}

func (f *filter) clone() *filter {
	g := *f
	g.faces = new(faces)
	for i := range g.faces {
		g.faces[i].Set(&f.faces[i])
	}
	return &g
}

// restrict sets a sequence's variable in a side's face to zero, and reports whether it can be.
func (f *filter) restrict(ctx context.Context, side, s int) bool {
	return s != 0 && ctx.Err() == nil && f.faces[side].Restrict(ctx, f.polyhedra[side].variables[s])
}

func (f *filter) isZero(side, s int) bool {
	return s != 0 && f.faces[side].IsAlwaysZero(f.polyhedra[side].variables[s])
}

func (f *filter) countZeros() (n int) {
	for i := range f.faces {
		for s := range f.sequences() {
			if f.isZero(i, s) {
				n++
			}
		}
	}
	return n
}

// propagate sets to zero the variables of a side's face that are plainly so in every equilibrium:
// weights that follow a zero, losses at sets that the side avoids, and variables whose partner
// in the other face is positive. It reports whether some of the face is left.
func (f *filter) propagate(ctx context.Context, side int) bool {
	other := &f.faces[1-side]
	other.Simplify()
	for _, owner := range []int{side, 1 - side} {
		for _, h := range f.sets[owner] {
			zero := f.isZero(side, h.after)
			if owner != side {
				zero = f.avoids(side, h)
			}
			for s := h.first; s < h.end; s++ {
				if (zero || other.IsAlwaysPositive(f.polyhedra[1-side].variables[s])) && !f.restrict(ctx, side, s) {
					return false
				}
			}
		}
	}
	return true
}

// avoids reports whether a side is known never to lead to a set of the other.
func (f *filter) avoids(side int, h set) bool {
	for _, s := range h.reachedBy {
		if !f.isZero(side, s) {
			return false
		}
	}
	return true
}

// checkPlayed reports whether each Played action of a side on the path can have weight. The face
// is convex, so all then can at once. If one cannot, its set has to be ruled out, as it may be
// after an action that is Tied.
func (f *filter) checkPlayed(ctx context.Context, side int, p stem.Pattern, onPath []bool) bool {
	face, variables := &f.faces[side], f.polyhedra[side].variables
	var open []int
	for _, h := range f.sets[side] {
		for s := h.first; s < h.end; s++ {
			if onPath[h.index] && p[s-1] == stem.Played && !face.IsPositive(variables[s]) {
				open = append(open, s)
			}
		}
	}
	for _, s := range open {
		if ctx.Err() != nil || !face.Raise(ctx, variables[s]) && !f.restrict(ctx, side, f.after(s)) {
			return false
		}
	}
	return true
}
