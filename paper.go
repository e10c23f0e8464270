package exnash

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/paper/orbit"
	"github.com/exnash/exnash/internal/system"
)

// ErrNotIPIE is wrapped in the error with which [Solve] refuses to use the
// [Paper] method on a game that is not IPIE.
var ErrNotIPIE = errors.New("the paper's method does not apply, because the game is not IPIE")

// solvePaper is [Solve] by samples and their conjugates. That finds the totally
// mixed equilibria, which are all there are once the game is proved to be IPIE.
func solvePaper(ctx context.Context, g *game.Game, opts Options) (*Result, error) {
	if opts.StopAfter > 0 {
		return nil, errors.New("the paper's method finds whole orbits and cannot stop after some equilibria")
	}
	member, err := membership(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	r := &Result{Game: g, Ending: member.Ending, Undecided: member.Undecided}
	if r.Ending != Finished {
		return r, nil
	}
	s := newSolver(g, opts, nil)
	outcome, err := orbit.Solve(ctx, system.New(g, g.FullSupport()), func(found, most int) {
		s.begin(Identifying, found, most)
	})
	if endedBy(ctx, err) {
		r.Ending = EndingOf(ctx)
	} else if err != nil {
		return nil, err
	}
	r.Searched = outcome.Share()
	// What is proved is put in order and explained even if time has run out.
	ctx = context.WithoutCancel(ctx)
	for _, p := range sortPoints(ctx, outcome.Equilibria()) {
		if i, strategy, rational := p.RationalProbability(); rational {
			return nil, notIPIE(rationalWitness(g, newEquilibrium(p).Probabilities, i, strategy))
		}
		r.Equilibria = append(r.Equilibria, s.publish(p))
	}
	if opts.Explain {
		if r.Steps, err = explainPaper(ctx, member, outcome); err != nil {
			return nil, err
		}
	}
	return r, concludePaper(r, member, outcome)
}

// membership returns the game's classification, unless it is proved no member.
func membership(ctx context.Context, g *game.Game, opts Options) (*Classification, error) {
	if f := firstFraction(g); f != nil {
		return nil, notIPIE(fmt.Sprintf("the payoff %.40s is not an integer", f.Value.RatString()))
	}
	if g.NumPlayers() <= 2 {
		return nil, notIPIE("every game of one or two players with integer payoffs has a rational equilibrium")
	}
	c, err := Classify(ctx, g, Options{MaxDegree: NoPolynomials, Workers: opts.Workers, Progress: opts.Progress})
	if err == nil && c.IPIE == Refuted {
		err = notIPIE(rationalWitness(g, c.Witness.Probabilities, c.Witness.Player, c.Witness.Strategy))
	}
	return c, err
}

func notIPIE(reason string) error {
	return fmt.Errorf("%w: %s. Plain solve, without the paper's method, applies to every game", ErrNotIPIE, reason)
}

func rationalWitness(g *game.Game, mixed [][]algebraic.Number, player, strategy int) string {
	return fmt.Sprintf("in one equilibrium player %q plays %q with the rational probability %.40s",
		g.PlayerName(player), g.StrategyName(player, strategy), mixed[player][strategy])
}

// concludePaper says what is proved.
func concludePaper(r *Result, member *Classification, outcome *orbit.Outcome) error {
	if outcome.Undecided != "" {
		full := r.Game.FullSupport()
		r.Undecided = slices.DeleteFunc(r.Undecided, func(u Undecided) bool { return u.Support.Compare(full) == 0 })
		r.Undecided = append(r.Undecided, Undecided{full, outcome.Undecided + "; plain solve has no such limit"})
		return nil
	}
	if member.IPIE != Proved {
		return nil
	}
	if len(r.Equilibria) != len(member.Equilibria) {
		return fmt.Errorf("internal error: the orbits hold %d equilibria, but the membership proof has %d; please report this game",
			len(r.Equilibria), len(member.Equilibria))
	}
	r.Complete, r.Finite = true, Proved
	return checkIndices(r.Equilibria)
}

func explainPaper(ctx context.Context, member *Classification, outcome *orbit.Outcome) ([]Step, error) {
	first := Step{"Membership", []string{"The game is proved to be IPIE, so every equilibrium is totally mixed."}}
	if member.IPIE != Proved {
		first.Lines = []string{"The game is not proved to be IPIE, so smaller supports may hold equilibria too."}
	}
	steps := []Step{first}
	own, err := outcome.Explain(ctx)
	for _, step := range own {
		steps = append(steps, Step(step))
	}
	return steps, err
}
