package seqform

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/exactlp"
)

// A region is the part of the unit cube of some variables in which some forms are not negative.
// All must be positive at one point, and together they must keep the variables at most 1.
// Once ctx has ended, its answers mean nothing.
type region struct {
	ctx        context.Context
	variables  []int // rising
	dictionary *exactlp.Dictionary
	cuts       []linear
	slacks     []int
}

// newRegion starts from a simplex that is larger than the cube.
func newRegion(ctx context.Context, variables []int, forms []linear) *region {
	simplex := slices.Repeat([]*big.Int{big.NewInt(1)}, len(variables)+1)
	simplex[0] = big.NewInt(int64(len(simplex)))
	r := &region{ctx: ctx, variables: variables}
	r.dictionary, _ = exactlp.New(ctx, [][]*big.Int{simplex}, 0) // callers check ctx
	for _, f := range forms {
		r.cut(f)
	}
	return r
}

func (r *region) dense(f linear) (constant *big.Int, coefficients []*big.Int) {
	f = slices.Clone(f)
	for k, t := range f {
		if place, ok := slices.BinarySearch(r.variables, t.v); ok {
			f[k].v = place + 1
		}
	}
	row := f.dense(len(r.variables))
	return row[0], row[1:]
}

// exceeds reports whether f is positive somewhere.
func (r *region) exceeds(f linear) bool {
	if r.ctx.Err() != nil || !slices.ContainsFunc(f, func(t term) bool { return t.c.Sign() > 0 }) {
		return false
	}
	constant, coefficients := r.dense(f)
	return r.dictionary.Exceeds(r.ctx, constant, coefficients)
}

// cut removes the part in which f is negative.
func (r *region) cut(f linear) {
	if r.exceeds(f.negated()) && r.ctx.Err() == nil {
		constant, coefficients := r.dense(f)
		r.cuts, r.slacks = append(r.cuts, f), append(r.slacks, r.dictionary.Cut(r.ctx, constant, coefficients))
	}
}

// facets drops the cuts from the given one on that others imply, and returns the rest of those.
func (r *region) facets(from int) (facets []linear) {
	for k := from; k < len(r.cuts) && r.ctx.Err() == nil; k++ {
		if !r.dictionary.DropIfImplied(r.ctx, r.slacks[k]) {
			facets = append(facets, r.cuts[k])
		}
	}
	return facets
}

// vertices returns the variables at each, or nil if they are more than limit or too hard to find.
func (r *region) vertices(limit int) (vertices [][]*big.Rat) {
	r.facets(0)
	var numerators [][]*big.Int
	var denominators []*big.Int
	if !r.dictionary.VisitVerticesWithin(r.ctx, maxWalk/r.dictionary.Words(), func() bool {
		n, d := r.dictionary.Vertex()
		numerators, denominators = append(numerators, n), append(denominators, d)
		return len(numerators) <= limit
	}) {
		return nil
	}
	for k, row := range numerators {
		vertex := make([]*big.Rat, len(row))
		for j, n := range row {
			vertex[j] = new(big.Rat).SetFrac(n, denominators[k])
		}
		vertices = append(vertices, vertex)
	}
	return vertices
}
