package seqform

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// These are only limits.
const (
	// maxActions is the most actions of a stem. It bounds the depth of every recursion here.
	maxActions = 1 << 15
	// maxEntries is the most entries of a side's dictionary, which is dense.
	maxEntries = 1 << 22
)

// A sequenceForm is a stem in which two sides move. Sequence 0 is the empty one of either side,
// and sequence a+1 ends with action a.
type sequenceForm struct {
	tree *stem.Tree
	// sets holds those of each side, each later than the one that it follows.
	sets [2][]set
	// gains[i][s] is what side i gets at the leaves where s is its last sequence, as a form in the
	// weights of the other side's sequences.
	gains [2][]linear
	// players holds the player of each side, or None if the game has too few.
	players       [2]int
	isConstantSum bool
}

// A set is an information set, with the sequences from first up to end.
type set struct {
	first, end, after int
	// index is its number in the stem.
	index int
	// reachedBy holds the other side's sequences that lead here, unless chance rules that out.
	reachedBy []int
}

// sequences returns the number of sequences.
func (f *sequenceForm) sequences() int { return len(f.tree.SetOf) + 1 }

// sides returns the players who move, in their order, and others if those are fewer than two.
func sides(t *stem.Tree) (players [2]int, ok bool) {
	var movers []int
	for _, s := range t.Sets {
		if !slices.Contains(movers, s.Player) {
			if movers = append(movers, s.Player); len(movers) > 2 {
				return players, false
			}
		}
	}
	for i := 0; i < t.Players && len(movers) < 2; i++ {
		if !slices.Contains(movers, i) {
			movers = append(movers, i)
		}
	}
	slices.Sort(movers)
	return [2]int(append(movers, stem.None, stem.None)), true
}

// A history tells how a node is reached: by a sequence of each side, and with some odds of chance.
type history struct {
	last [2]int
	odds *big.Rat
}

// histories returns that of each node.
func (f *sequenceForm) histories(ctx context.Context) []history {
	t := f.tree
	all := make([]history, len(t.Nodes))
	all[0].odds = whole(1)
	for k := 1; k < len(all) && ctx.Err() == nil; k++ {
		n := t.Nodes[k]
		if all[k] = all[n.Parent]; n.Action == stem.None {
			all[k].odds = new(big.Rat).Mul(all[k].odds, n.Odds)
		} else {
			all[k].last[f.sideOf(t.SetOf[n.Action])] = n.Action + 1
		}
	}
	return all
}

func (f *sequenceForm) sideOf(set int) int {
	return slices.Index(f.players[:], f.tree.Sets[set].Player)
}

// payoff returns what a leaf pays a side.
func (f *sequenceForm) payoff(leaf, side int) *big.Rat {
	if f.players[side] == stem.None {
		return new(big.Rat)
	}
	return f.tree.Nodes[leaf].Low[f.players[side]]
}

// A tally adds up terms that come in any order.
type tally map[int]*big.Rat

func (t *tally) add(v int, odds, payoff *big.Rat) {
	if *t == nil {
		*t = tally{}
	}
	c := new(big.Rat).Mul(odds, payoff)
	if before := (*t)[v]; before != nil {
		c.Add(c, before)
	}
	(*t)[v] = c
}

func (t tally) linear() (f linear) {
	for _, v := range slices.Sorted(maps.Keys(t)) {
		if t[v].Sign() != 0 {
			f = append(f, term{v, t[v]})
		}
	}
	return f
}

// fits reports whether the stem is within the limits. A side's dictionary has a row for each
// action that is not one of its unknowns.
func (f *sequenceForm) fits() bool {
	n := f.sequences()
	return n <= maxActions && f.unknowns(0)*(n-f.unknowns(0)) <= maxEntries && f.unknowns(1)*(n-f.unknowns(1)) <= maxEntries
}

// unknowns returns the number of those in a side's polyhedron.
func (f *sequenceForm) unknowns(side int) (n int) {
	for _, s := range f.tree.Sets {
		if s.Player == f.players[side] {
			n += s.Size - 1
		} else {
			n++
		}
	}
	return n
}

// after returns the sequence that s extends.
func (f *sequenceForm) after(s int) int { return f.tree.Sets[f.tree.SetOf[s-1]].After + 1 }

// newSequenceForm returns nil unless the stem is exact, is within the limits, and has at most
// two players who move. The only error is that of ctx.
func newSequenceForm(ctx context.Context, t *stem.Tree) (*sequenceForm, error) {
	players, ok := sides(t)
	f := &sequenceForm{tree: t, players: players, isConstantSum: true}
	if !ok || !f.fits() || !t.IsExact() {
		return nil, nil
	}
	histories := f.histories(ctx)
	gains := [2][]tally{make([]tally, f.sequences()), make([]tally, f.sequences())}
	var total *big.Rat
	for k, h := range histories {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(t.Nodes[k].Children) > 0 || h.odds.Sign() == 0 {
			continue
		}
		for i := range gains {
			gains[i][h.last[i]].add(h.last[1-i], h.odds, f.payoff(k, i))
		}
		sum := new(big.Rat).Add(f.payoff(k, 0), f.payoff(k, 1))
		f.isConstantSum, total = f.isConstantSum && (total == nil || total.Cmp(sum) == 0), sum
	}
	for i := range gains {
		for _, g := range gains[i] {
			f.gains[i] = append(f.gains[i], g.linear())
		}
	}
	for k, s := range t.Sets {
		i, added := f.sideOf(k), set{first: s.First + 1, end: s.First + s.Size + 1, after: s.After + 1, index: k}
		for _, n := range s.Nodes {
			if histories[n].odds.Sign() > 0 {
				added.reachedBy = append(added.reachedBy, histories[n].last[1-i])
			}
		}
		slices.Sort(added.reachedBy)
		added.reachedBy = slices.Compact(added.reachedBy)
		f.sets[i] = append(f.sets[i], added)
	}
	return f, nil
}
