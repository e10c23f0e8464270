package semialg

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/cad"
	"github.com/exnash/exnash/internal/algebra/mfactor"
)

// openGuesses is the number of simple points that are tried first in a set without equations.
const openGuesses = 12

// A guesser makes a fixed sequence of points of a domain: the center, and then
// random ones with slowly growing denominators.
type guesser struct {
	n      int
	groups [][]int
	random *rand.Rand
	count  int64
}

// guesser returns a guesser for the variables of p, taking those outside the
// domain between 0 and 1.
func (s *solver) guesser(p problem) *guesser {
	groups := slices.Clone(p.domain)
	for _, v := range p.vars {
		if p.domain.Group(v) == nil {
			groups = append(groups, []int{v})
		}
	}
	return &guesser{n: s.n, groups: groups, random: rand.New(rand.NewPCG(0, 0))}
}

// next calls set with each coordinate of the next point.
func (g *guesser) next(set func(v int, num, den int64)) {
	most := int64(1)
	if g.count > 0 {
		most = 2 + g.count/6
	}
	g.count++
	for _, group := range g.groups {
		weights, total := make([]int64, len(group)+1), int64(0)
		for k := range weights {
			// Nesting two draws favors small weights, and so points near the walls.
			weights[k] = 1 + g.random.Int64N(1+g.random.Int64N(most))
			if g.random.IntN(len(weights)) == 0 {
				weights[k] = most
			}
			total += weights[k]
		}
		for k, v := range group {
			set(v, weights[k], total)
		}
	}
}

func (g *guesser) nextFloats() []float64 {
	x := make([]float64, g.n)
	g.next(func(v int, num, den int64) { x[v] = float64(num) / float64(den) })
	return x
}

func (g *guesser) nextRats() []*big.Rat {
	at := zeros(g.n)
	g.next(func(v int, num, den int64) { at[v] = big.NewRat(num, den) })
	return at
}

// zeros returns the origin. Coordinates of points are replaced, and never changed in place.
func zeros(n int) []*big.Rat { return slices.Repeat([]*big.Rat{new(big.Rat)}, n) }

// holds reports whether a rational point meets the constraints.
func (s *solver) holds(constraints []Constraint, at []*big.Rat) (bool, error) {
	for _, c := range constraints {
		if err := s.meter.Spend(int64(5 + 2*len(c.Poly.Terms()))); err != nil || !c.Signs.Has(mfactor.SignAt(c.Poly, at)) {
			return false, err
		}
	}
	return true, nil
}

// guessInterior returns one of a few simple points that meets the constraints, or nil.
func (s *solver) guessInterior(p problem, strict []Constraint) ([]*big.Rat, error) {
	guesses, count := s.guesser(p), openGuesses
	if len(p.vars) == 1 {
		count = 1 // the decomposition gives the simplest point
	}
	for range count {
		at := guesses.nextRats()
		if ok, err := s.holds(strict, at); ok || err != nil {
			return at, err
		}
	}
	return nil, nil
}

// descendToInterior returns a point that meets the constraints, which are those of
// p.strict(), if floating point leads to one.
func (s *solver) descendToInterior(p problem, strict []Constraint) ([]*big.Rat, error) {
	x, err := s.propose(p.strict())
	if x == nil || err != nil {
		return nil, err
	}
	at := zeros(s.n)
	for _, v := range p.vars {
		if at[v] = new(big.Rat).SetFloat64(x[v]); at[v] == nil {
			return nil, nil
		}
	}
	if ok, err := s.holds(strict, at); !ok {
		return nil, err
	}
	return s.round(p.vars, strict, at)
}

// searchOpen searches a block without equations.
func (s *solver) searchOpen(p problem, g goal) ([]*patch, error) {
	_, strict, err := s.strictConstraints(p)
	if err != nil {
		return nil, err
	}
	at, implied, err := s.interior(p, strict)
	switch {
	case err != nil:
		return nil, err
	case at != nil:
		return []*patch{{at: at, free: p.vars, conditions: strict}}, nil
	case len(implied) > 0:
		return s.search(p.with(implied...), g)
	}
	return union(g, s.tightCases(p)...)
}

// interior returns a point that meets the strict form of p's conditions. If
// there is none, it may return conditions that p implies.
func (s *solver) interior(p problem, strict []Constraint) (at []*big.Rat, implied []condition, err error) {
	if at, err := s.guessInterior(p, strict); at != nil || err != nil {
		return at, nil, err
	}
	if len(p.vars) > 1 {
		if p.isPolyhedron() {
			if at, implied, err = s.polyhedronPoint(p); at != nil {
				at, err = s.round(p.vars, strict, at)
			}
			return at, implied, err
		}
		if implied, err := s.relax(p); len(implied) > 0 || err != nil {
			return nil, implied, err
		}
		if at, err := s.descendToInterior(p, strict); at != nil || err != nil {
			return at, nil, err
		}
	}
	if empty, err := s.isEmptyBySubdivision(p.strict()); empty || err != nil {
		return nil, nil, err
	}
	at, err = s.decompose(p)
	return at, nil, err
}

// decompose returns a point of p.strict(), which has no equations, or nil.
func (s *solver) decompose(p problem) (found []*big.Rat, err error) {
	// The zeros of the excluded polynomials cannot fill an open set, so they need
	// no projection: a point near the sample avoids them.
	r := s.region(p)
	r.NonZero = nil
	err = cad.Samples(s.meter, r, func(at []*big.Rat) (bool, error) {
		found = at
		return true, nil
	})
	if found == nil || err != nil {
		return nil, err
	}
	_, strict, err := s.strictConstraints(p)
	if err != nil {
		return nil, err
	}
	if ok, err := s.holds(strict, found); ok || err != nil {
		return found, err
	}
	return s.round(p.vars, strict, found)
}

// region returns the strict form of p's inequalities.
func (s *solver) region(p problem) cad.Region {
	r := cad.Region{NumVars: s.n, Vars: p.vars, Domain: p.domain}
	for _, c := range p.strict().conds {
		if c.signs == NonZero {
			r.NonZero = append(r.NonZero, c.constraint().Poly)
		} else {
			r.Positive = append(r.Positive, c.positive())
		}
	}
	return r
}

// round returns a point with small denominators that meets the strict constraints. center
// must meet all of them but those which only exclude zero. It tries ever finer grids, with a
// random step on the finer ones, and each try draws on the meter.
func (s *solver) round(vars []int, strict []Constraint, center []*big.Rat) ([]*big.Rat, error) {
	random := rand.New(rand.NewPCG(0, 0))
	for try, den := int64(0), big.NewInt(2); ; try++ {
		at := zeros(s.n)
		for _, v := range vars {
			nearest := new(big.Rat).Mul(center[v], new(big.Rat).SetInt(den))
			nearest.Add(nearest, big.NewRat(1+2*random.Int64N(1+try/16), 2))
			at[v] = new(big.Rat).SetFrac(new(big.Int).Div(nearest.Num(), nearest.Denom()), den)
		}
		if ok, err := s.holds(strict, at); ok || err != nil {
			return at, err
		}
		if try < 16 {
			den.Add(den, big.NewInt(1))
		} else {
			den.Lsh(den, 1)
		}
	}
}
