package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
)

// family lays out the n-th one shown, which is at position k in the document. It gives the
// formulas that take in the family's edge, if there are such.
func (l *solutionLayout) family(n, k int) Entry {
	f := l.Families[k]
	shown := *cmp.Or(f.Closed, &f.Description)
	e := Entry{Title: textf("Family %d of %d", n+1, len(l.families)), Kind: "finitely many points"}
	e.add(newProfile(l.cast, f.Support, shown.Probabilities, shown.Payoffs, func(value *expr.Expr) []Phrase { return []Phrase{math(value)} }, "Value"))
	addConstraints(&e, shown)
	if f.Dimension > 0 {
		sample := solution.Map(f.Parameters, func(p parameter) Phrase { return relate(name(p), "=", inlineValue(f.Sample[p.Player][p.Strategy])) })
		e.Kind = fmt.Sprint("dimension ", f.Dimension)
		e.say(text("For example, "), join(sample, ", "), text("."))
	}
	e.Kind = withCopies(e.Kind, f.Copies)
	var included []string
	if count := len(f.Boundary.Equilibria); count > 0 {
		included = append(included, label.Count(count, "equilibrium", "equilibria"))
	}
	if count := len(f.Boundary.Families); count > 0 {
		included = append(included, label.Count(count, "family", "families"))
	}
	if included != nil {
		lead := "This"
		if l.Symmetry != nil {
			lead = "Up to symmetry, this"
		}
		e.say(textf("%s includes %s in which fewer strategies are played.", lead, strings.Join(included, " and ")))
	}
	return e
}

type parameter = solution.Parameter[document.Number]

func name(p parameter) Phrase { return math(expr.Var(p.Name)) }

var relationSigns = map[solution.Relation]string{solution.Equal: "=", solution.NotEqual: "≠", solution.Less: "<", solution.LessOrEqual: "≤"}

// shortSentence is the most characters of constraints that are not set out in a list.
const shortSentence = 78

// addConstraints says what the parameters must satisfy: their ranges, as in 0 < p ≤ 1/4, and
// the conditions.
func addConstraints(e *Entry, d solution.Description[document.Number]) {
	var constraints []Phrase
	hasChoice := false
	for _, p := range d.Parameters {
		if hasChoice = hasChoice || len(p.Ranges) > 1; len(p.Ranges) > 0 {
			constraints = append(constraints, withinAny(name(p), p.Ranges))
		}
	}
	for _, c := range d.Conditions {
		constraints = append(constraints, relate(math(c.Left), relationSigns[c.Relation], math(c.Right)))
	}
	lead := slices.Concat(text("for any "), join(solution.Map(d.Parameters, name), ", "), text(" with"))
	sentence := slices.Concat(lead, text(" "), join(constraints, " and "), text("."))
	switch n := len(constraints); {
	case n == 0:
	case (n == 1 || n == 2 && !hasChoice) && label.Width(sentence.String()) <= shortSentence:
		e.say(sentence)
	default:
		e.say(lead)
		e.add(Table{slices.Collect(slices.Chunk(constraints, 1)), true})
	}
}

func withinAny(variable Phrase, ranges []solution.Range[document.Number]) Phrase {
	return join(solution.Map(ranges, func(r solution.Range[document.Number]) Phrase { return within(variable, r) }), " or ")
}

// within says that a variable lies in a range.
func within(variable Phrase, r solution.Range[document.Number]) Phrase {
	sign := func(b *solution.Bound[document.Number]) string {
		if b.Included {
			return "≤"
		}
		return "<"
	}
	if r.Lower != nil && r.Upper != nil && algebraic.Number(r.Lower.Value.Value).Cmp(algebraic.Number(r.Upper.Value.Value)) == 0 {
		return relate(variable, "=", inlineValue(r.Lower.Value))
	}
	if r.Lower != nil {
		variable = relate(inlineValue(r.Lower.Value), sign(r.Lower), variable)
	}
	if r.Upper != nil {
		variable = relate(variable, sign(r.Upper), inlineValue(r.Upper.Value))
	}
	return variable
}
