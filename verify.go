package exnash

import (
	"context"
	"errors"
	"fmt"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/regret"
)

// ErrUndecided is wrapped in the error with which [Verify] or [EquilibriumNear]
// gives up on a question that needs too much exact algebra.
var ErrUndecided = errors.New("undecided")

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
	if g == nil {
		return nil, errors.New("there is no game to verify a profile of")
	}
	r, err := regret.Of(ctx, g, toReals(profile))
	if errors.Is(err, regret.ErrTooHard) {
		return nil, fmt.Errorf("%w: %w", ErrUndecided, err)
	} else if err != nil {
		return nil, err
	}
	v := &Verification{Payoffs: toNumbers(r.Payoffs)}
	for _, d := range r.Deviations {
		v.Deviations = append(v.Deviations, Deviation{d.Player, d.Strategy, algebraic.Number(d.Gain)})
	}
	return v, nil
}

func toReals(profile [][]algebraic.Number) [][]qbar.Real {
	mixed := make([][]qbar.Real, len(profile))
	for i, own := range profile {
		for _, x := range own {
			mixed[i] = append(mixed[i], qbar.Real(x))
		}
	}
	return mixed
}
