package layout

import (
	"slices"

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
	on             []int
	names          parameterNames
	hasNamesOnPath bool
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
	x.hasNamesOnPath = len(x.names) > 0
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
