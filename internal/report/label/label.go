// Package label names players, strategies and counts for readers. Users' text reaches a
// terminal only through it.
package label

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/form"
)

// Escape returns a user's text as one line that is safe to show. Characters that
// would steer a terminal or reorder the line become escapes such as \n and \x1b.
func Escape(text string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%02x`, text[0])
		case IsControl(r):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
		text = text[size:]
	}
	return b.String()
}

// Message is [Escape] for text whose line breaks and tabs are to be kept.
func Message(text string) string {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	for k, line := range lines {
		lines[k] = Escape(strings.ReplaceAll(line, "\t", "  "))
	}
	return strings.Join(lines, "\n")
}

// IsControl reports whether r acts on the display of other characters.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Player returns a player's name as by [Escape]. A name that is missing or a
// bare number becomes "Player 1" and so on.
func Player(g form.Game, player int) string {
	name := g.PlayerName(player)
	if number := strconv.Itoa(player + 1); name == number || strings.TrimSpace(name) == "" {
		return "Player " + number
	}
	return Escape(name)
}

// Strategy returns a strategy's name as by [Escape]. It adds the strategy's
// number, counted from 1, where the name is missing or is also another's.
// In a tree it is [TreeNames.Move].
func Strategy(g form.Game, player, strategy int) string {
	if t, ok := g.(*form.Tree); ok {
		return NewTreeNames(t).Move(t.MoveAt(player, strategy))
	}
	name, shared := g.StrategyName(player, strategy), false
	for other := range g.NumStrategies(player) {
		shared = shared || other != strategy && g.StrategyName(player, other) == name
	}
	return strategyLabel(name, strategy, shared)
}

func strategyLabel(name string, strategy int, shared bool) string {
	switch {
	case strings.TrimSpace(name) == "":
		return "#" + strconv.Itoa(strategy+1)
	case shared:
		return Escape(name) + " #" + strconv.Itoa(strategy+1)
	}
	return Escape(name)
}

// Support describes a support, as in "Row {Top, Bottom}, Column {Left}".
func Support(g form.Game, support game.Support) string {
	players := make([]string, len(support))
	for i, strategies := range support {
		names := make([]string, len(strategies))
		for k, s := range strategies {
			names[k] = Strategy(g, i, s)
		}
		players[i] = Player(g, i) + " {" + strings.Join(names, ", ") + "}"
	}
	return strings.Join(players, ", ")
}

// Width returns the number of terminal columns that a label fills.
func Width(label string) int {
	columns := 0
	for _, r := range label {
		if r < utf8.RuneSelf {
			columns++
			continue
		}
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// Players returns all names, as [Player] and [Strategy] give them.
func Players(g form.Game) []game.Player {
	if t, ok := g.(*form.Tree); ok {
		return NewTreeNames(t).players()
	}
	players := g.Players()
	for i, p := range players {
		players[i] = game.Player{Name: Player(g, i), Strategies: strategyLabels(p.Strategies)}
	}
	return players
}

func strategyLabels(names []string) []string {
	labels, uses := make([]string, len(names)), make(map[string]int, len(names))
	for _, name := range names {
		uses[name]++
	}
	for s, name := range names {
		labels[s] = strategyLabel(name, s, uses[name] > 1)
	}
	return labels
}
