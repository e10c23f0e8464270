package solution

import (
	"strconv"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
)

// A Family describes a set of equilibria with one support. N is its kind of number: exact
// in an answer, written out in a document, and floating-point in a picture. The fields
// mean what those of exnash.Family do.
type Family[N any] struct {
	Support   game.Support `json:"support"`
	Dimension int          `json:"dimension"`
	Sample    [][]N        `json:"sample"`
	Description[N]
	Closed   *Description[N] `json:"closed,omitempty"`
	Boundary Boundary        `json:"boundary"`
	Copies   *Count          `json:"copies,omitempty"`
	// SampleBeliefs and BeliefRanges are as in a [Point].
	SampleBeliefs [][]N            `json:"sample_beliefs,omitempty"`
	BeliefRanges  []BeliefRange[N] `json:"belief_ranges,omitempty"`
}

// A Boundary lists, by position in an answer, what lies on the edge of a family. Up to
// symmetry, it lists the entries of which a copy does.
type Boundary struct {
	Equilibria []int `json:"equilibria"`
	Families   []int `json:"families"`
}

// A Description gives profiles by formulas in parameters that meet some conditions.
type Description[N any] struct {
	Parameters    []Parameter[N] `json:"parameters"`
	Probabilities [][]*expr.Expr `json:"probabilities"`
	Payoffs       []*expr.Expr   `json:"payoffs"`
	Conditions    []Condition    `json:"conditions"`
}

// A Parameter is the probability of one strategy. It lies in one of its ranges, if it has any.
type Parameter[N any] struct {
	Name     string     `json:"name"`
	Player   int        `json:"player"`
	Strategy int        `json:"strategy"`
	Ranges   []Range[N] `json:"ranges"`
}

// A Range is an interval. An end is nil where the conditions make it needless.
type Range[N any] struct {
	Lower *Bound[N] `json:"lower,omitempty"`
	Upper *Bound[N] `json:"upper,omitempty"`
}

// A Bound is one end of a [Range].
type Bound[N any] struct {
	Value    N    `json:"value"`
	Included bool `json:"included"`
}

// A Condition compares two formulas.
type Condition struct {
	Left     *expr.Expr `json:"left"`
	Relation Relation   `json:"relation"`
	Right    *expr.Expr `json:"right"`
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

// ConvertFamily returns f with each number converted. None of its lists is nil.
func ConvertFamily[From, To any](f Family[From], convert func(From) To) Family[To] {
	description := func(d Description[From]) Description[To] {
		return Description[To]{convertParameters(d.Parameters, convert), d.Probabilities, d.Payoffs, append([]Condition{}, d.Conditions...)}
	}
	converted := Family[To]{
		Support: f.Support, Dimension: f.Dimension, Sample: MapRows(f.Sample, convert), Description: description(f.Description), Copies: f.Copies,
		Boundary: Boundary{append([]int{}, f.Boundary.Equilibria...), append([]int{}, f.Boundary.Families...)},
	}
	if f.Closed != nil {
		converted.Closed = new(description(*f.Closed))
	}
	if f.SampleBeliefs != nil {
		converted.SampleBeliefs, converted.BeliefRanges = MapRows(f.SampleBeliefs, convert), ConvertBeliefRanges(f.BeliefRanges, convert)
	}
	return converted
}

func convertParameters[From, To any](parameters []Parameter[From], convert func(From) To) []Parameter[To] {
	bound := func(b *Bound[From]) *Bound[To] {
		if b == nil {
			return nil
		}
		return &Bound[To]{convert(b.Value), b.Included}
	}
	return Map(parameters, func(p Parameter[From]) Parameter[To] {
		ranges := Map(p.Ranges, func(r Range[From]) Range[To] { return Range[To]{bound(r.Lower), bound(r.Upper)} })
		return Parameter[To]{p.Name, p.Player, p.Strategy, ranges}
	})
}

// ParameterName names parameter k of so many.
func ParameterName(k, count int) string {
	const letters = "pqrstuvw"
	if count > len(letters) {
		return "p" + strconv.Itoa(k+1)
	}
	return letters[k : k+1]
}
