package long

import (
	"iter"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// This file reads a table too long to be stored as cells. Its first rows show what the
// columns mean, and the others only have to be like those.

// ReadOn is [Reading.Read] for a table that has more rows than l has surveyed. Their cells are
// not classified, and may be reused. It returns no game and no error if the first rows
// do not settle the meaning of the columns.
func (l *Reading) ReadOn(in *input.File, more iter.Seq[table.Row]) (*game.Game, error) {
	if l.firstRow+len(l.body) < len(l.Rows) || l.Spaced && (len(l.Header) > len(l.body[0]) || len(l.totals) > 0) {
		return nil, nil // a footnote ends the first rows, or spaces may have shifted cells
	}
	layout := l.findRoles(in)
	if in.Err != nil || len(layout.payoffs) != len(layout.strategies) {
		return nil, nil
	}
	l.checkRowsAbove(in)
	t := l.gather(in, layout)
	read, last := slices.Concat(layout.strategies, layout.payoffs), l.body[len(l.body)-1]
	// Other columns are ignored with a warning if they have a name, and as row numbers if they come first.
	known, firstRead, innermost := slices.Concat(l.used, l.totals, []int{l.IndexColumn}), slices.Min(read), slices.Max(layout.strategies)
	var note table.Cell
	for r := range more {
		if r.Filled() < len(l.used) && isNote(r.Classified(), len(l.used)) {
			note = r.First(table.IsFilled)
			continue
		}
		if table.IsFilled(note) {
			in.Failf(note.At, "%s stands between the profiles; a note can stand only above or below them", input.Quote(note.Text))
		}
		for k, c := range r {
			switch {
			case slices.Contains(layout.payoffs, k): // words take long to classify
				r[k].Kind = table.KindOf(c.Text)
			case !table.IsFilled(c), slices.Contains(read, k):
			case !slices.Contains(known, k) || !table.IsFilled(l.heading(k)) && (k > firstRead || !table.IsFilled(last.Cell(k))):
				in.Failf(c.At, "%s stands in a column that holds neither strategies nor payoffs; if a number has a comma in it, put it in quotes", input.Quote(c.Text))
			}
		}
		if addRow(in, t, r, layout.strategies, layout.payoffs, innermost); in.Err != nil {
			break
		}
	}
	return l.finish(in, layout, t)
}
