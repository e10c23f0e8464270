package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/alike"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
	"github.com/exnash/exnash/internal/tensor"
)

// [Near] tries at most nearSupports supports, and allows nearEffort
// operations of exact algebra for all of them and a quarter of that for each.
const nearSupports, nearEffort = 4096, 400_000_000

// ErrUndecided is wrapped in the error with which [Verify] or [Near] gives up on a question
// that needs too much exact algebra.
var ErrUndecided = errors.New("undecided")

// Verify reports exactly what each player can gain by leaving a profile.
func Verify(ctx context.Context, g form.Game, profile [][]algebraic.Number) (*regret.Report, error) {
	if form.IsNil(g) {
		return nil, errors.New("there is no game to verify a profile of")
	}
	r, err := regret.Of(ctx, g, solution.MapRows(profile, func(x algebraic.Number) qbar.Real { return qbar.Real(x) }))
	if errors.Is(err, regret.ErrTooHard) || errors.Is(err, budget.ErrSpent) {
		err = fmt.Errorf("%w: %w", ErrUndecided, err)
	}
	return r, err
}

// KindsOf returns those of an equilibrium, or nil if the game is no tree.
func KindsOf(ctx context.Context, g form.Game, p *solution.Point) (*regret.Kinds, error) {
	if _, ok := g.(*form.Tree); !ok {
		return nil, nil
	}
	r, err := Verify(ctx, g, solution.MapRows(p.Probabilities, func(x qbar.Real) algebraic.Number { return algebraic.Number(x) }))
	if err != nil {
		return nil, err
	}
	return r.Kinds, nil
}

// Near returns a proved equilibrium whose every probability is within radius of the
// centre's, or nil if it has proved that there is none.
func Near(ctx context.Context, g form.Game, centre [][]*big.Rat, radius *big.Rat, opts Options) (*solution.Point, error) {
	if form.IsNil(g) || radius == nil || radius.Sign() < 0 || slices.Contains(slices.Concat(centre...), nil) {
		return nil, errors.New("a game, a number for each strategy and a radius that is not negative are needed")
	}
	if err := errors.Join(opts.check(), regret.CheckShape(g, centre)); err != nil {
		return nil, err
	}
	ctx, release := opts.Limit(ctx)
	defer release()
	if t, isTree := g.(*form.Tree); isTree {
		return nearInTree(ctx, t, centre, radius, opts)
	}
	n := neighbourhood{game: g, maxDegree: opts.maxDegree(), centre: centre, radius: radius, meter: budget.New(ctx, nearEffort)}
	var err error
	switch g := g.(type) {
	case *game.Game:
		n.table, err = tensor.NewTable(ctx, g)
	case *headcount.Game:
		n.counts, err = alike.NewTable(ctx, g)
	}
	if err != nil {
		return nil, err
	}
	var undecided error
	tried := 0
	for support := range regret.Supports(g, centre, radius) {
		if tried++; tried > nearSupports {
			return nil, fmt.Errorf("%w: more than %d supports are that near", ErrUndecided, nearSupports)
		}
		switch p, err := n.on(ctx, support); {
		case errors.Is(err, budget.ErrSpent):
			undecided = fmt.Errorf("%w: exact algebra reached its work limit", ErrUndecided)
		case err != nil:
			return nil, err
		case p != nil:
			return solution.LimitDegree([]*solution.Point{p}, n.maxDegree)[0], nil
		}
	}
	return nil, undecided
}

// A neighbourhood is the box in which [Near] looks.
type neighbourhood struct {
	game      form.Game
	maxDegree int
	centre    [][]*big.Rat
	radius    *big.Rat
	meter     *budget.Meter
	// The payoffs are in one of these, by the form of the game.
	table  *tensor.Table
	counts *alike.Table
}

// on returns an equilibrium in the box with exactly this support, if there is
// one. Newton's method settles a regular root, and exact algebra the rest.
func (n neighbourhood) on(ctx context.Context, support game.Support) (*solution.Point, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if n.counts != nil {
		return n.onRoles(ctx, support)
	}
	sys := system.New(n.game, support)
	if root, alone := n.regularRoot(sys); root != nil {
		switch standing := root.Settle(); {
		case standing == newton.Rejected && alone:
			return nil, nil
		case standing == newton.Strict:
			inside, err := n.holds(ctx, lazyPoint(n.table.Game, root))
			if err != nil || !inside && alone {
				return nil, err
			}
			if inside {
				points, err := identify(ctx, n.table.Game, []*newton.Root{root}, n.maxDegree)
				return points[0], err
			}
		}
	}
	return degenerate.Within(n.meter.Share(nearEffort/4), sys, n.centre, n.radius)
}

// onRoles is [neighbourhood.on] for head counts. Subdivision finds the regular roots.
func (n neighbourhood) onRoles(ctx context.Context, support game.Support) (*solution.Point, error) {
	found := n.counts.Near(ctx, support, n.centre, n.radius)
	for k, p := range found.Points {
		if inside, err := n.holds(ctx, p); err != nil {
			return nil, err
		} else if inside {
			points, err := found.Part(k, k+1).Identify(ctx, n.maxDegree)
			return points[0], err
		}
	}
	if err := ctx.Err(); err != nil || !found.Hard {
		return nil, err
	}
	return degenerate.Within(n.meter.Share(nearEffort/4), system.New(n.game, support), n.centre, n.radius)
}

// regularRoot returns the root that Newton's method proves from the centre, if
// any, and whether it is proved that the box holds no other.
func (n neighbourhood) regularRoot(sys *system.System) (root *newton.Root, alone bool) {
	if len(sys.Vars) == 0 {
		return nil, false
	}
	const bits = 64
	x, box := make([]float64, len(sys.Vars)), make([]interval.Real, len(sys.Vars))
	for k, v := range sys.Vars {
		c := n.centre[v.Player][v.Strategy]
		x[k], _ = c.Float64()
		box[k] = interval.FromRat(c, bits).Widen(interval.FromRat(n.radius, bits), bits)
	}
	var block tensor.Block
	var prover newton.Prover
	if block.Load(n.table, sys.Support); !prover.Approach(&block, x, 1) {
		return nil, false
	}
	ball := prover.Prove(&block, x)
	if ball == nil {
		return nil, false
	}
	root = newton.NewRoot(&block, ball)
	return root, root.Isolates(box)
}

// holds reports whether a point lies in the box.
func (n neighbourhood) holds(ctx context.Context, p *solution.Point) (bool, error) {
	for i, own := range p.Probabilities {
		for s, x := range own {
			low, errLow := x.Cmp(ctx, qbar.FromRat(new(big.Rat).Sub(n.centre[i][s], n.radius)))
			high, errHigh := x.Cmp(ctx, qbar.FromRat(new(big.Rat).Add(n.centre[i][s], n.radius)))
			if err := errors.Join(errLow, errHigh); err != nil || low < 0 || high > 0 {
				return false, err
			}
		}
	}
	return true, nil
}
