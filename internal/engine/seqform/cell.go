package seqform

import (
	"context"
	"math/big"
	"slices"
)

// A cell holds the pairs of plans that give weight only to its support, and against which all
// its best sequences are without loss, on the way too.
type cell struct {
	// support and best have a bit for each sequence.
	support, best big.Int
	// centre holds the weights of both sides at a point of the relative interior.
	centre []*big.Rat
}

func (c *cell) supports(s int) bool { return c.support.Bit(s) == 1 }
func (c *cell) isBest(s int) bool   { return c.best.Bit(s) == 1 }

func isSubset(small, large *big.Int) bool {
	words := large.Bits()
	for k, word := range small.Bits() {
		if k == len(words) || word&^words[k] != 0 {
			return false
		}
	}
	return true
}

func (c *cell) isWithin(d *cell) bool {
	return isSubset(&c.support, &d.support) && isSubset(&d.best, &c.best)
}

// cell returns that of a point in the relative interior of the faces, and moves their vertices.
// It means nothing once ctx has ended.
func (f *filter) cell(ctx context.Context) *cell {
	c := &cell{centre: make([]*big.Rat, f.sequences())}
	c.centre[0] = whole(1)
	for i, sets := range f.sets {
		unknowns := f.centre(ctx, i)
		for _, h := range sets {
			for s := h.first; s < h.end; s++ {
				c.centre[s] = f.polyhedra[i].weights[s].at(unknowns)
			}
		}
	}
	for s, weight := range c.centre {
		c.support.SetBit(&c.support, s, uint(weight.Sign()))
	}
	c.best.SetBit(&c.best, 0, 1)
	for i, sets := range f.sets {
		values := f.values(i, c.centre)
		for _, h := range sets {
			most := slices.MaxFunc(values[h.first:h.end], (*big.Rat).Cmp)
			for s := h.first; s < h.end && c.isBest(h.after); s++ {
				if values[s].Cmp(most) == 0 {
					c.best.SetBit(&c.best, s, 1)
				}
			}
		}
	}
	return c
}

// centre returns 1 and then the unknowns at a mean of vertices of a side's face. Each variable
// that can be positive is so there, or along a ray, which leaves the weights as they are.
func (f *filter) centre(ctx context.Context, side int) []*big.Rat {
	face := &f.faces[side]
	sum, seen := make([]*big.Rat, f.unknowns(side)+1), make([]bool, face.Variables())
	for k := range sum {
		sum[k] = new(big.Rat)
	}
	addVertex := func() {
		numerators, denominator := face.Vertex()
		for k, n := range slices.Concat([]*big.Int{denominator}, numerators) {
			if n.Sign() != 0 {
				sum[k].Add(sum[k], new(big.Rat).SetFrac(n, denominator))
			}
		}
		for v := range seen {
			seen[v] = seen[v] || face.IsPositive(v)
		}
	}
	addVertex()
	for v := range seen {
		if !seen[v] && ctx.Err() == nil && face.Raise(ctx, v) && ctx.Err() == nil {
			addVertex()
		}
	}
	for _, x := range slices.Backward(sum) {
		x.Quo(x, sum[0])
	}
	return sum
}

// values returns the most that a side can get at and after each of its sequences, given the
// weights of the other's. That of the empty sequence is the payoff of a best reply.
func (f *sequenceForm) values(side int, weights []*big.Rat) []*big.Rat {
	values := make([]*big.Rat, f.sequences())
	for s, gain := range f.gains[side] {
		values[s] = gain.at(weights)
	}
	for _, h := range slices.Backward(f.sets[side]) {
		values[h.after].Add(values[h.after], slices.MaxFunc(values[h.first:h.end], (*big.Rat).Cmp))
	}
	return values
}

// addMaximal adds c to cells of which none lies within another, and keeps them so.
func addMaximal(cells []*cell, c *cell) []*cell {
	if slices.ContainsFunc(cells, c.isWithin) {
		return cells
	}
	return append(slices.DeleteFunc(cells, func(d *cell) bool { return d.isWithin(c) }), c)
}

// meet reports whether two cells have a point in common. The filter is that of the whole game.
func (f *filter) meet(ctx context.Context, c, d *cell) bool {
	if !f.hasPlan(0, c, d) || !f.hasPlan(1, c, d) {
		return false
	}
	g := f.clone()
	for i, sets := range f.sets {
		for _, h := range sets {
			for s := h.first; s < h.end; s++ {
				hasWeight, hasLoss := c.supports(s) && d.supports(s), !c.isBest(s) && !d.isBest(s)
				if !hasWeight && !g.restrict(ctx, i, s) || !hasLoss && !g.restrict(ctx, 1-i, s) {
					return false
				}
			}
		}
	}
	return true
}

// hasPlan reports whether some plan of a side lies within the supports of both cells.
func (f *sequenceForm) hasPlan(side int, c, d *cell) bool {
	isDeadEnd := make([]bool, f.sequences())
	for _, h := range slices.Backward(f.sets[side]) {
		goesOn := false
		for s := h.first; s < h.end; s++ {
			goesOn = goesOn || c.supports(s) && d.supports(s) && !isDeadEnd[s]
		}
		isDeadEnd[h.after] = isDeadEnd[h.after] || !goesOn
	}
	return !isDeadEnd[0]
}
