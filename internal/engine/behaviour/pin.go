package behaviour

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/solution"
)

// A cell is a set in which the pinned variables take one value each.
type cell struct {
	semialg.Set
	pinned []bool
}

// pin splits a cell by the solutions of each group of nonlinear equations that has finitely many.
// The path of play is often such a solution, while play off the path is a continuum. So each
// family gets one path, and its irrational numbers are known to be constants.
func (c cell) pin(m *budget.Meter) ([]cell, error) {
	cells := []cell{c}
	for _, vars := range c.knots() {
		points, finite, err := semialg.Points(m, within(c.Set, vars))
		if err != nil {
			return nil, err
		} else if !finite {
			continue
		}
		pinned := slices.Clone(cells[0].pinned)
		for _, v := range vars {
			pinned[v] = true
		}
		var split []cell
		for k := range points {
			own := isolating(points, k, c.Vars, vars)
			for _, before := range cells {
				if err := m.Spend(int64(len(before.Constraints))); err != nil {
					return nil, err
				}
				before.Constraints, before.pinned = slices.Concat(before.Constraints, own), pinned
				split = append(split, before)
			}
		}
		if cells = split; len(cells) == 0 {
			break
		}
	}
	return cells, nil
}

// knots returns the variables of each connected group of equations that is worth solving
// alone: it is not linear, has no fewer equations than variables, and is not pinned yet.
func (c cell) knots() (knots [][]int) {
	type knot struct {
		vars      []int
		equations int
		curved    bool
	}
	var groups []knot
	for _, f := range c.core() {
		joined := knot{mfactor.Variables(f), 1, f.TotalDegree() > 1}
		groups = slices.DeleteFunc(groups, func(g knot) bool {
			meets := slices.ContainsFunc(g.vars, func(v int) bool { return f.Degree(v) > 0 })
			if meets {
				joined = knot{append(joined.vars, g.vars...), joined.equations + g.equations, joined.curved || g.curved}
			}
			return meets
		})
		slices.Sort(joined.vars)
		joined.vars = slices.Compact(joined.vars)
		groups = append(groups, joined)
	}
	for _, g := range groups {
		if g.curved && g.equations >= len(g.vars) && slices.ContainsFunc(g.vars, func(v int) bool { return !c.pinned[v] }) {
			knots = append(knots, g.vars)
		}
	}
	return knots
}

// core returns the equations, less those that only tie a variable of their own to others.
func (c cell) core() (equations []mpoly.Poly) {
	uses := make([]int, c.Vars)
	for _, f := range c.Constraints {
		if f.Signs == semialg.Zero {
			equations = append(equations, f.Poly)
			for _, v := range mfactor.Variables(f.Poly) {
				uses[v]++
			}
		}
	}
	// Each round but the last drops an equation.
	for before := -1; len(equations) != before; {
		before = len(equations)
		equations = slices.DeleteFunc(equations, func(f mpoly.Poly) bool {
			vars := mfactor.Variables(f)
			ties := len(vars) > 1 && slices.ContainsFunc(vars, func(v int) bool { return uses[v] == 1 })
			for k := 0; ties && k < len(vars); k++ {
				uses[vars[k]]--
			}
			return ties || len(vars) == 0
		})
	}
	return equations
}

// within returns what a set says of some variables alone, numbered anew.
func within(set semialg.Set, vars []int) semialg.Set {
	to := slices.Repeat([]int{-1}, set.Vars)
	for k, v := range vars {
		to[v] = k
	}
	small := semialg.Set{Vars: len(vars)}
	small.Domain = bernstein.Domain(solution.MapRows(set.Domain.Within(func(v int) bool { return to[v] >= 0 }), func(v int) int { return to[v] }))
	for _, c := range set.Constraints {
		if !slices.ContainsFunc(mfactor.Variables(c.Poly), func(v int) bool { return to[v] < 0 }) {
			small.Constraints = append(small.Constraints, semialg.Constraint{Poly: c.Poly.Rename(len(vars), to), Signs: c.Signs})
		}
	}
	return small
}

// isolating returns constraints that point k meets and no other. The points give values to some of n variables.
func isolating(points []semialg.Point, k, n int, vars []int) (constraints []semialg.Constraint) {
	beyond := func(v int, x *big.Rat, signs semialg.Signs) semialg.Constraint {
		return semialg.Constraint{Poly: mpoly.FromUnivariate(n, v, poly.Linear(x)), Signs: signs}
	}
	if points[k].Root == nil {
		for j, v := range vars {
			constraints = append(constraints, beyond(v, points[k].Rats[j], semialg.Zero))
		}
		return constraints
	}
	for other := range points {
		// Different points have disjoint boxes in the end.
		for bits, apart := uint(4), other == k; !apart; bits *= 2 {
			own, theirs := enclose(points[k], bits), enclose(points[other], bits)
			for j := 0; j < len(vars) && !apart; j++ {
				if own[j].Less(theirs[j]) {
					constraints, apart = append(constraints, beyond(vars[j], theirs[j].Lo(), semialg.Negative)), true
				} else if theirs[j].Less(own[j]) {
					constraints, apart = append(constraints, beyond(vars[j], theirs[j].Hi(), semialg.Positive)), true
				}
			}
		}
	}
	return constraints
}

func enclose(x semialg.Point, bits uint) []interval.Real {
	if x.Root != nil {
		return x.Root.Enclose(bits)
	}
	return solution.Map(x.Rats, func(r *big.Rat) interval.Real { return interval.Fixed(r, int(bits)) })
}
