package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/numberfield"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/solution"
)

const (
	// maxListed is the most conjugates of which the complex ones too get a line, and
	// the longest cycle that is written out.
	maxListed = 16
	// maxOrderDigits is the longest order of a group that is written out.
	maxOrderDigits = 30
)

// Galois is [Solution] with closed forms, groups and conjugates.
func Galois(d *document.Galois) *Page {
	l := newSolutionLayout(d.Solution, d.WithField)
	p := l.page()
	if d.OfPaths != nil {
		p.Sections = slices.Insert(p.Sections, 1, irrationalPaths(d, newTreeLayout(l).outcomes))
	}
	var note string
	switch {
	case d.Unfinished:
		note = "The run ended before all Galois groups were computed."
	case d.Equilibria.Len() > 0 && d.LowestDegree == 0:
		note = "An equilibrium whose degree was not computed has no Galois group here."
	case len(d.Families) > 0 && d.Tree != nil:
		note = "Galois groups are given for single irrational equilibria, and for a family's path of play if that is one irrational point."
	case len(d.Families) > 0:
		note = "Galois groups are given for single irrational equilibria, not for families."
	case d.HighestDegree == 1:
		note = "Every equilibrium listed is rational, so its Galois group is trivial."
	default:
		return p
	}
	if p.Notes = slices.Insert(p.Notes, 0, text(note)); d.Unfinished && d.Complete {
		p.Shortfall = note
	}
	return p
}

// irrationalPaths lays out the paths of some of the outcomes that are shown, with their groups.
func irrationalPaths(d *document.Galois, shown []solution.Outcome) Section {
	l := newSolutionLayout(d.OfPaths.Solution, d.OfPaths.WithField)
	l.ofPaths = true
	return sectionOf("Irrational paths of play", l.withField, func(n, k int) Entry {
		e, families := d.Paths[k].Equilibrium, d.Outcomes[d.Paths[k].Outcome].Families
		outcome := slices.IndexFunc(shown, func(o solution.Outcome) bool { return len(o.Families) > 0 && slices.Contains(families, o.Families[0]) })
		entry := Entry{Title: textf("Irrational path %d", n+1), Kind: fmt.Sprintf("of outcome %d, degree %d", outcome+1, e.Degree)}
		l.addField(&entry, e, k)
		return entry
	})
}

// subject says what has the Galois groups.
func (l *solutionLayout) subject() string {
	if l.ofPaths {
		return "path"
	}
	return "equilibrium"
}

// number returns the number under which readers find the equilibrium at a position.
func (l *solutionLayout) number(position int) int {
	n, _ := slices.BinarySearch(l.shown, position)
	return n + 1
}

// earlierConjugate returns the position of an equilibrium before k that is conjugate to e.
func earlierConjugate(e document.Equilibrium, k int) (position int, ok bool) {
	for _, c := range e.Conjugates {
		if c.Equilibrium != nil && *c.Equilibrium < k {
			return *c.Equilibrium, true
		}
	}
	return 0, false
}

// addField lays out the irrational equilibrium at position k, with its group.
func (l *solutionLayout) addField(entry *Entry, e document.Equilibrium, k int) {
	probabilities := slices.Concat(e.Probabilities...)
	forms := newFormulaSet(solution.Map(slices.Concat(probabilities, e.Payoffs), func(n document.Number) document.Formula { return n.Exact }))
	entry.add(numberProfile(l.cast, e, forms.exactValue))
	forms.explain(entry, newProfile(l.cast, e.Support, e.Probabilities, e.Payoffs, func(n document.Number) []Phrase {
		if n.Cosine.Tree == nil {
			return nil
		}
		return []Phrase{formula(n.Cosine)}
	}).Table().Rows)
	entry.add(Gap{})
	if earlier, ok := earlierConjugate(e, k); ok {
		entry.say(textf("It is a conjugate of %s %d, and has the same Galois group.", l.subject(), l.number(earlier)))
		return
	}
	entry.say(groupSummary(e.Group, "this "+l.subject(), !slices.ContainsFunc(probabilities, func(n document.Number) bool { return n.Exact.Tree == nil })))
	if l.addConjugates(entry, e); e.Degree <= 2 {
		return
	}
	entry.say(text("The conjugates correspond to the roots of "), polynomial(e.Polynomial), text("."))
	first := l.withField[slices.IndexFunc(l.withField, func(j int) bool { return l.Equilibria.At(j).Polynomial.Equal(e.Polynomial.Poly) })]
	if first < k {
		entry.say(textf("The generators and the evidence are those of %s %d.", l.subject(), l.number(first)))
	} else {
		addGroupDetails(entry, e.Group, "conjugates")
	}
}

// addConjugates adds a table of the conjugates. The last probability of each player, or
// information set, follows from the others and is left out. So are a tree's rational ones.
func (l *solutionLayout) addConjugates(entry *Entry, e document.Equilibrium) {
	row := func(first, last Phrase, cell func(part, strategy int) Phrase) []Phrase {
		cells := []Phrase{first}
		for i, own := range onePerPart(l.cast, e.Support) {
			for k, s := range own[:max(len(own)-1, 0)] {
				if l.Tree == nil || l.Tree.MoveAt(i, s).Set == l.Tree.MoveAt(i, own[k+1]).Set && e.Probabilities[i][s].Value.Degree() > 1 {
					cells = append(cells, cell(i, s))
				}
			}
		}
		return append(cells, last)
	}
	rows := [][]Phrase{
		row(nil, nil, func(i, _ int) Phrase { return text(l.cast.together[i].Name) }),
		row(nil, nil, func(i, s int) Phrase { return text(l.cast.together[i].Strategies[s]) }),
	}
	for k, c := range e.Conjugates {
		if isReal := c.Fate != numberfield.NotReal; isReal || len(e.Conjugates) <= maxListed {
			rows = append(rows, row(textf("%d", k+1), l.fate(c), func(i, s int) Phrase { return complexDecimal(c.Probabilities[l.cast.parts[i][0]][s], isReal) }))
		}
	}
	entry.say(textf("Its %d conjugates solve the same indifference equations:", len(e.Conjugates)))
	entry.add(Table{rows, true})
	if rest := len(e.Conjugates) + 2 - len(rows); rest > 0 {
		entry.say(textf("The other %d are not real; the JSON output lists them.", rest))
	}
}

// complexDecimal writes a number, as in 0.5-0.866025i, or its real part alone.
func complexDecimal(z document.Complex, isReal bool) Phrase {
	switch {
	case isReal:
		return decimal(z.Re)
	case strings.HasPrefix(z.Im, "-"):
		return decimal(z.Re + z.Im + "i")
	}
	return decimal(z.Re + "+" + z.Im + "i")
}

// fate says in a few words whether a conjugate is an equilibrium, or why not.
func (l *solutionLayout) fate(c document.Conjugate) Phrase {
	switch {
	case c.Fate == numberfield.NotReal:
		return text("not real")
	case c.Fate == numberfield.OutsideSimplex:
		return textf("negative probability: %s, %s", label.Player(l.Game, *c.Player), label.Strategy(l.Game, *c.Player, *c.Strategy))
	case c.Fate == numberfield.ProfitableDeviation:
		return textf("%s gains by switching to %s", mover(l.Header, *c.Player), label.Strategy(l.Game, *c.Player, *c.Strategy))
	case c.Fate == numberfield.Unsupported && l.ofPaths:
		return text("no play off the path supports it")
	case c.Fate == numberfield.Unsupported:
		return text("no consistent beliefs support it")
	case c.Fate == numberfield.Undecided:
		return text("undecided")
	case c.Equilibrium == nil:
		return text("an equilibrium")
	}
	return textf("%s %d", l.subject(), l.number(*c.Equilibrium))
}

// groupSummary names a group and says what follows for formulas for the subject, unless
// they are shown.
func groupSummary(g *document.Group, subject string, hasClosedForms bool) Phrase {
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
	solvability, meaning := "solvability unknown", " It is not known whether there is a formula in radicals for "+subject+"."
	switch g.Solvable.Verdict {
	case solution.Proved:
		solvability, meaning = "solvable", " So there is a formula in radicals for "+subject+", but none was found."
	case solution.Refuted:
		solvability, meaning = "not solvable", " So no formula in radicals exists for "+subject+": no combination of whole numbers, "+
			"arithmetic, square roots and higher roots gives it, however long."
	}
	if hasClosedForms {
		meaning = ""
	}
	return textf("Galois group: %s, %s.%s", strings.Join(facts, ", "), solvability, meaning)
}

// cycles writes a permutation in cycle notation, counting from 1. It leaves out the middle of
// a long cycle of consecutive points, which generates a symmetric or alternating group.
func cycles(p perm.Perm) string {
	if all := slices.DeleteFunc(p.Cycles(), func(c []int) bool { return len(c) == 1 }); len(all) == 1 {
		if c := all[0]; len(c) > maxListed && slices.IsSorted(c) && c[len(c)-1]-c[0] == len(c)-1 {
			return fmt.Sprintf("(%d %d … %d)", c[0]+1, c[1]+1, c[len(c)-1]+1)
		}
	}
	return p.String()
}

// addGroupDetails lays out the generators, the subfields and the proof.
func addGroupDetails(e *Entry, g *document.Group, permuted string) {
	if len(g.Generators) > 0 {
		e.say(textf("Generators, as permutations of the %s: %s.", permuted, strings.Join(solution.Map(g.Generators, cycles), ", ")))
	}
	if len(g.Subfields) > 0 {
		e.say(textf("Subfields, with the %s that agree on them and a defining polynomial:", permuted))
		e.add(Table{solution.Map(g.Subfields, func(s document.Subfield) []Phrase {
			blocks := solution.Map(s.Blocks, func(block []int) string { return "{" + label.Ordinals(block) + "}" })
			return []Phrase{textf("degree %d", s.Degree), text(strings.Join(blocks, " ")), polynomial(s.Polynomial)}
		}), true})
	}
	e.say(text("Evidence:"))
	e.add(List(g.Evidence))
}

// Factorization lays out each irreducible factor's roots and group.
func Factorization(d *document.Factorization) *Page {
	const heading = "Galois theory of a polynomial"
	pictures := Section{Heading: "Pictures", Pictures: func() []picture.Picture { return rootPictures(d) }}
	if d.Irreducible {
		title := slices.Concat(text("Roots of "), polynomial(d.Polynomial), text(" (irreducible)"))
		return &Page{Sections: []Section{listed(heading, factorEntry(title, d.Group, d.Roots)), pictures}}
	}
	whole := Entry{Title: append(text("Factors of "), polynomial(d.Polynomial)...)}
	whole.say(text("The polynomial is reducible. Each irreducible factor has a Galois group of its own."))
	factors := sectionOf("", d.Factors, func(n int, f document.Factor) Entry {
		title := append(textf("Factor %d of %d: ", n+1, len(d.Factors)), polynomial(f.Polynomial)...)
		if f.Multiplicity > 1 {
			title = append(title, textf(", to the power %d", f.Multiplicity)...)
		}
		return factorEntry(title, f.Group, f.Roots)
	})
	return &Page{Sections: []Section{listed(heading, whole), factors, pictures}}
}

func factorEntry(title Phrase, g *document.Group, roots []document.Root) Entry {
	forms := newFormulaSet(solution.Map(roots, func(r document.Root) document.Formula { return r.Exact }))
	var rows, cosines [][]Phrase
	for k, r := range roots {
		rows = append(rows, []Phrase{textf("%d", k+1), complexDecimal(r.Complex, r.Real), forms.short[r.Exact.Text]})
		if r.Cosine.Tree != nil {
			cosines = append(cosines, []Phrase{textf("%d", k+1), formula(r.Cosine)})
		}
	}
	e := Entry{Title: title, Blocks: []Block{Table{Rows: rows}}}
	forms.explain(&e, cosines)
	e.add(Gap{})
	if e.say(groupSummary(g, "any root", roots[0].Exact.Tree != nil)); g.Degree > 2 {
		addGroupDetails(&e, g, "roots")
	}
	return e
}
