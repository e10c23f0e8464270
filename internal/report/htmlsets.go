package report

import (
	"fmt"

	"github.com/exnash/exnash/internal/report/markup"
)

// components adds how the extreme equilibria of a two-player game connect.
func (h *htmlWriter) components(d *Document) {
	if len(d.Components) == 0 || !d.HasContinuum() {
		return
	}
	h.Add("<section><h2>Components</h2><p>In each set below, any mixture of {}’s strategies in its extreme equilibria, "+
		"against any mixture of {}’s, is an equilibrium too. These are the maximal Nash subsets; sets that touch form a component.</p>\n",
		h.players[0].Name, h.players[1].Name)
	sets := 0
	for k, c := range d.Components[:h.limit(len(d.Components))] {
		h.openEntry(fmt.Sprint("Component ", k+1), Count(len(c.Equilibria), "extreme equilibrium", "extreme equilibria"))
		h.Add("<ul>\n")
		for _, s := range c.Subsets {
			if s.Dimension == 0 {
				h.Add("<li>{}</li>\n", s.Description())
				continue
			}
			sets++
			h.Add("<li><strong>Set {}.</strong> {}</li>\n", sets, s.Description())
		}
		h.Add("</ul></article>\n")
	}
	h.Add("</section>\n")
}

// families adds each family that is on no other's boundary.
func (h *htmlWriter) families(d *Document) {
	shown := d.standaloneFamilies()
	if len(shown) == 0 {
		return
	}
	h.Add("<section><h2>Families of equilibria</h2>\n")
	for n, k := range shown[:h.limit(len(shown))] {
		f := d.Families[k]
		formulas := f.Shown()
		cell := func(formula string) markup.Markup { return markup.Fill(`<td class="exact">{}</td>`, typeset(formula)) }
		h.openEntry(fmt.Sprint("Family ", n+1), f.Kind())
		h.Add("<div class=\"beside\">\n")
		profileTable(h, `<th scope="col">Value</th>`, f.Support, formulas.Probabilities, formulas.Payoffs, cell)
		h.Add("<div class=\"conditions\">\n")
		h.constraints(formulas)
		if example := f.Example(); example != "" {
			h.Add("<p class=\"aside\">For example, {}.</p>\n", example)
		}
		if note := f.BoundaryNote(); note != "" {
			h.Add("<p class=\"aside\">{}</p>\n", note)
		}
		h.Add("</div></div></article>\n")
	}
	h.Add("</section>\n")
}

// constraints adds what a family's parameters must satisfy.
func (h *htmlWriter) constraints(f Formulas) {
	h.Add("<p>This is an equilibrium for any ")
	for k, p := range f.Parameters {
		if k > 0 {
			h.Add(", ")
		}
		h.Add("{}", typeset(p.Name))
	}
	h.Add(" with</p><ul class=\"scroll\">\n")
	for _, p := range f.Parameters {
		for k, r := range p.Ranges {
			if k == 0 {
				h.Add("<li>")
			} else {
				h.Add(" &nbsp;or&nbsp; ")
			}
			h.Add("{}", r.html(p.Name))
		}
		if len(p.Ranges) > 0 {
			h.Add("</li>\n")
		}
	}
	for _, c := range f.Conditions {
		h.Add("<li>{}</li>\n", relate(typeset(c.Left), relationSign(c.Relation), typeset(c.Right)))
	}
	h.Add("</ul>\n")
}

func (r Range) html(name string) markup.Markup {
	chain := typeset(name)
	if r.IsPoint() {
		return relate(chain, "=", r.Lower.Value.inlineHTML())
	}
	if r.Lower != nil {
		chain = relate(r.Lower.Value.inlineHTML(), r.Lower.sign(), chain)
	}
	if r.Upper != nil {
		chain = relate(chain, r.Upper.sign(), r.Upper.Value.inlineHTML())
	}
	return chain
}
