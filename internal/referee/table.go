package referee

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// A table is the reduced normal form of a tree.
type table struct {
	*game.Game
	tree *tree.Game
	// plans holds the moves of each player's strategies.
	plans [][][]tree.Move
}

func newTable(ctx context.Context, g *tree.Game) (t table, err error) {
	t = table{tree: g, plans: make([][][]tree.Move, g.NumPlayers())}
	for i := range t.plans {
		if t.plans[i], err = g.Strategies(ctx, i); err != nil {
			return t, err
		}
	}
	t.Game, err = g.NormalForm(ctx)
	return t, err
}

// isSmall reports whether the table is soon solved, for all its ties. The limits are guesses.
func (t table) isSmall() bool {
	return t.NumProfiles() <= 18 || len(t.plans) == 2 && slices.Max(t.Shape()) <= 10
}

// equilibria returns those that an answer for the table lists, and members of its continua.
func (t table) equilibria(ctx context.Context, r *rand.Rand, a *solve.Answer) (all []gametest.Behaviour) {
	for _, p := range a.Equilibria {
		all = append(all, t.behaviour(floats(p.Probabilities)))
	}
	for _, f := range a.Families {
		if p, err := f.Draw(ctx, r.Uint64()); err == nil {
			all = append(all, t.behaviour(floats(p.Probabilities)))
		}
	}
	for _, c := range a.Components {
		for _, subset := range c.Subsets {
			var corners [][][]float64
			for _, k := range subset.Equilibria {
				corners = append(corners, floats(a.Equilibria[k].Probabilities))
			}
			all = append(all, t.behaviour(corners...), t.behaviour(corners[0], corners[r.IntN(len(corners))]))
		}
	}
	return all
}

// behaviour returns the one that is equivalent to the mean of some mixed profiles.
func (t table) behaviour(profiles ...[][]float64) gametest.Behaviour {
	rows := make([][]float64, len(t.plans))
	for i, plans := range t.plans {
		rows[i] = make([]float64, t.tree.NumActions(i))
		for _, mixed := range profiles {
			for k, plan := range plans {
				for _, m := range plan {
					rows[i][t.tree.Set(m.Set).First+m.Action] += mixed[i][k]
				}
			}
		}
	}
	b := gametest.NewBehaviour(t.tree, rows)
	for _, at := range b.At {
		sum := 0.0
		for _, weight := range at {
			sum += weight
		}
		for action := range at {
			if at[action] /= sum; sum == 0 {
				at[action] = 1 / float64(len(at))
			}
		}
	}
	return b
}

// check tests that the mixed profile which is equivalent to b is an equilibrium of the table.
func (t table) check(b gametest.Behaviour) error {
	mixed := solution.MapRows(t.plans, func(plan []tree.Move) *big.Rat {
		p := 1.0
		for _, m := range plan {
			p *= b.At[m.Set][m.Action]
		}
		return new(big.Rat).SetFloat64(p)
	})
	for i := range mixed {
		if best, _ := slices.MaxFunc(t.StrategyValues(i, mixed), (*big.Rat).Cmp).Float64(); best > b.Value(i, 0)+nearby {
			return fmt.Errorf("%.6g is no equilibrium of the normal form", b.At)
		}
	}
	return nil
}
