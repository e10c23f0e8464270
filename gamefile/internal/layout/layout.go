// Package layout decides what a free-form table means.
//
// A table can hold a game as a row for each profile (package long) or as grids
// (package grid). Each reading is tried on its own, and claims every cell to which
// it gives a meaning: a payoff, a label or a name. Of the cells that are left, plain
// text above or below the game is a title or a note. Anything else is ignored with a
// warning or, if it may be part of the game, makes the reading fail.
//
// A reading is plausible if there are several players and each has a choice. One
// plausible reading is the answer, and two are an error that names the option
// which settles it. An implausible one is taken only for want of another, with a
// warning.
//
// A table that has neither reading may be a row for each head count (package counted).
package layout

import (
	"iter"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/counted"
	"github.com/exnash/exnash/gamefile/internal/grid"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/long"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// Read reads the game in a table.
func Read(in *input.File, t *table.Table) (*game.Game, error) {
	if in.FreeForm = true; in.Err != nil {
		return nil, in.Err
	}
	g, err := profilesOrHeadCounts(in, t)
	// Whatever went wrong, a cell without a value is the likely cause.
	for k := 0; err != nil && k < len(t.Rows); k++ {
		if c := t.Rows[k].First(table.IsUnsaved); table.IsFilled(c) {
			in.Err = nil
			table.NotAPayoff(in, c)
			return nil, in.Err
		}
	}
	return g, err
}

// ReadOn reads a table as a row for each profile, given its first rows and the others as
// for [long.Reading.ReadOn]. It returns no game and no error if the table may mean something
// else, which only [Read] can weigh.
func ReadOn(in *input.File, first *table.Table, more iter.Seq[table.Row]) (*game.Game, error) {
	opts := in.Options
	if in.Err != nil || !first.HasPayoffs() || opts.Layout != input.Long && (opts.Layout != "" || opts.Labels != "" || opts.Matrix != "") {
		return nil, nil
	}
	if h := counted.FindHeader(first); h != nil && h.Sure && opts.Layout != input.Long {
		return nil, nil
	}
	in.FreeForm = true
	l := long.New(first, opts)
	declared := opts.Layout == input.Long || l.HasOwnHeader || l.NamesPayoffs
	if !declared && (l.Header == nil && !l.AllNumbers || l.MayBeGrid || l.HasGap()) {
		return nil, nil
	}
	g, err := l.ReadOn(in, more)
	switch {
	case g == nil && declared:
		return nil, err
	case g == nil || !l.Complete || g.NumPlayers() == 1 || !declared && (g.NumPlayers() == 2 || !l.InOrder):
		return nil, nil
	}
	return g, nil
}

const longOrGridHint = "this table can be a row for each profile or a grid; --layout long or --layout grid settles it"

func chooseReading(in *input.File, t *table.Table) (*game.Game, error) {
	if !t.HasPayoffs() {
		return nil, in.Errorf(input.Nowhere, "there are no payoffs here: this is no table of numbers, and no game in another known format")
	}
	readGrid := func(in *input.File) (*game.Game, error) { return grid.Read(in, []*table.Table{t}) }
	if in.Options.Layout.IsGrid() || t.Labels != "" || in.Options.Labels != "" && in.Options.Layout != input.Long {
		return readGrid(in)
	}
	l := long.New(t.UnclaimedCopy(), in.Options)
	asLong := assemble.Try(in, l.Read)
	switch {
	case in.Options.Layout == input.Long || l.HasOwnHeader:
		return assemble.Adopt(in, asLong)
	case l.NamesPayoffs:
		if asLong.Err == nil && !asLong.Plausible() {
			warnImplausible(&asLong, l.Start(), input.Long, true)
		}
		return assemble.Adopt(in, asLong)
	}
	asGrid := assemble.Try(in, readGrid)
	switch {
	case asLong.Plausible():
		return longOrGrid(in, l, asLong, asGrid)
	case asLong.SingleMatrix && l.Complete && !l.AllNumbers && !asGrid.Plausible():
		return assemble.Adopt(in, asLong)
	case asGrid.Plausible():
		if l.NumbersListProfiles {
			asGrid.Warnf(l.Start(), "this is read as a grid, but its first columns look like strategies; --layout long reads a row for each profile, and --layout grid confirms the grid")
		}
		return assemble.Adopt(in, asGrid)
	case l.NumbersListProfiles && asLong.Err != nil && asGrid.SingleMatrix && !asLong.SingleMatrix:
		return nil, input.WithHint(asLong.Err, "if the table is one matrix, add --zero-sum or --symmetric")
	case l.NumbersListProfiles && asLong.SingleMatrix && l.InOrder:
		return nil, in.Errorf(l.Start(), longOrGridHint)
	case l.LabelsRepeat && !l.MayBeGrid && (asLong.Err != nil || l.IndexColumn < 0 && !asLong.SingleMatrix):
		return acceptImplausible(in, asLong, t, l.Start(), input.Long)
	}
	return acceptImplausible(in, asGrid, t, l.Start(), input.Grid)
}

// acceptImplausible takes an implausible reading, with a warning, unless the table has
// damaged cells or the reading ignores some. Those are the likelier cause.
func acceptImplausible(in *input.File, a assemble.Attempt, t *table.Table, at int, layout input.Layout) (*game.Game, error) {
	if a.Err != nil {
		return assemble.Adopt(in, a)
	}
	for _, r := range t.Rows {
		if c := r.First(table.IsFaulty); table.IsFilled(c) && len(t.Rows) > 1 && (r.Filled() > 1 || strings.Contains(c.Text, " ")) {
			table.NotAPayoff(in, c)
			return nil, input.WithHint(in.Err, "if it is a label, say what the table is with --layout")
		}
	}
	if c := a.Ignored; c.Text != "" {
		return nil, in.Errorf(c.At, "%s has no place in the game, and without it a player has no choice; if that is meant, add --layout %s", input.Quote(c.Text), layout)
	}
	warnImplausible(&a, at, layout, false)
	return assemble.Adopt(in, a)
}

// longOrGrid decides on a table that reads plausibly as a row for each profile,
// though its header does not say that it is one.
func longOrGrid(in *input.File, l *long.Reading, asLong, asGrid assemble.Attempt) (*game.Game, error) {
	switch {
	case l.AllNumbers && asGrid.Plausible() && asGrid.SingleMatrix:
		// Few matrices list all pairs of two sets of numbers, and hardly any in order.
		if l.InOrder {
			return nil, in.Errorf(l.Start(), longOrGridHint)
		}
		asGrid.Warnf(l.Start(), "this is read as one matrix, but it could be a row for each profile; --layout grid or --layout long settles it")
		return assemble.Adopt(in, asGrid)
	case l.AllNumbers && l.HasGap() && (l.Header == nil || asGrid.Plausible()):
		return nil, in.Errorf(l.Start(), "this table can be a row for each profile or a matrix for each player; --layout long or --layout side-by-side settles it")
	case (l.ListsOwners || l.HeaderLikeGrid) && asGrid.Plausible():
		return assemble.Adopt(in, asGrid)
	case l.HeaderLikeGrid:
		name := l.Header.First(table.IsFilled)
		return nil, in.Errorf(name.At, "%s and the names beside it can head the players' payoffs (--layout long), or be strategies, "+
			"with a row for each player's payoffs (--layout paired-rows) or a matrix for each player (--layout stacked)", input.Quote(name.Text))
	case asGrid.Plausible() && l.Header == nil && (!l.AllNumbers || !l.InOrder):
		return nil, in.Errorf(l.Start(), "this table can be a row for each profile or a matrix for each player; --layout long or --layout stacked settles it")
	case l.AllNumbers && !l.InOrder && (l.Header == nil || l.Header.Span(1, len(l.Header)).All(table.IsFilled) && table.IsSeries(l.Header.Span(1, len(l.Header)))):
		asLong.Warnf(l.Start(), "this is read as a row for each profile, which --layout long confirms; if it is one matrix, add --layout grid")
	}
	return assemble.Adopt(in, asLong)
}

// warnImplausible says that a player has no choice or, unless a header has
// declared that too, that there is only one player.
func warnImplausible(a *assemble.Attempt, at int, layout input.Layout, declared bool) {
	if i := slices.Index(a.Game.Shape(), 1); i >= 0 {
		a.Warnf(at, "as this table is read, player %d has only the strategy %s; if that is meant, --layout %s confirms it", i+1, input.Quote(a.Game.StrategyName(i, 0)), layout)
	} else if !declared {
		a.Warnf(at, "as this table is read, there is only one player; if that is meant, --layout %s confirms it", layout)
	}
}
