package subgame

import (
	"context"
	"slices"
	"time"

	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/behaviour"
	"github.com/exnash/exnash/internal/solution"
)

// overtime is how long listing goes on after a pass was stopped.
const overtime = 200 * time.Millisecond

// list multiplies out the groups of the root, and reports whether it got to their end.
func (s *solver) list(ctx context.Context) (l solution.Listing, finished bool) {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	var fold *behaviour.Fold
	if s.absorbed {
		fold = &behaviour.Fold{Final: true}
	}
	count := 0
	finished = s.eachEntry(func(e behaviour.Entry) bool {
		if count == s.StopAfter && count > 0 || extended.Err() != nil {
			return false
		}
		if count++; fold == nil {
			e.AddTo(extended, &l, s.game, s.kind)
		} else {
			fold.Add(extended, e)
			count = fold.Len()
		}
		s.Progress(1, count)
		return true
	})
	if fold != nil {
		describing, release := parallel.Extend(ctx, overtime)
		defer release()
		for _, e := range fold.Entries() {
			if describing.Err() != nil {
				return l, false
			}
			e.AddTo(describing, &l, s.game, s.kind)
		}
	}
	return l, finished && extended.Err() == nil
}

// eachEntry visits each choice of a way in each stem, and reports whether visit never returned false.
func (s *solver) eachEntry(visit func(behaviour.Entry) bool) bool {
	// The stems are always met in the same order. What is picked in one decides the groups of those below.
	picks, counts := make([]int, s.stems), make([]int, s.stems)
	for _, top := range s.groups[0] {
		for more := true; more; more = advance(picks, func(k int) int { return counts[k] }) {
			if !visit(entryOf(top, picks, counts)) {
				return false
			}
		}
	}
	return true
}

// entryOf returns the entry of the ways that are picked, and notes how many each stem had.
func entryOf(top *group, picks, counts []int) behaviour.Entry {
	e := behaviour.Entry{Payoffs: top.payoffs, Choices: make([]behaviour.Choice, 0, len(picks))}
	// taken holds the parts that are listed, and those that these have absorbed.
	taken := map[*behaviour.Part]bool{}
	if top.varying != nil {
		e.Parts, taken[top.part] = append(e.Parts, top.part), true
	}
	for k, stack := 0, []*group{top}; len(stack) > 0; k++ {
		g := stack[len(stack)-1]
		w := g.ways[picks[k]]
		counts[k], stack, e.Choices = len(g.ways), stack[:len(stack)-1], append(e.Choices, w.choices...)
		for _, below := range slices.Backward(w.below) {
			stack = append(stack, below)
		}
		if w.part == nil {
			continue
		}
		if !taken[w.part] {
			e.Parts = append(e.Parts, w.part)
		}
		for _, p := range w.part.Absorbed() {
			taken[p] = true
		}
	}
	return e
}
