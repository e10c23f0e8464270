package bimatrix

import (
	"context"
	"math/big"
	"slices"
)

// A taskPath holds a task's choices at the next branchings, lowest bit first.
type taskPath struct{ choices, length int }

// A search is the state of one task.
type search struct {
	found func(Pair)
	nodes []*node // by depth of recursion
	// positive lists the labels whose variable in P this branch takes to be
	// positive.
	positive []int
}

func (s *search) node(depth int) *node {
	if depth == len(s.nodes) {
		s.nodes = append(s.nodes, new(node))
	}
	return s.nodes[depth]
}

// explore reports the equilibria in the node at the given depth, and overwrites the node.
// Each round of its loop covers a label.
func (s *search) explore(ctx context.Context, depth int, path taskPath) {
	n := s.node(depth)
	for n.propagate(ctx) && !slices.ContainsFunc(s.positive, n[0].IsAlwaysZero) {
		label, open := n.branchLabel()
		if !open {
			// A leaf above the tasks' level goes to the first task below it.
			if path.choices == 0 {
				s.report(ctx, n)
			}
			return
		}
		// Recursing into the smaller face and looping on the larger one keeps
		// the depth within the smaller number of strategies.
		side := 0
		if n[0].Columns() < n[1].Columns() {
			side = 1
		}
		if path.length > 0 {
			// Side 1 tends to hold more, and large tasks are best begun first.
			side, path = 1-path.choices&1, taskPath{path.choices >> 1, path.length - 1}
		} else {
			s.descend(ctx, depth, 1-side, label)
		}
		if !s.branch(ctx, n, side, label) {
			return
		}
	}
}

// descend explores one branch on a copy of the node at the given depth.
func (s *search) descend(ctx context.Context, depth, side, label int) {
	parent, child, assumed := s.node(depth), s.node(depth+1), len(s.positive)
	child[side].Set(&parent[side])
	if s.branch(ctx, child, side, label) {
		child[1-side].Set(&parent[1-side])
		s.explore(ctx, depth+1, taskPath{})
	}
	s.positive = s.positive[:assumed]
}

// branch covers the label on one side, and reports whether that is possible.
func (s *search) branch(ctx context.Context, n *node, side, label int) bool {
	if side == 1 {
		s.positive = append(s.positive, label)
	}
	return n[side].Restrict(ctx, label)
}

// report passes on the pairs of vertices of a node that covers every label.
func (s *search) report(ctx context.Context, n *node) {
	p, q := &n[0], &n[1]
	var xs [][]*big.Rat
	p.VisitVertices(ctx, func() {
		if slices.ContainsFunc(s.positive, func(label int) bool { return !p.IsPositive(label) }) {
			return
		}
		if x := mixedStrategy(p); x != nil {
			xs = append(xs, x)
		}
	})
	if len(xs) == 0 {
		return
	}
	// Some strategy is played in x, so is a best reply to y: y is not 0.
	q.VisitVertices(ctx, func() {
		y := mixedStrategy(q)
		for _, x := range xs {
			if ctx.Err() == nil {
				s.found(n.pair(x, y))
			}
		}
	})
}

// propagate covers each label that one row shows to be positive on one face, by making it
// zero on the other. It reports false if the node holds no equilibrium or ctx is done.
// A face is looked at again only after a label was covered, so this ends.
func (n *node) propagate(ctx context.Context) bool {
	for changed := [2]bool{true, true}; changed[0] || changed[1]; {
		for side := range n {
			if !changed[side] {
				continue
			}
			changed[side] = false
			n[side].Simplify()
			for label := range n[side].Variables() {
				if n.covers(label) || !n[side].IsAlwaysPositive(label) {
					continue
				}
				if !n[1-side].Restrict(ctx, label) {
					return false
				}
				changed[1-side] = true
			}
		}
	}
	return ctx.Err() == nil
}

// distanceOffset lets one side's distance count where the other's is zero.
// BenchmarkRandom18x18 is about as fast over a wide range, but stored tasks
// depend on this value.
const distanceOffset = 0.03

// branchLabel returns the uncovered label that the two vertices are furthest
// from covering, since both its branches are then likely to be small.
func (n *node) branchLabel() (label int, open bool) {
	var furthest float64
	for l := range n[0].Variables() {
		if n.covers(l) {
			continue
		}
		if d := (n[0].Distance(l) + distanceOffset) * (n[1].Distance(l) + distanceOffset); !open || d > furthest {
			label, furthest, open = l, d, true
		}
	}
	return label, open
}
