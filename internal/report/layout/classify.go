package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
)

// Classification lays out the evidence and the verdict.
func Classification(d *document.Classification) *Page {
	g, c, p := d.Game, newCast(d.Game, nil), gamePage(d.Header)
	var witnesses []Entry
	if f := d.Witness.Payoff; f != nil {
		strategies := make([]string, len(f.Profile))
		for i, s := range f.Profile {
			strategies[i] = label.Strategy(g, i, s)
		}
		title := slices.Concat(text(label.Player(g, f.Player)+" gets "), formula(f.Value), textf(" at (%s).", strings.Join(strategies, ", ")))
		witnesses = append(witnesses, Entry{Title: title})
	}
	if w := d.Witness.Equilibrium; w != nil {
		plays := textf("In this equilibrium %s plays %s with probability ", label.Player(g, w.Player), label.Strategy(g, w.Player, w.Strategy))
		witnesses = append(witnesses, Entry{
			Title:  slices.Concat(plays, inlineValue(w.Probabilities[w.Player][w.Strategy]), text(":")),
			Blocks: []Block{numberProfile(c, document.Equilibrium{Support: w.Support, Probabilities: w.Probabilities}, exactValue)},
		})
	}
	p.Sections = []Section{
		steps(d.Steps),
		listed("Evidence", witnesses...),
		sectionOf("Equilibria", d.Equilibria, func(n int, e document.Equilibrium) Entry {
			e.Payoffs = nil // they have no bearing on the verdict
			return equilibriumEntry(c, fmt.Sprintf("Equilibrium %d of %d", n+1, len(d.Equilibria)), e)
		}),
		undecided("equilibria", d.Undecided, c.support),
	}
	p.Verdict = &Verdict{
		Settled:  d.IPIE.Verdict != solution.Unknown,
		Headline: [...]string{solution.Unknown: "Undecided.", solution.Proved: "IPIE.", solution.Refuted: "Not IPIE."}[d.IPIE.Verdict],
		Ground:   d.Reason,
		Meaning:  "A game is IPIE if its payoffs are integers and every probability in every one of its equilibria is irrational.",
	}
	return p
}
