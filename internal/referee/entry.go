package referee

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

const (
	// nearby is how far from an entry a profile may be and still count as lying in it.
	nearby = 1e-6
	// inside is how far a member that is drawn stays from an edge that is not included.
	inside = 1e-2
)

// An entry is a family of an answer, or a point as a family without formulas.
type entry struct {
	solution.Family[float64]
	name string
}

// A scope holds the values of parameters.
type scope map[string]*float64

func (s scope) value(e *expr.Expr) float64 {
	switch e.Op {
	case expr.OpInt:
		x, _ := e.Value.Float64()
		return x
	case expr.OpVar:
		return *s[e.Name]
	case expr.OpNeg:
		return -s.value(e.X)
	case expr.OpAdd:
		return s.value(e.X) + s.value(e.Y)
	case expr.OpSub:
		return s.value(e.X) - s.value(e.Y)
	case expr.OpMul:
		return s.value(e.X) * s.value(e.Y)
	case expr.OpDiv:
		return quotient(s.value(e.X), s.value(e.Y))
	case expr.OpPow:
		return math.Pow(s.value(e.X), float64(e.N))
	case expr.OpRoot:
		return math.Pow(tidy(s.value(e.X)), 1/float64(e.N))
	}
	return math.NaN()
}

// quotient is x/y, and no number where that is 0/0 but for rounding.
func quotient(x, y float64) float64 {
	if math.Abs(x) < 1e-9 && math.Abs(y) < 1e-9 {
		return math.NaN()
	}
	return x / y
}

func (s scope) values(formulas [][]*expr.Expr) [][]float64 {
	return solution.MapRows(formulas, func(e *expr.Expr) float64 { return tidy(s.value(e)) })
}

// with returns the scope with more parameters, and where their values are. They start at random,
// often out of range so that they come to rest on an edge.
func (s scope) with(r *rand.Rand, parameters []solution.Parameter[float64]) (wider scope, unknowns []*float64) {
	wider = scope{}
	maps.Copy(wider, s)
	for _, p := range parameters {
		wider[p.Name] = new(float64(r.IntN(17)-2) / 12)
		unknowns = append(unknowns, wider[p.Name])
	}
	return wider, unknowns
}

// constraints returns some conditions, and one range of each parameter: that which it lies in, if
// any. Strict inequalities must hold by a margin.
func (s scope) constraints(r *rand.Rand, parameters []solution.Parameter[float64], conditions []solution.Condition, margin float64) (all []constraint) {
	gap := map[bool]float64{false: margin}
	for _, p := range parameters {
		var within []constraint
		for _, k := range r.Perm(len(p.Ranges)) {
			x, low, high := s[p.Name], p.Ranges[k].Lower, p.Ranges[k].Upper
			if within = nil; low != nil {
				within = append(within, func() float64 { return low.Value - *x + gap[low.Included] })
			}
			if high != nil {
				within = append(within, func() float64 { return *x - high.Value + gap[high.Included] })
			}
			if project(nil, within, nearby, 1) {
				break
			}
		}
		all = append(all, within...)
	}
	for _, c := range conditions {
		scale := max(largestNumber(c.Left), largestNumber(c.Right), 1)
		excess := func() float64 { return (s.value(c.Left) - s.value(c.Right)) / scale }
		switch c.Relation {
		case solution.Equal:
			all = append(all, equal(excess)...)
		case solution.NotEqual:
			all = append(all, func() float64 { return margin - math.Abs(excess()) })
		default:
			all = append(all, func() float64 { return excess() + gap[c.Relation == solution.LessOrEqual] })
		}
	}
	return all
}

func largestNumber(e *expr.Expr) float64 {
	switch {
	case e == nil:
		return 0
	case e.Op == expr.OpInt:
		return scope{}.value(e)
	}
	return max(largestNumber(e.X), largestNumber(e.Y))
}

// draw returns the scope with values for more parameters that meet their conditions, or nil.
func (s scope) draw(r *rand.Rand, parameters []solution.Parameter[float64], conditions []solution.Condition) scope {
	s, unknowns := s.with(r, parameters)
	constraints := s.constraints(r, parameters, conditions, inside)
	if !project(unknowns, constraints, 1e-13, 100) {
		return nil
	}
	for _, x := range unknowns {
		*x = tidy(*x)
	}
	if !project(nil, constraints, 1e-12, 1) {
		return nil
	}
	return s
}

// matching returns the constraints that some formulas have the given values.
func (s scope) matching(formulas []*expr.Expr, values []float64) (all []constraint) {
	for k, x := range values {
		all = append(all, equal(func() float64 { return s.value(formulas[k]) - x })...)
	}
	return all
}

// locate returns the parameters at which the entry has a profile, apart from the sets that are
// left open. It returns nil if it finds none.
func (e entry) locate(r *rand.Rand, b gametest.Behaviour, open []bool) scope {
	var fixed []tree.InfoSet
	given := map[[2]int]float64{}
	for set, at := range b.At {
		s := b.Game.Set(set)
		if s.Player == tree.Chance || open[set] {
			continue
		}
		for action, p := range at {
			place := s.First + action
			if p > nearby && !e.Support.Has(s.Player, place) || e.Probabilities == nil && math.Abs(p-e.Sample[s.Player][place]) > nearby {
				return nil
			}
			given[[2]int{s.Player, place}] = p
		}
		fixed = append(fixed, s)
	}
	if e.Probabilities == nil {
		return scope{}
	}
	for range 8 {
		s, _ := scope{}.with(r, e.Parameters)
		var unknowns []*float64
		for _, p := range e.Parameters {
			if x, ok := given[[2]int{p.Player, p.Strategy}]; ok {
				*s[p.Name] = x
			} else {
				unknowns = append(unknowns, s[p.Name])
			}
		}
		constraints := s.constraints(r, e.Parameters, e.Conditions, 1.01*nearby)
		for _, set := range fixed {
			constraints = append(constraints, s.matching(e.Probabilities[set.Player][set.First:], b.At[b.Game.SetAt(set.Nodes[0])])...)
		}
		if project(unknowns, constraints, nearby, 100) {
			return s
		}
		if unknowns == nil {
			break
		}
	}
	return nil
}

// allows reports whether some beliefs lie in the entry's ranges, at the parameters of the scope.
// It chooses anew those that are coordinates of the beliefs.
func (e entry) allows(r *rand.Rand, g *tree.Game, at scope, held beliefs) bool {
	coordinates := slices.DeleteFunc(slices.Clone(e.Parameters), func(p solution.Parameter[float64]) bool { return p.Player != solution.OfBeliefs })
	return !slices.ContainsFunc(e.BeliefRanges, func(br solution.BeliefRange[float64]) bool {
		for try := range 8 * len(br.Cases) {
			c := br.Cases[try%len(br.Cases)]
			parameters := slices.Concat(coordinates, c.Parameters)
			s, unknowns := at.with(r, parameters)
			constraints := s.constraints(r, parameters, slices.Concat(e.Conditions, c.Conditions), 1.01*nearby)
			for k, set := range br.Sets {
				constraints = append(constraints, s.matching(c.Beliefs[k], held[g.SetsOf(set.Player)[set.Set]])...)
			}
			if project(unknowns, constraints, nearby, 500) {
				return false
			}
		}
		return true
	})
}

// drawBeliefs returns beliefs from each of the entry's ranges in which it finds some.
func (e entry) drawBeliefs(r *rand.Rand, g *tree.Game, at scope) beliefs {
	drawn := beliefs{}
	for _, br := range e.BeliefRanges {
		c := br.Cases[r.IntN(len(br.Cases))]
		if s := at.draw(r, c.Parameters, c.Conditions); s != nil {
			for k, belief := range s.values(c.Beliefs) {
				if !slices.ContainsFunc(belief, math.IsNaN) { // a formula may be 0/0 on an edge
					drawn[g.SetsOf(br.Sets[k].Player)[br.Sets[k].Set]] = belief
				}
			}
		}
	}
	return drawn
}

func floats(rows [][]qbar.Real) [][]float64 { return solution.MapRows(rows, qbar.Real.Float64) }
