package behaviour

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/solution"
)

// edgeLimit is the number of operations allowed for one question about the edge of a family, or
// about its lying in another. The answer only shortens the list.
const edgeLimit = 3_000_000

// solve returns parts that cover the problem's solutions.
func (p *problem) solve(m *budget.Meter, s Stem) ([]*Part, error) {
	parts, err := p.solveFaces(m, cell{p.set(), make([]bool, p.n)}, slices.DeleteFunc(slices.Clone(p.simplices), isOpen))
	for k := 0; k < len(parts) && err == nil; k++ {
		if err = parts[k].evaluate(m.Context(), s.MaxDegree); err == nil {
			err = parts[k].close(m.Context(), s.IsRoot)
		}
		parts[k].project()
	}
	return parts, err
}

// solveCell may try once more to pin variables, in the pieces whose equations are not all solved.
func (p *problem) solveCell(m *budget.Meter, whole cell, again bool) (parts []*Part, err error) {
	cells, err := whole.pin(m)
	if err != nil {
		return nil, err
	}
	for _, c := range cells {
		found, err := semialg.Solve(m, c.Set, solution.Map(p.outputs(), func(f ratio) mpoly.Poly { return f.num }))
		if err != nil {
			return nil, err
		}
		for k := range found.Points {
			parts = append(parts, p.pointPart(c.Set, found.Points, k))
		}
		for _, piece := range found.Pieces {
			inner := cell{semialg.Set{Vars: c.Vars, Domain: c.Domain, Constraints: piece.Constraints()}, c.pinned}
			if !again || piece.Dimension == len(piece.Parameters) || len(inner.knots()) == 0 {
				parts = append(parts, &Part{problem: p, sample: piece.Sample, piece: piece, defining: inner.Constraints, pinned: c.pinned})
				continue
			}
			more, err := p.solveCell(m, inner, false)
			if parts = append(parts, more...); err != nil {
				return nil, err
			}
		}
	}
	return parts, nil
}

// pointPart returns the part that is one of all the points of a set.
func (p *problem) pointPart(set semialg.Set, points []semialg.Point, k int) *Part {
	part := &Part{problem: p, sample: points[k], closed: true, pinned: slices.Repeat([]bool{true}, p.n)}
	if part.defining = isolating(points, k, p.n, perm.Identity(p.n)); points[k].Root != nil {
		part.defining = slices.Concat(set.Constraints, part.defining)
	}
	return part
}

// outputs lists the coordinates of each simplex, the payoffs, and each set's weights with their total.
func (p *problem) outputs() (outputs []ratio) {
	for _, s := range p.simplices {
		outputs = append(outputs, solution.Map(s.coordinates(p.n), whole)...)
	}
	outputs = append(outputs, p.payoffs...)
	for _, s := range p.beliefs {
		outputs = append(append(outputs, s.weights...), s.total)
	}
	return outputs
}

// evaluate works out the part's quantities.
func (p *Part) evaluate(ctx context.Context, maxDegree int) (err error) {
	outputs := p.outputs()
	all := make([]quantity, len(outputs))
	for k, f := range outputs {
		fraction := semialg.Fraction{Scale: big.NewRat(1, 1), Num: []mpoly.Poly{f.num}}
		if p.piece != nil {
			fraction = p.piece.Outputs[k]
		}
		fraction.Scale = new(big.Rat).Quo(fraction.Scale, new(big.Rat).SetInt(f.den))
		if all[k].sample, err = p.valueOf(ctx, f, maxDegree); err != nil {
			return err
		}
		all[k].formula = p.simplified(fraction, all[k].sample)
	}
	take := func(count int) (taken []quantity) {
		taken, all = all[:count], all[count:]
		return taken
	}
	p.coordinates = solution.Map(p.simplices, func(s simplex) []quantity { return take(len(s.members)) })
	p.earnings = take(len(p.payoffs))
	for _, s := range p.beliefs {
		shares, total := take(len(s.weights)), take(1)[0]
		for k, w := range shares {
			if shares[k].sample, err = w.sample.Quo(ctx, total.sample); err != nil {
				return err
			}
			shares[k].formula = p.simplified(quotient(w.formula, total.formula), shares[k].sample)
		}
		p.shares = append(p.shares, shares)
	}
	return nil
}

// valueOf returns the value of f at the sample.
func (p *Part) valueOf(ctx context.Context, f ratio, maxDegree int) (qbar.Real, error) {
	root := p.sample.Root
	if c, ok := f.num.Constant(); ok {
		return qbar.SharingRat(new(big.Rat).SetFrac(c, f.den)), nil
	} else if root == nil {
		x := f.num.EvalRat(p.sample.Rats)
		return qbar.SharingRat(new(big.Rat).Quo(x, new(big.Rat).SetInt(f.den))), nil
	} else if root.Orbit.Degree() <= maxDegree {
		return root.Value(ctx, f.num, f.den)
	}
	if sign, err := root.Sign(ctx, f.num); sign == 0 || err != nil {
		return qbar.Real{}, err
	}
	return zerodim.LazyValue(root.Enclose, func(context.Context) (zerodim.RealPoint, error) { return *root, nil }, f.num, f.den), nil
}

// simplified returns a formula as a number, if it is constant and its value is rational.
func (p *Part) simplified(f semialg.Fraction, value qbar.Real) semialg.Fraction {
	if r, ok := value.Rat(); ok && p.isConstant(f) {
		return semialg.Fraction{Scale: r}
	}
	return f
}

// quotient returns f/g, with common factors cancelled.
func quotient(f, g semialg.Fraction) semialg.Fraction {
	q := semialg.Fraction{Scale: new(big.Rat).Quo(f.Scale, g.Scale)}
	if q.Scale.Sign() == 0 {
		return q
	}
	q.Den = slices.Concat(f.Den, g.Num)
	for _, factor := range slices.Concat(f.Num, g.Den) {
		if k := slices.IndexFunc(q.Den, factor.Equal); k >= 0 {
			q.Den = slices.Delete(q.Den, k, k+1)
		} else {
			q.Num = append(q.Num, factor)
		}
	}
	return q
}

// close makes a family take in its edges, if they are proved to be equilibria. Beliefs may have no
// formula there, so a part with beliefs stays open if a stem above it may yet choose among its members.
func (p *Part) close(ctx context.Context, isRoot bool) error {
	if _, settled := p.Payoffs(); p.piece == nil || len(p.beliefs) > 0 && !settled && !isRoot {
		return nil
	}
	isStrict := func(c semialg.Constraint) bool { return !c.Signs.Has(0) }
	if p.closed = !slices.ContainsFunc(p.defining, isStrict); p.closed {
		p.piece = p.piece.Widened(p.piece.Region)
		return nil
	}
	var required []semialg.Constraint
	// A wider region could give a pinned parameter further values.
	if p.sufficient && len(p.parameters(p.varies)) == len(p.piece.Parameters) {
		required = slices.Concat(p.constraints, p.walls(p.domain(isAny)))
	}
	region, ok, err := p.piece.Weakened(budget.New(ctx, edgeLimit), required)
	if ok {
		p.piece, p.closed = p.piece.Widened(region), true
		p.defining = p.piece.Constraints()
	}
	return err
}
