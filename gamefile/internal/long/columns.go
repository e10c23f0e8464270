package long

import (
	"slices"

	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// A survey is what the columns of a table seem to hold, if it has a row for each
// profile.
type survey struct {
	used     []int     // the columns that hold anything in a typical row
	numeric  []bool    // by column: it holds mostly numbers
	firstRow int       // where the profiles start
	unnamed  bool      // the header only numbers the columns
	Header   table.Row // the names of the columns, or nil
}

// surveyColumns judges by the rows that have numbers and are more than half as
// full as the typical one, so that titles and notes do not count.
func surveyColumns(t *table.Table) survey {
	var c survey
	typical := typicalFill(t.Rows)
	isFull := func(r table.Row) bool { return 2*r.Filled() > typical }
	profiles := table.Where(t.Rows, func(r table.Row) bool { return isFull(r) && r.Has(table.IsNumber) && !isNameRow(r) })
	numbers, filled := table.CountByColumn(profiles, table.IsNumber), table.CountByColumn(profiles, table.IsFilled)
	for k := range numbers {
		if c.numeric = append(c.numeric, numbers[k] > 0 && 2*numbers[k] >= filled[k]); filled[k] > 0 {
			c.used = append(c.used, k)
		}
	}
	c.findHeader(t.Rows, isFull)
	return c
}

// findHeader finds the first profile, and the fullest row above it.
func (c *survey) findHeader(rows []table.Row, isFull func(table.Row) bool) {
	c.firstRow = slices.IndexFunc(rows, func(r table.Row) bool { return isFull(r) && c.holdsPayoffs(r) && !isNameRow(r) })
	if c.firstRow < 0 {
		c.firstRow = len(rows) - 1
	}
	names := slices.IndexFunc(rows[:c.firstRow], func(r table.Row) bool { return isFull(r) && isNameRow(r) })
	for c.firstRow-1 > names && isFull(rows[c.firstRow-1]) && c.isProfile(rows[c.firstRow-1], rows[c.firstRow:], names >= 0) {
		c.firstRow--
	}
	for _, r := range rows[:c.firstRow] {
		if isFull(r) && r.Filled() >= c.Header.Filled() {
			c.Header = r
		}
	}
	if first := rows[c.firstRow]; c.firstRow+1 < len(rows) && len(c.used) > 4 {
		// pandas numbers the columns that have no names.
		if numbers := table.Where(first, table.IsFilled); len(numbers) == len(c.used)-1 && numbers.CountsUp() && numbers[0].Text == "0" {
			first.ClaimAll()
			c.Header, c.firstRow, c.unnamed = slices.Concat(make(table.Row, c.used[1]), numbers), c.firstRow+1, true
		}
	}
	if n := len(c.used); c.Header == nil && c.firstRow > 0 && n > 3 {
		// A header may name only the payoffs.
		above := rows[c.firstRow-1]
		if !above.Span(0, c.used[n/2]).Has(table.IsFilled) && table.IsFilled(above.Cell(c.used[n-1])) && table.IsFilled(above.Cell(c.used[n-2])) {
			c.Header = above
		}
	}
	if first := rows[c.firstRow]; c.Header != nil && len(c.Header)+1 == len(first) && c.Header.All(table.IsFilled) && first.All(table.IsFilled) &&
		!table.Column(rows[c.firstRow:], 0).HasRepeats() {
		// R leaves out the corner above its row names.
		c.Header.ClaimAll()
		c.Header = c.Header.Indented(1)
	}
	for k, name := range c.Header {
		if at, found := slices.BinarySearch(c.used, k); !found && table.IsPayoffName(name) {
			c.used = slices.Insert(c.used, at, k) // its empty cells will be reported
		}
	}
	c.numeric = append(c.numeric, make([]bool, len(c.Header))...)
}

// isNameRow reports whether r is a header by its words.
func isNameRow(r table.Row) bool {
	for _, last := range slices.Backward(r) {
		if table.IsFilled(last) {
			return !table.IsNumber(last) && 3*r.Count(table.IsPayoffName) >= r.Filled()
		}
	}
	return false
}

// typicalFill returns the most frequent number of filled cells in the rows that
// have a number, weighted so that a few short notes do not outvote a small table.
func typicalFill(rows []table.Row) int {
	weight, typical := map[int]int{}, 0
	for _, r := range rows {
		if r.Has(table.IsNumber) {
			n := r.Filled()
			if weight[n] += n; weight[n] > weight[typical] {
				typical = n
			}
		}
	}
	return typical
}

// holdsPayoffs reports whether r has more numbers than words in the numeric
// columns. A header such as "1, 2, Payoff 1, Payoff 2" does not.
func (c survey) holdsPayoffs(r table.Row) bool {
	balance := 0
	for k, entry := range r[:min(len(r), len(c.numeric))] {
		if c.numeric[k] && table.IsNumber(entry) {
			balance++
		} else if c.numeric[k] && table.IsFilled(entry) {
			balance--
		}
	}
	return balance > 0
}

// isProfile reports whether r, which has words where numbers are usual, is still
// a profile and no header. Two signs out of three decide: it has a number, it
// starts with the same word as one of the next rows, and a header stands above.
func (c survey) isProfile(r table.Row, rest []table.Row, belowHeader bool) bool {
	const next = 1000
	hasNumber := r.Has(table.IsNumber)
	if hasNumber == belowHeader || len(c.used) == 0 {
		return hasNumber && belowHeader
	}
	first := r.Cell(c.used[0])
	return !table.IsNumber(first) && slices.ContainsFunc(rest[:min(len(rest), next)], func(other table.Row) bool { return other.Cell(c.used[0]).Text == first.Text })
}

// names returns the header's names of some columns, or nil.
func (c survey) names(list []int) []string {
	if c.Header == nil || c.unnamed {
		return nil
	}
	return c.Header.Pick(list).Texts()
}

// heading returns the header's name of a column, which may be empty.
func (c survey) heading(k int) table.Cell {
	if c.Header == nil {
		return table.Cell{}
	}
	return c.Header.Cell(k)
}

// splitByHeading returns the columns that the header calls payoffs, and the others.
// Unless those are just half, they must hold numbers: a player may be called
// "Utility".
func (c survey) splitByHeading() (payoffs, others []int) {
	for _, needNumbers := range []bool{false, true} {
		payoffs, others = nil, nil
		for _, k := range c.used {
			if table.IsPayoffName(c.heading(k)) && (c.numeric[k] || !needNumbers) {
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

// strategiesAndPayoffs returns the columns of strategies, and as many of payoffs. It
// goes by the header where that is clear, and else takes the first half for
// strategies.
func (c survey) strategiesAndPayoffs(body []table.Row) (strategies, payoffs []int, ok bool) {
	payoffs, strategies = c.splitByHeading()
	half := c.used[len(c.used)/2:]
	// A header may call only some of the payoffs so.
	byPosition := len(payoffs) == 0 || len(payoffs) > len(strategies) || len(c.used)%2 == 0 && payoffs[0] >= half[0] && c.allNumeric(half)
	if !byPosition && c.pickStrategies(body, &strategies, payoffs) {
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

func (c survey) isNumeric(k int) bool       { return c.numeric[k] }
func (c survey) allNumeric(list []int) bool { return table.Count(list, c.isNumeric) == len(list) }

// pickStrategies cuts the candidates down to one column of strategies for each column
// of payoffs, if it can tell which.
func (c survey) pickStrategies(body []table.Row, candidates *[]int, payoffs []int) bool {
	if len(*candidates) == len(payoffs) {
		return true
	}
	var kept []int
	for k, own := range lexicon.MatchNames(c.names(*candidates), c.names(payoffs)) {
		if own >= 0 {
			kept = append(kept, (*candidates)[k])
		}
	}
	if len(kept) != len(payoffs) {
		// Sums and notes usually stand after the payoffs.
		kept = slices.DeleteFunc(slices.Clone(*candidates), func(k int) bool { return k > payoffs[len(payoffs)-1] })
		if len(kept) > len(payoffs) && table.Column(body, kept[0]).CountsUp() {
			kept = kept[1:]
		}
	}
	*candidates = kept
	return len(kept) == len(payoffs)
}

// withoutExtras returns the used columns but for notes after the payoffs, and row
// numbers or a sum that leave an odd number.
func (c survey) withoutExtras(body []table.Row) []int {
	used := c.used
	if n := len(used) / 2; len(used) == 2*n && c.allNumeric(used[:n]) && !slices.ContainsFunc(used[n:], c.isNumeric) {
		return used // the payoffs come first
	}
	for len(used) > 0 && !c.numeric[used[len(used)-1]] {
		used = used[:len(used)-1]
	}
	switch last := len(used) - 1; {
	case len(used)%2 == 0:
	case table.Column(body, used[0]).CountsUp():
		return used[1:]
	case last >= 4 && addsUp(body, used[last/2:last], used[last]):
		return used[:last]
	}
	return used
}

// addsUp reports whether one column is the sum of some others in every row.
func addsUp(body []table.Row, terms []int, total int) bool {
	return !slices.ContainsFunc(body, func(r table.Row) bool { return !r.Pick(terms).HasAggregate(table.Sum, r.Cell(total)) })
}
