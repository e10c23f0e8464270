package alike

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/engine/bimatrix"
	"github.com/exnash/exnash/internal/solution"
)

// A Plan divides the search of a game into independent tasks. Any number of goroutines may use it.
type Plan interface {
	Tasks() int
	// Hopeless reports whether the tasks would take many hours, if the payoffs are like random
	// ones once dominated strategies are gone.
	Hopeless() bool
	// Run calls found once for each support of a task that may hold an equilibrium. The only
	// error is that of ctx; what was found until then is right, but may not be all.
	Run(ctx context.Context, task int, found func(Finding)) error
}

// NewPlan plans the search of a game. The only error is that of ctx.
func NewPlan(ctx context.Context, g *headcount.Game) (Plan, error) {
	if _, roles := g.Individuals(); len(roles) == 2 {
		// One role's table has twice its payoffs, and may be too large.
		if table, err := g.Expand(); err == nil {
			supports, err := bimatrix.NewSupportPlan(ctx, table, roles[1] == 0)
			return pairPlan{supports, g}, err
		}
	}
	t, err := NewTable(ctx, g)
	if err != nil {
		return nil, err
	}
	root, _ := t.root().reduce(ctx) // by Nash's theorem, that fails only if ctx ends
	return treePlan{root, min(root.allowed.Size()-root.played.Size(), maxLevels)}, ctx.Err()
}

// A pairPlan is the [Plan] for two players, whose equations are linear.
type pairPlan struct {
	*bimatrix.SupportPlan
	game *headcount.Game
}

// Hopeless goes by the undominated strategies of the player who has fewer. Each further one
// nearly doubles the time, or adds half if the two play alike. The limits are guesses from that.
func (p pairPlan) Hopeless() bool {
	open := p.Open()
	return slices.Min(open) > 56 || len(open) == 2 && slices.Min(open) > 40
}

func (p pairPlan) Run(ctx context.Context, task int, found func(Finding)) error {
	return p.SupportPlan.Run(ctx, task, func(c bimatrix.Cell) {
		if c.IsPoint {
			found(rationalFinding(p.game, c.Centre))
			return
		}
		// No payoff exceeds the best, so one that reaches it inside a convex set does so throughout.
		replies := make(game.Support, len(c.Centre))
		for role := range replies {
			values := p.game.StrategyValues(role, c.Centre)
			best := slices.MaxFunc(values, (*big.Rat).Cmp)
			for s, value := range values {
				if value.Cmp(best) == 0 {
					replies[role] = append(replies[role], s)
				}
			}
		}
		found(Finding{Support: game.SupportOf(c.Centre), Hard: true, Replies: replies})
	})
}

func rationalFinding(g *headcount.Game, mixed [][]*big.Rat) Finding {
	p := solution.FromRats(g, mixed)
	return Finding{Support: p.Support, Points: []*solution.Point{p}}
}

// A treePlan is the [Plan] of the package comment. The bits of a task's number choose its way
// through the first branchings.
type treePlan struct {
	root   node
	levels int
}

// maxLevels is a guess at how many tasks keep all cores busy.
const maxLevels = 8

func (p treePlan) Tasks() int { return 1 << p.levels }

// hopelessEffort takes many hours. The time of BenchmarkSearch on random games is roughly in
// proportion to the supports times the square of the head counts.
const hopelessEffort = 1e13

func (p treePlan) Hopeless() bool {
	counts := float64(bernstein.Grid{Sizes: p.root.allowed.Sizes(), Degrees: p.root.players}.Len(1 << 30))
	return math.Ldexp(counts*counts, p.root.allowed.Size()-p.root.played.Size()) > hopelessEffort
}

func (p treePlan) Run(ctx context.Context, task int, found func(Finding)) error {
	n, ok := p.root, true
	for level := 0; level < p.levels && ok; level++ {
		role, strategy, open := n.open()
		switch choices := task >> level; {
		case !open:
			ok = choices == 0 // a leaf above the tasks' level goes to the first task below it
		case choices&1 == 1:
			n, ok = n.play(role, strategy).reduce(ctx)
		default:
			n, ok = n.forbid(role, strategy).reduce(ctx)
		}
	}
	if ok {
		n.explore(ctx, new(relaxation), found)
	}
	return ctx.Err()
}

// explore reports the supports of a reduced node. Each call settles a strategy.
func (n node) explore(ctx context.Context, r *relaxation, found func(Finding)) {
	role, strategy, open := n.open()
	if !open {
		if f := n.leaf(ctx, r); f.Hard && ctx.Err() == nil || len(f.Points) > 0 {
			found(f)
		}
		return
	}
	if n.isEmpty(r) {
		return
	}
	if child, ok := n.forbid(role, strategy).reduce(ctx); ok {
		child.explore(ctx, r, found)
	}
	if child, ok := n.play(role, strategy).reduce(ctx); ok {
		child.explore(ctx, r, found)
	}
}

// leaf searches the one support of a reduced node. A panic costs that support alone.
func (n node) leaf(ctx context.Context, r *relaxation) (f Finding) {
	if err := parallel.Protect(func() error {
		if n.allowed.Size() > len(n.allowed) {
			f = n.subdivide(budget.New(ctx, workLimit), r, nil)
			return nil
		}
		// No strategy is dominated at the only head count, so each is a best reply.
		mixed := make([][]*big.Rat, len(n.allowed))
		for role, own := range n.allowed {
			mixed[role] = slices.Repeat([]*big.Rat{new(big.Rat)}, len(n.full[role]))
			mixed[role][own[0]] = big.NewRat(1, 1)
		}
		f = rationalFinding(n.game, mixed)
		return nil
	}); err != nil {
		return Finding{Support: n.allowed, Hard: true, Failure: err}
	}
	return f
}
