// Package arrays reads games that are nested arrays of payoffs, in JSON, source code
// and NumPy's files, and writes JSON. Its main question is which index or which
// array stands for which player.
package arrays

import (
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/literal"
	"github.com/exnash/exnash/internal/shapes"
)

func warnIgnoredArray(in *input.File, at int, name string) {
	in.Warnf(at, "%s is no matrix of payoffs and is ignored", input.Quote(name))
}

// fromArrays makes the game of one array with all payoffs, or of one array for
// each player.
func fromArrays(in *input.File, all []literal.Array) (*game.Game, error) {
	in.FreeForm = true
	arrays := slices.DeleteFunc(slices.Clone(all), func(a literal.Array) bool { return len(a.Shape) < 2 })
	switch {
	case len(all) == 0 || in.Err != nil:
		return nil, in.Errorf(input.Nowhere, "there is no array of payoffs here")
	case len(arrays) == 0 && len(all[0].Shape) == 0:
		return nil, in.Errorf(all[0].At, "a single number is no game")
	case len(arrays) == 0:
		arrays = all[:1]
	}
	for _, a := range all {
		if len(a.Shape) < 2 {
			warnIgnoredArray(in, a.At, a.Name)
		}
	}
	if len(arrays) == 1 {
		return (&arrayGame{payoffs: arrays[0]}).game(in)
	}
	shape := arrays[0].Shape
	if len(shape) != len(arrays) {
		return nil, in.Errorf(arrays[len(arrays)-1].At, "there are %d arrays and the first has shape %s, but N players need N arrays with N indices each", len(arrays), shapes.Name(shape))
	}
	var names []string
	for _, a := range arrays {
		names = append(names, a.Name)
	}
	order, known := lexicon.OwnerOrder(names, nil)
	first := arrays[order[0]]
	if !known && first.Name != "" && in.Options.Layout != input.ByPlayer {
		in.Warnf(first.At, "%s is read as the payoffs of the player who picks the row; --layout by-player confirms that", input.Quote(first.Name))
	}
	var entries []input.List
	for _, k := range order {
		a := arrays[k]
		if len(arrays) == 2 && len(first.Shape) == 2 && !slices.Equal(a.Shape, first.Shape) && slices.Equal(a.Shape, []int{first.Shape[1], first.Shape[0]}) {
			a = a.Transposed()
			assemble.WarnTransposed(in, a.At)
		}
		if !slices.Equal(a.Shape, first.Shape) {
			return nil, in.Errorf(a.At, "this array has shape %s, but the first player's has %s", shapes.Name(a.Shape), shapes.Name(first.Shape))
		}
		entries = append(entries, a.Entries)
	}
	in.Fail(first.At, input.CheckShape(first.Shape))
	return assemble.FromList(in, assemble.Outline{Shape: first.Shape}, input.Concat(entries), assemble.ByPlayer)
}
