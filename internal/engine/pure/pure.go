// Package pure finds the equilibria in which nobody mixes.
//
// Fix what the others play. A player's strategies are then a line of the table. One pass over
// it finds the best payoff, and another marks the profiles at which the player gets less, and
// those at which the best payoff is tied. Each payoff is on one line, so the work is linear in
// the table. The equilibria are the profiles at which nobody gets less. Comparisons are exact,
// so an empty list proves that there is none. A tree has a search of its own, [OfTree].
package pure

import (
	"context"

	"github.com/exnash/exnash/game"
)

// An Equilibrium is a pure profile from which nobody gains by deviating. A search reuses
// its slices.
type Equilibrium struct {
	Profile []int        // by player
	Payoffs []game.Value // by player
	Strict  bool         // whoever deviates loses
}

// A reply says how good a strategy is against what the others play. That of a profile is
// the greatest of its players'.
type reply uint8

const (
	onlyBest reply = iota
	tiedBest
	worse
)

// checkEvery is the number of steps between two looks at the context. It is a guess.
const checkEvery = 1024

// A judge compares the strategies on lines.
type judge struct {
	line  []game.Value
	steps int
}

// step counts one step, and now and then returns the error of ctx.
func (j *judge) step(ctx context.Context) error {
	if j.steps++; j.steps%checkEvery != 1 {
		return nil
	}
	return ctx.Err()
}

// mark raises replies[s*stride] to the reply that strategy s is on the judge's line.
func (j *judge) mark(ctx context.Context, replies []reply, stride int) error {
	first, best := 0, onlyBest
	for s := 1; s < len(j.line); s++ {
		if err := j.step(ctx); err != nil {
			return err
		}
		switch j.line[s].Cmp(j.line[first]) {
		case +1:
			first, best = s, onlyBest
		case 0:
			best = tiedBest
		default:
			replies[s*stride] = worse
		}
	}
	// Those before the first best strategy are worse, and the worse ones after it are marked.
	for s := range j.line {
		if s < first {
			replies[s*stride] = worse
		} else {
			replies[s*stride] = max(replies[s*stride], best)
		}
	}
	return nil
}

// InTable yields the pure equilibria as in a dictionary, until yield returns false or ctx
// ends, whose error it then returns. Now and then it reports how much of the work is done.
func InTable(ctx context.Context, g *game.Game, progress func(done, total int), yield func(Equilibrium) bool) error {
	var j judge
	shape, replies := g.Shape(), make([]reply, g.NumProfiles())
	total := len(shape) + 1
	for i, size := range shape {
		progress(i, total)
		j.line = make([]game.Value, size)
		stride := g.Stride(i)
		for block := 0; block < len(replies); block += size * stride {
			for start := block; start < block+stride; start++ {
				for s := range j.line {
					j.line[s] = g.Value(i, start+s*stride)
				}
				if err := j.mark(ctx, replies[start:], stride); err != nil {
					return err
				}
			}
		}
	}
	progress(len(shape), total)
	e, index := Equilibrium{Profile: make([]int, len(shape)), Payoffs: make([]game.Value, len(shape))}, 0
	for range replies {
		if err := j.step(ctx); err != nil {
			return err
		}
		if replies[index] != worse {
			for i := range shape {
				e.Payoffs[i] = g.Value(i, index)
			}
			if e.Strict = replies[index] == onlyBest; !yield(e) {
				return nil
			}
		}
		for i := len(shape) - 1; i >= 0; i-- {
			if e.Profile[i]++; e.Profile[i] < shape[i] {
				index += g.Stride(i)
				break
			}
			e.Profile[i], index = 0, index-(shape[i]-1)*g.Stride(i)
		}
	}
	progress(total, total)
	return nil
}
