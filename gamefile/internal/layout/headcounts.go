package layout

import (
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/counted"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// profilesOrHeadCounts reads a table as head counts if the options say so, or if its header
// does and no other reading succeeds.
func profilesOrHeadCounts(in *input.File, t *table.Table) (*game.Game, error) {
	if in.Options.Layout == input.HeadCounts {
		return nil, counted.ReadTable(in, t, counted.FindHeader(t))
	}
	header := counted.FindHeader(t)
	if header == nil || in.Options.Layout != "" {
		return chooseReading(in, t)
	}
	before, rows := *in, t.UnclaimedCopy()
	g, err := chooseReading(in, t)
	if err == nil {
		if header.Sure {
			in.Warnf(header.At(), "this header seems to name head counts, but the table is not read so; --layout %s does that", input.HeadCounts)
		}
		return g, nil
	}
	asCounts := assemble.Try(&before, func(in *input.File) (*game.Game, error) { return nil, counted.ReadTable(in, rows, header) })
	if asCounts.Err == nil || header.Sure {
		return assemble.Adopt(in, asCounts)
	}
	return nil, err
}
