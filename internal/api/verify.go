package api

import (
	"context"
	"errors"
	"fmt"

	"github.com/exnash/exnash/internal/api/profile"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solve"
)

func verify(ctx context.Context, r Request) (*document.Verification, error) {
	if g, ok := r.Game.(*form.Tree); ok && g.CheckRecall() != nil {
		return nil, g.CheckRecall()
	}
	g, profiles, err := readProfiles(ctx, r.Game, r.Text)
	if r.Game = g; err != nil {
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
	return document.NewVerification(ctx, r.Game, findings, r.Options.Only, r.precision())
}

// readProfiles returns the profiles in a text, and the game whose rows they have. That is the
// table of a game given by head counts if they have a row for each player, and not for each role.
func readProfiles(ctx context.Context, g form.Game, text string) (form.Game, []profile.Profile, error) {
	profiles, err := profile.Read(ctx, g, text)
	if _, isTree := g.(*form.Tree); err == nil || isTree || ctx.Err() != nil {
		return g, profiles, err
	}
	table, tooLarge := form.Table(g)
	switch {
	case tooLarge != nil:
		return nil, nil, fmt.Errorf("%w; a game this large needs one mixed strategy for each role", err)
	case table.NumPlayers() == len(g.Shape()):
		return nil, nil, err
	}
	profiles, byPlayer := profile.Read(ctx, table, text)
	if byPlayer != nil && byPlayer.Error() != err.Error() {
		byPlayer = fmt.Errorf("%w; and read with a strategy for each player, %w", err, byPlayer)
	}
	return table, profiles, byPlayer
}

// examine verifies a profile and, if it is in decimals and no equilibrium, looks for one
// near it within growing distances.
func examine(ctx context.Context, r Request, p profile.Profile) (f document.Finding, err error) {
	f.Label, f.Filled = p.Label, p.Filled
	f.Profile, f.Rescaled = p.Distributions()
	if f.Regret, err = solve.Verify(ctx, r.Game, f.Profile); err != nil || len(f.Regret.Deviations) == 0 || p.Rounding == nil {
		return f, err
	}
	f.Declared = p.Rounding.Declared
	for k, radius := range p.Rounding.Radii() {
		f.Radius, f.Rounds = radius, k == 0
		if f.Near, err = solve.Near(ctx, r.Game, p.Rounding.Centre, radius, r.Options); err == nil && f.Near != nil {
			f.NearKinds, err = solve.KindsOf(ctx, r.Game, f.Near)
		}
		switch {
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
