package pure

import (
	"context"
	"iter"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
)

// InHeadCounts is [InTable] for head counts, in the order of [headcount.Game.HeadCounts]. A
// line is one role's strategies against a head count of the other players. With each head
// count comes its first profile of the [headcount.Game.Individuals], in which the players of
// a role are in order of strategy.
func InHeadCounts(ctx context.Context, g *headcount.Game, progress func(done, total int), yield func(headcount.Counts, Equilibrium) bool) error {
	var j judge
	shape := g.Shape()
	total := len(shape) + 1
	replies, met := make([][]reply, len(shape)), make([][]int, len(shape))
	for r, size := range shape {
		progress(r, total)
		j.line, met[r] = make([]game.Value, size), make([]int, size)
		for k := range g.Others(r) {
			for s := range j.line {
				j.line[s] = game.ValueOf(g.PayoffAgainst(r, s, k))
			}
			replies[r] = append(replies[r], make([]reply, size)...)
			if err := j.mark(ctx, replies[r][k*size:], 1); err != nil {
				return err
			}
		}
	}
	progress(len(shape), total)
	var e Equilibrium
	for _, counts := range g.HeadCounts() {
		if err := ctx.Err(); err != nil {
			return err
		}
		// Taking a player off a strategy keeps the order of head counts. So the k-th that has
		// somebody on it puts that player against the others' k-th, and met counts these.
		worst := onlyBest
		for r, s := range played(counts) {
			worst = max(worst, replies[r][met[r][s]*shape[r]+s])
			met[r][s]++
		}
		if worst == worse {
			continue
		}
		e = Equilibrium{e.Profile[:0], e.Payoffs[:0], worst == onlyBest}
		for r, s := range played(counts) {
			payoff := game.ValueOf(g.PayoffAgainst(r, s, met[r][s]-1))
			for range counts[r][s] {
				e.Profile, e.Payoffs = append(e.Profile, s), append(e.Payoffs, payoff)
			}
		}
		if !yield(counts, e) {
			return nil
		}
	}
	progress(total, total)
	return nil
}

// played yields each role and strategy that has players on it.
func played(counts headcount.Counts) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for r, own := range counts {
			for s, count := range own {
				if count > 0 && !yield(r, s) {
					return
				}
			}
		}
	}
}

// Rearrange moves to the next profile, as in a dictionary, that has the same head count.
// After the last it moves to the first, and reports false. The players of each role must
// follow one another.
func (e Equilibrium) Rearrange(roles [][]int) bool {
	for _, members := range slices.Backward(roles) {
		own, payoffs := e.Profile[members[0]:][:len(members)], e.Payoffs[members[0]:][:len(members)]
		tail := len(own) - 1 // from here on the strategies do not rise
		for tail > 0 && own[tail-1] >= own[tail] {
			tail--
		}
		slices.Reverse(own[tail:])
		slices.Reverse(payoffs[tail:])
		if last := tail - 1; last >= 0 {
			next := tail + slices.IndexFunc(own[tail:], func(s int) bool { return s > own[last] })
			own[last], own[next], payoffs[last], payoffs[next] = own[next], own[last], payoffs[next], payoffs[last]
			return true
		}
	}
	return false
}
