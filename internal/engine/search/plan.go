package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/exnash/exnash/internal/symmetry"
)

// A Plan divides a search into tasks of about equal expected cost. It depends on
// the game and the number of shards alone. Checkpoints and shards name tasks by
// number, so the way in which they are made must not change.
//
// A task is a path from the root. Its steps settle the strategies in a fixed
// order and then, once one support is left, take halves of it.
type Plan struct {
	search *Search
	order  []symmetry.Strategy // in which the steps settle them
	tasks  []planTask
}

type planTask struct {
	// path is true where a strategy is played, or a second half is taken.
	path            []bool
	dropped, played int // counts of strategies
}

// These fix the numbers of stored tasks, so they cannot be tuned any more. The shards
// mode of internal/cmd/bench shows how evenly they divide the work.
const (
	// playedShare is the part of a node's cost that is expected to lie with the
	// supports in which a given strategy is played. It was fitted to random games.
	playedShare = 0.85
	// Each shard gets enough tasks to even out their costs, and a checkpoint few
	// enough to list.
	tasksPerShard = 24
	maxTasks      = 1 << 16
)

// Plan returns the plan for a search in the given number of shards.
func (s *Search) Plan(shards int) *Plan {
	p := &Plan{search: s, order: s.order()}
	// The number of tasks grows as the ¾ power of the number of supports.
	root := math.Sqrt(weighSupports(s.Shape(), func(int) float64 { return 1 }))
	target := min(max(root*math.Sqrt(root)/32, 4, float64(tasksPerShard*(shards-1))), maxTasks)
	p.divide(planTask{}, 0, s.Shape(), target)
	// Small supports come first, and tasks of a kind stand together, so that
	// dealing them out in turn gives every shard its share of each kind.
	slices.SortStableFunc(p.tasks, func(a, b planTask) int {
		return cmp.Or(cmp.Compare(b.dropped, a.dropped), cmp.Compare(a.played, b.played))
	})
	return p
}

// order lists the undominated strategies: the first of each player, then the second, and so on.
func (s *Search) order() (order []symmetry.Strategy) {
	for place := range slices.Max(s.Shape()) {
		for i, own := range s.undominated {
			if place < len(own) {
				order = append(order, symmetry.Strategy{Player: i, Strategy: own[place]})
			}
		}
	}
	return order
}

// divide splits a task until its cost, in tasks, is about 1. The strategies
// before next are settled, and left counts each player's allowed ones.
func (p *Plan) divide(t planTask, next int, left []int, cost float64) {
	for next < len(p.order) && left[p.order[next].Player] == 1 {
		next++
	}
	if cost < 1.5 || next == len(p.order) && slices.Max(left) == 1 {
		p.tasks = append(p.tasks, t)
		return
	}
	extend := func(second bool) []bool { return append(slices.Clip(t.path), second) }
	if next == len(p.order) {
		p.divide(planTask{extend(false), t.dropped, t.played}, next, left, cost/2)
		p.divide(planTask{extend(true), t.dropped, t.played}, next, left, cost/2)
		return
	}
	player := p.order[next].Player
	left[player]--
	p.divide(planTask{extend(false), t.dropped + 1, t.played}, next+1, left, cost*(1-playedShare))
	left[player]++
	p.divide(planTask{extend(true), t.dropped, t.played + 1}, next+1, left, cost*playedShare)
}

// Tasks returns the number of tasks.
func (p *Plan) Tasks() int { return len(p.tasks) }

// Run carries out the listed tasks until ctx ends. Several goroutines at a time
// call found with each finding, and done with each task whose findings are all in.
// The only error is an internal one.
func (p *Plan) Run(ctx context.Context, tasks []int, workers int, found func(Finding), done func(task int)) error {
	return p.search.runJobs(ctx, workers, len(tasks), found, func(w *worker, job int) {
		p.run(w, p.tasks[tasks[job]].path)
		if ctx.Err() == nil {
			done(tasks[job])
		}
	})
}

// run follows a task's path from the root, and searches what lies below it.
func (p *Plan) run(w *worker, path []bool) {
	n := stackEntry(&w.nodes, 0)
	n.assign(p.search.undominated, nil)
	for _, next := range p.order {
		if len(path) > 0 && len(n.allowed[next.Player]) > 1 {
			place, _, _ := n.state(next.Player, next.Strategy)
			n.decide(choice{next.Player, place}, path[0])
			path = path[1:]
		}
	}
	if len(path) == 0 {
		w.branch(0)
	} else if w.leads(n.allowed) && !w.somePlayerExcludes(n) {
		w.searchSupport(n.allowed, path)
	}
}

// Effort estimates the work of a full search on a random game of a shape. Its
// exponent is a rough fit to times such as those of BenchmarkRandomGames.
func Effort(shape []int) float64 {
	return weighSupports(shape, func(k int) float64 { return math.Pow(float64(k), 2.4) })
}

// weighSupports sums, over the supports, the product of a weight for each player's
// number of strategies. It ignores supports in which one player has more free
// probabilities than the others could, which are soon found empty.
func weighSupports(shape []int, weight func(size int) float64) float64 {
	free := 0
	for _, size := range shape {
		free += size - 1
	}
	total := 1.0
	for _, size := range shape {
		sum, subsets := 0.0, 1.0
		for k := 1; k <= min(size, free-size+2); k++ {
			subsets = subsets * float64(size-k+1) / float64(k)
			sum += float64(subsets * weight(k))
		}
		total *= sum
	}
	return total
}
