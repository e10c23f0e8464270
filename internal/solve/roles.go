package solve

import (
	"context"
	"errors"

	"github.com/exnash/exnash/headcount"
)

// solveRoles finds the symmetric equilibria of a game given by head counts.
func solveRoles(context.Context, *headcount.Game, Options, *progressTracker) (*Answer, error) {
	return nil, errors.ErrUnsupported
}
