package report

import (
	"fmt"
	"strings"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/report/markup"
)

// HTML returns the verdict and its evidence as part of a page, like
// [Document.HTML].
func (d *Classification) HTML(most int) markup.Markup {
	c := d.Result
	h := newHTMLWriter(c.Game, most)
	headlines := [...]string{
		exnash.Unknown: "It is undecided whether the game is IPIE.",
		exnash.Proved:  "The game is IPIE.",
		exnash.Refuted: "The game is not IPIE.",
	}
	h.banner(c.IPIE != exnash.Unknown, headlines[c.IPIE], d.Reason)
	h.Add("<p class=\"aside\">A game is IPIE if its payoffs are integers and every probability in every one of its equilibria is irrational.</p>\n")
	h.steps(d.Steps)
	h.undecided(d.Undecided)
	if d.Witness != nil {
		h.witness(d.Witness)
	}
	for k, e := range d.Equilibria[:h.limit(len(d.Equilibria))] {
		h.openEntry(fmt.Sprint("Equilibrium ", k+1), e.Kind())
		h.numberTable(e.Support, e.Probabilities, e.Payoffs)
		h.Add("</article>\n")
	}
	return h.Markup()
}

func (h *htmlWriter) witness(w *Witness) {
	h.Add("<article class=\"entry\"><h3>Evidence</h3>\n")
	if f := w.Payoff; f != nil {
		strategies := make([]string, len(f.Profile))
		for i, s := range f.Profile {
			strategies[i] = h.players[i].Strategies[s]
		}
		h.Add("<p>{} gets {} at ({}).</p>\n", h.players[f.Player].Name, typeset(f.Value), strings.Join(strategies, ", "))
	}
	if e := w.Equilibrium; e != nil {
		player := h.players[e.Player]
		h.Add("<p>In this equilibrium {} plays {} with probability {}.</p>\n",
			player.Name, player.Strategies[e.Strategy], e.Probabilities[e.Player][e.Strategy].inlineHTML())
		h.numberTable(e.Support, e.Probabilities, nil)
	}
	h.Add("</article>\n")
}
