package report

import (
	"io"
	"strings"

	"github.com/exnash/exnash/game"
)

// WriteLaTeX writes the answer of solve as a LaTeX document. It needs only
// packages and fonts that every installation has.
func WriteLaTeX(w io.Writer, d *Document) error { return writeGameLaTeX(w, withoutFields(d), "") }

// WriteGaloisLaTeX is [WriteLaTeX] with groups, conjugates and closed forms.
func WriteGaloisLaTeX(w io.Writer, d *GaloisDocument) error { return writeGameLaTeX(w, d, d.Note()) }

// WritePolynomialLaTeX writes a polynomial's roots and groups as a LaTeX document.
func WritePolynomialLaTeX(w io.Writer, d *PolynomialDocument) error {
	l := startLaTeX(w)
	d.write(l)
	return l.finish()
}

func writeGameLaTeX(w io.Writer, d *GaloisDocument, note string) error {
	l, g := startLaTeX(w), d.Result.Game
	l.title(words("%s (%s)", gameTitle(g), Size(g)))
	for _, s := range d.Steps {
		l.section(words("%s", s.Title))
		for _, line := range s.Lines {
			l.verbatim(line)
		}
	}
	d.writeEquilibria(l)
	if len(d.Components) > 0 && d.HasContinuum() {
		l.components(d.Components)
	}
	shown := d.standaloneFamilies()
	for n, k := range shown {
		l.section(words("Family %d of %d (%s)", n+1, len(shown), d.Families[k].Kind()))
		l.family(g, d.Families[k])
	}
	if len(d.Undecided) > 0 {
		l.section(words("Undecided supports"))
		l.say(words("These supports may hold equilibria that are not listed."))
		for _, u := range d.Undecided {
			l.say(words("%s: %s", SupportLabel(g, u.Support), u.Reason))
		}
	}
	l.section(words("Conclusion"))
	l.say(words("%s", strings.TrimSpace(note+" "+d.Conclusion())))
	return l.finish()
}

func (l *latexPage) components(components []Component) {
	for k, c := range components {
		l.section(words("Component %d of %d", k+1, len(components)))
		if k == 0 {
			l.say(words("A component is a union of maximal Nash subsets. In each of these, any mixture of the first " +
				"player's strategies in its extreme equilibria, against any mixture of the second player's, is an equilibrium too."))
		}
		sentences := make([]string, len(c.Subsets))
		for j, s := range c.Subsets {
			sentences[j] = s.Description() + "."
		}
		l.list(sentences)
	}
}

func (l *latexPage) family(g *game.Game, f Family) {
	formulas := f.Shown()
	l.rows(labelledRows(label(g, f.Support, formulas.Probabilities, formulas.Payoffs), func(text string) []phrase {
		return []phrase{formula(text)}
	}), -1)
	var names, example []phrase
	for _, p := range formulas.Parameters {
		names = append(names, formula(p.Name))
	}
	if constraints := constraintRows(formulas); len(constraints) > 0 {
		l.say(words("for any ").and(joinPhrases(names, ", "), words(" with")))
		l.rows(constraints, -1)
	}
	for _, p := range f.Parameters {
		example = append(example, formula(p.Name).and(words(" = "), valuePhrase(f.Sample[p.Player][p.Strategy])))
	}
	if f.Dimension > 0 {
		l.say(words("For example, ").and(joinPhrases(example, ", "), words(".")))
	}
	if note := f.BoundaryNote(); note != "" {
		l.say(words("%s", note))
	}
}

// constraintRows is [Formulas.Constraints] with the formulas marked.
func constraintRows(f Formulas) (table [][]phrase) {
	for _, p := range f.Parameters {
		var choices []phrase
		for _, r := range p.Ranges {
			choices = append(choices, r.phrase(p.Name))
		}
		if len(choices) > 0 {
			table = append(table, []phrase{joinPhrases(choices, " or ")})
		}
	}
	for _, c := range f.Conditions {
		table = append(table, []phrase{formula(c.Left).and(words(" %s ", relationSign(c.Relation)), formula(c.Right))})
	}
	return table
}

func (r Range) phrase(name string) phrase {
	p := formula(name)
	if r.IsPoint() {
		return p.and(words(" = "), valuePhrase(r.Lower.Value))
	}
	if r.Lower != nil {
		p = valuePhrase(r.Lower.Value).and(words(" %s ", r.Lower.sign()), p)
	}
	if r.Upper != nil {
		p = p.and(words(" %s ", r.Upper.sign()), valuePhrase(r.Upper.Value))
	}
	return p
}

// valuePhrase is valueText with the formulas marked.
func valuePhrase(n Number) phrase {
	if n.Exact != "" {
		return formula(n.Exact)
	}
	p := decimal(n.Decimal).and(words("…"))
	if n.MinPoly == nil {
		return p
	}
	return p.and(words(" ("), new(formulaSet).exact(n), words(")"))
}

func joinPhrases(list []phrase, separator string) (joined phrase) {
	for k, p := range list {
		if k > 0 {
			joined = joined.and(words("%s", separator))
		}
		joined = joined.and(p)
	}
	return joined
}
