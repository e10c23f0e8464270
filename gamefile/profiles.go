package gamefile

import (
	"math/big"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// A profileTable has a row for each profile, in any order.
type profileTable struct {
	players             int
	names               []string
	strategies, payoffs []token // row by row, one for each player
}

// readProfiles reads a table with a row for each profile.
func (p *parser) readProfiles(t table, c columns) (*game.Game, error) {
	body := t.rows[c.firstRow:]
	strategies, payoffs, ok := c.roles(t)
	if !ok {
		return nil, p.errorf(body[0][0].at, "a table of profiles needs a column of strategies for each player and then a column of payoffs for each, "+
			"but this one has %d columns, %d of them numbers", len(c.used), len(slices.DeleteFunc(slices.Clone(c.numeric), func(b bool) bool { return !b })))
	}
	n := len(strategies)
	if err := p.checkShape(body[0][0].at, slices.Repeat([]int{1}, n)); err != nil {
		return nil, err
	}
	for len(body) > 1 && body[len(body)-1].filled() == 1 && body[len(body)-1].count(isNumber) == 0 {
		body = body[:len(body)-1] // a footnote
	}
	if len(body) > MaxPayoffs/n {
		return nil, p.tooManyPayoffs(body[MaxPayoffs/n][0].at)
	}
	if err := p.checkOtherColumns(body, c, slices.Concat(strategies, payoffs)); err != nil {
		return nil, err
	}
	table := profileTable{players: n, strategies: make([]token, 0, n*len(body)), payoffs: make([]token, 0, n*len(body))}
	for _, k := range strategies {
		if c.header != nil {
			table.names = append(table.names, norm.NFC.String(c.header.cell(k).text))
		}
	}
	for _, r := range body {
		if err := p.addRow(&table, r, strategies, payoffs); err != nil {
			return nil, err
		}
	}
	return p.fromProfiles(table, t.usual)
}

// checkOtherColumns warns of the columns that are not read. One that has no name
// and only stray numbers is an error: a comma in a number has shifted the row.
func (p *parser) checkOtherColumns(body []row, c columns, read []int) error {
	for _, k := range c.used {
		if slices.Contains(read, k) {
			continue
		}
		if c.header != nil && isFilled(c.header.cell(k)) {
			p.warnf(c.header[k].at, "the column %s holds neither strategies nor payoffs and is ignored", quote(c.header[k].text))
			continue
		}
		for _, r := range body {
			if k > slices.Max(read) && isNumber(r.cell(k)) {
				return p.errorf(r[k].at, "%s stands after the last payoff; if a number has a comma in it, put it in quotes", quote(r[k].text))
			}
		}
	}
	return nil
}

// addRow appends a row's cells. Empty strategies at its start repeat those
// above, as merged cells do.
func (p *parser) addRow(t *profileTable, r row, strategies, payoffs []int) error {
	repeats := len(t.strategies) >= t.players
	for i, k := range strategies {
		label := r.cell(k)
		if repeats = repeats && label.text == "" && i < t.players-1; repeats {
			label.text = t.strategies[len(t.strategies)-t.players].text
		}
		if label.text == "" {
			return p.errorf(label.at, "the strategy of player %d is missing: its cell is empty", i+1)
		}
		t.strategies = append(t.strategies, label)
	}
	for i, k := range payoffs {
		payoff := r.cell(k)
		if payoff.text == "" {
			return p.errorf(payoff.at, "the payoff of player %d is missing: its cell is empty", i+1)
		}
		t.payoffs = append(t.payoffs, payoff)
	}
	return nil
}

// A numbering gives each player's strategies numbers, in order of appearance.
type numbering struct {
	shape   []int
	labels  [][]string
	numbers []int // as profileTable.strategies
}

// number takes labels with the same key for one strategy, which gets the most
// frequent spelling.
func (t profileTable) number(key func(string) string) numbering {
	type usage struct{ strategy, uses int }
	n := numbering{make([]int, t.players), make([][]string, t.players), make([]int, len(t.strategies))}
	for i := range t.players {
		byLabel, byKey := map[string]*usage{}, map[string]int{}
		var labels []string
		for k := i; k < len(t.strategies); k += t.players {
			label := t.strategies[k].text
			own := byLabel[label]
			if own == nil {
				s, known := byKey[key(label)]
				if !known {
					s, labels = len(labels), append(labels, label)
					byKey[key(label)] = s
				}
				own = &usage{strategy: s}
				byLabel[label] = own
			}
			if own.uses++; own.uses > byLabel[labels[own.strategy]].uses {
				labels[own.strategy] = label
			}
			n.numbers[k] = own.strategy
		}
		for s, label := range labels {
			labels[s] = norm.NFC.String(label)
		}
		n.shape[i], n.labels[i] = len(labels), labels
	}
	return n
}

// profile returns the number of a row's profile.
func (n numbering) profile(row int) int {
	profile := 0
	for i, size := range slices.Backward(n.shape) {
		profile = profile*size + n.numbers[row*len(n.shape)+i]
	}
	return profile
}

// firstRows returns the first row of each profile, or -1 where it has none. It
// returns nil if the shape is past the limits.
func (n numbering) firstRows() []int {
	if CheckShape(n.shape) != nil {
		return nil
	}
	rows := slices.Repeat([]int{-1}, product(n.shape))
	for row := len(n.numbers)/len(n.shape) - 1; row >= 0; row-- {
		rows[n.profile(row)] = row
	}
	return rows
}

// fromProfiles makes the game. Labels that differ only in case are different
// strategies if the table is complete that way, and else the same.
func (p *parser) fromProfiles(t profileTable, usual DecimalMark) (*game.Game, error) {
	values, err := p.payoffs(t.payoffs, usual)
	if err != nil {
		return nil, err
	}
	n := t.number(norm.NFC.String)
	rowOf := n.firstRows()
	if rowOf == nil || slices.Contains(rowOf, -1) {
		n = t.number(foldStrategy)
		rowOf = n.firstRows()
	}
	if rowOf == nil {
		return nil, p.checkShape(t.strategies[0].at, n.shape)
	}
	for k := range values {
		row, player := k/t.players, k%t.players
		if first := rowOf[n.profile(row)]; first != row && values[k].Cmp(&values[first*t.players+player]) != 0 {
			return nil, p.errorf(t.payoffs[k].at, "the profile %s has other payoffs in row %d", n.describe(n.profile(row)),
				p.placeOf(t.payoffs[first*t.players].at).Line)
		}
	}
	if missing := slices.Index(rowOf, -1); missing >= 0 {
		return nil, p.missingRow(t, n, missing)
	}
	return p.build("", namePlayers(n.shape, t.names, n.labels), func(player, profile int) *big.Rat {
		return &values[rowOf[profile]*t.players+player]
	})
}

// foldStrategy is [fold] that also takes 2 and 2.0 for one strategy.
func foldStrategy(label string) string {
	if isNumeral(label) {
		if value, err := ParseNumber(label); err == nil {
			return value.RatString()
		}
	}
	return fold(label)
}

func (n numbering) describe(profile int) string {
	labels := make([]string, len(n.shape))
	for i, size := range n.shape {
		labels[i] = quote(n.labels[i][profile%size])
		profile /= size
	}
	return "(" + strings.Join(labels, ", ") + ")"
}

// missingRow reports a profile without a row. A strategy that is in one row only,
// where it should be in several, is the likely cause.
func (p *parser) missingRow(t profileTable, n numbering, missing int) error {
	for i, size := range n.shape {
		rows, last := make([]int, size), make([]int, size)
		for k := i; k < len(n.numbers); k += t.players {
			rows[n.numbers[k]]++
			last[n.numbers[k]] = k
		}
		if s := slices.Index(rows, 1); s >= 0 && slices.Max(rows) > 1 && size > 2 {
			return p.errorf(t.strategies[last[s]].at, "no row gives the profile %s; the strategy %s is in this row only, so check its spelling",
				n.describe(missing), quote(n.labels[i][s]))
		}
	}
	return p.errorf(t.strategies[len(t.strategies)-t.players].at, "the table ends here, and no row gives the profile %s; a %s game needs %d rows",
		n.describe(missing), shapes.Name(n.shape), product(n.shape))
}
