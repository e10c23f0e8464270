package exnash

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// A Classification says whether a game is IPIE: whether it has integer payoffs,
// and every probability in every one of its equilibria is irrational.
type Classification struct {
	Game *game.Game
	// IPIE is the claim that the game is a member.
	IPIE Verdict
	// Irrational is the claim about the probabilities alone. If it is proved for
	// a game that is no member, multiplying each player's payoffs by their common
	// denominator makes one.
	Irrational Verdict
	// Reason gives the ground for the verdict in a sentence or two, which hold
	// none of the game's labels.
	Reason string

	// Fraction is the first payoff that is not an integer, if there is one.
	Fraction *FractionalPayoff
	// Witness is not nil just if Irrational is refuted.
	Witness *Witness
	// Equilibria lists all equilibria if Irrational is proved.
	Equilibria []Equilibrium

	// Ending says whether the computation was cut short.
	Ending Ending
	// Undecided lists the supports that leave Irrational unknown.
	Undecided []Undecided
	// Steps is the worked example that [Options.Explain] asks for.
	Steps []Step
}

// A FractionalPayoff is a payoff that is not an integer.
type FractionalPayoff struct {
	Player int
	// Profile holds one strategy for each player.
	Profile []int
	Value   *big.Rat
}

// A Witness is an equilibrium with a rational probability, which may be 0 or 1.
type Witness struct {
	Support game.Support
	// Probabilities is laid out as [Equilibrium.Probabilities].
	Probabilities [][]algebraic.Number
	// Probabilities[Player][Strategy] is rational.
	Player, Strategy int
}

// Classify decides whether g is IPIE. It stops at the first equilibrium with a
// rational probability. A member's equilibria come with their minimal
// polynomials, unless their degree exceeds [Options.MaxDegree] or, if that is
// zero, may exceed 512. Then a proof modulo primes takes their place.
//
// If ctx ends first, Classify returns what it had proved by then and no error.
// [Options.StopAfter], Only, UpToSymmetry, shards and checkpoints do not apply.
func Classify(ctx context.Context, g *game.Game, opts Options) (*Classification, error) {
	opts.Only, opts.UpToSymmetry = "", false
	c, err := solve.Classify(ctx, g, opts.internal())
	if err != nil {
		return nil, err
	}
	public := &Classification{
		Game: g, IPIE: Verdict(c.IPIE), Irrational: Verdict(c.Irrational), Reason: c.Reason, Fraction: (*FractionalPayoff)(c.Fraction),
		Equilibria: newEquilibria(c.Equilibria...), Ending: Ending(c.Ending), Undecided: convert(c.Undecided, newUndecided), Steps: convert(c.Steps, newStep),
	}
	if w := c.Witness; w != nil {
		public.Witness = &Witness{w.Support, solution.MapRows(w.Probabilities, newNumber), w.Player, w.Strategy}
	}
	return public, nil
}
