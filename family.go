package exnash

import (
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
)

// A Family is a set of equilibria with the same support. Families occur in
// games of other than two players, on the supports that have infinitely many
// equilibria. Together, the families of a support hold all its equilibria; they
// may overlap.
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
}

// A Boundary lists equilibria and families whose supports are smaller than that
// of the family on whose edge they lie. A family that is itself on a boundary
// lists none.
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

// A Parameter is the probability that one player plays one strategy.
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
