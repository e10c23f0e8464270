package gamefile

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/exnash/exnash/game"
)

// Write writes a game. Payoffs are always exact. The warnings say what else the
// format could not hold.
func Write(w io.Writer, g *game.Game, format Format) ([]Warning, error) {
	out := &writer{Writer: bufio.NewWriter(w), g: g}
	switch format {
	case NFG:
		out.nfg()
	default:
		return nil, fmt.Errorf("cannot write the format %s", quote(string(format)))
	}
	return out.warnings, out.Flush()
}

// A writer writes one game. Its buffer keeps the first error until Flush.
type writer struct {
	*bufio.Writer
	g        *game.Game
	warnings []Warning
}

func (w *writer) print(parts ...string) {
	for _, part := range parts {
		_, _ = w.WriteString(part)
	}
}

func (w *writer) nfg() {
	g := w.g
	quoted := func(s string) string { return `"` + strings.ReplaceAll(s, `"`, `\"`) + `"` }
	w.print("NFG 1 R ", quoted(g.Title()), " {")
	for _, player := range g.Players() {
		w.print(" ", quoted(player.Name))
	}
	w.print(" }\n{")
	for _, player := range g.Players() {
		w.print(" {")
		for _, label := range player.Strategies {
			w.print(" ", quoted(label))
		}
		w.print(" }")
	}
	w.print(" }\n", quoted(g.Comment()), "\n\n")
	for k := range g.NumProfiles() {
		for i := range g.NumPlayers() {
			if i > 0 {
				w.print(" ")
			}
			w.print(formatNumber(g.Payoff(i, k)))
		}
		w.print("\n")
	}
}
