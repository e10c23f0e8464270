package layout

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/grid"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// This file chooses among the sheets of a workbook or the tables of a LaTeX file.

// A Sheet is one of a file's tables.
type Sheet struct {
	Name   string
	Hidden bool
	Place  func(int) input.Place
	Load   func(*input.File) *table.Table
}

// A sheetAttempt is what came of reading one sheet as a game.
type sheetAttempt struct {
	assemble.Attempt
	sheet   Sheet
	table   *table.Table
	loaded  bool // the table is whole
	payoffs int  // cells that hold payoffs, by their looks
}

// ReadSheets reads the sheet that the options name, or else the only one that
// holds a game, or else the sheets that hold a game together. Messages call a
// sheet by the noun.
func ReadSheets(in *input.File, sheets []Sheet, noun string) (*game.Game, error) {
	var games, byCounts, failures []sheetAttempt
	var names []string
	cells, bytes := 0, 0
	if len(sheets) > table.MaxPieces || in.Err != nil {
		return nil, in.Errorf(input.Nowhere, "the file has more %ss than the limit of %d", noun, table.MaxPieces)
	}
	for _, s := range sheets {
		names = append(names, input.Quote(s.Name))
		if (in.Options.Sheet != "" || s.Hidden) && !strings.EqualFold(in.Options.Sheet, s.Name) {
			continue
		}
		a := trySheet(in, s)
		cells, bytes = cells+a.table.FilledCells+a.table.EmptyCells, bytes+a.table.Bytes
		switch {
		case cells > table.MaxCells:
			return nil, in.Errorf(input.Nowhere, "%v", table.ErrTooManyCells)
		case bytes > input.MaxWorkbookSize:
			return nil, in.Errorf(input.Nowhere, "%v", input.ErrUnpacksTooLarge)
		case a.Err == nil && a.HeadCounts != nil:
			byCounts = append(byCounts, a)
		case a.Err == nil && len(games) == 0:
			games = append(games, a)
		case a.Err == nil && a.Plausible() == games[0].Plausible():
			return nil, bothHoldGames(in, noun, games[0], a)
		case a.Plausible():
			games[0], failures = a, append(failures, games[0])
		default:
			failures = append(failures, a)
		}
	}
	// A table of profiles goes before one of head counts.
	if len(byCounts) > 0 && (len(games) == 0 || !games[0].Plausible() && byCounts[0].payoffs > games[0].payoffs) {
		if len(byCounts) > 1 {
			return nil, bothHoldGames(in, noun, byCounts[0], byCounts[1])
		}
		games, byCounts, failures = byCounts, nil, append(failures, games...)
	}
	if len(games)+len(failures) == 0 {
		return nil, in.Errorf(input.Nowhere, "there is no such %s to read; choose one with --sheet: %s", noun, strings.Join(names[:min(len(names), 10)], ", "))
	}
	parts := table.Where(failures, func(a sheetAttempt) bool { return a.payoffs >= 4 && a.loaded })
	if len(parts) > 1 && in.Options.Layout != input.HeadCounts && (len(games) == 0 || !games[0].Plausible()) {
		return readTogether(in, parts, slices.Concat(games, failures), noun)
	}
	likeliest := slices.MaxFunc(append(failures, sheetAttempt{payoffs: -1}), func(a, b sheetAttempt) int { return a.payoffs - b.payoffs })
	if len(games) == 0 || !games[0].Plausible() && likeliest.payoffs > games[0].payoffs {
		return assemble.Adopt(in, likeliest.Attempt)
	}
	g, _ := assemble.Adopt(in, games[0].Attempt)
	if len(byCounts) > 0 {
		in.Warnf(input.Nowhere, "the %s %s was read; --sheet %s reads the head counts in that one", noun, input.Quote(games[0].sheet.Name), input.Quote(byCounts[0].sheet.Name))
	}
	if 2*likeliest.payoffs >= games[0].payoffs {
		in.Warnf(input.Nowhere, "the %s %s was read; %s also holds numbers, but no game, and --sheet %[3]s says why", noun, input.Quote(games[0].sheet.Name), input.Quote(likeliest.sheet.Name))
	}
	return g, nil
}

func bothHoldGames(in *input.File, noun string, a, b sheetAttempt) error {
	return in.Errorf(input.Nowhere, "the %ss %s and %s both hold a game; choose one with --sheet", noun, input.Quote(a.sheet.Name), input.Quote(b.sheet.Name))
}

func trySheet(in *input.File, s Sheet) sheetAttempt {
	a := sheetAttempt{sheet: s}
	a.Attempt = assemble.Try(in, func(in *input.File) (*game.Game, error) {
		in.PlaceAt = s.Place
		a.table = s.Load(in)
		a.table.Name, a.loaded, a.payoffs = s.Name, in.Err == nil, a.table.Count(table.IsPayoff)
		return Read(in, a.table)
	})
	return a
}

// readTogether reads several sheets as the matrices of one game.
func readTogether(in *input.File, parts, all []sheetAttempt, noun string) (*game.Game, error) {
	// Positions in different sheets may be equal, so each gets a range of its own.
	var tables []*table.Table
	offsets := []int{0}
	for k, a := range parts {
		end := offsets[k]
		for _, r := range a.table.Rows {
			for c := range r {
				r[c].At += offsets[k]
				end = max(end, r[c].At+1)
			}
		}
		tables, offsets = append(tables, a.table), append(offsets, end)
	}
	in.FreeForm, in.PlaceAt = true, func(at int) input.Place {
		if at == input.Nowhere {
			return input.Place{}
		}
		k := slices.IndexFunc(offsets, func(offset int) bool { return offset > at }) - 1
		return parts[k].sheet.Place(at - offsets[k])
	}
	g, err := grid.Read(in, tables)
	if err != nil {
		return nil, input.WithHint(err, "to read one "+noun+" alone, choose it with --sheet")
	}
	if k := slices.IndexFunc(all, func(a sheetAttempt) bool { return a.payoffs > 0 && !slices.Contains(tables, a.table) }); k >= 0 {
		in.Warnf(input.Nowhere, "the %s %s holds numbers, but is ignored", noun, input.Quote(all[k].sheet.Name))
	}
	return g, nil
}
