package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/memory"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
)

// An Answer holds what is proved about a game's equilibria. The fields mean what those of
// exnash.Result do.
type Answer struct {
	// Game is the one whose profiles are listed. That is the table if head counts were expanded.
	Game form.Game
	Only Only
	// Roles lists the players of each role of a table, under [OnlySymmetric] or with Symmetry.
	Roles [][]int
	// Symmetry is nil unless the lists hold one entry for each set of symmetric copies.
	Symmetry *Symmetry
	Complete bool
	Finite   solution.Verdict
	Ending   Ending
	Searched float64

	Equilibria []*solution.Point
	Families   []*degenerate.Family
	Components []solution.Component
	Undecided  []solution.Undecided
	// A tree has its families in TreeFamilies, and its entries grouped in Outcomes.
	TreeFamilies []solution.Family[qbar.Real]
	Outcomes     []solution.Outcome

	Part          *checkpoint.Part
	MissingShards []int
	Steps         solution.Steps
}

// A Symmetry is the group under which the images of an answer's entries are the full answer.
type Symmetry struct {
	Order      *solution.Count `json:"order"`
	Generators []symmetry.Map  `json:"generators"`
	// Partial says that the game may have more symmetries than these.
	Partial bool `json:"partial,omitempty"`
}

// LeaveOpen notes that the equilibria on a support may not all be listed.
func (a *Answer) LeaveOpen(support game.Support, reason string) {
	a.Undecided, a.Complete = append(slices.Clip(a.Undecided), solution.Undecided{Support: support, Reason: reason}), false
}

// checkIndices applies the index theorem to an answer that lists all equilibria of a game.
func (a *Answer) checkIndices() error {
	sum, one := new(big.Int), big.NewInt(1)
	for _, e := range a.Equilibria {
		if e.Index == 0 || a.Symmetry != nil && e.Copies == nil {
			return nil
		}
		sum.Add(sum, new(big.Int).Mul(big.NewInt(int64(e.Index)), cmp.Or(e.Copies.Int(), one)))
	}
	if a.Finite == solution.Proved && a.Complete && sum.Cmp(one) != 0 {
		return fmt.Errorf("internal error: the indices of %d regular equilibria sum to %d, not to 1; please report this game", len(a.Equilibria), sum)
	}
	return nil
}

// An Ending says why a computation stopped.
type Ending int

// The endings, which package exnash explains.
const (
	Finished Ending = iota
	EnoughFound
	ShardFinished
	ShardsMissing
	TimedOut
	Interrupted
	OutOfMemory
)

// EndingOf says why a context has ended.
func EndingOf(ctx context.Context) Ending {
	switch {
	case errors.Is(context.Cause(ctx), memory.ErrLimit):
		return OutOfMemory
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return TimedOut
	}
	return Interrupted
}

// Stopped reports whether a limit or a cancellation cut the computation short.
func (e Ending) Stopped() bool { return e == TimedOut || e == Interrupted || e == OutOfMemory }

// noteStop returns err, unless it only says that ctx has ended. Then it sets the ending.
func (e *Ending) noteStop(ctx context.Context, err error) error {
	if endedBy(ctx, err) {
		*e, err = EndingOf(ctx), nil
	}
	return err
}

// endedBy reports whether err only says that ctx has ended.
func endedBy(ctx context.Context, err error) bool {
	return ctx.Err() != nil && errors.Is(err, ctx.Err())
}
