package behaviour

import (
	"context"
	"slices"
	"strconv"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/formula"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

// sampleBeliefs returns the beliefs that go with the sample.
func (e Entry) sampleBeliefs(g *tree.Game) [][]qbar.Real {
	shares := map[int][]quantity{}
	for _, p := range e.Parts {
		for k, s := range p.beliefs {
			shares[s.set] = p.shares[k]
		}
	}
	beliefs, one := make([][]qbar.Real, g.NumPlayers()), qbar.FromInt(1)
	for i := range beliefs {
		beliefs[i] = make([]qbar.Real, 0, len(g.SetsOf(i)))
		for _, set := range g.SetsOf(i) {
			if shares[set] == nil {
				beliefs[i] = append(beliefs[i], one)
			}
			for _, q := range shares[set] {
				beliefs[i] = append(beliefs[i], q.sample)
			}
		}
	}
	return beliefs
}

// beliefRanges appends the range of the part's beliefs off the path, if it has any there. The
// names are those of the family's parameters.
func (p *Part) beliefRanges(ctx context.Context, g *tree.Game, ranges []solution.BeliefRange[qbar.Real], names []string) []solution.BeliefRange[qbar.Real] {
	var r solution.BeliefRange[qbar.Real]
	for _, set := range p.setsOffPath() {
		r.Sets = append(r.Sets, solution.SetIndex{Player: g.Set(set).Player, Set: g.Set(set).Index})
	}
	if r.Sets == nil {
		return ranges
	}
	used := 0 // names, by the ranges before
	for _, before := range ranges {
		used += slices.Max(solution.Map(before.Cases, func(c solution.BeliefCase[qbar.Real]) int { return len(c.Parameters) }))
	}
	for k, q := range append([]*Part{p}, p.others...) {
		own := make([]string, q.n)
		for v := range own {
			if k == 0 || q.isFreeMove(v) {
				own[v] = names[v]
			}
		}
		r.Cases = append(r.Cases, q.beliefCase(g, formula.At(ctx, q.sample, own), used))
	}
	return append(ranges, r)
}

func (p *Part) setsOffPath() (sets []int) {
	for _, s := range p.beliefs {
		if s.offPath {
			sets = append(sets, s.set)
		}
	}
	return sets
}

// beliefCase describes the part's own beliefs off the path. It names the variables that w does
// not know mu, mu2, …, leaving out the first few that are used.
func (p *Part) beliefCase(g *tree.Game, w formula.Writer, used int) (c solution.BeliefCase[qbar.Real]) {
	var shares [][]quantity
	for k, s := range p.beliefs {
		if s.offPath {
			shares = append(shares, p.shares[k])
		}
	}
	for _, v := range p.needed(p.parameters(p.isFreeBelief), slices.Concat(shares...), p.relations(true)) {
		if w.Names[v] != "" {
			continue
		}
		if w.Names[v], used = "mu", used+1; used > 1 {
			w.Names[v] += strconv.Itoa(used)
		}
		c.Parameters = append(c.Parameters, p.parameter(g, v, w.Names[v]))
	}
	c.Beliefs = solution.MapRows(shares, func(q quantity) *expr.Expr { return p.write(w, q) })
	c.Conditions = solution.Map(p.relations(true), w.Condition)
	return c
}
