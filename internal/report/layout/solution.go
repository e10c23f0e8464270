package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// Solution lays out the answer of solve for a reader who knows games but no algebra. It uses
// the game's labels, and leaves out the strategies that are not played.
func Solution(d *document.Solution) *Page { return newSolutionLayout(d, nil).page() }

// A solutionLayout knows which equilibria and families of a document get an entry.
type solutionLayout struct {
	*document.Solution
	cast cast
	// standalone and families hold the positions of those on the boundary of no family.
	standalone, families []int
	// withField holds the positions of the equilibria with a Galois group, and shown those and
	// the standalone ones, except in a tree. Readers know an equilibrium by its place in shown.
	withField, shown []int
	// ofPaths says that the document's equilibria are paths of play.
	ofPaths bool
}

func newSolutionLayout(d *document.Solution, withField []int) *solutionLayout {
	var alike [][]int
	if d.Only == solve.OnlySymmetric {
		alike = d.Roles
	}
	l := &solutionLayout{Solution: d, withField: withField, shown: withField}
	if l.standalone, l.families = d.Standalone(); d.Tree == nil {
		l.shown = slices.Compact(slices.Sorted(slices.Values(slices.Concat(l.standalone, withField))))
	}
	if d.Tree == nil || withField != nil { // naming all actions of a large tree takes time
		l.cast = newCast(d.Game, alike)
	}
	return l
}

func (l *solutionLayout) page() *Page {
	p := gamePage(l.Header)
	if l.Tree != nil {
		newTreeLayout(l).fill(p)
	} else {
		l.fill(p)
	}
	if l.Equilibria.Len() > 0 && l.LowestDegree == 0 && !l.Ending.Stopped() {
		flag := Span{Kind: Flag, Text: "--max-degree", Detail: func() Phrase { return text("the largest degree") }}
		p.Notes = append(p.Notes, Phrase{{Text: "Decimals that stand alone are proved too. For exact values, raise "}, flag, {Text: "."}})
	}
	if p.Verdict = l.verdict(); l.Status() == document.Partial {
		p.Shortfall = p.Verdict.Ground
	}
	return p
}

// fill gives a page the payoffs and sections of a game that is no tree.
func (l *solutionLayout) fill(p *Page) {
	p.Payoffs = func() Payoffs { return newPayoffs(l.Header) }
	equilibria := sectionOf("Equilibria", l.shown, l.equilibrium)
	if l.Only == solve.OnlyPure {
		equilibria = l.pureEquilibria()
	}
	p.Sections = []Section{
		steps(l.Steps),
		l.roles(),
		l.group(),
		{Heading: "Pictures", Pictures: l.overview},
		equilibria,
		{Heading: "Conjugates", Pictures: l.conjugatePictures},
		l.components(),
		sectionOf("Families of equilibria", l.families, l.family),
		undecided(l.ofKind("equilibria"), l.Undecided, l.cast.support),
	}
	if l.Only == solve.OnlySubgamePerfect || l.Only == solve.OnlySequential {
		p.Notes = []Phrase{textf("All players move at once, so every equilibrium is %s.", l.Only)}
	}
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

func undecided(sought string, supports []solution.Undecided, describe func(game.Support) string) Section {
	if len(supports) == 0 {
		return Section{}
	}
	e := Entry{Title: textf("Undecided: these supports may hold %s that are not listed", sought)}
	for _, u := range supports {
		e.say(text(describe(u.Support) + copiesAside(u.Copies)))
		e.add(Paragraph{Text: text(label.Escape(u.Reason)), Indent: 2})
	}
	return listed("", e)
}

// equilibrium lays out the n-th one shown, which is at position k in the document.
func (l *solutionLayout) equilibrium(n, k int) Entry {
	title := fmt.Sprint("Equilibrium ", n+1)
	if l.Tree != nil {
		title = fmt.Sprint("Irrational equilibrium ", n+1)
	} else if len(l.Components) > 0 && l.HasContinuum() {
		title = fmt.Sprint("Extreme equilibrium ", n+1)
	} else if l.Only == solve.OnlySymmetric {
		title = fmt.Sprint("Symmetric equilibrium ", n+1)
	}
	if l.Complete {
		title += fmt.Sprint(" of ", len(l.shown))
	}
	e := l.Equilibria.At(k)
	entry := Entry{Title: text(title), Kind: kindOf(e)}
	if _, standalone := slices.BinarySearch(l.standalone, k); !standalone {
		entry.Kind += ", on the edge of a family"
	}
	if entry.Kind = withCopies(entry.Kind, e.Copies); e.Field != nil {
		l.addField(&entry, e, k)
	} else {
		entry.add(numberProfile(l.cast, e, exactValue))
	}
	if n < maxBarPictures && l.Tree == nil {
		entry.Picture = func() picture.Picture {
			return picture.Probabilities(l.cast.together, n, onePerPart(l.cast, e.Support), onePerPart(l.cast, newPoint(e).Profile))
		}
	}
	return entry
}

// equilibriumEntry lays out a profile with its payoffs.
func equilibriumEntry(c cast, title string, e document.Equilibrium) Entry {
	return Entry{Title: text(title), Kind: kindOf(e), Blocks: []Block{numberProfile(c, e, exactValue)}}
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
