package exnash

import (
	"context"
	"errors"
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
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

// A TreeVerification says exactly which kinds of equilibrium a behaviour profile is.
type TreeVerification struct {
	// Payoffs holds each player's expected payoff.
	Payoffs []algebraic.Number
	// Deviations holds the best plan of each player who can gain, the largest gain first.
	Deviations []Plan
	// InSubgame is a plan that gains in a subgame, or nil if there is none.
	InSubgame *Plan
	// Sequential is Unknown if deciding it needs too much exact algebra.
	Sequential Verdict
	// Beliefs are consistent and support a sequential profile. A player's row has one for each
	// node of each information set.
	Beliefs [][]algebraic.Number
	// Sets is nil unless the profile is subgame-perfect and not proved sequential. No consistent
	// beliefs make it best at all these information sets, or that is undecided.
	Sets []int
	// OnlyRuledOut says that it is a Nash equilibrium and not sequential, but would pass all tests
	// if they skipped, for each player, the subgames and sets that the player's own moves rule out.
	OnlyRuledOut bool
}

// A Plan pays its player more than a profile does, in the subgame that begins at the node Root.
type Plan struct {
	Player, Root int
	// Changes lists, by their places in the player's row, the actions that are taken for sure
	// instead of what the profile says.
	Changes []int
	// Gain is the difference, which is positive.
	Gain algebraic.Number
}

// IsEquilibrium reports whether the profile is a Nash equilibrium.
func (v *TreeVerification) IsEquilibrium() bool { return len(v.Deviations) == 0 }

// IsSubgamePerfect reports whether it is one in every subgame.
func (v *TreeVerification) IsSubgamePerfect() bool { return v.InSubgame == nil }

// VerifyTree is [Verify] for a behaviour profile, whose rows are as package tree describes them.
// The error wraps [tree.ErrImperfectRecall] if a player forgets.
func VerifyTree(ctx context.Context, g *tree.Game, profile [][]algebraic.Number) (*TreeVerification, error) {
	if g == nil {
		return nil, errors.New("there is no game to verify a profile of")
	}
	r, err := solve.Verify(ctx, form.NewTree(g), profile)
	if err != nil {
		return nil, err
	}
	plan := func(d regret.Deviation) Plan { return Plan{Player: d.Player, Changes: d.Plan, Gain: newNumber(d.Gain)} }
	v := &TreeVerification{
		Payoffs: convert(r.Payoffs, newNumber), Deviations: convert(r.Deviations, plan), Sequential: Verdict(r.Kinds.Sequential),
		Beliefs: convert(r.Kinds.Beliefs, func(row []qbar.Real) []algebraic.Number { return convert(row, newNumber) }),
		Sets:    r.Kinds.Sets, OnlyRuledOut: r.Kinds.OnlyRuledOut,
	}
	if s := r.Kinds.Subgame; s != nil {
		v.InSubgame = new(plan(s.Deviation))
		v.InSubgame.Root = s.Root
	}
	return v, nil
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
