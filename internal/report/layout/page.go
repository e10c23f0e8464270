// Package layout arranges each kind of document for a reader, once: as headings, sentences,
// tables, formulas and pictures. All wording is here. Package render only sets a [Page] as
// text, LaTeX or HTML.
package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/solution"
)

// A Page is one result, laid out. Its parts are made when a renderer asks for them, so a
// large answer is never in memory as text. Users' text in it has passed through package label.
type Page struct {
	// Title and Subtitle may be empty. Comment is the author's, and keeps its line breaks.
	Title, Subtitle, Comment string
	// Payoffs, if not nil, gives the game's table to a renderer that has room for it.
	Payoffs  func() Payoffs
	Sections []Section
	// Tree is nil unless the page has the equilibria of a tree.
	Tree *TreePictures
	// Notes follow the sections.
	Notes []Phrase
	// Verdict may be nil.
	Verdict *Verdict
	// Shortfall says what a partial answer lacks, for readers who do not get to see the page.
	Shortfall string
}

// A Verdict states the outcome.
type Verdict struct {
	// Settled says that the question is answered.
	Settled bool
	// Headline and Ground are sentences. Meaning, if not empty, spells them out for a newcomer.
	Headline, Ground, Meaning string
}

// A Section is a list of entries of one kind, or of pictures.
type Section struct {
	// Heading may be left out, since each entry names its kind.
	Heading string
	Intro   Phrase
	// Stepwise says that the entries are best read one at a time.
	Stepwise bool
	// Entry returns each of the Count entries.
	Count int
	Entry func(n int) Entry
	// Row, if not nil, takes the place of Entry. The items are then the rows of one table, under Columns.
	Row     func(n int) []Phrase
	Columns []string
	// Pictures may be nil.
	Pictures func() []picture.Picture
}

// Table returns up to so many of a section's rows, from one on. The columns' names head the first.
func (s Section) Table(from, most int) (t Table) {
	if from == 0 {
		t.Rows = append(t.Rows, solution.Map(s.Columns, text))
	}
	for n := from; n < min(from+most, s.Count); n++ {
		t.Rows = append(t.Rows, s.Row(n))
	}
	return t
}

// sectionOf returns a section with an entry for each item.
func sectionOf[T any](heading string, items []T, entry func(n int, item T) Entry) Section {
	return Section{Heading: heading, Count: len(items), Entry: func(n int) Entry { return entry(n, items[n]) }}
}

// listed returns a section of entries that are made already.
func listed(heading string, entries ...Entry) Section {
	return sectionOf(heading, entries, func(_ int, e Entry) Entry { return e })
}

// An Entry is a titled run of blocks.
type Entry struct {
	Title Phrase
	// Kind qualifies the title, as "totally mixed" does. It may be empty.
	Kind   string
	Blocks []Block
	// Picture, if not nil, illustrates the first block.
	Picture func() picture.Picture
	// Tree, if not nil, follows the blocks.
	Tree func() picture.Picture
}

func (e *Entry) add(blocks ...Block) { e.Blocks = append(e.Blocks, blocks...) }

// say adds a paragraph.
func (e *Entry) say(parts ...Phrase) { e.add(Paragraph{Text: slices.Concat(parts...), Indent: 1}) }

// item adds a detail that is one of a list.
func (e *Entry) item(parts ...Phrase) {
	e.add(Paragraph{Text: slices.Concat(parts...), Indent: 2, Hanging: true})
}

// A Block is a [Paragraph], a [Table], a [Profile], a [List] or a [Gap].
type Block interface{ isBlock() }

func (Paragraph) isBlock() {}
func (Table) isBlock()     {}
func (Profile) isBlock()   {}
func (List) isBlock()      {}
func (Gap) isBlock()       {}

// A Paragraph is some sentences.
type Paragraph struct {
	Text Phrase
	// Indent is 0 for a statement about the whole entry, 1 for its body and 2 or 3 for details.
	Indent int
	// Hanging indents the lines after the first some more.
	Hanging bool
	// Verbatim keeps the spaces, and asks for one line.
	Verbatim bool
	// Legend is what pictures call the paragraph's subject, if anything.
	Legend string
}

// A Table has rows of cells. Where it is not Nested, decimals line up on their points.
type Table struct {
	Rows [][]Phrase
	// Nested says that it belongs to the paragraph before it.
	Nested bool
}

// A Profile is a table with a row for each strategy played and for each payoff.
type Profile struct {
	// Choice names a row's first cell if that is no strategy, and Headings name the others, for a
	// renderer that has room.
	Choice   string
	Headings []string
	// Groups holds each player's rows, and then the payoffs if there are any.
	Groups []Group
}

// A Group is a player's strategies, or the payoffs, for which Player is −1.
type Group struct {
	Name   string
	Player int
	Rows   [][]Phrase
}

// Table returns the rows, with the name of each group before its first.
func (p Profile) Table() (t Table) {
	for _, g := range p.Groups {
		name := text(g.Name)
		for _, row := range g.Rows {
			t.Rows, name = append(t.Rows, append([]Phrase{name}, row...)), nil
		}
	}
	return t
}

// A List is numbered sentences.
type List []string

// A Gap leaves a little room.
type Gap struct{}

// A Phrase is a sentence, or a cell of a table.
type Phrase []Span

// A Span is a piece of a phrase. Text is always its plain form.
type Span struct {
	Kind SpanKind
	Text string
	// Formula is the tree of a [Math] span.
	Formula *expr.Expr
	// Detail is what a [Summary] leaves out, or the words for a [Flag].
	Detail func() Phrase
}

// A SpanKind says how a span is set.
type SpanKind int

const (
	// Words is prose.
	Words SpanKind = iota
	// Math is a formula.
	Math
	// Decimal is a real or complex decimal.
	Decimal
	// Summary stands for an exact value that is too long for a line.
	Summary
	// Flag is a flag of the command, which means nothing to a reader of the web page.
	Flag
)

func (p Phrase) String() string {
	if len(p) == 1 {
		return p[0].Text
	}
	return strings.Join(solution.Map(p, func(s Span) string { return s.Text }), "")
}

func text(words string) Phrase                { return Phrase{{Text: words}} }
func textf(format string, args ...any) Phrase { return text(fmt.Sprintf(format, args...)) }
func decimal(digits string) Phrase            { return Phrase{{Kind: Decimal, Text: digits}} }
func math(e *expr.Expr) Phrase                { return formula(document.NewFormula(e)) }
func formula(f document.Formula) Phrase       { return Phrase{{Kind: Math, Text: f.Text, Formula: f.Tree}} }

// capitalise begins a sentence whose first word is not a user's.
func capitalise(sentence string) string { return strings.ToUpper(sentence[:1]) + sentence[1:] }

// relate joins two phrases by a sign such as = or ≤.
func relate(left Phrase, sign string, right Phrase) Phrase {
	return slices.Concat(left, text(" "+sign+" "), right)
}

func join(list []Phrase, separator string) (joined Phrase) {
	for k, p := range list {
		if k > 0 {
			joined = append(joined, text(separator)...)
		}
		joined = append(joined, p...)
	}
	return joined
}
