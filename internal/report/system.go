package report

import (
	"errors"
	"io"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/system"
)

// SystemFormats are the formats of the system command.
var SystemFormats = Formats[*SystemDocument]{
	{"text", ".txt", writeSystemText},
	{"json", ".json", WriteJSON[*SystemDocument]},
	{"singular", ".sing", writeSingular},
	{"macaulay2", ".m2", writeMacaulay2},
	{"msolve", ".ms", writeMsolve},
	{"sympy", ".py", writeSymPy},
}

// A SystemDocument describes equilibria by polynomials with whole coefficients:
// they are the real points at which all Equations vanish, all of Positive are
// positive and none of Nonnegative is negative.
type SystemDocument struct {
	Format string `json:"format"`
	Game   Labels `json:"game"`
	// Support is absent from the system of all equilibria.
	Support     game.Support     `json:"support,omitempty"`
	Variables   []SystemVariable `json:"variables"`
	Equations   []string         `json:"equations"`
	Positive    []string         `json:"positive"`
	Nonnegative []string         `json:"nonnegative"`
	// RootBound bounds the number of isolated complex solutions of Equations.
	RootBound string `json:"root_bound"`

	game *game.Game
}

// A SystemVariable is the probability of one strategy.
type SystemVariable struct {
	Name     string `json:"name"`
	Player   int    `json:"player"`
	Strategy int    `json:"strategy"`
}

// NewSupportSystem returns the system of the equilibria that have exactly this
// support.
func NewSupportSystem(g *game.Game, support game.Support) (*SystemDocument, error) {
	if err := checkSystemSize(g, support, false); err != nil {
		return nil, err
	}
	sys := system.New(g, support)
	d, format := newSystemDocument(sys)
	d.Support, d.RootBound = support, sys.RootBound().String()
	for _, equation := range sys.Equations {
		d.Equations = append(d.Equations, format(equation))
	}
	for i, own := range support {
		for _, s := range own {
			if len(own) > 1 {
				d.Positive = append(d.Positive, format(sys.Probability(i, s)))
			}
		}
	}
	for _, deviation := range sys.Deviations() {
		d.Nonnegative = append(d.Nonnegative, format(deviation.Slack))
	}
	return d, nil
}

// NewWholeSystem returns the system of all equilibria: each strategy's
// probability times its shortfall is zero. A player's products always sum to
// zero, so the last is left out.
func NewWholeSystem(g *game.Game) (*SystemDocument, error) {
	if err := checkSystemSize(g, g.FullSupport(), true); err != nil {
		return nil, err
	}
	sys := system.New(g, g.FullSupport())
	d, format := newSystemDocument(sys)
	d.RootBound = system.TotalRootBound(g.Shape()).String()
	for i, size := range g.Shape() {
		if size == 1 {
			continue
		}
		for s, shortfall := range sys.Shortfalls(i) {
			probability := sys.Probability(i, s)
			d.Nonnegative = append(d.Nonnegative, format(probability), format(shortfall))
			if s < size-1 {
				d.Equations = append(d.Equations, format(probability.Mul(shortfall)))
			}
		}
	}
	return d, nil
}

// checkSystemSize refuses a system that would take more than about a gigabyte:
// each term holds an exponent for each variable.
func checkSystemSize(g *game.Game, support game.Support, whole bool) error {
	const mostExponents = 30e6
	profiles, terms := 1.0, 0.0
	for _, own := range support {
		profiles *= float64(len(own))
	}
	for i, own := range support {
		each := profiles / float64(len(own))
		if whole {
			each = 2 * profiles
		}
		terms += each * float64(g.NumStrategies(i))
	}
	if terms*float64(support.Size()-len(support)) > mostExponents {
		return errors.New("this system is too large to write out; choose a smaller support with --support")
	}
	return nil
}

// newSystemDocument names the variables, and returns how to write a polynomial
// in them.
func newSystemDocument(sys *system.System) (*SystemDocument, func(mpoly.Poly) string) {
	d := &SystemDocument{
		Format: FormatVersion, Game: NewLabels(sys.Game), game: sys.Game,
		Variables: []SystemVariable{}, Equations: []string{}, Positive: []string{}, Nonnegative: []string{},
	}
	names := sys.Names()
	for k, v := range sys.Vars {
		d.Variables = append(d.Variables, SystemVariable{names[k], v.Player, v.Strategy})
	}
	return d, func(p mpoly.Poly) string { return p.Primitive().Format(names) }
}

func (d *SystemDocument) names() []string {
	names := make([]string, len(d.Variables))
	for k, v := range d.Variables {
		names[k] = v.Name
	}
	return names
}

func (d *SystemDocument) subject() string {
	switch {
	case d.Support == nil:
		return "All equilibria"
	case d.Support.Size() == d.game.FullSupport().Size():
		return "Totally mixed equilibria"
	}
	return "Equilibria with support " + SupportLabel(d.game, d.Support)
}

func (d *SystemDocument) meaning(v SystemVariable) string {
	return "probability that " + PlayerLabel(d.game, v.Player) + " plays " + StrategyLabel(d.game, v.Player, v.Strategy)
}

func writeSystemText(w io.Writer, d *SystemDocument) error {
	p := newPrinter(w)
	if title := d.game.Title(); title != "" {
		p.linef("%s", Label(title))
	}
	p.linef("%s", d.subject())
	if len(d.Variables) > 0 {
		p.paragraph()
		p.linef("Unknowns (each player's last strategy gets the rest)")
	}
	for _, v := range d.Variables {
		p.linef("  %s  %s", v.Name, d.meaning(v))
	}
	section := func(heading string, polynomials []string, relation string) {
		if len(polynomials) > 0 {
			p.paragraph()
			p.linef("%s", heading)
		}
		for _, polynomial := range polynomials {
			p.linef("  %s %s 0", polynomial, relation)
		}
	}
	if d.Support == nil {
		section("Each strategy is unplayed or pays as much as the mixed strategy", d.Equations, "=")
		section("No probability is negative, and no strategy pays more", d.Nonnegative, ">=")
	} else {
		section("Each player is indifferent between the strategies played", d.Equations, "=")
		section("Their probabilities are positive", d.Positive, ">")
		section("No other strategy pays more", d.Nonnegative, ">=")
	}
	p.paragraph()
	p.linef("Root bound: %s. The equations have no more isolated complex solutions.", d.RootBound)
	return p.flush()
}
