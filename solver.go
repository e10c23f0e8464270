package exnash

import (
	"context"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/ledger"
)

// A solver is one call of [Solve] or [Merge].
type solver struct {
	game   *game.Game
	opts   Options
	ledger *ledger.Ledger

	mu        sync.Mutex
	progress  Progress
	counts    map[string]int // of what is proved, by support
	decisions map[string]func() decision
}

func newSolver(g *game.Game, opts Options, l *ledger.Ledger) *solver {
	if opts.MaxDegree == 0 {
		opts.MaxDegree = DefaultMaxDegree
	}
	return &solver{game: g, opts: opts, ledger: l, counts: map[string]int{}, decisions: map[string]func() decision{}}
}

// update changes the progress and reports it.
func (s *solver) update(change func(*Progress)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&s.progress)
	if s.opts.Progress != nil {
		s.opts.Progress(s.progress)
	}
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

// search runs a shard's unfinished tasks until ctx ends or enough is found.
func (s *solver) search(ctx context.Context, shard Shard) {
	searching, stop := context.WithCancel(ctx)
	defer stop()
	w := watcher{s, searching, stop}
	left, total := s.ledger.Left(shard.Index)
	s.begin(Searching, total-len(left), total)
	w.PairFound()
	for _, e := range s.ledger.Entries() {
		if searching.Err() == nil { // a decision that is cut short would stay so
			w.Changed(e)
		}
	}
	if s.opts.Shard == (Shard{}) && len(left) > 0 && (s.opts.StopAfter > 0 || Hopeless(ctx, s.game)) {
		s.ledger.Glance(searching, s.opts.workers(), w)
	}
	s.ledger.Run(searching, left, s.opts.workers(), w)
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
		w.proved(nil, w.solver.ledger.NumPairs())
	}
}

func (w watcher) Changed(e ledger.Entry) {
	// Exact algebra waits for its own stage unless the search may depend on it.
	if s := w.solver; s.opts.StopAfter > 0 {
		w.proved(e.Support, s.settle(w.ctx, e).size())
	} else if s.opts.Progress != nil {
		w.proved(e.Support, evident(e))
	}
}

func (w watcher) proved(support game.Support, n int) {
	if w.solver.count(support, n); w.solver.enough() {
		w.stop()
	}
}
