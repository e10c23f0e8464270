package semialg

import (
	"encoding/binary"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// Signs is a set of signs.
type Signs uint8

// The signs, and their useful unions.
const (
	Negative Signs = 1 << iota
	Zero
	Positive

	NonNegative = Zero | Positive
	NonZero     = Negative | Positive
	anySign     = Negative | Zero | Positive
)

// Has reports whether the set holds the sign −1, 0 or +1.
func (s Signs) Has(sign int) bool { return s&signSet(sign) != 0 }

func signSet(sign int) Signs { return 1 << (sign + 1) }

// flip returns the signs of the negated numbers.
func (s Signs) flip() Signs { return s&Zero | s&Negative<<2 | s&Positive>>2 }

// A Constraint says that a polynomial has one of the given signs.
type Constraint struct {
	Poly  mpoly.Poly
	Signs Signs
}

// An atom is an irreducible polynomial as [mfactor.Factors] returns it. A solver
// has one atom for each such polynomial.
type atom struct {
	id     int
	poly   mpoly.Poly
	vars   []int
	degree int
	// sign is the sign that it is known to have in the solver's domain, or 0.
	sign int
	// floats is nil until [atom.evaluate] needs it.
	floats []floatTerm
}

// A product is a sign times some atoms. It has the sign of the polynomial that
// it stands for.
type product struct {
	sign  int
	atoms []*atom
}

// A condition says that a product of atoms has one of the given signs.
type condition struct {
	atoms []*atom
	signs Signs
}

func (p product) is(signs Signs) condition {
	switch {
	case p.sign < 0:
		signs = signs.flip()
	case p.sign == 0 && signs.Has(0):
		signs = anySign
	case p.sign == 0:
		signs = 0
	}
	return condition{p.atoms, signs}
}

func (a *atom) is(signs Signs) condition { return condition{[]*atom{a}, signs} }

// is returns the condition on the same product with other signs.
func (c condition) is(signs Signs) condition { return condition{c.atoms, signs} }

func (c condition) negated() condition { return c.is(anySign &^ c.signs) }

// isImpliedBy reports whether d is on the same product and allows no other sign.
func (c condition) isImpliedBy(d condition) bool {
	return d.signs&^c.signs == 0 && slices.Equal(c.atoms, d.atoms)
}

func (c condition) isEquation() bool { return c.signs == Zero }

// isWeak reports whether c is an inequality that may be tight.
func (c condition) isWeak() bool { return c.signs.Has(0) && !c.isEquation() }

func (c condition) isLinear() bool { return len(c.atoms) == 1 && c.atoms[0].degree == 1 }

// variables returns those that occur, in rising order.
func (c condition) variables() []int {
	var vars []int
	for _, a := range c.atoms {
		vars = append(vars, a.vars...)
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

// distinctAtoms returns the atoms that occur in the conditions.
func distinctAtoms(conds []condition) []*atom {
	var atoms []*atom
	for _, c := range conds {
		atoms = append(atoms, c.atoms...)
	}
	return slices.Compact(sortAtoms(atoms))
}

// constraint multiplies out a condition with at least one atom.
func (c condition) constraint() Constraint {
	p := c.atoms[0].poly
	for _, a := range c.atoms[1:] {
		p = p.Mul(a.poly)
	}
	return Constraint{p, c.signs}
}

// positive multiplies out an equation or a one-sided inequality, with the sign
// that makes it nonnegative.
func (c condition) positive() mpoly.Poly {
	p := c.constraint().Poly
	if c.signs.Has(-1) {
		return p.Neg()
	}
	return p
}

// key returns a text that differs for different polynomials.
func key(p mpoly.Poly) string {
	var b []byte
	for _, t := range p.Terms() {
		for _, e := range t.Exp {
			b = binary.AppendUvarint(b, uint64(e))
		}
		b = append(t.Coeff.Append(b, 16), ';')
	}
	return string(b)
}

// factor returns p as a product. It remembers what it has factored.
func (s *solver) factor(p mpoly.Poly) (product, error) {
	if c, ok := p.Constant(); ok {
		return product{sign: c.Sign()}, nil
	}
	if err := s.meter.Spend(int64(len(p.Terms()) * s.n)); err != nil {
		return product{}, err
	}
	name := key(p.Normal())
	atoms, ok := s.factored[name]
	if !ok {
		factors, err := mfactor.Factors(s.meter, p)
		if err != nil {
			return product{}, err
		}
		for _, f := range factors {
			atoms = append(atoms, s.atom(f))
		}
		s.factored[name] = atoms
	}
	return product{p.Terms()[0].Coeff.Sign(), atoms}, nil
}

func (s *solver) atom(f mpoly.Poly) *atom {
	name := key(f)
	if known, ok := s.factored[name]; ok {
		return known[0]
	}
	a := &atom{id: len(s.factored), poly: f, vars: mfactor.Variables(f), degree: f.TotalDegree(), sign: s.domain.Sign(f)}
	s.factored[name] = []*atom{a}
	return a
}

// conditions factors the constraints.
func (s *solver) conditions(constraints ...Constraint) ([]condition, error) {
	conds := make([]condition, len(constraints))
	for k, c := range constraints {
		p, err := s.factor(c.Poly)
		if err != nil {
			return nil, err
		}
		conds[k] = p.is(c.Signs)
	}
	return conds, nil
}

// each returns a constraint with the same signs for each polynomial.
func each(signs Signs, polys ...mpoly.Poly) []Constraint {
	constraints := make([]Constraint, len(polys))
	for k, p := range polys {
		constraints[k] = Constraint{p, signs}
	}
	return constraints
}

// split multiplies out the conditions, with the equations apart.
func split(conds []condition) (equations []mpoly.Poly, others []Constraint) {
	for _, c := range conds {
		if c.isEquation() {
			equations = append(equations, c.constraint().Poly)
		} else {
			others = append(others, c.constraint())
		}
	}
	return equations, others
}
