package layout

import (
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
)

// System lays out the unknowns, equations and inequalities.
func System(d *document.System) *Page {
	var entries []Entry
	add := func(title string, lines []Block) {
		if len(lines) > 0 {
			entries = append(entries, Entry{Title: text(title), Blocks: lines})
		}
	}
	// A polynomial here can have millions of terms, and is left as text.
	compare := func(polynomials []document.SystemPolynomial, relation string) []Block {
		return solution.Map(polynomials, func(p document.SystemPolynomial) Block { return verbatim(textf("%v %s 0", p, relation)) })
	}
	add("Unknowns (each player's last strategy gets the rest)", solution.Map(d.Variables, func(v document.SystemVariable) Block {
		return verbatim(textf("%s  %s", v.Name, d.Meaning(v)))
	}))
	if d.Support == nil {
		add("Each strategy is unplayed or pays as much as the mixed strategy", compare(d.Equations, "="))
		add("No probability is negative, and no strategy pays more", compare(d.Nonnegative, ">="))
	} else {
		add("Each player is indifferent between the strategies played", compare(d.Equations, "="))
		add("Their probabilities are positive", compare(d.Positive, ">"))
		add("No other strategy pays more", compare(d.Nonnegative, ">="))
	}
	p := gamePage(d.Header)
	p.Sections = []Section{listed("", entries...)}
	p.Sections[0].Intro = text(d.Subject())
	p.Notes = []Phrase{textf("Root bound: %s. The equations have no more isolated complex solutions.", d.RootBound)}
	return p
}
