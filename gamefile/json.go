package gamefile

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// jsonVersion names the JSON form of a game.
const jsonVersion = "exnash-game/1"

// A jsonGame is a game file in JSON. All but the payoffs may be missing.
type jsonGame struct {
	title, comment string
	playersAt      int
	names          []string
	labels         [][]string
	payoffs        array
}

// readJSON reads the named form, or a bare array of payoffs.
func (p *parser) readJSON(s *scanner) (*game.Game, error) {
	if strings.Count(p.text, ",") > MaxPayoffs+MaxProfiles { // one after each payoff and label
		return nil, p.tooManyPayoffs(nowhere)
	}
	j := jsonParser{p, s}
	var doc jsonGame
	var err error
	if j.peek() == '{' {
		err = j.object(func(key token) error { return j.field(&doc, key) })
	} else {
		err = j.payoffArray(&doc)
	}
	switch {
	case err != nil:
		return nil, err
	case j.peek() != 0:
		return nil, j.expected(s, "the end of the file")
	case doc.payoffs.entries == nil:
		return nil, p.errorf(0, `a game in JSON needs the key "payoffs"`)
	}
	return p.fromDocument(&doc)
}

// fromDocument makes the game of one array, with any names that came with it.
func (p *parser) fromDocument(doc *jsonGame) (*game.Game, error) {
	shape, payoff, err := p.arrange(doc)
	if err != nil {
		return nil, err
	}
	g, err := p.build(doc.title, namePlayers(shape, doc.names, doc.labels), payoff)
	if err != nil {
		return nil, err
	}
	return g.WithComment(doc.comment), nil
}

func (j jsonParser) field(doc *jsonGame, key token) (err error) {
	switch key.text {
	case "format":
		var version string
		if version, err = j.name(); err == nil && version != jsonVersion {
			return j.errorf(key.at, "the format is %s, but a game's is %q", quote(version), jsonVersion)
		}
	case "title":
		doc.title, err = j.name()
	case "comment":
		doc.comment, err = j.name()
	case "players":
		doc.playersAt = key.at
		return j.list("players", func() error { return j.player(doc) })
	case "payoffs":
		return j.payoffArray(doc)
	case "$schema":
		return j.skip(0)
	default:
		return j.ignore(key)
	}
	return err
}

func (j jsonParser) ignore(key token) error {
	j.warnf(key.at, "the key %s means nothing here and is ignored", quote(key.text))
	return j.skip(0)
}

func (j jsonParser) payoffArray(doc *jsonGame) error {
	if !j.atList() {
		return j.expected(j.s, "nested lists of payoffs")
	}
	var err error
	doc.payoffs, err = (&codeParser{jsonParser: j}).array()
	return err
}

// player reads {"name": …, "strategies": […]}, or just a name.
func (j jsonParser) player(doc *jsonGame) (err error) {
	if len(doc.names) == MaxPlayers {
		return j.errorf(j.s.at, "there are more players than the limit of %d", MaxPlayers)
	}
	var name string
	var labels []string
	strategy := func() error {
		if len(labels) == MaxProfiles {
			return j.errorf(j.s.at, "there are more strategies than the limit of %d", MaxProfiles)
		}
		label, err := j.name()
		labels = append(labels, label)
		return err
	}
	if j.peek() != '{' {
		name, err = j.name()
	} else {
		err = j.object(func(key token) (err error) {
			switch key.text {
			case "name":
				name, err = j.name()
				return err
			case "strategies":
				return j.list("strategies", strategy)
			}
			return j.ignore(key)
		})
	}
	doc.names, doc.labels = append(doc.names, name), append(doc.labels, labels)
	return err
}

// fits reports whether the players that the file names, if any, allow a shape.
func (doc *jsonGame) fits(shape []int) bool {
	return doc.names == nil || slices.EqualFunc(doc.labels, shape, func(labels []string, size int) bool {
		return labels == nil || len(labels) == size
	})
}

// arrange finds which index of the array is the player's.
func (p *parser) arrange(doc *jsonGame) ([]int, payoffFunc, error) {
	a := doc.payoffs
	shape, layout := a.shape, Layout("") // a single matrix
	var err error
	if len(a.shape) != 2 || len(doc.names) == 1 || !doc.fits(shape) {
		if shape, layout, err = p.layout(doc); err != nil {
			return nil, nil, err
		}
	}
	if err := p.checkShape(a.at, shape); err != nil {
		return nil, nil, err
	}
	values, err := p.payoffs(a.entries, Point)
	if err != nil {
		return nil, nil, err
	}
	switch layout {
	case ByPlayer:
		return shape, byPlayer(shape, values), nil
	case ByProfile:
		return shape, byProfile(shape, values), nil
	}
	payoff, err := p.fromMatrix(a.at, shape, values)
	return shape, payoff, err
}

func (p *parser) layout(doc *jsonGame) ([]int, Layout, error) {
	a := doc.payoffs
	n := len(a.shape) - 1
	first := a.shape[0] == n && doc.fits(a.shape[1:]) && p.opts.Layout != ByProfile
	last := a.shape[n] == n && doc.fits(a.shape[:n]) && p.opts.Layout != ByPlayer
	switch {
	case first && last && doc.names == nil && a.layout != "":
		p.freeForm = true
		if a.layout == ByPlayer {
			return a.shape[1:], ByPlayer, nil
		}
		return a.shape[:n], ByProfile, nil
	case first && last && doc.names == nil: // the named form is by player
		return nil, "", p.errorf(a.at, "an array of shape %s can be read in two ways; give --layout by-player (a payoff array for each player, "+
			"as in pygambit and Nashpy) or --layout by-profile (all payoffs in each cell, as in QuantEcon)", shapes.Name(a.shape))
	case first:
		return a.shape[1:], ByPlayer, nil
	case last:
		return a.shape[:n], ByProfile, nil
	case doc.names != nil:
		want := []int{len(doc.names)}
		for _, labels := range doc.labels {
			want = append(want, len(labels))
		}
		if slices.Contains(want, 0) {
			return nil, "", p.errorf(doc.playersAt, "the payoffs, of shape %s, do not fit these %d players", shapes.Name(a.shape), want[0])
		}
		return nil, "", p.errorf(a.at, "the payoffs have shape %s, but the players and strategies call for %s", shapes.Name(a.shape), shapes.Name(want))
	case p.opts.Layout.isForArrays():
		return nil, "", p.errorf(a.at, "an array of shape %s does not fit --layout %s", shapes.Name(a.shape), p.opts.Layout)
	}
	return nil, "", p.errorf(a.at, "an array of shape %s is no game: N players need N+1 levels of lists, with length N at the first or the last", shapes.Name(a.shape))
}
