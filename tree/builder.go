package tree

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
)

// Limits on a tree. Its depth has none but the number of nodes.
const (
	MaxNodes   = 1 << 22
	MaxPlayers = 256
	// maxPayoffs bounds the payoffs of all nodes, maxSumCost the cost of adding up outcomes, and
	// maxOddsBits the common denominator at one move of chance.
	maxPayoffs, maxSumCost, maxOddsBits = 1 << 26, 1<<31 - 1, 1 << 16
)

// A Builder takes a tree node by node, in the order of their numbers. That suits a reader of
// files, and takes less memory than [New]. After an error it must not be used again.
type Builder struct {
	game *Game
	// declared holds the sets by the numbers that AddSet gave, until they have a node.
	// numbers then holds their numbers in the game, and None before.
	declared []*InfoSet
	numbers  []int
	// actions are those of the last set, which the next often shares.
	actions []string
	// open lists the nodes that still lack subtrees, from the root down.
	open []openNode
	// last holds each player's last move on the way to the next node.
	last    []Move
	sumCost int64
}

type openNode struct {
	node, children int
	// before is the last move of the node's player on the way there.
	before Move
}

// NewBuilder begins a game among the named players.
func NewBuilder(players []string) (*Builder, error) {
	if len(players) == 0 || len(players) > MaxPlayers {
		return nil, fmt.Errorf("a tree has 1 to %d players, not %d", MaxPlayers, len(players))
	}
	g := &Game{
		players: slices.Clone(players), setsOf: make([][]int, len(players)), rowLengths: make([]int, len(players)),
		forgotten: None,
	}
	return &Builder{game: g, last: slices.Repeat([]Move{{None, None}}, len(players))}, nil
}

// Grow makes room for more nodes, sets and outcomes, which spares copies in a large tree. Like
// [slices.Grow], it panics if a number is negative.
func (b *Builder) Grow(nodes, sets, outcomes int) {
	g := b.game
	g.nodes, g.sets = slices.Grow(g.nodes, nodes), slices.Grow(g.sets, sets)
	b.declared, b.numbers, b.open = slices.Grow(b.declared, sets), slices.Grow(b.numbers, sets), slices.Grow(b.open, sets)
	g.values.Grow(outcomes * len(g.players))
}

// AddSet declares an information set by its Player, Name, Actions and Odds, and returns the
// number by which [Builder.AddNode] knows it.
func (b *Builder) AddSet(s InfoSet) (int, error) {
	switch {
	case s.Player < Chance || s.Player >= len(b.last):
		return 0, fmt.Errorf("there is no player %d", s.Player+1)
	case len(s.Actions) == 0:
		return 0, errors.New("a move needs at least one action")
	case s.Player != Chance && s.Odds != nil:
		return 0, errors.New("only the actions of chance have probabilities")
	}
	if !slices.Equal(s.Actions, b.actions) {
		b.actions = slices.Clip(slices.Clone(s.Actions))
	}
	kept := &InfoSet{Player: s.Player, Name: s.Name, Actions: b.actions}
	if s.Player == Chance {
		if err := checkOdds(s); err != nil {
			return 0, err
		}
		for _, p := range s.Odds {
			kept.Odds = append(kept.Odds, new(big.Rat).Set(p))
		}
	}
	b.declared, b.numbers = append(b.declared, kept), append(b.numbers, None)
	return len(b.declared) - 1, nil
}

func checkOdds(s InfoSet) error {
	if len(s.Odds) != len(s.Actions) || slices.Contains(s.Odds, nil) {
		return errors.New("each action of chance needs a probability")
	}
	// Over a common denominator, a long list costs no long reductions.
	common, sum := big.NewInt(1), new(big.Int)
	for _, p := range s.Odds {
		if p.Sign() < 0 {
			return fmt.Errorf("chance has the negative probability %s", brief(p))
		}
		if common = bigint.LCM(common, p.Denom()); common.BitLen() > maxOddsBits {
			return errors.New("the common denominator of the probabilities of chance is too long")
		}
	}
	for _, p := range s.Odds {
		sum.Add(sum, bigint.Numerator(new(big.Int), p, common))
	}
	if sum.Cmp(common) != 0 {
		return fmt.Errorf("the probabilities of chance sum to %s, not to 1", brief(new(big.Rat).SetFrac(sum, common)))
	}
	return nil
}

// brief spells a number for a message.
func brief(x *big.Rat) string {
	const mostCharacters = 40
	text := x.RatString()
	if places, exact := x.FloatPrec(); exact && places > 2 {
		text = x.FloatString(places)
	}
	if len(text) > mostCharacters {
		return text[:mostCharacters] + "…"
	}
	return text
}

// IsComplete reports whether there is a root, and each action has its subtree.
func (b *Builder) IsComplete() bool { return len(b.game.nodes) > 0 && len(b.open) == 0 }

// AddNode adds the next node: one of a set from [Builder.AddSet], or a leaf if set is [None].
func (b *Builder) AddNode(name string, set int, outcome Outcome) error {
	g := b.game
	switch {
	case b.IsComplete():
		return errors.New("there is a node after the end of the tree")
	case len(g.nodes) == MaxNodes:
		return fmt.Errorf("a tree has at most %d nodes", MaxNodes)
	case set < None || set >= len(b.declared):
		return fmt.Errorf("there is no information set %d", set)
	}
	n, added := len(g.nodes), node{parent: None, action: None, set: None, outcome: None, total: None}
	if len(b.open) > 0 {
		parent := &b.open[len(b.open)-1]
		added.parent, added.action, added.total = int32(parent.node), int32(parent.children), g.nodes[parent.node].total
		if s := g.SetAt(parent.node); g.sets[s].Player != Chance {
			b.last[g.sets[s].Player] = Move{s, parent.children}
		}
		parent.children++
	}
	if err := b.addOutcome(&added, outcome); err != nil {
		return err
	}
	g.nodes = append(g.nodes, added)
	g.nodeNames.add(n, name, cap(g.nodes))
	g.outcomeNames.add(n, outcome.Name, cap(g.nodes))
	if set == None {
		b.close(n)
	} else {
		b.enter(n, set)
	}
	return nil
}

func (b *Builder) addOutcome(n *node, outcome Outcome) error {
	values := &b.game.values
	switch {
	case outcome.Payoffs == nil && outcome.Name == "":
		return nil
	case len(outcome.Payoffs) != len(b.last):
		return fmt.Errorf("an outcome has %d payoffs for %d players", len(outcome.Payoffs), len(b.last))
	case values.Len() > maxPayoffs || b.sumCost > maxSumCost:
		return errors.New("the tree has too many payoffs, or too long ones")
	}
	before := int(n.total)
	n.outcome, n.total = int32(values.Len()), int32(values.Len())
	for _, u := range outcome.Payoffs {
		values.Append(u)
	}
	if before != None {
		n.total = int32(values.Len())
		for i, u := range outcome.Payoffs {
			sum := u.Rat()
			sum.Add(sum, values.At(before+i).Rat())
			// A sum takes memory for its bits, and time to reduce it.
			bits, words := int64(sum.Num().BitLen()+sum.Denom().BitLen()), int64(len(sum.Denom().Bits()))
			b.sumCost += bits + words*words
			values.Append(game.ValueOf(sum))
		}
	}
	return nil
}

// enter makes n a node of a declared set, and the one whose subtrees come next.
func (b *Builder) enter(n, declared int) {
	g := b.game
	if s := b.declared[declared]; s != nil {
		if s.After = b.lastMove(s.Player); s.Player != Chance {
			s.Index, s.First = len(g.setsOf[s.Player]), g.rowLengths[s.Player]
			g.setsOf[s.Player] = append(g.setsOf[s.Player], len(g.sets))
			g.rowLengths[s.Player] += len(s.Actions)
		}
		b.declared[declared], b.numbers[declared], g.sets = nil, len(g.sets), append(g.sets, s)
	}
	s := g.sets[b.numbers[declared]]
	last := b.lastMove(s.Player)
	if s.After != last && g.forgotten == None {
		g.forgotten = n
	}
	s.Nodes, g.nodes[n].set = append(s.Nodes, n), int32(b.numbers[declared])
	b.open = append(b.open, openNode{node: n, before: last})
}

func (b *Builder) lastMove(player int) Move {
	if player == Chance {
		return Move{None, None}
	}
	return b.last[player]
}

// close ends the subtree of a leaf, and each that ends with it.
func (b *Builder) close(leaf int) {
	g := b.game
	for g.nodes[leaf].end = int32(leaf + 1); len(b.open) > 0; b.open = b.open[:len(b.open)-1] {
		top := b.open[len(b.open)-1]
		s := g.sets[g.SetAt(top.node)]
		if top.children < len(s.Actions) {
			return
		}
		if g.nodes[top.node].end = int32(leaf + 1); s.Player != Chance {
			b.last[s.Player] = top.before
		}
	}
}

// Game returns the finished game.
func (b *Builder) Game(title string) (*Game, error) {
	if !b.IsComplete() {
		return nil, errors.New("the tree ends before each action has its subtree")
	}
	b.game.title = title
	return b.game, nil
}
