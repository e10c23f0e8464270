package gamefile

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
)

// This file reads a longTable.

// A longLayout gives the columns their roles.
type longLayout struct {
	strategies, payoffs []int
	owner               int // the column that says whose payoff a row gives, or -1
}

// layout finds the roles of the columns.
func (l *longTable) layout(p *parser) (longLayout, error) {
	if one, ok := l.onePayoff(p.opts.Matrix != ""); ok {
		return one, nil
	}
	strategies, payoffs, ok := l.roles(l.body)
	if !ok {
		return longLayout{}, p.errorf(l.start(), "a table of profiles needs a column of strategies for each player and then a column of payoffs for each, "+
			"but this one has %d columns, %d of them numbers", len(l.used), count(l.used, l.isNumeric))
	}
	if err := p.errorAt(l.start(), CheckShape(slices.Repeat([]int{1}, len(strategies)))); err != nil {
		return longLayout{}, err
	}
	layout := longLayout{strategies, payoffs, -1}
	if l.header == nil || l.unnamed || l.isOwn {
		return layout, nil
	}
	players, names := l.names(strategies), l.names(payoffs)
	order, known := ownerOrder(names, players)
	if ranks := rankOrder(players); slices.Max(matchNames(players, names)) < 0 && ranks != nil && !slices.IsSorted(ranks) && rankOrder(names) != nil {
		p.warnf(l.header[payoffs[order[0]]].at, "%s is read as the payoff of %s, whose strategies come first", quote(names[order[0]]), quote(players[0]))
	}
	if named, _ := l.split(); len(named) == 1 && len(payoffs) == 2 && !known && slices.Contains(payoffs, named[0]) && p.opts.Layout != Long {
		other := l.header.cell(payoffs[0] + payoffs[1] - named[0])
		p.warnf(other.at, "the column %s is read as payoffs too; --layout long confirms that", quote(other.text))
	}
	layout.payoffs = nil
	for _, k := range order {
		layout.payoffs = append(layout.payoffs, payoffs[k])
	}
	return layout, nil
}

// onePayoff returns the layout of a table with one payoff in a row: that of the
// player whom another column names, or else that of the first of two.
func (l *longTable) onePayoff(wantsMatrix bool) (longLayout, bool) {
	if l.isOwn || len(l.used) < 3 {
		return longLayout{}, false
	}
	payoffs, keys := l.split()
	if last := len(l.used) - 1; len(payoffs) == 0 && l.numeric[l.used[last]] {
		payoffs, keys = l.used[last:], l.used[:last]
	} else if len(payoffs) != 1 {
		return longLayout{}, false
	}
	// Notes may follow the payoff.
	before := where(keys, func(k int) bool { return k <= payoffs[0] })
	for _, candidates := range [][]int{keys, before} {
		for at := 0; at < len(candidates) && len(candidates) > 2 && len(candidates) <= MaxPlayers; at++ {
			if others := slices.Delete(slices.Clone(candidates), at, at+1); (slices.Max(others) < payoffs[0] || payoffs[0] == l.used[0]) && l.namesOwners(candidates[at], others) {
				return longLayout{others, payoffs, candidates[at]}, true
			}
		}
	}
	if len(keys) == 2 && len(before) != 1 || len(before) == 2 && (wantsMatrix || !l.numeric[keys[2]]) {
		return longLayout{keys[:2], payoffs, -1}, true
	}
	return longLayout{}, false
}

// namesOwners reports whether a column names the players whose strategies are in
// the others.
func (l *longTable) namesOwners(k int, others []int) bool {
	var values []string
	for _, r := range l.body {
		if text := r.cell(k).text; text != "" && len(values) <= len(others) && !slices.Contains(values, text) {
			values = append(values, text)
		}
	}
	if playerWords.spells(l.heading(k).text) && len(l.used) == len(others)+2 && l.namesPayoffs && len(values) > len(others) {
		return true // one of them is misspelt, which reading will show
	}
	if len(values) != len(others) {
		return false
	}
	// Beside "Player" there may be an "Opponent", and then a second payoff.
	named, _ := l.split()
	headed := ownerWords.spells(l.heading(k).text) && (len(named) == 1 || valueWords.spells(l.heading(l.used[len(l.used)-1]).text))
	// Numbers would match the 1 and 2 in names such as s1 and s2.
	mentions := l.header != nil && !l.unnamed && !l.numeric[k] && slices.Min(matchNames(l.names(others), values)) >= 0
	return headed || (namesOwners(values) || mentions) && (len(named) == 1 || len(others) > 2 || !l.numeric[others[1]] || valueWords.spells(l.heading(l.used[len(l.used)-1]).text))
}

// read reads the table as a row for each profile.
func (l *longTable) read(p *parser) (*game.Game, error) {
	if l.spaced && len(l.header) > len(l.body[0]) && l.header.has(isPayoffName) {
		return nil, p.errorf(l.header[0].at, "this header has %d words for %d columns; separate the cells with tabs or commas", len(l.header), len(l.body[0]))
	}
	l.header.claimAll()
	for _, r := range l.rows[:l.firstRow] {
		if c := r.first(isPayoff); r.filled() >= max(3, len(l.used)) && isFilled(c) && !c.claimed {
			return nil, p.errorf(c.at, "this row looks like a profile, but a later one like the header; check the rows up to line %d", p.placeOf(l.start()).Line)
		}
	}
	layout, err := l.layout(p)
	if err != nil {
		return nil, err
	}
	keys := layout.strategies
	if layout.owner >= 0 {
		keys = append(slices.Clone(keys), layout.owner)
	}
	if n := len(l.body); n > 4 && l.body[n-1].span(0, slices.Max(keys)+1).filled() == 1 && summaryOf(l.body[n-1].first(isFilled).text) != nil && isFilled(l.body[n-1][0]) {
		p.warnf(l.body[n-1][0].at, "the row %s is no profile and is ignored", quote(l.body[n-1][0].text))
		l.body[n-1].claimAll()
		l.body = l.body[:n-1]
	}
	if len(l.body) > MaxPayoffs/len(layout.payoffs) {
		return nil, p.errorAt(l.body[MaxPayoffs/len(layout.payoffs)][0].at, errTooManyPayoffs)
	}
	if err := l.checkOtherColumns(p, slices.Concat(keys, layout.payoffs)); err != nil {
		return nil, err
	}
	t := profileTable{players: len(keys), strategies: make([]token, 0, len(keys)*len(l.body)), payoffs: make([]token, 0, len(layout.payoffs)*len(l.body))}
	innermost := slices.Max(keys)
	for _, r := range l.body {
		if l.spaced && len(l.aside) > 0 && len(r) != len(l.body[0]) {
			return nil, p.errorf(r[0].at, "this row has %d cells, but the first has %d", len(r), len(l.body[0]))
		}
		if err := p.addRow(&t, r, keys, layout.payoffs, innermost); err != nil {
			return nil, err
		}
	}
	x, err := p.indexProfiles(t, l.usual)
	if err == nil {
		err = p.account(l.table)
	}
	if err != nil {
		return nil, err
	}
	l.complete, l.inOrder = !slices.Contains(x.shape, 1), x.inOrder()
	return l.game(p, layout, x)
}

// game makes the game of a complete table.
func (l *longTable) game(p *parser, layout longLayout, x profileIndex) (*game.Game, error) {
	n, names := len(layout.strategies), l.names(layout.strategies)
	o := outline{shape: x.shape[:n], names: names, labels: x.labels[:n]}
	if layout.owner >= 0 {
		owners := x.labels[n]
		order, known := ownerOrder(owners, names)
		if len(owners) != n {
			return nil, p.errorf(l.start(), "%d players have strategies, but %d have payoffs", n, len(owners))
		}
		if !known && p.opts.Layout != Long {
			p.warnf(l.body[0].cell(layout.owner).at, "%s is read as the player whose strategies come first; --layout long confirms that", quote(owners[order[0]]))
		}
		profiles := product(o.shape)
		return p.build(o, func(player, profile int) *big.Rat { return x.payoff(0, profile+order[player]*profiles) })
	}
	if n == 2 {
		l.listsOwners = slices.ContainsFunc(x.labels, namesOwners)
		bothPayoffs := len(layout.payoffs) == 2 && !slices.ContainsFunc(l.names(layout.payoffs), namesOwner)
		strategies := namesStrategies(x.labels[0]) && namesStrategies(x.labels[1]) && !namesStrategies(l.names(layout.payoffs))
		l.headerLikeGrid = bothPayoffs && !strategies && slices.Contains(o.shape, 2) && (slices.Equal(names, []string{"", ""}) ||
			slices.ContainsFunc(names, playerWords.spells) && slices.ContainsFunc(names, func(name string) bool { return isCorner(name) && !playerWords.occursIn(name) }))
	}
	if len(layout.payoffs) == n {
		return p.build(o, x.payoff)
	}
	if heading := l.heading(layout.payoffs[0]); namesSecondPlayer(heading.text, names) {
		return nil, p.errorf(heading.at, "%s has the second player's payoffs, but one column of payoffs must be the first player's", quote(heading.text))
	}
	return l.completeMatrix(p, o, x)
}

// completeMatrix makes the game of a table that has only the first player's payoffs.
func (l *longTable) completeMatrix(p *parser, o outline, x profileIndex) (*game.Game, error) {
	rows, columns := x.labels[0], x.labels[1]
	if p.opts.Matrix != Symmetric || !slices.Equal(slices.Sorted(slices.Values(rows)), slices.Sorted(slices.Values(columns))) {
		values := make([]big.Rat, len(x.rowOf))
		for profile := range values {
			values[lastFastest(x.shape, profile)].Set(x.payoff(0, profile))
		}
		return p.fromMatrix(l.start(), o, values)
	}
	// The two players have the same strategies, which may first appear in different orders.
	p.singleMatrix = true
	rowOf, columnOf := map[string]int{}, map[string]int{}
	for s := range rows {
		rowOf[rows[s]], columnOf[columns[s]] = s, s
	}
	return p.build(o, func(player, profile int) *big.Rat {
		if player == 1 {
			profile = rowOf[columns[profile/len(rows)]] + len(rows)*columnOf[rows[profile%len(rows)]]
		}
		return x.payoff(0, profile)
	})
}

// checkOtherColumns claims the columns that are not read, and warns of those that
// are more than row numbers. One that has no name and only stray numbers is an
// error: a comma in a number has shifted the row.
func (l *longTable) checkOtherColumns(p *parser, read []int) error {
	for _, k := range slices.Concat(l.used, l.aside, []int{l.index}) {
		if k < 0 || slices.Contains(read, k) {
			continue
		}
		cells, name := column(l.body, k), l.heading(k)
		switch {
		case isFilled(name):
			p.warnf(name.at, "the column %s holds neither strategies nor payoffs and is ignored", quote(name.text))
		case k == l.index || k < slices.Min(read) && cells.counts():
		case k > slices.Max(read) && cells.has(isNumber) && !addsUp(l.body, read[len(read)/2:], k):
			c := cells.first(isNumber)
			return p.errorf(c.at, "%s stands after the last payoff; if a number has a comma in it, put it in quotes", quote(c.text))
		default:
			c := cells.first(isFilled)
			p.warnf(c.at, "the column with %s holds neither strategies nor payoffs and is ignored", quote(c.text))
		}
		for _, r := range l.body {
			r.claim(k)
		}
	}
	return nil
}

// addRow appends a row's cells. Empty strategies at its start repeat those above,
// as merged cells do, but not in the innermost column.
func (p *parser) addRow(t *profileTable, r row, strategies, payoffs []int, innermost int) error {
	for i, k := range strategies {
		label := r.claim(k)
		if label.text == "" && len(t.strategies) >= t.players && k != innermost && !r.span(slices.Min(strategies), k).has(isFilled) {
			label.text = t.strategies[len(t.strategies)-t.players].text
		}
		if label.text == "" {
			return p.errorf(label.at, "the strategy of player %d is missing: its cell is empty", i+1)
		}
		if label.kind == unsavedCell {
			return p.notAPayoff(label)
		}
		t.strategies = append(t.strategies, label.token())
	}
	for i, k := range payoffs {
		payoff := r.claim(k)
		if payoff.text == "" {
			return p.errorf(payoff.at, "the payoff of player %d is missing: its cell is empty", i+1)
		}
		if !isNumber(payoff) {
			return p.notAPayoff(payoff)
		}
		t.payoffs = append(t.payoffs, unmarked(payoff).token())
	}
	return nil
}
