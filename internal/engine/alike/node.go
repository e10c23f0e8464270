package alike

import (
	"context"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bernstein"
)

// A node is the set of supports that hold all played strategies, and only allowed ones. Nodes
// share their lists, which never change.
type node struct {
	*Table
	allowed, played game.Support
	// points lists, by role, the head counts of the others that use allowed strategies only.
	// They are numbered as in the table, and ordered as in the grid of the allowed strategies.
	points [][]int32
}

// root returns the node of all supports.
func (t *Table) root() node {
	n := node{Table: t, allowed: t.full, played: make(game.Support, len(t.full))}
	for _, own := range t.payoffs {
		points := make([]int32, len(own[0]))
		for k := range points {
			points[k] = int32(k)
		}
		n.points = append(n.points, points)
	}
	return n
}

// play returns the node in which an allowed strategy is played.
func (n node) play(role, strategy int) node {
	n.played = slices.Clone(n.played)
	place, _ := slices.BinarySearch(n.played[role], strategy)
	n.played[role] = slices.Insert(slices.Clip(n.played[role]), place, strategy)
	return n
}

// within returns the node that allows only some of n's allowed strategies, at least one of each role.
func (n node) within(allowed game.Support) node {
	var dropped []int // vertices
	first, sizes := 0, n.allowed.Sizes()
	for role, own := range n.allowed {
		for place, s := range own {
			if !allowed.Has(role, s) {
				dropped = append(dropped, first+place)
			}
		}
		first += len(own)
	}
	points := make([][]int32, len(n.points))
	for role := range points {
		for k, counts := range n.grid(sizes, role).All() {
			if !slices.ContainsFunc(dropped, func(vertex int) bool { return counts[vertex] > 0 }) {
				points[role] = append(points[role], n.points[role][k])
			}
		}
	}
	n.allowed, n.points = allowed, points
	return n
}

// forbid returns the node without a strategy, which must not be its role's last.
func (n node) forbid(role, strategy int) node {
	allowed := slices.Clone(n.allowed)
	allowed[role] = slices.DeleteFunc(slices.Clone(allowed[role]), func(s int) bool { return s == strategy })
	return n.within(allowed)
}

// open returns a strategy that is allowed and not played, of the role that plays fewest.
func (n node) open() (role, strategy int, ok bool) {
	for r, own := range n.allowed {
		if len(own) > len(n.played[r]) && (!ok || len(n.played[r]) < len(n.played[role])) {
			role, strategy, ok = r, own[slices.IndexFunc(own, func(s int) bool { return !n.played.Has(r, s) })], true
		}
	}
	return role, strategy, ok
}

// reduce forbids dominated strategies, and plays each that is its role's last. It reports false
// if that leaves no support, or ctx ends. It repeats only after forbidding a strategy.
func (n node) reduce(ctx context.Context) (node, bool) {
	for {
		allowed := make(game.Support, len(n.allowed))
		for role, own := range n.allowed {
			if len(own) == 1 && len(n.played[role]) == 0 {
				n = n.play(role, own[0])
			}
		}
		for role, own := range n.allowed {
			sure := n.surePoints(role)
			for place, s := range own {
				if ctx.Err() == nil && !n.isDominated(role, s, sure[len(own)], sure[place]) {
					allowed[role] = append(allowed[role], s)
				} else if n.played.Has(role, s) {
					return n, false
				}
			}
			if len(allowed[role]) == 0 {
				return n, false
			}
		}
		if allowed.Size() == n.allowed.Size() {
			return n, true
		}
		n = n.within(allowed)
	}
}

// surePoints returns, for each allowed strategy of a role, the points that use it and otherwise
// played strategies only. One more list holds those that use nothing but played ones.
func (n node) surePoints(role int) [][]int32 {
	grid, size := n.grid(n.allowed.Sizes(), role), len(n.allowed[role])
	sure, unplayed, first := make([][]int32, size+1), n.vertices(false), grid.First(role)
	for k, counts := range grid.All() {
		used, place := 0, size
		for _, vertex := range unplayed {
			if counts[vertex] > 0 {
				used, place = used+1, vertex-first
			}
		}
		if used == 0 || used == 1 && 0 <= place && place < size {
			sure[place] = append(sure[place], n.points[role][k])
		}
	}
	return sure
}

// vertices returns the numbers, in the node's grids, of the played or of the other allowed strategies.
func (n node) vertices(played bool) (list []int) {
	vertex := 0
	for role, own := range n.allowed {
		for _, s := range own {
			if n.played.Has(role, s) == played {
				list = append(list, vertex)
			}
			vertex++
		}
	}
	return list
}

// isDominated reports whether another strategy pays no less than s anywhere in the node, and
// more at all points or at one of the sure ones, which occur whenever s is played.
func (n node) isDominated(role, s int, sure ...[]int32) bool {
	own := n.payoffs[role][s]
	return slices.ContainsFunc(n.payoffs[role], func(other []payoff) bool {
		everywhere := true
		for _, point := range n.points[role] {
			if other[point].rank < own[point].rank {
				return false
			}
			everywhere = everywhere && other[point].rank > own[point].rank
		}
		return everywhere || slices.ContainsFunc(sure, func(points []int32) bool {
			return slices.ContainsFunc(points, func(point int32) bool { return other[point].rank > own[point].rank })
		})
	})
}

// gains returns those of the switches from an allowed strategy, where it is a best reply. It leaves
// out the inequalities that hold throughout the node.
func (n node) gains(role, from int) (gains []gain) {
	for _, to := range n.full[role] {
		equation := n.played.Has(role, to)
		better := func(point int32) bool { return n.payoffs[role][to][point].rank > n.payoffs[role][from][point].rank }
		if to != from && (equation || slices.ContainsFunc(n.points[role], better)) {
			gains = append(gains, n.gain(role, to, from, n.points[role], equation))
		}
	}
	return gains
}

// isEmpty reports whether the node's relaxation proves that it holds no equilibrium.
func (n node) isEmpty(r *relaxation) bool {
	grid, rows := bernstein.Grid{Sizes: n.allowed.Sizes(), Degrees: n.players}, 0
	for role, size := range grid.Sizes {
		rows += size * (len(n.full[role]) - 1)
	}
	if !fitsTableau(grid, rows) {
		return false
	}
	var gains [][]gain
	var required uint64
	var plays []uint64
	for role, own := range n.allowed {
		for _, s := range own {
			bit := uint64(1) << len(gains)
			if gains, plays = append(gains, n.gains(role, s)), append(plays, bit); n.played.Has(role, s) {
				required |= bit
			}
		}
	}
	return r.excludes(piece{newColumns(grid), gains, firstRoundings, plays, required})
}
