package exnash

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/bimatrix"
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
	if err := describe(ctx, r); endedBy(ctx, err) {
		r.Ending = EndingOf(ctx)
	} else if err != nil {
		return nil, err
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

// each returns do(0), …, do(n−1), which it runs on the solver's workers as one stage. Once
// ctx has ended do must be quick. Each call that is not finished soon after is then made
// again, so that a long step delays nothing.
func (s *solver) each(ctx context.Context, stage Stage, n int, do func(k int) settlement) ([]settlement, error) {
	if n == 0 {
		return nil, nil
	}
	s.begin(stage, 0, n)
	finished := make([]atomic.Pointer[settlement], n)
	err := parallel.AwaitDone(ctx, func() error {
		return parallel.Each(ctx, s.opts.workers(), n, func(jobs iter.Seq[int]) {
			for k := range jobs {
				finished[k].Store(new(do(k)))
				s.advance()
			}
		})
	})
	if err != nil && !endedBy(ctx, err) {
		return nil, err
	}
	settled := make([]settlement, n)
	for k := range settled {
		if t := finished[k].Load(); t != nil {
			settled[k] = *t
		} else {
			settled[k] = do(k)
		}
	}
	return settled, nil
}

func (s *solver) describePairs(ctx context.Context, r *Result) error {
	pairs := s.ledger.Pairs().Sorted()
	if r.Ending == EnoughFound {
		pairs = pairs[:s.opts.StopAfter]
	}
	s.begin(Identifying, len(pairs), len(pairs))
	r.Equilibria = s.publishPairs(pairs)
	if !r.Complete {
		return nil
	}
	components, err := parallel.Await(ctx, func() ([]bimatrix.Component, error) { return bimatrix.Components(ctx, pairs) })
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

// publishPairs is [solver.publish] for two players. Equilibria share the numbers of the
// strategies that they share, since ties can pair thousands with thousands.
func (s *solver) publishPairs(pairs []bimatrix.Equilibrium) []Equilibrium {
	type written struct {
		exact   []qbar.Real // the probabilities and then the reply's payoff
		numbers []algebraic.Number
	}
	known := map[*bimatrix.Strategy]written{}
	write := func(strategy *bimatrix.Strategy) written {
		w, ok := known[strategy]
		if !ok {
			w.exact = make([]qbar.Real, len(strategy.Probabilities)+1)
			for _, played := range strategy.Support {
				w.exact[played] = qbar.SharingRat(strategy.Probabilities[played])
			}
			w.exact[len(w.exact)-1] = qbar.SharingRat(strategy.ReplyPayoff)
			if w.numbers = toNumbers(w.exact); s.opts.MaxDegree < 1 {
				veil(w.numbers)
			}
			known[strategy] = w
		}
		return w
	}
	equilibria := make([]Equilibrium, len(pairs))
	for k, pair := range pairs {
		x, y, m, n := write(pair[0]), write(pair[1]), len(pair[0].Probabilities), len(pair[1].Probabilities)
		p := &solution.Point{
			Support: pair.Support(), Degree: 1, Index: pair.Index(),
			Probabilities: [][]qbar.Real{x.exact[:m:m], y.exact[:n:n]}, Payoffs: []qbar.Real{y.exact[n], x.exact[m]},
		}
		equilibria[k] = Equilibrium{
			Support: p.Support, Degree: min(max(s.opts.MaxDegree, 0), 1), Index: p.Index, point: p,
			Probabilities: [][]algebraic.Number{x.numbers[:m:m], y.numbers[:n:n]}, Payoffs: []algebraic.Number{y.numbers[n], x.numbers[m]},
		}
	}
	return equilibria
}

func (s *solver) describeSupports(ctx context.Context, r *Result) error {
	settled, err := s.settleAll(ctx, r.Ending == EnoughFound)
	if err != nil {
		return err
	}
	var open []int
	for k := len(settled) - 1; k >= 0; k-- { // the largest first, for balance
		if len(settled[k].roots) > 0 {
			open = append(open, k)
		}
	}
	unidentified := slices.Clone(settled)
	identified, err := s.each(ctx, Identifying, len(open), func(k int) settlement { return s.identify(ctx, unidentified[open[k]]) })
	if err != nil {
		return err
	}
	for k, t := range identified {
		settled[open[k]] = t
	}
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
func (s *solver) settleAll(ctx context.Context, enough bool) (settled []settlement, err error) {
	entries := s.ledger.Entries()
	if !enough {
		return s.each(ctx, Deciding, len(entries), func(k int) settlement {
			t := s.settle(ctx, entries[k])
			s.count(t.support, t.size())
			return t
		})
	}
	room := s.opts.StopAfter
	ctx, cancel := context.WithCancel(ctx)
	cancel() // what was counted is decided already
	for _, e := range entries {
		if room == 0 || !s.counted(e.Support) {
			continue
		}
		t := s.settle(ctx, e)
		t.undecided, t.err = "", nil // nothing is claimed about the rest
		t.points, t.roots, t.families = take(t.points, &room), take(t.roots, &room), take(t.families, &room)
		settled = append(settled, t)
	}
	return settled, nil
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
			veil(numbers)
		}
	}
	return e
}

func veil(numbers []algebraic.Number) {
	for k, x := range numbers {
		numbers[k] = algebraic.Number(qbar.Real(x).WithoutMinPoly())
	}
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
