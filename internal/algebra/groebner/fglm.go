package groebner

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
)

var errNotFinite = errors.New("the ideal has infinitely many solutions")

// A relation says that form is the normal form of the polynomial that value stands for, such
// as a power of one element. Both are always scaled alike.
type relation struct {
	form, value mpoly.Poly
}

// A span finds linear dependencies among polynomials modulo an ideal.
type span struct {
	meter *budget.Meter
	wider *Basis     // with one more, last variable that records scaling
	rows  []relation // whose forms have distinct first terms, falling
}

func (b *Basis) newSpan(meter *budget.Meter) *span {
	wider := &Basis{Order: b.Order, Staircase: Staircase{vars: b.vars + 1}}
	for _, p := range b.Polys {
		wider.Polys = append(wider.Polys, p.Rename(b.vars+1, nil))
	}
	return &span{meter: meter, wider: wider}
}

// times returns the product of two relations. Reduction scales its result; the
// extra variable, which no basis element touches, shows by how much.
func (s *span) times(r, by relation) (relation, error) {
	n := by.form.NumVars()
	forms, err := s.wider.Reduce(s.meter, r.form.Mul(by.form).Rename(n+1, nil).Add(mpoly.Var(n+1, n)))
	if err != nil {
		return relation{}, err
	}
	parts := forms[0].Coeffs(n)
	scale, _ := parts[1].Constant()
	return relation{parts[0].Rename(n, nil), r.value.Mul(by.value).Scale(scale)}.primitive(), nil
}

func (r relation) primitive() relation {
	content := r.value.Content()
	for _, t := range r.form.Terms() {
		content.GCD(nil, nil, content, t.Coeff)
	}
	form, _ := r.form.DivExact(mpoly.Const(r.form.NumVars(), content))
	value, _ := r.value.DivExact(mpoly.Const(r.value.NumVars(), content))
	return relation{form, value}
}

// add takes in a relation. If its form depends on the earlier ones, add returns
// the member of the ideal that shows this.
func (s *span) add(r relation) (member mpoly.Poly, found bool, err error) {
	for !r.form.IsZero() {
		first := r.form.Terms()[0]
		at, found := slices.BinarySearchFunc(s.rows, first.Exp, func(row relation, exp []int) int {
			return slices.Compare(exp, row.form.Terms()[0].Exp)
		})
		if !found {
			s.rows = slices.Insert(s.rows, at, r)
			return mpoly.Poly{}, false, nil
		}
		row := s.rows[at]
		ratio := new(big.Rat).SetFrac(first.Coeff, row.form.Terms()[0].Coeff)
		terms := int64(len(r.form.Terms()) + len(r.value.Terms()) + gcdCost)
		if err := s.meter.Spend(8 * terms * budget.Product(first.Coeff.BitLen(), ratio.Denom().BitLen())); err != nil {
			return mpoly.Poly{}, false, err
		}
		r = relation{
			r.form.Scale(ratio.Denom()).Sub(row.form.Scale(ratio.Num())),
			r.value.Scale(ratio.Denom()).Sub(row.value.Scale(ratio.Num())),
		}.primitive()
	}
	return r.value, true, nil
}

// Eliminant returns the polynomial u of least degree for which u(p) lies in an
// ideal with finitely many solutions. Its roots are the values of p at them.
func (b *Basis) Eliminant(meter *budget.Meter, p mpoly.Poly) (poly.Poly, error) {
	if !b.Finite() {
		return nil, errNotFinite
	}
	if b.Empty() {
		return poly.FromInts(1), nil
	}
	s := b.newSpan(meter)
	power := relation{mpoly.Int(b.vars, 1), mpoly.Int(1, 1)}
	// The quotient has finite dimension, so some power depends on the earlier ones.
	for {
		member, found, err := s.add(power)
		if found || err != nil {
			u, _ := member.Univariate(0)
			return u.Primitive(), err
		}
		if power, err = s.times(power, relation{p, mpoly.Var(1, 0)}); err != nil {
			return nil, err
		}
	}
}

// Convert returns the basis of the same ideal for another order. With finitely
// many solutions that takes only linear algebra (Faugère, Gianni, Lazard and
// Mora): each monomial, in rising order, either is independent of the earlier
// ones modulo the ideal or leads a new basis element.
func (b *Basis) Convert(meter *budget.Meter, order Order) (*Basis, error) {
	if !b.Finite() || b.Empty() {
		return Compute(meter, b.vars, b.Polys, order)
	}
	type candidate struct {
		parent relation
		by     mpoly.Poly
		exp    []int
	}
	s, one := b.newSpan(meter), mpoly.Int(b.vars, 1)
	converted := &Basis{Order: order, Staircase: Staircase{vars: b.vars}}
	for queue := []candidate{{relation{one, one}, one, make([]int, b.vars)}}; len(queue) > 0; {
		next := slices.MinFunc(queue, func(x, y candidate) int { return order.compare(x.exp, y.exp) })
		r, err := s.times(next.parent, relation{next.by, next.by})
		if err != nil {
			return nil, err
		}
		member, found, err := s.add(r)
		if err != nil {
			return nil, err
		}
		if found {
			converted.Polys, converted.leads = append(converted.Polys, order.normal(member)), append(converted.leads, next.exp)
		}
		for v := 0; v < b.vars && !found; v++ {
			exp := slices.Clone(next.exp)
			exp[v]++
			queue = append(queue, candidate{r, mpoly.Var(b.vars, v), exp})
		}
		queue = slices.DeleteFunc(queue, func(c candidate) bool { return slices.Equal(c.exp, next.exp) || !converted.has(c.exp) })
	}
	return converted, nil
}

// normal returns the primitive multiple of p with a positive leading coefficient.
func (o Order) normal(p mpoly.Poly) mpoly.Poly {
	if slices.MaxFunc(p.Terms(), func(a, b mpoly.Term) int { return o.compare(a.Exp, b.Exp) }).Coeff.Sign() < 0 {
		p = p.Neg()
	}
	return p.Primitive()
}

// Radical returns the basis of the ideal that has the same, finitely many
// solutions, each once. By Seidenberg's lemma it suffices to add each
// eliminant's square-free part.
func (b *Basis) Radical(meter *budget.Meter) (_ *Basis, err error) {
	for v := b.vars - 1; v >= 0 && err == nil; v-- {
		b, err = b.SquareFreeIn(meter, v)
	}
	return b, err
}

// SquareFreeIn is the step of [Basis.Radical] for variable v. It returns b itself
// if that variable's eliminant is square-free.
func (b *Basis) SquareFreeIn(meter *budget.Meter, v int) (*Basis, error) {
	x := mpoly.Var(b.vars, v)
	eliminant, err := b.Eliminant(meter, x)
	if err != nil {
		return nil, err
	}
	simple := eliminant.SquareFree()
	if simple.Degree() == eliminant.Degree() {
		return b, nil
	}
	// Horner's rule keeps the degree low, where a high power would make a huge
	// matrix. The value is the factor by which the form has been scaled.
	s, one := b.newSpan(meter), mpoly.Int(b.vars, 1)
	sum := relation{mpoly.Zero(b.vars), one}
	for _, c := range slices.Backward(simple) {
		if sum, err = s.times(sum, relation{x, one}); err != nil {
			return nil, err
		}
		sum.form = sum.form.Add(sum.value.Scale(c))
	}
	return Compute(meter, b.vars, append(slices.Clip(b.Polys), sum.form.Primitive()), b.Order)
}
