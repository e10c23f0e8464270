package solve

import (
	"context"
	"errors"

	"github.com/exnash/exnash/internal/form"
)

// solvePure finds the pure equilibria.
func solvePure(context.Context, form.Game, Options, *progressTracker) (*Answer, error) {
	return nil, errors.ErrUnsupported
}
