package pure

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// open is the choice at a set that has no action yet.
const open = -1

// The deviators that are no single player. Several also stands for a move that chance never makes.
const nobody, several = -1, -2

// An access says how play can come to a node.
type access struct {
	// deviator is who must leave the chosen actions.
	deviator int
	// sure says that all others have chosen their actions on the way.
	sure bool
}

// bounds judge a choice of actions at some sets of a tree.
//
// Any one plan of a player secures at least what it pays if, at each open node, the others do what
// is worst for that player. An equilibrium pays at most the best that the open nodes allow. There
// is none if, at a set on the path, the first amount exceeds the second. All amounts are weighted by
// chance's odds from the root on, and are whole numbers of a unit for each player.
type bounds struct {
	*stem.Tree
	choice []int
	access []access
	// least holds, by player and node, what the plan secures from there on.
	least [][]*big.Int
	// backward lists for each player the inner nodes, with more own moves before them first. So each
	// comes after its children, and an own node after the children of all nodes of its set.
	backward [][]int
	// most holds, by player and node, the most that an equilibrium whose path has the node pays from
	// there on. It means nothing where possible says that there is none.
	most     [][]*big.Int
	possible []bool
}

func newBounds(ctx context.Context, t *stem.Tree) (*bounds, error) {
	size := len(t.Nodes)
	b := &bounds{Tree: t, choice: make([]int, len(t.Sets)), access: make([]access, size), possible: make([]bool, size)}
	for k, s := range t.Sets {
		if s.Size > 1 {
			b.choice[k] = open
		}
	}
	for i := range t.Players {
		leaves, err := weightedPayoffs(ctx, t, i)
		if err != nil {
			return nil, err
		}
		b.least, b.most, b.backward = append(b.least, leaves), append(b.most, slices.Clone(leaves)), append(b.backward, backward(t, i))
	}
	return b, nil
}

func weightedPayoffs(ctx context.Context, t *stem.Tree, player int) ([]*big.Int, error) {
	weights, unit := make([]*big.Rat, len(t.Nodes)), big.NewInt(1)
	for k, n := range t.Nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		switch {
		case n.Parent == stem.None:
			weights[k] = big.NewRat(1, 1)
		case n.Odds == nil:
			weights[k] = weights[n.Parent]
		default:
			weights[k] = new(big.Rat).Mul(weights[n.Parent], n.Odds)
		}
		if n.Low != nil {
			weights[k] = new(big.Rat).Mul(weights[k], n.Low[player])
			lacking := new(big.Int).GCD(nil, nil, unit, weights[k].Denom())
			unit.Mul(unit, lacking.Quo(weights[k].Denom(), lacking))
		}
	}
	leaves := make([]*big.Int, len(t.Nodes))
	for k, n := range t.Nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if n.Low != nil {
			leaves[k] = new(big.Int).Quo(unit, weights[k].Denom())
			leaves[k].Mul(leaves[k], weights[k].Num())
		}
	}
	return leaves, nil
}

func backward(t *stem.Tree, player int) (nodes []int) {
	moves := make([]int, len(t.Nodes))
	for k, n := range t.Nodes {
		for _, child := range n.Children {
			if moves[child] = moves[k]; n.Set != stem.None && t.Sets[n.Set].Player == player {
				moves[child]++
			}
		}
		if n.Low == nil {
			nodes = append(nodes, k)
		}
	}
	slices.SortFunc(nodes, func(m, n int) int { return cmp.Or(moves[n]-moves[m], n-m) })
	return nodes
}

func (b *bounds) isChosen(action int) bool {
	set := b.SetOf[action]
	return action == b.Sets[set].First+b.choice[set]
}

// allowEquilibrium reports false if it proves that no equilibrium has the chosen actions.
func (b *bounds) allowEquilibrium() bool {
	b.findAccess()
	for i := range b.Players {
		b.secure(i)
	}
	for k := range slices.Backward(b.Nodes) {
		b.possible[k] = b.access[k].deviator == nobody && b.boundPath(k)
	}
	return b.possible[0] && !slices.ContainsFunc(b.Sets, b.gainsAt)
}

func (b *bounds) findAccess() {
	b.access[0] = access{nobody, true}
	for k := 1; k < len(b.Nodes); k++ {
		n := &b.Nodes[k]
		at := b.access[n.Parent]
		switch set := b.Nodes[n.Parent].Set; {
		case set == stem.None:
			if n.Odds.Sign() == 0 {
				at.deviator = several
			}
		case b.Sets[set].Player == at.deviator || b.isChosen(n.Action):
		case b.choice[set] == open:
			at.sure = false
		case at.deviator == nobody:
			at.deviator = b.Sets[set].Player
		default:
			at.deviator = several
		}
		b.access[k] = at
	}
}

// secure fills in what a player's plan secures. The plan is a best reply if the others
// have chosen wherever the player can lead play.
func (b *bounds) secure(player int) {
	least, plan := b.least[player], slices.Repeat([]int{open}, len(b.Sets))
	barred := func(k int) bool { return b.access[k].deviator != nobody && b.access[k].deviator != player }
	for _, k := range b.backward[player] {
		switch n := &b.Nodes[k]; {
		case barred(k):
		case n.Set == stem.None:
			least[k] = b.sum(least, n.Children)
		case b.Sets[n.Set].Player == player:
			if plan[n.Set] == open {
				plan[n.Set] = b.bestAction(b.Sets[n.Set], least, barred)
			}
			least[k] = least[n.Children[plan[n.Set]]]
		case b.choice[n.Set] != open:
			least[k] = least[n.Children[b.choice[n.Set]]]
		default:
			least[k] = least[slices.MinFunc(n.Children, func(c, d int) int { return least[c].Cmp(least[d]) })]
		}
	}
}

// sum adds the amounts at the children of a move of chance.
func (b *bounds) sum(amounts []*big.Int, children []int) *big.Int {
	total := new(big.Int)
	for _, child := range children {
		if b.Nodes[child].Odds.Sign() > 0 {
			total.Add(total, amounts[child])
		}
	}
	return total
}

func (b *bounds) bestAction(s stem.Set, amounts []*big.Int, barred func(node int) bool) (best int) {
	var total, greatest big.Int
	for action := range s.Size {
		total.SetInt64(0)
		for _, k := range s.Nodes {
			if !barred(k) {
				total.Add(&total, amounts[b.Nodes[k].Children[action]])
			}
		}
		if action == 0 || total.Cmp(&greatest) > 0 {
			best = action
			greatest.Set(&total)
		}
	}
	return best
}

// boundPath fills in the most that is paid from a node on, and reports whether it can be on the
// path. One who knows that play is there takes no action that pays less than the plan secures.
func (b *bounds) boundPath(k int) (possible bool) {
	n := &b.Nodes[k]
	if n.Low != nil {
		return true
	}
	if n.Set == stem.None {
		if slices.ContainsFunc(n.Children, func(c int) bool { return b.Nodes[c].Odds.Sign() > 0 && !b.possible[c] }) {
			return false
		}
		for _, most := range b.most {
			most[k] = b.sum(most, n.Children)
		}
		return true
	}
	s := &b.Sets[n.Set]
	for _, child := range n.Children {
		if !b.possible[child] || len(s.Nodes) == 1 && b.most[s.Player][child].Cmp(b.least[s.Player][k]) < 0 {
			continue
		}
		for _, most := range b.most {
			if !possible || most[child].Cmp(most[k]) > 0 {
				most[k] = most[child]
			}
		}
		possible = true
	}
	return possible
}

// gainsAt reports whether the player is sure to gain by following the plan from a set on. A node
// that may yet be left off the path counts only if the plan can lose there.
func (b *bounds) gainsAt(s stem.Set) bool {
	var total, gain big.Int
	for _, k := range s.Nodes {
		if b.possible[k] && (gain.Sub(b.least[s.Player][k], b.most[s.Player][k]).Sign() < 0 || b.access[k].sure) {
			total.Add(&total, &gain)
		}
	}
	return total.Sign() > 0
}
