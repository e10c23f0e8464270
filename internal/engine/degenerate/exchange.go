package degenerate

import (
	"cmp"
	"context"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/relabel"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
	"github.com/exnash/exnash/internal/system"
)

// Exchanges are the symmetries that permute players within classes.
type Exchanges struct {
	// Classes lists the players of each, rising. They mix the same two strategies.
	Classes [][]int
	// KeepPayoffs says that the payoffs go with the players, and not just the incentives.
	KeepPayoffs bool
}

// Outcome is [DecideUpTo] for a support whose equilibria are known to be the images of some
// points. No point may be an image of another. In each, the members of a class who have the same
// probability, a block, must follow one another.
func (e *Exchanges) Outcome(ctx context.Context, g *game.Game, support game.Support, points []semialg.Point, maxDegree int) (*Outcome, error) {
	if len(points) == 0 {
		return &Outcome{}, nil
	}
	return newOutcome(ctx, system.New(g, support), storedOutcome{Points: points, Exchanges: e}, max(maxDegree, CheapDegree))
}

// areSymmetries reports whether the exchanges are proved to be symmetries of a table that keep the support.
func (e *Exchanges) areSymmetries(ctx context.Context, g *game.Game, support game.Support) bool {
	roles, err := symmetry.FindRoles(ctx, g)
	if err != nil || e.KeepPayoffs && !roles.KeepPayoffs() {
		return false
	}
	role := roles.Map().Players
	return !slices.ContainsFunc(e.Classes, func(class []int) bool {
		return slices.ContainsFunc(class, func(i int) bool { return role[i] != role[class[0]] || !slices.Equal(support[i], support[class[0]]) })
	})
}

// maxExchanged is a limit on the equilibria that exchanges make on one support, sized for memory.
const maxExchanged = 500_000

// images returns the other images of the equilibrium p at x. If they are more than room, the
// error is an [*UndecidedError].
func (e *Exchanges) images(ctx context.Context, sys *system.System, x semialg.Point, p *solution.Point, room int) ([]*solution.Point, error) {
	n := len(sys.Vars)
	first := perm.Identity(len(sys.Support)) // the first player of each one's block
	for _, class := range e.Classes {
		vars := solution.Map(class, sys.First)
		for k := 1; k < len(vars); k++ {
			if sign, err := x.Sign(ctx, mpoly.Var(n, vars[k]).Sub(mpoly.Var(n, vars[k-1]))); err != nil {
				return nil, err
			} else if sign == 0 {
				first[class[k]] = first[class[k-1]]
			}
		}
	}
	strategies := solution.Map(sys.Game.Shape(), func(size int) []int { return perm.Identity(size) })
	var images []*solution.Point
	for order := slices.Clone(first); slices.ContainsFunc(e.Classes, func(class []int) bool { return nextOrder(order, class) }); {
		if len(images) >= room {
			return nil, &UndecidedError{"it has too many equilibria to be listed"}
		}
		players, used := make([]int, len(order)), make([]bool, len(order))
		for i, b := range order {
			for players[i] = b; used[players[i]] || first[players[i]] != b; {
				players[i]++
			}
			used[players[i]] = true
		}
		image, err := relabel.New(sys.Game, sys.Game, symmetry.Map{Players: players, Strategies: strategies}, e.KeepPayoffs).Point(ctx, p)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		images = append(images, image)
	}
	return images, nil
}

// nextOrder puts the values at some places in their next order, as in a dictionary. After the
// last it returns to the first, and reports false.
func nextOrder(values, places []int) bool {
	own := solution.Map(places, func(i int) int { return values[i] })
	k := len(own) - 2
	for k >= 0 && own[k] >= own[k+1] {
		k--
	}
	tail := own[k+1:]
	if slices.Reverse(tail); k >= 0 {
		j := slices.IndexFunc(tail, func(x int) bool { return x > own[k] })
		own[k], tail[j] = tail[j], own[k]
	}
	for j, i := range places {
		values[i] = own[j]
	}
	return k >= 0
}
