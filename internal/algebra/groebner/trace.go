package groebner

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// ErrUnlucky says that a prime divides a leading coefficient, or otherwise
// does not behave like the one that a trace was learnt on.
var ErrUnlucky = errors.New("unlucky prime")

// A Trace is the [Grevlex] basis of a system modulo one prime, with the record
// of how it was found. It belongs to one goroutine.
type Trace struct {
	Staircase
	engine   *engine
	recorder *recorder
	inputs   [][]*big.Int
}

// A recorder is a reducer that notes the rows that gave results.
type recorder struct {
	modular
	steps []traceStep
}

type traceStep struct {
	matrix  *matrix
	results [][]int32
	cost    int64
}

func (r *recorder) reduce(meter *budget.Meter, m *matrix) ([][]int32, error) {
	before := r.spent
	results, useful, err := r.eliminate(meter, m)
	cols := store(&r.coeffs, results)
	if len(results) > 0 {
		cost := (r.spent - before) / int64(len(m.rows)) * int64(len(results))
		if m.goal == echelon {
			m = m.only(useful)
		}
		r.steps = append(r.steps, traceStep{m, cols, cost})
	}
	return cols, err
}

// Learn computes the basis modulo a prime.
func Learn(meter *budget.Meter, vars int, ps []mpoly.Poly, field zp.Field) (*Trace, error) {
	t := &Trace{recorder: &recorder{modular: modular{field: field}}}
	t.engine = &engine{table: newTable(vars, Grevlex), meter: meter, reducer: t.recorder}
	// The constant 1 comes last, to make rows of single monomials.
	for _, p := range append(slices.Clone(ps), mpoly.Int(vars, 1)) {
		if p.IsZero() {
			continue
		}
		t.inputs = append(t.inputs, t.engine.load(p.Primitive()))
		if !t.recorder.load(t.inputs[len(t.inputs)-1]) {
			return nil, ErrUnlucky
		}
	}
	if err := t.engine.complete(len(t.inputs) - 1); err != nil {
		return nil, err
	}
	t.Staircase = t.engine.staircase()
	return t, nil
}

// A Plan computes a [Quotient] modulo any prime. Any number of goroutines may
// use it.
type Plan struct {
	inputs [][]*big.Int
	steps  []traceStep
	size   int
	// products[v][b] is variable v times monomial b of the staircase: a position
	// in the staircase or, from size on, a row of the last step. Only b = 0 is
	// there for a variable that is not a multiplier.
	products [][]int
	position []int // in the staircase, of each column of the last step
	first    *Quotient
	field    zp.Field
}

// Plan prepares the multiplication by some variables, for a staircase that is
// finite and not empty.
func (t *Trace) Plan(multipliers []int) (*Plan, error) {
	e, r := t.engine, t.recorder
	index := map[mono]int{}
	var stairs []mono
	for b, exp := range t.monomials() {
		stairs = append(stairs, e.intern(exp))
		index[stairs[b]] = b
	}
	p := &Plan{inputs: t.inputs, size: len(stairs), products: make([][]int, t.vars), field: r.field}
	one := len(t.inputs) - 1
	rows := []multiple{{one, 0}} // so that the step is never empty
	for v := range t.vars {
		factors := stairs[:1]
		if slices.Contains(multipliers, v) {
			factors = stairs
		}
		for _, b := range factors {
			product := e.mul(e.variable(v), b)
			if _, known := index[product]; !known {
				index[product], rows = p.size+len(rows), append(rows, multiple{one, product})
			}
			p.products[v] = append(p.products[v], index[product])
		}
	}
	polys, steps := len(e.supports), len(r.steps)
	if _, err := e.step(normalForms, rows, nil); err != nil {
		return nil, err
	}
	p.steps = slices.Clone(r.steps)
	for _, m := range r.steps[steps].matrix.monos {
		p.position = append(p.position, index[m])
	}
	p.first = p.quotient(r.field, r.coeffs[polys:])
	e.supports, r.coeffs, r.steps = e.supports[:polys], r.coeffs[:polys], r.steps[:steps]
	return p, nil
}

// Cost estimates the word products of [Plan.Run].
func (p *Plan) Cost() int64 {
	var cost int64
	for _, s := range p.steps {
		cost += s.cost
	}
	return cost
}

// Run replays the trace modulo a prime. Rows that reduced to zero when the
// trace was learnt are not tried, so the quotient is right only if that prime
// was lucky. The true one modulo this prime is in no case larger.
func (p *Plan) Run(ctx context.Context, field zp.Field) (*Quotient, error) {
	if field == p.field {
		return p.first, nil
	}
	r, meter := &modular{field: field}, budget.Unlimited(ctx)
	for _, coeffs := range p.inputs {
		if !r.load(coeffs) {
			return nil, ErrUnlucky
		}
	}
	last := 0
	for _, s := range p.steps {
		results, _, err := r.eliminate(meter, s.matrix)
		if err != nil {
			return nil, err
		}
		if last = len(r.coeffs); !slices.EqualFunc(store(&r.coeffs, results), s.results, slices.Equal) {
			return nil, ErrUnlucky
		}
	}
	return p.quotient(field, r.coeffs[last:]), nil
}

// A Quotient is a polynomial ring modulo an ideal and a prime. A linear form on
// it is given by its values at the monomials of the staircase, of which the
// first is 1.
type Quotient struct {
	plan  *Plan
	field zp.Field
	forms [][]uint64 // the normal forms of the plan's products outside the staircase
}

func (p *Plan) quotient(field zp.Field, coeffs [][]uint64) *Quotient {
	q := &Quotient{plan: p, field: field}
	q.forms = slices.Collect(slices.Chunk(make([]uint64, len(coeffs)*p.size), p.size))
	for k, cols := range p.steps[len(p.steps)-1].results {
		for j, c := range cols {
			q.forms[k][p.position[c]] = coeffs[k][j]
		}
	}
	return q
}

// At returns a linear form's value at variable v times monomial b of the
// staircase. Unless v is one of the plan's multipliers, b must be 0.
func (q *Quotient) At(form []uint64, v, b int) uint64 {
	product := q.plan.products[v][b]
	if product < len(form) {
		return form[product]
	}
	return q.field.Dot(form, q.forms[product-len(form)])
}
