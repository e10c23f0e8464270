package gamefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/arrays"
	"github.com/exnash/exnash/gamefile/internal/counted"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/gamefile/internal/trees"
	"github.com/exnash/exnash/headcount"
)

// readJSON reads a table, head counts or a tree, as the keys say.
func readJSON(in *input.File) (*game.Game, error) {
	if counted.IsJSON(in) {
		return nil, counted.ReadJSON(in)
	}
	if trees.IsJSON(in) {
		return nil, trees.ReadJSON(in)
	}
	return arrays.ReadJSON(in)
}

// expand returns the full table of the head counts that were read, if it is within the limits.
func expand(in *input.File) (*game.Game, error) {
	players, _ := in.HeadCounts.Individuals()
	if len(players) <= MaxPlayers {
		if g, err := in.HeadCounts.Expand(); err == nil {
			return g, nil
		}
	}
	return nil, in.Errorf(input.Nowhere, "this game of %d players is given by head counts, and is too large for a full table; solve --only symmetric needs none", len(players))
}

// HeadCountFormats lists the formats that [WriteHeadCounts] writes.
func HeadCountFormats() []Format {
	return formatsWhere(func(f fileFormat) bool { return f.writeHeadCounts != nil })
}

// WriteHeadCounts is [Write] for a game that is given by head counts, and stays so. Its JSON is
// that of egtaonline/gameanalysis, and its tables have a row for each head count.
func WriteHeadCounts(w io.Writer, g *headcount.Game, format Format) ([]Warning, error) {
	write := formatNamed(format).writeHeadCounts
	if write == nil {
		return nil, fmt.Errorf("the format %s cannot hold head counts; choose one of %v", input.Quote(string(format)), HeadCountFormats())
	}
	strategies := 0
	for _, size := range g.Shape() {
		strategies += size
	}
	if strategies > MaxHeadCountStrategies {
		return nil, counted.ErrTooManyStrategies
	}
	if format != JSON && g.NumHeadCounts() >= table.MaxCells/(2*strategies) {
		return nil, fmt.Errorf("%w; choose json", table.ErrTooManyCells)
	}
	out := &output.Writer{HeadCounts: g}
	err := write(out)
	if err == nil {
		err = checkHeadCountsReadBack(out, format)
	}
	if err != nil {
		return nil, err
	}
	_, err = out.WriteTo(w)
	return asWarnings(out.Warnings), err
}

// checkHeadCountsReadBack compares the game with what reading the output gives.
func checkHeadCountsReadBack(w *output.Writer, format Format) error {
	back, err := Inspect(bytes.NewReader(w.Bytes()), Options{Format: format, HeadCounts: true})
	switch {
	case err != nil:
		w.Warnf("the file cannot be read back: %v", err)
	case back.HeadCounts == nil || !sameHeadCounts(w.HeadCounts, back.HeadCounts):
		return errors.New("this format would change the game; choose json")
	default:
		warnOfLosses(w, format, w.HeadCounts, back.HeadCounts)
	}
	return nil
}

func sameHeadCounts(g, h *headcount.Game) bool {
	sameSize := func(a, b headcount.Role) bool {
		return a.Players == b.Players && len(a.Strategies) == len(b.Strategies)
	}
	if !slices.EqualFunc(g.Roles(), h.Roles(), sameSize) {
		return false
	}
	for r, size := range g.Shape() {
		for k := range g.Others(r) {
			for s := range size {
				if g.PayoffAgainst(r, s, k).Cmp(h.PayoffAgainst(r, s, k)) != 0 {
					return false
				}
			}
		}
	}
	return true
}
