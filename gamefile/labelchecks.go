package gamefile

import (
	"slices"
	"strings"
)

// This file looks for signs that a labeller has drawn the edges of a block in the
// wrong place.

// checkRightEdge refuses a column after the last one with payoffs that looks as
// if it should have some.
func (l *labeller) checkRightEdge() error {
	cells, label := column(l.body(), l.right), cell{}
	if l.header >= 0 && !l.t.spaced {
		label = l.t.rows[l.header].cell(l.right)
	}
	switch {
	case isFilled(label) && (summaryOf(label.text) != nil || noteWords.occursIn(label.text)):
	case isFilled(label) && !cells.has(isWord), cells.all(isFilled) && !cells.has(isWord) && !cells.counts():
		return l.notInGrid(cells[0], l.tuples)
	case cells.has(meantAsPayoff) && !cells.counts():
		return l.notInGrid(cells.first(meantAsPayoff), l.tuples)
	}
	return nil
}

// checkSecondHeader looks at the row above the header. If that has a label for
// each column too, the lower one may be a row of damaged payoffs.
func (l *labeller) checkSecondHeader(k int) error {
	labels, over, corner := l.b.columns.labels, l.over(k), l.b.captions.corner
	if len(labels) < 2 || !over.all(isFilled) && l.own(k).filled() != len(labels) || l.said.onColumns() && l.t.labels != "" {
		return nil
	}
	cornerAbove := l.t.rows[k].cell(l.left - 1).text
	inPlace := over.all(isFilled) && (cornerAbove == "" || isCorner(cornerAbove)) || l.t.lines[k].indented && l.t.spaced
	if labels.all(isFaulty) && (corner != "" || l.b.rows.labels == nil) || inPlace && corner != "" && !isCorner(corner) {
		return l.notInGrid(labels[0], l.tuples)
	}
	if over.all(isFilled) && !l.t.spaced {
		l.warnf(over[0].at, "this row is ignored, and the one below it is read as the labels of the columns")
	}
	return nil
}

// checkLabels refuses labels that look like damaged payoffs, and warns where
// numbers may have been put on the wrong side of the line between labels and
// payoffs.
func (l *labeller) checkLabels() error {
	rows, columns, corner := l.b.rows.labels, l.b.columns.labels, l.b.captions.corner
	if c := slices.Concat(rows, columns).first(isUnsaved); isFilled(c) {
		return l.notAPayoff(c)
	}
	for _, labels := range []row{columns, rows} {
		if c, repeats := labels.repeated(); repeats && isFaulty(c) && (axis{labels: labels}).period() == 0 && l.said == "" {
			return l.notInGrid(c, l.tuples)
		}
	}
	if l.said != "" || rows != nil && slices.Equal(rows.texts(), columns.texts()) || isCorner(corner) && rows != nil {
		return nil
	}
	settled := rows != nil && columns != nil && corner == "" // by an empty corner
	for _, labels := range []row{columns, rows} {
		if len(labels) == 0 {
			continue
		}
		if !settled && !labels.has(isWord) && labels.has(func(c cell) bool { return isFaulty(c) || isPlainTuple(c) }) {
			return l.errorf(labels.first(isFilled).at, "%s is not a payoff, and does not look like a label; if it is one, say where the labels are with --labels", quote(labels.first(isFilled).text))
		}
		if labels.all(isNumber) && !labels.rises() && (axis{labels: labels}).period() == 0 && (!l.tuples || !settled) {
			l.warnf(labels[0].at, "%s is read as a label, not as a payoff; --labels both confirms that", quote(labels[0].text))
			return nil
		}
	}
	if settled && len(rows) == 1 && rows.all(l.isPayoff) && columns.all(l.isPayoff) {
		return l.notAPayoff(l.t.rows[l.header].cell(l.left - 1))
	}
	if !l.tuples {
		l.b.rows.doubt, l.b.columns.doubt = l.doubtFirstRow(), l.doubtFirstColumn()
	}
	return nil
}

// doubtFirstRow returns the start of a first row of payoffs that could be labels.
func (l *labeller) doubtFirstRow() cell {
	first, height := l.over(l.top), l.bottom-l.top
	if l.b.columns.labels != nil {
		return cell{}
	}
	counts := first.counts() && height > 2 && (len(first) > 2 || first[0].text == "0")
	start := []token{first.cell(0).token(), first.cell(1).token(), first.cell(2).token()}
	givesSize := slices.Equal(leadingCounts(start), []int{height - 1, len(first)})
	mirrors := height > 2 && slices.Equal(first.texts(), column(l.body(), l.left).texts()) && first[1:].rises()
	quoted := height > 1 && l.t.lines[l.top].quoted && !l.t.lines[l.top+1].quoted && first.all(func(c cell) bool { return isDigits(c.text) })
	if l.b.rows.labels != nil && first.rises() || quoted || counts || givesSize && height > 2 || mirrors {
		return first[0]
	}
	return cell{}
}

// doubtFirstColumn returns the start of a first column of payoffs that could be
// labels.
func (l *labeller) doubtFirstColumn() cell {
	first, labels := column(l.body(), l.left), l.b.columns.labels
	if l.b.rows.labels != nil || l.right-l.left < 3 || len(first) < 2 {
		return cell{}
	}
	if labels == nil && first.counts() && (len(first) > 2 || l.top > l.head) || labels != nil && !alike(labels) && first.rises() {
		return first[0]
	}
	return cell{}
}

// alike reports whether labels are a series such as V1, V2 or L, M, R, so that
// none is a heading of another kind.
func alike(labels row) bool {
	stem := func(c cell) string { return strings.TrimRight(c.text, "0123456789") }
	isCapital := func(c cell) bool { return len(c.text) == 1 && 'A' <= c.text[0] && c.text[0] <= 'Z' }
	return labels.all(func(c cell) bool { return stem(c) == stem(labels[0]) }) || labels.all(isCapital)
}
