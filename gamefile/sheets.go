package gamefile

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
)

// This file chooses among the sheets of a workbook or the tables of a LaTeX file.

// A sheet is one of a file's tables.
type sheet struct {
	name   string
	hidden bool
	place  func(int) Place
	load   func(*parser) (*table, error)
}

// placeInSheet turns the positions of a sheet's cells into places.
func placeInSheet(name string) func(int) Place {
	return func(at int) Place {
		if at == nowhere {
			return Place{Sheet: name}
		}
		return Place{Sheet: name, Line: at/sheetColumns + 1, Column: at%sheetColumns + 1}
	}
}

// A sheetAttempt is what came of reading one sheet as a game.
type sheetAttempt struct {
	attempt
	sheet   sheet
	table   *table
	loaded  bool // the table is whole
	payoffs int  // cells that hold payoffs, by their looks
}

// readSheets reads the sheet that the options name, or else the only one that
// holds a game, or else the sheets that hold a game together. Messages call a
// sheet by the noun.
func (p *parser) readSheets(sheets []sheet, noun string) (*game.Game, error) {
	var games, failures []sheetAttempt
	var names []string
	cells, bytes := 0, 0
	if len(sheets) > maxBlocks {
		return nil, p.errorf(nowhere, "the file has more %ss than the limit of %d", noun, maxBlocks)
	}
	for _, s := range sheets {
		names = append(names, quote(s.name))
		if (p.opts.Sheet != "" || s.hidden) && !strings.EqualFold(p.opts.Sheet, s.name) {
			continue
		}
		a := p.trySheet(s)
		cells, bytes = cells+a.table.filled+a.table.empty, bytes+a.table.bytes
		switch {
		case cells > maxCells:
			return nil, p.errorAt(nowhere, errTooManyCells)
		case bytes > MaxUnpackedSize:
			return nil, p.errorAt(nowhere, errUnpacksTooLarge)
		case a.err == nil && len(games) == 0:
			games = append(games, a)
		case a.err == nil && a.plausible() == games[0].plausible():
			return nil, p.errorf(nowhere, "the %ss %s and %s both hold a game; choose one with --sheet", noun, quote(games[0].sheet.name), quote(s.name))
		case a.plausible():
			games[0], failures = a, append(failures, games[0])
		default:
			failures = append(failures, a)
		}
	}
	if len(games)+len(failures) == 0 {
		return nil, p.errorf(nowhere, "there is no such %s to read; choose one with --sheet: %s", noun, strings.Join(names[:min(len(names), 10)], ", "))
	}
	parts := where(failures, func(a sheetAttempt) bool { return a.payoffs >= 4 && a.loaded })
	if len(parts) > 1 && (len(games) == 0 || !games[0].plausible()) {
		return p.readTogether(parts, slices.Concat(games, failures), noun)
	}
	likeliest := slices.MaxFunc(append(failures, sheetAttempt{payoffs: -1}), func(a, b sheetAttempt) int { return a.payoffs - b.payoffs })
	if len(games) == 0 || !games[0].plausible() && likeliest.payoffs > games[0].payoffs {
		return p.adopt(likeliest.attempt)
	}
	g, _ := p.adopt(games[0].attempt)
	if 2*likeliest.payoffs >= games[0].payoffs {
		p.warnf(nowhere, "the %s %s was read; %s also holds numbers, but no game, and --sheet %[3]s says why", noun, quote(games[0].sheet.name), quote(likeliest.sheet.name))
	}
	return g, nil
}

func (p *parser) trySheet(s sheet) sheetAttempt {
	a := sheetAttempt{sheet: s}
	a.attempt = p.try(func(p *parser) (*game.Game, error) {
		p.place = s.place
		t, err := s.load(p)
		if a.table, a.payoffs = t, t.count(isPayoff); err != nil {
			return nil, err
		}
		t.name, a.loaded = s.name, true
		return p.readTable(t)
	})
	return a
}

// readTogether reads several sheets as the matrices of one game.
func (p *parser) readTogether(parts, all []sheetAttempt, noun string) (*game.Game, error) {
	// Positions in different sheets may be equal, so each gets a range of its own.
	var tables []*table
	offsets := []int{0}
	for k, a := range parts {
		end := offsets[k]
		for _, r := range a.table.rows {
			for c := range r {
				r[c].at += offsets[k]
				end = max(end, r[c].at+1)
			}
		}
		tables, offsets = append(tables, a.table), append(offsets, end)
	}
	p.freeForm, p.place = true, func(at int) Place {
		if at == nowhere {
			return Place{}
		}
		k := slices.IndexFunc(offsets, func(offset int) bool { return offset > at }) - 1
		return parts[k].sheet.place(at - offsets[k])
	}
	g, err := p.readGrids(tables)
	if err != nil {
		return nil, withHint(err, "to read one "+noun+" alone, choose it with --sheet")
	}
	if k := slices.IndexFunc(all, func(a sheetAttempt) bool { return a.payoffs > 0 && !slices.Contains(tables, a.table) }); k >= 0 {
		p.warnf(nowhere, "the %s %s holds numbers, but is ignored", noun, quote(all[k].sheet.name))
	}
	return g, nil
}
