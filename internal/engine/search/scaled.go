package search

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/tensor"
)

// isBadlyScaled reports whether an eighth or more of the nonzero values are so far
// below the largest that float32 would blur them. Both numbers are guesses, sized for
// the badly scaled kinds of internal/cmd/soak; BenchmarkBadlyScaledGames shows their effect.
func isBadlyScaled(values []float64) bool {
	const ratio, part = 512, 8
	limit, nonzero, small := lp.Largest(values)/ratio, 0, 0
	for _, v := range values {
		if v != 0 {
			nonzero++
			if math.Abs(v) < limit {
				small++
			}
		}
	}
	return small > 0 && small*part >= nonzero
}

func (s *space) isBadlyScaled() bool {
	return slices.ContainsFunc(s.gains, func(g int) bool { return isBadlyScaled(s.block.Row(g)) })
}

// A scaledRelaxation is the relaxation of a node or a cell whose gains may be of very
// different sizes. It is solved from a cold start in float64, which takes several
// times as long as a warm tableau of float32.
//
// Each coefficient must be within a relative error of [tensor.Unit] of the truth, or
// else be lost to underflow.
type scaledRelaxation struct {
	lp.Problem
	scaler               lp.Scaler
	mu, sums, magnitudes []float64
}

// isEmpty reports whether the relaxation is proved to have no solution.
func (r *scaledRelaxation) isEmpty() bool {
	r.mu = kernel.Resize(r.mu, len(r.Equations))
	return r.scaler.Solve(&r.Problem, r.mu) == lp.Infeasible && r.excludedBy(r.mu)
}

// excludedBy reports whether the multipliers make the combined constraint positive at
// every point. Unlike [allProvedPositive], it bounds each sum's error by that sum's own terms.
func (r *scaledRelaxation) excludedBy(mu []float64) bool {
	r.sums, r.magnitudes = kernel.Resize(r.sums, r.Points), kernel.Resize(r.magnitudes, r.Points)
	clear(r.sums)
	clear(r.magnitudes)
	total := 1.0
	for k, m := range mu {
		if m == 0 || m < 0 && !r.Equations[k] {
			continue
		}
		total += math.Abs(m)
		for c, a := range r.Row(k) {
			term := float64(m * a)
			r.sums[c], r.magnitudes[c] = r.sums[c]+term, r.magnitudes[c]+math.Abs(term)
		}
	}
	relative := float64(float64(2+len(mu)) * tensor.Unit)
	for c, sum := range r.sums {
		if !(sum > float64(r.magnitudes[c]*relative)+float64(total*underflow)) { // NaN too
			return false
		}
	}
	return true
}

// loadCell is [startCellTableau] for the whole of a space's block.
func (r *scaledRelaxation) loadCell(s *space) {
	b := &s.block
	r.Reset(b.Points)
	for i, x := range s.axes {
		step := b.Steps[i]
		for a := range x.size {
			for t, g := range s.gains[x.firstGain:][:x.gains] {
				row := r.Constrain(t < x.size-1)
				for start := a * step; start < b.Points; start += x.size * step {
					copy(row[start:start+step], b.Row(g)[start:])
				}
			}
		}
	}
}

// loadNode is [worker.coldStart] for a node with the given profiles.
func (r *scaledRelaxation) loadNode(t *tensor.Table, n *node, profiles []int) {
	r.Reset(len(profiles))
	for _, s := range n.switches {
		place, _, _ := n.state(s.player, s.from)
		_, _, played := n.state(s.player, s.to)
		row, step, offset := r.Constrain(played), n.step(s.player), (s.to-s.from)*t.Strides[s.player]
		for start := place * step; start < len(profiles); start += len(n.allowed[s.player]) * step {
			for c := start; c < start+step; c++ {
				row[c] = t.Difference(s.player, profiles[c]+offset, profiles[c])
			}
		}
	}
}
