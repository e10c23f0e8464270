package seqform

import (
	"context"
	"math/big"
)

// These are only limits, on the corners that are listed.
const (
	// maxProbabilities is the most that the corners of all cells together may hold.
	maxProbabilities = 1 << 20
	// maxCorners is the most corners of all cells together.
	maxCorners = 1 << 15
	// maxWalk is the most for the bases of one block's vertices, times the words in its dictionary.
	maxWalk = 1 << 26
)

// blockVertices holds, for each block of a polytope, the weights of its free sequences at each vertex.
type blockVertices [][][]*big.Rat

// countCorners returns the vertices of each subset's blocks, or nil if the corners of those with
// a positive dimension are too many. Each choice of one vertex for each block is a corner.
func countCorners(ctx context.Context, subsets []subset, sequences int) [][2]blockVertices {
	all, left := make([][2]blockVertices, len(subsets)), min(maxCorners, maxProbabilities/sequences)
	for k, s := range subsets {
		corners := 1
		for i, p := range s.sides {
			for _, b := range p.blocks {
				vertices := newRegion(ctx, b.free, b.limits).vertices(left / corners)
				if vertices == nil {
					return nil
				}
				all[k][i], corners = append(all[k][i], vertices), corners*len(vertices)
			}
		}
		if corners > 1 {
			left -= corners
		}
	}
	return all
}

// strategies returns those at the polytope's vertices. known holds the side's so far, to be shared.
func (p *polytope) strategies(ctx context.Context, vertices blockVertices, known map[string]*strategy) (list []*strategy) {
	x := make([]*big.Rat, p.sequences())
	x[0] = whole(1)
	var choose func(block int)
	choose = func(block int) {
		if block < len(vertices) {
			for _, vertex := range vertices[block] {
				for k, s := range p.blocks[block].free {
					x[s] = vertex[k]
				}
				choose(block + 1)
			}
		} else if ctx.Err() == nil {
			s := p.strategyAt(x)
			var key []byte
			for _, probability := range s.probabilities {
				key, _ = probability.AppendText(append(key, ' ')) // it cannot fail
			}
			if known[string(key)] == nil {
				known[string(key)] = s
			}
			list = append(list, known[string(key)])
		}
	}
	choose(0)
	return list
}

// listCorners gives each subset its corners, and reports whether they were few enough.
func listCorners(ctx context.Context, subsets []subset, sequences int) bool {
	vertices := countCorners(ctx, subsets, sequences)
	if vertices == nil {
		return false
	}
	known, corners := [2]map[string]*strategy{{}, {}}, make([][]pair, len(subsets))
	for k, s := range subsets {
		replies := s.sides[1].strategies(ctx, vertices[k][1], known[1])
		for _, first := range s.sides[0].strategies(ctx, vertices[k][0], known[0]) {
			for _, second := range replies {
				corners[k] = append(corners[k], pair{first, second})
			}
		}
	}
	if ctx.Err() != nil {
		return false
	}
	for k := range subsets {
		subsets[k].points = corners[k]
	}
	return true
}
