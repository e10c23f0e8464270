package gamefile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A table is the cells of a text table, a sheet or a LaTeX environment, before
// anything is known of their meaning. Empty rows are counted but not stored.
type table struct {
	rows     []row
	lines    []line           // one for each row
	comments map[int][]string // the comment lines before a row

	name        string      // of a sheet
	caption     string      // a text that stands outside the cells
	players     [2]string   // who picks the row and the column, if the format says so
	labels      Labels      // where the labels are, if the format says so
	usual       DecimalMark // the decimal mark that goes with its separator
	spaced      bool        // it is separated by spaces, so that no cell is empty
	commasSplit bool        // a comma in a cell is never a decimal mark

	filled, empty int  // counts of cells
	bytes         int  // of their texts
	gap           int  // empty rows since the last one stored
	commentedOut  bool // a comment with payoffs has been reported
}

// A row is its cells, without white space at their ends. It has at least one.
type row []cell

// A line is how a row stands in the file.
type line struct {
	gap              int  // empty rows and comments before it
	indented, quoted bool // of its first cell
}

const (
	maxColumns = sheetColumns
	// maxCells is room for the strategies and payoffs of the largest game, and notes.
	maxCells = 3 * MaxPayoffs
	// spareCells bounds how far empty cells may outnumber the others.
	spareCells = 500_000
	// maxTitleRows is how many rows may differ before a layout is given up.
	maxTitleRows = 10
)

// errTooManyCells is the cause of the error for a table past maxCells.
var errTooManyCells = fmt.Errorf("the table has more cells than the limit of %d", maxCells)

// addTableRow appends a copy of r with its cells classified, unless it is empty.
// One empty cell at its end is kept, to give a place to what the row may lack.
func (p *parser) addTableRow(t *table, r row, l line) error {
	filled := r.filled()
	if filled == 0 {
		t.gap++
		return nil
	}
	if len(r) > maxColumns+1 {
		return p.errorf(r[0].at, "this row has more columns than the limit of %d", maxColumns)
	}
	for len(r) > 1 && !isFilled(r[len(r)-1]) && !isFilled(r[len(r)-2]) {
		r = r[:len(r)-1]
	}
	t.filled, t.empty = t.filled+filled, t.empty+len(r)-filled
	if t.filled+t.empty > maxCells {
		return p.errorAt(r[0].at, errTooManyCells)
	}
	if t.empty > 2*t.filled+spareCells {
		return p.errorf(r[0].at, "the table has too many empty cells; move it to the first columns")
	}
	r = slices.Clone(r)
	for k, c := range r {
		// A workbook can use one long text in many cells.
		if t.bytes += len(c.text); t.bytes > MaxUnpackedSize {
			return p.errorAt(c.at, errUnpacksTooLarge)
		}
		if c.kind == emptyCell {
			r[k].kind = kindOf(c.text)
		}
	}
	l.gap, t.gap = t.gap, 0
	t.rows, t.lines = append(t.rows, r), append(t.lines, l)
	return nil
}

// addComment keeps a comment for the next row, whose matrix it may name.
func (t *table) addComment(text string) {
	if t.comments == nil {
		t.comments = map[int][]string{}
	}
	if t.gap++; len(t.comments[len(t.rows)]) < maxTitleRows {
		t.comments[len(t.rows)] = append(t.comments[len(t.rows)], text)
	}
}

// fresh returns a copy of t in which no cell is claimed, and whose rows a reading
// may replace. The cells are shared, so only one copy can be in use at a time.
func (t *table) fresh() *table {
	own := *t
	own.rows = slices.Clone(t.rows)
	for _, r := range own.rows {
		for k := range r {
			r[k].claimed = false
		}
	}
	return &own
}

// count returns the number of cells that pass the test.
func (t *table) count(test func(cell) bool) int {
	n := 0
	for _, r := range t.rows {
		n += r.count(test)
	}
	return n
}

// cell returns a cell, which is empty outside the row.
func (r row) cell(column int) cell {
	if 0 <= column && column < len(r) {
		return r[column]
	}
	return cell{at: r[len(r)-1].at}
}

// claim returns a cell, and records that the reading has given it a meaning.
func (r row) claim(column int) cell {
	if 0 <= column && column < len(r) {
		r[column].claimed = true
	}
	return r.cell(column)
}

func (r row) claimAll() {
	for k := range r {
		r[k].claimed = true
	}
}

// span returns the cells of the columns from up to to, as far as r has them.
func (r row) span(from, to int) row {
	from = min(max(from, 0), len(r))
	return r[from:min(max(from, to), len(r))]
}

// indent returns a copy of r moved n columns to the right.
func (r row) indent(n int) row {
	return slices.Concat(slices.Repeat(row{{at: r[0].at}}, n), r)
}

// count returns the number of cells or tokens that pass the test.
func count[T any](list []T, test func(T) bool) int {
	n := 0
	for _, c := range list {
		if test(c) {
			n++
		}
	}
	return n
}

func (r row) count(test func(cell) bool) int { return count(r, test) }
func (r row) filled() int                    { return r.count(isFilled) }
func (r row) has(test func(cell) bool) bool  { return slices.ContainsFunc(r, test) }
func (r row) all(test func(cell) bool) bool  { return r.count(test) == len(r) }

// first returns the first cell that passes the test, or else an empty one.
func (r row) first(test func(cell) bool) cell {
	if k := slices.IndexFunc(r, test); k >= 0 {
		return r[k]
	}
	return cell{at: nowhere}
}

// texts returns the cells as labels.
func (r row) texts() []string {
	var texts []string
	for _, c := range r {
		texts = append(texts, norm.NFC.String(c.text))
	}
	return texts
}

// sentence returns the filled cells as one text.
func (r row) sentence() string {
	return strings.Join(slices.DeleteFunc(r.texts(), func(text string) bool { return text == "" }), " ")
}

// sole returns the text that all filled cells have, or "" if they differ.
func (r row) sole() string {
	text := r.first(isFilled).text
	if r.has(func(c cell) bool { return isFilled(c) && c.text != text }) {
		return ""
	}
	return norm.NFC.String(text)
}

// repeated returns the first filled cell whose text has occurred before.
func (r row) repeated() (cell, bool) {
	seen := map[string]bool{}
	for _, c := range r {
		if seen[c.text] {
			return c, true
		}
		seen[c.text] = isFilled(c)
	}
	return cell{}, false
}

// hasRepeats reports whether two filled cells have the same text.
func (r row) hasRepeats() bool {
	_, repeats := r.repeated()
	return repeats
}

// counts reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func (r row) counts() bool {
	first := 0
	for k, c := range r {
		n, err := strconv.Atoi(c.text)
		if k == 0 && n == 1 {
			first = 1
		}
		if err != nil || n != first+k {
			return false
		}
	}
	return len(r) > 1
}

// rowOf returns tokens as cells that are not classified yet.
func rowOf(tokens []token) row {
	r := make(row, len(tokens))
	for k, t := range tokens {
		r[k] = cell{text: t.text, at: t.at, stored: t.stored}
	}
	return r
}

// pick returns the cells in some columns.
func (r row) pick(columns []int) row {
	var cells row
	for _, k := range columns {
		cells = append(cells, r.cell(k))
	}
	return cells
}

// rises reports whether the cells are numbers in rising order.
func (r row) rises() bool {
	for k := 1; k < len(r); k++ {
		before, after := cellValue(r[k-1]), cellValue(r[k])
		if before == nil || after == nil || before.Cmp(after) >= 0 {
			return false
		}
	}
	return true
}

// column returns the cells of one column in some rows.
func column(rows []row, k int) row {
	cells := make(row, len(rows))
	for i, r := range rows {
		cells[i] = r.cell(k)
	}
	return cells
}

// where returns the cells, or the numbers of columns, that pass the test.
func where[S ~[]T, T any](list S, test func(T) bool) S {
	return slices.DeleteFunc(slices.Clone(list), func(x T) bool { return !test(x) })
}
