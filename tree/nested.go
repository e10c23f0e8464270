package tree

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
)

// A Node describes a subtree for [New]. It is a value: its methods return copies, and one node
// may stand in several places. The zero value is a leaf without an outcome.
type Node struct {
	kind              nodeKind
	player, set, name string
	branches          []Branch
	outcome           Outcome
}

type nodeKind int

const (
	leafNode nodeKind = iota
	playerNode
	chanceNode
)

// A Branch is an action and the subtree to which it leads.
type Branch struct {
	action string
	odds   *big.Rat
	next   Node
}

// Decide returns a node at which the named player chooses a branch. Unless [Node.In] says
// otherwise, the player knows all that came before.
func Decide(player string, branches ...Branch) Node {
	return Node{kind: playerNode, player: player, branches: slices.Clone(branches)}
}

// Lottery returns a node at which chance chooses among branches from [WithOdds].
func Lottery(branches ...Branch) Node {
	return Node{kind: chanceNode, branches: slices.Clone(branches)}
}

// Leaf returns an end of the game, with a whole-number payoff for each player. For fractions,
// use Leaf().Paying(…).
func Leaf(payoffs ...int64) Node {
	var n Node
	for _, u := range payoffs {
		n.outcome.Payoffs = append(n.outcome.Payoffs, game.Fraction(u, 1))
	}
	return n
}

// On returns a player's action.
func On(action string, next Node) Branch { return Branch{action: action, next: next} }

// WithOdds returns an action that chance takes with some probability.
func WithOdds(action string, probability *big.Rat, next Node) Branch {
	b := On(action, next)
	if probability != nil {
		b.odds = new(big.Rat).Set(probability)
	}
	return b
}

// In puts a move into the named information set of its player. The moves in one set must have
// the same actions, in the same order.
func (n Node) In(set string) Node {
	n.set = set
	return n
}

// Paying gives a node an outcome, with a payoff for each player. That of a move adds to those
// that come after it.
func (n Node) Paying(payoffs ...game.Value) Node {
	n.outcome.Payoffs = slices.Clone(payoffs)
	return n
}

// Named gives a node a name, which has no bearing on the game.
func (n Node) Named(name string) Node {
	n.name = name
	return n
}

// New returns the game that begins at a root. Payoffs are in the order of the players. An error
// names its place by the actions that lead there.
func New(title string, players []string, root Node) (*Game, error) {
	b, err := NewBuilder(players)
	if err != nil {
		return nil, err
	}
	nest := nester{Builder: b, players: map[string]int{}, sets: map[setName]firstUse{}}
	for i, name := range players {
		if _, taken := nest.players[name]; taken {
			return nil, fmt.Errorf("two players are called %q", name)
		}
		nest.players[name] = i
	}
	// The way to the next node. Each step lists the branch taken and those after it.
	var way [][]Branch
	for n := &root; ; n = &way[len(way)-1][0].next {
		if err := nest.add(n); err != nil {
			actions := make([]string, len(way))
			for k, step := range way {
				actions[k] = step[0].action
			}
			return nil, fmt.Errorf("%s: %w", describeWay(actions), err)
		}
		if n.kind != leafNode {
			way = append(way, n.branches)
			continue
		}
		for len(way) > 0 && len(way[len(way)-1]) == 1 {
			way = way[:len(way)-1]
		}
		if len(way) == 0 {
			return b.Game(title)
		}
		way[len(way)-1] = way[len(way)-1][1:]
	}
}

type nester struct {
	*Builder
	players map[string]int
	sets    map[setName]firstUse
}

type setName struct {
	player int
	name   string
}

type firstUse struct{ declared, node int }

func (b nester) add(n *Node) error {
	if n.kind == leafNode {
		if n.set != "" {
			return errors.New("a leaf cannot be in an information set")
		}
		return b.AddNode(n.name, None, n.outcome)
	}
	s := InfoSet{Player: Chance, Name: n.set}
	if i, known := b.players[n.player]; n.kind == playerNode {
		if s.Player = i; !known {
			return fmt.Errorf("%q is not one of the players %q", n.player, b.game.players)
		}
	}
	for _, branch := range n.branches {
		if s.Actions = append(s.Actions, branch.action); branch.odds != nil {
			s.Odds = append(s.Odds, branch.odds)
		}
	}
	use, known := b.sets[setName{s.Player, s.Name}]
	if !known {
		declared, err := b.AddSet(s)
		if err != nil {
			return err
		}
		if use = (firstUse{declared, b.game.NumNodes()}); s.Name != "" {
			b.sets[setName{s.Player, s.Name}] = use
		}
	} else if first := b.game.Set(b.game.SetAt(use.node)); !slices.Equal(s.Actions, first.Actions) {
		return fmt.Errorf("the information set %q has the actions %q here, but %q %s", s.Name, s.Actions, first.Actions, b.game.describeNode(use.node))
	} else if !slices.EqualFunc(s.Odds, first.Odds, func(p, q *big.Rat) bool { return p.Cmp(q) == 0 }) {
		return fmt.Errorf("the information set %q has other probabilities here than %s", s.Name, b.game.describeNode(use.node))
	}
	return b.AddNode(n.name, use.declared, n.outcome)
}

// FromTable returns the tree in which the players of a table move in turn, and none sees the
// moves of the others.
func FromTable(table *game.Game) (*Game, error) {
	players := table.Players()
	names := make([]string, len(players))
	for i, p := range players {
		names[i] = p.Name
	}
	b, err := NewBuilder(names)
	for i := 0; i < len(players) && err == nil; i++ {
		_, err = b.AddSet(InfoSet{Player: i, Actions: players[i].Strategies})
	}
	profile, payoffs := make([]int, len(players)), make([]game.Value, len(players))
	for err == nil && !b.IsComplete() {
		if depth := len(b.open); depth < len(players) {
			err = b.AddNode("", depth, Outcome{})
			continue
		}
		for i, n := range b.open {
			profile[i] = n.children - 1
		}
		profile[len(profile)-1]++ // the leaf is not yet counted among the children
		for i := range payoffs {
			payoffs[i] = table.Value(i, table.Index(profile))
		}
		err = b.AddNode("", None, Outcome{Payoffs: payoffs})
	}
	if err != nil {
		return nil, err
	}
	b.game.comment = table.Comment()
	return b.Game(table.Title())
}
