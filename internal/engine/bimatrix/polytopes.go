package bimatrix

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/exactlp"
)

// A node is a face of each polytope, P first. In both, a variable's number is its
// label: the unknowns are the owner's strategies, and the slacks the opponent's.
type node [2]exactlp.Dictionary

func (n *node) set(other *node) {
	n[0].Set(&other[0])
	n[1].Set(&other[1])
}

// owner returns the side whose polytope has the label's weight.
func (n *node) owner(label int) int {
	if n[0].IsSlack(label) {
		return 1
	}
	return 0
}

// covers reports whether the label's variable is zero on all of one face.
func (n *node) covers(label int) bool { return n[0].IsAlwaysZero(label) || n[1].IsAlwaysZero(label) }

// pair orders mixed strategies from P and Q by player.
func (n *node) pair(x, y []*big.Rat) Pair {
	if n.owner(0) == 0 {
		return Pair{x, y}
	}
	return Pair{y, x}
}

// mixedStrategy returns that of a face's vertex, or nil at the vertex 0.
func mixedStrategy(face *exactlp.Dictionary) []*big.Rat {
	weights, _ := face.Vertex()
	total := new(big.Int)
	for _, weight := range weights {
		total.Add(total, weight)
	}
	if total.Sign() == 0 {
		return nil
	}
	mixed := slices.Repeat([]*big.Rat{new(big.Rat)}, len(weights))
	for s, weight := range weights {
		if weight.Sign() != 0 {
			mixed[s] = new(big.Rat).SetFrac(weight, total)
		}
	}
	return mixed
}

// newRoot returns the whole polytopes at 0 or, if the game has a constant sum, the
// faces of optimal strategies. The polytope of lower dimension is P, because the search
// may visit a vertex of P several times. The only error is that of ctx.
func newRoot(ctx context.Context, g *game.Game, constantSum bool) (*node, error) {
	first := 0
	if g.NumStrategies(1) < g.NumStrategies(0) {
		first = 1
	}
	var n node
	for side := range n {
		player := side ^ first
		rows, err := replyConstraints(ctx, g, 1-player, constantSum)
		if err != nil {
			return nil, err
		}
		face, err := exactlp.New(ctx, rows, player*g.NumStrategies(0))
		if err == nil && constantSum {
			// The objective is the sum of the weights. Its constant moves no optimum.
			_, err = face.Maximize(ctx, big.NewInt(-2), slices.Repeat([]*big.Int{big.NewInt(1)}, g.NumStrategies(player)))
		}
		if err != nil {
			return nil, err
		}
		n[side] = *face
	}
	return &n, nil
}

// replyConstraints returns, as [exactlp.New] takes them, the constraints that none of a
// player's strategies pays more than 1. The payoffs in them are small positive integers
// that give the same best replies as the game's. Unless oneShift is set, those against
// each of the opponent's strategies are shifted by an amount of their own.
func replyConstraints(ctx context.Context, g *game.Game, player int, oneShift bool) ([][]*big.Int, error) {
	scaled, _, err := g.ScaledPayoffsContext(ctx, player)
	if err != nil {
		return nil, err
	}
	one := big.NewInt(1)
	rows, column := make([][]*big.Int, g.NumStrategies(player)), make([]*big.Int, g.NumStrategies(player))
	for s := range rows {
		rows[s] = []*big.Int{one}
	}
	divisor, least := new(big.Int), new(big.Int).Set(slices.MinFunc(scaled, (*big.Int).Cmp))
	for t := range g.NumStrategies(1 - player) {
		for s := range column {
			column[s] = scaled[s*g.Stride(player)+t*g.Stride(1-player)]
		}
		if !oneShift {
			least.Set(slices.MinFunc(column, (*big.Int).Cmp))
		}
		for s, u := range column {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			divisor.GCD(nil, nil, divisor, u.Sub(u, least))
			rows[s] = append(rows[s], u)
		}
	}
	for _, u := range scaled {
		if u.Sign() != 0 && ctx.Err() == nil {
			u.Quo(u, divisor)
		}
		u.Add(u, one)
	}
	return rows, ctx.Err()
}

func isConstantSum(g *game.Game) bool {
	sum := func(k int) *big.Rat {
		u := g.Payoff(0, k)
		return u.Add(u, g.Payoff(1, k))
	}
	first := sum(0)
	for k := range g.NumProfiles() {
		if sum(k).Cmp(first) != 0 {
			return false
		}
	}
	return true
}

// removeDominated eliminates strategies that are never a best reply, until a sweep
// finds none. It sweeps the labels up and down in turn, since chains of dominance
// tend to follow the order of the strategies.
func (n *node) removeDominated(ctx context.Context) {
	var trial exactlp.Dictionary
	labels := n[0].Variables()
	for changed, down := true, false; changed; down = !down {
		changed = false
		for k := 0; k < labels && ctx.Err() == nil; k++ {
			label := k
			if down {
				label = labels - 1 - k
			}
			if n.covers(label) {
				continue
			}
			owner := n.owner(label)
			if trial.Set(&n[1-owner]); !trial.Restrict(ctx, label) {
				n[owner].Restrict(ctx, label)
				changed = true
			}
		}
	}
}
