package generate

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/tree"
)

func letters(n int) []string { return []string{"a", "b", "c", "d", "e", "f"}[:n] }

// perfectTree has perfect information. Each player's payoffs are 1, 2, … in a random order.
func perfectTree(s TreeSettings) (*tree.Game, error) {
	random := source(s.Seed)
	actions, leaves := randomBranching(&random, s.Size)
	orders := make([][]int32, s.Players)
	for i := range orders {
		orders[i] = make([]int32, leaves)
		for k := range orders[i] {
			j := random.between(0, int64(k))
			orders[i][k], orders[i][j] = orders[i][j], int32(k+1)
		}
	}
	g, payoffs := newGrower(numbers(s.Players)...), make([]int64, s.Players)
	for _, n := range actions {
		if n > 0 {
			g.move(tree.InfoSet{Player: int(random.between(0, int64(s.Players-1))), Actions: letters(int(n))})
			continue
		}
		for i, order := range orders {
			payoffs[i], orders[i] = int64(order[0]), order[1:]
		}
		g.leaf(payoffs...)
	}
	return g.game(fmt.Sprintf("Random tree with perfect information, %d players, %d nodes, seed %d", s.Players, s.Size, s.Seed))
}

// randomBranching returns the number of actions at each node of a tree. The nodes below a move
// are cut at random into two or three subtrees.
func randomBranching(random *source, nodes int) (actions []uint8, leaves int) {
	for pending := []int64{int64(nodes)}; len(pending) > 0; {
		below := pending[len(pending)-1] - 1
		if pending = pending[:len(pending)-1]; below == 0 {
			actions, leaves = append(actions, 0), leaves+1
			continue
		}
		// No tree has two nodes. Any other number can be cut without a part of two, so this ends.
		parts := []int64{2}
		for slices.Contains(parts, 2) {
			cut := random.between(1, below-1)
			if parts = []int64{cut, below - cut}; cut > 1 && random.between(0, 2) == 0 {
				again := random.between(1, cut-1)
				parts = []int64{again, cut - again, below - cut}
			}
		}
		actions, pending = append(actions, uint8(len(parts))), append(pending, parts...)
	}
	return actions, leaves
}

// A TreeShape says what random trees look like.
type TreeShape struct {
	// Depth is also that of a recursion.
	Players, Depth int
	// Actions, from 2 to 6, is the most that a move has, and Payoffs the number of values from 0 on.
	Actions, Payoffs int
	// Hidden is the probability that a player does not see a move of another, Chance that chance
	// moves at a node, and Leaf that a node below the root ends the game early.
	Hidden, Chance, Leaf float64
}

// Random returns a tree of that shape, with perfect recall.
func (shape TreeShape) Random(title string, r *rand.Rand) (*tree.Game, error) {
	t := shapedGrower{newGrower(numbers(shape.Players)...), shape, r, r.Uint64()}
	t.grow(0, make([]string, shape.Players))
	return t.game(title)
}

type shapedGrower struct {
	*grower
	TreeShape
	random *rand.Rand
	seed   uint64
}

// grow adds a subtree, before which each player has seen something. Who moves, among how many
// actions, and who sees it mostly depend on the depth alone, so that nodes look alike.
func (t *shapedGrower) grow(depth int, seen []string) {
	if depth == t.Depth || depth > 0 && t.random.Float64() < t.Leaf {
		payoffs := make([]int64, t.Players)
		for i := range payoffs {
			payoffs[i] = t.random.Int64N(int64(t.Payoffs))
		}
		t.leaf(payoffs...)
		return
	}
	r := rand.New(rand.NewPCG(t.seed, uint64(depth)))
	if t.random.IntN(5) == 0 {
		r = t.random
	}
	s := tree.InfoSet{Player: (depth + r.IntN(4)/3) % t.Players, Actions: letters(2 + r.IntN(t.Actions-1))}
	if r.Float64() < t.Chance {
		s.Player = tree.Chance
		for k := range s.Actions {
			s.Odds = append(s.Odds, big.NewRat(int64(2*k+2), int64(len(s.Actions)*(len(s.Actions)+1))))
		}
		t.move(s) // Gambit calls it imperfect recall if a set of chance comes twice on a path
	} else {
		t.moveAfter(fmt.Sprint(len(s.Actions), seen[s.Player]), s)
	}
	hidden := make([]bool, t.Players)
	for i := range hidden {
		hidden[i] = i != s.Player && r.Float64() < t.Hidden
	}
	for _, action := range s.Actions {
		after := make([]string, t.Players)
		for i := range after {
			if after[i] = seen[i] + " ?"; !hidden[i] {
				after[i] = fmt.Sprint(seen[i], " ", s.Player, len(s.Actions), action)
			}
		}
		t.grow(depth+1, after)
	}
}
