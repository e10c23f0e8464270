// Package degenerate settles one support of a game exactly, whatever ties the
// payoffs have.
//
// The equilibria with exactly that support are the points of an open product of
// simplices at which the indifference equations hold and no slack is negative.
// Package semialg decides that set. This package states the question, and turns
// the answer into equilibria and into families with readable formulas.
package degenerate

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// workLimit is the number of operations allowed for one support. Half of it solves
// six generic equations in two strategies each, which have 265 solutions.
const workLimit = 1_200_000_000

// An Outcome holds all equilibria that have exactly one support.
type Outcome struct {
	// Points holds them if they are finitely many.
	Points []*solution.Point
	// Families covers them otherwise, the largest dimension first.
	Families []*Family

	found storedOutcome
}

// An UndecidedError says that a support is beyond reach.
type UndecidedError struct {
	Reason string
}

func (e *UndecidedError) Error() string { return e.Reason }

// Decide finds all equilibria with exactly the given support. The outcome depends
// on the game and the support alone. The error is an [*UndecidedError] or that of
// the context.
func Decide(ctx context.Context, g form.Game, support game.Support) (*Outcome, error) {
	return DecideUpTo(ctx, g, support, math.MaxInt)
}

// CheapDegree is the degree up to which points are always given exactly, so that
// they can be found on the edges of families.
const CheapDegree = 16

// DecideUpTo is [Decide], but may leave out the minimal polynomials of points
// whose degree is above maxDegree. Samples have them up to [sampleDegree] at least.
func DecideUpTo(ctx context.Context, g form.Game, support game.Support, maxDegree int) (*Outcome, error) {
	return decide(budget.New(ctx, workLimit), system.New(g, support), max(maxDegree, CheapDegree))
}

func decide(m *budget.Meter, sys *system.System, maxDegree int) (*Outcome, error) {
	set := sys.Equilibria()
	found, err := semialg.Solve(m, set, outputs(sys))
	closed := make([]*semialg.Region, len(found.Pieces))
	for k := 0; k < len(closed) && err == nil; k++ {
		closed[k], err = closedRegion(m.Context(), sys, found.Pieces[k])
	}
	switch {
	case errors.Is(err, budget.ErrSpent):
		return nil, &UndecidedError{"exact algebra reached its work limit"}
	case err != nil:
		return nil, err
	}
	return newOutcome(m.Context(), sys, storedOutcome{Points: found.Points, Pieces: found.Pieces, Closed: closed}, maxDegree)
}

// newOutcome writes what was found as equilibria and families.
func newOutcome(ctx context.Context, sys *system.System, found storedOutcome, maxDegree int) (_ *Outcome, err error) {
	o := &Outcome{make([]*solution.Point, len(found.Points)), make([]*Family, len(found.Pieces)), found}
	for k := 0; k < len(found.Points) && err == nil; k++ {
		o.Points[k], err = newPointUpTo(ctx, sys, found.Points[k], maxDegree)
	}
	for k := 0; k < len(found.Points) && found.Exchanges != nil && err == nil; k++ {
		var images []*solution.Point
		images, err = found.Exchanges.images(ctx, sys, found.Points[k], o.Points[k], maxExchanged-len(o.Points))
		o.Points = append(o.Points, images...)
	}
	for k := 0; k < len(found.Pieces) && err == nil; k++ {
		o.Families[k], err = newFamily(ctx, sys, found.Pieces[k], found.Closed[k], maxDegree)
	}
	if err != nil {
		return nil, err
	}
	return o, nil
}

// outputs returns, for each player, the probabilities of the support strategies
// and then the numerator of the payoff.
func outputs(sys *system.System) []mpoly.Poly {
	var polys []mpoly.Poly
	for i, strategies := range sys.Support {
		for _, s := range strategies {
			polys = append(polys, sys.Probability(i, s))
		}
		payoff, _ := sys.Payoff(i)
		polys = append(polys, payoff)
	}
	return polys
}

// newPointUpTo is [newPoint], but above maxDegree only the variables that are rational are
// given exactly. A family's sample has such a one, and classification relies on it.
func newPointUpTo(ctx context.Context, sys *system.System, x semialg.Point, maxDegree int) (*solution.Point, error) {
	if x.Root == nil || x.Root.Orbit.Degree() <= maxDegree {
		return newPoint(ctx, sys, x)
	}
	p, err := solution.LazyFromRealPoint(ctx, sys, *x.Root)
	if err != nil {
		return nil, err
	}
	for v, at := range sys.Vars {
		if num, den := x.Root.Orbit.Coordinate(v); num.Scale(den.Lead()).Equal(den.Scale(num.Lead())) {
			p.Probabilities[at.Player][at.Strategy] = qbar.FromRat(new(big.Rat).SetFrac(num.Lead(), den.Lead()))
		}
	}
	return p, nil
}

func newPoint(ctx context.Context, sys *system.System, x semialg.Point) (*solution.Point, error) {
	if x.Root != nil {
		return solution.FromRealPoint(ctx, sys, *x.Root)
	}
	return solution.FromRats(sys.Game, sys.Profile(x.Rats)), nil
}
