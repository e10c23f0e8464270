package behaviour

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/formula"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// describe gives a family its formulas.
func (e Entry) describe(ctx context.Context, g *tree.Game, f *solution.Family[qbar.Real]) {
	declared := make([][]int, len(e.Parts))
	count := 0
	for k, p := range e.Parts {
		declared[k] = p.familyVariables(k == 0 && e.Payoffs == nil)
		count += len(declared[k])
	}
	for _, c := range e.Choices {
		count += max(len(c.Actions)-1, 0)
	}
	f.Probabilities = rows(g, expr.Small(0))
	f.Payoffs = solution.Map(e.Payoffs, func(u game.Value) *expr.Expr { return expr.Rat(u.Rat()) })
	for k, p := range e.Parts {
		w := formula.At(ctx, p.sample, make([]string, p.n))
		for _, v := range declared[k] {
			w.Names[v] = solution.ParameterName(len(f.Parameters), count)
			f.Parameters = append(f.Parameters, p.parameter(g, v, w.Names[v]))
		}
		for k, s := range p.simplices {
			for j := 0; s.set != stem.None && j < len(s.members); j++ {
				at(g, f.Probabilities, s.set)[s.members[j]] = p.write(w, p.coordinates[k][j])
			}
		}
		if k == 0 && e.Payoffs == nil {
			f.Payoffs = solution.Map(p.earnings, func(u quantity) *expr.Expr { return p.write(w, u) })
		}
		f.Conditions = append(f.Conditions, solution.Map(p.relations(false), w.Condition)...)
		f.BeliefRanges = p.beliefRanges(ctx, g, f.BeliefRanges, w.Names)
	}
	one := expr.Small(1)
	for _, c := range e.Choices {
		switch own := at(g, f.Probabilities, c.Set); len(c.Actions) {
		case 0:
			copy(own, slices.Repeat([]*expr.Expr{expr.Rat(big.NewRat(1, int64(len(own))))}, len(own)))
		case 1:
			own[c.Actions[0]] = one
		default:
			c.describe(g.Set(c.Set), own, &f.Description, count)
		}
	}
}

// describe gives a mixture its parameters, which are some of count in all.
func (c Choice) describe(s tree.InfoSet, own []*expr.Expr, d *solution.Description[qbar.Real], count int) {
	last := len(c.Actions) - 1
	bounds := solution.Range[qbar.Real]{Lower: &solution.Bound[qbar.Real]{Included: true}}
	if last == 1 {
		bounds.Upper = &solution.Bound[qbar.Real]{Value: qbar.FromInt(1), Included: true}
	}
	var sum *expr.Expr
	own[c.Actions[last]] = expr.Small(1)
	for _, a := range c.Actions[:last] {
		name := solution.ParameterName(len(d.Parameters), count)
		d.Parameters = append(d.Parameters, solution.Parameter[qbar.Real]{Name: name, Player: s.Player, Strategy: s.First + a, Ranges: []solution.Range[qbar.Real]{bounds}})
		own[a] = expr.Var(name)
		own[c.Actions[last]], sum = expr.Sub(own[c.Actions[last]], own[a]), expr.AddProduct(sum, big.NewInt(1), own[a])
	}
	if last > 1 {
		d.Conditions = append(d.Conditions, solution.Condition{Left: sum, Relation: solution.LessOrEqual, Right: expr.Small(1)})
	}
}

// closedForm returns that of a quantity which is constant, or nil.
func (p *Part) closedForm(q quantity) *expr.Expr {
	if !p.isConstant(q.formula) {
		return nil
	}
	return q.sample.ClosedForm()
}

func (p *Part) write(w formula.Writer, q quantity) *expr.Expr {
	if e := p.closedForm(q); e != nil {
		return e
	}
	return w.Fraction(q.formula)
}

// relations returns those that say something of the profiles, or those that bound only the beliefs.
func (p *Part) relations(ofBeliefs bool) []semialg.Relation {
	if p.piece == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(p.piece.Region.Relations), func(r semialg.Relation) bool {
		vars := variablesOf(r.Factors...)
		return !slices.ContainsFunc(vars, p.varies) || ofBeliefs != (p.separable && slices.ContainsFunc(vars, p.isFreeBelief))
	})
}

// needed returns some variables, and all that are needed to write some quantities and relations.
func (p *Part) needed(vars []int, quantities []quantity, relations []semialg.Relation) []int {
	for _, q := range quantities {
		if p.closedForm(q) == nil {
			vars = append(vars, formulaVariables(q.formula)...)
		}
	}
	for _, r := range relations {
		vars = append(vars, variablesOf(r.Factors...)...)
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

// familyVariables returns the variables that are parameters of a family with this part.
func (p *Part) familyVariables(withPayoffs bool) []int {
	var written []quantity
	for k, s := range p.simplices {
		if s.set != stem.None {
			written = append(written, p.coordinates[k]...)
		}
	}
	if withPayoffs {
		written = append(written, p.earnings...)
	}
	return p.needed(p.parameters(func(v int) bool { return p.isFreeMove(v) || p.varies(v) && !p.separable }), written, p.relations(false))
}

func (p *Part) parameter(g *tree.Game, v int, name string) solution.Parameter[qbar.Real] {
	k := p.simplexOf(v)
	s := p.simplices[k]
	x := solution.Parameter[qbar.Real]{Name: name, Player: solution.OfBeliefs, Strategy: solution.OfBeliefs}
	if s.set != stem.None {
		x.Player, x.Strategy = g.Set(s.set).Player, g.Set(s.set).First+s.members[v-s.first]
	}
	if p.pinned[v] {
		only := &solution.Bound[qbar.Real]{Value: p.coordinates[k][v-s.first].sample, Included: true}
		x.Ranges = []solution.Range[qbar.Real]{{Lower: only, Upper: only}}
	} else {
		x.Ranges = formula.Ranges(p.piece.Region.Ranges[slices.Index(p.piece.Parameters, v)])
	}
	return x
}
