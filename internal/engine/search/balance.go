package search

import (
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/tensor"
)

// A balance finds weights for a cell's vertices under which each vertex of a player
// contributes about equally to the sizes of the other players' gains. It only steers
// the search.
//
// This is Sinkhorn's scaling, for arrays of any dimension. If one move multiplies the
// stakes by K, it gets the weight 1/K. If one profile of three players is K times
// worse than the rest, each of its strategies gets 1/√K, which is about its
// probability in a totally mixed equilibrium.
type balance struct {
	rows    []balanceRow
	weights [][]float64 // by player and vertex
	shares  []float64
	lengths []float64
}

// A balanceRow has the sizes of one gain, as in [exactCell].
type balanceRow struct {
	gain   int
	values []float64
}

const (
	// balanceRounds limits Sinkhorn's iteration, which need not converge where gains
	// lack some terms.
	balanceRounds = 50
	// evenShares is the ratio between two shares that ends it.
	evenShares = 1.2
	// leastExponent keeps the weights from changing at every cut.
	leastExponent = 3
)

// load takes the sizes of the gains that constrain the cell.
func (b *balance) load(s *space, c *exactCell) {
	b.rows = b.rows[:0]
	for _, g := range s.gains {
		if s.block.Gains[g].Played || slices.ContainsFunc(c.gains[g], func(v *big.Int) bool { return v.Sign() > 0 }) {
			b.rows = slices.Grow(b.rows, 1)[:len(b.rows)+1]
			row := &b.rows[len(b.rows)-1]
			row.gain, row.values = g, kernel.Resize(row.values, len(c.sizes[g]))
			tensor.Approximate(row.values, c.sizes[g])
		}
	}
}

// exponents returns those of the weights, by player and vertex. They are nil for a
// player whose vertices are about even already.
func (b *balance) exponents(s *space, c *exactCell) [][]int {
	b.load(s, c)
	b.weights = slices.Grow(b.weights[:0], len(s.axes))[:len(s.axes)]
	for i, x := range s.axes {
		b.weights[i] = kernel.Resize(b.weights[i], x.size)
		for a := range x.size {
			b.weights[i][a] = 1
		}
	}
	for round, even := 0, false; round < balanceRounds && !even; round++ {
		even = true
		for i := range s.axes {
			even = b.level(s, i) && even
		}
	}
	exponents := make([][]int, len(s.axes))
	for i, weights := range b.weights {
		least := slices.Min(weights)
		nearest := func(weight float64) int { _, e := math.Frexp(weight / least / math.Sqrt2); return e }
		if nearest(slices.Max(weights)) >= leastExponent {
			for _, weight := range weights {
				exponents[i] = append(exponents[i], nearest(weight))
			}
		}
	}
	return exponents
}

// eachSlab calls visit with each run of a row's values that has one vertex of the player.
func eachSlab(values []float64, step, size int, visit func(a int, run []float64)) {
	for start := 0; start < len(values); start += size * step {
		for a := range size {
			visit(a, values[start+a*step:][:step])
		}
	}
}

// level gives one player's vertices equal shares, and reports whether they had
// them already.
func (b *balance) level(s *space, player int) (even bool) {
	const largestFactor, largestWeight = 0x1p64, 0x1p400
	size := s.axes[player].size
	b.shares = append(b.shares[:0], make([]float64, size)...)
	for _, row := range b.rows {
		if gain := s.block.Gains[row.gain]; gain.Player != player {
			total := 0x1p-1000
			for _, v := range row.values {
				total += v
			}
			inverse := 1 / total
			eachSlab(row.values, stepIn(&s.block, gain, player), size, func(a int, run []float64) {
				for c := range run {
					run[c] = float64(run[c] * inverse)
					b.shares[a] += run[c]
				}
			})
		}
	}
	even = true
	most := slices.Max(b.shares)
	for a, share := range b.shares {
		factor := 1.0
		if share > 0 {
			factor = min(most/share, largestFactor, largestWeight/b.weights[player][a])
		}
		b.shares[a], even = factor, even && factor < evenShares
		b.weights[player][a] *= factor
	}
	for _, row := range b.rows {
		if gain := s.block.Gains[row.gain]; gain.Player != player {
			eachSlab(row.values, stepIn(&s.block, gain, player), size, func(a int, run []float64) {
				for c := range run {
					run[c] *= b.shares[a]
				}
			})
		}
	}
	return even
}

// measure returns, for each edge of the cell just balanced, how much the gains change
// along it in proportion to their sizes. The space's block must be in the cell's frame.
func (b *balance) measure(s *space, c *exactCell) []float64 {
	block := &s.block
	b.lengths = b.lengths[:0]
	for _, x := range s.axes {
		b.lengths = append(b.lengths, make([]float64, x.size*(x.size-1)/2)...)
	}
	for _, row := range b.rows {
		gain, values := block.Gains[row.gain], block.Row(row.gain)[:block.Points]
		exponent := tensor.Approximate(row.values, c.sizes[row.gain])
		unit, lengths := math.Ldexp(1, gain.Exponent-exponent), b.lengths
		for i, x := range s.axes {
			step := block.Steps[i]
			for a := range x.size {
				for other := range a {
					most := 0.0
					for start := 0; start < len(values) && i != gain.Player; start += x.size * step {
						for p := start; p < start+step; p++ {
							most = max(most, math.Abs(values[p+a*step]-values[p+other*step]))
						}
					}
					lengths[0], lengths = max(lengths[0], most*unit), lengths[1:]
				}
			}
		}
	}
	return b.lengths
}
