package render

import (
	"slices"

	"github.com/exnash/exnash/internal/report/layout"
)

// Beyond so many payoffs, or rows of a list, their tables start folded away.
const maxOpenPayoffs, maxOpenRows = 300, 25

// payoffs adds the game's table, if the page has one.
func (h *htmlWriter) payoffs(page *layout.Page) {
	if page.Payoffs == nil {
		return
	}
	p := page.Payoffs()
	h.Add("<section><h2>The game</h2>\n")
	defer h.Add("</section>\n")
	if p.Matrices == nil && p.List == nil {
		h.Add("<p>Its {} payoffs are too many to show.</p>\n", p.Count)
		return
	}
	if p.Count > maxOpenPayoffs || p.List != nil && p.List.Count > maxOpenRows {
		h.Add("<details><summary>Show all {} payoffs</summary>\n", p.Count)
		defer h.Add("</details>\n")
	}
	if p.List != nil {
		h.Add("<p class=\"aside\">{}</p>\n", htmlPhrase(p.List.Intro))
		h.rows(*p.List, p.List.Count)
		return
	}
	h.Add(`<p class="aside">Each cell gives the payoff of `)
	for i, player := range p.Players {
		if i > 0 {
			h.Add(", then ")
		}
		h.Add(`<span class="{}">{}</span>`, playerClass(i), player.Name)
	}
	h.Add(`. An <u class="best">underlined</u> payoff is a best response to the others’ strategies; ` +
		`a <span class="pure">framed</span> cell is a pure equilibrium.</p>` + "\n<div class=\"tables\">\n")
	for _, m := range p.Matrices {
		h.matrix(p, m)
	}
	h.Add("</div>\n")
}

func (h *htmlWriter) matrix(p layout.Payoffs, m layout.Matrix) {
	h.openTable("game")
	if others := m.Profile; len(others) > 2 {
		h.Add("<caption>")
		for i := 2; i < len(others); i++ {
			h.Add(`<span class="{}"><b>{}:</b> {}</span> `, playerClass(i), p.Players[i].Name, p.Players[i].Strategies[others[i]])
		}
		h.Add("</caption>")
	}
	h.Add("<thead>")
	if len(p.Players) > 1 {
		h.Add(`<tr><td></td><th scope="colgroup" colspan="{}" class="name {}">{}</th></tr>`, len(p.Columns), playerClass(1), p.Players[1].Name)
	}
	h.Add(`<tr><th scope="col" class="name {}">{}</th>`, playerClass(0), p.Players[0].Name)
	for _, column := range p.Columns {
		h.Add(`<th scope="col">{}</th>`, column)
	}
	h.Add("</tr></thead><tbody>\n")
	for r, cells := range m.Rows {
		h.Add(`<tr><th scope="row">{}</th>`, p.Players[0].Strategies[r])
		for _, cell := range cells {
			h.payoffCell(cell)
		}
		h.Add("</tr>\n")
	}
	h.Add("</tbody>")
	h.closeTable()
}

func (h *htmlWriter) payoffCell(c layout.Cell) {
	if slices.Contains(c.Best, false) {
		h.Add("<td>")
	} else {
		h.Add(`<td class="pure" title="Pure equilibrium">`)
	}
	for i, payoff := range c.Payoffs {
		if i > 0 {
			h.Add(", ")
		}
		if c.Best[i] {
			h.Add(`<u class="best {}" title="Best response">{}</u>`, playerClass(i), trueMinus(payoff))
		} else {
			h.Add(`<span class="{}">{}</span>`, playerClass(i), trueMinus(payoff))
		}
	}
	h.Add("</td>")
}
