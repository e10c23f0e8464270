package report

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
)

// ClassifyFormats are the formats of classify.
var ClassifyFormats = Formats[*Classification]{
	{"text", ".txt", WriteClassification},
	{"json", ".json", WriteJSON[*Classification]},
}

// A Classification is the answer of classify.
type Classification struct {
	Format string `json:"format"`
	Game   Labels `json:"game"`
	// IPIE and Irrational are nil while unknown.
	IPIE       *bool  `json:"ipie"`
	Irrational *bool  `json:"irrational"`
	Reason     string `json:"reason"`
	Ending     string `json:"ending"`

	// Witness is nil unless the game is no member.
	Witness    *Witness      `json:"witness,omitempty"`
	Equilibria []Equilibrium `json:"equilibria"`
	Undecided  []Undecided   `json:"undecided"`
	Steps      []Step        `json:"steps,omitempty"`

	Result *exnash.Classification `json:"-"`
	// Brief says that there was no time for all digits and exact values.
	Brief bool `json:"-"`
}

// A Witness holds one or both of the things that keep a game from being IPIE.
type Witness struct {
	Payoff      *PayoffWitness      `json:"payoff,omitempty"`
	Equilibrium *EquilibriumWitness `json:"equilibrium,omitempty"`
}

// A PayoffWitness is [exnash.FractionalPayoff], written out.
type PayoffWitness struct {
	Player  int    `json:"player"`
	Profile []int  `json:"profile"`
	Value   string `json:"value"`
}

// An EquilibriumWitness is [exnash.Witness], written out.
type EquilibriumWitness struct {
	Probabilities [][]Number   `json:"probabilities"`
	Support       game.Support `json:"support"`
	Player        int          `json:"player"`
	Strategy      int          `json:"strategy"`
}

// NewClassification writes out a classification with so many digits after the
// decimal point. It heeds ctx as [NewDocument] does.
func NewClassification(ctx context.Context, c *exnash.Classification, digits int) *Classification {
	r := &exnash.Result{Game: c.Game, Ending: c.Ending, Equilibria: slices.Clip(c.Equilibria), Undecided: c.Undecided, Steps: c.Steps}
	if c.Witness != nil {
		r.Equilibria = append(r.Equilibria, exnash.Equilibrium{Probabilities: c.Witness.Probabilities})
	}
	listed := NewDocument(ctx, r, digits)
	written := slices.AppendSeq([]Equilibrium{}, listed.Equilibria.All())
	d := &Classification{
		Format: listed.Format, Game: listed.Game, Ending: listed.Ending,
		IPIE: verdict(c.IPIE), Irrational: verdict(c.Irrational), Reason: c.Reason,
		Equilibria: written[:len(c.Equilibria)], Undecided: listed.Undecided, Steps: listed.Steps,
		Result: c, Brief: listed.brief,
	}
	if c.IPIE == exnash.Refuted {
		d.Witness = &Witness{}
	}
	if f := c.Fraction; f != nil {
		d.Witness.Payoff = &PayoffWitness{f.Player, f.Profile, f.Value.RatString()}
	}
	if w := c.Witness; w != nil {
		d.Witness.Equilibrium = &EquilibriumWitness{Support: w.Support, Player: w.Player, Strategy: w.Strategy}
		d.Witness.Equilibrium.Probabilities = written[len(c.Equilibria)].Probabilities
	}
	return d
}

// verdict returns nil for a claim that is not decided.
func verdict(v exnash.Verdict) *bool {
	if v == exnash.Unknown {
		return nil
	}
	return new(v == exnash.Proved)
}

// Conclusion gives the verdict and its reason.
func (d *Classification) Conclusion() string {
	switch d.Result.IPIE {
	case exnash.Proved:
		return "IPIE. " + d.Reason
	case exnash.Refuted:
		return "Not IPIE. " + d.Reason
	default:
		return "Undecided. " + d.Reason
	}
}

// WriteClassification writes the evidence, and then the verdict.
func WriteClassification(w io.Writer, d *Classification) error {
	p, c := newPrinter(w), d.Result
	g := c.Game
	p.heading(g)
	p.steps(d.Steps)
	if f := c.Fraction; f != nil {
		strategies := make([]string, len(f.Profile))
		for i, s := range f.Profile {
			strategies[i] = StrategyLabel(g, i, s)
		}
		p.paragraph()
		p.wrap("", PlayerLabel(g, f.Player)+" gets "+f.Value.RatString()+" at ("+strings.Join(strategies, ", ")+").")
	}
	if witness := c.Witness; witness != nil {
		value, _ := witness.Probabilities[witness.Player][witness.Strategy].Rat()
		p.paragraph()
		p.wrap("", "In this equilibrium "+PlayerLabel(g, witness.Player)+" plays "+
			StrategyLabel(g, witness.Player, witness.Strategy)+" with probability "+value.RatString()+":")
		p.table("  ", profileRows(g, witness.Support, d.Witness.Equilibrium.Probabilities))
	}
	for k, e := range d.Equilibria {
		p.paragraph()
		p.linef("Equilibrium %d of %d (%s)", k+1, len(d.Equilibria), e.Kind())
		p.table("  ", profileRows(g, e.Support, e.Probabilities))
	}
	for _, u := range d.Undecided {
		p.paragraph()
		p.wrap("", "Undecided support: "+SupportLabel(g, u.Support))
		p.wrap("  ", Label(u.Reason))
	}
	p.paragraph()
	p.wrap("", d.Conclusion())
	return p.flush()
}
