package perm

import (
	"math/big"
	"slices"
)

// A Colouring gives the colour c[i][j] to each ordered pair of points. Its
// symmetries are the permutations that keep every colour. They are found by
// backtracking, which suits a dozen points or so.
type Colouring [][]int

// Symmetry returns the first symmetry that sends each point i to a point j for
// which allowed(i, j) holds, if there is one.
func (c Colouring) Symmetry(allowed func(i, j int) bool) (Perm, bool) {
	return c.extend(make(Perm, 0, len(c)), allowed)
}

func (c Colouring) extend(start Perm, allowed func(i, j int) bool) (Perm, bool) {
	if len(start) == len(c) {
		return start, true
	}
	for j := range c {
		if allowed(len(start), j) && c.Continues(start, j) {
			if p, ok := c.extend(append(start, j), allowed); ok {
				return p, true
			}
		}
	}
	return nil, false
}

// Continues reports whether, given the images of the first few points, sending
// the next point to j keeps all colours among them.
func (c Colouring) Continues(images []int, j int) bool {
	i := len(images)
	for a, b := range images {
		if b == j || c[a][i] != c[b][j] || c[i][a] != c[j][b] {
			return false
		}
	}
	return true
}

// Symmetries returns generators and the order of the group of symmetries that
// keep each point i within its class, class[i].
//
// The order is the product over i of the length of i's orbit under the
// symmetries that fix all earlier points.
func (c Colouring) Symmetries(class []int) (generators []Perm, order *big.Int) {
	order = big.NewInt(1)
	for i := len(c) - 1; i >= 0; i-- {
		for j := i + 1; j < len(c); j++ {
			if class[i] != class[j] || slices.Contains(Orbit(i, generators), j) {
				continue
			}
			p, ok := c.Symmetry(func(a, b int) bool {
				return a < i && b == a || a == i && b == j || a > i && class[a] == class[b]
			})
			if ok {
				generators = append(generators, p)
			}
		}
		order.Mul(order, big.NewInt(int64(len(Orbit(i, generators)))))
	}
	return generators, order
}

// Orbit returns the points that the generators can send the point to.
func Orbit(point int, generators []Perm) []int {
	return OrbitOf(point, generators, func(i int, s Perm) int { return s[i] }, func(i int) int { return i })
}
