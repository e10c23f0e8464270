package semialg

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/cad"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// A Region is a set of values of parameters.
type Region struct {
	// Ranges holds, for each parameter, the intervals in one of which it lies. It
	// is empty for a parameter that only the Relations bound.
	Ranges [][]Range
	// Relations hold several parameters each.
	Relations []Relation

	// constraints says the same as both.
	constraints []Constraint
}

// A Relation says that a product of irreducible polynomials has one of the signs.
type Relation struct {
	Factors []mpoly.Poly
	Signs   Signs
}

// A Range is an interval, or one number if its ends are equal. A nil end is
// infinite.
type Range struct {
	Lower, Upper *Bound
}

// isNumber reports whether a range from [solver.ranges] is one number.
func (r Range) isNumber() bool { return r.Lower != nil && r.Lower == r.Upper }

// A Bound is an end of a [Range].
type Bound struct {
	Value    qbar.Real
	Included bool
}

// regionOf returns the region that the conditions define, without redundant ones.
func (s *solver) regionOf(vars []int, conds []condition) (Region, error) {
	conds, err := s.limited(s.meter.Left()/2).prune(vars, conds)
	if err != nil {
		return Region{}, err
	}
	r := Region{Ranges: make([][]Range, len(vars))}
	alone := make([][]condition, len(vars))
	for _, c := range conds {
		r.constraints = append(r.constraints, c.constraint())
		if own := c.variables(); len(own) == 1 {
			k := slices.Index(vars, own[0])
			alone[k] = append(alone[k], c)
			continue
		}
		relation := Relation{Signs: c.signs}
		for _, a := range c.atoms {
			relation.Factors = append(relation.Factors, a.poly)
		}
		r.Relations = append(r.Relations, relation)
	}
	for k, v := range vars {
		if len(alone[k]) == 0 {
			continue
		}
		if r.Ranges[k], err = s.ranges(v, alone[k]); err == nil && s.domain.Group(v) != nil {
			r.Ranges[k], err = s.withinUnit(r.Ranges[k])
		}
		if err != nil {
			return Region{}, err
		}
	}
	return r, nil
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
		at := zeros(s.n)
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
	if gaps = rationalGaps(crossings); gaps == nil {
		gaps, err = cad.Gaps(s.meter, polys)
	}
	return crossings, gaps, err
}

// rationalGaps returns a number before, between and after crossings that are all rational, or nil.
func rationalGaps(crossings []crossing) (gaps []*big.Rat) {
	for k, x := range crossings {
		value, ok := x.value.Rat()
		if !ok {
			return nil
		}
		if k == 0 {
			gaps = append(gaps, new(big.Rat).Sub(value, big.NewRat(1, 1)))
		} else {
			before, _ := crossings[k-1].value.Rat()
			gaps[k].Quo(gaps[k].Add(before, value), big.NewRat(2, 1))
		}
		gaps = append(gaps, new(big.Rat).Add(value, big.NewRat(1, 1)))
	}
	return gaps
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

// fixSigns returns the same set with each factor of an inequality that is
// proved to keep its sign made a condition of its own.
func (s *solver) fixSigns(p problem) (problem, error) {
	unsigned := slices.DeleteFunc(slices.Clone(p.conds), func(c condition) bool {
		return c.isEquation() || len(c.atoms) == 1 && c.signs != NonZero
	})
	for _, a := range distinctAtoms(unsigned) {
		for _, signs := range []Signs{Positive, Negative} {
			if kept, err := s.isEmpty(p.with(a.is(anySign&^signs)), questionLimit); err != nil {
				return p, err
			} else if kept {
				p, _ = p.with(a.is(signs)).simplify()
				break
			}
		}
	}
	return p, nil
}

// standalone returns the set that the conditions alone define in the variables. Its domain
// has those simplices of the solver's whose walls are all among the conditions.
func (s *solver) standalone(vars []int, conds []condition) problem {
	isStated := func(wall Constraint) bool {
		return slices.ContainsFunc(conds, func(c condition) bool {
			return c.isLinear() && !c.signs.Has(0) && c.signs != NonZero && c.positive().Equal(wall.Poly)
		})
	}
	p := problem{vars: vars, conds: conds}
	for _, group := range s.domain.Within(func(v int) bool { return slices.Contains(vars, v) }) {
		walls := each(Positive, bernstein.Domain{group}.Walls(s.n)...)
		if !slices.ContainsFunc(walls, func(wall Constraint) bool { return !isStated(wall) }) {
			p.domain = append(p.domain, group)
		}
	}
	return p
}

// prune drops, one by one and the most involved first, the conditions that are
// proved to follow from the others.
func (s *solver) prune(vars []int, conds []condition) ([]condition, error) {
	conds = slices.Clone(conds)
	slices.SortStableFunc(conds, func(c, d condition) int { return slices.Compare(c.complexity(), d.complexity()) })
	if (problem{conds: conds}).isTangled() {
		s = s.limited(tangledLimit)
	}
	center := s.guesser(problem{domain: s.domain, vars: vars}.within(vars)).nextFloats()
	for k := len(conds) - 1; k >= 0; k-- {
		others := slices.Concat(conds[:k], conds[k+1:])
		if redundant, err := s.isRedundant(conds[k], others, center); err != nil {
			return nil, err
		} else if redundant {
			conds = others
		}
	}
	return conds, nil
}

// isRedundant reports whether c was proved to follow from other conditions, which have a
// solution. Most conditions do not, and one descent from the start suggests as much.
func (s *solver) isRedundant(c condition, others []condition, start []float64) (bool, error) {
	// Conditions that are not linked to c have no say. Each round but the last adds a variable.
	vars := c.variables()
	for before := 0; len(vars) > before; {
		before = len(vars)
		vars = condition{atoms: distinctAtoms(append(involving(others, vars), c))}.variables()
	}
	others = involving(others, vars)
	if needed, err := s.descend(append(slices.Clip(others), c.negated()), vars, slices.Clone(start), widestMargin); needed || err != nil {
		return false, ignoreSpent(err)
	}
	return s.isEmpty(s.standalone(vars, others).with(c.negated()), questionLimit)
}

// involving returns the conditions in which one of the variables occurs.
func involving(conds []condition, vars []int) []condition {
	return slices.DeleteFunc(slices.Clone(conds), func(c condition) bool {
		return !slices.ContainsFunc(c.atoms, func(a *atom) bool {
			return slices.ContainsFunc(a.vars, func(v int) bool { return slices.Contains(vars, v) })
		})
	})
}

// complexity orders conditions as a reader would like them: equations, then by
// degree and length.
func (c condition) complexity() []int {
	f, kind := c.constraint().Poly, 1
	switch c.signs {
	case Zero:
		kind = 0
	case NonZero:
		kind = 2
	}
	return []int{kind, f.TotalDegree(), len(c.variables()), len(f.Terms())}
}
