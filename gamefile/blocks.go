package gamefile

import (
	"slices"
	"strings"
)

// This file finds the rectangles of payoffs in a table. It errs on the large
// side: a cell too many is then reported, and none is dropped.

// A block is a rectangle of payoffs with what stands around it.
type block struct {
	table         *table
	tuples        bool // each cell holds a profile's payoffs, and not one number
	rows, columns axis
	transposed    bool // the first player picks the column
	captions      captions
}

// captions are the texts that may tell a block from the others.
type captions struct {
	group, corner string   // beside or above its labels
	above         []string // the nearest first
	below         string
}

// A region is where a block may be: rows top to bottom, payoffs in the columns
// left to right, and labels as far up as row head and as far left as margin.
// Bottom and right are just outside.
type region struct {
	head, top, bottom   int
	margin, left, right int
}

// maxBlocks bounds the work on a table that falls into many pieces.
const maxBlocks = 1000

// A blockFinder looks for the blocks of one kind in a table.
type blockFinder struct {
	*parser
	t      *table
	tuples bool
}

func (f blockFinder) isPayoff(c cell) bool {
	return f.tuples && isTuple(c) || !f.tuples && isNumber(c)
}

// regions returns the table's regions in reading order.
func (f blockFinder) regions() ([]region, error) {
	var regions []region
	rows, head := f.t.rows, 0
	for top := 0; top < len(rows); top++ {
		if !rows[top].has(f.isPayoff) {
			continue
		}
		bottom := f.endOfBand(top)
		band := region{head: head, top: top, bottom: bottom}
		if err := f.align(band); err != nil {
			return nil, err
		}
		if regions = append(regions, f.cutAcross(band)...); len(regions) > maxBlocks {
			return nil, f.errorf(rows[top][0].at, "the table falls into more pieces than the limit of %d", maxBlocks)
		}
		head, top = bottom, bottom-1
	}
	return regions, nil
}

// endOfBand returns the end of the rows with payoffs that start at top. They also
// end where a header of numbers comes again, at a comment that may be a caption,
// and at an empty row after which they have another width.
func (f blockFinder) endOfBand(top int) int {
	rows := f.t.rows
	width := func(k int) int { return rows[k].count(f.isPayoff) }
	mayBeHeader := top+1 < len(rows) && rows[top].filled() < rows[top+1].filled() || isCorner(rows[top].first(isFilled).text)
	for k := top + 1; k < len(rows); k++ {
		if !rows[k].has(f.isPayoff) {
			return k
		}
		if k < top+2 || k+1 == len(rows) {
			continue
		}
		sameLabels := func(a, b cell) bool { return a.text == b.text || isCorner(a.text) && isCorner(b.text) }
		if mayBeHeader && slices.EqualFunc(rows[k], rows[top], sameLabels) {
			return k
		}
		if comments := f.t.comments[k]; comments != nil && (f.t.comments[top] != nil || slices.ContainsFunc(comments, namesOwner)) {
			return k
		}
		if f.t.lines[k].gap > f.t.lines[k-1].gap && width(k) != width(k-1) && width(k) == width(k+1) && width(k-1) == width(k-2) {
			return k
		}
	}
	return len(rows)
}

// align restores the empty cells that text leaves out: before the labels of a
// table separated by spaces, and in the corner above the labels of rows.
func (f blockFinder) align(band region) error {
	rows := f.t.rows[band.top:band.bottom]
	cells, width, lead := 0, 0, 0
	for _, r := range rows {
		cells, width, lead = cells+len(r), max(width, len(r)), max(lead, slices.IndexFunc(r, f.isPayoff))
	}
	if len(rows)*(width+lead) > 8*cells+1000 {
		return f.errorf(rows[0][0].at, "the rows from here on differ too much in length to be a table of payoffs")
	}
	if f.t.spaced {
		for k, r := range rows {
			if n := lead - slices.IndexFunc(r, f.isPayoff); n > 0 {
				rows[k] = r.indent(n)
			}
		}
	}
	if f.t.spaced && band.top > band.head {
		f.spreadHeader(band.top-1, rows[0])
	}
	if len(rows) < 2 || len(rows[0])+1 != len(rows[1]) || !rows[0].all(f.isPayoff) {
		return nil
	}
	start := f.t.lines[band.top]
	numbered := column(rows[1:], 0).counts() && rows[0].counts()
	if !f.isPayoff(rows[1][0]) || numbered || start.quoted || start.indented && rows[0].rises() && !f.t.lines[band.top+1].indented || f.labelsOption() == BothLabels {
		rows[0] = rows[0].indent(1)
	}
	return nil
}

// spreadHeader puts the labels in a row over the payoffs of the next, if that has
// several blocks and there is one for each payoff.
func (f blockFinder) spreadHeader(k int, below row) {
	header, start := f.t.rows[k], slices.IndexFunc(below, f.isPayoff)
	if len(header) != below.count(f.isPayoff) || len(header) == len(below)-start {
		return
	}
	spread := make(row, len(below))
	for c := range spread {
		if spread[c] = (cell{at: below[c].at}); f.isPayoff(below[c]) {
			spread[c], header = header[0], header[1:]
		}
	}
	f.t.rows[k] = spread
}

// cutAcross divides a band where blocks stand side by side. Empty columns alone
// do not divide it, as empty rows do not.
func (f blockFinder) cutAcross(band region) []region {
	rows := f.t.rows[band.top:band.bottom]
	var payoffs, filled []int // by column
	for _, r := range rows {
		for k, c := range r {
			if k == len(filled) {
				payoffs, filled = append(payoffs, 0), append(filled, 0)
			}
			if f.isPayoff(c) {
				payoffs[k]++
			}
			if isFilled(c) {
				filled[k]++
			}
		}
	}
	var regions []region
	for left := 0; left < len(payoffs); left++ {
		if payoffs[left] == 0 {
			continue
		}
		right := left
		for right < len(payoffs) && payoffs[right] > 0 {
			right++
		}
		next := band
		next.left, next.right = left, right
		if last := len(regions) - 1; last >= 0 {
			next.margin = regions[last].right
			if slices.Max(filled[next.margin:left]) == 0 && slices.Max(filled[left:right]) == len(rows) && !f.startsWithCorner(next) {
				regions[last].right, left = right, right
				continue
			}
		}
		regions, left = append(regions, next), right
	}
	for k := range regions {
		f.trim(&regions[k])
	}
	return regions
}

// startsWithCorner reports whether a region's first column has a corner above it,
// where its others have labels.
func (f blockFinder) startsWithCorner(g region) bool {
	return g.right-g.left > 2 && slices.ContainsFunc(f.t.rows[max(g.head, g.top-1):g.top+1], func(r row) bool {
		labels := r.span(g.left+1, g.right)
		return (!isFilled(r.cell(g.left)) || isCorner(r.cell(g.left).text)) && labels.filled() == g.right-g.left-1
	})
}

// trim takes from a region the rows that belong only to its neighbour.
func (f blockFinder) trim(g *region) {
	for !f.t.rows[g.top].span(g.left, g.right).has(f.isPayoff) {
		g.top++
	}
	for f.t.rows[g.bottom-1].span(g.margin, g.right).filled() == 0 {
		g.bottom--
	}
}

// blocks returns the table's blocks. A single column of numbers that stands apart
// from a wider block, like row numbers or parameters, is left to account.
func (f blockFinder) blocks() ([]block, error) {
	regions, err := f.regions()
	if err != nil {
		return nil, err
	}
	narrow := func(g region) bool { return g.right-g.left == 1 }
	if wide := slices.IndexFunc(regions, func(g region) bool { return !narrow(g) }); wide >= 0 {
		main := regions[wide]
		if wide > 0 && regions[wide-1].right == main.margin && f.standsApart(regions[wide-1], main) {
			regions[wide].margin = regions[wide-1].margin // the column is a tier of its labels
		}
		regions = slices.DeleteFunc(regions, func(g region) bool { return narrow(g) && f.standsApart(g, main) })
	}
	var blocks []block
	for _, g := range regions {
		b, err := f.label(g)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, b)
	}
	for k, b := range blocks {
		if blocks[k].captions.below, err = f.rowBelow(b, regions[k]); err != nil {
			return nil, err
		}
	}
	return blocks, nil
}

// standsApart reports whether a column cannot be one of a block's own, cut off
// from it by a damaged one.
func (f blockFinder) standsApart(narrow, main region) bool {
	if narrow.bottom <= main.top || narrow.top >= main.bottom {
		return !f.tuples || narrow.bottom-narrow.top == 1
	}
	cells := column(f.t.rows[narrow.top:narrow.bottom], narrow.left)
	if narrow.left < main.left {
		namesPlayers := narrow.top > narrow.head && playerWords.spells(f.t.rows[narrow.top-1].cell(narrow.left).text)
		return !f.tuples && (cells.counts() || namesPlayers) && column(f.t.rows[main.top:main.bottom], main.left-1).all(isWord)
	}
	return !column(f.t.rows[main.top:main.bottom], main.right).has(isFilled) && !f.tuples
}

// isProse reports whether a row separated by spaces is a caption like "Row player".
func (f blockFinder) isProse(k int) bool {
	start, text := f.t.lines[k], f.t.rows[k].sentence()
	return f.t.spaced && !start.quoted && !strings.Contains(text, `\`) &&
		(playerWords.occursIn(text) || !start.indented && captionWords.occursIn(text) || strings.HasSuffix(text, ":") || strings.HasSuffix(text, "="))
}

// rowBelow returns the text under a block. It refuses a row there that has no
// payoff but looks as if it should.
func (f blockFinder) rowBelow(b block, g region) (string, error) {
	if g.bottom == len(f.t.rows) {
		return "", nil
	}
	r := f.t.rows[g.bottom]
	left := b.columns.index[0]
	cells, own, label := r.span(left, g.right), r.span(g.margin, g.right), r.cell(left-1)
	claimed := own.has(func(c cell) bool { return c.claimed })
	switch {
	case claimed || own.filled() == 0 || own.has(f.isPayoff) && f.t.lines[g.bottom].gap > 0:
		return "", nil
	case isFilled(label) && (summaryOf(label.text) != nil || noteWords.occursIn(label.text)) && cells.filled() > 0:
		own.claimAll()
		f.warnf(label.at, "the row %s holds no payoffs and is ignored", quote(label.text))
		return "", nil
	case own.filled() == 1 && isFilled(label) && b.rows.labels != nil && f.t.lines[g.bottom].gap == 0 && g.bottom+1 == len(f.t.rows) && len(nameWords(label.text)) == 1:
		f.warnf(label.at, "%s has no payoffs beside it, and is taken for a note", quote(label.text))
	case own.filled() == 1 || f.isProse(g.bottom) || strings.HasSuffix(own.first(isFilled).text, ":"):
	case f.t.spaced && own.count(isFaulty) > max(1, own.count(isWord)):
		return "", f.notInGrid(own.first(isFaulty), f.tuples)
	case cells.has(isPayoff), cells.filled() == g.right-left && isFilled(label) == (b.rows.labels != nil) && (f.t.lines[g.bottom].gap == 0 || cells.has(isFaulty)):
		return "", f.notInGrid(cells.first(isFilled), f.tuples)
	}
	return own.sentence(), nil
}

// notInGrid returns the error for a cell that stands among a grid's payoffs.
func (p *parser) notInGrid(c cell, tuples bool) error {
	if !tuples || c.kind == emptyCell || c.kind == unsavedCell {
		return p.notAPayoff(c)
	}
	hint := ""
	if isNumber(c) && p.opts.Decimal == "" {
		hint = "; if the commas in other cells are decimal marks, add --decimal comma"
	}
	return p.errorf(c.at, "expected a pair of payoffs such as 3, 4, but found %s%s", quote(c.text), hint)
}

// players returns the names of those who pick the row and the column, which may be empty.
func (b block) players() []string { return []string{b.rows.player, b.columns.player} }
