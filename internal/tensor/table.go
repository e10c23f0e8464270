// Package tensor lays a game's payoffs out as arrays of float64 with known
// errors, for the search and for Newton's method.
package tensor

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
)

// Unit is twice the relative error of one float64 operation. The error bounds
// that use it count each multiplication and each addition, so they also hold
// where the two are fused. Its factor of two covers their terms of second
// order, the rounding in the bounds themselves and, since all data is scaled to
// about 1, underflow.
const Unit = 0x1p-52

// A Table holds a game's payoffs. Each player's are scaled to integers, as by
// [game.Game.ScaledPayoffs], and lowered by the least payoff against the same
// strategies of the others, which changes no difference that matters.
type Table struct {
	Game *game.Game
	// Shape and Strides are the game's, by player.
	Shape, Strides []int
	// Approx[i][k] is player i's payoff at profile k, times a power of two that
	// puts it in [0, 1], and rounded to nearest.
	Approx [][]float64

	exact    [][]*big.Int // nil for a player whose Approx is free of rounding
	exponent []int        // Approx[i] is scaled by 2^-exponent[i]
}

// NewTable prepares the payoffs of g. The only error is that of ctx.
func NewTable(ctx context.Context, g *game.Game) (*Table, error) {
	t := &Table{Game: g, Shape: g.Shape()}
	for i := range t.Shape {
		t.Strides = append(t.Strides, g.Stride(i))
		own, _, err := g.ScaledPayoffsContext(ctx, i)
		if err != nil {
			return nil, err
		}
		exponent := bigint.SubtractMinima(own, t.Shape[i], g.Stride(i))
		approx := make([]float64, len(own))
		for k, u := range own {
			approx[k] = nearestFloat(u, exponent)
		}
		if exponent <= 53 {
			own = nil
		}
		t.Approx, t.exact, t.exponent = append(t.Approx, approx), append(t.exact, own), append(t.exponent, exponent)
	}
	return t, nil
}

// nearestFloat returns the float64 nearest to n·2^-exponent, unless that underflows.
func nearestFloat(n *big.Int, exponent int) float64 {
	dropped := max(n.BitLen()-63, 0)
	var top uint64
	for k, word := range n.Bits()[dropped/bits.UintSize:] {
		if k == 0 {
			top = uint64(word) >> (dropped % bits.UintSize)
		} else {
			top |= uint64(word) << (k*bits.UintSize - dropped%bits.UintSize)
		}
	}
	if dropped > 0 && int(n.TrailingZeroBits()) < dropped {
		top |= 1 // so that no tie is seen where there is none
	}
	return math.Ldexp(float64(int64(top)*int64(n.Sign())), dropped-exponent)
}

// Bits returns the length of the largest payoff difference, as an integer.
func (t *Table) Bits() int { return slices.Max(t.exponent) }

// Difference returns Approx[player][k] − Approx[player][l] as it would be without
// rounding, with a relative error of at most [Unit] unless it underflows.
func (t *Table) Difference(player, k, l int) float64 {
	own := t.exact[player]
	if own == nil {
		return t.Approx[player][k] - t.Approx[player][l]
	}
	return nearestFloat(new(big.Int).Sub(own[k], own[l]), t.exponent[player])
}

// Compare orders exactly the player's payoffs at two profiles that differ in
// that player's strategy alone.
func (t *Table) Compare(player, k, l int) int {
	x, y := t.Approx[player][k], t.Approx[player][l]
	if x != y || t.exact[player] == nil {
		return cmp.Compare(x, y) // rounding keeps order
	}
	return t.exact[player][k].Cmp(t.exact[player][l])
}

// Copies reports whether a strategy pays exactly what one in the player's support
// does, against every profile of the others' supports.
func (t *Table) Copies(support game.Support, player, strategy int) bool {
	profiles, stride := t.Profiles(nil, support, player), t.Strides[player]
	return slices.ContainsFunc(support[player], func(played int) bool {
		return !slices.ContainsFunc(profiles, func(k int) bool { return t.Compare(player, k+strategy*stride, k+played*stride) != 0 })
	})
}

// Profiles returns, in out, the numbers of the profiles in a product of strategy
// sets, with the first player moving fastest. The player skip, unless it is −1,
// is held at strategy 0.
func (t *Table) Profiles(out []int, sets [][]int, skip int) []int {
	out = append(out[:0], 0)
	for j, own := range sets {
		if j == skip {
			continue
		}
		n := len(out)
		for _, s := range own[1:] {
			for _, k := range out[:n] {
				out = append(out, k+s*t.Strides[j])
			}
		}
		for c := range n {
			out[c] += own[0] * t.Strides[j]
		}
	}
	return out
}

// ExactDifference sets z to what [Table.Difference] rounds, as an integer, and returns z.
func (t *Table) ExactDifference(z *big.Int, player, k, l int) *big.Int {
	if own := t.exact[player]; own != nil {
		return z.Sub(own[k], own[l])
	}
	return z.SetInt64(int64(math.Ldexp(t.Approx[player][k]-t.Approx[player][l], t.exponent[player])))
}

// Exponent returns the power of two by which a player's integers are divided in Approx.
func (t *Table) Exponent(player int) int { return t.exponent[player] }
