package report

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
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
\begin{document}
\raggedright
`

// A latexPage is a page that writes LaTeX. It keeps the first error for finish.
type latexPage struct{ w *bufio.Writer }

func startLaTeX(w io.Writer) *latexPage {
	l := &latexPage{bufio.NewWriter(w)}
	l.printf("%s", latexPreamble)
	return l
}

func (l *latexPage) finish() error {
	l.printf("\n\\end{document}\n")
	return l.w.Flush()
}

func (l *latexPage) printf(format string, args ...any) { fmt.Fprintf(l.w, format, args...) }

// title is no \section, which could not run over a page as a user's title may.
func (l *latexPage) title(p phrase) { l.printf("\n{\\Large\\bfseries %s\\par}\n", p.latex()) }

func (l *latexPage) section(p phrase) { l.printf("\n\\subsection*{%s}\n", p.latex()) }
func (l *latexPage) say(p phrase)     { l.printf("\n%s\n", p.latex()) }
func (l *latexPage) isFull() bool     { return failed(l.w) }
func (l *latexPage) gap()             { l.printf("\n\\smallskip\n") }

func (l *latexPage) verbatim(line string) {
	l.printf("\n{\\small\\ttfamily %s\\par}\n", latexText(line))
}

func (l *latexPage) list(sentences []string) {
	l.printf("\\begin{enumerate}\n")
	for _, s := range sentences {
		l.printf("\\item %s\n", latexText(s))
	}
	l.printf("\\end{enumerate}\n")
}

func (l *latexPage) rows(table [][]phrase, _ int) {
	widths := make([]int, len(table[0]))
	for _, row := range table {
		for c, cell := range row {
			widths[c] = max(widths[c], cell.width()+3)
		}
	}
	total := 0
	for _, width := range widths {
		total += width
	}
	if total > latexWidth {
		for _, row := range table {
			l.printf("\n{\\leftskip=3em \\hspace*{-2em}%s\\par}\n", latexCells(row, `\quad `))
		}
		return
	}
	for part := range slices.Chunk(table, latexRows) {
		l.printf("\n\\begin{tabular}{%s}\n", strings.Repeat("l", len(widths)))
		for _, row := range part {
			cells := latexCells(row, " & ")
			if strings.Contains(cells, `\frac`) || strings.Contains(cells, `\sqrt`) {
				cells += `\rule[-2.5ex]{0pt}{6.5ex}`
			}
			l.printf("%s \\\\\n", cells)
		}
		l.printf("\\end{tabular}\n")
	}
}

func latexCells(row []phrase, separator string) string {
	cells := make([]string, len(row))
	for c, cell := range row {
		cells[c] = cell.latex()
	}
	return strings.Join(cells, separator)
}

// width estimates the room that a phrase takes when typeset.
func (p phrase) width() (width int) {
	for _, s := range p {
		if tree, err := s.tree(); err == nil && tree != nil {
			width += formulaWidth(tree)
		} else {
			width += latexTextWidth(s.text)
		}
	}
	return width
}

// tree returns the expression in a formula, and nil for other spans.
func (s span) tree() (*expr.Expr, error) {
	if s.kind != formulaSpan {
		return nil, nil
	}
	return expr.Parse(s.text)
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

func (p phrase) latex() string {
	var b strings.Builder
	for _, s := range p {
		switch tree, err := s.tree(); {
		case s.kind == wordSpan:
			b.WriteString(latexText(s.text))
		case s.kind == decimalSpan:
			b.WriteString("$" + latexDecimal(s.text) + "$")
		case err == nil && fitsLines(tree) && len(s.text) <= maxFormulaText:
			b.WriteString(`$\displaystyle ` + tree.Format(latexNotation()) + "$")
		default:
			b.WriteString(`{\ttfamily ` + latexText(s.text) + "}")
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

func latexNotation() *expr.Notation {
	return &expr.Notation{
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
