// Package minpoly finds the minimal polynomials of equilibria that the search has
// already proved.
//
// Such a root is known to any number of digits, and to be the only one in a
// region. So nothing here needs to be complete. Any means may propose a
// parametrisation; exact substitution proves that it solves the equations, and
// one of its points lying in the region proves that it is this root. The means,
// cheapest first:
//
//   - Continued fractions propose a rational point.
//   - Lattice reduction proposes linear relations among the coordinates. Symmetry
//     causes some, and so does any degree up to the number of variables. With them
//     the system is far smaller, and is solved modulo primes.
//   - The whole system is solved modulo primes. If it has infinitely many complex
//     solutions, those with a zero probability are removed, and if need be those
//     with a singular Jacobian matrix, which leaves the regular roots alone.
//
// The last cannot fail, and gets all the work it needs if the root bound
// promises a degree within the limit. Otherwise work is counted and limited, so
// the outcome depends on the game alone.
package minpoly

import (
	"context"
	"errors"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A Root is a regular root of a support's equations, in the system's variables.
type Root = zerodim.Isolated

const (
	// relationThreshold is the root bound up to which a system that is certain to be solved
	// whole is not first searched for relations. BenchmarkIdentify shows what both cost. It
	// is no crossover: up to it, the whole system is cheap enough that relations save
	// little.
	relationThreshold = 16
	// maxBoundRatio is by what factor the root bound may exceed the wanted degree for the
	// whole system still to be tried. It is a guess at when a small orbit is too unlikely.
	maxBoundRatio = 8
	// workPerCubedDegree, times the cube of the wanted degree, limits the work of a try that
	// may fail.
	workPerCubedDegree = 1 << 12
	// relationBitsPerDegree likewise limits the length of a linear relation. For
	// degree 16 one round of lattice reduction suffices.
	relationBitsPerDegree = 10
	// maxLimitDegree is the degree at which these limits stop growing.
	maxLimitDegree = 128
)

// An identifier holds the state of one call to [Identify].
type identifier struct {
	ctx       context.Context
	sys       *system.System
	roots     []Root
	maxDegree int
	points    []*solution.Point
}

// Identify returns the exact description of each root, or nil where its degree
// exceeds maxDegree or was not found. It is certain to find every one if the
// support's root bound is at most maxDegree.
func Identify(ctx context.Context, sys *system.System, roots []Root, maxDegree int) ([]*solution.Point, error) {
	id := &identifier{ctx, sys, roots, maxDegree, make([]*solution.Point, len(roots))}
	if maxDegree < 1 {
		return id.points, nil
	}
	for k, root := range roots {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if point, ok := rationalRoot(sys, root); ok {
			id.points[k] = solution.FromRats(sys.Game, sys.Profile(point))
		}
	}
	if err := id.irrational(); err != nil {
		return nil, err
	}
	return id.points, nil
}

func (id *identifier) done() bool { return !slices.Contains(id.points, nil) }

// irrational describes the roots that are left, by the last two means of the package
// comment.
func (id *identifier) irrational() error {
	if id.done() {
		return nil
	}
	bound := id.sys.SparseRootBound()
	certain := bound <= id.maxDegree // the bound is at most math.MaxInt, which means no limit
	if !certain && id.maxDegree == 1 {
		return nil
	}
	if !certain || bound > relationThreshold {
		if err := id.byRelations(); err != nil {
			return err
		}
	}
	// Only finitely many primes are unlucky.
	for prime := 0; certain && !id.done(); prime++ {
		if prime == maxPrimes {
			return errors.New("internal error: a proved root is no solution of its equations")
		}
		if err := id.solve(budget.Unlimited(id.ctx), id.sys.Equations, prime); err != nil {
			return err
		}
	}
	if id.done() || bound/maxBoundRatio > id.maxDegree {
		return nil
	}
	return id.solveLimited(id.sys.Equations)
}

// maxPrimes is more unlucky primes than a game can have unless it was built
// around them, with payoffs of thousands of digits.
const maxPrimes = 100

// byRelations solves the system again for each root, with the linear relations that seem to
// hold there.
func (id *identifier) byRelations() error {
	for k, root := range id.roots {
		if id.points[k] != nil {
			continue
		}
		relations, err := linearRelations(id.ctx, root, len(id.sys.Vars), relationBitsPerDegree*id.limitDegree())
		if err == nil && len(relations) > 0 {
			err = id.solveLimited(append(relations, id.sys.Equations...))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// limitDegree returns the degree from which the limits on work are computed.
func (id *identifier) limitDegree() int {
	return min(max(id.maxDegree, relationThreshold), maxLimitDegree)
}

// solveLimited is [identifier.solve] with limited work.
func (id *identifier) solveLimited(narrowed []mpoly.Poly) error {
	degree := int64(id.limitDegree())
	meter := budget.New(id.ctx, workPerCubedDegree*degree*degree*degree)
	err := id.solve(meter, narrowed, 0)
	if errors.Is(err, budget.ErrSpent) {
		return nil
	}
	return err
}

// solve describes the roots that it finds among the solutions of a system that
// implies the support's equations.
func (id *identifier) solve(meter *budget.Meter, narrowed []mpoly.Poly, prime int) error {
	eqs := id.sys.Equations
	found, err := zerodim.Find(meter, eqs, narrowed, id.maxDegree, prime)
	if errors.Is(err, zerodim.ErrInfinite) {
		narrowed = groebner.WithInverses(narrowed, id.supportProducts()...)
		found, err = zerodim.Find(meter, eqs, narrowed, id.maxDegree, prime)
	}
	if errors.Is(err, zerodim.ErrInfinite) {
		var det mpoly.Poly
		if det, err = mpoly.DeterminantWithin(meter, id.sys.Jacobian()); err == nil {
			found, err = zerodim.Find(meter, eqs, groebner.WithInverses(narrowed, det), id.maxDegree, prime)
		}
	}
	if err != nil && !errors.Is(err, zerodim.ErrInfinite) {
		return err
	}
	return id.match(found)
}

// supportProducts returns the product of each mixing player's probabilities.
func (id *identifier) supportProducts() []mpoly.Poly {
	var products []mpoly.Poly
	for i, own := range id.sys.Support {
		product := mpoly.Int(len(id.sys.Vars), 1)
		for _, s := range own {
			product = product.Mul(id.sys.Probability(i, s))
		}
		if len(own) > 1 {
			products = append(products, product)
		}
	}
	return products
}

// match describes each root that is a point of one of the orbits.
func (id *identifier) match(orbits []zerodim.Found) error {
	for k, root := range id.roots {
		for _, orbit := range orbits {
			if id.points[k] != nil {
				break
			}
			point, ok, err := orbit.Locate(id.ctx, root)
			if ok {
				id.points[k], err = solution.FromRealPoint(id.ctx, id.sys, point)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
