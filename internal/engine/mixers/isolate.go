package mixers

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strconv"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/alike"
	"github.com/exnash/exnash/internal/solution"
)

// quickLimit is the work that exact algebra gets before subdivision is tried.
const quickLimit = 50_000

// solveSet returns the points of a set in the open unit cube, and whether they are finitely many.
// Its first constraints must be an equation for each variable.
func solveSet(m *budget.Meter, set semialg.Set) (points []semialg.Point, finite bool, err error) {
	if points, finite, err = semialg.Points(m.Share(quickLimit), set); !errors.Is(err, budget.ErrSpent) {
		return points, finite, err
	}
	if points, finite, err = isolate(m, set); finite || err != nil {
		return points, finite, err
	}
	return semialg.Points(m, set)
}

const (
	// maxDegree is the degree up to which a root is identified.
	maxDegree = 128
	// filterBits is the precision at which roots are dropped before they are identified.
	filterBits = 64
)

// isolate is [solveSet] by subdivision, which does not mind what complex solutions there are. It
// fails unless the roots in the cube are regular. If the degree of one in the set is too high, exact
// algebra would do no better, and the error is [budget.ErrSpent].
func isolate(m *budget.Meter, set semialg.Set) (points []semialg.Point, ok bool, err error) {
	ctx, others := m.Context(), set.Constraints[set.Vars:]
	g, err := gameOf(m, solution.Map(set.Constraints[:set.Vars], func(c semialg.Constraint) mpoly.Poly { return c.Poly }))
	if err != nil {
		return nil, false, ctx.Err() // otherwise it is too large
	}
	table, err := alike.NewTable(ctx, g)
	if err != nil {
		return nil, false, err
	}
	found := table.OnSupport(m.Share(m.Left()/2), slices.Repeat([][]int{{0, 1}}, set.Vars))
	if found.Hard {
		return nil, false, ctx.Err()
	}
	for k, p := range found.Points {
		box := solution.Map(p.Probabilities, func(own []qbar.Real) interval.Real { return own[0].Enclose(filterBits) })
		if slices.ContainsFunc(others, func(c semialg.Constraint) bool {
			sign, known := c.Poly.EvalInterval(box, filterBits).Sign()
			return known && !c.Signs.Has(sign)
		}) {
			continue
		}
		exact, err := found.Part(k, k+1).Identify(ctx, maxDegree)
		if err != nil || exact[0].Degree == 0 {
			return nil, false, cmp.Or(err, budget.ErrSpent)
		}
		x := semialg.Point{Root: exact[0].Exact}
		if x.Root == nil {
			x.Rats = solution.Map(exact[0].Probabilities, func(own []qbar.Real) *big.Rat {
				fraction, _ := own[0].Rat()
				return fraction
			})
		}
		if ok, err := x.Meets(ctx, others); err != nil {
			return nil, false, err
		} else if ok {
			points = append(points, x)
		}
	}
	return points, true, nil
}

// gameOf returns a game whose totally mixed, symmetric equilibria are the roots of a square system
// in the open unit cube. Each variable is the probability of a role's first strategy, which pays its
// polynomial; the second pays nothing. If c of n players play the first, each with probability x,
// then c(c − 1)…(c − e + 1) / n(n − 1)…(n − e + 1) has the mean x^e.
func gameOf(m *budget.Meter, equations []mpoly.Poly) (*headcount.Game, error) {
	roles := make([]headcount.Role, len(equations))
	counts, terms := int64(1), int64(0)
	for v := range roles {
		roles[v] = headcount.Role{Name: strconv.Itoa(v), Players: max(equations[v].Degree(v), 0) + 1, Strategies: []string{"first", "second"}}
		for _, f := range equations {
			roles[v].Players = max(roles[v].Players, f.Degree(v))
		}
		counts, terms = counts*int64(roles[v].Players+1), terms+int64(len(equations[v].Terms()))
	}
	if err := m.Spend(counts * terms); err != nil {
		return nil, err
	}
	return headcount.New("", roles, func(role, strategy int, counts headcount.Counts) *big.Rat {
		if strategy == 1 {
			return new(big.Rat)
		}
		// weights[v][e] is the quotient for x^e, times the factorial of n.
		weights, den := make([][]*big.Int, len(roles)), big.NewInt(1)
		for v := range roles {
			c, n := int64(counts[v][0]), int64(roles[v].Players)
			if v == role {
				c, n = c-1, n-1
			}
			for e := range n + 1 {
				w := new(big.Int).MulRange(c-e+1, c)
				weights[v] = append(weights[v], w.Mul(w, new(big.Int).MulRange(1, n-e)))
			}
			den.Mul(den, weights[v][0])
		}
		sum, product := new(big.Int), new(big.Int)
		for _, t := range equations[role].Terms() {
			product.Set(t.Coeff)
			for v, e := range t.Exp {
				product.Mul(product, weights[v][e])
			}
			sum.Add(sum, product)
		}
		return new(big.Rat).SetFrac(sum, den)
	})
}
