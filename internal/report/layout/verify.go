package layout

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
)

// Verification lays out each profile with what is proved of it.
func Verification(d *document.Verification) *Page {
	p, names := gamePage(d.Header), newCast(d.Game, nil)
	for _, c := range d.Profiles {
		p.Sections = append(p.Sections, listed("", checkedProfile(d.Header, names, c)...))
	}
	if len(d.Profiles) > 1 {
		p.Notes = []Phrase{text(countProfiles(d))}
	}
	return p
}

// countProfiles counts the profiles by what is proved of them.
func countProfiles(d *document.Verification) string {
	kinds := [...]string{"exactly an equilibrium", "rounded from an equilibrium", "not an equilibrium"}
	var counts [len(kinds)]int
	for _, c := range d.Profiles {
		switch {
		case c.Equilibrium:
			counts[0]++
		case c.Nearby != nil && c.Nearby.Rounds:
			counts[1]++
		default:
			counts[2]++
		}
	}
	var parts []string
	for k, n := range counts {
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, kinds[k]))
		}
	}
	count := fmt.Sprintf("%d profiles: %s.", len(d.Profiles), strings.Join(parts, ", "))
	if d.Tree != nil && counts[0]+counts[1] > 0 {
		count += " " + countKinds(d.Profiles)
	}
	return count
}

// checkedProfile returns an entry for the profile, and one for the equilibrium near it if
// there is one.
func checkedProfile(h document.Header, names cast, c document.CheckedProfile) []Entry {
	title, support := "Profile", make(game.Support, len(c.Probabilities))
	if c.Label != "" {
		title += ", " + c.Label
	}
	for i, own := range c.Probabilities {
		for s, x := range own {
			if algebraic.Number(x.Value).Sign() > 0 {
				support[i] = append(support[i], s)
			}
		}
	}
	entry := func(title string, e document.Equilibrium) Entry {
		if h.Tree != nil {
			return behaviourEntry(h, names, title, e)
		}
		return equilibriumEntry(names, title, e)
	}
	e := entry(title, document.Equilibrium{Support: support, Probabilities: c.Probabilities, Payoffs: c.Payoffs})
	state := func(format string, args ...any) { e.add(Paragraph{Text: textf(format, args...)}) }
	if c.Rescaled {
		state("The decimals were not quite probabilities that sum to 1, so they were rescaled.")
	}
	if c.Filled {
		state("It gives no play at some information sets that own moves rule out, so all actions there were made equally likely.")
	}
	switch {
	case c.Equilibrium:
		state("This is a Nash equilibrium. Proved exactly.")
		addKinds(&e, h, c.Kinds)
	case c.Nearby != nil:
		state("Taken exactly, this is not a Nash equilibrium.")
	default:
		state("This is not a Nash equilibrium.")
	}
	lead := "Best deviation:"
	for _, move := range c.Deviations {
		e.add(verbatim(append(text(lead+" "), describeDeviation(h, move)...)))
		lead = "Also:          "
	}
	an, none := "an equilibrium", "No equilibrium"
	if h.ByRole() {
		an, none = "a symmetric equilibrium", "No symmetric equilibrium"
	}
	switch n := c.Nearby; {
	case n == nil:
	case n.Found.Verdict == solution.Unknown:
		state("Whether %s lies within %s of it is %s.", an, scientific(n.Radius, 1), n.Reason)
	case n.Found.Verdict == solution.Refuted:
		state("%s lies within %s of it in every probability. Proved.", none, scientific(n.Radius, 1))
	default:
		if title = "It is rounded from"; !n.Rounds {
			title = "Within " + scientific(n.Radius, 1) + " of it lies"
		}
		near := entry(title+" this proved equilibrium", *n.Equilibrium)
		if addKinds(&near, h, n.Kinds); n.Reason != "" {
			near.add(Paragraph{Text: textf("Whether it is subgame-perfect or sequential is %s.", n.Reason)})
		}
		return []Entry{e, near}
	}
	return []Entry{e}
}

// describeDeviation ends a sentence with who gains what, and how.
func describeDeviation(h document.Header, d document.Deviation) Phrase {
	var play string
	gain := decimal(significant(d.Gain))
	if exact := exactValue(d.Gain); exact != nil && exact.String() != gain.String() {
		gain = slices.Concat(gain, text(" ("), exact, text(")"))
	}
	if h.Tree == nil {
		play = label.Strategy(h.Game, d.Player, d.Strategy)
	} else {
		play = listFirst(d.Plan, "changes", func(place int) string { return h.TreeNames.Move(h.Tree.MoveAt(d.Player, place)) })
	}
	return slices.Concat(textf("%s gains ", mover(h, d.Player)), gain, textf(" by playing %s.", play))
}

// significant returns a positive number's decimal, or three significant digits if
// the decimal has fewer.
func significant(n document.Number) string {
	const digits, bitsPerDigit = 3, 10
	if len(strings.TrimLeft(strings.Replace(n.Decimal, ".", "", 1), "0")) >= digits {
		return n.Decimal
	}
	for bits := uint(64); ; bits *= 2 {
		if x := n.Value.Enclose(bits); !x.ContainsZero() && x.Accuracy()+x.Magnitude() > digits*bitsPerDigit {
			return scientific(x.Mid(), digits)
		}
	}
}

// scientific writes r with so many significant digits, as in 0.05 or 1.27e-07.
func scientific(r *big.Rat, digits int) string {
	return new(big.Float).SetPrec(64).SetRat(r).Text('g', digits)
}
