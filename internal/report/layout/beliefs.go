package layout

import (
	"maps"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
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

// findBeliefs words the beliefs off the path that support a sequential equilibrium. At a set
// that is in no range they follow from Bayes' rule.
func (o *offPath) findBeliefs() {
	o.believed = map[int]Phrase{}
	for _, r := range o.beliefs {
		sets := solution.Map(r.Sets, func(s solution.SetIndex) int { return o.Tree.SetsOf(s.Player)[s.Set] })
		if !o.splitRange(r, sets) {
			o.joint = append(o.joint, func() []Phrase { return o.describeRange(r, sets) })
		}
	}
}

// splitRange words a range set by set, if that can be done without parameters.
func (o *offPath) splitRange(r beliefRange, sets []int) bool {
	if len(r.Cases) > 1 && len(sets) > 1 {
		return false
	}
	choices, isFree := make([][]Phrase, len(sets)), make([]bool, len(sets))
	for _, c := range r.Cases {
		lotteries, rest := beliefLotteries(c, sets)
		if rest.parameters != nil || rest.conditions != nil || foreignParameters(c) != nil {
			return false
		}
		for k, l := range lotteries {
			choices[k], isFree[k] = append(choices[k], o.describeBelief(l, nil)), isFree[k] || l.isFree()
		}
	}
	for k, set := range sets {
		if !isFree[k] {
			o.believed[set] = join(choices[k], ", or else ")
		}
	}
	return true
}

func beliefLotteries(c beliefCase, sets []int) (lotteries []lottery, rest constraints) {
	for k, set := range sets {
		lotteries = append(lotteries, lottery{set: set, formulas: c.Beliefs[k]})
	}
	return lotteries, findMixtures(lotteries, constraints{c.Parameters, c.Conditions}, nil)
}

// jointBeliefs returns the lines for the beliefs that no clause holds.
func (o *offPath) jointBeliefs() (lines []Phrase) {
	shown, more := firstOf(o.joint)
	for _, describe := range shown {
		lines = append(lines, describe()...)
	}
	if more > 0 {
		lines = append(lines, slices.Concat(text("… and "), leftOut(more, "ranges of beliefs"), text(".")))
	}
	return lines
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
	lotteries, rest := beliefLotteries(c, sets)
	names := maps.Clone(x.names)
	for _, p := range c.Parameters {
		delete(names, p.Name)
	}
	names.add(rest.variables(), "bcd")
	shown, more := firstOf(lotteries)
	clauses := solution.Map(shown, func(l lottery) Phrase {
		return append(text(x.TreeNames.Mover(l.set)+": "), x.describeBelief(l, names)...)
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

// describeBelief words a lottery over nodes.
func (x *treeEntry) describeBelief(l lottery, names parameterNames) Phrase {
	nodes := solution.Map(x.TreeNames.Nodes(l.set), quoteWithComma)
	if l.mixture != nil {
		return l.mixture.describe("lottery", nodes)
	}
	var chances []chance
	for k, belief := range l.formulas {
		if !isZero(belief) {
			chances = append(chances, chance{nodes[k], names.write(belief), isRest(belief)})
		}
	}
	if len(chances) == 1 {
		return text(chances[0].label + " for sure")
	}
	return describeLottery(chances)
}
