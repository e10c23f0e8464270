package referee

import (
	"math"
	"slices"
)

// A constraint is met where it is not positive.
type constraint func() float64

// equal returns the constraints that a difference is zero.
func equal(difference constraint) []constraint {
	return []constraint{difference, func() float64 { return -difference() }}
}

// project moves some unknowns until no constraint exceeds the slack, and reports whether that took
// at most so many sweeps. Each step is Newton's, to the edge of one constraint. Failing proves nothing.
func project(unknowns []*float64, constraints []constraint, slack float64, sweeps int) bool {
	const step = 1.0 / (1 << 20)
	gradient := make([]float64, len(unknowns))
	for range sweeps {
		met := true
		for _, c := range constraints {
			excess, norm := c(), 0.0
			if excess <= slack {
				continue
			}
			for k, x := range unknowns {
				was := *x
				*x += step
				gradient[k], *x = (c()-excess)/step, was
				norm += gradient[k] * gradient[k]
			}
			if norm == 0 || math.IsNaN(norm) || math.IsInf(norm, 0) {
				return false
			}
			for k, x := range unknowns {
				*x -= excess * gradient[k] / norm
			}
			met = false
		}
		if met {
			return true
		}
	}
	return false
}

// tidy removes rounding errors from a simple fraction.
func tidy(x float64) float64 {
	const denominator = 55440
	if simple := math.Round(x*denominator) / denominator; math.Abs(x-simple) < 1e-10 {
		return simple
	}
	return x
}

// hasFaint reports whether a probability is positive and below a limit.
func hasFaint(rows [][]float64, limit float64) bool {
	return slices.ContainsFunc(slices.Concat(rows...), func(p float64) bool { return p > 0 && p < limit })
}
