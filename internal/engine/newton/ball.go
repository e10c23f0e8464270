package newton

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/tensor"
)

// A Status is what is proved about a root as an equilibrium.
type Status int

const (
	// Undecided means that a probability or an unplayed gain is too near zero to tell.
	Undecided Status = iota
	// Strict means that the root is an equilibrium with exactly its support, at
	// which every unplayed strategy pays less.
	Strict
	// StrictButForCopies allows unplayed strategies that, on this support, pay
	// exactly what a played one does.
	StrictButForCopies
	// Tied also allows ones that do so at the root alone.
	Tied
	// Rejected means that a probability is not positive or a deviation pays.
	Rejected
)

// Equilibrium reports whether the root is proved to be one.
func (s Status) Equilibrium() bool { return s == Strict || s == StrictButForCopies || s == Tied }

// A Ball is the proof that a support's equations have a regular root within
// Inner of Centre, in the maximum norm, and no other root within Outer.
type Ball struct {
	Centre       []float64
	Inner, Outer float64
	Status       Status

	inverse []float64 // Y, by rows
}

// roundingFactor outweighs the rounding in a sum of up to 2^24
// nonnegative terms.
const roundingFactor = 1 + 0x1p-24

// SameRoot reports whether two balls on one support hold the same root. If they
// are this close, the smaller inner ball lies within four times the larger, where
// the root is unique; if not, the inner balls are disjoint.
func (b *Ball) SameRoot(other *Ball) bool {
	for v, x := range b.Centre {
		if math.Abs(x-other.Centre[v]) > 1.25*(b.Inner+other.Inner) {
			return false
		}
	}
	return true
}

// Prove returns the proof of a root near centre, or nil. The block must have at
// least one free probability.
func (p *Prover) Prove(b *tensor.Block, centre []float64) *Ball {
	p.block = b
	n := b.Dim
	p.expand(centre, true, len(b.Support))
	p.inverse = resize(p.inverse, n*n)
	clear(p.inverse)
	for e := range n {
		p.inverse[e*n+e] = 1
	}
	if !p.solve(p.inverse) {
		return nil
	}
	p.computeBounds(centre)
	inner := 2 * p.maxPhi(0, false)
	if !(p.maxPhi(4*inner, true) <= 0.5 && inner < 0x1p-16) { // NaN too
		return nil
	}
	outer := 0.5
	if b.Frame != nil {
		outer = 4 // enough to cover the frame's whole cell, even from a root outside it
	}
	// This ends because inner is positive.
	for outer > 4*inner && !(p.maxPhi(outer, false) < outer) {
		outer *= 0.875
	}
	ball := &Ball{Centre: slices.Clone(centre), Inner: inner, Outer: max(outer, 4*inner), inverse: slices.Clone(p.inverse)}
	ball.Status = p.status(ball)
	return ball
}

// computeBounds computes the coefficients of each φ_e, which maxPhi multiplies by
// roundingFactor.
func (p *Prover) computeBounds(centre []float64) {
	b, n := p.block, p.block.Dim
	p.degrees = append(p.degrees[:0], 0)
	for _, own := range b.Support {
		lower := p.degrees
		for range len(own) - 1 {
			p.degrees = append(p.degrees, lower...)
		}
		for c := range len(p.degrees) - len(lower) {
			p.degrees[c]++
		}
	}
	size, err := p.expansionError(centre)
	err += float64(size * float64(n+1) * tensor.Unit)
	width := len(b.Support) + 1
	p.phi = resize(p.phi, n*width)
	clear(p.phi)
	p.linearPlaces(func(e, own int) {
		y, phi, norm := p.inverse[e*n:][:n], p.phi[e*width:], 0.0
		for _, v := range y {
			norm += math.Abs(v)
		}
		for c, degree := range p.degrees {
			h := 0.0
			for f, v := range p.taylor[c*n:][:n] {
				h += float64(y[f] * v)
			}
			if c == own {
				h--
			}
			phi[degree] += math.Abs(h) + float64(norm*err)
		}
	})
}

// maxPhi bounds max φ_e(ρ), or its derivative, from above.
func (p *Prover) maxPhi(rho float64, derivative bool) (bound float64) {
	width := len(p.block.Support) + 1
	for phi := range slices.Chunk(p.phi, width) {
		value, slope := 0.0, 0.0
		for _, c := range slices.Backward(phi) {
			value, slope = float64(value*rho)+c, float64(slope*rho)+value
		}
		if derivative {
			value = slope
		}
		bound = max(bound, value*roundingFactor)
	}
	return bound
}

// status decides what float64 can about the root in a ball.
func (p *Prover) status(ball *Ball) Status {
	b, x, status := p.block, ball.Centre, Strict
	positive := func(value, err float64) {
		if value < -err {
			status = Rejected
		} else if value <= err && status == Strict {
			status = Undecided
		}
	}
	for _, own := range b.Support {
		free, last, size := len(own)-1, 1.0, 1.0
		for _, v := range x[:free] {
			positive(v, ball.Inner)
			last, size = last-v, size+math.Abs(v)
		}
		positive(last, float64(free)*(ball.Inner+float64(size*tensor.Unit))*roundingFactor)
		x = x[free:]
	}
	if status != Strict {
		return status
	}
	// The inner ball lies among the distributions, where no partial derivative
	// of a gain exceeds 2.
	p.expand(ball.Centre, false, 0)
	_, err := p.expansionError(ball.Centre)
	err = (err + float64(float64(2*b.Dim)*ball.Inner)) * roundingFactor
	for _, gain := range p.taylor[(b.Points-1)*len(p.gains):] {
		positive(-gain, err)
	}
	return status
}
