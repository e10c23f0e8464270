package regret

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/beliefs"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
)

// A belief has its minimal polynomial if its numbers' field has at most this degree. It is a quotient,
// which needs the square of that.
const maxBeliefDegree = 8

// findBeliefs records supporting beliefs for each part of the stem, or where it has none.
func (e *evaluation) findBeliefs() error {
	origins := func(sets []int) []int { return solution.Map(sets, func(s int) int { return e.stem.Sets[s].Origin }) }
	parts, err := beliefs.Parts(e.search, e.stem, e.pattern)
	if errors.Is(err, budget.ErrSpent) {
		e.undecided, err = []int{e.stem.Sets[0].Origin}, nil
	}
	for k := 0; k < len(parts) && err == nil && e.sets[false] == nil; k++ {
		var failed []int
		if failed, err = e.support(parts[k], true); failed != nil && slices.ContainsFunc(failed, e.isRuledOut) {
			if e.sets[true] == nil {
				e.sets[true] = origins(failed)
			}
			failed, err = e.support(parts[k], false)
		}
		if errors.Is(err, budget.ErrSpent) || errors.Is(err, ErrTooHard) {
			e.undecided, e.err, err = origins(parts[k].Sets), nil, nil
		} else if failed != nil {
			e.sets[false] = origins(failed)
		}
	}
	return err
}

func (e *evaluation) isRuledOut(set int) bool { return e.ruledOut[e.stem.Sets[set].Origin] }

// support looks for beliefs under which the profile is best at all sets of a part, or at those
// that own moves do not rule out. It records them, or returns sets that cannot all have them.
func (e *evaluation) support(part *beliefs.Part, all bool) (failed []int, err error) {
	e.meter = e.search.Share(partEffort)
	counts := func(set int) bool { return all || !e.isRuledOut(set) }
	failed = slices.DeleteFunc(slices.Clone(part.Sets), func(set int) bool { return !counts(set) })
	asked, found := map[int]bool{}, false
	err = part.Each(e.meter, func(set int, believed []int) bool {
		plausible := !counts(set) || e.isPlausible(set, believed)
		if !plausible && !asked[set] {
			failed = []int{set}
		}
		asked[set] = true
		return plausible
	}, func(s beliefs.System) bool {
		var at []qbar.Real
		if at, found = e.solve(part, s, counts); found && all {
			e.record(part, s, at)
		}
		return !found && e.err == nil
	})
	if err = cmp.Or(err, e.err); err != nil || found {
		return nil, err
	}
	return failed, nil
}

// isPlausible is false if, at all of some nodes, one action beats the first played one, or that beats
// another played one.
func (e *evaluation) isPlausible(set int, believed []int) bool {
	s := e.stem.Sets[set]
	for a := s.First; a < s.First+s.Size && e.spend(len(believed)); a++ {
		sign := e.sign(e.lead(believed[0], a))
		if !e.allowed(a).Has(sign) && !slices.ContainsFunc(believed[1:], func(n int) bool { return e.sign(e.lead(n, a)) != sign }) {
			return false
		}
	}
	return true
}

// allowed returns the signs that an action's lead may have.
func (e *evaluation) allowed(action int) semialg.Signs {
	if e.pattern[action] == stem.Played {
		return semialg.Zero
	}
	return semialg.Zero | semialg.Negative
}

// solve returns coordinates of a system at which no action gains, if there are any. Its variables are
// those of the ring, then the parameter of their field, and then all but the last of each simplex.
func (e *evaluation) solve(part *beliefs.Part, s beliefs.System, counts func(set int) bool) (at []qbar.Real, found bool) {
	n := len(e.coords) + 1 + s.NumCoordinates() - len(s.Simplices)
	coordinates, constraints := simplexCoordinates(s.Simplices, n)
	weights := s.Weights
	for _, set := range part.Sets {
		own := e.stem.Sets[set]
		for a := own.First; a < own.First+own.Size && counts(set); a++ {
			var sum amount
			for k, w := range weights[:len(own.Nodes)] {
				term := e.mul(e.weight(w, func(a int) amount { return e.odds[a] }), e.lead(own.Nodes[k], a))
				if term.poly != nil && w.Coordinates != nil {
					term.poly = new(term.poly.Rename(n, nil))
				}
				for _, x := range w.Coordinates {
					term = e.mul(term, polynomial(big.NewRat(1, 1), coordinates[x]))
				}
				sum = e.add(sum, term)
			}
			if sum.poly != nil && sum.poly.NumVars() == n {
				constraints = append(constraints, semialg.Constraint{Poly: sum.numerator(n), Signs: e.allowed(a)})
			} else if !e.allowed(a).Has(e.sign(sum)) {
				return nil, false
			}
		}
		weights = weights[len(own.Nodes):]
	}
	if len(coordinates) == 0 || e.err != nil {
		return nil, e.err == nil
	}
	at, e.err = e.sample(constraints, coordinates)
	return at, at != nil
}

// weight returns a weight without its coordinates.
func (r *ring) weight(w beliefs.Weight, odds func(action int) amount) amount {
	product := amount{scale: w.Scale}
	for _, a := range w.Actions {
		product = r.mul(product, odds(a))
	}
	return product
}

// simplexCoordinates gives those of some simplices in the last of n variables, with their bounds.
func simplexCoordinates(simplices []beliefs.Simplex, n int) (coordinates []mpoly.Poly, bounds []semialg.Constraint) {
	v := n
	for _, s := range simplices {
		v -= s.Size - 1
	}
	for _, s := range simplices {
		rest, signs := mpoly.Int(n, 1), semialg.Positive
		if s.Closed {
			signs = semialg.NonNegative
		}
		for k := range s.Size {
			x := rest
			if k < s.Size-1 {
				x, v = mpoly.Var(n, v), v+1
			}
			rest, coordinates, bounds = rest.Sub(x), append(coordinates, x), append(bounds, semialg.Constraint{Poly: x, Signs: signs})
		}
	}
	return coordinates, bounds
}

// sample returns the values of the outputs where the constraints hold, or nil if they never do.
// Both are in the variables of [evaluation.solve].
func (r *ring) sample(constraints []semialg.Constraint, outputs []mpoly.Poly) ([]qbar.Real, error) {
	constraints, err := r.inParameter(constraints)
	if err != nil {
		return nil, err
	}
	to, n := make([]int, outputs[0].NumVars()), 0
	for v := range to {
		if slices.ContainsFunc(constraints, func(c semialg.Constraint) bool { return c.Poly.Degree(v) > 0 }) {
			to[v], n = n, n+1
		}
	}
	for k, c := range constraints {
		constraints[k].Poly = c.Poly.Rename(n, to)
	}
	x, found, err := semialg.Sample(r.meter, semialg.Set{Vars: n, Constraints: constraints})
	if !found {
		return nil, err
	}
	values := make([]qbar.Real, len(outputs))
	for k, f := range outputs {
		if f = f.Rename(n, to); x.Root == nil {
			values[k] = qbar.SharingRat(f.EvalRat(x.Rats))
		} else if values[k], err = x.Root.Value(r.meter.Context(), f, big.NewInt(1)); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// inParameter replaces the ring's variables, if any occur, by the next one, and fixes that at the
// parameter of their field.
func (r *ring) inParameter(constraints []semialg.Constraint) ([]semialg.Constraint, error) {
	t, n := len(r.coords), constraints[0].Poly.NumVars()
	occurs := false
	for v := range t {
		occurs = occurs || slices.ContainsFunc(constraints, func(c semialg.Constraint) bool { return c.Poly.Degree(v) > 0 })
	}
	if !occurs {
		return constraints, nil
	}
	x, err := r.locate(r.meter.Context())
	if err != nil {
		return nil, err
	}
	mul := func(a, b mpoly.Poly) mpoly.Poly {
		if !r.spend(len(a.Terms()) * len(b.Terms()) * n) {
			return a
		}
		return a.Mul(b)
	}
	for v := range t {
		num, den := x.Orbit.Coordinate(v)
		// The denominator is not zero at the root, so a narrow enough interval shows its sign.
		for bits := uint(firstBits); ; bits *= 2 {
			if sign, known := den.EvalInterval(x.Root.Enclose(bits), bits).Sign(); known {
				num, den = num.Scale(big.NewInt(int64(sign))), den.Scale(big.NewInt(int64(sign)))
				break
			}
		}
		for k, c := range constraints {
			if c.Poly.Degree(v) > 0 {
				constraints[k].Poly = c.Poly.Substitute(v, mpoly.FromUnivariate(n, t, num), mpoly.FromUnivariate(n, t, den), mul)
			}
		}
	}
	lo, hi, _ := x.Root.Isolate()
	above := func(end *big.Rat) mpoly.Poly {
		return mpoly.Var(n, t).Scale(end.Denom()).Sub(mpoly.Const(n, end.Num()))
	}
	return append(constraints,
		semialg.Constraint{Poly: mpoly.FromUnivariate(n, t, x.Orbit.MinPoly()), Signs: semialg.Zero},
		semialg.Constraint{Poly: above(lo), Signs: semialg.NonNegative},
		semialg.Constraint{Poly: above(hi).Neg(), Signs: semialg.NonNegative}), r.err
}

// record stores the beliefs that a system gives at some coordinates.
func (e *evaluation) record(part *beliefs.Part, s beliefs.System, at []qbar.Real) {
	for _, set := range part.Sets {
		own := e.stem.Sets[set]
		weights := s.Weights[:len(own.Nodes)]
		if s.Weights = s.Weights[len(weights):]; len(weights) == 1 {
			continue
		}
		var numbers []qbar.Real
		for _, w := range weights {
			numbers = append(numbers, solution.Map(w.Actions, func(a int) qbar.Real { return e.given[a] })...)
			numbers = append(numbers, solution.Map(w.Coordinates, func(x int) qbar.Real { return at[x] })...)
		}
		r, products, sum := newRing(e.meter, numbers), make([]amount, len(weights)), amount{}
		for k, w := range weights {
			products[k] = r.weight(w, func(a int) amount { return r.of(e.given[a]) })
			for _, x := range w.Coordinates {
				products[k] = r.mul(products[k], r.of(at[x]))
			}
			sum = r.add(sum, products[k])
		}
		share := func(a amount) qbar.Real {
			if x := r.result(a, maxBeliefDegree); x.Degree() <= maxBeliefDegree || sum.poly == nil {
				return x
			}
			return r.real(a).WithoutMinPoly()
		}
		total := share(sum)
		e.beliefs[own.Origin] = solution.Map(products, func(p amount) (belief qbar.Real) {
			if x := share(p); r.err == nil {
				belief, r.err = x.Quo(e.meter.Context(), total)
			}
			return belief
		})
		e.err = cmp.Or(e.err, r.err)
	}
}
