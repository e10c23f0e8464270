package gamefile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/internal/csvtext"
	"github.com/exnash/exnash/internal/shapes"
)

// join writes n items with a separator between them.
func (w *writer) join(n int, separator string, item func(k int) string) {
	for k := range n {
		if k > 0 {
			w.print(separator)
		}
		w.print(item(k))
	}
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

func (w *writer) nfg() error {
	g, players := w.g, plainPlayers(w.g, nfgText)
	quoted := func(s string) string { return `"` + strings.ReplaceAll(nfgText(s), `"`, `\"`) + `"` }
	w.print("NFG 1 R ", quoted(g.Title()), " { ")
	w.join(len(players), " ", func(i int) string { return quoted(players[i].Name) })
	w.print(" }\n{")
	for _, p := range players {
		w.print(" { ")
		w.join(len(p.Strategies), " ", func(s int) string { return quoted(p.Strategies[s]) })
		w.print(" }")
	}
	w.print(" }\n", quoted(g.Comment()), "\n\n")
	for k := range g.NumProfiles() {
		w.join(len(players), " ", func(i int) string { return FormatNumber(g.Payoff(i, k)) })
		w.print("\n")
	}
	return nil
}

// gam writes decimals wherever they are exact, since its readers know no others.
func (w *writer) gam() error {
	g := w.g
	w.print(fmt.Sprint(g.NumPlayers()), "\n", strings.ReplaceAll(shapes.Name(g.Shape()), "x", " "), "\n\n")
	fraction := ""
	for i := range g.NumPlayers() {
		w.join(g.NumProfiles(), " ", func(k int) string {
			u := g.Payoff(i, k)
			if places, exact := u.FloatPrec(); exact {
				return u.FloatString(places)
			}
			fraction = u.RatString()
			return fraction
		})
		w.print("\n")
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
	w.print(fmt.Sprint(rows, columns), "\n")
	for i := range 2 {
		w.print("\n")
		for r := range rows {
			w.join(columns, " ", func(c int) string { return g.Payoff(i, r+c*rows).RatString() })
			w.print("\n")
		}
	}
	return nil
}

// isShortDecimal reports whether a float64 carries the number unchanged.
func isShortDecimal(number string) bool {
	return !strings.Contains(number, "/") && len(strings.TrimLeft(strings.Replace(number, ".", "", 1), "-0")) <= storedDigits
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

// jsonNumber writes as a string what other programs would round.
func jsonNumber(u *big.Rat) string {
	number := FormatNumber(u)
	if isShortDecimal(number) {
		return number
	}
	return `"` + number + `"`
}

func (w *writer) json() error {
	g := w.g
	w.print("{\n  \"format\": \"", jsonVersion, "\",\n  \"title\": ", jsonString(g.Title()), ",\n")
	if g.Comment() != "" {
		w.print(`  "comment": `, jsonString(g.Comment()), ",\n")
	}
	w.print(`  "players": [`)
	for i, p := range g.Players() {
		w.print(","[:min(i, 1)], "\n    {\"name\": ", jsonString(p.Name), `, "strategies": [`)
		w.join(len(p.Strategies), ", ", func(s int) string { return jsonString(p.Strategies[s]) })
		w.print("]}")
	}
	w.print("\n  ],\n  \"payoffs\": [")
	for i := range g.NumPlayers() {
		w.print(","[:min(i, 1)], "\n    ")
		w.jsonArray(i, 0, 0)
	}
	w.print("\n  ]\n}\n")
	return nil
}

// jsonArray writes a player's payoffs where the players before depth have chosen.
func (w *writer) jsonArray(player, depth, profile int) {
	if depth == w.g.NumPlayers() {
		w.print(jsonNumber(w.g.Payoff(player, profile)))
		return
	}
	w.print("[")
	for s := range w.g.NumStrategies(depth) {
		if s > 0 && depth == 0 && w.g.NumPlayers() > 1 {
			w.print(",\n     ")
		} else if s > 0 {
			w.print(", ")
		}
		w.jsonArray(player, depth+1, profile+s*w.g.Stride(depth))
	}
	w.print("]")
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
		w.print(byteOrderMark) // or Excel assumes a code page
	}
	w.print(body.String())
	return out.Error()
}
