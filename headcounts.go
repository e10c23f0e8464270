package exnash

import (
	"cmp"
	"context"
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/solve"
)

// SolveHeadCounts is [Solve] for a game given by head counts. What a profile's rows are
// depends on [Options.Only]:
//
//   - With [OnlySymmetric] there is one for each role, which all its players play.
//   - With [OnlyPure] there is one for each of [headcount.Game.Individuals].
//   - Otherwise g is expanded into the table [Result.Game], with the same players. The error
//     wraps [headcount.ErrTooLarge] if that is impossible.
func SolveHeadCounts(ctx context.Context, g *headcount.Game, opts Options) (*Result, error) {
	r, err := newResult(solve.Solve(ctx, g, opts.internal()))
	if err == nil {
		r.HeadCounts = g
	}
	return r, err
}

// VerifyHeadCounts is [Verify] for the profile in which every player of role r plays strategy s
// with probability profile[r][s]. A [Deviation] is that of one player, and names their role.
func VerifyHeadCounts(ctx context.Context, g *headcount.Game, profile [][]algebraic.Number) (*Verification, error) {
	return newVerification(solve.Verify(ctx, g, profile))
}

// SymmetricEquilibriumNear is [EquilibriumNear] for a game given by head counts. The centre has
// a row for each role, and only equilibria in which each role plays alike are sought.
func SymmetricEquilibriumNear(ctx context.Context, g *headcount.Game, centre [][]*big.Rat, radius *big.Rat, opts Options) (*Equilibrium, error) {
	return newEquilibriumOrNil(solve.Near(ctx, g, centre, radius, opts.internal()))
}

// GaloisOfHeadCounts is [Galois] for a game given by head counts. [Options.Only] is
// [OnlySymmetric] unless it is set.
func GaloisOfHeadCounts(ctx context.Context, g *headcount.Game, opts Options) (*GaloisResult, error) {
	opts.Only = cmp.Or(opts.Only, OnlySymmetric)
	r, err := solveWithFields(ctx, g, opts)
	if err == nil {
		r.HeadCounts = g
	}
	return r, err
}
