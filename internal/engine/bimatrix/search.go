package bimatrix

import (
	"context"
	"math/big"
	"slices"
)

// A route holds the choices at the next branchings, lowest bit first.
type route struct{ choices, length int }

// A node is a face of each polytope. The search calls the first one P.
type node [2]face

func (n *node) set(other *node) {
	n[0].set(&other[0])
	n[1].set(&other[1])
}

// pair orders the strategies from the node's two faces by player.
func (n *node) pair(first, second []*big.Rat) Pair {
	if n[0].owns(0) {
		return Pair{first, second}
	}
	return Pair{second, first}
}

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

// explore reports the equilibria in the node at the given depth, and uses it up.
func (s *search) explore(ctx context.Context, depth int, way route) {
	n := s.node(depth)
	for n.propagate(ctx) && !slices.ContainsFunc(s.positive, n[0].isAlwaysZero) {
		label, open := n.branchLabel()
		if !open {
			// A leaf above the tasks' level goes to the first task below it.
			if way.choices == 0 {
				s.report(ctx, n)
			}
			return
		}
		// Recursing into the smaller face and looping on the larger one keeps
		// the depth within the smaller number of strategies.
		side := 0
		if len(n[0].nonbasic) < len(n[1].nonbasic) {
			side = 1
		}
		if way.length > 0 {
			// Side 1 tends to hold more, and large tasks are best begun first.
			side, way = 1-way.choices&1, route{way.choices >> 1, way.length - 1}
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
	child[side].set(&parent[side])
	if s.branch(ctx, child, side, label) {
		child[1-side].set(&parent[1-side])
		s.explore(ctx, depth+1, route{})
	}
	s.positive = s.positive[:assumed]
}

// branch covers the label on one side, and reports whether that is possible.
func (s *search) branch(ctx context.Context, n *node, side, label int) bool {
	if side == 1 {
		s.positive = append(s.positive, label)
	}
	return n[side].restrict(ctx, label)
}

// report passes on the pairs of vertices of a node that covers every label.
func (s *search) report(ctx context.Context, n *node) {
	p, q := &n[0], &n[1]
	var xs [][]*big.Rat
	p.visitVertices(ctx, func() {
		if slices.ContainsFunc(s.positive, func(label int) bool { return !p.isPositive(label) }) {
			return
		}
		if x := p.strategy(); x != nil {
			xs = append(xs, x)
		}
	})
	if len(xs) == 0 {
		return
	}
	// Some strategy is played in x, so is a best response to y: y is not 0.
	q.visitVertices(ctx, func() {
		y := q.strategy()
		for _, x := range xs {
			if ctx.Err() == nil {
				s.found(n.pair(x, y))
			}
		}
	})
}

func (f *face) isAlwaysZero(label int) bool { return f.place[label] == alwaysZero }

func (n *node) covers(label int) bool {
	return n[0].isAlwaysZero(label) || n[1].isAlwaysZero(label)
}

// propagate covers the labels that plainly can be covered on one side only. It
// reports false if the node holds no equilibrium or ctx is done.
func (n *node) propagate(ctx context.Context) bool {
	for stale := [2]bool{true, true}; stale[0] || stale[1]; {
		for side := range n {
			if !stale[side] {
				continue
			}
			stale[side] = false
			n[side].simplify()
			for label := range n[side].place {
				if n.covers(label) || !n[side].staysPositive(label) {
					continue
				}
				if !n[1-side].restrict(ctx, label) {
					return false
				}
				stale[1-side] = true
			}
		}
	}
	return ctx.Err() == nil
}

// branchLabel returns the uncovered label that the two vertices are furthest
// from covering, since both its branches are then likely to be small.
func (n *node) branchLabel() (label int, open bool) {
	// Adding a little lets one side's distance count where the other's is zero.
	// On random 20x20 games anything from 0.0001 to 0.1 gives as few nodes.
	const little = 0.03
	var furthest float64
	for l := range n[0].place {
		if n.covers(l) {
			continue
		}
		if d := (n[0].distance(l) + little) * (n[1].distance(l) + little); !open || d > furthest {
			label, furthest, open = l, d, true
		}
	}
	return label, open
}

// distance estimates how far the vertex must move for the label's variable to
// reach zero, in units that make the polytope about 1 across.
func (f *face) distance(label int) float64 {
	r, ok := f.place[label].row()
	if !ok {
		return 0
	}
	slope := 1.0
	for c := 1; c < len(f.nonbasic); c++ {
		if a := f.at(r, c); a.fill() == 0 {
			if f.owns(f.nonbasic[c]) {
				slope += float64(a.float() * f.weightUnit)
			} else {
				slope += a.float()
			}
		}
	}
	return f.at(r, 0).float() / slope
}
