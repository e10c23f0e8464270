package layout

import (
	"maps"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

type (
	beliefRange = solution.BeliefRange[document.Number]
	beliefCase  = solution.BeliefCase[document.Number]
)

// foreignParameters returns the parameters of the family that a case uses.
func foreignParameters(c beliefCase) (used []*expr.Expr) {
	own, formulas := map[string]bool{}, slices.Concat(c.Beliefs...)
	for _, p := range c.Parameters {
		own[p.Name] = true
	}
	for _, condition := range c.Conditions {
		formulas = append(formulas, condition.Left, condition.Right)
	}
	eachParameter(func(name string) {
		if !own[name] {
			used = append(used, expr.Var(name))
		}
	}, formulas...)
	return used
}

// addBeliefs gives the beliefs off the path that support a sequential equilibrium. Those on the
// path follow from Bayes' rule.
func (x *treeEntry) addBeliefs(e *Entry, off []int) {
	if x.Only != solve.OnlySequential {
		return
	}
	hasRange := map[int]bool{}
	var ranges []func() []Phrase
	for _, r := range x.beliefs {
		sets := solution.Map(r.Sets, func(s solution.SetIndex) int { return x.Tree.SetsOf(s.Player)[s.Set] })
		for _, set := range sets {
			hasRange[set] = true
		}
		ranges = append(ranges, func() []Phrase { return x.describeRange(r, sets) })
	}
	for _, set := range off {
		if !hasRange[set] && len(x.Tree.Set(set).Nodes) > 1 {
			ranges = append(ranges, func() []Phrase { return []Phrase{x.describeSampleBelief(set)} })
		}
	}
	if ranges == nil {
		return
	}
	e.say(text("Beliefs off the path that support this:"))
	shown, more := firstOf(ranges)
	for _, describe := range shown {
		for _, line := range describe() {
			e.item(line)
		}
	}
	if more > 0 {
		e.item(text("… and "), leftOut(more, "ranges of beliefs"), text("."))
	}
}

// describeRange gives a sentence for each case, with a line for each set.
func (x *treeEntry) describeRange(r beliefRange, sets []int) (lines []Phrase) {
	shown, more := firstOf(r.Cases)
	for k, c := range shown {
		clauses := x.describeCase(c, sets)
		if k > 0 {
			clauses[0] = append(text("Or "), clauses[0]...)
		} else if len(shown) > 1 {
			clauses[0] = append(text("Either "), clauses[0]...)
		}
		for _, clause := range clauses[:len(clauses)-1] {
			lines = append(lines, append(clause, text(";")...))
		}
		lines = append(lines, append(clauses[len(clauses)-1], text(".")...))
	}
	if more > 0 {
		lines = append(lines, slices.Concat(text("There are "), leftOut(more, "cases"), text(".")))
	}
	return lines
}

// describeCase gives a clause for each set, and one for the constraints that remain.
func (x *treeEntry) describeCase(c beliefCase, sets []int) []Phrase {
	lotteries := make([]lottery, len(sets))
	for k, set := range sets {
		lotteries[k] = lottery{set: set, formulas: c.Beliefs[k]}
	}
	rest, names := findMixtures(lotteries, constraints{c.Parameters, c.Conditions}, nil), maps.Clone(x.names)
	for _, p := range c.Parameters {
		delete(names, p.Name)
	}
	names.add(rest.variables(), "bcd")
	shown, more := firstOf(lotteries)
	clauses := solution.Map(shown, func(l lottery) Phrase {
		lead, nodes := text(x.TreeNames.Mover(l.set)+": "), x.nodeLabels(l.set)
		if l.mixture != nil {
			return append(lead, l.mixture.describe("belief", nodes)...)
		}
		var chances []chance
		for k, belief := range l.formulas {
			if !isZero(belief) {
				chances = append(chances, chance{nodes[k], names.write(belief), isRest(belief)})
			}
		}
		return append(lead, describeBelief(chances)...)
	})
	if more > 0 {
		clauses = append(clauses, append(text("… and "), leftOut(more, "information sets")...))
	}
	switch conditions := join(names.constraints(rest), " and "); {
	case len(rest.parameters) > 0 && conditions != nil:
		return append(clauses, slices.Concat(names.forAny(rest.parameters), text(" with "), conditions))
	case len(rest.parameters) > 0:
		return append(clauses, names.forAny(rest.parameters))
	case conditions != nil:
		return append(clauses, append(text("if "), conditions...))
	}
	return clauses
}

func (x *treeEntry) nodeLabels(set int) []string {
	return solution.Map(x.TreeNames.Nodes(set), quoteWithComma)
}

func describeBelief(chances []chance) Phrase {
	if len(chances) == 1 {
		return text(chances[0].label + " for sure")
	}
	return describeLottery(chances)
}

// describeSampleBelief words the one belief that is known at a set without a range.
func (x *treeEntry) describeSampleBelief(set int) Phrase {
	s, first := x.Tree.Set(set), 0
	for _, earlier := range x.Tree.SetsOf(s.Player)[:s.Index] {
		first += len(x.Tree.Set(earlier).Nodes)
	}
	lead, at := ", for example: ", func(place int) document.Number { return x.point.Beliefs[s.Player].At(place) }
	if x.family != nil {
		lead, at = ", for one member: ", func(place int) document.Number { return x.family.SampleBeliefs[s.Player][place] }
	}
	var chances []chance
	for k, node := range x.nodeLabels(set) {
		belief := at(first + k)
		if f, ok := belief.Value.Fraction(); !ok || f.Sign() != 0 {
			chances = append(chances, chance{label: node, probability: inlineValue(belief)})
		}
	}
	return slices.Concat(text(x.TreeNames.Mover(set)+lead), describeBelief(chances), text("."))
}
