package mixers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
	"github.com/exnash/exnash/internal/system"
)

// Limits on the supports that are tried. They are guesses at where the general methods are as quick.
const (
	minMixers, maxClasses = 5, 3
	// maxFurtherBlocks is for the blocks outside the class that may have most. Beyond it the
	// partitions are many, and the method waits for the search to fail.
	maxFurtherBlocks = 2
)

// workLimit is the number of operations allowed for a support with so many mixers. It grows as
// the cost of the search does, so that a try that fails adds little to that.
func workLimit(mixers int) int64 { return 2000 << (2 * min(mixers, 9)) }

// A Decider serves one game. Any number of goroutines may use it. The nil Decider decides nothing.
type Decider struct {
	game         *game.Game
	roles        [][]int
	keepsPayoffs bool
	// attempts holds an *attempt for each support that has classes.
	attempts sync.Map
}

// An attempt is what the method made of a support.
type attempt struct {
	sync.Mutex
	done bool
	// exchanges is nil if it failed.
	exchanges *degenerate.Exchanges
	points    []semialg.Point
}

// New returns the decider of a game with these roles.
func New(g *game.Game, roles *symmetry.Roles) *Decider {
	return &Decider{game: g, roles: roles.Members, keepsPayoffs: roles.KeepPayoffs()}
}

// Decides reports whether the method finds all equilibria of a support, where it promises to be
// quicker than a search. That depends on the game and the support alone, unless ctx ends.
func (d *Decider) Decides(ctx context.Context, support game.Support) bool {
	classes := d.classes(support)
	blocks, most := 0, 0
	for _, c := range classes {
		blocks, most = blocks+c.maxBlocks, max(most, c.maxBlocks)
	}
	if blocks-most > maxFurtherBlocks {
		return false
	}
	a, _ := d.try(ctx, support, classes)
	return a != nil
}

// Outcome is [degenerate.DecideUpTo] for the supports that the method decides, and nil for others.
func (d *Decider) Outcome(ctx context.Context, support game.Support, maxDegree int) (*degenerate.Outcome, error) {
	a, err := d.try(ctx, support, d.classes(support))
	if a == nil {
		return nil, err
	}
	return a.exchanges.Outcome(ctx, d.game, support, a.points, maxDegree)
}

// classes returns those of a support, or nil if it is not to be tried.
func (d *Decider) classes(support game.Support) []class {
	if d == nil || support.Size()-len(support) < minMixers {
		return nil
	}
	return findClasses(d.game, d.roles, support)
}

// try returns the attempt at a support if that succeeds. It makes it once, unless ctx cuts it short.
func (d *Decider) try(ctx context.Context, support game.Support, classes []class) (*attempt, error) {
	if classes == nil {
		return nil, nil
	}
	known, _ := d.attempts.LoadOrStore(fmt.Sprint(support), new(attempt))
	a := known.(*attempt)
	a.Lock()
	defer a.Unlock()
	if !a.done {
		points, finite, err := solveByBlocks(budget.New(ctx, workLimit(support.Size()-len(support))), system.New(d.game, support), classes)
		if errors.Is(err, budget.ErrSpent) {
			err = nil
		}
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		if a.done = true; finite {
			a.points = points
			a.exchanges = &degenerate.Exchanges{Classes: solution.Map(classes, func(c class) []int { return c.players }), KeepPayoffs: d.keepsPayoffs}
		}
	}
	if a.exchanges == nil {
		return nil, nil
	}
	return a, nil
}
