package search

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/tensor"
)

// An exactCell is a frame of a support, with the values of its gains at the tuples
// of the frame's vertices.
type exactCell struct {
	frame tensor.Frame
	// gains has what [tensor.Table.ExactGain] gives for each gain of the block. sizes
	// has the same for the absolute values of the payoff differences, and so is what
	// a gain would be if none of its terms cancelled.
	gains, sizes [][]*big.Int
}

// whole makes c the product of the full simplices.
func (c *exactCell) whole(b *tensor.Block) {
	c.frame, c.gains, c.sizes = nil, nil, nil
	for _, own := range b.Support {
		c.frame = append(c.frame, tensor.Identity(len(own)))
	}
	for _, gain := range b.Gains {
		values := b.Table.ExactGain(b.Support, nil, gain)
		sizes := tensor.Copy(nil, values)
		for _, v := range sizes {
			v.Abs(v)
		}
		c.gains, c.sizes = append(c.gains, values), append(c.sizes, sizes)
	}
}

// stepIn returns the distance between neighbours along a player's axis, in the exact
// values of another player's gain.
func stepIn(b *tensor.Block, gain tensor.Gain, player int) int {
	if player > gain.Player {
		return b.Steps[player] / len(b.Support[gain.Player])
	}
	return b.Steps[player]
}

// transform makes c the cell in which the rows of m combine one player's vertices in from.
func (c *exactCell) transform(b *tensor.Block, from *exactCell, player int, m tensor.Matrix) {
	size := len(b.Support[player])
	c.frame = slices.Grow(c.frame[:0], len(from.frame))[:len(from.frame)]
	for i, vertices := range from.frame {
		if i == player {
			c.frame[i] = tensor.Transform(c.frame[i], vertices, size, size, m)
		} else {
			c.frame[i] = tensor.Copy(c.frame[i], vertices)
		}
	}
	rows := func(out, in [][]*big.Int) [][]*big.Int {
		out = slices.Grow(out[:0], len(in))[:len(in)]
		for g, gain := range b.Gains {
			if gain.Player == player {
				out[g] = tensor.Copy(out[g], in[g])
			} else {
				out[g] = tensor.Transform(out[g], in[g], stepIn(b, gain, player), size, m)
			}
		}
		return out
	}
	c.gains, c.sizes = rows(c.gains, from.gains), rows(c.sizes, from.sizes)
}

// halve is [cell.halve]. To stay whole, all of the player's weights grow by the
// denominator of the share.
func (c *exactCell) halve(b *tensor.Block, parent *exactCell, e edge) {
	size, share := len(b.Support[e.player]), int64(e.share()*(1<<shareBits))
	m := tensor.PowersOfTwo(slices.Repeat([]int{shareBits}, size))
	m[e.b*size+e.a], m[e.b*size+e.b] = big.NewInt(share), big.NewInt(1<<shareBits-share)
	c.transform(b, parent, e.player, m)
}
