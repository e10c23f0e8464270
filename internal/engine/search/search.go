package search

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/tensor"
)

// A Kind says what a [Finding] is.
type Kind int

const (
	// Pure is a pure equilibrium.
	Pure Kind = iota
	// Isolated is an equilibrium at a regular root. It can be reported several times.
	Isolated
	// Hard is a support that the search could not settle, or that [Search.IsDecided] names.
	Hard
	// TooLarge is a support whose relaxation does not fit in memory.
	TooLarge
)

// A Finding is something on a support. Every equilibrium of a game is a finding,
// or lies on a support that is [Hard] or [TooLarge]. After [Search.UseSymmetry], that
// holds of one of its images.
type Finding struct {
	Kind    Kind
	Support game.Support
	Root    *newton.Root // for Isolated
	// Failure is the internal error, if any, that made a support Hard.
	Failure error
}

// A Search holds a game, ready to be searched.
type Search struct {
	// IsDecided, unless nil, names supports that are reported as [Hard] without a search, since their
	// equilibria are known by other means. It must be set before a run.
	IsDecided func(context.Context, game.Support) bool

	table *tensor.Table
	// undominated holds the strategies that survive iterated strict dominance.
	undominated game.Support
	// badlyScaled says that some player's payoff differences are of very different sizes.
	badlyScaled bool
	// flat says that gains are often zero or equal, so that ties are worth looking for.
	flat bool
	// symmetry is nil unless it is used, and has more than the identity.
	symmetry *symmetries
}

// New prepares a search. The only error is that of ctx.
func New(ctx context.Context, g *game.Game) (*Search, error) {
	table, err := tensor.NewTable(ctx, g)
	if err != nil {
		return nil, err
	}
	s := &Search{table: table, undominated: g.FullSupport(), badlyScaled: slices.ContainsFunc(table.Approx, isBadlyScaled)}
	s.flat = isFlat(table)
	d := dominance{table: table}
	d.eliminate(ctx, s.undominated)
	return s, ctx.Err()
}

// Shape returns how many of each player's strategies dominance leaves.
func (s *Search) Shape() []int { return s.undominated.Sizes() }

// Recheck proves again what was found earlier, from its support and, for
// [Isolated], the frame and the centre of its ball.
func (s *Search) Recheck(kind Kind, support game.Support, frame tensor.Frame, centre []float64) (Finding, error) {
	if err := s.table.Game.CheckSupport(support); err != nil {
		return Finding{}, err
	}
	if err := frame.Check(support); err != nil {
		return Finding{}, err
	}
	f := Finding{Kind: kind, Support: support}
	switch kind {
	case Pure:
		d := dominance{table: s.table}
		if support.Size() != len(support) || d.excludes(support) {
			return Finding{}, fmt.Errorf("the support %v is no pure equilibrium", support)
		}
	case Isolated:
		var block tensor.Block
		var ball *newton.Ball
		if block.LoadFrame(s.table, support, frame); block.Dim > 0 && len(centre) == block.Dim {
			ball = new(newton.Prover).Prove(&block, centre)
		}
		if ball != nil {
			f.Root = newton.NewRoot(&block, ball)
		}
		if ball == nil || !f.Root.Settle().Equilibrium() {
			return Finding{}, fmt.Errorf("the point given for the support %v is no equilibrium", support)
		}
	}
	return f, nil
}

// A pool is what the goroutines of one run share.
type pool struct {
	ctx    context.Context
	search *Search
	found  func(Finding)
	// searched holds the keys of the orbits whose leaders are done.
	searched sync.Map
	// wedged holds, by support, the outcome of [worker.coverByWedges].
	wedged sync.Map
	// stopped is set when ctx ends; it is cheaper to read.
	stopped atomic.Bool
	// idle counts the workers that have run out of tasks, in whose place busy
	// ones may start goroutines.
	idle  atomic.Int32
	spare sync.Pool // of workers for those goroutines
}

// A worker is the memory of one goroutine.
type worker struct {
	pool      *pool
	dominance dominance
	prover    newton.Prover
	space     space
	nodes     []*node
	cells     []*cell
	exact     exactSubdivision
	scaled    scaledRelaxation
	ties      tieScratch

	// Scratch space.
	playerTableau                 lp.Tableau[float32]
	scales, lengths               []float64
	mu, sum, mass, point          []float64
	profiles, candidates, decided []int
	changes                       []lp.Change
	drop                          kernel.Mask
	isPlayed                      []bool
}

func (p *pool) newWorker() *worker {
	return &worker{pool: p, dominance: dominance{table: p.search.table}}
}

// runJobs calls do once for each job below jobs, in about that order, until ctx ends. Its
// error is a panic outside any one support, after which no further job is begun.
func (s *Search) runJobs(ctx context.Context, workers, jobs int, found func(Finding), do func(w *worker, job int)) error {
	p := &pool{ctx: ctx, search: s, found: found}
	defer context.AfterFunc(ctx, func() { p.stopped.Store(true) })()
	p.idle.Store(int32(max(workers-jobs, 0)))
	return parallel.Each(ctx, workers, jobs, func(jobs iter.Seq[int]) {
		defer p.idle.Add(1)
		w := p.newWorker()
		for job := range jobs {
			do(w, job)
		}
	})
}

// stackEntry returns element k of a stack, which it grows as needed.
func stackEntry[T node | cell | exactCell](stack *[]*T, k int) *T {
	for len(*stack) <= k {
		*stack = append(*stack, new(T))
	}
	return (*stack)[k]
}
