package alike

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// Limits on the subdivision of one support.
const (
	// depthPerVariable lets cells shrink until float64 can hardly tell their vertices apart.
	depthPerVariable = 50
	// depthWithoutRoots takes its place if an equation is zero, so that no root is regular.
	depthWithoutRoots = 4
	// maxControls is the most control values on the way from the first cell to another, and in
	// the derivatives of one cell.
	maxControls = 1 << 25
	// workLimit counts control values times vertices, and cellWork more, over all cells.
	workLimit, cellWork = 1 << 33, 1 << 10
	// firstTrial is the work after which exact algebra is first given a share of as much. It is a
	// guess, and so is the factor from one trial to the next.
	firstTrial, trialGrowth = 1 << 22, 4
)

// A subdivision is the search of one support, whose node plays all that it allows.
type subdivision struct {
	node
	*relaxation
	// first is the number of each role's first vertex, with one more entry, and roleOf the reverse.
	first, roleOf []int
	grids         []bernstein.Grid // by role
	knownLines    map[[3]int][][]int32
	// columns is nil if the relaxation would be too large.
	columns *columns
	// isWanted, unless nil, reports false for cells that need not be searched.
	isWanted func(*cell) bool
	// controls is their number in the first cell.
	controls int
	maxDepth int
	meter    *budget.Meter
	// allowance is what the meter had at the start.
	allowance int64
	// nextTrial is the work after which exact algebra is tried again.
	nextTrial int64

	sys func() *system.System
	// roots lists all that are proved, and equilibria those that are proved to be one.
	roots, equilibria []*root
}

// subdivide searches the support that a node allows, which must have a free probability.
func (n node) subdivide(m *budget.Meter, r *relaxation, isWanted func(*cell) bool) Finding {
	s := &subdivision{node: n, relaxation: r, first: []int{0}, knownLines: map[[3]int][][]int32{}, isWanted: isWanted, meter: m, allowance: m.Left(), nextTrial: firstTrial}
	s.played, s.sys = s.allowed, sync.OnceValue(func() *system.System { return system.New(n.game, n.allowed) })
	depth := depthPerVariable
	c, sizes, rows := &cell{roundings: firstRoundings}, n.allowed.Sizes(), 0
	for role, own := range n.allowed {
		gains := s.gains(role, own[len(own)-1])
		if slices.ContainsFunc(gains, gain.isZero) {
			depth = depthWithoutRoots
		}
		for place := range own {
			vertex := make([]float64, len(own))
			vertex[place] = 1
			c.vertices, c.plays, s.roleOf = append(c.vertices, vertex), append(c.plays, 1<<len(c.plays)), append(s.roleOf, role)
		}
		c.gains, s.first, s.grids = append(c.gains, gains), append(s.first, len(c.vertices)), append(s.grids, n.grid(sizes, role))
		rows, s.controls = rows+len(own)*len(gains), s.controls+len(gains)*len(n.points[role])
	}
	if grid := (bernstein.Grid{Sizes: sizes, Degrees: n.players}); fitsTableau(grid, rows) {
		s.columns = newColumns(grid)
	}
	s.maxDepth = min(depth*(len(c.vertices)-len(sizes)), maxControls/(2*s.controls))
	hard := !s.settle(m.Context(), c)
	return rootsFinding(n.allowed, s.equilibria, hard)
}

// lines returns the [bernstein.Grid.Lines] of a role's grid.
func (s *subdivision) lines(role, a, b int) [][]int32 {
	key := [3]int{role, a, b}
	if s.knownLines[key] == nil {
		s.knownLines[key] = s.grids[role].Lines(a, b)
	}
	return s.knownLines[key]
}

// settle reports whether it has found all equilibria in a cell, within the limits.
func (s *subdivision) settle(ctx context.Context, c *cell) bool {
	work := cellWork
	for role, gains := range c.gains {
		work += len(gains) * len(s.points[role]) * len(c.vertices)
	}
	if s.meter.Spend(int64(work)) != nil || s.algebraIsQuicker(ctx) {
		return false
	}
	if s.isWanted != nil && !s.isWanted(c) || s.isEmpty(c) {
		return true
	}
	for role := 0; role < len(c.gains) && len(c.cuts) == 0; role++ {
		if s.isWeaklyDominated(ctx, role) {
			return true
		}
	}
	if s.isInjective(c) {
		if r := s.rootIn(ctx, c); r != nil {
			standing := r.incentives()
			if standing == allPositive {
				s.equilibria = append(s.equilibria, r)
			}
			return standing != unsettled
		}
	}
	if len(c.cuts) >= s.maxDepth {
		return false
	}
	a, b := s.bestEdge(c)
	halves := s.bisect(ctx, c, a, b)
	return s.settle(ctx, halves[0]) && s.settle(ctx, halves[1])
}

// algebraIsQuicker reports, now and then, that exact algebra can decide the support with less work
// than the cells have taken. Along a singular point they can multiply long before they are deep.
func (s *subdivision) algebraIsQuicker(ctx context.Context) bool {
	work := s.allowance - s.meter.Left()
	if work < s.nextTrial {
		return false
	}
	s.nextTrial *= trialGrowth
	origin := solution.MapRows(s.full, func(int) *big.Rat { return new(big.Rat) })
	_, err := degenerate.Within(budget.New(ctx, work/8), s.sys(), origin, big.NewRat(1, 1))
	return err == nil
}

// isEmpty reports whether one gain's sign, or the relaxation, proves that a cell holds no equilibrium.
func (s *subdivision) isEmpty(c *cell) bool {
	for _, gains := range c.gains {
		for _, g := range gains {
			if sign := g.sign(c.roundings); sign > 0 || sign < 0 && g.equation {
				return true
			}
		}
	}
	if s.columns == nil {
		return false
	}
	p := piece{columns: s.columns, roundings: c.roundings, plays: c.plays, required: 1<<len(c.plays) - 1}
	for _, role := range s.roleOf {
		p.gains = append(p.gains, c.gains[role])
	}
	return s.excludes(p)
}

// rootIn returns a root that is proved to lie in the interior of a cell, or nil.
func (s *subdivision) rootIn(ctx context.Context, c *cell) *root {
	weights := func(box []interval.Real, prec uint) []interval.Real { return s.weights(c, box, prec) }
	isNear := func(r *root) bool {
		return !slices.ContainsFunc(weights(r.region, 128), func(w interval.Real) bool { return w.Float64() < -1 })
	}
	// From near a known root, Newton's method would only find that again.
	if !slices.ContainsFunc(s.roots, isNear) {
		if r := proveRoot(ctx, s.sys(), s.centre(c)); r != nil {
			s.roots = append(s.roots, r)
		}
	}
	for _, r := range s.roots {
		if isNear(r) && r.standing(weights) == allPositive {
			return r
		}
	}
	return nil
}

// OnSupport searches one support, in which some role mixes. The finding is Hard if the meter runs out.
func (t *Table) OnSupport(m *budget.Meter, support game.Support) Finding {
	return t.root().within(support).subdivide(m, new(relaxation), nil)
}

// Near returns a finding that holds at least those equilibria with a support whose probabilities
// are within radius of the centre's. It is Hard if ctx ends.
func (t *Table) Near(ctx context.Context, support game.Support, centre [][]*big.Rat, radius *big.Rat) Finding {
	if support.Size() == len(support) {
		return Finding{Support: support, Hard: true}
	}
	// The margin is far above the rounding of the vertices, and of any centre that is near a cell.
	const margin = 0x1p-30
	reach, _ := radius.Float64()
	reach += float64(reach*margin) + margin
	return t.root().within(support).subdivide(budget.New(ctx, workLimit), new(relaxation), func(c *cell) bool {
		vertices := c.vertices
		for role, own := range support {
			for place, s := range own {
				low, high := math.Inf(1), math.Inf(-1)
				for _, vertex := range vertices[:len(own)] {
					low, high = min(low, vertex[place]), max(high, vertex[place])
				}
				if x, _ := centre[role][s].Float64(); x < low-reach || x > high+reach {
					return false
				}
			}
			vertices = vertices[len(own):]
		}
		return true
	})
}
