package gametest

import (
	"math/rand/v2"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/tree"
)

// A TreeKind is a way to make small seeded trees with perfect recall.
type TreeKind struct {
	Name string
	grow func(d dice) *Node
	// The seed picks a number of players from least to most.
	least, most int
}

// TreeKinds lists them.
var TreeKinds = []TreeKind{
	{"hidden", dice.hidden, 1, 4},
	{"odd", dice.odd, 1, 3},
	{"sparse", dice.sparse, 2, 3},
	{"perfect", dice.perfect, 1, 4},
	{"signalling", dice.signalling, 2, 3},
	{"repeated", dice.repeated, 2, 2},
	{"bargaining", dice.bargaining, 2, 2},
	{"table", dice.table, 2, 3},
	{"stacked", dice.stacked, 2, 3},
	{"detours", dice.detours, 2, 4},
}

// Game returns the kind's game of a seed. Half of the seeds give many ties.
func (k TreeKind) Game(seed uint64) *tree.Game {
	r := rand.New(rand.NewPCG(seed, 4))
	d := dice{r, k.least + r.IntN(k.most-k.least+1), []int{2, 4, 10, 100}[r.IntN(4)]}
	return k.grow(d).Game(d.players)
}

// dice draw the parts of a tree whose payoffs take so many values.
type dice struct {
	*rand.Rand
	players, values int
}

func (d dice) leaf() *Node {
	payoffs := make([]int64, d.players)
	for i := range payoffs {
		payoffs[i] = int64(d.IntN(d.values))
	}
	return Leaf(payoffs...)
}

func (d dice) leafAfter([]int) *Node { return d.leaf() }

func (d dice) lottery() *tree.InfoSet { return Lottery(1+d.Int64N(3), 1+d.Int64N(3)) }

// random draws trees until one has few enough actions for all its pure profiles to be tried.
func (d dice) random(hidden float64) *Node {
	const mostProfiles = 600
	for {
		shape := TreeShape{Players: d.players, Depth: 3 + d.IntN(2), Actions: 2 + d.IntN(2), Payoffs: d.values, Hidden: hidden, Chance: 0.2, Leaf: 0.25}
		if g := RandomTree(d.Rand, shape); PureBehaviours(g, mostProfiles) != nil {
			return Unfold(g)
		}
	}
}

func (d dice) hidden() *Node { return d.random(0.5 + d.Float64()/2) }

func (d dice) perfect() *Node { return d.random(0) }

// sparse pays most players nothing at most leaves.
func (d dice) sparse() *Node {
	root := d.hidden()
	for _, n := range root.All() {
		for i := range n.Payoffs {
			if d.IntN(3) > 0 {
				n.Payoffs[i] = game.Value{}
			}
		}
	}
	return root
}

// odd has outcomes at inner nodes, moves with one action and actions that chance never takes.
// Its last player may never move.
func (d dice) odd() *Node {
	root := dice{d.Rand, max(d.players-d.IntN(2), 1), d.values}.hidden()
	for _, n := range root.All() {
		if n.Set == nil || d.IntN(5) == 0 {
			n.Payoffs = d.leaf().Payoffs
		}
	}
	for range 2 {
		all := root.All()
		n := all[d.IntN(len(all))]
		old := *n
		switch {
		case n.Set != nil && n.Set.Player == tree.Chance && len(n.Children) == 2:
			n.Set = Lottery(0, 1)
		case len(n.All()) < 8 && d.IntN(2) == 0:
			*n = *Move(Lottery(1, 0), &old, d.lookalike(n))
		case n.Set == nil || n == root:
			*n = *Move(Choice(d.IntN(d.players), 1), &old)
		}
	}
	return root
}

// lookalike returns a subtree with the information sets of n, and other payoffs.
func (d dice) lookalike(n *Node) *Node {
	if n.Set == nil {
		return d.leaf()
	}
	like := Move(n.Set)
	for _, child := range n.Children {
		like.Children = append(like.Children, d.lookalike(child))
	}
	return like
}

// signalling has two or three types, whose message the other players see.
func (d dice) signalling() *Node {
	root, receivers := Move(d.lottery()), make([][]*tree.InfoSet, 2)
	if d.players == 2 && d.IntN(3) == 0 {
		root.Set = Lottery(1, 2, 1+d.Int64N(3))
	}
	for m := range receivers {
		receivers[m] = []*tree.InfoSet{Choice(1+m%(d.players-1), 2+d.IntN(2))}
		if d.players == 3 && m == 0 && d.IntN(2) == 0 {
			receivers[m] = []*tree.InfoSet{Choice(1, 2), Choice(2, 2)}
		}
	}
	for range root.Set.Actions {
		root.Children = append(root.Children, Move(Choice(0, 2), Simultaneous(receivers[0], d.leafAfter), Simultaneous(receivers[1], d.leafAfter)))
	}
	return root
}

// repeated plays a 2x2 game, and after some of its outcomes plays it again.
func (d dice) repeated() *Node {
	stage := [2][2]*Node{{d.leaf(), d.leaf()}, {d.leaf(), d.leaf()}}
	play := func(after func() *Node) *Node {
		return Simultaneous([]*tree.InfoSet{Choice(0, 2), Choice(1, 2)}, func(actions []int) *Node {
			n := after()
			n.Payoffs = stage[actions[0]][actions[1]].Payoffs
			return n
		})
	}
	return play(func() *Node {
		if d.IntN(2) == 0 {
			return &Node{}
		}
		return play(func() *Node { return &Node{} })
	})
}

// bargaining has a seller who names a price, and after a refusal perhaps another, to a buyer
// whose value she does not know.
func (d dice) bargaining() *Node {
	root, first, second := Move(d.lottery()), Choice(0, 2), Choice(0, 2)
	prices := []int64{1 + d.Int64N(2), 3 + d.Int64N(2)}
	for range 2 {
		value := 1 + d.Int64N(6)
		offer := func(set *tree.InfoSet, worth int64, refused func(price int) *Node) *Node {
			return Simultaneous([]*tree.InfoSet{set}, func(named []int) *Node {
				price := prices[named[0]]
				return Move(Choice(1, 2), Leaf(worth*price, worth*(value-price)), refused(named[0]))
			})
		}
		root.Children = append(root.Children, offer(first, 3, func(price int) *Node {
			if price == 0 {
				return Leaf(0, 0)
			}
			return offer(second, 2, func(int) *Node { return Leaf(0, 0) })
		}))
	}
	return root
}

func (d dice) table() *Node {
	sets := make([]*tree.InfoSet, d.players)
	for k, i := range d.Perm(d.players) {
		if sets[k] = Choice(i, 2); d.players == 2 {
			sets[k] = Choice(i, 2+d.IntN(2))
		}
	}
	return Simultaneous(sets, d.leafAfter)
}

// stacked has a subgame with an irrational equilibrium or with ties, after one or two moves.
func (d dice) stacked() *Node {
	below := dice{d.Rand, d.players, 3}.table()
	if d.players == 3 && d.IntN(2) == 0 {
		below = TableAsTree(Nau())
	}
	d.values = 3
	var sets []*tree.InfoSet
	for _, i := range d.Perm(d.players)[:1+d.IntN(2)] {
		sets = append(sets, Choice(i, 2))
	}
	root := Simultaneous(sets, d.leafAfter)
	all := root.All()
	*all[len(all)-1] = *below
	return root
}

// detours lets each player but the last in turn go on or leave. Whoever moves after one has left
// does not know who it was, so beliefs at different sets depend on the same trembles.
func (d dice) detours() *Node {
	watchers := []*tree.InfoSet{Choice(d.players-1, 2+d.IntN(2))}
	if d.players == 4 {
		watchers = []*tree.InfoSet{Choice(2, 2), Choice(3, 2)}
	}
	root := d.leaf()
	for i := d.players - len(watchers) - 1; i >= 0; i-- {
		root = Move(Choice(i, 2), root, Simultaneous(watchers, d.leafAfter))
		if d.players == 2 || d.IntN(3) == 0 {
			root.Set, root.Children = Choice(i, 3), append(root.Children, Simultaneous(watchers, d.leafAfter))
		}
	}
	return root
}
