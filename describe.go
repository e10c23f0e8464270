package exnash

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/bimatrix"
	"github.com/exnash/exnash/internal/solution"
)

// describe fills in what the ledger holds. The result's Ending must say how the
// search ended.
func (s *solver) describe(ctx context.Context, r *Result) (*Result, error) {
	r.Complete = r.Ending == Finished
	describe := s.describeSupports
	if s.game.NumPlayers() == 2 {
		describe = s.describePairs
	}
	if err := describe(ctx, r); err != nil {
		if ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
			return nil, err
		}
		r.Ending = endingOf(ctx)
	}
	if r.Finite == Proved {
		if err := checkIndices(r.Equilibria); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// checkIndices applies the index theorem to all the equilibria of a game.
func checkIndices(all []Equilibrium) error {
	sum := 0
	for _, e := range all {
		if e.Index == 0 {
			return nil
		}
		sum += e.Index
	}
	if sum != 1 {
		return fmt.Errorf("internal error: the indices of %d regular equilibria sum to %d, not to 1; please report this game", len(all), sum)
	}
	return nil
}

// each calls do for 0, 1, … n−1, on the solver's workers, as one stage.
func (s *solver) each(stage Stage, n int, do func(k int)) {
	if n == 0 {
		return
	}
	s.begin(stage, 0, n)
	var next atomic.Int64
	var all sync.WaitGroup
	for range min(n, s.opts.workers()) {
		all.Go(func() {
			for k := int(next.Add(1) - 1); k < n; k = int(next.Add(1) - 1) {
				do(k)
				s.advance()
			}
		})
	}
	all.Wait()
}

func (s *solver) describePairs(ctx context.Context, r *Result) error {
	pairs := s.ledger.Pairs()
	if r.Ending == EnoughFound {
		pairs = pairs[:s.opts.StopAfter]
	}
	r.Equilibria = make([]Equilibrium, len(pairs))
	s.each(Identifying, len(pairs), func(k int) {
		r.Equilibria[k] = s.publish(solution.FromRats(s.game, [][]*big.Rat{pairs[k].X, pairs[k].Y}))
	})
	if !r.Complete {
		return nil
	}
	components, err := bimatrix.Components(ctx, pairs)
	if err != nil {
		r.Complete = false // the extreme points alone do not describe all equilibria
		return err
	}
	for _, c := range components {
		component := Component{Equilibria: c.Equilibria}
		for _, subset := range c.Subsets {
			component.Subsets = append(component.Subsets, NashSubset(subset))
		}
		r.Components = append(r.Components, component)
	}
	r.Finite = Refuted
	if len(components) == len(pairs) {
		r.Finite = Proved
	}
	return nil
}

func (s *solver) describeSupports(ctx context.Context, r *Result) (err error) {
	settled := s.settleAll(ctx, r.Ending == EnoughFound)
	var open []*settlement
	for k := len(settled) - 1; k >= 0; k-- { // the largest first, for balance
		if len(settled[k].roots) > 0 {
			open = append(open, &settled[k])
		}
	}
	s.each(Identifying, len(open), func(k int) { s.identify(ctx, open[k]) })
	for _, t := range settled {
		err = cmp.Or(err, t.err)
		for _, p := range sortPoints(ctx, t.points) {
			r.Equilibria = append(r.Equilibria, s.publish(p))
		}
		for _, f := range t.families {
			r.Families, r.Finite = append(r.Families, newFamily(f)), Refuted
		}
		if t.undecided != "" {
			r.Undecided, r.Complete = append(r.Undecided, Undecided{t.support, t.undecided}), false
		}
	}
	if r.Complete && len(r.Families) == 0 {
		r.Finite = Proved
	}
	if err != nil || len(r.Families) == 0 {
		return err
	}
	return fold(ctx, r)
}

// settleAll settles the ledger's supports or, if there is enough, just those that
// hold the first [Options.StopAfter] that were counted.
func (s *solver) settleAll(ctx context.Context, enough bool) (settled []settlement) {
	entries := s.ledger.Entries()
	if !enough {
		settled = make([]settlement, len(entries))
		s.each(Deciding, len(entries), func(k int) {
			settled[k] = s.settle(ctx, entries[k])
			s.count(entries[k].Support, settled[k].size())
		})
		return settled
	}
	room := s.opts.StopAfter
	for _, e := range entries {
		if room == 0 || !s.counted(e.Support) {
			continue
		}
		t := s.settle(ctx, e)
		t.undecided, t.err = "", nil // nothing is claimed about the rest
		t.points, t.roots, t.families = take(t.points, &room), take(t.roots, &room), take(t.families, &room)
		settled = append(settled, t)
	}
	return settled
}

// take returns as much of list as there is room for.
func take[T any](list []T, room *int) []T {
	n := min(len(list), *room)
	*room -= n
	return list[:n:n]
}

// sortPoints orders distinct points on one support by their rounded probabilities,
// with more digits while all agree. Unlike an exact comparison, that needs no
// minimal polynomial where two points share a probability.
func sortPoints(ctx context.Context, points []*solution.Point) []*solution.Point {
	return slices.SortedFunc(slices.Values(points), func(a, b *solution.Point) int {
		xs, ys := slices.Concat(a.Probabilities...), slices.Concat(b.Probabilities...)
		for digits := 6; digits < 1<<20; digits *= 4 {
			for k := range xs {
				x, errX := xs[k].Decimal(ctx, digits)
				y, errY := ys[k].Decimal(ctx, digits)
				if errX != nil || errY != nil {
					return 0 // a stopped run's order is not promised
				}
				if x != y {
					return cmp.Compare(x, y)
				}
			}
		}
		return 0
	})
}

// publish returns a point as an equilibrium that shows no minimal polynomial
// beyond [Options.MaxDegree], however it was found.
func (s *solver) publish(p *solution.Point) Equilibrium {
	e := newEquilibrium(p)
	if e.Degree > s.opts.MaxDegree {
		e.Degree = 0
		for _, numbers := range append(slices.Clip(e.Probabilities), e.Payoffs) {
			for k, x := range numbers {
				numbers[k] = algebraic.Number(qbar.Real(x).Veiled())
			}
		}
	}
	return e
}

func newEquilibrium(p *solution.Point) Equilibrium {
	e := Equilibrium{Support: p.Support, Payoffs: toNumbers(p.Payoffs), Degree: p.Degree, Index: p.Index, point: p}
	for _, own := range p.Probabilities {
		e.Probabilities = append(e.Probabilities, toNumbers(own))
	}
	return e
}

func toNumbers(xs []qbar.Real) []algebraic.Number {
	numbers := make([]algebraic.Number, len(xs))
	for k, x := range xs {
		numbers[k] = algebraic.Number(x)
	}
	return numbers
}
