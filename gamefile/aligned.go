package gamefile

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// This file reads text whose columns are lined up with spaces. There a cell's
// place on its line shows its column, so cells may be empty, and labels may have
// single spaces in them.

// An extent is the characters of a line from start up to end.
type extent struct{ start, end int }

// maxAlignedWidth is the longest line that is taken to be lined up for the eye.
const maxAlignedWidth = 2000

// lineUp moves the cells of a table that was split at runs of spaces into the
// columns in which they stand. It reports whether the text is lined up that way,
// and if so whether any cell has a space in it.
func (t *table) lineUp(text string) (ok, joined bool) {
	isData := func(r row) bool { return len(r) > 1 && r.has(isPayoff) }
	extents := make([][]extent, len(t.rows))
	var covered [maxAlignedWidth + 1]bool
	stems := map[string]int{}
	for k, r := range t.rows {
		if extents[k] = extentsOf(r, text); extents[k] == nil {
			return false, false
		}
		for c, e := range extents[k] {
			for x := e.start; x < e.end && isData(r); x++ {
				covered[x] = true
			}
			if stem, numbered := numberedStem(r[c]); numbered && isData(r) || len(r) == 1 && isSqueezed(r[0]) {
				stems[stem]++
			}
			joined = joined || !isPayoff(r[c]) && strings.Contains(r[c].text, " ")
		}
	}
	for stem, count := range stems {
		// "Plan 1" and "Plan 2" are labels, but "Up 3" is a label and a payoff.
		if len(stem) < 3 || count < 2 && !captionWords.spells(stem) {
			return false, false
		}
	}
	var columns []extent
	for x := range maxAlignedWidth {
		if covered[x] && (x == 0 || !covered[x-1]) {
			columns = append(columns, extent{x, x + slices.Index(covered[x:], false)})
		}
	}
	if len(columns) == 0 || len(columns)*len(t.rows) > 2*t.filled+spareCells {
		return false, false
	}
	for k, r := range t.rows {
		heads := k+1 < len(t.rows) && isData(t.rows[k+1]) && !isCorner(t.rows[k+1][0].text) && len(t.rows[k+1]) == len(columns)
		if t.rows[k] = placeCells(r, extents[k], columns, heads); t.rows[k] == nil {
			return false, false
		}
	}
	t.spaced = false
	return true, joined
}

// extentsOf returns where the cells of a row stand, or nil if its line is too long
// or has quotes, which do not show.
func extentsOf(r row, text string) []extent {
	at := strings.LastIndexByte(text[:r[0].at], '\n') + 1
	var extents []extent
	x := 0
	for _, c := range r {
		x, at = x+utf8.RuneCountInString(text[at:c.at]), c.at
		end := x + utf8.RuneCountInString(c.text)
		if extents = append(extents, extent{x, end}); end > maxAlignedWidth || text[c.at] == '"' {
			return nil
		}
	}
	return extents
}

// numberedStem returns the text before the number in a cell such as "Plan 1". It
// is empty if that has another number, or the last is not a whole one.
func numberedStem(c cell) (stem string, numbered bool) {
	k := strings.LastIndexByte(c.text, ' ')
	if isPayoff(c) || k < 0 {
		return "", false
	}
	if isSqueezed(c) {
		return "", true
	}
	last := cell{text: c.text[k+1:], kind: kindOf(c.text[k+1:])}
	if !isDigits(last.text) {
		return "", isPayoff(last)
	}
	if strings.Contains(c.text, `\`) {
		return "", false // a corner
	}
	return c.text[:k], true
}

// isSqueezed reports whether a cell is really several, with single spaces between
// its payoffs.
func isSqueezed(c cell) bool {
	words := strings.Fields(c.text)
	for k := 1; k < len(words) && !isTuple(c); k++ {
		if isPayoff(cell{kind: kindOf(words[k])}) && isPayoff(cell{kind: kindOf(words[k-1])}) && !strings.Contains(words[k], "/") {
			return true
		}
	}
	return false
}

// placeCells returns a row with each cell in the first column that it reaches into,
// or else the nearest. It returns nil if two cells fall into one column, or if the
// row heads payoffs and its cells are labels run together.
func placeCells(r row, extents, columns []extent, heads bool) row {
	placed := slices.Repeat(row{{at: r[0].at}}, len(columns))
	words, spans := len(strings.Fields(r.sentence())), false
	for k, e := range extents {
		c, _ := slices.BinarySearchFunc(columns, e.start+1, func(column extent, x int) int { return column.end - x })
		if c == len(columns) || c > 0 && columns[c].start >= e.end && e.start-columns[c-1].end <= columns[c].start-e.end && !isFilled(placed[c-1]) {
			c--
		}
		if isFilled(placed[c]) {
			return nil
		}
		placed[c] = r[k]
		spans = spans || c+1 < len(columns) && columns[c+1].start < e.end && strings.Contains(r[k].text, " ")
	}
	if heads && spans && (words == len(columns) || words == len(columns)-1) && !playerWords.occursIn(r.sentence()) {
		return nil
	}
	return placed
}
