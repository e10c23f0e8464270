// Package cad finds a rational point in every connected component of an open set
// that polynomial inequalities define. It builds only the cells of full
// dimension of a cylindrical algebraic decomposition (McCallum, 1993;
// Strzeboński, 2000), so it needs no algebraic numbers.
//
// Take irreducible polynomials in x₁, …, xₙ. Above a connected set on which
// their leading coefficients in xₙ, discriminants and pairwise resultants do not
// vanish, their real roots in xₙ are simple, distinct and continuous. The roots
// cut the cylinder into bands, on each of which every polynomial keeps its sign.
// So the samples in n−1 variables, each extended by one number from every gap
// between the roots, meet all bands. The bands are dense, so each open component
// holds one.
package cad

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A Region is the open set of values of Vars that lie in the domain, make every
// polynomial in Positive positive, and none in NonZero zero.
type Region struct {
	// NumVars is the number of variables of the polynomials, of which only Vars
	// may occur.
	NumVars  int
	Vars     []int
	Domain   bernstein.Domain
	Positive []mpoly.Poly
	NonZero  []mpoly.Poly
}

// Samples calls visit with at least one point of each connected component of
// the region, simple numbers first, until visit returns true. A point has a
// value for each of r.Vars and zero elsewhere. No polynomial may be zero.
func Samples(m *budget.Meter, r Region, visit func(at []*big.Rat) (stop bool, err error)) error {
	levels, ok, err := project(m, r)
	if !ok || err != nil {
		return err
	}
	_, err = lift(m, levels, slices.Repeat([]*big.Rat{new(big.Rat)}, r.NumVars), visit)
	return err
}

// A level holds the polynomials whose last variable to be chosen is v.
type level struct {
	v int
	// borders are those whose roots bound the bands.
	borders []mpoly.Poly
	// positive are those that a sample must make positive.
	positive []mpoly.Poly
}

// A projection holds the conditions and borders in the variables that are not yet
// eliminated.
type projection struct {
	meter    *budget.Meter
	n        int
	vars     []int
	domain   bernstein.Domain
	borders  []mpoly.Poly
	positive []mpoly.Poly
	// empty says that the region is proved to have no point.
	empty bool
}

// project returns the levels in the order of lifting, or false if the region is
// plainly empty.
func project(m *budget.Meter, r Region) (levels []level, ok bool, err error) {
	p := &projection{meter: m, n: r.NumVars, vars: slices.Clone(r.Vars), domain: r.Domain}
	for _, f := range r.Positive {
		p.require(f)
	}
	if err := p.addBorders(r.NonZero...); err != nil {
		return nil, false, err
	}
	for len(p.vars) > 0 && !p.empty {
		l, err := p.eliminate(p.next())
		if err != nil {
			return nil, false, err
		}
		levels = append(levels, l)
	}
	slices.Reverse(levels)
	return levels, !p.empty, nil
}

// require adds the condition f > 0.
func (p *projection) require(f mpoly.Poly) {
	switch sign := p.domain.Sign(f); {
	case f.IsZero() || sign < 0:
		p.empty = true
	case sign == 0:
		p.positive = addNew(p.positive, f.Primitive())
	}
}

func addNew(polys []mpoly.Poly, f mpoly.Poly) []mpoly.Poly {
	if slices.ContainsFunc(polys, f.Equal) {
		return polys
	}
	return append(polys, f)
}

// addBorders adds the factors that may vanish in the domain.
func (p *projection) addBorders(polys ...mpoly.Poly) error {
	for _, f := range polys {
		if p.domain.Sign(f) != 0 {
			continue
		}
		factors, err := mfactor.Factors(p.meter, f)
		if err != nil {
			return err
		}
		for _, g := range factors {
			if len(factors) == 1 || p.domain.Sign(g) == 0 {
				p.borders = addNew(p.borders, g)
			}
		}
	}
	return nil
}

// next returns the variable whose elimination promises the smallest polynomials.
func (p *projection) next() int {
	cost := func(v int) []int {
		bounds, highest, total := 1, 0, 0
		if p.isBounded(v) {
			bounds = 0
		}
		for _, f := range slices.Concat(p.borders, p.positive) {
			if d := f.Degree(v); d > 0 {
				highest, total = max(highest, d), total+d*f.TotalDegree()
			}
		}
		return []int{bounds, highest, total, -v}
	}
	return slices.MinFunc(p.vars, func(v, w int) int { return slices.Compare(cost(v), cost(w)) })
}

// isBounded reports whether v is subject only to plain lower and upper bounds.
func (p *projection) isBounded(v int) bool {
	return !slices.ContainsFunc(p.borders, func(f mpoly.Poly) bool { return f.Degree(v) > 0 }) &&
		!slices.ContainsFunc(p.positive, func(f mpoly.Poly) bool {
			return f.Degree(v) > 1 || f.Degree(v) == 1 && p.domain.Sign(mfactor.Lead(f, v)) == 0
		})
}

// take removes and returns the polynomials in which v occurs.
func take(polys *[]mpoly.Poly, v int) []mpoly.Poly {
	holds := func(f mpoly.Poly) bool { return f.Degree(v) > 0 }
	taken := slices.DeleteFunc(slices.Clone(*polys), func(f mpoly.Poly) bool { return !holds(f) })
	*polys = slices.DeleteFunc(*polys, holds)
	return taken
}

// eliminate returns the level of v and leaves what it implies for the others.
func (p *projection) eliminate(v int) (level, error) {
	bounded := p.isBounded(v)
	l := level{v: v, positive: take(&p.positive, v)}
	if !bounded {
		if err := p.addBorders(l.positive...); err != nil {
			return l, err
		}
		l.borders = take(&p.borders, v)
	} else {
		l.borders = slices.Clone(l.positive)
	}
	if group := p.domain.Group(v); group != nil {
		walls := []mpoly.Poly{mpoly.Var(p.n, v), bernstein.Remainder(p.n, group)}
		l.borders, l.positive = append(l.borders, walls...), append(l.positive, walls...)
	}
	p.vars = slices.DeleteFunc(p.vars, func(w int) bool { return w == v })
	p.domain = p.domain.Within(func(w int) bool { return w != v })
	switch {
	case len(p.vars) == 0:
		return l, nil
	case bounded:
		return l, p.compareBounds(l)
	}
	return l, p.separateRoots(l)
}

// compareBounds requires each lower bound of the level to be below each upper
// one, as in Fourier–Motzkin elimination. The region then lies in a single band,
// above exactly these points, and needs no other border.
func (p *projection) compareBounds(l level) error {
	var lower, upper [][]mpoly.Poly
	for _, f := range l.positive {
		if coeffs := f.Coeffs(l.v); p.domain.Sign(coeffs[1]) > 0 {
			lower = append(lower, coeffs)
		} else {
			upper = append(upper, coeffs)
		}
	}
	for _, f := range lower {
		for _, g := range upper {
			a, err := mfactor.Mul(p.meter, f[1], g[0])
			if err != nil {
				return err
			}
			b, err := mfactor.Mul(p.meter, g[1], f[0])
			if err != nil {
				return err
			}
			if err := p.meter.Spend(int64(signCost*len(a.Terms()) + len(p.positive))); err != nil {
				return err
			}
			p.require(a.Sub(b))
		}
	}
	return nil
}

// signCost is the charge, for each term, of testing a sign in the domain.
const signCost = 10

// separateRoots adds the borders off which the level's roots stay apart.
func (p *projection) separateRoots(l level) error {
	for k, f := range l.borders {
		found := []mpoly.Poly{mfactor.Lead(f, l.v)}
		if f.Degree(l.v) > 1 {
			d, err := mfactor.Discriminant(p.meter, f, l.v)
			if err != nil {
				return err
			}
			found = append(found, d)
		}
		for _, g := range l.borders[:k] {
			r, err := mfactor.Resultant(p.meter, f, g, l.v)
			if err != nil {
				return err
			}
			if err := p.meter.Spend(int64(signCost*len(r.Terms()) + len(p.borders))); err != nil {
				return err
			}
			found = append(found, r)
		}
		if err := p.addBorders(found...); err != nil {
			return err
		}
	}
	return nil
}
