package exnash

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// ErrUndecided is wrapped in the error with which [Verify] or [EquilibriumNear]
// gives up on a question that needs too much exact algebra.
var ErrUndecided = solve.ErrUndecided

// A Verification says exactly whether a mixed profile is a Nash equilibrium.
type Verification struct {
	// Payoffs holds each player's expected payoff.
	Payoffs []algebraic.Number
	// Deviations holds the best deviation of each player who can gain, the largest
	// gain first. Among equals the first player or strategy comes first.
	Deviations []Deviation
}

// A Deviation is a pure strategy that pays its player more than a profile does.
type Deviation struct {
	Player, Strategy int
	// Gain is the difference, which is positive.
	Gain algebraic.Number
}

// IsEquilibrium reports whether no player can gain.
func (v *Verification) IsEquilibrium() bool { return len(v.Deviations) == 0 }

// Regret returns the largest gain, which is 0 just for an equilibrium.
func (v *Verification) Regret() algebraic.Number {
	if v.IsEquilibrium() {
		return algebraic.Number{}
	}
	return v.Deviations[0].Gain
}

// Verify decides, with no tolerance, whether the profile in which player i plays
// strategy s with probability profile[i][s] is a Nash equilibrium of g. It
// returns an error if the numbers are not a probability distribution for each
// player, or if ctx ends.
//
// Payoffs and gains of an irrational profile may lack minimal polynomials.
func Verify(ctx context.Context, g *game.Game, profile [][]algebraic.Number) (*Verification, error) {
	return newVerification(solve.Verify(ctx, g, profile))
}

func newVerification(r *regret.Report, err error) (*Verification, error) {
	if err != nil {
		return nil, err
	}
	deviations := convert(r.Deviations, func(d regret.Deviation) Deviation { return Deviation{d.Player, d.Strategy, newNumber(d.Gain)} })
	return &Verification{convert(r.Payoffs, newNumber), deviations}, nil
}

// EquilibriumNear returns a proved equilibrium whose every probability is within
// radius of the centre's, or nil if it has proved that there is none. That
// recovers an equilibrium from rounded decimals, which need not sum to 1. Of
// several it returns one with the smallest support that it can settle.
//
// Only [Options.MaxDegree], [Options.Workers] and [Options.MaxMemory] apply. The error is the
// context's, or wraps [ErrUndecided], or is for bad arguments.
func EquilibriumNear(ctx context.Context, g *game.Game, centre [][]*big.Rat, radius *big.Rat, opts Options) (*Equilibrium, error) {
	return newEquilibriumOrNil(solve.Near(ctx, g, centre, radius, opts.internal()))
}

func newEquilibriumOrNil(p *solution.Point, err error) (*Equilibrium, error) {
	if p == nil || err != nil {
		return nil, err
	}
	return &newEquilibria(p)[0], nil
}
