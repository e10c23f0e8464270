package render

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/solution"
)

// Sizes that keep a LaTeX document on its paper and within TeX's limits. Widths
// are counted in characters.
const (
	// latexWidth fits one line. TeX cannot break a table row, a fraction or a root,
	// so anything wider is set in a way that it can break.
	latexWidth = 92
	// latexRows is the most rows of a table that are kept on one page.
	latexRows = 24
	// latexRun is how often a long number or word may be broken.
	latexRun = 30
)

const latexPreamble = `\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\lineskip}{3pt}
`

// LaTeX writes a page as a document that needs only packages and fonts that every
// installation has. Pictures of trees are left out where TikZ is missing.
func LaTeX(w io.Writer, page *layout.Page) error {
	l := &latexWriter{w: bufio.NewWriter(w)}
	if l.printf("%s", latexPreamble); page.Tree != nil {
		l.printf("\\IfFileExists{tikz.sty}{\\usepackage{tikz}}{}\n")
	}
	l.printf("\\begin{document}\n\\raggedright\n")
	if page.Title != "" { // no \section, which could not run over a page as a user's title may
		l.printf("\n{\\Large\\bfseries %s\\par}\n", latexText(page.Title+" ("+page.Subtitle+")"))
	}
	if page.Tree != nil && page.Tree.NumOutcomes() == 0 {
		l.tree(page.Tree.Plain(layout.DefaultLeaves))
	}
	for _, s := range page.Sections {
		if s.Intro != nil {
			l.printf("\n\\bigskip\n%s\n", l.phrase(s.Intro))
		}
		eachItem(s, l.w, l.entry, func(t layout.Table) { l.table(t.Rows) })
	}
	l.printf("\n\\bigskip\n")
	for _, paragraph := range closingParagraphs(page, l.omitted) {
		l.printf("\n%s\n", l.phrase(paragraph))
	}
	l.printf("\n\\end{document}\n")
	return l.w.Flush()
}

// A latexWriter is like a [printer].
type latexWriter struct {
	w       *bufio.Writer
	omitted bool
}

func (l *latexWriter) printf(format string, args ...any) { fmt.Fprintf(l.w, format, args...) }

func (l *latexWriter) entry(e layout.Entry) {
	l.printf("\n\\subsection*{%s}\n", l.phrase(titleWithKind(e)))
	for _, block := range e.Blocks {
		switch b := block.(type) {
		case layout.Paragraph:
			if b.Verbatim {
				l.printf("\n{\\small\\ttfamily %s\\par}\n", l.phrase(b.Text))
			} else if b.Hanging {
				l.printf("\n{\\leftskip=%dem \\hspace*{-2em}%s\\par}\n", 2*b.Indent-1, l.phrase(b.Text))
			} else {
				l.printf("\n%s\n", l.phrase(b.Text))
			}
		case layout.Table:
			l.table(b.Rows)
		case layout.Profile:
			l.table(b.Table().Rows)
		case layout.List:
			l.printf("\\begin{enumerate}\n")
			for _, sentence := range b {
				l.printf("\\item %s\n", latexText(sentence))
			}
			l.printf("\\end{enumerate}\n")
		case layout.Gap:
			l.printf("\n\\smallskip\n")
		}
	}
	if e.Tree != nil {
		l.tree(e.Tree())
	}
}

func (l *latexWriter) table(table [][]layout.Phrase) {
	widths := make([]int, len(table[0]))
	for _, row := range table {
		for c, cell := range row {
			widths[c] = max(widths[c], latexPhraseWidth(cell)+3)
		}
	}
	total := 0
	for _, width := range widths {
		total += width
	}
	if total > latexWidth {
		for _, row := range table {
			l.printf("\n{\\leftskip=3em \\hspace*{-2em}%s\\par}\n", strings.Join(solution.Map(row, l.phrase), `\quad `))
		}
		return
	}
	for part := range slices.Chunk(table, latexRows) {
		l.printf("\n\\begin{tabular}{%s}\n", strings.Repeat("l", len(widths)))
		for _, row := range part {
			cells := strings.Join(solution.Map(row, l.phrase), " & ")
			if strings.Contains(cells, `\frac`) || strings.Contains(cells, `\sqrt`) {
				cells += `\rule[-2.5ex]{0pt}{6.5ex}`
			}
			l.printf("%s \\\\\n", cells)
		}
		l.printf("\\end{tabular}\n")
	}
}

// inFull returns the closed form that a summary stands for, if a page can hold it, and else
// the span itself.
func inFull(s layout.Span) layout.Span {
	if s.Kind == layout.Summary {
		if detail := s.Detail(); len(detail) == 1 && len(detail[0].Text) <= layout.MaxFormulaText {
			return detail[0]
		}
	}
	return s
}

// latexPhraseWidth estimates the room that a phrase takes when typeset.
func latexPhraseWidth(p layout.Phrase) (width int) {
	for _, s := range p {
		if s = inFull(s); s.Kind == layout.Math {
			width += formulaWidth(s.Formula)
		} else {
			width += latexTextWidth(s.Text)
		}
	}
	return width
}

func formulaWidth(e *expr.Expr) int {
	switch {
	case e.X == nil:
		return len(e.String())
	case e.Op == expr.OpDiv:
		return max(formulaWidth(e.X), formulaWidth(e.Y)) + 1
	case e.Y == nil:
		return formulaWidth(e.X) + 3
	}
	return formulaWidth(e.X) + formulaWidth(e.Y) + 2
}

// fitsLines reports whether each term of a sum fits a line.
func fitsLines(e *expr.Expr) bool {
	if e.Op == expr.OpAdd || e.Op == expr.OpSub {
		return fitsLines(e.X) && fitsLines(e.Y)
	}
	return formulaWidth(e) <= latexWidth
}

func (l *latexWriter) phrase(p layout.Phrase) string {
	var b strings.Builder
	for _, s := range p {
		switch s = inFull(s); {
		case s.Kind == layout.Decimal:
			b.WriteString("$" + latexDecimal(s.Text) + "$")
		case s.Kind != layout.Math:
			l.omitted = l.omitted || s.Kind == layout.Summary
			b.WriteString(latexText(s.Text))
		case len(s.Text) <= layout.MaxFormulaText && fitsLines(s.Formula):
			b.WriteString(`$\displaystyle ` + s.Formula.Format(&latexNotation) + "$")
		default:
			b.WriteString(`{\ttfamily ` + latexText(s.Text) + "}")
		}
	}
	return b.String()
}

func latexDecimal(text string) string {
	var runs []string
	for run := range slices.Chunk([]byte(text), 2*latexRun) {
		runs = append(runs, string(run))
	}
	return strings.Join(runs, "\\allowbreak\n")
}

var latexNotation = expr.Notation{
	Variable:  latexName,
	Imag:      `\mathrm{i}`,
	Pi:        `\pi `,
	Int:       (*big.Int).String,
	Group:     expr.Mark{Before: `\left(`, After: `\right)`},
	Neg:       expr.Mark{Before: "-"},
	Add:       expr.Mark{Between: " + "},
	Sub:       expr.Mark{Between: " - "},
	Mul:       expr.Mark{Between: ` \cdot `},
	Juxtapose: expr.Mark{Between: " "},
	Div:       expr.Mark{Before: `\frac{`, Between: "}{", After: "}"},
	Cos:       expr.Mark{Before: `\cos`},
	Acos:      expr.Mark{Before: `\arccos`},
	Pow:       func(n int) expr.Mark { return expr.Mark{After: fmt.Sprintf("^{%d}", n)} },
	Root: func(n int) expr.Mark {
		if n == 2 {
			return expr.Mark{Before: `\sqrt{`, After: "}"}
		}
		return expr.Mark{Before: fmt.Sprintf(`\sqrt[%d]{`, n), After: "}"}
	},
	Unity:   func(num, den int) string { return fmt.Sprintf("(-1)^{%d/%d}", num, den) },
	Stacked: true,
}

// latexName sets the digits that end a variable's name as a subscript.
func latexName(name string) string {
	stem := strings.TrimRight(name, "0123456789_")
	index := strings.Trim(name[len(stem):], "_")
	if len(stem) > 1 {
		stem = `\mathit{` + strings.ReplaceAll(stem, "_", `\_`) + "}"
	}
	if index == "" {
		return stem
	}
	return stem + "_{" + strings.ReplaceAll(index, "_", ",") + "}"
}
