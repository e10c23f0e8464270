package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
)

// Limits on the exact values that a line shows. Longer ones bury the decimals.
const (
	maxPolynomialText = 100
	maxExactText      = 120
)

// exactValue says in one short line which number this is: its closed form, its minimal
// polynomial, or only the degree and size of one that is too long. It is nil if just the
// digits were computed.
func exactValue(n document.Number) Phrase {
	if n.Exact.Tree != nil && len(n.Exact.Text) <= maxExactText {
		return formula(n.Exact)
	}
	if n.MinPoly == nil {
		return nil
	}
	p, _ := n.Value.MinPoly()
	digits := slices.Max(solution.Map(n.MinPoly, func(c string) int { return len(strings.TrimPrefix(c, "-")) }))
	if digits <= maxPolynomialText {
		if polynomial := math(p.Expr("x")); len(polynomial.String()) <= maxPolynomialText {
			return append(text("root of "), polynomial...)
		}
	}
	summary := fmt.Sprintf("root of a polynomial of degree %d (%d-digit coefficients)", p.Degree(), digits)
	if p.Degree() == 1 {
		summary = fmt.Sprintf("a fraction with %d digits", digits)
	}
	return Phrase{{Kind: Summary, Text: summary, Detail: func() Phrase {
		if n.Exact.Tree != nil {
			return formula(n.Exact)
		}
		return append(textf("the only root between %s of ", strings.Join(n.Interval, " and ")), math(p.Expr("x"))...)
	}}}
}

// inlineValue writes a number within a formula: its closed form, or else its digits and
// what it is a root of.
func inlineValue(n document.Number) Phrase {
	switch exact := exactValue(n); {
	case exact == nil:
		return append(decimal(n.Decimal), text("…")...)
	case exact[0].Kind == Math:
		return exact
	default:
		return slices.Concat(decimal(n.Decimal), text("… ("), exact, text(")"))
	}
}

// newProfile lays out the probabilities on a support and then the payoffs. It leaves out a
// number that has no cells.
func newProfile[N any](c cast, support game.Support, probabilities [][]N, payoffs []N, cells func(N) []Phrase, headings ...string) Profile {
	p, paid := Profile{Headings: headings}, Group{Name: "Payoffs", Player: -1}
	for k, rows := range c.parts {
		i, names := rows[0], c.together[k]
		group := Group{Name: names.Name, Player: i}
		for _, s := range support[i] {
			group.add(names.Strategies[s], cells(probabilities[i][s]))
		}
		if p.Groups = append(p.Groups, group); len(payoffs) == 0 {
			continue
		}
		// Interchangeable players need not have the same payoffs.
		each := solution.Map(rows, func(i int) []Phrase { return cells(payoffs[i]) })
		if !slices.ContainsFunc(each[1:], func(other []Phrase) bool { return join(other, " ").String() != join(each[0], " ").String() }) {
			paid.add(names.Name, each[0])
			continue
		}
		for n, i := range rows {
			paid.add(c.players[i].Name, each[n])
		}
	}
	p.Groups = append(p.Groups, paid)
	return p
}

// add adds a row, unless it has no cells.
func (g *Group) add(name string, cells []Phrase) {
	if cells != nil {
		g.Rows = append(g.Rows, append([]Phrase{text(name)}, cells...))
	}
}

// numberProfile lays out each number of an equilibrium as a decimal and by exact.
func numberProfile(c cast, e document.Equilibrium, exact func(document.Number) Phrase) Profile {
	cells := func(n document.Number) []Phrase { return []Phrase{decimal(n.Decimal), exact(n)} }
	return newProfile(c, e.Support, e.Probabilities, e.Payoffs, cells, "Decimal", "Exact")
}

// MaxFormulaText is the most characters that the closed forms of one entry may take, after
// their repeated parts are named.
const MaxFormulaText = 12000

// A formulaSet writes closed forms that are shown together, with names for their long parts.
type formulaSet struct {
	// short maps the text of a closed form to the same in terms of the definitions.
	short       map[string]Phrase
	definitions [][]Phrase
	// tooLong says that they are all left out.
	tooLong bool
	// hasRootOfMinusOne says that readers must be told which root that is.
	hasRootOfMinusOne bool
}

// newFormulaSet abbreviates the closed forms, ignoring empty ones.
func newFormulaSet(forms []document.Formula) formulaSet {
	forms = slices.DeleteFunc(forms, func(f document.Formula) bool { return f.Tree == nil })
	definitions, short := expr.Abbreviate(solution.Map(forms, func(f document.Formula) *expr.Expr { return f.Tree }))
	set, size := formulaSet{short: map[string]Phrase{}}, 0
	for k, f := range forms {
		set.short[f.Text] = math(short[k])
		set.hasRootOfMinusOne = set.hasRootOfMinusOne || f.Tree.Contains((*expr.Expr).IsRootOfMinusOne)
		size += len(set.short[f.Text].String())
	}
	for _, d := range definitions {
		definition := relate(math(expr.Var(d.Name)), "=", math(d.Value))
		set.definitions, size = append(set.definitions, []Phrase{definition}), size+len(definition.String())
	}
	if size > MaxFormulaText {
		return formulaSet{tooLong: true}
	}
	return set
}

// exactValue is the function of that name, with the set's closed forms.
func (s formulaSet) exactValue(n document.Number) Phrase {
	if short, ok := s.short[n.Exact.Text]; ok {
		return short
	}
	n.Exact = document.Formula{}
	return exactValue(n)
}

// explain adds the names that the forms use, and the table of forms with cosines.
func (s formulaSet) explain(e *Entry, cosines [][]Phrase) {
	if len(s.definitions) > 0 {
		e.say(text("where"))
		e.add(Table{s.definitions, true})
	}
	if s.hasRootOfMinusOne {
		value := expr.Div(expr.Add(expr.Small(1), expr.Mul(&expr.Expr{Op: expr.OpImag}, expr.Root(expr.Small(3), 2))), expr.Small(2))
		e.say(text("Roots are principal: "), math(expr.Root(expr.Small(-1), 3)), text(", for example, is "), math(value), text("."))
	}
	if s.tooLong {
		e.say(text("The closed forms are too long to show here; the JSON output has them."))
	}
	if len(cosines) > 0 {
		e.say(text("A cubic with three real roots needs complex numbers in its radicals. With cosines it does not:"))
		e.add(Table{cosines, true})
	}
}

// polynomial writes a polynomial, or describes one that is very long.
func polynomial(p document.Polynomial) Phrase {
	const longest = 400
	if written := math(p.Expr("x")); len(written.String()) <= longest {
		return written
	}
	return textf("a polynomial of degree %d", p.Degree())
}
