// Package ledger runs the tasks of a search, for two players or any other
// number, and keeps what they find in a form that can be stored and joined.
package ledger

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/bimatrix"
	"github.com/exnash/exnash/internal/newton"
	"github.com/exnash/exnash/internal/search"
)

// An Entry is all that was found on one support.
type Entry struct {
	Support game.Support
	// Kind is the gravest that was reported.
	Kind search.Kind
	// Roots are distinct.
	Roots []*newton.Root
	// Failure is an internal error that the search met on the support.
	Failure error
}

// A Ledger is the state of a search. Its methods may run concurrently, but for
// [Ledger.Absorb].
type Ledger struct {
	game   *game.Game
	shards int
	digest func() string
	// Two players have a duel, and any other number a search and a plan.
	duel   *bimatrix.Plan
	search *search.Search
	plan   *search.Plan

	mu      sync.Mutex
	done    []bool // by task
	entries map[string]Entry
	pairs   map[string]bimatrix.Pair
}

// New returns the empty ledger of a search in the given number of shards.
func New(ctx context.Context, g *game.Game, shards int) *Ledger {
	l := &Ledger{game: g, shards: shards, entries: map[string]Entry{}, pairs: map[string]bimatrix.Pair{}}
	l.digest = sync.OnceValue(func() string { return digest(g) })
	if g.NumPlayers() == 2 {
		l.duel = bimatrix.NewPlan(g)
		l.done = make([]bool, l.duel.Tasks())
		return l
	}
	// Task numbers must not depend on when ctx ends, so a ledger whose
	// preparation was cut short may be read but not stored.
	l.search = search.New(ctx, g)
	l.plan = l.search.Plan(shards)
	l.done = make([]bool, l.plan.Tasks())
	return l
}

// Key identifies a support in maps.
func Key(s game.Support) string { return fmt.Sprint(s) }

func (l *Ledger) add(f search.Finding) Entry {
	key := Key(f.Support)
	l.mu.Lock()
	defer l.mu.Unlock()
	e := l.entries[key]
	e.Support, e.Kind, e.Failure = f.Support, max(e.Kind, f.Kind), cmp.Or(e.Failure, f.Failure)
	if f.Root != nil {
		// Of two proofs of a root the same one stays, whichever came first.
		e.Roots = slices.Clone(e.Roots)
		same := slices.IndexFunc(e.Roots, f.Root.Same)
		if same < 0 {
			e.Roots = append(e.Roots, f.Root)
		} else if byCentre(f.Root, e.Roots[same]) < 0 {
			e.Roots[same] = f.Root
		}
		slices.SortFunc(e.Roots, byCentre)
	}
	l.entries[key] = e
	return e
}

// byCentre orders roots, with those that need no frame first.
func byCentre(a, b *newton.Root) int {
	return cmp.Or(len(a.Frame)-len(b.Frame), slices.Compare(a.Ball.Centre, b.Ball.Centre))
}

func (l *Ledger) addPair(p bimatrix.Pair) {
	key := fmt.Sprint(p.X, p.Y)
	l.mu.Lock()
	defer l.mu.Unlock()
	l.pairs[key] = p
}

// Entries returns the supports on which something was found, in order. There
// are none for two players.
func (l *Ledger) Entries() []Entry {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.SortedFunc(maps.Values(l.entries), func(a, b Entry) int { return a.Support.Compare(b.Support) })
}

// Pairs returns the extreme equilibria found for two players, ordered by support
// and then by probabilities.
func (l *Ledger) Pairs() []bimatrix.Pair {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.SortedFunc(maps.Values(l.pairs), func(a, b bimatrix.Pair) int {
		if c := supportOf(a).Compare(supportOf(b)); c != 0 {
			return c
		}
		return slices.CompareFunc(slices.Concat(a.X, a.Y), slices.Concat(b.X, b.Y), (*big.Rat).Cmp)
	})
}

func supportOf(p bimatrix.Pair) game.Support { return game.SupportOf([][]*big.Rat{p.X, p.Y}) }

// NumPairs returns the length of [Ledger.Pairs].
func (l *Ledger) NumPairs() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.pairs)
}

// Left returns the unfinished tasks of a shard, counted from 1, and the number of
// all its tasks. Tasks are dealt to the shards in turn.
func (l *Ledger) Left(shard int) (left []int, total int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for task := shard - 1; task < len(l.done); task += l.shards {
		if total++; !l.done[task] {
			left = append(left, task)
		}
	}
	return left, total
}

// A Watcher hears of a run's progress, from several goroutines at a time.
type Watcher interface {
	// Changed gives a support's entry after a finding on it.
	Changed(Entry)
	// PairFound follows each extreme equilibrium of a two-player game.
	PairFound()
	// TaskDone follows each task.
	TaskDone()
}

// Run carries out tasks until ctx ends.
func (l *Ledger) Run(ctx context.Context, tasks []int, workers int, w Watcher) {
	done := func(task int) {
		l.mu.Lock()
		l.done[task] = true
		l.mu.Unlock()
		w.TaskDone()
	}
	if l.duel == nil {
		l.plan.Run(ctx, tasks, workers, func(f search.Finding) { w.Changed(l.add(f)) }, done)
		return
	}
	var group errgroup.Group
	group.SetLimit(workers)
	for _, task := range tasks {
		group.Go(func() error {
			err := l.duel.Run(ctx, task, func(p bimatrix.Pair) { l.addPair(p); w.PairFound() })
			if err == nil && ctx.Err() == nil {
				done(task)
			}
			return nil
		})
	}
	_ = group.Wait() // the tasks' only error is that of ctx
}

// Glance looks where equilibria are quickest to find, without finishing any task.
// After each round it shows w what was found, in order, so that a watcher which
// ends ctx when it has enough sees the same for any number of workers.
func (l *Ledger) Glance(ctx context.Context, workers int, w Watcher) {
	if l.duel != nil {
		if p, err := bimatrix.First(ctx, l.game); err == nil {
			l.addPair(p)
			w.PairFound()
		}
		return
	}
	// About ten seconds' worth of supports, and far less than a full search.
	budget := min(search.Effort(l.search.Shape())/1000+1000, 5e7)
	for sizes := range l.search.SmallSizes(budget) {
		l.search.RunSizes(ctx, sizes, workers, func(f search.Finding) { l.add(f) })
		for _, e := range l.Entries() {
			if ctx.Err() != nil {
				return
			}
			if slices.Equal(e.Support.Sizes(), sizes) {
				w.Changed(e)
			}
		}
		if ctx.Err() != nil {
			return
		}
	}
}

// Hopeless reports whether a full search of g would take many hours, if its
// payoffs are like random ones once dominated strategies are gone.
func Hopeless(ctx context.Context, g *game.Game) bool {
	const mostEffort, longestSide = 1e13, 40
	shape := g.Shape()
	if len(shape) == 2 {
		return slices.Min(shape) > longestSide && bimatrix.NewPlan(g).Tasks() > 1 &&
			slices.Min(search.New(ctx, g).Shape()) > longestSide
	}
	return search.Effort(shape) > mostEffort && search.Effort(search.New(ctx, g).Shape()) > mostEffort
}
