package grid

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// This file finds the rectangles of payoffs in a table. It errs on the large
// side: a cell too many is then reported, and none is dropped.

// A block is a rectangle of payoffs with what stands around it.
type block struct {
	table         *table.Table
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

// A blockFinder looks for the blocks of one kind in a table.
type blockFinder struct {
	*input.File
	t      *table.Table
	tuples bool
}

func (f blockFinder) isPayoff(c table.Cell) bool {
	return f.tuples && table.IsTuple(c) || !f.tuples && table.IsNumber(c)
}

// regions returns the table's regions in reading order.
func (f blockFinder) regions() []region {
	var regions []region
	rows, head := f.t.Rows, 0
	for top := 0; top < len(rows) && f.Err == nil; top++ {
		if !rows[top].Has(f.isPayoff) {
			continue
		}
		bottom := f.endOfBand(top)
		band := region{head: head, top: top, bottom: bottom}
		f.align(band)
		if regions = append(regions, f.cutAcross(band)...); len(regions) > table.MaxPieces {
			f.Failf(rows[top][0].At, "the table falls into more pieces than the limit of %d", table.MaxPieces)
		}
		head, top = bottom, bottom-1
	}
	return regions
}

// endOfBand returns the end of a band, which is a run of rows with payoffs. It also
// ends where a header of numbers comes again, at a comment that may be a caption,
// and at an empty row after which they have another width.
func (f blockFinder) endOfBand(top int) int {
	rows := f.t.Rows
	width := func(k int) int { return rows[k].Count(f.isPayoff) }
	mayBeHeader := top+1 < len(rows) && rows[top].Filled() < rows[top+1].Filled() || table.IsCorner(rows[top].First(table.IsFilled).Text)
	for k := top + 1; k < len(rows); k++ {
		if !rows[k].Has(f.isPayoff) {
			return k
		}
		if k < top+2 || k+1 == len(rows) {
			continue
		}
		sameLabels := func(a, b table.Cell) bool {
			return a.Text == b.Text || table.IsCorner(a.Text) && table.IsCorner(b.Text)
		}
		if mayBeHeader && slices.EqualFunc(rows[k], rows[top], sameLabels) {
			return k
		}
		if comments := f.t.Comments[k]; comments != nil && (f.t.Comments[top] != nil || slices.ContainsFunc(comments, lexicon.NamesOwner)) {
			return k
		}
		if f.t.Lines[k].Gap > f.t.Lines[k-1].Gap && width(k) != width(k-1) && width(k) == width(k+1) && width(k-1) == width(k-2) {
			return k
		}
	}
	return len(rows)
}

// align restores the empty cells that text leaves out: before the labels of a
// table separated by spaces, and in the corner above the labels of rows.
func (f blockFinder) align(band region) {
	rows := f.t.Rows[band.top:band.bottom]
	cells, width, lead := 0, 0, 0
	for _, r := range rows {
		cells, width, lead = cells+len(r), max(width, len(r)), max(lead, slices.IndexFunc(r, f.isPayoff))
	}
	if len(rows)*(width+lead) > 8*cells+1000 {
		f.Failf(rows[0][0].At, "the rows from here on differ too much in length to be a table of payoffs")
		return
	}
	if f.t.Spaced {
		for k, r := range rows {
			if n := lead - slices.IndexFunc(r, f.isPayoff); n > 0 {
				rows[k] = r.Indented(n)
			}
		}
	}
	if f.t.Spaced && band.top > band.head {
		f.spreadHeader(band.top-1, rows[0])
	}
	if len(rows) < 2 || len(rows[0])+1 != len(rows[1]) || !rows[0].All(f.isPayoff) {
		return
	}
	start := f.t.Lines[band.top]
	numbered := table.Column(rows[1:], 0).CountsUp() && rows[0].CountsUp()
	if !f.isPayoff(rows[1][0]) || numbered || start.Quoted || start.Indented && rows[0].Increases() && !f.t.Lines[band.top+1].Indented || f.labelsOption() == input.BothLabels {
		rows[0] = rows[0].Indented(1)
	}
}

// spreadHeader puts the labels in a row over the payoffs of the next, if that has
// several blocks and there is one for each payoff.
func (f blockFinder) spreadHeader(k int, below table.Row) {
	header, start := f.t.Rows[k], slices.IndexFunc(below, f.isPayoff)
	if len(header) != below.Count(f.isPayoff) || len(header) == len(below)-start {
		return
	}
	spread := make(table.Row, len(below))
	for c := range spread {
		if spread[c] = (table.Cell{At: below[c].At}); f.isPayoff(below[c]) {
			spread[c], header = header[0], header[1:]
		}
	}
	f.t.Rows[k] = spread
}

// cutAcross divides a band where blocks stand side by side. Empty columns alone
// do not divide it, as empty rows do not.
func (f blockFinder) cutAcross(band region) []region {
	rows := f.t.Rows[band.top:band.bottom]
	payoffs, filled := table.CountByColumn(rows, f.isPayoff), table.CountByColumn(rows, table.IsFilled)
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
	return g.right-g.left > 2 && slices.ContainsFunc(f.t.Rows[max(g.head, g.top-1):g.top+1], func(r table.Row) bool {
		labels := r.Span(g.left+1, g.right)
		return (!table.IsFilled(r.Cell(g.left)) || table.IsCorner(r.Cell(g.left).Text)) && labels.Filled() == g.right-g.left-1
	})
}

// trim takes from a region the rows that belong only to its neighbour.
func (f blockFinder) trim(g *region) {
	for !f.t.Rows[g.top].Span(g.left, g.right).Has(f.isPayoff) {
		g.top++
	}
	for f.t.Rows[g.bottom-1].Span(g.margin, g.right).Filled() == 0 {
		g.bottom--
	}
}

// blocks returns the table's blocks. A single column of numbers that stands apart
// from a wider block, like row numbers or parameters, is left to table.CheckUnclaimed.
func (f blockFinder) blocks() []block {
	regions := f.regions()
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
		blocks = append(blocks, f.label(g))
	}
	for k := 0; k < len(blocks) && f.Err == nil; k++ {
		blocks[k].captions.below = f.rowBelow(blocks[k], regions[k])
	}
	return blocks
}

// standsApart reports whether a column cannot be one of a block's own, cut off
// from it by a damaged one.
func (f blockFinder) standsApart(narrow, main region) bool {
	if narrow.bottom <= main.top || narrow.top >= main.bottom {
		return !f.tuples || narrow.bottom-narrow.top == 1
	}
	cells := table.Column(f.t.Rows[narrow.top:narrow.bottom], narrow.left)
	if narrow.left < main.left {
		namesPlayers := narrow.top > narrow.head && lexicon.PlayerWords.Matches(f.t.Rows[narrow.top-1].Cell(narrow.left).Text)
		return !f.tuples && (cells.CountsUp() || namesPlayers) && table.Column(f.t.Rows[main.top:main.bottom], main.left-1).All(table.IsWord)
	}
	return !table.Column(f.t.Rows[main.top:main.bottom], main.right).Has(table.IsFilled) && !f.tuples
}

// isProse reports whether a row separated by spaces is a caption like "Row player".
func (f blockFinder) isProse(k int) bool {
	start, text := f.t.Lines[k], f.t.Rows[k].Sentence()
	return f.t.Spaced && !start.Quoted && !strings.Contains(text, `\`) &&
		(lexicon.PlayerWords.OccursIn(text) || !start.Indented && lexicon.CaptionWords.OccursIn(text) || strings.HasSuffix(text, ":") || strings.HasSuffix(text, "="))
}

// rowBelow returns the text under a block. It refuses a row there that has no
// payoff but looks as if it should.
func (f blockFinder) rowBelow(b block, g region) string {
	if g.bottom == len(f.t.Rows) {
		return ""
	}
	r := f.t.Rows[g.bottom]
	left := b.columns.index[0]
	cells, own, label := r.Span(left, g.right), r.Span(g.margin, g.right), r.Cell(left-1)
	claimed := own.Has(func(c table.Cell) bool { return c.Claimed })
	switch {
	case claimed || own.Filled() == 0 || own.Has(f.isPayoff) && f.t.Lines[g.bottom].Gap > 0:
		return ""
	case table.IsFilled(label) && (table.SummaryOf(label.Text) != nil || lexicon.NoteWords.OccursIn(label.Text)) && cells.Filled() > 0:
		own.ClaimAll()
		f.Warnf(label.At, "the row %s holds no payoffs and is ignored", input.Quote(label.Text))
		return ""
	case own.Filled() == 1 && table.IsFilled(label) && b.rows.labels != nil && f.t.Lines[g.bottom].Gap == 0 && g.bottom+1 == len(f.t.Rows) && len(lexicon.NameWords(label.Text)) == 1:
		f.Warnf(label.At, "%s has no payoffs beside it, and is taken for a note", input.Quote(label.Text))
	case own.Filled() == 1 || f.isProse(g.bottom) || strings.HasSuffix(own.First(table.IsFilled).Text, ":"):
	case f.t.Spaced && own.Count(table.IsFaulty) > max(1, own.Count(table.IsWord)):
		notInGrid(f.File, own.First(table.IsFaulty), f.tuples)
	case cells.Has(table.IsPayoff), cells.Filled() == g.right-left && table.IsFilled(label) == (b.rows.labels != nil) && (f.t.Lines[g.bottom].Gap == 0 || cells.Has(table.IsFaulty)):
		notInGrid(f.File, cells.First(table.IsFilled), f.tuples)
	}
	return own.Sentence()
}

// notInGrid records the fault of a cell that stands among a grid's payoffs.
func notInGrid(in *input.File, c table.Cell, tuples bool) {
	if !tuples || c.Kind == table.EmptyCell || c.Kind == table.UnsavedCell {
		table.NotAPayoff(in, c)
		return
	}
	hint := ""
	if table.IsNumber(c) && in.Options.Decimal == "" {
		hint = "; if the commas in other cells are decimal marks, add --decimal comma"
	}
	in.Failf(c.At, "expected a pair of payoffs such as 3, 4, but found %s%s", input.Quote(c.Text), hint)
}

// players returns the names of those who pick the row and the column, which may be
// empty.
func (b block) players() []string { return []string{b.rows.player, b.columns.player} }

// crossing returns the cells in which a row or a column of the table crosses the
// block.
func (b block) crossing(d direction, index int) table.Row {
	if d == down {
		return b.table.Rows[index].Pick(b.columns.index)
	}
	var cells table.Row
	for _, k := range b.rows.index {
		cells = append(cells, b.table.Rows[k].Cell(index))
	}
	return cells
}

// claimLine claims the cells that crossing returns.
func (b block) claimLine(d direction, index int) {
	*b.axis(d) = axis{index: []int{index}}
	for _, r := range b.rows.index {
		for _, c := range b.columns.index {
			b.table.Rows[r].Claim(c)
		}
	}
}

// start returns the block's first payoff.
func (b block) start() table.Cell { return b.table.Rows[b.rows.index[0]].Cell(b.columns.index[0]) }

// cellSize returns the number of payoffs that the block has for each profile.
func (b block) cellSize() int {
	size := 1
	for k := 0; b.tuples && size == 1 && k < len(b.rows.index); k++ {
		size = len(table.PayoffCells(b.crossing(down, b.rows.index[k]).First(table.IsTuple), true))
	}
	return size * b.rows.step() * b.columns.step()
}
