package subgame

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/engine/behaviour"
	"github.com/exnash/exnash/internal/engine/paths"
	"github.com/exnash/exnash/internal/engine/seqform"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
)

const (
	// workLimit is the number of operations allowed for one pattern.
	workLimit = 600_000_000
	// batch is the most patterns that are shared among the workers at a time. The first batches
	// are smaller, so that a search that is stopped has something to show. It is a guess.
	batch = 16
)

// newStem returns the solver of any stem, and the roots of the subgames below it.
func (s *solver) newStem(c *collector) (solve stemSolver, ends []int) {
	t := stem.Cut(s.game, c.root, func(n int) bool { return s.roots[n] })
	var leaves []int
	for k, n := range t.Nodes {
		if n.Low == nil && n.Children == nil {
			leaves, ends = append(leaves, k), append(ends, n.Origin)
		}
	}
	goal := paths.Nash
	if s.kind == behaviour.Sequential && slices.ContainsFunc(t.Sets, func(s stem.Set) bool { return len(s.Nodes) > 1 }) {
		goal = paths.Sequential
	}
	return func(ctx context.Context, below []*group) error {
		r := &stemRun{collector: c, goal: goal, fold: behaviour.Fold{Final: c.root == 0}, patterns: map[*behaviour.Part]stem.Pattern{}}
		r.stem = behaviour.Stem{Tree: t, Below: map[int]*behaviour.Part{}, IsRoot: c.root == 0, MaxDegree: s.maxDegree, Box: s.box}
		for k, leaf := range leaves {
			r.pay(leaf, below[k])
		}
		r.forgetOutbid()
		err := r.search(ctx)
		for _, e := range r.fold.Entries() {
			c.add(r.groupOf(e), way{e.Choices, e.Parts[0], below})
		}
		return err
	}, ends
}

// A stemRun solves a stem for one choice of the groups below it.
type stemRun struct {
	*collector
	stem behaviour.Stem
	goal paths.Goal
	fold behaviour.Fold
	// patterns holds the one in which each part was found.
	patterns map[*behaviour.Part]stem.Pattern
}

// pay makes a leaf pay what a group does.
func (r *stemRun) pay(leaf int, g *group) {
	n := &r.stem.Tree.Nodes[leaf]
	n.Low, n.High = make([]*big.Rat, r.game.NumPlayers()), make([]*big.Rat, r.game.NumPlayers())
	for i := range n.Low {
		n.Low[i], n.High[i] = g.bounds(i)
	}
	if g.payoffs == nil {
		r.stem.Below[leaf] = g.part
	}
}

// forgetOutbid leaves out the variables of a subgame that a single move plainly avoids.
func (r *stemRun) forgetOutbid() {
	t := r.stem.Tree
	if len(t.Sets) != 1 || len(t.Nodes) != 1+t.Sets[0].Size {
		return
	}
	after := solution.Map(t.Nodes[1:], func(n stem.Node) group { return group{varying: &varying{low: n.Low, high: n.High}} })
	best := contenders(after, t.Sets[0].Player)
	for a := range after {
		if _, contends := slices.BinarySearch(best, a); !contends {
			t.Nodes[1+a].Low = t.Nodes[1+a].High
			delete(r.stem.Below, 1+a)
		}
	}
}

func (r *stemRun) search(ctx context.Context) error {
	r.absorbed = r.absorbed || len(r.stem.Below) > 0
	filter, err := seqform.NewFilter(ctx, r.stem.Tree)
	if err != nil {
		return err
	}
	if r.box != nil {
		filter = boxFilter{r.solver, r.stem.Tree, filter}
	}
	var waiting []stem.Pattern
	search := paths.Search{Tree: r.stem.Tree, Goal: r.goal, Filter: filter, Progress: r.report}
	stopped := search.Run(ctx, func(f paths.Finding) bool {
		r.allowance.spend(1, 0)
		if waiting = append(waiting, f.Pattern); len(waiting) >= min(batch, r.fold.Len()/2) || r.StopAfter > 0 || r.box != nil {
			waiting, err = nil, r.decide(ctx, waiting)
		}
		return err == nil && !r.isFullWith(r.fold.Len())
	})
	if err = cmp.Or(err, stopped); err != nil {
		return err
	}
	return r.decide(ctx, waiting)
}

// decide hands some patterns to exact algebra, and folds what it finds.
func (r *stemRun) decide(ctx context.Context, patterns []stem.Pattern) error {
	solve := r.stem.Nash
	if r.goal == paths.Sequential {
		solve = r.stem.Sequential
	}
	plays, failures := make([][]behaviour.Play, len(patterns)), make([]error, len(patterns))
	_, err := parallel.Map(ctx, len(patterns), math.MaxInt32, func(k int) (struct{}, error) {
		failures[k] = parallel.Protect(func() (err error) {
			plays[k], err = solve(budget.New(ctx, workLimit), patterns[k])
			return err
		})
		return struct{}{}, nil
	})
	for k, p := range patterns {
		if errors.Is(failures[k], budget.ErrSpent) {
			r.leaveOpen(p, "exact algebra reached its work limit")
		} else if failures[k] != nil && ctx.Err() == nil {
			r.leaveOpen(p, failures[k].Error())
		}
		for _, play := range plays[k] {
			if failures[k] != nil || !r.box.Allows(play.Choices...) {
				continue
			}
			payoffs, _ := play.Part.Payoffs()
			r.patterns[play.Part] = p
			r.fold.Add(ctx, behaviour.Entry{Choices: play.Choices, Parts: []*behaviour.Part{play.Part}, Payoffs: payoffs})
		}
	}
	return cmp.Or(err, ctx.Err())
}

// leaveOpen notes that the equilibria of a pattern may be missing.
func (r *stemRun) leaveOpen(p stem.Pattern, reason string) {
	t, support := r.stem.Tree, make(game.Support, r.game.NumPlayers())
	for i := range support {
		support[i] = perm.Identity(r.game.NumActions(i))
	}
	for a, status := range p {
		if s := t.Sets[t.SetOf[a]]; status == stem.Unplayed {
			support[s.Player][r.game.Set(s.Origin).First+a-s.First] = stem.None
		}
	}
	for i, own := range support {
		support[i] = slices.DeleteFunc(own, func(a int) bool { return a == stem.None })
	}
	r.undecided = append(r.undecided, solution.Undecided{Support: support, Reason: reason})
}

// groupOf says what an entry of the stem pays.
func (r *stemRun) groupOf(e behaviour.Entry) group {
	g := group{payoffs: e.Payoffs}
	if g.payoffs != nil {
		return g
	}
	if g.varying = (&varying{part: e.Parts[0]}); r.root == 0 {
		return g
	}
	onPath, _ := r.stem.Tree.Path(r.patterns[g.part])
	for i := range r.game.NumPlayers() {
		var ends []*big.Rat
		for k, n := range r.stem.Tree.Nodes {
			if onPath[k] && n.Low != nil {
				ends = append(ends, n.Low[i], n.High[i])
			}
		}
		low, high := g.part.Narrow(i, slices.MinFunc(ends, (*big.Rat).Cmp), slices.MaxFunc(ends, (*big.Rat).Cmp))
		g.low, g.high = append(g.low, low), append(g.high, high)
	}
	return g
}
