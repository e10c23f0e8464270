package seqform

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/exactlp"
)

// A polyhedron holds the plans of one side, with bounds on what the other's replies can get.
// Each sequence but the empty one has a variable in it: its weight if it is the side's own,
// and otherwise its loss, by which its bound falls short of that of its set.
type polyhedron struct {
	// variables holds each sequence's number in the dictionary.
	variables []int
	// weights holds those of the side's own sequences as forms in the unknowns, which count from 1.
	weights []linear
}

// A faces holds a face of each side's polyhedron.
type faces [2]exactlp.Dictionary

// newPolyhedron also returns all of it, or in a constant-sum game its optimal face.
//
// The first vertex is the plan that takes the first action everywhere, with a best reply to it.
// So the unknowns are the weights of the other actions and the losses of that reply.
func newPolyhedron(ctx context.Context, f *sequenceForm, side int) (polyhedron, *exactlp.Dictionary, error) {
	p := polyhedron{variables: make([]int, f.sequences()), weights: make([]linear, f.sequences())}
	n := f.unknowns(side)
	unknowns, slacks := 0, []linear{variable(0)} // a dictionary needs a row
	addUnknown := func(s int) linear {
		p.variables[s] = unknowns
		unknowns++
		return variable(unknowns)
	}
	addSlack := func(s int, value linear) { p.variables[s], slacks = n+len(slacks), append(slacks, value) }

	p.weights[0] = variable(0)
	for _, h := range f.sets[side] {
		var others linear
		for s := h.first + 1; s < h.end; s++ {
			p.weights[s] = addUnknown(s)
			others = append(others, p.weights[s]...)
		}
		p.weights[h.first] = p.weights[h.after].sub(others)
		addSlack(h.first, p.weights[h.first])
	}
	bounds := f.gainsAgainst(ctx, side, p.weights)
	for _, h := range slices.Backward(f.sets[1-side]) {
		best := h.first
		for s := best + 1; s < h.end; s++ {
			if bounds[s].constant().Cmp(bounds[best].constant()) > 0 {
				best = s
			}
		}
		bound := bounds[best].add(addUnknown(best))
		for s := h.first; s < h.end && ctx.Err() == nil; s++ {
			if s != best {
				addSlack(s, bound.sub(bounds[s]))
			}
		}
		bounds[h.after] = bounds[h.after].add(bound)
	}

	rows := make([][]*big.Int, len(slacks))
	for r, slack := range slacks {
		if err := ctx.Err(); err != nil {
			return p, nil, err
		}
		rows[r] = slack.negated().dense(n)
		rows[r][0] = new(big.Int).Neg(rows[r][0])
	}
	face, err := exactlp.New(ctx, rows, 0)
	if err == nil && f.isConstantSum {
		objective := bounds[0].negated().dense(n)
		_, err = face.Maximize(ctx, objective[0], objective[1:])
	}
	return p, face, err
}

// gainsAgainst returns the gains of the other side's sequences, given the weights of a side's.
func (f *sequenceForm) gainsAgainst(ctx context.Context, side int, weights []linear) []linear {
	gains := make([]linear, f.sequences())
	for s := 0; s < len(gains) && ctx.Err() == nil; s++ {
		gains[s] = f.gains[1-side][s].substitute(weights)
	}
	return gains
}
