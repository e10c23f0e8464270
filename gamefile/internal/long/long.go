// Package long reads a table as a row for each profile. It also records how much
// the table looks like that, which package layout weighs against reading a grid.
package long

import (
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// A Reading is a table seen as a row for each profile, with the signs for and against
// that.
type Reading struct {
	*table.Table
	survey
	body        []table.Row
	totals      []int // the columns that add up the payoffs
	IndexColumn int   // the column of row numbers, or -1

	HasOwnHeader        bool // the header is as Write makes it
	NamesPayoffs        bool // the header says which columns are payoffs
	LabelsRepeat        bool // it has several columns of words, or one with repeats, unlike a matrix
	AllNumbers          bool
	NumbersListProfiles bool // it is all numbers, and the first columns nearly list all profiles
	MayBeGrid           bool // it has several tuples in a row, a corner, a second header or a damaged column

	// These are set by Read.
	Complete       bool // every profile has a row, and every player a choice
	InOrder        bool // the rows list the profiles as nested loops would
	ListsOwners    bool // a column of strategies seems to name the players
	HeaderLikeGrid bool // the header would also suit a grid with two tiers of labels
}

// New surveys a table, whose rows it may replace.
func New(t *table.Table, opts input.Options) *Reading {
	l := &Reading{Table: t, IndexColumn: -1}
	if l.HasOwnHeader = len(t.Rows) > 1 && table.IsPlainHeader(t.Rows[0].Span(0, t.Rows[0].Filled())); !l.HasOwnHeader {
		spread := spreadTuples(t, opts.Matrix == "" && opts.Decimal != input.Comma)
		// Otherwise "(Top, Left)" is more likely one strategy.
		if spread || opts.Matrix == "" && t.Rows[0].Count(table.IsPayoffName) > 1 {
			spreadProfiles(t)
		}
	}
	l.survey = surveyColumns(t)
	l.body = t.Rows[l.firstRow:]
	if t.Spaced && len(l.Header) > len(l.body[0]) {
		l.joinPayoffNames()
	}
	for n := len(l.body); n > 1 && isNote(l.body[n-1], len(l.used)); n-- {
		l.body = l.body[:n-1]
	}
	if !l.HasOwnHeader {
		l.dropIndexAndTotals()
	}
	l.gatherSigns()
	return l
}

// joinPayoffNames mends a header in which spaces have split names like "Payoff Ann".
func (l *Reading) joinPayoffNames() {
	l.Header.ClaimAll()
	var header table.Row
	for k, c := range l.Header {
		if k > 0 && lexicon.PayoffWords.Matches(l.Header[k-1].Text) {
			header[len(header)-1].Text += " " + c.Text
		} else {
			header = append(header, c)
		}
	}
	l.Header, l.used = header, slices.DeleteFunc(l.used, func(k int) bool { return k >= len(l.body[0]) })
}

// isNote reports whether a row at the end of a table is a footnote.
func isNote(r table.Row, columns int) bool {
	return !r.Has(table.IsPayoff) && (r.Filled() == 1 || r.Filled() < columns && strings.Contains(r.First(table.IsFilled).Text, ":"))
}

// Start returns the position of the first profile.
func (l *Reading) Start() int { return l.body[0].First(table.IsFilled).At }

// HasGap reports whether an empty column stands between those that are used.
func (l *Reading) HasGap() bool {
	return len(l.used) > 0 && l.used[len(l.used)-1]-l.used[0]+1 > len(l.used)+len(l.totals)
}

// spreadTuples gives each payoff a column of its own, if most rows are the players'
// strategies and then one cell such as "3, 4". If commasSplit, 3,4 is a pair. It
// reports whether it did.
func spreadTuples(t *table.Table, commasSplit bool) bool {
	at, players, votes := 0, 0, 0
	for _, r := range t.Rows {
		k := slices.IndexFunc(r, table.IsTuple)
		if k < 0 {
			continue
		}
		n := len(table.PayoffCells(r[k], true))
		labelled := r[:k].Filled() == n || k == n+1 && table.IsNumber(r[0]) && r[:k].All(table.IsFilled) || k == 1 && len(splitProfile(r[0])) == n
		if labelled && r[k:].Filled() == 1 && (table.IsPlainTuple(r[k]) || commasSplit && !r[:k].Has(table.IsNumber)) {
			at, players, votes = k, n, votes+1
		} else if votes--; votes < -table.MaxTitleRows {
			return false
		}
	}
	if votes <= 0 || players > input.MaxPlayers {
		return false
	}
	for k, r := range t.Rows {
		if table.IsTuple(r.Cell(at)) {
			r = slices.Concat(r[:at], table.PayoffCells(r[at], true), r[at+1:])
		} else if table.IsFilled(r.Cell(at)) && !table.IsNumber(r[at]) {
			r = slices.Concat(r[:at], slices.Repeat(r[at:at+1], players))
		}
		t.Rows[k] = r
	}
	return true
}

// spreadProfiles gives each strategy a column of its own, if the last row is a cell
// such as "(Top, Left)" and then as many payoffs.
func spreadProfiles(t *table.Table) {
	last := t.Rows[len(t.Rows)-1]
	at := slices.IndexFunc(last, table.IsFilled)
	n := len(splitProfile(last[at]))
	if n < 2 || last.Filled() != n+1 || last[at+1:].Count(table.IsNumber) != n || table.IsPayoff(last[at]) && !strings.HasPrefix(last[at].Text, "(") {
		return
	}
	for k, r := range t.Rows {
		labels := splitProfile(r.Cell(at))
		if len(labels) != n {
			labels = nil // a header that names no player
			for i := range n {
				labels = append(labels, table.AsText(table.Cell{Text: strconv.Itoa(i + 1), At: r[0].At}))
			}
		}
		if r.Filled() > 1 && len(r) > at && (!r.Has(table.IsPayoff) || len(splitProfile(r[at])) == n) {
			t.Rows[k] = slices.Concat(r[:at], labels, r[at+1:])
		}
	}
}

// splitProfile returns the labels in a cell such as "(Top, Left)".
func splitProfile(c table.Cell) table.Row {
	var labels table.Row
	for _, label := range strings.SplitN(strings.Trim(c.Text, "()"), ",", input.MaxPlayers+1) {
		label = strings.Trim(label, ` '"`)
		labels = append(labels, table.Cell{Text: label, At: c.At, Kind: table.KindOf(label)})
	}
	return labels
}

// dropIndexAndTotals takes the columns of row numbers and of totals out of those used.
func (l *Reading) dropIndexAndTotals() {
	if len(l.used) < 4 || len(l.used) > 4*input.MaxPlayers {
		return
	}
	first, name := table.Column(l.body, l.used[0]), l.heading(l.used[0])
	headed := l.Header != nil && (name.Text == "" || name.Text == "#" || name.Text == "X" || lexicon.IndexWords.OccursIn(name.Text)) && table.IsFilled(l.heading(l.used[1]))
	headed = headed && (l.numeric[l.used[0]] || table.IsPayoffName(l.heading(l.used[len(l.used)-1])) && !l.numeric[l.used[1]] || !l.numeric[l.used[1]] && !l.numeric[l.used[2]] && len(l.used) > 4)
	if !first.HasRepeats() && table.Column(l.body, l.used[1]).HasRepeats() && first.All(table.IsFilled) && (headed || first.CountsUp() && len(first) > 3 && !l.numeric[l.used[1]] && !l.numeric[l.used[2]]) {
		l.IndexColumn, l.used = l.used[0], l.used[1:]
	}
	// Every payoff may be a "Total profit", and a firm may be called Total.
	isTotal := func(k int) bool {
		return (k > l.used[1] || len(l.used)%2 == 1) && l.numeric[k] && lexicon.TotalWords.OccursIn(l.heading(k).Text)
	}
	totals, rest := table.Where(l.used, isTotal), slices.DeleteFunc(slices.Clone(l.used), isTotal)
	isPlayer := func(k int) bool { return lexicon.TotalWords.OccursIn(l.heading(k).Text) }
	if len(rest) > 2 && slices.ContainsFunc(rest, l.isNumeric) && (l.numeric[rest[len(rest)-1]] || len(rest)%2 == 0) && len(totals) <= 2 && !slices.ContainsFunc(rest, isPlayer) && (len(totals) == 1 || len(rest) > 3) {
		l.totals, l.used = totals, rest
	}
}

// gatherSigns sets the signs by which package layout weighs this reading.
func (l *Reading) gatherSigns() {
	if l.MayBeGrid = len(l.used) > 4*input.MaxPlayers; l.MayBeGrid || len(l.used) == 0 {
		return
	}
	words := slices.DeleteFunc(slices.Clone(l.used), l.isNumeric)
	named := table.Column(l.body, l.used[0])
	firstRepeats := named.HasRepeats()
	l.LabelsRepeat = len(words) > 1 || len(words) == 1 && table.Column(l.body, words[0]).HasRepeats()
	l.AllNumbers = len(words) == 0
	l.NumbersListProfiles = l.AllNumbers && l.nearlyListsProfiles()

	hasCorner := l.Header != nil && !table.IsFilled(l.heading(l.used[0]))
	manyTuples := l.body[0].Count(table.IsPlainTuple)+l.body[len(l.body)-1].Count(table.IsPlainTuple) > 1
	secondHeader := slices.ContainsFunc(l.body, func(r table.Row) bool { return !r.Has(table.IsPayoff) && !table.IsFilled(r[0]) })
	damaged := len(l.body) > 1 && slices.ContainsFunc(words, func(k int) bool { return table.Column(l.body, k).All(table.IsFaulty) })
	namesBoth := l.Header.Has(func(c table.Cell) bool { return strings.Contains(c.Text, `\`) })
	l.MayBeGrid = hasCorner || namesBoth || damaged || manyTuples || secondHeader || len(named) > 1 && named.Filled() == 1

	payoffs, others := l.splitByHeading()
	last := l.used[len(l.used)-1]
	switch {
	case manyTuples || hasCorner && !l.LabelsRepeat:
	case len(payoffs) > 1:
		l.NamesPayoffs = len(payoffs) <= len(others)
	case len(payoffs) == 1:
		l.NamesPayoffs = len(others) == 1 || len(others) > 1 && firstRepeats && payoffs[0] > l.used[1] || l.LabelsRepeat
	default:
		l.NamesPayoffs = lexicon.ValueWords.Matches(l.heading(last).Text) && len(l.used) > 2 && firstRepeats && len(l.heading(last).Text) > 1
	}
}

// nearlyListsProfiles reports whether the first columns hold nearly every
// combination of their values once, as they would but for a slip.
func (l *Reading) nearlyListsProfiles() bool {
	n := max(2, len(l.used)/2)
	if len(l.used) < 3 || len(l.body) < 3 || len(l.body) == 3 && len(l.used) != 4 {
		return false
	}
	combinations := 1
	for _, k := range l.used[:n] {
		size := len(slices.Compact(slices.Sorted(slices.Values(table.Column(l.body, k).Texts()))))
		if combinations *= size; size < 2 || 2*combinations > 3*len(l.body) {
			return false
		}
	}
	seen := map[string]bool{}
	for _, r := range l.body {
		seen[r.Span(l.used[0], l.used[n-1]+1).Sentence()] = true
	}
	return len(seen) >= len(l.body)-1
}
