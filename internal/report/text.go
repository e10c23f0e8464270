package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// WriteText writes the answer for a reader who knows games but no algebra. It
// uses the game's labels, leaves out the strategies that are not played, and
// ends with what is proved.
func WriteText(w io.Writer, d *Document) error {
	p := newPrinter(w)
	p.heading(d.Result.Game)
	p.steps(d.Steps)
	shown, noun := d.standalone(), d.PointNoun()
	for n, k := range shown {
		if failed(p.w) {
			break
		}
		title := fmt.Sprintf("%s %d", noun, n+1)
		if d.Complete {
			title += fmt.Sprintf(" of %d", len(shown))
		}
		p.equilibrium(d, title, d.Equilibria.At(k))
	}
	p.components(d)
	p.families(d)
	p.conclusion(d)
	return p.flush()
}

// PointNoun is the word that heads an entry of d.Equilibria.
func (d *Document) PointNoun() string {
	if len(d.Components) > 0 && d.HasContinuum() {
		return "Extreme equilibrium"
	}
	return "Equilibrium"
}

// Size describes the shape of a game, as in "3 players, 2x2x2".
func Size(g *game.Game) string {
	if g.NumPlayers() == 1 {
		return "1 player, " + Count(g.NumStrategies(0), "strategy", "strategies")
	}
	return fmt.Sprintf("%d players, %s", g.NumPlayers(), shapes.Name(g.Shape()))
}

// heading prints the game's title and size.
func (p *printer) heading(g *game.Game) {
	title := Label(strings.Join(strings.Fields(g.Title()), " "))
	if title == "" {
		title = "Game"
	}
	p.linef("%s (%s)", title, Size(g))
}

// steps prints a worked example.
func (p *printer) steps(steps []Step) {
	for _, s := range steps {
		p.paragraph()
		p.linef("%s", Label(s.Title))
		for _, line := range s.Lines {
			p.linef("  %s", Label(line))
		}
	}
}

// Kind describes an equilibrium, as in "pure" or "totally mixed, degree 2".
func (e Equilibrium) Kind() string {
	strategies := 0
	for _, probabilities := range e.Probabilities {
		strategies += len(probabilities)
	}
	kind := "mixed"
	switch e.Support.Size() {
	case len(e.Support):
		return "pure"
	case strategies:
		kind = "totally mixed"
	}
	if e.Degree > 1 {
		kind += ", degree " + strconv.Itoa(e.Degree)
	}
	return kind
}

// equilibrium prints one equilibrium, with its payoffs, as a paragraph.
func (p *printer) equilibrium(d *Document, title string, e Equilibrium) {
	g := d.Result.Game
	rows := profileRows(g, e.Support, e.Probabilities)
	first := "Payoffs"
	for i, payoff := range e.Payoffs {
		rows = append(rows, numberRow(first, PlayerLabel(g, i), payoff))
		first = ""
	}
	alignDecimals(rows, 2)
	p.paragraph()
	p.linef("%s (%s)", title, e.Kind())
	p.table("  ", rows)
}

// maxAligned keeps one huge number from pushing the others off the screen.
const maxAligned = 12

// alignDecimals pads the numbers in a column so that their points line up.
func alignDecimals(rows [][]string, column int) {
	whole := func(row []string) int { return strings.IndexByte(row[column]+".", '.') }
	most := 0
	for _, row := range rows {
		if whole(row) <= maxAligned {
			most = max(most, whole(row))
		}
	}
	for _, row := range rows {
		row[column] = strings.Repeat(" ", max(0, most-whole(row))) + row[column]
	}
}

// components prints how the extreme equilibria of a two-player game connect.
// With no continuum each stands alone, which needs no words.
func (p *printer) components(d *Document) {
	if len(d.Components) == 0 || !d.HasContinuum() {
		return
	}
	p.paragraph()
	p.wrap("", "In each set below, any mixture of the first player's strategies in its extreme "+
		"equilibria, against any mixture of the second player's, is an equilibrium too. "+
		"These are the maximal Nash subsets; sets that touch form a component.")
	for k, c := range d.Components {
		p.paragraph()
		p.linef("Component %d of %d", k+1, len(d.Components))
		for _, s := range c.Subsets {
			p.wrap("  ", s.Description())
		}
	}
}

// Description says what the set looks like, with equilibria counted from 1.
func (s NashSubset) Description() string {
	switch s.Dimension {
	case 0:
		return fmt.Sprintf("Equilibrium %d alone", s.Equilibria[0]+1)
	case 1:
		return fmt.Sprintf("The line segment between equilibria %d and %d", s.Equilibria[0]+1, s.Equilibria[1]+1)
	}
	return fmt.Sprintf("The set of dimension %d with the corners %s", s.Dimension, Ordinals(s.Equilibria))
}

// conclusion prints the undecided supports, where to get the exact values that
// were left out, and what is proved.
func (p *printer) conclusion(d *Document) {
	if len(d.Undecided) > 0 {
		p.paragraph()
		p.linef("Undecided: these supports may hold equilibria that are not listed")
		for _, u := range d.Undecided {
			p.wrap("  ", SupportLabel(d.Result.Game, u.Support))
			p.wrap("    ", Label(u.Reason))
		}
	}
	p.paragraph()
	if d.anyNumber(func(n Number) bool { _, shortened := n.describe(); return shortened }) {
		p.linef("For the exact values that are too long to show here, use --format json.")
	}
	if !d.Result.Ending.Stopped() && d.anyNumber(func(n Number) bool { return n.MinPoly == nil }) {
		p.linef("Decimals that stand alone are proved too. For exact values, raise --max-degree.")
	}
	p.wrap("", d.Conclusion())
}

// anyNumber reports whether a probability or payoff of some equilibrium lacks a minimal
// polynomial or is too long, whichever the test asks. In that, one equilibrium that is
// not ready stands for them all.
func (d *Document) anyNumber(test func(Number) bool) bool {
	sampled := false
	for k := range d.Equilibria.Len() {
		if _, ready := d.ready[k]; ready || !sampled {
			e := d.Equilibria.At(k)
			if slices.ContainsFunc(append(slices.Concat(e.Probabilities...), e.Payoffs...), test) {
				return true
			}
			sampled = sampled || !ready
		}
	}
	return false
}
