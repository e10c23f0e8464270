// Package solution holds what every method hands on: proved equilibria and families,
// undecided supports and worked examples. Documents use the types with JSON tags as they
// are, so those tags are part of the JSON format.
package solution

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/system"
)

// A Verdict is what has been established about a claim.
type Verdict int

// The verdicts. The zero value claims nothing.
const (
	Unknown Verdict = iota
	Proved
	Refuted
)

// Undecided is a support whose equilibria may not all be listed.
type Undecided struct {
	Support game.Support `json:"support"`
	Reason  string       `json:"reason"`
	Copies  *Count       `json:"copies,omitempty"`
}

// IsWithin reports whether one support has no strategy that another lacks.
func IsWithin(small, large game.Support) bool {
	for i, own := range small {
		if slices.ContainsFunc(own, func(s int) bool { return !large.Has(i, s) }) {
			return false
		}
	}
	return true
}

// A Point is a Nash equilibrium.
type Point struct {
	Support       game.Support
	Probabilities [][]qbar.Real
	Payoffs       []qbar.Real
	// Degree is that of the field which the probabilities generate, or 0 if it
	// was not computed.
	Degree int
	// Index is the sign of det(−J), where J is the Jacobian matrix of the
	// support's equations, if every unplayed strategy is strictly worse. It is
	// 0 otherwise, and in a game given by head counts.
	Index int
	// Exact is the point in the variables of [system.New]. It is nil if the
	// point is rational or Degree is 0.
	Exact *zerodim.RealPoint
	// Isolates is nil unless the point was proved alone, and not with all others on its support.
	// It reports whether a box in the support's variables is proved to hold no other equilibrium.
	Isolates func(box []interval.Real) bool
	Copies   *Count
	// Beliefs is nil except in a sequential equilibrium. A player's row then lists consistent
	// beliefs that support it, node by node and set by set. BeliefRanges tells all such, off the path.
	Beliefs      [][]qbar.Real
	BeliefRanges []BeliefRange[qbar.Real]
}

// FromRealPoint describes an equilibrium that is given in the variables of its
// exact support's system. It does not check that it is one.
func FromRealPoint(ctx context.Context, sys *system.System, x zerodim.RealPoint) (*Point, error) {
	g := sys.Game
	if rational, ok := x.Orbit.Rational(); ok {
		return FromRats(g, sys.Profile(rational)), nil
	}
	p := &Point{Support: sys.Support, Degree: x.Orbit.Degree(), Exact: &x}
	var err error
	for i, own := range sys.Support {
		probabilities := make([]qbar.Real, g.NumStrategies(i))
		for _, s := range own {
			if probabilities[s], err = x.Value(ctx, sys.Probability(i, s), big.NewInt(1)); err != nil {
				return nil, err
			}
		}
		num, den := sys.Payoff(i)
		payoff, err := x.Value(ctx, num, den)
		if err != nil {
			return nil, err
		}
		p.Probabilities, p.Payoffs = append(p.Probabilities, probabilities), append(p.Payoffs, payoff)
	}
	qbar.ShareRadicands(append(slices.Clone(p.Probabilities), p.Payoffs)...)
	if p.Index, err = index(ctx, sys, x); err != nil {
		return nil, err
	}
	return p, nil
}

// LazyFromRealPoint is [FromRealPoint] without the minimal polynomials, which can
// cost far more than finding the point did. Its Degree is 0.
func LazyFromRealPoint(ctx context.Context, sys *system.System, x zerodim.RealPoint) (*Point, error) {
	p := Lazy(sys, x.Enclose, func(context.Context) (zerodim.RealPoint, error) { return x, nil })
	var err error
	p.Index, err = index(ctx, sys, x)
	return p, err
}

// Lazy describes an equilibrium by boxes around it in the variables of its support's system.
// It calls locate only for a question that those cannot settle. Its Degree and Index are 0.
func Lazy(sys *system.System, boxes func(bits uint) []interval.Real, locate func(context.Context) (zerodim.RealPoint, error)) *Point {
	p := &Point{Support: sys.Support}
	for i := range sys.Support {
		probabilities := make([]qbar.Real, sys.Game.NumStrategies(i))
		for s := range probabilities {
			probabilities[s] = zerodim.LazyValue(boxes, locate, sys.Probability(i, s), big.NewInt(1))
		}
		num, den := sys.Payoff(i)
		p.Probabilities = append(p.Probabilities, probabilities)
		p.Payoffs = append(p.Payoffs, zerodim.LazyValue(boxes, locate, num, den))
	}
	return p
}

// hasIndices reports whether the systems of g are those of all its players, as an index needs.
func hasIndices(g form.Game) bool {
	_, isTable := g.(*game.Game)
	return isTable
}

func index(ctx context.Context, sys *system.System, x zerodim.RealPoint) (int, error) {
	if !hasIndices(sys.Game) {
		return 0, nil
	}
	for _, d := range sys.Deviations() {
		if sign, err := x.Sign(ctx, d.Slack); sign <= 0 || err != nil {
			return 0, err
		}
	}
	sign, err := x.DetSign(ctx, sys.Jacobian())
	if len(sys.Vars)%2 == 1 {
		sign = -sign
	}
	return sign, err
}

// A Witness is an equilibrium in which Player plays Strategy with a rational probability.
type Witness struct {
	*Point
	Player, Strategy int
}

// FirstWitness returns the first probability that is known to be rational, or nil.
func FirstWitness(equilibria []*Point) *Witness {
	for _, p := range equilibria {
		for i, own := range p.Probabilities {
			for s, x := range own {
				if _, ok := x.Rat(); ok {
					return &Witness{p, i, s}
				}
			}
		}
	}
	return nil
}

// LimitDegree returns the points with no minimal polynomial shown for those whose degree
// exceeds maxDegree. So an answer does not depend on how a point happened to be found.
func LimitDegree(points []*Point, maxDegree int) []*Point {
	hideRows := MapShared(qbar.Real.WithoutMinPoly)
	return Map(points, func(p *Point) *Point {
		if p.Degree <= maxDegree {
			return p
		}
		return &Point{
			Support: p.Support, Probabilities: hideRows(p.Probabilities), Payoffs: Map(p.Payoffs, qbar.Real.WithoutMinPoly), Index: p.Index, Copies: p.Copies,
			Beliefs: p.Beliefs, BeliefRanges: p.BeliefRanges,
		}
	})
}
