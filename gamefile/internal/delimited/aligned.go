package delimited

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// This file reads text whose columns are lined up with spaces. There a cell's
// place on its line shows its column, so cells may be empty, and labels may have
// single spaces in them.

// An extent is the characters of a line from start up to end.
type extent struct{ start, end int }

// maxAlignedWidth is the longest line that is checked for lined-up columns.
const maxAlignedWidth = 2000

// lineUp moves the cells of a table that was split at runs of spaces into the
// columns in which they stand. It reports whether the text is lined up that way,
// and if so whether any cell has a space in it.
func lineUp(t *table.Table, text string) (ok, joined bool) {
	isData := func(r table.Row) bool { return len(r) > 1 && r.Has(table.IsPayoff) }
	extents := make([][]extent, len(t.Rows))
	var covered [maxAlignedWidth + 1]bool
	stems := map[string]int{}
	for k, r := range t.Rows {
		if extents[k] = extentsOf(r, text); extents[k] == nil {
			return false, false
		}
		for c, e := range extents[k] {
			for x := e.start; x < e.end && isData(r); x++ {
				covered[x] = true
			}
			if stem, numbered := numberedStem(r[c]); numbered && isData(r) || len(r) == 1 && holdsSeveralPayoffs(r[0]) {
				stems[stem]++
			}
			joined = joined || !table.IsPayoff(r[c]) && strings.Contains(r[c].Text, " ")
		}
	}
	for stem, count := range stems {
		// "Plan 1" and "Plan 2" are labels, but "Up 3" is a label and a payoff.
		if len(stem) < 3 || count < 2 && !lexicon.CaptionWords.Matches(stem) {
			return false, false
		}
	}
	var columns []extent
	for x := range maxAlignedWidth {
		if covered[x] && (x == 0 || !covered[x-1]) {
			columns = append(columns, extent{x, x + slices.Index(covered[x:], false)})
		}
	}
	if len(columns) == 0 || len(columns)*len(t.Rows) > 2*t.FilledCells+table.SpareCells {
		return false, false
	}
	for k, r := range t.Rows {
		heads := k+1 < len(t.Rows) && isData(t.Rows[k+1]) && !table.IsCorner(t.Rows[k+1][0].Text) && len(t.Rows[k+1]) == len(columns)
		if t.Rows[k] = placeCells(r, extents[k], columns, heads); t.Rows[k] == nil {
			return false, false
		}
	}
	t.Spaced = false
	return true, joined
}

// extentsOf returns where the cells of a row stand, or nil if its line is too long
// or has quotes, which make a cell wider than its text.
func extentsOf(r table.Row, text string) []extent {
	at := strings.LastIndexByte(text[:r[0].At], '\n') + 1
	var extents []extent
	x := 0
	for _, c := range r {
		x, at = x+utf8.RuneCountInString(text[at:c.At]), c.At
		end := x + utf8.RuneCountInString(c.Text)
		if extents = append(extents, extent{x, end}); end > maxAlignedWidth || text[c.At] == '"' {
			return nil
		}
	}
	return extents
}

// numberedStem returns the text before the number in a cell such as "Plan 1". The
// stem is empty if the cell is more likely several payoffs, or ends with a fraction.
func numberedStem(c table.Cell) (stem string, numbered bool) {
	k := strings.LastIndexByte(c.Text, ' ')
	if table.IsPayoff(c) || k < 0 {
		return "", false
	}
	if holdsSeveralPayoffs(c) {
		return "", true
	}
	last := table.Cell{Text: c.Text[k+1:], Kind: table.KindOf(c.Text[k+1:])}
	if !number.IsDigits(last.Text) {
		return "", table.IsPayoff(last)
	}
	if strings.Contains(c.Text, `\`) {
		return "", false // a corner
	}
	return c.Text[:k], true
}

// holdsSeveralPayoffs reports whether a cell is really several, with single spaces
// between its payoffs.
func holdsSeveralPayoffs(c table.Cell) bool {
	words := strings.Fields(c.Text)
	for k := 1; k < len(words) && !table.IsTuple(c); k++ {
		if table.IsPayoff(table.Cell{Kind: table.KindOf(words[k])}) && table.IsPayoff(table.Cell{Kind: table.KindOf(words[k-1])}) && !strings.Contains(words[k], "/") {
			return true
		}
	}
	return false
}

// placeCells returns a row with each cell in the first column that it reaches into,
// or else the nearest. It returns nil if two cells fall into one column, or if the
// row heads payoffs and its cells are labels run together.
func placeCells(r table.Row, extents, columns []extent, heads bool) table.Row {
	placed := slices.Repeat(table.Row{{At: r[0].At}}, len(columns))
	words, spans := len(strings.Fields(r.Sentence())), false
	for k, e := range extents {
		c, _ := slices.BinarySearchFunc(columns, e.start+1, func(column extent, x int) int { return column.end - x })
		if c == len(columns) || c > 0 && columns[c].start >= e.end && e.start-columns[c-1].end <= columns[c].start-e.end && !table.IsFilled(placed[c-1]) {
			c--
		}
		if table.IsFilled(placed[c]) {
			return nil
		}
		placed[c] = r[k]
		spans = spans || c+1 < len(columns) && columns[c+1].start < e.end && strings.Contains(r[k].Text, " ")
	}
	if heads && spans && (words == len(columns) || words == len(columns)-1) && !lexicon.PlayerWords.OccursIn(r.Sentence()) {
		return nil
	}
	return placed
}
