package gamefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/internal/form"
)

// Write writes a game. Payoffs are always exact. Write reads its output back
// first, and the warnings say what else the format could not hold.
func Write(w io.Writer, g *game.Game, format Format) ([]Warning, error) {
	write := formatNamed(format).write
	if write == nil {
		return nil, fmt.Errorf("cannot write the format %s", input.Quote(string(format)))
	}
	out := &output.Writer{Game: g}
	err := write(out)
	if err == nil {
		err = checkReadBack(out, format)
	}
	if err != nil {
		return nil, err
	}
	_, err = out.WriteTo(w)
	return asWarnings(out.Warnings), err
}

// checkReadBack compares the game with what reading the output gives.
func checkReadBack(w *output.Writer, format Format) error {
	g := w.Game
	back, _, err := Read(bytes.NewReader(w.Bytes()), Options{Format: format})
	if err != nil {
		w.Warnf("the file cannot be read back: %v", err)
		return nil
	}
	if !samePayoffs(g, back) {
		return errors.New("this format would change the game; choose nfg or json")
	}
	warnOfLosses(w, format, g, back)
	return nil
}

// warnOfLosses names the texts of a game that are not in the one that was read back.
func warnOfLosses(w *output.Writer, format Format, g, back form.Game) {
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
		w.Warnf("%s cannot hold every name as it is: %s is written as %s", format, input.Quote(before), input.Quote(after))
	}
	if last := len(lost) - 1; last > 0 {
		lost = []string{strings.Join(lost[:last], ", ") + " and " + lost[last]}
	}
	if len(lost) > 0 {
		w.Warnf("%s does not keep %s", format, lost[0])
	}
}

func samePayoffs(g, h *game.Game) bool {
	if !slices.Equal(g.Shape(), h.Shape()) {
		return false
	}
	for i := range g.NumPlayers() {
		for k := range g.NumProfiles() {
			if g.Value(i, k).Cmp(h.Value(i, k)) != 0 {
				return false
			}
		}
	}
	return true
}

// changedName returns the first name in which two games of one shape differ.
func changedName(g, h form.Game) (before, after string) {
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
