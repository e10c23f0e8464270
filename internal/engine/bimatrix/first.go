package bimatrix

import (
	"context"

	"github.com/exnash/exnash/game"
)

// First returns one extreme equilibrium of a two-player game, always the same,
// by the method of Lemke and Howson with the lexicographic rule, or by linear
// programming if the game has a constant sum. The only error is that of ctx.
func First(ctx context.Context, g *game.Game) (Pair, error) {
	constantSum := isConstantSum(g)
	n, err := newRoot(ctx, g, constantSum)
	if err != nil {
		return Pair{}, err
	}
	if !constantSum {
		n.lemkeHowson(ctx)
	}
	if err := ctx.Err(); err != nil {
		return Pair{}, err
	}
	return n.pair(mixedStrategy(&n[0]), mixedStrategy(&n[1])), nil
}

// shortPath is the number of pivots up to which lemkeHowson tries every label. It is a
// guess: random games of up to 100x100 usually have a shorter path. BenchmarkFirst shows
// its effect. It also decides which equilibrium [First] returns.
const shortPath = 128

// lemkeHowson moves the whole polytopes from 0 to an equilibrium.
//
// Each label starts a path to one, and their lengths differ widely, so it tries
// many under a limit on pivots that doubles, and fewer as the limit grows.
func (n *node) lemkeHowson(ctx context.Context) {
	var root node
	root.set(n)
	// With the lexicographic rule every path is finite, so some limit suffices.
	for limit := 2; ; limit *= 2 {
		for label := 0; label < n[0].Variables(); label += max(1, limit/shortPath) {
			if n.followPath(ctx, label, limit) || ctx.Err() != nil {
				return
			}
			n.set(&root)
		}
	}
}

// followPath leaves the vertices 0 by giving up one label, and reports whether
// it regained that label within the limit.
func (n *node) followPath(ctx context.Context, missing, limit int) bool {
	starts := [2][]int{n[0].Basis(), n[1].Basis()}
	for label, side := missing, n.owner(missing); limit > 0 && ctx.Err() == nil; limit, side = limit-1, 1-side {
		if label = n[side].Enter(ctx, label, starts[side]); label == missing {
			return true
		}
	}
	return false
}
