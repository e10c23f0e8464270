package api

import (
	"context"
	"errors"
	"fmt"

	"github.com/exnash/exnash/internal/api/profile"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solve"
)

func verify(ctx context.Context, r Request) (*document.Verification, error) {
	profiles, err := profile.Read(ctx, r.Game, r.Text)
	if err != nil {
		return nil, err
	}
	findings := make([]document.Finding, len(profiles))
	for k, p := range profiles {
		if findings[k], err = examine(ctx, r, p); err != nil && p.Label != "" {
			return nil, fmt.Errorf("%s: %w", p.Label, err)
		} else if err != nil {
			return nil, err
		}
	}
	return document.NewVerification(ctx, r.Game, findings, r.precision())
}

// examine verifies a profile and, if it is in decimals and no equilibrium, looks for one
// near it within growing distances.
func examine(ctx context.Context, r Request, p profile.Profile) (f document.Finding, err error) {
	f.Label = p.Label
	f.Profile, f.Rescaled = p.Distributions()
	if f.Regret, err = solve.Verify(ctx, r.Game, f.Profile); err != nil || len(f.Regret.Deviations) == 0 || p.Rounding == nil {
		return f, err
	}
	f.Declared = p.Rounding.Declared
	for k, radius := range p.Rounding.Radii() {
		f.Radius, f.Rounds = radius, k == 0
		switch f.Near, err = solve.Near(ctx, r.Game, p.Rounding.Centre, radius, r.Options); {
		case errors.Is(err, solve.ErrUndecided):
			f.Undecided = err.Error()
			return f, nil
		case err != nil && ctx.Err() != nil:
			f.Undecided = "undecided: the run was stopped"
			return f, nil
		case err != nil || f.Near != nil:
			return f, err
		}
	}
	return f, nil
}
