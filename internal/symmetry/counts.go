package symmetry

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/bigint"
)

// countIncentives are the [incentives] of a game given by head counts. Its symmetries permute
// the roles, and rename the strategies of all players of a role alike.
type countIncentives struct {
	game *headcount.Game
	// codes has, for each role, a row of its strategies for each head count of the others.
	codes [][]uint64
}

func newCountIncentives(ctx context.Context, g *headcount.Game) (*countIncentives, error) {
	c, book := &countIncentives{game: g}, codebook{}
	for r, size := range g.Shape() {
		var payoffs []*big.Rat
		for k := range g.Others(r) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for s := range size {
				payoffs = append(payoffs, g.PayoffAgainst(r, s, k))
			}
		}
		scaled, _ := bigint.OverCommonDenominator(payoffs)
		codes, err := book.incentives(ctx, scaled, size, 1)
		if err != nil {
			return nil, err
		}
		c.codes = append(c.codes, codes)
	}
	return c, nil
}

func (c *countIncentives) size() (size int64) {
	for _, codes := range c.codes {
		size += int64(len(codes) * len(c.codes))
	}
	return size
}

func (c *countIncentives) surroundings(colours [][]uint64) [][]uint64 {
	sums := zeros(colours)
	for r, own := range colours {
		for k, counts := range c.game.Others(r) {
			var all uint64
			codes := c.codes[r][k*len(own):][:len(own)]
			for s, code := range codes {
				all += hash(hash(own[s], code), 0)
			}
			for q, row := range counts {
				for s, count := range row {
					all += hash(colours[q][s], uint64(count))
				}
			}
			for s, code := range codes {
				sums[r][s] += hash(hash(all, code), 0)
			}
			for q, row := range counts {
				for s, count := range row {
					sums[q][s] += hash(all, uint64(count))
				}
			}
		}
	}
	return sums
}

func (c *countIncentives) keptBy(m Map) bool {
	inverse, roles := m.Inverse(), c.game.Roles()
	for r, q := range m.Players {
		if roles[r].Players != roles[q].Players {
			return false
		}
	}
	for r, q := range m.Players {
		for k, counts := range c.game.Others(r) {
			l := headcount.Counts(Pull(inverse, counts)).Number()
			for s, t := range m.Strategies[r] {
				if size := len(m.Strategies[r]); c.codes[r][k*size+s] != c.codes[q][l*size+t] {
					return false
				}
			}
		}
	}
	return true
}
