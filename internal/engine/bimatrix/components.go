package bimatrix

import (
	"context"
	"encoding/binary"
	"maps"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/solution"
)

// Components groups all the extreme equilibria of a game, from one [Collection]. The
// components are ordered by their first equilibrium. The only error is that of
// ctx.
//
// The pairs are the edges of a graph between the two players' mixed strategies.
// Its maximal complete bipartite subgraphs span the maximal Nash subsets, and
// its components those of the equilibria (Avis, Rosenberg, Savani and von
// Stengel, 2010).
func Components(ctx context.Context, pairs []Equilibrium) ([]solution.Component, error) {
	g := newGraph(pairs)
	components := []solution.Component{}
	reached := make([]bool, len(g.nodes))
	for k := range pairs {
		if reached[g.edges[k][0]] {
			continue
		}
		sides := g.reach(g.edges[k][0], reached)
		small := sides[0]
		if len(sides[1]) < len(small) {
			small = sides[1]
		}
		var c solution.Component
		for _, v := range small {
			c.Equilibria = append(c.Equilibria, g.nodes[v].edges...)
		}
		slices.Sort(c.Equilibria)
		g.visitBicliques(ctx, small, func(left, right []int) {
			c.Subsets = append(c.Subsets, g.subset(ctx, left, right))
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		slices.SortFunc(c.Subsets, func(a, b solution.NashSubset) int { return slices.Compare(a.Equilibria, b.Equilibria) })
		components = append(components, c)
	}
	return components, nil
}

// A graph has a node for each mixed strategy and an edge for each pair.
type graph struct {
	nodes []graphNode
	edges [][2]int
}

type graphNode struct {
	player     int
	mixed      []*big.Rat
	edges      []int
	neighbours []int // rising
}

func newGraph(pairs []Equilibrium) *graph {
	g := &graph{edges: make([][2]int, len(pairs))}
	numbers := map[*Strategy]int{}
	for k, pair := range pairs {
		for player, strategy := range pair {
			v, known := numbers[strategy]
			if !known {
				v = len(g.nodes)
				numbers[strategy] = v
				g.nodes = append(g.nodes, graphNode{player: player, mixed: strategy.Probabilities})
			}
			g.edges[k][player] = v
		}
		for player, v := range g.edges[k] {
			g.nodes[v].edges = append(g.nodes[v].edges, k)
			g.nodes[v].neighbours = append(g.nodes[v].neighbours, g.edges[k][1-player])
		}
	}
	for _, v := range g.nodes {
		slices.Sort(v.neighbours)
	}
	return g
}

// reach marks the nodes of start's component and returns them by player.
func (g *graph) reach(start int, reached []bool) (sides [2][]int) {
	reached[start] = true
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		v := g.nodes[queue[0]]
		sides[v.player] = append(sides[v.player], queue[0])
		for _, w := range v.neighbours {
			if !reached[w] {
				reached[w] = true
				queue = append(queue, w)
			}
		}
	}
	return sides
}

// visitBicliques calls visit with the two sides of each maximal complete
// bipartite subgraph of a component, given one player's nodes in it.
//
// The second sides are the nonempty intersections of those nodes'
// neighbourhoods, so each arises from a larger one by one more intersection.
// None is queued twice, so this ends.
func (g *graph) visitBicliques(ctx context.Context, nodes []int, visit func(left, right []int)) {
	var queue [][]int
	seen := map[string]bool{}
	add := func(right []int) {
		var key []byte
		for _, v := range right {
			key = binary.AppendUvarint(key, uint64(v))
		}
		if !seen[string(key)] {
			seen[string(key)] = true
			queue = append(queue, right)
		}
	}
	for _, v := range nodes {
		add(g.nodes[v].neighbours)
	}
	for ; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		right := queue[0]
		shared := map[int][]int{}
		for _, w := range right {
			for _, v := range g.nodes[w].neighbours {
				shared[v] = append(shared[v], w)
			}
		}
		var left []int
		for _, v := range slices.Sorted(maps.Keys(shared)) {
			if len(shared[v]) == len(right) {
				left = append(left, v)
			} else {
				add(shared[v])
			}
		}
		visit(left, right)
	}
}

func (g *graph) subset(ctx context.Context, left, right []int) solution.NashSubset {
	s := solution.NashSubset{Dimension: g.dimension(ctx, left) + g.dimension(ctx, right)}
	for _, v := range left {
		for _, k := range g.nodes[v].edges {
			if _, found := slices.BinarySearch(right, g.edges[k][1-g.nodes[v].player]); found {
				s.Equilibria = append(s.Equilibria, k)
			}
		}
	}
	slices.Sort(s.Equilibria)
	return s
}

// dimension returns the dimension of the convex hull of some mixed strategies of one
// player. They lie in a plane that misses 0, so it is their rank less one.
func (g *graph) dimension(ctx context.Context, nodes []int) int {
	if len(nodes) <= 2 {
		return len(nodes) - 1
	}
	isNonzero := func(p *big.Rat) bool { return p.Sign() != 0 }
	var echelon [][]*big.Rat
	for _, v := range nodes {
		row := slices.Clone(g.nodes[v].mixed)
		if len(echelon) == len(row) || ctx.Err() != nil {
			break
		}
		for _, earlier := range echelon {
			lead := slices.IndexFunc(earlier, isNonzero)
			if !isNonzero(row[lead]) {
				continue
			}
			factor := new(big.Rat).Quo(row[lead], earlier[lead])
			for c, p := range earlier {
				if isNonzero(p) {
					t := new(big.Rat).Mul(factor, p)
					row[c] = t.Sub(row[c], t)
				}
			}
		}
		if slices.ContainsFunc(row, isNonzero) {
			echelon = append(echelon, row)
		}
	}
	return len(echelon) - 1
}
