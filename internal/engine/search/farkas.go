package search

import (
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/tensor"
)

// rebuildThreshold is the number of pivots for each row after which a tableau is built
// afresh, since its errors would begin to hide empty nodes. BenchmarkRandomGames
// measures it, and is about as fast over a wide range.
const rebuildThreshold = 30

// provesEmpty solves a relaxation and reports whether check accepted its multipliers.
// If a warm tableau stalls or its multipliers are refused, it tries once more from a
// cold start. Afterwards warm says whether the tableau holds a solution.
func provesEmpty(t *lp.Tableau[float32], warm *bool, coldStart func(), check func() bool) bool {
	// A second round is always a cold start, and so the last.
	for {
		fresh := !*warm || t.Age() > rebuildThreshold*t.Rows()
		if fresh {
			coldStart()
		}
		outcome := t.Solve()
		if outcome == lp.Feasible {
			return false
		}
		if outcome == lp.Infeasible && check() {
			return true
		}
		if *warm = false; fresh {
			return false
		}
	}
}

// underflow is far more than the error that underflow can cause in a sum.
const underflow = 0x1p-900

// allProvedPositive reports whether every sum is provably positive. Each is a sum of
// multipliers, of the given total size, times data of size at most 1; roundings
// counts its terms and the units of error in the data.
func allProvedPositive(sums []float64, total float64, roundings int) bool {
	margin := float64(total*float64(roundings)*tensor.Unit) + underflow
	for _, v := range sums {
		if !(v > margin) { // NaN too
			return false
		}
	}
	return true
}

// marginals returns the probability that a solved relaxation gives to each place
// of each axis, or zeros if it is not solved.
func (w *worker) marginals(t *lp.Tableau[float32], solved bool, axes game.Support) []float64 {
	w.mass = kernel.Resize(w.mass, axes.Size())
	clear(w.mass)
	for r := 0; solved && r < t.Rows(); r++ {
		if point, value := t.Basic(r); point >= 0 {
			addMass(w.mass, axes, point, float64(value))
		}
	}
	return w.mass
}

// scaledMarginals is [worker.marginals] for the worker's [scaledRelaxation].
func (w *worker) scaledMarginals(axes game.Support) []float64 {
	mass := w.marginals(nil, false, axes)
	for point, value := range w.scaled.scaler.Solution() {
		if value > 0 {
			addMass(mass, axes, point, value)
		}
	}
	return mass
}

// addMass adds a point's probability to its place on each axis.
func addMass(mass []float64, axes game.Support, point int, value float64) {
	rest := uint32(point)
	for _, own := range axes {
		size := uint32(len(own))
		mass[rest%size] += value
		rest, mass = rest/size, mass[size:]
	}
}
