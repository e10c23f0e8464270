package symmetry

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/form"
)

// incentives is what the search for symmetries needs of a game.
type incentives interface {
	// size counts the payoffs.
	size() int64
	// surroundings returns for each strategy a hash of the incentives in which it takes part, and
	// of the colours of all strategies there. It does not depend on the order of either.
	surroundings(colours [][]uint64) [][]uint64
	// keptBy decides whether a map that is one to one is a symmetry.
	keptBy(m Map) bool
}

// newIncentives returns the error of ctx, if any.
func newIncentives(ctx context.Context, g form.Game) (incentives, error) {
	if counted, ok := g.(*headcount.Game); ok {
		return newCountIncentives(ctx, counted)
	}
	return newTableIncentives(ctx, g.(*game.Game))
}

// hash mixes two words.
func hash(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a^0x9e3779b97f4a7c15, bits.RotateLeft64(b, 29)^0xbf58476d1ce4e5b9)
	return (hi ^ lo) + a + b<<1
}

// A codebook gives each number that is not negative a word, which no other number has.
type codebook map[string]uint64

func (c codebook) code(n *big.Int) uint64 {
	if n.IsInt64() {
		return n.Uint64()
	}
	return c.named(string(n.Bytes()))
}

func (c codebook) named(name string) uint64 {
	if c[name] == 0 {
		c[name] = 1<<63 + uint64(len(c))
	}
	return c[name]
}

// incentives turns a player's payoffs, scaled to integers, into the codes of their incentives. The
// payoffs of their size strategies against the same others are stride apart. It changes payoffs.
func (c codebook) incentives(ctx context.Context, payoffs []*big.Int, size, stride int) ([]uint64, error) {
	bigint.SubtractMinima(payoffs, size, stride)
	var common big.Int
	one := big.NewInt(1)
	for k := 0; k < len(payoffs) && common.Cmp(one) != 0; k++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		common.GCD(nil, nil, &common, payoffs[k])
	}
	codes := make([]uint64, len(payoffs))
	for k, u := range payoffs {
		if common.Cmp(one) > 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			u.Quo(u, &common)
		}
		codes[k] = c.code(u)
	}
	return codes, nil
}

func zeros(like [][]uint64) [][]uint64 {
	rows := make([][]uint64, len(like))
	for i := range rows {
		rows[i] = make([]uint64, len(like[i]))
	}
	return rows
}
