package alike

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/lp"
)

// maxTableau is a limit on the numbers in a linear program.
const maxTableau = 1 << 23

func fitsTableau(grid bernstein.Grid, rows int) bool {
	return rows < 1<<11 && grid.Len(maxTableau) <= maxTableau/(rows+2)-rows
}

// maxMasked is the most vertices whose sets fit in a word.
const maxMasked = 64

// columns describes the head counts of all players on the vertices of a node or cell.
type columns struct {
	// used holds the set of vertices that each head count has players on, if there are at
	// most maxMasked.
	used []uint64
	// with lists, for each vertex, the head counts with a player on it. Without that player
	// they are the points of that role's grid, in order.
	with [][]column
}

// A column is the number of a head count, and how many players it has on some vertex.
type column struct{ number, players int32 }

func newColumns(grid bernstein.Grid) *columns {
	c := &columns{with: make([][]column, grid.First(len(grid.Sizes)))}
	for k, counts := range grid.All() {
		var used uint64
		for vertex, players := range counts {
			if players > 0 {
				c.with[vertex], used = append(c.with[vertex], column{int32(k), int32(players)}), used|1<<vertex
			}
		}
		c.used = append(c.used, used)
	}
	return c
}

// A piece is a node or a cell, as its relaxation sees it.
type piece struct {
	*columns
	// gains lists, for each vertex, what holds at an equilibrium that gives it weight.
	gains     [][]gain
	roundings int
	// plays holds the set of strategies that each vertex plays, and required those that
	// an equilibrium of the piece must.
	plays    []uint64
	required uint64
}

// A constraint is a gain times the weight of a vertex.
type constraint struct {
	gain
	columns []column
}

// A relaxation holds scratch memory for one goroutine. The zero value is ready.
type relaxation struct {
	constraints []constraint
	// place holds each head count's column in the problem, or −1 if it is idle: left out, and
	// zero in all constraints.
	place   []int32
	problem lp.Problem
	solver  lp.Scaler
	// solved says that the solver holds a solution.
	solved bool
	mu     []float64
	sums   []control
}

// excludes reports whether a Farkas vector proves that the piece holds no equilibrium.
func (r *relaxation) excludes(p piece) bool {
	r.constraints, r.solved = r.constraints[:0], false
	for vertex, gains := range p.gains {
		for _, g := range gains {
			if !g.isZero() {
				r.constraints = append(r.constraints, constraint{g, p.with[vertex]})
			}
		}
	}
	points := r.dropIdle(p)
	if len(r.constraints) == 0 || points < len(p.used) && !r.meetsActive(p) {
		return false
	}
	r.problem.Reset(points)
	for _, c := range r.constraints {
		row := r.problem.Constrain(c.equation)
		for k, column := range c.columns {
			if place := r.place[column.number]; place >= 0 {
				row[place] = c.controls[k].value * float64(column.players)
			}
		}
	}
	r.mu = zeroed(r.mu, len(r.constraints))
	outcome := r.solver.Solve(&r.problem, r.mu)
	r.solved = outcome == lp.Feasible
	return outcome == lp.Infeasible && r.isFarkas(p.roundings)
}

// mass returns the mean number of players on a vertex, in the solution.
func (r *relaxation) mass(with []column) (sum float64) {
	for _, c := range with {
		if place := r.place[c.number]; place >= 0 {
			sum += float64(r.solver.Solution()[place] * float64(c.players))
		}
	}
	return sum
}

func zeroed[T any](list []T, n int) []T { return append(list[:0], make([]T, n)...) }

// dropIdle sets the places, and returns how many are not idle. A head count that meets all
// constraints by itself would leave no Farkas vector. So it is made idle, and the inequalities
// that are not zero there are dropped. Each round but the last drops one.
func (r *relaxation) dropIdle(p piece) (points int) {
	for before := -1; before != len(r.constraints); {
		r.place, before = slices.Grow(r.place[:0], len(p.used))[:len(p.used)], len(r.constraints)
		for k := range r.place {
			r.place[k] = -1
		}
		for _, c := range r.constraints {
			for k, x := range c.controls {
				if c.equation && x.size != 0 || x.value > 0 {
					r.place[c.columns[k].number] = 0
				}
			}
		}
		if !slices.Contains(r.place, -1) {
			break
		}
		r.constraints = slices.DeleteFunc(r.constraints, func(c constraint) bool {
			for k, x := range c.controls {
				if x.size != 0 && r.place[c.columns[k].number] < 0 {
					return true
				}
			}
			return false
		})
	}
	for k, place := range r.place {
		if place == 0 {
			r.place[k] = int32(points)
			points++
		}
	}
	return points
}

// meetsActive reports whether it can show that every set of vertices that plays the required
// strategies holds a head count that is not idle.
func (r *relaxation) meetsActive(p piece) bool {
	if len(p.plays) > maxMasked {
		return false
	}
	var active []uint64
	for k, place := range r.place {
		if place >= 0 {
			active = append(active, p.used[k])
		}
	}
	slices.Sort(active)
	active = slices.Compact(active)
	left := 1 << 12 // a limit on the sets that are tried
	var meets func(vertices, missing uint64) bool
	meets = func(vertices, missing uint64) bool {
		if slices.ContainsFunc(active, func(used uint64) bool { return used&^vertices == 0 }) {
			return true
		}
		if left--; missing == 0 || left < 0 {
			return false
		}
		// Some further vertex must play the first missing strategy.
		for vertex, plays := range p.plays {
			if plays&missing&-missing != 0 && !meets(vertices|1<<vertex, missing&^plays) {
				return false
			}
		}
		return true
	}
	return meets(0, p.required)
}

// isFarkas reports whether the multipliers are proved to make the sum of the constraints
// positive at each head count that is not idle.
func (r *relaxation) isFarkas(roundings int) bool {
	r.sums = zeroed(r.sums, len(r.place))
	for row, c := range r.constraints {
		mu := r.mu[row]
		if mu == 0 || mu < 0 && !c.equation {
			continue
		}
		for k, column := range c.columns {
			weight, sum := mu*float64(column.players), &r.sums[column.number]
			sum.value += float64(weight * c.controls[k].value)
			sum.size += float64(math.Abs(weight) * c.controls[k].size)
		}
	}
	// Each term takes two more roundings, and each sum one for each constraint.
	err := float64(roundings+len(r.constraints)+3) * unit
	for k, sum := range r.sums {
		if r.place[k] >= 0 && !(sum.value > float64(sum.size*err)+underflow) { // NaN too
			return false
		}
	}
	return true
}
