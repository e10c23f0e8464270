package gamefile

import (
	"slices"
	"strconv"
	"strings"
)

// A longTable is a table seen as a row for each profile. Besides reading it so, it
// records how much it looks like one, for chooseReading.
type longTable struct {
	*table
	columns
	body  []row
	aside []int // columns of row numbers and totals
	index int   // the column of row numbers, or -1

	isOwn        bool // the header is as Write makes it
	namesPayoffs bool // the header says which columns are payoffs
	labelsRepeat bool // it has words that a matrix cannot have
	allNumbers   bool
	numbered     bool // it is all numbers, and the first columns nearly list all profiles
	mayBeGrid    bool // it has several tuples in a row, a corner, a second header or a damaged column

	// These are set by read.
	complete, inOrder bool
	listsOwners       bool // a column of strategies seems to name the players
	headerLikeGrid    bool // the header would also suit a grid with two tiers of labels
}

func newLongTable(t *table, opts Options) *longTable {
	l := &longTable{table: t, index: -1}
	if l.isOwn = len(t.rows) > 1 && isPlainHeader(t.rows[0].span(0, t.rows[0].filled())); !l.isOwn {
		spread := t.spreadTuples(opts.Matrix == "" && opts.Decimal != Comma)
		// Otherwise "(Top, Left)" is more likely one strategy.
		if spread || opts.Matrix == "" && t.rows[0].count(isPayoffName) > 1 {
			t.spreadProfiles()
		}
	}
	l.columns = surveyColumns(t)
	l.body = t.rows[l.firstRow:]
	if t.spaced && len(l.header) > len(l.body[0]) {
		l.joinPayoffNames()
	}
	for n := len(l.body); n > 1 && isNote(l.body[n-1], len(l.used)); n-- {
		l.body = l.body[:n-1]
	}
	if !l.isOwn {
		l.setAside()
	}
	l.judge()
	return l
}

// joinPayoffNames mends a header in which spaces have split names like "Payoff Ann".
func (l *longTable) joinPayoffNames() {
	l.header.claimAll()
	var header row
	for k, c := range l.header {
		if k > 0 && payoffWords.spells(l.header[k-1].text) {
			header[len(header)-1].text += " " + c.text
		} else {
			header = append(header, c)
		}
	}
	l.header, l.used = header, slices.DeleteFunc(l.used, func(k int) bool { return k >= len(l.body[0]) })
}

// isNote reports whether a row at the end of a table is a footnote.
func isNote(r row, columns int) bool {
	return !r.has(isPayoff) && (r.filled() == 1 || r.filled() < columns && strings.Contains(r.first(isFilled).text, ":"))
}

func (l *longTable) start() int { return l.body[0].first(isFilled).at }

// hasGap reports whether an empty column stands between those that are used.
func (l *longTable) hasGap() bool {
	return l.used[len(l.used)-1]-l.used[0]+1 > len(l.used)+len(l.aside)
}

// spreadTuples gives each payoff a column of its own, if most rows are the
// players' strategies and then one cell such as "3, 4". If commasSplit, 3,4 is a pair. It reports whether it did.
func (t *table) spreadTuples(commasSplit bool) bool {
	at, players, votes := 0, 0, 0
	for _, r := range t.rows {
		k := slices.IndexFunc(r, isTuple)
		if k < 0 {
			continue
		}
		n := len(payoffCells(r[k], true))
		labelled := r[:k].filled() == n || k == n+1 && isNumber(r[0]) && r[:k].all(isFilled) || k == 1 && len(splitProfile(r[0])) == n
		if labelled && r[k:].filled() == 1 && (isPlainTuple(r[k]) || commasSplit && !r[:k].has(isNumber)) {
			at, players, votes = k, n, votes+1
		} else if votes--; votes < -maxTitleRows {
			return false
		}
	}
	if votes <= 0 || players > MaxPlayers {
		return false
	}
	for k, r := range t.rows {
		if isTuple(r.cell(at)) {
			r = slices.Concat(r[:at], payoffCells(r[at], true), r[at+1:])
		} else if isFilled(r.cell(at)) && !isNumber(r[at]) {
			r = slices.Concat(r[:at], slices.Repeat(r[at:at+1], players))
		}
		t.rows[k] = r
	}
	return true
}

// spreadProfiles gives each strategy a column of its own, if the last row is a cell
// such as "(Top, Left)" and then as many payoffs.
func (t *table) spreadProfiles() {
	last := t.rows[len(t.rows)-1]
	at := slices.IndexFunc(last, isFilled)
	n := len(splitProfile(last[at]))
	if n < 2 || last.filled() != n+1 || last[at+1:].count(isNumber) != n || isPayoff(last[at]) && !strings.HasPrefix(last[at].text, "(") {
		return
	}
	for k, r := range t.rows {
		labels := splitProfile(r.cell(at))
		if len(labels) != n {
			labels = nil // a header that names no player
			for i := range n {
				labels = append(labels, prose(cell{text: strconv.Itoa(i + 1), at: r[0].at}))
			}
		}
		if r.filled() > 1 && len(r) > at && (!r.has(isPayoff) || len(splitProfile(r[at])) == n) {
			t.rows[k] = slices.Concat(r[:at], labels, r[at+1:])
		}
	}
}

// splitProfile returns the labels in a cell such as "(Top, Left)".
func splitProfile(c cell) row {
	var labels row
	for _, label := range strings.SplitN(strings.Trim(c.text, "()"), ",", MaxPlayers+1) {
		label = strings.Trim(label, ` '"`)
		labels = append(labels, cell{text: label, at: c.at, kind: kindOf(label)})
	}
	return labels
}

// setAside takes the columns of row numbers and of totals out of those used.
func (l *longTable) setAside() {
	if len(l.used) < 4 || len(l.used) > 4*MaxPlayers {
		return
	}
	first, name := column(l.body, l.used[0]), l.heading(l.used[0])
	headed := l.header != nil && (name.text == "" || name.text == "#" || name.text == "X" || indexWords.occursIn(name.text)) && isFilled(l.heading(l.used[1]))
	headed = headed && (l.numeric[l.used[0]] || isPayoffName(l.heading(l.used[len(l.used)-1])) && !l.numeric[l.used[1]] || !l.numeric[l.used[1]] && !l.numeric[l.used[2]] && len(l.used) > 4)
	if !first.hasRepeats() && column(l.body, l.used[1]).hasRepeats() && first.all(isFilled) && (headed || first.counts() && len(first) > 3 && !l.numeric[l.used[1]] && !l.numeric[l.used[2]]) {
		l.index, l.used = l.used[0], l.used[1:]
	}
	// Every payoff may be a "Total profit", and a firm may be called Total.
	isTotal := func(k int) bool {
		return (k > l.used[1] || len(l.used)%2 == 1) && l.numeric[k] && totalWords.occursIn(l.heading(k).text)
	}
	totals, rest := where(l.used, isTotal), slices.DeleteFunc(slices.Clone(l.used), isTotal)
	isPlayer := func(k int) bool { return totalWords.occursIn(l.heading(k).text) }
	if len(rest) > 2 && slices.ContainsFunc(rest, l.isNumeric) && (l.numeric[rest[len(rest)-1]] || len(rest)%2 == 0) && len(totals) <= 2 && !slices.ContainsFunc(rest, isPlayer) && (len(totals) == 1 || len(rest) > 3) {
		l.aside, l.used = totals, rest
	}
}

// judge sets the signs by which chooseReading weighs this reading.
func (l *longTable) judge() {
	if l.mayBeGrid = len(l.used) > 4*MaxPlayers; l.mayBeGrid || len(l.used) == 0 {
		return
	}
	words := slices.DeleteFunc(slices.Clone(l.used), l.isNumeric)
	named := column(l.body, l.used[0])
	firstRepeats := named.hasRepeats()
	l.labelsRepeat = len(words) > 1 || len(words) == 1 && column(l.body, words[0]).hasRepeats()
	l.allNumbers = len(words) == 0
	l.numbered = l.allNumbers && l.nearlyListsProfiles()

	hasCorner := l.header != nil && !isFilled(l.heading(l.used[0]))
	manyTuples := l.body[0].count(isPlainTuple)+l.body[len(l.body)-1].count(isPlainTuple) > 1
	secondHeader := slices.ContainsFunc(l.body, func(r row) bool { return !r.has(isPayoff) && !isFilled(r[0]) })
	damaged := len(l.body) > 1 && slices.ContainsFunc(words, func(k int) bool { return column(l.body, k).all(isFaulty) })
	namesBoth := l.header.has(func(c cell) bool { return strings.Contains(c.text, `\`) })
	l.mayBeGrid = hasCorner || namesBoth || damaged || manyTuples || secondHeader || len(named) > 1 && named.filled() == 1

	payoffs, others := l.split()
	last := l.used[len(l.used)-1]
	switch {
	case manyTuples || hasCorner && !l.labelsRepeat:
	case len(payoffs) > 1:
		l.namesPayoffs = len(payoffs) <= len(others)
	case len(payoffs) == 1:
		l.namesPayoffs = len(others) == 1 || len(others) > 1 && firstRepeats && payoffs[0] > l.used[1] || l.labelsRepeat
	default:
		l.namesPayoffs = valueWords.spells(l.heading(last).text) && len(l.used) > 2 && firstRepeats && len(l.heading(last).text) > 1
	}
}

// nearlyListsProfiles reports whether the first columns hold nearly every
// combination of their values once, as they would but for a slip.
func (l *longTable) nearlyListsProfiles() bool {
	n := max(2, len(l.used)/2)
	if len(l.used) < 3 || len(l.body) < 3 || len(l.body) == 3 && len(l.used) != 4 {
		return false
	}
	combinations := 1
	for _, k := range l.used[:n] {
		size := len(slices.Compact(slices.Sorted(slices.Values(column(l.body, k).texts()))))
		if combinations *= size; size < 2 || 2*combinations > 3*len(l.body) {
			return false
		}
	}
	seen := map[string]bool{}
	for _, r := range l.body {
		seen[r.span(l.used[0], l.used[n-1]+1).sentence()] = true
	}
	return len(seen) >= len(l.body)-1
}
