package groebner

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// An engine runs F4. It numbers polynomials as they arise and knows their
// monomials; its reducer knows their coefficients.
type engine struct {
	*table
	meter    *budget.Meter
	reducer  reducer
	supports [][]mono // each in falling order
	basis    []int    // no leading monomial divides another
	pairs    []pair
}

type pair struct {
	a, b int
	lcm  mono
}

func (e *engine) lead(poly int) mono { return e.supports[poly][0] }

// load numbers a nonzero polynomial and returns its coefficients for the reducer.
func (e *engine) load(p mpoly.Poly) []*big.Int {
	terms := slices.Clone(p.Terms())
	slices.SortFunc(terms, func(a, b mpoly.Term) int { return e.order.compare(b.Exp, a.Exp) })
	support, coeffs := make([]mono, len(terms)), make([]*big.Int, len(terms))
	for k, t := range terms {
		support[k], coeffs[k] = e.intern(t.Exp), t.Coeff
	}
	e.supports = append(e.supports, support)
	return coeffs
}

// divisor returns the oldest basis element whose leading monomial divides m.
func (e *engine) divisor(m mono) (poly int, ok bool) {
	for _, poly := range e.basis {
		if e.divides(e.lead(poly), m) {
			return poly, true
		}
	}
	return 0, false
}

// step builds and reduces one matrix, and returns the resulting polynomials.
func (e *engine) step(g goal, rows, pivots []multiple) ([]int, error) {
	m, err := e.build(g, rows, pivots)
	if err != nil {
		return nil, err
	}
	results, err := e.reducer.reduce(e.meter, m)
	if err != nil {
		return nil, err
	}
	polys := make([]int, len(results))
	for k, cols := range results {
		support := make([]mono, len(cols))
		for j, c := range cols {
			support[j] = m.monos[c]
		}
		polys[k], e.supports = len(e.supports), append(e.supports, support)
	}
	return polys, nil
}

// complete turns the first inputs polynomials into a reduced Gröbner basis, by
// rising leading monomial.
func (e *engine) complete(inputs int) error {
	var rows, pivots []multiple
	for poly := range inputs {
		rows = append(rows, multiple{poly, 0})
	}
	// Each new polynomial enlarges the ideal of leading monomials, which by Dickson's lemma cannot
	// go on for ever.
	for len(rows) > 0 {
		fresh, err := e.step(echelon, rows, pivots)
		if err != nil {
			return err
		}
		if last := len(fresh) - 1; last >= 0 && e.lead(fresh[last]) == 0 {
			e.basis = fresh[last:]
			return nil
		}
		// They come by falling leading monomial, so none divides a later one.
		for _, poly := range fresh {
			if err := e.insert(poly); err != nil {
				return err
			}
		}
		rows, pivots = e.choose()
	}
	slices.SortFunc(e.basis, func(a, b int) int { return e.compare(e.lead(a), e.lead(b)) })
	for _, poly := range e.basis {
		rows = append(rows, multiple{poly, 0})
	}
	var err error
	e.basis, err = e.step(tails, rows, nil)
	return err
}

// insert adds h to the basis, with those of its pairs that Gebauer and Möller's
// criteria leave.
func (e *engine) insert(h int) error {
	lead := e.lead(h)
	cost := termCost*int64(len(e.basis)+len(e.pairs)) + int64(len(e.basis)*len(e.basis))
	if err := e.meter.Spend(budget.Words(cost)); err != nil {
		return err
	}
	// The chain criterion: a pair follows from its members' pairs with h.
	e.pairs = slices.DeleteFunc(e.pairs, func(p pair) bool {
		return e.divides(lead, p.lcm) && e.lcm(e.lead(p.a), lead) != p.lcm && e.lcm(e.lead(p.b), lead) != p.lcm
	})
	fresh := make([]pair, len(e.basis))
	for k, g := range e.basis {
		fresh[k] = pair{g, h, e.lcm(e.lead(g), lead)}
	}
	// Divisors come first. Of pairs with one lcm the coprime ones do, for which
	// the product criterion holds: they lower the degree by nothing.
	overlap := func(p pair) int32 { return e.degree(e.lead(p.a)) + e.degree(lead) - e.degree(p.lcm) }
	slices.SortStableFunc(fresh, func(p, q pair) int {
		return cmp.Or(int(e.degree(p.lcm)-e.degree(q.lcm)), int(min(overlap(p), 1)-min(overlap(q), 1)))
	})
	minimal := fresh[:0]
	for _, p := range fresh {
		if !slices.ContainsFunc(minimal, func(q pair) bool { return e.divides(q.lcm, p.lcm) }) {
			if minimal = append(minimal, p); overlap(p) > 0 {
				e.pairs = append(e.pairs, p)
			}
		}
	}
	e.basis = append(slices.DeleteFunc(e.basis, func(g int) bool { return e.divides(lead, e.lead(g)) }), h)
	return nil
}

// choose removes the pairs of least degree, or for [Lex] those with the least
// lcm, and returns their halves: one pivot for each lcm, and the rest as rows.
func (e *engine) choose() (rows, pivots []multiple) {
	if len(e.pairs) == 0 {
		return nil, nil
	}
	rank := func(p, q pair) int { return int(e.degree(p.lcm) - e.degree(q.lcm)) }
	if e.order == Lex {
		rank = func(p, q pair) int { return e.compare(p.lcm, q.lcm) }
	}
	least := slices.MinFunc(e.pairs, rank)
	var halves []multiple // with the lcm in place of the factor
	e.pairs = slices.DeleteFunc(e.pairs, func(p pair) bool {
		if rank(p, least) != 0 {
			return false
		}
		halves = append(halves, multiple{p.a, p.lcm}, multiple{p.b, p.lcm})
		return true
	})
	slices.SortFunc(halves, func(a, b multiple) int { return cmp.Or(e.compare(a.factor, b.factor), a.poly-b.poly) })
	halves = slices.Compact(halves)
	for k, h := range halves {
		half := multiple{h.poly, e.quo(h.factor, e.lead(h.poly))}
		if k == 0 || halves[k-1].factor != h.factor {
			pivots = append(pivots, half)
		} else {
			rows = append(rows, half)
		}
	}
	return rows, pivots
}

// staircase returns the leading monomials of the basis.
func (e *engine) staircase() Staircase {
	s := Staircase{vars: e.vars}
	for _, poly := range e.basis {
		s.leads = append(s.leads, slices.Clone(e.exp(e.lead(poly))))
	}
	return s
}
