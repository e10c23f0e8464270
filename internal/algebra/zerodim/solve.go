package zerodim

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// ErrInfinite says that a system has infinitely many complex solutions.
var ErrInfinite = errors.New("the equations have infinitely many complex solutions")

// defaultLimit is the work that [Solve] allows, in the units of [budget.Meter].
// It suffices for the 265 solutions of six generic multilinear equations.
const defaultLimit = 1 << 30

// Solve returns the orbits of all complex solutions of eqs at which none of nonzero
// vanishes, by rising degree. The list is proved complete. Together the two arguments must
// hold at least one polynomial. The error is [ErrInfinite], which is then proved,
// [budget.ErrSpent] or that of the context.
func Solve(ctx context.Context, eqs, nonzero []mpoly.Poly) ([]*Orbit, error) {
	return SolveWithin(budget.New(ctx, defaultLimit), eqs, nonzero)
}

// SolveWithin is [Solve] with the caller's limit on the work.
func SolveWithin(meter *budget.Meter, eqs, nonzero []mpoly.Poly) ([]*Orbit, error) {
	vars := slices.Concat(eqs, nonzero)[0].NumVars()
	orbits, err := solveGeneric(meter, eqs)
	if orbits == nil && err == nil {
		orbits, err = solveByBasis(meter, vars, eqs, nonzero)
	}
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(orbits, func(a, b *Orbit) int { return a.Degree() - b.Degree() })
	return avoiding(meter.Context(), orbits, nonzero)
}

// avoiding returns the orbits on which none of nonzero vanishes.
func avoiding(ctx context.Context, orbits []*Orbit, nonzero []mpoly.Poly) ([]*Orbit, error) {
	var kept []*Orbit
	for _, o := range orbits {
		zero := false
		for k := 0; k < len(nonzero) && !zero; k++ {
			var err error
			if zero, err = o.Vanishes(ctx, nonzero[k]); err != nil {
				return nil, err
			}
		}
		if !zero {
			kept = append(kept, o)
		}
	}
	return kept, nil
}

// rootBoundThreshold is the root bound from which that proof of completeness is tried before
// an exact basis. BenchmarkCompleteness compares the two. It lies a little above their
// crossover, since the try is wasted on a system that does not reach the bound.
const rootBoundThreshold = 12

// solveGeneric returns the solutions if they reach the root bound, else nil.
func solveGeneric(meter *budget.Meter, eqs []mpoly.Poly) ([]*Orbit, error) {
	bound := RootBound(eqs)
	if bound < rootBoundThreshold || bound == Unbounded {
		return nil, nil
	}
	found, err := findIfCountIs(meter, bound, eqs, eqs, 0)
	if err != nil && !errors.Is(err, ErrInfinite) {
		return nil, err
	}
	if orbits := orbitsOf(found); countPoints(orbits) == bound && !slices.ContainsFunc(found, func(f Found) bool { return !f.regular }) {
		return orbits, nil
	}
	return nil, nil
}

// findIfCountIs returns the orbits of polys, proved to solve eqs. It returns none if the
// prime with the given number is unlucky or does not show count distinct solutions.
func findIfCountIs(meter *budget.Meter, count int, eqs, polys []mpoly.Poly, prime int) (found []Found, err error) {
	m, err := newModel(meter, polys, 0, prime)
	if err == nil && m.distinct() == count {
		found, err = m.orbits(meter, eqs, math.MaxInt)
	}
	if errors.Is(err, groebner.ErrUnlucky) {
		return nil, nil
	}
	return found, err
}

func orbitsOf(found []Found) []*Orbit {
	orbits := make([]*Orbit, len(found))
	for k, f := range found {
		orbits[k] = f.Orbit
	}
	return orbits
}

func countPoints(orbits []*Orbit) int {
	count := 0
	for _, o := range orbits {
		count += o.Degree()
	}
	return count
}

// solveByBasis returns solutions of eqs that include all at which none of
// nonzero vanishes.
func solveByBasis(meter *budget.Meter, vars int, eqs, nonzero []mpoly.Poly) ([]*Orbit, error) {
	draft, err := groebner.NewDraft(meter, vars, eqs, groebner.Grevlex)
	if err != nil {
		return nil, err
	}
	if draft.Finite() {
		if orbits, ok, err := solveToStaircase(meter, eqs, nil, draft.Polys, draft.Staircase, 0); ok || err != nil {
			return orbits, err
		}
	}
	basis, err := draft.Verify(meter)
	var units []mpoly.Poly
	for err == nil && !basis.Finite() {
		if len(units) == len(nonzero) {
			return nil, ErrInfinite
		}
		units = nonzero[:len(units)+1]
		basis, err = groebner.Saturate(meter, basis.Polys, units[len(units)-1])
	}
	if err != nil {
		return nil, err
	}
	for v, tried := vars-1, draft.Finite(); v >= 0; v-- {
		if !tried {
			if orbits, ok, err := solveToStaircase(meter, eqs, units, basis.Polys, basis.Staircase, 0); ok || err != nil {
				return orbits, err
			}
		}
		smaller, err := basis.SquareFreeIn(meter, v)
		if err != nil {
			return nil, err
		}
		basis, tried = smaller, smaller == basis
	}
	// Now the ideal is radical, so the bound is exact, and only finitely many primes miss it.
	for prime := 0; ; prime++ {
		if orbits, ok, err := solveToStaircase(meter, eqs, units, basis.Polys, basis.Staircase, prime); ok || err != nil {
			return orbits, err
		}
	}
}

// solveToStaircase returns the solutions of eqs at which no unit vanishes, if it finds as
// many as the staircase has monomials. All such solutions must solve polys, and stairs must
// be the finite staircase of polys.
func solveToStaircase(meter *budget.Meter, eqs, units, polys []mpoly.Poly, stairs groebner.Staircase, prime int) (orbits []*Orbit, ok bool, err error) {
	ctx, size := meter.Context(), stairs.Size()
	switch size {
	case 0:
		return nil, true, nil
	case 1:
		o := RationalOrbit(onlyPoint(polys))
		if ok, err := o.Vanishes(ctx, eqs...); !ok {
			return nil, false, err
		}
		orbits = []*Orbit{o}
	default:
		found, err := findIfCountIs(meter, size, eqs, polys, prime)
		if err != nil {
			return nil, false, err
		}
		orbits = orbitsOf(found)
	}
	orbits, err = avoiding(ctx, orbits, units)
	return orbits, countPoints(orbits) == size, err
}

// onlyPoint solves a reduced basis with one polynomial a·x + b for each variable x.
func onlyPoint(polys []mpoly.Poly) []*big.Rat {
	point := make([]*big.Rat, len(polys))
	for _, p := range polys {
		v, a, b, _ := affine(p)
		point[v] = new(big.Rat).SetFrac(new(big.Int).Neg(b), a)
	}
	return point
}
