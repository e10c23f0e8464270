package semialg

import (
	"context"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

// An odds is a projective change of coordinates that sends a wall a + l(x) = 0 to infinity.
// It puts a·x/(a − l(x)) in place of each variable x of the linear form l, and so maps the
// points off a − l(x) = 0 one to one onto those off the wall.
//
// For the remainder of a simplex, the new coordinates are the odds of each strategy against
// the last. A game's equations then have a term for each payoff that differs, which with
// ties may be few. Their solutions within the wall, often infinitely many, are gone.
type odds struct {
	vars []int
	// constant is a, and den is a − l(x).
	constant, den mpoly.Poly
}

// apply returns f in the new coordinates, times a power of den.
func (o odds) apply(f mpoly.Poly) mpoly.Poly {
	byDegree := make([][]mpoly.Term, f.DegreeIn(o.vars)+1)
	for _, t := range f.Terms() {
		degree := 0
		for _, v := range o.vars {
			degree += t.Exp[v]
		}
		byDegree[degree] = append(byDegree[degree], t)
	}
	sum := mpoly.Zero(f.NumVars())
	for degree, terms := range byDegree {
		sum = sum.Mul(o.den).Add(mpoly.FromTerms(f.NumVars(), terms).Mul(o.constant.Pow(degree)))
	}
	return sum.Primitive()
}

// A complexSystem stands for the complex zeros of some equations at which no unit vanishes.
type complexSystem struct {
	equations, units []mpoly.Poly
	// changes have led to its coordinates. They share no variable.
	changes []odds
}

// maxOddsDegree is the degree beyond which no odds are tried, since they multiply by powers
// of a wall. Higher degrees come from elimination, which leaves no zero payoffs to find.
const maxOddsDegree = 2

// shortened returns the system in odds, for each wall among its units that makes the
// equations shorter. It tries the last units first.
func (sys complexSystem) shortened() complexSystem {
	var changed []int
	for _, wall := range slices.Backward(sys.units) {
		terms, vars := wall.Terms(), mfactor.Variables(wall)
		isHigh := func(f mpoly.Poly) bool { return f.DegreeIn(vars) > maxOddsDegree }
		if wall.TotalDegree() != 1 || len(terms) == len(vars) || slices.ContainsFunc(sys.equations, isHigh) ||
			slices.ContainsFunc(vars, func(v int) bool { return slices.Contains(changed, v) }) {
			continue
		}
		a := mpoly.Const(wall.NumVars(), terms[len(vars)].Coeff)
		o := odds{vars, a, a.Add(a).Sub(wall)}
		if equations := o.applyAll(sys.equations); countTerms(equations) < countTerms(sys.equations) {
			sys = complexSystem{equations, append(o.applyAll(sys.units), o.den), append(sys.changes, o)}
			changed = append(changed, vars...)
		}
	}
	sys.units = slices.DeleteFunc(slices.Clone(sys.units), func(f mpoly.Poly) bool { return f.TotalDegree() == 0 })
	return sys
}

// inOdds returns the shortened system of p's equations off the walls, in the variables of p alone.
func (s *solver) inOdds(p problem) complexSystem {
	equations, _ := split(p.conds)
	return complexSystem{equations: restrictAll(equations, p.vars, nil), units: restrictAll(p.domain.Walls(s.n), p.vars, nil)}.shortened()
}

func (o odds) applyAll(polys []mpoly.Poly) (images []mpoly.Poly) {
	for _, f := range polys {
		images = append(images, o.apply(f))
	}
	return images
}

func countTerms(polys []mpoly.Poly) (terms int) {
	for _, f := range polys {
		terms += len(f.Terms())
	}
	return terms
}

// undo takes an orbit of the system's solutions back to the first coordinates.
func (sys complexSystem) undo(ctx context.Context, orbit *zerodim.Orbit) (*zerodim.Orbit, error) {
	if len(sys.changes) == 0 {
		return orbit, nil
	}
	n := orbit.NumVars()
	nums, dens := mpoly.Vars(n), slices.Repeat([]mpoly.Poly{mpoly.Int(n, 1)}, n)
	for _, o := range sys.changes {
		for _, v := range o.vars {
			nums[v], dens[v] = nums[v].Mul(o.constant), o.den
		}
	}
	return orbit.Map(ctx, nums, dens)
}
