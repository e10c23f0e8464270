package exnash

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
)

// A Family is a set of equilibria with the same support. Families occur in
// games of other than two players, and with [OnlySymmetric], on the supports that
// have infinitely many equilibria. Together, the families of a support hold all
// its equilibria; they may overlap.
//
// In a tree, a family holds its edge too wherever that is proved, and so has no Closed. Its Support
// lists the actions that some member plays. The Nash equilibria of two players have a family for
// each maximal Nash subset, whose Boundary lists its corners unless they are too many.
type Family struct {
	Support game.Support
	// Dimension is the largest dimension of any part of the set: 1 for a curve
	// and 2 for a surface. It is 0 for finitely many points that share their
	// support with a continuum.
	Dimension int
	// Sample is one member, laid out as [Equilibrium.Probabilities]. It depends
	// on the game and the support alone.
	Sample [][]algebraic.Number
	// Description holds for the members and for no other profile.
	Description
	// Closed, if not nil, is the description with ≤ in place of <. Every profile
	// that it admits is proved to be an equilibrium, though not always one with
	// this support.
	Closed *Description
	// Boundary lists entries of the result that are proved to satisfy Closed.
	Boundary Boundary
	// Copies is nil unless the result is up to symmetry. See [Result.Symmetry].
	Copies *big.Int
	// SampleBeliefs support the Sample, and BeliefRanges each member. See [Equilibrium.Beliefs].
	SampleBeliefs [][]algebraic.Number
	BeliefRanges  []BeliefRange

	family *degenerate.Family
	ofTree bool
}

// A Boundary lists equilibria and families whose supports are smaller than that
// of the family on whose edge they lie. A family that is itself on a boundary
// lists none. Up to symmetry, the entries are those of which a copy lies there.
type Boundary struct {
	// Equilibria holds positions in [Result.Equilibria].
	Equilibria []int
	// Families holds positions in [Result.Families].
	Families []int
}

// A Description gives a set of profiles by formulas. Each choice of parameters
// within their ranges that meets all conditions gives one profile.
//
// A formula is written with integers, the parameters' names, + - * / ^ and
// parentheses, so that computer algebra systems read it as it is.
type Description struct {
	Parameters []Parameter
	// Probabilities[i][s] is the formula for the probability that player i plays
	// strategy s. It is "0" outside the support.
	Probabilities [][]string
	// Payoffs holds the formula for each player's expected payoff.
	Payoffs []string
	// Conditions holds the equations and inequalities that tie several
	// parameters together.
	Conditions []Condition
}

// A Parameter is the probability that one player plays one strategy, or else see [OfBeliefs].
type Parameter struct {
	// Name is p, q, r and so on.
	Name             string
	Player, Strategy int
	// Ranges lists disjoint intervals in rising order, in one of which the
	// parameter lies. It is empty if only the conditions bound the parameter.
	Ranges []Range
}

// A Range is an interval. Its ends are equal if it is a single number.
type Range struct {
	// Lower and Upper are nil where the conditions make a bound needless.
	Lower, Upper *Bound
}

// A Bound is one end of a [Range].
type Bound struct {
	Value algebraic.Number
	// Included says that the end belongs to the range.
	Included bool
}

// A Condition compares two formulas.
type Condition struct {
	Left     string
	Relation Relation
	Right    string
}

// A Relation is the comparison in a [Condition].
type Relation string

// The relations that conditions use.
const (
	Equal       Relation = "="
	NotEqual    Relation = "!="
	Less        Relation = "<"
	LessOrEqual Relation = "<="
)

func newFamily(source *degenerate.Family) Family {
	f := describeFamily(source.Family)
	f.family = source
	return f
}

func describeFamily(source solution.Family[qbar.Real]) Family {
	f := solution.ConvertFamily(source, newNumber)
	family := Family{
		Support: f.Support, Dimension: f.Dimension, Sample: f.Sample, Description: newDescription(f.Description),
		Boundary: Boundary(source.Boundary), Copies: f.Copies.Int(), SampleBeliefs: f.SampleBeliefs,
	}
	if f.Closed != nil {
		family.Closed = new(newDescription(*f.Closed))
	}
	return family
}

func newDescription(d solution.Description[algebraic.Number]) Description {
	return Description{
		convert(d.Parameters, newParameter), solution.MapRows(d.Probabilities, (*expr.Expr).String),
		convert(d.Payoffs, (*expr.Expr).String), convert(d.Conditions, newCondition),
	}
}

func newParameter(p solution.Parameter[algebraic.Number]) Parameter {
	return Parameter{p.Name, p.Player, p.Strategy, convert(p.Ranges, func(r solution.Range[algebraic.Number]) Range {
		return Range{(*Bound)(r.Lower), (*Bound)(r.Upper)}
	})}
}

func newCondition(c solution.Condition) Condition {
	return Condition{c.Left.String(), Relation(c.Relation), c.Right.String()}
}

// check says why members cannot be tested or drawn, if they cannot.
func (f Family) check() error {
	switch {
	case f.ofTree:
		return fmt.Errorf("%w: a tree's family is given by its formulas and its sample alone", errors.ErrUnsupported)
	case f.family == nil:
		return errors.New("the family is not part of a result")
	}
	return nil
}

// Contains decides exactly whether a profile is a member. The profile is laid out
// as [Family.Sample]; one with another support, or whose probabilities do not sum
// to 1, is no member. It fails if the profile has another shape or ctx ends.
// For a tree the error wraps [errors.ErrUnsupported]; [VerifyTree] tests a profile.
func (f Family) Contains(ctx context.Context, profile [][]algebraic.Number) (bool, error) {
	if err := f.check(); err != nil {
		return false, err
	}
	sample := f.family.Sample
	if len(profile) != len(sample) {
		return false, fmt.Errorf("the profile has %d players, and the game has %d", len(profile), len(sample))
	}
	mixed := make([][]qbar.Real, len(profile))
	for i, row := range profile {
		if len(row) != len(sample[i]) {
			return false, fmt.Errorf("the profile has %d probabilities for player %d, who has %d strategies",
				len(row), i+1, len(sample[i]))
		}
		for _, x := range row {
			mixed[i] = append(mixed[i], qbar.Real(x))
		}
	}
	return f.family.Contains(ctx, mixed)
}

// Draw returns an exact member that depends on the seed alone. It lies in a part
// of the family's full dimension. The draws are not uniform, and a family with
// several branches may have some that they miss. For a tree the error wraps
// [errors.ErrUnsupported].
func (f Family) Draw(ctx context.Context, seed uint64) (Equilibrium, error) {
	if err := f.check(); err != nil {
		return Equilibrium{}, err
	}
	point, err := f.family.Draw(ctx, seed)
	if err != nil {
		return Equilibrium{}, err
	}
	return newEquilibria(point)[0], nil
}
