package behaviour

import (
	"cmp"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/beliefs"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
)

// Sequential returns plays that hold all sequential equilibria of a pattern whose sets are all
// decided. The error is [budget.ErrSpent] or that of the context.
func (s Stem) Sequential(m *budget.Meter, p stem.Pattern) (plays []Play, err error) {
	plain := newBuilder(s, p, func(int) bool { return true })
	plain.begin(m)
	values := plain.nodeValues()
	if plain.err != nil {
		return nil, plain.err
	}
	var failed error
	err = beliefs.Each(m, s.Tree, p, plain.plausible(values), func(system beliefs.System) bool {
		b := s.sequentialProblem(m, p, system, values)
		var parts []*Part
		if failed = b.err; failed == nil {
			parts, failed = b.solve(m, s)
		}
		for _, part := range parts {
			plays = append(plays, Play{b.choices, part})
		}
		return failed == nil
	})
	return plays, cmp.Or(err, failed, plain.err)
}

// nodeValues returns what each player expects from each node on.
func (b *builder) nodeValues() [][]ratio {
	t := b.stem.Tree
	values := make([][]ratio, len(t.Nodes))
	for k := len(t.Nodes) - 1; k >= 0 && b.err == nil; k-- {
		values[k] = slices.Repeat([]ratio{b.zero()}, t.Players)
		for i := range values[k] {
			if t.Nodes[k].Low != nil {
				values[k][i] = b.payoff(k, i)
			}
			for _, child := range t.Nodes[k].Children {
				values[k][i] = b.Add(values[k][i], b.Mul(b.step(t.Nodes[child]), values[child][i]))
			}
		}
	}
	return values
}

// advantage returns how much more one action is worth than another, to the player at a node.
func (b *builder) advantage(values [][]ratio, node, action, other int) ratio {
	n := b.stem.Tree.Nodes[node]
	s := b.stem.Tree.Sets[n.Set]
	return b.sub(values[n.Children[action-s.First]][s.Player], values[n.Children[other-s.First]][s.Player])
}

// plausible returns the test that fails if a best action is plainly worse than another at all
// believed nodes of a set.
func (b *builder) plausible(values [][]ratio) func(set int, believed []int) bool {
	open := b.domain(isOpen)
	isNegative := func(f ratio) bool {
		confined := !slices.ContainsFunc(mfactor.Variables(f.num), func(v int) bool { return open.Group(v) == nil })
		return confined && !f.num.IsZero() && open.Sign(f.num) < 0
	}
	return func(set int, believed []int) bool {
		s := b.stem.Tree.Sets[set]
		for a := s.First; a < s.First+s.Size; a++ {
			for other := s.First; other < s.First+s.Size && b.pattern.IsBest(a); other++ {
				if !slices.ContainsFunc(believed, func(node int) bool { return !isNegative(b.advantage(values, node, a, other)) }) {
					return false
				}
			}
		}
		return true
	}
}

// sequentialProblem states that each move is best under some beliefs. The values of the nodes
// are in the variables before those of the beliefs.
func (s Stem) sequentialProblem(m *budget.Meter, p stem.Pattern, system beliefs.System, values [][]ratio) *builder {
	t, b := s.Tree, newBuilder(s, p, func(int) bool { return true })
	simplices := solution.Map(system.Simplices, func(x beliefs.Simplex) simplex { return b.addSimplex(stem.None, perm.Identity(x.Size), x.Closed) })
	if b.begin(m); b.err != nil {
		return b
	}
	var coordinates []ratio
	for _, x := range simplices {
		coordinates = append(coordinates, solution.Map(x.coordinates(b.ring.n), whole)...)
	}
	widen := func(f ratio) ratio { return ratio{f.num.Rename(b.ring.n, nil), f.den} }
	values = solution.MapRows(values, widen)
	_, onPath := t.Path(p)
	for k, set := range t.Sets {
		believed := beliefSet{set: set.Origin, offPath: !onPath[k], total: b.zero()}
		for _, node := range set.Nodes {
			w := b.weight(system.Weights[node], coordinates)
			believed.weights, believed.total = append(believed.weights, w), b.Add(believed.total, w)
		}
		b.requireBestMove(set, believed.weights, values)
		if len(set.Nodes) > 1 {
			b.beliefs, b.sufficient = append(b.beliefs, believed), false
		}
	}
	b.payoffs = values[0]
	return b
}

func (b *builder) weight(w beliefs.Weight, coordinates []ratio) ratio {
	if w.Scale == nil {
		return b.zero()
	}
	product := b.constant(w.Scale)
	for _, a := range w.Actions {
		product = b.Mul(product, b.probability[a])
	}
	for _, k := range w.Coordinates {
		product = b.Mul(product, coordinates[k])
	}
	return product
}

func (b *builder) requireBestMove(s stem.Set, weights []ratio, values [][]ratio) {
	for a, reference := s.First, b.reference(s); a < s.First+s.Size; a++ {
		sum, signs := b.zero(), semialg.NonNegative
		for k, node := range s.Nodes {
			sum = b.Add(sum, b.Mul(weights[k], b.advantage(values, node, reference, a)))
		}
		if b.pattern.IsBest(a) {
			signs = semialg.Zero
		}
		b.require(sum, signs)
	}
}
