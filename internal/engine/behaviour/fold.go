package behaviour

import (
	"context"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// A Fold collects entries that cover the same information sets, and drops those that are proved to
// lie in another. One whose beliefs have a range of their own stays.
type Fold struct {
	// Final says that no stem above will absorb the parts, so that entries which differ only in
	// their beliefs may be joined whatever they pay.
	Final     bool
	kept      []*indexed
	bySupport map[sketch][]*indexed
	dropped   int
}

// An indexed entry finds what it says of each set.
type indexed struct {
	Entry
	sets      map[int]place
	dimension int
	// support has a bit for each action that may be played. Many actions share bits.
	support sketch
	dropped bool
}

type sketch [16]uint64

// A place holds the actions that may be played at a set, or none if it is left open. It is
// simplex number at of a part, or else a choice.
type place struct {
	actions []int
	part    *Part
	at      int
}

func index(e Entry) *indexed {
	x := &indexed{Entry: e, sets: map[int]place{}, dimension: e.dimension()}
	for _, c := range e.Choices {
		x.sets[c.Set] = place{actions: c.Actions}
	}
	for _, p := range e.Parts {
		for k, s := range p.simplices {
			if s.set != stem.None {
				x.sets[s.set] = place{p.played(k), p, k}
			}
		}
	}
	for set, own := range x.sets {
		for _, a := range own.actions {
			bit := (5*set + a) % (64 * len(x.support))
			x.support[bit/64] |= 1 << (bit % 64)
		}
	}
	return x
}

// Len returns the number of entries.
func (f *Fold) Len() int { return len(f.kept) - f.dropped }

// Entries returns those that are left, in the order in which they came.
func (f *Fold) Entries() (entries []Entry) {
	for _, x := range f.kept {
		if !x.dropped {
			entries = append(entries, x.Entry)
		}
	}
	return entries
}

// maxCompared is the number of entries beyond which a new one is compared only with those of its
// own support. It is a limit on work.
const maxCompared = 2000

// Add adds an entry. Once ctx has ended it proves little, and may keep one twice.
func (f *Fold) Add(ctx context.Context, e Entry) {
	added := index(e)
	if f.bySupport == nil {
		f.bySupport = map[sketch][]*indexed{}
	}
	rivals := f.bySupport[added.support]
	if len(f.kept) <= maxCompared {
		rivals = f.kept
	}
	for _, other := range rivals {
		if other.dropped || !added.isWithin(ctx, other, false) {
			continue
		}
		switch equal := other.isWithin(ctx, added, false); {
		case !equal && !added.hasFreeBeliefs(other), added.isWithin(ctx, other, true):
			return
		case !equal || other.isWithin(ctx, added, true):
		case f.join(other, added), f.Final && added.dimension == 0:
			return
		}
	}
	for _, other := range rivals {
		if !other.dropped && other.isWithin(ctx, added, false) && (!other.hasFreeBeliefs(added) || other.isWithin(ctx, added, true)) {
			other.dropped = true
			f.dropped++
		}
	}
	f.kept, f.bySupport[added.support] = append(f.kept, added), append(f.bySupport[added.support], added)
}

// hasFreeBeliefs reports whether x has a choice of beliefs in a part that y lacks.
func (x *indexed) hasFreeBeliefs(y *indexed) bool {
	return slices.ContainsFunc(x.Parts, func(p *Part) bool {
		return !slices.Contains(y.Parts, p) && len(p.others)+len(p.parameters(p.isFreeBelief)) > 0
	})
}

// join gives x the beliefs of y as further cases, if it can. Both have the same profiles.
func (f *Fold) join(x, y *indexed) bool {
	if len(x.Parts) != len(y.Parts) || x.Payoffs == nil && !f.Final {
		return false
	}
	joined := x.Entry
	joined.Parts = slices.Clone(x.Parts)
	differing := 0
	for k, p := range x.Parts {
		q := y.Parts[k]
		if p == q {
			continue
		}
		moves := p.parameters(p.isFreeMove)
		same := slices.EqualFunc(moves, q.parameters(q.isFreeMove), func(v, w int) bool {
			s, t := p.simplices[p.simplexOf(v)], q.simplices[q.simplexOf(w)]
			return v == w && s.set == t.set && s.members[v-s.first] == t.members[w-t.first]
		})
		if differing++; differing > 1 || !same || !p.separable || !q.separable || !slices.Equal(p.setsOffPath(), q.setsOffPath()) {
			return false
		}
		joined.Parts[k] = new(*p)
		joined.Parts[k].others = slices.Concat(p.others, []*Part{q}, q.others)
	}
	*x = *index(joined)
	return true
}
