package bimatrix

import (
	"context"
	"math/big"
	"sync"

	"github.com/exnash/exnash/game"
)

// A Pair is an extreme equilibrium: the mixed strategies of players 0 and 1.
// Pairs may share memory, so callers must not change them.
type Pair struct {
	X, Y []*big.Rat
}

// A Plan divides the search for a game's extreme equilibria into independent
// tasks. It depends on the game alone, and any number of goroutines may use it.
type Plan struct {
	game        *game.Game
	constantSum bool
	// The bits of a task's number choose its branch at the first levels branchings.
	levels int

	mu   sync.Mutex
	root *node // made by the first task
}

// maxLevels is a limit that keeps the tasks few enough to list in a checkpoint.
const maxLevels = 12

// NewPlan plans the search of a two-player game.
func NewPlan(g *game.Game) *Plan {
	p := &Plan{game: g, constantSum: isConstantSum(g)}
	if !p.constantSum {
		// The search of a random game has about as many nodes as the square root
		// of the number of balanced supports, over 32. Each task retraces its way
		// from the root, so it should have some 30 nodes of its own. Stored tasks
		// depend on this estimate, so it cannot be tuned any more.
		m, n := int64(g.NumStrategies(0)), int64(g.NumStrategies(1))
		supports := new(big.Int).Binomial(m+n, min(m, n))
		p.levels = min(max(0, supports.BitLen()/2-10), maxLevels)
	}
	return p
}

// Tasks returns the number of tasks.
func (p *Plan) Tasks() int { return 1 << p.levels }

// Run calls found for each extreme equilibrium of one task, counted from 0.
// Every extreme equilibrium belongs to exactly one task. The only error is that
// of ctx; what was found until then is right, but may not be all.
func (p *Plan) Run(ctx context.Context, task int, found func(Pair)) error {
	root, err := p.prepare(ctx)
	if err != nil {
		return err
	}
	s := search{found: found}
	s.node(0).set(root)
	s.explore(ctx, 0, taskPath{task, p.levels})
	return ctx.Err()
}

// prepare returns faces that hold all equilibria.
func (p *Plan) prepare(ctx context.Context) (*node, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.root != nil || ctx.Err() != nil {
		return p.root, ctx.Err()
	}
	root, err := newRoot(ctx, p.game, p.constantSum)
	if err == nil && !p.constantSum {
		root.removeDominated(ctx)
		err = ctx.Err()
	}
	if err == nil {
		p.root = root
	}
	return p.root, err
}
