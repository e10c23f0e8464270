package solve

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/paper/ipie"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A Classification says whether a game is IPIE. The fields mean what those of
// exnash.Classification do.
type Classification struct {
	Game             *game.Game
	IPIE, Irrational solution.Verdict
	Reason           string
	Fraction         *FractionalPayoff
	Witness          *solution.Witness
	Equilibria       []*solution.Point
	Ending           Ending
	Undecided        []solution.Undecided
	Steps            solution.Steps

	// byPrimes says that primes, and not minimal polynomials, prove irrationality.
	byPrimes bool
}

// A FractionalPayoff is a payoff that is not an integer.
type FractionalPayoff struct {
	Player  int
	Profile []int
	Value   *big.Rat
}

// Classify decides whether g is IPIE. It stops at the first equilibrium with a rational
// probability. If ctx ends first, it returns what it had proved by then and no error.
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
	c := &Classification{Game: g, Fraction: firstFraction(g)}
	decide := c.bySearch
	if opts.Method == Paper {
		decide = c.byPaper
	}
	ctx, release := opts.Limit(ctx)
	defer release()
	if err := c.Ending.noteStop(ctx, decide(ctx, opts)); err != nil {
		return nil, err
	}
	c.conclude()
	return c, nil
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

// bySearch searches the game once, and does no more than the verdict needs. It first stops
// at one equilibrium, then finds all, and then finds minimal polynomials of higher degree.
func (c *Classification) bySearch(ctx context.Context, opts Options) (err error) {
	r := newRun(c.Game, opts)
	defer r.progress.close()
	var a *Answer
	// decides takes the next answer, and reports whether there is no need or no time to go on.
	decides := func(next func(context.Context) (*Answer, error)) bool {
		if a, err = next(ctx); err != nil || c.concludeFrom(a, r.opts.MaxDegree) {
			return true
		}
		err = ctx.Err()
		return err != nil
	}
	// With one worker, the first equilibrium is the same in every run.
	r.opts.StopAfter, r.opts.Workers, r.opts.MaxDegree = 1, 1, min(opts.maxDegree(), DefaultMaxDegree)
	if decides(r.solve) {
		return err
	}
	if r.opts.StopAfter, r.opts.Workers = 0, opts.Workers; !a.Complete && decides(r.solve) {
		return err
	}
	sys, wanted := system.New(c.Game, c.Game.FullSupport()), opts.MaxDegree
	if wanted == 0 && sys.SparseRootBound() <= maxListedDegree {
		wanted = maxListedDegree
	}
	if wanted > max(r.opts.MaxDegree, 0) {
		if r.opts.MaxDegree = wanted; decides(r.answer) {
			return err
		}
	}
	listed := solution.LimitDegree(a.Equilibria, r.opts.MaxDegree)
	if a.Complete {
		c.byPrimes, err = zerodim.AllIrrational(budget.Unlimited(ctx), sys.Equations, sys.Probabilities())
	}
	if c.byPrimes {
		c.Irrational = solution.Proved
	} else if err == nil {
		r.opts.MaxDegree = math.MaxInt
		decides(r.answer)
	}
	if c.Irrational == solution.Proved {
		c.Equilibria = listed
	}
	return err
}

// concludeFrom draws the conclusions from an answer, whose equilibria it lists up to a degree.
// It reports false if more equilibria or more minimal polynomials could still decide.
func (c *Classification) concludeFrom(a *Answer, maxDegree int) (final bool) {
	samples := solution.Map(a.Families, func(f *degenerate.Family) *solution.Point { return f.SamplePoint })
	switch c.Witness = cmp.Or(solution.FirstWitness(a.Equilibria), solution.FirstWitness(samples)); {
	case c.Witness != nil:
		c.Irrational = solution.Refuted
	case a.Ending.Stopped():
		c.Ending = a.Ending
	case a.Ending == EnoughFound || slices.ContainsFunc(a.Equilibria, func(p *solution.Point) bool { return p.Degree == 0 }):
		return false
	case len(a.Families) > 0:
		c.Undecided = []solution.Undecided{{Support: a.Families[0].Support, Reason: "internal error: a continuum has no sample with a rational probability"}}
	case a.Complete:
		c.Irrational, c.Equilibria = solution.Proved, solution.LimitDegree(a.Equilibria, maxDegree)
	default:
		c.Undecided = a.Undecided
	}
	return true
}

func (c *Classification) byPaper(ctx context.Context, opts Options) error {
	out, err := ipie.Decide(ctx, c.Game, opts.Explain)
	switch c.Steps = out.Steps; {
	case err != nil:
	case out.Witness != nil:
		c.Irrational, c.Witness = solution.Refuted, out.Witness
	case len(out.Undecided) > 0:
		c.Undecided = out.Undecided
	default:
		sorted := sortPoints(context.WithoutCancel(ctx), out.Equilibria)
		c.Irrational, c.Equilibria = solution.Proved, solution.LimitDegree(sorted, cmp.Or(opts.MaxDegree, math.MaxInt))
	}
	return err
}

// conclude fills in the verdict and the reason.
func (c *Classification) conclude() {
	if c.Fraction != nil {
		c.IPIE = solution.Refuted
		c.Reason = "A payoff is not an integer. " + [...]string{
			solution.Proved:  "Every equilibrium probability is irrational, so rescaling the payoffs to integers would make the game a member.",
			solution.Refuted: "Rescaling would not help, because an equilibrium has a rational probability.",
			solution.Unknown: "Whether rescaling would make the game a member is not decided.",
		}[c.Irrational]
		return
	}
	const member = "All payoffs are integers, the list of equilibria is proved complete, and "
	switch c.IPIE = c.Irrational; {
	case c.IPIE == solution.Refuted:
		c.Reason = "An equilibrium has a rational probability."
	case c.IPIE == solution.Proved && c.byPrimes:
		c.Reason = member + "each probability is a root of a polynomial that has no root modulo some prime."
	case c.IPIE == solution.Proved:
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
