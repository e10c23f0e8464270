package seqform

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
)

// newFamily describes a cell of positive dimension. The only error is that of ctx.
func newFamily(ctx context.Context, c *cell, sides [2]*polytope) (solution.Family[qbar.Real], error) {
	family := solution.Family[qbar.Real]{Dimension: len(sides[0].free) + len(sides[1].free)}
	var sample [2]*strategy
	var payoffs [2]*expr.Expr
	var rows [2][]*expr.Expr
	for i, p := range sides {
		w := &writer{factoring: newFactoring(p), names: map[int]string{}, written: map[int]*expr.Expr{}}
		for k, s := range p.free {
			w.names[s] = solution.ParameterName(len(family.Parameters)+k, family.Dimension)
		}
		ranges, conditions := w.conditions(ctx)
		sample[i] = p.strategyAt(p.sample(ctx, c.centre))
		if err := ctx.Err(); err != nil {
			return family, err
		}
		for _, h := range p.sets[i] {
			for s := h.first; s < h.end; s++ {
				if name, isFree := w.names[s]; isFree {
					family.Parameters = append(family.Parameters, solution.Parameter[qbar.Real]{
						Name: name, Player: i, Strategy: len(rows[i]), Ranges: []solution.Range[qbar.Real]{*ranges[s]},
					})
				}
				rows[i] = append(rows[i], w.probability(h, s))
			}
		}
		family.Conditions, payoffs[1-i] = append(family.Conditions, conditions...), w.quotient(w.product(p.payoff), w.products[0])
	}
	point := sides[0].point(sample)
	players := len(point.Payoffs)
	family.Support, family.Sample, family.Probabilities, family.Payoffs = point.Support, point.Probabilities, rows[:players], payoffs[:players]
	return family, nil
}

// A writer writes the formulas of one side of a family.
type writer struct {
	*factoring
	// names holds that of each free sequence's parameter, and written the factors so far.
	names   map[int]string
	written map[int]*expr.Expr
}

// probability divides by zero only where the weight before the set is zero.
func (w *writer) probability(h set, s int) *expr.Expr {
	switch {
	case len(w.weights[h.after]) == 0:
		return expr.Rat(big.NewRat(1, int64(h.end-h.first)))
	case len(w.weights[s]) == 0:
		return expr.Small(0)
	}
	return w.quotient(w.products[s], w.products[h.after])
}

// conditions says that no factor of a limit is negative. That is more than the limits say only at
// sets that own moves rule out, and loses no plan: the factors are positive in the relative
// interior, whose closure in the parameters gives all plans. Linear ones are left out if others imply them.
func (w *writer) conditions(ctx context.Context) (ranges map[int]*solution.Range[qbar.Real], conditions []solution.Condition) {
	ranges = map[int]*solution.Range[qbar.Real]{}
	for _, b := range w.blocks {
		var factors []int
		for k := 0; k < len(b.limits) && ctx.Err() == nil; k++ {
			factors = append(factors, w.product(b.limits[k]).factors...)
		}
		slices.Sort(factors)
		factors = slices.Compact(factors)
		r, numbers := newRegion(ctx, b.free, nil), map[string]int{}
		for _, n := range factors {
			if f, ok := w.asLinear(n); ok && len(f) > 0 {
				numbers[f.key()] = n
				r.cut(f)
			}
		}
		factors = slices.DeleteFunc(factors, func(n int) bool { _, ok := w.asLinear(n); return ok })
		for _, s := range b.free {
			ranges[s] = &solution.Range[qbar.Real]{Lower: &solution.Bound[qbar.Real]{Included: true}}
			r.cut(variable(0).sub(variable(s)))
		}
		for _, f := range r.facets(0) {
			if slices.ContainsFunc(f, func(t term) bool { return t.v != 0 && t.v != f.last() }) {
				factors = append(factors, numbers[f.key()])
				continue
			}
			slope := f[len(f)-1].c
			end := &solution.Bound[qbar.Real]{Value: qbar.SharingRat(new(big.Rat).Quo(f.negated().constant(), slope)), Included: true}
			if slope.Sign() > 0 {
				ranges[f.last()].Lower = end
			} else {
				ranges[f.last()].Upper = end
			}
		}
		slices.Sort(factors)
		for k := 0; k < len(factors) && ctx.Err() == nil; k++ {
			conditions = append(conditions, w.condition(factors[k]))
		}
	}
	return ranges, conditions
}
