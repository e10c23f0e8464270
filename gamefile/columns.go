package gamefile

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// columns is what the columns of a table seem to hold, if it has a row for each
// profile.
type columns struct {
	used        []int  // the columns that hold anything in a typical row
	numeric     []bool // by column: it holds mostly numbers
	plainTuples bool   // some cell can only be several numbers
	firstRow    int    // where the profiles start
	header      row    // the names of the columns, or nil
}

// surveyColumns judges by the rows that have numbers and are more than half as
// full as the typical one, so that titles and notes do not count.
func surveyColumns(t table) columns {
	var c columns
	typical := typicalFill(t.rows)
	isFull := func(r row) bool { return 2*r.filled() > typical }
	var numbers, texts []int
	for _, r := range t.rows {
		c.plainTuples = c.plainTuples || slices.ContainsFunc(r, isPlainTuple)
		if !isFull(r) || !slices.ContainsFunc(r, isNumber) || isNameRow(r) {
			continue
		}
		for k, cell := range r {
			if k == len(numbers) {
				numbers, texts = append(numbers, 0), append(texts, 0)
			}
			if isNumber(cell) {
				numbers[k]++
			} else if isFilled(cell) {
				texts[k]++
			}
		}
	}
	for k := range numbers {
		if c.numeric = append(c.numeric, numbers[k] > 0 && numbers[k] >= texts[k]); numbers[k]+texts[k] > 0 {
			c.used = append(c.used, k)
		}
	}
	c.findHeader(t.rows, isFull)
	return c
}

// findHeader finds the first profile, and the fullest row above it.
func (c *columns) findHeader(rows []row, isFull func(row) bool) {
	c.firstRow = slices.IndexFunc(rows, func(r row) bool { return isFull(r) && c.holdsPayoffs(r) && !isNameRow(r) })
	if c.firstRow < 0 {
		c.firstRow = len(rows) - 1
	}
	names := slices.IndexFunc(rows[:c.firstRow], func(r row) bool { return isFull(r) && isNameRow(r) })
	for c.firstRow-1 > names && isFull(rows[c.firstRow-1]) && c.isProfile(rows[c.firstRow-1], rows[c.firstRow:], names >= 0) {
		c.firstRow--
	}
	for _, r := range rows[:c.firstRow] {
		if isFull(r) && r.filled() >= c.header.filled() {
			c.header = r
		}
	}
	for k, name := range c.header {
		if at, found := slices.BinarySearch(c.used, k); !found && isPayoffName(name) {
			c.used = slices.Insert(c.used, at, k) // its empty cells will be reported
		}
	}
	c.numeric = append(c.numeric, make([]bool, len(c.header))...)
}

// isNameRow reports whether r is a header by its words.
func isNameRow(r row) bool {
	for _, last := range slices.Backward(r) {
		if isFilled(last) {
			return !isNumber(last) && 3*r.count(isPayoffName) >= r.filled()
		}
	}
	return false
}

// typicalFill returns the most frequent number of filled cells in the rows that
// have a number, weighted so that a few short notes do not outvote a small table.
func typicalFill(rows []row) int {
	weight, typical := map[int]int{}, 0
	for _, r := range rows {
		if slices.ContainsFunc(r, isNumber) {
			n := r.filled()
			if weight[n] += n; weight[n] > weight[typical] {
				typical = n
			}
		}
	}
	return typical
}

// holdsPayoffs reports whether r has more numbers than words in the numeric
// columns. A header such as "1, 2, Payoff 1, Payoff 2" does not.
func (c columns) holdsPayoffs(r row) bool {
	balance := 0
	for k, cell := range r[:min(len(r), len(c.numeric))] {
		if c.numeric[k] && isNumber(cell) {
			balance++
		} else if c.numeric[k] && isFilled(cell) {
			balance--
		}
	}
	return balance > 0
}

// isProfile reports whether r, which has words where numbers are usual, is still
// a profile and no header. Two signs out of three decide: it has a number, it
// starts with the same word as one of the next rows, and a header stands above.
func (c columns) isProfile(r row, rest []row, belowHeader bool) bool {
	const next = 1000
	hasNumber := slices.ContainsFunc(r, isNumber)
	if hasNumber == belowHeader || len(c.used) == 0 {
		return hasNumber && belowHeader
	}
	first := r.cell(c.used[0])
	return !isNumber(first) && slices.ContainsFunc(rest[:min(len(rest), next)], func(other row) bool { return other.cell(c.used[0]).text == first.text })
}

// labelsRepeat reports whether the table has words that a matrix cannot have: in
// several columns, or the same one at the start of two rows.
func (c columns) labelsRepeat(t table) bool {
	words := slices.DeleteFunc(slices.Clone(c.used), func(k int) bool { return c.numeric[k] })
	if len(words) != 1 {
		return len(words) > 1
	}
	seen := map[string]bool{}
	for _, r := range t.rows[c.firstRow:] {
		label := r.cell(words[0]).text
		if seen[label] {
			return true
		}
		seen[label] = true
	}
	return false
}

// numberedStrategies reports whether a table of numbers seems meant as one of
// profiles: it names its first column, or starts with each player's strategy 1.
func (c columns) numberedStrategies(t table) bool {
	if len(c.used) < 4 || !c.numeric[c.used[0]] {
		return false
	}
	first := t.rows[c.firstRow]
	return c.header != nil && isFilled(c.header.cell(c.used[0])) || first.cell(c.used[0]).text == "1" && first.cell(c.used[1]).text == "1"
}

// isPayoffName reports whether a column's name says that it holds payoffs.
func isPayoffName(name token) bool {
	words := nameWords(name.text)
	if len(words) == 2 && words[0] == "u" && isDigits(words[1]) {
		return true
	}
	text := strings.Join(words, "")
	return slices.ContainsFunc([]string{"payoff", "utility", "profit", "auszahlung", "nutzen"}, func(word string) bool {
		return strings.Contains(text, word)
	})
}

// split returns the columns that the header calls payoffs, and the others. Unless
// those are just half, they must hold numbers: a player may be called "Utility".
func (c columns) split() (payoffs, others []int) {
	for _, needNumbers := range []bool{false, true} {
		payoffs, others = nil, nil
		for _, k := range c.used {
			if c.header != nil && isPayoffName(c.header.cell(k)) && (c.numeric[k] || !needNumbers) {
				payoffs = append(payoffs, k)
			} else {
				others = append(others, k)
			}
		}
		if len(payoffs) == len(others) {
			break
		}
	}
	return payoffs, others
}

// namesPayoffs reports whether the header calls a column payoffs. The columns of
// a grid do not count, whatever their strategies are called.
func (c columns) namesPayoffs(t table) bool {
	payoffs, _ := c.split()
	if len(payoffs) == 0 || len(payoffs) == 1 && len(c.used) > 2 || !isFilled(c.header.cell(c.used[0])) && !c.labelsRepeat(t) {
		return false
	}
	return !isPlainTuple(t.rows[c.firstRow].cell(payoffs[len(payoffs)-1]))
}

// roles returns each player's column of strategies and of payoffs. It goes by
// the header where that is clear, and else takes the first half for strategies.
func (c columns) roles(t table) (strategies, payoffs []int, ok bool) {
	payoffs, strategies = c.split()
	half := c.used[len(c.used)/2:]
	// A header may call only some of the payoffs so.
	byPosition := len(payoffs) == 0 || len(payoffs) > len(strategies) || len(c.used)%2 == 0 && payoffs[0] >= half[0] && c.allNumeric(half)
	if byPosition || !c.narrow(t, &strategies, payoffs) {
		used := c.withoutExtras(t, c.used)
		n := len(used) / 2
		strategies, payoffs = used[:n], used[n:]
		if c.allNumeric(strategies) && !c.allNumeric(payoffs) {
			strategies, payoffs = payoffs, strategies
		}
		if n == 0 || len(used) != 2*n || !c.allNumeric(payoffs) {
			return nil, nil, false
		}
	}
	return strategies, c.inPlayerOrder(strategies, payoffs), true
}

func (c columns) allNumeric(list []int) bool {
	return !slices.ContainsFunc(list, func(k int) bool { return !c.numeric[k] })
}

// narrow cuts the candidates down to one column of strategies for each column of
// payoffs, if it can tell which.
func (c columns) narrow(t table, candidates *[]int, payoffs []int) bool {
	if len(*candidates) == len(payoffs) {
		return true
	}
	var kept []int
	for k, own := range c.matchNames(*candidates, payoffs) {
		if own >= 0 {
			kept = append(kept, (*candidates)[k])
		}
	}
	if len(kept) != len(payoffs) {
		// Sums and notes usually stand after the payoffs.
		kept = slices.DeleteFunc(slices.Clone(*candidates), func(k int) bool { return k > payoffs[len(payoffs)-1] })
		if len(kept) > len(payoffs) && c.countsRows(t, kept[0]) {
			kept = kept[1:]
		}
	}
	*candidates = kept
	return len(kept) == len(payoffs)
}

// withoutExtras drops notes after the payoffs, and row numbers at the start.
func (c columns) withoutExtras(t table, used []int) []int {
	if n := len(used) / 2; len(used) == 2*n && c.allNumeric(used[:n]) && !slices.ContainsFunc(used[n:], func(k int) bool { return c.numeric[k] }) {
		return used // the payoffs come first
	}
	for len(used) > 0 && !c.numeric[used[len(used)-1]] {
		used = used[:len(used)-1]
	}
	if len(used)%2 == 1 && c.countsRows(t, used[0]) {
		used = used[1:]
	}
	return used
}

// countsRows reports whether a column numbers the rows, from 0 or from 1.
func (c columns) countsRows(t table, column int) bool {
	var cells []token
	for _, r := range t.rows[c.firstRow:] {
		cells = append(cells, r.cell(column))
	}
	numbers := leadingCounts(cells)
	for k, n := range numbers {
		if n != numbers[0]+k {
			return false
		}
	}
	return len(numbers) > 1 && numbers[0] <= 1
}

// inPlayerOrder orders the payoff columns as their players are. Those that name
// no player keep their order.
func (c columns) inPlayerOrder(strategies, payoffs []int) []int {
	ordered := c.matchNames(strategies, payoffs)
	rest := slices.DeleteFunc(slices.Clone(payoffs), func(k int) bool { return slices.Contains(ordered, k) })
	for i := range ordered {
		if ordered[i] < 0 {
			ordered[i], rest = rest[0], rest[1:]
		}
	}
	return ordered
}

// matchNames returns for each candidate the payoff column that names it and no
// other, or -1. Words that all names of a kind share, like "Payoff", do not count.
func (c columns) matchNames(candidates, payoffs []int) []int {
	matches := slices.Repeat([]int{-1}, len(candidates))
	if c.header == nil || len(candidates) > 4*MaxPlayers {
		return matches
	}
	players, owners := c.distinctWords(candidates), c.distinctWords(payoffs)
	for _, names := range []func(owner, player []string) bool{slices.Equal[[]string], holdsAll} {
		claims := make([][]int, len(players))
		for j, owner := range owners {
			var found []int
			for i, player := range players {
				if matches[i] < 0 && len(owner) > 0 && names(owner, player) {
					found = append(found, i)
				}
			}
			if len(found) == 1 && !slices.Contains(matches, payoffs[j]) {
				claims[found[0]] = append(claims[found[0]], payoffs[j])
			}
		}
		for i, own := range claims {
			if len(own) == 1 {
				matches[i] = own[0]
			}
		}
	}
	return matches
}

// holdsAll reports whether one name has all the words of the other.
func holdsAll(a, b []string) bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	return len(b) > 0 && !slices.ContainsFunc(b, func(word string) bool { return !slices.Contains(a, word) })
}

// distinctWords returns the words of the columns' names that not all share.
func (c columns) distinctWords(list []int) [][]string {
	names := make([][]string, len(list))
	for i, k := range list {
		names[i] = nameWords(c.header.cell(k).text)
	}
	if len(names) < 2 {
		return names
	}
	for _, word := range slices.Clone(names[0]) {
		if !slices.ContainsFunc(names, func(name []string) bool { return !slices.Contains(name, word) }) {
			for i, name := range names {
				at := slices.Index(name, word)
				names[i] = slices.Delete(name, at, at+1)
			}
		}
	}
	return names
}

// nameWords splits a name into its first few runs of letters and of digits.
func nameWords(name string) []string {
	const most = 16
	var words []string
	for field := range strings.FieldsFuncSeq(fold(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		letters := strings.TrimRight(field, "0123456789")
		for _, word := range []string{letters, field[len(letters):]} {
			if word != "" && len(words) < most {
				words = append(words, word)
			}
		}
	}
	return words
}

// fold maps labels that differ only in case, spacing or Unicode form to one.
func fold(label string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(label))), " ")
}
