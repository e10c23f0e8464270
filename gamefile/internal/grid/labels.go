package grid

import (
	"cmp"
	"slices"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// This file finds the labels and names around a block of payoffs, and checks the
// edges that they give it. A cell's place decides what it is. Its looks count only
// where the place leaves that open.

// labelsOption returns where the labels are said to be, or "".
func (f blockFinder) labelsOption() input.Labels { return cmp.Or(f.Options.Labels, f.t.Labels) }

// A labeller makes a block of one region. It moves the region's top and left edges
// past any labels that look like payoffs.
type labeller struct {
	blockFinder
	region
	declared input.Labels // by an option or the format
	header   int          // the row of the columns' labels, or -1
	b        block
}

// label returns the block in a region.
func (f blockFinder) label(g region) block {
	l := &labeller{blockFinder: f, region: g, declared: f.labelsOption(), header: -1, b: block{table: f.t, tuples: f.tuples}}
	l.b.rows.player, l.b.columns.player = f.t.Players[0], f.t.Players[1]
	for _, step := range []func(){l.findHeader, l.findLabelColumn, l.setAxes, l.readHeader, l.readRowLabels, l.checkRightEdge, l.readHead, l.checkLabels} {
		if l.Err == nil {
			step()
		}
	}
	return l.b
}

func (l *labeller) body() []table.Row { return l.t.Rows[l.top:l.bottom] }

// inRegion returns the part of a row that belongs to the region.
func (l *labeller) inRegion(k int) table.Row { return l.t.Rows[k].Span(l.margin, l.right) }

// findHeader finds the row that may hold the columns' labels: the first with
// payoffs, if its corner shows that they are labels, or else the row above.
func (l *labeller) findHeader() {
	above := l.top - 1
	if above > l.head && l.standsUnderHeader(above) {
		l.readNameUnderHeader(above)
		above--
	}
	hasLabels := above >= l.head && l.hasLabels(above)
	if !hasLabels && l.bottom-l.top > 1 && (l.declared == "" || l.declared.OnColumns()) && l.findNumericHeader() {
		return
	}
	if above >= l.head && !l.isProse(above) {
		l.header = above
	}
}

// hasLabels reports whether a row looks like labels for all the columns below it.
func (l *labeller) hasLabels(k int) bool {
	own := l.inRegion(k)
	if own.HasRepeats() || own.Filled() < 2 || l.isProse(k) {
		return false
	}
	first := l.t.Rows[l.top]
	if l.t.Spaced && !l.t.Lines[k].Indented && (!table.IsFilled(first[0]) || table.IsCorner(first[0].Text)) {
		return false // a title, above a header of numbers
	}
	return table.IsFilled(l.t.Rows[k].Cell(l.right-1)) && !l.t.Spaced || own.Filled() == first.Span(l.left, l.right).Count(l.isPayoff)
}

// standsUnderHeader reports whether a row has nothing but a label, and the row
// above it has one for each column.
func (l *labeller) standsUnderHeader(k int) bool {
	name, header := l.inRegion(k), l.inRegion(k-1)
	return name.Filled() == 1 && !name.Has(table.IsPayoff) && header.Filled() >= max(2, l.right-l.left-1) && !l.t.Rows[k].Span(l.left+1, l.right).Has(table.IsFilled) &&
		(l.t.Spaced && !l.isProse(k-1) && l.t.Lines[k-1].Indented || table.IsFilled(l.t.Rows[k-1].Cell(l.right-1)) && l.t.Lines[k].Gap <= l.t.Lines[l.top].Gap)
}

// readNameUnderHeader takes the lone label in a row under the header for the row
// player's name, where pandas puts it, unless it is more likely a strategy that has no
// payoffs.
func (l *labeller) readNameUnderHeader(k int) {
	name, corner := l.inRegion(k).First(table.IsFilled), l.inRegion(k-1).Cell(0)
	switch {
	case l.t.Spaced || table.IsCorner(name.Text):
	case !table.IsFilled(corner) && !l.t.CommasSplit || table.IsCorner(corner.Text):
		l.Failf(name.At, "%s has no payoffs beside it", input.Quote(name.Text))
	default:
		l.Warnf(name.At, "%s has no payoffs beside it, and is read as the name of the player who picks the row", input.Quote(name.Text))
	}
	l.b.rows.player = l.inRegion(k).CommonText()
	l.inRegion(k).ClaimAll()
}

// findNumericHeader reports whether the first row with payoffs is really a header
// of labels such as 10 or (1,0), and if so moves past it.
func (l *labeller) findNumericHeader() bool {
	first, rest := l.t.Rows[l.top], l.body()[1:]
	start := l.margin + slices.IndexFunc(l.inRegion(l.top), table.IsFilled)
	corner := start - 1
	// Under a row of several cells, this one is a header only if nothing speaks against it.
	headed := l.top > l.head && l.inRegion(l.top-1).Filled() > 1 && !l.isProse(l.top-1)
	corners := table.Column(rest, corner)
	labelsRows := corners.All(table.IsFilled) && (len(rest) > 1 || !headed) || !headed && 2*corners.Filled() >= len(rest)
	switch labels := table.Column(rest, start); {
	case corner >= l.margin && table.IsFilled(corners[0]) && labels.Has(l.isPayoff) && labelsRows:
	case l.declared == input.ColumnLabels:
	case l.declared == input.BothLabels:
		corner = start
	case l.isPayoff(first[start]) || !table.Column(rest, start+1).Has(l.isPayoff):
		return false
	case table.IsCorner(first[start].Text) && !table.IsCorner(labels[0].Text) && (len(rest) > 1 || l.isPayoff(labels[0])):
		corner = start
	case !labels.All(l.isPayoff):
		return false
	case len(rest) > 1 && (headsLabels(first[start], labels) || slices.Equal(labels.Texts(), first.Span(start+1, l.right).Texts()) || labels.CountsUp() && first.Span(start+1, l.right).CountsUp()):
		corner = start
	case table.IsWord(first[start]) && !l.tuples && !headed:
		l.Failf(first[start].At, "%s is not a number; if it is the corner of a grid whose labels are numbers, add --labels both", input.Quote(first[start].Text))
		return false
	default:
		return false
	}
	l.header, l.top, l.left = l.top, l.top+1, max(l.left, corner+1)
	if l.left >= l.right {
		l.Failf(first[start].At, "there are no payoffs beside these labels")
	}
	return true
}

// findLabelColumn moves past a first column of numbers if they are the labels of
// the rows, as those that R and pandas add are.
func (l *labeller) findLabelColumn() {
	first, before := table.Column(l.body(), l.left), table.Column(l.body(), l.left-1)
	labelled := l.left > l.margin && before.All(table.IsFilled) && !before.HasRepeats()
	switch {
	case l.declared != "" && !l.declared.OnRows() && l.left > l.margin && before.Has(table.IsFilled):
		notInGrid(l.File, before.First(table.IsFilled), l.tuples)
		return
	case labelled || l.declared != "" && !l.declared.OnRows() || l.right-l.left < 2:
		return
	case l.declared.OnRows():
		l.left++
		return
	case l.header < 0:
		return
	}
	header := l.t.Rows[l.header]
	over, n := header.Span(l.left, l.right), l.right-l.left
	start := l.t.Lines[l.header]
	switch blank := slices.IndexFunc(over, table.IsFilled); {
	case l.left > l.margin && before.Has(table.IsFilled) && l.header == l.top-1 && header.Has(l.isPayoff):
	case blank > 0 && (over.Filled() == n-blank && n-blank > 1 || blank == 1 && n > 4 && 2*over.Filled() == n-1):
		if l.left += blank; n-blank > 2 && lexicon.IndexWords.OccursIn(over[blank].Text) && table.Column(l.body(), l.left).CountsUp() {
			l.left++ // pandas has numbered the rows twice
		}
	case blank == 0 && n > 2 && over.Filled() == n && first.CountsUp() && table.IsSeries(over[1:]) && !table.IsSeries(over):
		l.left++
	case blank == 0 && over.Filled() > 2 && (over.Filled() == n || 2*over.Filled() == n+1) && headsLabels(over[0], first) && (table.HasBackslashedNames(over[0].Text) || !headsLabels(over[len(over)-1], first)):
		l.left++
	case len(header) == n-1 && header.All(table.IsFilled) && n > 2 && (start.Quoted || first.CountsUp() && (!l.t.Spaced || n > 3 || table.IsSeries(header)) || start.Indented && first.Increases()):
		l.left++ // a header without a corner
	}
}

// headsLabels reports whether a heading says that the numbers under it are labels.
func headsLabels(heading table.Cell, numbers table.Row) bool {
	const choices lexicon.Vocabulary = " price quantity output effort bid level number amount "
	return table.IsCorner(heading.Text) || choices.Matches(heading.Text) && numbers.Increases()
}

// setAxes leaves out the columns that are empty from the header down.
func (l *labeller) setAxes() {
	for k := l.top; k < l.bottom; k++ {
		l.b.rows.index, l.b.rows.gaps = append(l.b.rows.index, k), append(l.b.rows.gaps, l.t.Lines[k].Gap)
	}
	gap := 0
	for k := l.left; k < l.right; k++ {
		labelled := l.header >= 0 && table.IsFilled(l.t.Rows[l.header].Cell(k))
		if k > l.left && !labelled && !slices.ContainsFunc(l.body(), func(r table.Row) bool { return table.IsFilled(r.Cell(k)) }) {
			gap++
			continue
		}
		l.b.columns.index, l.b.columns.gaps, gap = append(l.b.columns.index, k), append(l.b.columns.gaps, gap), 0
	}
}

// blockCells returns the cells of a row that stand above the block's columns.
func (l *labeller) blockCells(k int) table.Row { return l.t.Rows[k].Pick(l.b.columns.index) }

// readHeader takes the columns' labels from the header, if it has one for each
// column or for each group of columns.
func (l *labeller) readHeader() {
	if l.header < 0 {
		return
	}
	header, n := l.t.Rows[l.header], len(l.b.columns.index)
	own, over := l.inRegion(l.header), l.blockCells(l.header)
	packed := table.Where(own, table.IsFilled)
	corner, inPlace := header.Cell(l.left-1), over.Filled()
	switch {
	case inPlace == n && n > 1 && over.CommonText() != "" && (table.IsFaulty(over[0]) || table.IsFilled(corner) && !table.IsCorner(corner.Text) && !header.Has(l.isPayoff)):
		notInGrid(l.File, over[0], l.tuples)
	case l.t.Spaced && l.header < l.top-1 && len(packed) == n+1: // pandas names the columns there
		l.b.columns.labels, corner = packed[1:], packed[0]
	case inPlace == n && (n == 1 || over.CommonText() == "" || header.Has(l.isPayoff)) && (!l.t.Spaced || !table.IsFilled(header.Cell(l.right))):
		l.b.columns.labels = over
	case len(packed) == n && n > 1 && packed.CommonText() == "" && !table.IsFilled(over[n-1]) && !table.IsCorner(packed[0].Text) && header.Filled() == n:
		l.b.columns.labels, corner = packed, table.Cell{}
	case l.t.Spaced && len(packed) == n+1 && header.Filled() == n+1 && l.left > l.margin:
		l.b.columns.labels, corner = packed[1:], packed[0]
	case inPlace > 1 && !l.t.Spaced && (axis{labels: over}).groupSize() > 1:
		l.b.columns.labels = over
	case inPlace > 1 && inPlace == n-1 && !l.t.Spaced && !table.IsFilled(corner):
		c := l.body()[0].Cell(l.b.columns.index[slices.IndexFunc(over, func(c table.Cell) bool { return !table.IsFilled(c) })])
		if over.HasRepeats() {
			l.Failf(c.At, "the column of %s has no label; if a second matrix starts here, put an empty column before it", input.Quote(c.Text))
		}
		l.Warnf(c.At, "the column of %s has no label, but is read as payoffs", input.Quote(c.Text))
		l.b.columns.labels = over
	case !l.tuples && n > 2 && n%2 == 0 && l.left > 0 && (2*inPlace == n && !l.t.Spaced && over[:inPlace].All(table.IsFilled) || 2*len(packed) == n && l.Options.Matrix == ""):
		// Pairs that were not put in quotes have twice as many cells as labels.
		if 2*len(packed) == n {
			corner = table.Cell{}
		}
		for _, c := range packed[len(packed)-n/2:] {
			l.b.columns.labels = append(l.b.columns.labels, c, table.Cell{At: c.At})
		}
	default:
		if header.Has(l.isPayoff) && l.header >= l.head && own.Has(l.isPayoff) {
			l.Failf(own.First(table.IsFilled).At, "this row has %d cells for the %d columns below it", own.Filled(), n)
		}
		if over.Count(table.IsFaulty) > 1 {
			notInGrid(l.File, over.First(table.IsFaulty), l.tuples)
		}
		if packed.CommonText() == "" && len(packed) > 1 {
			l.Warnf(packed[0].At, "this row is ignored: it does not have a label for each of the %d columns", n)
		}
		l.header = -1
		return
	}
	if l.declared != "" && !l.declared.OnColumns() && l.header == l.top-1 && l.b.columns.labels.Has(table.IsFaulty) {
		notInGrid(l.File, l.b.columns.labels.First(table.IsFaulty), l.tuples)
	}
	own.ClaimAll()
	if l.left > l.margin {
		l.readCorner(corner)
	}
}

func (l *labeller) readCorner(corner table.Cell) {
	text := table.Row{corner}.CommonText()
	if rows, columns, both := table.SplitCorner(text); both {
		l.b.rows.player, l.b.columns.player = rows, columns
	} else if l.header < l.top-1 {
		l.b.columns.player = text
	}
	l.b.captions.corner = text
}

// readRowLabels takes the rows' labels from the column left of the payoffs. The
// column before that has the player's name, or names groups of rows.
func (l *labeller) readRowLabels() {
	claim := func(k int) table.Row {
		if k < l.margin || !table.Column(l.body(), k).Has(table.IsFilled) {
			return nil
		}
		for _, r := range l.body() {
			r.Claim(k)
		}
		return table.Column(l.body(), k)
	}
	rows := &l.b.rows
	if last := l.t.Rows[l.bottom-1]; l.left-2 >= l.margin && !table.IsFilled(last.Cell(l.left-1)) && table.SummaryOf(last.Cell(l.left-2).Text) != nil {
		// "Total" often stands in the very first column.
		l.t.Rows[l.bottom-1] = slices.Concat(last[:l.left-2], table.Row{last.Cell(l.left - 1), last[l.left-2]}, last.Span(l.left, len(last)))
	}
	if rows.labels = claim(l.left - 1); rows.labels.Filled() == len(rows.labels)-1 && len(rows.labels) > 1 && !l.tuples {
		c := l.body()[slices.IndexFunc(rows.labels, func(c table.Cell) bool { return !table.IsFilled(c) })].Cell(l.left)
		if l.t.Spaced {
			l.Failf(c.At, "the row of %s has no label, though the others have", input.Quote(c.Text))
		}
		l.Warnf(c.At, "the row of %s has no label, but is read as payoffs", input.Quote(c.Text))
	}
	if rows.labels == nil || l.left-2 < l.margin {
		return
	}
	outer, repeats := table.Column(l.body(), l.left-2), rows.labels.HasRepeats()
	switch {
	case !outer.Has(table.IsFilled):
	case outer.Has(table.IsFaulty) && !outer.Has(table.IsWord) && outer.All(table.IsFilled) && !rows.labels.Has(table.IsWord):
		notInGrid(l.File, outer.First(table.IsFaulty), l.tuples)
	case outer.CountsUp() && !repeats:
		claim(l.left - 2)
	case outer.CommonText() != "" && (len(outer) > 1 || !table.IsFaulty(rows.labels[0])):
		rows.player = claim(l.left - 2).CommonText()
	case rows.period() > 0:
		rows.outer = claim(l.left - 2)
		if l.header >= 0 {
			rows.labelsNameOwners = lexicon.PlayerWords.Matches(l.t.Rows[l.header].Cell(l.left - 1).Text)
			rows.outerNamesOwners = lexicon.PlayerWords.Matches(l.t.Rows[l.header].Cell(l.left - 2).Text)
		}
	case repeats || l.header < 0 || l.b.captions.corner != "" && !table.IsCorner(l.b.captions.corner) || rows.labels.All(table.IsFaulty):
		// There are labels further left, so this column was meant as payoffs.
		notInGrid(l.File, rows.labels.First(table.IsFilled), l.tuples)
	}
	if third := table.Column(l.body(), l.left-3); l.left-3 >= l.margin && rows.outer != nil && third.CommonText() != "" {
		rows.player = claim(l.left - 3).CommonText()
	}
}

// readHead reads the rows above the header, going up: names of groups of columns,
// the column player's name, and captions.
func (l *labeller) readHead() {
	columns, k := &l.b.columns, l.top-1
	if l.header >= 0 {
		k = l.header - 1
	}
	l.b.captions.above = slices.Clone(l.t.Comments[k+1])
	slices.Reverse(l.b.captions.above)
	if k >= l.head && columns.period() > 0 && l.blockCells(k).Filled() > 1 && l.blockCells(k).CommonText() == "" {
		columns.outer = l.blockCells(k)
		l.t.Rows[k].Span(l.left, l.right).ClaimAll()
		k--
	}
	if k >= l.head && columns.labels != nil {
		own, over := l.inRegion(k), l.blockCells(k)
		name := over.CommonText()
		if l.t.Spaced {
			if name = ""; l.t.Lines[k].Indented {
				name = own.Sentence()
			}
		} else if l.b.rows.labels == nil && table.IsFilled(over[0]) || own.Filled() > over.Filled()+1 || own.Filled() > over.Filled() && !table.IsCorner(own.First(table.IsFilled).Text) {
			name = ""
		}
		if k == l.head && k > 0 && l.t.Lines[k].Gap < l.t.Lines[k+1].Gap {
			name = "" // it stands nearer to the block before
		}
		if name != "" && !over.Has(table.IsPayoff) || number.IsDigits(name) {
			columns.player = cmp.Or(columns.player, name)
			own.ClaimAll()
			k--
		} else {
			l.checkSecondHeader(k)
		}
	}
	for unlabelled := columns.labels == nil && !l.t.Spaced; k >= l.head && len(l.b.captions.above) < table.MaxTitleRows; k-- {
		if over := l.blockCells(k); unlabelled && k < l.top-1 && over.Filled() > 1 && !over.Has(table.IsPayoff) {
			l.Warnf(over.First(table.IsFilled).At, "this row is ignored; labels of columns stand right above the payoffs")
			unlabelled = false
		}
		if text := l.inRegion(k).Sentence(); text != "" {
			l.b.captions.above = append(l.b.captions.above, text)
		}
		l.b.captions.above = append(l.b.captions.above, l.t.Comments[k]...)
	}
}

// checkRightEdge refuses a column after the last one with payoffs that looks as
// if it should have some.
func (l *labeller) checkRightEdge() {
	cells, label := table.Column(l.body(), l.right), table.Cell{}
	if l.header >= 0 && !l.t.Spaced {
		label = l.t.Rows[l.header].Cell(l.right)
	}
	switch {
	case table.IsFilled(label) && (table.SummaryOf(label.Text) != nil || lexicon.NoteWords.OccursIn(label.Text)):
	case table.IsFilled(label) && !cells.Has(table.IsWord), cells.All(table.IsFilled) && !cells.Has(table.IsWord) && !cells.CountsUp():
		notInGrid(l.File, cells[0], l.tuples)
	case cells.Has(table.MeantAsPayoff) && !cells.CountsUp():
		notInGrid(l.File, cells.First(table.MeantAsPayoff), l.tuples)
	}
}

// checkSecondHeader looks at the row above the header. If that has a label for
// each column too, the lower one may be a row of damaged payoffs.
func (l *labeller) checkSecondHeader(k int) {
	labels, over, corner := l.b.columns.labels, l.blockCells(k), l.b.captions.corner
	if len(labels) < 2 || !over.All(table.IsFilled) && l.inRegion(k).Filled() != len(labels) || l.declared.OnColumns() && l.t.Labels != "" {
		return
	}
	cornerAbove := l.t.Rows[k].Cell(l.left - 1).Text
	inPlace := over.All(table.IsFilled) && (cornerAbove == "" || table.IsCorner(cornerAbove)) || l.t.Lines[k].Indented && l.t.Spaced
	if labels.All(table.IsFaulty) && (corner != "" || l.b.rows.labels == nil) || inPlace && corner != "" && !table.IsCorner(corner) {
		notInGrid(l.File, labels[0], l.tuples)
	}
	if over.All(table.IsFilled) && !l.t.Spaced {
		l.Warnf(over[0].At, "this row is ignored, and the one below it is read as the labels of the columns")
	}
}

// checkLabels refuses labels that look like damaged payoffs, and warns where
// numbers may have been put on the wrong side of the line between labels and
// payoffs.
func (l *labeller) checkLabels() {
	rows, columns, corner := l.b.rows.labels, l.b.columns.labels, l.b.captions.corner
	if c := slices.Concat(rows, columns).First(table.IsUnsaved); table.IsFilled(c) {
		table.NotAPayoff(l.File, c)
	}
	for _, labels := range []table.Row{columns, rows} {
		if c := labels.Repeated(); table.IsFaulty(c) && (axis{labels: labels}).period() == 0 && l.declared == "" {
			notInGrid(l.File, c, l.tuples)
		}
	}
	if l.declared != "" || rows != nil && slices.Equal(rows.Texts(), columns.Texts()) || table.IsCorner(corner) && rows != nil {
		return
	}
	settled := rows != nil && columns != nil && corner == "" // by an empty corner
	for _, labels := range []table.Row{columns, rows} {
		if len(labels) == 0 {
			continue
		}
		if !settled && !labels.Has(table.IsWord) && labels.Has(func(c table.Cell) bool { return table.IsFaulty(c) || table.IsPlainTuple(c) }) {
			l.Failf(labels.First(table.IsFilled).At, "%s is not a payoff, and does not look like a label; if it is one, say where the labels are with --labels", input.Quote(labels.First(table.IsFilled).Text))
		}
		if labels.All(table.IsNumber) && !labels.Increases() && (axis{labels: labels}).period() == 0 && (!l.tuples || !settled) {
			l.Warnf(labels[0].At, "%s is read as a label, not as a payoff; --labels both confirms that", input.Quote(labels[0].Text))
			return
		}
	}
	if settled && len(rows) == 1 && rows.All(l.isPayoff) && columns.All(l.isPayoff) {
		table.NotAPayoff(l.File, l.t.Rows[l.header].Cell(l.left-1))
	}
	if !l.tuples {
		l.b.rows.possibleLabel, l.b.columns.possibleLabel = l.possibleColumnLabel(), l.possibleRowLabel()
	}
}

// possibleColumnLabel returns the start of a first row of payoffs that could be labels.
func (l *labeller) possibleColumnLabel() table.Cell {
	first, height := l.blockCells(l.top), l.bottom-l.top
	if l.b.columns.labels != nil {
		return table.Cell{}
	}
	counts := first.CountsUp() && height > 2 && (len(first) > 2 || first[0].Text == "0")
	start := []input.Token{first.Cell(0).Token(), first.Cell(1).Token(), first.Cell(2).Token()}
	givesSize := slices.Equal(input.LeadingCounts(start), []int{height - 1, len(first)})
	mirrors := height > 2 && slices.Equal(first.Texts(), table.Column(l.body(), l.left).Texts()) && first[1:].Increases()
	quoted := height > 1 && l.t.Lines[l.top].Quoted && !l.t.Lines[l.top+1].Quoted && first.All(func(c table.Cell) bool { return number.IsDigits(c.Text) })
	if l.b.rows.labels != nil && first.Increases() || quoted || counts || givesSize && height > 2 || mirrors {
		return first[0]
	}
	return table.Cell{}
}

// possibleRowLabel returns the start of a first column of payoffs that could be
// labels.
func (l *labeller) possibleRowLabel() table.Cell {
	first, labels := table.Column(l.body(), l.left), l.b.columns.labels
	if l.b.rows.labels != nil || l.right-l.left < 3 || len(first) < 2 {
		return table.Cell{}
	}
	if labels == nil && first.CountsUp() && (len(first) > 2 || l.top > l.head) || labels != nil && !table.IsSeries(labels) && first.Increases() {
		return first[0]
	}
	return table.Cell{}
}
