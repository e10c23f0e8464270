package picture

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/exnash/exnash/game"
)

const barHeight = 14.0

// bar draws a bar between two positions on the line of the canvas's height.
func (c *canvas) bar(from, to float64, colour string, percent int) []vec {
	outline := box{vec{(from + to) / 2, c.height}, vec{max(math.Abs(to-from)/2, 0.6), barHeight / 2}}.corners()
	c.fill(colour, percent, outline)
	return outline
}

// Probabilities draws a bar for each strategy in the support of a profile, which is the point
// at the given position.
func Probabilities(players []game.Player, position int, support game.Support, profile Profile) Picture {
	var playerRoom, strategyRoom float64
	for i, own := range support {
		playerRoom = max(playerRoom, min(1.1*textWidth(players[i].Name), 95))
		for _, t := range own {
			strategyRoom = max(strategyRoom, min(textWidth(players[i].Strategies[t]), 115))
		}
	}
	left, right := margin+playerRoom+12+strategyRoom+8, width-margin-62
	c := &canvas{height: 20}
	for i, own := range support {
		c.bold(vec{margin, c.height}, start, colour(i), shorten(players[i].Name, 95/1.1))
		for _, t := range own {
			p := profile[i][t]
			c.text(vec{left - 8, c.height}, end, ink, shorten(players[i].Strategies[t], 115))
			c.bar(left, right, faint, 100)
			c.bar(left, left+float64(p*(right-left)), colour(i), 100)
			c.text(vec{right + 8, c.height}, start, ink, percentage(p, len(own) > 1))
			c.height += lineHeight
		}
		c.height += 8
	}
	c.height -= 8
	number := strconv.Itoa(position + 1)
	return c.finish("probabilities-"+number, "Probabilities in equilibrium "+number,
		"A full bar is probability 1. Strategies that are not played are left out.")
}

// percentage never shows a probability of a mixture as 0% or 100%.
func percentage(p float64, mixed bool) string {
	switch {
	case !mixed:
		return "100%"
	case p < 0.001:
		return "< 0.1%"
	case p > 0.999:
		return "> 99.9%"
	}
	return strconv.FormatFloat(100*p, 'f', 1, 64) + "%"
}

// maxPayoffBars keeps the picture of payoffs to about a page.
const maxPayoffBars = 36

// A payoffRow is the payoffs in an equilibrium, or their range in a set.
type payoffRow struct {
	name        string
	least, most []float64
}

func newPayoffRow(name string, points []Point) payoffRow {
	row := payoffRow{name, slices.Clone(points[0].Payoffs), slices.Clone(points[0].Payoffs)}
	for _, p := range points {
		for i, u := range p.Payoffs {
			row.least[i], row.most[i] = min(row.least[i], u), max(row.most[i], u)
		}
	}
	return row
}

// payoffs draws each player's payoffs in the equilibria side by side. It
// reports false if there is none, or a payoff is past the range of floating point.
func (s *Scene) payoffs() (Picture, bool) {
	var rows []payoffRow
	for k := range s.Points {
		rows = append(rows, newPayoffRow("Equilibrium "+strconv.Itoa(k+1), s.Points[k:k+1]))
	}
	for _, set := range s.Sets {
		if members := set.members(); len(members) > 0 {
			rows = append(rows, newPayoffRow(set.Name, members))
		}
	}
	total := len(s.Points) + len(s.Sets)
	rows = rows[:min(len(rows), max(3, maxPayoffBars/len(s.Players)))]
	c := &canvas{height: 20}
	for i, player := range s.Players {
		c.bold(vec{margin, c.height}, start, colour(i), shorten(player.Name, 340))
		c.height += lineHeight
		if !c.payoffBars(rows, i, s.Game) {
			return Picture{}, false
		}
		c.height += 10
	}
	if len(rows) < total {
		c.note(fmt.Sprintf("The first %d of %d are drawn.", len(rows), total))
	}
	c.note(s.Notes...)
	caption := "Expected payoffs. The grey track covers all of that player’s payoffs in the game, and the upright line is zero."
	if s.Game == nil {
		caption = "Expected payoffs. The upright line is zero."
	}
	if len(s.Sets) > 0 {
		caption += " An outlined bar spans the payoffs within a set of equilibria."
	}
	return c.finish("payoffs", "Payoffs side by side", caption), len(rows) > 0
}

// payoffSpan returns a range that holds zero and a player's payoffs: those of the game, or else
// those of the rows.
func payoffSpan(rows []payoffRow, player int, g *game.Game) (lo, hi float64) {
	if g == nil {
		for _, row := range rows {
			lo, hi = min(lo, row.least[player]), max(hi, row.most[player])
		}
		return lo, hi
	}
	for k := range g.NumProfiles() {
		u := float(g.Payoff(player, k))
		lo, hi = min(lo, u), max(hi, u)
	}
	return lo, hi
}

func (c *canvas) payoffBars(rows []payoffRow, player int, g *game.Game) bool {
	const left, right = 124.0, width - margin - 104
	lo, hi := payoffSpan(rows, player, g)
	if !isFinite(hi - lo) {
		return false
	}
	at := func(u float64) float64 {
		return left + float64((right-left)*((u-lo)/max(hi-lo, math.SmallestNonzeroFloat64)))
	}
	top := c.height - lineHeight/2
	for _, row := range rows {
		least, most := roundRange(row.least[player], row.most[player])
		c.text(vec{left - 8, c.height}, end, ink, shorten(row.name, left-8-margin))
		c.bar(left, right, faint, 100)
		value := short(most)
		if short(least) == value {
			c.bar(at(0), at(most), colour(player), 100)
		} else {
			value = short(least) + " to " + value
			outline := c.bar(at(least), at(most), colour(player), 25)
			c.lines(pen{colour(player), 1.5, ""}, append(outline, outline[0]))
		}
		c.text(vec{right + 8, c.height}, start, ink, shorten(value, width-right-8))
		c.height += lineHeight
	}
	c.lines(pen{ink, 1, ""}, []vec{{at(0), top}, {at(0), c.height - lineHeight/2}})
	return true
}

// roundRange takes to zero an end that misses it only because a family is
// sampled just inside its edge.
func roundRange(least, most float64) (from, to float64) {
	noise := 100 * inset * (most - least)
	if math.Abs(least) < noise {
		least = 0
	}
	if math.Abs(most) < noise {
		most = 0
	}
	return least, most
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
