package report

import (
	"context"
	"math/big"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
)

// VerifyFormats lists the formats of verify.
var VerifyFormats = Formats[*VerifyDocument]{
	{"text", ".txt", writeVerifyText},
	{"json", ".json", WriteJSON[*VerifyDocument]},
}

// A Finding is what verify has established about one profile.
type Finding struct {
	Label string
	// Profile is what Verification is about. Rescaled says that it was made from
	// decimals that did not quite sum to 1.
	Profile      [][]algebraic.Number
	Rescaled     bool
	Verification *exnash.Verification
	// Declared says that the profile was given as the rounded digits of an
	// equilibrium.
	Declared bool
	// Search is nil unless the profile is in decimals and no equilibrium.
	Search *Search
}

// A Search is the outcome of looking for an equilibrium near a profile.
type Search struct {
	Radius *big.Rat
	// Rounds says that Radius is half a unit of the last digit.
	Rounds bool
	// Found is nil if there is none within Radius, or if Undecided says why that
	// is not known.
	Found     *exnash.Equilibrium
	Undecided string
}

// Passes is the claim that the profile is an equilibrium or, if it is declared
// to be rounded from one, that it is.
func (f Finding) Passes() exnash.Verdict {
	switch {
	case f.Verification.IsEquilibrium() || f.Declared && f.Search.Found != nil:
		return exnash.Proved
	case f.Declared && f.Search.Undecided != "":
		return exnash.Unknown
	}
	return exnash.Refuted
}

// A VerifyDocument is the answer of verify.
type VerifyDocument struct {
	Format string `json:"format"`
	Game   Labels `json:"game"`
	// Verified says that every profile is.
	Verified bool             `json:"verified"`
	Profiles []CheckedProfile `json:"profiles"`

	game *game.Game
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

	finding Finding
}

// A Deviation is [exnash.Deviation], written out.
type Deviation struct {
	Player   int    `json:"player"`
	Strategy int    `json:"strategy"`
	Gain     Number `json:"gain"`
}

// Nearby is a [Search], written out.
type Nearby struct {
	Radius string `json:"radius"`
	// Found is nil while unknown.
	Found       *bool        `json:"found"`
	Rounds      bool         `json:"rounds"`
	Equilibrium *Equilibrium `json:"equilibrium,omitempty"`
	Reason      string       `json:"reason,omitempty"`
}

// NewVerifyDocument writes out findings with so many digits after the decimal point.
func NewVerifyDocument(ctx context.Context, g *game.Game, findings []Finding, digits int) (*VerifyDocument, error) {
	profiles, err := convertAll(findings, func(f Finding) (CheckedProfile, error) { return newCheckedProfile(ctx, f, digits) })
	d := &VerifyDocument{Format: FormatVersion, Game: NewLabels(g), Verified: true, Profiles: profiles, game: g}
	for _, p := range profiles {
		d.Verified = d.Verified && p.Verified
	}
	return d, err
}

func newCheckedProfile(ctx context.Context, f Finding, digits int) (p CheckedProfile, err error) {
	v := f.Verification
	p = CheckedProfile{Label: f.Label, Verified: f.Passes() == exnash.Proved, Equilibrium: v.IsEquilibrium(), Rescaled: f.Rescaled, finding: f}
	if p.Probabilities, err = NewProfile(ctx, f.Profile, digits); err != nil {
		return p, err
	}
	if p.Payoffs, err = NewNumbers(ctx, v.Payoffs, digits); err != nil {
		return p, err
	}
	if p.Regret, err = NewNumber(ctx, v.Regret(), digits); err != nil {
		return p, err
	}
	p.Deviations, err = convertAll(v.Deviations, func(d exnash.Deviation) (Deviation, error) {
		gain, err := NewNumber(ctx, d.Gain, digits)
		return Deviation{d.Player, d.Strategy, gain}, err
	})
	if err != nil || f.Search == nil {
		return p, err
	}
	p.Nearby, err = newNearby(ctx, f.Search, digits)
	return p, err
}

func newNearby(ctx context.Context, s *Search, digits int) (*Nearby, error) {
	n := &Nearby{Radius: s.Radius.RatString(), Rounds: s.Rounds && s.Found != nil, Reason: s.Undecided}
	if s.Undecided == "" {
		n.Found = new(s.Found != nil)
	}
	if s.Found == nil {
		return n, nil
	}
	e, err := NewEquilibrium(ctx, *s.Found, digits)
	n.Equilibrium = &e
	return n, err
}
