// Package newton proves regular roots of a support's equations, and refines
// them to any precision.
//
// Let F be the played gains of a [tensor.Block], as functions of the free
// probabilities, c an approximate root, and Y an approximate inverse of F′(c).
// Krawczyk's map N(δ) = δ − Y·F(c+δ) is multilinear. Summing the sizes of its
// Taylor coefficients by degree, with their rounding errors, gives a polynomial
// φ_e for each coordinate e such that, for ‖δ‖∞ ≤ ρ,
//
//	|N_e(δ)| ≤ φ_e(ρ)  and  ‖N_e′(δ)‖ ≤ φ_e′(ρ).
//
// Put r = 2·max φ_e(0), and require φ_e′(4r) ≤ 1/2. Then Y is invertible and N
// contracts the ball of radius r into itself, so that F has exactly one root
// there, a regular one. If also φ_e(R) < R for every e, then by convexity
// φ_e(ρ) < ρ for r < ρ ≤ R, so no fixed point has such a norm: the root is the
// only one within R. Finally any x within 4r of c is within 2‖Y‖·‖F(x)‖ of the
// root, so one exact residual proves any refinement.
package newton

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/tensor"
)

// A Prover holds scratch memory for one goroutine. The zero value is ready.
//
// Its products are converted explicitly, which keeps them from being fused, so
// that it gives the same bits on every processor.
type Prover struct {
	block   *tensor.Block
	taylor  []float64 // by point, then by gain
	gains   []int
	inverse []float64
	matrix  []float64
	step    []float64
	phi     []float64 // by coordinate, then by degree
	degrees []int
}

func resize(s []float64, n int) []float64 { return slices.Grow(s[:0], n)[:n] }

// expand puts in p.taylor the Taylor coefficients at x, up to the given degree,
// of the played or of the unplayed gains. Along a player's axis, the last place
// stands for the constant 1 and each other for the change in that probability.
func (p *Prover) expand(x []float64, played bool, degree int) {
	b := p.block
	p.gains = p.gains[:0]
	for g, gain := range b.Gains {
		if gain.Played == played {
			p.gains = append(p.gains, g)
		}
	}
	n := len(p.gains)
	p.taylor = resize(p.taylor, b.Points*n)
	for e, g := range p.gains {
		for c, v := range b.Row(g)[:b.Points] {
			p.taylor[c*n+e] = v
		}
	}
	p.shift(p.taylor, x, len(b.Support)-1, degree)
}

// shift is expand for the axes of the players up to the given one, whose free
// probabilities are x. Each call takes one axis, which ends the recursion.
func (p *Prover) shift(values, x []float64, player, degree int) {
	if len(x) == 0 {
		return
	}
	free := len(p.block.Support[player]) - 1
	size := len(values) / (free + 1)
	x, own := x[:len(x)-free], x[len(x)-free:]
	last := values[free*size:]
	for s := range own {
		slope := values[s*size:][:len(last)]
		for c, v := range last {
			slope[c] -= v
		}
	}
	for s, weight := range own {
		slope := values[s*size:][:len(last)]
		for c, v := range slope {
			last[c] += float64(weight * v)
		}
		if degree > 0 {
			p.shift(slope, x, player-1, degree-1)
		}
	}
	p.shift(last, x, player-1, degree)
}

// expansionError bounds the size and the error of the coefficients that expand
// computes at x. One axis multiplies both by at most max(2, 1+2Σ|x_s|), and adds
// to the relative error one rounding for each place and two more.
func (p *Prover) expansionError(x []float64) (size, err float64) {
	size, roundings := 1.0, 1
	for _, own := range p.block.Support {
		if free := len(own) - 1; free > 0 {
			growth := 1.0
			for _, v := range x[:free] {
				growth += math.Abs(v) + math.Abs(v)
			}
			size, roundings, x = size*max(growth, 2), roundings+free+3, x[free:]
		}
	}
	return size, float64(size * float64(roundings) * tensor.Unit)
}

// linearPlaces calls visit with each variable and the point at which expand
// leaves its coefficient.
func (p *Prover) linearPlaces(visit func(v, point int)) {
	b, v := p.block, 0
	for j, own := range b.Support {
		for back := len(own) - 1; back > 0; back-- {
			visit(v, b.Points-1-back*b.Steps[j])
			v++
		}
	}
}

// solve overwrites rhs, a matrix with one row for each played gain, by the
// inverse of their Jacobian times it. It reports false if that looks singular.
func (p *Prover) solve(rhs []float64) bool {
	n := p.block.Dim
	m := len(rhs) / n
	p.matrix = resize(p.matrix, n*n)
	a := p.matrix
	p.linearPlaces(func(v, point int) {
		for e := range n {
			a[e*n+v] = p.taylor[point*n+e]
		}
	})
	for k := range n {
		best := k
		for e := k + 1; e < n; e++ {
			if math.Abs(a[e*n+k]) > math.Abs(a[best*n+k]) {
				best = e
			}
		}
		if math.Abs(a[best*n+k]) < 0x1p-45 {
			return false
		}
		inverse := 1 / a[best*n+k]
		top, right := a[k*n+k:(k+1)*n], rhs[k*m:][:m]
		swapAndScale(top, a[best*n+k:], inverse)
		swapAndScale(right, rhs[best*m:], inverse)
		for e := range n {
			if f := a[e*n+k]; e != k {
				subtract(a[e*n+k:], top, f)
				subtract(rhs[e*m:], right, f)
			}
		}
	}
	return true
}

// swapAndScale swaps two rows and scales the one that comes to the top.
func swapAndScale(top, other []float64, factor float64) {
	for c := range top {
		v := other[c]
		other[c] = top[c]
		top[c] = v * factor
	}
}

// subtract takes a multiple of other from row.
func subtract(row, other []float64, factor float64) {
	row = row[:len(other)]
	for c, v := range other {
		row[c] -= float64(factor * v)
	}
}

// Approach runs Newton's method from x, in place, and reports whether it seemed
// to converge without moving further than maxStep in one step. That proves nothing.
func (p *Prover) Approach(b *tensor.Block, x []float64, maxStep float64) bool {
	// Near a regular root the steps shrink quadratically, so these limits are generous.
	const steps, converged = 12, 1e-9
	p.block = b
	for range steps {
		p.expand(x, true, 1)
		p.step = append(p.step[:0], p.taylor[(b.Points-1)*b.Dim:]...)
		if !p.solve(p.step) {
			return false
		}
		length := 0.0
		for v, d := range p.step {
			x[v] -= d
			length = max(length, math.Abs(d))
		}
		if length < converged {
			return true
		}
		if !(length < maxStep) { // NaN too
			return false
		}
	}
	return false
}
