package zerodim

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A Found orbit is proved to solve a system, and its parameter is a known
// linear form in its coordinates.
type Found struct {
	*Orbit
	form    mpoly.Poly
	regular bool // whether the system's Jacobian matrix is square and proved invertible
}

// Find returns orbits of at most maxDegree points that are proved to solve eqs.
//
// It looks among the solutions of narrowed, a system that implies eqs and may
// have further variables before theirs, which theirs must determine. It works
// modulo primes, from the one with the given number on. Unless that one is
// unlucky it finds all such orbits, or returns [ErrInfinite] if narrowed has
// infinitely many solutions, but neither is proved.
func Find(meter *budget.Meter, eqs, narrowed []mpoly.Poly, maxDegree, prime int) ([]Found, error) {
	auxiliary := narrowed[0].NumVars() - eqs[0].NumVars()
	// Only finitely many primes are unlucky, and each draws on the meter.
	for ; ; prime++ {
		m, err := newModel(meter, narrowed, auxiliary, prime)
		var found []Found
		if err == nil {
			found, err = m.orbits(meter, eqs, maxDegree)
		}
		if !errors.Is(err, groebner.ErrUnlucky) {
			return found, err
		}
	}
}

// orbits lifts the model, splits it into orbits and proves that those of at
// most maxDegree points solve eqs. No two of them share a point.
func (m *model) orbits(meter *budget.Meter, eqs []mpoly.Poly, maxDegree int) ([]Found, error) {
	if m.first == nil {
		return nil, nil
	}
	if small, err := m.hasSmallOrbit(meter, maxDegree); !small {
		return nil, err
	}
	ctx := meter.Context()
	lifted, err := m.sampler(ctx).lift(meter, maxMisses)
	if err != nil {
		return nil, err
	}
	whole := &Orbit{parametrisation: kronecker(lifted[0].Num.Primitive(), lifted[1:])} // not yet irreducible
	factors, err := factor.Over(ctx, whole.minPoly)
	if err != nil {
		return nil, err
	}
	var list []Found
	for _, f := range factors {
		if f.Poly.Degree() > maxDegree {
			continue
		}
		part, err := whole.restrict(meter, f.Poly)
		if err != nil {
			return nil, err
		}
		found := Found{Orbit: newOrbit(part), form: m.formPoly()}
		if err := found.prove(meter, eqs); err != nil {
			return nil, err
		}
		list = append(list, found)
	}
	return list, nil
}

// samples returns the polynomials that are lifted: the modulus P, and x·P′ for each
// coordinate x from number first on.
func (m *image) samples(first int) []zp.Poly {
	polys, derivative := []zp.Poly{m.modulus}, m.field.Derivative(m.modulus)
	for _, x := range m.coords[first:] {
		polys = append(polys, m.ring.Mul(x, derivative))
	}
	return polys
}

// kronecker returns the parametrisation with the coordinates nums/g′, where g is f made
// monic.
func kronecker(f poly.Poly, nums []poly.Rat) parametrisation {
	p := parametrisation{minPoly: f, den: f.Derivative()}
	for _, n := range nums {
		ratio := new(big.Rat).SetFrac(f.Lead(), n.Den)
		p.coords = append(p.coords, poly.Rat{Num: n.Num.Scale(ratio.Num()), Den: ratio.Denom()})
	}
	return p
}

// restrict guesses the parametrisation of the points at the roots of a factor.
func (o *Orbit) restrict(meter *budget.Meter, f poly.Poly) (parametrisation, error) {
	if f.Degree() == o.Degree() {
		return o.parametrisation, nil
	}
	if f.Degree() == 1 {
		return parametrisation{f, o.coords, o.den}, nil
	}
	cost := int64(o.NumVars()+4) * int64(o.Degree()+8) * int64(o.Degree()+8)
	lifted, err := o.sampler(cost, func(m *image) []zp.Poly {
		part, _ := newImage(m.field, m.field.Monic(m.field.Reduce(f)), m.coords, zp.Poly{1})
		return part.samples(0)
	}).lift(meter, 0)
	if err != nil {
		return parametrisation{}, err
	}
	return kronecker(f, lifted[1:]), nil
}

// formPoly returns the parameter in terms of the variables that are not auxiliary.
func (m *model) formPoly() mpoly.Poly {
	n := m.vars - m.auxiliary
	form := mpoly.Zero(n)
	for v, weight := range m.form[m.auxiliary:] {
		form = form.Add(mpoly.Var(n, v).Scale(big.NewInt(weight)))
	}
	return form
}

// prove checks that a guessed orbit solves eqs and has its form as the parameter. It also
// records whether the solutions are regular, and if so the bounds on their heights.
func (o *Found) prove(meter *budget.Meter, eqs []mpoly.Poly) error {
	if err := meter.Spend(budget.Words(o.vanishesCost(eqs))); err != nil {
		return err
	}
	solves, err := o.Vanishes(meter.Context(), eqs...)
	if err != nil {
		return err
	}
	if !solves || !o.isParameter(o.form) {
		return groebner.ErrUnlucky
	}
	if v, ok := variable(o.form); ok {
		o.coordPolys.known.Store(v, o.minPoly)
	}
	if len(eqs) != o.NumVars() {
		return nil
	}
	var m *image
	// Only finitely many primes have no image.
	for k := 0; m == nil; k++ {
		m = o.image(k)
	}
	o.regular = m.regular(eqs)
	if o.rational == nil && o.regular && !slices.ContainsFunc(m.coords, func(x zp.Poly) bool { return len(x) == 0 }) {
		_, o.heights = bezout(eqs)
	}
	return nil
}

// isParameter decides whether a linear form in the coordinates equals t.
func (p parametrisation) isParameter(form mpoly.Poly) bool {
	gap := p.den.Mul(poly.FromInts(0, -1)).Rat() // the form less t, times the denominator
	for _, t := range form.Terms() {
		c := p.coords[slices.Index(t.Exp, 1)]
		gap = gap.Add(poly.Rat{Num: c.Num.Scale(t.Coeff), Den: c.Den})
	}
	return p.minPoly.Divides(gap.Num)
}

// regular reports whether elimination shows that the Jacobian determinant of as
// many equations as variables is a unit.
func (m *image) regular(eqs []mpoly.Poly) bool {
	rows := slices.Collect(slices.Chunk(m.run(compile(slices.Concat(mpoly.Jacobian(eqs)...)...)), len(eqs)))
	for k := range rows {
		at := slices.IndexFunc(rows[k:], func(row []zp.Poly) bool { return len(row[k]) > 0 })
		if at < 0 {
			return false
		}
		rows[k], rows[k+at] = rows[k+at], rows[k]
		inverse, ok := m.field.InvMod(rows[k][k], m.modulus)
		if !ok {
			return false
		}
		for _, row := range rows[k+1:] {
			ratio := m.ring.Mul(row[k], inverse)
			for j := k + 1; j < len(row); j++ {
				row[j] = m.field.SubPoly(row[j], m.ring.Mul(ratio, rows[k][j]))
			}
		}
	}
	return true
}

// An Isolated root is a real solution that is proved to be the only one in some
// region around it.
type Isolated interface {
	// Enclose returns a box around the root with sides of at most 2^−bits.
	Enclose(bits uint) []interval.Real
	// Isolates reports whether the box lies within the region.
	Isolates(box []interval.Real) bool
}

// Locate decides whether a root of the orbit's system is one of its points.
//
// If the orbit's polynomial changes sign on an interval, the orbit has a real
// point in that interval's box. If the box lies in the root's region, that
// point is the root.
func (o Found) Locate(ctx context.Context, root Isolated) (point RealPoint, ok bool, err error) {
	parameter := valueEnclosures(root.Enclose, o.form, big.NewInt(1))
	// If the root is a point of the orbit, the box shrinks to it, and so into its region. If not,
	// its parameter is no zero of the polynomial or gives another point, and narrow intervals show
	// either.
	for bits := uint(firstBits); ctx.Err() == nil; bits *= 2 {
		t, prec := parameter(bits), bits+guardBits
		if !o.minPoly.EvalInterval(t, prec).ContainsZero() {
			return RealPoint{}, false, nil
		}
		box, ok := o.box(t, prec)
		if !ok {
			continue
		}
		if !slices.EqualFunc(box, root.Enclose(bits), interval.Real.Overlaps) {
			return RealPoint{}, false, nil
		}
		if root.Isolates(box) && o.minPoly.SignAt(t.Lo())*o.minPoly.SignAt(t.Hi()) <= 0 {
			return o.At(qbar.RootIn(o.minPoly, parameter)), true, nil
		}
	}
	return RealPoint{}, false, ctx.Err()
}
