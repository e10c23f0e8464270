package report

import (
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

func writeVerifyText(w io.Writer, d *VerifyDocument) error {
	p := newPrinter(w)
	p.heading(d.game)
	for _, c := range d.Profiles {
		p.checkedProfile(d.game, c)
	}
	if len(d.Profiles) > 1 {
		p.paragraph()
		p.wrap("", d.summary())
	}
	return p.flush()
}

// summary counts the profiles by what is proved of them.
func (d *VerifyDocument) summary() string {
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
	return fmt.Sprintf("%d profiles: %s.", len(d.Profiles), strings.Join(parts, ", "))
}

func (p *printer) checkedProfile(g *game.Game, c CheckedProfile) {
	d := &Document{Result: &exnash.Result{Game: g}}
	title := "Profile"
	if c.Label != "" {
		title += ", " + c.Label
	}
	p.equilibrium(d, title, c.point())
	if c.Rescaled {
		p.wrap("", "The decimals were not quite probabilities that sum to 1, so they were rescaled.")
	}
	switch {
	case c.Equilibrium:
		p.linef("This is a Nash equilibrium. Proved exactly.")
		return
	case c.Nearby != nil:
		p.linef("Taken exactly, this is not a Nash equilibrium.")
	default:
		p.linef("This is not a Nash equilibrium.")
	}
	for k, move := range c.Deviations {
		gain := significant(move.Gain)
		if exact := move.Gain.Description(); exact != "" && exact != gain {
			gain += " (" + exact + ")"
		}
		lead := "Also:          "
		if k == 0 {
			lead = "Best deviation:"
		}
		p.linef("  %s %s gains %s by playing %s.", lead, PlayerLabel(g, move.Player), gain, StrategyLabel(g, move.Player, move.Strategy))
	}
	if c.Nearby != nil {
		p.nearby(d, c)
	}
}

// point returns the profile in the form in which equilibria are printed.
func (c CheckedProfile) point() Equilibrium {
	support := make(game.Support, len(c.Probabilities))
	for i, own := range c.Probabilities {
		for s, x := range own {
			if x.Value.Sign() > 0 {
				support[i] = append(support[i], s)
			}
		}
	}
	return Equilibrium{Support: support, Probabilities: c.Probabilities, Payoffs: c.Payoffs}
}

func (p *printer) nearby(d *Document, c CheckedProfile) {
	radius := scientific(c.finding.Search.Radius, 1)
	switch n := c.Nearby; {
	case n.Found == nil:
		p.wrap("", fmt.Sprintf("Whether an equilibrium lies within %s of it is %s.", radius, n.Reason))
	case !*n.Found:
		p.linef("No equilibrium lies within %s of it in every probability. Proved.", radius)
	case n.Rounds:
		p.equilibrium(d, "It is rounded from this proved equilibrium", *n.Equilibrium)
	default:
		p.equilibrium(d, "Within "+radius+" of it lies this proved equilibrium", *n.Equilibrium)
	}
}

// significant returns a positive number's decimal, or three significant digits if
// the decimal has fewer.
func significant(n Number) string {
	const digits, bitsPerDigit = 3, 10
	if len(strings.TrimLeft(strings.Replace(n.Decimal, ".", "", 1), "0")) >= digits {
		return n.Decimal
	}
	for bits := uint(64); ; bits *= 2 {
		if x := qbar.Real(n.Value).Enclose(bits); !x.ContainsZero() && x.Accuracy()+x.Magnitude() > digits*bitsPerDigit {
			return scientific(x.Mid(), digits)
		}
	}
}

// scientific writes r with so many significant digits, as in 0.05 or 1.27e-07.
func scientific(r *big.Rat, digits int) string {
	return new(big.Float).SetPrec(64).SetRat(r).Text('g', digits)
}
