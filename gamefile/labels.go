package gamefile

import (
	"cmp"
	"slices"
)

// This file finds the labels and names around a block of payoffs. A cell's place
// decides what it is. Its looks count only where the place leaves that open.

func (l Labels) onRows() bool    { return l == RowLabels || l == BothLabels }
func (l Labels) onColumns() bool { return l == ColumnLabels || l == BothLabels }

// labelsOption returns where the labels are said to be, or "".
func (f blockFinder) labelsOption() Labels { return cmp.Or(f.opts.Labels, f.t.labels) }

// A labeller works on one region, whose top and left move past the labels that
// look like payoffs.
type labeller struct {
	blockFinder
	region
	said   Labels
	header int // the row of the columns' labels, or -1
	b      block
}

// label returns the block in a region.
func (f blockFinder) label(g region) (block, error) {
	l := &labeller{blockFinder: f, region: g, said: f.labelsOption(), header: -1, b: block{table: f.t, tuples: f.tuples}}
	l.b.rows.player, l.b.columns.player = f.t.players[0], f.t.players[1]
	for _, step := range []func() error{l.findHeader, l.findLabelColumn, l.setAxes, l.readHeader, l.readRowLabels, l.checkRightEdge, l.readHead, l.checkLabels} {
		if err := step(); err != nil {
			return block{}, err
		}
	}
	return l.b, nil
}

func (l *labeller) body() []row { return l.t.rows[l.top:l.bottom] }

// own returns the part of a row that belongs to the region.
func (l *labeller) own(k int) row { return l.t.rows[k].span(l.margin, l.right) }

// findHeader finds the row that may hold the columns' labels: the first with
// payoffs, if its corner shows that they are labels, or else the row above.
func (l *labeller) findHeader() error {
	above := l.top - 1
	if above > l.head && l.standsUnderHeader(above) {
		if err := l.readNameUnderHeader(above); err != nil {
			return err
		}
		above--
	}
	hasLabels := above >= l.head && l.hasLabels(above)
	if !hasLabels && l.bottom-l.top > 1 && (l.said == "" || l.said.onColumns()) {
		if found, err := l.findNumericHeader(); found || err != nil {
			return err
		}
	}
	if above >= l.head && !l.isProse(above) {
		l.header = above
	}
	return nil
}

// hasLabels reports whether a row looks like labels for all the columns below it.
func (l *labeller) hasLabels(k int) bool {
	own := l.own(k)
	if own.hasRepeats() || own.filled() < 2 || l.isProse(k) {
		return false
	}
	first := l.t.rows[l.top]
	if l.t.spaced && !l.t.lines[k].indented && (!isFilled(first[0]) || isCorner(first[0].text)) {
		return false // a title, above a header of numbers
	}
	return isFilled(l.t.rows[k].cell(l.right-1)) && !l.t.spaced || own.filled() == first.span(l.left, l.right).count(l.isPayoff)
}

// standsUnderHeader reports whether a row has nothing but a label, and the row
// above it has one for each column.
func (l *labeller) standsUnderHeader(k int) bool {
	name, header := l.own(k), l.own(k-1)
	return name.filled() == 1 && !name.has(isPayoff) && header.filled() >= max(2, l.right-l.left-1) && !l.t.rows[k].span(l.left+1, l.right).has(isFilled) &&
		(l.t.spaced && !l.isProse(k-1) && l.t.lines[k-1].indented || isFilled(l.t.rows[k-1].cell(l.right-1)) && l.t.lines[k].gap <= l.t.lines[l.top].gap)
}

// readNameUnderHeader takes such a label for the row player's name, where pandas
// puts it, unless it is more likely a strategy that has no payoffs.
func (l *labeller) readNameUnderHeader(k int) error {
	name, corner := l.own(k).first(isFilled), l.own(k-1).cell(0)
	switch {
	case l.t.spaced || isCorner(name.text):
	case !isFilled(corner) && !l.t.commasSplit || isCorner(corner.text):
		return l.errorf(name.at, "%s has no payoffs beside it", quote(name.text))
	default:
		l.warnf(name.at, "%s has no payoffs beside it, and is read as the name of the player who picks the row", quote(name.text))
	}
	l.b.rows.player = l.own(k).sole()
	l.own(k).claimAll()
	return nil
}

// findNumericHeader reports whether the first row with payoffs is really a header
// of labels such as 10 or (1,0), and if so moves past it.
func (l *labeller) findNumericHeader() (bool, error) {
	first, rest := l.t.rows[l.top], l.body()[1:]
	start := l.margin + slices.IndexFunc(l.own(l.top), isFilled)
	corner := start - 1
	// Under a row of several cells, this one is a header only if nothing speaks against it.
	headed := l.top > l.head && l.own(l.top-1).filled() > 1 && !l.isProse(l.top-1)
	corners := column(rest, corner)
	labelsRows := corners.all(isFilled) && (len(rest) > 1 || !headed) || !headed && 2*corners.filled() >= len(rest)
	switch labels := column(rest, start); {
	case corner >= l.margin && isFilled(corners[0]) && labels.has(l.isPayoff) && labelsRows:
	case l.said == ColumnLabels:
	case l.said == BothLabels:
		corner = start
	case l.isPayoff(first[start]) || !column(rest, start+1).has(l.isPayoff):
		return false, nil
	case isCorner(first[start].text) && !isCorner(labels[0].text) && (len(rest) > 1 || l.isPayoff(labels[0])):
		corner = start
	case !labels.all(l.isPayoff):
		return false, nil
	case len(rest) > 1 && (headsLabels(first[start], labels) || slices.Equal(labels.texts(), first.span(start+1, l.right).texts()) || labels.counts() && first.span(start+1, l.right).counts()):
		corner = start
	case isWord(first[start]) && !l.tuples && !headed:
		return false, l.errorf(first[start].at, "%s is not a number; if it is the corner of a grid whose labels are numbers, add --labels both", quote(first[start].text))
	default:
		return false, nil
	}
	l.header, l.top, l.left = l.top, l.top+1, max(l.left, corner+1)
	if l.left >= l.right {
		return false, l.errorf(first[start].at, "there are no payoffs beside these labels")
	}
	return true, nil
}

// findLabelColumn moves past a first column of numbers if they are the labels of
// the rows, as those that R and pandas add are.
func (l *labeller) findLabelColumn() error {
	first, before := column(l.body(), l.left), column(l.body(), l.left-1)
	labelled := l.left > l.margin && before.all(isFilled) && !before.hasRepeats()
	switch {
	case l.said != "" && !l.said.onRows() && l.left > l.margin && before.has(isFilled):
		return l.notInGrid(before.first(isFilled), l.tuples)
	case labelled || l.said != "" && !l.said.onRows() || l.right-l.left < 2:
		return nil
	case l.said.onRows():
		l.left++
		return nil
	case l.header < 0:
		return nil
	}
	header := l.t.rows[l.header]
	over, n := header.span(l.left, l.right), l.right-l.left
	start := l.t.lines[l.header]
	switch blank := slices.IndexFunc(over, isFilled); {
	case l.left > l.margin && before.has(isFilled) && l.header == l.top-1 && header.has(l.isPayoff):
	case blank > 0 && (over.filled() == n-blank && n-blank > 1 || blank == 1 && n > 4 && 2*over.filled() == n-1):
		if l.left += blank; n-blank > 2 && indexWords.occursIn(over[blank].text) && column(l.body(), l.left).counts() {
			l.left++ // pandas has numbered the rows twice
		}
	case blank == 0 && n > 2 && over.filled() == n && first.counts() && alike(over[1:]) && !alike(over):
		l.left++
	case blank == 0 && over.filled() > 2 && (over.filled() == n || 2*over.filled() == n+1) && headsLabels(over[0], first) && (hasBackslashedNames(over[0].text) || !headsLabels(over[len(over)-1], first)):
		l.left++
	case len(header) == n-1 && header.all(isFilled) && n > 2 && (start.quoted || first.counts() && (!l.t.spaced || n > 3 || alike(header)) || start.indented && first.rises()):
		l.left++ // a header without a corner
	}
	return nil
}

// headsLabels reports whether a heading says that the numbers under it are labels.
func headsLabels(heading cell, numbers row) bool {
	const choices vocabulary = " price quantity output effort bid level number amount "
	return isCorner(heading.text) || choices.spells(heading.text) && numbers.rises()
}

// setAxes leaves out the columns that are empty from the header down.
func (l *labeller) setAxes() error {
	for k := l.top; k < l.bottom; k++ {
		l.b.rows.index, l.b.rows.gaps = append(l.b.rows.index, k), append(l.b.rows.gaps, l.t.lines[k].gap)
	}
	gap := 0
	for k := l.left; k < l.right; k++ {
		labelled := l.header >= 0 && isFilled(l.t.rows[l.header].cell(k))
		if k > l.left && !labelled && !slices.ContainsFunc(l.body(), func(r row) bool { return isFilled(r.cell(k)) }) {
			gap++
			continue
		}
		l.b.columns.index, l.b.columns.gaps, gap = append(l.b.columns.index, k), append(l.b.columns.gaps, gap), 0
	}
	return nil
}

// over returns the cells of a row that stand above the block's columns.
func (l *labeller) over(k int) row { return l.t.rows[k].pick(l.b.columns.index) }

// readHeader takes the columns' labels from the header, if it has one for each
// column or for each group of columns.
func (l *labeller) readHeader() error {
	if l.header < 0 {
		return nil
	}
	header, n := l.t.rows[l.header], len(l.b.columns.index)
	own, over := l.own(l.header), l.over(l.header)
	packed := where(own, isFilled)
	corner, inPlace := header.cell(l.left-1), over.filled()
	switch {
	case inPlace == n && n > 1 && over.sole() != "" && (isFaulty(over[0]) || isFilled(corner) && !isCorner(corner.text) && !header.has(l.isPayoff)):
		return l.notInGrid(over[0], l.tuples)
	case l.t.spaced && l.header < l.top-1 && len(packed) == n+1: // pandas names the columns there
		l.b.columns.labels, corner = packed[1:], packed[0]
	case inPlace == n && (n == 1 || over.sole() == "" || header.has(l.isPayoff)) && (!l.t.spaced || !isFilled(header.cell(l.right))):
		l.b.columns.labels = over
	case len(packed) == n && n > 1 && packed.sole() == "" && !isFilled(over[n-1]) && !isCorner(packed[0].text) && header.filled() == n:
		l.b.columns.labels, corner = packed, cell{}
	case l.t.spaced && len(packed) == n+1 && header.filled() == n+1 && l.left > l.margin:
		l.b.columns.labels, corner = packed[1:], packed[0]
	case inPlace > 1 && !l.t.spaced && (axis{labels: over}).groupSize() > 1:
		l.b.columns.labels = over
	case inPlace > 1 && inPlace == n-1 && !l.t.spaced && !isFilled(corner):
		c := l.body()[0].cell(l.b.columns.index[slices.IndexFunc(over, func(c cell) bool { return !isFilled(c) })])
		if over.hasRepeats() {
			return l.errorf(c.at, "the column of %s has no label; if a second matrix starts here, put an empty column before it", quote(c.text))
		}
		l.warnf(c.at, "the column of %s has no label, but is read as payoffs", quote(c.text))
		l.b.columns.labels = over
	case !l.tuples && n > 2 && n%2 == 0 && l.left > 0 && (2*inPlace == n && !l.t.spaced && over[:inPlace].all(isFilled) || 2*len(packed) == n && l.opts.Matrix == ""):
		// Pairs that were not put in quotes have twice as many cells as labels.
		if 2*len(packed) == n {
			corner = cell{}
		}
		for _, c := range packed[len(packed)-n/2:] {
			l.b.columns.labels = append(l.b.columns.labels, c, cell{at: c.at})
		}
	default:
		if header.has(l.isPayoff) && l.header >= l.head && own.has(l.isPayoff) {
			return l.errorf(own.first(isFilled).at, "this row has %d cells for the %d columns below it", own.filled(), n)
		}
		if over.count(isFaulty) > 1 {
			return l.notInGrid(over.first(isFaulty), l.tuples)
		}
		if packed.sole() == "" && len(packed) > 1 {
			l.warnf(packed[0].at, "this row is ignored: it does not have a label for each of the %d columns", n)
		}
		l.header = -1
		return nil
	}
	if l.said != "" && !l.said.onColumns() && l.header == l.top-1 && l.b.columns.labels.has(isFaulty) {
		return l.notInGrid(l.b.columns.labels.first(isFaulty), l.tuples)
	}
	own.claimAll()
	if l.left > l.margin {
		l.readCorner(corner)
	}
	return nil
}

func (l *labeller) readCorner(corner cell) {
	text := row{corner}.sole()
	if rows, columns, both := splitCorner(text); both {
		l.b.rows.player, l.b.columns.player = rows, columns
	} else if l.header < l.top-1 {
		l.b.columns.player = text
	}
	l.b.captions.corner = text
}

// readRowLabels takes the rows' labels from the column left of the payoffs. The
// column before that has the player's name, or names groups of rows.
func (l *labeller) readRowLabels() error {
	claim := func(k int) row {
		if k < l.margin || !column(l.body(), k).has(isFilled) {
			return nil
		}
		for _, r := range l.body() {
			r.claim(k)
		}
		return column(l.body(), k)
	}
	rows := &l.b.rows
	if last := l.t.rows[l.bottom-1]; l.left-2 >= l.margin && !isFilled(last.cell(l.left-1)) && summaryOf(last.cell(l.left-2).text) != nil {
		// "Total" often stands in the very first column.
		l.t.rows[l.bottom-1] = slices.Concat(last[:l.left-2], row{last.cell(l.left - 1), last[l.left-2]}, last.span(l.left, len(last)))
	}
	if rows.labels = claim(l.left - 1); rows.labels.filled() == len(rows.labels)-1 && len(rows.labels) > 1 && !l.tuples {
		c := l.body()[slices.IndexFunc(rows.labels, func(c cell) bool { return !isFilled(c) })].cell(l.left)
		if l.t.spaced {
			return l.errorf(c.at, "the row of %s has no label, though the others have", quote(c.text))
		}
		l.warnf(c.at, "the row of %s has no label, but is read as payoffs", quote(c.text))
	}
	if rows.labels == nil || l.left-2 < l.margin {
		return nil
	}
	outer, repeats := column(l.body(), l.left-2), rows.labels.hasRepeats()
	switch {
	case !outer.has(isFilled):
	case outer.has(isFaulty) && !outer.has(isWord) && outer.all(isFilled) && !rows.labels.has(isWord):
		return l.notInGrid(outer.first(isFaulty), l.tuples)
	case outer.counts() && !repeats:
		claim(l.left - 2)
	case outer.sole() != "" && (len(outer) > 1 || !isFaulty(rows.labels[0])):
		rows.player = claim(l.left - 2).sole()
	case rows.period() > 0:
		rows.outer = claim(l.left - 2)
		if l.header >= 0 {
			rows.labelsOwn = playerWords.spells(l.t.rows[l.header].cell(l.left - 1).text)
			rows.outerOwns = playerWords.spells(l.t.rows[l.header].cell(l.left - 2).text)
		}
	case repeats || l.header < 0 || l.b.captions.corner != "" && !isCorner(l.b.captions.corner) || rows.labels.all(isFaulty):
		// There are labels further left, so this column was meant as payoffs.
		return l.notInGrid(rows.labels.first(isFilled), l.tuples)
	}
	if third := column(l.body(), l.left-3); l.left-3 >= l.margin && rows.outer != nil && third.sole() != "" {
		rows.player = claim(l.left - 3).sole()
	}
	return nil
}

// readHead reads the rows above the header, going up: names of groups of columns,
// the column player's name, and captions.
func (l *labeller) readHead() error {
	columns, k := &l.b.columns, l.top-1
	if l.header >= 0 {
		k = l.header - 1
	}
	l.b.captions.above = slices.Clone(l.t.comments[k+1])
	slices.Reverse(l.b.captions.above)
	if k >= l.head && columns.period() > 0 && l.over(k).filled() > 1 && l.over(k).sole() == "" {
		columns.outer = l.over(k)
		l.t.rows[k].span(l.left, l.right).claimAll()
		k--
	}
	if k >= l.head && columns.labels != nil {
		own, over := l.own(k), l.over(k)
		name := over.sole()
		if l.t.spaced {
			if name = ""; l.t.lines[k].indented {
				name = own.sentence()
			}
		} else if l.b.rows.labels == nil && isFilled(over[0]) || own.filled() > over.filled()+1 || own.filled() > over.filled() && !isCorner(own.first(isFilled).text) {
			name = ""
		}
		if k == l.head && k > 0 && l.t.lines[k].gap < l.t.lines[k+1].gap {
			name = "" // it stands nearer to the block before
		}
		if name != "" && !over.has(isPayoff) || isDigits(name) {
			columns.player = cmp.Or(columns.player, name)
			own.claimAll()
			k--
		} else if err := l.checkSecondHeader(k); err != nil {
			return err
		}
	}
	for unlabelled := columns.labels == nil && !l.t.spaced; k >= l.head && len(l.b.captions.above) < maxTitleRows; k-- {
		if over := l.over(k); unlabelled && k < l.top-1 && over.filled() > 1 && !over.has(isPayoff) {
			l.warnf(over.first(isFilled).at, "this row is ignored; labels of columns stand right above the payoffs")
			unlabelled = false
		}
		if text := l.own(k).sentence(); text != "" {
			l.b.captions.above = append(l.b.captions.above, text)
		}
		l.b.captions.above = append(l.b.captions.above, l.t.comments[k]...)
	}
	return nil
}
