package exnash

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/engine/minpoly"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/engine/search"
	"github.com/exnash/exnash/internal/ledger"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A settlement is what is proved on one support.
type settlement struct {
	support  game.Support
	points   []*solution.Point
	roots    []*newton.Root // equilibria that are not yet points
	families []*degenerate.Family
	// undecided, unless empty, says why there may be more.
	undecided string
	// err is the context's.
	err error
}

func (t settlement) size() int { return len(t.points) + len(t.roots) + len(t.families) }

// A decision is what exact arithmetic made of a support.
type decision struct {
	outcome *degenerate.Outcome
	err     error
}

// A pendingDecision has its decision once done is closed.
type pendingDecision struct {
	done chan struct{}
	decision
}

// settle turns the findings on a support into equilibria. Once ctx has ended, it takes
// no time.
func (s *solver) settle(ctx context.Context, e ledger.Entry) settlement {
	t := settlement{support: e.Support, roots: e.Roots}
	var d decision
	switch {
	case e.Failure != nil:
		d.err = e.Failure
	case e.Kind == search.Isolated:
		return t
	case e.Kind == search.TooLarge:
		d.err = errors.New("it has too many profiles to be searched")
	default:
		d = s.decide(ctx, e)
	}
	switch {
	case d.err == nil:
		t.roots, t.points, t.families = nil, d.outcome.Points, d.outcome.Families
	case endedBy(ctx, d.err):
		t.undecided, t.err = "the run was stopped before it was decided", d.err
	default:
		t.undecided = d.err.Error()
	}
	return t
}

// decide decides a pure or hard support, once unless that is cut short. A panic is that
// support's error.
func (s *solver) decide(ctx context.Context, e ledger.Entry) decision {
	key := ledger.Key(e.Support)
	s.mu.Lock()
	pending, begun := s.decisions[key]
	if !begun {
		pending = &pendingDecision{done: make(chan struct{})}
		s.decisions[key] = pending
	}
	s.mu.Unlock()
	if begun {
		return pending.await(ctx)
	}
	defer close(pending.done)
	pending.err = parallel.Protect(func() (err error) {
		if e.Kind == search.Pure {
			pending.outcome = &degenerate.Outcome{Points: []*solution.Point{purePoint(s.game, e.Support)}}
		} else if err = ctx.Err(); err == nil {
			pending.outcome, err = degenerate.DecideUpTo(ctx, s.game, e.Support, s.opts.MaxDegree)
		}
		return err
	})
	if endedBy(ctx, pending.err) {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.decisions, key)
	}
	return pending.decision
}

// await returns the decision, or the error of ctx if that ends first.
func (p *pendingDecision) await(ctx context.Context) decision {
	select {
	case <-p.done:
	case <-ctx.Done():
	}
	select {
	case <-p.done:
		return p.decision
	default:
		return decision{err: ctx.Err()}
	}
}

func purePoint(g *game.Game, support game.Support) *solution.Point {
	mixed := make([][]*big.Rat, len(support))
	for i, own := range support {
		mixed[i] = slices.Repeat([]*big.Rat{new(big.Rat)}, g.NumStrategies(i))
		mixed[i][own[0]] = big.NewRat(1, 1)
	}
	return solution.FromRats(g, mixed)
}

// identify returns a settlement with its roots turned into points. They have minimal
// polynomials where those are asked for and ctx leaves time.
func (s *solver) identify(ctx context.Context, t settlement) settlement {
	identified := make([]*solution.Point, len(t.roots))
	if s.opts.MaxDegree > 0 {
		roots := make([]minpoly.Root, len(t.roots))
		for k, root := range t.roots {
			roots[k] = root
		}
		err := parallel.Protect(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			points, err := minpoly.Identify(ctx, system.New(s.game, t.support), roots, s.opts.MaxDegree)
			copy(identified, points)
			return err
		})
		if endedBy(ctx, err) {
			t.err = err
		} else if err != nil {
			t.undecided = err.Error()
		}
	}
	t.points = slices.Clip(t.points)
	for k, p := range identified {
		if p == nil {
			p = lazyPoint(s.game, t.roots[k])
		}
		t.points = append(t.points, p)
	}
	t.roots = nil
	return t
}

// lazyPoint returns the equilibrium at a root, as numbers that are known by their
// enclosures.
func lazyPoint(g *game.Game, root *newton.Root) *solution.Point {
	var known atomic.Pointer[solution.Point]
	lazy := func(enclose func(uint) interval.Real, pick func(*solution.Point) qbar.Real) qbar.Real {
		return qbar.Lazy(enclose, func(ctx context.Context) (qbar.Real, error) {
			if known.Load() == nil {
				points, err := minpoly.Identify(ctx, system.New(g, root.Support), []minpoly.Root{root}, math.MaxInt)
				if err != nil {
					return qbar.Real{}, err
				}
				known.Store(points[0])
			}
			return pick(known.Load()), nil
		})
	}
	p := &solution.Point{Support: root.Support, Index: root.Index()}
	for i, own := range root.Support {
		mixed := make([]qbar.Real, g.NumStrategies(i))
		for place, s := range own {
			mixed[s] = qbar.FromInt(1)
			if len(own) > 1 {
				mixed[s] = lazy(func(bits uint) interval.Real { return root.Probability(i, place, bits) },
					func(q *solution.Point) qbar.Real { return q.Probabilities[i][s] })
			}
		}
		p.Probabilities = append(p.Probabilities, mixed)
		p.Payoffs = append(p.Payoffs, lazy(func(bits uint) interval.Real { return root.Payoff(i, bits) },
			func(q *solution.Point) qbar.Real { return q.Payoffs[i] }))
	}
	return p
}
