// Package search finds the supports of a game that can hold an equilibrium,
// and isolates the regular equilibria on them.
//
// It branches twice. The first tree decides, for one strategy after another,
// whether it is played; its leaves are the supports. The second halves a
// support's product of simplices into cells. A node of either tree is discarded
// only by an exact comparison of payoffs (dominance), or by a Farkas vector for
// its correlated-equilibrium relaxation that has passed a check with rigorous
// error bounds. A cell is also discarded when it lies where package newton has
// proved a root to be the only one. Where payoffs are badly scaled or roots
// very close, a [zoom] keeps the cells in exact arithmetic. A support that uses up
// its budget of cells is reported as [Hard], and is left to exact algebra.
//
// What happens in a node depends on its ancestors alone, so the findings are the
// same however the work is shared out.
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
	// Hard is a support that the search could not settle.
	Hard
	// TooLarge is a support whose relaxation does not fit in memory.
	TooLarge
)

// A Finding is something on a support. Every equilibrium of a game is a finding,
// or lies on a support that is [Hard] or [TooLarge].
type Finding struct {
	Kind    Kind
	Support game.Support
	Root    *newton.Root // for Isolated
	// Failure is the internal error, if any, that made a support Hard.
	Failure error
}

// A Search holds a game, ready to be searched.
type Search struct {
	table *tensor.Table
	// alive holds the strategies that survive iterated strict dominance.
	alive game.Support
	// badlyScaled says that some player's payoff differences are of very different sizes.
	badlyScaled bool
}

// New prepares a search. The only error is that of ctx.
func New(ctx context.Context, g *game.Game) (*Search, error) {
	table, err := tensor.NewTable(ctx, g)
	if err != nil {
		return nil, err
	}
	s := &Search{table: table, alive: g.FullSupport(), badlyScaled: slices.ContainsFunc(table.Approx, isBadlyScaled)}
	judge := dominance{table: table}
	judge.eliminate(ctx, s.alive)
	return s, ctx.Err()
}

// Shape returns how many of each player's strategies dominance leaves.
func (s *Search) Shape() []int { return s.alive.Sizes() }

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
		judge := dominance{table: s.table}
		if support.Size() != len(support) || judge.excludes(support) {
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

// A crew is the goroutines of one call.
type crew struct {
	search *Search
	found  func(Finding)
	// stopped is set when ctx ends; it is cheaper to read.
	stopped atomic.Bool
	// idle counts the workers that have run out of tasks, in whose place busy
	// ones may start helpers.
	idle    atomic.Int32
	helpers sync.Pool
}

// A worker is the memory of one goroutine.
type worker struct {
	crew      *crew
	dominance dominance
	prover    newton.Prover
	space     space
	nodes     []*node
	cells     []*cell
	zoom      zoom
	scaled    scaledRelaxation

	belief               lp.Tableau[float32]
	scales               []float64
	mu, sum, mass, point []float64
	profiles, candidates []int
	fates                []lp.Fate
	drop                 kernel.Mask
}

func (c *crew) newWorker() *worker {
	return &worker{crew: c, dominance: dominance{table: c.search.table}}
}

// share calls do once for each job below jobs, in about that order, until ctx ends. Its
// error is a panic outside any one support, after which no further job is begun.
func (s *Search) share(ctx context.Context, workers, jobs int, found func(Finding), do func(w *worker, job int)) error {
	c := &crew{search: s, found: found}
	defer context.AfterFunc(ctx, func() { c.stopped.Store(true) })()
	c.idle.Store(int32(max(workers-jobs, 0)))
	return parallel.Each(ctx, workers, jobs, func(jobs iter.Seq[int]) {
		defer c.idle.Add(1)
		w := c.newWorker()
		for job := range jobs {
			do(w, job)
		}
	})
}

// at returns element k of a stack, which it grows as needed.
func at[T node | cell | exactCell](stack *[]*T, k int) *T {
	for len(*stack) <= k {
		*stack = append(*stack, new(T))
	}
	return (*stack)[k]
}
