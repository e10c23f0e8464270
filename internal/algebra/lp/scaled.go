package lp

import (
	"math"
	"slices"
)

// A Problem lists constraints on a distribution over some points. The zero value
// is ready for [Problem.Reset], which reuses its memory.
type Problem struct {
	Points int
	// Equations says of each constraint whether it is A·p = 0, and not A·p ≤ 0.
	Equations []bool
	data      []float64
}

// Reset begins a problem.
func (p *Problem) Reset(points int) {
	p.Points, p.Equations, p.data = points, p.Equations[:0], p.data[:0]
}

// Constrain adds a constraint. The caller writes A into the returned row of zeros,
// before the next call.
func (p *Problem) Constrain(equation bool) []float64 {
	p.Equations, p.data = append(p.Equations, equation), append(p.data, make([]float64, p.Points)...)
	return p.Row(len(p.Equations) - 1)
}

// Row returns the coefficients of constraint k.
func (p *Problem) Row(k int) []float64 { return p.data[k*p.Points:][:p.Points] }

// A Scaler solves problems whose coefficients are of very different sizes. The zero
// value is ready.
//
// The simplex method overlooks a constraint whose terms, at the solution, are all
// far below its largest coefficient. Multiplying rows and columns by positive
// numbers changes neither whether a problem is feasible nor what its multipliers
// prove, but no such scaling suits every solution. So the scaler looks for overlooked
// constraints, scales down the columns that hid them, and solves again.
type Scaler struct {
	scaled   Problem
	scales   []float64 // by constraint
	tableau  Tableau[float64]
	solution []float64
	support  []int // the points whose probability exceeds minProbability
	divisors []float64
}

// These are limits and guesses, sized for float64. BenchmarkBadlyScaledGames in package
// search shows their effect.
const (
	// scalingRounds limits the times that a problem is solved.
	scalingRounds = 6
	// fullRescalings is the number of rescalings that go all the way. Later ones go half
	// way, since two overlooked constraints can hide each other in turn.
	fullRescalings = 2
	// minProbability is the least probability that is not taken for a rounding error.
	minProbability = 1e-9
	// minCoefficient is the size, in a row whose largest entry is 1, below which the
	// simplex method may overlook a coefficient.
	minCoefficient = 1e-5
	// tiny is the size below which a coefficient counts as zero.
	tiny = 0x1p-900
)

// Solve is [Tableau.Solve]. If the outcome is [Infeasible], it writes a multiplier
// for each constraint to mu.
func (s *Scaler) Solve(p *Problem, mu []float64) (outcome Outcome) {
	s.scaled = Problem{p.Points, p.Equations, append(s.scaled.data[:0], p.data...)}
	s.scales = append(s.scales[:0], slices.Repeat([]float64{1}, len(p.Equations))...)
	for round := range scalingRounds {
		if outcome = s.solveOnce(); outcome != Feasible || !s.rescale(round < fullRescalings) {
			break
		}
	}
	if outcome == Infeasible {
		s.tableau.Multipliers(mu)
	}
	return outcome
}

// Solution returns the probabilities that [Scaler.Solve] found, or zeros. They are those
// of the rescaled problem, so they tell how much each point matters, not how likely it is.
func (s *Scaler) Solution() []float64 { return s.solution }

// solveOnce brings the largest coefficient of each row to 1, and solves.
func (s *Scaler) solveOnce() Outcome {
	t, points := &s.tableau, s.scaled.Points
	t.Reset(points, len(s.scales))
	for k, equation := range s.scaled.Equations {
		row, factor := s.scaled.Row(k), 1.0
		if largest := Largest(row); largest > tiny {
			factor = 1 / largest
		}
		s.scales[k] *= factor
		entries := t.Constrain(k, equation, s.scales[k])
		for c := range row {
			if row[c] *= factor; math.Abs(row[c]) > 0x1p-60 { // subnormal numbers are slow
				entries[c] = row[c]
			}
		}
	}
	t.Start()
	outcome := t.Solve()
	s.solution = append(s.solution[:0], make([]float64, points)...)
	for r := 0; outcome == Feasible && r < t.Rows(); r++ {
		if point, value := t.Basic(r); point >= 0 {
			s.solution[point] += value
		} else if t.basis[r] == centroid {
			for c := range s.solution {
				s.solution[c] += positive(t.row(r)[t.rhs()]) / float64(points)
			}
		}
	}
	return outcome
}

// Largest returns the largest absolute value in a row.
func Largest(row []float64) float64 {
	var largest uint64 // floats without a sign order as their bits do
	for _, a := range row {
		largest = max(largest, math.Float64bits(math.Abs(a)))
	}
	return math.Float64frombits(largest)
}

// rescale scales columns down if the solution breaks constraints whose terms were too
// small to count, and reports whether it did.
func (s *Scaler) rescale(full bool) (changed bool) {
	s.support = s.support[:0]
	for c, p := range s.solution {
		if p > minProbability {
			s.support = append(s.support, c)
		}
	}
	s.divisors = append(s.divisors[:0], make([]float64, s.scaled.Points)...)
	for k := range s.scales {
		if largest, overlooked := s.overlooked(k); overlooked {
			for c, a := range s.scaled.Row(k) {
				s.divisors[c] = max(s.divisors[c], math.Abs(a)/largest)
			}
			changed = true
		}
	}
	for c, divisor := range s.divisors {
		if !full {
			divisor = math.Sqrt(10 * divisor)
		}
		for k := c; k < len(s.scaled.data) && divisor > 1; k += s.scaled.Points {
			s.scaled.data[k] /= divisor
		}
	}
	return changed
}

// overlooked reports whether the solution breaks constraint k by a clear part of its
// terms, while all their coefficients are below minCoefficient. It returns the largest.
func (s *Scaler) overlooked(k int) (largest float64, overlooked bool) {
	const minViolation = 0.05
	sum, size, row := 0.0, 0.0, s.scaled.Row(k)
	for _, c := range s.support {
		a := math.Abs(row[c])
		if a > minCoefficient {
			return 0, false
		}
		term := float64(s.solution[c] * row[c])
		sum, size, largest = sum+term, size+math.Abs(term), max(largest, a)
	}
	if s.scaled.Equations[k] {
		sum = math.Abs(sum)
	}
	return largest, sum > float64(size*minViolation)+tiny
}
