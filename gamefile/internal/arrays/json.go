package arrays

import (
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/literal"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/internal/shapes"
)

// jsonVersion names the JSON form of a game.
const jsonVersion = "exnash-game/1"

// An arrayGame is one array with all payoffs, and whatever else the file says of the
// game. Its shape follows from the array.
type arrayGame struct {
	assemble.Outline
	playersAt int
	payoffs   literal.Array
}

// IsJSON reports whether a text starts with an object, and not with a group of
// LaTeX or a dictionary of profiles.
func IsJSON(in *input.File) bool {
	s := in.Scan()
	return s.StartsWith("{") && !s.StartsWith(`{\`) && !IsDictionary(in)
}

// ReadJSON reads the named form, or a bare array of payoffs.
func ReadJSON(in *input.File) (*game.Game, error) {
	j := literal.Parse(in)
	var doc arrayGame
	if j.Next() == '{' {
		j.Object(func(key input.Token) { doc.readField(j, key) })
	} else {
		doc.readPayoffs(j)
	}
	if j.ExpectEnd(); doc.payoffs.Entries.Len == 0 {
		j.Failf(0, `a game in JSON needs the key "payoffs"`)
	}
	if j.Err != nil {
		return nil, j.Err
	}
	return doc.game(in)
}

func (doc *arrayGame) readField(j literal.JSONParser, key input.Token) {
	switch key.Text {
	case "format":
		if version := j.Name(); version != jsonVersion {
			j.Failf(key.At, "the format is %s, but a game's is %q", input.Quote(version), jsonVersion)
		}
	case "title":
		doc.Title = j.Name()
	case "comment":
		doc.Comment = j.Name()
	case "players":
		doc.playersAt = key.At
		j.List("players", func() { doc.readPlayer(j) })
	case "payoffs":
		doc.readPayoffs(j)
	case "$schema":
		j.Skip(0)
	default:
		j.Ignore(key)
	}
}

func (doc *arrayGame) readPayoffs(j literal.JSONParser) {
	if !j.AtList() {
		j.Expected("nested lists of payoffs")
	}
	doc.payoffs = (&literal.ArrayParser{JSONParser: j}).ReadArray()
}

// readPlayer reads {"name": …, "strategies": […]}, or just a name.
func (doc *arrayGame) readPlayer(j literal.JSONParser) {
	i := len(doc.Names)
	if i == input.MaxPlayers {
		j.Failf(j.At, "there are more players than the limit of %d", input.MaxPlayers)
	}
	doc.Names, doc.Labels = append(doc.Names, ""), append(doc.Labels, nil)
	if j.Next() != '{' {
		doc.Names[i] = j.Name()
		return
	}
	j.Object(func(key input.Token) {
		switch key.Text {
		case "name":
			doc.Names[i] = j.Name()
		case "strategies":
			j.List("strategies", func() {
				if len(doc.Labels[i]) == input.MaxStrategies {
					j.Failf(j.At, "there are more strategies than the limit of %d", input.MaxStrategies)
				}
				doc.Labels[i] = append(doc.Labels[i], j.Name())
			})
		default:
			j.Ignore(key)
		}
	})
}

// fits reports whether the players that the file names, if any, allow a shape.
func (doc *arrayGame) fits(shape []int) bool {
	return doc.Names == nil || slices.EqualFunc(doc.Labels, shape, func(labels []string, size int) bool {
		return labels == nil || len(labels) == size
	})
}

// game makes the game.
func (doc *arrayGame) game(in *input.File) (*game.Game, error) {
	a, listed := doc.payoffs, doc.findShape(in)
	switch in.Fail(a.At, input.CheckShape(doc.Shape)); {
	case in.Err != nil:
		return nil, in.Err
	case listed == nil:
		return assemble.FromMatrix(in, a.At, doc.Outline, number.Payoffs(in, a.Entries, input.Point))
	}
	return assemble.FromList(in, doc.Outline, a.Entries, listed)
}

// findShape finds which index of the array is the player's, and sets the shape to
// the others. It returns the order of the payoffs, or nil for a single matrix.
func (doc *arrayGame) findShape(in *input.File) assemble.Order {
	a := doc.payoffs
	if len(a.Shape) == 2 && len(doc.Names) != 1 && doc.fits(a.Shape) {
		doc.Shape = a.Shape
		return nil
	}
	n := len(a.Shape) - 1
	first := a.Shape[0] == n && doc.fits(a.Shape[1:]) && in.Options.Layout != input.ByProfile
	last := a.Shape[n] == n && doc.fits(a.Shape[:n]) && in.Options.Layout != input.ByPlayer
	if first && last && doc.Names == nil { // the named form is by player
		if a.Layout == "" {
			in.Failf(a.At, "an array of shape %s can be read in two ways; give --layout by-player (a payoff array for each player, "+
				"as in pygambit and Nashpy) or --layout by-profile (all payoffs in each cell, as in QuantEcon)", shapes.Name(a.Shape))
		}
		in.FreeForm, first = true, a.Layout == input.ByPlayer
	}
	switch {
	case first:
		doc.Shape = a.Shape[1:]
		return assemble.ByPlayer
	case last:
		doc.Shape = a.Shape[:n]
		return assemble.ByProfile
	case doc.Names != nil:
		want := []int{len(doc.Names)}
		for _, labels := range doc.Labels {
			want = append(want, len(labels))
		}
		if slices.Contains(want, 0) {
			in.Failf(doc.playersAt, "the payoffs, of shape %s, do not fit these %d players", shapes.Name(a.Shape), want[0])
		}
		in.Failf(a.At, "the payoffs have shape %s, but the players and strategies call for %s", shapes.Name(a.Shape), shapes.Name(want))
	case in.Options.Layout.IsForArrays():
		in.Failf(a.At, "an array of shape %s does not fit --layout %s", shapes.Name(a.Shape), in.Options.Layout)
	}
	in.Failf(a.At, "an array of shape %s is no game: N players need N+1 levels of lists, with length N at the first or the last", shapes.Name(a.Shape))
	return nil
}

// WriteJSON writes the named form.
func WriteJSON(w *output.Writer) error {
	g := w.Game
	w.Println("{\n", `  "format": "`, jsonVersion, `",`)
	w.Println(`  "title": `, output.JSONString(g.Title()), ",")
	if g.Comment() != "" {
		w.Println(`  "comment": `, output.JSONString(g.Comment()), ",")
	}
	w.Println(`  "players": [`)
	w.Println(output.List(g.NumPlayers(), ",\n", func(i int) string {
		strategies := output.List(g.NumStrategies(i), ", ", func(s int) string { return output.JSONString(g.StrategyName(i, s)) })
		return `    {"name": ` + output.JSONString(g.PlayerName(i)) + `, "strategies": [` + strategies + "]}"
	}))
	w.Println("  ],\n", `  "payoffs": [`)
	w.Println(output.List(g.NumPlayers(), ",\n", func(i int) string { return "    " + jsonPayoffs(g, i, 0, 0) }))
	w.Println("  ]\n}")
	return nil
}

// jsonPayoffs spells a player's payoffs where the players before depth have chosen.
func jsonPayoffs(g *game.Game, player, depth, profile int) string {
	if depth == g.NumPlayers() {
		return output.JSONNumber(g.Payoff(player, profile))
	}
	separator := ", "
	if depth == 0 && g.NumPlayers() > 1 {
		separator = ",\n     "
	}
	item := func(s int) string { return jsonPayoffs(g, player, depth+1, profile+s*g.Stride(depth)) }
	return "[" + output.List(g.NumStrategies(depth), separator, item) + "]"
}
