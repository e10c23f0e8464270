package newton

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/tensor"
)

// A Root is the exact root that a [Ball] defines. Its coordinates are the
// probabilities of each player's support strategies but the last. Any number of
// goroutines may use it.
//
// If it has a frame, the ball's coordinates are the weights of the frame's vertices,
// and a root at which one of those is negative is [Rejected]. Such a root may only
// be asked for its status.
type Root struct {
	Support game.Support
	Frame   tensor.Frame
	Ball    *Ball

	table *tensor.Table
	gains []tensor.Gain

	mu      sync.Mutex
	refiner *refiner
}

// NewRoot returns the root in a ball that was proved on b. It copies what it
// needs of b.
func NewRoot(b *tensor.Block, ball *Ball) *Root {
	return &Root{Support: b.Support.Clone(), Frame: b.Frame.Clone(), Ball: ball, table: b.Table, gains: slices.Clone(b.Gains)}
}

// An estimate is a point x·2^-scale within 2^-accuracy of a root.
type estimate struct {
	x               []*big.Int
	scale, accuracy int
}

// centreScale is fine enough that rounding a ball's centre moves it by less than
// its inner radius, which is at least 2^-52.
const centreScale = 60

// inFrame estimates the root in the ball's coordinates.
func (r *Root) inFrame(accuracy int) estimate {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.refiner == nil {
		r.refiner = newRefiner(r)
	}
	return r.refiner.refineTo(accuracy)
}

// weights returns the probabilities of each player's support at e, times 2^scale.
func (e estimate) weights(support game.Support) [][]*big.Int {
	weights := make([][]*big.Int, len(support))
	for i := range support {
		weights[i] = e.playerWeights(support, i)
	}
	return weights
}

func (e estimate) playerWeights(support game.Support, player int) []*big.Int {
	free, one := e.x[support[:player].Size()-player:][:len(support[player])-1], new(big.Int).Lsh(big.NewInt(1), uint(e.scale))
	return append(slices.Clip(free), one.Sub(one, sum(free)))
}

// around returns value·2^-scale, give or take 2^-accuracy.
func around(value *big.Int, scale, accuracy int) interval.Real {
	if accuracy > scale { // as when an estimate is the root itself
		value, scale = new(big.Int).Lsh(value, uint(accuracy-scale)), accuracy
	}
	radius := new(big.Int).Lsh(big.NewInt(1), uint(scale-accuracy))
	return interval.FromDyadic(new(big.Int).Sub(value, radius), new(big.Int).Add(value, radius), -scale)
}

// Enclose returns the coordinates, each in an interval of width at most 2^-bits.
func (r *Root) Enclose(bits uint) []interval.Real {
	e := r.estimate(int(bits) + 1)
	box := make([]interval.Real, len(e.x))
	for v, x := range e.x {
		box[v] = around(x, e.scale, e.accuracy)
	}
	return box
}

// Isolates reports whether box lies where the root is proved to be the only one.
func (r *Root) Isolates(box []interval.Real) bool {
	const prec = 128
	box, ok := r.toFrame(box)
	if !ok {
		return false
	}
	outer := interval.FromFloat(r.Ball.Outer)
	for v, x := range box {
		if !x.Sub(interval.FromFloat(r.Ball.Centre[v]), prec).Abs().Less(outer) {
			return false
		}
	}
	return true
}

// Same reports whether two equilibria on one support are the same. If so, the
// enclosures of one come to lie where the other is the only root, and if not, the
// two come apart.
func (r *Root) Same(other *Root) bool {
	if r.Frame == nil && other.Frame == nil {
		return r.Ball.SameRoot(other.Ball)
	}
	for bits := uint(32); ; bits *= 2 {
		box := other.Enclose(bits)
		if !slices.EqualFunc(r.Enclose(bits), box, interval.Real.Overlaps) {
			return false
		}
		if r.Isolates(box) {
			return true
		}
	}
}

// Probability encloses the probability of a place in a player's support, to width 2^-width.
func (r *Root) Probability(player, place int, width uint) interval.Real {
	return r.encloseWeight(r.estimate, player, place, width)
}

// An estimator is [Root.estimate] or [Root.inFrame].
type estimator func(accuracy int) estimate

func (r *Root) encloseWeight(at estimator, player, place int, width uint) interval.Real {
	loss := bits.Len(uint(len(r.Support[player])))
	e := at(int(width) + 1 + loss)
	return around(e.playerWeights(r.Support, player)[place], e.scale, e.accuracy-loss)
}

// encloseForm encloses the multilinear form of the other players' weights that has the
// given values, to width 2^-width. No weight may be provably negative at that
// accuracy. Then between the estimate and the root the sizes of the products of
// weights sum to less than 2, and so no partial derivative exceeds four times the
// largest value.
func (r *Root) encloseForm(at estimator, values []*big.Int, player int, width uint) interval.Real {
	loss := 0
	for _, v := range values {
		loss = max(loss, v.BitLen())
	}
	loss += 2 + bits.Len(uint(len(r.Ball.Centre)))
	e := at(int(width) + 1 + loss)
	value := tensor.Contract(values, e.weights(r.Support), player)
	return around(value, e.scale*(len(r.Support)-1), e.accuracy-loss)
}

// Payoff encloses a player's expected payoff to width 2^-width. The root must be
// an equilibrium.
func (r *Root) Payoff(player int, width uint) interval.Real {
	g := r.table.Game
	profiles := r.table.Profiles(nil, r.Support, player)
	payoffs := make([]*big.Rat, len(profiles))
	for c, k := range profiles {
		payoffs[c] = g.Payoff(player, k+r.Support[player][0]*g.Stride(player))
	}
	values, scale := bigint.OverCommonDenominator(payoffs)
	scaled := r.encloseForm(r.estimate, values, player, width+2)
	quotient, _ := scaled.Quo(interval.FromBig(scale), width+8+uint(max(scaled.Magnitude(), 0)))
	return quotient
}

// Index returns the index of a [Strict] equilibrium, and otherwise 0. It is the
// sign of det(−F′) at the root and so, since ‖I − Y·F′‖ < 1, that of det(−Y).
func (r *Root) Index() int {
	if r.Settle() != Strict {
		return 0
	}
	n, lowest := len(r.Ball.Centre), 0
	for _, y := range r.Ball.inverse {
		_, exponent := math.Frexp(y)
		lowest = min(lowest, exponent)
	}
	a := make([]*big.Int, n*n)
	for k, y := range r.Ball.inverse {
		a[k] = fixed(-y, 53-lowest)
	}
	return bigint.Determinant(slices.Collect(slices.Chunk(a, n))).Sign()
}

// fixed returns x·2^scale, rounded towards zero.
func fixed(x float64, scale int) *big.Int {
	f := big.NewFloat(x)
	n, _ := f.SetMantExp(f, scale).Int(nil)
	return n
}
