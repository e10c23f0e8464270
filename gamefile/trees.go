package gamefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/tree"
)

// ReadTree reads a game tree, and refuses any other game. [Inspect] with [Options.Trees] takes both.
func ReadTree(r io.Reader, opts Options) (*tree.Game, []Warning, error) {
	opts.HeadCounts, opts.Trees = true, true
	reading, err := Inspect(r, opts)
	if err == nil && reading.Tree == nil {
		return nil, nil, &Error{Place{Name: opts.Name}, "this game is in normal form, and a tree is needed here"}
	}
	return reading.Tree, reading.Warnings, err
}

// TreeFormats lists the formats that [WriteTree] writes.
func TreeFormats() []Format {
	return formatsWhere(func(f fileFormat) bool { return f.writeTree != nil })
}

// WriteTree is [Write] for a game tree. For the other formats, write its [tree.Game.NormalForm].
func WriteTree(w io.Writer, g *tree.Game, format Format) ([]Warning, error) {
	write := formatNamed(format).writeTree
	if write == nil {
		return nil, fmt.Errorf("the format %s cannot hold a tree; choose one of %v", input.Quote(string(format)), TreeFormats())
	}
	out := &output.Writer{Tree: g}
	if err := write(out); err != nil {
		return nil, err
	}
	switch back, _, err := ReadTree(bytes.NewReader(out.Bytes()), Options{Format: format}); {
	case err != nil:
		out.Warnf("the file cannot be read back: %v", err)
	case !sameTree(g, back):
		return nil, errors.New("this format would change the game; choose json")
	default:
		if before, after := changedText(g, back); before != after {
			out.Warnf("%s cannot hold every name as it is: %s is written as %s", format, input.Quote(before), input.Quote(after))
		}
	}
	_, err := out.WriteTo(w)
	return asWarnings(out.Warnings), err
}

// sameTree reports whether two trees differ in nothing but their texts.
func sameTree(g, h *tree.Game) bool {
	same := g.NumPlayers() == h.NumPlayers() && g.NumNodes() == h.NumNodes()
	for n := 0; n < g.NumNodes() && same; n++ {
		same = g.SetAt(n) == h.SetAt(n) && g.End(n) == h.End(n) &&
			slices.EqualFunc(g.Outcome(n).Payoffs, h.Outcome(n).Payoffs, func(u, v game.Value) bool { return u.Cmp(v) == 0 })
	}
	for k := 0; k < g.NumSets() && same; k++ {
		same = g.Set(k).Player == h.Set(k).Player &&
			slices.EqualFunc(g.Set(k).Odds, h.Set(k).Odds, func(p, q *big.Rat) bool { return p.Cmp(q) == 0 })
	}
	return same
}

// changedText returns the first text in which two trees of one shape differ.
func changedText(g, h *tree.Game) (before, after string) {
	compare := func(a, b []string) {
		for k := 0; k < len(a) && before == after; k++ {
			before, after = a[k], b[k]
		}
	}
	compare(g.PlayerNames(), h.PlayerNames())
	for k := range g.NumSets() {
		compare(g.Set(k).Actions, h.Set(k).Actions)
		compare([]string{g.Set(k).Name}, []string{h.Set(k).Name})
	}
	for n := range g.NumNodes() {
		compare([]string{g.NodeName(n), g.Outcome(n).Name}, []string{h.NodeName(n), h.Outcome(n).Name})
	}
	compare([]string{g.Title(), g.Comment()}, []string{h.Title(), h.Comment()})
	return before, after
}
