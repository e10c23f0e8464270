package paths

import (
	"context"
	"iter"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// worse is a status that only the search knows: the action is Unplayed, and is not a best one.
const worse = stem.Tied + 1

// A variable is what is known of a probability. Its ends are multiples of [grain], so that their
// sums are exact.
type variable struct {
	span
	status stem.Status
}

func (v variable) isPositive() bool { return v.status == stem.Played || v.lo > 0 }

// A walk holds what is known of the equilibria in the present branch of a search.
type walk struct {
	*stem.Tree
	ctx  context.Context
	goal Goal
	// payoffs holds the [leafPayoffs] of each player who moves.
	payoffs [][]span
	// zeros counts the moves of chance with probability 0 on the way to each node.
	zeros []int32

	// known has a variable for each action. If the goal is Nash, that holds only if the action's
	// set is reached, and a second list of variables follows that hold in any case.
	known []variable
	// trail holds the old values of all changes, to undo them.
	trail []change
	// examined is its length at the last [walk.findStale], or −1. stale and near are for that too.
	examined int
	stale    []bool
	near     []uint8

	// These are renewed by each survey. A node is open if it may come to be on the path, and sure if
	// it is on the path, as a reached set is.
	open, sure, reached []bool
	// worth and plan only steer: they guess at the value of each action, and the best of each set.
	worth, weight []float64
	plan          []int

	// tieable remembers the answers of [walk.mayTie].
	tieable map[int]bool
	// mixes holds the answers of [walk.mayMix].
	mixes []bool

	beliefs beliefs
	gain    gain
}

type change struct {
	index int
	old   variable
}

func newWalk(ctx context.Context, s Search) *walk {
	t := s.Tree
	w := &walk{
		Tree: t, ctx: ctx, goal: s.Goal,
		examined: -1, stale: make([]bool, len(t.Sets)), near: make([]uint8, len(t.Nodes)),
		tieable: map[int]bool{}, payoffs: make([][]span, t.Players), zeros: make([]int32, len(t.Nodes)),
		open: make([]bool, len(t.Nodes)), sure: make([]bool, len(t.Nodes)), reached: make([]bool, len(t.Sets)),
		worth: make([]float64, len(t.SetOf)), weight: make([]float64, len(t.Nodes)), plan: make([]int, len(t.Sets)),
	}
	w.beliefs.count, w.gain.met = make([]int32, len(t.SetOf)), make([]bool, len(t.Sets))
	for k, n := range t.Nodes[1:] {
		if w.zeros[k+1] = w.zeros[n.Parent]; n.Odds != nil && n.Odds.Sign() == 0 {
			w.zeros[k+1]++
		}
	}
	weights := chanceWeights(t)
	for _, set := range t.Sets {
		if w.payoffs[set.Player] == nil && ctx.Err() == nil {
			w.payoffs[set.Player] = leafPayoffs(t, set.Player, weights)
		}
	}
	w.known, w.gain.influence = make([]variable, 2*len(t.SetOf)), make([]float64, 2*len(t.SetOf))
	for v := range w.known {
		w.known[v].hi = 1
	}
	w.mixes = w.mayMix()
	return w
}

func (w *walk) actions(set int) iter.Seq[int] {
	return func(yield func(int) bool) {
		s := &w.Sets[set]
		for a := s.First; a < s.First+s.Size && yield(a); a++ {
		}
	}
}

// isBinding reports whether the first variables of a set are known to hold.
func (w *walk) isBinding(set int) bool { return w.goal == Sequential || w.reached[set] }

// offset returns what to add to an action of a set to get a variable that is known to hold.
func (w *walk) offset(set int) int {
	if w.isBinding(set) {
		return 0
	}
	return len(w.SetOf)
}

func (w *walk) setOf(v int) int { return w.SetOf[v%len(w.SetOf)] }

func (w *walk) isBest(a int) bool {
	return w.known[a].status == stem.Played || w.known[a].status == stem.Tied
}

// best returns the first action of a set that is Played or Tied, or None.
func (w *walk) best(set int) int {
	for a := range w.actions(set) {
		if w.isBest(a) {
			return a
		}
	}
	return stem.None
}

// sole returns the only action of a set whose variable can be positive, or None.
func (w *walk) sole(set, offset int) int {
	found := stem.None
	for a := range w.actions(set) {
		if w.known[a+offset].hi > 0 {
			if found != stem.None {
				return stem.None
			}
			found = a
		}
	}
	return found
}

func (w *walk) isDecided(set int) bool {
	for a := range w.actions(set) {
		if w.known[a].status == stem.Free {
			return false
		}
	}
	return true
}

// pattern returns the statuses that are known to hold, less what a pattern cannot say.
func (w *walk) pattern() stem.Pattern {
	p := make(stem.Pattern, len(w.SetOf))
	for k, set := range w.Sets {
		if !w.isBinding(k) {
			continue
		}
		tied := slices.ContainsFunc(w.known[set.First:set.First+set.Size], func(x variable) bool { return x.status == stem.Tied })
		for a := range w.actions(k) {
			if p[a] = w.known[a].status; p[a] == worse {
				p[a] = stem.Unplayed
			} else if tied && p[a] == stem.Played {
				p[a] = stem.Tied
			}
		}
	}
	return p
}

func (w *walk) change(v int, to variable) {
	if w.known[v] != to {
		w.trail = append(w.trail, change{v, w.known[v]})
		w.known[v] = to
	}
}

func (w *walk) undo(length int) {
	for k := len(w.trail) - 1; k >= length; k-- {
		w.known[w.trail[k].index] = w.trail[k].old
	}
	w.trail, w.examined = w.trail[:length], min(w.examined, length)
}

// decide gives a Free action a status. Like all that narrows a walk, it reports
// whether an equilibrium is still possible.
func (w *walk) decide(a int, status stem.Status) bool {
	to := variable{w.known[a].span, status}
	if status == stem.Unplayed || status == worse {
		to.hi = 0
	}
	return w.narrow(a, to)
}

// narrow replaces a variable by one that says more.
func (w *walk) narrow(v int, to variable) bool {
	w.change(v, to)
	return w.tidy(w.setOf(v), v-v%len(w.SetOf))
}

// tidy uses that the probabilities of a set sum to 1, and gives statuses to those with a plain sign.
func (w *walk) tidy(set, offset int) bool {
	var sum span
	for a := range w.actions(set) {
		sum = span{sum.lo + w.known[a+offset].lo, sum.hi + w.known[a+offset].hi}
	}
	for a := range w.actions(set) {
		x := w.known[a+offset]
		x.span = span{max(x.lo, 1-sum.hi+x.hi), min(x.hi, 1-sum.lo+x.lo)}
		switch {
		case x.lo > x.hi || x.hi == 0 && x.status == stem.Played:
			return false
		case x.hi == 0 && x.status == stem.Free:
			x.status = stem.Unplayed
		case x.lo > 0 && offset == w.offset(set):
			x.status = stem.Played
		}
		w.change(a+offset, x)
	}
	return true
}
