package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
)

// A span is a piece of a line, of one kind.
type span struct {
	kind spanKind
	text string
}

type spanKind int

const (
	wordSpan    spanKind = iota
	formulaSpan          // in the syntax of package expr
	decimalSpan          // a real or complex decimal
)

// A phrase is a sentence, or a cell of a table.
type phrase []span

func words(format string, args ...any) phrase {
	return phrase{{wordSpan, fmt.Sprintf(format, args...)}}
}
func formula(text string) phrase { return phrase{{formulaSpan, text}} }
func decimal(text string) phrase { return phrase{{decimalSpan, text}} }

func (p phrase) and(more ...phrase) phrase { return slices.Concat(append([]phrase{p}, more...)...) }

func (p phrase) String() string {
	var b strings.Builder
	for _, s := range p {
		b.WriteString(s.text)
	}
	return b.String()
}

// A page lays out the parts that plain text and LaTeX have in common.
type page interface {
	// section starts a new part.
	section(title phrase)
	// say adds a paragraph, and list a numbered one for each sentence.
	say(p phrase)
	list(sentences []string)
	// rows adds a table. In one column, if that is not −1, decimal points line up.
	rows(table [][]phrase, decimals int)
	// gap leaves a little room.
	gap()
	// isFull reports whether further sections would be lost.
	isFull() bool
}

// maxFormulaText is the most characters that one equilibrium's or polynomial's
// closed forms may take on a page, after their repeated parts are named.
const maxFormulaText = 12000

// A formulaSet writes closed forms that are shown together.
type formulaSet struct {
	// short maps a closed form to the same in terms of the definitions.
	short       map[string]string
	definitions [][]phrase
	// tooLong says that some are left out.
	tooLong bool
	// unity says that some hold a root of −1.
	unity bool
}

// newFormulaSet abbreviates the closed forms, ignoring empty ones.
func newFormulaSet(forms []string) *formulaSet {
	set := &formulaSet{short: map[string]string{}}
	var texts []string
	var trees []*expr.Expr
	for _, text := range forms {
		if tree, err := expr.Parse(text); err == nil {
			texts, trees = append(texts, text), append(trees, tree)
			set.unity = set.unity || strings.Contains(text, "(-1)^")
		} else if text != "" {
			set.tooLong = true
		}
	}
	definitions, short := expr.Abbreviate(trees)
	size := 0
	for k, tree := range short {
		set.short[texts[k]] = tree.String()
		size += len(set.short[texts[k]])
	}
	for _, d := range definitions {
		row := []phrase{formula(d.Name).and(words(" = "), formula(d.Value.String()))}
		set.definitions, size = append(set.definitions, row), size+len(row[0].String())
	}
	if size > maxFormulaText {
		return &formulaSet{tooLong: true}
	}
	return set
}

// define lists the names that the forms use.
func (s *formulaSet) define(pg page) {
	if len(s.definitions) > 0 {
		pg.say(words("where"))
		pg.rows(s.definitions, -1)
	}
	if s.unity {
		pg.say(words("Roots are principal: ").and(formula("(-1)^(1/3)"), words(", for example, is "), formula("(1 + I*sqrt(3))/2"), words(".")))
	}
	if s.tooLong {
		pg.say(words("The closed forms are too long to show here; the JSON output has them."))
	}
}

// exact says which number n is.
func (s *formulaSet) exact(n Number) phrase {
	if short, ok := s.short[n.Exact]; ok {
		return formula(short)
	}
	n.Exact = ""
	if p, ok := strings.CutPrefix(n.Description(), "root of "); ok && p == n.Polynomial() {
		return words("root of ").and(formula(p))
	}
	return words("%s", n.Description())
}

// A labelled number is a probability or a payoff, with the two cells that name it.
type labelled[N any] struct {
	first, second string
	number        N
}

// label lists the probabilities on a support and then the payoffs.
func label[N any](g *game.Game, support game.Support, probabilities [][]N, payoffs []N) []labelled[N] {
	var list []labelled[N]
	for i, strategies := range support {
		for _, s := range strategies {
			list = append(list, labelled[N]{PlayerLabel(g, i), StrategyLabel(g, i, s), probabilities[i][s]})
		}
	}
	for i, payoff := range payoffs {
		list = append(list, labelled[N]{"Payoffs", PlayerLabel(g, i), payoff})
	}
	return list
}

// labelledRows returns a table row for each number that has cells. A first cell
// that repeats the one above is left empty.
func labelledRows[N any](list []labelled[N], cells func(N) []phrase) (table [][]phrase) {
	previous := ""
	for _, l := range list {
		if rest := cells(l.number); rest != nil {
			row := append([]phrase{nil, words("%s", l.second)}, rest...)
			if l.first != previous {
				row[0], previous = words("%s", l.first), l.first
			}
			table = append(table, row)
		}
	}
	return table
}

// writeNumbers lays out an equilibrium's probabilities and payoffs.
func writeNumbers(pg page, g *game.Game, e GaloisEquilibrium) {
	list := label(g, e.Support, e.Probabilities, e.Payoffs)
	forms := make([]string, len(list))
	for k, l := range list {
		forms[k] = l.number.Exact
	}
	set := newFormulaSet(forms)
	pg.rows(labelledRows(list, func(n GaloisNumber) []phrase { return []phrase{decimal(n.Decimal), set.exact(n.Number)} }), 2)
	set.define(pg)
	writeCosines(pg, labelledRows(list, func(n GaloisNumber) []phrase {
		if n.Cosine == "" {
			return nil
		}
		return []phrase{formula(n.Cosine)}
	}))
}

func writeCosines(pg page, table [][]phrase) {
	if len(table) > 0 {
		pg.say(words("A cubic with three real roots needs complex numbers in its radicals. With cosines it does not:"))
		pg.rows(table, -1)
	}
}

// polynomialPhrase writes a polynomial, or describes one that is very long.
func polynomialPhrase(coefficients []string) phrase {
	const longest = 400
	if text := (Number{MinPoly: coefficients}).Polynomial(); len(text) <= longest {
		if rest, negative := strings.CutPrefix(text, " - "); negative {
			text = "-" + rest
		}
		return formula(text)
	}
	return words("a polynomial of degree %d", len(coefficients)-1)
}
