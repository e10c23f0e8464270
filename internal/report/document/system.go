package document

import (
	"errors"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/system"
)

// A System describes equilibria by polynomials with whole coefficients:
// they are the real points at which all Equations vanish, all of Positive are
// positive and none of Nonnegative is negative.
type System struct {
	Header
	// Support is absent from the system of all equilibria.
	Support     game.Support       `json:"support,omitempty"`
	Variables   []SystemVariable   `json:"variables"`
	Equations   []SystemPolynomial `json:"equations"`
	Positive    []SystemPolynomial `json:"positive"`
	Nonnegative []SystemPolynomial `json:"nonnegative"`
	// RootBound bounds the number of isolated complex solutions of Equations.
	RootBound string `json:"root_bound"`
}

// A SystemVariable is the probability of one strategy.
type SystemVariable struct {
	Name     string `json:"name"`
	Player   int    `json:"player"`
	Strategy int    `json:"strategy"`
}

// A SystemPolynomial is a polynomial with the names of its variables.
type SystemPolynomial struct {
	mpoly.Poly
	Names []string
}

func (p SystemPolynomial) String() string { return p.Format(p.Names) }

// MarshalText implements [encoding.TextMarshaler].
func (p SystemPolynomial) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// NewSupportSystem returns the system of the equilibria that have exactly this
// support.
func NewSupportSystem(g *game.Game, support game.Support) (*System, error) {
	if err := checkSystemSize(g, support, false); err != nil {
		return nil, err
	}
	sys := system.New(g, support)
	d, format := newSystem(sys)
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
func NewWholeSystem(g *game.Game) (*System, error) {
	if err := checkSystemSize(g, g.FullSupport(), true); err != nil {
		return nil, err
	}
	sys := system.New(g, g.FullSupport())
	d, format := newSystem(sys)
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

// newSystem names the variables, and returns how to write a polynomial
// in them.
func newSystem(sys *system.System) (*System, func(mpoly.Poly) SystemPolynomial) {
	d := &System{
		Header:    NewHeader(sys.Game),
		Variables: []SystemVariable{}, Equations: []SystemPolynomial{}, Positive: []SystemPolynomial{}, Nonnegative: []SystemPolynomial{},
	}
	names := sys.Names()
	for k, v := range sys.Vars {
		d.Variables = append(d.Variables, SystemVariable{names[k], v.Player, v.Strategy})
	}
	return d, func(p mpoly.Poly) SystemPolynomial { return SystemPolynomial{p.Primitive(), names} }
}

// Status is Answered.
func (*System) Status() Status { return Answered }

// Subject says which equilibria the system describes.
func (d *System) Subject() string {
	switch {
	case d.Support == nil:
		return "All equilibria"
	case d.Support.Size() == d.Table.FullSupport().Size():
		return "Totally mixed equilibria"
	}
	return "Equilibria with support " + label.Support(d.Game, d.Support)
}

// Meaning says what a variable stands for.
func (d *System) Meaning(v SystemVariable) string {
	return "probability that " + label.Player(d.Game, v.Player) + " plays " + label.Strategy(d.Game, v.Player, v.Strategy)
}
