package counted

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/headcount"
)

// A tableReader reads a table with a row for each head count.
//
// Its counts include the player who gets a payoff, unless the header says otherwise. The same
// numbers would be another game if they did not. Only the empty cells of strategies that nobody
// plays tell the two apart, so those must be there unless --layout vouches for the table.
type tableReader struct {
	*input.File
	*Header
	body    []table.Row
	roles   []headcount.Role
	columns [][]strategyColumns // by role
	others  bool                // the counts are of the other players
	warned  bool                // of a payoff that nobody gets
}

// unnamedRole is the name of the only role, if the header gives none.
const unnamedRole = "Player"

const rolesHint = `with several roles, headings name the role too, as in "Count buyers: Bid" and "Payoff buyers: Bid"`

// ReadTable reads a table with the header that [FindHeader] gives, which may be nil.
func ReadTable(in *input.File, t *table.Table, h *Header) error {
	if h == nil {
		return in.Errorf(input.Nowhere, `a table of head counts needs a header that names each strategy twice, as in "Count Enter" and "Payoff Enter"`)
	}
	err := (&tableReader{File: in, Header: h}).read(t.UnclaimedCopy())
	if table.IsFilled(h.stray) {
		return input.WithHint(err, "the heading "+input.Quote(h.stray.Text)+" matches no column of payoffs")
	}
	return err
}

func (r *tableReader) read(t *table.Table) error {
	in := r.File
	r.findBody(t)
	if r.groupByRole(); in.Err != nil {
		return in.Err
	}
	r.checkColumns()
	for role := 0; role < len(r.roles) && in.Err == nil; role++ {
		r.roles[role].Players = r.findPlayers(role)
	}
	c := newCollector(in, r.At(), r.roles)
	if r.roles[0].Name == unnamedRole && len(r.strategies) > 3 {
		c.missingHint = "; " + rolesHint
	}
	for k := 0; k < len(r.body) && in.Err == nil; k++ {
		r.readRow(c, r.body[k])
	}
	if in.Err != nil {
		return in.Err
	}
	table.CheckUnclaimed(in, t)
	return c.finish("", "", t.UsualMark)
}

// findBody takes the rows below the header that have a number in one of its columns.
func (r *tableReader) findBody(t *table.Table) {
	if t.Commented == nil {
		t.Rows[r.below-1].ClaimAll()
	}
	r.body = table.Where(t.Rows[r.below:], func(row table.Row) bool {
		return table.IsPayoff(row.Cell(r.unnamed)) || slices.ContainsFunc(r.strategies, func(s strategyColumns) bool {
			return table.IsPayoff(row.Cell(s.count)) || table.IsPayoff(row.Cell(s.payoff))
		})
	})
	if len(r.body) == 0 {
		r.Failf(r.At(), "there are no head counts below this header")
	}
}

// groupByRole makes the roles, but for their numbers of players.
func (r *tableReader) groupByRole() {
	hasRoles := strings.Contains(r.strategies[0].label, table.RoleSeparator)
	for _, s := range r.strategies {
		heading := r.cells[s.payoff]
		name, strategy, found := strings.Cut(s.label, table.RoleSeparator)
		if found != hasRoles {
			r.Failf(heading.At, "either all headings name a role before a colon, or none does; %s differs from the first", input.Quote(heading.Text))
		} else if !found {
			name, strategy = unnamedRole, s.label
		}
		role := slices.IndexFunc(r.roles, func(role headcount.Role) bool { return role.Name == name })
		if role < 0 {
			role, r.roles, r.columns = len(r.roles), append(r.roles, headcount.Role{Name: name}), append(r.columns, nil)
		}
		if slices.Contains(r.roles[role].Strategies, strategy) {
			r.Failf(heading.At, "two columns give the payoffs of %s; %s", input.Quote(s.label), rolesHint)
		}
		r.roles[role].Strategies, r.columns[role] = append(r.roles[role].Strategies, strategy), append(r.columns[role], s)
	}
}

func hasCount(s strategyColumns) bool { return s.count != noColumn }

// checkColumns sees to it that the counts of all strategies are given or implied, and are of one kind.
func (r *tableReader) checkColumns() {
	if table.IsFilled(r.twice) {
		r.Failf(r.twice.At, "%s counts a strategy that another column counts too", input.Quote(r.twice.Text))
	}
	if r.unnamed != noColumn {
		r.placeUnnamed()
	}
	r.others = slices.ContainsFunc(r.strategies, func(s strategyColumns) bool { return s.others })
	for _, own := range r.columns {
		implied := len(own) == 2 && slices.ContainsFunc(own, hasCount)
		for _, s := range own {
			switch {
			case !hasCount(s) && !implied:
				r.Failf(r.cells[s.payoff].At, "no column counts the players of %s; add one with the heading %s", input.Quote(s.label), input.Quote(table.CountPrefix+s.label))
			case hasCount(s) && s.others != r.others:
				r.Failf(r.cells[s.count].At, "%s counts all players, but another heading counts only the others", input.Quote(r.cells[s.count].Text))
			case s.others && len(r.roles) > 1:
				r.Failf(r.cells[s.count].At, "with several roles, the counts must be of all players, and not of the others")
			}
		}
	}
}

// placeUnnamed gives the only column of counts to the strategy that has no payoff where it is 0.
func (r *tableReader) placeUnnamed() {
	heading, own := r.cells[r.unnamed], r.columns[0]
	k := slices.IndexFunc(r.body, func(row table.Row) bool { return row.Cell(r.unnamed).Text == "0" })
	if k >= 0 && len(own) == 2 && !otherWords.OccursIn(heading.Text) {
		for s := range own {
			if isBlank(r.body[k].Cell(own[s].payoff)) && !isBlank(r.body[k].Cell(own[1-s].payoff)) {
				own[s].count = r.unnamed
				return
			}
		}
	}
	r.Failf(heading.At, "%s does not say whom it counts; write %s for all who play that strategy, or %s for all but the one who gets the payoff",
		input.Quote(heading.Text), input.Quote(table.CountPrefix+own[0].label), input.Quote("Others "+own[0].label))
}

// isBlank reports whether a cell is empty, or has a dash or another sign for that.
func isBlank(c table.Cell) bool {
	const signs lexicon.Vocabulary = " na n/a n.a. #n/a nan null none . "
	return !table.IsPayoff(c) && (strings.Trim(number.PlainSymbols(c.Text), "- ") == "" || signs.Has(strings.ToLower(c.Text)))
}

// count reads a cell of counts, in which a blank is 0.
func (r *tableReader) count(c table.Cell) int {
	if isBlank(c) {
		return 0
	}
	return readCount(r.File, c.Token())
}

// findPlayers returns the size of a role: what its counts add up to in most rows or, with one
// column for two strategies, the largest count.
func (r *tableReader) findPlayers(role int) (players int) {
	implied := table.Count(r.columns[role], hasCount) < len(r.columns[role])
	votes := map[int]int{}
	for _, row := range r.body {
		total := 0
		for _, s := range r.columns[role] {
			total += r.count(row.Cell(s.count))
		}
		if votes[total]++; implied && total > players || !implied && votes[total] > votes[players] {
			players = total
		}
	}
	if !r.others {
		return players
	}
	if implied {
		r.Warnf(r.At(), "the counts of the other players go up to %d, so this is read as a game of %d players", players, players+1)
	}
	return players + 1
}

// readCounts returns the counts in a row, which add up unless the file has a fault.
func (r *tableReader) readCounts(row table.Row) headcount.Counts {
	counts := noCounts(r.roles)
	for role, own := range r.columns {
		want := r.roles[role].Players
		if r.others {
			want--
		}
		for s := range own {
			counts[role][s] = r.count(row.Claim(own[s].count))
		}
		total := sum(counts[role])
		if s := slices.IndexFunc(own, func(s strategyColumns) bool { return !hasCount(s) }); s >= 0 {
			counts[role][s] = want - total
		} else if total != want {
			whose := ""
			if len(r.roles) > 1 {
				whose = " of the role " + input.Quote(r.roles[role].Name)
			}
			r.Failf(row.Cell(own[0].count).At, "the counts%s add up to %d in this row, but to %d in another", whose, total, want)
		}
	}
	return counts
}

func (r *tableReader) readRow(c *collector, row table.Row) {
	counts := r.readCounts(row)
	for role, own := range r.columns {
		for s := 0; s < len(own) && r.Err == nil; s++ {
			if r.others {
				counts[role][s]++
			}
			switch cell := row.Claim(own[s].payoff); {
			case counts[role][s] == 0:
				r.checkUnplayed(cell, own[s].label)
			case isBlank(cell):
				r.Failf(cell.At, "the payoff is missing for %s", c.describe(counts, role, s))
			case !table.IsNumber(cell):
				table.NotAPayoff(r.File, cell)
			default:
				c.add(counts, role, s, table.Unmarked(cell).Token())
			}
			if r.others {
				counts[role][s]--
			}
		}
	}
}

// checkUnplayed looks at the payoff of a strategy that nobody plays.
func (r *tableReader) checkUnplayed(c table.Cell, label string) {
	switch {
	case isBlank(c):
	case !table.IsNumber(c):
		table.NotAPayoff(r.File, c)
	case r.Options.Layout != input.HeadCounts:
		r.Failf(c.At, "nobody plays %s in this row if the largest count is that of all players, yet it has a payoff. "+
			"If the counts leave out the player who gets the payoff, say so in their headings, as in %s; "+
			"if they are of all players, empty this cell or add --layout %s", input.Quote(label), input.Quote("Others "+r.firstCounted()), input.HeadCounts)
	case c.Text != "0" && !r.warned:
		r.warned = true
		r.Warnf(c.At, "nobody plays %s in this row, so this payoff and any like it are ignored", input.Quote(label))
	}
}

// firstCounted returns the label of the first strategy that has a column of counts.
func (r *tableReader) firstCounted() string {
	return r.columns[0][slices.IndexFunc(r.columns[0], hasCount)].label
}
