// Package output holds what the writers of all formats share: a buffer with
// warnings, names made safe, and a game as a row for each profile.
package output

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/tree"
)

// A Writer writes one game into memory.
type Writer struct {
	bytes.Buffer
	Game       *game.Game
	HeadCounts *headcount.Game // in place of Game
	Tree       *tree.Game      // likewise
	Warnings   []input.Message
}

// Println writes some texts and ends the line.
func (w *Writer) Println(parts ...string) { w.WriteString(strings.Join(parts, "") + "\n") }

func (w *Writer) Warnf(format string, args ...any) {
	w.Warnings = append(w.Warnings, input.Message{Text: fmt.Sprintf(format, args...)})
}

// IsControl reports whether r would steer a terminal or reorder a line.
func IsControl(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// JSONString spells a text in JSON.
func JSONString(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case IsControl(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// JSONNumber spells a number in JSON. What other programs would round is a string.
func JSONNumber(r *big.Rat) string {
	text := number.Format(r)
	if number.IsShortDecimal(text) {
		return text
	}
	return `"` + text + `"`
}

// PlainPlayers returns the players with names as Gambit wants them and as tables
// need them: distinct, not empty, on one line and with single spaces.
func PlainPlayers(g form.Game, clean func(string) string) []game.Player {
	plain := func(name string) string { return clean(OneLine(name)) }
	players := g.Players()
	var taken Taken
	for i, p := range players {
		players[i] = game.Player{Name: taken.Add(plain(p.Name)), Strategies: Distinct(p.Strategies, plain)}
	}
	return players
}

// OneLine returns a name with single spaces in place of white space and control characters.
func OneLine(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(name, "?"), func(r rune) bool { return input.IsBlank(r) || IsControl(r) }), " ")
}

// Distinct returns some names, cleaned and then added to one [Taken].
func Distinct(names []string, clean func(string) string) []string {
	var taken Taken
	distinct := make([]string, len(names))
	for k, name := range names {
		distinct[k] = taken.Add(clean(name))
	}
	return distinct
}

// Taken is a set of names. The zero value is empty.
type Taken struct{ names map[string]bool }

// Add adds a name and returns it. One that is empty or taken gets its place as a number.
func (t *Taken) Add(name string) string {
	if t.names == nil {
		t.names = map[string]bool{}
	}
	for name == "" || t.names[name] {
		name = strings.TrimSpace(name + " " + strconv.Itoa(len(t.names)+1))
	}
	t.names[name] = true
	return name
}

// List spells n items, with a separator between them.
func List(n int, separator string, item func(k int) string) string {
	items := make([]string, n)
	for k := range items {
		items[k] = item(k)
	}
	return strings.Join(items, separator)
}

// TableRows calls write with the header and then each profile's row, the last
// player's strategy moving fastest. Cells from firstPayoff on are numbers.
func (w *Writer) TableRows(write func(cells []string, firstPayoff int)) {
	if w.HeadCounts != nil {
		w.headCountRows(write)
		return
	}
	g, players := w.Game, PlainPlayers(w.Game, norm.NFC.String)
	n := len(players)
	cells := make([]string, 2*n)
	for i, p := range players {
		cells[i], cells[n+i] = p.Name, table.PayoffPrefix+p.Name
	}
	write(cells, 2*n)
	backward := g.Shape()
	slices.Reverse(backward)
	for k := range g.NumProfiles() {
		profile := input.LastFastest(backward, k)
		for i, s := range g.Profile(profile) {
			cells[i], cells[n+i] = players[i].Strategies[s], number.Format(g.Payoff(i, profile))
		}
		write(cells, n)
	}
}
