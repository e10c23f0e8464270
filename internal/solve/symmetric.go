package solve

import (
	"context"
	"errors"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/form"
)

// solveSymmetric finds the equilibria in which the players of each role play alike.
func solveSymmetric(ctx context.Context, g form.Game, opts Options, progress *progressTracker) (*Answer, error) {
	if counted, ok := g.(*headcount.Game); ok {
		return solveRoles(ctx, counted, opts, progress)
	}
	return nil, errors.ErrUnsupported
}
