package degenerate

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/relabel"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
	"github.com/exnash/exnash/internal/system"
)

// A Family is a nonempty set of equilibria with one support. Any number of
// goroutines may use it.
type Family struct {
	solution.Family[qbar.Real]
	// SamplePoint is the equilibrium whose probabilities are Sample.
	SamplePoint *solution.Point

	sys   *system.System
	piece *semialg.Piece
	// closed holds the constraints on the system's variables that Closed stands for.
	closed []semialg.Constraint
	// original and view are nil unless the family is a copy. The three fields above are then the original's.
	original *Family
	view     *relabel.View
}

// edgeLimit is the number of operations allowed for one question about the edge
// of a family. The answer only shortens the text.
const edgeLimit = 6_000_000

// closedRegion returns the piece's region with ≤ for <, if all of that is proved to be equilibria, or nil.
func closedRegion(ctx context.Context, sys *system.System, piece *semialg.Piece) (*semialg.Region, error) {
	closed, ok, err := piece.Weakened(budget.New(ctx, edgeLimit), equilibriumConstraints(sys))
	if !ok {
		return nil, err
	}
	return &closed, err
}

// sampleDegree is the degree up to which samples are always given exactly.
const sampleDegree = 64

func newFamily(ctx context.Context, sys *system.System, piece *semialg.Piece, closed *semialg.Region, maxDegree int) (*Family, error) {
	sample, err := newPointUpTo(ctx, sys, piece.Sample, max(maxDegree, sampleDegree))
	if err != nil {
		return nil, err
	}
	f := &Family{SamplePoint: sample, sys: sys, piece: piece}
	w := newFormulaWriter(ctx, sys, piece)
	f.Support, f.Dimension, f.Sample, f.Description = sys.Support, piece.Dimension, sample.Probabilities, w.describe(piece.Region)
	if closed != nil {
		f.Closed, f.closed = new(w.describe(*closed)), piece.Over(*closed)
	}
	return f, ctx.Err()
}

// equilibriumConstraints returns constraints that make a point an equilibrium,
// with the system's support or a smaller one.
func equilibriumConstraints(sys *system.System) []semialg.Constraint {
	constraints := sys.Equilibria().Constraints
	for _, wall := range sys.Domain().Walls(len(sys.Vars)) {
		constraints = append(constraints, semialg.Constraint{Poly: wall, Signs: semialg.NonNegative})
	}
	return constraints
}

// Draw returns a member that depends on the seed alone.
func (f *Family) Draw(ctx context.Context, seed uint64) (*solution.Point, error) {
	x, err := f.piece.Draw(budget.New(ctx, workLimit), rand.New(rand.NewPCG(seed, 0)))
	if err != nil {
		return nil, err
	}
	p, err := newPoint(ctx, f.sys, x)
	if err != nil || f.view == nil {
		return p, err
	}
	return f.view.Point(ctx, p)
}

// quickTestBits is the precision at which Contains first tries to rule a profile out.
const quickTestBits = 64

// Contains decides whether a profile of the game's shape is a member.
func (f *Family) Contains(ctx context.Context, mixed [][]qbar.Real) (bool, error) {
	original := mixed
	if f.view != nil {
		original = symmetry.Pull(f.view.Back, mixed)
	}
	quotient, constraints := regret.Evaluator(f.sys.Game, f.sys.Support, original), f.piece.Constraints()
	value := func(p mpoly.Poly) qbar.Real { return quotient(p, big.NewInt(1)) }
	for _, c := range constraints {
		if sign, known := value(c.Poly).Enclose(quickTestBits).Sign(); known && !c.Signs.Has(sign) {
			return false, nil
		}
	}
	for i, row := range mixed {
		for s, x := range row {
			if order, err := value(f.probability(i, s)).Cmp(ctx, x); order != 0 || err != nil {
				return false, err
			}
		}
	}
	for _, c := range constraints {
		if sign, err := value(c.Poly).Sign(ctx); err != nil || !c.Signs.Has(sign) {
			return false, err
		}
	}
	return true, nil
}

// HasOnEdge reports whether an equilibrium with a smaller support is proved to
// lie in the closed region.
func (f *Family) HasOnEdge(ctx context.Context, e *solution.Point) (bool, error) {
	// A regular equilibrium is isolated, and may lack the exact form needed here.
	if !f.mayBorder(e.Support) || e.Index != 0 || e.Exact == nil && e.Degree != 1 {
		return false, nil
	}
	if e.Exact != nil {
		return semialg.Point{Root: e.Exact}.Meets(ctx, f.restate(f.closed, system.NewVariables(e.Support).Probability))
	}
	rats := make([]*big.Rat, len(f.sys.Vars))
	for v, x := range f.variables() {
		rats[v], _ = e.Probabilities[x.Player][x.Strategy].Rat()
	}
	return semialg.Point{Rats: rats}.Meets(ctx, f.closed)
}

// HasFamilyOnEdge reports whether all of a family with a smaller support is
// proved to lie in the closed region.
func (f *Family) HasFamilyOnEdge(ctx context.Context, other *Family) (bool, error) {
	if !f.mayBorder(other.Support) || other.Dimension > f.Dimension {
		return false, nil
	}
	return other.piece.Within(budget.New(ctx, edgeLimit), f.restate(f.closed, other.probability))
}

// mayBorder reports whether f has a closed region and a larger support than the
// given one.
func (f *Family) mayBorder(support game.Support) bool {
	return f.Closed != nil && support.Size() < f.Support.Size() && solution.IsWithin(support, f.Support)
}

// restate returns constraints on the family's variables in others, given each probability in those.
func (f *Family) restate(own []semialg.Constraint, probability func(player, strategy int) mpoly.Poly) []semialg.Constraint {
	values := solution.Map(f.variables(), func(x system.Var) mpoly.Poly { return probability(x.Player, x.Strategy) })
	constraints := make([]semialg.Constraint, len(own))
	for k, c := range own {
		constraints[k] = semialg.Constraint{Poly: c.Poly.Compose(values), Signs: c.Signs}
	}
	return constraints
}
