package delimited

import (
	"fmt"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/layout"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// This file deals with text tables whose cells would take too much memory.

// checkTextTableSize says why a table is plainly too large to be stored. It records a fault
// if the table is too large for any game.
func checkTextTableSize(in *input.File, separator byte) error {
	const hint = "a larger one must have a header that names the payoffs, and then only a row for each profile"
	lines := strings.Count(in.Source, "\n")
	switch rows := lines - strings.Count(in.Source, "\n\n"); {
	case rows > input.MaxProfiles+table.MaxTitleRows:
		in.Failf(input.Nowhere, "the table has more rows than the limit of %d", input.MaxProfiles)
	case rows > table.MaxRows:
		return fmt.Errorf("the table has more rows than the limit of %d; %s", table.MaxRows, hint)
	case separator != ' ' && lines+strings.Count(in.Source, string(rune(separator))) > table.MaxCells:
		return fmt.Errorf("%w; %s", table.ErrTooManyCells, hint)
	}
	return nil
}

// Of a table that has at least unstoredLines, only firstLines are stored. Both are guesses.
const firstLines, unstoredLines = 2_000, 10_000

// retriedLines is the limit up to which a table that [readUnstored] finds at fault is stored and
// read again, since that reading allows more.
const retriedLines = 2_100_000

// readUnstored tries to read a table of many lines as [layout.ReadOn] does.
func readUnstored(in *input.File, s splitter) assemble.Attempt {
	if in.Err != nil || s.mayLineUp() || s.markdown || strings.Count(s.Rest(), "\n") < unstoredLines {
		return assemble.Attempt{}
	}
	return assemble.Try(in, func(in *input.File) (*game.Game, error) {
		first := s
		for range firstLines {
			s.Line()
		}
		first.Text = s.Text[:s.At]
		t := splitTable(in, first)
		joinProse(t)
		return layout.ReadOn(in, t, func(yield func(table.Row) bool) {
			var r table.Row
			var unclosed int
			for s.At < len(s.Text) {
				start := s.At
				if _, isComment := cutComment(strings.TrimLeft(input.FirstLine(s.Rest()), " ")); isComment {
					in.Failf(start, "in a table this long, comments can stand only at the top")
				} else if r, unclosed = s.splitRow(r[:0]); unclosed != input.Nowhere {
					in.Failf(unclosed, "this quote is never closed")
				} else if len(r) > table.MaxColumns+1 {
					in.Fail(start, table.ErrTooManyColumns)
				}
				if in.Err != nil || r.Has(table.IsFilled) && !yield(r) {
					return
				}
			}
		})
	})
}
