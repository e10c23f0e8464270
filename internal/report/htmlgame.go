package report

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
)

// Limits on the number of payoffs in the tables of a page.
const (
	maxOpenPayoffs  = 300    // beyond this they start folded away
	maxTablePayoffs = 25_000 // beyond this they are left out
)

// payoffTables adds the game: a table of the first two players' strategies for
// each profile of the others.
func (h *htmlWriter) payoffTables() {
	g := h.game
	count := g.NumProfiles() * g.NumPlayers()
	h.Add("<section><h2>The game</h2>\n")
	defer h.Add("</section>\n")
	if count > maxTablePayoffs {
		h.Add("<p>Its {} payoffs are too many to show.</p>\n", count)
		return
	}
	if count > maxOpenPayoffs {
		h.Add("<details><summary>Show all {} payoffs</summary>\n", count)
		defer h.Add("</details>\n")
	}
	h.Add(`<p class="aside">Each cell gives the payoff of `)
	for i, p := range h.players {
		if i > 0 {
			h.Add(", then ")
		}
		h.Add(`<span class="{}">{}</span>`, playerClass(i), p.Name)
	}
	h.Add(`. An <u class="best">underlined</u> payoff is a best response to the others’ strategies; ` +
		`a <span class="pure">framed</span> cell is a pure equilibrium.</p>` + "\n<div class=\"tables\">\n")
	best, columns := bestResponses(g), []string{"Payoff"}
	if g.NumPlayers() > 1 {
		columns = h.players[1].Strategies
	}
	for first := 0; first < g.NumProfiles(); first += g.NumStrategies(0) * len(columns) {
		h.payoffTable(first, columns, best)
	}
	h.Add("</div>\n")
}

// payoffTable adds the table whose top left cell is the profile numbered first.
func (h *htmlWriter) payoffTable(first int, columns []string, best [][]bool) {
	h.openTable("game")
	if others := h.game.Profile(first); len(others) > 2 {
		h.Add("<caption>")
		for i := 2; i < len(others); i++ {
			h.Add(`<span class="{}"><b>{}:</b> {}</span> `, playerClass(i), h.players[i].Name, h.players[i].Strategies[others[i]])
		}
		h.Add("</caption>")
	}
	h.Add("<thead>")
	if len(h.players) > 1 {
		h.Add(`<tr><td></td><th scope="colgroup" colspan="{}" class="name {}">{}</th></tr>`, len(columns), playerClass(1), h.players[1].Name)
	}
	h.Add(`<tr><th scope="col" class="name {}">{}</th>`, playerClass(0), h.players[0].Name)
	for _, column := range columns {
		h.Add(`<th scope="col">{}</th>`, column)
	}
	h.Add("</tr></thead><tbody>\n")
	rows := h.players[0].Strategies
	for r, row := range rows {
		h.Add(`<tr><th scope="row">{}</th>`, row)
		for c := range columns {
			h.payoffCell(first+r+c*len(rows), best)
		}
		h.Add("</tr>\n")
	}
	h.Add("</tbody>")
	h.closeTable()
}

func (h *htmlWriter) payoffCell(profile int, best [][]bool) {
	if slices.ContainsFunc(best, func(own []bool) bool { return !own[profile] }) {
		h.Add("<td>")
	} else {
		h.Add(`<td class="pure" title="Pure equilibrium">`)
	}
	for i := range h.players {
		if i > 0 {
			h.Add(", ")
		}
		payoff := trueMinus(gamefile.FormatNumber(h.game.Payoff(i, profile)))
		if best[i][profile] {
			h.Add(`<u class="best {}" title="Best response">{}</u>`, playerClass(i), payoff)
		} else {
			h.Add(`<span class="{}">{}</span>`, playerClass(i), payoff)
		}
	}
	h.Add("</td>")
}

// bestResponses reports, by player and pure profile, whether the player can do
// no better against the others' strategies.
func bestResponses(g *game.Game) [][]bool {
	best := make([][]bool, g.NumPlayers())
	for i := range best {
		best[i] = make([]bool, g.NumProfiles())
		payoffs, stride := make([]*big.Rat, g.NumStrategies(i)), g.Stride(i)
		for first := range g.NumProfiles() {
			if first/stride%len(payoffs) != 0 {
				continue
			}
			for s := range payoffs {
				payoffs[s] = g.Payoff(i, first+s*stride)
			}
			most := slices.MaxFunc(payoffs, (*big.Rat).Cmp)
			for s, u := range payoffs {
				best[i][first+s*stride] = u.Cmp(most) == 0
			}
		}
	}
	return best
}
