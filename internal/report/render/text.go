// Package render sets a [layout.Page] as plain text, LaTeX or HTML. It knows nothing of the
// kinds of results.
package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/solution"
)

const (
	// lineWidth is where sentences are wrapped.
	lineWidth = 80
	// maxColumn keeps one long cell from pushing a table's other rows apart.
	maxColumn = 48
	// maxAligned keeps one huge number from pushing the others off the screen.
	maxAligned = 12
)

// omissionNote follows the sections if a renderer has left out the detail of a summary.
const omissionNote = "For the exact values that are too long to show here, use --format json."

// Text writes a page as plain text, with the verdict last.
func Text(w io.Writer, page *layout.Page) error {
	p := &printer{w: bufio.NewWriter(w)}
	if page.Title != "" {
		p.line(page.Title + " (" + page.Subtitle + ")")
	}
	for _, s := range page.Sections {
		if s.Intro != nil {
			p.gap()
			p.wrap("", "", p.plain(s.Intro))
		}
		if s.Row != nil {
			p.gap()
		}
		eachItem(s, p.w, p.entry, p.table)
	}
	closing := closingParagraphs(page, p.omitted)
	if len(closing) > 0 {
		p.gap()
	}
	for _, paragraph := range closing {
		p.wrap("", "", paragraph.String())
	}
	return p.w.Flush()
}

// rowsAtOnce is how many rows of a section are set as one table.
const rowsAtOnce = 1000

// eachItem sets a section's entries, or its rows, until the writer fails.
func eachItem(s layout.Section, w *bufio.Writer, entry func(layout.Entry), table func(layout.Table)) {
	for n := 0; n < s.Count && !failed(w); n++ {
		if s.Row == nil {
			entry(s.Entry(n))
		} else if n%rowsAtOnce == 0 {
			table(s.Table(n, rowsAtOnce))
		}
	}
}

// closingParagraphs returns the notes and then the verdict.
func closingParagraphs(page *layout.Page, omitted bool) (paragraphs []layout.Phrase) {
	if omitted {
		paragraphs = append(paragraphs, layout.Phrase{{Text: omissionNote}})
	}
	paragraphs = append(paragraphs, page.Notes...)
	if v := page.Verdict; v != nil {
		paragraphs = append(paragraphs, layout.Phrase{{Text: v.Headline + " " + v.Ground}})
	}
	return paragraphs
}

// titleWithKind returns an entry's title, with its kind in parentheses.
func titleWithKind(e layout.Entry) layout.Phrase {
	if e.Kind == "" {
		return e.Title
	}
	return append(slices.Clip(e.Title), layout.Span{Text: " (" + e.Kind + ")"})
}

// failed reports whether there is an error, after which nothing more is written.
func failed(w *bufio.Writer) bool {
	_, err := w.Write(nil)
	return err != nil
}

// A printer writes plain text. Its writer keeps the first error.
type printer struct {
	w       *bufio.Writer
	started bool
	// omitted says that the detail of some summary was left out.
	omitted bool
}

func (p *printer) plain(phrase layout.Phrase) string {
	p.omitted = p.omitted || slices.ContainsFunc(phrase, func(s layout.Span) bool { return s.Kind == layout.Summary })
	return phrase.String()
}

func (p *printer) entry(e layout.Entry) {
	p.gap()
	p.wrap("", "", p.plain(titleWithKind(e)))
	for _, block := range e.Blocks {
		switch b := block.(type) {
		case layout.Paragraph:
			if indent := strings.Repeat("  ", b.Indent); b.Verbatim {
				p.line(indent + p.plain(b.Text))
			} else if b.Hanging {
				p.wrap(indent, indent+"    ", p.plain(b.Text))
			} else {
				p.wrap(indent, indent, p.plain(b.Text))
			}
		case layout.Table:
			p.table(b)
		case layout.Profile:
			t := b.Table()
			p.align(t, t.Rows[len(t.Rows)-1]) // in a tree, the first may have no numbers
		case layout.List:
			for k, sentence := range b {
				p.wrap(fmt.Sprintf("%5d. ", k+1), "       ", sentence)
			}
		case layout.Gap:
			p.gap()
		}
	}
}

// gap leaves an empty line, except at the top.
func (p *printer) gap() {
	if p.started {
		p.line("")
	}
}

func (p *printer) line(text string) {
	p.started = true
	fmt.Fprintln(p.w, strings.TrimRight(text, " "))
}

// wrap breaks text at spaces. The first line starts with lead, and the others with indent.
func (p *printer) wrap(lead, indent, text string) {
	line, columns := lead, len(lead)
	for word := range strings.FieldsSeq(text) {
		if columns > len(indent) && columns+label.Width(word) > lineWidth {
			p.line(line)
			line, columns = indent, len(indent)
		}
		line, columns = line+word+" ", columns+label.Width(word)+1
	}
	p.line(line)
}

func (p *printer) table(t layout.Table) { p.align(t, t.Rows[0]) }

// align prints rows in columns, two spaces apart. A row's last cell may stick out. The model is a
// row that shows which column holds decimals.
func (p *printer) align(t layout.Table, model []layout.Phrase) {
	rows, indent := solution.MapRows(t.Rows, p.plain), "    "
	if !t.Nested {
		indent = "  "
		alignDecimals(rows, slices.IndexFunc(model, func(cell layout.Phrase) bool { return len(cell) == 1 && cell[0].Kind == layout.Decimal }))
	}
	var widths []int
	for _, row := range rows {
		for c := range len(row) - 1 {
			if c == len(widths) {
				widths = append(widths, 0)
			}
			if width := label.Width(row[c]); width <= maxColumn {
				widths[c] = max(widths[c], width)
			}
		}
	}
	for _, row := range rows {
		line := indent
		for c, cell := range row {
			line += cell
			if c < len(row)-1 {
				line += strings.Repeat(" ", max(0, widths[c]-label.Width(cell))+2)
			}
		}
		p.line(line)
	}
}

// alignDecimals pads the numbers in a column so that their points line up. The column may be −1.
func alignDecimals(rows [][]string, column int) {
	if column < 0 {
		return
	}
	whole := func(row []string) int { return strings.IndexByte(row[column]+".", '.') }
	most := 0
	for _, row := range rows {
		if whole(row) <= maxAligned {
			most = max(most, whole(row))
		}
	}
	for _, row := range rows {
		row[column] = strings.Repeat(" ", max(0, most-whole(row))) + row[column]
	}
}
