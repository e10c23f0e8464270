package gamefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/exnash/exnash/game"
)

// Write writes a game. Payoffs are always exact. Write reads its output back
// first, and the warnings say what else the format could not hold.
func Write(w io.Writer, g *game.Game, format Format) ([]Warning, error) {
	write := formatNamed(format).write
	if write == nil {
		return nil, fmt.Errorf("cannot write the format %s", quote(string(format)))
	}
	out := &writer{g: g}
	err := write(out)
	if err == nil {
		err = out.check(format)
	}
	if err != nil {
		return nil, err
	}
	_, err = out.WriteTo(w)
	return out.warnings, err
}

// A writer writes one game into memory.
type writer struct {
	bytes.Buffer
	g        *game.Game
	warnings []Warning
}

// println writes some texts and ends the line.
func (w *writer) println(parts ...string) { w.WriteString(strings.Join(parts, "") + "\n") }

func (w *writer) warnf(format string, args ...any) {
	w.warnings = append(w.warnings, Warning{Message: fmt.Sprintf(format, args...)})
}

// check compares the game with what reading the output gives.
func (w *writer) check(format Format) error {
	g := w.g
	back, _, err := Read(bytes.NewReader(w.Bytes()), Options{Format: format})
	if err != nil {
		w.warnf("the file cannot be read back: %v", err)
		return nil
	}
	if !samePayoffs(g, back) {
		return errors.New("this format would change the game; choose nfg or json")
	}
	var lost []string
	if back.Title() != g.Title() {
		lost = append(lost, "the title")
	}
	if back.Comment() != g.Comment() {
		lost = append(lost, "the comment")
	}
	if before, after := changedName(g, back); before != after && (format == GAM || format == LRS) {
		lost = append(lost, "the names of players and strategies")
	} else if before != after {
		w.warnf("%s cannot hold every name as it is: %s is written as %s", format, quote(before), quote(after))
	}
	if last := len(lost) - 1; last > 0 {
		lost = []string{strings.Join(lost[:last], ", ") + " and " + lost[last]}
	}
	if len(lost) > 0 {
		w.warnf("%s does not keep %s", format, lost[0])
	}
	return nil
}

func samePayoffs(g, h *game.Game) bool {
	if !slices.Equal(g.Shape(), h.Shape()) {
		return false
	}
	for i := range g.NumPlayers() {
		for k := range g.NumProfiles() {
			if g.Payoff(i, k).Cmp(h.Payoff(i, k)) != 0 {
				return false
			}
		}
	}
	return true
}

// changedName returns the first name in which two games of one shape differ.
func changedName(g, h *game.Game) (before, after string) {
	for i, size := range g.Shape() {
		if g.PlayerName(i) != h.PlayerName(i) {
			return g.PlayerName(i), h.PlayerName(i)
		}
		for s := range size {
			if g.StrategyName(i, s) != h.StrategyName(i, s) {
				return g.StrategyName(i, s), h.StrategyName(i, s)
			}
		}
	}
	return "", ""
}

// isControl reports whether r would steer a terminal or reorder a line.
func isControl(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// plainPlayers returns the players with names as Gambit wants them and as tables
// need them: distinct, not empty, on one line and with single spaces.
func plainPlayers(g *game.Game, clean func(string) string) []game.Player {
	players := g.Players()
	names := make([]string, len(players))
	for i, p := range players {
		names[i] = p.Name
		makePlain(p.Strategies, clean)
	}
	makePlain(names, clean)
	for i, name := range names {
		players[i].Name = name
	}
	return players
}

func makePlain(names []string, clean func(string) string) {
	taken := map[string]bool{}
	for k, name := range names {
		words := strings.FieldsFunc(strings.ToValidUTF8(name, "?"), func(r rune) bool { return isBlank(r) || isControl(r) })
		name = clean(strings.Join(words, " "))
		for name == "" || taken[name] {
			name = strings.TrimSpace(name + " " + strconv.Itoa(k+1))
		}
		names[k], taken[name] = name, true
	}
}
