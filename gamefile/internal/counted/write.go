package counted

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/output"
)

// WriteJSON writes the JSON of gameanalysis, which passes over the title and the comment.
func WriteJSON(w *output.Writer) error {
	g := w.HeadCounts
	roles := g.Roles()
	for r, p := range output.PlainPlayers(g, func(name string) string { return name }) {
		roles[r].Name, roles[r].Strategies = jsonName(w, p.Name, ";:"), p.Strategies
		for s, name := range p.Strategies {
			roles[r].Strategies[s] = jsonName(w, name, ";,")
		}
	}
	byRole := func(value func(r int) string) string {
		return "{" + output.List(len(roles), ", ", func(r int) string { return roles[r].Name + ": " + value(r) }) + "}"
	}
	w.Println("{\n", `  "type": "game.1",`)
	if g.Title() != "" {
		w.Println(`  "title": `, output.JSONString(g.Title()), ",")
	}
	if g.Comment() != "" {
		w.Println(`  "comment": `, output.JSONString(g.Comment()), ",")
	}
	w.Println(`  "players": `, byRole(func(r int) string { return strconv.Itoa(roles[r].Players) }), ",")
	w.Println(`  "strategies": `, byRole(func(r int) string { return "[" + strings.Join(roles[r].Strategies, ", ") + "]" }), ",")
	w.WriteString(`  "profiles": [`)
	separator := "\n    "
	for _, counts := range g.HeadCounts() {
		w.WriteString(separator + byRole(func(r int) string {
			var groups []string
			for s, count := range counts[r] {
				if count > 0 {
					groups = append(groups, "["+roles[r].Strategies[s]+", "+strconv.Itoa(count)+", "+jsonPayoff(w, g.Payoff(r, s, counts))+"]")
				}
			}
			return "[" + strings.Join(groups, ", ") + "]"
		}))
		separator = ",\n    "
	}
	w.Println("\n  ]\n}")
	return nil
}

// jsonName spells a name. It warns once of one that gameanalysis refuses.
func jsonName(w *output.Writer, name, forbidden string) string {
	if len(w.Warnings) == 0 && strings.ContainsFunc(name, func(r rune) bool { return r > '~' || strings.ContainsRune(forbidden, r) }) {
		w.Warnf("exnash reads this file, but gameanalysis does not allow the name %s", input.Quote(name))
	}
	return output.JSONString(name)
}

// jsonPayoff spells a payoff as a number if it can, since gameanalysis takes nothing else.
func jsonPayoff(w *output.Writer, payoff *big.Rat) string {
	if places, exact := payoff.FloatPrec(); exact && places <= input.MaxDigits/2 {
		return payoff.FloatString(places)
	}
	if len(w.Warnings) == 0 {
		w.Warnf("exnash reads this file, but gameanalysis does not read a fraction such as %s", input.Quote(payoff.RatString()))
	}
	return `"` + payoff.RatString() + `"`
}
