// Package ledger runs the tasks of a search, for two players or any other
// number, and keeps what they find in a form that can be stored and joined.
package ledger

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/bimatrix"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/engine/search"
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

// A Ledger is the state of a search. Its methods may run concurrently.
type Ledger struct {
	game   *game.Game
	shards int
	digest func() string
	// Two players have a duel, and any other number a search and a plan.
	duel   *bimatrix.Plan
	pairs  *bimatrix.Collection
	search *search.Search
	plan   *search.Plan

	mu      sync.Mutex
	done    []bool // by task
	entries map[string]Entry
}

// New returns the empty ledger of a search in the given number of shards. It has no tasks
// until [Ledger.Prepare] has succeeded.
func New(g *game.Game, shards int) *Ledger {
	l := &Ledger{game: g, shards: shards, entries: map[string]Entry{}, pairs: bimatrix.NewCollection(g)}
	l.digest = sync.OnceValue(func() string { return digest(g) })
	return l
}

// Prepare divides the search into tasks. The error is that of ctx, or an internal one.
func (l *Ledger) Prepare(ctx context.Context) (err error) {
	if l.game.NumPlayers() == 2 {
		if l.duel, err = parallel.Await(ctx, func() (*bimatrix.Plan, error) { return bimatrix.NewPlan(l.game), nil }); err == nil {
			l.done = make([]bool, l.duel.Tasks())
		}
		return err
	}
	if l.search, err = parallel.Await(ctx, func() (*search.Search, error) { return search.New(ctx, l.game) }); err == nil {
		l.plan = l.search.Plan(l.shards)
		l.done = make([]bool, l.plan.Tasks())
	}
	return err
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

// Entries returns the supports on which something was found, in order. There
// are none for two players.
func (l *Ledger) Entries() []Entry {
	l.mu.Lock()
	entries := slices.Collect(maps.Values(l.entries))
	l.mu.Unlock()
	slices.SortFunc(entries, func(a, b Entry) int { return a.Support.Compare(b.Support) })
	return entries
}

// Pairs returns the extreme equilibria found for two players.
func (l *Ledger) Pairs() *bimatrix.Collection { return l.pairs }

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

// Run carries out tasks until ctx ends. The only error is an internal one.
func (l *Ledger) Run(ctx context.Context, tasks []int, workers int, w Watcher) error {
	done := func(task int) {
		l.mu.Lock()
		l.done[task] = true
		l.mu.Unlock()
		w.TaskDone()
	}
	if l.duel == nil {
		return l.plan.Run(ctx, tasks, workers, func(f search.Finding) { w.Changed(l.add(f)) }, done)
	}
	return parallel.Each(ctx, workers, len(tasks), func(jobs iter.Seq[int]) {
		for k := range jobs {
			if l.duel.Run(ctx, tasks[k], func(p bimatrix.Pair) { l.pairs.Add(p); w.PairFound() }) == nil {
				done(tasks[k])
			}
		}
	})
}

// Glance looks where equilibria are quickest to find, without finishing any task.
// After each round it shows w what was found, in order, so that a watcher which
// ends ctx when it has enough sees the same for any number of workers. The only error
// is an internal one.
func (l *Ledger) Glance(ctx context.Context, workers int, w Watcher) error {
	if l.duel != nil {
		if p, err := bimatrix.First(ctx, l.game); err == nil {
			l.pairs.Add(p)
			w.PairFound()
		}
		return nil
	}
	// About ten seconds' worth of supports, and far less than a full search.
	budget := min(search.Effort(l.search.Shape())/1000+1000, 5e7)
	for sizes := range l.search.SmallSizes(budget) {
		if err := l.search.RunSizes(ctx, sizes, workers, func(f search.Finding) { l.add(f) }); err != nil {
			return err
		}
		for _, e := range l.Entries() {
			if ctx.Err() == nil && slices.Equal(e.Support.Sizes(), sizes) {
				w.Changed(e)
			}
		}
		if ctx.Err() != nil {
			break
		}
	}
	return nil
}

// Hopeless reports whether a full search of g would take many hours, if its
// payoffs are like random ones once dominated strategies are gone. It reports
// false if ctx ends first.
func Hopeless(ctx context.Context, g *game.Game) bool {
	const mostEffort, longestSide = 1e13, 40
	tooLarge := func(shape []int) bool {
		if len(shape) == 2 {
			return slices.Min(shape) > longestSide
		}
		return search.Effort(shape) > mostEffort
	}
	if !tooLarge(g.Shape()) {
		return false
	}
	hopeless, _ := parallel.Await(ctx, func() (bool, error) { // an error leaves false
		if g.NumPlayers() == 2 && bimatrix.NewPlan(g).Tasks() == 1 {
			return false, nil
		}
		s, err := search.New(ctx, g)
		return err == nil && tooLarge(s.Shape()), nil
	})
	return hopeless
}
