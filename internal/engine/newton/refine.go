package newton

import (
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/tensor"
)

// A refiner runs Newton's method on a proved root in fixed-point arithmetic.
// The steps only propose; each estimate is proved by its exact residual.
type refiner struct {
	root *Root
	best estimate // proved
	next estimate // proposed

	gains   []tensor.Gain
	values  [][]*big.Int
	inverse []*big.Int // times 2^inverseScale
	// ‖Y‖ of the ball is below 2^inverseSize.
	inverseScale, inverseSize int
}

// schulzThreshold is the accuracy, in bits, beyond which the ball's inverse is improved.
// As it is, it gains about 40 bits a step, and less where the root is badly conditioned.
// The value is a cautious guess: BenchmarkRefine finds a higher crossover for a benign root.
var schulzThreshold = 256

func newRefiner(r *Root) *refiner {
	_, exponent := math.Frexp(r.Ball.Inner + 0x1p-59)
	f := &refiner{root: r, best: estimate{scale: centreScale, accuracy: -exponent}}
	for _, x := range r.Ball.Centre {
		f.best.x = append(f.best.x, fixed(x, centreScale))
	}
	f.next = f.best
	return f
}

// prepare loads the exact gains and the inverse, which most roots never need.
func (f *refiner) prepare() {
	r := f.root
	for _, gain := range r.gains {
		if gain.Played {
			f.gains, f.values = append(f.gains, gain), append(f.values, r.table.ExactGain(r.Support, r.Frame, gain))
		}
	}
	norm := 0.0
	for row := range slices.Chunk(r.Ball.inverse, len(f.gains)) {
		sum := 0.0
		for _, y := range row {
			sum += math.Abs(y)
			f.inverse = append(f.inverse, fixed(y, centreScale))
		}
		norm = max(norm, sum)
	}
	_, f.inverseSize = math.Frexp(norm * roundingFactor)
	f.inverseScale = centreScale
}

// refineTo returns an estimate of at least the given accuracy.
func (f *refiner) refineTo(accuracy int) estimate {
	if f.best.accuracy < accuracy && f.values == nil {
		f.prepare()
	}
	// The ball's proof shows that each step at least halves the error, and the guard bits keep
	// rounding below that.
	for f.best.accuracy < accuracy {
		e := f.next
		weights := e.weights(f.root.Support)
		guard := 16 + max(f.inverseSize, 0)
		scale := max(min(2*f.best.accuracy+64, accuracy+32)+guard, e.scale)
		residual, size := f.evaluate(weights, e.scale, -1, scale), 0
		for _, v := range residual {
			size = max(size, v.BitLen()) // |F| < 2^(size+1−scale), as residuals are rounded down
		}
		e.accuracy = scale - size - 2 - f.inverseSize
		if e.accuracy > f.best.accuracy && f.nearCentre(e) {
			f.best = e
		}
		if accuracy > schulzThreshold && f.best.accuracy < accuracy {
			f.improveInverse(weights, e.scale, scale/2+guard)
		}
		f.next = estimate{x: multiply(f.inverse, residual, len(residual), f.inverseScale), scale: scale}
		for v, step := range f.next.x {
			step.Sub(new(big.Int).Lsh(e.x[v], uint(scale-e.scale)), step)
		}
	}
	return f.best
}

// nearCentre reports whether e is within 4·Inner of the ball's centre, where its
// residual bounds its error.
func (f *refiner) nearCentre(e estimate) bool {
	limit := fixed(3*f.root.Ball.Inner, e.scale)
	for v, x := range e.x {
		if d := fixed(f.root.Ball.Centre[v], e.scale); d.Sub(d, x).CmpAbs(limit) > 0 {
			return false
		}
	}
	return true
}

// evaluate returns ⌊2^scale·F⌋ at weights·2^-given, with zero for the gains of
// the player skip, unless that is −1.
func (f *refiner) evaluate(weights [][]*big.Int, given, skip, scale int) []*big.Int {
	out := make([]*big.Int, len(f.gains))
	for e, gain := range f.gains {
		out[e] = new(big.Int)
		if gain.Player != skip {
			value := tensor.Contract(f.values[e], weights, gain.Player)
			out[e].Rsh(value.Lsh(value, uint(scale)), uint(given*(len(weights)-1)+gain.Exponent))
		}
	}
	return out
}

// improveInverse takes one step of Schulz's iteration Y ← Y + Y·(I − F′·Y).
func (f *refiner) improveInverse(weights [][]*big.Int, given, scale int) {
	n, v := len(f.gains), 0
	scale = max(scale, f.inverseScale)
	unit := new(big.Int).Lsh(big.NewInt(1), uint(given))
	jacobian := make([]*big.Int, n*n)
	for j, own := range weights {
		for s := range len(own) - 1 {
			direction := slices.Clone(weights)
			direction[j] = slices.Repeat([]*big.Int{new(big.Int)}, len(own))
			direction[j][s], direction[j][len(own)-1] = unit, new(big.Int).Neg(unit)
			for e, slope := range f.evaluate(direction, given, j, scale) {
				jacobian[e*n+v] = slope
			}
			v++
		}
	}
	excess := multiply(jacobian, f.inverse, n, f.inverseScale)
	for e := range n {
		excess[e*n+e].Sub(excess[e*n+e], new(big.Int).Lsh(big.NewInt(1), uint(scale)))
	}
	for k, d := range multiply(f.inverse, excess, n, f.inverseScale) {
		f.inverse[k].Sub(f.inverse[k].Lsh(f.inverse[k], uint(scale-f.inverseScale)), d)
	}
	f.inverseScale = scale
}

// multiply returns a·b·2^-shift, rounded down, for matrices of n rows.
func multiply(a, b []*big.Int, n, shift int) []*big.Int {
	m := len(b) / n
	out := make([]*big.Int, len(b))
	var term big.Int
	for k := range out {
		sum := new(big.Int)
		for l := range n {
			sum.Add(sum, term.Mul(a[k/m*n+l], b[l*m+k%m]))
		}
		out[k] = sum.Rsh(sum, uint(shift))
	}
	return out
}
