package subgame

import (
	"context"
	"errors"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/behaviour"
	"github.com/exnash/exnash/internal/engine/paths"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// One look into a box may give so many patterns to exact algebra, beside one for each stem, and
// have so many actions looked at by its filter. These are limits on work.
const nearPatterns, nearActions = 256, 50_000_000

// Near returns a Nash equilibrium whose every probability is within radius of the centre's, or
// nil if it has proved that there is none. It prefers one that is sequential, and then one that is
// subgame-perfect. The error is [budget.ErrSpent] or that of ctx.
func Near(ctx context.Context, g *tree.Game, centre [][]*big.Rat, radius *big.Rat, maxDegree int) (*solution.Point, error) {
	zero, one := new(big.Rat), big.NewRat(1, 1)
	clamp := func(x *big.Rat) *big.Rat {
		if x.Sign() < 0 {
			return zero
		} else if x.Cmp(one) > 0 {
			return one
		}
		return x
	}
	wide := &behaviour.Box{Game: g, Ignored: make([]bool, g.NumSets())}
	wide.Low = solution.MapRows(centre, func(x *big.Rat) *big.Rat { return clamp(new(big.Rat).Sub(x, radius)) })
	wide.High = solution.MapRows(centre, func(x *big.Rat) *big.Rat { return clamp(new(big.Rat).Add(x, radius)) })
	// Most zeros are exact, and taking them so spares most of the search.
	narrow := &behaviour.Box{Game: g, Low: wide.Low, Ignored: make([]bool, g.NumSets())}
	narrow.High = solution.MapRows(centre, func(x *big.Rat) *big.Rat {
		if x.Sign() == 0 {
			return zero
		}
		return clamp(new(big.Rat).Add(x, radius))
	})
	for _, kind := range []behaviour.Kind{behaviour.Sequential, behaviour.Perfect, behaviour.Nash} {
		if p, err := lookIn(ctx, narrow, kind, maxDegree); p != nil || err != nil && !errors.Is(err, budget.ErrSpent) {
			return p, err
		}
	}
	// A search for Nash equilibria is complete only up to the sets that own moves rule out.
	for set := range g.NumSets() {
		if s := g.Set(set); s.After.Set != tree.None {
			wide.Ignored[set] = wide.Ignored[s.After.Set] || wide.Low[s.Player][g.Set(s.After.Set).First+s.After.Action].Sign() == 0
		}
	}
	return lookIn(ctx, wide, behaviour.Nash, maxDegree)
}

// lookIn is [Near] for one box and one kind.
func lookIn(ctx context.Context, box *behaviour.Box, kind behaviour.Kind, maxDegree int) (found *solution.Point, err error) {
	limited, stop := context.WithCancel(ctx)
	defer stop()
	s := newSolver(box.Game, kind, maxDegree, solution.TreeRequest{Progress: func(float64, int) {}})
	s.box, s.allowance = box, &allowance{patterns: nearPatterns + s.stems, actions: nearActions, stop: stop}
	unsure := s.solveStems(limited) != nil || len(s.undecided) > 0
	s.eachEntry(func(e behaviour.Entry) bool {
		var inside bool
		found, unsure = box.Sample(e), true
		if inside, err = holds(ctx, box, found); !inside {
			found = nil
		}
		s.allowance.spend(1, 0)
		return found == nil && limited.Err() == nil
	})
	if found == nil && err == nil && unsure {
		if err = ctx.Err(); err == nil {
			err = budget.ErrSpent
		}
	}
	return found, err
}

// holds reports whether a point meets all bounds of a box.
func holds(ctx context.Context, box *behaviour.Box, p *solution.Point) (bool, error) {
	for i, own := range p.Probabilities {
		for a, x := range own {
			if order, err := x.Cmp(ctx, qbar.SharingRat(box.Low[i][a])); order < 0 || err != nil {
				return false, err
			}
			if order, err := x.Cmp(ctx, qbar.SharingRat(box.High[i][a])); order > 0 || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

// An allowance stops a pass that has used it up. The nil allowance has no end.
type allowance struct {
	patterns, actions int
	stop              func()
}

func (a *allowance) spend(patterns, actions int) {
	if a == nil {
		return
	}
	if a.patterns, a.actions = a.patterns-patterns, a.actions-actions; a.patterns < 0 || a.actions < 0 {
		a.stop()
	}
}

// A boxFilter rules out the patterns of a stem that miss the solver's box, before it asks the next filter.
type boxFilter struct {
	*solver
	tree *stem.Tree
	next paths.Filter // may be nil
}

// Narrow implements [paths.Filter].
func (f boxFilter) Narrow(ctx context.Context, p stem.Pattern) (_ paths.Filter, err error) {
	f.allowance.spend(0, len(f.tree.Nodes)+filterCost)
	for _, s := range f.tree.Sets {
		allowed := []int{}
		for a, status := range p.At(s) {
			if status == stem.Played && f.box.Excludes(s.Origin, a) {
				return nil, nil
			} else if status != stem.Unplayed {
				allowed = append(allowed, a)
			}
		}
		if !f.box.Allows(behaviour.Choice{Set: s.Origin, Actions: allowed}) {
			return nil, nil
		}
	}
	if f.next != nil {
		if f.next, err = f.next.Narrow(ctx, p); f.next == nil {
			return nil, err
		}
	}
	return f, nil
}

// filterCost is what a step of the search is taken to cost beside its nodes. It is a guess.
const filterCost = 5000
