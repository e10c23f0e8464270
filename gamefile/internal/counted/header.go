package counted

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// The words that the heading of a count may have besides the name of its strategy.
const (
	countWords  lexicon.Vocabulary = " n num number count counts headcount many anzahl nombre número "
	otherWords  lexicon.Vocabulary = " other others opponents rivals "
	fillerWords lexicon.Vocabulary = lexicon.PlayerWords + lexicon.ChoiceWords +
		"no nr k x how head of the on for who that play playing choose choosing chose pick picking people agents firms voters drivers bidders "
)

// The headings of payoffs, as in "payoff to Enter" or "u(Enter)", and as in "Enter payoff". Their
// groups are the role, if it stands first, and the strategy.
// payoffHeaders are the patterns of a header whose word for a payoff comes first, and last.
// Compiling them would slow every start.
var payoffHeaders = sync.OnceValues(func() (first, last *regexp.Regexp) {
	word := "(?:" + strings.Join(strings.Fields(string(lexicon.PayoffWords)), "|") + ")"
	first = regexp.MustCompile(`(?i)^([^:]+: )??(?:(?:my|your|own) )?(?:(?:` + word + `|u|pi|π) ?\((.+)\)|(?:u|pi|π)_(.+)|` +
		word + `(?:[ _:]+|\.)(?:(?:of|to|for|from|if|when)[ _])?(?:(?:I|you) )?(?:(?:choose|choosing|play|playing) )?(.+))$`)
	return first, regexp.MustCompile(`(?i)^(.+?)(?:['’]s)?[ _.]\(?` + word + `\)?$`)
})

// noColumn stands for a column that the table lacks.
const noColumn = -1

// A strategyColumns is a strategy's label, which may start with its role, and its two columns.
type strategyColumns struct {
	label         string
	words         []string
	count, payoff int
	others        bool // the count leaves out the player who gets the payoff
}

// A Header is the row that says which columns of a table are counts and payoffs.
type Header struct {
	// Sure says that a heading calls its column a count. Without that, the header would also
	// suit a row for each profile.
	Sure bool

	cells      table.Row
	strategies []strategyColumns
	unnamed    int        // the only column of counts, if its heading names no strategy
	twice      table.Cell // a second heading for the counts of one strategy
	stray      table.Cell // a heading of counts that names no strategy
	below      int        // the first row below it
}

// At returns the position of the header.
func (h *Header) At() int { return h.cells.First(table.IsFilled).At }

// FindHeader returns the header of a table of head counts, or nil. It may have two tiers, as in
// "Count" and "Payoff" above the names of the strategies.
func FindHeader(t *table.Table) (found *Header) {
	if h := ParseHeader(t.Commented); h != nil {
		for h.below < len(t.Rows) && t.Rows[h.below][0].At < h.At() {
			h.below++
		}
		return h
	}
	for k, r := range t.Rows[:min(len(t.Rows), table.MaxTitleRows+2)] {
		h := ParseHeader(r)
		if h == nil && k > 0 && (t.Rows[k-1].Has(isPayoffWord) || r.Has(isPayoffWord)) {
			if h = ParseHeader(joinTiers(t.Rows[k-1], r)); h != nil && len(h.strategies) < 2 {
				h = nil
			}
		}
		if h != nil && (found == nil || h.Sure && !found.Sure) {
			found, h.below = h, k+1
		}
	}
	return found
}

func isPayoffWord(c table.Cell) bool { return table.IsWord(c) && lexicon.PayoffWords.OccursIn(c.Text) }

// joinTiers puts before each heading the one above it, which spans any empty cells to its right.
func joinTiers(upper, lower table.Row) table.Row {
	joined, above := make(table.Row, max(len(upper), len(lower))), ""
	for k := range joined {
		if table.IsFilled(upper.Cell(k)) {
			above = upper[k].Text
		}
		if joined[k] = upper.Cell(k); table.IsFilled(lower.Cell(k)) {
			joined[k] = table.Cell{Text: strings.TrimSpace(above + " " + lower[k].Text), At: lower[k].At}
		}
	}
	return joined
}

// ParseHeader returns what a row says as a header, or nil unless it heads payoffs and counts.
func ParseHeader(r table.Row) *Header {
	if r.Filled() > 2*MaxStrategies+table.MaxTitleRows {
		return nil
	}
	h := &Header{cells: r, unnamed: noColumn}
	if n := r.Filled() / 2; table.IsCountHeader(r.Span(0, r.Filled())) && n > 0 {
		for k, text := range r[:n].Texts() {
			h.strategies = append(h.strategies, strategyColumns{label: strings.TrimPrefix(text, table.CountPrefix), count: k, payoff: n + k})
		}
		h.Sure = true
		return h
	}
	rest := h.findPayoffs()
	if len(h.strategies) == 0 {
		return nil
	}
	named := false
	for _, k := range rest {
		if h.takeCount(k) {
			named = true
		} else if saysCount(r[k].Text, lexicon.NameWords(r[k].Text)) {
			h.stray = r[k]
		}
	}
	if !named {
		if len(h.strategies) != 2 || len(rest) != 1 {
			return nil
		}
		h.unnamed, h.Sure, h.stray = rest[0], table.IsFilled(h.stray), table.Cell{}
	}
	h.strategies = slices.DeleteFunc(h.strategies, func(s strategyColumns) bool {
		summary := table.SummaryOf(s.label) // as in "Total payoff"
		return named && s.count == noColumn && summary != nil && (!summary.MayBeStrategy || len(h.strategies) > 2)
	})
	return h
}

// findPayoffs makes a strategy of each heading of payoffs, and returns the other headed columns.
func (h *Header) findPayoffs() (rest []int) {
	payoffFirst, payoffLast := payoffHeaders()
	add := func(k int, label string) {
		h.strategies = append(h.strategies, strategyColumns{label: norm.NFC.String(label), words: lexicon.NameWords(label), count: noColumn, payoff: k})
	}
	for k, c := range h.cells {
		if !table.IsFilled(c) {
			continue
		}
		if m := match(payoffFirst, c); m != nil {
			add(k, strings.Join(m[1:], ""))
		} else {
			rest = append(rest, k)
		}
	}
	rest = slices.DeleteFunc(rest, func(k int) bool {
		m := match(payoffLast, h.cells[k])
		if m == nil || h.countedBy(k) != nil { // "n high profit" is a count, beside "payoff high profit"
			return false
		}
		add(k, m[1])
		return true
	})
	slices.SortFunc(h.strategies, func(a, b strategyColumns) int { return a.payoff - b.payoff })
	return rest
}

// match returns the groups of a pattern in a heading, or nil.
func match(pattern *regexp.Regexp, c table.Cell) []string {
	const longestHeading = 400
	if table.IsPayoff(c) || len(c.Text) > longestHeading {
		return nil
	}
	return pattern.FindStringSubmatch(strings.Join(strings.Fields(c.Text), " "))
}

// takeCount gives a column to the strategy that it counts, and reports whether there is one.
func (h *Header) takeCount(column int) bool {
	s, heading := h.countedBy(column), h.cells[column]
	if s == nil {
		return false
	}
	if s.count != noColumn {
		h.twice = heading
	}
	extra, _ := without(lexicon.NameWords(heading.Text), s.words)
	s.count, s.others, h.Sure = column, slices.ContainsFunc(extra, otherWords.Has), h.Sure || saysCount(heading.Text, extra)
	return true
}

// saysCount reports whether a heading, with these words beside any label, calls its column a count.
func saysCount(heading string, words []string) bool {
	return strings.Contains(heading, "#") || slices.ContainsFunc(words, (countWords+otherWords).Has)
}

// countedBy returns the strategy whose label is in a column's heading, beside nothing but the
// words of a count. If several are, the one that it spells out most fully is meant. It returns
// nil if that leaves a doubt.
func (h *Header) countedBy(column int) (best *strategyColumns) {
	heading := h.cells[column].Text
	words, bestScore := lexicon.NameWords(heading), 0
	for k := range h.strategies {
		s := &h.strategies[k]
		extra, found := without(words, s.words)
		if !found || slices.ContainsFunc(extra, func(word string) bool { return !(countWords + otherWords + fillerWords).Has(word) }) {
			continue
		}
		score := len(s.words) << 16 // more than the length of any label
		if strings.Contains(heading, s.label) {
			score += len(s.label) // "-1" beats "1", and "A" beats "a"
		}
		if score > bestScore {
			best, bestScore = s, score
		} else if score == bestScore && best != nil && best.label != s.label {
			best = nil
		}
	}
	return best
}

// without removes the words of a label from those of a heading, if they are all there in order.
func without(heading, label []string) (extra []string, found bool) {
	for _, word := range heading {
		if len(label) > 0 && (word == label[0] || isFormOf(word, label[0]) || isFormOf(label[0], word)) {
			label = label[1:]
		} else {
			extra = append(extra, word)
		}
	}
	return extra, len(label) == 0
}

// isFormOf reports whether a word is made from another, as "voters" and "voting" are from "vote".
func isFormOf(word, root string) bool {
	const shortestRoot = 3
	ending, found := strings.CutPrefix(word, strings.TrimSuffix(root, "e"))
	if !found || len(root) < shortestRoot {
		return false
	}
	const endings lexicon.Vocabulary = " s es ing er ers or ors "
	return endings.Has(ending) || endings.Has(strings.TrimPrefix(ending, root[len(root)-1:]))
}
