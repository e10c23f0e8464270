package exnash

import (
	"context"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/engine/search"
	"github.com/exnash/exnash/internal/ledger"
)

// A solver is one call of [Solve] or [Merge].
type solver struct {
	game   *game.Game
	opts   Options
	ledger *ledger.Ledger

	mu       sync.Mutex
	progress Progress
	// closed keeps work that [parallel.Await] has left behind from reporting progress.
	closed    bool
	counts    map[string]int // of what is proved, by support
	decisions map[string]*pendingDecision
}

func newSolver(g *game.Game, opts Options, l *ledger.Ledger) *solver {
	if opts.MaxDegree == 0 {
		opts.MaxDegree = DefaultMaxDegree
	}
	return &solver{game: g, opts: opts, ledger: l, counts: map[string]int{}, decisions: map[string]*pendingDecision{}}
}

// update changes the progress and reports it.
func (s *solver) update(change func(*Progress)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&s.progress)
	if s.opts.Progress != nil && !s.closed {
		s.opts.Progress(s.progress)
	}
}

func (s *solver) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
}

func (s *solver) begin(stage Stage, done, total int) {
	s.update(func(p *Progress) { p.Stage, p.Done, p.Total = stage, done, total })
}

func (s *solver) advance() { s.update(func(p *Progress) { p.Done++ }) }

// count notes how many equilibria and families are proved on a support.
func (s *solver) count(support game.Support, n int) {
	key := ledger.Key(support)
	s.update(func(p *Progress) {
		if more := n - s.counts[key]; more > 0 {
			p.Found, s.counts[key] = p.Found+more, n
		}
	})
}

func (s *solver) counted(support game.Support) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.counts[ledger.Key(support)] > 0
}

func (s *solver) enough() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.opts.StopAfter > 0 && s.progress.Found >= s.opts.StopAfter
}

// search runs a shard's unfinished tasks until ctx ends or enough is found. The only
// error is an internal one.
func (s *solver) search(ctx context.Context, shard Shard) error {
	searching, stop := context.WithCancel(ctx)
	defer stop()
	w := watcher{s, searching, stop}
	left, total := s.ledger.Left(shard.Index)
	s.begin(Searching, total-len(left), total)
	w.PairFound()
	for _, e := range s.ledger.Entries() {
		if searching.Err() == nil {
			w.Changed(e)
		}
	}
	if s.opts.Shard == (Shard{}) && len(left) > 0 && (s.opts.StopAfter > 0 || Hopeless(ctx, s.game)) {
		if err := s.ledger.Glance(searching, s.opts.workers(), w); err != nil {
			return err
		}
	}
	return s.ledger.Run(searching, left, s.opts.workers(), w)
}

// A watcher follows the search for a solver, and stops it at [Options.StopAfter].
type watcher struct {
	solver *solver
	ctx    context.Context
	stop   context.CancelFunc
}

func (w watcher) TaskDone() { w.solver.advance() }

func (w watcher) PairFound() {
	if w.solver.game.NumPlayers() == 2 {
		w.proved(nil, w.solver.ledger.Pairs().Len())
	}
}

func (w watcher) Changed(e ledger.Entry) {
	// Exact algebra waits for its own stage unless the search may depend on it. Pure
	// equilibria, which can be millions, do not wait, so that little is left after a stop.
	if s := w.solver; s.opts.StopAfter > 0 || e.Kind == search.Pure {
		w.proved(e.Support, s.settle(w.ctx, e).size())
	} else if s.opts.Progress != nil {
		w.proved(e.Support, len(e.Roots))
	}
}

func (w watcher) proved(support game.Support, n int) {
	if w.solver.count(support, n); w.solver.enough() {
		w.stop()
	}
}
