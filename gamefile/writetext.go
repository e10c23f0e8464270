package gamefile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/csvtext"
	"github.com/exnash/exnash/internal/shapes"
)

// list spells n items, with a separator between them.
func list(n int, separator string, item func(k int) string) string {
	items := make([]string, n)
	for k := range items {
		items[k] = item(k)
	}
	return strings.Join(items, separator)
}

// nfgText returns s as Gambit can read it between quotes, where there is no way
// to write a backslash at the end or before a quote or a backslash. Control
// characters but line ends and tabs become spaces.
func nfgText(s string) string {
	runes := []rune(s)
	for k, r := range runes {
		switch {
		case r == '\\' && (k+1 == len(runes) || runes[k+1] == '\\' || runes[k+1] == '"'):
			runes[k] = '/'
		case isControl(r) && r != '\n' && r != '\t':
			runes[k] = ' '
		}
	}
	return string(runes)
}

// nfg writes the form of an .nfg file that lists payoffs.
func (w *writer) nfg() error {
	g, players := w.g, plainPlayers(w.g, nfgText)
	quoted := func(s string) string { return `"` + strings.ReplaceAll(nfgText(s), `"`, `\"`) + `"` }
	braced := func(n int, item func(int) string) string { return "{ " + list(n, " ", item) + " }" }
	w.println("NFG 1 R ", quoted(g.Title()), " ", braced(len(players), func(i int) string { return quoted(players[i].Name) }))
	w.println(braced(len(players), func(i int) string {
		return braced(g.NumStrategies(i), func(s int) string { return quoted(players[i].Strategies[s]) })
	}))
	w.println(quoted(g.Comment()), "\n")
	for k := range g.NumProfiles() {
		w.println(list(len(players), " ", func(i int) string { return FormatNumber(g.Payoff(i, k)) }))
	}
	return nil
}

// gam writes decimals wherever they are exact, since its readers know no others.
func (w *writer) gam() error {
	g := w.g
	w.println(fmt.Sprint(g.NumPlayers()), "\n", strings.ReplaceAll(shapes.Name(g.Shape()), "x", " "), "\n")
	fraction := ""
	for i := range g.NumPlayers() {
		w.println(list(g.NumProfiles(), " ", func(k int) string {
			u := g.Payoff(i, k)
			if places, exact := u.FloatPrec(); exact {
				return u.FloatString(places)
			}
			fraction = u.RatString()
			return fraction
		}))
	}
	if fraction != "" {
		w.warnf("%s has no exact decimal and is written as a fraction, which QuantEcon does not read", quote(fraction))
	}
	return nil
}

// lrs writes fractions, since lrsnash reads 0.5 as 0.
func (w *writer) lrs() error {
	g := w.g
	if g.NumPlayers() != 2 {
		return errors.New("lrsnash files are for two players only")
	}
	rows, columns := g.NumStrategies(0), g.NumStrategies(1)
	w.println(fmt.Sprint(rows, columns))
	for i := range 2 {
		w.println()
		for r := range rows {
			w.println(list(columns, " ", func(c int) string { return g.Payoff(i, r+c*rows).RatString() }))
		}
	}
	return nil
}

// isShortDecimal reports whether a float64 carries the number unchanged.
func isShortDecimal(text string) bool {
	return !strings.Contains(text, "/") && len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "-0")) <= storedDigits
}

func jsonString(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case isControl(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// json writes the named form.
func (w *writer) json() error {
	g := w.g
	w.println("{\n", `  "format": "`, jsonVersion, `",`)
	w.println(`  "title": `, jsonString(g.Title()), ",")
	if g.Comment() != "" {
		w.println(`  "comment": `, jsonString(g.Comment()), ",")
	}
	w.println(`  "players": [`)
	w.println(list(g.NumPlayers(), ",\n", func(i int) string {
		strategies := list(g.NumStrategies(i), ", ", func(s int) string { return jsonString(g.StrategyName(i, s)) })
		return `    {"name": ` + jsonString(g.PlayerName(i)) + `, "strategies": [` + strategies + "]}"
	}))
	w.println("  ],\n", `  "payoffs": [`)
	w.println(list(g.NumPlayers(), ",\n", func(i int) string { return "    " + jsonPayoffs(g, i, 0, 0) }))
	w.println("  ]\n}")
	return nil
}

// jsonPayoffs spells a player's payoffs where the players before depth have chosen.
// What other programs would round is a string.
func jsonPayoffs(g *game.Game, player, depth, profile int) string {
	if depth == g.NumPlayers() {
		payoff := FormatNumber(g.Payoff(player, profile))
		if isShortDecimal(payoff) {
			return payoff
		}
		return `"` + payoff + `"`
	}
	separator := ", "
	if depth == 0 && g.NumPlayers() > 1 {
		separator = ",\n     "
	}
	item := func(s int) string { return jsonPayoffs(g, player, depth+1, profile+s*g.Stride(depth)) }
	return "[" + list(g.NumStrategies(depth), separator, item) + "]"
}

// payoffPrefix and a player's name head the column of that player's payoffs.
const payoffPrefix = "Payoff "

// tableRows calls write with the header and then each profile's row, the last
// player's strategy moving fastest. Cells from firstPayoff on are numbers.
func (w *writer) tableRows(write func(cells []string, firstPayoff int)) {
	g, players := w.g, plainPlayers(w.g, norm.NFC.String)
	n := len(players)
	cells := make([]string, 2*n)
	for i, p := range players {
		cells[i], cells[n+i] = p.Name, payoffPrefix+p.Name
	}
	write(cells, 2*n)
	backward := g.Shape()
	slices.Reverse(backward)
	for k := range g.NumProfiles() {
		profile := lastFastest(backward, k)
		for i, s := range g.Profile(profile) {
			cells[i], cells[n+i] = players[i].Strategies[s], FormatNumber(g.Payoff(i, profile))
		}
		write(cells, n)
	}
}

// csv writes a row for each profile, separated by commas.
func (w *writer) csv() error { return w.delimited(',') }

// tsv writes a row for each profile, separated by tabs.
func (w *writer) tsv() error { return w.delimited('\t') }

// delimited writes a table in which labels and fractions stay text when a
// spreadsheet opens it.
func (w *writer) delimited(separator rune) error {
	var body strings.Builder
	out := csv.NewWriter(&body)
	out.Comma = separator
	w.tableRows(func(cells []string, firstPayoff int) {
		for k, text := range cells {
			if k < firstPayoff || !isShortDecimal(text) {
				cells[k] = csvtext.Escape(text)
			}
		}
		_ = out.Write(cells) // Error reports it
	})
	out.Flush()
	if utf8.RuneCountInString(body.String()) < body.Len() {
		w.WriteString(byteOrderMark) // or Excel assumes a code page
	}
	w.WriteString(body.String())
	return out.Error()
}
