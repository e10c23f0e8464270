package search

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/exnash/exnash/game"
)

// SmallSizes returns the sizes of the smallest supports, in the order in which
// they are most likely to hold an equilibrium for the least work, until they
// have about budget supports. Sizes are left out where one player has more free
// probabilities than the others together, since only ties allow that.
func (s *Search) SmallSizes(budget float64) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for free := 0; free <= s.undominated.Size()-len(s.undominated); free++ {
			for _, sizes := range s.balancedSizes(free) {
				count := 1.0
				for i, k := range sizes {
					for taken := range k {
						count = count * float64(len(s.undominated[i])-taken) / float64(taken+1)
					}
				}
				if budget -= count; budget < 0 && free > 0 || !yield(sizes) {
					return
				}
			}
		}
	}
}

// balancedSizes lists the sizes with so many free probabilities, the most even first.
func (s *Search) balancedSizes(free int) (all [][]int) {
	sizes := make([]int, len(s.undominated))
	var fill func(player, left int)
	fill = func(player, left int) {
		if player == len(sizes) {
			if left == 0 {
				all = append(all, slices.Clone(sizes))
			}
			return
		}
		for own := min(left, free/2, len(s.undominated[player])-1); own >= 0; own-- {
			sizes[player] = own + 1
			fill(player+1, left-own)
		}
	}
	fill(0, free)
	slices.SortStableFunc(all, func(a, b []int) int { return cmp.Compare(slices.Max(a), slices.Max(b)) })
	return all
}

// RunSizes searches every support of the given sizes that leads its orbit, until ctx ends. Several
// goroutines at a time call found. The only error is an internal one.
func (s *Search) RunSizes(ctx context.Context, sizes []int, workers int, found func(Finding)) error {
	last := len(sizes) - 1
	return s.runJobs(ctx, workers, len(s.undominated[last]), found, func(w *worker, job int) {
		// A job fixes the last player's first strategy.
		support := make(game.Support, len(sizes))
		support[last] = []int{s.undominated[last][job]}
		w.chooseSupport(support, sizes, last, s.undominated[last][job+1:])
	})
}

// chooseSupport completes a player's strategies from candidates, in every way, and
// goes on to the player before. The first player, who comes last, takes only
// strategies that are not dominated against what the others have chosen.
func (w *worker) chooseSupport(support game.Support, sizes []int, player int, candidates []int) {
	own := support[player]
	switch {
	case w.pool.stopped.Load():
	case len(own) < sizes[player]:
		for k, s := range candidates {
			support[player] = append(own, s)
			w.chooseSupport(support, sizes, player, candidates[k+1:])
			own = support[player][:len(own)]
		}
		support[player] = own
	case player == 0:
		if w.leads(support) {
			w.searchSupport(support, nil)
		}
	default:
		candidates = w.pool.search.undominated[player-1]
		if player == 1 {
			w.dominance.against(support, 0)
			w.candidates = slices.DeleteFunc(append(w.candidates[:0], candidates...), func(s int) bool {
				return w.dominance.isDominated(s, true)
			})
			candidates = w.candidates
		}
		w.chooseSupport(support, sizes, player-1, candidates)
	}
}
