package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/exnash/exnash/game"
)

// Label returns a user's text as one line that is safe to show. Characters that
// would steer a terminal or reorder the line become escapes such as \n and \x1b.
func Label(text string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%02x`, text[0])
		case steers(r):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
		text = text[size:]
	}
	return b.String()
}

// Message is [Label] for text whose line breaks and tabs are to be kept.
func Message(text string) string {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	for k, line := range lines {
		lines[k] = Label(strings.ReplaceAll(line, "\t", "  "))
	}
	return strings.Join(lines, "\n")
}

// steers reports whether r acts on the display of other characters.
func steers(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// PlayerLabel returns a player's name as a [Label]. A name that is missing or a
// bare number becomes "Player 1" and so on.
func PlayerLabel(g *game.Game, player int) string {
	name := g.PlayerName(player)
	if number := strconv.Itoa(player + 1); name == number || strings.TrimSpace(name) == "" {
		return "Player " + number
	}
	return Label(name)
}

// StrategyLabel returns a strategy's name as a [Label]. It adds the strategy's
// number, counted from 1, where the name is missing or is also another's.
func StrategyLabel(g *game.Game, player, strategy int) string {
	name := g.StrategyName(player, strategy)
	if strings.TrimSpace(name) == "" {
		return "#" + strconv.Itoa(strategy+1)
	}
	for other := range g.NumStrategies(player) {
		if other != strategy && g.StrategyName(player, other) == name {
			return Label(name) + " #" + strconv.Itoa(strategy+1)
		}
	}
	return Label(name)
}

// SupportLabel describes a support, as in "Row {Top, Bottom}, Column {Left}".
func SupportLabel(g *game.Game, support game.Support) string {
	players := make([]string, len(support))
	for i, strategies := range support {
		names := make([]string, len(strategies))
		for k, s := range strategies {
			names[k] = StrategyLabel(g, i, s)
		}
		players[i] = PlayerLabel(g, i) + " {" + strings.Join(names, ", ") + "}"
	}
	return strings.Join(players, ", ")
}

// displayWidth returns the number of terminal columns that a label fills.
func displayWidth(label string) int {
	columns := 0
	for _, r := range label {
		switch kind := width.LookupRune(r).Kind(); {
		case r < utf8.RuneSelf:
			columns++
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}
