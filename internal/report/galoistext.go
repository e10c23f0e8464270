package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/perm"
)

const (
	// maxListed is the most conjugates of which the complex ones too get a line, and
	// the longest cycle that is written out.
	maxListed = 16
	// maxOrderDigits is the longest order of a group that is written out.
	maxOrderDigits = 30
)

// WriteGaloisText writes each equilibrium with its closed forms, its group and
// its conjugates.
func WriteGaloisText(w io.Writer, d *GaloisDocument) error {
	p := newPrinter(w)
	p.heading(d.Result.Game)
	p.steps(d.Steps)
	d.writeEquilibria(textPage{p})
	p.components(d.Document)
	p.families(d.Document)
	if note := d.Note(); note != "" {
		p.paragraph()
		p.wrap("", note)
	}
	// The equilibria are left out so that long closed forms, which are shown above,
	// are not said to be missing.
	end := *d.Document
	end.Equilibria.item = func(k int) Equilibrium {
		if e := d.Equilibria.At(k); !e.hasClosedForms() {
			return e.Equilibrium
		}
		return Equilibrium{}
	}
	p.conclusion(&end)
	return p.flush()
}

// WritePolynomialText writes each irreducible factor's roots and group.
func WritePolynomialText(w io.Writer, d *PolynomialDocument) error {
	p := newPrinter(w)
	d.write(textPage{p})
	return p.flush()
}

// A textPage is a page of plain text.
type textPage struct{ p *printer }

func (t textPage) section(title phrase) { t.p.paragraph(); t.p.wrap("", title.String()) }
func (t textPage) say(p phrase)         { t.p.wrap("  ", p.String()) }
func (t textPage) isFull() bool         { return failed(t.p.w) }
func (t textPage) gap()                 { t.p.paragraph() }

func (t textPage) list(sentences []string) {
	for k, s := range sentences {
		label := fmt.Sprintf("%5d.", k+1)
		line := label
		for word := range strings.FieldsSeq(s) {
			if len(line)+1+len(word) > lineWidth {
				t.p.linef("%s", line)
				line = strings.Repeat(" ", len(label))
			}
			line += " " + word
		}
		t.p.linef("%s", line)
	}
}

func (t textPage) rows(table [][]phrase, decimals int) {
	rows := make([][]string, len(table))
	for k, row := range table {
		for _, cell := range row {
			rows[k] = append(rows[k], cell.String())
		}
	}
	indent := "    "
	if decimals >= 0 {
		alignDecimals(rows, decimals)
		indent = "  "
	}
	t.p.table(indent, rows)
}

// Note says why there are no groups, or not all; or it is "".
func (d *GaloisDocument) Note() string {
	switch all := d.Result.Equilibria; {
	case d.Unfinished:
		return "The run ended before all Galois groups were computed."
	case slices.ContainsFunc(all, func(e exnash.Equilibrium) bool { return e.Degree == 0 }):
		return "An equilibrium whose degree was not computed has no Galois group here."
	case len(d.Families) > 0:
		return "Galois groups are given for single irrational equilibria, not for families."
	case len(all) > 0 && !slices.ContainsFunc(all, func(e exnash.Equilibrium) bool { return e.Degree > 1 }):
		return "Every equilibrium listed is rational, so its Galois group is trivial."
	}
	return ""
}

// writeEquilibria lays out a section for each equilibrium.
func (d *GaloisDocument) writeEquilibria(pg page) {
	shown, standalone, noun := d.shown(), d.standalone(), d.PointNoun()
	number := func(position int) int { return slices.Index(shown, position) + 1 }
	for n, k := range shown {
		if pg.isFull() {
			return
		}
		e := d.Equilibria.At(k)
		kind := e.Kind()
		if _, ok := slices.BinarySearch(standalone, k); !ok {
			kind += ", on the edge of a family"
		}
		pg.section(words("%s %d of %d (%s)", noun, n+1, len(shown), kind))
		writeNumbers(pg, d.Result.Game, e)
		if e.Group == nil {
			continue
		}
		pg.gap()
		earlier := slices.IndexFunc(e.Conjugates, func(c Conjugate) bool { return c.Equilibrium != nil && *c.Equilibrium < k })
		if earlier >= 0 {
			pg.say(words("It is a conjugate of equilibrium %d, and has the same Galois group.", number(*e.Conjugates[earlier].Equilibrium)))
			continue
		}
		pg.say(words("%s %s", e.Group.Summary(), e.Group.Meaning("this equilibrium", e.hasClosedForms())))
		writeConjugates(pg, d.Result.Game, e, number)
		if e.Degree <= 2 {
			continue
		}
		pg.say(words("The conjugates correspond to the roots of ").and(polynomialPhrase(e.Polynomial), words(".")))
		if first := d.firstWith(e.Polynomial); first < k {
			pg.say(words("The generators and the evidence are those of equilibrium %d.", number(first)))
		} else {
			e.Group.writeDetails(pg, "conjugates")
		}
	}
}

// firstWith returns the position of the first equilibrium whose field has this polynomial.
func (d *GaloisDocument) firstWith(polynomial []string) int {
	first := d.Equilibria.Len()
	for k, e := range d.withField {
		if slices.Equal(e.Polynomial, polynomial) {
			first = min(first, k)
		}
	}
	return first
}

func (e GaloisEquilibrium) hasClosedForms() bool {
	return !slices.ContainsFunc(slices.Concat(e.Probabilities...), func(n GaloisNumber) bool { return n.Exact == "" })
}

// writeConjugates lays out a table of the conjugates. Each player's last
// probability follows from the others and is left out.
func writeConjugates(pg page, g *game.Game, e GaloisEquilibrium, number func(position int) int) {
	players, strategies := []phrase{nil}, []phrase{nil}
	for i, support := range e.Support {
		for _, s := range support[:len(support)-1] {
			players, strategies = append(players, words("%s", PlayerLabel(g, i))), append(strategies, words("%s", StrategyLabel(g, i, s)))
		}
	}
	table := [][]phrase{append(players, nil), append(strategies, nil)}
	for k, c := range e.Conjugates {
		if c.Fate == exnash.NotReal && len(e.Conjugates) > maxListed {
			break
		}
		row := []phrase{words("%d", k+1)}
		for i, support := range e.Support {
			for _, s := range support[:len(support)-1] {
				row = append(row, decimal(c.Probabilities[i][s].Text(c.Fate != exnash.NotReal)))
			}
		}
		table = append(table, append(row, words("%s", c.Verdict(g, number))))
	}
	pg.say(words("Its %d conjugates solve the same indifference equations:", len(e.Conjugates)))
	pg.rows(table, -1)
	if rest := len(e.Conjugates) + 2 - len(table); rest > 0 {
		pg.say(words("The other %d are not real; the JSON output lists them.", rest))
	}
}

// Text writes the number, as in "0.5-0.866025i", or its real part alone.
func (z Complex) Text(isReal bool) string {
	switch {
	case isReal:
		return z.Re
	case strings.HasPrefix(z.Im, "-"):
		return z.Re + z.Im + "i"
	}
	return z.Re + "+" + z.Im + "i"
}

// Verdict says in a few words whether the conjugate is an equilibrium, or why
// not. number gives the number under which readers find an equilibrium.
func (c Conjugate) Verdict(g *game.Game, number func(position int) int) string {
	switch {
	case c.Fate == exnash.NotReal:
		return "not real"
	case c.Fate == exnash.OutsideSimplex:
		return fmt.Sprintf("negative probability: %s, %s", PlayerLabel(g, *c.Player), StrategyLabel(g, *c.Player, *c.Strategy))
	case c.Fate == exnash.ProfitableDeviation:
		return fmt.Sprintf("%s gains by switching to %s", PlayerLabel(g, *c.Player), StrategyLabel(g, *c.Player, *c.Strategy))
	case c.Equilibrium == nil:
		return "an equilibrium"
	}
	return fmt.Sprintf("equilibrium %d", number(*c.Equilibrium))
}

// Summary names the group in one sentence.
func (g *Group) Summary() string {
	var facts []string
	if g.Name != nil {
		facts = append(facts, *g.Name)
		if g.Transitive != nil {
			facts[0] += " (" + *g.Transitive + ")"
		}
	}
	switch {
	case g.Order == nil:
		facts = append(facts, "order unknown")
	case len(*g.Order) > maxOrderDigits:
		facts = append(facts, fmt.Sprintf("order of %d digits", len(*g.Order)))
	default:
		facts = append(facts, "order "+*g.Order)
	}
	switch {
	case g.Solvable == nil:
		facts = append(facts, "solvability unknown")
	case *g.Solvable:
		facts = append(facts, "solvable")
	default:
		facts = append(facts, "not solvable")
	}
	return "Galois group: " + strings.Join(facts, ", ") + "."
}

// Meaning says what follows for formulas for the subject, unless they are shown.
func (g *Group) Meaning(subject string, hasClosedForms bool) string {
	switch {
	case hasClosedForms:
		return ""
	case g.Solvable == nil:
		return "It is not known whether there is a formula in radicals for " + subject + "."
	case *g.Solvable:
		return "So there is a formula in radicals for " + subject + ", but none was found."
	}
	return "So no formula in radicals exists for " + subject + ": no combination of whole numbers, " +
		"arithmetic, square roots and higher roots gives it, however long."
}

// Cycles writes the generators in cycle notation, counting from 1.
func (g *Group) Cycles() string {
	texts := make([]string, len(g.Generators))
	for k, p := range g.Generators {
		texts[k] = perm.Perm(p).String()
		// Only the symmetric and alternating groups get this far, with one rising cycle.
		if points := strings.Fields(texts[k]); len(points) > maxListed {
			texts[k] = points[0] + " " + points[1] + " … " + points[len(points)-1]
		}
	}
	return strings.Join(texts, ", ")
}

// writeDetails lays out the generators, the subfields and the proof.
func (g *Group) writeDetails(pg page, permuted string) {
	if len(g.Generators) > 0 {
		pg.say(words("Generators, as permutations of the %s: %s.", permuted, g.Cycles()))
	}
	if len(g.Subfields) > 0 {
		table := make([][]phrase, len(g.Subfields))
		for k, s := range g.Subfields {
			blocks := make([]string, len(s.Blocks))
			for b, block := range s.Blocks {
				blocks[b] = "{" + Ordinals(block) + "}"
			}
			table[k] = []phrase{words("degree %d", s.Degree), words("%s", strings.Join(blocks, " ")), polynomialPhrase(s.Polynomial)}
		}
		pg.say(words("Subfields, with the %s that agree on them and a defining polynomial:", permuted))
		pg.rows(table, -1)
	}
	pg.say(words("Evidence:"))
	pg.list(g.Evidence)
}

// write lays out the roots and groups of all factors.
func (d *PolynomialDocument) write(pg page) {
	if d.Irreducible {
		pg.section(words("Roots of ").and(polynomialPhrase(d.Polynomial), words(" (irreducible)")))
		writeFactor(pg, d.Group, d.Roots)
		return
	}
	pg.section(words("Factors of ").and(polynomialPhrase(d.Polynomial)))
	pg.say(words("The polynomial is reducible. Each irreducible factor has a Galois group of its own."))
	for k, f := range d.Factors {
		title := words("Factor %d of %d: ", k+1, len(d.Factors)).and(polynomialPhrase(f.Polynomial))
		if f.Multiplicity > 1 {
			title = title.and(words(", to the power %d", f.Multiplicity))
		}
		pg.section(title)
		writeFactor(pg, f.Group, f.Roots)
	}
}

func writeFactor(pg page, g *Group, roots []Root) {
	forms := make([]string, len(roots))
	for k, r := range roots {
		forms[k] = r.Exact
	}
	set := newFormulaSet(forms)
	var table, cosines [][]phrase
	for k, r := range roots {
		table = append(table, []phrase{words("%d", k+1), decimal(r.Text(r.Real)), set.exact(Number{Exact: r.Exact})})
		if r.Cosine != "" {
			cosines = append(cosines, []phrase{words("%d", k+1), formula(r.Cosine)})
		}
	}
	pg.rows(table, 1)
	set.define(pg)
	writeCosines(pg, cosines)
	pg.gap()
	pg.say(words("%s %s", g.Summary(), g.Meaning("any root", roots[0].Exact != "")))
	if g.Degree > 2 {
		g.writeDetails(pg, "roots")
	}
}
