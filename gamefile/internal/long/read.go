package long

import (
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// roles says which columns hold what.
type roles struct {
	strategies, payoffs []int
	owner               int // the column that says whose payoff a row gives, or -1
}

// keys returns the columns that tell the rows apart.
func (r roles) keys() []int {
	if r.owner < 0 {
		return r.strategies
	}
	return append(slices.Clone(r.strategies), r.owner)
}

// findRoles finds the roles of the columns.
func (l *Reading) findRoles(in *input.File) roles {
	if one, ok := l.onePayoff(in.Options.Matrix != ""); ok {
		return one
	}
	strategies, payoffs, ok := l.strategiesAndPayoffs(l.body)
	if !ok {
		in.Failf(l.Start(), "a table of profiles needs a column of strategies for each player and then a column of payoffs for each, "+
			"but this one has %d columns, %d of them numbers", len(l.used), table.Count(l.used, l.isNumeric))
		return roles{}
	}
	in.Fail(l.Start(), input.CheckShape(slices.Repeat([]int{1}, len(strategies))))
	layout := roles{strategies, payoffs, -1}
	if l.Header == nil || l.unnamed || l.HasOwnHeader || in.Err != nil {
		return layout
	}
	players, names := l.names(strategies), l.names(payoffs)
	order, known := lexicon.OwnerOrder(names, players)
	if ranks := lexicon.RankOrder(players); slices.Max(lexicon.MatchNames(players, names)) < 0 && ranks != nil && !slices.IsSorted(ranks) && lexicon.RankOrder(names) != nil {
		in.Warnf(l.Header[payoffs[order[0]]].At, "%s is read as the payoff of %s, whose strategies come first", input.Quote(names[order[0]]), input.Quote(players[0]))
	}
	if named, _ := l.splitByHeading(); len(named) == 1 && len(payoffs) == 2 && !known && slices.Contains(payoffs, named[0]) && in.Options.Layout != input.Long {
		other := l.Header.Cell(payoffs[0] + payoffs[1] - named[0])
		in.Warnf(other.At, "the column %s is read as payoffs too; --layout long confirms that", input.Quote(other.Text))
	}
	layout.payoffs = nil
	for _, k := range order {
		layout.payoffs = append(layout.payoffs, payoffs[k])
	}
	return layout
}

// onePayoff returns the roles in a table with one payoff in a row: that of the
// player whom another column names, or else that of the first of two.
func (l *Reading) onePayoff(wantsMatrix bool) (roles, bool) {
	if l.HasOwnHeader || len(l.used) < 3 {
		return roles{}, false
	}
	payoffs, keys := l.splitByHeading()
	if last := len(l.used) - 1; len(payoffs) == 0 && l.numeric[l.used[last]] {
		payoffs, keys = l.used[last:], l.used[:last]
	} else if len(payoffs) != 1 {
		return roles{}, false
	}
	// Notes may follow the payoff.
	before := table.Where(keys, func(k int) bool { return k <= payoffs[0] })
	for _, candidates := range [][]int{keys, before} {
		for at := 0; at < len(candidates) && len(candidates) > 2 && len(candidates) <= input.MaxPlayers; at++ {
			if others := slices.Delete(slices.Clone(candidates), at, at+1); (slices.Max(others) < payoffs[0] || payoffs[0] == l.used[0]) && l.namesOwners(candidates[at], others) {
				return roles{others, payoffs, candidates[at]}, true
			}
		}
	}
	if len(keys) == 2 && len(before) != 1 || len(before) == 2 && (wantsMatrix || !l.numeric[keys[2]]) {
		return roles{keys[:2], payoffs, -1}, true
	}
	return roles{}, false
}

// namesOwners reports whether a column names the players whose strategies are in
// the others.
func (l *Reading) namesOwners(k int, others []int) bool {
	var values []string
	for _, r := range l.body {
		if text := r.Cell(k).Text; text != "" && len(values) <= len(others) && !slices.Contains(values, text) {
			values = append(values, text)
		}
	}
	if lexicon.PlayerWords.Matches(l.heading(k).Text) && len(l.used) == len(others)+2 && l.NamesPayoffs && len(values) > len(others) {
		return true // one of them is misspelt, which reading will show
	}
	if len(values) != len(others) {
		return false
	}
	// Beside "Player" there may be an "Opponent", and then a second payoff.
	named, _ := l.splitByHeading()
	headed := lexicon.OwnerWords.Matches(l.heading(k).Text) && (len(named) == 1 || lexicon.ValueWords.Matches(l.heading(l.used[len(l.used)-1]).Text))
	// Numbers would match the 1 and 2 in names such as s1 and s2.
	mentions := l.Header != nil && !l.unnamed && !l.numeric[k] && slices.Min(lexicon.MatchNames(l.names(others), values)) >= 0
	return headed || (lexicon.NamesOwners(values) || mentions) && (len(named) == 1 || len(others) > 2 || !l.numeric[others[1]] || lexicon.ValueWords.Matches(l.heading(l.used[len(l.used)-1]).Text))
}

// Read reads the table as a row for each profile.
func (l *Reading) Read(in *input.File) (*game.Game, error) {
	if l.Spaced && len(l.Header) > len(l.body[0]) && l.Header.Has(table.IsPayoffName) {
		return nil, in.Errorf(l.Header[0].At, "this header has %d words for %d columns; separate the cells with tabs or commas", len(l.Header), len(l.body[0]))
	}
	l.checkRowsAbove(in)
	layout := l.findRoles(in)
	if in.Err != nil {
		return nil, in.Err
	}
	if n := len(l.body); n > 4 && l.body[n-1].Span(0, slices.Max(layout.keys())+1).Filled() == 1 && table.SummaryOf(l.body[n-1].First(table.IsFilled).Text) != nil && table.IsFilled(l.body[n-1][0]) {
		in.Warnf(l.body[n-1][0].At, "the row %s is no profile and is ignored", input.Quote(l.body[n-1][0].Text))
		l.body[n-1].ClaimAll()
		l.body = l.body[:n-1]
	}
	return l.finish(in, layout, l.gather(in, layout))
}

// checkRowsAbove claims the header, and refuses a profile above the first.
func (l *Reading) checkRowsAbove(in *input.File) {
	l.Header.ClaimAll()
	for _, r := range l.Rows[:l.firstRow] {
		if c := r.First(table.IsPayoff); r.Filled() >= max(3, len(l.used)) && table.IsFilled(c) && !c.Claimed {
			in.Failf(c.At, "this row looks like a profile, but a later one like the header; check the rows up to line %d", in.PlaceOf(l.Start()).Line)
			return
		}
	}
}

// gather returns the strategies and payoffs in the body, up to the first fault.
func (l *Reading) gather(in *input.File, layout roles) *assemble.ProfileTable {
	keys := layout.keys()
	l.checkOtherColumns(in, slices.Concat(keys, layout.payoffs))
	t, innermost := assemble.NewProfileTable(in, len(keys)), slices.Max(keys)
	for _, r := range l.body {
		if l.Spaced && len(l.totals) > 0 && len(r) != len(l.body[0]) {
			in.Failf(r[0].At, "this row has %d cells, but the first has %d", len(r), len(l.body[0]))
		}
		if addRow(in, t, r, keys, layout.payoffs, innermost); in.Err != nil {
			break
		}
	}
	return t
}

// finish checks that the rows are complete, and makes their game.
func (l *Reading) finish(in *input.File, layout roles, t *assemble.ProfileTable) (*game.Game, error) {
	if in.Err != nil {
		return nil, in.Err
	}
	x := assemble.IndexProfiles(in, t, l.UsualMark)
	if table.CheckUnclaimed(in, l.Table); in.Err != nil {
		return nil, in.Err
	}
	l.Complete, l.InOrder = !slices.Contains(x.Shape, 1), x.InOrder()
	return l.game(in, layout, x)
}

// game makes the game of a complete table.
func (l *Reading) game(in *input.File, layout roles, x assemble.ProfileIndex) (*game.Game, error) {
	n, names := len(layout.strategies), l.names(layout.strategies)
	o := assemble.Outline{Shape: x.Shape[:n], Names: names, Labels: x.Labels[:n]}
	if layout.owner >= 0 {
		owners := x.Labels[n]
		order, known := lexicon.OwnerOrder(owners, names)
		if len(owners) != n {
			return nil, in.Errorf(l.Start(), "%d players have strategies, but %d have payoffs", n, len(owners))
		}
		if !known && in.Options.Layout != input.Long {
			in.Warnf(l.body[0].Cell(layout.owner).At, "%s is read as the player whose strategies come first; --layout long confirms that", input.Quote(owners[order[0]]))
		}
		profiles := input.NumProfiles(o.Shape)
		return assemble.Game(in, o, func(player, profile int) game.Value { return x.Payoff(0, profile+order[player]*profiles) })
	}
	if n == 2 {
		l.ListsOwners = slices.ContainsFunc(x.Labels, lexicon.NamesOwners)
		bothPayoffs := len(layout.payoffs) == 2 && !slices.ContainsFunc(l.names(layout.payoffs), lexicon.NamesOwner)
		strategies := lexicon.NamesStrategies(x.Labels[0]) && lexicon.NamesStrategies(x.Labels[1]) && !lexicon.NamesStrategies(l.names(layout.payoffs))
		l.HeaderLikeGrid = bothPayoffs && !strategies && slices.Contains(o.Shape, 2) && (slices.Equal(names, []string{"", ""}) ||
			slices.ContainsFunc(names, lexicon.PlayerWords.Matches) && slices.ContainsFunc(names, func(name string) bool { return table.IsCorner(name) && !lexicon.PlayerWords.OccursIn(name) }))
	}
	if len(layout.payoffs) == n {
		return assemble.Game(in, o, x.Payoff)
	}
	if heading := l.heading(layout.payoffs[0]); lexicon.NamesSecondPlayer(heading.Text, names) {
		return nil, in.Errorf(heading.At, "%s has the second player's payoffs, but one column of payoffs must be the first player's", input.Quote(heading.Text))
	}
	return l.completeMatrix(in, o, x)
}

// completeMatrix makes the game of a table that has only the first player's payoffs.
func (l *Reading) completeMatrix(in *input.File, o assemble.Outline, x assemble.ProfileIndex) (*game.Game, error) {
	rows, columns := x.Labels[0], x.Labels[1]
	if in.Options.Matrix != input.Symmetric || !slices.Equal(slices.Sorted(slices.Values(rows)), slices.Sorted(slices.Values(columns))) {
		values := new(game.Values)
		for k := range x.RowOf {
			values.Append(x.Payoff(0, k/len(columns)+k%len(columns)*len(rows)))
		}
		return assemble.FromMatrix(in, l.Start(), o, values)
	}
	// The two players have the same strategies, which may first appear in different orders.
	in.SingleMatrix = true
	rowOf, columnOf := map[string]int{}, map[string]int{}
	for s := range rows {
		rowOf[rows[s]], columnOf[columns[s]] = s, s
	}
	return assemble.Game(in, o, func(player, profile int) game.Value {
		if player == 1 {
			profile = rowOf[columns[profile/len(rows)]] + len(rows)*columnOf[rows[profile%len(rows)]]
		}
		return x.Payoff(0, profile)
	})
}

// checkOtherColumns claims the columns that are not read, and warns of those that
// are more than row numbers. One that has no name and only stray numbers is an
// error: a comma in a number has shifted the row.
func (l *Reading) checkOtherColumns(in *input.File, read []int) {
	for _, k := range slices.Concat(l.used, l.totals, []int{l.IndexColumn}) {
		if k < 0 || slices.Contains(read, k) {
			continue
		}
		cells, name := table.Column(l.body, k), l.heading(k)
		switch {
		case table.IsFilled(name):
			in.Warnf(name.At, "the column %s holds neither strategies nor payoffs and is ignored", input.Quote(name.Text))
		case k == l.IndexColumn || k < slices.Min(read) && cells.CountsUp():
		case k > slices.Max(read) && cells.Has(table.IsNumber) && !addsUp(l.body, read[len(read)/2:], k):
			c := cells.First(table.IsNumber)
			in.Failf(c.At, "%s stands after the last payoff; if a number has a comma in it, put it in quotes", input.Quote(c.Text))
		default:
			c := cells.First(table.IsFilled)
			in.Warnf(c.At, "the column with %s holds neither strategies nor payoffs and is ignored", input.Quote(c.Text))
		}
		for _, r := range l.body {
			r.Claim(k)
		}
	}
}

// addRow appends a row's cells. Empty strategies at its start repeat those above,
// as merged cells do, but not in the innermost column.
func addRow(in *input.File, t *assemble.ProfileTable, r table.Row, strategies, payoffs []int, innermost int) {
	for i, k := range strategies {
		label := r.Claim(k)
		if label.Text == "" && t.Strategies.Len() >= t.Players && k != innermost && !r.Span(slices.Min(strategies), k).Has(table.IsFilled) {
			label.Text = t.Strategies.At(t.Strategies.Len() - t.Players).Text
		}
		if label.Text == "" {
			in.Failf(label.At, "the strategy of player %d is missing: its cell is empty", i+1)
		}
		if label.Kind == table.UnsavedCell {
			table.NotAPayoff(in, label)
		}
		t.Strategies.Append(label.Token())
	}
	for i, k := range payoffs {
		payoff := r.Claim(k)
		if payoff.Text == "" {
			in.Failf(payoff.At, "the payoff of player %d is missing: its cell is empty", i+1)
		}
		if !table.IsNumber(payoff) {
			table.NotAPayoff(in, payoff)
		}
		t.Payoffs.Append(table.Unmarked(payoff).Token())
	}
	if t.Payoffs.Len() > input.MaxPayoffs {
		in.Fail(r[0].At, input.ErrTooManyPayoffs)
	}
}
