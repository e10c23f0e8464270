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
	"github.com/exnash/exnash/internal/solve"
)

// A Finding is what verify has established about one profile.
type Finding struct {
	Label string
	// Profile is what Regret is about. Rescaled says that it was made from decimals that did
	// not quite sum to 1.
	Profile  [][]algebraic.Number
	Rescaled bool
	Regret   *regret.Report
	// Filled says that it was given nothing at some sets of a tree that own moves rule out.
	Filled bool
	// Declared says that the profile was given as the rounded digits of an equilibrium.
	Declared bool

	// Radius is how far an equilibrium was looked for. It is nil unless the profile is in
	// decimals and no equilibrium. Rounds says that it is half a unit of the last digit.
	Radius *big.Rat
	Rounds bool
	// Near is nil if there is none within Radius, or if Undecided says why that is not known.
	Near      *solution.Point
	Undecided string
	// NearKinds is nil unless Near is of a tree. Undecided may then say why it is missing.
	NearKinds *regret.Kinds
}

// status judges the claim that the profile is an equilibrium of a kind or, if it is declared to be
// rounded from one, that it is.
func (f Finding) status(only solve.Only) Status {
	switch {
	case len(f.Regret.Deviations) == 0:
		return statusOf(f.Regret.Kinds, only)
	case f.Declared && f.Near != nil && (f.Undecided == "" || only == ""):
		return statusOf(f.NearKinds, only)
	case f.Declared && f.Undecided != "":
		return Partial
	}
	return Rejected
}

// statusOf judges a Nash equilibrium, which is of all kinds unless the game is a tree.
func statusOf(k *regret.Kinds, only solve.Only) Status {
	switch {
	case k == nil || only == "":
	case k.Subgame != nil || only == solve.OnlySequential && k.Sequential == solution.Refuted:
		return Rejected
	case only == solve.OnlySequential && k.Sequential == solution.Unknown:
		return Partial
	}
	return Answered
}

// A Verification is the answer of verify.
type Verification struct {
	Header
	// Only is the kind that was asked about, if any.
	Only solve.Only `json:"only,omitempty"`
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
	Filled        bool        `json:"filled,omitempty"`
	Payoffs       []Number    `json:"payoffs"`
	Regret        Number      `json:"regret"`
	Deviations    []Deviation `json:"deviations"`
	Kinds         *Kinds      `json:"kinds,omitempty"`
	Nearby        *Nearby     `json:"nearby,omitempty"`
}

// A Deviation is a [regret.Deviation], written out.
type Deviation struct {
	Player   int    `json:"player"`
	Strategy int    `json:"strategy"`
	Gain     Number `json:"gain"`
	Plan     []int  `json:"plan,omitempty"`
}

// Kinds are [regret.Kinds], written out.
type Kinds struct {
	SubgamePerfect bool                `json:"subgame_perfect"`
	Sequential     Verdict             `json:"sequential"`
	Beliefs        [][]Number          `json:"beliefs,omitempty"`
	Subgame        *Subgame            `json:"subgame,omitempty"`
	Sets           []solution.SetIndex `json:"sets,omitempty"`
	OnlyRuledOut   bool                `json:"only_ruled_out"`
}

// A Subgame is a [regret.Subgame], written out.
type Subgame struct {
	Root      int       `json:"root"`
	Deviation Deviation `json:"deviation"`
}

// Nearby is the outcome of looking for an equilibrium near a profile.
type Nearby struct {
	Radius      *big.Rat     `json:"radius"`
	Found       Verdict      `json:"found"`
	Rounds      bool         `json:"rounds"`
	Equilibrium *Equilibrium `json:"equilibrium,omitempty"`
	Kinds       *Kinds       `json:"kinds,omitempty"`
	Reason      string       `json:"reason,omitempty"`
}

// NewVerification writes out findings. It fails only if that is not done soon after ctx ends.
func NewVerification(ctx context.Context, g form.Game, findings []Finding, only solve.Only, precision Precision) (*Verification, error) {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	profiles, err := parallel.Await(extended, func() ([]CheckedProfile, error) {
		w := &numberWriter{ctx: extended, Precision: precision}
		written := solution.Map(findings, func(f Finding) CheckedProfile { return w.checkedProfile(g, f, only) })
		return written, w.err
	})
	d := &Verification{Header: NewHeader(g), Only: only, Profiles: profiles}
	for _, f := range findings {
		if status := f.status(only); status != Answered && d.status != Rejected {
			d.status = status
		}
	}
	d.Verified = d.status == Answered
	return d, err
}

// Status is Rejected if any profile is, and else Partial if any is undecided.
func (d *Verification) Status() Status { return d.status }

func (w *numberWriter) checkedProfile(g form.Game, f Finding, only solve.Only) CheckedProfile {
	// The profile of a large tree repeats a few fractions.
	known := map[qbar.Real]Number{}
	number := func(x qbar.Real) Number {
		if _, ok := known[x]; !ok {
			known[x] = w.number(x)
		}
		return known[x]
	}
	p := CheckedProfile{
		Label: f.Label, Verified: f.status(only) == Answered, Equilibrium: len(f.Regret.Deviations) == 0, Rescaled: f.Rescaled, Filled: f.Filled,
		Probabilities: solution.MapRows(f.Profile, func(x algebraic.Number) Number { return number(qbar.Real(x)) }),
		Payoffs:       solution.Map(f.Regret.Payoffs, w.number),
		Regret:        w.number(qbar.Real{}),
		Deviations:    solution.Map(f.Regret.Deviations, w.deviation),
		Kinds:         w.kinds(g, f.Regret.Kinds, number),
	}
	if !p.Equilibrium {
		p.Regret = p.Deviations[0].Gain
	}
	switch {
	case f.Near != nil:
		p.Nearby = &Nearby{f.Radius, Verdict{solution.Proved}, f.Rounds, new(newEquilibrium(f.Near, number)), w.kinds(g, f.NearKinds, number), f.Undecided}
	case f.Undecided != "":
		p.Nearby = &Nearby{Radius: f.Radius, Reason: f.Undecided}
	case f.Radius != nil:
		p.Nearby = &Nearby{Radius: f.Radius, Found: Verdict{solution.Refuted}}
	}
	return p
}

func (w *numberWriter) deviation(d regret.Deviation) Deviation {
	return Deviation{d.Player, d.Strategy, w.number(d.Gain), d.Plan}
}

func (w *numberWriter) kinds(g form.Game, k *regret.Kinds, number func(qbar.Real) Number) *Kinds {
	t, ok := g.(*form.Tree)
	if !ok || k == nil {
		return nil
	}
	written := &Kinds{
		SubgamePerfect: k.Subgame == nil, Sequential: Verdict{k.Sequential}, Beliefs: solution.MapRows(k.Beliefs, number), OnlyRuledOut: k.OnlyRuledOut,
		Sets: solution.Map(k.Sets, func(set int) solution.SetIndex {
			return solution.SetIndex{Player: t.Set(set).Player, Set: t.Set(set).Index}
		}),
	}
	if k.Subgame != nil {
		written.Subgame = &Subgame{k.Subgame.Root, w.deviation(k.Subgame.Deviation)}
	}
	return written
}
