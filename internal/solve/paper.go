package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exnash/exnash/internal/paper/orbit"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// ErrNotIPIE is wrapped in the error with which [Solve] refuses to use the [Paper] method
// on a game that is not IPIE.
var ErrNotIPIE = errors.New("the paper's method does not apply, because the game is not IPIE")

// solveByPaper works by samples and their conjugates. That finds the totally mixed
// equilibria, which are all there are once the game is proved to be IPIE.
func (r *run) solveByPaper(ctx context.Context) (*Answer, error) {
	member, err := r.membership(ctx)
	if err != nil {
		return nil, err
	}
	g := r.game
	a := &Answer{Game: g, Ending: member.Ending, Undecided: member.Undecided}
	if a.Ending != Finished {
		return a, nil
	}
	outcome, err := orbit.Solve(ctx, system.New(g, g.FullSupport()), func(found, most int) { r.progress.begin(Identifying, found, most) })
	if err := a.Ending.noteStop(ctx, err); err != nil {
		return nil, err
	}
	// What is proved is put in order and explained even if time has run out.
	ctx = context.WithoutCancel(ctx)
	a.Searched, a.Equilibria = outcome.Share(), sortPoints(ctx, outcome.Equilibria())
	if w := solution.FirstWitness(a.Equilibria); w != nil {
		return nil, r.notIPIEBecause(w)
	}
	if r.opts.Explain {
		a.Steps.Beginf("Membership")
		if member.IPIE == solution.Proved {
			a.Steps.Linef("The game is proved to be IPIE, so every equilibrium is totally mixed.")
		} else {
			a.Steps.Linef("The game is not proved to be IPIE, so smaller supports may hold equilibria too.")
		}
		steps, err := outcome.Explain(ctx)
		if err != nil {
			return nil, err
		}
		a.Steps = append(a.Steps, steps...)
	}
	switch {
	case outcome.Undecided != "":
		a.Undecided = slices.DeleteFunc(a.Undecided, func(u solution.Undecided) bool { return u.Support.Compare(g.FullSupport()) == 0 })
		a.LeaveOpen(g.FullSupport(), outcome.Undecided+"; plain solve has no such limit")
	case member.IPIE != solution.Proved:
	case len(a.Equilibria) != len(member.Equilibria):
		return nil, fmt.Errorf("internal error: the orbits hold %d equilibria, but the membership proof has %d; please report this game",
			len(a.Equilibria), len(member.Equilibria))
	default:
		a.Complete, a.Finite = true, solution.Proved
	}
	return a, a.checkIndices()
}

// membership returns the game's classification, unless the paper's method does not apply.
func (r *run) membership(ctx context.Context) (*Classification, error) {
	if r.opts.StopAfter > 0 {
		return nil, errors.New("the paper's method finds whole orbits and cannot stop after some equilibria")
	}
	if f := firstFraction(r.game); f != nil {
		return nil, notIPIE(fmt.Sprintf("the payoff %.40s is not an integer", f.Value.RatString()))
	}
	if r.game.NumPlayers() <= 2 {
		return nil, notIPIE("every game of one or two players with integer payoffs has a rational equilibrium")
	}
	c, err := Classify(ctx, r.game, Options{MaxDegree: NoPolynomials, Workers: r.opts.Workers, Progress: r.opts.Progress, OnHopeless: r.opts.OnHopeless})
	if err == nil && c.Witness != nil {
		err = r.notIPIEBecause(c.Witness)
	}
	return c, err
}

func notIPIE(reason string) error {
	return fmt.Errorf("%w: %s. Plain solve, without the paper's method, applies to every game", ErrNotIPIE, reason)
}

func (r *run) notIPIEBecause(w *solution.Witness) error {
	return notIPIE(fmt.Sprintf("in one equilibrium player %q plays %q with the rational probability %.40s",
		r.game.PlayerName(w.Player), r.game.StrategyName(w.Player, w.Strategy), w.Probabilities[w.Player][w.Strategy].ClosedForm()))
}
