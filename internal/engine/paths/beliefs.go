package paths

import (
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// A history is a node of a set with some actions on the way there, in the order of play.
type history struct {
	node    int
	actions []int
	// doubtful holds those that are not known to be positive, by number.
	doubtful []int
	// shared holds those that were dropped from the actions since the whole group has them.
	shared []int
}

// beliefs holds the nodes of one set that may have positive belief, in groups. Within a group
// beliefs are in proportion to the weights of chance times the probabilities of the listed
// actions, unless those products are all 0. Nothing is known of how the groups compare.
type beliefs struct {
	groups    [][]history
	histories []history
	// lists holds those of the histories. count is all zeros between calls.
	lists, touched []int
	count          []int32
}

// maxCompared limits the groups that are compared in pairs.
const maxCompared = 64

// believe finds the groups of a set. If the goal is Nash, it assumes that the set is reached.
func (w *walk) believe(set int) [][]history {
	b := &w.beliefs
	b.groups = b.groups[:0]
	histories, complete := w.histories(set)
	if !complete {
		for k := range histories {
			histories[k] = history{node: histories[k].node, shared: []int{len(w.SetOf) + histories[k].node}}
			b.groups = append(b.groups, histories[k:k+1])
		}
		return b.groups
	}
	b.cancel(histories)
	for k := range histories {
		start := len(b.lists)
		for _, a := range histories[k].actions {
			if !w.known[a].isPositive() && !w.isBest(a) {
				b.lists = append(b.lists, a)
			}
		}
		histories[k].doubtful = b.lists[start:]
		slices.Sort(histories[k].doubtful)
	}
	slices.SortStableFunc(histories, func(g, h history) int { return slices.Compare(g.doubtful, h.doubtful) })
	if len(histories) > 0 && len(histories[0].doubtful) == 0 {
		// One node has a positive weight, so Bayes' rule gives all beliefs.
		histories = slices.DeleteFunc(histories, func(h history) bool { return w.outweighs(nil, h.doubtful) })
		b.cancel(histories)
		b.groups = append(b.groups, histories)
		return b.groups
	}
	for len(histories) > 0 {
		size := 1
		for size < len(histories) && slices.Equal(histories[size].doubtful, histories[0].doubtful) {
			size++
		}
		histories[0].shared = b.cancel(histories[:size])
		b.groups, histories = append(b.groups, histories[:size]), histories[size:]
	}
	for k := len(b.groups) - 1; k >= 0 && len(b.groups) <= maxCompared && w.goal == Sequential; k-- {
		if slices.ContainsFunc(b.groups, func(g []history) bool { return w.outweighs(g[0].doubtful, b.groups[k][0].doubtful) }) {
			b.groups = slices.Delete(b.groups, k, k+1)
		}
	}
	return b.groups
}

// histories lists the nodes of a set that are not plainly without belief, each with the actions
// since the last node before them all. If those are too many, it says that it left some out.
func (w *walk) histories(set int) (histories []history, complete bool) {
	b, nodes := &w.beliefs, w.Sets[set].Nodes
	b.histories, b.lists = b.histories[:0], b.lists[:0]
	fewest := w.zeros[nodes[0]]
	for _, n := range nodes {
		fewest = min(fewest, w.zeros[n])
	}
	for _, n := range nodes {
		if w.open[n] || w.goal == Sequential && w.zeros[n] == fewest {
			b.histories = append(b.histories, history{node: n})
		}
	}
	if len(b.histories) < 2 {
		return b.histories, true
	}
	top, work := b.histories[len(b.histories)-1].node, 0
	for top > b.histories[0].node {
		top = w.Nodes[top].Parent
	}
	for k, h := range b.histories {
		start := len(b.lists)
		for n := h.node; n != top; n = w.Nodes[n].Parent {
			if work++; work > maxWork {
				return b.histories, false
			}
			if a := w.Nodes[n].Action; a != stem.None {
				b.lists = append(b.lists, a)
			}
		}
		b.histories[k].actions = b.lists[start:]
		slices.Reverse(b.histories[k].actions)
	}
	return b.histories, true
}

// cancel drops the actions that all histories share, and returns them.
func (b *beliefs) cancel(histories []history) []int {
	for _, h := range histories {
		for _, a := range h.actions {
			b.count[a]++
		}
	}
	b.touched = b.touched[:0]
	start := len(b.lists)
	for k, h := range histories {
		for j := 0; k == 0 && j < len(h.actions); j++ {
			if int(b.count[h.actions[j]]) == len(histories) {
				b.lists = append(b.lists, h.actions[j])
			}
		}
		b.touched = append(b.touched, h.actions...)
		histories[k].actions = slices.DeleteFunc(h.actions, func(a int) bool { return int(b.count[a]) == len(histories) })
	}
	for _, a := range b.touched {
		b.count[a] = 0
	}
	return b.lists[start:]
}

// outweighs reports whether a node is infinitely more likely than another, given their doubtful
// actions: the second has all those of the first, and besides one with probability 0.
func (w *walk) outweighs(first, second []int) bool {
	zero := false
	for _, a := range second {
		if len(first) > 0 && first[0] == a {
			first = first[1:]
		} else {
			zero = zero || w.known[a].hi == 0
		}
	}
	return zero && len(first) == 0
}
