// Package solve answers questions about the equilibria of a game. It chooses an [Engine],
// schedules its tasks over shards and checkpoints, and collects what is proved in an [Answer].
package solve

import (
	"context"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/checkpoint"
)

// An Engine finds the equilibria of one game by one method. It divides the work into tasks,
// keeps what they find, and counts each proved equilibrium in its [setting]'s progress.
//
// Unless a method says otherwise, it returns soon after ctx ends, and its only error is an
// internal one. Store may be called while another method runs.
type Engine interface {
	// Tasks returns the number of tasks, which depends on the game and the number of shards alone.
	Tasks() int
	// Hopeless reports whether the tasks would take many hours, if the payoffs are like random
	// ones once dominated strategies are gone. It reports false if ctx ends first.
	Hopeless(ctx context.Context) bool

	// FindQuickly looks where equilibria are quickest to find, and finishes no task. It
	// counts them in an order that does not depend on the number of workers.
	FindQuickly(ctx context.Context) error
	// Run carries out the listed tasks, and calls done with each whose findings are all kept.
	Run(ctx context.Context, tasks []int, done func(task int)) error

	// Store adds the findings to a record.
	Store(r *checkpoint.Record)
	// Restore proves the findings of a record again and keeps them, or says why it cannot.
	Restore(ctx context.Context, r *checkpoint.Record) error
	// CountFindings counts what was kept before the search began.
	CountFindings(ctx context.Context)

	// Describe turns the findings into the lists of an answer, whose Ending says how the search
	// ended. It clears Complete if it leaves something open. If ctx ends it still lists what
	// is proved, and may return the error of ctx.
	Describe(ctx context.Context, a *Answer) error
}

// A setting is what an engine works with. The options change only between its calls.
type setting struct {
	game     *game.Game
	opts     Options
	progress *progressTracker
}

// newEngine prepares the engine that suits the game. The error is that of ctx.
func newEngine(ctx context.Context, s *setting) (Engine, error) {
	if s.game.NumPlayers() == 2 {
		return newPairEngine(s), nil
	}
	return newSupportEngine(ctx, s)
}
