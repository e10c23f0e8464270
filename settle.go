package exnash

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/degenerate"
	"github.com/exnash/exnash/internal/exact"
	"github.com/exnash/exnash/internal/ledger"
	"github.com/exnash/exnash/internal/newton"
	"github.com/exnash/exnash/internal/search"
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
	// err is the context's, or a failure.
	err error
}

func (t settlement) size() int { return len(t.points) + len(t.roots) + len(t.families) }

// A decision is what exact algebra made of a support.
type decision struct {
	outcome *degenerate.Outcome
	err     error
}

// evident counts the equilibria in an entry that need no further proof.
func evident(e ledger.Entry) int {
	if e.Kind == search.Pure {
		return 1
	}
	return len(e.Roots)
}

// settle turns the findings on a support into equilibria.
func (s *solver) settle(ctx context.Context, e ledger.Entry) settlement {
	t := settlement{support: e.Support, roots: e.Roots}
	switch e.Kind {
	case search.Isolated:
	case search.Pure:
		t.points = append(t.points, purePoint(s.game, e.Support))
	case search.TooLarge:
		t.undecided = "it has too many profiles to be searched"
	case search.Hard:
		d := s.decide(ctx, e.Support)
		if limit, ok := errors.AsType[*degenerate.UndecidedError](d.err); ok {
			t.undecided = limit.Reason
		} else if d.err != nil {
			t.undecided, t.err = "the run was stopped before it was decided", d.err
		} else {
			t.roots, t.points, t.families = nil, d.outcome.Points, d.outcome.Families
		}
	}
	return t
}

// decide is [degenerate.DecideUpTo], run once for each support.
func (s *solver) decide(ctx context.Context, support game.Support) decision {
	key := ledger.Key(support)
	s.mu.Lock()
	once := s.decisions[key]
	if once == nil {
		once = sync.OnceValue(func() (d decision) {
			if d.err = ctx.Err(); d.err == nil {
				d.outcome, d.err = degenerate.DecideUpTo(ctx, s.game, support, s.opts.MaxDegree)
			}
			return d
		})
		s.decisions[key] = once
	}
	s.mu.Unlock()
	return once()
}

func purePoint(g *game.Game, support game.Support) *solution.Point {
	mixed := make([][]*big.Rat, len(support))
	for i, own := range support {
		mixed[i] = slices.Repeat([]*big.Rat{new(big.Rat)}, g.NumStrategies(i))
		mixed[i][own[0]] = big.NewRat(1, 1)
	}
	return solution.FromRats(g, mixed)
}

// identify turns a settlement's roots into points, with minimal polynomials where
// they are asked for and ctx leaves time.
func (s *solver) identify(ctx context.Context, t *settlement) {
	identified := make([]*solution.Point, len(t.roots))
	if s.opts.MaxDegree > 0 {
		roots := make([]exact.Root, len(t.roots))
		for k, root := range t.roots {
			roots[k] = root
		}
		if err := ctx.Err(); err != nil {
			t.err = err
		} else if points, err := exact.Identify(ctx, system.New(s.game, t.support), roots, s.opts.MaxDegree); err != nil {
			t.err = err
		} else {
			identified = points
		}
	}
	for k, p := range identified {
		if p == nil {
			p = lazyPoint(s.game, t.roots[k])
		}
		t.points = append(t.points, p)
	}
	t.roots = nil
}

// lazyPoint returns the equilibrium at a root, as numbers that are known by their
// enclosures.
func lazyPoint(g *game.Game, root *newton.Root) *solution.Point {
	var known atomic.Pointer[solution.Point]
	lazy := func(enclose func(uint) interval.Real, pick func(*solution.Point) qbar.Real) qbar.Real {
		return qbar.Lazy(enclose, func(ctx context.Context) (qbar.Real, error) {
			if known.Load() == nil {
				points, err := exact.Identify(ctx, system.New(g, root.Support), []exact.Root{root}, math.MaxInt)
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
