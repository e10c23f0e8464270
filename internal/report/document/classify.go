package document

import (
	"context"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// A Classification is the answer of classify.
type Classification struct {
	Header
	IPIE       Verdict `json:"ipie"`
	Irrational Verdict `json:"irrational"`
	Reason     string  `json:"reason"`
	Ending     Ending  `json:"ending"`

	// Witness is zero unless the game is no member.
	Witness    Witness              `json:"witness,omitzero"`
	Equilibria []Equilibrium        `json:"equilibria"`
	Undecided  []solution.Undecided `json:"undecided"`
	Steps      solution.Steps       `json:"steps,omitempty"`

	late bool
}

// A Witness holds one or both of the things that keep a game from being IPIE.
type Witness struct {
	Payoff      *PayoffWitness      `json:"payoff,omitempty"`
	Equilibrium *EquilibriumWitness `json:"equilibrium,omitempty"`
}

// A PayoffWitness is a [solve.FractionalPayoff], written out.
type PayoffWitness struct {
	Player  int     `json:"player"`
	Profile []int   `json:"profile"`
	Value   Formula `json:"value"`
}

// An EquilibriumWitness is a [solve.Witness], written out.
type EquilibriumWitness struct {
	Probabilities [][]Number   `json:"probabilities"`
	Support       game.Support `json:"support"`
	Player        int          `json:"player"`
	Strategy      int          `json:"strategy"`
}

// NewClassification writes out a classification. It heeds ctx as [NewSolution] does.
func NewClassification(ctx context.Context, c *solve.Classification, precision Precision) *Classification {
	a := &solve.Answer{Game: c.Game, Ending: c.Ending, Equilibria: slices.Clip(c.Equilibria), Undecided: c.Undecided}
	if c.Witness != nil {
		a.Equilibria = append(a.Equilibria, &solution.Point{Support: c.Witness.Support, Probabilities: c.Witness.Probabilities})
	}
	listed := NewSolution(ctx, a, precision)
	written := slices.AppendSeq([]Equilibrium{}, listed.Equilibria.All())
	d := &Classification{
		Header: listed.Header, IPIE: Verdict{c.IPIE}, Irrational: Verdict{c.Irrational}, Reason: c.Reason, Ending: listed.Ending,
		Equilibria: written[:len(c.Equilibria)], Undecided: listed.Undecided, Steps: c.Steps, late: listed.late,
	}
	if f := c.Fraction; f != nil {
		d.Witness.Payoff = &PayoffWitness{f.Player, f.Profile, NewFormula(expr.Rat(f.Value))}
	}
	if w := c.Witness; w != nil {
		d.Witness.Equilibrium = &EquilibriumWitness{written[len(c.Equilibria)].Probabilities, w.Support, w.Player, w.Strategy}
	}
	return d
}

// Status is Answered or Partial.
func (d *Classification) Status() Status {
	if d.Irrational.Verdict == solution.Unknown || d.late {
		return Partial
	}
	return Answered
}
