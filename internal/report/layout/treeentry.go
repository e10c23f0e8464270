package layout

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
)

// A treeEntry is an equilibrium or a family of a tree that is being laid out.
type treeEntry struct {
	*treeLayout
	// family is nil for an equilibrium, which is point.
	family *document.Family
	point  document.LazyEquilibrium

	support game.Support
	beliefs []beliefRange
	// on holds the sets on the path.
	on []int
	// title is empty unless the entry is one of several cases.
	title string
	names parameterNames
}

func (t *treeLayout) newEntry(at entryPosition, on []int) *treeEntry {
	x := &treeEntry{treeLayout: t, support: t.supportOf(at), on: on, names: parameterNames{}}
	if !at.isFamily {
		x.point = t.Lazily(at.k)
		x.beliefs = x.point.Rest.BeliefRanges
		return x
	}
	x.family = &t.Families[at.k]
	x.beliefs = x.family.BeliefRanges
	x.names.add(x.pathFormulas(), "pqrs")
	return x
}

func (x *treeEntry) formulasAt(set int) []*expr.Expr {
	s := x.Tree.Set(set)
	return x.family.Probabilities[s.Player][s.First:][:len(s.Actions)]
}

// pathFormulas returns a family's probabilities on the path, and its payoffs.
func (x *treeEntry) pathFormulas() (formulas []*expr.Expr) {
	for _, set := range x.on {
		formulas = append(formulas, x.formulasAt(set)...)
	}
	return append(formulas, x.family.Payoffs...)
}

// A value is a number of an equilibrium, or a formula of a family.
type value struct {
	number  document.Number
	formula Phrase
}

func (v value) inline() Phrase {
	if v.formula != nil {
		return v.formula
	}
	return inlineValue(v.number)
}

func (x *treeEntry) probability(set, action int) value {
	if x.family != nil {
		return value{formula: x.names.write(x.formulasAt(set)[action])}
	}
	s := x.Tree.Set(set)
	return value{number: x.point.Probabilities[s.Player].At(s.First + action)}
}

func (x *treeEntry) payoffs() []value {
	if x.family != nil {
		return solution.Map(x.family.Payoffs, func(u *expr.Expr) value { return value{formula: x.names.write(u)} })
	}
	return solution.Map(x.point.Rest.Payoffs, func(u document.Number) value { return value{number: u} })
}

// addPath adds the table of the path and the payoffs. A sure action has no number, and decimals
// are given only if some number is not whole.
func (x *treeEntry) addPath(e *Entry) {
	shown, more := firstOf(x.on)
	hasDecimals := x.family == nil && (slices.ContainsFunc(x.point.Rest.Payoffs, func(u document.Number) bool { return !isWhole(u) }) ||
		slices.ContainsFunc(shown, func(set int) bool { return len(playedAt(x.Tree.Set(set), x.support)) > 1 }))
	p := Profile{Choice: "Action", Headings: []string{"Value"}}
	cells := func(v value) []Phrase { return []Phrase{v.inline()} }
	if hasDecimals {
		p.Headings = []string{"Decimal", "Exact"}
		cells = func(v value) []Phrase { return []Phrase{decimal(v.number.Decimal), exactValue(v.number)} }
	}
	blank := make([]Phrase, len(p.Headings))
	for _, set := range shown {
		s := x.Tree.Set(set)
		group, played := Group{Name: x.TreeNames.Mover(set), Player: s.Player}, playedAt(s, x.support)
		for _, a := range played {
			if len(played) == 1 {
				group.add(x.TreeNames.Action(set, a), blank)
			} else {
				group.add(x.TreeNames.Action(set, a), cells(x.probability(set, a)))
			}
		}
		p.Groups = append(p.Groups, group)
	}
	if more > 0 {
		p.Groups = append(p.Groups, Group{Name: "…", Player: -1, Rows: [][]Phrase{append(blank, nil)}})
	}
	paid := Group{Name: "Payoffs", Player: -1}
	for i, u := range x.payoffs() {
		paid.add(label.Player(x.Tree, i), cells(u))
	}
	p.Groups = append(p.Groups, paid)
	if e.add(p); more > 0 {
		e.say(text("The path reaches "), leftOut(more, "information sets"), text("."))
	}
}

func isWhole(n document.Number) bool {
	f, ok := n.Value.Fraction()
	return ok && f.IsInt() && n.Exact.Tree != nil
}

// addRest says what must hold at the sets off the path, what the parameters must satisfy, and
// what may be believed.
func (x *treeEntry) addRest(e *Entry, off []int) {
	out := x.ruledOut(x.support)
	var lotteries []lottery
	for _, set := range off {
		if !out[set] && len(x.Tree.Set(set).Actions) > 1 {
			lotteries = append(lotteries, lottery{set: set})
		}
	}
	rest, all := x.separate(lotteries), len(lotteries)
	lotteries = slices.DeleteFunc(lotteries, lottery.isFree)
	lead := "Off the path"
	if x.title != "" {
		lead = x.title + ", off the path"
	}
	switch {
	case len(lotteries) > 0:
		e.say(text(lead + ":"))
		shown, more := firstOf(lotteries)
		for _, l := range shown {
			e.item(text(x.TreeNames.Mover(l.set)+": "), x.describePlay(l), text("."))
		}
		if more > 0 {
			e.item(text("… and "), leftOut(more, "information sets"), text("."))
		}
		if len(lotteries) < all {
			e.item(textf("Anything goes at %s.", label.Count(all-len(lotteries), "other information set", "other information sets")))
		}
	case all > 0:
		e.say(text(lead + ", anything goes."))
	case x.title != "":
		e.say(text(x.title + ":"))
	}
	x.addConstraints(e, rest)
	x.addBeliefs(e, off)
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
		labels := make([]string, len(s.Actions))
		for a := range labels {
			labels[a] = x.TreeNames.Action(l.set, a)
		}
		return l.mixture.describe("mixture", labels)
	}
	return describeLottery(solution.Map(playedAt(s, x.support), func(a int) chance {
		return chance{x.TreeNames.Action(l.set, a), x.probability(l.set, a).inline(), l.formulas != nil && isRest(l.formulas[a])}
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
