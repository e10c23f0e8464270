package semialg

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A problem is the set of values of vars in the domain that meet all conditions.
// Its slices are never changed in place.
type problem struct {
	vars []int
	// domain is a projection of the solver's domain.
	domain bernstein.Domain
	conds  []condition

	// zerodimTried says that zerodim could not solve the equations, because they have
	// infinitely many solutions or the work ran out. It is not asked again until there is a
	// new equation.
	zerodimTried bool
	// regularTried says that [solver.guessRegular] failed at length, on this problem or on one
	// of which it is a case. It is not asked again.
	regularTried bool
	// euclid lists the variables on which Euclid's algorithm has worked since a
	// variable was last replaced, the current one last.
	euclid []int
	// splitPairs lists, by their first variables, the pairs of groups on which
	// [solver.symmetricCases] has already split.
	splitPairs [][2]int
	// shears counts the changes of coordinates so far.
	shears int
}

// with returns p with further conditions.
func (p problem) with(conds ...condition) problem {
	p.conds = slices.Concat(p.conds, conds)
	if slices.ContainsFunc(conds, condition.isEquation) {
		p.zerodimTried = false
	}
	return p
}

// without returns p less its condition number k.
func (p problem) without(k int) problem {
	p.conds = slices.Concat(p.conds[:k], p.conds[k+1:])
	return p
}

// key returns a text that differs for different sets.
func (p problem) key() string {
	conds := make([]string, len(p.conds))
	for k, c := range p.conds {
		text := []byte{'a' + byte(c.signs)}
		for _, a := range c.atoms {
			text = append(strconv.AppendInt(text, int64(a.id), 10), ',')
		}
		conds[k] = string(text)
	}
	slices.Sort(conds)
	return fmt.Sprint(p.vars, p.domain, conds)
}

// strict returns p with no inequality allowed to be tight.
func (p problem) strict() problem {
	p.conds = slices.Clone(p.conds)
	for k, c := range p.conds {
		if c.isWeak() {
			p.conds[k].signs &^= Zero
		}
	}
	return p
}

// equations returns the positions of the equations among the conditions.
func (p problem) equations() []int {
	var positions []int
	for k, c := range p.conds {
		if c.isEquation() {
			positions = append(positions, k)
		}
	}
	return positions
}

// isTangled reports whether p has so many nonlinear equations that elimination is often long.
func (p problem) isTangled() bool {
	return len(slices.DeleteFunc(p.equations(), func(k int) bool { return p.conds[k].isLinear() })) >= regularThreshold
}

// maxDimension returns a bound on the dimension of a simplified problem. One equation
// lowers it by one, and two without a common factor by two.
func (p problem) maxDimension() int {
	equations := p.equations()
	for at, k := range equations {
		for _, j := range equations[:at] {
			if !slices.ContainsFunc(p.conds[k].atoms, func(a *atom) bool { return slices.Contains(p.conds[j].atoms, a) }) {
				return len(p.vars) - 2
			}
		}
	}
	return len(p.vars) - min(len(equations), 1)
}

// within returns the projection of the domain on the given variables, with the conditions in
// which no other occurs.
func (p problem) within(vars []int) problem {
	p.vars = vars
	p.domain = p.domain.Within(func(v int) bool { return slices.Contains(vars, v) })
	p.conds = slices.DeleteFunc(slices.Clone(p.conds), func(c condition) bool { return !subset(c.variables(), vars) })
	return p
}

func subset[T comparable](some, all []T) bool {
	return !slices.ContainsFunc(some, func(v T) bool { return !slices.Contains(all, v) })
}

func remove(vars []int, v int) []int {
	return slices.DeleteFunc(slices.Clone(vars), func(w int) bool { return w == v })
}

// confines reports whether the domain restricts all the variables.
func (p problem) confines(vars []int) bool {
	return !slices.ContainsFunc(vars, func(v int) bool { return p.domain.Group(v) == nil })
}

// blocks splits p into problems that share no variable, of which it is the product. Each
// round takes at least one variable.
func (p problem) blocks() []problem {
	links := slices.Clone(p.domain)
	for _, c := range p.conds {
		links = append(links, c.variables())
	}
	var blocks []problem
	for left := p.vars; len(left) > 0; {
		vars := []int{left[0]}
		for k := 0; k < len(vars); k++ {
			for _, link := range links {
				if slices.Contains(link, vars[k]) {
					vars = append(vars, slices.DeleteFunc(slices.Clone(link), func(v int) bool { return slices.Contains(vars, v) })...)
				}
			}
		}
		slices.Sort(vars)
		blocks = append(blocks, p.within(vars))
		left = slices.DeleteFunc(slices.Clone(left), func(v int) bool { return slices.Contains(vars, v) })
	}
	return blocks
}

// A step replaces variable v by num/den, where den is not zero.
type step struct {
	v        int
	num, den mpoly.Poly
}

// isShear reports whether the step keeps its variable, with a new meaning.
func (st step) isShear() bool { return st.num.Degree(st.v) > 0 }

// substitute returns the problem that p becomes by the step.
func (s *solver) substitute(p problem, st step) (problem, error) {
	conds := p.conds
	if group := p.domain.Group(st.v); group != nil {
		walls, err := s.conditions(each(Positive, mpoly.Var(s.n, st.v), bernstein.Remainder(s.n, group))...)
		if err != nil {
			return p, err
		}
		conds = slices.Concat(conds, walls)
	}
	conds, den, err := s.images(conds, st)
	if err != nil {
		return p, err
	}
	p.conds = append([]condition{den.is(NonZero)}, conds...)
	p.domain = p.domain.Within(func(v int) bool { return v != st.v })
	if !st.isShear() {
		p.vars, p.euclid = remove(p.vars, st.v), nil
	}
	return p, nil
}

// images returns what the conditions become by a step, and its denominator in factors.
func (s *solver) images(conds []condition, st step) (images []condition, den product, err error) {
	den, err = s.factor(st.den)
	for k := 0; k < len(conds) && err == nil; k++ {
		var image product
		image, err = s.image(conds[k].atoms, st, den)
		images = append(images, image.is(conds[k].signs))
	}
	return images, den, err
}

// image returns a product that has, after the step, the sign that the product of the atoms
// had before. den is the step's denominator in factors.
func (s *solver) image(atoms []*atom, st step, den product) (product, error) {
	image, power := product{sign: 1}, 0
	for _, a := range atoms {
		if !slices.Contains(a.vars, st.v) {
			image.atoms = append(image.atoms, a)
			continue
		}
		q, err := mfactor.Substitute(s.meter, a.poly, st.v, st.num, st.den)
		if err != nil {
			return image, err
		}
		f, err := s.factor(q)
		if err != nil {
			return image, err
		}
		image = product{image.sign * f.sign, append(image.atoms, f.atoms...)}
		power += a.poly.Degree(st.v)
	}
	if power%2 == 1 {
		image = product{image.sign * den.sign, append(image.atoms, den.atoms...)}
	}
	return image, nil
}

// withWalls returns the conditions of p followed by the walls of its domain.
func (s *solver) withWalls(p problem) ([]condition, error) {
	walls, err := s.conditions(each(Positive, p.domain.Walls(s.n)...)...)
	return slices.Concat(p.conds, walls), err
}

// strictConstraints multiplies out p.strict() with its walls, the equations apart.
func (s *solver) strictConstraints(p problem) (equations []mpoly.Poly, others []Constraint, err error) {
	conds, err := s.withWalls(p.strict())
	equations, others = split(conds)
	return equations, others, err
}

// constrained returns p with further constraints.
func (s *solver) constrained(p problem, constraints ...Constraint) (problem, error) {
	conds, err := s.conditions(constraints...)
	return p.with(conds...), err
}

// fixed returns p with equations that give the variables their values.
func (s *solver) fixed(p problem, vars []int, values ...*big.Rat) (problem, error) {
	equations := make([]Constraint, len(vars))
	for k, v := range vars {
		equations[k] = Constraint{mpoly.FromUnivariate(s.n, v, poly.Linear(values[k])), Zero}
	}
	return s.constrained(p, equations...)
}
