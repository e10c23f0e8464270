package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/engine/mixers"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/engine/search"
	"github.com/exnash/exnash/internal/symmetry"
)

// A supportEngine is the [Engine] for any number of players. Package search finds the
// supports that may hold equilibria; settle.go turns its findings into an answer.
type supportEngine struct {
	*setting
	search *search.Search
	plan   *search.Plan
	// group holds the game's symmetries, and the findings are on the leaders of its orbits. It is
	// nil if they are ignored.
	group *symmetry.Group
	// mixers is nil unless symmetries are used.
	mixers *mixers.Decider

	mu       sync.Mutex
	supports map[string]*supportState
	// counted is the sum of the supports' counts.
	counted int
}

// A supportState is what is known of one support. The engine's mutex guards it.
type supportState struct {
	findings findings
	// counted is the number of its equilibria and families that the progress includes.
	counted  int
	decision *pendingDecision
	// stored, unless nil, returns what [degenerate.Store] gives for a decision of this run or an earlier one.
	stored func() string
}

// findings is a copy of all that the search has reported on one support.
type findings struct {
	state   *supportState
	support game.Support
	// kind is the greatest that was reported: Hard overrides Isolated.
	kind search.Kind
	// roots are distinct.
	roots []*newton.Root
	// failure is an internal error that the search met.
	failure error
}

func newSupportEngine(ctx context.Context, s *setting) (Engine, error) {
	prepared, err := search.New(ctx, s.game)
	if err != nil {
		return nil, err
	}
	e := &supportEngine{setting: s, search: prepared, plan: prepared.Plan(max(s.opts.Shard.Count, 1)), supports: map[string]*supportState{}}
	if !s.opts.IgnoreSymmetry || s.opts.UpToSymmetry {
		e.group, err = prepared.UseSymmetry(ctx)
	}
	if err == nil && e.usesSymmetry() {
		e.mixers = mixers.New(s.game, e.group.Roles())
		prepared.IsDecided = e.mixers.Decides
	}
	return e, err
}

func (e *supportEngine) usesSymmetry() bool { return e.group != nil && !e.group.IsTrivial() }

func (e *supportEngine) Tasks() int { return e.plan.Tasks() }

// Limits in the units of [search.Effort], sized by the times of `bench solve`.
const (
	// hopelessEffort takes many hours.
	hopelessEffort = 1e13
	// quickSupports is about ten seconds' worth of small supports.
	quickSupports = 5e7
)

func (e *supportEngine) Hopeless(context.Context) bool {
	effort := search.Effort(e.search.Shape())
	if e.usesSymmetry() {
		order, _ := e.group.Order().Float64()
		effort /= order
	}
	return effort > hopelessEffort
}

// FindQuickly searches the smallest supports, for far less time than a full search takes.
// It counts what it has found after each round of sizes, in order.
func (e *supportEngine) FindQuickly(ctx context.Context) error {
	for sizes := range e.search.SmallSizes(min(search.Effort(e.search.Shape())/1000+1000, quickSupports)) {
		if err := e.search.RunSizes(ctx, sizes, e.opts.workers(), func(f search.Finding) { e.add(f) }); err != nil || ctx.Err() != nil {
			return err
		}
		for _, f := range e.sorted() {
			if ctx.Err() == nil && slices.Equal(f.support.Sizes(), sizes) {
				e.countNew(ctx, f)
			}
		}
	}
	return nil
}

func (e *supportEngine) Run(ctx context.Context, tasks []int, done func(task int)) error {
	return e.plan.Run(ctx, tasks, e.opts.workers(), func(f search.Finding) { e.countNew(ctx, e.add(f)) }, done)
}

// add keeps a finding, and returns all on its support.
func (e *supportEngine) add(found search.Finding) findings {
	key := fmt.Sprint(found.Support)
	e.mu.Lock()
	defer e.mu.Unlock()
	state := cmp.Or(e.supports[key], new(supportState))
	e.supports[key] = state
	f := &state.findings
	f.state, f.support, f.kind, f.failure = state, found.Support, max(f.kind, found.Kind), cmp.Or(f.failure, found.Failure)
	if found.Root != nil {
		// Of two proofs of a root the same one stays, whichever came first.
		f.roots = slices.Clone(f.roots)
		if same := slices.IndexFunc(f.roots, found.Root.Same); same < 0 {
			f.roots = append(f.roots, found.Root)
		} else if byCentre(found.Root, f.roots[same]) < 0 {
			f.roots[same] = found.Root
		}
		slices.SortFunc(f.roots, byCentre)
	}
	return *f
}

// byCentre orders roots, with those that need no frame first.
func byCentre(a, b *newton.Root) int {
	return cmp.Or(len(a.Frame)-len(b.Frame), slices.Compare(a.Ball.Centre, b.Ball.Centre))
}

// sorted returns the findings by support.
func (e *supportEngine) sorted() (all []findings) {
	e.mu.Lock()
	for _, state := range e.supports {
		all = append(all, state.findings)
	}
	e.mu.Unlock()
	slices.SortFunc(all, func(a, b findings) int { return a.support.Compare(b.support) })
	return all
}

func (e *supportEngine) CountFindings(ctx context.Context) {
	for _, f := range e.sorted() {
		if ctx.Err() == nil {
			e.countNew(ctx, f)
		}
	}
}

// countNew counts a support's equilibria during the search. Exact algebra waits for its own
// stage, unless the search may stop on its result. Pure equilibria, which can be millions,
// do not wait, so that little is left to do after a stop.
func (e *supportEngine) countNew(ctx context.Context, f findings) {
	if e.opts.StopAfter > 0 || f.kind == search.Pure {
		e.count(ctx, f, e.settle(ctx, f).size())
	} else {
		e.count(ctx, f, len(f.roots))
	}
}

// mostCopies keeps the count of equilibria from overflowing.
const mostCopies = 1 << 24

// count notes that at least so many equilibria and families are proved on a support. They count
// once for each image of it. Up to symmetry, only one of them is sure to be listed.
func (e *supportEngine) count(ctx context.Context, f findings, proved int) {
	if e.usesSymmetry() && e.opts.UpToSymmetry {
		proved = min(proved, 1)
	} else if e.usesSymmetry() && proved > 0 {
		if orbit, err := e.group.Orbit(ctx, e.group.PatternOf(f.support)); err == nil {
			copies, _ := orbit.Size.Float64()
			proved *= int(min(copies, mostCopies))
		}
	}
	e.mu.Lock()
	more := max(proved-f.state.counted, 0)
	f.state.counted, e.counted = f.state.counted+more, e.counted+more
	total := e.counted
	e.mu.Unlock()
	e.progress.found(total)
}

func (e *supportEngine) isCounted(f findings) bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	return f.state.counted > 0
}

func (e *supportEngine) Store(r *checkpoint.Record) {
	if e.usesSymmetry() {
		r.SkipImages()
	}
	for _, f := range e.sorted() {
		r.AddSupport(f.support, f.kind, f.roots, e.storedDecision(f))
	}
}

func (e *supportEngine) Restore(ctx context.Context, r *checkpoint.Record) error {
	if len(r.Pairs) > 0 {
		return errOtherEngine
	}
	var others []game.Support
	for _, stored := range r.Supports {
		proved, err := stored.Findings(e.search)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		if leads, err := e.leads(ctx, stored.Support); err != nil {
			return err
		} else if !leads {
			others = append(others, stored.Support)
			continue
		}
		for _, f := range proved {
			if added := e.add(f); stored.Decided != "" {
				e.keepDecision(added, func() string { return stored.Decided })
			}
		}
	}
	// A search without symmetry has findings on other supports too, whose leaders take their place.
	return cmp.Or(e.search.RunOrbits(ctx, others, e.opts.workers(), func(f search.Finding) { e.add(f) }), ctx.Err())
}

// leads reports whether a support is the one of its orbit that is searched.
func (e *supportEngine) leads(ctx context.Context, support game.Support) (bool, error) {
	if !e.usesSymmetry() {
		return true, nil
	}
	orbit, err := e.group.Orbit(ctx, e.group.PatternOf(support))
	return err == nil && orbit.Leader.Support().Compare(support) == 0, err
}
