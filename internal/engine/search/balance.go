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
	shares  []float64   // by vertex of one player, what it contributes to the sizes
	lengths []float64
}

// A balanceRow has the sizes of one gain, as in [exactCell].
type balanceRow struct {
	gain   int
	values []float64
}

// These are guesses, not crossovers. BenchmarkBadlyScaledGames shows their effect.
const (
	// balanceRounds limits Sinkhorn's iteration, which need not converge where gains
	// lack some terms.
	balanceRounds = 50
	// evenRatio ends the iteration once no two vertices' contributions differ by this factor.
	evenRatio = 1.2
	// minWeightExponent says that weights within about 2 to this power of each other are not
	// applied. That keeps them from changing at every cut.
	minWeightExponent = 3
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

// exponents returns the nearest powers of two to the weights, by player and vertex. They
// are nil for a player whose vertices are about even already.
func (b *balance) exponents(s *space, c *exactCell) [][]int {
	b.load(s, c)
	b.weights = b.weights[:0]
	for _, x := range s.axes {
		b.weights = append(b.weights, slices.Repeat([]float64{1}, x.size))
	}
	for round, even := 0, false; round < balanceRounds && !even; round++ {
		even = true
		for i := range s.axes {
			even = b.equalize(s, i) && even
		}
	}
	exponents := make([][]int, len(s.axes))
	for i, weights := range b.weights {
		least := slices.Min(weights)
		nearest := func(weight float64) int { _, e := math.Frexp(weight / least / math.Sqrt2); return e }
		if nearest(slices.Max(weights)) >= minWeightExponent {
			for _, weight := range weights {
				exponents[i] = append(exponents[i], nearest(weight))
			}
		}
	}
	return exponents
}

// eachRun calls visit with each run of a row's values that has one vertex of the player.
func eachRun(values []float64, step, size int, visit func(a int, run []float64)) {
	for start := 0; start < len(values); start += size * step {
		for a := range size {
			visit(a, values[start+a*step:][:step])
		}
	}
}

// equalize weights one player's vertices so that they contribute equally, and reports
// whether they nearly did already.
func (b *balance) equalize(s *space, player int) (even bool) {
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
			eachRun(row.values, stepIn(&s.block, gain, player), size, func(a int, run []float64) {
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
		b.shares[a], even = factor, even && factor < evenRatio
		b.weights[player][a] *= factor
	}
	for _, row := range b.rows {
		if gain := s.block.Gains[row.gain]; gain.Player != player {
			eachRun(row.values, stepIn(&s.block, gain, player), size, func(a int, run []float64) {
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
	b.lengths = append(b.lengths[:0], make([]float64, len(s.edges))...)
	for _, row := range b.rows {
		gain, values := block.Gains[row.gain], block.Row(row.gain)[:block.Points]
		unit := math.Ldexp(1, gain.Exponent-tensor.Approximate(row.values, c.sizes[row.gain]))
		for k, e := range s.edges {
			step, size, most := block.Steps[e.player], s.axes[e.player].size, 0.0
			for start := 0; start < len(values) && e.player != gain.Player; start += size * step {
				for p := start; p < start+step; p++ {
					most = max(most, math.Abs(values[p+e.a*step]-values[p+e.b*step]))
				}
			}
			b.lengths[k] = max(b.lengths[k], most*unit)
		}
	}
	return b.lengths
}
