package solve

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/engine/bimatrix"
	"github.com/exnash/exnash/internal/engine/search"
	"github.com/exnash/exnash/internal/solution"
)

// A pairEngine is the [Engine] for two players. It finds the extreme equilibria.
type pairEngine struct {
	*setting
	plan  *bimatrix.Plan
	pairs *bimatrix.Collection
}

func newPairEngine(s *setting) *pairEngine {
	return &pairEngine{s, bimatrix.NewPlan(s.game), bimatrix.NewCollection(s.game)}
}

func (e *pairEngine) Tasks() int { return e.plan.Tasks() }

// hopelessSide is the number of strategies for each player beyond which a search takes many
// hours. Each further strategy nearly doubles the time of `bench solve 30x30`.
const hopelessSide = 40

func (e *pairEngine) Hopeless(ctx context.Context) bool {
	// A large game has one task only if it has a constant sum, and is a linear program.
	if slices.Min(e.game.Shape()) <= hopelessSide || e.Tasks() == 1 {
		return false
	}
	undominated, err := parallel.Await(ctx, func() (*search.Search, error) { return search.New(ctx, e.game) })
	return err == nil && slices.Min(undominated.Shape()) > hopelessSide
}

func (e *pairEngine) FindQuickly(ctx context.Context) error {
	if p, err := bimatrix.First(ctx, e.game); err == nil {
		e.add(p)
	}
	return nil
}

func (e *pairEngine) Run(ctx context.Context, tasks []int, done func(task int)) error {
	return parallel.Each(ctx, e.opts.workers(), len(tasks), func(jobs iter.Seq[int]) {
		for k := range jobs {
			if e.plan.Run(ctx, tasks[k], e.add) == nil {
				done(tasks[k])
			}
		}
	})
}

func (e *pairEngine) add(p bimatrix.Pair) {
	e.pairs.Add(p)
	e.progress.found(e.pairs.Len())
}

func (e *pairEngine) CountFindings(context.Context) { e.progress.found(e.pairs.Len()) }

func (e *pairEngine) Store(r *checkpoint.Record) {
	for _, pair := range e.pairs.Sorted() {
		r.AddPair(pair[0].Probabilities, pair[1].Probabilities)
	}
}

func (e *pairEngine) Restore(ctx context.Context, r *checkpoint.Record) error {
	if len(r.Supports) > 0 {
		return errOtherEngine
	}
	for _, stored := range r.Pairs {
		if err := ctx.Err(); err != nil {
			return err
		}
		mixed, err := stored.Profile()
		if err != nil || !e.game.IsEquilibrium(mixed) {
			return errors.New("it lists a profile that is no equilibrium")
		}
		e.pairs.Add(bimatrix.Pair{X: mixed[0], Y: mixed[1]})
	}
	return nil
}

func (e *pairEngine) Describe(ctx context.Context, a *Answer) error {
	err := e.list(ctx, a)
	if e.opts.UpToSymmetry {
		err = cmp.Or(err, a.findAndReduce(ctx, 0))
	}
	return err
}

// list fills in all extreme equilibria, and their components.
func (e *pairEngine) list(ctx context.Context, a *Answer) (err error) {
	pairs := e.pairs.Sorted()
	if a.Ending == EnoughFound {
		pairs = pairs[:e.opts.StopAfter]
	}
	e.progress.begin(Identifying, len(pairs), len(pairs))
	if a.Equilibria = pairPoints(pairs); !a.Complete {
		return nil
	}
	a.Components, err = parallel.Await(ctx, func() ([]solution.Component, error) { return bimatrix.Components(ctx, pairs) })
	switch {
	case err != nil:
		a.Complete = false // the extreme points alone do not describe all equilibria
	case len(a.Components) == len(pairs):
		a.Finite = solution.Proved
	default:
		a.Finite = solution.Refuted
	}
	return err
}

// pairPoints returns points that share the slices of the strategies that the pairs share.
func pairPoints(pairs []bimatrix.Equilibrium) []*solution.Point {
	known := map[*bimatrix.Strategy][]qbar.Real{}
	probabilities := func(s *bimatrix.Strategy) []qbar.Real {
		if known[s] == nil {
			known[s] = solution.Map(s.Probabilities, qbar.SharingRat)
		}
		return known[s]
	}
	return solution.Map(pairs, func(pair bimatrix.Equilibrium) *solution.Point {
		return &solution.Point{
			Support: pair.Support(), Degree: 1, Index: pair.Index(),
			Probabilities: solution.Map(pair[:], probabilities),
			Payoffs:       []qbar.Real{qbar.SharingRat(pair[1].ReplyPayoff), qbar.SharingRat(pair[0].ReplyPayoff)},
		}
	})
}
