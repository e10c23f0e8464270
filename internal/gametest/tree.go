package gametest

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/tree"
)

// A TreeShape says what random trees look like.
type TreeShape struct {
	Players, Depth int
	// Actions is the most that a move has, and Payoffs the number of values from 0 on.
	Actions, Payoffs int
	// Hidden is the probability that a player does not see a move of another, Chance that chance
	// moves at a node, and Leaf that a node below the root ends the game early.
	Hidden, Chance, Leaf float64
}

// RandomTree returns a tree with perfect recall.
func RandomTree(r *rand.Rand, shape TreeShape) *tree.Game {
	names := make([]string, shape.Players)
	for i := range names {
		names[i] = strconv.Itoa(i + 1)
	}
	b := must(tree.NewBuilder(names))
	t := treeGrower{TreeShape: shape, random: r, builder: b, sets: map[string]int{}, seed: r.Uint64()}
	t.grow(0, make([]string, shape.Players))
	return must(b.Game("Random tree"))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type treeGrower struct {
	TreeShape
	random  *rand.Rand
	builder *tree.Builder
	// sets holds them by player, size and what the player has seen.
	sets map[string]int
	seed uint64
}

// grow adds a subtree, before which each player has seen something. Who moves, among how many
// actions, and who sees it mostly depend on the depth alone, so that nodes look alike.
func (t *treeGrower) grow(depth int, seen []string) {
	if depth == t.Depth || depth > 0 && t.random.Float64() < t.Leaf {
		payoffs := make([]game.Value, t.Players)
		for i := range payoffs {
			payoffs[i] = game.Fraction(t.random.Int64N(int64(t.Payoffs)), 1)
		}
		must(0, t.builder.AddNode("", tree.None, tree.Outcome{Payoffs: payoffs}))
		return
	}
	r := rand.New(rand.NewPCG(t.seed, uint64(depth)))
	if t.random.IntN(5) == 0 {
		r = t.random
	}
	s := tree.InfoSet{Player: (depth + r.IntN(4)/3) % t.Players, Actions: []string{"a", "b", "c", "d", "e", "f"}[:2+r.IntN(t.Actions-1)]}
	if r.Float64() < t.Chance {
		s.Player = tree.Chance
		for k := range s.Actions {
			s.Odds = append(s.Odds, big.NewRat(int64(2*k+2), int64(len(s.Actions)*(len(s.Actions)+1))))
		}
	}
	key := fmt.Sprint(s.Player, len(s.Actions))
	if s.Player != tree.Chance {
		key += seen[s.Player]
	}
	if _, ok := t.sets[key]; !ok {
		t.sets[key] = must(t.builder.AddSet(s))
	}
	must(0, t.builder.AddNode("", t.sets[key], tree.Outcome{}))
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
