package alike

import (
	"context"
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/interval"
)

// A cell is a product of one simplex for each role, within those of a support. The vertices are
// numbered through all roles, as are the support's strategies.
type cell struct {
	// gains lists, by role, those against its last strategy: the equations in order, and the
	// inequalities that may fail in the cell.
	gains [][]gain
	// roundings bounds the error of each control, in units of its size.
	roundings int
	// cuts lead to it from the support's first cell, and define it exactly.
	cuts []cut
	// vertices holds their rounded probabilities of their role's strategies, and plays the sets
	// of strategies to which they give any.
	vertices [][]float64
	plays    []uint64
}

// A cut moves a vertex towards another of its role. The weight of its old place is share.
type cut struct {
	moved, towards int
	share          float64
}

// shareAt returns the share of the cuts at some depth. It is near 1/2, has few bits, and
// varies, so that roots seldom lie on a cut.
func shareAt(depth int) float64 { return float64(479+2*(depth*7%17)) / 1024 }

// bestEdge chooses where to cut the cell whose relaxation was solved last. It prefers edges that
// are long, and over which the solution is spread, since a cut there is likely to exclude it.
func (s *subdivision) bestEdge(c *cell) (a, b int) {
	// Length counts even without any spread, which keeps cells from growing thin.
	// BenchmarkSearch measures it.
	const minSpread = 0.002
	best, mass := -1.0, make([]float64, len(c.vertices))
	if s.columns != nil && s.solved {
		for vertex := range mass {
			mass[vertex] = s.mass(s.columns.with[vertex]) / float64(s.players[s.roleOf[vertex]])
		}
	}
	for role, players := range s.players {
		for j := s.first[role]; j < s.first[role+1]; j++ {
			for i := s.first[role]; i < j; i++ {
				length := 0.0
				for k, x := range c.vertices[i] {
					length += float64((x - c.vertices[j][k]) * (x - c.vertices[j][k]))
				}
				spread := float64(mass[i] * mass[j])
				if !(spread < 1) { // NaN too
					spread = 0
				}
				if score := length * float64(players) * (minSpread + spread); score > best {
					a, b, best = i, j, score
				}
			}
		}
	}
	return a, b
}

// bisect cuts a cell in two across the edge between vertices a and b. The halves are
// useless if ctx ends.
func (s *subdivision) bisect(ctx context.Context, c *cell, a, b int) (halves [2]*cell) {
	share := shareAt(len(c.cuts))
	middle := make([]float64, len(c.vertices[a]))
	for k := range middle {
		middle[k] = float64(share*c.vertices[a][k]) + float64((1-share)*c.vertices[b][k])
	}
	for side, step := range [2]cut{{a, b, share}, {b, a, 1 - share}} {
		half := &cell{
			gains: make([][]gain, len(c.gains)), roundings: c.roundings + 2*s.players[s.roleOf[a]],
			cuts: append(slices.Clip(c.cuts), step), vertices: slices.Clone(c.vertices), plays: slices.Clone(c.plays),
		}
		half.vertices[step.moved], half.plays[step.moved] = middle, c.plays[a]|c.plays[b]
		halves[side] = half
	}
	for role, gains := range c.gains {
		for _, g := range gains {
			for side, controls := range casteljau(ctx, g.controls, s.lines(role, a, b), share) {
				if half := (gain{controls, g.equation}); g.equation || half.sign(halves[side].roundings) >= 0 {
					halves[side].gains[role] = append(halves[side].gains[role], half)
				}
			}
		}
	}
	return halves
}

// casteljau returns the controls of a polynomial after the point share·a + (1 − share)·b has
// replaced vertex a, and after it has replaced b. Each list has a positive factor of its own.
// The lines lead to a from b.
func casteljau(ctx context.Context, controls []control, lines [][]int32, share float64) (halves [2][]control) {
	halves = [2][]control{make([]control, len(controls)), make([]control, len(controls))}
	var row []control
	for _, line := range lines {
		if len(line) > 64 && ctx.Err() != nil {
			break
		}
		row = row[:0]
		for _, point := range line {
			row = append(row, controls[point])
		}
		// In round k, row[i] has k players on the new point, i on a, and the rest on b.
		for k := range line {
			last := len(line) - 1 - k
			halves[0][line[k]], halves[1][line[last]] = row[0], row[last]
			for i := range last {
				x, y := row[i], row[i+1]
				size := float64((1-share)*x.size) + float64(share*y.size)
				if size < minSize && size != 0 {
					size = minSize
				}
				row[i] = control{float64((1-share)*x.value) + float64(share*y.value), size}
			}
		}
	}
	for _, half := range halves {
		scaleUp(half)
	}
	return halves
}

// scaleUp multiplies controls by a power of two, which is exact, if all are far below 1.
func scaleUp(controls []control) {
	largest := 0.0
	for _, c := range controls {
		if c.size > 0x1p-32 {
			return
		}
		largest = max(largest, c.size)
	}
	_, exponent := math.Frexp(largest)
	factor := math.Ldexp(1, -exponent)
	for k, c := range controls {
		controls[k] = control{c.value * factor, c.size * factor}
	}
}

// weights encloses the barycentric coordinates in a cell of the points in a box, whose sides are
// the variables of the support's system.
func (s *subdivision) weights(c *cell, box []interval.Real, prec uint) (weights []interval.Real) {
	for _, own := range s.allowed {
		rest := interval.FromInt(1)
		for range len(own) - 1 {
			weights, rest, box = append(weights, box[0]), rest.Sub(box[0], prec), box[1:]
		}
		weights = append(weights, rest)
	}
	for _, step := range c.cuts {
		moved, _ := weights[step.moved].Quo(interval.FromFloat(step.share), prec)
		weights[step.moved] = moved
		weights[step.towards] = weights[step.towards].Sub(moved.Mul(interval.FromFloat(1-step.share), prec), prec)
	}
	return weights
}

// centre returns about the middle of a cell, in the variables of the support's system.
func (s *subdivision) centre(c *cell) (x []interval.Real) {
	for role, own := range s.allowed {
		for k := range len(own) - 1 {
			sum := 0.0
			for _, vertex := range c.vertices[s.first[role]:s.first[role+1]] {
				sum += vertex[k]
			}
			x = append(x, interval.FromFloat(sum/float64(len(own))))
		}
	}
	return x
}
