package semialg

import (
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// This file looks for points in floating point. They only propose: exact signs confirm a
// point before it is used, or else it merely stops a try at shortening a description.
// Each product is rounded before it is added, so all processors propose the same.

// A floatTerm is a coefficient times some variables, which may repeat.
type floatTerm struct {
	coeff float64
	vars  []int
}

// floatTerms returns a positive multiple of f whose coefficients are at most 1 in size.
func floatTerms(f mpoly.Poly) []floatTerm {
	terms, bits := make([]floatTerm, len(f.Terms())), f.NormBits()
	var c big.Float
	for k, t := range f.Terms() {
		terms[k].coeff, _ = c.SetMantExp(c.SetPrec(53).SetInt(t.Coeff), -bits).Float64()
		terms[k].vars = make([]int, 0, t.Degree())
		for v, e := range t.Exp {
			for range e {
				terms[k].vars = append(terms[k].vars, v)
			}
		}
	}
	return terms
}

// evaluate returns the atom's value at x, and adds weight times its gradient to gradient.
func (a *atom) evaluate(x []float64, weight float64, gradient []float64) (value float64) {
	if a.floats == nil {
		a.floats = floatTerms(a.poly)
	}
	before := make([]float64, 0, 32) // the products of a term's first factors
	for _, t := range a.floats {
		product := t.coeff
		before = before[:0]
		for _, v := range t.vars {
			before, product = append(before, product), float64(product*x[v])
		}
		value += product
		after := weight
		for k, v := range slices.Backward(t.vars) {
			gradient[v] += float64(before[k] * after)
			after *= x[v]
		}
	}
	return value
}

// distance returns the value of c's product at x over the length of its gradient, which
// estimates how far its zeros are. It sets normal to the gradient over its length.
func (c condition) distance(x, normal []float64) float64 {
	clear(normal)
	value := 1.0
	for _, a := range c.atoms {
		// The product rule, with the new factor's part kept apart until its value is known.
		var part []float64
		if len(c.atoms) > 1 {
			part = slices.Clone(normal)
			clear(normal)
		}
		factor := a.evaluate(x, value, normal)
		for v, slope := range part {
			normal[v] += float64(slope * factor)
		}
		value *= factor
	}
	length := math.Sqrt(dot(normal, normal)) + math.SmallestNonzeroFloat32
	for v := range normal {
		normal[v] /= length
	}
	return value / length
}

func dot(a, b []float64) (sum float64) {
	for k, x := range a {
		sum += float64(x * b[k])
	}
	return sum
}

// Settings of [solver.descend]. They decide nothing.
const (
	maxDescentSteps = 40
	// maxStalls is the number of steps that may fail to lower the error by a fifth.
	maxStalls = 4
	// solvedDistance is how near the zeros of an equation count as on them.
	solvedDistance = 1e-11
	// A point stays at least a margin from the zeros of a strict inequality.
	widestMargin, leastMargin = 0x1p-6, 0x1p-16
)

// descend moves the given coordinates of x, by the method of Levenberg and Marquardt, and
// reports whether it reached a point that seems to meet the conditions, the strict ones by
// the margin.
func (s *solver) descend(conds []condition, vars []int, x []float64, margin float64) (bool, error) {
	n := len(vars)
	work := n * n * (n + len(conds))
	for _, c := range conds {
		for _, a := range c.atoms {
			work += 4 * (s.n + a.degree*len(a.poly.Terms()))
		}
	}
	normal, system := make([]float64, s.n), make([]float64, n*(n+1))
	best := math.Inf(1)
	for step, stalls := 0, 0; step < maxDescentSteps && stalls < maxStalls; step++ {
		if err := s.meter.Spend(budget.Words(int64(work))); err != nil {
			return false, err
		}
		clear(system)
		squares, met := 0.0, true
		for _, c := range conds {
			gap, ok := c.gap(c.distance(x, normal), margin)
			if met = met && ok; gap == 0 && !c.isEquation() {
				continue
			}
			squares += float64(gap * gap)
			for i, v := range vars {
				row := system[i*(n+1):][:n+1]
				for j, w := range vars {
					row[j] += float64(normal[v] * normal[w])
				}
				row[n] += float64(normal[v] * gap)
			}
		}
		if met {
			return true, nil
		}
		if squares < 0.8*best {
			best = squares
		} else {
			stalls++
		}
		for i, move := range solveDamped(system, n, squares+1e-12) {
			x[vars[i]] += move
		}
	}
	return false, nil
}

// gap returns by how much a distance from c's zeros should change, and whether it will do.
func (c condition) gap(distance, margin float64) (gap float64, ok bool) {
	switch {
	case c.isEquation():
		return -distance, math.Abs(distance) < solvedDistance
	case c.signs == NonZero:
		return 0, math.Abs(distance) > leastMargin
	case c.isWeak() && c.signs.Has(1):
		return max(-distance, 0), distance > -solvedDistance
	case c.isWeak():
		return min(-distance, 0), distance < solvedDistance
	case c.signs.Has(1):
		return max(float64(2*margin)-distance, 0), distance > margin
	}
	return min(float64(-2*margin)-distance, 0), distance < -margin
}

// solveDamped solves (A + damping·I)·z = b for a positive semidefinite A with n rows. The
// system holds each row of A followed by its entry of b, and is overwritten.
func solveDamped(system []float64, n int, damping float64) []float64 {
	rows := slices.Collect(slices.Chunk(system, n+1))
	for i := range rows {
		rows[i][i] += damping
	}
	for i := range rows {
		clearColumn(rows, i, i)
	}
	z := make([]float64, n)
	for i, row := range rows {
		z[i] = row[n] / row[i]
	}
	return z
}

// clearColumn subtracts multiples of row i from the others, so that they are zero in column j.
func clearColumn(rows [][]float64, i, j int) {
	for k, row := range rows {
		if k == i || row[j] == 0 {
			continue
		}
		ratio := row[j] / rows[i][j]
		for c, entry := range rows[i] {
			row[c] -= float64(ratio * entry)
		}
		row[j] = 0
	}
}

// descentStarts is the number of guesses from which [solver.propose] descends.
const descentStarts = 6

// guessStride is the number of guesses between two starts, which makes them less alike.
const guessStride = 12

// propose returns a point that seems to be in p, or nil. It starts at the center.
func (s *solver) propose(p problem) ([]float64, error) { return s.descendFrom(p, s.guesser(p)) }

// descendFrom is [solver.propose] from the given guesses. Each further start asks for a
// smaller margin.
func (s *solver) descendFrom(p problem, guesses *guesser) ([]float64, error) {
	conds, err := s.withWalls(p)
	if err != nil {
		return nil, err
	}
	for start := range descentStarts {
		x := guesses.nextFloats()
		if ok, err := s.descend(conds, p.vars, x, math.Ldexp(widestMargin, -2*start)); ok || err != nil {
			return x, err
		}
		guesses.count += guessStride
	}
	return nil, nil
}
