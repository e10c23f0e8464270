package behaviour

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

// A Box bounds the probabilities of a game. The nil box holds every profile.
type Box struct {
	Game *tree.Game
	// Low and High are profiles, between 0 and 1.
	Low, High [][]*big.Rat
	// Ignored marks the sets that it does not hold to their bounds.
	Ignored []bool
}

// mixture returns a distribution over some actions of a set that meets the bounds, or nil.
func (b *Box) mixture(set int, actions []int) []*big.Rat {
	low, high := at(b.Game, b.Low, set), slices.Clone(at(b.Game, b.High, set))
	lack, room := big.NewRat(1, 1), new(big.Rat)
	for a := range low {
		if !slices.Contains(actions, a) {
			high[a] = new(big.Rat)
		}
		if high[a] = new(big.Rat).Sub(high[a], low[a]); high[a].Sign() < 0 {
			return nil
		}
		lack.Sub(lack, low[a])
		room.Add(room, high[a])
	}
	if lack.Sign() < 0 || lack.Cmp(room) > 0 {
		return nil
	} else if lack.Sign() > 0 {
		lack.Quo(lack, room)
	}
	for a, x := range high {
		x.Add(low[a], x.Mul(x, lack))
	}
	return high
}

// Allows reports whether the box holds a member of each choice.
func (b *Box) Allows(choices ...Choice) bool {
	return b == nil || !slices.ContainsFunc(choices, func(c Choice) bool {
		return !b.Ignored[c.Set] && b.mixture(c.Set, c.actions(b.Game)) == nil
	})
}

// Excludes reports whether an action of a set must have probability zero.
func (b *Box) Excludes(set, action int) bool {
	return !b.Ignored[set] && at(b.Game, b.High, set)[action].Sign() == 0
}

// Sample returns an equilibrium of an entry that was found in the box. It meets the bounds, but
// perhaps not at the sets that are ignored.
func (b *Box) Sample(e Entry) *solution.Point {
	p := e.sample(b.Game)
	for _, c := range e.Choices {
		copy(at(b.Game, p.Probabilities, c.Set), solution.Map(b.mixture(c.Set, c.actions(b.Game)), qbar.SharingRat))
	}
	for i, own := range p.Support {
		p.Support[i] = slices.DeleteFunc(own, func(a int) bool { r, ok := p.Probabilities[i][a].Fraction(); return ok && r.Sign() == 0 })
	}
	return p
}

// confine holds the probabilities of a simplex to the stem's box.
func (b *builder) confine(s simplex, coordinates []mpoly.Poly) {
	box := b.stem.Box
	if box == nil || box.Ignored[s.set] {
		return
	}
	for k, a := range s.members {
		b.require(b.sub(whole(coordinates[k]), b.constant(at(box.Game, box.Low, s.set)[a])), semialg.NonNegative)
		b.require(b.sub(b.constant(at(box.Game, box.High, s.set)[a]), whole(coordinates[k])), semialg.NonNegative)
	}
}
