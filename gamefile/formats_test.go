package gamefile

import (
	"fmt"
	"testing"

	"github.com/exnash/exnash/gamefile/internal/input"
)

// Inspect converts options by their text, so both packages must spell them alike.
func TestOptionsAreSpelledAsInPackageInput(t *testing.T) {
	public := fmt.Sprint(Layouts(), LabelPlaces(), []Matrix{ZeroSum, Symmetric}, []DecimalMark{Point, Comma})
	internal := fmt.Sprint(
		[]input.Layout{input.ByPlayer, input.ByProfile, input.Long, input.Grid, input.Stacked, input.SideBySide, input.PairedColumns, input.PairedRows, input.HeadCounts},
		[]input.Labels{input.NoLabels, input.RowLabels, input.ColumnLabels, input.BothLabels},
		[]input.Matrix{input.ZeroSum, input.Symmetric},
		[]input.DecimalMark{input.Point, input.Comma})
	if public != internal {
		t.Errorf("the options are %s, but package input has %s", public, internal)
	}
}

// Detection takes the first format whose mark a file has, so no text may have two.
func TestMarksOfFormatsAreDistinct(t *testing.T) {
	for _, s := range samples {
		var found []Format
		for _, f := range formats {
			if f.matches != nil && f.matches(&input.File{Source: s.text}) {
				found = append(found, f.name)
			}
		}
		if len(found) > 1 || len(found) == 1 && found[0] != s.format {
			t.Errorf("%s is in the format %s, but has the marks of %v", s.name, s.format, found)
		}
	}
}
