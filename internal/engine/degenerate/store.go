package degenerate

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// storeVersion names the layout of a [storedOutcome], the types in it included. What is stored in
// another is decided again, so a change needs only a new number.
const storeVersion = 2

// A storedOutcome is what exact algebra found, before it is written as equilibria.
type storedOutcome struct {
	Version int
	Points  []semialg.Point  `json:",omitempty"`
	Pieces  []*semialg.Piece `json:",omitempty"`
	// Exchanges, unless nil, says that each point stands for all its images.
	Exchanges *Exchanges `json:",omitempty"`
	// Closed has for each piece its weakened region, or nil.
	Closed []*semialg.Region `json:",omitempty"`
	// Undecided is the reason of an [UndecidedError].
	Undecided string `json:",omitempty"`
}

// Store returns as text an outcome, or nothing if there was another error than an [*UndecidedError].
func Store(o *Outcome, err error) string {
	var stored storedOutcome
	if undecided, ok := errors.AsType[*UndecidedError](err); ok {
		stored.Undecided = undecided.Reason
	} else if err == nil {
		stored = o.found
	} else {
		return ""
	}
	stored.Version = storeVersion
	text, _ := json.Marshal(stored) // after an error it is empty
	return string(text)
}

// ErrNotStored says that a text is not what [Store] gives for a support in this version.
var ErrNotStored = errors.New("the stored result of exact algebra cannot be used")

// Restore returns what [DecideUpTo] would, from what [Store] gave. Each point and each sample is
// proved again to be an equilibrium. The rest is taken on trust.
func Restore(ctx context.Context, g form.Game, support game.Support, maxDegree int, text string) (o *Outcome, err error) {
	var stored storedOutcome
	err = parallel.Protect(func() error {
		if err := json.Unmarshal([]byte(text), &stored); err != nil || stored.Version != storeVersion {
			return ErrNotStored
		}
		if len(stored.Points)+len(stored.Pieces) == 0 {
			o = &Outcome{found: stored}
			return nil
		}
		if table, ok := g.(*game.Game); stored.Exchanges != nil && (!ok || !stored.Exchanges.areSymmetries(ctx, table, support)) {
			return ErrNotStored
		}
		sys := system.New(g, support)
		constraints := sys.Equilibria().Constraints
		for _, wall := range sys.Domain().Walls(len(sys.Vars)) {
			constraints = append(constraints, semialg.Constraint{Poly: wall, Signs: semialg.Positive})
		}
		for _, x := range slices.Concat(stored.Points, solution.Map(stored.Pieces, func(p *semialg.Piece) semialg.Point { return p.Sample })) {
			if ok, err := x.Meets(ctx, constraints); !ok || err != nil {
				return ErrNotStored
			}
		}
		o, err = newOutcome(ctx, sys, stored, max(maxDegree, CheapDegree))
		return err
	})
	switch {
	case err != nil:
		return nil, cmp.Or(ctx.Err(), ErrNotStored)
	case stored.Undecided != "":
		return nil, &UndecidedError{stored.Undecided}
	}
	return o, nil
}
