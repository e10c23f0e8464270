// Package picture draws equilibria and game trees as SVG.
//
// Pictures illustrate and prove nothing, so this package works in floating
// point. Each one is a complete SVG document with no style sheet, script or
// identifier, so it can be saved alone or put in a page beside others. Whatever
// has a colour also has a label, a shape or a dash pattern of its own.
package picture

import (
	"slices"
	"strconv"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/report/markup"
)

// A Picture is one drawing.
type Picture struct {
	// Name suits a file, and differs from that of any other picture of a result.
	Name string
	// Title heads it, and Caption says how to read it.
	Title, Caption string
	SVG            markup.Markup
	// Drawing is nil except for a tree.
	Drawing *Drawing
}

// A Profile holds each player's probability of each strategy.
type Profile [][]float64

// A Point is one equilibrium.
type Point struct {
	Profile Profile
	Payoffs []float64
}

// A Scene is a game with the equilibria to be drawn.
type Scene struct {
	// Game is nil if there is no table to draw best responses and the range of payoffs from.
	Game *game.Game
	// Players holds the names to show, which need not be the game's own.
	Players []game.Player
	// Points are labelled E1, E2 and so on.
	Points []Point
	Sets   []Set
	// Repeats lists the players who always play as an earlier one does, and so need no triangle.
	Repeats []int
	// Notes are short lines that go into each picture.
	Notes []string
}

// A Set is infinitely many equilibria, given by at least one of them.
type Set struct {
	// Tag marks it in a drawing, as "F1" does, and Name in a legend.
	Tag, Name string
	// Corners, if there are any, span it as a convex set.
	Corners []Point
	// Otherwise it is made of curves, small flat patches and scattered members.
	Curves, Patches [][]Point
	Dots            []Point
}

// members returns all the points that give the set.
func (s Set) members() []Point {
	all := append(append([]Point{}, s.Corners...), s.Dots...)
	for _, curve := range s.Curves {
		all = append(all, curve...)
	}
	return all
}

// maxTriangles is the most players for whom Overview draws triangles.
const maxTriangles = 6

// Overview returns the pictures of all equilibria that suit the game's shape.
func (s *Scene) Overview() []Picture {
	if len(s.Points)+len(s.Sets) == 0 {
		return nil
	}
	var pictures []Picture
	shape := make([]int, len(s.Players))
	for i, p := range s.Players {
		shape[i] = len(p.Strategies)
	}
	switch {
	case slices.Equal(shape, []int{2, 2}) && s.Game != nil:
		pictures = append(pictures, s.bestResponses())
	case slices.Equal(shape, []int{2, 2, 2}):
		pictures = append(pictures, s.cube())
	default:
		for i, size := range shape {
			if size == 3 && !slices.Contains(s.Repeats, i) && len(pictures) < maxTriangles {
				pictures = append(pictures, s.triangle(i))
			}
		}
	}
	if p, ok := s.payoffs(); ok {
		pictures = append(pictures, p)
	}
	return pictures
}

// strategyTitle names a strategy where a bare number would be a riddle.
func (s *Scene) strategyTitle(player, strategy int) string {
	name := s.Players[player].Strategies[strategy]
	if name == strconv.Itoa(strategy+1) {
		return "strategy " + name
	}
	return name
}

// axisTitle names the probability of a player's first strategy.
func (s *Scene) axisTitle(player int) string {
	return shorten(s.Players[player].Name, 85) + " plays " + shorten(s.strategyTitle(player, 0), 85)
}
