package solve

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/alike"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
)

// solveRoles finds the symmetric equilibria of a game given by head counts.
func solveRoles(ctx context.Context, g *headcount.Game, opts Options, progress *progressTracker) (*Answer, error) {
	if players, _ := g.Individuals(); len(players) == len(g.Shape()) && len(players) != 2 {
		return solveIndividuals(ctx, g, opts, progress)
	}
	r := &roleRun{game: g, opts: opts, progress: progress}
	a := &Answer{Game: g, Only: OnlySymmetric}
	err := parallel.AwaitDone(ctx, func() error { return r.search(ctx) })
	if err != nil && !endedBy(ctx, err) {
		return nil, err
	}
	found, done, tasks := r.snapshot()
	if tasks > 0 {
		a.Searched = share(done, tasks)
	}
	switch {
	case tasks > 0 && done == tasks:
		a.Complete = true
	case progress.hasEnough():
		a.Ending, found = EnoughFound, firstFound(found, opts.StopAfter)
	default:
		a.Ending = EndingOf(ctx)
	}
	settled, err := r.settleAll(ctx, found)
	if err == nil {
		err = a.collect(ctx, settled)
	}
	if err == nil {
		err = a.fold(ctx, a.roleBoundaries(found))
	}
	if err := a.Ending.noteStop(ctx, err); err != nil {
		return nil, err
	}
	return a, nil
}

// solveIndividuals is [solveRoles] for roles of one player each, whose equilibria are all symmetric.
func solveIndividuals(ctx context.Context, g *headcount.Game, opts Options, progress *progressTracker) (*Answer, error) {
	table, err := g.Expand()
	if err != nil {
		return nil, err
	}
	opts.Only, opts.UpToSymmetry = "", false
	r := newRun(table, opts)
	r.progress = progress
	a, err := r.solve(ctx)
	if err != nil {
		return nil, err
	}
	a.Game, a.Only = g, OnlySymmetric
	for _, p := range a.Equilibria {
		p.Index = 0
	}
	return a, nil
}

// roleBoundaries is [Answer.boundaries], with a short cut for two players. The equilibria with a
// support are then convex, and their closure holds each smaller support against all of whose
// equilibria its strategies are best replies.
func (a *Answer) roleBoundaries(found []roleSupport) boundaryFinder {
	replies := map[*degenerate.Family]game.Support{}
	for _, s := range found {
		if len(s.families) == 0 {
			continue
		}
		if len(s.families) > 1 || s.finding.Replies == nil {
			return a.boundaries()
		}
		replies[s.families[0]] = s.finding.Replies
	}
	points, families := a.Equilibria, a.Families
	return func(ctx context.Context, f *degenerate.Family) (b solution.Boundary, err error) {
		for k, other := range families {
			if other != f && solution.IsWithin(other.Support, f.Support) && solution.IsWithin(f.Support, replies[other]) {
				b.Families = append(b.Families, k)
			}
		}
		b.Equilibria, err = positions(len(points), func(k int) (bool, error) { return f.HasOnEdge(ctx, points[k]) })
		return b, cmp.Or(err, ctx.Err())
	}
}

// A roleRun is the search of a game given by head counts.
type roleRun struct {
	game     *headcount.Game
	opts     Options
	progress *progressTracker

	mu    sync.Mutex
	found []roleSupport
	// counted is the number of equilibria and families in the progress.
	counted, done, tasks int
}

// A roleSupport is what is proved on a support, and the finding from which that comes. The
// finding stays Hard until exact algebra has been tried.
type roleSupport struct {
	settlement
	finding alike.Finding
}

// search runs the tasks until ctx ends or enough is found.
func (r *roleRun) search(ctx context.Context) error {
	plan, err := alike.NewPlan(ctx, r.game)
	if err != nil {
		return err
	}
	if r.opts.OnHopeless != nil && r.opts.StopAfter == 0 && plan.Hopeless() {
		r.opts.OnHopeless()
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	r.update(func() { r.tasks = plan.Tasks() })
	r.progress.stopAfter(r.opts.StopAfter, stop)
	r.progress.begin(Searching, 0, plan.Tasks())
	return parallel.Each(ctx, r.opts.workers(), plan.Tasks(), func(tasks iter.Seq[int]) {
		for task := range tasks {
			if plan.Run(ctx, task, func(f alike.Finding) { r.add(ctx, f) }) == nil {
				r.update(func() { r.done++ })
				r.progress.advance()
			}
		}
	})
}

// update changes the run under its lock, and reports what is counted.
func (r *roleRun) update(change func()) {
	r.mu.Lock()
	change()
	counted := r.counted
	r.mu.Unlock()
	r.progress.found(counted)
}

// add keeps a finding. Exact algebra waits for its own stage, unless the search may stop on its result.
func (r *roleRun) add(ctx context.Context, f alike.Finding) {
	s := roleSupport{settlement{support: f.Support, points: f.Points}, f}
	if f.Hard && r.opts.StopAfter > 0 {
		s = r.decide(ctx, s)
	}
	r.update(func() { r.found, r.counted = append(r.found, s), r.counted+s.size() })
}

// snapshot returns the findings by support, and how many of how many tasks were done by then.
func (r *roleRun) snapshot() (found []roleSupport, done, tasks int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.SortedFunc(slices.Values(r.found), func(a, b roleSupport) int { return a.support.Compare(b.support) }), r.done, r.tasks
}

// firstFound returns so many equilibria and families, and claims nothing about the rest.
func firstFound(found []roleSupport, room int) (first []roleSupport) {
	for _, s := range found {
		if len(s.families) > room {
			s.finding.Replies = nil // they are of all its families
		}
		s.points, s.families = take(s.points, &room), take(s.families, &room)
		if s.undecided, s.err, s.finding.Hard = "", nil, false; s.size() > 0 {
			first = append(first, s)
		}
	}
	return first
}

// decide hands a hard support to exact algebra. If that fails, the search's points stay.
func (r *roleRun) decide(ctx context.Context, s roleSupport) roleSupport {
	var outcome *degenerate.Outcome
	err := parallel.Protect(func() (err error) {
		if err = cmp.Or(s.finding.Failure, ctx.Err()); err == nil {
			outcome, err = degenerate.DecideUpTo(ctx, r.game, s.support, r.opts.maxDegree())
		}
		return err
	})
	if err == nil {
		s.settlement = settlement{support: s.support, points: outcome.Points, families: outcome.Families}
		s.finding = alike.Finding{Support: s.support, Replies: s.finding.Replies}
		return s
	}
	s.undecided = "the run was stopped before it was decided"
	s.fail(ctx, err)
	s.finding.Hard = s.err != nil
	return s
}

// settleAll decides the hard supports, and finds minimal polynomials.
func (r *roleRun) settleAll(ctx context.Context, found []roleSupport) ([]settlement, error) {
	// stage replaces the settlement of each support that needs it. A call that is left behind may still read its own.
	stage := func(stage Stage, needs func(roleSupport) bool, do func(roleSupport) settlement) error {
		var places []int
		var chosen []roleSupport
		for k, s := range slices.Backward(found) { // the largest first, for balance
			if needs(s) {
				places, chosen = append(places, k), append(chosen, s)
			}
		}
		settled, err := runStage(ctx, r.opts, r.progress, stage, len(chosen), func(k int) settlement { return do(chosen[k]) })
		for k, t := range settled {
			found[places[k]].settlement = t
		}
		return err
	}
	err := stage(Deciding, func(s roleSupport) bool { return s.finding.Hard }, func(s roleSupport) settlement {
		t := r.decide(ctx, s).settlement
		r.update(func() { r.counted += t.size() - s.size() })
		return t
	})
	if err == nil && r.opts.maxDegree() > 0 {
		// A hard support has the search's points only if it stays undecided.
		isLazy := func(s roleSupport) bool { return s.finding.IsLazy() && (!s.finding.Hard || s.undecided != "") }
		err = stage(Identifying, isLazy, func(s roleSupport) settlement {
			points, err := s.finding.Part(0, len(s.points)).Identify(ctx, r.opts.maxDegree())
			s.points = points
			s.fail(ctx, err)
			return s.settlement
		})
	}
	return solution.Map(found, func(s roleSupport) settlement { return s.settlement }), err
}
