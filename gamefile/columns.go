package gamefile

import (
	"slices"
)

// columns is what the columns of a table seem to hold, if it has a row for each
// profile.
type columns struct {
	used     []int  // the columns that hold anything in a typical row
	numeric  []bool // by column: it holds mostly numbers
	firstRow int    // where the profiles start
	unnamed  bool   // the header only numbers them
	header   row    // the names of the columns, or nil
}

// surveyColumns judges by the rows that have numbers and are more than half as
// full as the typical one, so that titles and notes do not count.
func surveyColumns(t *table) columns {
	var c columns
	typical := typicalFill(t.rows)
	isFull := func(r row) bool { return 2*r.filled() > typical }
	var numbers, texts []int
	for _, r := range t.rows {
		if !isFull(r) || !r.has(isNumber) || isNameRow(r) {
			continue
		}
		for k, entry := range r {
			if k == len(numbers) {
				numbers, texts = append(numbers, 0), append(texts, 0)
			}
			if isNumber(entry) {
				numbers[k]++
			} else if isFilled(entry) {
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
	if first := rows[c.firstRow]; c.firstRow+1 < len(rows) && len(c.used) > 4 {
		// pandas numbers the columns that have no names.
		if numbers := where(first, isFilled); len(numbers) == len(c.used)-1 && numbers.counts() && numbers[0].text == "0" {
			first.claimAll()
			c.header, c.firstRow, c.unnamed = slices.Concat(make(row, c.used[1]), numbers), c.firstRow+1, true
		}
	}
	if n := len(c.used); c.header == nil && c.firstRow > 0 && n > 3 {
		// A header may name only the payoffs.
		above := rows[c.firstRow-1]
		if !above.span(0, c.used[n/2]).has(isFilled) && isFilled(above.cell(c.used[n-1])) && isFilled(above.cell(c.used[n-2])) {
			c.header = above
		}
	}
	if first := rows[c.firstRow]; c.header != nil && len(c.header)+1 == len(first) && c.header.all(isFilled) && first.all(isFilled) &&
		!column(rows[c.firstRow:], 0).hasRepeats() {
		// R leaves out the corner above its row names.
		c.header.claimAll()
		c.header = c.header.indent(1)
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
		if r.has(isNumber) {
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
	for k, entry := range r[:min(len(r), len(c.numeric))] {
		if c.numeric[k] && isNumber(entry) {
			balance++
		} else if c.numeric[k] && isFilled(entry) {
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
	hasNumber := r.has(isNumber)
	if hasNumber == belowHeader || len(c.used) == 0 {
		return hasNumber && belowHeader
	}
	first := r.cell(c.used[0])
	return !isNumber(first) && slices.ContainsFunc(rest[:min(len(rest), next)], func(other row) bool { return other.cell(c.used[0]).text == first.text })
}

// names returns the header's names of some columns, or nil.
func (c columns) names(list []int) []string {
	if c.header == nil || c.unnamed {
		return nil
	}
	return c.header.pick(list).texts()
}

// heading returns the header's name of a column, which may be empty.
func (c columns) heading(k int) cell {
	if c.header == nil {
		return cell{}
	}
	return c.header.cell(k)
}

// split returns the columns that the header calls payoffs, and the others. Unless
// those are just half, they must hold numbers: a player may be called "Utility".
func (c columns) split() (payoffs, others []int) {
	for _, needNumbers := range []bool{false, true} {
		payoffs, others = nil, nil
		for _, k := range c.used {
			if isPayoffName(c.heading(k)) && (c.numeric[k] || !needNumbers) {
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

// roles returns the columns of strategies, and as many of payoffs. It goes by the
// header where that is clear, and else takes the first half for strategies.
func (c columns) roles(body []row) (strategies, payoffs []int, ok bool) {
	payoffs, strategies = c.split()
	half := c.used[len(c.used)/2:]
	// A header may call only some of the payoffs so.
	byPosition := len(payoffs) == 0 || len(payoffs) > len(strategies) || len(c.used)%2 == 0 && payoffs[0] >= half[0] && c.allNumeric(half)
	if !byPosition && c.narrow(body, &strategies, payoffs) {
		return strategies, payoffs, true
	}
	used := c.withoutExtras(body)
	n := len(used) / 2
	strategies, payoffs = used[:n], used[n:]
	if c.allNumeric(strategies) && !c.allNumeric(payoffs) {
		strategies, payoffs = payoffs, strategies
	}
	return strategies, payoffs, n > 0 && len(used) == 2*n && c.allNumeric(payoffs)
}

func (c columns) isNumeric(k int) bool       { return c.numeric[k] }
func (c columns) allNumeric(list []int) bool { return count(list, c.isNumeric) == len(list) }

// narrow cuts the candidates down to one column of strategies for each column of
// payoffs, if it can tell which.
func (c columns) narrow(body []row, candidates *[]int, payoffs []int) bool {
	if len(*candidates) == len(payoffs) {
		return true
	}
	var kept []int
	for k, own := range matchNames(c.names(*candidates), c.names(payoffs)) {
		if own >= 0 {
			kept = append(kept, (*candidates)[k])
		}
	}
	if len(kept) != len(payoffs) {
		// Sums and notes usually stand after the payoffs.
		kept = slices.DeleteFunc(slices.Clone(*candidates), func(k int) bool { return k > payoffs[len(payoffs)-1] })
		if len(kept) > len(payoffs) && column(body, kept[0]).counts() {
			kept = kept[1:]
		}
	}
	*candidates = kept
	return len(kept) == len(payoffs)
}

// withoutExtras returns the used columns but for notes after the payoffs, and row
// numbers or a sum that leave an odd number.
func (c columns) withoutExtras(body []row) []int {
	used := c.used
	if n := len(used) / 2; len(used) == 2*n && c.allNumeric(used[:n]) && !slices.ContainsFunc(used[n:], c.isNumeric) {
		return used // the payoffs come first
	}
	for len(used) > 0 && !c.numeric[used[len(used)-1]] {
		used = used[:len(used)-1]
	}
	switch last := len(used) - 1; {
	case len(used)%2 == 0:
	case column(body, used[0]).counts():
		return used[1:]
	case last >= 4 && addsUp(body, used[last/2:last], used[last]):
		return used[:last]
	}
	return used
}

// addsUp reports whether one column is the sum of some others in every row.
func addsUp(body []row, terms []int, total int) bool {
	return !slices.ContainsFunc(body, func(r row) bool { return !r.pick(terms).gives(sum, r.cell(total)) })
}
