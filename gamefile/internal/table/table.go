// Package table holds cells between the readers that cut them from a file and those
// that give them a meaning. Each cell is classified by its looks when it is added. A
// reading claims the cells that it uses, so that [CheckUnclaimed] can see to it that
// no payoff is dropped in silence.
package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/gamefile/internal/input"
)

// A Table is the cells of a text table, a sheet or a LaTeX environment, before
// anything is known of their meaning. Empty rows are counted but not stored.
type Table struct {
	Rows      []Row
	Lines     []Line           // one for each row
	Comments  map[int][]string // the comment lines before a row
	Commented Row              // a header of head counts that looks like a comment, as "# Enter" does

	Name        string            // of a sheet
	Caption     string            // a text that stands outside the cells
	Players     [2]string         // who picks the row and the column, if the format says so
	Labels      input.Labels      // where the labels are, if the format says so
	UsualMark   input.DecimalMark // the decimal mark that goes with its separator
	Spaced      bool              // it is separated by spaces, so that no cell is empty
	CommasSplit bool              // a comma in a cell is never a decimal mark

	FilledCells, EmptyCells int // counts of cells
	Bytes                   int // of their texts
	Gap                     int // empty rows since the last one stored
}

// A Row is its cells, without white space at their ends. It has at least one.
type Row []Cell

// A Line is how a row stands in the file.
type Line struct {
	Gap              int  // empty rows and comments before it
	Indented, Quoted bool // of its first cell
}

const (
	MaxColumns = 1 << 14 // as in Excel
	// MaxCells and MaxRows are limits on a table that is stored.
	MaxCells, MaxRows = 15_000_000, 2_500_000
	// SpareCells bounds how far empty cells may outnumber the others.
	SpareCells = 500_000
	// MaxTitleRows is how many rows of titles and notes may stand around a game.
	MaxTitleRows = 10
)

// MaxPieces is the limit on a file's sheets, tables or matrices.
const MaxPieces = 1000

// The causes of errors for a table past MaxCells or MaxColumns.
var (
	ErrTooManyCells   = fmt.Errorf("the table has more cells than the limit of %d", MaxCells)
	ErrTooManyColumns = fmt.Errorf("this row has more columns than the limit of %d", MaxColumns)
)

// AddRow appends a copy of r with its cells classified, unless it is empty.
// One empty cell at its end is kept, to give a place to what the row may lack.
func AddRow(in *input.File, t *Table, r Row, l Line) {
	filled := r.Filled()
	if filled == 0 {
		t.Gap++
		return
	}
	if len(r) > MaxColumns+1 {
		in.Fail(r[0].At, ErrTooManyColumns)
		return
	}
	for len(r) > 1 && !IsFilled(r[len(r)-1]) && !IsFilled(r[len(r)-2]) {
		r = r[:len(r)-1]
	}
	t.FilledCells, t.EmptyCells = t.FilledCells+filled, t.EmptyCells+len(r)-filled
	if t.FilledCells+t.EmptyCells > MaxCells {
		in.Fail(r[0].At, ErrTooManyCells)
	} else if t.EmptyCells > 2*t.FilledCells+SpareCells {
		in.Failf(r[0].At, "the table has too many empty cells; move it to the first columns")
	}
	r = slices.Clone(r)
	for k := 0; k < len(r) && in.Err == nil; k++ {
		// A workbook can use one long text in many cells.
		if t.Bytes += len(r[k].Text); t.Bytes > input.MaxWorkbookSize {
			in.Fail(r[k].At, input.ErrUnpacksTooLarge)
		} else if r[k].Kind == EmptyCell {
			r[k].Kind = KindOf(r[k].Text)
		}
	}
	if in.Err == nil {
		l.Gap, t.Gap = t.Gap, 0
		t.Rows, t.Lines = append(t.Rows, r), append(t.Lines, l)
	}
}

// AddComment keeps a comment for the next row, whose matrix it may name.
func (t *Table) AddComment(text string) {
	if t.Comments == nil {
		t.Comments = map[int][]string{}
	}
	if t.Gap++; len(t.Comments[len(t.Rows)]) < MaxTitleRows {
		t.Comments[len(t.Rows)] = append(t.Comments[len(t.Rows)], text)
	}
}

// UnclaimedCopy returns a copy of t in which no cell is claimed, and whose rows a
// reading may replace. The cells are shared, so only one copy can be in use at a time.
func (t *Table) UnclaimedCopy() *Table {
	own := *t
	own.Rows = slices.Clone(t.Rows)
	for _, r := range own.Rows {
		for k := range r {
			r[k].Claimed = false
		}
	}
	return &own
}

// Count returns the number of cells that pass the test.
func (t *Table) Count(test func(Cell) bool) int {
	n := 0
	for _, r := range t.Rows {
		n += r.Count(test)
	}
	return n
}

// HasPayoffs reports whether any cell looks like a payoff.
func (t *Table) HasPayoffs() bool {
	return slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Has(IsPayoff) })
}

// Cell returns a cell, which is empty outside the row.
func (r Row) Cell(column int) Cell {
	if 0 <= column && column < len(r) {
		return r[column]
	}
	return Cell{At: r[len(r)-1].At}
}

// Claim returns a cell, and records that the reading has given it a meaning.
func (r Row) Claim(column int) Cell {
	if 0 <= column && column < len(r) {
		r[column].Claimed = true
	}
	return r.Cell(column)
}

// Classified sets the kind of each cell by its looks, and returns r.
func (r Row) Classified() Row {
	for k := range r {
		r[k].Kind = KindOf(r[k].Text)
	}
	return r
}

func (r Row) ClaimAll() {
	for k := range r {
		r[k].Claimed = true
	}
}

// Span returns the cells of the columns from up to to, as far as r has them.
func (r Row) Span(from, to int) Row {
	from = min(max(from, 0), len(r))
	return r[from:min(max(from, to), len(r))]
}

// Indented returns a copy of r moved n columns to the right.
func (r Row) Indented(n int) Row {
	return slices.Concat(slices.Repeat(Row{{At: r[0].At}}, n), r)
}

// Count returns the number of cells or tokens that pass the test.
func Count[T any](list []T, test func(T) bool) int {
	n := 0
	for _, c := range list {
		if test(c) {
			n++
		}
	}
	return n
}

func (r Row) Count(test func(Cell) bool) int { return Count(r, test) }
func (r Row) Filled() int                    { return r.Count(IsFilled) }
func (r Row) Has(test func(Cell) bool) bool  { return slices.ContainsFunc(r, test) }
func (r Row) All(test func(Cell) bool) bool  { return r.Count(test) == len(r) }

// First returns the first cell that passes the test, or else an empty one.
func (r Row) First(test func(Cell) bool) Cell {
	if k := slices.IndexFunc(r, test); k >= 0 {
		return r[k]
	}
	return Cell{At: input.Nowhere}
}

// Texts returns the cells as labels.
func (r Row) Texts() []string {
	var texts []string
	for _, c := range r {
		texts = append(texts, norm.NFC.String(c.Text))
	}
	return texts
}

// Sentence returns the filled cells as one text.
func (r Row) Sentence() string {
	return strings.Join(slices.DeleteFunc(r.Texts(), func(text string) bool { return text == "" }), " ")
}

// CommonText returns the text that all filled cells have, or "" if they differ.
func (r Row) CommonText() string {
	text := r.First(IsFilled).Text
	if r.Has(func(c Cell) bool { return IsFilled(c) && c.Text != text }) {
		return ""
	}
	return norm.NFC.String(text)
}

// Repeated returns the first filled cell whose text has occurred before, or else an
// empty one.
func (r Row) Repeated() Cell {
	seen := map[string]bool{}
	for _, c := range r {
		if seen[c.Text] {
			return c
		}
		seen[c.Text] = IsFilled(c)
	}
	return Cell{}
}

// HasRepeats reports whether two filled cells have the same text.
func (r Row) HasRepeats() bool { return IsFilled(r.Repeated()) }

// CountsUp reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func (r Row) CountsUp() bool {
	first := 0
	for k, c := range r {
		n, err := strconv.Atoi(c.Text)
		if k == 0 && n == 1 {
			first = 1
		}
		if err != nil || n != first+k {
			return false
		}
	}
	return len(r) > 1
}

// RowOf returns tokens as cells that are not classified yet.
func RowOf(tokens []input.Token) Row {
	r := make(Row, len(tokens))
	for k, t := range tokens {
		r[k] = Cell{Text: t.Text, At: t.At, Stored: t.Stored}
	}
	return r
}

// Pick returns the cells in some columns.
func (r Row) Pick(columns []int) Row {
	var cells Row
	for _, k := range columns {
		cells = append(cells, r.Cell(k))
	}
	return cells
}

// Increases reports whether the cells are numbers in rising order.
func (r Row) Increases() bool {
	for k := 1; k < len(r); k++ {
		before, after := cellValue(r[k-1]), cellValue(r[k])
		if before == nil || after == nil || before.Cmp(after) >= 0 {
			return false
		}
	}
	return true
}

// Column returns the cells of one column in some rows.
func Column(rows []Row, k int) Row {
	cells := make(Row, len(rows))
	for i, r := range rows {
		cells[i] = r.Cell(k)
	}
	return cells
}

// CountByColumn returns how many cells pass the test in each column of some rows.
func CountByColumn(rows []Row, test func(Cell) bool) (counts []int) {
	for _, r := range rows {
		counts = append(counts, make([]int, max(0, len(r)-len(counts)))...)
		for k, c := range r {
			if test(c) {
				counts[k]++
			}
		}
	}
	return counts
}

// Where returns the items that pass the test.
func Where[S ~[]T, T any](list S, test func(T) bool) S {
	return slices.DeleteFunc(slices.Clone(list), func(x T) bool { return !test(x) })
}

// CheckUnclaimed goes through the cells that a reading has not claimed. Rows of mere
// text are titles or notes. Other cells draw a warning, and a fault if a row has
// several payoffs among them or the table has several damaged ones.
func CheckUnclaimed(in *input.File, t *Table) {
	mayBePayoff := func(c Cell) bool { return IsPayoff(c) || c.Kind == UnsavedCell }
	var ignored Cell
	others, faulty := 0, 0
	for k := 0; k < len(t.Rows) && in.Err == nil; k++ {
		r := t.Rows[k]
		inGame := r.Has(func(c Cell) bool { return c.Claimed && IsFilled(c) })
		if !inGame && !r.Has(mayBePayoff) {
			continue // a title or a note
		}
		payoffs := 0
		for _, c := range r {
			if c.Claimed || !IsFilled(c) || !inGame && !mayBePayoff(c) {
				continue
			}
			if mayBePayoff(c) {
				payoffs++
			}
			if IsFaulty(c) && MeantAsPayoff(c) {
				faulty++
			}
			if faulty > 2 {
				NotAPayoff(in, c)
			}
			if payoffs > 1 {
				in.Failf(c.At, "%s looks like a payoff, but has no place in the game; remove what is not part of it", input.Quote(c.Text))
			}
			if IsFilled(ignored) {
				others++
			} else {
				ignored = c
			}
		}
	}
	if in.Ignored = ignored.Token(); others > 0 {
		in.Warnf(ignored.At, "%s and %d more outside the game are ignored", input.Quote(ignored.Text), others)
	} else if IsFilled(ignored) {
		in.Warnf(ignored.At, "%s stands outside the game and is ignored", input.Quote(ignored.Text))
	}
}
