package zerodim

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A program evaluates polynomials with few products, since those cost far more
// than sums. Each polynomial is a sum of monomials in one half of the variables
// times polynomials in the other half. That takes one product for each part, and
// one for each monomial of a half, which the polynomials share.
type program struct {
	steps []step // monomial 0 is 1
	polys [][]part
}

// A step makes a monomial from an earlier one.
type step struct{ parent, variable int }

// A part is a monomial times a sum.
type part struct {
	monomial int
	sum      []summand
}

type summand struct {
	coeff    *big.Int
	monomial int
}

func compile(ps ...mpoly.Poly) program {
	prog := program{steps: []step{{}}}
	known := map[step]int{}
	monomial := func(exp []int, from, to int) (number int) {
		for v := from; v < to; v++ {
			for range exp[v] {
				s := step{number, v}
				if known[s] == 0 {
					known[s], prog.steps = len(prog.steps), append(prog.steps, s)
				}
				number = known[s]
			}
		}
		return number
	}
	for _, p := range ps {
		var byFirst, bySecond []part
		for _, t := range p.Terms() {
			first, second := monomial(t.Exp, 0, len(t.Exp)/2), monomial(t.Exp, len(t.Exp)/2, len(t.Exp))
			byFirst = withSummand(byFirst, first, summand{t.Coeff, second})
			bySecond = withSummand(bySecond, second, summand{t.Coeff, first})
		}
		if len(bySecond) < len(byFirst) {
			byFirst = bySecond
		}
		prog.polys = append(prog.polys, byFirst)
	}
	return prog
}

func withSummand(parts []part, monomial int, s summand) []part {
	at := slices.IndexFunc(parts, func(p part) bool { return p.monomial == monomial })
	if at < 0 {
		return append(parts, part{monomial, []summand{s}})
	}
	parts[at].sum = append(parts[at].sum, s)
	return parts
}

// cost estimates the word products of one run in an algebra of the given degree.
func (prog program) cost(degree int) int64 {
	products, summands, n := len(prog.steps), 0, int64(degree+8)
	for _, parts := range prog.polys {
		for _, p := range parts {
			products, summands = products+min(p.monomial, 1), summands+len(p.sum)
		}
	}
	return 2*n*n*int64(products) + 2*n*int64(summands)
}

// run returns the values of the program's polynomials at the coordinates.
func (m *image) run(prog program) []zp.Poly {
	f, monomials := m.field, make([]zp.Poly, len(prog.steps))
	monomials[0] = zp.Poly{1}
	times := func(monomial int, a zp.Poly) zp.Poly {
		if monomial == 0 {
			return a
		}
		return m.ring.Mul(monomials[monomial], a)
	}
	for k, s := range prog.steps[1:] {
		monomials[k+1] = times(s.parent, m.coords[s.variable])
	}
	values, sum := make([]zp.Poly, len(prog.polys)), make(zp.Poly, m.degree())
	for k, parts := range prog.polys {
		value := make(zp.Poly, m.degree())
		for _, p := range parts {
			clear(sum)
			for _, s := range p.sum {
				f.AddMul(sum, monomials[s.monomial], f.FromBig(s.coeff))
			}
			f.AddMul(value, times(p.monomial, sum.Trim()), 1)
		}
		values[k] = value.Trim()
	}
	return values
}
