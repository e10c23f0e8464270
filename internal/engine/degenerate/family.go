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
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A Family is a nonempty set of equilibria with one support. Any number of
// goroutines may use it.
type Family struct {
	Support   game.Support
	Dimension int
	Sample    *solution.Point
	// Parameters are the probabilities in which the formulas are written.
	Parameters []Parameter
	// Probabilities and Payoffs hold a formula for each strategy and each player.
	Probabilities [][]string
	Payoffs       []string
	// Region holds for the parameters of the members and no others.
	Region Region
	// Closed, if not nil, is the region with weak inequalities in place of strict
	// ones. The formulas are proved to give equilibria throughout it.
	Closed *Region

	sys   *system.System
	piece *semialg.Piece
	// closed holds the constraints on the system's variables that Closed stands for.
	closed []semialg.Constraint
}

// A Parameter is the probability of one strategy, with the name that it has in
// formulas.
type Parameter struct {
	Name string
	system.Var
}

// A Region is a set of values of the parameters.
type Region struct {
	// Ranges holds, for each parameter, the intervals in one of which it lies. It
	// is empty for a parameter that only the conditions bound.
	Ranges     [][]semialg.Range
	Conditions []Condition
}

// A Condition says that Right minus Left has one of the signs. They include
// Negative only if they are [semialg.NonZero].
type Condition struct {
	Left, Right string
	Signs       semialg.Signs
}

// edgeLimit is the number of operations allowed for one question about the edge
// of a family. The answer only shortens the text.
const edgeLimit = 6_000_000

func newFamily(m *budget.Meter, sys *system.System, piece *semialg.Piece) (*Family, error) {
	sample, err := newPoint(m.Context(), sys, piece.Sample)
	if err != nil {
		return nil, err
	}
	f := &Family{Support: sys.Support, Dimension: piece.Dimension, Sample: sample, sys: sys, piece: piece}
	w := writer{ctx: m.Context(), names: make([]string, len(sys.Vars)), sample: piece.Sample}
	for k, v := range piece.Parameters {
		w.names[v] = parameterName(k, len(piece.Parameters))
		f.Parameters = append(f.Parameters, Parameter{w.names[v], sys.Vars[v]})
	}
	f.writeFormulas(w)
	f.Region = w.region(piece.Region)
	closed, ok, err := piece.Weakened(budget.New(m.Context(), edgeLimit), equilibriumConstraints(sys))
	if ok {
		f.Closed, f.closed = new(w.region(closed)), piece.Over(closed)
	}
	if err != nil {
		return nil, err
	}
	return f, m.Context().Err()
}

// writeFormulas fills in the probabilities and payoffs from the piece's outputs.
func (f *Family) writeFormulas(w writer) {
	values := f.piece.Outputs
	for i := range f.Support {
		row := make([]string, f.sys.Game.NumStrategies(i))
		for s := range row {
			if row[s] = "0"; f.Support.Has(i, s) {
				row[s], values = w.fraction(values[0]), values[1:]
			}
		}
		payoff := values[0]
		_, den := f.sys.Payoff(i)
		payoff.Scale = new(big.Rat).Quo(payoff.Scale, new(big.Rat).SetInt(den))
		f.Probabilities, f.Payoffs, values = append(f.Probabilities, row), append(f.Payoffs, w.fraction(payoff)), values[1:]
	}
}

// equilibriumConstraints returns constraints that make a point an equilibrium,
// with the system's support or a smaller one.
func equilibriumConstraints(sys *system.System) []semialg.Constraint {
	constraints := incentives(sys)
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
	return newPoint(ctx, f.sys, x)
}

// glanceBits is the precision at which Contains first looks for a plain no.
const glanceBits = 64

// Contains decides whether a profile of the game's shape is a member.
func (f *Family) Contains(ctx context.Context, mixed [][]qbar.Real) (bool, error) {
	value, constraints := regret.Evaluator(f.sys.Game, f.Support, mixed), f.piece.Constraints()
	for _, c := range constraints {
		if sign, known := value(c.Poly).Enclose(glanceBits).Sign(); known && !c.Signs.Has(sign) {
			return false, nil
		}
	}
	for i, row := range mixed {
		for s, x := range row {
			if order, err := value(f.sys.Probability(i, s)).Cmp(ctx, x); order != 0 || err != nil {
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
		return semialg.Point{Root: e.Exact}.Meets(ctx, f.closedOn(system.New(f.sys.Game, e.Support)))
	}
	rats := make([]*big.Rat, len(f.sys.Vars))
	for v, x := range f.sys.Vars {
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
	return other.piece.Within(budget.New(ctx, edgeLimit), f.closedOn(other.sys))
}

// mayBorder reports whether f has a closed region and a larger support than the
// given one.
func (f *Family) mayBorder(support game.Support) bool {
	for i, strategies := range support {
		for _, s := range strategies {
			if !f.Support.Has(i, s) {
				return false
			}
		}
	}
	return f.Closed != nil && support.Size() < f.Support.Size()
}

// closedOn returns the closed constraints in the variables of a smaller support.
func (f *Family) closedOn(face *system.System) []semialg.Constraint {
	values := make([]mpoly.Poly, len(f.sys.Vars))
	for v, x := range f.sys.Vars {
		values[v] = face.Probability(x.Player, x.Strategy)
	}
	constraints := make([]semialg.Constraint, len(f.closed))
	for k, c := range f.closed {
		constraints[k] = semialg.Constraint{Poly: mpoly.Eval(c.Poly, polynomials(len(face.Vars)), values), Signs: c.Signs}
	}
	return constraints
}

// polynomials is the ring of polynomials in so many variables.
type polynomials int

func (n polynomials) FromInt(c *big.Int) mpoly.Poly { return mpoly.Const(int(n), c) }
func (polynomials) Add(p, q mpoly.Poly) mpoly.Poly  { return p.Add(q) }
func (polynomials) Mul(p, q mpoly.Poly) mpoly.Poly  { return p.Mul(q) }
