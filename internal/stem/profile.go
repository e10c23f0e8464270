package stem

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/tree"
)

// Rows arranges what is listed by the actions of a whole game's stem as the rows of a profile.
func Rows[T any](g *tree.Game, t *Tree, byAction []T) [][]T {
	rows := make([][]T, t.Players)
	for i := range rows {
		rows[i] = make([]T, 0, g.NumActions(i))
	}
	for _, s := range t.Sets {
		rows[s.Player] = append(rows[s.Player], byAction[s.First:s.First+s.Size]...)
	}
	return rows
}

// LeftOpen returns the probabilities, made uniform at the sets that own moves rule out.
func (t *Tree) LeftOpen(probabilities []*big.Rat) []*big.Rat {
	p := make(Pattern, len(probabilities))
	for a, x := range probabilities {
		if x.Sign() == 0 {
			p[a] = Unplayed
		}
	}
	open := slices.Clone(probabilities)
	for k, out := range t.RuledOut(p) {
		if s := t.Sets[k]; out {
			copy(open[s.First:], slices.Repeat([]*big.Rat{big.NewRat(1, int64(s.Size))}, s.Size))
		}
	}
	return open
}

// Payoffs returns what a profile pays each player. The stem must be exact.
func (t *Tree) Payoffs(probabilities []*big.Rat) []*big.Rat {
	payoffs, reach := make([]*big.Rat, t.Players), make([]*big.Rat, len(t.Nodes))
	for i := range payoffs {
		payoffs[i] = new(big.Rat)
	}
	for k, n := range t.Nodes {
		switch {
		case n.Parent == None:
			reach[k] = big.NewRat(1, 1)
		case reach[n.Parent].Sign() == 0:
			reach[k] = reach[n.Parent]
			continue
		case n.Action == None:
			reach[k] = new(big.Rat).Mul(reach[n.Parent], n.Odds)
		default:
			reach[k] = new(big.Rat).Mul(reach[n.Parent], probabilities[n.Action])
		}
		for i, u := range n.Low {
			payoffs[i].Add(payoffs[i], new(big.Rat).Mul(reach[k], u))
		}
	}
	return payoffs
}
