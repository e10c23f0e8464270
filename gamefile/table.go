package gamefile

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
)

// A table is the rows of a text table or a sheet that are not empty.
type table struct {
	rows  []row
	usual DecimalMark // the decimal mark that goes with its separator

	filled, empty int // counts of cells
}

// A row is its cells, without white space at their ends. It has at least one.
type row []token

const (
	maxColumns = sheetColumns
	// maxCells is room for the strategies and payoffs of the largest game, and notes.
	maxCells = 3 * MaxPayoffs
	// spareCells bounds how far empty cells may outnumber the others.
	spareCells = 500_000
	// maxTitleRows is how many rows may differ before a layout is given up.
	maxTitleRows = 10
)

func (p *parser) tooManyCells(at int) error {
	return p.errorf(at, "the table has more cells than the limit of %d", maxCells)
}

// addTableRow appends a copy of r, unless it is empty. One empty cell at its end
// is kept, to give a place to what the row may lack.
func (p *parser) addTableRow(t *table, r row) error {
	filled := r.filled()
	if filled == 0 {
		return nil
	}
	for len(r) > 1 && !isFilled(r[len(r)-1]) && !isFilled(r[len(r)-2]) {
		r = r[:len(r)-1]
	}
	t.filled, t.empty = t.filled+filled, t.empty+len(r)-filled
	if t.filled+t.empty > maxCells {
		return p.tooManyCells(r[0].at)
	}
	if t.empty > 2*t.filled+spareCells {
		return p.errorf(r[0].at, "the table has too many empty cells; move it to the first columns")
	}
	t.rows = append(t.rows, slices.Clone(r))
	return nil
}

// cell returns a cell, which is empty past the end of the row.
func (r row) cell(column int) token {
	if column < len(r) {
		return r[column]
	}
	return token{at: r[len(r)-1].at}
}

// count returns the number of cells that pass the test.
func (r row) count(test func(token) bool) int {
	n := 0
	for _, c := range r {
		if test(c) {
			n++
		}
	}
	return n
}

func (r row) filled() int { return r.count(isFilled) }

func isFilled(c token) bool { return c.text != "" }
func isNumber(c token) bool { return looksNumeric(c.text) }
func isTuple(c token) bool  { return splitTuple(c) != nil }

// isPlainTuple reports whether c is several numbers and cannot be one, as 3,4 can.
func isPlainTuple(c token) bool {
	if !isTuple(c) {
		return false
	}
	_, err := ParseNumber(c.text)
	return err != nil && !isDigits(strings.Replace(strings.TrimLeft(c.text, "+-"), ",", "", 1))
}

// splitTuple returns the numbers of a cell such as "3, 4" or "(1,5; 2)", or nil
// if it is not two or more numbers.
func splitTuple(c token) []token {
	text := c.text
	if !strings.ContainsAny(text, ",;|([") || len(text) > MaxPlayers*MaxDigits {
		return nil
	}
	bracketed := len(text) > 2 && strings.Contains("([", text[:1]) && strings.Contains(")]", text[len(text)-1:])
	if bracketed {
		text = text[1 : len(text)-1]
	}
	for _, separator := range []string{";", "|", ", ", ",", " "} {
		if !strings.Contains(text, separator) || separator == " " && !bracketed {
			continue
		}
		var numbers []token
		for part := range strings.SplitSeq(strings.TrimSpace(text), separator) {
			if part == "" && separator == " " {
				continue
			}
			if !looksNumeric(part) {
				return nil
			}
			numbers = append(numbers, token{text: strings.TrimSpace(part), at: c.at})
		}
		if len(numbers) > 1 {
			return numbers
		}
	}
	return nil
}

// readTable reads a table of profiles, a grid of pairs or a single matrix.
func (p *parser) readTable(t table) (*game.Game, error) {
	if !slices.ContainsFunc(t.rows, func(r row) bool { return r.count(isNumber)+r.count(isTuple) > 0 }) {
		return nil, p.errorf(nowhere, "there are no payoffs here: this is no table of numbers, and no game in another known format")
	}
	t.spreadTuples()
	c := surveyColumns(t)
	switch {
	case c.namesPayoffs(t):
		return p.readProfiles(t, c)
	case t.mostRowsEndIn(isPlainTuple), c.plainTuples && t.mostRowsEndIn(isTuple):
		return p.readPairs(t)
	case c.labelsRepeat(t):
		return p.readProfiles(t, c)
	case p.opts.Matrix != "":
		return p.readMatrix(t)
	}
	// Left are numbers with one column of labels at most: numbered strategies,
	// pairs written as 3,4, or a matrix that lacks its flag.
	warnings := p.warnings
	g, err := p.readProfiles(t, c)
	if err == nil && !slices.Contains(g.Shape(), 1) && g.NumPlayers() > 1 {
		return g, nil
	}
	p.warnings = warnings
	first := t.rows[c.firstRow]
	if p.opts.Decimal != Comma && t.allNumbersAre(isTuple, c.firstRow) {
		if k := slices.IndexFunc(first, isTuple); p.opts.Decimal == "" && k >= 0 {
			p.warnf(first[k].at, "%s is read as two payoffs; if it is one, with a decimal comma, add --zero-sum or --symmetric", quote(first[k].text))
		}
		return p.readPairs(t)
	}
	if err != nil && c.numberedStrategies(t) {
		return nil, err
	}
	return p.readMatrix(t)
}

// spreadTuples gives each payoff a column of its own, if most rows are the
// players' strategies and then one cell such as "3, 4".
func (t table) spreadTuples() {
	at, players, votes := 0, 0, 0
	for _, r := range t.rows {
		k := slices.IndexFunc(r, isTuple)
		if k < 0 {
			continue
		}
		if n := len(splitTuple(r[k])); r[:k].filled() == n && r[k:].filled() == 1 && (isPlainTuple(r[k]) || r[:k].count(isNumber) == 0) {
			at, players, votes = k, n, votes+1
		} else if votes--; votes < -maxTitleRows {
			return
		}
	}
	if votes <= 0 || players > MaxPlayers {
		return
	}
	for k, r := range t.rows {
		if payoffs := splitTuple(r.cell(at)); payoffs != nil {
			t.rows[k] = slices.Concat(r[:at], payoffs, r[at+1:])
		} else if isFilled(r.cell(at)) && !isNumber(r[at]) {
			t.rows[k] = slices.Concat(r[:at], slices.Repeat(r[at:at+1], players))
		}
	}
}

// mostRowsEndIn reports whether the test holds for the last payoff in at least
// half of the rows that have one.
func (t table) mostRowsEndIn(test func(token) bool) bool {
	balance, passed := 0, false
	for _, r := range t.rows {
		for _, c := range slices.Backward(r) {
			if test(c) {
				balance, passed = balance+1, true
				break
			} else if isNumber(c) {
				balance--
				break
			}
		}
	}
	return passed && balance >= 0
}

// allNumbersAre reports whether the test holds for every number from a row on,
// leaving aside the first row and column, which may be labels.
func (t table) allNumbersAre(test func(token) bool, firstRow int) bool {
	passed := false
	for k, r := range t.rows[firstRow:] {
		for _, c := range r[min(1, len(r)-1):] {
			if test(c) {
				passed = true
			} else if k > 0 && isNumber(c) {
				return false
			}
		}
	}
	return passed
}
