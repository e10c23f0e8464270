package semialg

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/cad"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// A Range is an interval, or one number if its ends are equal. A nil end is
// infinite.
type Range struct {
	Lower, Upper *Bound
}

// A Bound is an end of a [Range].
type Bound struct {
	Value    qbar.Real
	Included bool
}

// A crossing is a real root of an atom in one variable.
type crossing struct {
	value qbar.Real
	atom  *atom
}

// ranges returns, in rising order, the largest intervals on which conditions in
// the one variable v hold.
func (s *solver) ranges(v int, conds []condition) ([]Range, error) {
	crossings, gaps, err := s.crossings(v, conds)
	if err != nil {
		return nil, err
	}
	// holds tests the gap with the given sample, or the atom's root next to it.
	holds := func(sample *big.Rat, vanishing *atom) bool {
		at := make([]*big.Rat, s.n)
		at[v] = sample
		return !slices.ContainsFunc(conds, func(c condition) bool {
			if slices.Contains(c.atoms, vanishing) {
				return !c.signs.Has(0)
			}
			return !c.signs.Has(mfactor.SignAt(c.constraint().Poly, at))
		})
	}
	var ranges []Range
	var lower *Bound
	before := holds(gaps[0], nil)
	for k, x := range crossings {
		on, after := holds(gaps[k], x.atom), holds(gaps[k+1], nil)
		if end := (&Bound{x.value, on}); !before || !on || !after {
			if before {
				ranges = append(ranges, Range{lower, end})
			} else if on && !after {
				ranges = append(ranges, Range{end, end})
			}
			lower = end
		}
		before = after
	}
	if before {
		ranges = append(ranges, Range{lower, nil})
	}
	return ranges, nil
}

// crossings returns the roots of the conditions' atoms in rising order, and a
// number before, between and after them.
func (s *solver) crossings(v int, conds []condition) (crossings []crossing, gaps []*big.Rat, err error) {
	ctx := s.meter.Context()
	var polys []poly.Poly
	for _, a := range distinctAtoms(conds) {
		polys = append(polys, mfactor.Restrict(a.poly, v, nil))
		values, err := qbar.RootsOfIrreducible(ctx, polys[len(polys)-1])
		if err != nil {
			return nil, nil, err
		}
		for _, x := range values {
			crossings = append(crossings, crossing{x, a})
		}
	}
	if err := qbar.SortBy(crossings, func(a, b crossing) (int, error) { return a.value.Cmp(ctx, b.value) }); err != nil {
		return nil, nil, err
	}
	gaps, err = cad.Gaps(s.meter, polys)
	return crossings, gaps, err
}

// withinUnit drops the ranges that miss the interval from 0 to 1.
func (s *solver) withinUnit(ranges []Range) ([]Range, error) {
	ctx := s.meter.Context()
	beyond := func(b *Bound, limit int64, side int) bool {
		if b == nil {
			return false
		}
		order, _ := b.Value.Cmp(ctx, qbar.FromInt(limit)) // fails only if ctx ends
		return order == side || order == 0 && !b.Included
	}
	return slices.DeleteFunc(ranges, func(r Range) bool { return beyond(r.Lower, 1, +1) || beyond(r.Upper, 0, -1) }), ctx.Err()
}
