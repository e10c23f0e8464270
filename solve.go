package exnash

import (
	"context"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/solve"
)

// Solve finds the Nash equilibria of g. If [Result.Complete] is set, it has
// proved that there are no others.
//
// If ctx ends first, or memory runs short, Solve soon returns what it had proved and no error;
// [Result.Ending] says so. The work grows exponentially with the number of
// strategies: see [Hopeless].
func Solve(ctx context.Context, g *game.Game, opts Options) (*Result, error) {
	return newResult(solve.Solve(ctx, g, opts.internal()))
}

// Hopeless reports whether a full search of g is likely to take many hours or
// more. [Options.StopAfter] can still find some equilibria of such a game.
func Hopeless(ctx context.Context, g *game.Game) bool { return solve.Hopeless(ctx, g) }

// ErrNotIPIE is wrapped in the error with which [Solve] refuses to use the
// [Paper] method on a game that is not IPIE.
var ErrNotIPIE = solve.ErrNotIPIE
