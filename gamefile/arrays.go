package gamefile

import (
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// An array is a rectangular nest of lists, with the last index moving fastest.
type array struct {
	name    string
	at      int
	shape   []int
	entries []token
	layout  Layout // what its notation suggests, or ""
}

// transposed returns a matrix with its rows as columns.
func (a array) transposed() array {
	entries := make([]token, len(a.entries))
	for k := range entries {
		entries[k] = a.entries[lastFastest(a.shape, k)]
	}
	a.shape, a.entries, a.layout = []int{a.shape[1], a.shape[0]}, entries, ""
	return a
}

func (p *parser) warnIgnoredArray(at int, name string) {
	p.warnf(at, "%s is no matrix of payoffs and is ignored", quote(name))
}

// fromArrays makes the game of one array with all payoffs, or of one array for
// each player.
func (p *parser) fromArrays(all []array) (*game.Game, error) {
	p.freeForm = true
	arrays := slices.DeleteFunc(slices.Clone(all), func(a array) bool { return len(a.shape) < 2 })
	switch {
	case len(all) == 0:
		return nil, p.errorf(nowhere, "there is no array of payoffs here")
	case len(arrays) == 0 && len(all[0].shape) == 0:
		return nil, p.errorf(all[0].at, "a single number is no game")
	case len(arrays) == 0:
		arrays = all[:1]
	}
	for _, a := range all {
		if len(a.shape) < 2 {
			p.warnIgnoredArray(a.at, a.name)
		}
	}
	if len(arrays) == 1 {
		return (&jsonGame{payoffs: arrays[0]}).game(p)
	}
	shape := arrays[0].shape
	if len(shape) != len(arrays) {
		return nil, p.errorf(arrays[len(arrays)-1].at, "there are %d arrays and the first has shape %s, but N players need N arrays with N indices each", len(arrays), shapes.Name(shape))
	}
	var names []string
	for _, a := range arrays {
		names = append(names, a.name)
	}
	order, known := ownerOrder(names, nil)
	first := arrays[order[0]]
	if !known && first.name != "" && p.opts.Layout != ByPlayer {
		p.warnf(first.at, "%s is read as the payoffs of the player who picks the row; --layout by-player confirms that", quote(first.name))
	}
	var entries []token
	for _, k := range order {
		a := arrays[k]
		if len(arrays) == 2 && len(first.shape) == 2 && !slices.Equal(a.shape, first.shape) && slices.Equal(a.shape, []int{first.shape[1], first.shape[0]}) {
			a = a.transposed()
			p.warnTransposed(a.at)
		}
		if !slices.Equal(a.shape, first.shape) {
			return nil, p.errorf(a.at, "this array has shape %s, but the first player's has %s", shapes.Name(a.shape), shapes.Name(first.shape))
		}
		entries = append(entries, a.entries...)
	}
	if err := p.errorAt(first.at, CheckShape(first.shape)); err != nil {
		return nil, err
	}
	return p.fromList(outline{shape: first.shape}, entries, byPlayer)
}
