package gamefile

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
)

// This file decides what a free-form table means.
//
// A table can hold a game as a row for each profile (long.go) or as grids
// (grid.go). Each reading is tried on its own, and claims every cell to which it
// gives a meaning: a payoff, a label or a name. Then account goes through the
// cells that are left. Plain text above or below the game is a title or a note.
// Anything else is ignored with a warning or, if it may be part of the game, makes
// the reading fail.
//
// A reading is plausible if there are several players and each has a choice. One
// plausible reading is the answer, and two are an error that names the option
// which settles it. An implausible one is taken only for want of another, with a
// warning.

// An attempt is the outcome of one reading.
type attempt struct {
	parser // with the reading's warnings
	game   *game.Game
	err    error
}

// try runs a reading on a copy of p.
func (p *parser) try(read func(*parser) (*game.Game, error)) attempt {
	a := attempt{parser: *p}
	a.warnings = slices.Clip(a.warnings)
	a.game, a.err = read(&a.parser)
	return a
}

// adopt makes an attempt the result of p.
func (p *parser) adopt(a attempt) (*game.Game, error) {
	*p = a.parser
	return a.game, a.err
}

func (a attempt) plausible() bool {
	return a.err == nil && a.game.NumPlayers() > 1 && !slices.Contains(a.game.Shape(), 1)
}

// readTable reads the game in a table.
func (p *parser) readTable(t *table) (*game.Game, error) {
	p.freeForm = true
	g, err := p.chooseReading(t)
	// Whatever went wrong, a cell without a value is the likely cause.
	for k := 0; err != nil && k < len(t.rows); k++ {
		if c := t.rows[k].first(isUnsaved); isFilled(c) {
			return nil, p.notAPayoff(c)
		}
	}
	return g, err
}

func (p *parser) chooseReading(t *table) (*game.Game, error) {
	if !slices.ContainsFunc(t.rows, func(r row) bool { return r.has(isPayoff) }) {
		return nil, p.errorf(nowhere, "there are no payoffs here: this is no table of numbers, and no game in another known format")
	}
	readGrid := func(p *parser) (*game.Game, error) { return p.readGrids([]*table{t}) }
	if p.opts.Layout.isGrid() || t.labels != "" || p.opts.Labels != "" && p.opts.Layout != Long {
		return readGrid(p)
	}
	l := newLongTable(t.fresh(), p.opts)
	long := p.try(l.read)
	switch {
	case p.opts.Layout == Long || l.isOwn:
		return p.adopt(long)
	case l.namesPayoffs:
		if long.err == nil && !long.plausible() {
			long.warnImplausible(l.start(), Long, true)
		}
		return p.adopt(long)
	}
	grid := p.try(readGrid)
	switch {
	case long.plausible():
		return p.longOrGrid(l, long, grid)
	case long.singleMatrix && l.complete && !l.allNumbers && !grid.plausible():
		return p.adopt(long)
	case grid.plausible():
		if l.numbered {
			grid.warnf(l.start(), "this is read as a grid, but its first columns look like strategies; --layout long reads a row for each profile, and --layout grid confirms the grid")
		}
		return p.adopt(grid)
	case l.numbered && long.err != nil && grid.singleMatrix && !long.singleMatrix:
		return nil, withHint(long.err, "if the table is one matrix, add --zero-sum or --symmetric")
	case l.numbered && long.singleMatrix && l.inOrder:
		return nil, p.errorf(l.start(), longOrGridHint)
	case l.labelsRepeat && !l.mayBeGrid && (long.err != nil || l.index < 0 && !long.singleMatrix):
		return p.lastResort(long, t, l.start(), Long)
	}
	return p.lastResort(grid, t, l.start(), Grid)
}

// lastResort takes an implausible reading, with a warning, unless the table has
// damaged cells or the reading ignores some. Those are the likelier cause.
func (p *parser) lastResort(a attempt, t *table, at int, layout Layout) (*game.Game, error) {
	if a.err != nil {
		return p.adopt(a)
	}
	for _, r := range t.rows {
		if c := r.first(isFaulty); isFilled(c) && len(t.rows) > 1 && (r.filled() > 1 || strings.Contains(c.text, " ")) {
			return nil, withHint(p.notAPayoff(c), "if it is a label, say what the table is with --layout")
		}
	}
	if c := a.ignored; c.text != "" {
		return nil, p.errorf(c.at, "%s has no place in the game, and without it a player has no choice; if that is meant, add --layout %s", quote(c.text), layout)
	}
	a.warnImplausible(at, layout, false)
	return p.adopt(a)
}

// longOrGrid decides on a table that reads plausibly as a row for each profile,
// though its header does not say that it is one.
func (p *parser) longOrGrid(l *longTable, long, grid attempt) (*game.Game, error) {
	switch {
	case l.allNumbers && grid.plausible() && grid.singleMatrix:
		// Few matrices list all pairs of two sets of numbers, and hardly any in order.
		if l.inOrder {
			return nil, p.errorf(l.start(), longOrGridHint)
		}
		grid.warnf(l.start(), "this is read as one matrix, but it could be a row for each profile; --layout grid or --layout long settles it")
		return p.adopt(grid)
	case l.allNumbers && l.hasGap() && (l.header == nil || grid.plausible()):
		return nil, p.errorf(l.start(), "this table can be a row for each profile or a matrix for each player; --layout long or --layout side-by-side settles it")
	case (l.listsOwners || l.headerLikeGrid) && grid.plausible():
		return p.adopt(grid)
	case l.headerLikeGrid:
		name := l.header.first(isFilled)
		return nil, p.errorf(name.at, "%s and the names beside it can head the players' payoffs (--layout long), or be strategies, "+
			"with a row for each player's payoffs (--layout paired-rows) or a matrix for each player (--layout stacked)", quote(name.text))
	case grid.plausible() && l.header == nil && (!l.allNumbers || !l.inOrder):
		return nil, p.errorf(l.start(), "this table can be a row for each profile or a matrix for each player; --layout long or --layout stacked settles it")
	case l.allNumbers && !l.inOrder && (l.header == nil || l.header.span(1, len(l.header)).all(isFilled) && alike(l.header.span(1, len(l.header)))):
		long.warnf(l.start(), "this is read as a row for each profile, which --layout long confirms; if it is one matrix, add --layout grid")
	}
	return p.adopt(long)
}

const longOrGridHint = "this table can be a row for each profile or a grid; --layout long or --layout grid settles it"

// warnImplausible says that a player has no choice or, unless a header has
// declared that too, that there is only one player.
func (a *attempt) warnImplausible(at int, layout Layout, declared bool) {
	if i := slices.Index(a.game.Shape(), 1); i >= 0 {
		a.warnf(at, "as this table is read, player %d has only the strategy %s; if that is meant, --layout %s confirms it", i+1, quote(a.game.StrategyName(i, 0)), layout)
	} else if !declared {
		a.warnf(at, "as this table is read, there is only one player; if that is meant, --layout %s confirms it", layout)
	}
}

// account goes through the cells that a reading has not claimed.
func (p *parser) account(t *table) error {
	mayBePayoff := func(c cell) bool { return isPayoff(c) || c.kind == unsavedCell }
	var ignored cell
	others, faulty := 0, 0
	for _, r := range t.rows {
		inGame := r.has(func(c cell) bool { return c.claimed && isFilled(c) })
		if !inGame && !r.has(mayBePayoff) {
			continue // a title or a note
		}
		payoffs := 0
		for _, c := range r {
			if c.claimed || !isFilled(c) || !inGame && !mayBePayoff(c) {
				continue
			}
			if mayBePayoff(c) {
				payoffs++
			}
			if isFaulty(c) && meantAsPayoff(c) {
				faulty++
			}
			if faulty > 2 {
				return p.notAPayoff(c)
			}
			if payoffs > 1 {
				return p.errorf(c.at, "%s looks like a payoff, but has no place in the game; remove what is not part of it", quote(c.text))
			}
			if isFilled(ignored) {
				others++
			} else {
				ignored = c
			}
		}
	}
	if p.ignored = ignored.token(); others > 0 {
		p.warnf(ignored.at, "%s and %d more outside the game are ignored", quote(ignored.text), others)
	} else if isFilled(ignored) {
		p.warnf(ignored.at, "%s stands outside the game and is ignored", quote(ignored.text))
	}
	return nil
}

// notAPayoff returns the error for a cell that stands where a number should.
func (p *parser) notAPayoff(c cell) error {
	switch c.kind {
	case emptyCell:
		return p.errorf(c.at, "a payoff is missing: its cell is empty")
	case unsavedCell:
		return p.errorf(c.at, "this formula has no saved value; open the workbook in a spreadsheet program and save it")
	}
	return p.errorf(c.at, "%s is not a number", quote(c.text))
}
