package report

import (
	"io"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
)

// Limits on what WriteGameRead shows.
const (
	maxShownStrategies = 12 // of one player
	maxShownProfiles   = 64
	maxShownWidth      = 120 // columns of a payoff table
)

// WriteGameRead writes the players and strategies, and the payoffs if they are few,
// so that the author of a table can see that it was read as meant.
func WriteGameRead(w io.Writer, g *game.Game) error {
	p := newPrinter(w)
	p.linef("The game as it was read")
	var players [][]string
	for i := range g.NumPlayers() {
		players = append(players, []string{PlayerLabel(g, i), strategyList(g, i)})
	}
	p.table("  ", players)
	if g.NumProfiles() <= maxShownProfiles {
		if rows := payoffGrid(g); tableWidth(rows) <= maxShownWidth {
			p.paragraph()
			p.table("  ", rows)
		}
	}
	p.paragraph()
	return p.flush()
}

// strategyList names a player's strategies, or the first ones and the last. A name
// with a comma in it is put in quotes.
func strategyList(g *game.Game, player int) string {
	name := func(s int) string {
		if label := StrategyLabel(g, player, s); !strings.Contains(label, ",") {
			return label
		}
		return `"` + StrategyLabel(g, player, s) + `"`
	}
	n := g.NumStrategies(player)
	var names []string
	for s := range min(n, maxShownStrategies) - 1 {
		names = append(names, name(s))
	}
	if n > maxShownStrategies {
		return strings.Join(names, ", ") + ", …, " + name(n-1) + " (" + Count(n, "strategy", "strategies") + ")"
	}
	return strings.Join(append(names, name(n-1)), ", ")
}

// payoffGrid returns the rows of a table of the first two players' strategies for
// each profile of the others.
func payoffGrid(g *game.Game) [][]string {
	header := []string{PlayerLabel(g, 0), "Payoff"}
	if g.NumPlayers() > 1 {
		header = []string{PlayerLabel(g, 0) + ` \ ` + PlayerLabel(g, 1)}
		for s := range g.NumStrategies(1) {
			header = append(header, StrategyLabel(g, 1, s))
		}
	}
	var rows [][]string
	height, width := g.NumStrategies(0), len(header)-1
	for first := 0; first < g.NumProfiles(); first += height * width {
		var others []string
		for i, s := range g.Profile(first) {
			if i > 1 {
				others = append(others, PlayerLabel(g, i)+": "+StrategyLabel(g, i, s))
			}
		}
		if first > 0 {
			rows = append(rows, nil)
		}
		if others != nil {
			rows = append(rows, []string{strings.Join(others, ", ")})
		}
		rows = append(rows, header)
		for r := range height {
			row := []string{StrategyLabel(g, 0, r)}
			for c := range width {
				row = append(row, payoffTuple(g, first+r+c*height))
			}
			rows = append(rows, row)
		}
	}
	return rows
}

func payoffTuple(g *game.Game, profile int) string {
	payoffs := make([]string, g.NumPlayers())
	for i := range payoffs {
		payoffs[i] = gamefile.FormatNumber(g.Payoff(i, profile))
	}
	return strings.Join(payoffs, ", ")
}

// tableWidth returns about how many columns the printer needs for a table.
func tableWidth(rows [][]string) int {
	var widths []int
	total := 0
	for _, row := range rows {
		for c, cell := range row {
			if c == len(widths) {
				widths = append(widths, 0)
			}
			if more := displayWidth(cell) + 2 - widths[c]; more > 0 && len(row) > 1 {
				widths[c], total = widths[c]+more, total+more
			}
		}
	}
	return total
}
