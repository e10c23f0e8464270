package bimatrix

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
)

// A SupportPlan divides the search for the supports that hold equilibria into independent
// tasks. Any number of goroutines may use it.
type SupportPlan struct {
	root *node
	// sides is 2, or 1 if both players are to play alike, so that P alone is searched.
	sides int
	// strategies lists those that the search must cover.
	strategies []strategyPlaces
	levels     int
}

// strategyPlaces says where a strategy's weight and its slack are in a node.
type strategyPlaces struct{ weight, slack variable }

type variable struct{ side, label int }

// NewSupportPlan plans the search of a two-player game. If alike is set the game must be
// symmetric, and only equilibria (x, x) count. The only error is that of ctx.
func NewSupportPlan(ctx context.Context, g *game.Game, alike bool) (*SupportPlan, error) {
	whole := NewPlan(g)
	root, err := whole.prepare(ctx)
	if err != nil {
		return nil, err
	}
	p := &SupportPlan{root: root, sides: 2, levels: whole.levels}
	labels := root[0].Variables()
	if alike {
		p.sides, p.levels, labels = 1, p.levels/2, labels/2
	}
	if whole.constantSum {
		return p, nil // the faces hold nothing but equilibria
	}
	for label := range labels {
		s := strategyPlaces{variable{root.owner(label), label}, variable{1 - root.owner(label), label}}
		if alike {
			s.slack = variable{0, label + g.NumStrategies(0)}
		}
		p.strategies = append(p.strategies, s)
	}
	return p, nil
}

// Tasks returns the number of tasks.
func (p *SupportPlan) Tasks() int { return 1 << p.levels }

// Open returns the number of strategies that the search may have to branch on.
func (p *SupportPlan) Open() (count int) {
	for _, s := range p.strategies {
		if !s.isCovered(p.root) {
			count++
		}
	}
	return count
}

// Run calls found for each support of one task that holds an equilibrium: with that equilibrium,
// or with nil if there are infinitely many. Both have one row if the players are to play alike.
// Each such support belongs to exactly one task. The only error is that of ctx.
func (p *SupportPlan) Run(ctx context.Context, task int, found func(support game.Support, only [][]*big.Rat)) error {
	p.explore(ctx, p.copy(p.root), nil, taskPath{task, p.levels}, found)
	return ctx.Err()
}

func (p *SupportPlan) copy(n *node) *node {
	c := new(node)
	for side := range p.sides {
		c[side].Set(&n[side])
	}
	return c
}

func (v variable) isZero(n *node) bool { return n[v.side].IsAlwaysZero(v.label) }

func (v variable) restrict(ctx context.Context, n *node) bool {
	return n[v.side].Restrict(ctx, v.label)
}

func (s strategyPlaces) isCovered(n *node) bool { return s.weight.isZero(n) || s.slack.isZero(n) }

// explore reports the supports in a node that have the played weights, and overwrites the
// node. Each round of its loop covers a strategy.
func (p *SupportPlan) explore(ctx context.Context, n *node, played []variable, path taskPath, found func(game.Support, [][]*big.Rat)) {
	for p.propagate(ctx, n) && !slices.ContainsFunc(played, func(v variable) bool { return v.isZero(n) }) {
		s, open := p.branchStrategy(n)
		if !open {
			if path.choices == 0 {
				p.report(ctx, n, played, found)
			}
			return
		}
		play := false
		if path.length > 0 {
			play, path = path.choices&1 == 1, taskPath{path.choices >> 1, path.length - 1}
		} else if child := p.copy(n); s.slack.restrict(ctx, child) {
			p.explore(ctx, child, append(slices.Clip(played), s.weight), path, found)
		}
		zero := s.weight
		if play {
			zero, played = s.slack, append(slices.Clip(played), s.weight)
		}
		if !zero.restrict(ctx, n) {
			return
		}
	}
}

// propagate covers each strategy whose weight or slack one row shows to be positive. It reports
// false if the node holds no equilibrium or ctx is done. It repeats only after covering one.
func (p *SupportPlan) propagate(ctx context.Context, n *node) bool {
	for changed := true; changed; {
		changed = false
		for side := range p.sides {
			n[side].Simplify()
		}
		for _, s := range p.strategies {
			for _, pair := range [][2]variable{{s.weight, s.slack}, {s.slack, s.weight}} {
				if !s.isCovered(n) && n[pair[0].side].IsAlwaysPositive(pair[0].label) {
					if changed = true; !pair[1].restrict(ctx, n) {
						return false
					}
				}
			}
		}
	}
	return ctx.Err() == nil
}

// branchStrategy is [node.branchLabel] for the plan's strategies.
func (p *SupportPlan) branchStrategy(n *node) (best strategyPlaces, open bool) {
	var furthest float64
	distance := func(v variable) float64 { return n[v.side].Distance(v.label) + distanceOffset }
	for _, s := range p.strategies {
		if s.isCovered(n) {
			continue
		}
		if d := distance(s.weight) * distance(s.slack); !open || d > furthest {
			best, furthest, open = s, d, true
		}
	}
	return best, open
}

// report passes on the supports that have the played weights, in a node that covers all strategies.
func (p *SupportPlan) report(ctx context.Context, n *node, played []variable, found func(game.Support, [][]*big.Rat)) {
	hulls := make([]hull, p.sides) // by player
	for side := range hulls {
		h, first := &hulls[side^n.owner(0)], 0
		for n[side].IsSlack(first) {
			first++
		}
		for _, v := range played {
			if v.side == side {
				h.played = append(h.played, v.label-first)
			}
		}
		n[side].VisitVertices(ctx, func() {
			if x := mixedStrategy(&n[side]); x != nil {
				h.vertices = append(h.vertices, x)
			}
		})
		if !h.isPlayable() {
			return
		}
	}
	pass := func(parts ...hull) {
		var support game.Support
		var only [][]*big.Rat
		for _, h := range parts {
			support, only = append(support, slices.Sorted(slices.Values(h.played))), append(only, h.vertices...)
		}
		if len(only) > len(parts) {
			only = nil
		}
		found(support, only)
	}
	// Vertices are missing only if ctx has ended, and then nothing is visited.
	hulls[0].split(ctx, 0, func(x hull) {
		if p.sides == 1 {
			pass(x)
		} else {
			hulls[1].split(ctx, 0, func(y hull) { pass(x, y) })
		}
	})
}

// A hull is the set of those mixtures of some mixed strategies that play certain pure ones.
type hull struct {
	vertices [][]*big.Rat
	played   []int
}

func (h hull) mayPlay(s int) bool {
	return slices.ContainsFunc(h.vertices, func(x []*big.Rat) bool { return x[s].Sign() > 0 })
}

// isPlayable reports whether the set has a member. If so, the mean of the vertices is one.
func (h hull) isPlayable() bool {
	return len(h.vertices) > 0 && !slices.ContainsFunc(h.played, func(s int) bool { return !h.mayPlay(s) })
}

// split visits the parts of a playable hull that have one support each, until ctx ends. The
// strategies before the given one are settled.
func (h hull) split(ctx context.Context, from int, visit func(hull)) {
	for s := from; s < len(h.vertices[0]) && ctx.Err() == nil; s++ {
		if !h.mayPlay(s) || slices.Contains(h.played, s) {
			continue
		}
		without := hull{slices.DeleteFunc(slices.Clone(h.vertices), func(x []*big.Rat) bool { return x[s].Sign() > 0 }), h.played}
		if without.isPlayable() {
			without.split(ctx, s+1, visit)
		}
		h.played = append(slices.Clip(h.played), s)
	}
	if ctx.Err() == nil {
		visit(h)
	}
}
