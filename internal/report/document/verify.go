package document

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/solution"
)

// A Finding is what verify has established about one profile.
type Finding struct {
	Label string
	// Profile is what Regret is about. Rescaled says that it was made from decimals that did
	// not quite sum to 1.
	Profile  [][]algebraic.Number
	Rescaled bool
	Regret   *regret.Report
	// Declared says that the profile was given as the rounded digits of an equilibrium.
	Declared bool

	// Radius is how far an equilibrium was looked for. It is nil unless the profile is in
	// decimals and no equilibrium. Rounds says that it is half a unit of the last digit.
	Radius *big.Rat
	Rounds bool
	// Near is nil if there is none within Radius, or if Undecided says why that is not known.
	Near      *solution.Point
	Undecided string
}

// status judges the claim that the profile is an equilibrium or, if it is declared to be
// rounded from one, that it is.
func (f Finding) status() Status {
	switch {
	case len(f.Regret.Deviations) == 0 || f.Declared && f.Near != nil:
		return Answered
	case f.Declared && f.Undecided != "":
		return Partial
	}
	return Rejected
}

// A Verification is the answer of verify.
type Verification struct {
	Header
	// Verified says that every profile is.
	Verified bool             `json:"verified"`
	Profiles []CheckedProfile `json:"profiles"`

	status Status
}

// A CheckedProfile is a [Finding], written out.
type CheckedProfile struct {
	Label         string      `json:"label,omitempty"`
	Verified      bool        `json:"verified"`
	Equilibrium   bool        `json:"equilibrium"`
	Probabilities [][]Number  `json:"probabilities"`
	Rescaled      bool        `json:"rescaled"`
	Payoffs       []Number    `json:"payoffs"`
	Regret        Number      `json:"regret"`
	Deviations    []Deviation `json:"deviations"`
	Nearby        *Nearby     `json:"nearby,omitempty"`
}

// A Deviation is a [regret.Deviation], written out.
type Deviation struct {
	Player   int    `json:"player"`
	Strategy int    `json:"strategy"`
	Gain     Number `json:"gain"`
}

// Nearby is the outcome of looking for an equilibrium near a profile.
type Nearby struct {
	Radius      *big.Rat     `json:"radius"`
	Found       Verdict      `json:"found"`
	Rounds      bool         `json:"rounds"`
	Equilibrium *Equilibrium `json:"equilibrium,omitempty"`
	Reason      string       `json:"reason,omitempty"`
}

// NewVerification writes out findings. It fails only if that is not done soon after ctx ends.
func NewVerification(ctx context.Context, g form.Game, findings []Finding, precision Precision) (*Verification, error) {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	profiles, err := parallel.Await(extended, func() ([]CheckedProfile, error) {
		w := &numberWriter{ctx: extended, Precision: precision}
		written := solution.Map(findings, w.checkedProfile)
		return written, w.err
	})
	d := &Verification{Header: NewHeader(g), Profiles: profiles}
	for _, f := range findings {
		if status := f.status(); status != Answered && d.status != Rejected {
			d.status = status
		}
	}
	d.Verified = d.status == Answered
	return d, err
}

// Status is Rejected if any profile is, and else Partial if any is undecided.
func (d *Verification) Status() Status { return d.status }

func (w *numberWriter) checkedProfile(f Finding) CheckedProfile {
	p := CheckedProfile{
		Label: f.Label, Verified: f.status() == Answered, Equilibrium: len(f.Regret.Deviations) == 0, Rescaled: f.Rescaled,
		Probabilities: solution.MapRows(f.Profile, func(x algebraic.Number) Number { return w.number(qbar.Real(x)) }),
		Payoffs:       solution.Map(f.Regret.Payoffs, w.number),
		Regret:        w.number(qbar.Real{}),
		Deviations:    solution.Map(f.Regret.Deviations, func(d regret.Deviation) Deviation { return Deviation{d.Player, d.Strategy, w.number(d.Gain)} }),
	}
	if !p.Equilibrium {
		p.Regret = p.Deviations[0].Gain
	}
	switch {
	case f.Near != nil:
		p.Nearby = &Nearby{f.Radius, Verdict{solution.Proved}, f.Rounds, new(newEquilibrium(f.Near, w.number)), ""}
	case f.Undecided != "":
		p.Nearby = &Nearby{Radius: f.Radius, Reason: f.Undecided}
	case f.Radius != nil:
		p.Nearby = &Nearby{Radius: f.Radius, Found: Verdict{solution.Refuted}}
	}
	return p
}
