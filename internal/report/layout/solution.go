package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/solution"
)

// Solution lays out the answer of solve for a reader who knows games but no algebra. It uses
// the game's labels, and leaves out the strategies that are not played.
func Solution(d *document.Solution) *Page { return newSolutionLayout(d, nil).page() }

// A solutionLayout knows which equilibria and families of a document get an entry.
type solutionLayout struct {
	*document.Solution
	// standalone and families hold the positions of those on the boundary of no family.
	standalone, families []int
	// withField holds the positions of the equilibria with a Galois group, and shown those and
	// the standalone ones. Readers know an equilibrium by its place in shown.
	withField, shown []int
}

func newSolutionLayout(d *document.Solution, withField []int) *solutionLayout {
	l := &solutionLayout{Solution: d, withField: withField}
	l.standalone, l.families = d.Standalone()
	l.shown = slices.Compact(slices.Sorted(slices.Values(slices.Concat(l.standalone, withField))))
	return l
}

func (l *solutionLayout) page() *Page {
	p := gamePage(l.Game)
	if table, ok := l.Game.(*game.Game); ok {
		p.Payoffs = func() Payoffs { return newPayoffs(table) }
	}
	p.Sections = []Section{
		steps(l.Steps),
		{Heading: "Pictures", Pictures: l.overview},
		sectionOf("Equilibria", l.shown, l.equilibrium),
		{Heading: "Conjugates", Pictures: l.conjugatePictures},
		l.components(),
		sectionOf("Families of equilibria", l.families, l.family),
		undecided(l.Game, l.Undecided),
	}
	if l.Equilibria.Len() > 0 && l.LowestDegree == 0 && !l.Ending.Stopped() {
		flag := Span{Kind: Flag, Text: "--max-degree", Detail: func() Phrase { return text("the largest degree") }}
		p.Notes = []Phrase{{{Text: "Decimals that stand alone are proved too. For exact values, raise "}, flag, {Text: "."}}}
	}
	if p.Verdict = l.verdict(); l.Status() == document.Partial {
		p.Shortfall = p.Verdict.Ground
	}
	return p
}

// steps lays out a worked example.
func steps(all solution.Steps) Section {
	section := sectionOf("The paper’s method, step by step", all, func(_ int, s solution.Step) Entry {
		return Entry{Title: text(label.Escape(s.Title)), Blocks: solution.Map(s.Lines, func(l solution.Line) Block {
			if l.Left == nil {
				return verbatim(text(label.Escape(l.Text)))
			}
			indent := l.Text[:len(l.Text)-len(strings.TrimLeft(l.Text, " "))]
			return verbatim(append(text(indent), relate(math(l.Left), "=", math(l.Right))...))
		})}
	})
	section.Stepwise = true
	return section
}

func verbatim(line Phrase) Block { return Paragraph{Text: line, Indent: 1, Verbatim: true} }

func undecided(g form.Game, supports []solution.Undecided) Section {
	if len(supports) == 0 {
		return Section{}
	}
	e := Entry{Title: text("Undecided: these supports may hold equilibria that are not listed")}
	for _, u := range supports {
		e.say(text(label.Support(g, u.Support)))
		e.add(Paragraph{Text: text(label.Escape(u.Reason)), Indent: 2})
	}
	return listed("", e)
}

// equilibrium lays out the n-th one shown, which is at position k in the document.
func (l *solutionLayout) equilibrium(n, k int) Entry {
	title := fmt.Sprint("Equilibrium ", n+1)
	if len(l.Components) > 0 && l.HasContinuum() {
		title = fmt.Sprint("Extreme equilibrium ", n+1)
	}
	if l.Complete {
		title += fmt.Sprint(" of ", len(l.shown))
	}
	e := l.Equilibria.At(k)
	entry := Entry{Title: text(title), Kind: kindOf(e)}
	if _, standalone := slices.BinarySearch(l.standalone, k); !standalone {
		entry.Kind += ", on the edge of a family"
	}
	if e.Field != nil {
		l.addField(&entry, e, k)
	} else {
		entry.add(numberProfile(l.Game, e, exactValue))
	}
	if n < maxBarPictures {
		entry.Picture = func() picture.Picture {
			return picture.Probabilities(label.Players(l.Game), n, e.Support, newPoint(e).Profile)
		}
	}
	return entry
}

// equilibriumEntry lays out a profile with its payoffs.
func equilibriumEntry(g form.Game, title string, e document.Equilibrium) Entry {
	return Entry{Title: text(title), Kind: kindOf(e), Blocks: []Block{numberProfile(g, e, exactValue)}}
}

// kindOf describes a profile, as in "pure" or "totally mixed, degree 2".
func kindOf(e document.Equilibrium) string {
	strategies, kind := 0, "mixed"
	for _, own := range e.Probabilities {
		strategies += len(own)
	}
	switch e.Support.Size() {
	case len(e.Support):
		kind = "pure"
	case strategies:
		kind = "totally mixed"
	}
	if e.Degree > 1 {
		kind += fmt.Sprint(", degree ", e.Degree)
	}
	return kind
}

// components lays out how the extreme equilibria of a two-player game connect. With no
// continuum each stands alone, which needs no words.
func (l *solutionLayout) components() Section {
	if len(l.Components) == 0 || !l.HasContinuum() {
		return Section{}
	}
	setsBefore := make([]int, len(l.Components)+1)
	for n, c := range l.Components {
		if setsBefore[n+1] = setsBefore[n]; len(c.Equilibria) > 1 {
			setsBefore[n+1] += len(c.Subsets)
		}
	}
	section := sectionOf("Components", l.Components, func(n int, c solution.Component) Entry {
		e := Entry{Title: textf("Component %d of %d", n+1, len(l.Components))}
		for k, s := range c.Subsets {
			p := Paragraph{Indent: 1, Legend: setName(setsBefore[n] + k)}
			switch s.Dimension {
			case 0:
				p.Text, p.Legend = textf("Equilibrium %d alone", s.Equilibria[0]+1), ""
			case 1:
				p.Text = textf("The line segment between equilibria %d and %d", s.Equilibria[0]+1, s.Equilibria[1]+1)
			default:
				p.Text = textf("The set of dimension %d with the corners %s", s.Dimension, label.Ordinals(s.Equilibria))
			}
			e.add(p)
		}
		return e
	})
	section.Intro = text("In each set below, any mixture of the first player's strategies in its extreme " +
		"equilibria, against any mixture of the second player's, is an equilibrium too. " +
		"These are the maximal Nash subsets; sets that touch form a component.")
	return section
}
