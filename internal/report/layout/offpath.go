package layout

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
)

// An offPath is what an entry says of the information sets that its path does not reach.
type offPath struct {
	*treeEntry
	// lotteries holds the sets at which not everything goes, and free counts the others, but for
	// those that are ruled out.
	lotteries []lottery
	free      int
	// rest holds the parameters that are shown.
	rest constraints
	// believed words the beliefs at a set, if they depend on nothing else and are not free. joint
	// words the others.
	believed map[int]Phrase
	joint    []func() []Phrase
}

func (x *treeEntry) offPath(off []int) *offPath {
	o, out := &offPath{treeEntry: x}, x.ruledOut(x.support)
	for _, set := range off {
		if !out[set] && len(x.Tree.Set(set).Actions) > 1 {
			o.lotteries = append(o.lotteries, lottery{set: set})
		}
	}
	o.rest, o.free = x.separate(o.lotteries), len(o.lotteries)
	o.findBeliefs()
	o.lotteries = slices.DeleteFunc(o.lotteries, func(l lottery) bool { return l.isFree() && o.believed[l.set] == nil })
	o.free -= len(o.lotteries)
	return o
}

// clause words what is played at a set, and what is believed there.
func (o *offPath) clause(l lottery) Phrase {
	if belief := o.believed[l.set]; belief != nil {
		return slices.Concat(o.describePlay(l), text(", believing "), belief)
	}
	return o.describePlay(l)
}

// addSets adds a line for each set that is not among those told already.
func (o *offPath) addSets(e *Entry, told map[int]bool) {
	shown, more := firstOf(slices.DeleteFunc(o.lotteries, func(l lottery) bool { return told[l.set] }))
	for _, l := range shown {
		e.item(text(o.TreeNames.Mover(l.set)+": "), o.clause(l), text("."))
	}
	if more > 0 {
		e.item(text("… and "), leftOut(more, "information sets"), text("."))
	}
}

// separate gives a family's lotteries their formulas and mixtures. It names the parameters that
// remain, and returns their constraints.
func (x *treeEntry) separate(lotteries []lottery) constraints {
	if x.family == nil {
		return constraints{}
	}
	for k := range lotteries {
		lotteries[k].formulas = x.formulasAt(lotteries[k].set)
	}
	elsewhere := x.pathFormulas()
	for _, r := range x.beliefs {
		for _, c := range r.Cases {
			elsewhere = append(elsewhere, foreignParameters(c)...)
		}
	}
	rest := findMixtures(lotteries, constraints{x.family.Parameters, x.family.Conditions}, elsewhere)
	letters := "x"
	if len(x.names) <= len("pqrs") {
		letters = "pqrstuvw"[len(x.names):]
	}
	x.names.add(rest.variables(), letters)
	return rest
}

// describePlay words a lottery over actions.
func (x *treeEntry) describePlay(l lottery) Phrase {
	s := x.Tree.Set(l.set)
	if l.mixture != nil {
		return l.mixture.describe("mixture", solution.Map(x.TreeNames.Actions(l.set), quoteWithComma))
	}
	return describeLottery(solution.Map(playedAt(s, x.support), func(a int) chance {
		return chance{quoteWithComma(x.TreeNames.Action(l.set, a)), x.probability(l.set, a).inline(), l.formulas != nil && isRest(l.formulas[a])}
	}))
}

// A chance is one item of a lottery. It may be left unsaid if isRest.
type chance struct {
	label       string
	probability Phrase
	isRest      bool
}

// isRest reports whether a probability is more than a number or a parameter.
func isRest(e *expr.Expr) bool { return e.Op != expr.OpVar && hasParameter(e) }

// describeLottery writes "a", "a with probability 1/3, b with 2/3" or "a with probability p, otherwise b".
func describeLottery(chances []chance) Phrase {
	if len(chances) == 1 {
		return text(chances[0].label)
	}
	var last []Phrase
	for k, c := range slices.Backward(chances) {
		if c.isRest {
			last, chances = []Phrase{text("otherwise " + c.label)}, slices.Delete(chances, k, k+1)
			break
		}
	}
	shown, more := firstOf(chances)
	parts, with := []Phrase{}, " with probability "
	for _, c := range shown {
		parts, with = append(parts, append(text(c.label+with), c.probability...)), " with "
	}
	if more > 0 {
		parts = append(parts, leftOut(more, "probabilities"))
	}
	return join(append(parts, last...), ", ")
}

// addConstraints says what the parameters that are shown must satisfy.
func (x *treeEntry) addConstraints(e *Entry, c constraints) {
	if len(c.parameters) == 0 {
		return
	}
	lead, lines := x.names.forAny(c.parameters), x.names.constraints(c)
	switch sentence := slices.Concat(lead, text(" with "), join(lines, " and "), text(".")); {
	case len(lines) == 0:
		e.say(lead, text("."))
	case len(lines) <= 2 && label.Width(sentence.String()) <= shortSentence && strings.Count(sentence.String(), " or ") < 3-len(lines):
		e.say(sentence)
	default:
		e.say(lead, text(" with"))
		for _, line := range lines {
			e.item(line)
		}
	}
	hasSample := !slices.ContainsFunc(c.parameters, func(p parameter) bool { return p.Player == solution.OfBeliefs })
	if len(c.conditions) > 0 && len(c.parameters) <= maxNamesInSentence && hasSample {
		e.say(text("For example, "), join(solution.Map(x.names.inOrder(c.parameters), func(p parameter) Phrase {
			return relate(x.names.write(expr.Var(p.Name)), "=", inlineValue(x.family.Sample[p.Player][p.Strategy]))
		}), ", "), text("."))
	}
}
