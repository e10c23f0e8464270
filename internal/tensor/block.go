package tensor

import (
	"math"
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/kernel"
)

// A Block holds the gains on one support: for each player and each strategy but
// the last in the support, what the player gains by playing it in place of that
// last one. A gain is a multilinear function of the others' probabilities, so it
// is given by its values at the support's pure profiles, the points.
//
// At an equilibrium on the support the gains of played strategies are zero, and
// no gain is positive.
type Block struct {
	Table   *Table
	Support game.Support
	// Frame, unless nil, gives the vertices that stand for the support's strategies.
	Frame Frame
	// Steps[j] is the distance between points that differ by one place in
	// player j's support.
	Steps []int
	// Points is their number, and Width that number padded for vectors.
	Points, Width int
	// Dim is the number of played gains, and of free probabilities.
	Dim int
	// Gains are ordered by player, with the played ones first.
	Gains []Gain

	values   []float64
	profiles []int
}

// A Gain names one row of a [Block].
type Gain struct {
	Player, Strategy int
	Played           bool
	// The row holds the integer gains times 2^-Exponent.
	Exponent int
}

// Row returns the values of gain g at the points, and then padding. Each is at
// most 1 in size and, unless it underflows, within a relative error of [Unit].
func (b *Block) Row(g int) []float64 { return b.values[g*b.Width:][:b.Width] }

// Load makes b the block of a support, reusing its memory. It keeps support.
func (b *Block) Load(t *Table, support game.Support) {
	b.Table, b.Support, b.Frame = t, support, nil
	b.Steps, b.Gains, b.Points, b.Dim = b.Steps[:0], b.Gains[:0], 1, 0
	for i, own := range support {
		b.Steps = append(b.Steps, b.Points)
		b.Points *= len(own)
		b.Dim += len(own) - 1
		for _, s := range own[:len(own)-1] {
			b.Gains = append(b.Gains, Gain{Player: i, Strategy: s, Played: true})
		}
		for s := range t.Shape[i] {
			if !support.Has(i, s) {
				b.Gains = append(b.Gains, Gain{Player: i, Strategy: s})
			}
		}
	}
	b.Width = kernel.Pad(b.Points)
	b.values = kernel.Resize(b.values, len(b.Gains)*b.Width)
	for g, gain := range b.Gains {
		if g == 0 || gain.Player != b.Gains[g-1].Player {
			b.profiles = t.Profiles(b.profiles, support, gain.Player)
		}
		b.fill(g)
		b.spread(g)
	}
}

// LoadFrame is [Block.Load] in a frame of the support.
func (b *Block) LoadFrame(t *Table, support game.Support, frame Frame) {
	if b.Load(t, support); frame == nil {
		return
	}
	exact := make([][]*big.Int, len(b.Gains))
	for g, gain := range b.Gains {
		exact[g] = t.ExactGain(support, frame, gain)
	}
	b.Reframe(frame, exact)
}

// Reframe passes to a frame of the block's support, which it keeps. exact must
// hold what [Table.ExactGain] returns for that frame and each gain.
func (b *Block) Reframe(frame Frame, exact [][]*big.Int) {
	b.Frame = frame
	for g := range b.Gains {
		b.Gains[g].Exponent = Approximate(b.compactRow(g), exact[g])
		b.spread(g)
	}
}

// compactRow returns as much of row g as there are tuples of the other players' places.
func (b *Block) compactRow(g int) []float64 {
	return b.Row(g)[:b.Points/len(b.Support[b.Gains[g].Player])]
}

// fill computes the compact form of row g from the table, times the power of two that
// brings its largest value near 1.
func (b *Block) fill(g int) {
	t, gain, out := b.Table, &b.Gains[g], b.compactRow(g)
	if t.exact[gain.Player] != nil {
		gain.Exponent = Approximate(out, t.ExactGain(b.Support, nil, *gain))
		return
	}
	own, largest := t.Approx[gain.Player], uint64(0)
	played, stride := b.Support[gain.Player], t.Strides[gain.Player]
	plus, minus := gain.Strategy*stride, played[len(played)-1]*stride
	for c, k := range b.profiles {
		out[c] = own[k+plus] - own[k+minus]
		largest = max(largest, math.Float64bits(math.Abs(out[c])))
	}
	_, shift := math.Frexp(math.Float64frombits(largest))
	if factor := math.Ldexp(1, -shift); shift != 0 {
		for c := range out {
			out[c] *= factor
		}
	}
	gain.Exponent = t.exponent[gain.Player] + shift
}

// spread repeats the compact form of row g along its own player's axis.
func (b *Block) spread(g int) {
	row, compact := b.Row(g), b.compactRow(g)
	size, step := len(b.Support[b.Gains[g].Player]), b.Steps[b.Gains[g].Player]
	for from := len(compact) - step; from >= 0 && size > 1; from -= step {
		for a := size - 1; a >= 0; a-- {
			for c := range step {
				row[from*size+a*step+c] = compact[from+c]
			}
		}
	}
	clear(row[b.Points:])
}

// Approximate sets out to the values times the power 2^-exponent that brings the
// largest near 1.
func Approximate(out []float64, values []*big.Int) (exponent int) {
	for _, v := range values {
		exponent = max(exponent, v.BitLen())
	}
	for c, v := range values {
		out[c] = nearestFloat(v, exponent)
	}
	return exponent
}
