package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

const (
	// lineWidth is where sentences are wrapped.
	lineWidth = 80
	// maxColumn keeps one long cell from pushing a table's other rows apart.
	maxColumn = 48
)

// A printer writes plain text in paragraphs. It keeps the first error for flush.
type printer struct {
	w       *bufio.Writer
	started bool
}

func newPrinter(w io.Writer) *printer { return &printer{w: bufio.NewWriter(w)} }

func (p *printer) flush() error { return p.w.Flush() }

// failed reports whether there is an error, after which nothing more is written.
func failed(w *bufio.Writer) bool {
	_, err := w.Write(nil)
	return err != nil
}

// paragraph leaves an empty line, except at the top.
func (p *printer) paragraph() {
	if p.started {
		p.linef("")
	}
}

// linef prints one line as it is.
func (p *printer) linef(format string, args ...any) {
	p.started = true
	fmt.Fprintln(p.w, strings.TrimRight(fmt.Sprintf(format, args...), " "))
}

// wrap prints text in indented lines, breaking it at spaces.
func (p *printer) wrap(indent, text string) {
	line, columns := "", len(indent)
	for word := range strings.FieldsSeq(text) {
		if line != "" && columns+displayWidth(word) > lineWidth {
			p.linef("%s%s", indent, line)
			line, columns = "", len(indent)
		}
		line += word + " "
		columns += displayWidth(word) + 1
	}
	p.linef("%s%s", indent, line)
}

// table prints rows in aligned columns, two spaces apart. A row's last cell may
// stick out.
func (p *printer) table(indent string, rows [][]string) {
	var widths []int
	for _, row := range rows {
		for c := range len(row) - 1 {
			if c == len(widths) {
				widths = append(widths, 0)
			}
			if width := displayWidth(row[c]); width <= maxColumn {
				widths[c] = max(widths[c], width)
			}
		}
	}
	for _, row := range rows {
		line := indent
		for c, cell := range row {
			line += cell
			if c < len(row)-1 {
				line += strings.Repeat(" ", max(0, widths[c]-displayWidth(cell))+2)
			}
		}
		p.linef("%s", line)
	}
}

// profileRows returns a table row for each strategy that is played: the
// player's name (once), the strategy's, the decimal and the exact value.
func profileRows(g *game.Game, support game.Support, mixed [][]Number) [][]string {
	var rows [][]string
	for i, strategies := range support {
		player := PlayerLabel(g, i)
		for _, s := range strategies {
			rows = append(rows, numberRow(player, StrategyLabel(g, i, s), mixed[i][s]))
			player = ""
		}
	}
	return rows
}

func numberRow(first, second string, n Number) []string {
	return []string{first, second, n.Decimal, n.Description()}
}

// Count returns a number with its noun, as in "1 family" or "2 families".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// Ranges lists rising numbers briefly, as in "1-3, 5, 8, 9".
func Ranges(numbers []int) string {
	var parts []string
	for k := 0; k < len(numbers); k++ {
		run := 1
		for k+run < len(numbers) && numbers[k+run] == numbers[k]+run {
			run++
		}
		part := strconv.Itoa(numbers[k])
		if run > 2 {
			k += run - 1
			part += "-" + strconv.Itoa(numbers[k])
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

// Ordinals is [Ranges] for rising positions, which readers count from 1.
func Ordinals(positions []int) string {
	numbers := make([]int, len(positions))
	for k, position := range positions {
		numbers[k] = position + 1
	}
	return Ranges(numbers)
}
