package groebner

import (
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A Basis is the reduced Gröbner basis of an ideal. It never changes.
type Basis struct {
	// Polys are primitive, with positive leading coefficients, and come by
	// rising leading monomial.
	Polys []mpoly.Poly
	Order Order
	Staircase
}

// A Draft holds polynomials that are proved to lie in an ideal and that are,
// unless a prime was unlucky, its reduced Gröbner basis. So the ideal's
// solutions are among theirs, and their staircase is an upper bound.
type Draft struct {
	Polys []mpoly.Poly
	Staircase

	order  Order
	input  []mpoly.Poly
	proved bool
}

// guideThreshold is the size of a matrix, in rows times columns, from which a prime picks
// the rows to reduce. That makes a large draft faster and its verification slower, as
// BenchmarkGuide shows. Smaller systems are cheap without a guide, and then need no
// verification.
const guideThreshold = 4000

// Compute returns the reduced Gröbner basis of the ideal that polynomials in so
// many variables generate. Like every function here that takes a meter, it
// fails only when the meter does.
func Compute(meter *budget.Meter, vars int, ps []mpoly.Poly, order Order) (*Basis, error) {
	draft, err := NewDraft(meter, vars, ps, order)
	if err != nil {
		return nil, err
	}
	return draft.Verify(meter)
}

// NewDraft is the first, and often much the cheaper, half of [Compute].
func NewDraft(meter *budget.Meter, vars int, ps []mpoly.Poly, order Order) (*Draft, error) {
	return newDraft(meter, vars, ps, order, &exact{guide: &modular{field: zp.Nth(0)}, guideThreshold: guideThreshold})
}

func newDraft(meter *budget.Meter, vars int, ps []mpoly.Poly, order Order, r *exact) (*Draft, error) {
	e := r.engine(meter, vars, order, ps)
	if err := e.complete(len(e.supports)); err != nil {
		return nil, err
	}
	d := &Draft{Staircase: e.staircase(), order: order, input: ps}
	for _, poly := range e.basis {
		d.Polys = append(d.Polys, r.export(e, poly))
	}
	d.proved = !r.skipped || d.Empty()
	return d, nil
}

// engine returns an engine whose first polynomials are the nonzero ones of ps.
func (r *exact) engine(meter *budget.Meter, vars int, order Order, ps []mpoly.Poly) *engine {
	e := &engine{table: newTable(vars, order), meter: meter, reducer: r}
	for _, p := range ps {
		if !p.IsZero() {
			r.coeffs = append(r.coeffs, e.load(p))
		}
	}
	return e
}

func (r *exact) export(e *engine, poly int) mpoly.Poly {
	terms := make([]mpoly.Term, len(e.supports[poly]))
	for k, m := range e.supports[poly] {
		terms[k] = mpoly.Term{Coeff: r.coeffs[poly][k], Exp: slices.Clone(e.exp(m))}
	}
	return mpoly.FromTerms(e.vars, terms)
}

// Verify proves the draft a Gröbner basis of its ideal, or completes it to one.
func (d *Draft) Verify(meter *budget.Meter) (*Basis, error) {
	b := &Basis{d.Polys, d.order, d.Staircase}
	if d.proved {
		return b, nil
	}
	missed, err := b.Reduce(meter, d.input...)
	if err != nil {
		return nil, err
	}
	checked, err := newDraft(meter, d.vars, append(missed, d.Polys...), d.order, &exact{})
	if err != nil {
		return nil, err
	}
	return checked.Verify(meter)
}

// Reduce returns the normal form of each polynomial, made primitive with a
// positive leading coefficient. It is zero just for the members of the ideal.
func (b *Basis) Reduce(meter *budget.Meter, ps ...mpoly.Poly) ([]mpoly.Poly, error) {
	r := &exact{}
	e := r.engine(meter, b.vars, b.Order, slices.Concat(b.Polys, ps))
	var rows []multiple
	for poly := range e.supports {
		if poly < len(b.Polys) {
			e.basis = append(e.basis, poly)
		} else {
			rows = append(rows, multiple{poly, 0})
		}
	}
	results, err := e.step(normalForms, rows, nil)
	if err != nil {
		return nil, err
	}
	forms := slices.Clone(ps)
	for k, p := range ps {
		if !p.IsZero() {
			forms[k], results = r.export(e, results[0]), results[1:]
		}
	}
	return forms, nil
}

// shift returns the renaming that adds by to the numbers of so many variables.
func shift(vars, by int) []int {
	to := make([]int, vars)
	for v := range to {
		to[v] = v + by
	}
	return to
}

// Saturate returns the [Grevlex] basis of the polynomials that some power of by
// multiplies into the ideal. Its solutions are the closure of the ideal's
// solutions at which by is not zero.
func Saturate(meter *budget.Meter, ps []mpoly.Poly, by mpoly.Poly) (*Basis, error) {
	vars := by.NumVars()
	whole, err := Compute(meter, vars+1, WithInverses(ps, by), Eliminating(1))
	if err != nil {
		return nil, err
	}
	b := &Basis{Staircase: Staircase{vars: vars}}
	for j, lead := range whole.leads {
		if lead[0] == 0 { // free of the variable for 1/by
			b.Polys, b.leads = append(b.Polys, whole.Polys[j].Rename(vars, shift(vars+1, -1))), append(b.leads, lead[1:])
		}
	}
	return b, nil
}

// WithInverses returns the polynomials with, for each unit, a new variable
// before the others and a polynomial which says that this variable is
// 1/unit. A unit with fewer variables is taken to be in the last ones.
func WithInverses(ps []mpoly.Poly, units ...mpoly.Poly) []mpoly.Poly {
	all := slices.Concat(ps, units)
	vars := all[0].NumVars() + len(units)
	for k, p := range all {
		all[k] = p.Rename(vars, shift(p.NumVars(), vars-p.NumVars()))
		if k >= len(ps) {
			all[k] = all[k].Mul(mpoly.Var(vars, k-len(ps))).Sub(mpoly.Int(vars, 1))
		}
	}
	return all
}
