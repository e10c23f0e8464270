package seqform

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/perm"
)

// A polytope is one side of a cell. Its forms are in the weights of its free sequences.
type polytope struct {
	*sequenceForm
	side int
	// free holds those sequences, rising.
	free []int
	// weights holds that of each sequence of the side.
	weights []linear
	// payoff is that of the other side.
	payoff linear
	blocks []block
}

// A block holds free sequences whose weights, and whose probabilities too, can be chosen
// without regard to those of the others.
type block struct {
	free []int
	// limits are the forms that must not be negative. All are positive at the cell's centre.
	limits []linear
}

// newPolytope fails with errTooManyPlans, or the error of ctx.
func newPolytope(ctx context.Context, f *sequenceForm, c *cell, side int) (*polytope, error) {
	p := &polytope{sequenceForm: f, side: side, weights: make([]linear, f.sequences())}
	p.solve(ctx, c)
	gains := f.gainsAgainst(ctx, side, p.weights)
	p.payoff = f.bestValues(c, 1-side, slices.Clone(gains), func(linear) {})
	if len(p.free) == 0 {
		return p, ctx.Err()
	}
	var limits []linear
	for s, weight := range p.weights {
		if last := weight.last(); last != 0 && last != s {
			limits = append(limits, weight)
		}
	}
	deviations, err := deviations(newRegion(ctx, p.free, limits), c, f.sets[1-side], gains)
	p.divide(append(limits, deviations...))
	return p, err
}

// bestValues adds to the gain of each best sequence of a side those of best ones after it, and
// returns the sum for the empty sequence. It calls tie with the differences within a set.
func (f *sequenceForm) bestValues(c *cell, side int, gains []linear, tie func(linear)) linear {
	for _, h := range slices.Backward(f.sets[side]) {
		if first := c.firstBest(h); first != 0 {
			for s := first + 1; s < h.end; s++ {
				if c.isBest(s) {
					tie(gains[s].sub(gains[first]))
				}
			}
			gains[h.after] = gains[h.after].add(gains[first])
		}
	}
	return gains[0]
}

// firstBest returns the first best sequence of a set, or 0.
func (c *cell) firstBest(h set) int {
	for s := h.first; s < h.end; s++ {
		if c.isBest(s) {
			return s
		}
	}
	return 0
}

// solve finds the free sequences and the weights, by solving each equation for its last sequence.
func (p *polytope) solve(ctx context.Context, c *cell) {
	// If equations[s] is not nil, it is zero, and its last term is −1 times s.
	equations := make([]linear, p.sequences())
	add := func(f linear) {
		for equations[f.last()] != nil && ctx.Err() == nil {
			f = f.plus(f[len(f)-1].c, equations[f.last()])
		}
		if f.last() != 0 {
			equations[f.last()] = linear{}.plus(new(big.Rat).Quo(whole(-1), f[len(f)-1].c), f)
		}
	}
	p.weights[0] = variable(0)
	for _, h := range p.sets[p.side] {
		var sum linear
		for s := h.first; s < h.end; s++ {
			if c.supports(s) {
				p.weights[s] = variable(s)
				sum = append(sum, p.weights[s]...)
			}
		}
		add(sum.sub(p.weights[h.after]))
	}
	p.bestValues(c, 1-p.side, p.gainsAgainst(ctx, p.side, p.weights), add)
	for s := 1; s < len(equations) && ctx.Err() == nil; s++ {
		if f := equations[s]; f != nil {
			p.weights[s] = f[:len(f)-1].substitute(p.weights)
		} else if p.weights[s] != nil {
			p.free = append(p.free, s)
		}
	}
}

// divide shares the free sequences and the limits out among blocks.
func (p *polytope) divide(limits []linear) {
	links := perm.Singletons(p.sequences())
	link := func(s int, f linear) {
		for _, t := range f {
			if t.v != 0 {
				links.Join(s, t.v)
			}
		}
	}
	for _, f := range limits {
		link(f.last(), f)
	}
	for _, s := range p.free {
		link(s, p.weights[p.after(s)])
	}
	place := map[int]int{}
	for k, free := range links.Group(p.free) {
		place[links.Leader(free[0])], p.blocks = k, append(p.blocks, block{free: free})
	}
	for _, f := range limits {
		b := &p.blocks[place[links.Leader(f.last())]]
		b.limits = append(b.limits, f)
	}
}

// sample returns the weights at a point of the relative interior with simple probabilities. It
// rounds those of the centre ever more finely, which ends because no limit is zero there.
func (p *polytope) sample(ctx context.Context, centre []*big.Rat) []*big.Rat {
	x := slices.Clone(centre)
	for _, b := range p.blocks {
		for steps := big.NewInt(2); ctx.Err() == nil; steps.Add(steps, new(big.Int).Rsh(steps, 3)).Add(steps, big.NewInt(1)) {
			for _, s := range b.free {
				x[s] = round(new(big.Rat).Quo(centre[s], centre[p.after(s)]), steps)
				x[s].Mul(x[s], p.weights[p.after(s)].at(x))
			}
			if !slices.ContainsFunc(b.limits, func(f linear) bool { return f.at(x).Sign() <= 0 }) {
				break
			}
		}
	}
	return x
}

// round returns the multiple of 1/steps strictly between 0 and 1 that is nearest to a probability.
func round(probability *big.Rat, steps *big.Int) *big.Rat {
	scaled := new(big.Rat).Mul(probability, new(big.Rat).SetInt(steps))
	scaled.Add(scaled, big.NewRat(1, 2))
	n := new(big.Int).Quo(scaled.Num(), scaled.Denom())
	if n.Sign() == 0 {
		n.SetInt64(1)
	} else if n.Cmp(steps) == 0 {
		n.Sub(n, big.NewInt(1))
	}
	return scaled.SetFrac(n, steps)
}

// strategyAt returns the strategy in which the free sequences have the given weights.
func (p *polytope) strategyAt(x []*big.Rat) *strategy {
	return p.strategy(p.side, func(s int) *big.Rat { return p.weights[s].at(x) }, p.payoff.at(x))
}
