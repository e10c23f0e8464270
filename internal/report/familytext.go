package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/exnash/exnash"
)

// familyFindings counts the families and the equilibria outside their edges.
func (d *Document) familyFindings() string {
	findings := Count(len(d.standaloneFamilies()), "family", "families")
	if n := len(d.standalone()); n > 0 {
		findings += " and " + Count(n, "single equilibrium", "single equilibria")
	}
	return findings
}

// families prints a paragraph for each family that is on no other's boundary.
func (p *printer) families(d *Document) {
	shown := d.standaloneFamilies()
	for n, k := range shown {
		f := d.Families[k]
		p.paragraph()
		p.linef("Family %d of %d (%s)", n+1, len(shown), f.Kind())
		p.table("  ", formulaRows(d, f))
		p.constraints(f.Shown())
		if example := f.Example(); example != "" {
			p.wrap("  ", "For example, "+example+".")
		}
		if note := f.BoundaryNote(); note != "" {
			p.wrap("  ", note)
		}
	}
}

// Kind describes the size of a family, as in "dimension 2".
func (f Family) Kind() string {
	if f.Dimension == 0 {
		return "finitely many points"
	}
	return "dimension " + strconv.Itoa(f.Dimension)
}

// formulaRows returns a table row for each strategy played and each payoff.
func formulaRows(d *Document, f Family) [][]string {
	g, formulas := d.Result.Game, f.Shown()
	var rows [][]string
	for i, strategies := range f.Support {
		player := PlayerLabel(g, i)
		for _, s := range strategies {
			rows = append(rows, []string{player, StrategyLabel(g, i, s), formulas.Probabilities[i][s]})
			player = ""
		}
	}
	first := "Payoffs"
	for i, payoff := range formulas.Payoffs {
		rows = append(rows, []string{first, PlayerLabel(g, i), payoff})
		first = ""
	}
	return rows
}

// constraints prints what the parameters must satisfy: on one line if it fits.
func (p *printer) constraints(f Formulas) {
	lines := f.Constraints()
	if len(lines) == 0 {
		return
	}
	names := make([]string, len(f.Parameters))
	for k, parameter := range f.Parameters {
		names[k] = parameter.Name
	}
	lead := "  for any " + strings.Join(names, ", ") + " with"
	if line := lead + " " + strings.Join(lines, " and ") + "."; len(lines) <= 2 &&
		displayWidth(line) <= lineWidth && (len(lines) == 1 || !strings.Contains(line, " or ")) {
		p.linef("%s", line)
		return
	}
	p.linef("%s", lead)
	for _, line := range lines {
		p.linef("    %s", line)
	}
}

// Constraints returns, in plain text, a line for each bounded parameter, such
// as "0 < p ≤ 1/4", and one for each condition. All of them must hold.
func (f Formulas) Constraints() []string {
	var lines []string
	for _, p := range f.Parameters {
		choices := make([]string, len(p.Ranges))
		for k, r := range p.Ranges {
			choices[k] = r.text(p.Name)
		}
		if len(choices) > 0 {
			lines = append(lines, strings.Join(choices, " or "))
		}
	}
	for _, c := range f.Conditions {
		lines = append(lines, c.Left+" "+relationSign(c.Relation)+" "+c.Right)
	}
	return lines
}

func relationSign(r exnash.Relation) string {
	switch r {
	case exnash.LessOrEqual:
		return "≤"
	case exnash.NotEqual:
		return "≠"
	}
	return string(r)
}

func (r Range) text(name string) string {
	if r.IsPoint() {
		return name + " = " + valueText(r.Lower.Value)
	}
	text := name
	if r.Lower != nil {
		text = fmt.Sprintf("%s %s %s", valueText(r.Lower.Value), r.Lower.sign(), text)
	}
	if r.Upper != nil {
		text = fmt.Sprintf("%s %s %s", text, r.Upper.sign(), valueText(r.Upper.Value))
	}
	return text
}

func (b *Bound) sign() string {
	if b.Included {
		return "≤"
	}
	return "<"
}

// valueText writes a number within a formula: its closed form, or else its
// digits and what it is a root of.
func valueText(n Number) string {
	switch description := n.Description(); description {
	case "":
		return n.Decimal + "…"
	case n.Exact:
		return description
	default:
		return n.Decimal + "… (" + description + ")"
	}
}

// Example returns the parameters of the sample, as in "p = 1/2, q = 1/3". It is
// "" for finitely many points.
func (f Family) Example() string {
	if f.Dimension == 0 {
		return ""
	}
	values := make([]string, len(f.Parameters))
	for k, p := range f.Parameters {
		values[k] = p.Name + " = " + valueText(f.Sample[p.Player][p.Strategy])
	}
	return strings.Join(values, ", ")
}

// BoundaryNote says in a sentence what is folded into the family, or is "".
func (f Family) BoundaryNote() string {
	var parts []string
	if n := len(f.Boundary.Equilibria); n > 0 {
		parts = append(parts, Count(n, "equilibrium", "equilibria"))
	}
	if n := len(f.Boundary.Families); n > 0 {
		parts = append(parts, Count(n, "family", "families"))
	}
	if len(parts) == 0 {
		return ""
	}
	return "This includes " + strings.Join(parts, " and ") + " in which fewer strategies are played."
}
