package gamefile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// jsonVersion names the JSON form of a game.
const jsonVersion = "exnash-game/1"

// A jsonGame is one array with all payoffs, and whatever else the file says of the
// game. Its shape follows from the array.
type jsonGame struct {
	outline
	playersAt int
	payoffs   array
}

// isJSON reports whether a text starts with an object, and not with a group of
// LaTeX or a dictionary of profiles.
func (p *parser) isJSON() bool {
	s := p.start()
	return s.startsWith("{") && !s.startsWith(`{\`) && !p.isDictionary()
}

// parseLiterals returns a parser that has failed already if the text is plainly too
// large, so that no payoff is stored.
func (p *parser) parseLiterals() jsonParser {
	j := jsonParser{p.parse()}
	if strings.Count(p.source, ",") > MaxPayoffs+MaxProfiles { // one after each payoff and label
		j.fail(nowhere, errTooManyPayoffs)
	}
	return j
}

// readJSON reads the named form, or a bare array of payoffs.
func (p *parser) readJSON() (*game.Game, error) {
	j := p.parseLiterals()
	var doc jsonGame
	if j.next() == '{' {
		j.object(func(key token) { doc.readField(j, key) })
	} else {
		doc.readPayoffs(j)
	}
	if j.expectEnd(); doc.payoffs.entries == nil {
		j.failf(0, `a game in JSON needs the key "payoffs"`)
	}
	if j.err != nil {
		return nil, j.err
	}
	return doc.game(p)
}

func (doc *jsonGame) readField(j jsonParser, key token) {
	switch key.text {
	case "format":
		if version := j.name(); version != jsonVersion {
			j.failf(key.at, "the format is %s, but a game's is %q", quote(version), jsonVersion)
		}
	case "title":
		doc.title = j.name()
	case "comment":
		doc.comment = j.name()
	case "players":
		doc.playersAt = key.at
		j.list("players", func() { doc.readPlayer(j) })
	case "payoffs":
		doc.readPayoffs(j)
	case "$schema":
		j.skip(0)
	default:
		j.ignore(key)
	}
}

func (doc *jsonGame) readPayoffs(j jsonParser) {
	if !j.atList() {
		j.expected("nested lists of payoffs")
	}
	doc.payoffs = (&codeParser{jsonParser: j}).array()
}

// readPlayer reads {"name": …, "strategies": […]}, or just a name.
func (doc *jsonGame) readPlayer(j jsonParser) {
	i := len(doc.names)
	if i == MaxPlayers {
		j.failf(j.at, "there are more players than the limit of %d", MaxPlayers)
	}
	doc.names, doc.labels = append(doc.names, ""), append(doc.labels, nil)
	if j.next() != '{' {
		doc.names[i] = j.name()
		return
	}
	j.object(func(key token) {
		switch key.text {
		case "name":
			doc.names[i] = j.name()
		case "strategies":
			j.list("strategies", func() {
				if len(doc.labels[i]) == MaxProfiles {
					j.failf(j.at, "there are more strategies than the limit of %d", MaxProfiles)
				}
				doc.labels[i] = append(doc.labels[i], j.name())
			})
		default:
			j.ignore(key)
		}
	})
}

// fits reports whether the players that the file names, if any, allow a shape.
func (doc *jsonGame) fits(shape []int) bool {
	return doc.names == nil || slices.EqualFunc(doc.labels, shape, func(labels []string, size int) bool {
		return labels == nil || len(labels) == size
	})
}

// game makes the game.
func (doc *jsonGame) game(p *parser) (*game.Game, error) {
	a := doc.payoffs
	listed, err := doc.findShape(p)
	if err = cmp.Or(err, p.errorAt(a.at, CheckShape(doc.shape))); err != nil {
		return nil, err
	}
	if listed != nil {
		return p.fromList(doc.outline, a.entries, listed)
	}
	values, err := p.payoffs(a.entries, Point)
	if err != nil {
		return nil, err
	}
	return p.fromMatrix(a.at, doc.outline, values)
}

// findShape finds which index of the array is the player's, and sets the shape to
// the others. It returns the order of the payoffs, or nil for a single matrix.
func (doc *jsonGame) findShape(p *parser) (order, error) {
	a := doc.payoffs
	if len(a.shape) == 2 && len(doc.names) != 1 && doc.fits(a.shape) {
		doc.shape = a.shape
		return nil, nil
	}
	n := len(a.shape) - 1
	first := a.shape[0] == n && doc.fits(a.shape[1:]) && p.opts.Layout != ByProfile
	last := a.shape[n] == n && doc.fits(a.shape[:n]) && p.opts.Layout != ByPlayer
	if first && last && doc.names == nil { // the named form is by player
		if a.layout == "" {
			return nil, p.errorf(a.at, "an array of shape %s can be read in two ways; give --layout by-player (a payoff array for each player, "+
				"as in pygambit and Nashpy) or --layout by-profile (all payoffs in each cell, as in QuantEcon)", shapes.Name(a.shape))
		}
		p.freeForm, first = true, a.layout == ByPlayer
	}
	switch {
	case first:
		doc.shape = a.shape[1:]
		return byPlayer, nil
	case last:
		doc.shape = a.shape[:n]
		return byProfile, nil
	case doc.names != nil:
		want := []int{len(doc.names)}
		for _, labels := range doc.labels {
			want = append(want, len(labels))
		}
		if slices.Contains(want, 0) {
			return nil, p.errorf(doc.playersAt, "the payoffs, of shape %s, do not fit these %d players", shapes.Name(a.shape), want[0])
		}
		return nil, p.errorf(a.at, "the payoffs have shape %s, but the players and strategies call for %s", shapes.Name(a.shape), shapes.Name(want))
	case p.opts.Layout.isForArrays():
		return nil, p.errorf(a.at, "an array of shape %s does not fit --layout %s", shapes.Name(a.shape), p.opts.Layout)
	}
	return nil, p.errorf(a.at, "an array of shape %s is no game: N players need N+1 levels of lists, with length N at the first or the last", shapes.Name(a.shape))
}
