package exnash

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/paper/ipie"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// Classify decides whether g is IPIE. It stops at the first equilibrium with a
// rational probability. A member's equilibria come with their minimal
// polynomials, unless their degree exceeds [Options.MaxDegree] or, if that is
// zero, may exceed 512. Then a proof modulo primes takes their place.
//
// If ctx ends first, Classify returns what it had proved by then and no error.
// [Options.StopAfter], shards and checkpoints do not apply.
func Classify(ctx context.Context, g *game.Game, opts Options) (*Classification, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	if g == nil {
		return nil, errors.New("there is no game to classify")
	}
	if opts.StopAfter != 0 || opts.Shard != (Shard{}) || opts.Checkpoint != "" {
		return nil, errors.New("classifying has no shards, checkpoints or number of equilibria to stop after")
	}
	c := &classifier{Classification: Classification{Game: g, Fraction: firstFraction(g)}, opts: opts}
	run := c.bySearch
	if opts.Method == Paper {
		run = c.byPaper
	}
	ctx, release := opts.limit(ctx)
	defer release()
	if err := run(ctx); endedBy(ctx, err) {
		c.Ending = EndingOf(ctx)
	} else if err != nil {
		return nil, err
	}
	c.conclude()
	return &c.Classification, nil
}

// A classifier is one call of [Classify].
type classifier struct {
	Classification
	opts Options
	// modular says that primes, and not minimal polynomials, prove irrationality.
	modular bool
}

func firstFraction(g *game.Game) *FractionalPayoff {
	for index := range g.NumProfiles() {
		for i := range g.NumPlayers() {
			if u := g.Payoff(i, index); !u.IsInt() {
				return &FractionalPayoff{i, g.Profile(index), u}
			}
		}
	}
	return nil
}

// maxListedDegree is the largest root bound for which minimal polynomials are
// computed unasked. The next shapes, from seven players on, would take hours.
const maxListedDegree = 512

// bySearch calls [Solve] for ever more, until the answer is known.
func (c *classifier) bySearch(ctx context.Context) error {
	cheap := min(cmp.Or(c.opts.MaxDegree, DefaultMaxDegree), DefaultMaxDegree)
	// With one worker, the first equilibrium is the same in every run.
	r, err := c.solve(ctx, Options{StopAfter: 1, Workers: 1, MaxDegree: cheap})
	if r != nil && !r.Complete {
		r, err = c.solve(ctx, Options{Workers: c.opts.Workers, MaxDegree: cheap})
	}
	if r == nil {
		return err
	}
	sys, wanted := system.New(c.Game, c.Game.FullSupport()), c.opts.MaxDegree
	if wanted == 0 && sys.OwnRootBound() <= maxListedDegree {
		wanted = maxListedDegree
	}
	if wanted > max(cheap, 0) {
		if r, err = c.solve(ctx, Options{Workers: c.opts.Workers, MaxDegree: wanted}); r == nil {
			return err
		}
	}
	if r.Complete {
		if c.modular, err = zerodim.AllIrrational(budget.Unlimited(ctx), sys.Equations, sys.Probabilities()); err != nil {
			return err
		}
	}
	if c.modular {
		c.Irrational, c.Equilibria = Proved, r.Equilibria
		return nil
	}
	if _, err = c.solve(ctx, Options{Workers: c.opts.Workers, MaxDegree: math.MaxInt}); c.Irrational == Proved {
		c.Equilibria = r.Equilibria
	}
	return err
}

// solve draws the conclusions from one call of [Solve]. It returns the result if
// more equilibria or more minimal polynomials could still decide.
func (c *classifier) solve(ctx context.Context, opts Options) (*Result, error) {
	opts.Progress = c.opts.Progress
	r, err := Solve(ctx, c.Game, opts)
	if err != nil {
		return nil, err
	}
	for _, e := range r.Equilibria {
		if c.accuse(e.point) {
			return nil, nil
		}
	}
	for _, f := range r.Families {
		if c.accuse(f.family.Sample) {
			return nil, nil
		}
	}
	switch {
	case r.Ending.Stopped():
		c.Ending = r.Ending
	case r.Ending == EnoughFound || slices.ContainsFunc(r.Equilibria, func(e Equilibrium) bool { return e.point.Degree == 0 }):
		return r, nil
	case len(r.Families) > 0:
		return nil, errors.New("internal error: a continuum has no sample with a rational probability")
	case r.Complete:
		c.Irrational, c.Equilibria = Proved, r.Equilibria
	default:
		c.Undecided = r.Undecided
	}
	return nil, nil
}

// accuse makes an equilibrium the witness if it has a rational probability.
func (c *classifier) accuse(p *solution.Point) bool {
	player, strategy, ok := p.RationalProbability()
	if ok {
		c.Irrational, c.Witness = Refuted, &Witness{p.Support, newEquilibrium(p).Probabilities, player, strategy}
	}
	return ok
}

func (c *classifier) byPaper(ctx context.Context) error {
	out, err := ipie.Decide(ctx, c.Game, c.opts.Explain)
	for _, step := range out.Steps {
		c.Steps = append(c.Steps, Step(step))
	}
	if err != nil || out.Witness != nil && c.accuse(out.Witness) {
		return err
	}
	for _, u := range out.Undecided {
		c.Undecided = append(c.Undecided, Undecided(u))
	}
	if len(c.Undecided) > 0 {
		return nil
	}
	c.Irrational = Proved
	shown := &solver{opts: c.opts}
	if shown.opts.MaxDegree == 0 {
		shown.opts.MaxDegree = math.MaxInt
	}
	for _, p := range sortPoints(context.WithoutCancel(ctx), out.Equilibria) {
		c.Equilibria = append(c.Equilibria, shown.publish(p))
	}
	return nil
}

// conclude fills in the verdict and the reason.
func (c *classifier) conclude() {
	if c.Fraction != nil {
		c.IPIE = Refuted
		c.Reason = "A payoff is not an integer. " + map[Verdict]string{
			Proved:  "Every equilibrium probability is irrational, so rescaling the payoffs to integers would make the game a member.",
			Refuted: "Rescaling would not help, because an equilibrium has a rational probability.",
			Unknown: "Whether rescaling would make the game a member is not decided.",
		}[c.Irrational]
		return
	}
	const member = "All payoffs are integers, the list of equilibria is proved complete, and "
	switch c.IPIE = c.Irrational; {
	case c.IPIE == Refuted:
		c.Reason = "An equilibrium has a rational probability."
	case c.IPIE == Proved && c.modular:
		c.Reason = member + "each probability is a root of a polynomial that has no root modulo some prime."
	case c.IPIE == Proved:
		c.Reason = member + "each probability has a minimal polynomial of degree 2 or more."
	case c.Ending == TimedOut:
		c.Reason = "The time limit passed before a rational probability was found or ruled out."
	case c.Ending == OutOfMemory:
		c.Reason = "The memory limit was reached before a rational probability was found or ruled out."
	case c.Ending == Interrupted:
		c.Reason = "The run was interrupted before a rational probability was found or ruled out."
	default:
		c.Reason = "No rational probability was found, but some supports are undecided."
	}
}
